"""Compares parameters: which there are, their types, and whether they are required."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from binancekit_generator.drift.compare.drift import Drift, Pair
from binancekit_generator.drift.documented import SPEED, DocParam, Documented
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
    if docs.transport == "stream":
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
) -> Iterator[Drift]:
    by_wire = {param.wire: param for param in params}
    for wire, stated in documented.items():
        if wire in SIGNING:
            continue
        drift = Drift("param-added", pair, wire, line=stated.line, param=stated)
        if (param := by_wire.get(wire)) is None:
            yield replace(drift, new="required" if stated.required else "optional")
            continue
        if stated.type and not fits(stated.type, param.type, pair.either.transport):
            old, new = str(param.type), spec_type(stated)
            yield replace(drift, rule="param-type-changed", old=old, new=new)
        if stated.required not in (None, param.required):
            yield replace(
                drift, rule="param-required-changed", old=param.required, new=stated.required
            )
        single = product.operation(param.type.items[0].name) if param.type.items else None
        if single and stated.items:
            items = {name: item for name, item in stated.items.items() if name != "recvWindow"}
            for inner in _compare(product, pair, items, single.item_params, is_whole):
                yield replace(inner, in_batch=True)
    for wire, param in by_wire.items():
        if is_whole and wire not in documented:
            yield Drift("param-removed", pair, wire, "required" if param.required else "optional")


def _as_documented(param: Param) -> DocParam:
    word = next((word for word, kinds in _KINDS.items() if param.type.kind in kinds), None)
    return DocParam(param.wire, 0, word, param.required)


def fits(stated: str, type_: Type, transport: str) -> bool:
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
