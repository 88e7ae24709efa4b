"""httpcore on asyncio's own transports, where a write happens at the moment it is asked for."""

from __future__ import annotations

import asyncio
from ssl import SSLContext
from typing import Any

import httpcore
import sniffio

from binancekit_runtime.protocol.replies import Reply
from binancekit_runtime.transport.channel import Attempt
from binancekit_runtime.transport.http.gatherer import Gatherer
from binancekit_runtime.transport.http.timer import Timer
from binancekit_runtime.transport.http.with_httpcore import Lane, Lanes
from binancekit_runtime.transport.network import explain, unread_check

# uvloop does not race a host's addresses, and refuses the option.
_RACING: dict[str, Any] = {"happy_eyeballs_delay": 0.25}


class _Lane(Lane, httpcore.AsyncNetworkBackend):
    connection: httpcore.AsyncConnectionInterface

    def __init__(self, origin: httpcore.Origin, pool_options: dict[str, Any]) -> None:
        super().__init__(origin, pool_options)
        self.timer = Timer()
        pool = httpcore.AsyncConnectionPool(network_backend=self, **pool_options)
        self.connection = pool.create_connection(origin)

    async def connect_tcp(self, host: str, port: int, *_: Any, **__: Any) -> _Stream:
        loop = asyncio.get_running_loop()
        options = _RACING if isinstance(loop, asyncio.BaseEventLoop) else {}
        transport, stream = await loop.create_connection(
            lambda: _Stream(self), host, port, **options
        )
        self.hang_up = transport.abort
        return stream


class _Stream(asyncio.Protocol, httpcore.AsyncNetworkStream):
    def __init__(self, lane: _Lane) -> None:
        self._lane = lane
        self._chunks: list[bytes] = []
        self._has_ended = False
        self._news = asyncio.Event()

    def connection_made(self, transport: Any) -> None:
        self._transport: asyncio.Transport = transport
        self._look_for_unread = unread_check(transport.get_extra_info("socket").fileno())

    def data_received(self, data: bytes) -> None:
        self._chunks.append(data)
        self._news.set()
        if self._lane.is_idle:  # nothing was asked, and it must not pile up
            self._transport.abort()

    def connection_lost(self, exc: Exception | None) -> None:
        self._has_ended = True
        self._news.set()

    async def read(self, max_bytes: int, timeout: float | None = None) -> bytes:
        while not (self._chunks or self._has_ended):
            self._news.clear()
            await self._news.wait()
        data, self._chunks = b"".join(self._chunks), []
        return data

    async def write(self, buffer: bytes, timeout: float | None = None) -> None:
        if buffer:
            if self._transport.is_closing():
                raise self._lane.attempt.failure("the connection was lost")
            self._lane.note_write(buffer)
            self._transport.write(buffer)

    async def start_tls(
        self, ssl_context: SSLContext, server_hostname: str | None = None, timeout: object = None
    ) -> _Stream:
        secured = None
        if not self._transport.is_closing():
            secured = await asyncio.get_running_loop().start_tls(
                self._transport, self, ssl_context, server_hostname=server_hostname
            )
        if secured is None:
            raise self._lane.attempt.failure("the connection was lost")
        self._transport = secured
        return self

    async def aclose(self) -> None:
        self._transport.abort()

    def get_extra_info(self, info: str) -> Any:
        if info == "is_readable":
            is_over = self._has_ended or self._transport.is_closing()
            return is_over or bool(self._chunks or self._look_for_unread())
        return self._transport.get_extra_info(info)


class AsyncHttpcore(Lanes[_Lane]):
    def __init__(self, base: str, proxy: str | None) -> None:
        super().__init__(_Lane, base, proxy)
        self._network_errors += (OSError,)

    async def send(
        self, verb: str, target: str, headers: dict[str, str], attempt: Attempt
    ) -> Reply:
        lane, request = self._begin(verb, target, headers, attempt)
        # httpcore and anyio ask several times a request which library runs; this answers at once.
        told = sniffio.current_async_library_cvar.set("asyncio")
        try:
            with lane.timer.watch(attempt):
                response = await lane.connection.handle_async_request(request)
                body = Gatherer(attempt, response.status, response.headers, lane.timer)
                async for chunk in response.aiter_stream():
                    body.add(chunk)
            await response.aclose()
            reply = body.reply()
        except BaseException as error:
            self._give_up(lane, error)
            if not isinstance(error, self._network_errors):
                raise
            raise attempt.failure("" if lane.timer.expired else explain(error)) from None
        finally:
            sniffio.current_async_library_cvar.reset(told)
        self._keep(lane)
        return reply
