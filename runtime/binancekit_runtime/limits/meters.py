"""The limits of one pool, as the spec states and the exchange corrects them, and their counts."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from binancekit_runtime.facts import Bucket
from binancekit_runtime.protocol.replies import Report

NEVER = -math.inf
_UNITS = {"SECOND": 1, "MINUTE": 60, "HOUR": 3600, "DAY": 86400}


@dataclass(eq=False, repr=False, slots=True)
class Meter:
    """One limit. `bucket` says what it counts; a window the spec lacks borrows its sibling's."""

    name: str
    bucket: Bucket
    seconds: float
    limit: int
    header: bytes | None
    pinned: int | None
    has_come: bool = False  # whether a reply has had the header

    @property
    def margin(self) -> float:
        """Near a boundary, clock error and travel time could put a request in either window."""
        return min(1.0, self.seconds / 20)


@dataclass(eq=False, repr=False, slots=True)
class Window:
    """`ends` is on the exchange's clock, and has the margin in it. Other times are monotonic."""

    key: str
    ends: float
    used: int = 0  # by anyone, as far as is known here
    own: int = 0
    is_open: bool = False  # whether the window before has ended
    unshared: int = 0  # spent, and not yet told to Redis
    refunded: int = 0  # given back to Redis
    answered: float = NEVER  # when the latest request that has had a reply left
    scouted: float = NEVER  # when the request that is ahead of the crowd left


@dataclass(eq=False, repr=False, slots=True)
class Counter:
    """One meter's windows for one address or account, and perhaps one endpoint."""

    meter: Meter
    key: str
    stated: int | None = None  # the account's own limit
    windows: dict[int, Window] = field(default_factory=dict)

    @property
    def limit(self) -> int:
        return self.meter.pinned or self.stated or self.meter.limit

    def window(self, number: int) -> Window:
        if (window := self.windows.get(number)) is None:
            ends = (number + 1) * self.meter.seconds + self.meter.margin
            kept = {n: w for n, w in list(self.windows.items()) if n >= number - 2}
            window = kept.setdefault(number, Window(f"{self.key}:{number}", ends))
            self.windows = kept
        return window

    def move(self, thought: float, truth: float) -> None:
        """The clock was wrong, so what was just counted may belong to another window."""
        old, new = (int(moment // self.meter.seconds) for moment in (thought, truth))
        if old != new and (was := self.windows.get(old)):
            window = self.window(new)
            window.used, window.own = max(window.used, was.used), max(window.own, was.own)
            window.is_open = True
            self.windows = {n: w for n, w in list(self.windows.items()) if n <= new}


class Meters:
    def __init__(self, pinned: Mapping[str, int]) -> None:
        self.all: list[Meter] = []
        self._pinned = pinned

    def add(self, buckets: Iterable[Bucket]) -> None:
        known = {meter.name for meter in self.all}
        for bucket in buckets:
            if bucket.name not in known:
                self._add(bucket.name, bucket, bucket.window, bucket.limit, bucket.header)

    def for_report(self, report: Report) -> Meter | None:
        seconds = _UNITS.get(report.interval, 0) * report.interval_num
        siblings = [m for m in self.all if m.bucket.reported_as == report.rate_limit_type]
        if not siblings or seconds <= 0 or report.limit <= 0:
            return None
        if meter := next((meter for meter in siblings if meter.seconds == seconds), None):
            return meter
        bucket, suffix = siblings[0].bucket, f"{report.interval_num}{report.interval[0]}"
        header = bucket.header and f"{bucket.header.rpartition('-')[0]}-{suffix}"
        return self._add(f"{bucket.counts}_{suffix.lower()}", bucket, seconds, report.limit, header)

    def _add(
        self, name: str, bucket: Bucket, seconds: float, limit: int, header: str | None
    ) -> Meter:
        header_name = header.lower().encode() if header else None
        meter = Meter(name, bucket, seconds, limit, header_name, self._pinned.get(name))
        self.all = [*self.all, meter]  # replaced whole, since other threads read it
        return meter
