"""Reads a Postman collection, which gives routes, security types and parameters."""

from __future__ import annotations

import re
from collections.abc import Iterator
from urllib.parse import parse_qsl

from binancekit_generator.drift.documented import (
    DocParam,
    Documented,
    JsonObject,
    Page,
    says_deprecated,
)
from binancekit_generator.drift.read.blocks import MAX_LINE, plain
from binancekit_generator.drift.read.loose_json import BrokenJsonError, read_json
from binancekit_generator.drift.read.parameters import NAME
from binancekit_generator.drift.read.sections import ROUTE, SECURITY
from binancekit_generator.drift.read.weights import read_costs_in
from binancekit_generator.problems import Location

_ORIGIN = re.compile(r"\{\{[^{}]*\}\}|\w+://[^/]*")


def read_collection(page: Page, text: str) -> None:
    try:
        collection, _ = read_json(text.split("\n"), 0)
    except BrokenJsonError as error:
        page.cannot_read(error.line, f"the JSON, since {error}")
        return
    if isinstance(collection, JsonObject):
        for topic, item in _requests(_child(collection, "collection") or collection):
            if operation := _operation(page, item):
                operation.topic = topic
                page.operations.append(operation)
            else:
                page.cannot_read(item.line, "a request without a method and a path")


def _requests(folder: JsonObject) -> Iterator[tuple[str, JsonObject]]:
    """Each request, after the name of its folder."""
    for item in _objects(folder.get("item")):
        yield from [(_text(folder.get("name")), item)] if "request" in item else _requests(item)


def _operation(page: Page, item: JsonObject) -> Documented | None:
    request = _child(item, "request")
    url = _child(request, "url")
    raw, _, query = (_text(url.get("raw")) or _text(request.get("url"))).partition("?")
    segments = url.get("path")
    path = "/".join(map(_text, segments)) if isinstance(segments, list) else _ORIGIN.sub("", raw)
    route = ROUTE.fullmatch(f"{_text(request.get('method')).upper()} {path}")
    if route is None:
        return None
    entries = _objects(url.get("query")) + _objects(_child(request, "body").get("urlencoded"))
    listed = [_param(entry) for entry in entries]
    listed = listed or [DocParam(key, item.line) for key, _ in parse_qsl(query, True)]
    params = {param.wire: param for param in listed if NAME.fullmatch(param.wire)}
    name = plain(_text(item.get("name")))
    tag, title = SECURITY.search(name), SECURITY.sub("", name).strip()
    operation = Documented("rest", f"{route[1]} /{route[2]}", Location(page.path, item.line))
    operation.title = operation.summary = title
    operation.security = tag[1] if tag else "SIGNED" if "signature" in params else "NONE"
    operation.params = params
    line = request.lines.get("description", request.line)
    read_costs_in(page, operation, _text(request.get("description")), line)
    operation.deprecated = says_deprecated(name, "")
    return operation


def _param(entry: JsonObject) -> DocParam:
    # Binance's generated collections switch on the required parameters alone, and state it. One
    # saved from Postman leaves `disabled` out, whether the parameter is required or not.
    disabled = entry.get("disabled")
    required = not disabled if isinstance(disabled, bool) else None
    doc = plain(_text(entry.get("description")))
    wire, example = _text(entry.get("key")), _text(entry.get("value"))
    return DocParam(wire, entry.line, required=required, doc=doc, example=example)


def _child(parent: JsonObject, key: str) -> JsonObject:
    child = parent.get(key)
    return child if isinstance(child, JsonObject) else JsonObject(parent.line)


def _objects(value: object) -> list[JsonObject]:
    return [i for i in value if isinstance(i, JsonObject)] if isinstance(value, list) else []


def _text(value: object) -> str:
    value = value.get("content") if isinstance(value, JsonObject) else value
    return value[:MAX_LINE] if isinstance(value, str) else ""
