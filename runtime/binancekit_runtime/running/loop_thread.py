"""A sync client's own event loop, on its own thread, so that it never touches the caller's."""

from __future__ import annotations

import asyncio
import threading
from collections.abc import Callable, Coroutine
from concurrent.futures import CancelledError
from typing import Any, TypeVar

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.ground.forks import tell_after_fork
from binancekit_runtime.running.loop_side import LoopSide
from binancekit_runtime.transport.client_context import Context

_T = TypeVar("_T")

_GRACE_SECONDS = 2.0
_FORKED = "opened its sockets before this process was forked: build a new client here"


class _Loop(asyncio.SelectorEventLoop):
    def run_in_executor(  # type: ignore[override]
        self, executor: Any, function: Callable[..., _T], *arguments: Any
    ) -> asyncio.Future[_T]:
        """Python's executors refuse work once the main thread ends; other threads may trade on."""
        try:
            return super().run_in_executor(executor, function, *arguments)
        except RuntimeError:
            future: asyncio.Future[_T] = self.create_future()
        future.set_result(function(*arguments))
        return future


class LoopThread:
    def __init__(self, context: Context) -> None:
        self._loop = _Loop()
        self.side = LoopSide(context, "httpx", self._loop)
        self._stop = asyncio.Event()
        self._refusal: str | None = None
        self._grace = max(context.timeout, context.lookup_timeout) + _GRACE_SECONDS
        self._lock = threading.RLock()
        self._thread = threading.Thread(target=self._serve, name="binancekit", daemon=True)
        self._thread.start()
        tell_after_fork(self)

    def after_fork(self) -> None:
        """The thread is gone, and the loop and its sockets are still the parent's."""
        self._lock, self._refusal = threading.RLock(), self._refusal or _FORKED

    def call_soon(self, function: Callable[..., object], *arguments: object) -> None:
        """What it accepts is run before the loop stops."""
        with self._lock:
            if self._refusal or threading.get_ident() == self._thread.ident:
                problem = self._refusal or "cannot be called from its own callback"
                raise InvalidRequestError(f"This client {problem}.")
            self._loop.call_soon_threadsafe(function, *arguments)

    def run(self, coroutine: Coroutine[Any, Any, _T]) -> _T:
        """Runs it on the loop and waits. Ctrl-C cancels it, and gives it a moment to end."""
        ended = threading.Lock()
        ended.acquire()
        tasks: list[asyncio.Task[_T]] = []

        def start() -> None:
            tasks.append(self._loop.create_task(coroutine))
            tasks[0].add_done_callback(lambda _: ended.release())

        try:
            self.call_soon(start)
        except InvalidRequestError:
            coroutine.close()
            raise
        try:
            ended.acquire()
        except BaseException:
            if not (tasks and tasks[0].done()):
                self._loop.call_soon_threadsafe(lambda: tasks[0].cancel())
                ended.acquire(timeout=_GRACE_SECONDS)
            raise
        if tasks[0].cancelled():
            raise CancelledError
        return tasks[0].result()

    def stop(self) -> None:
        with self._lock:
            if not self._refusal:
                self._refusal = "is closed"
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
            await asyncio.wait(others, timeout=self._grace)
