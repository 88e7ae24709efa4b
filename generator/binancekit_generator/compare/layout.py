"""Turns compared products into lines for people, and prints those that differ."""

from __future__ import annotations

import shutil
import sys
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from binancekit_generator import findings
from binancekit_generator.compare.align import Columns, Row, rows
from binancekit_generator.compare.products import Group
from binancekit_generator.findings import Styled
from binancekit_generator.spec.names import snake_case

ABSENT = findings.show(None)
# What a page shows of an endpoint even where the products agree.
_ALWAYS_SHOWN = ("route", "security", "weight", "counts", "rules", "returns")
_LABEL_WIDTH = 46
_MIN_CELL_WIDTH = 18


@dataclass(frozen=True)
class Line:
    """`values` lacks the products that have nothing to say. `on` is empty for all transports."""

    label: str
    values: dict[int, object]
    differs: bool
    on: str = ""

    def cells(self, columns: int) -> list[str]:
        texts = dict(zip(self.values, findings.contrast(list(self.values.values())), strict=True))
        return [texts.get(column, "") for column in range(columns)]


def lines(group: Group) -> list[Line]:
    """All that is known of the group, stated once where its transports agree."""
    by_transport = {
        transport or "": {line.label: line for line in _lines(items)}
        for transport, items in group.items.items()
    }
    if len(by_transport) == 1:
        return [line for labelled in by_transport.values() for line in labelled.values()]
    rest, ws = by_transport["rest"], by_transport["ws"]
    merged = []
    for label in rest | ws:
        one, other = rest.get(label), ws.get(label)
        if one and other and one.values | other.values == other.values | one.values:
            merged.append(Line(label, one.values | other.values, one.differs or other.differs))
        else:
            merged += [replace(line, on=on) for on, line in (("rest", one), ("ws", other)) if line]
    return merged


def offered(group: Group, columns: int) -> Line:
    """The transports on which each product has it."""
    values: dict[int, object] = {
        column: ", ".join(on for on, items in group.items.items() if on and items[column]) or None
        for column in range(columns)
    }
    return Line(group.name, values, len(set(values.values())) > 1)


def _lines(items: Columns) -> Iterator[Line]:
    present: Columns = {column: item for column, item in items.items() if item}
    own = [Row(present, key) for key in dict.fromkeys(_detail_keys(present))]
    shown = [
        row
        for row in own
        if row.differs
        or (
            (row.first.kind != "operation" or row.detail in _ALWAYS_SHOWN)
            and row.value(next(iter(present))) not in (None, [])
        )
    ]
    shown += [row for row in rows(present) if row.first.kind in ("param", "field")]
    for row in shown:
        yield Line(_label(row), {column: row.value(column) for column in row.items}, row.differs)


def _detail_keys(items: Columns) -> list[str]:
    keys = [key for item in items.values() if item for key in item.details]
    return sorted(keys) if Row(items).first.kind == "protocol" else keys


def _label(row: Row) -> str:
    item = row.first
    if item.kind not in ("param", "field"):
        return row.detail or ""
    label = f"{item.kind} {item.wire}"
    if item.source and item.name != snake_case(item.source.wire):
        label += f" ({item.name})"
    return f"{label}: {row.detail}" if row.detail else label


def print_differences(products: Sequence[str], groups: Sequence[Group], format: str) -> None:
    columns = len(products)
    sections = {"Not offered alike": [offered(group, columns) for group in groups]}
    for group in groups:
        title = group.name if group.kind in ("operation", "protocol") else None
        sections[title or f"{group.kind} {group.name}"] = lines(group)
    tables = {
        title: [[_full_label(line), *line.cells(columns)] for line in section if line.differs]
        for title, section in sections.items()
        if any(line.differs for line in section)
    }
    if not tables:
        print("No differences.", file=sys.stderr)
    elif format == "markdown":
        for title, table in tables.items():
            print(f"## {findings.markdown_text(title)}\n")
            findings.print_markdown(["", *products], table)
            print()
    else:
        findings.print_table(["", *products], _terminal_rows(tables, columns))


def _full_label(line: Line) -> str:
    return f"{line.label} [{line.on}]" if line.on else line.label


def _terminal_rows(tables: dict[str, list[list[str]]], columns: int) -> Iterator[findings.Row]:
    screen = shutil.get_terminal_size().columns if sys.stdout.isatty() else 160
    label_width = min(_LABEL_WIDTH, screen // 3)
    width = max(_MIN_CELL_WIDTH, (screen - label_width - 2) // columns - 2)
    for title, table in tables.items():
        yield [""]
        yield [Styled(title, "heading")]
        for label, *cells in table:
            styles = ["breaking" if cell == ABSENT else "warning" for cell in cells]
            wrapped = [_wrapped(cell, width) for cell in cells]
            for start, *parts in zip_longest(_wrapped(label, label_width), *wrapped, fillvalue=""):
                yield [f"  {start}", *map(Styled, parts, styles)]


def _wrapped(text: str, width: int) -> list[str]:
    if len(text) <= width:
        return [text]
    return textwrap.wrap(
        text, width, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
    )
