"""Waiting on an event loop."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from typing import TypeVar

_T = TypeVar("_T")

# Reads beyond this queue up before they are stamped. Orders and cancels never queue behind them.
_REST_READS_IN_FLIGHT = 128


class AsyncIo:
    def __init__(self) -> None:
        self._read_slots = asyncio.Semaphore(_REST_READS_IN_FLIGHT)

    async def take_read_slot(self) -> None:
        await self._read_slots.acquire()

    def free_read_slot(self) -> None:
        self._read_slots.release()

    async def sleep(self, seconds: float) -> None:
        await asyncio.sleep(seconds)

    async def offload(self, function: Callable[..., _T], *arguments: object) -> _T:
        return await asyncio.get_running_loop().run_in_executor(None, function, *arguments)

    def in_background(self, function: Callable[..., None], *arguments: object) -> None:
        try:
            asyncio.get_running_loop().run_in_executor(None, function, *arguments)
        except RuntimeError:  # the executor has shut down, which must not cost the caller a result
            function(*arguments)
