"""Reads the operations on a page of Markdown or pasted text."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise

from binancekit_generator.drift.documented import (
    ENGLISH,
    SPEED,
    TRANSLATED,
    DocParam,
    Documented,
    JsonObject,
    Page,
    is_chinese,
    says_deprecated,
)
from binancekit_generator.drift.read import parameters, weights
from binancekit_generator.drift.read.blocks import QUOTES, Block, read_blocks
from binancekit_generator.drift.read.definitions import read_definitions
from binancekit_generator.drift.read.loose_json import read_scalar
from binancekit_generator.drift.read.sections import (
    METHOD,
    ROUTE,
    SECURITY,
    Anchor,
    Section,
    payload_of,
    read_sections,
)
from binancekit_generator.problems import Location

_SAME_AS = re.compile(r"(?:same as|parameters accepted by|参考|除了) ?(.+)", re.IGNORECASE)
_NO_PARAMS = re.compile(r"(?:none|n/?a|no parameters.*|无|没有)\W*", re.IGNORECASE)
_FRAME = {"method", "error", "event", "rateLimits"}
_STREAM_NAME = re.compile(r"[\w<>!@:+-]*[@!][\w<>@:+-]+", re.ASCII)
_STREAM_SPEED = re.compile(r"@([0-9]{1,5}m?s)\b")
# The folder after the product's, in the address of a page.
_TOPIC = re.compile(r"/docs/(?:derivatives/)?[\w-]+/([\w-]+)")
_MEMBER = re.compile(rf"[{QUOTES}] ?(\w+) ?[{QUOTES}] ?: ?(.*)")
_PLACEHOLDER = re.compile(r"<([\w-]+)>")


def read_operations(page: Page, text: str) -> None:
    blocks = list(read_blocks(text))
    read_definitions(page, blocks)
    sections = [_read_section(Page(page.path), one) for one in read_sections(blocks)]
    english = {
        operation.wire: operation
        for section in sections
        for operation in section.operations
        if operation.authority == ENGLISH
    }
    for section in sections:
        first = next(iter(section.operations), None)
        original = english.get(first.wire) if first else None
        if first and original and first.authority == TRANSLATED:
            # On a bilingual page the English half counts, and the other lends it its words.
            original.translated_summary = first.summary
            for wire, param in (first.params or {}).items():
                if twin := (original.params or {}).get(wire):
                    twin.translated_doc = param.doc
            page.repeats += len(section.operations)
        else:
            page.operations += section.operations
            page.mentions += section.mentions
            page.unread += section.unread
    topic = _TOPIC.search(page.source_url)
    for operation in page.operations:
        operation.topic = topic[1] if topic else ""


def _read_section(page: Page, section: Section) -> Page:
    parts = _parts(section)
    if section.anchor is None:
        _note_strays(page, parts)
        return page
    operation = _operation(page, section, section.anchor, parts)
    labels = {part[0].label for part in parts}
    if operation.transport in ("rest", "ws") and "weight" not in labels:
        if "params" not in labels and (operation.transport == "ws" or "response" not in labels):
            # Pages on signing and framing show requests without describing them.
            return Page(page.path, mentions=[operation])
        page.cannot_read(operation.location.line, f"no weight is stated for {operation.wire}")
    page.operations = _alternatives(operation, section.anchor)
    return page


def _parts(section: Section) -> list[list[Block]]:
    """The section cut before each label. A table of parameters needs no label after a weight."""
    parts = [[Block("label", 0, label="description")]]
    needs_label = section.anchor is None or section.anchor.transport != "rest"
    for block in section.blocks:
        if block.kind == "label":
            parts.append([block])
            needs_label = block.label != "weight" and (needs_label or block.label == "params")
            continue
        if not needs_label and parts[-1][0].label != "response" and parameters.is_header(block):
            parts.append([Block("label", block.line, label="params")])
            needs_label = True
        parts[-1].append(block)
    return parts


def _note_strays(page: Page, parts: list[list[Block]]) -> None:
    for label, *_ in parts:
        if label.label in ("weight", "params", "stream", "event"):
            page.cannot_read(label.line, "an operation whose route, method or name is not found")
            return


def _operation(
    page: Page, section: Section, anchor: Anchor, parts: list[list[Block]]
) -> Documented:
    title = SECURITY.sub("", section.title).strip()
    operation = Documented(anchor.transport, anchor.wire, Location(page.path, anchor.block.line))
    operation.title, operation.summary = title, _summary(parts, anchor) or title
    operation.authority = TRANSLATED if is_chinese(title + operation.summary) else ENGLISH
    parts, by_account = _without_second_weight(parts)
    weighed = [index for index, part in enumerate(parts) if part[0].label == "weight"]
    if weighed[1:]:
        # A second weight belongs to an operation whose start was not recognised.
        _note_strays(page, parts[weighed[1] :])
        parts = parts[: weighed[1]]
    about = (
        block.text for part in parts if part[0].label in ("description", "other") for block in part
    )
    operation.deprecated = says_deprecated(" ".join((*section.above, title)), "\n".join(about))
    operation.examples = _examples(page, anchor, parts)
    routes = (block.text for part in parts if part[0].label == "route" for block in part)
    operation.route = next((route.strip("/") for route in routes if route), None)
    if anchor.transport in ("rest", "ws"):
        _read_params(page, operation, parts)
        _read_costs(page, operation, parts)
        if by_account:
            operation.account_weight = weights.read_weight(page, by_account, operation.params or ())
        tag = SECURITY.search(section.title)
        is_signed = {"timestamp", "signature"} & set(operation.params or ())
        untagged = "NONE" if section.level and operation.params is not None else None
        operation.security = tag[1] if tag else "SIGNED" if is_signed else untagged
    return operation


def _without_second_weight(parts: list[list[Block]]) -> tuple[list[list[Block]], list[Block]]:
    """Takes out a weight by account that stands beside one by IP."""
    for pair in pairwise(parts):
        scopes = {weights.read_scope(part): part for part in pair if part[0].label == "weight"}
        if scopes.keys() == {"ip", "uid"}:
            return [part for part in parts if part is not scopes["uid"]], scopes["uid"]
    return parts, []


def _summary(parts: list[list[Block]], anchor: Anchor) -> str:
    prose = (
        block.text.lstrip("*> ")
        for part in parts
        if part[0].label == "description"
        for block in part
        if block.kind == "text" and block is not anchor.block
    )
    return next(prose, "")


def _read_params(page: Page, operation: Documented, parts: list[list[Block]]) -> None:
    blocks = [block for part in parts if part[0].label == "params" for block in part]
    if not blocks:
        return
    params, operation.has_unread_params = parameters.read_params(page, blocks)
    rows = {param.line for param in params.values()}
    operation.notes = [block.text for block in blocks if block.text and block.line not in rows]
    opening = next((block.text for block in blocks if block.text), "none")
    if reference := _SAME_AS.search(opening):
        operation.same_as = _referenced(operation, reference[1])
    if params or operation.same_as or _NO_PARAMS.fullmatch(opening):
        operation.params = params
    elif any(map(parameters.is_header, blocks)):
        operation.params = {}
    else:
        page.cannot_read(blocks[0].line, f"the parameters {opening[:60]!r}")


def _referenced(operation: Documented, text: str) -> str | None:
    if operation.transport == "ws":
        method = METHOD.match(text)
        return method[0].rstrip(".") if method else None
    verb = operation.wire.partition(" ")[0]
    route = ROUTE.match(text) or ROUTE.match(f"{verb} {text}")
    return f"{route[1]} /{route[2]}" if route else None


def _read_costs(page: Page, operation: Documented, parts: list[list[Block]]) -> None:
    for part in parts:
        if part[0].label == "weight":
            weights.read_costs(page, operation, part)
        elif part[0].label == "orders":
            operation.orders |= weights.read_order_counts(part)


def _examples(page: Page, anchor: Anchor, parts: list[list[Block]]) -> list[object]:
    is_labelled = any(part[0].label == "response" for part in parts)
    values = []
    conditional = JsonObject(anchor.block.line, partial=True)
    for label, *blocks in parts:
        is_reply = label.label == "response" or not is_labelled or anchor.transport != "rest"
        for block in blocks:
            if block.kind == "json" and block.text:
                page.cannot_read(block.line, f"an example, since {block.text}")
            elif block.kind == "json" and is_reply:
                values.append(block.value)
            elif block.cells[1:] and (member := _MEMBER.match(block.cells[-1])):
                # A table of fields that appear only at times, each with an example.
                wire = block.cells[0].strip(QUOTES)
                if wire.lower() == member[1].lower():
                    conditional[wire] = read_scalar(re.sub(f"[{QUOTES}]", '"', member[2]))
                    conditional.lines[wire] = block.line
    replies = [value for value in _unwrapped(anchor, values) if not _is_error(value)]
    return [*replies, conditional] if conditional else replies


def _unwrapped(anchor: Anchor, values: list[object]) -> list[object]:
    """The replies among the values, out of their envelopes."""
    if anchor.transport == "rest":
        return values
    if anchor.transport != "ws":
        return [payload_of(value) for value in values]
    results = [v["result"] for v in values if isinstance(v, JsonObject) and "result" in v]
    return results or [v for v in values if not (isinstance(v, JsonObject) and _FRAME & v.keys())]


def _is_error(value: object) -> bool:
    return isinstance(value, JsonObject) and "msg" in value and str(value.get("code"))[:1] == "-"


def _alternatives(operation: Documented, anchor: Anchor) -> list[Documented]:
    """One operation for each stream that is named. Names that differ in speed alone are one."""
    if anchor.transport != "stream":
        return [operation]
    speeds: dict[str, list[str]] = {}
    names = _STREAM_NAME.findall(anchor.block.text.replace("OR ", " ")) or [anchor.wire]
    # A name without a placeholder, after one with, is an example of it.
    for name in names[:1] + [name for name in names[1:] if "<" in name or "!" in name]:
        name = _PLACEHOLDER.sub(lambda match: f"<{_camel_case(match[1])}>", name)
        speed = _STREAM_SPEED.search(name)
        speeds.setdefault(_STREAM_SPEED.sub("", name), []).append(speed[1] if speed else "")
    streams = []
    for base, values in speeds.items():
        line = anchor.block.line
        params = {name: DocParam(name, line, required=True) for name in _PLACEHOLDER.findall(base)}
        wire = f"{base}@{values[0]}".rstrip("@")
        if values[1:]:
            wire = f"{base}@<{SPEED}>"
            params[SPEED] = DocParam(SPEED, line, "string", "" not in values)
            params[SPEED].values = tuple(value for value in values if value)
        examples = operation.examples
        if len(speeds) > 1 and "@arr" not in base:
            # The example is of the stream for all markets, whose items this one sends singly.
            examples = [i for e in examples for i in (e if isinstance(e, list) else [e])]
        streams.append(replace(operation, wire=wire, params=params, examples=examples))
    return streams


def _camel_case(name: str) -> str:
    return re.sub(r"[-_](\w)", lambda match: match[1].upper(), name)
