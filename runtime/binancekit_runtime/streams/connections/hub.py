"""All the lines of one client, and which readers share them."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Collection, Coroutine, Mapping
from functools import partial
from typing import Any

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import UserStream
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.streams.arrivals.dating import Dating
from binancekit_runtime.streams.arrivals.inbox import Inbox
from binancekit_runtime.streams.arrivals.topic import Topic
from binancekit_runtime.streams.connections.feed import Seat
from binancekit_runtime.streams.connections.line import Line
from binancekit_runtime.streams.connections.market_wire import MarketWire
from binancekit_runtime.streams.connections.roster import Roster
from binancekit_runtime.streams.connections.user_wires import USER_WIRES
from binancekit_runtime.streams.connections.wire import Wire


class Hub:
    """A join returns once every stream is acknowledged. One that raises leaves nothing behind."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.loop = asyncio.get_running_loop()
        self.dating = Dating(engine.context.clock)
        self._market_lines: dict[str | None, list[Line]] = {}
        self._lines_of: dict[Inbox, set[Line]] = {}
        self._tasks_of: dict[Inbox, set[asyncio.Task[None]]] = {}
        self._stopping: set[asyncio.Task[None]] = set()

    async def join_market(
        self, inbox: Inbox, topics: Mapping[str, Topic], idle_timeout: float | None
    ) -> None:
        self._refuse_if_closed(inbox)
        shares: dict[Line, list[str]] = {}
        for route in dict.fromkeys(topic.route for topic in topics.values()):
            shares |= self._share_out(route, [s for s in topics if topics[s].route == route])
        seats = {
            line: Seat(inbox, {stream: topics[stream] for stream in share}, idle_timeout)
            for line, share in shares.items()
        }
        await self._join(inbox, seats)

    async def join_account(self, seat: Seat, facts: UserStream, start: Call) -> None:
        self._refuse_if_closed(seat.inbox)
        line = self._new_line(partial(USER_WIRES[facts.by], self.engine, facts, start))
        await self._join(seat.inbox, {line: seat})

    def work_for(self, inbox: Inbox, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        """Runs something that ends with the inbox. Should it raise, the reader gets the error."""

        def on_done(task: asyncio.Task[None]) -> None:
            tasks.discard(task)
            if not task.cancelled() and (error := task.exception()):
                inbox.fail(error)

        tasks = self._tasks_of.setdefault(inbox, set())
        task = self.loop.create_task(work)
        tasks.add(task)
        task.add_done_callback(on_done)
        return task

    def drop(self, inbox: Inbox, streams: Collection[str] | None = None) -> None:
        """Takes the inbox off these streams or off all, and stops the lines that nobody needs."""
        inbox.discard(streams or ())
        lines, idle = self._lines_of.get(inbox, set()), set()
        for line in lines:
            for seat in [seat for seat in line.roster.seats if seat.inbox is inbox]:
                line.roster.remove(seat, list(seat.topics) if streams is None else streams)
            if not line.roster.seats:
                idle.add(line)
        lines -= idle
        self._stop({line.task for line in idle})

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

    def _new_line(self, new_wire: Callable[[], Wire]) -> Line:
        return Line(new_wire, Roster(self.dating, self.engine.context.timeout))

    def _share_out(self, route: str | None, streams: list[str]) -> dict[Line, list[str]]:
        """A stream goes to the line that has it, else to the first with room."""
        lines = [line for line in self._market_lines.get(route, ()) if line.roster.seats]
        self._market_lines[route] = lines
        most = self.engine.context.profile.stream_socket.max_streams or len(streams)
        shares = {line: [s for s in streams if s in line.roster.feeds] for line in lines}
        homeless = [s for s in streams if not any(s in line.roster.feeds for line in lines)]
        for line in lines:
            room = max(0, most - len(line.roster.feeds))
            shares[line] += homeless[:room]
            del homeless[:room]
        for start in range(0, len(homeless), most):
            lines.append(self._new_line(partial(MarketWire, self.engine, route)))
            shares[lines[-1]] = homeless[start : start + most]
        return {line: share for line, share in shares.items() if share}

    async def _join(self, inbox: Inbox, seats: Mapping[Line, Seat]) -> None:
        self._lines_of.setdefault(inbox, set()).update(seats)
        for line, seat in seats.items():
            line.roster.add(seat)
        try:
            for seat in seats.values():
                await seat.settled.wait()
                if inbox.closed:
                    inbox.raise_if_ended()
                if seat.refusal:
                    raise seat.refusal
        except BaseException:
            self.drop(inbox, [stream for seat in seats.values() for stream in seat.topics])
            raise

    def _release(self, inbox: Inbox) -> set[asyncio.Task[None]]:
        """Stops what only this inbox needed."""
        inbox.close()
        self.drop(inbox)
        self._lines_of.pop(inbox, None)
        self._stop(self._tasks_of.pop(inbox, set()))
        return set(self._stopping)

    def _stop(self, tasks: set[asyncio.Task[None]]) -> None:
        for task in tasks - self._stopping:
            task.cancel()
            self._stopping.add(task)
            task.add_done_callback(self._stopping.discard)
