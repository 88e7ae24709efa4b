"""Reads the HTML tables that the spot pages use where a cell spans several rows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

_MAX_COLUMNS = 16
_TAG = re.compile(r"<(/?)(tr|td|th)\b([^<>]*+)>", re.IGNORECASE)
_ROWSPAN = re.compile(r"rowspan\W{1,3}([0-9]{1,3})", re.IGNORECASE)
_END = re.compile(r"</table|^#{2,6} ", re.IGNORECASE)


@dataclass(frozen=True)
class HtmlRow:
    """`shared` tells for each cell whether it spans other rows too."""

    line: int
    is_header: bool
    cells: tuple[str, ...]
    shared: tuple[bool, ...]


@dataclass
class _Written:
    line: int
    is_header: bool = False
    cells: list[tuple[str, int]] = field(default_factory=list)


def read_html_table(lines: Sequence[str], start: int) -> tuple[list[HtmlRow], int]:
    """The rows of the table that opens `lines[start]`, and the index of the line after it."""
    end = next((i for i in range(start, len(lines)) if _END.search(lines[i])), len(lines) - 1)
    after = max(start + 1, end if lines[end].startswith("#") else end + 1)
    rows = []
    carried: dict[int, tuple[str, int]] = {}
    for row in _written_rows("\n".join(lines[start:after]), start + 1):
        own = iter(row.cells)
        cells, shared = [], []
        for column in range(_MAX_COLUMNS):
            from_above = carried.pop(column, None)
            if (cell := from_above or next(own, None)) is None:
                continue
            text, span = cell
            if span > 1:
                carried[column] = (text, span - 1)
            cells.append(text)
            shared.append(span > 1 or from_above is not None)
        rows.append(HtmlRow(row.line, row.is_header, tuple(cells), tuple(shared)))
    return rows, after


def _written_rows(text: str, line: int) -> list[_Written]:
    rows = [_Written(line)]
    parts = _TAG.split(text)
    line += parts[0].count("\n")
    for index in range(1, len(parts), 4):
        closing, name, attributes, content = parts[index : index + 4]
        if name.lower() == "tr":
            rows.append(_Written(line))
        elif not closing:
            span = _ROWSPAN.search(attributes)
            rows[-1].cells.append((content.strip(), int(span[1]) if span else 1))
            rows[-1].is_header = name.lower() == "th"
        line += attributes.count("\n") + content.count("\n")
    return [row for row in rows if row.cells]
