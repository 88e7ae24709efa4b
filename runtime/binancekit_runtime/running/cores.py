"""What runs a client's calls: one core for sync clients and one for async clients."""

from __future__ import annotations

import threading
from collections.abc import Coroutine
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.engine.warmth import Warmth
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.ground.forks import new_lock
from binancekit_runtime.ground.waiting import BlockingIo, run_blocking
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.transport.channel import Channel
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.http.libraries import HttpLibrary

if TYPE_CHECKING:
    from binancekit_runtime.running.loop_side import LoopSide
    from binancekit_runtime.running.loop_thread import LoopThread

_SECONDS_FOR_A_LAST_PING = 0.5


class SyncCore:
    """Calls run on the caller's thread. Sockets live on a thread that starts with the first."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.engine = Engine(context, BlockingIo(), "blocking httpx")
        self._thread: LoopThread | None = None
        self._lock = new_lock()
        self._warmth = Warmth(self.engine) if context.keep_warm else None
        self._warming: threading.Thread | None = None

    @property
    def thread(self) -> LoopThread:
        with self._lock:
            if self.context.closed:
                raise InvalidRequestError("This client is closed.")
            if self._thread is None:
                from binancekit_runtime.running.loop_thread import LoopThread

                self._thread = LoopThread(self.context)
            return self._thread

    def keep_warm(self) -> None:
        with self._lock:
            if (warmth := self._warmth) and not (self._warming and self._warming.is_alive()):
                self._warming = threading.Thread(
                    target=lambda: run_blocking(warmth.keep()), name="binancekit pings", daemon=True
                )
                with suppress(RuntimeError):  # no thread starts while Python exits
                    self._warming.start()

    def rest(self, call: Call) -> Any:
        if self._warmth:
            self.keep_warm()
        return run_blocking(self.engine.perform(self.engine.rest, call))

    def ws(self, call: Call) -> Any:
        return run_blocking(self.engine.perform(self.engine.socket or self._socket(), call))

    def _socket(self) -> Channel:
        from binancekit_runtime.running.blocking_socket import BlockingSocket

        with self._lock:
            self.engine.socket = self.engine.socket or BlockingSocket(self.thread)
            return self.engine.socket

    def close(self) -> None:
        with self._lock:
            self.context.closed = True
        if self._warmth:
            self._warmth.stop()
        if self._warming and self._warming.is_alive():
            with suppress(RuntimeError):  # `on_request` has closed the client, on that thread
                self._warming.join(_SECONDS_FOR_A_LAST_PING)
        run_blocking(self.engine.rest.close())
        if self._thread:
            self._thread.stop()
            self._thread.join()

    def __del__(self) -> None:
        if self._warmth:
            self._warmth.stop()
        if self._thread:
            self.context.closed = True
            self._thread.stop()


class AsyncCore:
    def __init__(self, context: Context, http: HttpLibrary) -> None:
        import asyncio

        self.context = context
        self._http = http
        self._running_loop = asyncio.get_running_loop
        self._side: LoopSide | None = None

    @property
    def side(self) -> LoopSide:
        loop = self._running_loop()
        if self._side is None or self._side.loop is not loop:
            if self._side and not self._side.loop.is_closed():
                raise InvalidRequestError("This client is in use on another event loop.")
            from binancekit_runtime.running.loop_side import LoopSide

            self._side = LoopSide(self.context, self._http, loop)
        return self._side

    def keep_warm(self) -> None:
        if self.context.keep_warm and not self.context.closed:
            self.side.guest(_Warming)

    def rest(self, call: Call) -> Coroutine[Any, Any, Any]:
        if self.context.keep_warm:
            self.keep_warm()
        engine = self.side.engine
        return engine.perform(engine.rest, call)

    def ws(self, call: Call) -> Coroutine[Any, Any, Any]:
        side = self.side
        return side.engine.perform(side.ws, call)

    async def close(self) -> None:
        self.context.closed = True
        if self._side:
            await self.side.close()


class _Warming:
    def __init__(self, engine: Engine) -> None:
        import asyncio

        self._task = asyncio.create_task(Warmth(engine).keep())

    async def close(self) -> None:
        import asyncio

        self._task.cancel()
        await asyncio.wait([self._task])
