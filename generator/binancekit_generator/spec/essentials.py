"""Works out which fields each model cannot do without. A reply may lose any other."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

from binancekit_generator.spec.model import Field, Product, Type
from binancekit_generator.spec.order_rules import FIELD_KEYS, listing_of


def with_essentials(product: Product) -> Product:
    """Without `protocol.essential`, every required field is essential, and none is named."""
    if (names := product.protocol.essential) is None:
        return product
    read = _read_by_the_client(product)
    found: dict[str, tuple[str, ...]] = {}

    def essentials(name: str) -> tuple[str, ...]:
        if name not in found:
            found[name] = ()  # a circle is reported elsewhere
            required = [field for field in product.models[name].fields if not field.optional]
            found[name] = tuple(
                field.name
                for field in required
                if field.marked
                or field.name in names
                or field.wire in read[name]
                or len(required) == 1
                or holds_essentials(field)
            )
        return found[name]

    def holds_essentials(field: Field) -> bool:
        choices = field.type.items if field.type.kind == "either" else (field.type,)
        return any(one.name in product.models and essentials(one.name) for one in choices)

    models = {n: replace(model, essential=essentials(n)) for n, model in product.models.items()}
    return replace(product, models=models)


def _read_by_the_client(product: Product) -> defaultdict[str, set[str | None]]:
    """For each model, the wire names that paging, settling and the order rules go by."""
    read: defaultdict[str, set[str | None]] = defaultdict(set)

    def note(type_: Type, *wires: str | None) -> None:
        for part in type_.walk():
            read[part.name].update(wires)

    for endpoint in product.endpoints:
        if (paging := endpoint.paging) and paging.time:
            for case in endpoint.returns:
                rows = product.page_of(endpoint) if paging.among else case.type
                note(rows, paging.time, paging.cursor.field if paging.cursor else None)
        if (settle := endpoint.settle) and (query := product.operation(settle.query)):
            for case in query.returns:
                note(case.type, settle.created, settle.identity, *(c.wire for c in settle.expect))
    if (rules := product.protocol.order_rules) and (listing := listing_of(product)):
        union = product.unions[product.fields_of(listing.symbol)["filters"].type.items[0].name]
        for tag, member in union.members.items():
            for bound in rules.filters.get(tag, ()):
                read[member].update(getattr(bound, key) for key in FIELD_KEYS)
    return read
