"""Which rows of history one request gets: windows, cursors and how long rows are kept."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Literal

from binancekit_sandbox._call import Call, Handler
from binancekit_sandbox._clock import DAY, END_OF_TIME, HOUR
from binancekit_sandbox._history import KLINES, SERIES, Row
from binancekit_sandbox._market_data import limit_of
from binancekit_sandbox._refusals import Refusal, bad_combination
from binancekit_sandbox._symbols import Symbol

_WEEK = 7 * DAY
_THREE_MONTHS = 90 * DAY


@dataclass(frozen=True)
class Paging:
    """Rows run forward from a cursor or a start; with neither, the latest ones are given.

    Attributes:
        with_times: What a cursor does beside a time.
        longest: The most that may lie between `startTime` and `endTime`.
        implied: The span that is filled in when only one of the two is given.
        recent: How far back a request with no time and no id looks.
        kept: Older rows are left out, without a word.
        filters: Parameters that a row's field of the same name must equal.
        last_rows: A span with too many rows gives the last ones.
    """

    cursor: str = ""
    with_times: Literal["refused", "ignored", "applies"] = "refused"
    longest: int | None = None
    implied: int | None = None
    recent: int | None = None
    kept: int | None = None
    unfilled_kept: int | None = None
    filters: tuple[str, ...] = ()
    last_rows: bool = False


_SPOT = {
    "get_agg_trades": Paging("fromId"),
    "get_historical_trades": Paging("fromId"),
    "get_my_trades": Paging("fromId", longest=DAY, filters=("orderId",)),
    "get_orders": Paging("orderId", "ignored", longest=DAY),
    "get_order_lists": Paging("fromId", longest=DAY),
}
_FUTURES_TRADES = Paging("fromId", longest=_WEEK, implied=_WEEK, recent=_WEEK, kept=_THREE_MONTHS)
_FUTURES_ORDERS = replace(
    _FUTURES_TRADES,
    cursor="orderId",
    with_times="applies",
    longest=_WEEK - 1,
    unfilled_kept=3 * DAY,
)
_USDM = {
    "get_agg_trades": Paging("fromId", longest=HOUR - 1, kept=48 * HOUR),
    "get_historical_trades": Paging("fromId", kept=30 * DAY),
    "get_my_trades": replace(_FUTURES_TRADES, filters=("orderId",)),
    "get_orders": _FUTURES_ORDERS,
    "get_algo_orders": replace(_FUTURES_ORDERS, cursor="algoId"),
    "get_income": Paging(recent=_WEEK, kept=_THREE_MONTHS, filters=("incomeType",)),
}
_COINM = {
    **_USDM,
    **dict.fromkeys(KLINES, Paging(longest=200 * DAY, implied=200 * DAY, last_rows=True)),
    "get_income": Paging(longest=365 * DAY, filters=("incomeType",)),
}
_RULES = {"usdm": _USDM, "coinm": _COINM}


def get_page(call: Call) -> list[Any]:
    args, operation = call.args, call.endpoint.name
    rules = _RULES.get(call.market.name, _SPOT).get(operation, Paging())
    cursor, has_time = args.get(rules.cursor), "startTime" in args or "endTime" in args
    if cursor is not None and ("pair" in args or (has_time and rules.with_times == "refused")):
        raise bad_combination()
    if has_time and rules.with_times == "ignored":
        cursor = None
    now, limit = call.market.clock.now(), limit_of(call)
    start, end = _span(call, rules, by_id=cursor is not None or "orderId" in args)
    last = rules.last_rows or (cursor is None and "startTime" not in args)
    history = call.market.history
    sources = [
        history.source(operation, symbol, args.get("interval"), call.account)
        for symbol in _symbols(call)
    ]
    rows = [
        row
        for source in sources
        for row in history.rows(source, start, end, limit, last=last)
        if (cursor is None or row.id >= cursor) and _is_shown(row, rules, args, now)
    ]
    rows.sort(key=lambda row: row.time if cursor is None else row.id)
    return [row.facts() for row in (rows[-limit:] if last else rows[:limit])]


def _symbols(call: Call) -> list[Symbol]:
    """A pair has one row of klines, however many symbols it has."""
    return call.symbols[:1] if call.endpoint.name in KLINES else call.symbols


def _span(call: Call, rules: Paging, *, by_id: bool) -> tuple[int, int]:
    start, end = call.args.get("startTime"), call.args.get("endTime")
    if start is not None and end is not None:
        if start > end:
            raise Refusal(-1023, "Start time is greater than end time.")
        if rules.longest is not None and end - start > rules.longest:
            raise _too_long(rules.longest, rules)
        return start, end
    if start is not None:
        return start, start + (rules.implied or END_OF_TIME)
    if end is not None:
        return end - (rules.implied or end), end
    return call.market.clock.now() - rules.recent if rules.recent and not by_id else 0, END_OF_TIME


def _too_long(longest: int, rules: Paging) -> Refusal:
    if rules.last_rows:
        return Refusal(-4088, f"Maximum time interval is {longest // DAY} days.")
    return Refusal(-1127, f"More than {round(longest / HOUR)} hours between startTime and endTime.")


def _is_shown(row: Row, rules: Paging, args: dict[str, Any], now: int) -> bool:
    age = now - row.time
    if rules.kept is not None and age > rules.kept:
        return False
    if rules.unfilled_kept is not None and age > rules.unfilled_kept:
        facts = row.facts()
        if facts["status"] in ("CANCELED", "EXPIRED") and not float(facts["executedQty"]):
            return False
    return all(row.facts()[name] == args[name] for name in rules.filters if name in args)


HANDLERS: dict[str, Handler] = dict.fromkeys(SERIES, get_page)
