"""The part of a client that lives on an event loop: the caller's, or a sync client's own."""

from __future__ import annotations

import asyncio
from functools import cached_property
from typing import TYPE_CHECKING

from binancekit_runtime.async_io import AsyncIo
from binancekit_runtime.context import Context
from binancekit_runtime.engine import Engine

if TYPE_CHECKING:
    from binancekit_runtime.streams.hub import Hub
    from binancekit_runtime.ws_session import WsSession


class LoopSide:
    def __init__(self, context: Context, http: str, loop: asyncio.AbstractEventLoop) -> None:
        self.loop = loop
        self.engine = Engine(context, AsyncIo(http))

    @cached_property
    def ws(self) -> WsSession:
        from binancekit_runtime.ws_session import WsSession

        return WsSession(self.engine)

    @cached_property
    def streams(self) -> Hub:
        from binancekit_runtime.streams.hub import Hub

        return Hub(self.engine)

    async def close(self) -> None:
        if "streams" in vars(self):
            await self.streams.close()
        if "ws" in vars(self):
            await self.ws.close()
        await self.engine.rest.close()
