"""From a folder to a `Spec`: merge the layers, build the entries, resolve and check them."""

from __future__ import annotations

import gc
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from binancekit_generator.problems import Problem, SpecError
from binancekit_generator.spec.consistency import check_product
from binancekit_generator.spec.essentials import with_essentials
from binancekit_generator.spec.format.outcomes import ErrorEntry
from binancekit_generator.spec.format.sections import Sections
from binancekit_generator.spec.hosts import with_clock_source
from binancekit_generator.spec.items import check_item_uses, resolve_items
from binancekit_generator.spec.layers import product_layers, product_names
from binancekit_generator.spec.model import Product, Spec
from binancekit_generator.spec.models import check_type_names, resolve_models, resolve_unions
from binancekit_generator.spec.operations import resolve_operations
from binancekit_generator.spec.outcomes import with_outcomes
from binancekit_generator.spec.overlay import blanks, explained, merged
from binancekit_generator.spec.scope import Scope
from binancekit_generator.spec.shapes import INTEGER, Builder
from binancekit_generator.spec.streams import resolve_streams


def load(root: Path, only: Collection[str] | None = None) -> Spec:
    """A spec or an overlay, or `only` some products. Raises `SpecError` with all their mistakes."""
    problems: list[Problem] = []
    with collector_paused():
        asked = _resolved(root, only, problems)
    products = {scope.name: product for scope, product in asked}
    clocks = {(one.protocol.roles.clock or "").rpartition(".")[0] for one in products.values()}
    known = dict(products)
    if only is not None and (others := clocks.intersection(product_names(root)) - {*only}):
        known |= {scope.name: product for scope, product in _resolved(root, others, problems)}
    products = {scope.name: with_clock_source(scope, one, known) for scope, one in asked}
    if problems:
        raise SpecError(problems)
    return Spec(root, products)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Loading makes many objects and no garbage, so looking for cycles only costs time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _resolved(
    root: Path, only: Collection[str] | None, problems: list[Problem]
) -> list[tuple[Scope, Product]]:
    resolved = []
    clients: dict[str, str] = {}
    for name, layers in product_layers(root, only, problems).items():
        tree, before, product = merged(layers), len(problems), None
        sections: Sections | None = Builder(problems).build(Sections, tree, name)
        if sections is not None:
            scope = Scope(name, sections, tree, problems)
            resolved.append((scope, product := _resolve(scope)))
            if (owner := clients.setdefault(sections.protocol.client, name)) != name:
                message = f"name clash: {owner} has a client of the same name"
                scope.report(("protocol", "client"), message, "Rename one.")
        if layers.over and problems[before:]:
            problems[before:] = explained(problems[before:], layers, name, product)
        problems += blanks(layers)
    return resolved


def _resolve(scope: Scope) -> Product:
    check_type_names(scope)
    unions, items = resolve_unions(scope), resolve_items(scope)
    product = Product(
        name=scope.name,
        protocol=scope.sections.protocol,
        enums=scope.sections.enums,
        models=resolve_models(scope, unions),
        unions=unions,
        endpoints=(*resolve_operations(scope, items), *resolve_streams(scope)),
        errors=_errors(scope),
        differences=scope.sections.differences,
        tree=scope.tree,
        items=items,
        sandbox=scope.sections.sandbox,
    )
    endpoints = tuple(with_outcomes(scope, product, endpoint) for endpoint in product.endpoints)
    product = replace(product, endpoints=endpoints, notes=tuple(scope.notes))
    check_item_uses(scope, product)
    check_product(scope, product)
    return with_essentials(product)


def _errors(scope: Scope) -> dict[int, ErrorEntry]:
    errors = {}
    for code, entry in scope.sections.errors.items():
        if INTEGER.fullmatch(code):
            errors[int(code)] = entry
        else:
            scope.report(("errors", code), f"{code!r} is no error code", "Write a whole number.")
    return dict(sorted(errors.items(), reverse=True))
