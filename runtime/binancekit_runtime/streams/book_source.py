"""Keeps a book in step with its updates. The book changes only while its reader asks for more."""

from __future__ import annotations

import asyncio
import logging
import time
from collections import deque
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from typing import Any, NamedTuple

from binancekit_runtime.engine.requests import MAX_ATTEMPTS
from binancekit_runtime.errors import ApiError, BinanceError
from binancekit_runtime.events import Gap, GapReason
from binancekit_runtime.facts import Book
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.streams.depth import Depth
from binancekit_runtime.streams.errors import LASTING
from binancekit_runtime.streams.hub import Hub
from binancekit_runtime.streams.inbox import INTERRUPTED, Frame, gap_between
from binancekit_runtime.streams.line import LONGEST_PAUSE
from binancekit_runtime.streams.names import Topic
from binancekit_runtime.streams.sources import MarketSource

_BEHIND_SECONDS = 0.5  # a reader who is further behind gets all that is waiting in one step
_MOST_UPDATES = 10_000  # kept for an awaited snapshot, which must be newer than the oldest
_THIN_SHARE = 0.25  # of the snapshot's levels; with fewer left, the next snapshot is fetched
_NO_NUMBER = (TypeError, ArithmeticError)  # an empty text or NaN, where a number belongs

logger = logging.getLogger("binancekit")


class _Snapshot(NamedTuple):
    request: object
    book: Any
    arrived_at: float


class BookSource(MarketSource):
    """`depth` is `None` while the book is not in step. `poll` gives `view` for every change."""

    view: object
    _hub: Hub

    def __init__(
        self, facts: Book, topics: Mapping[str, Topic], snapshot: Call, max_queue: int
    ) -> None:
        super().__init__(topics, max_queue)
        self.depth: Depth | None = None
        self.last_update_id = 0
        self._facts = facts
        self._snapshot = snapshot
        self._request: object | None = None  # stands for the one snapshot that would be taken
        self._requests_in_a_row = 0
        self._since_request: deque[Any] = deque(maxlen=_MOST_UPDATES)
        self._unapplied: deque[Any] = deque()
        self._gaps: deque[Gap] = deque()
        self._changed = False
        self._news_at = self._in_step_at = time.time()

    async def open(self, hub: Hub) -> None:
        await super().open(hub)
        self.inbox.raise_if_ended()
        self._hub, self._request = hub, object()
        await asyncio.wait([hub.work_for(self.inbox, self._fetch(self._request, is_first=True))])
        self.inbox.raise_if_ended()
        while self.depth is None and self._advance():
            pass

    def poll(self) -> Any:
        if self.inbox.closed:
            self.inbox.raise_if_ended()
        is_behind = False
        while not self._gaps:
            if self._changed:
                is_behind = is_behind or time.time() - self._news_at > _BEHIND_SECONDS
            if (self._changed and not is_behind) or not self._advance():
                break
        if self._gaps:
            return self._gaps.popleft()
        changed, self._changed = self._changed, False
        return self.view if changed else None

    def _advance(self) -> bool:
        """Takes in one piece of news, if there is any."""
        try:
            item = self._unapplied.popleft() if self._unapplied else self.inbox.take()
        except Exception:
            self.depth = None
            raise
        if type(item) is Frame:
            item, self._news_at = self._read(item), self.inbox.arrived_at
        try:
            if item is INTERRUPTED:
                self._requests_in_a_row = 0
                self._discard()
            elif isinstance(item, Gap):
                self._take_gap(item)
            elif isinstance(item, _Snapshot):
                self._take_snapshot(item)
            elif item is not None:
                self._take_update(item)
        except _NO_NUMBER:
            self._since_request.clear()
            self._lose_step("undecodable", "a price, quantity or id is no number")
        return item is not None

    def _take_gap(self, gap: Gap) -> None:
        self._gaps.append(gap)
        # After an overflow there are updates, whose ids show if the awaited snapshot will do.
        if gap.end is not None and (self.depth or gap.reason != "overflow"):
            self._discard()
            self._ask_for_snapshot()

    def _take_update(self, update: Any) -> None:
        depth = self.depth
        if depth and not depth.has(update):
            if depth.is_followed_by(update):
                depth.apply(update)
                self._requests_in_a_row = 0
                self._show(depth)
            else:
                self._lose_step("sequence", f"the update after {depth.last_update_id} is missing")
        if self._request:
            self._since_request.append(update)

    def _take_snapshot(self, snapshot: _Snapshot) -> None:
        if snapshot.request is not self._request:
            return
        depth, updates = Depth(self._facts, snapshot.book), self._since_request.copy()
        # The book never steps back, unless the exchange insists, as after a testnet's reset.
        insists = self.depth is None and self._requests_in_a_row > MAX_ATTEMPTS
        floor = 0 if insists else self.last_update_id
        while updates:
            if not depth.has(updates[0]):
                if depth.last_update_id >= floor or not depth.is_followed_by(updates[0]):
                    break
                depth.apply(updates[0])
            updates.popleft()
        if depth.last_update_id < floor or (updates and not depth.is_followed_by(updates[0])):
            self._ask_for_snapshot()
            return
        self._request, self._unapplied, self._news_at = None, updates, snapshot.arrived_at
        self._since_request.clear()
        self._show(depth)

    def _show(self, depth: Depth) -> None:
        self.depth, self.last_update_id, self._changed = depth, depth.last_update_id, True
        self._in_step_at = self._news_at
        if depth.knows_fewer_than(1):
            self._lose_step("depth", "the price moved past all the levels of the snapshot")
        elif not self._request and depth.knows_fewer_than(int(self._facts.limit * _THIN_SHARE)):
            self._ask_for_snapshot()

    def _lose_step(self, reason: GapReason, detail: str) -> None:
        gap = gap_between(self._in_step_at, time.time(), reason, detail, self.inbox.streams)
        self._take_gap(gap)

    def _discard(self) -> None:
        self._changed = self._changed or self.depth is not None
        self.depth = self._request = None

    def _ask_for_snapshot(self) -> None:
        request = self._request = object()
        pause = self._requests_in_a_row and backoff(self._requests_in_a_row, longest=LONGEST_PAUSE)
        self._requests_in_a_row += 1

        def start() -> None:
            if not self.inbox.closed:
                self._hub.work_for(self.inbox, self._fetch(request, pause))

        with suppress(RuntimeError):  # the client was closed, and its loop with it
            self._hub.loop.call_soon_threadsafe(start)

    async def _fetch(self, request: object, pause: float = 0, *, is_first: bool = False) -> None:
        """Runs on the event loop, so that a reader can time out or leave meanwhile."""
        engine = self._hub.engine
        for failures in count(1):
            await asyncio.sleep(pause)
            try:
                book = await engine.perform(engine.rest, self._snapshot)
            except Exception as error:
                if is_first or not _may_pass(error):
                    self.inbox.fail(error)
                    return
                logger.warning("Could not fetch a book's snapshot, and will try again: %s", error)
                pause = backoff(failures, longest=LONGEST_PAUSE)
            else:
                self.inbox.note(_Snapshot(request, book, time.time()))
                return


def _may_pass(error: Exception) -> bool:
    """A plain refusal will not: the symbol is no longer listed."""
    is_refusal = type(error) is ApiError and error.status == 400
    return isinstance(error, BinanceError) and not (is_refusal or isinstance(error, LASTING))
