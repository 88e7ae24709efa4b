"""The part of a client that lives on an event loop: the caller's, or a sync client's own."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.ground.waiting_on_loop import AsyncIo
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.http.libraries import HttpLibrary

if TYPE_CHECKING:
    from binancekit_runtime.engine.session import WsSession


class _Guest(Protocol):
    async def close(self) -> None: ...


_G = TypeVar("_G", bound=_Guest)


class LoopSide:
    def __init__(
        self, context: Context, http: HttpLibrary, loop: asyncio.AbstractEventLoop
    ) -> None:
        self.loop = loop
        self.engine = Engine(context, AsyncIo(), http)
        self._guests: dict[object, Any] = {}

    @cached_property
    def ws(self) -> WsSession:
        from binancekit_runtime.engine.session import WsSession

        return WsSession(self.engine)

    def guest(self, kind: Callable[[Engine], _G]) -> _G:
        """The one of its kind that a room above keeps on this loop. It closes with the client."""
        if kind not in self._guests:
            self._guests[kind] = kind(self.engine)
        guest: _G = self._guests[kind]
        return guest

    async def close(self) -> None:
        """Writes in flight get their replies first, each within its own deadline."""
        try:
            while self.engine.writes_in_flight or ("ws" in vars(self) and self.ws.has_writes):
                await asyncio.sleep(0.005)
        finally:
            for guest in list(self._guests.values()):
                await guest.close()
            if "ws" in vars(self):
                await self.ws.close()
            await self.engine.rest.close()
