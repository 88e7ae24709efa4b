"""Waiting on an event loop."""

from __future__ import annotations

import asyncio
from contextlib import suppress

from binancekit_runtime.ground.waiting import LONGEST_WAIT, Alarm


class _LoopAlarm:
    def __init__(self) -> None:
        self._loop = asyncio.get_running_loop()
        self._rung = asyncio.Event()

    def ring(self) -> None:
        with suppress(RuntimeError):  # the loop has closed, and its waiter with it
            self._loop.call_soon_threadsafe(self._rung.set)

    async def wait(self, seconds: float) -> None:
        timer = self._loop.call_later(min(seconds, LONGEST_WAIT), self._rung.set)
        try:
            await self._rung.wait()
        finally:
            timer.cancel()
            self._rung.clear()


class AsyncIo:
    blocks = False

    async def sleep(self, seconds: float) -> None:
        await asyncio.sleep(seconds)

    def alarm(self) -> Alarm:
        return _LoopAlarm()
