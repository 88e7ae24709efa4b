"""Cuts Markdown or pasted text into blocks: headings, labels, examples, rows and other lines."""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from binancekit_generator.drift.read.html_tables import read_html_table
from binancekit_generator.drift.read.loose_json import BrokenJsonError, read_json

# All that matters stands at the start of a line, and the cut bounds the work of each pattern.
MAX_LINE = 1000
QUOTES = "\"'“”‘’„"

_LABELS = {
    "weight": r"(?:request |ip |请求)?(?:weight?|权重)(?: ?\((?:ip|uid|order)\))?",
    "orders": r"(?:unfilled )?order count|未成交的?订单(?:计数|数量)",
    "params": r"(?:request |query |请求)?(?:parameters?|params|参数)",
    "response": r"(?:responses?|payload|响应|相应|返回)(?: examples?|示例)?"
    r"(?:[ :-]+(?-i:[A-Z]{3,6}))?",
    "request": r"(?:http ?)?(?:request|请求)",
    "method": r"method|方式|方法",
    "stream": r"stream ?(?:names?|名称)|数据流名称",
    "event": r"event name|事件类型|事件名称",
    "route": r"url path",
    "description": r"(?:(?:api|stream|event) |接口|数据流|事件)?(?:description|描述)",
    "other": r"update speed|更新速度|data source|数据来?源|notes?|请?注意|备注",
}
_LABEL = re.compile(
    "(?:" + "|".join(f"(?P<{name}>{words})" for name, words in _LABELS.items()) + ") ?(?::|$)",
    re.IGNORECASE,
)
_HEADING = re.compile(r" {0,3}(#{1,6})(?!#)")
_FENCE = re.compile(r"\s*(?:```|~~~)[^`]*$")
_SEPARATOR = re.compile(r"(?=.*\|)(?=.*-)[-|: \t]+")
_GAP = re.compile(r"\s*\t\s*| {2,}")
_BULLET = re.compile(r"^(?:[*+-]|>(?! ?[0-9]))\s.*|^>$")
_JSON_START = re.compile(r"\s*(?:\{|\[\s*(?:$|[][{\"/]|-?[0-9]{5}))")
_JSON_LIKE = re.compile(r"\s|$|[][{}\"/,0-9]")
_SITE_ANCHOR = re.compile(r"\[\u200b?\]\(.*")
_LINK = re.compile(r"\[([^][]*+)\]\([^()]*+\)")
_TAG = re.compile(r"</?(?:a|b|br|code|tt|p|span|strong|em|sup|ul|li)\b[^<>]*+>", re.IGNORECASE)
_EMPHASIS = re.compile(r"[`\\\u200b]|\*\*|(?<![\w>\\])_|_(?![\w<\\])")


@dataclass(frozen=True)
class Block:
    """`kind` is `heading`, `label`, `json`, `header` (of a table), `row`, `link` or `text`.

    A label's `text` is what follows it on its line, and its `value` its own words. Otherwise
    `value` is an example's JSON.
    """

    kind: str
    line: int
    text: str = ""
    level: int = 0
    label: str = ""
    cells: tuple[str, ...] = ()
    shared: tuple[bool, ...] = ()
    value: object = None


def plain(markup: str) -> str:
    """The words of a line, without links, emphasis and full-width punctuation."""
    text = _LINK.sub(r"\1", _SITE_ANCHOR.sub("", markup[:MAX_LINE]))
    text = html.unescape(_EMPHASIS.sub("", _TAG.sub(" ", text)))
    return " ".join(unicodedata.normalize("NFKC", text).split())


def read_blocks(text: str) -> Iterator[Block]:
    lines = text.split("\n")
    index, fenced = 0, False
    last_fence = max((at for at, line in enumerate(lines) if _FENCE.match(line)), default=-1)
    while index < len(lines):
        line = lines[index]
        after = index + 1
        heading = _HEADING.match(line)
        if _FENCE.match(line):
            fenced = not fenced and index < last_fence  # a stray one would hide the next title
        elif heading and (len(heading[1]) > 1 or not fenced):
            fenced = False  # so that a fence left open costs one section, not the page
            yield _labelled(Block("heading", after, plain(line[heading.end() :]), len(heading[1])))
        elif line.lstrip()[:6].lower() == "<table":
            rows, after = read_html_table(lines, index)
            for row in rows:
                kind, cells = "header" if row.is_header else "row", tuple(map(plain, row.cells))
                yield Block(kind, row.line, " ".join(cells), cells=cells, shared=row.shared)
        elif _JSON_START.match(line) and (fenced or "|" not in line):
            try:
                value, after = read_json(lines, index)
                yield Block("json", index + 1, value=value)
            except BrokenJsonError as error:
                after = _end_of_example(lines, error.line, fenced)
                yield Block("json", error.line, str(error))
        elif line.strip() and not _is_separator(line):
            yield _line(line, after, after < len(lines) and _is_separator(lines[after]))
        index = after


def _is_separator(line: str) -> bool:
    return bool(_SEPARATOR.fullmatch(line))


def _end_of_example(lines: list[str], index: int, fenced: bool) -> int:
    while index < len(lines) and not (_FENCE.match(lines[index]) or _HEADING.match(lines[index])):
        if not fenced and not _JSON_LIKE.match(lines[index]):
            break
        index += 1
    return index


def _line(line: str, number: int, is_header: bool) -> Block:
    line = line[:MAX_LINE].strip()
    block = _labelled(Block("text", number, plain(line)))
    cells = line.strip("|").split("|") if "|" in line else _GAP.split(_BULLET.sub("", line))
    if _LINK.fullmatch(line):
        return Block("link", number, block.text)
    if block.kind == "label" or len(cells) < 2:
        return block
    return Block(
        "header" if is_header else "row", number, block.text, cells=tuple(map(plain, cells))
    )


def _labelled(block: Block) -> Block:
    text = block.text.lstrip("> ")
    if match := _LABEL.match(text):
        rest, label = text[match.end() :].strip(), match.lastgroup or ""
        return Block("label", block.line, rest, label=label, value=match[0])
    return block
