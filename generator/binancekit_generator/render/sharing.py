"""Decides which types are generated, and which of them several products share as one class."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

from binancekit_generator.spec.model import Model, Product, Spec, Union

Definition: TypeAlias = Model | Union | tuple[str, ...]
Definitions: TypeAlias = dict[str, Definition]


@dataclass(frozen=True)
class Types:
    """`own` and `borrowed` are by product; what is borrowed is defined in `shared`."""

    shared: Definitions
    own: dict[str, Definitions]
    borrowed: dict[str, list[str]]


def sort_types(spec: Spec) -> Types:
    used = {name: _in_use(product) for name, product in spec.products.items()}
    chosen: dict[str, Definition | None] = {}

    @cache
    def is_borrowed(product: str, name: str) -> bool:
        """Whether the definition here, and all it refers to, is the one most products have."""
        definition = used[product][name]
        if name not in chosen:
            rivals = [definitions[name] for definitions in used.values() if name in definitions]
            best = max(rivals, key=rivals.count)
            chosen[name] = best if rivals.count(best) > 1 else None
        parts = _refers_to(definition)
        return definition == chosen[name] and all(is_borrowed(product, part) for part in parts)

    borrowed = {p: [name for name in names if is_borrowed(p, name)] for p, names in used.items()}
    borrowers = Counter(name for names in borrowed.values() for name in names)
    # A type with a single borrower stays at home. Whatever refers to it has no more borrowers.
    borrowed = {p: [name for name in names if borrowers[name] > 1] for p, names in borrowed.items()}
    shared = {name: used[product][name] for product, names in borrowed.items() for name in names}
    own = {p: {n: used[p][n] for n in sorted(used[p].keys() - borrowed[p])} for p in used}
    return Types(dict(sorted(shared.items())), own, borrowed)


def _in_use(product: Product) -> Definitions:
    """What an endpoint takes or returns. A model that is only extended is left out."""
    known: Definitions = {**product.enums, **product.models, **product.unions}
    types = [param.type for endpoint in product.endpoints for param in endpoint.params]
    types += [case.type for endpoint in product.endpoints for case in endpoint.returns]
    waiting = [part.name for type_ in types for part in type_.walk() if part.name in known]
    used: Definitions = {}
    while waiting:
        name = waiting.pop()
        if name not in used:
            used[name] = known[name]
            waiting += _refers_to(known[name])
    return dict(sorted(used.items()))


def _refers_to(definition: Definition) -> list[str]:
    if isinstance(definition, Union):
        return list(definition.members.values())
    if isinstance(definition, Model):
        return [part.name for field in definition.fields for part in field.type.walk() if part.name]
    return []
