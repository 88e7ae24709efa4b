"""Results as packed columns. Rows are read a batch at a time, and none is kept."""

from __future__ import annotations

import struct
from array import array
from collections.abc import AsyncIterable, Callable, Iterable, Sequence
from decimal import Decimal
from functools import cache, partial
from itertools import chain, islice
from operator import attrgetter
from types import MemberDescriptorType, NoneType, UnionType
from typing import Any, Literal, NamedTuple, TypeAlias, Union, get_args, get_origin

from msgspec import structs

from binancekit_runtime.results import (
    FIRST_MICROSECOND_STAMP,
    Field,
    Model,
    Unknown,
    fields_of,
    tag_names,
)

Kind: TypeAlias = Literal["time", "int", "float", "bool", "text", "other"]
_KINDS: dict[object, Kind] = {int: "int", Decimal: "float", bool: "bool", str: "text"}
_CODES = {"time": "q", "int": "q", "float": "d", "bool": "b"}
_INT64 = range(-(2**63), 2**63)
_BATCH = 1000


class _Source(NamedTuple):
    """How one model gives one column."""

    kind: Kind
    nullable: bool
    read: Callable[[Any], Any]


class Column:
    """Numbers are packed, with 0 in the rows that `missing` lists. Times are in microseconds."""

    def __init__(self, kind: Kind) -> None:
        self.nullable = False
        self._start(kind)

    def _start(self, kind: Kind) -> None:
        self.kind = kind
        self.values: Any = array(_CODES[kind]) if kind in _CODES else []
        self.missing = array("q")

    def admit(self, kind: Kind) -> None:
        """Widens the column, so that it holds values of this kind too."""
        wider: Kind = "float" if {kind, self.kind} == {"int", "float"} else "text"
        if self.kind not in (kind, wider):
            values = list(map(bool, self.values) if self.kind == "bool" else self.values)
            for row in self.missing:
                values[row] = None
            self._start(wider)
            self.extend(values)

    def extend(self, values: Sequence[Any]) -> None:
        if self.kind == "other":
            self.values += map(_plain, values)
        elif self.kind == "text":
            texts = [value if value is None else str(value) for value in values]
            shared: dict[str | None, str | None] = {}  # a symbol is kept once, not for each row
            self.values += map(shared.setdefault, texts, texts)
        else:
            self._pack(_in_microseconds(values) if self.kind == "time" else values)

    def _pack(self, values: Sequence[Any]) -> None:
        try:
            self.values.frombytes(struct.pack(f"{len(values)}{self.values.typecode}", *values))
        except struct.error:
            if self.kind == "int" and not all(v is None or v in _INT64 for v in values):
                self.admit("text")
                self.extend(values)
                return
            values = list(map(_plain, values))
            rows = enumerate(values, len(self.values))
            self.missing.extend(row for row, value in rows if value is None)
            self.values.extend(0 if value is None else value for value in values)


def read_columns(given: Iterable[Model], flatten: bool) -> dict[str, Column]:
    if not isinstance(given, Iterable):
        is_async = isinstance(given, AsyncIterable)
        remedy = "[row async for row in rows]" if is_async else "a list, even of one result"
        raise TypeError(f"to_frame cannot loop over {type(given).__name__}: give it {remedy}.")
    table = _Table(flatten)
    if hasattr(given, "_pages") and hasattr(given, "_row_type"):
        table.declare([given._row_type])  # an empty range of history still has columns
        for page in given._pages():
            table.add(page, [given._row_type])
    else:
        table.declare(map(type, given) if isinstance(given, Sequence) else ())
        rows = iter(given)
        while batch := list(islice(rows, _BATCH)):
            table.add(batch, table.declare(map(type, batch)))
    return table.columns


class _Table:
    def __init__(self, flatten: bool) -> None:
        self.columns: dict[str, Column] = {}
        self._sources: dict[type, dict[str, _Source]] = {}
        self._flatten, self._length = flatten, 0

    def declare(self, types: Iterable[type]) -> list[type]:
        models = list(dict.fromkeys(types))
        for model in (model for model in models if model not in self._sources):
            if not issubclass(model, Model):
                raise TypeError(f"to_frame takes binancekit's results, not {model.__name__}.")
            self._sources[model] = _sources(model, self._flatten)
            for name, source in self._sources[model].items():
                if name not in self.columns:
                    self.columns[name] = Column(source.kind)
                    self.columns[name].extend([None] * self._length)
                self.columns[name].admit(source.kind)
                self.columns[name].nullable |= source.nullable
        return models

    def add(self, rows: Sequence[Any], models: list[type]) -> None:
        stored = _stored_fields(rows)
        for name, column in self.columns.items():
            readers = {m: self._sources[m][name].read for m in models if name in self._sources[m]}
            if len(models) == len(readers) == 1:
                column.extend(stored.get(name) or list(map(readers[models[0]], rows)))
            else:
                column.extend([readers.get(type(row), _nothing)(row) for row in rows])
        self._length += len(rows)


def _stored_fields(rows: Sequence[Any]) -> dict[str, list[Any]]:
    """Of rows of one type, the values of each field that no property stands in for.

    Taking rows apart whole is much quicker than reading them an attribute at a time.
    """
    if len(set(map(type, rows))) != 1:
        return {}
    model, names = type(rows[0]), rows[0].__struct_fields__
    cells = list(chain.from_iterable(map(structs.astuple, rows)))
    return {
        name: cells[place :: len(names)]
        for place, name in enumerate(names)
        if isinstance(getattr(model, name), MemberDescriptorType)
    }


@cache
def _sources(model: type[Model], flatten: bool) -> dict[str, _Source]:
    sources = {}
    for field in _shown_fields(model):
        hints = get_args(field.hint) if get_origin(field.hint) in (Union, UnionType) else ()
        first, *others = [hint for hint in hints if hint is not NoneType] or [field.hint]
        read = attrgetter(field.name)
        if flatten and not others and isinstance(first, type) and issubclass(first, Model):
            for name, inner in _sources(first, flatten).items():
                nullable = inner.nullable or NoneType in hints
                through = partial(_through, read, inner.read)
                sources[f"{field.name}.{name}"] = _Source(inner.kind, nullable, through)
        else:
            kind = "time" if first is int and field.mark == "time" else _KINDS.get(first, "other")
            sources[field.name] = _Source(kind, NoneType in hints, read)
    return sources


@cache
def _shown_fields(model: type[Model]) -> tuple[Field, ...]:
    """With the tag of a union's member. What the spec lacks is left out: it may hold a secret."""
    hidden = "data" if issubclass(model, Unknown) else None
    return (
        *(Field(name, name, str, True, None) for name in tag_names(model)),
        *(field for field in fields_of(model) if field.mark != "secret" and field.name != hidden),
    )


def _through(outer: Callable[[Any], Any], inner: Callable[[Any], Any], row: object) -> Any:
    return None if (nested := outer(row)) is None else inner(nested)


def _nothing(row: object) -> None:
    return None


def _in_microseconds(stamps: Sequence[Any]) -> list[int | None]:
    """The exchange sends 0 or -1 where there is no time."""
    return [
        stamp * 1000
        if stamp and 0 < stamp < FIRST_MICROSECOND_STAMP
        else (stamp if stamp and stamp > 0 and stamp in _INT64 else None)
        for stamp in stamps
    ]


def _plain(value: object) -> object:
    if isinstance(value, Model):
        return {f.name: _plain(getattr(value, f.name)) for f in _shown_fields(type(value))}
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Decimal):
        return float("nan" if value.is_snan() else value)  # `float` refuses a signalling NaN
    return value
