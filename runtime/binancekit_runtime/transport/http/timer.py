"""Holds the attempts on one connection to their deadlines, with no timer of their own."""

from __future__ import annotations

import asyncio
import math
import time
from typing import Any, Self

from binancekit_runtime.transport.channel import Attempt


class Timer:
    """`with timer.watch(attempt):` ends in `TimeoutError` as `asyncio.timeout` does.

    Its alarm stays set after an attempt. When it rings it looks at the one that is then under way.
    """

    def __init__(self) -> None:
        self.expired = False
        self._loop = asyncio.get_running_loop()
        self._attempt: Attempt | None = None
        self._task: asyncio.Task[Any] | None = None
        self._alarm: asyncio.TimerHandle | None = None
        self._alarm_at = math.inf

    def watch(self, attempt: Attempt) -> Self:
        """Call it again if the deadline is brought forward."""
        self._attempt = attempt
        if attempt.deadline < self._alarm_at:
            if self._alarm:
                self._alarm.cancel()
            self._alarm_at = attempt.deadline
            self._alarm = self._loop.call_later(attempt.deadline - time.monotonic(), self._ring)
        return self

    def __enter__(self) -> None:
        self._task = task = asyncio.current_task(self._loop)
        assert task
        self.expired, self._cancellations = False, task.cancelling()

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        task, self._task, self._attempt = self._task, None, None
        is_ours = self.expired and task and task.uncancel() <= self._cancellations
        if is_ours and kind is asyncio.CancelledError:
            raise TimeoutError

    def _ring(self) -> None:
        self._alarm_at = math.inf
        if self._attempt and self._attempt.deadline > time.monotonic():
            self.watch(self._attempt)
        elif self._task and not self.expired:
            self.expired = True
            self._task.cancel()
