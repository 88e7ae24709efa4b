"""Checks what only a whole product shows: clashes, and the references of its protocol."""

from __future__ import annotations

import re

from binancekit_generator.spec.hosts import check_hosts
from binancekit_generator.spec.local_account import check_local_account
from binancekit_generator.spec.model import Endpoint, Product
from binancekit_generator.spec.names import is_identifier
from binancekit_generator.spec.order_rules import check_order_rules
from binancekit_generator.spec.paging import check_paging
from binancekit_generator.spec.scope import Scope
from binancekit_generator.spec.stream_checks import check_streams

_RESERVED_METHODS = ("request", "subscribe", "close", "facts", "models", "runtime", "overload")
_HEADER = re.compile(r"[A-Za-z0-9-]+")
_SIGNING_HEADERS = ("key_header", "time_unit_header")


def check_product(scope: Scope, product: Product) -> None:
    _check_names(scope, product)
    _check_protocol(scope, product)
    check_hosts(scope, product)
    _check_references(scope, product)
    check_streams(scope, product)
    check_paging(scope, product)
    check_order_rules(scope, product)
    check_local_account(scope, product)


def _check_names(scope: Scope, product: Product) -> None:
    for section in ("operations", "streams", "events"):
        for name in scope.declared(section):
            if not (is_identifier(name) and name.islower()):
                scope.report((section, name), f"{name!r} is no method name", "Write it like_this.")
            elif name in _RESERVED_METHODS:
                message = f"name clash: {name!r} is used by generated code"
                scope.report((section, name), message, "Rename it.")
    by_wire: dict[tuple[str, str], Endpoint] = {}
    for endpoint in product.endpoints:
        first = by_wire.setdefault((endpoint.transport, endpoint.wire), endpoint)
        if first is not endpoint:
            message = f"clash: {endpoint.wire!r} is also bound by {first.name} at {first.location}"
            scope.report(endpoint.location, message, "Keep one of the two.")
    codes: dict[str, int] = {}
    for code, error in product.errors.items():
        at = ("errors", str(code))
        for name in error.hint_for:
            scope.refers(name, scope.declared("operations"), "operation", (*at, "hint_for", name))
        if not re.fullmatch("[A-Z][A-Z0-9_]*", error.name):
            scope.report(at, f"{error.name!r} is no error name", "Write it LIKE_THIS.")
        elif codes.setdefault(error.name, code) != code:
            scope.report(at, f"name clash: {error.name} is also {codes[error.name]}", "Rename one.")


def _check_protocol(scope: Scope, product: Product) -> None:
    protocol = product.protocol
    if not (re.fullmatch("[A-Z][A-Za-z0-9]*", protocol.client) and is_identifier(protocol.client)):
        scope.report(
            ("protocol", "client"), "the client's name is no class name", "Write LikeThis."
        )
    headers = {("signing", key): getattr(protocol.signing, key) for key in _SIGNING_HEADERS}
    for name, bucket in protocol.limits.buckets.items():
        headers["limits", f"buckets/{name}"] = bucket.header
        if bucket.limit < 1:
            at = ("protocol", "limits", "buckets", name)
            scope.report(at, f"the limit of {name!r} allows nothing", "Write 1 or more.")
        if bucket.each_endpoint and bucket.counts != "weight":
            at = ("protocol", "limits", "buckets", name)
            scope.report(at, f"{name!r} is for each endpoint", "Give it 'counts: weight'.")
    for (section, key), header in headers.items():
        if header is not None and not _HEADER.fullmatch(header):
            where = ("protocol", section, *key.split("/"))
            scope.report(where, f"{header!r} is no header name", "Use letters, digits and '-'.")
    for route in protocol.streams.routes:
        if not _HEADER.fullmatch(route):
            where = ("protocol", "streams", "routes")
            scope.report(where, f"{route!r} is no route", "Use letters, digits and '-'.")


def _check_references(scope: Scope, product: Product) -> None:
    protocol = product.protocol
    references = [
        ("roles", role, name, "operations")
        for role, name in vars(protocol.roles).items()
        if role != "clock" or "." not in (name or "")  # another product's is checked later
    ]
    references.append(("limits", "account_query", protocol.limits.account_query, "operations"))
    if user := protocol.user_stream:
        for key in ("start", "stop", "keep_alive", "subscribe"):
            references.append(("user_stream", key, getattr(user, key), "operations"))
        events = [event.wire for event in product.on("event")]
        scope.refers(user.ended_event, events, "event", ("protocol", "user_stream", "ended_event"))
        if user.by == "listen_key" and not (user.keep_alive and user.valid_for):
            remedy = "Add 'keep_alive' and 'valid_for'."
            scope.report(("protocol", "user_stream"), "the listen key would expire", remedy)
        if user.by == "listen_token" and not (user.subscribe and user.valid_for):
            remedy = "Add 'subscribe' and 'valid_for'."
            scope.report(("protocol", "user_stream"), "the listen token is of no use", remedy)
    if book := protocol.book:
        references.append(("book", "snapshot", book.snapshot, "operations"))
        references.append(("book", "stream", book.stream, "streams"))
    for group, key, name, section in references:
        if name is not None:
            scope.refers(name, scope.declared(section), section[:-1], ("protocol", group, key))
