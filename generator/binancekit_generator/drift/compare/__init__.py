"""Finds where documented operations and a product's spec disagree."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from binancekit_generator.drift.compare.costs import (
    as_weighed,
    compare_order_counts,
    compare_weight,
)
from binancekit_generator.drift.compare.definitions import compare_definition, placed
from binancekit_generator.drift.compare.drift import Drift, Key, Pair
from binancekit_generator.drift.compare.params import compare_params
from binancekit_generator.drift.compare.replies import compare_replies
from binancekit_generator.drift.documented import SCHEMA, SPEED, Definition, Documented
from binancekit_generator.spec.model import Endpoint, Product


class Index:
    """Finds the spec's endpoint for a documented operation."""

    def __init__(self, product: Product, operations: Sequence[Documented] = ()) -> None:
        self._named = {
            (one.location.file, _identity(one)) for one in operations if one.authority == SCHEMA
        }
        self._exact = {_identity(endpoint): endpoint for endpoint in product.endpoints}
        self._streams: dict[str, list[Endpoint]] = {}
        for stream in product.on("stream"):
            self._streams.setdefault(outline(stream.wire), []).append(stream)

    def find(self, operation: Documented) -> Endpoint | None:
        if found := self._exact.get(_identity(operation)):
            return found
        # Pages have called one placeholder by several names, but a schema lists each stream once.
        alike = self._streams.get(outline(operation.wire), ())
        if operation.transport != "stream" or len(alike) != 1:
            return None
        return None if (operation.location.file, _identity(alike[0])) in self._named else alike[0]

    def request(self, like: Documented, wire: str) -> Endpoint | None:
        return self._exact.get((like.transport, wire))


@dataclass
class Comparison:
    """`drifts` has one entry for each place on a page, `explained` the recorded ones found.

    `definitions` were compared. For those in `unplaced`, the spec has no enum or union.
    """

    pairs: list[Pair]
    drifts: list[Drift]
    explained: set[Key]
    definitions: list[Definition]
    unplaced: list[Definition]

    def distinct(self) -> list[Drift]:
        first: dict[Key, Drift] = {}
        for drift in self.drifts:
            first.setdefault(drift.key, drift)
        return list(first.values())


def compare(
    product: Product, operations: Sequence[Documented | Definition], *, complete: bool
) -> Comparison:
    documented = [one for one in operations if isinstance(one, Documented)]
    index = Index(product, documented)
    pairs = [Pair(as_weighed(product, one), index.find(one)) for one in documented]
    found = [drift for pair in pairs for drift in _compare(product, index, pair)]
    places = [(one, placed(product, one)) for one in operations if isinstance(one, Definition)]
    definitions = [place for _, place in places if place]
    found += [drift for one in definitions for drift in compare_definition(product, one)]
    if complete:
        seen = {pair.either.wire for pair in pairs}
        lacking = [endpoint for endpoint in product.endpoints if endpoint.wire not in seen]
        found += [Drift("operation-removed", Pair(None, endpoint)) for endpoint in lacking]
    known = recorded(product)
    drifts = [drift for drift in found if drift.key not in known]
    unplaced = [one for one, place in places if place is None]
    return Comparison(pairs, drifts, {drift.key for drift in found} & known, definitions, unplaced)


def recorded(product: Product) -> set[Key]:
    """The findings that the spec's `differences` explain."""
    return {
        (case.rule, product.protocol.expanded(wire), field, case.spec, case.docs)
        for difference in product.differences.values()
        for case in difference.cases
        for wire in case.wire
        for field in case.field or (None,)
    }


def _compare(product: Product, index: Index, pair: Pair) -> Iterator[Drift]:
    docs, spec = pair.docs, pair.spec
    assert docs
    if spec is None:
        notices = (product.protocol.ws.shutdown_event, product.protocol.streams.shutdown_event)
        if docs.wire not in notices:
            yield Drift("operation-added", pair)
        return
    agrees = spec.auth == "signed" if docs.security == "SIGNED" else docs.security == spec.security
    if docs.security and not agrees:
        yield Drift("security-changed", pair, None, spec.security, docs.security)
    elif docs.is_signed and spec.auth not in ("signed", "session"):
        yield Drift("security-changed", pair, None, spec.security, "SIGNED")
    if docs.event_types and (ours := event_type_of(spec)) and ours not in docs.event_types:
        yield Drift("event-type-changed", pair, "e", ours, docs.event_types[0])
    if docs.deprecated and not spec.deprecated:
        yield Drift("operation-deprecated", pair, None, False, True)
    if docs.weight_per not in (None, spec.weight_per):
        old, new = spec.weight_per, docs.weight_per
        yield Drift("weight-scope-changed", pair, None, old, new, docs.weight_line)
    yield from compare_weight(docs, spec)
    yield from compare_order_counts(product, docs, spec)
    yield from compare_params(product, docs, spec, index.request(docs, docs.same_as or ""))
    yield from compare_replies(product, docs, spec)


def event_type_of(stream: Endpoint) -> str | None:
    """The `e` of its frames, unless that depends on an argument."""
    stated = stream.event_type or stream_word(stream.wire)
    return None if "<" in stated else stated


def stream_word(name: str) -> str:
    word = re.search(r"(?:^|[@!])([A-Za-z]+)", name)
    return word[1] if word else ""


def _identity(operation: Documented | Endpoint) -> tuple[str, str]:
    return operation.transport, operation.wire.removesuffix(f"@<{SPEED}>")


def outline(name: str) -> str:
    """A stream's name, whatever its placeholders are called."""
    return re.sub(r"<\w+>", "<>", name.removesuffix(f"@<{SPEED}>"))
