"""The kinds of connection that carry an account's events."""

from __future__ import annotations

import asyncio
import logging
import math
import re
import time
from contextlib import suppress
from urllib.parse import quote

import msgspec
from msgspec import Raw

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.environment import url_of
from binancekit_runtime.errors import ApiError, BinanceError, DecodeError
from binancekit_runtime.facts import Socket, UserStream
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.clock import to_seconds
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.connections.wire import Wire
from binancekit_runtime.streams.errors import LASTING
from binancekit_runtime.transport.socket_link import UNREADABLE, Link, event_type_of

USER_STREAM = "user_events"

# Far more often than the key needs it: only a renewal shows that someone has deleted the key.
_RENEWAL_SECONDS = 60.0
_SHORTEST_PAUSE = 0.5

_WRAPPED = re.compile(rb'\s*\{\s*"(stream|data)"').match

logger = logging.getLogger("binancekit")


class _Wrapped(msgspec.Struct):
    data: Raw


class _UserWire(Wire):
    """`start` is the call that begins the account's stream."""

    def __init__(self, engine: Engine, socket: Socket, facts: UserStream, start: Call) -> None:
        super().__init__(engine, socket)
        self.streams = {USER_STREAM}
        self._facts = facts
        self._start = start

    def _take(self, event: bytes) -> None:
        hearing = self._hearing
        self.on_frame(Frame(USER_STREAM, Raw(event), hearing.heard_at, hearing.proven_at))
        if event_type_of(event) == self._facts.ended_event:
            self.lose("expired", f"the exchange sent {self._facts.ended_event}")


class SubscriptionWire(_UserWire):
    """A WebSocket API connection of its own, which no logon or logout touches."""

    def __init__(self, engine: Engine, facts: UserStream, start: Call) -> None:
        super().__init__(engine, engine.context.profile.ws_socket, facts, start)
        self._link: Link | None = None

    async def open(self, predecessor: Wire | None) -> None:
        await self._subscribe(self._start)

    async def _subscribe(self, call: Call) -> None:
        context = self._context
        if self._link is None:
            connection = await self._connect(url_of(context.environment, "ws"), None)
            self._link = Link(context, connection, lambda _: self.leave(), self._take)
        await self._engine.deliver(self._link, call, time.monotonic() + context.timeout)


class ListenTokenWire(SubscriptionWire):
    """The subscription ends with its token, unless a newer one is presented on the connection.

    If no renewal gets through, the exchange says that it has ended, and that is a loss like any.
    """

    _expires_at = 0.0  # on the exchange's clock

    async def open(self, predecessor: Wire | None) -> None:
        await self._present_new_token()
        self._tasks.append(asyncio.create_task(self._keep_renewing()))

    async def _present_new_token(self) -> None:
        issued = await self._engine.perform(self._engine.rest, self._start)
        operation = self._context.profile.operation(self._facts.subscribe)
        await self._subscribe(Call(operation, {operation.params[0].wire: issued.token}))
        self._expires_at = to_seconds(issued.expiration_time or 0) or math.inf

    async def _keep_renewing(self) -> None:
        """After a quarter of the time that is left, so that tries come faster towards the end."""
        longest = self._facts.valid_for
        assert longest
        while not self.loss:
            left = min(self._expires_at - self._context.clock.now(), longest)
            await asyncio.sleep(max(left / 4, _SHORTEST_PAUSE))
            try:
                await self._present_new_token()
            except BinanceError as error:
                logger.warning("Could not renew the listen token: %s", error)


class ListenKeyWire(_UserWire):
    """The key is never deleted, since other processes may hold it too."""

    def __init__(self, engine: Engine, facts: UserStream, start: Call) -> None:
        super().__init__(engine, engine.context.profile.stream_socket, facts, start)
        self._key = ""
        self._renewed_at = 0.0

    async def open(self, predecessor: Wire | None) -> None:
        self._renewed_at = time.time()
        self._key = (await self._engine.perform(self._engine.rest, self._start)).listen_key
        if isinstance(predecessor, ListenKeyWire) and predecessor._key != self._key:
            predecessor._expire()
        if predecessor and predecessor.loss:  # a quiet account has no frames to date its gap by
            await self._engine.measure_clock(unless_since=-math.inf)
        url = self._stream_url(self._facts.route, "ws", quote(self._key, safe=""))
        await self._connect(url, self._take_unwrapped, self._key)
        self._tasks.append(asyncio.create_task(self._keep_alive()))

    def _take_unwrapped(self, frame: bytes) -> None:
        """Some products wrap an event as a combined stream does, with the key as its name."""
        if _WRAPPED(frame):
            with suppress(*UNREADABLE):
                frame = bytes(msgspec.json.decode(frame, type=_Wrapped).data)
        self._take(frame)

    async def _keep_alive(self) -> None:
        facts, engine = self._facts, self._engine
        assert facts.valid_for
        operation = self._context.profile.operation(facts.keep_alive)
        while not self.loss:
            await asyncio.sleep(min(facts.valid_for / 4, _RENEWAL_SECONDS))
            asked_at, call = time.time(), Call(operation, {}, self._start.credentials)
            try:
                key = getattr(await engine.perform(engine.rest, call), "listen_key", self._key)
            except DecodeError:
                key = self._key  # renewed, by a reply that does not name it
            except BinanceError as error:
                if isinstance(error, ApiError) and error.code == facts.expired_code:
                    self._expire()
                    return
                logger.warning("Could not renew the listen key: %s", error)
                if isinstance(error, LASTING):
                    self.lose("expired", "the listen key cannot be renewed", self._renewed_at)
                continue
            if key != self._key:
                self._expire()
            self._renewed_at = asked_at

    def _expire(self) -> None:
        """The connection stays open and answers pings, so only the last renewal dates this."""
        if self.loss and self.loss.reason == "disconnected":
            self.loss = self.loss._replace(since=min(self.loss.since, self._renewed_at))
        self.lose("expired", "the listen key is no longer valid", self._renewed_at)


USER_WIRES: dict[str, type[SubscriptionWire | ListenKeyWire]] = {
    "subscription": SubscriptionWire,
    "listen_key": ListenKeyWire,
    "listen_token": ListenTokenWire,
}
