"""One connection, of whichever kind, as a line sees it."""

from __future__ import annotations

import asyncio
import math
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from types import SimpleNamespace
from typing import Protocol

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.environment import url_of
from binancekit_runtime.events import GapReason
from binancekit_runtime.facts import Socket
from binancekit_runtime.ground.redaction import redact
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.connections.roster import Loss, Roster
from binancekit_runtime.transport.sockets import ROLLOVER_SHARE, open_socket
from binancekit_runtime.transport.ws.connection import Connection

# The exchange counts our ping and our pong too, and they cannot wait for a turn.
_UNPACED_MESSAGES = 2
_PACE_MARGIN = 1.05


class _Hearing(Protocol):
    heard_at: float
    proven_at: float


class Wire(ABC):
    """`streams` are those it carries. It calls `on_change` when it is `leaving` or has a `loss`.

    `opened_at`, `due_at` and `left_at` are on the monotonic clock.
    """

    on_frame: Callable[[Frame], None]
    on_change: Callable[[Wire], None]

    def __init__(self, engine: Engine, socket: Socket) -> None:
        self.socket = socket
        self.timeout = engine.context.timeout
        self.streams: set[str] = set()
        self.opened_at = time.monotonic()
        self.left_at = math.inf
        self.loss: Loss | None = None
        self._engine = engine
        self._context = engine.context
        self._connection: Connection | None = None
        # A frame can come with the handshake's answer, before there is a connection to ask.
        self._hearing: _Hearing = SimpleNamespace(heard_at=time.time(), proven_at=time.time())
        self._tasks: list[asyncio.Task[None]] = []
        self._next_turn = 0.0

    @abstractmethod
    async def open(self, predecessor: Wire | None) -> None:
        """Raises `NotSentError` where the network is at fault, else a `BinanceError`."""

    async def step_towards(self, roster: Roster) -> bool:
        """Makes one change to carry what the roster reads. False if none is needed."""
        return False

    @property
    def leaving(self) -> bool:
        return self.left_at < math.inf

    @property
    def due_at(self) -> float:
        return self.opened_at + self.socket.lifetime * ROLLOVER_SHARE

    def leave(self) -> None:
        """It still works, but should be replaced."""
        if not self.leaving:
            self.left_at = time.monotonic()
            self.on_change(self)

    def lose(self, reason: GapReason, detail: str, since: float = math.inf) -> None:
        if self.loss is None:
            self.loss = Loss(reason, detail, since)
            self.left_at = min(self.left_at, time.monotonic())
            if self._connection:
                self._connection.abort()
            self.on_change(self)

    async def flush(self) -> bool:
        """Whether all that the exchange has sent until now has arrived, as a pong proves."""
        assert self._connection
        await self._wait_for_turn()
        try:
            async with asyncio.timeout(self.timeout):
                return await self._connection.answers_ping()
        except TimeoutError:
            return False

    async def close(self) -> None:
        self.on_frame, self.on_change = lambda _: None, lambda _: None
        for task in self._tasks:
            task.cancel()
        if self._connection:
            await self._connection.close()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def _stream_url(self, *path: str | None) -> str:
        return "/".join(filter(None, (url_of(self._context.environment, "streams"), *path)))

    async def _connect(
        self, url: str, on_message: Callable[[bytes], None] | None, secret: str = ""
    ) -> Connection:
        context, io = self._context, self._engine.io
        await context.gate.enter_handshake(io, self.socket, context.gate.patience(is_order=False))
        self._connection = await open_socket(context, io, url, on_message=on_message, secret=secret)
        self._hearing, self.opened_at = self._connection, time.monotonic()
        self._tasks.append(asyncio.create_task(self._watch(self._connection, secret)))
        return self._connection

    async def _watch(self, connection: Connection, secret: str) -> None:
        why = redact(await connection.ended(), secret)
        self.lose("disconnected", f"the connection was lost ({why})")

    async def _wait_for_turn(self) -> None:
        """Messages are evenly spaced, so that a delay on the way cannot bunch up too many."""
        if limit := self.socket.messages_per_second:
            await asyncio.sleep(self._next_turn - time.monotonic())
            self._next_turn = time.monotonic() + _PACE_MARGIN / max(1, limit - _UNPACED_MESSAGES)
