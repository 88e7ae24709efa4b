"""Resolves `settle`, `partial` and `nested`, which reach into other operations and into replies."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias

from binancekit_generator.spec.format.settling import MembersEntry, SettleEntry
from binancekit_generator.spec.model import Endpoint, Field, Members, Product, Settle
from binancekit_generator.spec.nodes import KeyPath
from binancekit_generator.spec.params import resolve_condition
from binancekit_generator.spec.scope import Scope

Fields: TypeAlias = Mapping[str, Field]


def with_outcomes(scope: Scope, product: Product, endpoint: Endpoint) -> Endpoint:
    if endpoint.transport not in ("rest", "ws"):
        return endpoint
    entry = scope.sections.operations[endpoint.name]
    if not (entry.partial or entry.settle or entry.nested):
        return endpoint
    at = ("operations", endpoint.name)
    fields = product.fields_of(endpoint.returns[-1].type) if endpoint.returns else {}
    partial = tuple(
        resolve_condition(scope, raw, fields, (*at, "partial", index))
        for index, raw in enumerate(entry.partial)
    )
    stated = entry.settle
    settle = _settle(scope, product, endpoint, stated, (*at, "settle")) if stated else None
    if (nested := entry.nested) and scope.refers(nested.whole, fields, "field", (*at, "nested")):
        outer = product.fields_of(fields[nested.whole].type)
        scope.refers(nested.among, outer, "field", (*at, "nested", "among"))
    return replace(endpoint, partial=partial, settle=settle, nested=nested)


def _settle(
    scope: Scope, product: Product, endpoint: Endpoint, entry: SettleEntry, at: KeyPath
) -> Settle | None:
    found = _answer_to(scope, product, entry, _argument_paths(product, endpoint), "parameter", at)
    if found is None or not endpoint.returns:
        return None
    result = product.fields_of(endpoint.returns[-1].type)
    for key, wire in (("created", entry.created), ("identity", entry.identity)):
        if wire:
            scope.refers(wire, found, "field", (*at, key))
    if not (entry.expect or (entry.created and entry.identity)):
        remedy = "Add 'created' and 'identity', or 'expect'."
        scope.report(at, "finding an order does not prove that this request took effect", remedy)
    for target, source in entry.fields.items():
        scope.refers(target, result, "field", (*at, "fields", target))
        scope.refers(source, found, "field", (*at, "fields", target))
    filled = [*entry.fields, *([entry.members.into] if entry.members else [])]
    for wire in _unfilled(result, found, filled):
        message = f"the reply of {entry.query!r} has nothing for the required field {wire!r}"
        scope.report(at, message, "Map it in 'fields', or make it optional.")
    expect = resolve_condition(scope, entry.expect, found, (*at, "expect"))
    members = None
    if entry.members:
        members = _members(scope, product, entry.members, found, result, (*at, "members"))
    return Settle(
        entry.query, entry.by, entry.created, entry.identity, expect, entry.fields, members
    )


def _members(
    scope: Scope, product: Product, entry: MembersEntry, found: Fields, result: Fields, at: KeyPath
) -> Members | None:
    items = []
    for key, wire, fields in (("among", entry.among, found), ("into", entry.into, result)):
        if not scope.refers(wire, fields, "field", (*at, key)):
            return None
        if fields[wire].type.kind != "list":
            scope.report((*at, key), f"{wire!r} is not a list", "Name a list of models.")
            return None
        items.append(product.fields_of(fields[wire].type))
    reference, report = items
    answer = _answer_to(scope, product, entry, list(reference), "field", at)
    if answer is None:
        return None
    for wire in _unfilled(report, answer, []):
        message = f"the reply of {entry.query!r} has nothing for the required field {wire!r}"
        scope.report(at, message, f"Make it optional in the items of {entry.into!r}.")
    expect_one = resolve_condition(scope, entry.expect_one, answer, (*at, "expect_one"))
    return Members(entry.among, entry.query, entry.by, entry.into, expect_one)


def _answer_to(
    scope: Scope,
    product: Product,
    entry: SettleEntry | MembersEntry,
    sources: list[str],
    source_kind: str,
    at: KeyPath,
) -> Fields | None:
    """Checks a `query` and its `by`, and gives the fields of its reply."""
    scope.refers(entry.query, scope.declared("operations"), "operation", (*at, "query"))
    query = product.operation(entry.query)
    if query is None or not query.returns:
        return None
    if query.effect != "read" or query.transport != "rest":
        message = f"{entry.query!r} is not a read on REST"
        scope.report((*at, "query"), message, "Name a query that is safe to repeat.")
    for target, source in entry.by.items():
        scope.refers(
            target, [param.wire for param in query.params], "parameter", (*at, "by", target)
        )
        scope.refers(source, sources, source_kind, (*at, "by", target))
    for param in query.params:
        if param.required and param.wire not in entry.by:
            scope.report((*at, "by"), f"{entry.query!r} needs {param.wire!r}", "Add it to 'by'.")
    return product.fields_of(query.returns[-1].type)


def _unfilled(wanted: Fields, found: Fields, filled: list[str]) -> list[str]:
    required = [wire for wire, field in wanted.items() if not field.optional]
    return [wire for wire in required if found and wire not in found and wire not in filled]


def _argument_paths(product: Product, endpoint: Endpoint) -> list[str]:
    paths = []
    for param in endpoint.params:
        paths.append(param.wire)
        for part in param.type.walk():
            if part.kind == "params" and (single := product.operation(part.name)):
                paths += [f"{param.wire}.{inner.wire}" for inner in single.item_params]
    return paths
