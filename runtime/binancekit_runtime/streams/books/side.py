"""The levels of one side of a book."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

# The texts of a price and a quantity, and then their model if they alone cannot make it.
Level: TypeAlias = tuple[Any, ...]


class Side:
    """Levels stay text, and are sorted by their price as a float, which is much cheaper.

    Rounding to a float never swaps two prices: at worst it makes them equal. So texts are compared
    wherever floats are equal, and if two prices ever differ there, the side sorts by `Decimal`.

    A snapshot that fills its limit says nothing of prices past its last one. That is the horizon:
    levels beyond it are not kept, since unknown ones may lie between them.
    """

    def __init__(
        self,
        levels: Sequence[Level],
        limit: int,
        as_model: Callable[[Level], Any],
        *,
        is_bids: bool,
    ) -> None:
        self._as_model = as_model
        self._top: tuple[Level | None, Any] = None, None
        self._is_bids = is_bids
        self._horizon: str | None = None
        if len(levels) >= limit:
            self._horizon = (min if is_bids else max)((level[0] for level in levels), key=Decimal)
        self._fill(float, levels)

    def top(self) -> Any:
        """The best level's model, which is made again only once that level has changed."""
        if not self._keys:
            return None
        level, top = self._levels[self._keys[-1 if self._is_bids else 0]], self._top
        if level is not top[0]:
            top = self._top = level, self._as_model(level)
        return top[1]

    def best(self, count: int | None) -> list[Any]:
        keys = self._keys
        best = keys[: None if count is None else -count - 1 : -1] if self._is_bids else keys[:count]
        return list(map(self._as_model, map(self._levels.__getitem__, best)))

    def knows_fewer_than(self, count: int) -> bool:
        return len(self._keys) < count and self._horizon is not None

    def update(self, changes: Sequence[Level]) -> None:
        """Raises `ValueError` for what is no price or no quantity."""
        keys, levels, key_of = self._keys, self._levels, self._key_of
        lowest, highest = self._lowest, self._highest
        for level in changes:
            price = level[0]
            key = key_of(price)
            known = levels.get(key)
            if known is not None:
                if known[0] != price and Decimal(known[0]) != Decimal(price):
                    return self._sort_exactly(changes)
            elif not lowest < key < highest:
                if not Decimal(price).is_finite():
                    raise ValueError(price)
                if self._horizon is None or key != key_of(self._horizon):
                    continue
                if Decimal(price) != Decimal(self._horizon):
                    return self._sort_exactly(changes)
            quantity = float(level[1])
            if quantity > 0:
                levels[key] = level
                if known is None:
                    insort(keys, key)
            elif quantity != 0:
                raise ValueError(level[1])
            elif known is not None:
                del levels[key], keys[bisect_left(keys, key)]
        return None

    def _sort_exactly(self, changes: Sequence[Level]) -> None:
        """Quantities are absolute, so the changes that were already made can be made again."""
        self._fill(Decimal, [*self._levels.values(), *changes])

    def _fill(self, key_of: Callable[[str], Any], levels: Sequence[Level]) -> None:
        horizon, self._key_of = self._horizon, key_of
        self._lowest = key_of(horizon if horizon and self._is_bids else "-inf")
        self._highest = key_of(horizon if horizon and not self._is_bids else "inf")
        self._keys: list[Any] = []
        self._levels: dict[Any, Level] = {}
        self.update(levels)
