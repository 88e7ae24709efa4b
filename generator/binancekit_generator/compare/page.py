"""The compared products as one HTML page that loads nothing else."""

from __future__ import annotations

import html
from collections.abc import Iterator, Sequence
from importlib.resources import files
from itertools import groupby
from string import Template

from binancekit_generator.compare.layout import ABSENT, Line, lines, offered
from binancekit_generator.compare.overview import Part
from binancekit_generator.compare.products import Group
from binancekit_generator.findings import printable
from binancekit_generator.spec.model import Product

_EXAMPLE_WIDTH = 300
_HEADINGS = {
    "operation": "Operations",
    "stream": "Streams",
    "event": "User events",
    "enum": "Enums",
    "errors": "Errors",
    "protocol": "Protocol",
}


def page(products: Sequence[Product], groups: Sequence[Group], parts: Sequence[Part]) -> str:
    titles = [_text(product.protocol.title.en) for product in products]
    bodies = []
    for kind, members in groupby(groups, lambda group: group.kind):
        heading = f'<th colspan="{len(products) + 1}">{_HEADINGS[kind]}</th>'
        bodies.append(f'<tbody class="kind" data-kind="{kind}"><tr>{heading}</tr></tbody>')
        bodies += [_group(group, len(products), is_open=len(groups) <= 2) for group in members]
    template = Template(files(__package__).joinpath("page.html").read_text(encoding="utf-8"))
    return template.substitute(
        title=" · ".join(titles),
        products="".join(f'<th scope="col">{title}</th>' for title in titles),
        columns=len(products),
        overview=_overview([product.name for product in products], parts),
        bodies="\n".join(bodies),
    )


def _overview(names: Sequence[str], parts: Sequence[Part]) -> str:
    source, *targets = map(_text, names)
    heads = "".join(f'<td class="count">{target}</td>' for target in targets)
    rows = []
    for part in parts:
        rows.append(f'<tr class="part {part.severity}"><th>{part.title}</th>{heads}<td></td></tr>')
        for topic in part.topics:
            counts = "".join(f'<td class="count">{count}</td>' for count in topic.counts)
            text = _text(topic.described(_EXAMPLE_WIDTH))
            examples = f'<td title="{text}">{text}</td>'
            rows.append(f'<tr><th scope="row">{topic.label}</th>{counts}{examples}</tr>')
    caption = f"<caption>A program written for {source}, once ported:</caption>"
    return f'<table id="overview">{caption}{"".join(rows)}</table>' if rows else ""


def _group(group: Group, columns: int, is_open: bool) -> str:
    details = lines(group, whole=True)
    count = sum(line.differs for line in details)
    remarks = ["only in some"] if offered(group, columns).differs else []
    remarks += [f"{count} difference{'s' * (count > 1)}"] if count else []
    badge = ", ".join(remarks)
    head = (
        f'<tr class="head"><th scope="rowgroup"><button aria-expanded="{str(is_open).lower()}">'
        f'{_text(group.name)}</button> <span class="badge">{badge}</span>'
        f"<small>{_text(group.summary)}</small></th>{''.join(_wires(group, columns))}</tr>"
    )
    body = "\n".join(_line(line, columns) for line in details)
    classes = "group differs" if badge else "group"
    return f'<tbody class="{classes}" data-kind="{group.kind}">{head}\n{body}</tbody>'


def _wires(group: Group, columns: int) -> Iterator[str]:
    for column in range(columns):
        items = [by_column.get(column) for by_column in group.items.values()]
        wires = [_text(item.source.wire) for item in items if item and item.kind == "operation"]
        yield f"<td>{'<br>'.join(wires)}</td>" if any(items) else _cell(ABSENT)


def _line(line: Line, columns: int) -> str:
    on = f' <span class="on">{line.on}</span>' if line.on else ""
    cells = "".join(map(_cell, line.cells(columns)))
    classes = "line differs" if line.differs else "line"
    return f'<tr class="{classes}" hidden><th scope="row">{_text(line.label)}{on}</th>{cells}</tr>'


def _cell(text: str) -> str:
    return '<td class="absent">none</td>' if text == ABSENT else f"<td>{_text(text)}</td>"


def _text(text: str) -> str:
    return html.escape(printable(text))
