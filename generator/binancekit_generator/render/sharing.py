"""Decides which types are generated, and which of them several products share as one class."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

from binancekit_generator.spec.model import Model, Product, Spec, Union

Definition: TypeAlias = Model | Union | tuple[str, ...]
Definitions: TypeAlias = dict[str, Definition]


@dataclass(frozen=True)
class Types:
    """`shared` is by module, and `own` by product. `borrowed` has, for each of either, the
    definitions that it imports from each shared module."""

    shared: dict[str, Definitions]
    own: dict[str, Definitions]
    borrowed: dict[str, dict[str, Definitions]]


def sort_types(spec: Spec) -> Types:
    """A shared type lives in a module named after the first product that has it, so a client
    loads nothing that only later products share."""
    used = {name: _in_use(product) for name, product in spec.products.items()}

    @cache
    def first_with(product: str, name: str) -> str:
        """The first product in which the definition, and all it refers to, is the same."""
        parts, waiting = {name}, [name]
        while waiting:
            new = set(_refers_to(used[product][waiting.pop()])) - parts
            parts |= new
            waiting += new
        return next(p for p in used if all(used[p].get(n) == used[product][n] for n in parts))

    users = Counter((first_with(product, name), name) for product in used for name in used[product])

    def by_module(product: str, names: Iterable[str]) -> dict[str, Definitions]:
        modules: dict[str, Definitions] = {}
        for name in sorted(names):
            if users[first := first_with(product, name), name] > 1:
                modules.setdefault(f"_shared_{first}", {})[name] = used[first][name]
        return modules

    shared: dict[str, Definitions] = {}
    own: dict[str, Definitions] = {}
    borrowed: dict[str, dict[str, Definitions]] = {}
    for product, definitions in used.items():
        own[product] = {
            n: d for n, d in definitions.items() if users[first_with(product, n), n] == 1
        }
        borrowed[product] = by_module(product, definitions)
        if lent := borrowed[product].get(module := f"_shared_{product}"):
            shared[module] = lent
            parts = {part for definition in lent.values() for part in _refers_to(definition)}
            borrowed[module] = by_module(product, parts - lent.keys())
    return Types(shared, own, borrowed)


def _in_use(product: Product) -> Definitions:
    """What an endpoint or an item takes or returns. A model that is only extended is left out."""
    known: Definitions = {**product.enums, **product.models, **product.unions}
    takers = (*product.endpoints, *product.items.values())
    types = [param.type for taker in takers for param in taker.params]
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
