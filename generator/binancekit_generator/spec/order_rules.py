"""Checks that `protocol.order_rules` fits the filters in the exchange info."""

from __future__ import annotations

from typing import NamedTuple

from binancekit_generator.spec.format.order_rules import Bound
from binancekit_generator.spec.model import Field, Product, Type
from binancekit_generator.spec.nodes import KeyPath
from binancekit_generator.spec.scope import Scope

# The keys of a bound that name a field of its filter, and the type of that field.
FIELD_KEYS = {"min": "decimal", "max": "decimal", "step": "decimal", "on_market": "bool"}


class Listing(NamedTuple):
    """The type of one symbol's entry, and the fields of each type of filter in it."""

    symbol: Type
    filters: dict[str, dict[str, Field]]


def listing_of(product: Product) -> Listing | None:
    info = product.find("rest", product.protocol.roles.exchange_info or "")
    if not info or info.auth != "none" or any(param.required for param in info.params):
        return None
    types = [case.type for case in info.returns]
    symbol = _item(product, types[0], "symbols") if len(types) == 1 else None
    filter_ = symbol and _item(product, symbol, "filters")
    union = filter_ and product.unions.get(filter_.name)
    if not (symbol and union and "symbol" in product.fields_of(symbol)):
        return None
    members = union.members.items()
    return Listing(symbol, {tag: product.fields_of(Type("model", name)) for tag, name in members})


def _item(product: Product, owner: Type, name: str) -> Type | None:
    fields = product.fields_of(owner).values() if owner.kind == "model" else ()
    field = next((field for field in fields if field.name == name), None)
    is_fit = field and field.type.kind == "list" and not field.optional
    return field.type.items[0] if field and is_fit else None


def check_order_rules(scope: Scope, product: Product) -> None:
    if not (rules := product.protocol.order_rules):
        return
    at = ("protocol", "order_rules")
    if not (listing := listing_of(product)):
        remedy = (
            "Name in roles.exchange_info an open REST operation without required parameters "
            "that returns 'symbols', each with a 'symbol' and a list of a union as 'filters'."
        )
        scope.report(at, "there are no filters to read", remedy)
        return
    fields = product.fields_of(listing.symbol)
    if rules.trades_when:
        scope.refers("status", [f.name for f in fields.values()], "field", (*at, "trades_when"))
    for of, wire in rules.places.items():
        scope.refers(of, ("price", "quantity"), "argument", (*at, "places", of))
        whole = [name for name, field in fields.items() if field.type.kind == "int"]
        scope.refers(wire, whole, "int field", (*at, "places", of))
    for name, bounds in rules.filters.items():
        if scope.refers(name, listing.filters, "filter", (*at, "filters", name)):
            for index, bound in enumerate(bounds):
                _check_bound(scope, bound, listing.filters[name], (*at, "filters", name, index))


def _check_bound(scope: Scope, bound: Bound, fields: dict[str, Field], at: KeyPath) -> None:
    for key, kind in FIELD_KEYS.items():
        if wire := getattr(bound, key):
            choices = [name for name, field in fields.items() if field.type.kind == kind]
            scope.refers(wire, choices, f"{kind} field", at)
    if not (bound.min or bound.max or bound.step):
        scope.report(at, "the filter asks for nothing", "Add 'min', 'max' or 'step'.")
    if bound.step and (bound.of in ("price_ratio", "notional") or bound.side or bound.on_market):
        message = "a step must hold for every price or quantity"
        scope.report(at, message, "Remove 'step', or state it in a bound of its own.")
