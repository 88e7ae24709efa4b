"""What one environment's pool has used, counted in the exchange's fixed windows.

Nothing here waits, locks or reads the time: `now` is monotonic, and the queue holds the lock.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Literal, TypeAlias

from msgspec import Struct

from binancekit_runtime.limits.demands import Charge, Demand, Priority, Ticket
from binancekit_runtime.limits.meters import NEVER, Counter, Meter, Meters, Window
from binancekit_runtime.protocol.clock import Clock
from binancekit_runtime.protocol.replies import Reply, Report

Refund: TypeAlias = Literal["weight", "all"] | None
# What to take off a window's count, and the least that it then is.
Change: TypeAlias = tuple[Window, int, int]

_UNPROVEN_SHARE = 0.1
_UNSEEN_SHARE = 0.05  # of a limit, for all processes together
_USUAL_SHARE = 0.25  # of one process
_LONGEST_FLIGHT = 120.0  # seconds; an interrupt may keep a ticket from ever being booked


class Usage(Struct, frozen=True, kw_only=True):
    """How much of one limit is used in the current window. `window` is in seconds."""

    name: str
    window: float
    limit: int
    used: int
    left: int
    resets_at: datetime


class Budget:
    def __init__(
        self, name: str, headroom: float, pinned: Mapping[str, int], is_shared: bool
    ) -> None:
        self.is_shared = is_shared  # through Redis
        self.prefix = f"{{{name}}}:"
        self.clock = Clock()
        self.meters = Meters(pinned)
        self.version = 0  # rises whenever what demands cost must be worked out again
        self.under_way: set[Ticket] = set()
        self._headroom = headroom
        self.share: float | None = None  # of each limit, while Redis is away
        self._heard: dict[tuple[str, str, int, int, str], Meter] = {}  # limits learnt
        self._counters: dict[tuple[Meter, str, str], Counter] = {}

    def counter(self, meter: Meter, ip: str, account: str, endpoint: str = "") -> Counter:
        owner = account if meter.bucket.per == "account" else ip
        key = meter, owner, endpoint if meter.bucket.each_endpoint else ""
        if key not in self._counters:
            name = f"{meter.name} {key[2]}".strip()
            self._counters.setdefault(key, Counter(meter, f"{self.prefix}{name}:{owner}"))
        return self._counters[key]

    def counters_of(self, meter: Meter, ip: str, account: str) -> list[tuple[str, Counter]]:
        """With their names. Of a limit for each endpoint, those that have been used."""
        if not meter.bucket.each_endpoint:
            return [(meter.name, self.counter(meter, ip, account))]
        whose = meter, account if meter.bucket.per == "account" else ip
        counters = list(self._counters.items())
        return [(f"{meter.name} {key[2]}", c) for key, c in counters if key[:2] == whose]

    def price(self, demand: Demand, now: float) -> None:
        """Works out the demand's charges, which hold until a window's margin begins or ends."""
        charges, lead, until, version = [], self.clock.lead, math.inf, self.version
        for meter in self.meters.all:
            if (amount := demand.amounts.get(meter.bucket.name)) is None:
                continue
            counter = self.counter(meter, demand.ip, demand.account, demand.endpoint)
            seconds, margin = meter.seconds, meter.margin
            first, last = (int((now + lead + edge) // seconds) for edge in (-margin, margin))
            if not counter.window(first).is_open:
                self._open(counter, counter.window(first), now)
            ceiling, share, unproven = self._bounds(counter, amount, demand.priority)
            is_weight = meter.bucket.counts == "weight"
            is_shown = bool(demand.endpoint) and (demand.trusts_weight or not is_weight)
            charges += [
                Charge(
                    window=counter.window(number),
                    counter=counter,
                    meter=meter,
                    amount=amount,
                    room=ceiling - amount,
                    own_room=share - amount,
                    unproven_room=unproven - amount,
                    shows_count=is_shown and number == first,
                    is_weight=is_weight,
                )
                for number in range(first, last + 1)
            ]
            edge = min((first + 1) * seconds + margin, (last + 1) * seconds - margin)
            until = min(until, edge - lead)
        demand.charges, demand.good_until, demand.version = tuple(charges), until, version

    def _open(self, counter: Counter, window: Window, now: float) -> None:
        """What is still under way may have been held up, and so arrive in this window."""
        window.is_open = True
        for ticket in list(self.under_way):
            charges = [charge for charge in ticket.charges if charge.counter is counter]
            if now > ticket.given_at + _LONGEST_FLIGHT:
                self.under_way.discard(ticket)
            elif charges and charges[-1].window.ends < window.ends:
                window.used += charges[-1].amount
                window.own += charges[-1].amount
                window.unshared += charges[-1].amount

    def _bounds(
        self, counter: Counter, amount: int, priority: Priority
    ) -> tuple[float, float, float]:
        ceiling = limit = counter.limit
        if counter.meter.bucket.counts in ("weight", "requests"):
            kept = math.ceil(limit * self._headroom * priority / Priority.READ)
            ceiling = max(limit - kept, min(amount, limit))
        share = math.inf
        if self.share is not None and priority is not Priority.URGENT:
            share = max(amount, int(ceiling * self.share))
        unproven = limit * _UNPROVEN_SHARE if priority is Priority.READ else math.inf
        return (ceiling, share, unproven) if amount else (math.inf, math.inf, math.inf)

    def most_under_way(self, charge: Charge) -> float:
        """What one of several processes may have under way, and still send a read.

        Whoever has lost Redis spends unseen, and only a reply shows that. So all keep to steps so
        small that the headroom takes the last one of each.
        """
        unseen = charge.counter.limit * _UNSEEN_SHARE
        if self.share is not None:
            return unseen * self.share
        left = 0 if charge.window.answered == NEVER else charge.room - charge.window.used
        return (unseen + left) * _USUAL_SHARE

    def book(
        self, ticket: Ticket, reply: Reply | None, refund: Refund, alone: bool
    ) -> list[Change]:
        """What a reply changes in the windows that its request was charged to, and only there.

        A count never falls, so a late reply undoes nothing. The exception is the order count, which
        fills lower, and which is believed when no other order was under way (`alone`).
        """
        given_at, changes, reported = ticket.given_at, [], None
        self.under_way.discard(ticket)
        if reply and reply.reports:
            reported = self.learn(reply.reports, ticket.demand.account)
        for charge in ticket.charges:
            window, back, count = charge.window, 0, None
            if window.scouted == given_at:
                window.scouted = NEVER
            if refund and (charge.is_weight or refund == "all"):
                back = charge.amount
                window.own -= back
                window.used -= back if back < window.used else window.used
            if reply and charge.shows_count:
                proves = reply.status < 500
                if reported:
                    count = reported.get(charge.meter)
                elif (name := charge.meter.header) and (text := reply.headers.get(name)):
                    count = int(text) if len(text) < 19 and text.isdigit() else None
                    charge.meter.has_come = True
                elif reply.headers and charge.meter.has_come:
                    proves = False  # a gateway has answered in the exchange's place
                if proves and given_at > window.answered:
                    window.answered = given_at
                if count is not None and (
                    count > window.used or (alone and charge.meter.bucket.counts == "orders")
                ):
                    window.used = count
            if self.is_shared and (back or count):
                changes.append((window, back, count or 0))
        return changes

    def learn(self, reports: Iterable[Report], account: str) -> dict[Meter, int | None]:
        """Takes over stated limits, and returns the counts. An account's own outrank the public."""
        counts = {}
        for report in reports:
            key = (
                report.rate_limit_type,
                report.interval,
                report.interval_num,
                report.limit,
                account,
            )
            if meter := self._heard.get(key):
                counts[meter] = report.count
            elif meter := self._take_over(report, account):
                self._heard[key], counts[meter] = meter, report.count
        return counts

    def _take_over(self, report: Report, account: str) -> Meter | None:
        known = self.meters.all
        if (meter := self.meters.for_report(report)) is None:
            return None
        if account and meter.bucket.per == "account":
            counter = self.counter(meter, "", account)
            before, counter.stated = counter.stated or meter.limit, report.limit
        else:
            before, meter.limit = meter.limit, report.limit
        if before != report.limit or self.meters.all is not known:
            self._heard, self.version = {}, self.version + 1
        return meter

    def set_clock(self, lead: float, now: float) -> None:
        for counter in list(self._counters.values()):
            counter.move(now + self.clock.lead, now + lead)
        self.clock.lead = lead
        self.version += 1

    def set_share(self, share: float | None, now: float) -> list[Change]:
        """Redis has gone, come back or been emptied, so no count is sure. Returns what it lacks."""
        counters = list(self._counters.values())
        changes = []
        for window in [w for counter in counters for w in list(counter.windows.values())]:
            if window.used and window.ends > now + self.clock.lead:
                changes.append((window, -max(0, window.unshared), window.used))
            window.answered, window.unshared = NEVER, 0
        self.share = share
        self.version += 1
        return changes
