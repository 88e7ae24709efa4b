"""The rows behind the operations that page: seeded, loaded by a test, or from the ledger."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from binancekit_generator.problems import suggest
from binancekit_generator.spec.model import Endpoint, Product
from binancekit_sandbox._exchange.clock import DAY, HOUR, period_of
from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.symbols import LISTED_AT, Symbol
from binancekit_sandbox._markets.seeded import Seeded, crowded_times, opening_times
from binancekit_sandbox._wire import market_facts, order_facts
from binancekit_sandbox._wire.account_facts import income_facts
from binancekit_sandbox._wire.keys import MAIN_ACCOUNT
from binancekit_sandbox._wire.roles import Roles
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


# By role.
SERIES = {
    "get_klines": Series(Seeded.kline, periodic=True),
    "get_premium_index_klines": Series(Seeded.kline, periodic=True),
    "get_statistics": Series(Seeded.statistic, "timestamp", periodic=True),
    "get_funding_rates": Series(Seeded.funding_rate, "fundingTime", periodic=True),
    "get_agg_trades": Series(Seeded.agg_trade, "T", "a", 3000, 72 * HOUR),
    "get_trades": Series(Seeded.trade, "time", "id", 3000, 72 * HOUR),
    "get_my_trades": Series(Seeded.trade, "time", "id", 1500, 120 * DAY, own=True),
    "get_orders": Series(Seeded.order, "time", "orderId", 1500, 120 * DAY, own=True),
    "get_income": Series(Seeded.income, "time", "", 1500, 120 * DAY, own=True),
    "get_algo_orders": Series(own=True),
    "get_order_lists": Series(own=True),
}


class Source(NamedTuple):
    """`account` is empty for public data, and `interval` for all but klines and statistics."""

    endpoint: Endpoint
    role: str
    symbol: Symbol
    account: str
    interval: str

    @property
    def key(self) -> tuple[str, ...]:
        return self.endpoint.name, self.symbol.name, self.account, self.interval


class History:
    def __init__(self, product: Product, roles: Roles, exchange: Exchange, shapes: Shapes) -> None:
        self._product = product
        self._exchange = exchange
        self._shapes = shapes
        self._roles = roles
        self._started = self._exchange.clock.now()
        self._stored: dict[tuple[str, ...], list[Row]] = {}

    def source(self, operation: str, symbol: Symbol, interval: str | None, account: str) -> Source:
        product = self._product
        endpoint = product.operation(operation)
        role = endpoint and self._roles.of(endpoint)
        if endpoint is None or role is None or role not in SERIES:
            known = [one.name for one in product.endpoints if self._roles.of(one) in SERIES]
            raise ValueError(
                f"{product.name} has no history {operation!r}. {suggest(operation, known)}"
            )
        param = endpoint.param("interval") or endpoint.param("period")
        if interval not in (param.values if param else [None]):
            choices = f"one of {', '.join(param.values)}" if param else "left out"
            raise ValueError(f"for {operation}, interval must be {choices}")
        return Source(endpoint, role, symbol, account if SERIES[role].own else "", interval or "")

    def read(self, source: Source, start: int, end: int) -> list[Any]:
        rows = self.rows(source, start, end, _MOST_READ + 1, last=False)
        if len(rows) > _MOST_READ:
            raise ValueError(f"that is over {_MOST_READ:,} rows; narrow it with start and end")
        facts = self._roles.own_facts([row.facts() for row in sorted(rows, key=lambda r: r.time)])
        scene = Scene([source.symbol], {}, self._exchange.clock.now())
        return list(self._shapes.build(source.endpoint.returns[-1].type, facts, scene))

    def load(self, source: Source, given: Iterable[GivenRow]) -> None:
        series = SERIES[source.role]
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
        series, tape = SERIES[source.role], self._exchange.tape(source.symbol)
        now = self._exchange.clock.now()
        if series.periodic and source.key not in self._stored:
            since = min(LISTED_AT, tape.since or LISTED_AT)
            times = opening_times(source.interval or "8h", since, now)
            times = times[bisect_left(times, start) : bisect_right(times, end)]
            return [
                self._periodic(source, time) for time in (times[-most:] if last else times[:most])
            ]
        if source.key not in self._stored and self._is_seeded(source):
            times = crowded_times(self._exchange.seed, series.count, series.span, self._started)
            self.load(source, times)
        rows = [*self._stored.get(source.key, ()), *self._from_ledger(source)]
        if not series.own and tape.since is not None:
            end = min(end, now)  # a replay may have put the clock back
            rows += self._from_tape(source)
        return [row for row in rows if start <= row.time <= end]

    def _is_seeded(self, source: Source) -> bool:
        """An account's past is only seeded on one symbol, which leaves the others clean, and not
        at all where it would have to agree with the balances."""
        if source.account and self._exchange.money.is_counted:
            return False
        first_symbol = next(iter(self._exchange.symbols))
        return not source.account or (source.account, source.symbol.name) == (
            MAIN_ACCOUNT,
            first_symbol,
        )

    def _row(self, source: Source, number: int, time: int) -> Row:
        make = SERIES[source.role].make
        if make is None:
            raise ValueError(f"{source.endpoint.name} only lists what was placed on the sandbox")
        seeded = Seeded(self._exchange.seed, source.symbol, source.interval)
        return Row(time, number, partial(make, seeded, number, time))

    def _periodic(self, source: Source, time: int) -> Row:
        row, tape = self._row(source, 0, time), self._exchange.tape(source.symbol)
        if source.role == "get_klines" and tape.covers(end := period_of(source.interval, time)[1]):
            return row._replace(facts=lambda: market_facts.candle_row(tape.candle(time, end)))
        if source.role == "get_funding_rates" and time in tape.fundings:
            paid = dict(zip(("fundingRate", "markPrice"), tape.fundings[time], strict=True))
            return row._replace(facts=partial(_merged, row, paid))
        return row

    def _from_tape(self, source: Source) -> Iterable[Row]:
        if source.role in ("get_trades", "get_agg_trades"):
            view = partial(market_facts.public_trade_facts, source.symbol)
            for trade in self._exchange.tape(source.symbol).trades:
                yield Row(trade.time, trade.id, partial(view, trade))

    def _from_ledger(self, source: Source) -> Iterable[Row]:
        ledger, symbol, owner = (
            self._exchange.ledger,
            source.symbol,
            (source.account, source.symbol.name),
        )
        if source.role == "get_my_trades":
            for fill in ledger.fills:
                if (fill.order.account, fill.order.symbol) == owner:
                    yield Row(
                        fill.time, fill.trade_id, partial(order_facts.trade_facts, fill, symbol)
                    )
        elif source.role == "get_income":
            for income in self._exchange.money.account(source.account).income:
                # A transfer has no symbol, and stands with the first.
                if (income.symbol or next(iter(self._exchange.symbols))) == symbol.name:
                    yield Row(income.time, income.id, partial(income_facts, income))
        elif source.role == "get_order_lists":
            for held in ledger.lists.values():
                if ((leg := held.orders[0]).account, leg.symbol) == owner:
                    yield Row(leg.time, held.list_id, partial(order_facts.list_facts, held, symbol))
        elif source.role in ("get_orders", "get_algo_orders"):
            algo = source.role == "get_algo_orders"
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
