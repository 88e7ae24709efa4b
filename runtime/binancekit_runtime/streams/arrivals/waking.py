"""How a reader sleeps until an inbox has news."""

from __future__ import annotations

import asyncio
import math
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from time import monotonic

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.streams.arrivals.inbox import Inbox

TURN_SECONDS = 0.05  # an async reader with a backlog lets the loop run this often
# On Windows, Ctrl-C does not interrupt the wait for a lock.
_LONGEST_BLOCK = 0.25 if sys.platform == "win32" else threading.TIMEOUT_MAX


def deadline_after(timeout: float | None) -> float:
    if timeout is None:
        return math.inf
    if not (isinstance(timeout, int | float) and timeout >= 0):
        raise InvalidRequestError("timeout must be a number of seconds, 0 or more, or None.")
    return monotonic() + timeout


class _BlockedThread:
    def __init__(self) -> None:
        self._signal, self._has_woken = threading.Lock(), False
        self._signal.acquire()

    def done(self) -> bool:
        return self._has_woken

    def set_result(self, result: None) -> None:
        with suppress(RuntimeError):  # another inbox was quicker
            self._signal.release()

    def block(self, seconds: float) -> None:
        try:
            self._signal.acquire(timeout=min(seconds, _LONGEST_BLOCK))
        finally:
            self._has_woken = True


def block_for_news(inboxes: Sequence[Inbox], seconds: float) -> None:
    thread = _BlockedThread()
    for inbox in inboxes:
        inbox.wake_on_news(thread)
    thread.block(seconds)


def wait_for_news(inboxes: Sequence[Inbox], seconds: float) -> asyncio.Future[None]:
    """A bare future, since a reader who keeps up pays for this with every frame."""
    news: asyncio.Future[None] = asyncio.get_running_loop().create_future()
    for inbox in inboxes:
        inbox.wake_on_news(news)
    if seconds < math.inf:
        _limit(news, seconds)
    return news


def _limit(news: asyncio.Future[None], seconds: float) -> None:
    def time_out() -> None:
        if not news.done():
            news.set_result(None)

    timer = news.get_loop().call_later(seconds, time_out)
    news.add_done_callback(lambda _: timer.cancel())
