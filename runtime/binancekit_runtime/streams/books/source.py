"""Hands each book its news. Books change only while their reader asks for more."""

from __future__ import annotations

import asyncio
import time
from collections import deque
from collections.abc import Callable, Collection, Sequence
from typing import Any

from binancekit_runtime.errors import DecodeError, InvalidRequestError, TransportError
from binancekit_runtime.events import Gap, GapReason
from binancekit_runtime.facts import Profile
from binancekit_runtime.streams.arrivals.dating import gap_between
from binancekit_runtime.streams.arrivals.frame import Frame, Interrupted
from binancekit_runtime.streams.arrivals.inbox import Inbox, Overflow
from binancekit_runtime.streams.arrivals.names import named_by_method
from binancekit_runtime.streams.arrivals.topic import UNKNOWN, Topic
from binancekit_runtime.streams.books.keeper import Keeper
from binancekit_runtime.streams.books.snapshots import Request, Snapshots
from binancekit_runtime.streams.books.updates import Format
from binancekit_runtime.streams.sources import Source

_BEHIND_SECONDS = 0.5  # a reader who is further behind gets all that is waiting in one step
_OPENING_STEP = 0.05


class BookSource(Source):
    """`poll` gives the `view` of a book that has changed. Call `keep` before opening.

    With `is_single` there is one book for good, and the subscription ends if that is delisted.
    """

    def __init__(
        self,
        profile: Profile,
        limit: int | None,
        max_queue: int,
        idle_timeout: float | None,
        *,
        is_single: bool,
    ) -> None:
        assert profile.book
        super().__init__(Inbox((), max_queue), {}, idle_timeout)
        self.keepers: dict[str, Keeper] = {}
        self.by_symbol: dict[str, Keeper] = {}
        self.snapshots = Snapshots(profile, profile.book, self.inbox, limit)
        self._profile = profile
        self._facts = profile.book
        self._format = Format(profile.book, profile.streams[profile.book.stream].type)
        self._is_single = is_single
        self._changed: dict[Keeper, None] = {}
        self._gaps: deque[Gap] = deque()
        self._news_at = 0.0
        self._strict = False

    def keep(self, symbols: Sequence[str], view_of: Callable[[Keeper], object]) -> list[Keeper]:
        """Makes the books that it lacks, and gives those."""
        self._view_of = view_of
        named = {s: (symbol, t) for symbol in symbols for s, t in self._name(symbol).items()}
        new = {
            stream: Keeper(
                symbol.upper(), stream, self._format, self.snapshots, self._changed, self._report
            )
            for stream, (symbol, _) in named.items()
            if stream not in self.keepers
        }
        for keeper in new.values():
            keeper.view = view_of(keeper)
        self._set_topics(self._topics | {stream: named[stream][1] for stream in new})
        self._set_keepers(self.keepers | new)
        return list(new.values())

    def _name(self, symbol: str) -> dict[str, Topic]:
        keywords = {"symbol": symbol, "update_speed": self._facts.speed}
        stream = self._profile.streams[self._facts.stream]
        return named_by_method(self._profile, stream, keywords, "order_book")

    async def open(self) -> None:
        self.snapshots.hub, self._strict = self.hub, self.hub.engine.context.strict
        await self._begin(list(self.keepers.values()), is_read=False)

    async def add(self, symbols: Sequence[str]) -> None:
        self._refuse_if_single()
        new, limit = self.keep(symbols, self._view_of), self.snapshots.limit
        try:
            await self._begin(new, is_read=True)
        except BaseException:
            self._forget([keeper.stream for keeper in new])
            self.snapshots.limit = limit
            raise

    def after_add(self) -> None:
        """A book that was never shown need not hold still, so it takes its snapshot out of turn."""
        for keeper in self.keepers.values():
            if not keeper.last_update_id and (request := keeper.request) and request.snapshot:
                keeper.take_snapshot(request)

    async def remove(self, symbols: Sequence[str]) -> None:
        self._refuse_if_single()
        self._forget([stream for symbol in symbols for stream in self._name(symbol)])

    def poll(self) -> Any:
        if self.inbox.closed:
            self.inbox.raise_if_ended()
        changed, is_behind = self._changed, False
        while not self._gaps:
            if changed:
                is_behind = is_behind or time.time() - self._news_at > _BEHIND_SECONDS
            if (is_behind or not changed) and self._advance():
                continue
            if not changed:
                return None
            del changed[keeper := next(iter(changed))]
            if not keeper.is_retired:
                self.last_stream = keeper.stream
                return keeper.view
        return self._gaps.popleft()

    def put_back(self, gap: Gap) -> None:
        self._gaps.appendleft(gap)

    async def _begin(self, keepers: Collection[Keeper], *, is_read: bool) -> None:
        """Returns once each has had a snapshot. While nobody reads, the news is taken in here."""
        await self.snapshots.pick_limit(len(self.keepers))
        began = time.time()
        firsts = {keeper.stream: self.hub.loop.create_future() for keeper in keepers}
        self.snapshots.firsts.update(firsts)
        topics = {stream: self._topics[stream] for stream in firsts if stream in self._topics}
        await self.hub.join_market(self.inbox, topics, self._idle_timeout)
        for keeper in keepers:
            keeper.opened_at = began
            if not keeper.is_retired:
                keeper.ask_for_snapshot()
        pending, patience = set(firsts.values()), self.hub.engine.context.timeout
        while pending:
            done, pending = await asyncio.wait(pending, timeout=_OPENING_STEP)
            self.inbox.raise_if_ended()
            if refusal := next(filter(None, (first.result() for first in done)), None):
                raise refusal
            while not is_read and self._advance():
                pass
            if any(firsts[one.stream] in pending and not one.request for one in keepers):
                patience -= _OPENING_STEP  # its stream is down, so no snapshot is on its way
            if patience < 0:
                raise TransportError("The stream was lost before the book had its snapshot.")

    def _refuse_if_single(self) -> None:
        if self._is_single:
            raise InvalidRequestError("order_book keeps one book. order_books can add and remove.")

    def _set_keepers(self, keepers: dict[str, Keeper]) -> None:
        self.keepers, self.by_symbol = keepers, {one.symbol: one for one in keepers.values()}

    def _forget(self, streams: Collection[str]) -> None:
        for stream in self.keepers.keys() & streams:
            self.keepers[stream].is_retired = True
            self.keepers[stream].withdraw_request()
            if first := self.snapshots.firsts.pop(stream, None):
                first.set_result(None)
        self._set_keepers({s: one for s, one in self.keepers.items() if not one.is_retired})
        self._set_topics({stream: self._topics[stream] for stream in self.keepers})
        self.hub.drop(self.inbox, streams)

    def _advance(self) -> bool:
        """Takes in one piece of news, if there is any."""
        try:
            item = self.inbox.take()
        except Exception:
            for each in self.keepers.values():
                each.shown = each.shown if self.inbox.closed else None
            raise
        if type(item) is not Frame:
            if item is not None:
                self._take_note(item)
            return item is not None
        self._news_at = item.arrived_at
        if (keeper := self.keepers.get(item.stream)) and keeper.opened_at:
            try:
                keeper.take_update(self._format.read(item.data, self._strict), item)
            except DecodeError as error:
                self._take_note(self._misfit_gap(item, error))
        elif not item.stream:  # were it an update, the next one's id would show that
            self._gaps.append(self._misfit_gap(item, None))
        return True

    def _take_note(self, note: object) -> None:
        if type(note) is Overflow:
            note = self._overflow_gap(note)
        if type(note) is Interrupted:
            for keeper in self._open_keepers(note.streams):
                keeper.interrupt()
        elif type(note) is Gap and note.streams:
            self._gaps.append(note)
            for keeper in self._open_keepers(note.streams) if note.end else ():
                keeper.doubt(note.reason)
        elif type(note) is Request:
            for keeper in self._open_keepers([note.stream]):
                if keeper.request is note:
                    self._take_answer(keeper, note)

    def _open_keepers(self, streams: Collection[str]) -> list[Keeper]:
        found = map(self.keepers.get, streams)
        return [keeper for keeper in found if keeper and keeper.opened_at]

    def _take_answer(self, keeper: Keeper, request: Request) -> None:
        if request.refusal is None:
            keeper.take_snapshot(request)
        elif self._is_single:
            keeper.shown = None
            self.inbox.fail(request.refusal)
        else:
            keeper.give_up()
            detail = f"the exchange refused a snapshot of {keeper.symbol}: {request.refusal}"
            self._gaps.append(
                gap_between(self._start(keeper), None, "refused", detail, (keeper.stream,))
            )

    def _report(self, keeper: Keeper, reason: GapReason, detail: str) -> None:
        start, end = self._start(keeper), self.hub.dating.after(time.time())
        self._gaps.append(gap_between(start, end, reason, detail, (keeper.stream,)))

    def _start(self, keeper: Keeper) -> float:
        """A time before whatever the book lacks."""
        dating, topic = self.hub.dating, self._topics.get(keeper.stream, UNKNOWN)
        if keeper.last_frame:
            return dating.before_frame(topic, keeper.last_frame)
        return dating.before(keeper.opened_at or 0)
