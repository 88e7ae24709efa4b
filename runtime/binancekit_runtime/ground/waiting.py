"""How the request logic waits.

That logic is written once, as coroutines. With `AsyncIo` they suspend on an event loop. With
`BlockingIo` they block and never suspend, so `run_blocking` can run them on the caller's thread.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Coroutine
from typing import Any, Protocol, TypeVar

_T = TypeVar("_T")


class Io(Protocol):
    async def take_read_slot(self) -> None: ...

    def free_read_slot(self) -> None: ...

    async def sleep(self, seconds: float) -> None: ...

    async def offload(self, function: Callable[..., _T], *arguments: object) -> _T:
        """Runs something that blocks."""
        ...

    def in_background(self, function: Callable[..., None], *arguments: object) -> None:
        """Runs something that blocks, without holding up a result that is already there."""


class BlockingIo:
    async def take_read_slot(self) -> None: ...

    def free_read_slot(self) -> None: ...

    async def sleep(self, seconds: float) -> None:
        time.sleep(seconds)

    async def offload(self, function: Callable[..., _T], *arguments: object) -> _T:
        return function(*arguments)

    def in_background(self, function: Callable[..., None], *arguments: object) -> None:
        function(*arguments)


def run_blocking(coroutine: Coroutine[Any, Any, _T]) -> _T:
    try:
        coroutine.send(None)
    except StopIteration as finished:
        result: _T = finished.value
        return result
    coroutine.close()
    raise RuntimeError("a blocking request tried to suspend")
