"""Merges events and surveys into changes, each once. Nothing here waits or does I/O."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from decimal import Decimal
from typing import Any

from binancekit_runtime.account.audit import Audit
from binancekit_runtime.account.changes import AccountBalance, AccountFill, AccountOrder, Holding
from binancekit_runtime.account.fills import FillLog
from binancekit_runtime.account.holdings import REMEMBERED, Holdings, key_of
from binancekit_runtime.account.mapping import (
    ZERO,
    AccountMapping,
    Transfer,
    UnreadableError,
    emptied,
)
from binancekit_runtime.account.survey import Survey
from binancekit_runtime.events import UnknownEvent
from binancekit_runtime.protocol.clock import to_seconds

_TOO_NEW = 1.0  # seconds for which something may be missing from a query only because it is new


class Merger:
    """`doubt` is told why the events can no longer be trusted. Fills wait to be released."""

    def __init__(self, mapping: AccountMapping, log: FillLog, doubt: Callable[[str], None]) -> None:
        self.holdings = Holdings(mapping)
        self.log = log
        self.audit = Audit(mapping.sides[0]) if mapping.queries("pair") else None
        self._mapping = mapping
        self._doubt = doubt
        self._waiting: list[AccountFill] = []
        self._owed: dict[tuple[str, int], Decimal] = {}  # by order: filled, less its known fills
        self._idless: dict[Hashable, None] = {}
        self._sent_at: dict[str, int] = {}
        self._is_disorderly = False

    @property
    def owed(self) -> list[tuple[str, int]]:
        """The orders that have filled further than their known fills."""
        return [key for key, quantity in self._owed.items() if quantity > 0]

    def forgive(self) -> None:
        for key in self.owed:
            del self._owed[key]

    def begin(self) -> None:
        """What orders had filled at the start is not owed."""
        self._owed.clear()
        for fill in self._waiting:
            order = self.holdings.order(fill.symbol, fill.order_id)
            if not order or fill.time > order.time:
                self._owe(fill.symbol, fill.order_id, -(fill.quantity or ZERO))

    def reconnected(self) -> None:
        self._sent_at.clear()
        self._is_disorderly = False

    def hear(self, kind: str | None, event: Any) -> list[Holding]:
        readings = [reading for reading in self._mapping.readings if reading.event == kind]
        if kind is None or (readings and isinstance(event, UnknownEvent)):
            self._doubt("an event does not fit the spec")
            return []
        if sent_at := getattr(event, "event_time", None):
            self._is_disorderly |= sent_at < self._sent_at.get(kind, 0)
            self._sent_at[kind] = sent_at
        items = []
        for reading in readings:
            try:
                items += self._mapping.read(reading, event, sent_at)
            except UnreadableError as error:
                self._doubt(f"an event does not tell its {error}")
        orders = [item for item in items if isinstance(item, AccountOrder)]
        changes = [item for item in items if self._hear_one(item, orders)]
        if any(self._owed.get((order.symbol, order.order_id), ZERO) > 0 for order in orders):
            self._doubt("an order has filled further than its events showed")
        return changes

    def see(self, survey: Survey) -> tuple[list[Holding], list[Holding], bool]:
        """What a survey changes, what only in details, and whether it answered every question."""
        span, changes, details, is_whole = survey.span, [], [], True
        for row in survey.rows:
            before = self._filled(row)
            if (found := self.holdings.see(row, span)) == "news":
                changes.append(row)
            elif found:
                details.append(row)
            self._note_progress(row, before)
        for held in self.holdings.missing(survey.listed, span):
            if isinstance(held, AccountOrder):
                is_gone = key_of(held) in survey.forgotten
            else:
                is_gone = not 0 < span.start - to_seconds(held.time) < _TOO_NEW
            if is_gone:
                changes.append(emptied(held, survey.time))
                self.holdings.give_up(changes[-1])
            is_whole &= is_gone
        self.holdings.surveyed_at = span.start
        for fill in survey.fills:
            if self.log.add(fill):
                self._accept(fill)
        self.log.advance(survey.checked)
        return changes, details, is_whole

    def release(self, *, only_listed: bool = False) -> list[AccountFill]:
        """Oldest first. Before those that a query has listed, none can be missing."""
        ready: list[AccountFill] = []
        waiting, self._waiting = self._waiting, []
        for fill in waiting:
            is_listed = fill.trade_id <= (self.log.cover(fill.symbol).from_id or 0)
            (ready if is_listed or not only_listed else self._waiting).append(fill)
        return sorted(ready, key=lambda fill: (fill.time, fill.trade_id))

    def unexplained(self, survey: Survey) -> list[Any]:
        balances = [row for row in survey.rows if isinstance(row, AccountBalance)]
        return self.audit.close(balances, survey.time) if self.audit else []

    def _hear_one(self, item: Any, orders: list[AccountOrder]) -> bool:
        if isinstance(item, Transfer):
            if self.audit:
                self.audit.add_transfer(item)
            return False
        if isinstance(item, AccountFill):
            if self.log.add(item) if item.trade_id >= 0 else self._is_new_idless(item, orders):
                self._accept(item)
            return False
        if isinstance(item, AccountOrder):
            self.log.cover(item.symbol)
        before = self._filled(item)
        verdict, is_taken = self.holdings.hear(item)
        self._note_progress(item, before)
        if verdict == "doubtful" or (verdict == "tied" and self._is_disorderly):
            self._doubt("events came out of order")
        return is_taken

    def _is_new_idless(self, fill: AccountFill, orders: list[AccountOrder]) -> bool:
        """An allocation has no trade id, so it is known by how far it took its order."""
        key = fill.symbol, fill.order_id, *(order.filled_quantity for order in orders)
        is_new = key not in self._idless
        self._idless[key] = None
        _trim(self._idless)
        return is_new

    def _accept(self, fill: AccountFill) -> None:
        self._waiting.append(fill)
        self._owe(fill.symbol, fill.order_id, -(fill.quantity or ZERO))
        if self.audit:
            self.audit.fills.append(fill)

    def _filled(self, holding: Holding) -> Decimal:
        if isinstance(holding, AccountOrder):
            return self.holdings.filled(holding.symbol, holding.order_id)
        return ZERO

    def _note_progress(self, holding: Holding, before: Decimal) -> None:
        if isinstance(holding, AccountOrder):
            self._owe(holding.symbol, holding.order_id, self._filled(holding) - before)

    def _owe(self, symbol: str, order_id: int, quantity: Decimal) -> None:
        if left := self._owed.pop((symbol, order_id), ZERO) + quantity:
            self._owed[symbol, order_id] = left
            _trim(self._owed)


def _trim(remembered: dict[Any, Any]) -> None:
    if len(remembered) > REMEMBERED:
        del remembered[next(iter(remembered))]
