"""Reads an operation's weight and order counts, in each dialect."""

from __future__ import annotations

import re

from binancekit_generator.drift.documented import Documented, JsonObject, Page, Tier
from binancekit_generator.drift.read.blocks import Block, plain
from binancekit_generator.drift.read.loose_json import BrokenJsonError
from binancekit_generator.drift.read.openapi.document import child, items, text_of
from binancekit_generator.drift.read.weights import read_costs_in, read_order_counts
from binancekit_generator.spec.model import Check, Weight

_LABELS = {"x-uid-weight": "Weight(UID)", "x-ip-weight": "Weight(IP)", "x-weight": "Weight"}
_BOUND = re.compile(r"(<=|>=|<|>)(-?[0-9]{1,20}(?:\.[0-9]{1,20})?)")
_COUNT = re.compile("[0-9]{1,9}")


def read_costs(page: Page, operation: Documented, entry: JsonObject) -> None:
    if "x-binance-weight" in entry:
        _read_our_own(operation, entry)
        return
    keys = [key for key in _LABELS if key in entry]
    for key in keys:
        text = f"{_LABELS[key]}:\n{text_of(entry[key])}"
        if operation.weight_per == "account":
            operation.account_weight = operation.weight
        read_costs_in(page, operation, text, entry.lines[key])
    line = entry.lines.get("description", entry.line)
    if not (keys or read_costs_in(page, operation, text_of(entry.get("description")), line)):
        page.cannot_read(entry.line, f"no weight is stated for {operation.wire}")
    if "x-order-weight" in entry:
        label = Block("label", entry.line, plain(text_of(entry["x-order-weight"])), label="orders")
        operation.orders |= read_order_counts([label])


def _read_our_own(operation: Documented, entry: JsonObject) -> None:
    stated, line = entry["x-binance-weight"], entry.lines["x-binance-weight"]
    cases = [_case(child(one), line) for one in items(stated)]
    operation.cases = tuple(cases) or (Weight((), _count(stated, line), None, None),)
    operation.weight, operation.weight_line = (Tier(operation.cases[-1].cost),), line
    operation.weight_per = "account" if entry.get("x-binance-weight-per") == "account" else "ip"
    counts = child(entry, "x-binance-counts")
    operation.counts = {name: _count(count, counts.line) for name, count in counts.items()}


def _case(case: JsonObject, line: int) -> Weight:
    checks = []
    for wire, test in child(case, "when").items():
        if bound := _BOUND.fullmatch(text_of(test)):
            checks.append(Check(wire, bound[1], (bound[2],)))
        elif test in ("given", "absent"):
            checks.append(Check(wire, text_of(test)))
        else:
            checks.append(Check(wire, "in", tuple(map(text_of, items(test) or [test]))))
    cap = _count(case["max"], line) if "max" in case else None
    per = text_of(case.get("per")) or None
    counts = tuple((name, _count(count, line)) for name, count in child(case, "counts").items())
    return Weight(tuple(checks), _count(case.get("cost", 0), line), per, cap, counts)


def _count(value: object, line: int) -> int:
    if not _COUNT.fullmatch(text_of(value)):
        raise BrokenJsonError(line, f"{text_of(value)[:40]!r} is no weight or count")
    return int(text_of(value))
