"""A sync client's own event loop, on its own thread, so that it never touches the caller's."""

from __future__ import annotations

import asyncio
import threading
from collections.abc import Coroutine
from typing import Any, TypeVar

from binancekit_runtime.context import Context
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.loop_side import LoopSide

_T = TypeVar("_T")

_GRACE_SECONDS = 2.0


class LoopThread:
    def __init__(self, context: Context) -> None:
        self._loop = asyncio.new_event_loop()
        self.side = LoopSide(context, "httpx", self._loop)
        self._stop = asyncio.Event()
        self._stopping = False
        self._lock = threading.RLock()
        self._thread = threading.Thread(target=self._serve, name="binancekit", daemon=True)
        self._thread.start()

    def run(self, coroutine: Coroutine[Any, Any, _T]) -> _T:
        """Runs it on the loop and waits. Ctrl-C cancels it."""
        with self._lock:
            if self._stopping or threading.current_thread() is self._thread:
                coroutine.close()
                problem = (
                    "is closed" if self._stopping else "cannot be called from its own callback"
                )
                raise InvalidRequestError(f"This client {problem}.")
            future = asyncio.run_coroutine_threadsafe(coroutine, self._loop)
        try:
            return future.result()
        except BaseException:
            future.cancel()
            raise

    def stop(self) -> None:
        with self._lock:
            if not self._stopping:
                self._stopping = True
                self._loop.call_soon_threadsafe(self._stop.set)

    def join(self) -> None:
        if threading.current_thread() is not self._thread:
            self._thread.join()

    def _serve(self) -> None:
        with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            runner.run(self._until_stopped())

    async def _until_stopped(self) -> None:
        await self._stop.wait()
        await self.side.close()
        # Calls still under way now end by themselves, with the error that says what became of them.
        if others := asyncio.all_tasks() - {asyncio.current_task()}:
            await asyncio.wait(others, timeout=_GRACE_SECONDS)
