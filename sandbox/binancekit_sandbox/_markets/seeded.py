"""Made-up rows of history, the same for the same seed."""

from __future__ import annotations

import random
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from binancekit_sandbox._exchange.clock import (
    DAY,
    length_of,
    month_start,
    period_of,
)
from binancekit_sandbox._exchange.ledger import Charges, Fill, Order
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._wire import order_facts
from binancekit_sandbox._wire.facts import Facts

_INCOME_TYPES = ("REALIZED_PNL", "COMMISSION", "FUNDING_FEE")


def crowded_times(seed: int, count: int, span: int, until: int) -> list[int]:
    """Ascending times in the `span` before `until`, of which many are equal."""
    dice = random.Random(seed)
    times: list[int] = []
    while len(times) < count:
        times += [until - dice.randint(1, span)] * dice.choice((1, 1, 1, 1, 2, 3, 5, 20))
    return sorted(times[:count])


def opening_times(interval: str, since: int, now: int) -> Sequence[int]:
    """Of every period that opens from `since` on, the running one included."""
    if interval.endswith("M"):
        years = range(1969 + since // (365 * DAY), 1971 + now // (365 * DAY))
        starts = (month_start(year, month) for year in years for month in range(1, 13))
        return [start for start in starts if since <= start <= now]
    return range(period_of(interval, since - 1)[1], now + 1, length_of(interval))


@dataclass(frozen=True)
class Seeded:
    """Each method gives the row with that number and time."""

    seed: int
    symbol: Symbol
    interval: str = "1m"

    def statistic(self, _: int, time: int) -> Facts:
        """The figures of every kind at once, of which each reply takes its own."""
        symbol, price, index = self.symbol, self._price(time), self._price(time - 1)
        long = Decimal(3000 + self._roll(time, 4000)) / 10_000
        bought, sold = self._quantity(time), self._quantity(time - 1)
        return {
            "timestamp": time,
            "symbol": symbol.name,
            "pair": symbol.pair,
            "longShortRatio": round(long / (1 - long), 4),
            **dict.fromkeys(("longAccount", "longPosition"), long),
            **dict.fromkeys(("shortAccount", "shortPosition"), 1 - long),
            "sumOpenInterest": bought + sold,
            "sumOpenInterestValue": symbol.worth(price, bought + sold),
            **dict.fromkeys(("buyVol", "takerBuyVol"), bought),
            **dict.fromkeys(("sellVol", "takerSellVol"), sold),
            "takerBuyVolValue": symbol.worth(price, bought),
            "takerSellVolValue": symbol.worth(price, sold),
            "buySellRatio": round(bought / sold, 4),
            "futuresPrice": price,
            "indexPrice": index,
            "basis": price - index,
            "basisRate": round((price - index) / index, 4),
        }

    def kline(self, _: int, time: int) -> list[object]:
        ends = period_of(self.interval, time)[1]
        opening, closing, volume = self._price(time), self._price(ends), 2 * self._quantity(time)
        high = max(opening, closing) + self.symbol.tick
        low = max(min(opening, closing) - self.symbol.tick, self.symbol.tick)
        value = self.symbol.worth(closing, volume)
        trades = 1 + self._roll(time, 500)
        taken = [volume / 2, self.symbol.worth(closing, volume / 2)]
        return [time, opening, high, low, closing, volume, ends - 1, value, trades, *taken, "0"]

    def agg_trade(self, number: int, time: int) -> Facts:
        trade = {"p": self._price(time), "q": self._quantity(number), "m": number % 2 == 0}
        return {"a": number, "f": number, "l": number, "T": time, "M": True, **trade}

    def trade(self, number: int, time: int) -> Facts:
        order = self._order(number, time)
        free = Charges(self.symbol.margin_asset)
        fill = Fill(
            number, order, order.price, order.quantity, order.executed_value, time, True, free
        )
        public = {
            "isBuyerMaker": order.side == "BUY",
            "takerSign": -1 if order.side == "BUY" else 1,
        }
        return {**order_facts.trade_facts(fill, self.symbol), **public}

    def order(self, number: int, time: int) -> Facts:
        return order_facts.queried_facts(self._order(number, time), self.symbol)

    def funding_rate(self, _: int, time: int) -> Facts:
        rate = Decimal(self._roll(time, 20_001) - 5000).scaleb(-8)
        return {
            "symbol": self.symbol.name,
            "fundingTime": time,
            "fundingRate": rate,
            "markPrice": self._price(time),
        }

    def income(self, number: int, time: int) -> Facts:
        # As on the exchange, a tranId is unique only within its type.
        transaction, kind = divmod(number, len(_INCOME_TYPES))
        return {
            "symbol": self.symbol.name,
            "incomeType": _INCOME_TYPES[kind],
            "income": Decimal(self._roll(number, 2001) - 1000).scaleb(-4),
            "asset": self.symbol.margin_asset,
            "info": "",
            "time": time,
            "id": number,
            "tranId": transaction,
            "tradeId": "",
        }

    def _order(self, number: int, time: int) -> Order:
        price, quantity = self._price(time), self._quantity(number)
        side = "BUY" if self._roll(number, 2) else "SELL"
        return Order(
            order_id=number,
            client_order_id=f"history{number}",
            account="",
            symbol=self.symbol.name,
            side=side,
            type="LIMIT",
            status="FILLED",
            price=price,
            quantity=quantity,
            time=time,
            update_time=time,
            executed_quantity=quantity,
            average_price=price,
            executed_value=self.symbol.worth(price, quantity),
            params={"side": side, "type": "LIMIT"},
        )

    def _roll(self, what: int, sides: int) -> int:
        return zlib.crc32(f"{what} {self.seed} {self.symbol.name}".encode()) % sides

    def _price(self, time: int) -> Decimal:
        """Within a hundredth of the symbol's price."""
        price = self.symbol.first_price * (99_000 + self._roll(time, 2001)) / 100_000
        return max(price // self.symbol.tick, Decimal(1)) * self.symbol.tick

    def _quantity(self, what: int) -> Decimal:
        return self.symbol.step * (1 + self._roll(what, 1000))
