"""The WebSocket API channel: keeps one logged-on link open, replacing it when it ends."""

from __future__ import annotations

import asyncio
import logging
import time
from collections.abc import Coroutine
from typing import Any

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.environment import url_of
from binancekit_runtime.errors import AuthError, BinanceError, RateLimitError
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.ground.redaction import forget_locals
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.replies import NotSentError, Reply
from binancekit_runtime.transport.channel import Attempt
from binancekit_runtime.transport.socket_link import Link, Promise
from binancekit_runtime.transport.sockets import ROLLOVER_SHARE, open_socket

# After this many tries without a call in between, reconnecting is left to the next call.
_IDLE_RECONNECTS = 8

logger = logging.getLogger("binancekit")


class WsSession:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._context = engine.context
        self._link: Link | None = None
        self._links: set[Link] = set()
        self._opening: asyncio.Task[None] | None = None
        self._rollover: asyncio.TimerHandle | None = None
        self._tasks: set[asyncio.Task[None]] = set()
        self._idle_reconnects = 0
        engine.socket = self

    @property
    def is_open(self) -> bool:
        return self._link is not None and self._link.is_open

    async def open(self, patience: float, timeout: float) -> float:
        return await self._replace(self._link, patience, timeout)

    @property
    def has_writes(self) -> bool:
        return any(link.has_writes for link in self._links)

    def send(self, call: Call, attempt: Attempt) -> asyncio.Future[Reply]:
        if self._link is None:
            raise attempt.failure("the connection was closed")
        self._idle_reconnects = 0
        return self._link.send(call, attempt)

    def post(self, call: Call, attempt: Attempt, reply: Promise) -> None:
        """As `send`, for a caller on another thread."""
        self._idle_reconnects = 0
        if self._link:
            self._link.post(call, attempt, reply)
        else:
            reply.set_exception(attempt.failure("the connection was closed"))

    async def close(self) -> None:
        if self._rollover:
            self._rollover.cancel()
        self._link = None
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        await asyncio.gather(*(link.close() for link in self._links))

    async def _replace(self, old: Link | None, patience: float, timeout: float) -> float:
        """Callers share one attempt, but each waits with its own patience and timeout."""
        if self._opening is None or self._opening.done():
            context, io = self._context, self._engine.io
            url = url_of(context.environment, "ws")
            ticket = await context.gate.enter_handshake(io, context.profile.ws_socket, patience)
            is_first = self._opening is None or self._opening.done()
            if is_first and self._link is old and not context.closed:
                self._opening = self._start(self._connect(url))
            else:
                context.gate.give_back(io, ticket)
        began = time.monotonic()
        if (opening := self._opening) and not opening.done():
            await asyncio.wait([opening], timeout=timeout)
            if not opening.done():
                raise NotSentError(f"timed out after {timeout:g} s")
            if not opening.cancelled():
                opening.result()
        if self._link is None:
            raise NotSentError("the connection was closed")
        return time.monotonic() - began

    async def _connect(self, url: str) -> None:
        context = self._context
        options = {} if context.return_rate_limits else {"returnRateLimits": "false"}
        try:
            connection = await open_socket(context, self._engine.io, url, options)
        except BaseException as error:
            forget_locals(error)
            raise
        link = Link(context, connection, self._on_leaving)
        self._links = {link, *(other for other in self._links if not other.has_ended)}
        await self._log_on_again(link)
        old, self._link, link.takes_calls = self._link, link, True
        if old:
            self._start(old.retire())
        if self._rollover:
            self._rollover.cancel()
        age = context.profile.ws_socket.lifetime * ROLLOVER_SHARE
        self._rollover = asyncio.get_running_loop().call_later(age, self._on_leaving, link)

    async def _log_on_again(self, link: Link) -> None:
        """If this fails, requests sign for themselves with the same key."""
        context = self._context
        if not context.wants_logon:
            return
        call = Call(context.profile.ws[context.profile.roles.logon or ""], {}, context.logon)
        try:
            await self._engine.deliver(link, call, time.monotonic() + context.timeout)
        except BinanceError as error:
            if isinstance(error, AuthError) and context.logon is call.credentials:
                context.wants_logon = False
            logger.warning("Could not log on again after reconnecting: %s", error)

    def _on_leaving(self, link: Link) -> None:
        if link is self._link and not self._context.closed:
            self._start(self._reconnect(link))

    async def _reconnect(self, old: Link) -> None:
        while self._link is old and self._idle_reconnects < _IDLE_RECONNECTS:
            self._idle_reconnects += 1
            if not old.is_open or self._idle_reconnects > 1:
                await asyncio.sleep(backoff(self._idle_reconnects))
            if self._link is not old:
                return
            try:
                patience = self._context.gate.patience(is_order=False)
                await self._replace(old, patience, self._context.timeout)
            except RateLimitError:
                return
            except (BinanceError, NotSentError) as error:
                logger.info("Could not reconnect to the WebSocket API: %s", error)

    def _start(self, coroutine: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        task = asyncio.get_running_loop().create_task(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._forget)
        return task

    def _forget(self, task: asyncio.Task[None]) -> None:
        self._tasks.discard(task)
        if not task.cancelled() and (error := task.exception()):
            expected = isinstance(error, BinanceError | NotSentError)  # its callers raise these
            logger.log(logging.DEBUG if expected else logging.ERROR, "WebSocket API: %r", error)
