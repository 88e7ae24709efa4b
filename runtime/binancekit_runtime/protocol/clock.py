"""The exchange's clock as seen from here. It is measured when needed, never polled."""

from __future__ import annotations

import math
import time

from binancekit_runtime.results import FIRST_MICROSECOND_STAMP


def to_seconds(stamp: int) -> float:
    """From an epoch in milliseconds or microseconds."""
    return stamp / (1e6 if stamp >= FIRST_MICROSECOND_STAMP else 1e3)


class Clock:
    def __init__(self) -> None:
        self.offset = 0.0
        self.measured_at = -math.inf  # on the monotonic clock
        self.measuring = False
        self.round_trip = 0.0  # by this much the exchange's clock may be past `at_least`
        self._reading = 0.0

    def now(self) -> float:
        return time.time() + self.offset

    def record(self, stamp: int, asked_at: float) -> None:
        """Takes the exchange's answer to a question sent at the monotonic time `asked_at`."""
        self.measured_at = time.monotonic()
        self._reading, self.round_trip = to_seconds(stamp), self.measured_at - asked_at
        # A stamp may be seconds late but only one early, so a slow answer is not extrapolated far.
        self.offset = self._reading + min(self.round_trip / 2, 0.5) - time.time()

    def at_least(self, moment: float) -> float:
        """What the exchange's clock had certainly reached at the monotonic time `moment`."""
        return self._reading - (self.measured_at - moment)
