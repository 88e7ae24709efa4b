"""Resolves `settle` and the other keys that reach into other operations and into replies."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import TypeAlias

from binancekit_generator.spec.format.settling import LookupEntry, MembersEntry, SettleEntry
from binancekit_generator.spec.model import (
    Endpoint,
    Field,
    Members,
    Param,
    Product,
    Refuted,
    Settle,
)
from binancekit_generator.spec.nodes import KeyPath
from binancekit_generator.spec.params import resolve_condition
from binancekit_generator.spec.scope import Scope
from binancekit_generator.spec.shapes import ERROR_CODE

Fields: TypeAlias = Mapping[str, Field]


def with_outcomes(scope: Scope, product: Product, endpoint: Endpoint) -> Endpoint:
    if endpoint.transport not in ("rest", "ws"):
        return endpoint
    entry = scope.sections.operations[endpoint.name]
    if not (
        entry.partial or entry.settle or entry.nested or entry.check_with or entry.text_replies
    ):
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
    for read in entry.check_with:
        _query(scope, product, read, (*at, "check_with"))
    for text, values in entry.text_replies.items():
        for wire in values:
            scope.refers(wire, fields, "field", (*at, "text_replies", text, wire))
        for wire in _unfilled(fields, values):
            message = f"nothing is given for the required field {wire!r}"
            scope.report((*at, "text_replies", text), message, "Give it a value.")
    return replace(
        endpoint,
        partial=partial,
        settle=settle,
        nested=nested,
        check_with=" and ".join(entry.check_with) or None,
        text_replies=entry.text_replies,
    )


def _settle(
    scope: Scope, product: Product, endpoint: Endpoint, entry: SettleEntry, at: KeyPath
) -> Settle | None:
    if not endpoint.returns:
        return None
    arguments = _argument_paths(product, endpoint)
    returned = endpoint.returns[-1].type
    result = {} if entry.expect_none and returned.kind == "list" else product.fields_of(returned)
    wanted = dict(result)
    sources, filled, steps = list(arguments), set[str](), []
    places = [at, *((*at, "also", index) for index in range(len(entry.also)))]
    for stated, place in zip((entry, *entry.also), places, strict=True):
        if (found := _answer_to(scope, product, stated, sources, "parameter", place)) is None:
            return None
        if stated.among and scope.refers(stated.among, found, "field", (*place, "among")):
            found = product.fields_of(found[stated.among].type)
        if stated.into and scope.refers(stated.into, result, "field", (*place, "into")):
            wanted |= _under(stated.into, product.fields_of(result[stated.into].type))
            filled |= {stated.into, *_under(stated.into, found)}
        elif not entry.expect_none:
            filled |= set(found)
        filled |= {*stated.fields, *stated.values}
        steps.append((_lookup(scope, product, stated, found, sources, wanted, place), found))
        sources += _under("found", found)
    (first, found), also = steps[0], tuple(step for step, _ in steps[1:])
    if not (entry.expect_none or any(_is_proof(step) for step, _ in steps)):
        remedy = "Add 'created' and 'identity', or 'expect', 'same' or 'expect_none'."
        scope.report(at, "finding an order does not prove that this request took effect", remedy)
    members = None
    if entry.members:
        filled.add(entry.members.into)
        members = _members(scope, product, entry.members, sources, found, result, (*at, "members"))
    for wire in _unfilled(wanted, filled) if found else ():
        message = f"the reply of {entry.query!r} has nothing for the required field {wire!r}"
        scope.report(at, message, "Map it in 'fields', or make it optional.")
    when = resolve_condition(scope, entry.when, arguments, (*at, "when"))
    return replace(first, when=when, expect_none=entry.expect_none, members=members, also=also)


def _or_else(scope: Scope, product: Product, entry: LookupEntry, at: KeyPath) -> dict[int, str]:
    def form(query: Endpoint | None) -> object:
        return query and (query.returns, {param.wire: param.required for param in query.params})

    by_code = {}
    for code, name in entry.or_else.items():
        other = _query(scope, product, name, (*at, code))
        if other and form(other) != form(product.operation(entry.query)):
            remedy = "Name a query with the same parameters and result."
            scope.report((*at, code), f"{name!r} cannot stand in for {entry.query!r}", remedy)
        if ERROR_CODE.fullmatch(code):
            by_code[int(code)] = name
        else:
            scope.report((*at, code), f"{code!r} is no error code", "Give a number, like -2013.")
    return by_code


def _is_proof(step: Settle) -> bool:
    return bool(step.expect or step.same or (step.created and step.identity))


def _lookup(
    scope: Scope,
    product: Product,
    entry: LookupEntry,
    found: Fields,
    sources: list[str],
    result: Fields,
    at: KeyPath,
) -> Settle:
    for key, wire in (("created", entry.created), ("identity", entry.identity)):
        if wire:
            scope.refers(wire, found, "field", (*at, key))
    for wire, source in entry.same.items():
        scope.refers(wire, found, "field", (*at, "same", wire))
        scope.refers(source, sources, "parameter", (*at, "same", wire))
    for target, source in entry.fields.items():
        scope.refers(target, result, "field", (*at, "fields", target))
        scope.refers(source, found, "field", (*at, "fields", target))
    for target in entry.values:
        scope.refers(target, result, "field", (*at, "values", target))
    refuted, states = None, found
    if stated := entry.refuted:
        for target in stated.values:
            scope.refers(target, result, "field", (*at, "refuted", "values", target))
        if not stated.when:
            scope.report((*at, "refuted"), "'when' is empty", "Name the states that refute it.")
        if isinstance(entry, SettleEntry) and entry.members:  # then it is their states that count
            query = product.operation(entry.members.query)
            states = product.fields_of(query.returns[-1].type) if query and query.returns else {}
        when = resolve_condition(scope, stated.when, states, (*at, "refuted", "when"))
        refuted = Refuted(when, stated.code, stated.values)
    return Settle(
        entry.query,
        entry.by,
        entry.created,
        entry.identity,
        resolve_condition(scope, entry.expect, found, (*at, "expect")),
        entry.fields,
        among=entry.among,
        in_seconds=entry.in_seconds,
        same=entry.same,
        refuted=refuted,
        into=entry.into,
        values=entry.values,
        or_else=_or_else(scope, product, entry, (*at, "or_else")),
    )


def _members(
    scope: Scope,
    product: Product,
    entry: MembersEntry,
    sources: list[str],
    found: Fields,
    result: Fields,
    at: KeyPath,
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
    answer = _answer_to(scope, product, entry, [*reference, *sources], "field", at)
    if answer is None:
        return None
    for wire in _unfilled(report, answer) if answer else ():
        message = f"the reply of {entry.query!r} has nothing for the required field {wire!r}"
        scope.report(at, message, f"Make it optional in the items of {entry.into!r}.")
    expect_one = resolve_condition(scope, entry.expect_one, answer, (*at, "expect_one"))
    return Members(entry.among, entry.query, entry.by, entry.into, expect_one)


def _answer_to(
    scope: Scope,
    product: Product,
    entry: LookupEntry | MembersEntry,
    sources: list[str],
    source_kind: str,
    at: KeyPath,
) -> Fields | None:
    """Checks a `query` and its `by`, and gives the fields of its reply."""
    if (query := _query(scope, product, entry.query, (*at, "query"))) is None:
        return None
    for target, source in entry.by.items():
        scope.refers(
            target, [param.wire for param in query.params], "parameter", (*at, "by", target)
        )
        scope.refers(source, sources, source_kind, (*at, "by", target))
    for param in query.params:
        if param.required and param.wire not in entry.by:
            scope.report((*at, "by"), f"{entry.query!r} needs {param.wire!r}", "Add it to 'by'.")
    return product.fields_of(query.returns[-1].type)


def _query(scope: Scope, product: Product, name: str, at: KeyPath) -> Endpoint | None:
    scope.refers(name, scope.declared("operations"), "operation", at)
    query = product.operation(name)
    if query and (query.effect != "read" or query.transport != "rest"):
        scope.report(at, f"{name!r} is not a read on REST", "Name a query that is safe to repeat.")
    return query if query and query.returns else None


def _unfilled(wanted: Fields, filled: Collection[str]) -> list[str]:
    return [wire for wire, field in wanted.items() if not field.optional and wire not in filled]


def _under(prefix: str, fields: Fields) -> dict[str, Field]:
    return {f"{prefix}.{wire}": field for wire, field in fields.items()}


def _argument_paths(product: Product, endpoint: Endpoint) -> dict[str, Param]:
    paths = {}
    for param in endpoint.params:
        paths[param.wire] = param
        if param.item.kind == "params" and (single := product.operation(param.item.name)):
            paths |= {f"{param.wire}.{inner.wire}": inner for inner in single.item_params}
    return paths
