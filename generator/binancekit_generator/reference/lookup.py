"""Finds an operation by any of its names, and the types that it uses."""

from __future__ import annotations

from collections.abc import Iterable

from binancekit_generator.problems import BadInputError, suggest
from binancekit_generator.spec.known_as import by_other_name, plain
from binancekit_generator.spec.model import Endpoint, Product, Type


def find_endpoints(product: Product, name: str) -> list[Endpoint]:
    """By its Python name, its iterator's, or its wire name: one for each transport that has it."""
    names = {one.name for one in product.endpoints if name in (one.name, one.iterator, one.wire)}
    if found := [one for one in product.endpoints if one.name in names]:
        return found
    known = [own for one in product.endpoints for own in (one.name, one.iterator) if own]
    ours = by_other_name(product.protocol.known_as.methods).get(plain(name), ())
    meant = next((own for own in ours if own in known), name)
    remedy = suggest(meant, known, f"Find it with 'binancekit list {product.name} WORD'.")
    raise BadInputError(f"{product.name} has no operation {name!r:.60}. {remedy}")


def types_within(product: Product, types: Iterable[Type]) -> list[str]:
    """The names of the models and unions in these types and in theirs, the outermost first."""
    names = [part.name for type_ in types for part in type_.walk()]
    found: dict[str, None] = {}
    for name in names:  # it grows as it is read
        if name in found:
            continue
        if model := product.models.get(name):
            found[name] = None
            names += [part.name for field in model.fields for part in field.type.walk()]
        elif union := product.unions.get(name):
            found[name] = None
            names += union.members.values()
    return list(found)
