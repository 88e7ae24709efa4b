"""Reads what a page defines apart from operations: error codes, enums and filters."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from binancekit_generator.drift.documented import Definition, JsonObject, Page, is_chinese
from binancekit_generator.drift.read.blocks import QUOTES, Block
from binancekit_generator.problems import Location

_ERROR = re.compile(
    r"[-\u2010-\u2014\u2212]([0-9]{4,6})(?:[ :\u2013\u2014-]+([A-Za-z][\w ]*))?.*", re.ASCII
)
_PASTED_ERROR = re.compile(r"-[0-9]{4,6} [A-Z][A-Z0-9_]+")
_ENUMS = re.compile(r"\benums?\b|枚举", re.IGNORECASE)
_FILTERS = re.compile(r"\bfilters\b|过滤器", re.IGNORECASE)
_FILTER_TAG = "filterType"
_VALUE = re.compile(r"([*+>-] )?([A-Z][A-Z0-9_]+|[0-9]+[smhdwM])(?![\w])(.*)", re.ASCII)
_CONSTANT = re.compile("[A-Z][A-Z0-9_]+")
_UNQUOTED = str.maketrans("", "", QUOTES)
_MAX_TITLE = 80


def read_definitions(page: Page, blocks: Sequence[Block]) -> None:
    enums = list(_enums(page, blocks))
    # On a bilingual page the English half counts.
    english = [one for one in enums if not is_chinese(one.title)]
    is_bilingual = 2 * len(english) >= len(enums)
    page.definitions += english if is_bilingual else enums
    first: dict[tuple[str, str], Definition] = {}
    for one in (*_errors(page, blocks), *_filters(page, blocks)):
        known = first.setdefault((one.kind, one.values[0]), one)
        known.example = known.example or one.example
    page.definitions += first.values()


def _errors(page: Page, blocks: Sequence[Block]) -> Iterator[Definition]:
    for block in blocks:
        is_title = block.kind == "heading" or _PASTED_ERROR.fullmatch(block.text)
        if is_title and (error := _ERROR.fullmatch(block.text)):
            name = "_".join((error[2] or "").upper().split())
            yield Definition("error", name, (f"-{error[1]}",), Location(page.path, block.line))


def _filters(page: Page, blocks: Sequence[Block]) -> Iterator[Definition]:
    for block in _under(_FILTERS, blocks):
        if block.kind == "heading" and _CONSTANT.fullmatch(block.text):
            yield Definition("variant", _FILTER_TAG, (block.text,), Location(page.path, block.line))
    for block in blocks:
        if isinstance(block.value, JsonObject) and isinstance(block.value.get(_FILTER_TAG), str):
            tag, location = str(block.value[_FILTER_TAG]), Location(page.path, block.line)
            yield Definition("variant", _FILTER_TAG, (tag,), location, block.value)


def _enums(page: Page, blocks: Sequence[Block]) -> Iterator[Definition]:
    """A title, then its values as a list or in the first column of a table."""
    title, values = Block("text", 0), dict[str, None]()
    for block in (*_under(_ENUMS, blocks), Block("heading", 0)):
        text = block.cells[0] if block.kind == "row" else block.text
        value = (
            _VALUE.fullmatch(text.translate(_UNQUOTED)) if block.kind in ("row", "text") else None
        )
        if value and (value[1] or not value[3] or value[3].startswith(" - ")):
            values[value[2]] = None
        elif block.kind == "heading" or (block.kind == "text" and _is_title(text)):
            if values:
                yield Definition("enum", title.text, tuple(values), Location(page.path, title.line))
            title, values = block, {}


def _is_title(text: str) -> bool:
    return 0 < len(text) <= _MAX_TITLE and not re.search(r"^[*+>-]|->|[.。]$", text)


def _under(topic: re.Pattern[str], blocks: Sequence[Block]) -> Iterator[Block]:
    """What stands under a heading on the topic. Pasted text has a line for a heading."""
    level = None
    for block in blocks:
        if block.kind == "heading" and level is not None and block.level <= level:
            level = None
        if level is not None:
            yield block
        elif block.kind == "heading" and topic.search(block.text):
            level = block.level
            yield block
        elif block.text.lower() == "enum definitions" and topic is _ENUMS:
            level = 6
