"""All the lines of one client, and which readers share them."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Coroutine, Mapping
from functools import partial
from typing import Any

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import UserStream
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.streams.inbox import Inbox
from binancekit_runtime.streams.line import Line
from binancekit_runtime.streams.market_wire import MarketWire
from binancekit_runtime.streams.user_wires import ListenKeyWire, SubscriptionWire
from binancekit_runtime.streams.wire import Wire


class Hub:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.loop = asyncio.get_running_loop()
        self._market_lines: dict[str | None, list[Line]] = {}
        self._lines_of: dict[Inbox, list[Line]] = {}
        self._tasks_of: dict[Inbox, set[asyncio.Task[None]]] = {}
        self._stopping: set[asyncio.Task[None]] = set()

    async def join_market(self, inbox: Inbox, routes: Mapping[str, str | None]) -> None:
        """Returns once every stream is acknowledged. `routes` has the route of each."""
        self._refuse_if_closed(inbox)
        shares: dict[Line, list[str]] = {}
        for route in dict.fromkeys(routes.values()):
            shares |= self._share_out(route, [name for name in routes if routes[name] == route])
        await self._join(inbox, shares)

    async def join_account(self, inbox: Inbox, facts: UserStream, start: Call) -> None:
        self._refuse_if_closed(inbox)
        kind = ListenKeyWire if facts.by == "listen_key" else SubscriptionWire
        new_wire: Callable[[], Wire] = partial(kind, self.engine, facts, start)
        await self._join(inbox, {Line(new_wire): list(inbox.streams)})

    def work_for(self, inbox: Inbox, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """Runs something that takes the place of the inbox's earlier work, and ends with it."""
        tasks = self._tasks_of.setdefault(inbox, set())
        for earlier in tasks:
            earlier.cancel()
        task = self.loop.create_task(work)
        tasks.add(task)
        task.add_done_callback(tasks.discard)
        return task

    async def leave(self, inbox: Inbox) -> None:
        if tasks := self._release(inbox):
            await asyncio.wait(tasks)

    async def close(self) -> None:
        for inbox in list(self._lines_of):
            self._release(inbox)
        if self._stopping:
            await asyncio.wait(self._stopping)

    def _refuse_if_closed(self, inbox: Inbox) -> None:
        if self.engine.context.closed:
            raise InvalidRequestError("This client is closed.")
        inbox.raise_if_ended()

    def _share_out(self, route: str | None, streams: list[str]) -> dict[Line, list[str]]:
        """A stream goes to the line that has it, else to the first with room."""
        lines = [line for line in self._market_lines.get(route, ()) if line.roster.members]
        self._market_lines[route] = lines
        most = self.engine.context.profile.stream_socket.max_streams or len(streams)
        shares = {line: [s for s in streams if s in line.roster.readers] for line in lines}
        homeless = [s for s in streams if not any(s in line.roster.readers for line in lines)]
        for line in lines:
            room = max(0, most - len(line.roster.readers))
            shares[line] += homeless[:room]
            del homeless[:room]
        for start in range(0, len(homeless), most):
            lines.append(Line(partial(MarketWire, self.engine, route)))
            shares[lines[-1]] = homeless[start : start + most]
        return {line: share for line, share in shares.items() if share}

    async def _join(self, inbox: Inbox, shares: Mapping[Line, list[str]]) -> None:
        self._lines_of[inbox] = list(shares)
        for settled in [line.roster.add(inbox, streams) for line, streams in shares.items()]:
            await settled.wait()
            if not all(inbox in line.roster.members for line in shares):
                inbox.raise_if_ended()

    def _release(self, inbox: Inbox) -> set[asyncio.Task[None]]:
        """Stops what only this inbox needed."""
        inbox.close()
        tasks = set(self._tasks_of.pop(inbox, ()))
        for line in self._lines_of.pop(inbox, ()):
            line.roster.remove(inbox)
            if not line.roster.members:
                tasks.add(line.task)
        for task in tasks - self._stopping:
            task.cancel()
            self._stopping.add(task)
            task.add_done_callback(self._stopping.discard)
        return tasks
