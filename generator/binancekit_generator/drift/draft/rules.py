"""Drafts the rules between parameters, and an example that keeps them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from binancekit_generator.drift.documented import Documented, is_numeric
from binancekit_generator.drift.draft.entries import Entry, Value, stated
from binancekit_generator.drift.draft.likes import Like
from binancekit_generator.drift.draft.params import DraftParam
from binancekit_generator.spec.examples import SOME_TIME
from binancekit_generator.spec.model import BOUNDS, Check, Condition, Product, Rule

Params = Mapping[str, DraftParam]

_EITHER = re.compile(
    r"(either|(?:at least |exactly )?one (?:instance )?of) ?(\w+) (?:or|and) (\w+) "
    r"(?:must|should|is required)",
    re.IGNORECASE,
)
_DEMANDS = re.compile(r"\|? ?([A-Z][A-Z_]+(?: ?[/,] ?[A-Z][A-Z_]+)*) ?\|([^|]+)")
_SOME = {"time": SOME_TIME, "bool": "true", "flag": "true"}


def draft_rules(docs: Documented, like: Like | None, params: Params) -> list[Rule]:
    """A namesake's that hold for these parameters, and the page's on what those leave open."""
    borrowed = like.endpoint.rules if like and like.is_namesake else ()
    if like and like.endpoint.effect == "read":
        borrowed = tuple(rule for rule in borrowed if rule.needs)  # each product pages its own way
    rules = [rule for one in borrowed if (rule := _narrowed(one, params))]
    covered = {(c.wire, value) for rule in rules for c in rule.when for value in c.values}
    groups = [set(group) for rule in rules if not rule.when for group in rule.needs]
    for one in _from_notes([*docs.notes, *(one.facts.doc for one in params.values())], params):
        is_said = any((c.wire, c.values[0]) in covered for c in one.when)
        if (rule := _narrowed(one, params)) and not is_said and rule.needs:
            rules += [] if set(rule.needs[0]) in groups else [rule]
            groups += [] if rule.when else [set(rule.needs[0])]
    return list(dict.fromkeys(rules))


def draft_example(product: Product, like: Like | None, params: Params, rules: list[Rule]) -> Entry:
    """Only what the glossary and the types would not give."""
    known = {w: _value(v) for w, v in (like.endpoint.example if like else {}).items()}

    def given(wire: str) -> Value:
        # A like's symbols are those of its own product.
        liked = None if wire in ("symbol", "pair") else known.get(wire)
        offers = (liked, stated(product, "glossary", wire, "example"), params[wire].facts.example)
        return next((offer for offer in offers if _is_valid(offer, params[wire])), None)

    def some(wire: str) -> Value:
        facts = params[wire].facts
        fallback = facts.values[0] if facts.values else _SOME.get(params[wire].kind)
        return given(wire) or fallback or facts.min or "1"

    call = {wire: some(wire) for wire, one in params.items() if one.facts.required}
    is_namesake = like is not None and like.is_namesake
    call |= {wire: some(wire) for wire in known if is_namesake and wire in params}
    for rule in rules * 2:
        if rule.is_broken_by(call):
            lacking = [group[0] for group in rule.needs if call.keys().isdisjoint(group)]
            call |= {wire: some(wire) for wire in lacking}
    tested = {check.wire for rule in rules for check in rule.when}
    return {
        wire: call[wire]
        for wire, one in params.items()
        if wire in call
        and not one.facts.items
        and (
            not one.facts.required
            or wire in tested
            or given(wire) not in (None, stated(product, "glossary", wire, "example"))
        )
    }


def rule_value(rule: Rule) -> Value:
    entry: Entry = {
        "when": condition_value(rule.when),
        "needs": [" | ".join(group) for group in rule.needs],
        "forbids": list(rule.forbids),
        "at_most_one": list(rule.at_most_one),
    }
    return {key: value for key, value in entry.items() if value}


def condition_value(condition: Condition) -> Entry:
    return {
        check.wire: (list(check.values) if check.values[1:] else check.values[0])
        if check.test == "in"
        else check.test + "".join(check.values)
        for check in condition
    }


def narrowed_condition(condition: Condition, params: Params) -> Condition | None:
    """For the values that these parameters can have, or `None` if it could never hold."""
    checks = []
    for check in condition:
        if (param := params.get(check.wire)) is None:
            return None
        values = check.values
        if check.test == "in":
            values = tuple(value for value in values if _is_valid(value, param))
            if not values:
                return None
        elif check.test in BOUNDS and param.kind not in ("int", "decimal", "number", "list"):
            return None
        checks.append(replace(check, values=values, default=param.facts.default))
    return tuple(checks)


def _narrowed(rule: Rule, params: Params) -> Rule | None:
    when = narrowed_condition(rule.when, params)
    groups = [tuple(wire for wire in group if wire in params) for group in rule.needs]
    # A group that lost a choice may have one here under another name, so it asks for too much.
    needs = tuple(
        group
        for group, whole in zip(groups, rule.needs, strict=True)
        if group
        and (when or group == whole)
        and not any(params[w].facts.required or params[w].facts.default for w in group)
    )
    forbids = tuple(wire for wire in rule.forbids if wire in params)
    rivals = tuple(wire for wire in rule.at_most_one if wire in params)
    rivals = rivals if rivals[1:] else ()
    if when is None or not (needs or forbids or rivals):
        return None
    return Rule(when, needs, forbids, rivals, None)


def _from_notes(notes: Sequence[str], params: Params) -> Iterator[Rule]:
    subject = next((wire for wire in ("type", "strategyType") if wire in params), "")
    for note in notes:
        if either := _EITHER.search(note):
            pair = either[2], either[3]
            yield Rule((), (pair,), (), pair * either[1].lower().startswith("exactly"), None)
        elif subject and (row := _DEMANDS.match(note)):
            when = Check(subject, "in", tuple(re.findall("[A-Z_]+", row[1])))
            needs = tuple(tuple(re.findall(r"\w+", group)) for group in row[2].split(","))
            yield Rule((when,), needs, (), (), None)


def _value(argument: object) -> Value:
    if isinstance(argument, list):
        return [_value(item) for item in argument if not isinstance(item, dict)]
    return str(argument).lower() if isinstance(argument, bool) else str(argument)


def _is_valid(value: Value, param: DraftParam) -> bool:
    facts = param.facts
    if not value or not isinstance(value, str):
        return bool(value) and param.kind == "list"
    if facts.values or param.kind in ("bool", "flag"):
        return value in (facts.values or ("true", "false"))
    if param.kind in ("string", "secret", "list"):
        return param.kind != "list" and bool(re.fullmatch(r"[\w.@:/-]{1,64}", value))
    is_whole = param.kind in ("int", "time")
    if not (value.isdecimal() if is_whole else is_numeric(value) and "e" not in value.lower()):
        return False
    return Decimal(facts.min or value) <= Decimal(value) <= Decimal(facts.max or value)
