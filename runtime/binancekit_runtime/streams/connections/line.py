"""Keeps a roster's streams flowing: it replaces a connection that is lost, old or silent."""

from __future__ import annotations

import asyncio
import logging
import math
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from binancekit_runtime.engine.requests import MAX_ATTEMPTS
from binancekit_runtime.errors import BinanceError, TransportError
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.protocol.replies import NotSentError
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.connections.handover import Handover
from binancekit_runtime.streams.connections.roster import Roster
from binancekit_runtime.streams.connections.wire import Wire
from binancekit_runtime.streams.errors import LASTING

LONGEST_PAUSE = 10.0
_STEADY_SECONDS = 1.0  # each connection that ends sooner doubles the pause before the next
_LONG_OUTAGE_SECONDS = 2.0
_OVERLAP_STEP = 0.03

logger = logging.getLogger("binancekit")


class Line:
    """Its `task` runs for as long as the roster has seats."""

    def __init__(self, new_wire: Callable[[], Wire], roster: Roster) -> None:
        self.roster = roster
        self._new_wire = new_wire
        self._wire: Wire | None = None
        self._overlapping = False
        self._outage: asyncio.TimerHandle | None = None
        self.task = asyncio.create_task(self._run())
        self.task.add_done_callback(self._on_done)

    async def _run(self) -> None:
        failures = flaps = 0
        try:
            while self.roster.seats:
                try:
                    wire = await (self._replace(self._wire) if self._wire else self._open_first())
                except (BinanceError, NotSentError) as error:
                    failures += 1
                    self._judge(error, failures)
                    await self._pause(backoff(failures + flaps, longest=LONGEST_PAUSE))
                    continue
                failures = 0
                await self._serve(wire, partial(self._time_left, wire))
                flaps = flaps + 1 if wire.left_at - wire.opened_at < _STEADY_SECONDS else 0
                if wire.leaving:
                    await self._pause(backoff(flaps, first=0.05, longest=LONGEST_PAUSE))
        finally:
            self._end_outage()
            if self._wire:
                await self._wire.close()

    def _on_done(self, task: asyncio.Task[None]) -> None:
        """No reader is left waiting, whatever ended the task."""
        error = None if task.cancelled() else task.exception()
        self.roster.fail(self.roster.seats, error or TransportError("The stream was cancelled."))

    def _time_left(self, wire: Wire) -> float:
        """Until the wire must be replaced."""
        feeds = self.roster.feeds
        silent_at = min((feeds[s].silent_at for s in wire.streams & feeds.keys()), default=math.inf)
        return 0 if wire.leaving else min(wire.due_at - time.monotonic(), silent_at - time.time())

    async def _pause(self, seconds: float) -> None:
        """A wire that still works is served meanwhile, and its loss ends the pause."""
        wire, due = self._wire, time.monotonic() + seconds
        if wire and not wire.loss:
            await self._serve(wire, lambda: 0 if wire.loss else due - time.monotonic())
        elif self.roster.seats:
            await asyncio.sleep(seconds)

    async def _serve(self, wire: Wire, time_left: Callable[[], float]) -> None:
        """Has the wire follow the roster, until no time is left."""
        roster = self.roster
        while roster.seats:
            roster.changed.clear()
            if not wire.loss:
                roster.admit(wire.streams)
            if (left := time_left()) <= 0:
                return
            try:
                if not wire.loss and await wire.step_towards(roster):
                    continue
            except NotSentError:
                continue
            except TransportError as error:
                roster.fail(roster.waiting, error)
                wire.leave()
                continue
            with suppress(TimeoutError):
                async with asyncio.timeout(left):
                    await roster.changed.wait()

    async def _subscribe(self, new: Wire, old: Wire | None) -> None:
        new.on_change = self._on_change
        await new.open(old)
        while await new.step_towards(self.roster):
            pass

    async def _open_first(self) -> Wire:
        """Frames are held until it stands, or an attempt that failed would leave a hole."""
        wire = self._new_wire()
        held: list[Frame] = []
        wire.on_frame = held.append
        try:
            await self._subscribe(wire, None)
            if wire.loss:
                raise NotSentError(wire.loss.detail)
        except BaseException:
            await wire.close()
            raise
        self._wire, wire.on_frame = wire, self.roster.deliver
        for feed in self.roster.feeds.values():
            feed.watch_afresh(was_silent=False)
        for frame in held:
            self.roster.deliver(frame)
        return wire

    async def _replace(self, old: Wire) -> Wire:
        new, now, feeds = self._new_wire(), time.time(), self.roster.feeds
        silent = set() if old.loss else {s for s in feeds if feeds[s].silent_at <= now}
        handover = Handover(self.roster, old, new, silent)

        def time_left() -> float:
            return 0 if handover.is_ripe(is_urgent=self._time_left(new) <= 0) else _OVERLAP_STEP

        try:
            await self._subscribe(new, old)
            handover.begin_overlap()
            self._overlapping = True
            await self._serve(new, time_left)
            if new.loss and handover.has_failed:
                raise NotSentError(new.loss.detail)
        except BaseException:
            self._overlapping = False
            handover.call_off()
            await new.close()
            raise
        try:
            self._end_outage()
            await handover.complete()
        finally:
            self._wire, self._overlapping = new, False
            self._on_change(new)
            await old.close()
        return new

    def _judge(self, error: Exception, failures: int) -> None:
        """Newcomers hear of a failure soon. Those who were reading, only if it will not pass."""
        roster = self.roster
        if self._wire is None or self._wire.loss:
            if isinstance(error, LASTING):
                roster.fail(roster.seats, error)
            elif not isinstance(error, NotSentError):
                roster.fail(roster.waiting, error)
            elif failures >= MAX_ATTEMPTS:
                problem = f"The stream could not be opened: {error}"
                roster.fail(roster.waiting, TransportError(problem))
        if self._wire and roster.seats:
            logger.warning("Could not replace a stream's connection, and will try again: %s", error)

    def _on_change(self, wire: Wire) -> None:
        self.roster.changed.set()
        if wire is self._wire and wire.loss and not self._overlapping:
            self.roster.interrupt(wire.streams)
            tell = partial(self.roster.tell, wire.loss, wire.streams, {}, is_over=False)
            self._outage = asyncio.get_running_loop().call_later(_LONG_OUTAGE_SECONDS, tell)

    def _end_outage(self) -> None:
        if self._outage:
            self._outage.cancel()
