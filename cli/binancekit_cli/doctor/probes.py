"""Picks, from the spec, the requests and streams that cost little and change nothing."""

from __future__ import annotations

from typing import Any

from binancekit_generator.spec.model import Endpoint, Product

_MOST_WEIGHT = 30


def cheap_reads(product: Product, has_keys: bool) -> list[Endpoint]:
    """Those that are least likely to be refused come first."""
    reads = [
        one
        for one in product.on("rest") + product.on("ws")
        if one.effect == "read"
        and _is_a_query(product, one)
        and (one.auth != "session" if has_keys else not one.needs_key)
        and one.weight_for(one.example) <= _MOST_WEIGHT
        and not one.deprecated
    ]
    return sorted(reads, key=lambda one: (len(one.example), one.weight_for(one.example), one.name))


def _is_a_query(product: Product, read: Endpoint) -> bool:
    """Not a test order, nor a request that starts a session or a subscription."""
    twin = product.find("rest", read.name)
    return twin is not None and twin.verb == "GET"


def ask(client: Any, read: Endpoint) -> Any:
    """The reply to the spec's example, as plain JSON."""
    if read.transport == "rest":
        return client.rest.request(read.verb, read.path, read.example, read.security)
    return client.ws.request(read.wire, read.example, read.security)


def stream_of_each_route(product: Product) -> list[Endpoint]:
    """One that is sure to send soon: with a fixed beat, or else the order book's."""
    book = product.protocol.book.stream if product.protocol.book else None
    chosen: dict[str | None, Endpoint] = {}
    for stream in sorted(product.on("stream"), key=lambda s: (s.beat is None, s.name != book)):
        if not stream.deprecated:
            chosen.setdefault(stream.route, stream)
    return list(chosen.values())
