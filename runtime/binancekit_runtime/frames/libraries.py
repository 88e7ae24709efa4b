"""Hands columns to pandas and to polars, without a copy where the library allows."""

from __future__ import annotations

from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from binancekit_runtime.frames.columns import Column

if TYPE_CHECKING:
    import pandas
    import polars


def for_pandas(columns: dict[str, Column]) -> pandas.DataFrame:
    import numpy
    import pandas

    def cells(column: Column) -> Any:
        if column.kind == "text":
            return pandas.array(column.values, dtype=pandas.StringDtype())
        if column.kind == "other":
            return pandas.Series(column.values, dtype="object")
        types = {"time": "datetime64[us]", "int": "int64", "float": "float64", "bool": "bool"}
        values = numpy.frombuffer(column.values, dtype=types[column.kind])
        missing = numpy.frombuffer(column.missing, dtype="int64")
        if column.kind == "float":
            values[missing] = numpy.nan
        elif column.kind == "time":
            values[missing] = numpy.datetime64("NaT", "us")
            return pandas.DatetimeIndex(values, copy=False).tz_localize("UTC").array
        elif column.nullable or column.missing:
            mask = numpy.zeros(len(values), dtype="bool")
            mask[missing] = True
            is_int = column.kind == "int"
            masked: Any = pandas.arrays.IntegerArray if is_int else pandas.arrays.BooleanArray
            return masked(values, mask)
        return values

    return pandas.DataFrame({name: cells(columns.pop(name)) for name in list(columns)}, copy=False)


def for_polars(columns: dict[str, Column]) -> polars.DataFrame:
    import polars

    types: dict[str, Any] = {"int": polars.Int64, "float": polars.Float64, "bool": polars.Boolean}
    types |= {"time": polars.Datetime("us", "UTC")}

    def series(name: str, column: Column) -> polars.Series:
        if column.kind == "text":
            return polars.Series(name, column.values, dtype=polars.String)
        if column.kind == "other":
            # Only a frame infers a nested type from every row, and so loses no field.
            cells = [{name: value} for value in column.values]
            if not cells:
                return polars.Series(name, [])
            return polars.from_dicts(cells, infer_schema_length=None, strict=False)[name]
        stored = polars.Float64 if column.kind == "float" else polars.Int64
        numbers = polars.Series(name, _numbers(column), dtype=stored)
        if column.missing:
            numbers = numbers.scatter(column.missing.tolist(), None)
        return numbers.cast(types[column.kind])

    return polars.DataFrame([series(name, columns.pop(name)) for name in list(columns)])


def _numbers(column: Column) -> Any:
    """polars does not need numpy, and takes a list without it."""
    if find_spec("numpy") is None:
        return column.values.tolist()
    import numpy

    return numpy.frombuffer(column.values, dtype=column.values.typecode)
