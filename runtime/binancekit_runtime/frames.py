"""`to_frame`: results as a pandas or polars data frame. Either is imported on first use."""

from __future__ import annotations

from collections.abc import AsyncIterable, Iterable
from decimal import Decimal
from functools import cache
from importlib.util import find_spec
from types import NoneType, UnionType
from typing import (
    TYPE_CHECKING,
    Any,
    Literal,
    NamedTuple,
    TypeAlias,
    Union,
    get_args,
    get_origin,
    overload,
)

from binancekit_runtime.results import FIRST_MICROSECOND_STAMP, Field, Model, Unknown, fields_of

if TYPE_CHECKING:
    import pandas
    import polars

_Kind: TypeAlias = Literal["time", "int", "float", "bool", "text", "other"]
_KINDS: dict[object, _Kind] = {int: "int", Decimal: "float", bool: "bool", str: "text"}
_LIBRARIES = ("pandas", "polars")
_INT64 = range(-(2**63), 2**63)


class _Column(NamedTuple):
    """Times are in microseconds."""

    kind: _Kind
    values: list[Any]
    nullable: bool


@overload
def to_frame(rows: Iterable[Model], library: Literal["pandas"]) -> pandas.DataFrame: ...
@overload
def to_frame(rows: Iterable[Model], library: Literal["polars"]) -> polars.DataFrame: ...
@overload
def to_frame(rows: Iterable[Model], library: None = None) -> Any: ...
def to_frame(rows: Iterable[Model], library: str | None = None) -> Any:
    """A row for each result and a column for each field, secrets left out.

    Decimals become floats, ids stay exact, and times become UTC datetimes.

    Args:
        library: `"pandas"` or `"polars"`; by default the first of them that is installed.
    """
    if library is not None and library not in _LIBRARIES:
        raise ValueError(f'to_frame: library must be "pandas" or "polars", not {library!r:.40}.')
    wanted = [library] if library else _LIBRARIES
    if (installed := next(filter(find_spec, wanted), None)) is None:
        names = " or ".join(wanted)
        raise ImportError(f"to_frame needs {names}, from the extra binancekit[frames].")
    columns = _columns(rows)
    return _pandas(columns) if installed == "pandas" else _polars(columns)


def _columns(given: Iterable[Model]) -> dict[str, _Column]:
    if not isinstance(given, Iterable):
        is_async = isinstance(given, AsyncIterable)
        remedy = "[row async for row in rows]" if is_async else "a list, even of one result"
        raise TypeError(f"to_frame cannot loop over {type(given).__name__}: give it {remedy}.")
    rows = list(given)
    models = list(dict.fromkeys(map(type, rows)))
    if not rows and hasattr(given, "_row_type"):  # an empty range of history still has columns
        models = [given._row_type]
    by_name: dict[str, list[Field]] = {}
    for model in models:
        if not issubclass(model, Model):
            raise TypeError(f"to_frame takes binancekit's results, not {model.__name__}.")
        for field in _shown_fields(model):
            by_name.setdefault(field.name, []).append(field)
    columns = {}
    for name, fields in by_name.items():
        owners = {model for model in models if any(f.name == name for f in _shown_fields(model))}
        values = [getattr(row, name) if type(row) in owners else None for row in rows]
        columns[name] = _column(fields, values)
    return columns


@cache
def _shown_fields(model: type[Model]) -> tuple[Field, ...]:
    """With the tag of a union's member. What the spec lacks is left out: it may hold a secret."""
    fields = fields_of(model)
    tags = [name for name in model.__annotations__ if name not in model.__struct_fields__]
    hidden = "data" if issubclass(model, Unknown) else None
    return (
        *(Field(name, name, str, True, None) for name in tags),
        *(field for field in fields if field.mark != "secret" and field.name != hidden),
    )


def _column(fields: list[Field], values: list[Any]) -> _Column:
    kinds = set(map(_kind, fields))
    kind = kinds.pop() if len(kinds) == 1 else "float" if kinds == {"int", "float"} else "text"
    if kind == "int" and not all(value is None or value in _INT64 for value in values):
        kind = "text"
    nullable = None in values or any(NoneType in get_args(field.hint) for field in fields)
    convert: Any = {"time": _microseconds, "float": float, "text": str, "other": _plain}.get(kind)
    if convert:
        values = [None if value is None else convert(value) for value in values]
    return _Column(kind, values, nullable)


def _kind(field: Field) -> _Kind:
    hints = get_args(field.hint) if get_origin(field.hint) in (Union, UnionType) else [field.hint]
    kind = _KINDS.get(next(hint for hint in hints if hint is not NoneType), "other")
    return "time" if kind == "int" and field.mark == "time" else kind


def _microseconds(stamp: int) -> int | None:
    """The exchange sends 0 or -1 where there is no time."""
    micros = stamp if stamp >= FIRST_MICROSECOND_STAMP else stamp * 1000
    return micros if stamp > 0 and micros in _INT64 else None


def _plain(value: object) -> object:
    if isinstance(value, Model):
        return {f.name: _plain(getattr(value, f.name)) for f in _shown_fields(type(value))}
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return float(value) if isinstance(value, Decimal) else value


def _pandas(columns: dict[str, _Column]) -> pandas.DataFrame:
    import pandas

    def series(column: _Column) -> Any:
        kind, values, nullable = column
        if kind == "time":
            not_a_time = _INT64.start
            stamps = pandas.Series([value or not_a_time for value in values], dtype="int64")
            return stamps.astype("datetime64[us]").dt.tz_localize("UTC")
        types = (
            {"int": "Int64", "bool": "boolean"} if nullable else {"int": "int64", "bool": "bool"}
        )
        types |= {"float": "float64", "text": "string", "other": "object"}
        return pandas.Series(values, dtype=types[kind])

    return pandas.DataFrame({name: series(column) for name, column in columns.items()})


def _polars(columns: dict[str, _Column]) -> polars.DataFrame:
    import polars

    types: dict[str, Any] = {"int": polars.Int64, "float": polars.Float64, "bool": polars.Boolean}
    types |= {"text": polars.String, "time": polars.Datetime("us", "UTC")}

    def series(name: str, column: _Column) -> polars.Series:
        if column.kind != "other" or not column.values:
            return polars.Series(name, column.values, dtype=types.get(column.kind))
        # Only a frame infers a nested type from every row, and so loses no field.
        cells = [{name: value} for value in column.values]
        return polars.from_dicts(cells, infer_schema_length=None, strict=False)[name]

    return polars.DataFrame([series(name, column) for name, column in columns.items()])
