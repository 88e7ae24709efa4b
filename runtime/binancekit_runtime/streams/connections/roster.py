"""Who reads which streams of one line. It hands them their frames and their gaps."""

from __future__ import annotations

import asyncio
import logging
import math
import time
from collections import deque
from collections.abc import Collection, Iterable, Mapping, Set
from typing import NamedTuple

from binancekit_runtime.events import Gap, GapReason
from binancekit_runtime.streams.arrivals.dating import Dating, gap_between
from binancekit_runtime.streams.arrivals.frame import Frame, Interrupted
from binancekit_runtime.streams.arrivals.inbox import Inbox
from binancekit_runtime.streams.arrivals.topic import UNKNOWN, Identity, Topic
from binancekit_runtime.streams.connections.feed import Feed, Mark, Seat

# The frames that are remembered for a successor to be compared with: 2 MiB at most.
_RECENT_FRAMES = 1024
_RECENT_FRAME_BYTES = 2048

logger = logging.getLogger("binancekit")


class Loss(NamedTuple):
    """`since` is given where the loss may have begun before the last frame's bounds."""

    reason: GapReason
    detail: str
    since: float = math.inf


SILENCE = Loss("silent", "the connection stayed open, and sent nothing")


class Roster:
    """`changed` wakes the line."""

    def __init__(self, dating: Dating, timeout: float) -> None:
        self.seats: list[Seat] = []
        self.feeds: dict[str, Feed] = {}
        self.recent: deque[Frame] = deque(maxlen=_RECENT_FRAMES)
        self.changed = asyncio.Event()
        self._dating = dating
        self._timeout = timeout
        self._former_streams: set[str] = set()

    @property
    def waiting(self) -> list[Seat]:
        return [seat for seat in self.seats if not seat.settled.is_set()]

    def add(self, seat: Seat) -> None:
        self.seats.append(seat)
        for stream, topic in seat.topics.items():
            self.feeds.setdefault(stream, Feed(topic, self._timeout)).seats.append(seat)
        self.changed.set()

    def remove(self, seat: Seat, streams: Iterable[str]) -> None:
        for stream in seat.topics.keys() & streams:
            del seat.topics[stream]
            self.feeds[stream].seats.remove(seat)
            if not self.feeds[stream].seats:
                del self.feeds[stream]
                self._former_streams.add(stream)
        if not seat.topics:
            self.seats.remove(seat)
            seat.settled.set()
        self.changed.set()

    def admit(self, acknowledged: Set[str]) -> None:
        for seat in self.waiting:
            if seat.topics.keys() <= acknowledged:
                seat.settled.set()

    def fail(self, seats: Collection[Seat], error: BaseException) -> None:
        """A call that still waits gets the error. Otherwise it ends the subscription."""
        for seat in list(seats):
            if seat.settled.is_set():
                seat.inbox.fail(error)
            seat.refusal = error
            self.remove(seat, list(seat.topics))

    def deliver(self, frame: Frame) -> None:
        feed = self.feeds.get(frame.stream)
        if feed is None:
            self._deliver_stray(frame)
            return
        if feed.awaits_first:
            self._examine_first(feed, frame)
        feed.last = frame
        for seat in feed.seats:
            seat.inbox.put(frame)
        if len(frame.data) <= _RECENT_FRAME_BYTES:
            self.recent.append(frame)

    def topic_of(self, frame: Frame) -> Topic:
        feed = self.feeds.get(frame.stream)
        return feed.topic if feed else UNKNOWN

    def identify(self, frame: Frame) -> Identity:
        return self.topic_of(frame).identify(frame)

    def learn_clock(self, frames: Iterable[Frame]) -> None:
        for frame in frames:
            self._dating.learn(self.topic_of(frame), frame)

    def interrupt(self, streams: Set[str]) -> None:
        for inbox, own in self._by_reader(streams).items():
            inbox.note(Interrupted(own))

    def tell(
        self, loss: Loss, streams: Set[str], marks: Mapping[Feed, Mark], *, is_over: bool = True
    ) -> None:
        """Gives each reader a `Gap`, and logs a single one for all who have no `on_gap`."""
        dating, readers = self._dating, self._by_reader(streams)
        for feed in [self.feeds[stream] for stream in self.feeds.keys() & streams]:
            start = marks.get(feed, feed.mark).start(dating, feed.topic)
            feed.lost_since = min(feed.lost_since, start, dating.before(loss.since))
            if loss.reason == "silent":
                feed.end_patience()
        end = dating.after(time.time()) if is_over else None

        def gap_of(own: tuple[str, ...]) -> Gap:
            start = min(self.feeds[stream].lost_since for stream in own)
            return gap_between(start, end, loss.reason, loss.detail, own)

        if unheard := [s for inbox, own in readers.items() if not inbox.has_on_gap for s in own]:
            logger.warning("%s", gap_of(tuple(dict.fromkeys(unheard))))
        for inbox, own in readers.items():
            inbox.note(gap_of(own))

    def _by_reader(self, streams: Set[str]) -> dict[Inbox, tuple[str, ...]]:
        readers: dict[Inbox, tuple[str, ...]] = {}
        for seat in self.seats:
            if own := tuple(stream for stream in seat.topics if stream in streams):
                readers[seat.inbox] = readers.get(seat.inbox, ()) + own
        return readers

    def _examine_first(self, feed: Feed, frame: Frame) -> None:
        self._dating.learn(feed.topic, frame)
        if feed.doubt and feed.shows_loss(frame):
            self.tell(SILENCE, {frame.stream}, {})
            feed.lost_since = math.inf
        feed.doubt, feed.awaits_first = None, False

    def _deliver_stray(self, frame: Frame) -> None:
        """It could be anyone's."""
        if frame.stream not in self._former_streams:
            nameless = Frame("", frame.data, frame.arrived_at, frame.sent_after)
            for inbox in {seat.inbox for seat in self.seats}:
                inbox.put(nameless)
