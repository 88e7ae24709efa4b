"""How the request logic waits.

That logic is written once, as coroutines. With `AsyncIo` they suspend on an event loop. With
`BlockingIo` they block and never suspend, so `run_blocking` can run them on the caller's thread.
"""

from __future__ import annotations

import time
from collections.abc import Coroutine
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, Protocol, TypeVar

_T = TypeVar("_T")

LONGEST_WAIT = 3600.0  # locks refuse an endless timeout


class Alarm(Protocol):
    """One caller waits on it. Any thread or signal handler may ring it, even beforehand."""

    def ring(self) -> None: ...

    async def wait(self, seconds: float) -> None: ...


class Io(Protocol):
    blocks: bool

    async def sleep(self, seconds: float) -> None: ...

    def alarm(self) -> Alarm: ...


class _BlockingAlarm(SimpleQueue[None]):
    def ring(self) -> None:
        self.put(None)

    async def wait(self, seconds: float) -> None:
        with suppress(Empty):
            self.get(timeout=min(max(seconds, 0), LONGEST_WAIT))


class BlockingIo:
    blocks = True

    async def sleep(self, seconds: float) -> None:
        time.sleep(seconds)

    def alarm(self) -> Alarm:
        return _BlockingAlarm()


def run_blocking(coroutine: Coroutine[Any, Any, _T]) -> _T:
    try:
        coroutine.send(None)
    except StopIteration as finished:
        result: _T = finished.value
        return result
    coroutine.close()
    raise RuntimeError("a blocking request tried to suspend")
