"""Tells which of the operations that were read belong to the product."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache

from binancekit_generator.drift.compare import Index
from binancekit_generator.drift.compare.definitions import is_known
from binancekit_generator.drift.documented import Definition, Documented, Note, Page, hosts_in
from binancekit_generator.resources import installed_spec
from binancekit_generator.spec import load_cached
from binancekit_generator.spec.format.differences import Docs
from binancekit_generator.spec.model import Product, Spec

_ANOTHER_API = "another API"
_FEW = 3


@dataclass
class Sorted:
    """`foreign` and `empty` hold a line for each page that gave nothing, or not all it has.

    The definitions that pages give stand among the `operations`.
    """

    operations: list[Documented | Definition] = field(default_factory=list)
    repeats: int = 0
    foreign: list[str] = field(default_factory=list)
    empty: list[str] = field(default_factory=list)
    unread: list[Note] = field(default_factory=list)


def docs_of(product: Product) -> Docs:
    """A copy of the spec that is older than the key goes by the installed one."""
    if product.protocol.docs != Docs():
        return product.protocol.docs
    return _installed_docs().get(product.name, Docs())


@cache
def _installed_docs() -> dict[str, Docs]:
    products = load_cached(installed_spec()).products
    return {name: one.protocol.docs for name, one in products.items()}


def sort_out(spec: Spec, product: Product, pages: Iterable[Page]) -> Sorted:
    owners = _Owners(spec, product)
    result = Sorted()
    for page in pages:
        of_page = owners.of_page(page)
        belongs = [owners.of_route(operation, of_page) for operation in page.operations]
        every = belongs + [of_page] * len(page.definitions)
        others = Counter(owner for owner in every if owner != product.name)
        for owner, count in others.items():
            result.foreign.append(f"{page.path}: {count} not compared, being of {owner}")
        if of_page == product.name:
            result.operations += page.definitions
        if not (every or page.is_of_new_site):
            result.empty.append(f"{page.path}: no operation on it")
        if product.name in (belongs or [of_page]):
            pairs = zip(page.operations, belongs, strict=True)
            own = [operation for operation, owner in pairs if owner == product.name]
            result.operations += own
            result.repeats += page.repeats
            wires = {"", *(operation.wire for operation in own)}
            result.unread += [note for note in page.unread if note.wire in wires]
            result.unread += owners.unknown_mentions(page)
    return result


class _Owners:
    def __init__(self, spec: Spec, product: Product) -> None:
        self._product = product.name
        self._products = spec.products
        self._indexes = {name: Index(one) for name, one in spec.products.items()}
        self._prefixes: list[tuple[list[str], str]] = []
        self._by_host: dict[str, list[str]] = {}
        for name, one in spec.products.items():
            routes = one.protocol.docs.routes or {_first_segment(e.wire) for e in one.on("rest")}
            self._prefixes += [(route.strip("/").split("/"), name) for route in routes]
            live = one.protocol.environments["live"]
            for host in set(hosts_in(f"{live.rest} {live.ws} {live.streams}")):
                self._by_host.setdefault(host, []).append(name)

    def of_route(self, operation: Documented, of_page: str) -> str:
        if operation.transport != "rest":
            return of_page
        owners = self._by_route(operation)
        if of_page in owners:
            return of_page
        if not owners:
            return f"{_ANOTHER_API} (/{_first_segment(operation.wire)})"
        return next((name for name in owners if self._indexes[name].find(operation)), owners[0])

    def of_page(self, page: Page) -> str:
        """By its address, its routes, its hosts, its file's name, or what the products know."""
        routed = [
            n for one in page.operations if one.transport == "rest" for n in self._by_route(one)
        ]
        hosted = [name for host in page.hosts for name in self._by_host.get(host, ())]
        named = [word for word in re.split(r"[\W_]", page.path.stem) if word in self._indexes]
        # One operation that another product has may well be new to this one.
        known = [
            name
            for name, index in self._indexes.items()
            for operation in page.operations
            if len(page.operations) > 1 and index.find(operation)
        ]
        defined = [
            name
            for name, product in self._products.items()
            for definition in page.definitions
            if len(page.definitions) > _FEW and is_known(product, definition)
        ]
        ballots = (self._by_address(page), routed, hosted, named, known, defined)
        for votes in map(Counter, ballots):
            for name, count in votes.most_common(1):
                return self._product if votes[self._product] == count else name
        return self._product

    def unknown_mentions(self, page: Page) -> list[Note]:
        described = {operation.wire for operation in page.operations}
        return [
            Note(mention.location, f"{mention.wire} is shown without a weight or parameters")
            for mention in page.mentions
            if mention.wire not in described
            and self.of_route(mention, self._product) == self._product
            and not self._indexes[self._product].find(mention)
        ]

    def _by_address(self, page: Page) -> list[str]:
        """A page from the docs site that no product claims is of an API that the spec lacks."""
        if not page.source_url:
            return []
        docs = {name: docs_of(product) for name, product in self._products.items()}
        address = f"{page.source_url}/"
        claims = [
            name
            for name, one in docs.items()
            if page.source_url in one.schemas
            or any(f"/{part.strip('/')}/" in address for part in one.pages)
        ]
        own = docs[self._product]
        is_on_site = not set(hosts_in(address)).isdisjoint(hosts_in(" ".join(own.schemas)))
        return claims or ([_ANOTHER_API] if own.pages and is_on_site else [])

    def _by_route(self, operation: Documented) -> list[str]:
        """The products whose spec has the route, and those with its longest prefix."""
        path = operation.wire.split("/")[1:]
        fitting = [
            (len(prefix), name)
            for prefix, name in self._prefixes
            if len(prefix) <= len(path)
            and all(part in ("*", segment) for part, segment in zip(prefix, path, strict=False))
        ]
        longest = max((length for length, _ in fitting), default=0)
        knowing = [name for name, index in self._indexes.items() if index.find(operation)]
        return list(dict.fromkeys(knowing + [name for size, name in fitting if size == longest]))


def _first_segment(route: str) -> str:
    return route.split("/")[1]
