"""The rows behind the operations that page: seeded, loaded by a test, or from the ledger."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from binancekit_generator.problems import suggest
from binancekit_generator.spec.model import Endpoint, Product
from binancekit_sandbox._exchange.clock import DAY, HOUR
from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._markets.seeded import Seeded, crowded_times, opening_times
from binancekit_sandbox._wire import order_facts
from binancekit_sandbox._wire.keys import MAIN_ACCOUNT
from binancekit_sandbox._wire.shapes import Scene, Shapes

GivenRow: TypeAlias = int | Mapping[str, Any] | Sequence[Any]
_MOST_READ = 200_000
_FIRST_NUMBER = 101  # above the ids in the spec's examples


class Row(NamedTuple):
    """Its facts are only worked out if it is asked for."""

    time: int
    id: int
    facts: Callable[[], Any]


@dataclass(frozen=True)
class Series:
    """One kind of row. `count` rows are seeded over `span`, unless they are `periodic`."""

    make: Callable[[Seeded, int, int], Any] | None = None
    time_field: str = "time"
    id_field: str = ""
    count: int = 0
    span: int = 0
    periodic: bool = False
    own: bool = False


KLINES = tuple(
    f"get_{kind}klines"
    for kind in ("", "ui_", "continuous_", "index_price_", "mark_price_", "premium_index_")
)
STATISTICS = (
    "get_long_short_ratio",
    "get_top_account_ratio",
    "get_top_position_ratio",
    "get_open_interest_history",
    "get_taker_volume",
    "get_basis",
)
_TRADES = Series(Seeded.trade, "time", "id", 3000, 72 * HOUR)
SERIES = {
    **dict.fromkeys(KLINES, Series(Seeded.kline, periodic=True)),
    **dict.fromkeys(STATISTICS, Series(Seeded.statistic, "timestamp", periodic=True)),
    "get_funding_rates": Series(Seeded.funding_rate, "fundingTime", periodic=True),
    "get_agg_trades": Series(Seeded.agg_trade, "T", "a", 3000, 72 * HOUR),
    "get_trades": _TRADES,
    "get_historical_trades": _TRADES,
    "get_my_trades": Series(Seeded.trade, "time", "id", 1500, 120 * DAY, own=True),
    "get_orders": Series(Seeded.order, "time", "orderId", 1500, 120 * DAY, own=True),
    "get_income": Series(Seeded.income, "time", "", 1500, 120 * DAY, own=True),
    "get_algo_orders": Series(own=True),
    "get_order_lists": Series(own=True),
}


class Source(NamedTuple):
    """`account` is empty for public data, and `interval` for all but klines and statistics."""

    endpoint: Endpoint
    symbol: Symbol
    account: str
    interval: str

    @property
    def operation(self) -> str:
        return self.endpoint.name

    @property
    def key(self) -> tuple[str, ...]:
        return self.operation, self.symbol.name, self.account, self.interval


class History:
    def __init__(self, product: Product, exchange: Exchange, shapes: Shapes) -> None:
        self._product = product
        self._exchange = exchange
        self._shapes = shapes
        self._started = self._exchange.clock.now()
        self._stored: dict[tuple[str, ...], list[Row]] = {}

    def source(self, operation: str, symbol: Symbol, interval: str | None, account: str) -> Source:
        product = self._product
        endpoint = product.operation(operation) if operation in SERIES else None
        if endpoint is None:
            known = [name for name in SERIES if product.operation(name)]
            raise ValueError(
                f"{product.name} has no history {operation!r}. {suggest(operation, known)}"
            )
        param = endpoint.param("interval") or endpoint.param("period")
        if interval not in (param.values if param else [None]):
            choices = f"one of {', '.join(param.values)}" if param else "left out"
            raise ValueError(f"for {operation}, interval must be {choices}")
        return Source(endpoint, symbol, account if SERIES[operation].own else "", interval or "")

    def read(self, source: Source, start: int, end: int) -> list[Any]:
        rows = self.rows(source, start, end, _MOST_READ + 1, last=False)
        if len(rows) > _MOST_READ:
            raise ValueError(f"that is over {_MOST_READ:,} rows; narrow it with start and end")
        facts = [row.facts() for row in sorted(rows, key=lambda row: row.time)]
        scene = Scene([source.symbol], {}, self._exchange.clock.now())
        return list(self._shapes.build(source.endpoint.returns[-1].type, facts, scene))

    def load(self, source: Source, given: Iterable[GivenRow]) -> None:
        series = SERIES[source.operation]
        timed = sorted(((_time_of(series, row), row) for row in given), key=lambda pair: pair[0])
        rows = []
        for number, (time, stated) in enumerate(timed, _FIRST_NUMBER):
            if isinstance(stated, Mapping):
                number = stated.get(series.id_field, number)
            row = self._row(source, number, time)
            rows.append(
                row
                if isinstance(stated, int)
                else row._replace(facts=partial(_merged, row, stated))
            )
        self._stored[source.key] = rows

    def rows(self, source: Source, start: int, end: int, most: int, *, last: bool) -> list[Row]:
        """Those from `start` to `end`, both included. Periodic rows never run out, so only the
        first or `last` `most` of them are given."""
        series = SERIES[source.operation]
        if series.periodic and source.key not in self._stored:
            times = opening_times(source.interval or "8h", self._exchange.clock.now())
            times = times[bisect_left(times, start) : bisect_right(times, end)]
            return [
                self._row(source, 0, time) for time in (times[-most:] if last else times[:most])
            ]
        if source.key not in self._stored and self._is_seeded(source):
            times = crowded_times(self._exchange.seed, series.count, series.span, self._started)
            self.load(source, times)
        rows = [*self._stored.get(source.key, ()), *self._from_ledger(source)]
        return [row for row in rows if start <= row.time <= end]

    def _is_seeded(self, source: Source) -> bool:
        """An account's past is only seeded on one symbol, which leaves the others clean."""
        first_symbol = next(iter(self._exchange.symbols))
        return not source.account or (source.account, source.symbol.name) == (
            MAIN_ACCOUNT,
            first_symbol,
        )

    def _row(self, source: Source, number: int, time: int) -> Row:
        make = SERIES[source.operation].make
        if make is None:
            raise ValueError(f"{source.operation} only lists what was placed on the sandbox")
        seeded = Seeded(self._exchange.seed, source.symbol, source.interval)
        return Row(time, number, partial(make, seeded, number, time))

    def _from_ledger(self, source: Source) -> Iterable[Row]:
        ledger, symbol, owner = (
            self._exchange.ledger,
            source.symbol,
            (source.account, source.symbol.name),
        )
        if source.operation == "get_my_trades":
            for fill in ledger.fills:
                if (fill.order.account, fill.order.symbol) == owner:
                    yield Row(
                        fill.time, fill.trade_id, partial(order_facts.trade_facts, fill, symbol)
                    )
        elif source.operation == "get_order_lists":
            for held in ledger.lists.values():
                if ((leg := held.orders[0]).account, leg.symbol) == owner:
                    yield Row(leg.time, held.list_id, partial(order_facts.list_facts, held, symbol))
        elif source.operation in ("get_orders", "get_algo_orders"):
            algo = source.operation == "get_algo_orders"
            view = order_facts.algo_facts if algo else order_facts.queried_facts
            for order in ledger.orders.values():
                if (order.account, order.symbol) == owner and order.is_algo == algo:
                    yield Row(order.time, order.order_id, partial(view, order, symbol))


def _time_of(series: Series, row: GivenRow) -> int:
    is_kline = series.make is Seeded.kline
    time: object = row
    if isinstance(row, Mapping) and not is_kline:
        time = row.get(series.time_field)
    elif isinstance(row, list | tuple) and row and is_kline:
        time = row[0]
    if not isinstance(time, int):
        form = (
            "a list that starts with one"
            if is_kline
            else f"a dict with one as {series.time_field!r}"
        )
        raise ValueError(f"a row is a time in milliseconds, or {form}; not {row!r:.80}")
    return time


def _merged(row: Row, stated: Any) -> Any:
    made = row.facts()
    return {**made, **stated} if isinstance(made, dict) else [*stated, *made[len(stated) :]]
