"""Entries as plain YAML values: those that the spec states, and those drafted so far."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, count
from typing import TypeAlias

from binancekit_generator.spec.format.basics import Text
from binancekit_generator.spec.format.sections import TYPE_SECTIONS
from binancekit_generator.spec.model import Product

Value: TypeAlias = "str | list[Value] | dict[str, Value] | None"
Entry: TypeAlias = dict[str, Value]
KeyPath: TypeAlias = tuple[str, ...]


class NotAppliedError(Exception):
    """Says why a finding is left to a person."""


class Ledger:
    """What has been drafted for a product, by its path of keys, so that no name is given twice.

    The name of a `removed` entry is not free either: its `null` stands where the draft would.
    """

    def __init__(self, product: Product, removed: Collection[KeyPath]) -> None:
        self.product = product
        self._removed = removed
        self.entries: dict[KeyPath, Value] = {}

    @contextmanager
    def draft(self) -> Iterator[dict[KeyPath, Value]]:
        """Yields a mapping that gets what the block adds. A block that raises adds nothing."""
        before, added = dict(self.entries), dict[KeyPath, Value]()
        try:
            yield added
        except NotAppliedError:
            self.entries = before
            raise
        added |= {path: value for path, value in self.entries.items() if path not in before}

    def section(self, section: str) -> dict[str, Value]:
        return {path[1]: v for path, v in self.entries.items() if path == (section, path[1])}

    def has(self, section: str, name: str) -> bool:
        return (section, name) in self.entries or bool(self.product.tree.at(section, name))

    def free_name(self, section: str, wishes: Iterable[str]) -> str:
        """The first wish that is not taken, or else the last one with a number."""
        *others, last = wishes
        is_type = section in TYPE_SECTIONS
        numbered = (f"{last}{'' if is_type else '_'}{number}" for number in count(2))
        return next(
            name
            for name in chain(others, [last], numbered)
            if not any(
                self.has(one, name) or (one, name) in self._removed
                for one in (TYPE_SECTIONS if is_type else [section])
            )
        )

    def enum_of(self, values: Iterable[str]) -> str | None:
        wanted = set(values)
        drafted = {name: listed(value) for name, value in self.section("enums").items()}
        enums = (*self.product.enums.items(), *drafted.items())
        return next((name for name, own in enums if set(map(str, own)) == wanted), None)

    def adopt_enum(self, source: Product, name: str) -> str:
        """The name here of another product's enum, which is copied if there is none like it."""
        if self.has("enums", name):
            return name
        if own := self.enum_of(source.enums[name]):
            return own
        own = self.free_name("enums", [name])
        self.entries["enums", own] = list(source.enums[name])
        return own

    def values_of(self, enum: str) -> tuple[str, ...]:
        drafted = listed(self.entries.get(("enums", enum)))
        return self.product.enums.get(enum) or tuple(map(str, drafted))


def stated(product: Product, *path: str) -> Value:
    """What the product's merged YAML has at this path."""
    node = product.tree.at(*path)
    value: Value = node.plain() if node else None
    return value


def mapping(value: Value) -> Entry:
    return value if isinstance(value, dict) else {}


def listed(value: Value) -> list[Value]:
    return value if isinstance(value, list) else [] if value is None else [value]


def text_value(text: Text) -> Value:
    return {"en": text.en, "zh": text.zh} if text.zh else text.en
