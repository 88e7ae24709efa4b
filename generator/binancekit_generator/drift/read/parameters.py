"""Reads the tables of parameters in one section."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from binancekit_generator.drift.documented import DocParam, Page
from binancekit_generator.drift.read.blocks import QUOTES, Block

NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")

_COLUMNS = {
    "name": r"name|parameters?|名称|参数名?|参数名称",
    "type": r"type|类型",
    "required": r"mandatory|required|(?:是否)?(?:必[需须填]|强制(?:要求)?)",
}
_TYPES = {
    "string": "string",
    "enum": "enum",
    "int": "int",
    "integer": "int",
    "long": "int",
    "decimal": "decimal",
    "bigdecimal": "decimal",
    "float": "decimal",
    "double": "decimal",
    "number": "decimal",
    "boolean": "bool",
    "bool": "bool",
    "json": "object",
    "object": "object",
}
_LIST = re.compile(r"(?:list|array)(?: of | ?<)?(\w*?)s?>?")
_WRAPPED_ROW = re.compile(r"\b(\w+) ?\| ?([A-Z]+) ?\| ?(YES|NO)\b")
_REQUIRED = {"yes": True, "true": True, "是": True, "no": False, "false": False, "否": False}
# A footnote or "either" ties the parameter to others, so it is neither required nor free.
_CONDITIONAL = re.compile(r"yes ?\*|either.*|conditional.*")


def is_header(block: Block) -> bool:
    return _columns(block) is not None


def read_params(page: Page, blocks: Iterable[Block]) -> tuple[dict[str, DocParam], bool]:
    """The parameters, and whether a row was not understood.

    A second table after a list of objects describes the items of that list.
    """
    params: dict[str, DocParam] = {}
    target = params
    batch = None
    columns: list[int] | None = [0, 1, 2]
    in_table = has_unread = False
    for block in (row for whole in blocks for row in _unwrapped(whole)):
        if found := _columns(block):
            columns, in_table = found, True
            target = batch.items if batch else params
            if batch:
                batch.type = "list<object>"
        elif columns and (param := _param(page, block, columns)):
            target[param.wire] = param
            is_bare_list = _cells(block)[columns[1]].lower() == "list" and target is params
            batch = param if param.type == "list<object>" or is_bare_list else batch
        elif block.kind == "header":
            columns = None
        elif block.kind in ("text", "link") or not any(block.cells[1:]):
            in_table = False
        elif columns and in_table:
            has_unread = True
            page.cannot_read(block.line, "this row names no parameter and type")
    return params, has_unread


def _unwrapped(block: Block) -> list[Block]:
    """The rows of a table that was saved as one line, from its rule of dashes on."""
    if "-----" not in block.text or not block.cells:
        return [block]
    return [replace(block, cells=row) for row in _WRAPPED_ROW.findall(block.text)] or [block]


def _cells(block: Block) -> tuple[str, ...]:
    return block.cells or tuple(block.text.split(" ", 3))


def _columns(block: Block) -> list[int] | None:
    cells = [cell.lower() for cell in _cells(block)[:8]]
    columns = [
        next((index for index, cell in enumerate(cells) if re.fullmatch(words, cell)), -1)
        for words in _COLUMNS.values()
    ]
    return None if -1 in columns else columns


def _param(page: Page, block: Block, columns: list[int]) -> DocParam | None:
    cells = _cells(block)
    name, kind, flag = (cells[index] if index < len(cells) else "" for index in columns)
    name, type_ = name.strip(QUOTES), _type(kind.lower())
    required = _REQUIRED.get(flag.lower().rstrip("* "))
    is_evident = type_ is not None and required is not None
    if not NAME.fullmatch(name) or not (is_evident or (block.kind == "row" and kind)):
        return None
    if type_ is None and required is None:
        return None
    if type_ is None:
        page.cannot_read(block.line, f"the type {kind[:40]!r} of {name!r}")
    if _CONDITIONAL.fullmatch(flag.lower()) or (required and any(block.shared[columns[2] :][:1])):
        required = None
    elif required is None:
        page.cannot_read(block.line, f"whether {name!r} is required")
    doc = cells[-1] if len(cells) > max(columns) + 1 else ""
    return DocParam(name, block.line, type_, required, doc)


def _type(word: str) -> str | None:
    if listed := _LIST.fullmatch(word):
        return f"list<{_TYPES.get(listed[1], 'string')}>"
    return _TYPES.get(word)
