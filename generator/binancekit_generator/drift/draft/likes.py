"""Finds what an operation resembles: its like in any product, and its twin on another transport."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace

from binancekit_generator.drift.compare import outline
from binancekit_generator.drift.compare.params import SIGNING
from binancekit_generator.drift.documented import Documented, JsonObject
from binancekit_generator.spec.model import Endpoint, Product, Spec
from binancekit_generator.spec.names import snake_case
from binancekit_generator.spec.streams import PLACEHOLDER

_VERSION = re.compile(r"v[0-9]+")
# How much of their parameters and fields two operations share, from 0 to 1.
_NAMESAKE_LIKENESS = 0.3
_LIKENESS = 0.55
_TWIN_LIKENESS = 0.6
# The first of these words in a socket method says which verb its twin on REST has.
_METHOD_VERBS = {
    "replace": "POST",
    "place": "POST",
    "start": "POST",
    "cancel": "DELETE",
    "stop": "DELETE",
    "modify": "PUT",
    "amend": "PUT",
    "status": "GET",
}


@dataclass(frozen=True)
class Like:
    """A namesake has the same route, but for the words of the `qualifier`: `um` in `um/order`."""

    product: Product
    endpoint: Endpoint
    is_namesake: bool
    qualifier: tuple[str, ...] = ()


@dataclass(frozen=True)
class Sketch:
    """As much of an operation as a page and the spec both tell."""

    transport: str
    wire: str
    params: frozenset[str]
    fields: frozenset[str] | None
    title: str = ""
    borrows_params: bool = False

    @property
    def verb(self) -> str:
        return self.wire.partition(" ")[0] if self.transport == "rest" else ""

    def likeness(self, other: Sketch) -> float:
        shares = [overlap(self.params, other.params)]
        if self.fields is not None and other.fields is not None:
            shares.append(overlap(self.fields, other.fields))
        return sum(shares) / len(shares)


def sketch_of_page(docs: Documented) -> Sketch:
    items = (i for one in docs.examples for i in (one if isinstance(one, list) else [one]))
    fields = frozenset(wire for item in items if isinstance(item, JsonObject) for wire in item)
    params = frozenset(docs.params or ()) - SIGNING - {"recvWindow"}
    title = " ".join(words(docs.title))
    shown = fields if docs.examples else None
    return Sketch(docs.transport, docs.wire, params, shown, title, docs.same_as is not None)


def sketch_of_spec(product: Product, endpoint: Endpoint, title: str = "") -> Sketch:
    model = next((p.name for p in endpoint.returns[-1].type.walk() if p.kind == "model"), None)
    is_array = model is not None and product.models[model].array
    fields = frozenset(() if is_array else product.fields_of(endpoint.returns[-1].type))
    params = frozenset(param.wire for param in endpoint.item_params)
    return Sketch(endpoint.transport, endpoint.wire, params, fields, " ".join(words(title)))


def overlap(first: Set[str], second: Set[str]) -> float:
    return len(first & second) / len(first | second) if first or second else 1


def words(text: str) -> list[str]:
    return re.findall("[a-z0-9]+", text.lower())


def segments(wire: str) -> list[list[str]]:
    """The words of each part of a route or method, from after its API's name and version."""
    parts = wire.partition(" /")[2].split("/")[1:] if " " in wire else re.split("[./]", wire)
    # Products differ in whether they say "all" when they cancel all.
    idle = "all" if wire.startswith("DELETE ") or "cancel" in wire else None
    named = (words(snake_case(part)) for part in parts if not _VERSION.fullmatch(part))
    return [[word for word in segment if word != idle] for segment in named]


def subject(wire: str) -> str:
    """The placeholder that opens a stream's name. A pair's stream is not a symbol's."""
    opening = PLACEHOLDER.match(wire)
    return opening[1] if opening else ""


def wire_words(wire: str) -> list[str]:
    return [word for segment in segments(wire) for word in segment]


class Likes:
    """Drafts are nobody's like: nobody has looked at them yet."""

    def __init__(self, spec: Spec, product: Product) -> None:
        self._product = product
        self.products = sorted(spec.products.values(), key=lambda one: one.name != product.name)
        self._known = [
            (one, endpoint, sketch_of_spec(one, endpoint))
            for one in self.products
            for endpoint in one.endpoints
            if not endpoint.review
        ]

    def of(self, sketch: Sketch) -> Like | None:
        ranked: list[tuple[float, Like]] = []
        for product, endpoint, other in self._known:
            if (other.transport, other.verb) != (sketch.transport, sketch.verb):
                continue
            likeness = sketch.likeness(other)
            qualifier = self._qualifier(sketch, other)
            is_same_route = (
                (qualifier == () or sketch.borrows_params)
                and sketch.verb
                and len(wire_words(other.wire)) > 1
            )
            is_namesake = qualifier is not None and bool(
                is_same_route or likeness >= _NAMESAKE_LIKENESS
            )
            is_alike = likeness >= _LIKENESS and len(sketch.params & other.params) > 1
            if is_namesake or (is_alike and sketch.transport in ("rest", "ws")):
                score = likeness + is_namesake * (0.25 - 0.05 * len(qualifier or ()))
                like = Like(product, endpoint, is_namesake, qualifier or ())
                ranked.append((score - 0.2 * bool(endpoint.deprecated), like))
        best = max(ranked, key=lambda one: one[0])[1] if ranked else None
        return best if best and best.is_namesake else self._of_one_item(sketch) or best

    def _of_one_item(self, sketch: Sketch) -> Like | None:
        """A batch is like the single operation."""
        single = replace(sketch, wire=sketch.wire.replace("batchOrders", "order"))
        for product, endpoint, other in self._known if single != sketch else ():
            if other.verb == single.verb and (rest := self._qualifier(single, other)) is not None:
                return Like(product, endpoint, False, rest)
        return None

    def twins(self, routes: Sequence[Sketch], methods: Sequence[Sketch]) -> dict[str, str]:
        """For each method the route that is the same operation, where each is the other's best."""
        bound = {
            (rest.verb, tuple(wire_words(rest.wire)), endpoint.wire)
            for product, endpoint, _ in self._known
            if endpoint.transport == "ws" and (rest := product.find("rest", endpoint.name))
        }
        scores = {
            (route.wire, method.wire): score
            for route in routes
            for method in methods
            if (score := _twinship(route, method, bound))
        }
        return {
            method: route
            for (route, method), score in scores.items()
            if all(score > other for other in _rivals(scores, route, method))
        }

    def _qualifier(self, sketch: Sketch, other: Sketch) -> tuple[str, ...] | None:
        if sketch.transport != "rest":
            first, second = ((outline(one.wire), subject(one.wire)) for one in (sketch, other))
            return () if first == second else None
        *folders, last = segments(sketch.wire) or [[]]
        theirs = set(wire_words(other.wire))
        if not set(last) <= theirs <= set(wire_words(sketch.wire)):
            return None
        spare = theirs | {self._product.name}
        return tuple(word for folder in folders for word in folder if word not in spare)


def _rivals(scores: Mapping[tuple[str, str], float], route: str, method: str) -> Iterable[float]:
    return (score for (r, m), score in scores.items() if (r == route) != (m == method))


def _twinship(route: Sketch, method: Sketch, bound: Set[tuple[str, tuple[str, ...], str]]) -> float:
    of_route, of_method = wire_words(route.wire), wire_words(method.wire)
    if (route.verb, tuple(of_route), method.wire) in bound:
        return 5 + route.likeness(method)
    verb = next((verb for word, verb in _METHOD_VERBS.items() if word in of_method), route.verb)
    if verb != route.verb or ("test" in of_route) != ("test" in of_method):
        return 0
    if (likeness := route.likeness(method)) < _TWIN_LIKENESS:
        return 0
    naming = overlap({*of_route} - {*_METHOD_VERBS}, {*of_method} - {*_METHOD_VERBS})
    same_title = bool(route.title) and route.title == method.title
    is_evident = same_title or naming == 1 or (naming > 0 and likeness == 1 and bool(route.fields))
    return is_evident * (same_title + naming + likeness)
