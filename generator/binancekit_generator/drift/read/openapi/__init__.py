"""Reads OpenAPI files: Binance's for REST, the WebSocket API and streams, and our own export."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import get_args

from binancekit_generator.drift.documented import (
    ELIDED,
    SCHEMA,
    DocParam,
    Documented,
    JsonObject,
    Page,
    SchemaText,
    hosts_in,
    says_deprecated,
)
from binancekit_generator.drift.read.blocks import plain
from binancekit_generator.drift.read.loose_json import BrokenJsonError
from binancekit_generator.drift.read.openapi.costs import read_costs
from binancekit_generator.drift.read.openapi.document import (
    child,
    items,
    parse,
    resolved,
    text_of,
    with_keys,
)
from binancekit_generator.drift.read.openapi.schemas import Schemas, TooLargeError
from binancekit_generator.drift.read.parameters import NAME
from binancekit_generator.drift.read.sections import METHOD, ROUTE, SECURITY
from binancekit_generator.problems import Location
from binancekit_generator.spec.format.basics import Security
from binancekit_generator.spec.model import Transport

_VERBS = ("get", "post", "put", "delete", "patch")
_PLACES = ("query", "path", "header", "cookie")
_TRANSPORTS: dict[str, Transport] = {"ws-api": "ws", "ws-streams": "stream"}
_STREAM = re.compile(r"[\w<>!@:+.-]*[@!][\w<>@:+.-]+", re.ASCII)
_INDEXED = re.compile(r"(\w+)\[([0-9]+)\]\.(\w+)", re.ASCII)
# A table's rows may stand on one line.
_NOTE_END = re.compile(r"\n|(?<=\|) {1,2}(?=\|)")
_SUCCESS = re.compile(r"2..|success.*|raw stream", re.IGNORECASE)


def read_openapi(page: Page, text: str) -> None:
    page.is_schema = True
    try:
        root = parse(text)
        if not text_of(root.get("openapi")).startswith("3"):
            raise BrokenJsonError(root.line, "only OpenAPI 3 is read")
        _Reader(page, root).read()
    except BrokenJsonError as error:
        page.operations.clear()
        page.cannot_read(error.line, f"the OpenAPI file, since {error}")
        page.is_broken = True


class _Reader:
    def __init__(self, page: Page, root: JsonObject) -> None:
        self._page = page
        self._root = root
        self._schemas = Schemas(root)
        self._transport = _TRANSPORTS.get(text_of(root.get("x-product-type")), "rest")
        tags = map(child, items(root.get("tags")))
        self._routes = {text_of(t.get("name")): text_of(t.get("x-url-segment")) for t in tags}

    def read(self) -> None:
        servers = (text_of(child(one).get("url")) for one in items(self._root.get("servers")))
        self._page.hosts = hosts_in(" ".join(servers))
        for path, item in child(self._root, "paths").items():
            for verb in (verb for verb in _VERBS if verb in child(item)):
                self._add(f"{verb.upper()} {path[:80]}", partial(self._operation, path, verb, item))
        schemas = child(self._root, "components", "schemas")
        for name, schema in schemas.items():
            if "enum" in child(schema, "properties", "e"):
                self._add(name[:80], partial(self._event, schema, schemas.lines[name]))

    def _add(self, what: str, read: Callable[[], Documented | None]) -> None:
        notes, before = self._page.unread, len(self._page.unread)
        try:
            if operation := read():
                self._page.operations.append(operation)
                notes[before:] = [replace(note, wire=operation.wire) for note in notes[before:]]
        except TooLargeError:
            raise
        except BrokenJsonError as error:
            self._page.cannot_read(error.line, f"{what}, since {error}")

    def _operation(self, path: str, verb: str, item: object) -> Documented | None:
        entry, line = child(item, verb), child(item).lines[verb]
        listed = [*items(child(item).get("parameters")), *items(entry.get("parameters"))]
        self._schemas.spend(entry, 1 + len(listed))
        body = self._schemas.flat(_content(resolved(self._root, entry.get("requestBody"))))
        wire = self._wire(path, verb, body, line)
        if wire is None:
            return None
        operation = Documented(self._transport, wire, Location(self._page.path, line))
        self._describe(operation, entry)
        operation.params = self._params(operation, listed, body)
        replies = child(entry, "responses")
        reply = next((value for key, value in replies.items() if _SUCCESS.fullmatch(key)), None)
        examples = self._schemas.examples(_content(resolved(self._root, reply)))
        if self._transport == "ws":
            examples = [one["result"] for one in map(child, examples) if "result" in one]
        operation.examples = [one for one in examples if one is not ELIDED]
        if self._transport == "stream":
            operation.event_types = _event_types(operation.examples)
        else:
            operation.security = _security(entry, operation, listed)
            operation.is_signed = entry.get("x-signed") is True
            read_costs(self._page, operation, entry)
        return operation

    def _wire(self, path: str, verb: str, body: JsonObject, line: int) -> str | None:
        if self._transport == "rest":
            wire, form = f"{verb.upper()} {path}", ROUTE
        elif self._transport == "ws":
            method = next(iter(items(child(body, "properties", "method").get("enum"))), None)
            wire, form = text_of(method) or path.lstrip("/"), METHOD
        else:
            wire, form = re.sub(r"\{(\w+)\}", r"<\1>", path.lstrip("/")), _STREAM
            if re.fullmatch(r"<\w+>", wire):
                return None  # a listen key, whose events stand among the components
        if len(wire) > 200 or not form.fullmatch(wire):
            raise BrokenJsonError(line, "that is no route, method or stream name")
        return wire

    def _describe(self, operation: Documented, entry: JsonObject) -> None:
        title, about = plain(text_of(entry.get("summary"))), text_of(entry.get("description"))
        operation.title = SECURITY.sub("", title).strip()
        operation.summary = _first_paragraph(about) or operation.title
        operation.translated_summary = _first_paragraph(text_of(entry.get("x-description-cn")))
        operation.deprecated = entry.get("deprecated") is True or says_deprecated(title, about)
        operation.notes = list(
            map(plain, _NOTE_END.split(text_of(entry.get("x-parameters-notes"))))
        )
        operation.topic = text_of(next(iter(items(entry.get("tags"))), None))
        operation.route = self._routes.get(operation.topic, "").strip("/") or None
        operation.authority = SCHEMA
        address = text_of(child(entry, "externalDocs").get("url"))
        self._page.source_url = self._page.source_url or address
        if "x-binance-effect" in entry:
            operation.name, operation.summary = text_of(entry.get("operationId")), title
            operation.effect = text_of(entry["x-binance-effect"])

    def _params(
        self, operation: Documented, listed: list[object], body: JsonObject
    ) -> dict[str, DocParam]:
        place = "path" if self._transport == "stream" else "query"
        params = {}
        for stated in listed:
            one = resolved(self._root, stated)
            if one.get("in") not in _PLACES:
                self._page.cannot_read(one.line, "where this parameter is sent")
                operation.has_unread_params = True
            elif one["in"] == place:
                about = {
                    k: one[k] for k in ("description", "x-description-cn", "example") if k in one
                }
                schema = with_keys(resolved(self._root, one.get("schema") or _content(one)), about)
                wire, line = text_of(one.get("name")), child(stated).line
                params[wire] = self._schemas.param(wire, line, schema, one.get("required") is True)
        if self._transport != "stream":
            inner = child(body, "properties", "params") if self._transport == "ws" else body
            params |= self._schemas.properties(inner)
        _gather_indexed(params)
        for wire in [wire for wire in params if not NAME.fullmatch(wire)]:
            self._page.cannot_read(params.pop(wire).line, f"the parameter {wire[:40]!r}")
            operation.has_unread_params = True
        return params

    def _event(self, schema: object, line: int) -> Documented | None:
        examples = self._schemas.examples(schema)
        name = child(examples[0]).get("e")
        if not (isinstance(name, SchemaText) and len(name.values) == 1):
            return None
        event = Documented("event", str(name), Location(self._page.path, line), authority=SCHEMA)
        event.summary, event.examples = plain(text_of(child(schema).get("description"))), examples
        return event


def _gather_indexed(params: dict[str, DocParam]) -> None:
    """Makes one list of `name[0].a`, `name[1].a` and so on. Its first item stands for all."""
    lists: dict[str, dict[str, DocParam]] = {}
    for match in filter(None, map(_INDEXED.fullmatch, list(params))):
        member = params.pop(match[0])
        if match[2] == "0":
            lists.setdefault(match[1], {})[match[3]] = replace(member, wire=match[3])
    for wire, members in lists.items():
        # Where nothing is required, that may be for the list's sake or for its fields'.
        required = any(member.required for member in members.values()) or None
        params[wire] = DocParam(wire, next(iter(members.values())).line, "list<object>", required)
        params[wire].items = {
            name: replace(member, required=required and member.required)
            for name, member in members.items()
        }


def _first_paragraph(text: str) -> str:
    return plain(text.strip().partition("\n\n")[0])


def _event_types(examples: list[object]) -> tuple[str, ...]:
    frames = (frame for one in examples for frame in items(one) or [one])
    tags = (child(frame).get("e") for frame in frames)
    return tuple(value for tag in tags if isinstance(tag, SchemaText) for value in tag.values)


def _content(owner: JsonObject) -> JsonObject:
    """The schema of a body, whatever its media type."""
    return child(next(iter(child(owner, "content").values()), None), "schema")


def _security(entry: JsonObject, operation: Documented, listed: list[object]) -> str | None:
    tag = SECURITY.search(plain(text_of(entry.get("summary"))))
    stated = text_of(entry.get("x-security-type") or entry.get("x-binance-security"))
    if (security := stated or (tag[1] if tag else "")) in get_args(Security):
        return security
    if entry.get("x-signed") is True or {"timestamp", "signature"} & set(operation.params or ()):
        return "SIGNED"
    has_key = entry.get("security") or any(child(one).get("in") == "header" for one in listed)
    return None if security or has_key or "apiKey" in (operation.params or ()) else "NONE"
