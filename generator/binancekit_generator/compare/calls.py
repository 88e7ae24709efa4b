"""What a change of an operation does to the calls that were valid before it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, product

from binancekit_generator.spec.model import BOUNDS, Arguments, Check, Endpoint, Param, Rule

_MAX_CALLS = 10_000
_LIST_LENGTHS = (1, 2, 10, 1000)


def costs_more(old: Endpoint, new: Endpoint) -> bool:
    cases = (*old.weight, *new.weight)
    checks = [check for case in cases for check in case.when]
    checks += [Check(c.per, "<=", (str(size),)) for c in cases if c.per for size in _LIST_LENGTHS]
    calls = _telling_calls(old, new, checks)
    return calls is None or any(new.weight_for(call) > old.weight_for(call) for call in calls)


def returns_otherwise(old: Endpoint, new: Endpoint) -> bool:
    checks = [check for case in (*old.returns, *new.returns) for check in case.when]
    calls = _telling_calls(old, new, checks)
    return calls is None or any(new.returns_for(call) != old.returns_for(call) for call in calls)


def _telling_calls(old: Endpoint, new: Endpoint, checks: list[Check]) -> list[Arguments] | None:
    """Calls on both sides of every check, or `None` if there is no trying them all."""
    choices = {}
    for wire in dict.fromkeys(check.wire for check in checks):
        if param := old.param(wire):
            if (now := new.param(wire)) and now.type.kind != param.type.kind:
                return None
            choices[wire] = _telling_values(param, [c for c in checks if c.wire == wire])
    if math.prod(map(len, choices.values())) > _MAX_CALLS:
        return None
    return [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]


def _telling_values(param: Param, checks: Iterable[Check]) -> list[object]:
    stated = [(check.test, value) for check in checks for value in check.values]
    edges = {Decimal(v) + step for test, v in stated if test in BOUNDS for step in (-1, 0, 1)}
    values: list[object]
    if param.type.kind == "list":
        values = [[None] * int(size) for size in edges | {Decimal(1)} if 1 <= size <= _MAX_CALLS]
    elif param.type.kind in ("bool", "flag"):
        values = [True, False]
    else:
        named = {value for test, value in stated if test == "in"}
        values = [*param.values] or [*named, *edges, 0]
    return values if param.required else [None, *values]


def refuses_more(old: Endpoint, new: Endpoint) -> bool:
    """Whether a new rule may refuse a call that the old parameters and rules allowed."""
    known = [demand for rule in old.rules for demand in demands(rule)]
    return any(
        _can_break(demand, old) and not any(_implies(earlier, demand) for earlier in known)
        for rule in new.rules
        for demand in demands(rule)
    )


def demands(rule: Rule) -> Iterator[Rule]:
    """The rule in its smallest pieces, so that regrouping rules changes nothing."""
    conditions = [rule.when]
    if several := next((check for check in rule.when if len(check.values) > 1), None):
        others = tuple(check for check in rule.when if check is not several)
        conditions = [(replace(several, values=(value,)), *others) for value in several.values]
    for when in conditions:
        bare = Rule(when, (), (), (), None)
        yield from (replace(bare, needs=(group,)) for group in rule.needs)
        yield from (replace(bare, forbids=(wire,)) for wire in rule.forbids)
        for pair in combinations(sorted(rule.at_most_one), 2):
            yield replace(bare, at_most_one=pair)
        if rule.use:
            yield replace(bare, use=rule.use)


def _can_break(demand: Rule, old: Endpoint) -> bool:
    required = {param.wire for param in old.params if param.required}
    return (
        all(_can_hold(check, old.param(check.wire)) for check in demand.when)
        and all(map(old.param, (*demand.forbids, *demand.at_most_one)))
        and all(map(required.isdisjoint, demand.needs))
    )


def _can_hold(check: Check, param: Param | None) -> bool:
    if param is None:
        return check.holds({})
    return check.test != "in" or not param.values or not set(check.values).isdisjoint(param.values)


def _implies(earlier: Rule, demand: Rule) -> bool:
    if not set(earlier.when) <= set(demand.when):
        return False
    if earlier.needs and demand.needs:
        return set(earlier.needs[0]) <= set(demand.needs[0])
    return earlier.use is not None or replace(earlier, when=demand.when) == demand
