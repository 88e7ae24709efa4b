"""Lays trees of items side by side, one column for each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from binancekit_generator.compare.items import UNSTATED, Item

# By column. A column that lacks an item's owner has nothing to say, and is left out.
Columns: TypeAlias = dict[int, Item | None]


@dataclass(slots=True)
class Row:
    """One `detail` of an item, or without one, whether the item is there at all."""

    items: Columns
    detail: str | None = None

    @property
    def first(self) -> Item:
        return next(filter(None, self.items.values()))

    @property
    def differs(self) -> bool:
        if self.detail is None:
            return None in self.items.values()
        values = [item and item.details.get(self.detail) for item in self.items.values()]
        if list in map(type, values):  # whose order means nothing
            values = [set(value) if isinstance(value, list) else value for value in values]
        return bool(values) and values.count(values[0]) < len(values)

    def value(self, column: int) -> object:
        if (item := self.items[column]) is None:
            return None
        return item.brief if self.detail is None else item.details.get(self.detail)


def detail_row(present: dict[int, Item], detail: str) -> Row:
    return Row(
        {c: item for c, item in present.items() if item.details.get(detail) is not UNSTATED}, detail
    )


def rows(items: Columns, *, whole: bool = False) -> Iterator[Row]:
    """The item's own row, one for each detail that differs, and then those of its parts. Unless
    `whole`, an item that is the same throughout is passed over."""
    one, *rest = items.values()
    if not whole and rest.count(one) == len(rest):
        return
    yield Row(items)
    present = {column: item for column, item in items.items() if item}
    first, *others = (item.details for item in present.values())
    if any(details != first for details in others):
        for detail in dict.fromkeys(key for details in (first, *others) for key in details):
            if (row := detail_row(present, detail)).differs:
                yield row
    if any(item.parts for item in present.values()):
        for part in match({column: item.parts for column, item in present.items()}):
            yield from rows(part, whole=whole)


def match(columns: dict[int, Sequence[Item]]) -> list[Columns]:
    """Pairs items by name, and what is left over by wire name: those were renamed."""
    matches: list[Columns] = []
    by_name: dict[tuple[str, str], Columns] = {}
    by_wire: dict[tuple[str, str | None], Columns] = {}
    for column, items in columns.items():
        for item in items:
            if found := by_name.get((item.kind, item.name)):
                found[column] = found[column] or item
        for item in items:
            found = by_name.get((item.kind, item.name))
            if not (found and found[column] is item):
                found = by_wire.get((item.kind, item.wire)) if item.wire else None
                if not found or found[column]:
                    matches.append(found := dict.fromkeys(columns))
                found[column] = item
            by_name[item.kind, item.name] = by_wire[item.kind, item.wire] = found
    return matches
