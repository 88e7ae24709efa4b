"""Turns compared products into lines for people, and prints those that differ."""

from __future__ import annotations

import shutil
import sys
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from binancekit_generator import findings
from binancekit_generator.compare.align import Columns, Row, detail_row, rows
from binancekit_generator.compare.calls import demands
from binancekit_generator.compare.items import condition_text
from binancekit_generator.compare.products import Group
from binancekit_generator.findings import Styled
from binancekit_generator.spec.model import Condition, Endpoint
from binancekit_generator.spec.names import snake_case

ABSENT = findings.show(None)
# What a page shows of an endpoint even where the products agree.
_ALWAYS_SHOWN = ("route", "security", "weight", "counts", "returns")
# Lines that start with one of these words follow the others.
_ORDER = {"when": 1, "param": 2, "field": 3}
_MIN_CELL_WIDTH = 14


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


def lines(group: Group, *, whole: bool) -> list[Line]:
    """Stated once where the transports agree. With `whole`, also all that the products share."""
    by_transport = {
        transport or "": {line.label: line for line in _lines(items, whole)}
        for transport, items in group.items.items()
    }
    found = [line for labelled in by_transport.values() for line in labelled.values()]
    if len(by_transport) > 1:
        found = list(_merged(by_transport["rest"], by_transport["ws"]))
    return sorted(found, key=lambda line: _ORDER.get(line.label.partition(" ")[0], 0))


def _merged(rest: dict[str, Line], ws: dict[str, Line]) -> Iterator[Line]:
    for label in rest | ws:
        one, other = rest.get(label), ws.get(label)
        if one and other and one.values | other.values == other.values | one.values:
            yield Line(label, one.values | other.values, one.differs or other.differs)
        else:
            yield from (replace(line, on=on) for on, line in (("rest", one), ("ws", other)) if line)


def offered(group: Group, columns: int) -> Line:
    """The transports on which each product has it."""
    values: dict[int, object] = {
        column: ", ".join(on for on, items in group.items.items() if on and items[column]) or None
        for column in range(columns)
    }
    return Line(group.name, values, len(set(values.values())) > 1)


def _lines(items: Columns, whole: bool) -> Iterator[Line]:
    present = {column: item for column, item in items.items() if item}
    columns: Columns = dict(present)
    kind = Row(columns).first.kind
    keys = list(dict.fromkeys(key for item in present.values() for key in item.details))
    for key in sorted(keys) if kind == "protocol" else keys:
        row = detail_row(present, key)
        if key == "rules":
            yield from _rule_lines({column: item.source for column, item in present.items()})
        elif row.differs or kind != "operation" or (key in _ALWAYS_SHOWN and _says_something(row)):
            yield _line(row)
    yield from (_line(row) for row in rows(columns, whole=whole) if row.first.kind != kind)


def _says_something(row: Row) -> bool:
    return row.first.details[row.detail or ""] not in (None, [])


def _line(row: Row) -> Line:
    return Line(_label(row), {column: row.value(column) for column in row.items}, row.differs)


def _rule_lines(endpoints: dict[int, Endpoint]) -> Iterator[Line]:
    """One line for each condition, however each product groups its rules."""
    asked: dict[Condition, dict[int, set[str]]] = {}
    for column, endpoint in endpoints.items():
        for demand in (demand for rule in endpoint.rules for demand in demands(rule)):
            by_column = asked.setdefault(demand.when, {column: set() for column in endpoints})
            by_column[column].add(str(replace(demand, when=())))
    alike: dict[object, list[Condition]] = {}
    for when, by_column in asked.items():
        subject = (when[0].wire, when[1:]) if when and when[0].test == "in" else when
        alike.setdefault((subject, *map(frozenset, by_column.values())), []).append(when)
    for first, *others in alike.values():
        label = "rules"
        if first:
            joined = tuple(value for when in (first, *others) for value in when[0].values)
            when = (replace(first[0], values=joined), *first[1:])
            label = f"when {condition_text(when).replace('|', ' or ')}"
        values = {column: sorted(texts) for column, texts in asked[first].items()}
        yield Line(label, dict(values), len(set(map(tuple, values.values()))) > 1)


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
    sections = {"Only in some products": [offered(group, columns) for group in groups]}
    for group in groups:
        title = group.name if group.kind in ("operation", "errors", "protocol") else None
        # Most are in one product alone, which the first section says.
        if any(sum(map(bool, items.values())) > 1 for items in group.items.values()):
            sections[title or f"{group.kind} {group.name}"] = lines(group, whole=False)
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


def screen_width() -> int:
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else 160


def _full_label(line: Line) -> str:
    return f"{line.label} [{line.on}]" if line.on else line.label


def _terminal_rows(tables: dict[str, list[list[str]]], columns: int) -> Iterator[findings.Row]:
    screen = screen_width()
    label_width = max(_MIN_CELL_WIDTH, min(findings.MAX_PADDING, screen // 3) - 2)
    width = max(
        _MIN_CELL_WIDTH, min(findings.MAX_PADDING, (screen - label_width - 2) // columns - 2)
    )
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
    return textwrap.wrap(text, width, subsequent_indent="  ", break_on_hyphens=False)
