"""An order book's levels: one snapshot, and the updates that follow it. No I/O."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from decimal import Decimal
from operator import attrgetter
from typing import Any

from binancekit_runtime.facts import Book


class Side:
    """Levels by rising price.

    A snapshot that fills its limit says nothing of prices past its last one. That is the horizon:
    levels beyond it are not kept, since unknown ones may lie between them.
    """

    def __init__(self, levels: Sequence[Any], limit: int, *, is_bids: bool) -> None:
        self._is_bids = is_bids
        self._levels = sorted(
            (level for level in levels if level.quantity > 0), key=attrgetter("price")
        )
        self._prices: list[Decimal] = [level.price for level in self._levels]
        worst = min if is_bids else max
        self._horizon = worst(level.price for level in levels) if len(levels) >= limit else None

    def best(self, count: int | None) -> list[Any]:
        if self._is_bids:
            return self._levels[: None if count is None else -count - 1 : -1]
        return self._levels[:count]

    def knows_fewer_than(self, count: int) -> bool:
        return self._horizon is not None and len(self._levels) < count

    def update(self, changes: Iterable[Any]) -> None:
        prices, levels, horizon = self._prices, self._levels, self._horizon
        for level in changes:
            price = level.price
            if horizon is not None and (price < horizon if self._is_bids else price > horizon):
                continue
            at = bisect_left(prices, price)
            is_known = at < len(prices) and prices[at] == price
            if level.quantity > 0:
                if is_known:
                    levels[at] = level
                else:
                    prices.insert(at, price)
                    levels.insert(at, level)
            elif is_known:
                del prices[at], levels[at]


class Depth:
    def __init__(self, facts: Book, snapshot: Any) -> None:
        self.bids = Side(snapshot.bids, facts.limit, is_bids=True)
        self.asks = Side(snapshot.asks, facts.limit, is_bids=False)
        self.last_update_id: int = snapshot.last_update_id
        self._linked = facts.sequence == "linked"
        self._is_fresh = True

    def has(self, update: Any) -> bool:
        return bool(update.final_update_id <= self.last_update_id)

    def is_followed_by(self, update: Any) -> bool:
        """For an update that it does not have. A snapshot may fall in the middle of one."""
        if not self._linked:
            return bool(update.first_update_id <= self.last_update_id + 1)
        if self._is_fresh:
            return bool(update.previous_update_id <= self.last_update_id)
        return bool(update.previous_update_id == self.last_update_id)

    def apply(self, update: Any) -> None:
        self.bids.update(update.bids)
        self.asks.update(update.asks)
        self.last_update_id, self._is_fresh = update.final_update_id, False

    def knows_fewer_than(self, count: int) -> bool:
        return self.bids.knows_fewer_than(count) or self.asks.knows_fewer_than(count)
