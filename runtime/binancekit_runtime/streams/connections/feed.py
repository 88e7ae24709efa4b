"""One stream of a line: who reads it, when it was last heard, and how long it may be silent."""

from __future__ import annotations

import asyncio
import math
import time
from collections.abc import Mapping
from typing import NamedTuple

from binancekit_runtime.streams.arrivals.dating import Dating
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.arrivals.inbox import Inbox
from binancekit_runtime.streams.arrivals.topic import Topic

_SILENT_BEATS = 4
_SILENT_TIMEOUTS = 4
_LONGEST_STRETCH = 16


class Seat:
    """The streams that a reader asked of one line in one call.

    `settled` is set once they are acknowledged, refused with `refusal`, or no longer wanted.
    """

    def __init__(
        self, inbox: Inbox, topics: Mapping[str, Topic], idle_timeout: float | None
    ) -> None:
        self.inbox = inbox
        self.topics = dict(topics)
        self.idle_timeout = idle_timeout
        self.settled = asyncio.Event()
        self.refusal: BaseException | None = None


class Mark(NamedTuple):
    """A stream is whole up to its `last` frame, or up to `since` where that is later."""

    since: float
    last: Frame | None

    def start(self, dating: Dating, topic: Topic) -> float:
        """A time before anything that was lost from here on."""
        if self.last and self.last.arrived_at >= self.since:
            return dating.before_frame(topic, self.last)
        return dating.before(self.since)


class Feed:
    """`doubt` is where a connection left off that was replaced with no event to compare."""

    def __init__(self, topic: Topic, timeout: float) -> None:
        self.topic = topic
        self.seats: list[Seat] = []
        self.last: Frame | None = None
        self.doubt: Mark | None = None
        self.awaits_first = True
        self.lost_since = math.inf
        self._since = self._watched_from = time.time()
        self._patience = topic.beat * _SILENT_BEATS if topic.beat else timeout * _SILENT_TIMEOUTS
        self._stretch = 1

    @property
    def mark(self) -> Mark:
        return self.doubt or Mark(self._since, self.last)

    @property
    def silent_at(self) -> float:
        """When its silence will have lasted too long for one of its readers."""
        heard_at = max(self._watched_from, self.last.arrived_at if self.last else 0)
        default = self._patience * self._stretch
        return heard_at + min(seat.idle_timeout or default for seat in self.seats)

    def watch_afresh(self, *, was_silent: bool) -> None:
        """A successor has subscribed. A silence counts as mere quiet, until a loss shows."""
        self._watched_from = time.time()
        if was_silent:
            self._stretch = min(self._stretch * 2, _LONGEST_STRETCH)

    def hand_over(self, since: float, doubt: Mark | None) -> None:
        """To a connection that was opened at `since`."""
        self._since, self.lost_since = max(self._since, since), math.inf
        self.doubt, self.awaits_first = doubt, True

    def end_patience(self) -> None:
        self._stretch = 1

    def shows_loss(self, first: Frame) -> bool:
        """Whether the first frame since `doubt` proves that the silence hid others."""
        if self.doubt is None:
            return False
        since, last = self.doubt
        if self.topic.beat:
            return first.arrived_at - (last.arrived_at if last else since) >= self._patience
        return last is not None and self.topic.skips(last, first)
