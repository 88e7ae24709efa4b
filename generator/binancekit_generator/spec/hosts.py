"""Which hosts a product has, and the clock that it may read from another product's host."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from binancekit_generator.spec.format.protocol import NO_SOCKET, Protocol, Roles
from binancekit_generator.spec.model import Endpoint, Product, Returns, Type
from binancekit_generator.spec.scope import Scope

_CLOCK = ("protocol", "roles", "clock")
_ENVIRONMENTS = ("protocol", "environments")
_SOCKET_OF = {"ws": "ws", "stream": "streams"}


def check_hosts(scope: Scope, product: Product) -> None:
    protocol = product.protocol
    if "live" not in scope.declared(*_ENVIRONMENTS):
        scope.report(_ENVIRONMENTS, "the default, 'live', is missing", "Add it.")
    for name, hosts in protocol.environments.items():
        for key in ("rest", *protocol.sockets):
            url, scheme = getattr(hosts, key), "http" if key == "rest" else "ws"
            if not url and key != "rest":
                remedy = "Add it, or leave it out of every environment."
                scope.report((*_ENVIRONMENTS, name), f"{name!r} lacks the key {key!r}", remedy)
            elif not re.fullmatch(rf"{scheme}s?://[!-~]+", url):
                at = (*_ENVIRONMENTS, name, key)
                scope.report(at, f"{url!r} is no URL for {key!r}", f"Start it with {scheme}s://.")
    for key in protocol.sockets:
        if getattr(protocol, key) is NO_SOCKET and key not in scope.declared("protocol"):
            scope.report(("protocol",), f"'protocol' lacks the key {key!r}", "Add it.")
    for endpoint in product.endpoints if protocol.environments else ():
        if (socket := _socket_of(protocol, endpoint)) and socket not in protocol.sockets:
            message = f"{endpoint.name!r} needs a {socket!r} host, and {product.name} has none"
            remedy = f"Add one to each environment, or remove {endpoint.name!r} with 'null'."
            scope.report(endpoint.location, message, remedy)


def members_of(product: Product) -> tuple[str, ...]:
    """Which of `rest`, `ws` and `streams` the client has. A socket that only brings user events is
    no member, unless the first release could have read the product: there it was one."""
    user, sockets = product.protocol.user_stream, product.protocol.sockets
    if len(sockets) == 2 and not (user and user.by == "listen_token"):
        return ("rest", *sockets)
    for_events = {"streams" if user.by == "listen_key" else "ws"} if user else set()
    for_events |= {"streams"} if user and user.or_else else set()
    others = [one for one in product.endpoints if not (user and one.name == user.subscribe)]
    in_use = {_SOCKET_OF.get(endpoint.transport) for endpoint in others}
    return ("rest", *(key for key in sockets if key in in_use or key not in for_events))


def with_clock_source(scope: Scope, product: Product, products: Mapping[str, Product]) -> Product:
    owner, _, name = (product.protocol.roles.clock or "").rpartition(".")
    if not owner:
        _check_clock(scope, product.operation(name))
        return product
    if not scope.refers(owner, products, "product", _CLOCK):
        return product
    source = products[owner]
    clock = source.operation(name)
    if clock is None:
        scope.refers(name, [one.name for one in source.on("rest")], "operation", _CLOCK)
        return product
    _check_clock(scope, clock)
    for environment in product.protocol.environments:
        if environment not in source.protocol.environments:
            message = f"{owner} has no environment {environment!r} to read the clock from"
            scope.report(_CLOCK, message, "Add it there, or remove it here.")
    return replace(product, clock_source=_only(source, clock))


def _only(product: Product, clock: Endpoint) -> Product:
    """Without models: the runtime reads the time from the reply itself."""
    protocol = replace(
        product.protocol,
        roles=Roles(clock=clock.name),
        user_stream=None,
        book=None,
        order_rules=None,
    )
    untyped = replace(clock, returns=(Returns((), Type("map", items=(Type("int"),))),))
    return replace(
        product, protocol=protocol, endpoints=(untyped,), errors={}, items={}, models={}, unions={}
    )


def _check_clock(scope: Scope, clock: Endpoint | None) -> None:
    if clock and (clock.transport != "rest" or clock.auth != "none"):
        scope.report(_CLOCK, "the clock is not an open REST operation", "Name one that is.")


def _socket_of(protocol: Protocol, endpoint: Endpoint) -> str | None:
    if endpoint.transport == "event" and (user := protocol.user_stream):
        return "streams" if user.by == "listen_key" else "ws"
    return _SOCKET_OF.get(endpoint.transport)
