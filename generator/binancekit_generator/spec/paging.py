"""Checks that `paging` fits its operation, and that an iterator could follow it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from binancekit_generator.spec.format.paging import Paging
from binancekit_generator.spec.model import Endpoint, Field, Param, Product
from binancekit_generator.spec.models import check_python_names
from binancekit_generator.spec.nodes import KeyPath
from binancekit_generator.spec.scope import Scope

_PERIOD = re.compile(r"([1-9][0-9]{0,5})([smhdwM])")
_SHORTEST_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400, "w": 7 * 86400, "M": 28 * 86400}
RANGE = {"start_time": "time", "end_time": "time", "limit": "int"}


def shortest_period(interval: str) -> int | None:
    """In milliseconds, for a value such as `5m` or `1M`."""
    match = _PERIOD.fullmatch(interval)
    return int(match[1]) * _SHORTEST_SECONDS[match[2]] * 1000 if match else None


def as_iterator(endpoint: Endpoint) -> Endpoint:
    """The query with the parameters that its iterator takes. The walk supplies the others."""
    paging = endpoint.paging or Paging()
    params = tuple(
        replace(param, required=False) if param.name in RANGE else param
        for param in endpoint.params
        if param.wire not in (*paging.skips, paging.page)
    )
    return replace(endpoint, params=params)


def check_paging(scope: Scope, product: Product) -> None:
    methods = set(scope.declared("operations"))
    for endpoint in product.endpoints:
        if not (paging := endpoint.paging):
            continue
        at = ("operations", endpoint.name, "paging")
        if fields := _row_fields(scope, product, endpoint, at):
            _check_references(scope, endpoint, paging, fields, at)
        if paging.span_up_to and paging.span_under:
            scope.report(at, "'span_up_to' and 'span_under' are both given", "Keep one.")
        if paging.first_year is not None and not 1970 <= paging.first_year <= 9999:
            scope.report((*at, "first_year"), "'first_year' is no year", "Write it like 2019.")
        if paging.page_size is not None and paging.page_size < 1:
            scope.report((*at, "page_size"), "a page would hold no row", "Give 1 or more.")
        if endpoint.iterator:
            if endpoint.iterator in methods:
                message = f"name clash: its iterator would be a second {endpoint.iterator!r}"
                scope.report(at, message, "Rename one of the operations.")
            methods.add(endpoint.iterator)
            _check_keywords(scope, endpoint, paging, at)
            _check_walk(scope, paging, at)


def _row_fields(
    scope: Scope, product: Product, endpoint: Endpoint, at: KeyPath
) -> dict[str, Field]:
    types = [case.type for case in endpoint.returns]
    if len(types) == 1 and (paging := endpoint.paging) and paging.among:
        outer = product.fields_of(types[0]) if types[0].kind == "model" else {}
        if not scope.refers(paging.among, outer, "field", (*at, "among")):
            return {}
        if paging.total:
            scope.refers(paging.total, _of_kind(outer, "int"), "int field", (*at, "total"))
        if paging.more:
            scope.refers(paging.more, _of_kind(outer, "bool"), "bool field", (*at, "more"))
        types = [product.page_of(endpoint)]
    shapes = [[part.kind for part in type_.walk()] for type_ in types]
    if endpoint.effect == "read" and shapes == [["list", "model"]]:
        return product.fields_of(types[0])
    if not any("invalid" in shape for shape in shapes):
        message = f"{endpoint.name!r} is not a read that returns a list of one model"
        scope.report(at, message, "Remove 'paging', or correct 'effect' or 'returns'.")
    return {}


def _check_references(
    scope: Scope, endpoint: Endpoint, paging: Paging, fields: Mapping[str, Field], at: KeyPath
) -> None:
    params = {param.wire: param for param in endpoint.params}
    certain = {wire: f for wire, f in fields.items() if not (f.optional or f.type.nullable)}
    if paging.time:
        kind = "string" if paging.time_as_text else "time"
        scope.refers(paging.time, _of_kind(certain, kind), f"required {kind} field", (*at, "time"))
    if cursor := paging.cursor:
        here = (*at, "cursor")
        scope.refers(cursor.param, _of_kind(params, "int"), "int parameter", here)
        scope.refers(cursor.field, _of_kind(certain, "int"), "required int field", here)
        if cursor.needs:
            scope.refers(cursor.needs, params, "parameter", here)
    optional = [wire for wire, param in params.items() if not param.required]
    for wire in paging.skips:
        scope.refers(wire, optional, "optional parameter", (*at, "skips"))
    if paging.page:
        scope.refers(paging.page, _of_kind(params, "int"), "int parameter", (*at, "page"))
    if paging.archive:
        flags = _of_kind(params, "flag") + _of_kind(params, "bool")
        scope.refers(paging.archive, flags, "flag", (*at, "archive"))
    for wire in paging.filters:
        shared = [name for name in params if name in fields]
        scope.refers(wire, shared, "parameter that is also a field", (*at, "filters"))
    if paging.period and scope.refers(paging.period, params, "parameter", (*at, "period")):
        period = params[paging.period]
        if not (period.required and period.values and all(map(shortest_period, period.values))):
            remedy = "Name a required parameter whose values are like 5m, 1w and 1M."
            scope.report((*at, "period"), f"{period.wire!r} holds no period", remedy)


def _of_kind(members: Mapping[str, Field | Param], kind: str) -> list[str]:
    return [wire for wire, member in members.items() if member.type.kind in (kind, "invalid")]


def _check_keywords(scope: Scope, endpoint: Endpoint, paging: Paging, at: KeyPath) -> None:
    check_python_names(scope, endpoint.params, ["progress"])
    params = {param.name: param for param in endpoint.params}
    for name, kind in RANGE.items():
        param = params.get(name)
        if name == "limit" and paging.page_size and not param:
            continue
        if not param or param.type.kind not in (kind, "invalid"):
            message = f"an iterator needs a parameter of type {kind} for the keyword {name!r}"
            scope.report(at, message, "Add it, or remove 'time'.")
        elif name == "limit" and (param.max or paging.page_size or 0) < 1:
            scope.report(param.location, "the largest page is unknown", "Give 'limit' a 'max'.")


def _check_walk(scope: Scope, paging: Paging, at: KeyPath) -> None:
    if paging.walk == "times":
        return
    if not paging.cursor or paging.cursor.needs or paging.period:
        remedy = "Add a 'cursor' without 'needs' and remove any 'period', or walk by times."
        scope.report((*at, "walk"), "there are no ids to walk by", remedy)
    if paging.walk == "times_then_ids" and paging.gives != "first":
        message = "the first id cannot be found by time unless a span gives its first rows"
        scope.report((*at, "walk"), message, "Walk by times or by ids.")
