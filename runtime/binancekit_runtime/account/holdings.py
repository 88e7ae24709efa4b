"""Orders, positions and balances, and which of two reports on one of them is the newer."""

from __future__ import annotations

import math
import time
from collections import deque
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal, NamedTuple, TypeAlias

from binancekit_runtime.account.changes import AccountOrder, AccountPosition, Holding
from binancekit_runtime.account.mapping import ZERO, AccountMapping
from binancekit_runtime.protocol.clock import to_seconds

REMEMBERED = 10_000  # ended orders, against their late events
_LONGEST_LAG = 10.0  # seconds by which a query may be behind the events
_DETAILS = ("entry_price", "trigger_price", "client_order_id", "type")

Verdict: TypeAlias = Literal["new", "known", "tied", "doubtful"]


class Span(NamedTuple):
    """A survey lay between these seconds of the exchange's clock. `began` is monotonic."""

    start: float
    end: float
    began: float


def key_of(holding: Holding) -> Hashable:
    if isinstance(holding, AccountOrder):
        return holding.symbol, holding.order_id, holding.is_algo
    if isinstance(holding, AccountPosition):
        return holding.symbol, holding.position_side
    return holding.asset


def is_held(holding: Holding) -> bool:
    if isinstance(holding, AccountOrder):
        return holding.is_open
    return bool(holding.quantity if isinstance(holding, AccountPosition) else holding.total)


def _state_of(holding: Holding) -> tuple[Any, ...]:
    """Without what events and rows round differently, such as an entry price."""
    if isinstance(holding, AccountOrder):
        return holding.status, holding.price, holding.quantity, holding.filled_quantity
    if isinstance(holding, AccountPosition):
        return (holding.quantity,)
    return holding.total, holding.locked


def _has_new_details(row: Holding, held: Holding) -> bool:
    pairs = ((getattr(row, name, None), getattr(held, name, None)) for name in _DETAILS)
    return is_held(row) and any(new is not None and new != old for new, old in pairs)


@dataclass(slots=True)
class _Entry:
    holding: Holding
    progress: tuple[Any, ...]
    stamp: float
    earlier: list[tuple[Any, ...]] = field(default_factory=list)  # states with the same stamp
    kept_at: float = field(default_factory=time.monotonic)

    @property
    def version(self) -> tuple[Any, ...]:
        return self.progress, self.stamp

    def is_newer_than(self, span: Span, lag: float = 0) -> bool:
        """A stamp from before the survey that lies after it is of a clock that was set back."""
        is_credible = self.stamp <= span.end or self.kept_at >= span.began
        return is_credible and self.stamp >= span.start - lag


class Holdings:
    """An order's progress counts before any time, so nothing moves it backwards."""

    def __init__(self, mapping: AccountMapping) -> None:
        self.surveyed_at = -math.inf  # all that happened before this has been seen
        self._mapping = mapping
        self._entries: dict[Hashable, _Entry] = {}
        self._ended: deque[Hashable] = deque()

    def held(self) -> Iterator[Holding]:
        return (entry.holding for entry in self._entries.values() if is_held(entry.holding))

    def order(self, symbol: str, order_id: int) -> Any:
        entry = self._entries.get((symbol, order_id, False))
        return entry and entry.holding

    def filled(self, symbol: str, order_id: int) -> Decimal:
        order = self.order(symbol, order_id)
        return order.filled_quantity if order else ZERO

    def hear(self, holding: Holding) -> tuple[Verdict, bool]:
        """What an event amounts to, and whether it was taken."""
        new, old = self._entry(holding), self._entries.get(key_of(holding))
        is_surveyed = new.stamp < self.surveyed_at
        # An event may list flat positions that it did not touch.
        is_news = isinstance(holding, AccountOrder) or is_held(holding)
        if old is None:
            self._keep(new)
            return "doubtful" if is_surveyed and is_held(holding) else "new", is_news
        state, former = _state_of(holding), _state_of(old.holding)
        if new.version > old.version:
            self._keep(new)
            is_contrary = is_surveyed and state != former and is_held(holding)
            return "doubtful" if is_contrary else "new", is_news or is_held(old.holding)
        if state == former or new.progress < old.progress:
            return "known", False
        if new.version < old.version:  # if by very much, the clock may have been set back
            return "doubtful" if new.stamp < self.surveyed_at - _LONGEST_LAG else "known", False
        if is_surveyed:
            return "known", False
        if state in old.earlier:  # a repeat, or a return to it
            return "doubtful", False
        new.earlier = [*old.earlier, former]
        self._keep(new)
        return "tied", True

    def see(self, holding: Holding, span: Span) -> Literal["news", "details"] | None:
        """Takes a row unless events are ahead of it. Only `news` shows that an event was missed."""
        new, old = self._entry(holding), self._entries.get(key_of(holding))
        if old is None:
            self._keep(new)
            return "news" if is_held(holding) else None
        was_given_up = isinstance(old.holding, AccountOrder) and old.holding.source is None
        if not (new.version > old.version or was_given_up or self._is_outdated(old, new, span)):
            return None
        self._keep(new)
        if _state_of(holding) != _state_of(old.holding):
            return "news"
        return "details" if _has_new_details(holding, old.holding) else None

    def missing(self, listed: set[Hashable], span: Span) -> list[Holding]:
        """What is held here, and would have been listed if the exchange held it."""
        return [
            entry.holding
            for key, entry in self._entries.items()
            if key not in listed and is_held(entry.holding) and not entry.is_newer_than(span)
        ]

    def give_up(self, emptied: Holding) -> None:
        self._keep(self._entry(emptied))

    def _is_outdated(self, old: _Entry, new: _Entry, span: Span) -> bool:
        if new.progress < old.progress:
            # A stop may expire as it triggers, and go on under the same id.
            has_returned = is_held(new.holding) and not is_held(old.holding)
            is_no_older = new.stamp >= old.stamp and new.progress[1] >= old.progress[1]
            return has_returned and is_no_older and not old.is_newer_than(span, _LONGEST_LAG)
        lag = 0 if new.stamp == old.stamp else _LONGEST_LAG
        return not old.is_newer_than(span, lag)

    def _entry(self, holding: Holding) -> _Entry:
        progress: tuple[Any, ...] = ()
        if isinstance(holding, AccountOrder):
            stage = self._mapping.stage(holding.status)
            progress = not holding.is_open, holding.filled_quantity, stage
        return _Entry(holding, progress, to_seconds(holding.time))

    def _keep(self, entry: _Entry) -> None:
        self._entries[key := key_of(entry.holding)] = entry
        if isinstance(entry.holding, AccountOrder) and not entry.holding.is_open:
            self._ended.append(key)
            if len(self._ended) > REMEMBERED:
                oldest = self._entries.get(key := self._ended.popleft())
                if oldest and not is_held(oldest.holding):
                    del self._entries[key]
