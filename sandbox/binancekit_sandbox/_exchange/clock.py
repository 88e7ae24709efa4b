"""The exchange's clock, which a test can move, and the periods that candles cover."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime

SECOND = 1000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR
# A time above this can only be in microseconds: in milliseconds it is the year 5138.
MICROSECONDS_FROM = 10**14
END_OF_TIME = MICROSECONDS_FROM
_UNITS = {"s": SECOND, "m": MINUTE, "h": HOUR, "d": DAY, "w": 7 * DAY}
_FIRST_MONDAY = 4 * DAY


class Clock:
    def __init__(self) -> None:
        self.replays: list[str] = []  # while one runs, no client could keep up with this clock
        self._offset = 0.0
        self._held: int | None = None

    def move(self, seconds: float) -> None:
        self._offset += seconds

    def set(self, now: int) -> None:
        self._offset = (now + 0.5) / SECOND - time.time()

    @contextmanager
    def held_at(self, now: int) -> Iterator[None]:
        """Everything inside happens at that one moment."""
        before, self._held = self._held, now
        try:
            yield
        finally:
            self._held = before

    def now(self) -> int:
        """Milliseconds since the epoch."""
        return int((time.time() + self._offset) * SECOND) if self._held is None else self._held


def length_of(interval: str) -> int:
    """Of an interval such as `15m`. Months have none."""
    return int(interval[:-1]) * _UNITS[interval[-1]]


def period_of(interval: str, time: int) -> tuple[int, int]:
    """When the period around `time` opens, and when the next one does."""
    if interval.endswith("M"):
        day = datetime.fromtimestamp(time // SECOND, UTC)
        return month_start(day.year, day.month), month_start(day.year, day.month + 1)
    length = length_of(interval)
    start = time - (time - (_FIRST_MONDAY if interval.endswith("w") else 0)) % length
    return start, start + length


def month_start(year: int, month: int) -> int:
    first = datetime(year + month // 13, (month - 1) % 12 + 1, 1, tzinfo=UTC)
    return int(first.timestamp()) * SECOND
