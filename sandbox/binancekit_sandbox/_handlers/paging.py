"""Which rows of history one request gets, by the `paging` of its operation in the spec."""

from __future__ import annotations

from typing import Any

from binancekit_generator.spec.format.basics import milliseconds
from binancekit_generator.spec.format.paging import Paging
from binancekit_sandbox._exchange.clock import DAY, END_OF_TIME, HOUR
from binancekit_sandbox._exchange.refusals import Refusal, bad_combination
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._markets.history import SERIES, Row


def get_page(call: Call) -> list[Any]:
    """Rows run forward from a cursor or a start; with neither, the latest ones are given."""
    args, operation = call.args, call.endpoint.name
    rules = call.endpoint.paging or Paging()
    cursor = _cursor(call, rules)
    now, limit = call.market.clock.now(), call.limit
    start, end = _span(call, rules, by_id=cursor is not None or "orderId" in args)
    last = cursor is None and (rules.gives == "last" or "startTime" not in args)
    history = call.family.history
    sources = [
        history.source(operation, symbol, args.get("interval", args.get("period")), call.account)
        for symbol in _symbols(call)
    ]
    rows = [
        row
        for source in sources
        for row in history.rows(source, start, end, limit, last=last)
        if (cursor is None or row.id >= cursor) and _is_shown(row, rules, args, now)
    ]
    if call.role == "get_income" and "symbol" in args:  # a transfer belongs to no symbol
        rows = [row for row in rows if row.facts()["symbol"]]
    rows.sort(key=lambda row: row.time if cursor is None else row.id)
    is_unbounded = cursor is None and args.keys().isdisjoint(("startTime", "endTime"))
    if is_unbounded and call.key and call.exchange.policy.meets_market:
        rows.sort(key=lambda row: row.time <= now)  # those from before a replay into the past
    return [row.facts() for row in (rows[-limit:] if last else rows[:limit])]


def _cursor(call: Call, rules: Paging) -> int | None:
    if not rules.cursor or rules.cursor.param not in call.args:
        return None
    if "startTime" in call.args or "endTime" in call.args:
        if rules.cursor.with_times == "refused":
            raise bad_combination()
        if rules.cursor.with_times == "ignored":
            return None
    return int(call.args[rules.cursor.param])


def _symbols(call: Call) -> list[Symbol]:
    """A pair has one row of klines or statistics, however many symbols it has."""
    is_by_period = call.role in ("get_klines", "get_premium_index_klines", "get_statistics")
    return call.symbols[:1] if is_by_period else call.symbols


def _span(call: Call, rules: Paging, *, by_id: bool) -> tuple[int, int]:
    start, end = call.args.get("startTime"), call.args.get("endTime")
    implied, recent = milliseconds(rules.implied_span), milliseconds(rules.recent)
    if start is not None and end is not None:
        if start > end:
            raise Refusal(-1023, "Start time is greater than end time.")
        if rules.longest_span is not None and end - start > rules.longest_span:
            raise _too_long(rules.longest_span, rules)
        return start, end
    if start is not None:
        return start, start + (implied or END_OF_TIME)
    if end is not None:
        return end - (implied or end), end
    return call.market.clock.now() - recent if recent and not by_id else 0, END_OF_TIME


def _too_long(longest: int, rules: Paging) -> Refusal:
    if rules.period:
        return Refusal(-4088, f"Maximum time interval is {longest // DAY} days.")
    return Refusal(-1127, f"More than {round(longest / HOUR)} hours between startTime and endTime.")


def _is_shown(row: Row, rules: Paging, args: dict[str, Any], now: int) -> bool:
    age = (now - row.time) / 1000
    if rules.kept is not None and age > rules.kept:
        return False
    if rules.unfilled_kept is not None and age > rules.unfilled_kept and _ended_unfilled(row):
        return False
    return all(
        row.facts().get(name, args[name]) == args[name] for name in rules.filters if name in args
    )


def _ended_unfilled(row: Row) -> bool:
    facts = row.facts()
    status = facts.get("algoStatus") or facts["status"]
    return status in ("CANCELED", "EXPIRED") and not float(facts.get("executedQty", 0))


HANDLERS: dict[str, Handler] = dict.fromkeys(SERIES, get_page)
