"""The two kinds of connection that carry an account's events."""

from __future__ import annotations

import asyncio
import logging
import math
import time
from urllib.parse import quote

from msgspec import Raw

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.environment import url_of
from binancekit_runtime.errors import ApiError, BinanceError, DecodeError
from binancekit_runtime.facts import Socket, UserStream
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.connections.wire import Wire
from binancekit_runtime.streams.errors import LASTING
from binancekit_runtime.transport.socket_link import Link, event_type_of

USER_STREAM = "user_events"

# Far more often than the key needs it: only a renewal shows that someone has deleted the key.
_RENEWAL_SECONDS = 60.0

logger = logging.getLogger("binancekit")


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
        context = self._context
        connection = await self._connect(url_of(context.environment, "ws"), None)
        self._link = Link(context, connection, lambda _: self.leave(), self._take)
        await self._engine.deliver(self._link, self._start, time.monotonic() + context.timeout)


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
        await self._connect(url, self._take, self._key)
        self._tasks.append(asyncio.create_task(self._keep_alive()))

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
