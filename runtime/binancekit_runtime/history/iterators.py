"""Carries a walk's requests to the exchange, and its rows to the reader.

These are classes, since a generator ends at its first error. Here a request that failed stays
pending, so reading on tries it again instead of passing a part off as the whole.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, Self, get_args

from msgspec import json, structs

from binancekit_runtime.errors import DecodeError, InvalidRequestError
from binancekit_runtime.facts import Operation, Returns
from binancekit_runtime.ground.forks import new_lock
from binancekit_runtime.history.time_range import TimeRange
from binancekit_runtime.history.walk import Part, Rows, Walk
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.shortcuts import Floats
from binancekit_runtime.results import fields_of, to_wire
from binancekit_runtime.running.cores import AsyncCore, SyncCore

if TYPE_CHECKING:
    from binancekit_runtime.history.progress import Bar

_RANGE = ("start_time", "end_time", "limit")


@cache
def renamed(query: Operation, name: str) -> Operation:
    """The query under its iterator's name, for messages. The walk supplies range and page."""
    page = query.paging and query.paging.page
    params = tuple(
        structs.replace(param, required=False)
        if param.name in _RANGE or param.wire == page
        else param
        for param in query.params
    )
    return structs.replace(query, name=name, params=params)


@cache
def _in_floats(query: Operation, row: type) -> Operation:
    return structs.replace(query, returns=(Returns(Floats(row)),))


def _row_type(reply: Any, among: str | None) -> Any:
    if among:
        reply = next(field.hint for field in fields_of(reply) if field.name == among)
    while inner := get_args(reply):  # through `list[...]` and `... | None`
        reply = inner[0]
    return reply


def iterate(core: SyncCore | AsyncCore, call: Call, keywords: Mapping[str, Any]) -> History:
    """`call` holds the checked keywords, other than the times."""
    name, paging = call.operation.name, call.operation.paging
    assert paging
    if call.operation.archive:
        paging = structs.replace(paging, kept=call.operation.kept_for(call.arguments))
    if not isinstance(keywords["progress"], bool):
        raise InvalidRequestError(f"{name}: progress must be True or False.")
    times = TimeRange(core.context, name, paging, keywords["start_time"], keywords["end_time"])
    bar = None
    if keywords["progress"]:
        from binancekit_runtime.history.progress import Bar

        bar = Bar(name, times)
    walk = Walk(call, paging, times)
    if isinstance(core, SyncCore):
        return SyncHistory(core, call, walk, bar)
    return AsyncHistory(core, call, walk, bar)


class History:
    def __init__(self, core: SyncCore | AsyncCore, call: Call, walk: Walk, bar: Bar | None) -> None:
        self._send: Callable[[Call], Any] = core.rest
        self._call, self._bar, self._context = call, bar, core.context
        self._steps, self._time_of = walk.steps(), walk.time_of
        self._rows: deque[Any] = deque()
        self._pending: Call | None = None
        self._failure: BaseException | None = None
        self._is_over = False
        self._holds_rows_back = walk.holds_rows_back
        paging = call.operation.paging
        assert paging
        self._among, self._total, self._more = paging.among, paging.total, paging.more
        self._row_type = _row_type(call.operation.returns_for(call.arguments), self._among)

    def __repr__(self) -> str:
        return f"<{self._call.operation.name} iterator>"

    def _next_call(self) -> Call | None:
        """What must be asked before there is a row to read."""
        while not (self._rows or self._pending or self._is_over):
            self._advance(None)
        return self._pending

    def _rows_in(self, reply: Any) -> Rows:
        """A wrapped page may leave its rows out, but only by saying that there are none."""
        rows: Rows | None = getattr(reply, self._among) if self._among else reply
        total = getattr(reply, self._total) if self._total else None
        has_more = (total or 0) > len(rows or ()) or (self._more and getattr(reply, self._more))
        if not rows and (has_more or (rows is None and total != 0)):
            body = json.encode(to_wire(reply)).decode()
            raise DecodeError("the rows are missing or unreadable", f"$.{self._among}", body)
        return Part(rows or ()) if has_more else rows or []

    def _advance(self, page: Rows | None) -> None:
        if self._failure:
            raise self._failure
        self._pending = None
        try:
            step = next(self._steps) if page is None else self._steps.send(page)
        except StopIteration:
            self._is_over = True
            if self._bar:
                self._bar.finish()
            return
        except BaseException as error:  # the walk is over, and must not pass for finished
            self._failure = error
            self._context.name_place(error, self._call.operation.name, self._call.symbol)
            if self._bar:
                self._bar.close()
            raise
        if isinstance(step, dict):
            self._pending = structs.replace(self._call, arguments=step)
        elif step:
            self._rows += step
            if self._bar:
                self._bar.advance(self._time_of(step[0]), self._time_of(step[-1]), len(step))


class SyncHistory(History):
    def __init__(self, core: SyncCore, call: Call, walk: Walk, bar: Bar | None) -> None:
        super().__init__(core, call, walk, bar)
        self._reading = new_lock()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> Any:
        with self._reading:
            while not self._rows and (call := self._next_call()):
                self._advance(self._rows_in(self._send(call)))
            if self._rows:
                return self._rows.popleft()
        raise StopIteration

    def _pages(self) -> Iterator[Rows]:
        """For a frame: the rest in batches, with floats for decimals where that is safe."""
        query = self._call.operation
        if not (self._holds_rows_back or self._among):  # or a later reader could be given one
            query = _in_floats(query, self._row_type)
        while True:
            with self._reading:
                while not self._rows and (call := self._next_call()):
                    reply = self._send(structs.replace(call, operation=query))
                    self._advance(self._rows_in(reply))
                page = list(self._rows)
                self._rows.clear()
            if not page:
                return
            yield page


class AsyncHistory(History):
    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> Any:
        while not self._rows and (call := self._next_call()):
            page = self._rows_in(await self._send(call))
            if call is self._pending:  # or another task that reads along got it first
                self._advance(page)
        if self._rows:
            return self._rows.popleft()
        raise StopAsyncIteration
