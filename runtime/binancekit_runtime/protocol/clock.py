"""The exchange's clock as seen from here. It is measured when needed, never polled."""

from __future__ import annotations

import math
import time

from binancekit_runtime.results import FIRST_MICROSECOND_STAMP


def to_seconds(stamp: int) -> float:
    """From an epoch in milliseconds or microseconds."""
    return stamp / (1e6 if stamp >= FIRST_MICROSECOND_STAMP else 1e3)


class Clock:
    """It starts at this machine's time and runs on the monotonic clock, so no step moves it."""

    def __init__(self) -> None:
        self.lead = time.time() - time.monotonic()  # over the monotonic clock
        self.offset = 0.0  # from this machine's time, when it was last corrected
        self.measured_at = -math.inf  # on the monotonic clock, as is the next
        self.trusted_until = -math.inf
        self.round_trip = 0.0  # by this much the exchange's clock may be past `at_least`
        self._least_lead = 0.0

    def now(self) -> float:
        return time.monotonic() + self.lead

    def at_least(self, moment: float) -> float:
        """What the exchange's clock had certainly reached at the monotonic time `moment`."""
        return moment + self._least_lead

    def record(self, stamp: int, asked_at: float, is_suspect: bool) -> float:
        """The lead that follows from the answer to a question sent at `asked_at`."""
        self.measured_at = now = time.monotonic()
        self._least_lead, self.round_trip = to_seconds(stamp) - now, now - asked_at
        if not is_suspect and 0 <= self.lead - self._least_lead <= self.round_trip:
            return self.lead
        # A stamp may be seconds late but only one early, so a slow answer is not extrapolated far.
        return self._least_lead + min(self.round_trip / 2, 0.5)

    def glance(self, date: bytes, asked_at: float) -> float:
        """The lead after a `Date` header, which shows only a clock that is far off."""
        from email.utils import parsedate_to_datetime

        try:
            stamp = parsedate_to_datetime(date.decode()).timestamp()
        except (ValueError, OverflowError):
            return self.lead
        now = time.monotonic()
        # The monotonic clock stands still while a machine sleeps, and its time of day does not.
        for lead in (self.lead, time.time() + self.offset - now):
            if stamp - now - 0.5 < lead < stamp - asked_at + 2:
                return lead
        return stamp + 0.5 - now if self.measured_at == -math.inf else self.lead
