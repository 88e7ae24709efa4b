"""What `diff` and `drift` report, and the layouts in which the command line prints rows."""

from __future__ import annotations

import json
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from typing import Literal, NamedTuple, TypeAlias

Severity: TypeAlias = Literal["breaking", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("breaking", "warning", "info")
FORMATS = ("table", "markdown", "json")

_STYLES = {"breaking": "31", "warning": "33", "info": "36", "heading": "1"}
_COLUMNS = ("severity", "rule", "product", "operation", "wire", "field", "old", "new")
# A column is padded no further than this, so that one long cell does not push every row apart.
MAX_PADDING = 50
# An underscore inside a word marks nothing up, and most names here have one.
_MARKUP = re.compile(r"[\\`*\[\]|~#!$]|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.")


@dataclass(frozen=True)
class Finding:
    """One difference. `field` is a wire name; `old` and `new` are JSON values, `None` if absent."""

    rule: str
    severity: Severity
    product: str
    operation: str | None = None
    transport: str | None = None
    wire: str | None = None
    field: str | None = None
    old: object = None
    new: object = None


class Styled(NamedTuple):
    """A cell that a terminal shows in a style: that of a severity, or `heading`."""

    text: str
    style: str


Row: TypeAlias = Sequence[str | Styled]


def print_findings(findings: Sequence[Finding], format: str) -> None:
    """Prints in one of `FORMATS`. With no findings, only JSON prints anything."""
    if format == "json":
        print_json([asdict(finding) for finding in findings])
    elif findings:
        layout = print_markdown if format == "markdown" else print_table
        layout(_COLUMNS, [_cells(finding) for finding in findings])


def tally(findings: Sequence[Finding]) -> str:
    """For example `1 breaking, 0 warning, 3 info`."""
    severities = [finding.severity for finding in findings]
    return ", ".join(f"{severities.count(severity)} {severity}" for severity in SEVERITIES)


def print_json(value: object) -> None:
    text = json.dumps(value, indent=2, ensure_ascii=False, default=str)
    print("\n".join(_escaped(line) for line in text.split("\n")))


def print_table(header: Sequence[str], rows: Iterable[Row]) -> None:
    """Aligned columns, coloured on a terminal. A row of one cell is a heading across them all."""
    coloured = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    coloured = coloured and os.environ.get("TERM") != "dumb"
    table = [
        [_laid_out(cell, coloured) for cell in row]
        for row in ([Styled(h, "heading") for h in header], *rows)
    ]
    widths = [
        min(MAX_PADDING, max(used for _, used in column))
        for column in zip(*(row for row in table if len(row) == len(header)), strict=True)
    ]
    for row in table:
        cells = [
            text + " " * (width - used) for (text, used), width in zip(row, widths, strict=False)
        ]
        print("  ".join(cells).rstrip())


def print_markdown(header: Sequence[str], rows: Iterable[Row]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        texts = (cell if isinstance(cell, str) else cell.text for cell in row)
        print(f"| {' | '.join(map(markdown_text, texts))} |")


def markdown_text(text: str) -> str:
    """Text that Markdown shows as it is, on one line."""
    escaped = _MARKUP.sub(r"\\\g<0>", printable(text))
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def printable(text: str) -> str:
    """One line, with control characters spelled out so that a terminal does not obey them."""
    return _escaped(" ".join(text.splitlines()) if "\n" in text else text)


def show(value: object) -> str:
    """A JSON value as a cell."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        value = [f"{key}: {show(part)}" for key, part in value.items()]
    if isinstance(value, list | tuple):
        parts = [show(part) for part in value]
        return (" / " if any(";" in part or "," in part for part in parts) else ", ").join(
            parts
        ) or "-"
    return "-" if value is None else str(value)


def contrast(values: Sequence[object]) -> list[str]:
    """Cells for values side by side. Where lists differ, `...` stands for what they all hold."""
    lists = [[show(part) for part in value] for value in values if isinstance(value, list)]
    if len(lists) == len(values) > 1:
        shared = set(lists[0]).intersection(*lists)
        own = [[part for part in parts if part not in shared] for parts in lists]
        if shared and any(own):
            return [show(["...", *parts]) for parts in own]
    return [show(value) for value in values]


def _escaped(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(char if _is_text(char) else json.dumps(char)[1:-1] for char in text)


def _is_text(char: str) -> bool:
    """Python calls no-break and wide spaces unprintable, and the joiner within an emoji too."""
    return char.isprintable() or char == "\u200d" or unicodedata.category(char) == "Zs"


def _cells(finding: Finding) -> Row:
    cells = [show(getattr(finding, column)) for column in _COLUMNS[1:-2]]
    return [
        Styled(finding.severity, finding.severity),
        *cells,
        *contrast([finding.old, finding.new]),
    ]


def _laid_out(cell: str | Styled, coloured: bool) -> tuple[str, int]:
    """What to print, and how many columns that takes."""
    text, style = (cell, "") if isinstance(cell, str) else cell
    text = printable(text)
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if coloured and style else text, _width(text)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
