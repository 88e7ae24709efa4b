"""The exchange's clock, which a test can move."""

import time

SECOND = 1000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR
# A time above this can only be in microseconds: in milliseconds it is the year 5138.
MICROSECONDS_FROM = 10**14
END_OF_TIME = MICROSECONDS_FROM


class Clock:
    def __init__(self) -> None:
        self._offset = 0.0

    def move(self, seconds: float) -> None:
        self._offset += seconds

    def now(self) -> int:
        """Milliseconds since the epoch."""
        return int((time.time() + self._offset) * SECOND)
