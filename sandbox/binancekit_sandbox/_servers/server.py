"""The thread and event loop that a sandbox runs on."""

from __future__ import annotations

import asyncio
import socket
import sys
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import ExitStack
from typing import TypeVar

from aiohttp import web

from binancekit_sandbox._servers.gateway import Gateway
from binancekit_sandbox._servers.router import Router

_T = TypeVar("_T")
_HOST = "127.0.0.1"
_LONGEST_LINE = 1 << 16  # a URL may name a thousand streams
_PORT_DRAWS = 20
_used_ports: deque[int] = deque(maxlen=4096)


class Server:
    def __init__(self, gateway: Gateway, port: int) -> None:
        self.router = Router(gateway)
        self._listener = _listen(port)
        self.port: int = self._listener.getsockname()[1]
        self.address = f"{_HOST}:{self.port}"
        _end_earlier_bans(self.port)
        self._stopping = asyncio.Event()
        started: Future[tuple[asyncio.AbstractEventLoop, web.Server]] = Future()
        self._thread = threading.Thread(
            target=lambda: asyncio.run(self._serve(started)), name="binancekit-sandbox", daemon=True
        )
        self._thread.start()
        self.loop, self._http = started.result()

    def run(self, work: Callable[[], _T]) -> _T:
        """On the loop, between two requests."""

        async def on_loop() -> _T:
            return work()

        return asyncio.run_coroutine_threadsafe(on_loop(), self.loop).result()

    def is_current_thread(self) -> bool:
        return threading.current_thread() is self._thread

    def transports(self) -> list[asyncio.Transport]:
        found = (handler.transport for handler in self._http.connections)
        return [transport for transport in found if transport and not transport.is_closing()]

    def stop(self) -> None:
        self.loop.call_soon_threadsafe(self._stopping.set)
        self._thread.join()

    async def _serve(self, started: Future[tuple[asyncio.AbstractEventLoop, web.Server]]) -> None:
        loop = asyncio.get_running_loop()
        try:
            # No access log: it would print signatures and listen keys.
            http = web.Server(
                self.router.handle,
                handler_cancellation=True,
                access_log=None,
                max_line_size=_LONGEST_LINE,
            )
            listening = await loop.create_server(http, sock=self._listener, backlog=1024)
        except Exception as error:
            self._listener.close()
            started.set_exception(error)
            return
        started.set_result((loop, http))
        await self._stopping.wait()
        listening.close()
        for _ in range(3):  # a connection that was just accepted takes a few steps to show up
            await asyncio.sleep(0)
        for handler in http.connections:
            if handler.transport:
                handler.transport.abort()
        await asyncio.sleep(0)


def _listen(port: int) -> socket.socket:
    """Clients keep their counts, limits and clock by address, so a free port should also be new."""
    with ExitStack() as passed_over:
        for left in reversed(range(1 if port else _PORT_DRAWS)):
            listener = socket.create_server((_HOST, port), backlog=1024)
            if not left or listener.getsockname()[1] not in _used_ports:
                break
            passed_over.enter_context(listener)
    _used_ports.append(listener.getsockname()[1])
    return listener


def _end_earlier_bans(port: int) -> None:
    """A process without our clients has none, and is spared loading them."""
    if "binancekit_runtime.limits.bans" in sys.modules:
        from binancekit_runtime.limits import bans

        for host in (_HOST, "localhost"):
            bans.forget(f"{host}:{port}")
