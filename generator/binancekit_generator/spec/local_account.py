"""Checks that `protocol.local_account` names events, queries and fields that can serve it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection

from binancekit_generator.spec.format.local_account import AccountReading
from binancekit_generator.spec.model import Endpoint, Field, Product, Type
from binancekit_generator.spec.nodes import KeyPath
from binancekit_generator.spec.scope import Scope

_KINDS = {
    "text": ("string", "enum"),
    "whole": ("int", "quoted_int"),
    "decimal": ("decimal", "number"),
    "time": ("time",),
    "bool": ("bool", "flag"),
}
_KEYS_BY_KIND = {
    "text": "symbol client_order_id placed_as status side position_side type asset "
    "commission_asset base quote",
    "whole": "order_id trade_id order_list_id",
    "decimal": "price trigger_price quantity filled_quantity quote_quantity commission "
    "realized_pnl entry_price total free locked change",
    "time": "time",
    "bool": "is_maker is_buyer",
}
_KIND_OF = {key: kind for kind, keys in _KEYS_BY_KIND.items() for key in keys.split()}
_ORDER = (
    "symbol order_id status time",
    "client_order_id placed_as side position_side type price trigger_price quantity "
    "filled_quantity order_list_id",
)
# What a reading must name, where `a|b` is either, and what else it may.
_KEYS = {
    "order": _ORDER,
    "algo_order": _ORDER,
    "fill": (
        "symbol order_id trade_id side|is_buyer price quantity time",
        "position_side quote_quantity commission commission_asset realized_pnl is_maker",
    ),
    "position": ("symbol position_side quantity time", "entry_price"),
    "balance": ("asset total|free total|locked time", ""),
    "transfer": ("asset change time", ""),
    "activity": ("symbol", ""),
    "pair": ("base quote", ""),
}
_ESSENTIAL = ("order", "fill", "balance")
_ONLY_FROM = {"transfer": "event", "activity": "query", "pair": "query"}


def origin_of(product: Product, reading: AccountReading) -> Endpoint | None:
    if reading.event:
        return product.find("event", reading.event)
    return product.find("rest", reading.query or "")


def path_to_rows(product: Product, whole: Type, rows: str | None) -> list[Field]:
    """As far as it leads. Only its last step can be a list."""
    path: list[Field] = []
    for step in rows.split(".") if rows else ():
        if whole.kind != "model" or not (field := product.fields_of(whole).get(step)):
            break
        path.append(field)
        whole = field.type
    return path


def check_local_account(scope: Scope, product: Product) -> None:
    protocol, at = product.protocol, ("protocol", "local_account")
    if not (account := protocol.local_account):
        return
    if not (protocol.user_stream and product.find("rest", protocol.roles.clock or "")):
        scope.report(at, "it has nothing to follow", "State user_stream, and a clock on REST.")
    if len(account.sides) != 2:
        scope.report((*at, "sides"), "there are two sides", "Name the buying one, then the other.")
    for status, count in Counter((*account.pending, *account.working, *account.ended)).items():
        if count > 1:
            scope.report(at, f"the status {status!r} stands twice", "Keep one.")
    readings = account.readings.values()
    for kind in _KEYS:
        queries = sum(one.gives == kind and bool(one.query) for one in readings)
        events = sum(one.gives == kind and bool(one.event) for one in readings)
        is_wanted = kind not in _ONLY_FROM and (kind in _ESSENTIAL or queries or events)
        if queries > 1 or (is_wanted and not (queries and events)):
            message = f"{kind!r} is read from {queries} queries and {events} events"
            scope.report((*at, "readings"), message, "Read it from one query, and from an event.")
    for name, reading in account.readings.items():
        _check_reading(scope, product, reading, (*at, "readings", name))


def _check_reading(scope: Scope, product: Product, reading: AccountReading, at: KeyPath) -> None:
    key = "event" if reading.event else "query"
    if bool(reading.event) == bool(reading.query) or _ONLY_FROM.get(reading.gives, key) != key:
        wanted = _ONLY_FROM.get(reading.gives, "event' or 'query")
        scope.report(at, "it is not clear what is read", f"State only '{wanted}'.")
        return
    if not (origin := origin_of(product, reading)):
        known = [one.name for one in product.on("event" if reading.event else "rest")]
        scope.refers(reading.event or reading.query or "", known, key, (*at, key))
        return
    whole = origin.returns_for({})
    path = path_to_rows(product, whole, reading.rows)
    if reading.rows and len(path) <= reading.rows.count("."):
        scope.report((*at, "rows"), f"{origin.name} has no {reading.rows!r}", "Use wire names.")
        return
    needed, optional = _KEYS[reading.gives]
    stated = reading.fields | reading.outer
    for choice in needed.split():
        if stated.keys().isdisjoint(choice.split("|")):
            scope.report(at, f"it lacks {choice.replace('|', ' or ')}", "Add that to 'fields'.")
    allowed = f"{needed} {optional}".replace("|", " ").split()
    row = path[-1].type if path else whole
    _check_fields(scope, reading.fields, allowed, product.fields_of(row), (*at, "fields"))
    _check_fields(scope, reading.outer, allowed, product.fields_of(whole), (*at, "outer"))
    if reading.query:
        _check_query(scope, origin, ["symbol"] * (reading.gives in ("fill", "pair")), at)
        cursor = origin.paging and origin.paging.cursor
        if reading.gives == "fill" and not (origin.iterator and cursor):
            scope.report(at, f"{origin.name} cannot be walked by id", "Give it paging by a cursor.")
        if reading.gives == "activity" and not origin.iterator:
            scope.report(at, f"{origin.name} cannot be walked", "Give it paging.")
        if reading.gives in ("order", "algo_order"):
            _check_lookup(scope, product, reading, product.fields_of(row), at)


def _check_fields(
    scope: Scope, stated: dict[str, str], allowed: list[str], fields: dict[str, Field], at: KeyPath
) -> None:
    for key, wire in stated.items():
        if scope.refers(key, allowed, "key", (*at, key)):
            kind = _KIND_OF[key]
            fitting = [name for name, field in fields.items() if field.type.kind in _KINDS[kind]]
            scope.refers(wire, fitting, f"{kind} field", (*at, key))


def _check_query(scope: Scope, query: Endpoint, given: Collection[str], at: KeyPath) -> None:
    required = {param.wire for param in query.params if param.required}
    if query.effect != "read" or required - {*given} or not all(map(query.param, given)):
        message = f"{query.name} is no read that can be called with ({', '.join(given)})"
        scope.report(at, message, "Name another operation.")


def _check_lookup(
    scope: Scope, product: Product, reading: AccountReading, row: dict[str, Field], at: KeyPath
) -> None:
    if not (lookup := product.find("rest", reading.lookup or "")):
        known = [one.name for one in product.on("rest")]
        scope.refers(reading.lookup or "", known, "lookup", (*at, "lookup"))
        return
    _check_query(scope, lookup, reading.lookup_by, (*at, "lookup"))
    for wire, key in reading.lookup_by.items():
        scope.refers(key, ("symbol", "order_id"), "key", (*at, "lookup_by", wire))
    if "order_id" not in reading.lookup_by.values():
        scope.report(at, "the lookup is not told the order", "Give order_id in 'lookup_by'.")
    if product.fields_of(lookup.returns_for({})) != row:
        message = f"{lookup.name} does not give a row of {reading.query}"
        scope.report((*at, "lookup"), message, "Let both return one model.")
