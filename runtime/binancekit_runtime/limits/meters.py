"""The limits of one pool, as the spec states them and the exchange then corrects them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from binancekit_runtime.facts import Bucket
from binancekit_runtime.protocol.replies import Report

_UNITS = {"SECOND": 1, "MINUTE": 60, "HOUR": 3600, "DAY": 86400}


@dataclass(eq=False, slots=True)
class Meter:
    """One limit. `bucket` says what it counts; a window the spec lacks borrows its sibling's."""

    name: str
    bucket: Bucket
    window: float
    limit: int
    header: bytes | None
    pinned: bool

    @property
    def margin(self) -> float:
        """Near a boundary, clock error and travel time could put a request in either window."""
        return min(1.0, self.window / 20)


class Meters:
    def __init__(self, pinned: Mapping[str, int]) -> None:
        self.all: list[Meter] = []
        self._pinned = pinned
        self._by_report: dict[tuple[str, str, int], Meter | None] = {}

    def add(self, buckets: Iterable[Bucket]) -> None:
        known = {meter.name for meter in self.all}
        for bucket in buckets:
            if bucket.name not in known:
                self._add(bucket.name, bucket, bucket.window, bucket.limit, bucket.header)

    def for_report(self, report: Report) -> Meter | None:
        key = report.rate_limit_type, report.interval, report.interval_num
        if key not in self._by_report:
            self._by_report[key] = self._find_or_learn(report)
        return self._by_report[key]

    def _find_or_learn(self, report: Report) -> Meter | None:
        window = _UNITS.get(report.interval, 0) * report.interval_num
        siblings = [m for m in self.all if m.bucket.reported_as == report.rate_limit_type]
        if not siblings or window <= 0 or report.limit <= 0:
            return None
        if meter := next((meter for meter in siblings if meter.window == window), None):
            return meter
        bucket, suffix = siblings[0].bucket, f"{report.interval_num}{report.interval[0]}"
        header = bucket.header and f"{bucket.header.rpartition('-')[0]}-{suffix}"
        return self._add(f"{bucket.counts}_{suffix.lower()}", bucket, window, report.limit, header)

    def _add(
        self, name: str, bucket: Bucket, window: float, limit: int, header: str | None
    ) -> Meter:
        header_name = header.lower().encode() if header else None
        pinned = self._pinned.get(name)
        meter = Meter(name, bucket, window, pinned or limit, header_name, pinned is not None)
        self.all = [*self.all, meter]  # replaced whole, since other threads read it
        return meter
