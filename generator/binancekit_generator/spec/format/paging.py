"""The keys that say how history is paged."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from binancekit_generator.spec.format.basics import Seconds, milliseconds


@dataclass(frozen=True, kw_only=True)
class Cursor:
    """The parameter that takes the first id to return, and the field that holds a row's id.

    Ids rise with time only where the parameter `needs` is given. Two rows can have one id where it
    is `shared`.
    """

    param: str
    field: str
    needs: str | None = None
    with_times: Literal["refused", "ignored", "applies"] = "refused"
    shared: bool = False


@dataclass(frozen=True, kw_only=True)
class Paging:
    """Which rows of history one request gets. With `time`, the operation gets an iterator."""

    time: str | None = None
    walk: Literal["times", "ids", "times_then_ids"] = "times"
    gives: Literal["first", "last", "either"] = "first"
    period: str | None = None
    cursor: Cursor | None = None
    span_up_to: Seconds | None = None
    span_under: Seconds | None = None
    implied_span: Seconds | None = None
    recent: Seconds | None = None
    kept: Seconds | None = None
    unfilled_kept: Seconds | None = None
    first_year: int | None = None
    filters: tuple[str, ...] = ()
    among: str | None = None
    total: str | None = None
    skips: tuple[str, ...] = ()
    time_as_text: bool = False
    archive: str | None = None
    more: str | None = None
    page: str | None = None
    page_size: int | None = None
    end_excluded: bool = False

    @property
    def longest_span(self) -> int | None:
        """The most milliseconds that may lie between the start and the end."""
        if self.span_under:
            return round(self.span_under * 1000) - 1
        return milliseconds(self.span_up_to)
