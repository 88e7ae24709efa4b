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


def block_for_news(inboxes: Sequence[Inbox], seconds: float) -> None:
    signal = threading.Lock()
    signal.acquire()

    def wake() -> None:
        with suppress(RuntimeError):  # another inbox was quicker
            signal.release()

    try:
        for inbox in inboxes:
            inbox.call_on_news(wake)
        signal.acquire(timeout=min(seconds, _LONGEST_BLOCK))
    finally:
        for inbox in inboxes:
            inbox.forget(wake)


async def wait_for_news(inboxes: Sequence[Inbox], seconds: float) -> None:
    loop = asyncio.get_running_loop()
    news = loop.create_future()

    def wake() -> None:
        if not news.done():
            news.set_result(None)

    timer = None if seconds == math.inf else loop.call_later(seconds, wake)
    for inbox in inboxes:
        inbox.call_on_news(wake)
    try:
        await news
    finally:
        for inbox in inboxes:
            inbox.forget(wake)
        if timer:
            timer.cancel()
