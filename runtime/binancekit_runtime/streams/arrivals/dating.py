"""Dates a loss, so that a `Gap` holds it on this machine's clock and on the exchange's."""

from __future__ import annotations

from datetime import UTC, datetime

from binancekit_runtime.events import Gap, GapReason
from binancekit_runtime.protocol.clock import Clock
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.arrivals.topic import Topic

_MARGIN = 0.25  # the exchange gathers events for a moment before it sends them
_WIDEST_SKEW = 86_400.0  # a frame that is dated further off says nothing of the present


class Dating:
    """A client that only reads streams never measures the clock, so frames serve too."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._lead: float | None = None  # the exchange's clock is at least this far ahead

    def learn(self, topic: Topic, frame: Frame) -> float | None:
        """Returns when the frame's event happened on the exchange's clock, if it says."""
        if (times := topic.times(frame)) is None:
            return None
        happened_at, lead = times[0], times[1] - frame.arrived_at
        if abs(lead - self._clock.offset) > _WIDEST_SKEW:
            return None
        self._lead = lead if self._lead is None else max(lead, self._lead)
        return happened_at

    def before(self, moment: float) -> float:
        """A time that neither clock had passed at this local moment."""
        least_offset = self._clock.offset - self._clock.round_trip
        return moment + min(0.0, least_offset, self._lead or 0.0) - _MARGIN

    def after(self, moment: float) -> float:
        return moment + max(0.0, self._clock.offset + self._clock.round_trip, self._lead or 0.0)

    def before_frame(self, topic: Topic, frame: Frame) -> float:
        """A time before this frame's event, and before every later one of its stream."""
        happened_at = self.learn(topic, frame)
        start = self.before(frame.sent_after)
        return start if happened_at is None else min(start, happened_at - _MARGIN)

    def after_frame(self, topic: Topic, frame: Frame) -> float:
        self.learn(topic, frame)
        return self.after(frame.arrived_at)


def gap_between(
    start: float,
    end: float | None,
    reason: GapReason,
    detail: str,
    streams: tuple[str, ...],
    lost: int | None = None,
) -> Gap:
    return Gap(
        reason=reason,
        detail=detail,
        streams=streams,
        start=datetime.fromtimestamp(start, UTC),
        end=None if end is None else datetime.fromtimestamp(end, UTC),
        lost=lost,
    )
