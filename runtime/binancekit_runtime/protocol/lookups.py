"""What to ask about a request, and whether an answer is what was sent. No I/O."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from typing import Any

from binancekit_runtime.facts import Arguments, Operation, Settle, holds
from binancekit_runtime.protocol.clock import to_seconds


def items_of(rule: Settle, arguments: Arguments) -> list[Arguments]:
    """The arguments as each item of a batch sees them, with its own under `list.parameter`."""
    wires = {source.partition(".")[0] for source in rule.by.values()}
    lists = {wire: arguments[wire] for wire in wires if type(arguments.get(wire)) is list}
    items = []
    for index in range(max(map(len, lists.values()), default=1)):
        item = dict(arguments)
        for wire, values in lists.items():
            value = item[wire] = values[index] if index < len(values) else None
            if isinstance(value, dict):
                item |= under(wire, value)
        items.append(item)
    return items


def provable(rule: Settle, items: list[Arguments]) -> list[int]:
    """The places of the items about which a lookup could prove anything."""
    # Orders under one id cannot be told apart: two new ones, or an old one and its replacement.
    steps = [step for step in (rule, *rule.also) if step.query == rule.query]
    queries = [pick(step.by, item) for item in items for step in steps] if rule.created else []
    return [
        index
        for index, item in enumerate(items)
        if holds(rule.when, item) and queries.count(pick(rule.by, item)) < 2
    ]


def under(prefix: str, values: Mapping[str, Any]) -> dict[str, Any]:
    return {f"{prefix}.{key}": value for key, value in values.items()}


def pick(names: Mapping[str, str], values: Mapping[str, Any]) -> dict[str, Any]:
    """The values that are there, under their new names."""
    return {new: values[old] for new, old in names.items() if values.get(old) is not None}


def without_forbidden(query: Operation, arguments: Arguments) -> Arguments:
    """A request may need what its query refuses, and a refused query would settle nothing."""
    forbidden = {w for rule in query.rules if holds(rule.when, arguments) for w in rule.forbids}
    return {wire: value for wire, value in arguments.items() if wire not in forbidden}


def is_as_sent(rule: Settle, item: Arguments, found: Mapping[str, Any]) -> bool:
    return all(_equal(sent, found.get(field)) for field, sent in pick(rule.same, item).items())


def latest_creation(rule: Settle, found: Mapping[str, Any]) -> float | None:
    """The second before which it was made. A stamp is cut down, to a millisecond or a second."""
    stamp, cut = found.get(rule.created or ""), 1.0 if rule.in_seconds else 0.001
    if isinstance(stamp, int):
        return to_seconds(stamp) + cut
    try:
        return datetime.strptime(f"{stamp}Z", "%Y-%m-%d %H:%M:%S%z").timestamp() + cut
    except ValueError:
        return None


def _equal(sent: object, found: object) -> bool:
    if isinstance(sent, bool) or isinstance(found, bool):
        return str(sent).lower() == str(found).lower()
    try:
        # Some replies give what leaves the account a minus sign, which no request has.
        return sent == found or Decimal(str(sent)) == Decimal(str(found)).copy_abs()
    except ArithmeticError:
        return False
