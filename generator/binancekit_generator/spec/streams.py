"""Resolves market streams and user events into endpoints."""

from __future__ import annotations

import re

from binancekit_generator.spec.examples import Examples
from binancekit_generator.spec.format.basics import Seconds
from binancekit_generator.spec.format.streams import StreamEntry
from binancekit_generator.spec.model import Endpoint, Param, Returns, Transport
from binancekit_generator.spec.models import check_python_names
from binancekit_generator.spec.nodes import Node
from binancekit_generator.spec.operations import RESERVED_KEYWORDS
from binancekit_generator.spec.params import refine_params
from binancekit_generator.spec.scope import Scope
from binancekit_generator.spec.shapes import Builder

PLACEHOLDER = re.compile(r"<(\w+)>")
_READING_KEYWORDS = ("on_gap", "max_queue")


def resolve_streams(scope: Scope) -> list[Endpoint]:
    sections = scope.sections
    streams = [_endpoint(scope, "stream", name, entry) for name, entry in sections.streams.items()]
    events = [_endpoint(scope, "event", name, entry) for name, entry in sections.events.items()]
    return streams + events


def subject_of(stream: Endpoint) -> Param | None:
    """The parameter that opens its name, of which a method takes any number."""
    opening = PLACEHOLDER.match(stream.wire)
    return stream.param(opening[1]) if opening else None


def beats_of(param: Param) -> dict[str, float | None]:
    """The seconds of each of its values that is a duration."""
    build = Builder([]).build
    return {value: build(Seconds, Node(value, param.location), "") for value in param.values}


def _endpoint(scope: Scope, transport: Transport, name: str, entry: StreamEntry) -> Endpoint:
    at = (f"{transport}s", name)
    protocol = scope.sections.protocol
    params = refine_params(scope, {}, entry.params, at)
    check_python_names(scope, params.values(), (*RESERVED_KEYWORDS, *_READING_KEYWORDS))

    if not re.fullmatch(r"([\w!@:+.-]|<\w+>)+", entry.name, re.ASCII):
        scope.report((*at, "name"), f"{entry.name!r} is no name", "Write it like '<symbol>@trade'.")
    placeholders = PLACEHOLDER.findall(entry.name)
    for placeholder in placeholders:
        scope.refers(placeholder, params, "parameter", (*at, "name"))
    for placeholder in PLACEHOLDER.findall(entry.event_type or ""):
        scope.refers(placeholder, params, "parameter", (*at, "event_type"))
    if entry.event_type and transport == "event":
        scope.report((*at, "event_type"), "a user event's type is its 'name'", "Remove it.")
    for wire, param in params.items():
        if wire not in placeholders or param.type.kind not in ("string", "int", "enum", "invalid"):
            message = f"{wire!r} is not text or a whole number that stands in the stream's name"
            scope.report(param.location, message, f"Add <{wire}> to the name, or remove it.")

    route = entry.route
    if transport == "event":
        route = route or (protocol.user_stream.route if protocol.user_stream else None)
    elif route is None and protocol.streams.routes:
        remedy = f"Add 'route': one of {', '.join(protocol.streams.routes)}."
        scope.report(at, f"{name!r} has no route in {scope.name}", remedy)
    if route is not None:
        scope.refers(route, protocol.streams.routes, "route", (*at, "route"))

    returns = scope.type(entry.returns, (*at, "returns"))
    if returns.kind not in ("model", "invalid") and (
        transport == "event" or returns.kind != "list"
    ):
        scope.report((*at, "returns"), f"{returns} is no type for a frame", "Use a model.")
    examples = Examples(scope, lambda _: None)
    return Endpoint(
        product=scope.name,
        name=name,
        transport=transport,
        wire=entry.name,
        summary=entry.summary,
        params=tuple(params.values()),
        returns=(Returns((), returns),),
        example=examples.complete(entry.example or {}, params.values(), (), (*at, "example")),
        deprecated=entry.deprecated,
        unconfirmed=entry.unconfirmed,
        review=entry.review,
        location=scope.locate((*at, "name")),
        route=route,
        event_type=entry.event_type,
        identity=entry.identity,
        consecutive=entry.consecutive,
        beat=entry.beat,
    )
