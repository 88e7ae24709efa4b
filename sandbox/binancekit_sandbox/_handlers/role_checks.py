"""Finds the mistakes in a spec's `sandbox` sections, which only the handlers can tell."""

from __future__ import annotations

from collections.abc import Iterator

from binancekit_generator.problems import Problem, SpecError, suggest
from binancekit_generator.spec.model import SECTION_OF, Product, Spec
from binancekit_sandbox._handlers.roles import known_roles


def check_roles(spec: Spec) -> list[Problem]:
    """Raises `SpecError`, or gives the names that lead nowhere: removing an entry is no mistake."""
    products = spec.products.values()
    if mistakes := [problem for product in products for problem in _mistakes(product)]:
        raise SpecError(mistakes)
    return sorted({note for product in products for note in _dangling(product)})


def _mistakes(product: Product) -> Iterator[Problem]:
    for family, entry in product.sandbox.items():
        for section, known in known_roles(entry.kind).items():
            for role in getattr(entry, section).keys() - set(known):
                message = f"the sandbox has no role {role!r} among {entry.kind} {section}"
                yield _at(product, (family, section, role), message, suggest(role, known))
        for name, symbol in entry.symbols.items():
            path = family, "symbols", name
            if min(symbol.price, symbol.tick, symbol.step) <= 0:
                remedy = "Give it a price, tick and step above 0."
                yield _at(product, path, f"{name} cannot be traded", remedy)
            if ((symbol.contract_size or 0) > 0) != (entry.kind == "inverse"):
                remedy = "Give a contract_size to inverse contracts, and to no others."
                yield _at(product, path, f"{name} is no {entry.kind} symbol", remedy)


def _dangling(product: Product) -> Iterator[Problem]:
    for section in set(SECTION_OF.values()):
        names = {one.name for one in product.endpoints if SECTION_OF[one.transport] == section}
        for family, entry in product.sandbox.items():
            for role, players in getattr(entry, section).items():
                for name in set(players) - names:
                    message = f"a role goes to {name!r}, which the spec lacks among its {section}"
                    remedy = suggest(name, names, "Remove it here too.")
                    yield _at(product, (family, section, role), message, remedy)


def _at(product: Product, path: tuple[str, ...], message: str, remedy: str) -> Problem:
    return Problem(product.tree.find(("sandbox", *path)).location, message, remedy)
