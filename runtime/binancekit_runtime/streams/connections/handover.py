"""One change of connection: how long the two run side by side, and what stays in doubt."""

from __future__ import annotations

import asyncio
import math
import time
from collections.abc import Set
from itertools import islice

from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.connections.roster import SILENCE, Loss, Roster
from binancekit_runtime.streams.connections.splice import Splice
from binancekit_runtime.streams.connections.wire import Wire

_SHORTEST_OVERLAP = 1.0  # where some stream has had no event to compare
_LONGEST_LAG = 5.0  # for this long a frame waits for the other connection to carry it too
_LONGEST_LAG_AFTER_SILENCE = 1.0
_CLOCK_SAMPLE_STEP = 16
_PORTION = 200
_PORTION_SECONDS = 0.001

_UNMATCHED = Loss("rollover", "the new connection could not be matched to the old")


class Handover:
    """From its making on, the frames of both wires pass through it."""

    def __init__(self, roster: Roster, old: Wire, new: Wire, silent: Set[str]) -> None:
        self._roster, self._old, self._new, self._silent = roster, old, new, silent
        self._made_at = time.time()
        self._marks = {feed: feed.mark for feed in roster.feeds.values()}
        self._flush: asyncio.Task[bool] | None = None
        self._overlap_began = 0.0
        self._unechoed_since = math.inf
        recent = [one for one in roster.recent if one.arrived_at > self._made_at - _LONGEST_LAG]
        self._deliver_old = old.on_frame
        self._splice = Splice(roster.identify, old.on_frame, roster.deliver, old.streams, recent)
        old.on_frame, new.on_frame = self._splice.from_old, self._splice.from_new

    def begin_overlap(self) -> None:
        """The new wire is subscribed. A pong on the old one now proves that all before has come."""
        self._splice.open_unshared()
        self._overlap_began = time.time()
        if not self._old.loss:
            self._flush = asyncio.create_task(self._old.flush())
        for stream, feed in self._roster.feeds.items():
            feed.watch_afresh(was_silent=stream in self._silent)

    def is_ripe(self, *, is_urgent: bool) -> bool:
        """Whether the old wire has no more to give. `is_urgent` says that the new one is due."""
        splice, old = self._splice, self._old
        if old.loss or self._flush is None:
            return True
        if splice.held:
            if self._has_waited_enough(next(iter(splice.held.values()))[1]):
                return True
            if splice.doubtful:
                return False
        if self._new.loss or self._loses_mute_successor():
            return True
        feeds, joined = self._roster.feeds, splice.joined
        # On a user stream, an event of any other type may still be on its way.
        if all(s in joined and feeds[s].topic.kinds is None for s in old.streams & feeds.keys()):
            return True
        patience = max(_SHORTEST_OVERLAP, 0 if is_urgent else old.timeout)
        return self._flush.done() and time.time() - self._overlap_began > patience

    @property
    def has_failed(self) -> bool:
        """Whether the new wire is lost, and the old one can go on as if it had never been."""
        old, new = self._old, self._new
        return bool(new.loss and not (old.loss or self._splice.held or new.streams - old.streams))

    def call_off(self) -> None:
        self._old.on_frame = self._deliver_old
        if self._flush:
            self._flush.cancel()

    async def complete(self) -> None:
        """Tells what may be missing, and then passes on what only the new wire had."""
        roster, splice, old = self._roster, self._splice, self._old
        old.on_frame = lambda _: None
        missed, joined = self._missed(), splice.joined
        roster.learn_clock(islice(roster.recent, 0, None, _CLOCK_SAMPLE_STEP))
        roster.learn_clock(frame for _, frame in islice(splice.held.values(), 1))
        loss = old.loss or (SILENCE if missed & self._silent else _UNMATCHED)
        roster.tell(loss, missed, self._marks)
        for stream, feed in roster.feeds.items():
            is_in_doubt = stream in old.streams and stream not in missed and stream not in joined
            feed.hand_over(self._made_at, feed.mark if is_in_doubt else None)
        splice.finish()
        while splice.release(_PORTION):  # all at once could overflow a reader who keeps up
            await asyncio.sleep(_PORTION_SECONDS)
        self._drop_repeats(until=time.time() + max(_LONGEST_LAG, old.timeout))

    def _has_waited_enough(self, held: Frame) -> bool:
        """For the old wire to carry it too. One that is still sending its stream gets longer."""
        assert self._flush
        feed, now = self._roster.feeds.get(held.stream), time.time()
        is_flowing = (
            feed and feed.last and feed.last.arrived_at > max(self._made_at, now - _LONGEST_LAG)
        )
        if is_flowing and not self._flush.done():  # its pong, too, lies behind a backlog
            return False
        lag = _LONGEST_LAG_AFTER_SILENCE if self._silent and not is_flowing else _LONGEST_LAG
        return now - held.arrived_at > lag

    def _loses_mute_successor(self) -> bool:
        """The old wire has long been carrying events that are for both, and the new one none."""
        if self._splice.has_heard_new:
            return False
        now = time.time()
        if self._unechoed_since == math.inf:
            for_both = self._overlap_began + _SHORTEST_OVERLAP
            if any(f.last and f.last.arrived_at > for_both for f in self._roster.feeds.values()):
                self._unechoed_since = now
        elif now - self._unechoed_since > _LONGEST_LAG:
            self._new.lose("silent", "the new connection sends nothing")
        return self._new.loss is not None

    def _missed(self) -> Set[str]:
        old, flush = self._old, self._flush
        if flush is None:
            return old.streams
        is_flushed = not flush.cancel() and flush.result()
        joined, doubtful = self._splice.joined, self._splice.doubtful
        is_expired = old.loss is not None and old.loss.reason == "expired"
        # A connection that shared no event at all may have been mute on its quiet streams too.
        if is_expired or not is_flushed or (doubtful and not joined):
            doubtful |= old.streams - joined
        return doubtful | (old.streams - self._new.streams)  # those may have a reader again

    def _drop_repeats(self, until: float) -> None:
        """A repeat can lie unread for long, so only a pong shows that none is left."""
        new, from_new, deliver = self._new, self._splice.from_new, self._roster.deliver

        def take(frame: Frame) -> None:
            if frame.sent_after > until and new.on_frame is take:
                new.on_frame = deliver
            from_new(frame)

        new.on_frame = take
