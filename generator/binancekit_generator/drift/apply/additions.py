"""Plans the drafts of what the spec lacks, and the file for each."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from binancekit_generator.drift.apply.tree import Edit, Tree
from binancekit_generator.drift.compare.drift import Drift, Pair
from binancekit_generator.drift.documented import Documented
from binancekit_generator.drift.draft.entries import KeyPath
from binancekit_generator.drift.draft.likes import sketch_of_page, sketch_of_spec, words
from binancekit_generator.drift.draft.operations import Drafter
from binancekit_generator.resources import installed_spec, is_overlay
from binancekit_generator.spec import load_cached, product_names
from binancekit_generator.spec.model import SECTION_OF, Endpoint, Product

# More drafts than this go into a file for each topic of the docs.
_FEW = 12


@dataclass(frozen=True)
class Addition:
    """A new operation. Its `twin` on the other transport is new too, or in the spec."""

    drift: Drift
    docs: Documented
    twin: Documented | Endpoint | None = None


class Additions:
    def __init__(
        self, product: Product, drafter: Drafter, tree: Tree, removed: Mapping[str, Edit]
    ) -> None:
        """`removed` has, by wire name, the edit that brings back what an overlay took away."""
        self._removed = removed
        self._product = product
        self._drafter = drafter
        self._tree = tree
        self._is_bulk = False

    def among(self, drifts: Sequence[Drift], pairs: Sequence[Pair]) -> Iterator[Addition]:
        """Each once, and after what it may refer to."""
        pages: dict[str, list[Drift]] = {}
        for drift in drifts:
            if drift.rule == "operation-added":
                pages.setdefault(drift.pair.either.wire, []).append(drift)
        self._is_bulk = len(pages) > _FEW
        new = {wire: _best(found) for wire, found in pages.items()}
        twins = self._twins(new, pairs)
        for wire, docs in sorted(new.items(), key=lambda item: self._turn(item[1])):
            twin = twins.get(wire)
            if not (docs.transport == "ws" and isinstance(twin, Documented)):
                yield Addition(pages[wire][0], docs, twin)

    def edits(self, addition: Addition) -> list[Edit]:
        docs, twin = addition.docs, addition.twin
        if docs.wire in self._removed:
            return [self._removed[docs.wire]]
        with self._drafter.ledger.draft() as entries:
            if isinstance(twin, Endpoint):
                self._drafter.binding(docs, twin)
            else:
                self._drafter.operation(docs, twin)
        file = self._file(docs, twin)
        return [Edit(file, path, value) for path, value in entries.items()]

    def _turn(self, docs: Documented) -> tuple[bool, ...]:
        """Batches refer to single orders. The best names go to namesakes, and to late versions."""
        has_list = any((one.type or "").startswith("list") for one in (docs.params or {}).values())
        refers = has_list or "batch" in docs.wire or docs.same_as is not None
        like = self._drafter.likes.of(sketch_of_page(docs))
        return refers, not docs.examples, not (like and like.is_namesake), "/v1/" in docs.wire

    def _file(self, docs: Documented, twin: Documented | Endpoint | None) -> Path:
        if isinstance(twin, Endpoint):
            return self._tree.edit(("operations", twin.name), None).file
        topic = {"stream": "streams", "event": "user-events"}.get(docs.transport)
        topic = topic or "-".join(words(docs.topic)[:4]) or "operations"
        if self._is_bulk:
            return self._tree.file_on(topic)
        security = docs.security or "NONE"
        alike = (one for one in self._product.on(docs.transport) if one.security == security)
        return self._tree.home((endpoint.location.file for endpoint in alike), topic)

    def _twins(
        self, new: Mapping[str, Documented], pairs: Sequence[Pair]
    ) -> dict[str, Documented | Endpoint]:
        titles = {pair.spec.wire: pair.docs.title for pair in pairs if pair.spec and pair.docs}
        lone = {
            endpoint.wire: endpoint
            for own, other in (("rest", "ws"), ("ws", "rest"))
            for endpoint in self._product.endpoints
            if endpoint.transport == own and not self._tree.get("operations", endpoint.name, other)
        }
        sketches = [sketch_of_page(docs) for docs in new.values()]
        sketches += [sketch_of_spec(self._product, e, titles.get(w, "")) for w, e in lone.items()]
        routes, methods = ([s for s in sketches if s.transport == t] for t in ("rest", "ws"))
        every: dict[str, Documented | Endpoint] = {**lone, **new}
        twins: dict[str, Documented | Endpoint] = {}
        for method, route in self._drafter.likes.twins(routes, methods).items():
            if _share_security(every[method].security, every[route].security):
                twins |= {method: every[route], route: every[method]}
        return twins


def restorations(root: Path, product: str, removals: Mapping[KeyPath, Path]) -> dict[str, Edit]:
    """The installed entry knows more than a draft would, such as its lookups and paging."""
    if not (removals and is_overlay(root) and product in product_names(installed_spec())):
        return {}
    installed = load_cached(installed_spec(), [product]).product(product)
    return {
        one.wire: Edit(removals[path], path, {"review": "true"})
        for one in installed.endpoints
        if (path := (SECTION_OF[one.transport], one.name)) in removals
    }


def _share_security(first: str | None, second: str | None) -> bool:
    signed = {"SIGNED", "USER_DATA", "TRADE"}
    stated = {first, second} - {None}
    return len(stated) < 2 or ("SIGNED" in stated and stated <= signed)


def _best(drifts: Sequence[Drift]) -> Documented:
    """The fullest page on an operation, with the sample values that another has."""
    pages = [drift.pair.docs for drift in drifts if drift.pair.docs]
    best = max(pages, key=lambda docs: (bool(docs.weight), bool(docs.examples), docs.authority))
    if best.params is None:
        return best
    samples = {w: p.example for docs in pages for w, p in (docs.params or {}).items() if p.example}
    params = {
        w: replace(p, example=p.example or samples.get(w, "")) for w, p in best.params.items()
    }
    return replace(best, params=params)
