"""Who goes next. Times are monotonic, and come from the caller.

Whenever there may be room, it is offered by priority and then by arrival. A request that does not
fit holds up nobody who does. Those who were stopped go on only after one of them, the scout, has
brought back the exchange's count.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Container, Iterator
from contextlib import contextmanager, suppress
from heapq import heapify, heappop, heappush
from operator import attrgetter

from binancekit_runtime.ground.forks import BriefLock, tell_after_fork
from binancekit_runtime.limits import bans
from binancekit_runtime.limits.budget import Budget, Change, Refund
from binancekit_runtime.limits.demands import Demand, Hold, Lane, Priority, Ticket, Waiter
from binancekit_runtime.limits.meters import NEVER, Window
from binancekit_runtime.protocol.replies import Reply

SCOUT_SECONDS = 2.0  # a scout that is out for longer is followed by another


class Queue:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.orders = Lane()
        self._lines: set[Demand] = set()
        self._lock = BriefLock()
        tell_after_fork(self)

    def after_fork(self) -> None:
        self._lock, self.orders.busy = BriefLock(), 0
        self.budget.under_way.clear()
        while self._lines:
            self._lines.pop().waiters.clear()

    def try_enter(self, demand: Demand, now: float) -> Ticket | None:
        """A ticket, if nobody waits and there is room."""
        lock = self._lock.take()
        try:
            return None if self._lines or self._hold(demand, now, ()) else self._take(demand, now)
        finally:
            lock.release()

    def look(self, waiter: Waiter, now: float) -> Hold | None:
        """What the waiter, now in line, waits for; or `None`, and it has its ticket."""
        demand = waiter.demand
        with self._lock:
            if ticket := waiter.ticket:
                is_fresh = now < ticket.good_until and ticket.version == self.budget.version
                if is_fresh and not _ban(demand, now):
                    return None
                self._give_back(waiter)  # it slept through its turn, but keeps its place
            place = bisect_left(demand.waiters, waiter.arrival, key=attrgetter("arrival"))
            if demand.waiters[place : place + 1] != [waiter]:
                demand.waiters.insert(place, waiter)
            self._lines.add(demand)
            self._serve(now, waiter)
            waiter.hold = None if waiter.ticket else demand.hold
            return waiter.hold

    def withdraw(self, waiter: Waiter, now: float) -> None:
        with self.changing(now):
            self._give_back(waiter)
            with suppress(ValueError):
                waiter.demand.waiters.remove(waiter)

    def refute(self, waiter: Waiter, counts: list[int], now: float) -> None:
        """Redis has refused the waiter's ticket, with these counts."""
        assert waiter.ticket
        with self._lock:
            charges = waiter.ticket.charges
            self._give_back(waiter)
            self.lift([charge.window for charge in charges], counts)
            self.look(waiter, now)

    def lift(self, windows: list[Window], counts: list[int]) -> None:
        with self._lock:
            for window, count in zip(windows, counts, strict=False):
                window.used = max(window.used, count)

    def leave(
        self, ticket: Ticket, reply: Reply | None, refund: Refund, now: float
    ) -> list[Change]:
        lock = self._lock.take()
        try:
            changes = self._book(ticket, reply, refund)
            if self._lines:
                self._serve(now)
            return changes
        finally:
            lock.release()

    @contextmanager
    def changing(self, now: float) -> Iterator[Budget]:
        with self._lock:
            yield self.budget
            self._serve(now)

    def wake_all(self) -> None:
        for demand in list(self._lines):
            for waiter in list(demand.waiters):
                waiter.alarm.ring()

    def _serve(self, now: float, awake: Waiter | None = None) -> None:
        """A signal handler may come in at any point, so a waiter is claimed before it is served."""
        heads = [(d.priority, w.arrival, w) for d in list(self._lines) for w in d.waiters[:1]]
        heapify(heads)
        awaited: set[Window] = set()  # nobody takes room from those who only wait for a scout
        while heads:
            waiter = heappop(heads)[2]
            demand = waiter.demand
            if hold := self._hold(demand, now, awaited):
                demand.hold = hold
                if hold.why == "scout":
                    awaited.update(charge.window for charge in demand.charges)
                if hold != waiter.hold and waiter is not awake:
                    waiter.alarm.ring()  # the head of a line keeps time for it
                continue
            with suppress(ValueError):
                demand.waiters.remove(waiter)
                waiter.ticket = self._take(demand, now)
                if waiter is not awake:
                    waiter.alarm.ring()
            for following in demand.waiters[:1]:
                heappush(heads, (demand.priority, following.arrival, following))
        self._lines -= {demand for demand in list(self._lines) if not demand.waiters}

    def _hold(self, demand: Demand, now: float, awaited: Container[Window]) -> Hold | None:
        if now >= demand.good_until or demand.version != self.budget.version:
            self.budget.price(demand, now)
            if demand.hold and now > demand.hold.until + SCOUT_SECONDS and not demand.waiters:
                demand.stopped_at = NEVER
        hold = _ban(demand, now) if bans.ends else None
        full = scouted = NEVER
        for charge in demand.charges:
            window = charge.window
            if window.used > charge.room or window.own > charge.own_room:
                if charge.room < 0:
                    return Hold("too heavy", math.inf)
                full = max(full, window.ends - self.budget.clock.lead)
            elif window.scouted > scouted and charge.meter.header and demand.endpoint:
                is_unproven = window.answered == NEVER and window.used > charge.unproven_room
                if is_unproven or window.answered < demand.stopped_at or window in awaited:
                    scouted = window.scouted
        if hold or full > NEVER:
            demand.stopped_at = now
            return hold or Hold("full", full)
        lane = demand.lane
        if lane and now < lane.narrow_until and lane.busy >= lane.width and demand.minds_lane:
            return Hold("lane", lane.narrow_until)
        if now < scouted + SCOUT_SECONDS:
            return Hold("scout", min(scouted + SCOUT_SECONDS, demand.good_until))
        if self.budget.is_shared and demand.priority is Priority.READ:
            return self._too_much_under_way(demand, now)
        return None

    def _too_much_under_way(self, demand: Demand, now: float) -> Hold | None:
        for charge in demand.charges:
            most = self.budget.most_under_way(charge)
            if charge.shows_count and charge.meter.header and charge.window.own > most:
                recent = {
                    ticket: other.amount
                    for ticket in list(self.budget.under_way)
                    for other in ticket.charges
                    if other.counter is charge.counter and now < ticket.given_at + SCOUT_SECONDS
                }
                if sum(recent.values()) > most:
                    oldest = min(ticket.given_at for ticket in recent)
                    return Hold("scout", min(oldest + SCOUT_SECONDS, demand.good_until))
        return None

    def _take(self, demand: Demand, now: float) -> Ticket:
        ticket = Ticket(demand, demand.charges, now, demand.good_until, demand.version)
        for charge in ticket.charges:
            window = charge.window
            window.used += charge.amount
            window.own += charge.amount
            if window.answered <= demand.stopped_at and charge.shows_count:
                window.scouted = now
        if demand.endpoint:  # a handshake is never booked
            self.budget.under_way.add(ticket)
        if lane := demand.lane:
            lane.alone = None if lane.busy else ticket
            lane.busy += 1
        return ticket

    def _give_back(self, waiter: Waiter) -> None:
        ticket, waiter.ticket = waiter.ticket, None
        if ticket:
            self._book(ticket, None, "all")

    def _book(self, ticket: Ticket, reply: Reply | None, refund: Refund) -> list[Change]:
        alone = False
        if lane := ticket.demand.lane:
            lane.busy -= 1
            # Another process may have placed more since the exchange counted.
            alone = lane.alone is ticket and lane is self.orders and not self.budget.is_shared
        return self.budget.book(ticket, reply, refund, alone)


def _ban(demand: Demand, now: float) -> Hold | None:
    until = now
    for key in demand.bans:
        until = max(until, bans.ends.get(key, now))
    return Hold("ban", until) if until > now else None
