"""Keeps the account on the event loop, so that it heals whether or not anyone is reading."""

from __future__ import annotations

import asyncio
import logging
import time
from collections import deque
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from typing import Any

from binancekit_runtime.account.changes import AccountSynced
from binancekit_runtime.account.fills import FillLog
from binancekit_runtime.account.holdings import Span
from binancekit_runtime.account.mapping import AccountMapping
from binancekit_runtime.account.merger import Merger
from binancekit_runtime.account.survey import Survey
from binancekit_runtime.credentials import Credentials
from binancekit_runtime.errors import BinanceError
from binancekit_runtime.events import Gap, GapReason
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.history.errors import IncompleteHistoryError
from binancekit_runtime.streams.arrivals.dating import gap_between
from binancekit_runtime.streams.arrivals.frame import Frame, Interrupted
from binancekit_runtime.streams.arrivals.inbox import Inbox, Sleeper
from binancekit_runtime.streams.errors import LASTING, QueueOverflowError
from binancekit_runtime.streams.sources import UserSource
from binancekit_runtime.transport.socket_link import event_type_of

_CHECK_SECONDS = 60.0
_BUDGET_SHARE = 0.1  # of the weight limit, for checks at the default pace and for tries that go on
_GRACE_SECONDS = 1.0  # for events that were on their way during a check
_STEADY_SECONDS = 2.0
_LONGEST_PAUSE = 10.0
_TRIES_FOR_FILLS = 5
_TRIES_TO_OPEN = 4

logger = logging.getLogger("binancekit")


class ChangeInbox(Inbox):
    """The connection's frames and notes go to `hear`. The reader gets what is `told`."""

    hear: Callable[[object], None]

    def __init__(self, streams: tuple[str, ...], max_queue: int) -> None:
        super().__init__(streams, max_queue)
        self._batches: deque[Sequence[object]] = deque()

    def put(self, frame: Frame) -> None:
        self.note(frame)

    def note(self, note: object) -> None:
        try:
            if not (self._error or self.closed):
                self.hear(note)
        except Exception as error:  # it must reach the reader, and not the connection
            self.fail(error)

    def tell(self, changes: Sequence[object]) -> None:
        """One event or survey counts once towards `max_queue`, however much it changed."""
        if len(self._batches) >= self._max_queue:
            problem = f"The unread changes outran max_queue={self._max_queue}"
            self.fail(QueueOverflowError(f"{problem}. Open it again with since=resume_point."))
        elif changes and not self._error:
            self._batches.append(changes)
            self._wake()

    def take(self) -> object:
        failed = self._error  # read first: what came before it is then all in sight
        if self._batches and not self._staged:
            self._staged += self._batches.popleft()
        return super().take() if self._staged or failed or self.closed else None

    def wake_on_news(self, sleeper: Sleeper) -> None:
        super().wake_on_news(sleeper)
        if self._batches:
            self._wake()


class Keeper:
    def __init__(
        self,
        events: UserSource,
        inbox: ChangeInbox,
        mapping: AccountMapping,
        keys: Credentials,
        log: FillLog,
        check_every: float | None,
    ) -> None:
        self.merger = Merger(mapping, log, self._doubt)
        self.first_point = ""
        self._events, self._inbox, self._mapping, self._keys = events, inbox, mapping, keys
        self._check_every = check_every
        self._has_begun = self.is_synced = self._is_cut_off = self._is_mute = False
        self._doubted = asyncio.Event()
        self._tries = self._tries_for_fills = self._weight = self._opened_at = 0
        self._previous: Span | None = None
        self._synced_at = self._checked_at = 0.0
        inbox.hear = self._hear

    async def open(self, symbols: Collection[str]) -> None:
        """Subscribes, and takes the first survey. Of that, the reader is told only the fills."""
        log = self.merger.log
        if not log.since:
            await (clock := self._new_survey()).read_clock()
            log.since = round(clock.span.start * 1000) + 1
        for symbol in symbols:
            log.cover(symbol)
        self.first_point, self._opened_at = log.written(), log.since
        await UserSource.open(self._events)
        for tries in range(1, _TRIES_TO_OPEN + 1):
            *_, is_whole = self.merger.see(survey := await self._survey(symbols))
            self.merger.begin()
            self.is_synced = is_whole and not (self._doubted.is_set() or self._is_cut_off)
            self._inbox.tell([*self.merger.release(only_listed=not self.is_synced), survey.checked])
            if self.is_synced or tries == _TRIES_TO_OPEN:
                break
            await asyncio.sleep(backoff(tries))
        self.merger.unexplained(survey)
        self._has_begun = True

    async def run(self) -> None:
        while True:
            await self._rest()
            try:
                await self._catch_up()
            except (*LASTING, IncompleteHistoryError):
                self._inbox.tell(self.merger.release())
                raise
            except BinanceError as error:
                logger.warning("Could not check the local account, and will try again: %s", error)
                self._doubt("it could not be checked against the exchange", "refused")

    async def _rest(self) -> None:
        if self.is_synced or self._is_cut_off:
            with suppress(TimeoutError):
                async with asyncio.timeout(self._pace()):
                    await self._doubted.wait()
        if not self.is_synced:
            self._tries += 1
            longest = max(_LONGEST_PAUSE, self._affordable_pause())
            await asyncio.sleep(backoff(self._tries, first=0.05, longest=longest))

    def _pace(self) -> float:
        return self._check_every or max(_CHECK_SECONDS, self._affordable_pause())

    def _affordable_pause(self) -> float:
        buckets = self._events.hub.engine.context.profile.limits.buckets
        costs = [self._weight / b.limit * b.window for b in buckets if b.counts == "weight"]
        return max(costs, default=0) / _BUDGET_SHARE

    async def _catch_up(self) -> None:
        merger = self.merger
        if self._is_mute:
            self._events.hub.drop(self._inbox)
            await UserSource.open(self._events)
            self._is_mute = self._is_cut_off = False
            merger.reconnected()
        survey = await self._survey(())
        if self.is_synced:
            await asyncio.sleep(_GRACE_SECONDS)
        holdings, details, is_whole = merger.see(survey)
        is_whole &= self._has_all_fills() and not (self._doubted.is_set() or self._is_cut_off)
        fills = merger.release(only_listed=not is_whole)
        if self.is_synced and (holdings or fills or not is_whole):
            self._is_mute = True
            self._doubt("a check found changes that no event had told of", "silent")
        changes: list[object] = [*fills, survey.checked, *holdings, *details]
        if is_whole and not self._is_mute:
            changes += merger.unexplained(survey)
            self._checked_at = survey.span.start
            if not self.is_synced:
                self.is_synced, self._synced_at = True, time.monotonic()
                changes.append(AccountSynced(time=survey.time))
        self._inbox.tell(changes)

    def _has_all_fills(self) -> bool:
        """The list of trades can lag behind the orders, and it never shows an allocation."""
        owed = self.merger.owed
        self._tries_for_fills = self._tries_for_fills + 1 if owed else 0
        if self._tries_for_fills >= _TRIES_FOR_FILLS:
            logger.warning("The exchange does not list every fill of these orders: %s", owed)
            self.merger.forgive()
            self._tries_for_fills = 0
        return not self._tries_for_fills

    def _new_survey(self) -> Survey:
        return Survey(self._events.hub.engine, self._mapping, self._keys)

    async def _survey(self, given: Collection[str]) -> Survey:
        self._doubted.clear()
        merger, survey = self.merger, self._new_survey()
        try:
            await survey.read_clock()
            if self._previous:
                survey.follow_leap(self._previous, self._opened_at)
            await survey.take(merger.holdings, merger.log, merger.audit)
        finally:
            self._weight = survey.weight
        survey.drop_refused(merger.log, given)
        self._previous, self._checked_at = survey.span, self._checked_at or survey.span.start
        return survey

    def _hear(self, note: Any) -> None:
        if type(note) is Frame:
            holdings = self.merger.hear(event_type_of(note.data), self._events.read(note))
            self._tell([*(self.merger.release() if self.is_synced else ()), *holdings])
        elif type(note) in (Gap, Interrupted):
            self.is_synced, self._is_cut_off = False, getattr(note, "end", None) is None
            if not self._is_cut_off:
                self._tries = 0
                self.merger.reconnected()
                self._doubted.set()
            self._tell([note])

    def _doubt(self, detail: str, reason: GapReason = "sequence") -> None:
        self._doubted.set()
        if self.is_synced:
            self.is_synced = False
            if time.monotonic() > self._synced_at + _STEADY_SECONDS:
                self._tries = 0
            end = self._events.hub.dating.after(time.time())
            start = min(self._checked_at, end)
            self._tell([gap_between(start, end, reason, detail, self._inbox.streams)])

    def _tell(self, changes: list[Any]) -> None:
        if changes and self._has_begun:
            self._inbox.tell(changes)
