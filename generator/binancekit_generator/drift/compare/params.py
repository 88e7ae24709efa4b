"""Compares parameters: which there are, their types, and whether they are required."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import zip_longest

from binancekit_generator.drift.compare.drift import Drift, Pair
from binancekit_generator.drift.documented import SCHEMA, SPEED, DocParam, Documented, is_numeric
from binancekit_generator.spec.format.differences import DriftRule
from binancekit_generator.spec.model import Endpoint, Param, Product, Type

# The runtime adds these, so the spec does not list them.
SIGNING = frozenset({"timestamp", "signature", "apiKey", "returnRateLimits"})

_TEXT = ("string", "enum", "secret", "flag")
_KINDS = {
    "string": _TEXT,
    "enum": _TEXT,
    "int": ("int", "time"),
    "decimal": ("decimal", "number"),
    "bool": ("bool", "flag"),
    "object": ("params",),
}


def compare_params(
    product: Product, docs: Documented, spec: Endpoint, same_as: Endpoint | None
) -> Iterator[Drift]:
    pair = Pair(docs, spec)
    if docs.transport == "stream" and docs.authority == SCHEMA:
        # A placeholder may go by another name, so they are paired by their places.
        names = (re.findall(r"<(\w+)>", one.wire) for one in (docs, spec))
        for theirs, ours in zip_longest(*names):
            stated, param = (docs.params or {}).get(theirs), spec.param(ours)
            if stated and param:
                yield from _compare_values(pair, stated, param)
                if stated.required and not param.required:
                    yield Drift("param-required-changed", pair, ours, False, True, stated.line)
            else:
                yield from _compare_speeds(pair, stated, param)
    elif docs.transport == "stream":
        yield from _compare_speeds(pair, (docs.params or {}).get(SPEED), spec.param(SPEED))
    elif docs.params is not None:
        # What the other operation's page says of them is compared there, and reported once.
        borrowed = {p.wire: _as_documented(p) for p in (same_as.params if same_as else ())}
        is_whole = not docs.has_unread_params and (same_as is not None or docs.same_as is None)
        # What is paid for by the item is a list, whatever its row says.
        counted = {
            wire: replace(param, type="list<string>")
            for wire, param in docs.params.items()
            if param.type == "string" and any(t.each and t.param == wire for t in docs.weight)
        }
        yield from _compare(product, pair, borrowed | docs.params | counted, spec.params, is_whole)


def spec_type(param: DocParam) -> str:
    """The type that the spec would give it, without the mark for an optional one."""
    if param.type == "int" and param.wire.endswith(("Time", "Timestamp", "Date")):
        return "time"
    return (param.type or "string").replace("enum", "string")


def _compare(
    product: Product,
    pair: Pair,
    documented: Mapping[str, DocParam],
    params: Sequence[Param],
    is_whole: bool,
    *,
    in_batch: bool = False,
) -> Iterator[Drift]:
    by_wire = {param.wire: param for param in params}
    for wire, stated in documented.items():
        if wire in SIGNING and wire not in by_wire:
            continue
        drift = Drift("param-added", pair, wire, line=stated.line, param=stated)
        if (param := by_wire.get(wire)) is None:
            yield replace(drift, new="required" if stated.required else "optional")
            continue
        # A batch carries each of its items' values as text.
        is_text = in_batch and stated.type in ("string", "enum")
        if stated.type and not is_text and not fits(stated.type, param.type, pair.either.transport):
            old, new = str(param.type), spec_type(stated)
            yield replace(drift, rule="param-type-changed", old=old, new=new)
        if stated.required not in (None, param.required):
            yield replace(
                drift, rule="param-required-changed", old=param.required, new=stated.required
            )
        yield from _compare_values(pair, stated, param)
        yield from _compare_limits(pair, stated, param)
        single = product.operation(param.type.items[0].name) if param.type.items else None
        if single and stated.items:
            items = {name: item for name, item in stated.items.items() if name != "recvWindow"}
            as_single = (
                replace(pair, spec=replace(spec, rules=single.rules))
                if (spec := pair.spec)
                else pair
            )
            for inner in _compare(
                product, as_single, items, single.item_params, is_whole, in_batch=True
            ):
                yield replace(inner, pair=pair, in_batch=True)
    for wire, param in by_wire.items():
        if is_whole and wire not in documented:
            yield Drift("param-removed", pair, wire, "required" if param.required else "optional")


def _compare_values(pair: Pair, stated: DocParam, param: Param) -> Iterator[Drift]:
    is_flag = {value.lower() for value in stated.values} <= {"true", "false"}
    if not stated.values or (is_flag and param.type.kind in ("bool", "flag")):
        return
    drift = Drift("enum-value-added", pair, param.wire, line=stated.line, param=stated)
    if not param.values:
        yield replace(drift, rule="param-values-changed", new=", ".join(stated.values))
        return
    # A value that a rule sends to another method is one that the spec knows.
    rules = [rule for rule in (pair.spec.rules if pair.spec else ()) if rule.use]
    elsewhere = [v for rule in rules for c in rule.when if c.wire == param.wire for v in c.values]
    enum = param.item.name or None
    for value in stated.values:
        if value not in (*param.values, *elsewhere):
            yield replace(drift, new=value, model=enum)
    for value in param.values:
        if value not in stated.values:
            yield replace(drift, rule="enum-value-removed", old=value)


def _compare_limits(pair: Pair, stated: DocParam, param: Param) -> Iterator[Drift]:
    """Schemas leave out many that hold, so only those that they state are compared."""
    facts: dict[DriftRule, tuple[object, str | None]] = {
        "param-default-changed": (param.default, stated.default),
        "param-min-changed": (param.min, stated.min),
        "param-max-changed": (param.max, stated.max),
    }
    for rule, (ours, theirs) in facts.items():
        old, new = _as_json(ours), _as_json(theirs)
        if new is not None and old != new:
            yield Drift(rule, pair, param.wire, old, new, stated.line, param=stated)


def _as_json(value: object) -> object:
    text = None if value is None else str(value)
    if (
        text is None
        or len(text) > 40
        or not re.fullmatch(r"-?[0-9.]+(?:[eE][-+]?[0-9]{1,2})?", text)
        or not is_numeric(text)
    ):
        return text.lower() if text and text.lower() in ("true", "false") else text
    number = Decimal(text)
    return int(number) if number == int(number) else float(number)


def _as_documented(param: Param) -> DocParam:
    word = next((word for word, kinds in _KINDS.items() if param.type.kind in kinds), None)
    return DocParam(param.wire, 0, word, param.required)


def fits(stated: str, type_: Type, transport: str | None) -> bool:
    if stated.startswith("list<"):
        return type_.kind == "list" and fits(stated[5:-1], type_.items[0], transport)
    if type_.kind == "list":
        # In a query string a list travels as JSON text.
        return transport == "rest" and stated in ("string", "enum")
    return type_.kind in _KINDS[stated]


def _compare_speeds(pair: Pair, stated: DocParam | None, param: Param | None) -> Iterator[Drift]:
    documented = sorted(stated.values if stated else ())
    offered = sorted(param.values if param else ())
    if documented != offered:
        old, new = ", ".join(offered) or None, ", ".join(documented) or None
        yield Drift("param-values-changed", pair, SPEED, old, new)
