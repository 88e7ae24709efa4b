"""`keep_warm`: pings that keep an idle REST connection open. They are reads like any other."""

from __future__ import annotations

import logging
import time

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.errors import BinanceError, InvalidRequestError
from binancekit_runtime.facts import Operation
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.transport.client_context import Context

logger = logging.getLogger("binancekit")


def ping_of(context: Context) -> tuple[Context, Operation]:
    """The cheapest read on the client's host, and whose budget pays for it."""
    for payer in filter(None, (context, context.clock_source)):
        roles, rest = payer.profile.roles, payer.profile.rest
        operation = rest.get(roles.ping or roles.clock or "")
        if operation and payer.environment.rest == context.environment.rest is not None:
            return payer, operation
    raise InvalidRequestError("keep_warm: this client has no REST host with a ping.")


class Warmth:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._alarm = engine.io.alarm()
        self._is_stopped = False

    def stop(self) -> None:
        self._is_stopped = True
        self._alarm.ring()

    async def keep(self) -> None:
        context, rest = self._engine.context, self._engine.rest
        payer, ping = ping_of(context)
        sender = self._engine if payer is context else Engine(payer, self._engine.io, "auto")
        sender.rest, tried_at = rest, time.monotonic()
        assert context.keep_warm
        while not (self._is_stopped or context.closed):
            if (left := max(tried_at, rest.used_at) + context.keep_warm - time.monotonic()) > 0:
                await self._alarm.wait(left)
                continue
            try:
                await sender.deliver(rest, Call(ping, {}))
            except BinanceError as error:
                logger.info("A keep_warm ping failed: %s", error)
            tried_at = time.monotonic()
