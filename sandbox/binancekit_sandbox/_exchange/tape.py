"""What one symbol's market has done: its prices, its public trades and its funding."""

from __future__ import annotations

import itertools
from bisect import bisect_left
from collections import deque
from decimal import Decimal
from operator import attrgetter
from typing import NamedTuple

from binancekit_sandbox._exchange.ledger import FIRST_ID, ZERO
from binancekit_sandbox._exchange.symbols import Symbol

_TRADES_KEPT = 100_000
_TIME = attrgetter("time")


class Turnover(NamedTuple):
    """`value` is in the margin asset, and `taken` is the part that takers bought."""

    volume: Decimal = ZERO
    value: Decimal = ZERO
    trades: int = 0
    taken_volume: Decimal = ZERO
    taken_value: Decimal = ZERO


NO_TURNOVER = Turnover()


class Candle(NamedTuple):
    """`end` is when the next one opens."""

    start: int
    end: int
    open: Decimal
    high: Decimal
    low: Decimal
    close: Decimal
    turnover: Turnover = NO_TURNOVER

    def path(self) -> tuple[Decimal, Decimal, Decimal, Decimal]:
        """A candle that falls visits its high first, and any other its low."""
        if self.close < self.open:
            return self.open, self.high, self.low, self.close
        return self.open, self.low, self.high, self.close


class Trade(NamedTuple):
    id: int
    time: int
    price: Decimal
    quantity: Decimal
    buyer_is_maker: bool


class _Visit(NamedTuple):
    time: int
    price: Decimal
    turnover: Turnover


class Tape:
    """Candles come from price moves alone, so that a replayed one reads back as it was given.

    `since` is when the tape begins: None while the symbol's market data is all made up.
    """

    def __init__(self, symbol: Symbol) -> None:
        self.since: int | None = None
        self.trades: deque[Trade] = deque(maxlen=_TRADES_KEPT)
        self.funding_rate = Decimal("0.0001")
        self.fundings: dict[int, tuple[Decimal, Decimal]] = {}  # by time: rate and mark price
        self._symbol = symbol
        self._visits: list[_Visit] = []
        self._ids = itertools.count(FIRST_ID)

    def restart(self, since: int | None) -> None:
        self.since, self._visits = since, []

    def trade(self, time: int, price: Decimal, quantity: Decimal, buyer_is_maker: bool) -> Trade:
        self.trades.append(Trade(next(self._ids), time, price, quantity, buyer_is_maker))
        return self.trades[-1]

    def rewind(self, time: int, price: Decimal) -> None:
        """Forgets the prices from `time` on. If that is all, the past is made up around `price`."""
        del self._visits[bisect_left(self._visits, time, key=_TIME) :]
        if not self._visits:
            self.since, self._symbol.first_price = time, price

    def visit(self, time: int, price: Decimal, turnover: Turnover) -> None:
        while self._visits and self._visits[-1].time > time:  # the clock was put back
            self._visits.pop()
        self.since = time if self.since is None else min(self.since, time)
        self._visits.append(_Visit(time, price, turnover))

    def covers(self, end: int) -> bool:
        return self.since is not None and end > self.since

    def candle(self, start: int, end: int) -> Candle:
        """It opens at the price that held when it began."""
        first, last = (bisect_left(self._visits, time, key=_TIME) for time in (start, end))
        visits = self._visits[first:last]
        prices = [visit.price for visit in visits]
        if not visits or visits[0].time > start:
            prices.insert(0, self._visits[first - 1].price if first else self._symbol.first_price)
        columns = zip(NO_TURNOVER, *(visit.turnover for visit in visits), strict=True)
        turnover = Turnover._make(map(sum, columns))
        return Candle(start, end, prices[0], max(prices), min(prices), prices[-1], turnover)
