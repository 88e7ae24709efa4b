"""An order book whose snapshots and updates agree."""

from __future__ import annotations

import random
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias

from binancekit_sandbox._exchange.ledger import ZERO
from binancekit_sandbox._exchange.symbols import Symbol

Levels: TypeAlias = Mapping[Decimal, Decimal]
_DEPTH = 50


@dataclass(frozen=True)
class OrderBook:
    """The sandbox's book at one moment: (price, quantity) pairs, best first."""

    last_update_id: int
    bids: list[tuple[Decimal, Decimal]]
    asks: list[tuple[Decimal, Decimal]]


@dataclass(frozen=True)
class BookUpdate:
    """The levels that changed. `previous_id` is the last id of the update before."""

    symbol: Symbol
    first_id: int
    last_id: int
    previous_id: int
    bids: Levels
    asks: Levels


class LiveBook:
    """Made-up levels around the price, and on top of them the orders that rest.

    `linked` is the futures rule: ids jump, and each update names the one before it.
    """

    def __init__(self, symbol: Symbol, seed: int, *, linked: bool) -> None:
        self._symbol = symbol
        self._linked = linked
        self._dice = random.Random(f"{seed} {symbol.name}")
        self._centre = symbol.price
        self._bids = {price: self._quantity() for price in self._prices(-1)}
        self._asks = {price: self._quantity() for price in self._prices(1)}
        self._resting: tuple[Levels, Levels] = {}, {}
        self._last_id = self._published_id = 1000
        self._first_id: int | None = None

    def read(self, limit: int | None = None) -> OrderBook:
        bids = self._shown(0, {**self._bids, **self._resting[0]}).items()
        asks = self._shown(1, {**self._asks, **self._resting[1]}).items()
        return OrderBook(self._last_id, sorted(bids, reverse=True)[:limit], sorted(asks)[:limit])

    def follow(self, bids: Levels, asks: Levels) -> BookUpdate | None:
        """Catches up with the symbol's price, and with the orders that now rest."""
        changes: list[dict[Decimal, Decimal]] = [{}, {}]
        for side, made, resting in ((0, self._bids, bids), (1, self._asks, asks)):
            if self._centre != self._symbol.price:
                prices = dict.fromkeys(self._prices(1 if side else -1))
                changes[side] = {price: ZERO for price in made if price not in prices}
                changes[side] |= {price: self._quantity() for price in prices if price not in made}
            rested = self._resting[side]
            for price in {**rested, **resting}:
                if rested.get(price) != resting.get(price):
                    changes[side].setdefault(price, made.get(price, ZERO))
        self._centre, self._resting = self._symbol.price, (bids, asks)
        return self.update(*changes) if any(changes) else None

    def snapshot(self, limit: int) -> OrderBook:
        # By the futures rule the next update must span the snapshot's id, so it starts here.
        if self._linked:
            self._begin_update()
        return self.read(limit)

    def update(self, bids: Levels, asks: Levels) -> BookUpdate:
        """A quantity of 0 removes a level."""
        for side, changes in ((self._bids, bids), (self._asks, asks)):
            for price, quantity in changes.items():
                if quantity:
                    side[price] = quantity
                else:
                    side.pop(price, None)
        first_id, previous_id = self._begin_update(), self._published_id
        self._last_id = self._published_id = self._last_id + len(bids) + len(asks)
        self._first_id = None
        bids, asks = self._shown(0, bids), self._shown(1, asks)
        return BookUpdate(self._symbol, first_id, self._last_id, previous_id, bids, asks)

    def random_changes(self) -> tuple[Levels, Levels]:
        """Never past a level that a test has set on the other side."""
        best_bid = max(self._bids, default=ZERO)
        best_ask = min(self._asks, default=Decimal("Infinity"))
        bids = {price: size for price, size in self._changes(-1).items() if price < best_ask}
        asks = {price: size for price, size in self._changes(1).items() if price > best_bid}
        return bids, asks

    def _shown(self, side: int, prices: Iterable[Decimal]) -> Levels:
        made, resting = (self._bids, self._asks)[side], self._resting[side]
        return {price: made.get(price, ZERO) + resting.get(price, ZERO) for price in prices}

    def _begin_update(self) -> int:
        if self._first_id is None:
            self._first_id = self._last_id = self._last_id + (3 if self._linked else 1)
        return self._first_id

    def _prices(self, direction: int) -> list[Decimal]:
        best, step = self._symbol.level(direction), direction * self._symbol.tick
        prices = (best + ticks * step for ticks in range(_DEPTH))
        return [price for price in prices if price > 0]

    def _changes(self, direction: int) -> Levels:
        prices = self._prices(direction)
        if not prices:
            return {}
        near, far = self._dice.choice(prices[:3]), self._dice.choice(prices)
        return {
            price: self._quantity() if self._dice.random() < 0.7 else ZERO for price in (near, far)
        }

    def _quantity(self) -> Decimal:
        return self._symbol.step * self._dice.randint(1, 5000)
