"""Keeps a roster's streams flowing: reconnects, rolls over, and reports what may be missing."""

from __future__ import annotations

import asyncio
import logging
import time
from collections.abc import Callable, Set
from contextlib import suppress
from typing import NamedTuple

from binancekit_runtime.engine.requests import MAX_ATTEMPTS
from binancekit_runtime.errors import BinanceError, TransportError
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.protocol.replies import NotSentError
from binancekit_runtime.streams.errors import LASTING
from binancekit_runtime.streams.inbox import INTERRUPTED, Frame, gap_between
from binancekit_runtime.streams.roster import Roster
from binancekit_runtime.streams.splice import Sequel, Splice
from binancekit_runtime.streams.wire import Loss, Wire
from binancekit_runtime.transport.sockets import ROLLOVER_SHARE

LONGEST_PAUSE = 10.0
_STEADY_SECONDS = 1.0  # connections that are lost sooner are replaced no more often than this
_LONG_OUTAGE_SECONDS = 2.0
# How long the switch waits for the old connection: on a quiet stream, and on one that lags.
_OVERLAP_SECONDS = 1.0
_LONGEST_OVERLAP = 5.0
_OVERLAP_STEP = 0.02
_RETIRED_STEP = 0.2
_PORTION = 200
_PORTION_SECONDS = 0.001

logger = logging.getLogger("binancekit")


class _Retired(NamedTuple):
    """A replaced connection that stays open for late frames on quiet streams."""

    wire: Wire
    sequel: Sequel
    until: float

    @property
    def is_done(self) -> bool:
        return bool(self.wire.loss) or not self.sequel.quiet or time.monotonic() > self.until


class Line:
    """Its `task` runs for as long as the roster has members."""

    def __init__(self, new_wire: Callable[[], Wire]) -> None:
        self.roster = Roster()
        self._new_wire = new_wire
        self._wire: Wire | None = None
        self._retired: _Retired | None = None
        self._must_replace = False
        self._overlapping = False
        self._outage: asyncio.TimerHandle | None = None
        self.task = asyncio.create_task(self._run())
        self.task.add_done_callback(self._on_done)

    async def _run(self) -> None:
        failures = flaps = 0
        try:
            while self.roster.members:
                try:
                    wire = await self._replace()
                except (BinanceError, NotSentError) as error:
                    failures += 1
                    self._judge(error, failures)
                    self._must_replace = False
                    await self._serve(backoff(failures, longest=LONGEST_PAUSE))
                    continue
                failures, opened_at, self._must_replace = 0, time.monotonic(), wire.leaving
                await self._serve(wire.socket.lifetime * ROLLOVER_SHARE)
                flaps = flaps + 1 if time.monotonic() - opened_at < _STEADY_SECONDS else 0
                if wire.loss:
                    await asyncio.sleep(backoff(flaps, first=0.05, longest=_STEADY_SECONDS))
        finally:
            self._end_outage()
            wires = (self._wire, self._retired.wire if self._retired else None)
            await asyncio.gather(*(wire.close() for wire in wires if wire))

    def _on_done(self, task: asyncio.Task[None]) -> None:
        """No reader is left waiting, whatever ended the task."""
        error = None if task.cancelled() else task.exception()
        self.roster.fail(self.roster.members, error or TransportError("The stream was cancelled."))

    @property
    def _live_wire(self) -> Wire | None:
        return self._wire if self._wire and not self._wire.loss else None

    async def _serve(self, seconds: float) -> None:
        """Follows the roster until the time is up, or the wire must be replaced."""
        roster, due = self.roster, time.monotonic() + seconds
        while True:
            if self._retired and self._retired.is_done:
                await self._close_retired()
            roster.changed.clear()
            if wire := self._live_wire:
                roster.admit(wire.streams)
            if self._must_replace or not roster.members or time.monotonic() >= due:
                return
            try:
                if wire and await wire.step_towards(roster):
                    continue
            except NotSentError:
                continue
            except TransportError as error:
                assert wire
                roster.turn_away(error)
                wire.leave()
                continue
            left = due - time.monotonic()
            with suppress(TimeoutError):
                async with asyncio.timeout(min(left, _RETIRED_STEP) if self._retired else left):
                    await roster.changed.wait()

    async def _replace(self) -> Wire:
        await self._close_retired()
        old, new = self._wire, self._new_wire()
        deliver_old = old.on_frame if old else self.roster.deliver
        splice, began = Splice(deliver_old, self.roster.deliver), time.time()
        new.on_frame, new.on_change = splice.from_new, self._on_change
        if old:
            old.on_frame = splice.from_old
        try:
            await new.open(old)
            while await new.step_towards(self.roster):
                pass
            missed = await self._overlap(old, new, splice) if old else set()
            if new.loss and (old is None or not old.loss):
                raise NotSentError(new.loss.detail)
        except BaseException:
            if old:
                old.on_frame = deliver_old
            await new.close()
            raise

        self._wire = new
        self._end_outage()
        sequel = splice.switch(old.streams - missed - splice.joined if old else set())
        if old:
            detail = "the new connection could not be matched to the old"
            loss = old.loss or Loss("rollover", detail, min(began, old.heard_at))
            self._tell(loss, missed)
            self._retire(old, new, sequel, loss)
        new.on_frame = sequel.from_new if sequel.is_needed else self.roster.deliver
        self._on_change(new)
        self.roster.admit(set() if new.loss else new.streams)
        while sequel.release(_PORTION):  # all at once could overflow a reader who keeps up
            await asyncio.sleep(_PORTION_SECONDS)
        return new

    def _retire(self, old: Wire, new: Wire, sequel: Sequel, loss: Loss) -> None:
        def take_late(frame: Frame) -> None:
            if frame.stream in new.streams and not new.loss and not sequel.from_old(frame):
                self._tell(loss, {frame.stream})

        old.on_frame = take_late
        self._retired = _Retired(old, sequel, time.monotonic() + old.timeout)

    async def _close_retired(self) -> None:
        if self._retired:
            await self._retired.wire.close()
            self._retired = None

    def _tell(self, loss: Loss, missed: Set[str]) -> None:
        self.roster.tell(gap_between(loss.since, time.time(), loss.reason, loss.detail), missed)

    async def _overlap(self, old: Wire, new: Wire, splice: Splice) -> Set[str]:
        """Runs both until the old has all that precedes the new. Returns the doubtful streams."""
        if old.loss:
            return old.streams
        streams, began = old.streams & new.streams, time.monotonic()
        self._overlapping = True
        try:
            flushed = await old.flush()
            while not (old.loss or new.loss or streams <= splice.joined):
                limit = _LONGEST_OVERLAP if streams & splice.awaited else _OVERLAP_SECONDS
                if time.monotonic() - began > limit:
                    break
                await asyncio.sleep(_OVERLAP_STEP)
        finally:
            self._overlapping = False
        is_complete = flushed and not (old.loss and old.loss.reason == "expired")
        doubtful = streams & splice.awaited if is_complete else streams - splice.joined
        return doubtful | (old.streams - new.streams)  # those may have found a reader meanwhile

    def _judge(self, error: Exception, failures: int) -> None:
        """Newcomers hear of a failure soon. Those who were reading, only if it will not pass."""
        roster = self.roster
        if self._live_wire is None:
            if isinstance(error, LASTING):
                roster.fail(roster.members, error)
            elif not isinstance(error, NotSentError):
                roster.turn_away(error)
            elif failures >= MAX_ATTEMPTS:
                roster.turn_away(TransportError(f"The stream could not be opened: {error}"))
        if self._wire and roster.members:
            logger.warning("Could not replace a stream's connection, and will try again: %s", error)

    def _on_change(self, wire: Wire) -> None:
        if wire is not self._wire or not wire.leaving:
            return
        self._must_replace = True
        self.roster.changed.set()
        if (loss := wire.loss) and not self._overlapping:
            for inbox, streams in self.roster.members.items():
                if not wire.streams.isdisjoint(streams):
                    inbox.note(INTERRUPTED)
            gap = gap_between(loss.since, None, loss.reason, loss.detail)
            self._outage = asyncio.get_running_loop().call_later(
                _LONG_OUTAGE_SECONDS, self.roster.tell, gap, wire.streams
            )

    def _end_outage(self) -> None:
        if self._outage:
            self._outage.cancel()
