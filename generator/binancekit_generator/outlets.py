"""A command's output and error streams, which may be closed, full, or in any locale."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO, cast


@contextmanager
def open_outlets() -> Iterator[None]:
    """A command whose reader has left runs to its end, so that its exit code still holds."""
    with (
        open(os.devnull, "w", encoding="utf-8") as nowhere,
        redirect_stdout(cast(TextIO, _Outlet(sys.stdout or nowhere, BrokenPipeError))),
        redirect_stderr(cast(TextIO, _Outlet(sys.stderr or nowhere, OSError))),
    ):
        try:
            yield
        finally:
            with suppress(OSError):  # only a command that ended early has anything left to write
                sys.stdout.flush()
            sys.stderr.flush()


class _Outlet:
    def __init__(self, stream: TextIO, harmless: type[OSError]) -> None:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        self._stream = stream
        self._harmless = harmless

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self._attempt(self._stream.write, text)
        return len(text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)

    def _attempt(self, action: Callable[..., object], *arguments: str) -> None:
        try:
            action(*arguments)
        except OSError as error:
            # What is still buffered would fail again as Python exits, and change the exit code.
            with open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if not isinstance(error, self._harmless):
                raise
