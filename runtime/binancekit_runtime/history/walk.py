"""Which requests give every row of a range once, oldest first. Nothing here does I/O.

A page with fewer rows than were asked for is complete, unless its reply says otherwise. A full page
may have been cut, also in the middle of the rows that share a time, so only the part of it that is
certain is passed on.
"""

from __future__ import annotations

from collections.abc import Callable, Generator
from datetime import datetime
from itertools import pairwise
from operator import attrgetter
from typing import Any, TypeAlias, TypeVar

from binancekit_runtime.errors import DecodeError
from binancekit_runtime.facts import Arguments, Cursor, Paging
from binancekit_runtime.history.errors import IncompleteHistoryError
from binancekit_runtime.history.time_range import TimeRange
from binancekit_runtime.protocol.calls import Call

_Result = TypeVar("_Result")
Rows: TypeAlias = list[Any]
# Yields rows for the reader, or a request's arguments, to which it is sent the page.
Steps: TypeAlias = Generator[Rows | Arguments, Rows, _Result]


class Part(list[Any]):
    """A page whose reply says that the span has more rows. Which ones it holds is unknown."""


class Walk:
    def __init__(self, call: Call, paging: Paging, times: TimeRange) -> None:
        self._name, self._paging, self._times = call.operation.name, paging, times
        self._params = {param.name: param for param in call.operation.params}
        self._arguments = call.arguments.copy()
        if paging.page:
            self._arguments[paging.page] = 1
        self._size = self._largest = paging.page_size
        if limit := self._params.get("limit"):
            self._largest = int(limit.max or paging.page_size)
            self._size = min(self._arguments.pop(limit.wire, paging.page_size), self._largest)
        cursor = paging.cursor
        if cursor and cursor.is_shared:
            self._size = max(self._size, 2)
        self._first_id: int | None = self._arguments.pop(cursor.param, None) if cursor else None
        # An id does not tell its age. Only a row at or before it shows that none since has expired.
        self._needs_anchor = bool(self._first_id and paging.kept and not times.has_start)
        self.time_of: Callable[[Any], int] = (
            self._written_time if paging.time_as_text else attrgetter(paging.time)
        )
        # Whether rows of one page can wait for a later request before they are passed on.
        self.holds_rows_back = not paging.period and (paging.walk == "times" or not cursor)

    def _written_time(self, row: Any) -> int:
        text = getattr(row, self._paging.time)
        try:
            moment = datetime.strptime(f"{text}Z", "%Y-%m-%d %H:%M:%S%z")
        except ValueError:
            raise DecodeError("it is no time", f"$[].{self._paging.time}", str(text)) from None
        return int(moment.timestamp()) * 1000 * self._times.per_ms

    def steps(self) -> Steps[None]:
        paging, cursor = self._paging, self._paging.cursor
        if paging.period:
            period = paging.periods[self._arguments[paging.period]]
            yield from self._by_periods(period * self._times.per_ms)
        elif paging.walk == "times" or not cursor:
            yield from self._by_times()
        elif not self._times.has_start and (paging.walk == "ids" or self._first_id is not None):
            first_id = self._first_id or 0
            page = yield from self._from_id(
                cursor, first_id - 1 if self._needs_anchor else first_id
            )
            yield from self._follow(cursor, page)
        else:
            find = self._find_by_ids if paging.walk == "ids" else self._find_by_times
            yield from find(cursor)
        self._look_for_anchor([])

    def _by_periods(self, period: int) -> Steps[None]:
        """One row a period. Where a span gives its last rows, each must be too short to overflow,
        except to cross an empty stretch: that takes a long one, halved until rows begin."""
        times, may_lose_first = self._times, self._paging.gives != "first"
        safe = self._size * period
        start, length, row_ahead = times.start, safe, 0
        while start <= times.end:
            stop = self._reach(start)
            if may_lose_first:
                stop = min(stop, start + length - 1)
            page = yield from self._between(start, stop)
            rows = [row for row in page if start <= self.time_of(row) <= stop]
            is_full = bool(rows) and len(page) >= self._size
            if is_full and may_lose_first and (gap := self.time_of(rows[0]) - start) >= period:
                row_ahead, length = start + gap, min(gap, max(safe, gap // 2))
                continue
            yield rows
            reached_stop = bool(rows) and self.time_of(rows[-1]) + period > stop
            if is_full:  # after an outage rows are off the grid, so the next may be very near
                stop = self.time_of(rows[-1])
            elif stop >= times.present and not reached_stop:
                return
            start = stop + 1
            if is_full or reached_stop:
                length = safe
            elif row_ahead >= start:
                length = max(safe, (row_ahead - start) // 2)
            else:
                length = times.end - stop

    def _by_times(self) -> Steps[None]:
        for span in self._spans():
            # What is left of the span, latest first: shorter spans, and rows that wait for them.
            left: list[tuple[int, int] | Rows] = [span]
            while left:
                if isinstance(part := left.pop(), list):
                    yield self._from_first_id(part)
                elif part[0] <= part[1]:
                    left += reversed((yield from self._take_apart(*part)))

    def _take_apart(self, start: int, stop: int) -> Steps[list[tuple[int, int] | Rows]]:
        """The rows of a span that one request makes certain, among the spans that it does not."""
        size = self._largest if start == stop else self._size
        page = yield from self._between(start, stop, size)
        if len(page) < size and not isinstance(page, Part):
            return [sorted(page, key=self.time_of)]
        if start == stop:
            return [(yield from self._crowd(start, page))]
        moments = [start, *map(self.time_of, page), stop]
        # A written time lacks the milliseconds by which the exchange may select.
        is_unordered = self._paging.time_as_text or isinstance(page, Part)
        if is_unordered or any(early > late for early, late in pairwise(moments)):
            middle = (start + stop) // 2  # it was not cut by time, so none of it is certain
            return [(start, middle), (middle + 1, stop)]
        first, last = moments[1], moments[-2]
        if self._paging.gives == "first":
            before, certain = [], [row for row in page if self.time_of(row) < last]
        else:
            before = [(start, first if first < last else first - 1)]
            certain = [row for row in page if first < self.time_of(row) < last]
        after = [(last, stop)] if first < last else [(last, last), (last + 1, stop)]
        return [*before, certain, *after]

    def _crowd(self, moment: int, known: Rows) -> Steps[Rows]:
        """The rows of a moment that fills the largest page, which only ids can tell apart."""
        cursor = self._paging.cursor
        if cursor and (cursor.needs is None or cursor.needs in self._arguments):
            id_of = attrgetter(cursor.field)
            request = self._request(self._largest)
            if cursor.takes_times:
                request |= self._bounds(moment, moment)
            next_id = min(map(id_of, known)) if self._paging.gives == "first" else 0
            rows: Rows = []
            while True:
                page = yield from self._from_id(cursor, next_id, request)
                certain, next_id = _cut(cursor, page, self._largest)
                rows += [row for row in certain if self.time_of(row) == moment]
                if len(page) < self._largest or self.time_of(page[-1]) > moment:
                    break
            if set(map(id_of, known)) <= set(map(id_of, rows)):
                return rows
        raise IncompleteHistoryError(
            f"{self._name}: {len(known)} or more rows share the time {moment} "
            f"({self._times.describe(moment)}), and the exchange cannot page through them. Narrow "
            f"the query, as to one symbol, or skip them with start_time={moment + 1}.",
            moment + 1,
        )

    def _find_by_times(self, cursor: Cursor) -> Steps[None]:
        for start, stop in self._spans():
            if page := (yield from self._between(start, stop)):
                if len(page) >= self._size or stop < min(self._times.end, self._times.present):
                    yield from self._follow(cursor, page, is_by_id=False)
                else:
                    yield self._in_range(page)
                return

    def _find_by_ids(self, cursor: Cursor) -> Steps[None]:
        """Bisects the ids for a page that holds the start, trying the latest and oldest first."""
        start, id_of = self._times.start, attrgetter(cursor.field)
        page = yield self._request(self._size)
        if len(page) < self._size or self.time_of(page[0]) < start:
            yield self._in_range(page)
            return
        # The rows below `low` are too early, and those from `high` on are not.
        low, high = self._first_id or 0, id_of(page[0])
        probe = low
        while True:
            page = yield from self._from_id(cursor, probe)
            if probe > low and (not page or self.time_of(page[0]) >= start):
                high = probe
            elif len(page) >= self._size and self.time_of(page[-1]) < start:
                low = _id_after(cursor, page)
            else:
                break
            probe = max(low, (low + high) // 2)
        yield from self._follow(cursor, page)

    def _follow(self, cursor: Cursor, page: Rows, is_by_id: bool = True) -> Steps[None]:
        """Goes on by id from a page that holds the first row. A page by time ends with its span,
        so there may be more even after a short one."""
        while True:
            certain, next_id = _cut(cursor, page, self._size)
            yield self._in_range(certain)
            if (is_by_id and len(page) < self._size) or self.time_of(page[-1]) > self._times.end:
                return
            next_id = max(next_id, self._first_id or 0)
            page = yield from self._while_kept(
                self.time_of(page[-1]), self._from_id(cursor, next_id)
            )
            is_by_id = True

    def _spans(self) -> Generator[tuple[int, int], None, None]:
        start = self._times.start
        while start <= self._times.end:
            stop = self._reach(start)
            yield start, stop
            if stop >= self._times.present:
                return
            start = stop + 1

    def _reach(self, start: int) -> int:
        end, longest = self._times.end, self._paging.longest_span
        if longest is None:
            return end
        return min(end, start + longest * self._times.per_ms - self._paging.end_excluded)

    def _in_range(self, page: Rows) -> Rows:
        start = self._times.start if self._times.has_start else 0
        end = self._times.end
        return [row for row in self._from_first_id(page) if start <= self.time_of(row) <= end]

    def _from_first_id(self, rows: Rows) -> Rows:
        if self._first_id is None or not (cursor := self._paging.cursor):
            return rows
        if rows:
            self._look_for_anchor([getattr(row, cursor.field) for row in rows])
        return [row for row in rows if getattr(row, cursor.field) >= self._first_id]

    def _look_for_anchor(self, oldest_ids: list[int]) -> None:
        if self._needs_anchor and (first_id := self._first_id):
            self._needs_anchor = False
            if not any(id_ <= first_id for id_ in oldest_ids):
                self._times.warn_of_lost_id(first_id)

    def _request(self, size: int) -> Arguments:
        limit = self._params.get("limit")
        return self._arguments | ({limit.wire: size} if limit else {})

    def _bounds(self, start: int, stop: int) -> Arguments:
        stop += self._paging.end_excluded
        return {
            self._params["start_time"].wire: self._times.on_wire(start),
            self._params["end_time"].wire: self._times.on_wire(stop),
        }

    def _between(self, start: int, stop: int, size: int | None = None) -> Steps[Rows]:
        asking = _ask(self._request(size or self._size) | self._bounds(start, stop))
        is_owed = self._times.has_start or start > self._times.start
        return self._while_kept(start, asking) if is_owed else asking

    def _while_kept(self, moment: int, asking: Steps[Rows]) -> Steps[Rows]:
        """A request can wait long, for the budget or a second try, and rows expire meanwhile."""
        self._times.refuse_if_forgotten(moment)
        page = yield from asking
        self._times.refuse_if_forgotten(moment)
        return page

    def _from_id(self, cursor: Cursor, first: int, request: Arguments | None = None) -> Steps[Rows]:
        page = yield (request or self._request(self._size)) | {cursor.param: first}
        if any(getattr(row, cursor.field) < first for row in page):
            message = f"{self._name}: the exchange ignored {cursor.param}={first}."
            raise IncompleteHistoryError(message, self.time_of(page[-1]) + 1)
        return page


def _ask(request: Arguments) -> Steps[Rows]:
    return (yield request)


def _cut(cursor: Cursor, page: Rows, size: int) -> tuple[Rows, int]:
    """The rows to pass on, and the next id. A full page may end between two rows with one id."""
    after = _id_after(cursor, page) if page else 0
    if cursor.is_shared and len(page) >= size:
        earlier = [row for row in page if getattr(row, cursor.field) < after - 1]
        if earlier:
            return earlier, after - 1
    return page, after


def _id_after(cursor: Cursor, page: Rows) -> int:
    return int(max(getattr(row, cursor.field) for row in page)) + 1
