"""What every WebSocket connection does: pings, deadlines, a lifetime, and ways to end."""

from __future__ import annotations

import asyncio
import struct
from abc import ABC, abstractmethod
from collections import deque
from typing import Any, ClassVar

from aiohttp import WSCloseCode, WSMsgType, web

from binancekit_generator.spec.format.streams import Socket
from binancekit_sandbox._markets.market import Market
from binancekit_sandbox._servers.gateway import Gateway
from binancekit_sandbox._servers.log import Disconnect, Request
from binancekit_sandbox._servers.rest import wants_microseconds
from binancekit_sandbox._wire import json_text
from binancekit_sandbox._wire.faults import Fault
from binancekit_sandbox._wire.frames import frame

_LARGEST_MESSAGE = 1 << 20
_LARGEST_BACKLOG = 64 << 20
_CLOSE_TIMEOUT = 1.0


class Connection(ABC):
    """aiohttp reads the frames. They are written here, without awaiting, so that an event goes out
    in the same step as its cause and a broadcast is encoded only once."""

    transport: ClassVar[str]

    def __init__(self, gateway: Gateway, market: Market, request: web.BaseRequest) -> None:
        self.gateway = gateway
        self.market = market
        self.rules: Socket = (
            market.protocol.ws if self.transport == "ws" else market.protocol.streams
        )
        offers_unit = market.protocol.signing.time_unit_header is not None
        self.microseconds = offers_unit and wants_microseconds(request.query.get("timeUnit"))
        self.stalled = False
        self.ended = False
        self._request = request
        self._loop = asyncio.get_running_loop()
        self._closing = False
        self._timers: dict[str, asyncio.TimerHandle] = {}
        self._unanswered: deque[bytes] = deque(maxlen=1000)
        self._pings = 0
        self._arrivals: deque[float] = deque(maxlen=self.rules.messages_per_second or 0)

    @abstractmethod
    def on_text(self, text: str) -> None: ...

    @abstractmethod
    def on_open(self) -> None: ...

    @abstractmethod
    def on_closed(self) -> None: ...

    @abstractmethod
    def announce_shutdown(self, event: dict[str, Any]) -> None: ...

    async def serve(self, open_ones: set[Connection]) -> web.WebSocketResponse:
        socket = web.WebSocketResponse(
            autoping=False, autoclose=False, compress=False, max_msg_size=_LARGEST_MESSAGE
        )
        try:
            await socket.prepare(self._request)
        except ConnectionError:  # the client left during the handshake
            raise asyncio.CancelledError from None
        open_ones.add(self)
        self._after("ping", self.rules.ping_interval, self._ping)
        self._after("lifetime", self.rules.lifetime, self.disconnect, "lifetime", WSCloseCode.OK)
        try:
            self.on_open()
            async for message in socket:
                if not self.stalled and not self._closing:
                    self._receive(message.type, message.data)
            if self.stalled and self._request.transport:
                await asyncio.Future()  # even a close frame goes unanswered
        finally:
            self.close()
            if tcp := self._request.transport:
                tcp.close()
            open_ones.discard(self)
            self.ended = True
            self.on_closed()
            for timer in self._timers.values():
                timer.cancel()
        return socket

    def record(self, operation: str | None, wire: str, params: Any, text: str) -> Request:
        now = self.market.clock.now()
        record = Request(self.market.name, self.transport, operation, wire, params, now, frame=text)
        record.headers = self._request.headers
        self.gateway.requests.append(record)
        return record

    @property
    def backlog(self) -> int:
        """Bytes that the client has not taken yet."""
        tcp = self._request.transport
        return tcp.get_write_buffer_size() if tcp else 0

    def send(self, value: Any) -> None:
        self.write(frame(json_text.dumps(value)))

    def send_raw(self, data: str | bytes) -> None:
        self.write(frame(data.encode()) if isinstance(data, str) else frame(data, WSMsgType.BINARY))

    def misbehave(self, fault: Fault) -> None:
        if fault.silence == "drop":
            self.drop()
        elif fault.body is not None and not fault.silence:
            self.send_raw(fault.body)

    def write(self, frames: bytes) -> None:
        tcp = self._request.transport
        if tcp is None or tcp.is_closing() or self.stalled or self._closing:
            return
        tcp.write(frames)
        if tcp.get_write_buffer_size() > _LARGEST_BACKLOG:
            self._note("slow reader")
            self.drop()

    def stall(self) -> None:
        self.stalled = True

    def drop(self) -> None:
        if tcp := self._request.transport:
            tcp.abort()

    def close(self, code: int = WSCloseCode.OK, reason: str = "") -> None:
        self.write(frame(struct.pack("!H", code) + reason.encode(), WSMsgType.CLOSE))
        self._closing = True
        self._after("close", _CLOSE_TIMEOUT, self.drop)

    def disconnect(self, reason: str, code: int = WSCloseCode.POLICY_VIOLATION) -> None:
        """For breaking, or reaching, one of the exchange's limits."""
        if not self._closing and not self.stalled:
            self._note(reason)
            self.close(code, reason)

    def _note(self, reason: str) -> None:
        self.gateway.disconnects.append(Disconnect(self.market.name, self.transport, reason))

    def _receive(self, kind: WSMsgType, data: Any) -> None:
        if self._counts_as_message(kind) and self._is_too_fast():
            self.disconnect("too many messages")
        elif kind is WSMsgType.TEXT:
            self.on_text(data)
        elif kind is WSMsgType.PING:
            self.write(frame(bytes(data), WSMsgType.PONG))
        elif kind is WSMsgType.PONG:
            self._on_pong(bytes(data))
        elif kind is WSMsgType.BINARY:
            self.disconnect("binary frame", WSCloseCode.UNSUPPORTED_DATA)

    def _counts_as_message(self, kind: WSMsgType) -> bool:
        if kind is WSMsgType.PONG:
            return self.rules.ping_interval >= 1  # or a shortened interval would break the limit
        return kind is WSMsgType.PING or self.transport == "stream"

    def _is_too_fast(self) -> bool:
        now, arrivals = self._loop.time(), self._arrivals
        too_fast = bool(arrivals) and len(arrivals) == arrivals.maxlen and now - arrivals[0] < 1
        arrivals.append(now)
        return too_fast

    def _ping(self) -> None:
        self._pings += 1
        payload = str(self._pings).encode()
        self.write(frame(payload, WSMsgType.PING))
        if not self._unanswered:
            self._after("pong", self.rules.pong_deadline, self.disconnect, "pong deadline")
        self._unanswered.append(payload)
        self._after("ping", self.rules.ping_interval, self._ping)

    def _on_pong(self, payload: bytes) -> None:
        any_pong_will_do = self.transport == "stream" and self.market.is_futures
        if self._unanswered and (any_pong_will_do or payload in self._unanswered):
            self._unanswered.clear()
            self._timers["pong"].cancel()

    def _after(self, name: str, seconds: float, callback: Any, *arguments: Any) -> None:
        if name in self._timers:
            self._timers[name].cancel()
        self._timers[name] = self._loop.call_later(seconds, callback, *arguments)
