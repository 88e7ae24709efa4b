"""Tells which of the operations that were read belong to the product."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from binancekit_generator.drift.compare import Index
from binancekit_generator.drift.documented import Documented, Note, Page, hosts_in
from binancekit_generator.spec.model import Product, Spec

_ANOTHER_API = "another API"
# The folders of Binance's docs site.
_SITE_FOLDERS = {
    "binance-spot-api-docs": "spot",
    "usds-margined-futures": "usdm",
    "coin-margined-futures": "coinm",
    "derivatives/option": _ANOTHER_API,
    "derivatives/portfolio-margin": _ANOTHER_API,
}


@dataclass
class Sorted:
    """`foreign` and `empty` hold a line for each page that gave nothing, or not all it has."""

    operations: list[Documented] = field(default_factory=list)
    repeats: int = 0
    foreign: list[str] = field(default_factory=list)
    empty: list[str] = field(default_factory=list)
    unread: list[Note] = field(default_factory=list)


def sort_out(spec: Spec, product: Product, pages: Iterable[Page]) -> Sorted:
    owners = _Owners(spec, product)
    result = Sorted()
    for page in pages:
        of_page = owners.of_page(page)
        belongs = [owners.of_route(operation, of_page) for operation in page.operations]
        others = Counter(owner for owner in belongs if owner != product.name)
        for owner, count in others.items():
            result.foreign.append(f"{page.path}: {count} not compared, being of {owner}")
        if not page.operations:
            result.empty.append(f"{page.path}: no operation on it")
        if product.name in (belongs or [of_page]):
            pairs = zip(page.operations, belongs, strict=True)
            result.operations += [operation for operation, owner in pairs if owner == product.name]
            result.repeats += page.repeats
            result.unread += page.unread + owners.unknown_mentions(page)
    return result


class _Owners:
    def __init__(self, spec: Spec, product: Product) -> None:
        self._product = product.name
        self._indexes = {name: Index(one) for name, one in spec.products.items()}
        self._by_prefix: dict[str, list[str]] = {}
        self._by_host: dict[str, str] = {}
        for name, one in spec.products.items():
            for prefix in {_prefix(endpoint.wire) for endpoint in one.on("rest")}:
                self._by_prefix.setdefault(prefix, []).append(name)
            live = one.protocol.environments["live"]
            urls = (live.rest, live.ws, live.streams)
            self._by_host |= {host: name for url in urls for host in hosts_in(url)}

    def of_route(self, operation: Documented, of_page: str) -> str:
        if operation.transport != "rest":
            return of_page
        prefix = _prefix(operation.wire)
        owners = self._by_prefix.get(prefix, [f"{_ANOTHER_API} (/{prefix})"])
        return of_page if of_page in owners else owners[0]

    def of_page(self, page: Page) -> str:
        """By its address, its routes, its hosts, its file's name, or what the products know."""
        addressed = [name for folder, name in _SITE_FOLDERS.items() if folder in page.source_url]
        routes = [_prefix(one.wire) for one in page.operations if one.transport == "rest"]
        routed = [name for prefix in routes for name in self._by_prefix.get(prefix, ())]
        hosted = [self._by_host[host] for host in page.hosts if host in self._by_host]
        named = [word for word in re.split(r"[\W_]", page.path.stem) if word in self._indexes]
        # One operation that another product has may well be new to this one.
        known = [
            name
            for name, index in self._indexes.items()
            for operation in page.operations
            if len(page.operations) > 1 and index.find(operation)
        ]
        for votes in map(Counter, (addressed, routed, hosted, named, known)):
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


def _prefix(route: str) -> str:
    return route.split("/")[1]
