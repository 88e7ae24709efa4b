"""`to_frame`: results as a pandas or polars data frame. Either is imported on first use."""

from __future__ import annotations

from collections.abc import Iterable
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, Literal, overload

from binancekit_runtime.frames.columns import read_columns
from binancekit_runtime.frames.libraries import for_pandas, for_polars
from binancekit_runtime.results import Model

if TYPE_CHECKING:
    import pandas
    import polars

_LIBRARIES = {"pandas": for_pandas, "polars": for_polars}


@overload
def to_frame(
    rows: Iterable[Model], library: Literal["pandas"], *, flatten: bool = False
) -> pandas.DataFrame: ...
@overload
def to_frame(
    rows: Iterable[Model], library: Literal["polars"], *, flatten: bool = False
) -> polars.DataFrame: ...
@overload
def to_frame(rows: Iterable[Model], library: None = None, *, flatten: bool = False) -> Any: ...
def to_frame(rows: Iterable[Model], library: str | None = None, *, flatten: bool = False) -> Any:
    """A row for each result and a column for each field, secrets left out.

    Decimals become floats, ids stay exact, and times become UTC datetimes.

    Args:
        library: `"pandas"` or `"polars"`; by default the first of them that is installed.
        flatten: Give each field of a nested result a column, such as `order.price`.
    """
    if library not in (None, *_LIBRARIES):
        raise ValueError(f'to_frame: library must be "pandas" or "polars", not {library!r:.40}.')
    wanted = [library] if library else list(_LIBRARIES)
    if (installed := next(filter(find_spec, wanted), None)) is None:
        names = " or ".join(wanted)
        raise ImportError(f"to_frame needs {names}, from the extra binancekit[frames].")
    return _LIBRARIES[installed](read_columns(rows, bool(flatten)))
