"""Groups a page's blocks into one section for each operation, with or without headings."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from binancekit_generator.drift.documented import JsonObject
from binancekit_generator.drift.read.blocks import Block
from binancekit_generator.spec.model import Transport

ROUTE = re.compile(r"(GET|POST|PUT|DELETE) ?/?([\w-]+(?:/[\w.-]*\w)+)", re.ASCII)
METHOD = re.compile(r"[a-z][\w./-]*", re.ASCII)
SECURITY = re.compile(r"\( ?(NONE|MARKET_DATA|USER_STREAM|USER_DATA|TRADE|SIGNED) ?\)")

_ROUTE_LINE = re.compile(rf"{ROUTE.pattern}(?: ?\([^()]*\))?", re.ASCII)
_NAME = re.compile(r"[\w<>!@:+./-]+", re.ASCII)
_NAMING_LABELS: dict[str, Transport] = {"method": "ws", "stream": "stream", "event": "event"}
_TITLE_REACH = 12
_BREAK = Block("label", 0, label="other")


@dataclass(frozen=True)
class Anchor:
    """What names an operation: a route, a request, a stream's name or an event."""

    transport: Transport
    wire: str
    block: Block
    is_labelled: bool = False


@dataclass
class Section:
    title: str = ""
    level: int = 0
    blocks: list[Block] = field(default_factory=list)
    anchor: Anchor | None = None
    has_weight: bool = False
    is_joined: bool = False
    above: tuple[str, ...] = ()


def read_sections(blocks: Iterable[Block]) -> list[Section]:
    sections: list[Section] = []
    headings: dict[int, str] = {}
    for headed in _by_heading(blocks):
        headings = {level: title for level, title in headings.items() if level < headed.level}
        above = tuple(headings.values())
        headings[headed.level] = headed.title
        for section in _by_anchor(headed):
            section.above = above
            last = sections[-1] if sections else None
            if last and last.anchor and not section.anchor and section.level > last.level > 0:
                last.blocks += [_BREAK, *section.blocks]
            elif last and _are_halves(last.anchor, section.anchor) and not last.is_joined:
                last.title, last.is_joined = section.title, True
                last.blocks += [_BREAK, *section.blocks]
            else:
                sections.append(section)
    return sections


def payload_of(value: object) -> object:
    """An event or a stream's frame, out of its envelope."""
    if isinstance(value, JsonObject) and "e" not in value:
        return value.get("event", value.get("data", value) if "stream" in value else value)
    return value


def _are_halves(first: Anchor | None, second: Anchor | None) -> bool:
    """Whether a heading has slipped between a method's description and its example."""
    if not (first and second and first.transport == second.transport == "ws"):
        return False
    return first.wire == second.wire and first.is_labelled != second.is_labelled


def _by_heading(blocks: Iterable[Block]) -> Iterator[Section]:
    section = Section()
    for block in blocks:
        if block.kind == "heading":
            yield section
            section = Section(block.text, block.level)
        else:
            section.blocks.append(block)
    yield section


def _by_anchor(whole: Section) -> Iterator[Section]:
    section = Section(whole.title, whole.level)
    before = None
    for block in whole.blocks:
        anchor = _anchor(block, before)
        if anchor and section.anchor and not _belongs(anchor, section):
            start = _title_index(section.blocks)
            if anchor.block.label == "method" and section.blocks[-1].label == "weight":
                start = len(section.blocks) - 1
            opening, section.blocks = section.blocks[start:], section.blocks[:start]
            yield section
            section = Section(_pop_title(opening), whole.level, opening)
        elif anchor and not section.anchor and not section.title:
            start = _title_index(section.blocks)
            yield Section(blocks=section.blocks[:start])
            section.blocks = section.blocks[start:]
            section.title = _pop_title(section.blocks)
        section.anchor = section.anchor or anchor
        section.has_weight |= block.label == "weight"
        section.blocks.append(block)
        before = block
    yield section


def _anchor(block: Block, before: Block | None) -> Anchor | None:
    if block.kind == "json":
        method = block.value.get("method") if isinstance(block.value, JsonObject) else None
        if isinstance(method, str) and METHOD.fullmatch(method):
            return Anchor("ws", method, block)
        payload = payload_of(block.value)
        event = payload.get("e") if isinstance(payload, JsonObject) else None
        is_event = isinstance(event, str) and _NAME.fullmatch(event)
        return Anchor("event", str(event), block) if is_event else None
    # A route that links to another page is described there.
    if block.kind != "link" and (route := _ROUTE_LINE.fullmatch(block.text)):
        return Anchor("rest", f"{route[1]} /{route[2]}", block)
    label = block.label or (before.label if before and not before.text else "")
    if label in _NAMING_LABELS and (name := _NAME.match(block.text.strip("\"' "))):
        return Anchor(_NAMING_LABELS[label], name[0].rstrip("."), block, is_labelled=True)
    return None


def _belongs(anchor: Anchor, section: Section) -> bool:
    """Whether it only says again, or shows by example, what the section is about."""
    first = section.anchor
    assert first
    if anchor.transport == "event" and not anchor.is_labelled:
        return first.transport != "event" or first.is_labelled or first.wire == anchor.wire
    if first.is_labelled and anchor.block.kind == "json" and section.level:
        return True  # the method's label counts, should its sample request name another
    if section.has_weight and not section.level and anchor.block.kind == first.block.kind:
        return False  # a pasted translation starts
    return (anchor.transport, anchor.wire) == (first.transport, first.wire)


def _title_index(blocks: list[Block]) -> int:
    """Where the last lines start that introduce an operation in text without headings."""
    nearest = None
    for index in range(len(blocks) - 1, max(-1, len(blocks) - 1 - _TITLE_REACH), -1):
        block = blocks[index]
        if block.kind not in ("text", "label") or block.label in ("weight", "params", "response"):
            break
        if block.label == "description":
            return max(0, index - 1)
        if SECURITY.search(block.text) and block.text.endswith(")"):
            return index
        if nearest is None and block.kind == "text":
            nearest = index
    return len(blocks) if nearest is None else nearest


def _pop_title(blocks: list[Block]) -> str:
    return blocks.pop(0).text if blocks and blocks[0].kind == "text" else ""
