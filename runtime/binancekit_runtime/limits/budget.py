"""What one environment's pool may still send, counted in the exchange's fixed windows."""

from __future__ import annotations

import math
import time
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from typing import Literal, NamedTuple, TypeAlias

from msgspec import Struct

from binancekit_runtime.facts import Limits
from binancekit_runtime.ground.forks import new_lock
from binancekit_runtime.limits.meters import Meter, Meters
from binancekit_runtime.limits.store import Change, Charge, Refusal, Store
from binancekit_runtime.protocol.replies import Failure, Reply, Report

# Reads leave the headroom alone, trades may use half of it, and what is urgent all of it.
Priority: TypeAlias = Literal["read", "trade", "urgent"]
Refund: TypeAlias = Literal["nothing", "weight", "all"]

_HEADROOM_KEPT = {"read": 1.0, "trade": 0.5, "urgent": 0.0}
_MAX_PLANS = 4096


class Usage(Struct, frozen=True, kw_only=True):
    """How much of one limit is used in the current window. `window` is in seconds."""

    name: str
    window: float
    limit: int
    used: int
    left: int
    resets_at: datetime


class Demand(NamedTuple):
    weight: int
    counts: tuple[tuple[str, int], ...]
    account: str
    priority: Priority
    is_order: bool = False


class _Line(NamedTuple):
    """A window that a request may fall in. The exchange's count goes to the earliest one."""

    meter: Meter
    charge: Charge
    is_earliest: bool


class Plan(NamedTuple):
    """What a demand costs between `since` and `until`, on this machine's clock."""

    lines: tuple[_Line, ...]
    charges: tuple[Charge, ...]
    bans: tuple[str, ...]
    since: float
    until: float


class Budget:
    def __init__(
        self, name: str, store: Store, headroom: float, pinned: Mapping[str, int], counting: bool
    ) -> None:
        self.store = store
        self._prefix = f"{{{name}}}:"
        self._headroom = headroom
        self._counting = counting
        self._meters = Meters(pinned)
        self._plans: dict[Demand, Plan] = {}
        self._offset = 0.0
        self._last_date = b""
        self._clock_is_measured = False
        self._shortest_ban = 0.0
        self._lock = new_lock()

    def join(self, limits: Limits) -> None:
        with self._lock:
            self._meters.add(limits.buckets)
            self._shortest_ban = limits.shortest_ban
            self._plans = {}

    def plan(self, demand: Demand) -> Plan:
        now = time.time()
        plans = self._plans
        plan = plans.get(demand)
        if plan is None or not plan.since <= now < plan.until:
            if len(plans) > _MAX_PLANS:
                plans.clear()
            plan = plans[demand] = self._draw_up(demand, now)
        return plan

    def take(self, plan: Plan) -> Refusal | None:
        return self.store.take(plan.charges, plan.bans)

    def changes(
        self, plan: Plan, reply: Reply | None, refund: Refund, trust_weight: bool, alone: bool
    ) -> list[Change]:
        """What a reply changes in the windows that its request was charged to, and only there.

        A count never falls, so a late reply undoes nothing. The exception is the order count, which
        fills lower, and which is believed when no other order was under way (`alone`).
        """
        headers = reply.headers if reply else {}
        reported = self.learn(reply.reports) if reply and reply.reports else {}
        if (date := headers.get(b"date", self._last_date)) != self._last_date:
            self._glance_at_clock(date, headers)
        changes = []
        for meter, (key, amount, _, expires), is_earliest in plan.lines:
            counts = meter.bucket.counts
            count = None
            if is_earliest and (trust_weight or counts != "weight"):
                text = headers.get(meter.header) if meter.header else None
                count = int(text[:18]) if text and text.isdigit() else reported.get(meter)
            back = amount if refund == "all" or refund == counts else 0
            if back or count is not None:
                exact = alone and counts == "orders" and count is not None and amount > 0
                changes.append(Change(key, back, count or 0, exact, expires))
        return changes

    def learn(self, reports: Iterable[Report]) -> dict[Meter, int | None]:
        """Takes over the limits that the exchange states, and returns its counts."""
        counts = {}
        with self._lock:
            known = self._meters.all
            for report in reports:
                if meter := self._meters.for_report(report):
                    counts[meter] = report.count
                    if report.limit != meter.limit and report.limit > 0 and not meter.pinned:
                        meter.limit, self._plans = report.limit, {}
            if self._meters.all is not known:
                self._plans = {}
        return counts

    def ban_for(self, failure: Failure, account: str) -> tuple[str, float]:
        """The key and the end of the ban that a 429 or 418 means."""
        on_orders = failure.meaning == "order_limit" and failure.status != 418
        now = time.time()
        wait = failure.wait
        if wait is None and failure.status == 418:
            wait = self._shortest_ban
        elif wait is None:
            counts = "orders" if on_orders else "weight"
            meters = [meter for meter in self._meters.all if meter.bucket.counts == counts]
            ends = [m.window - (now + self._offset) % m.window + m.margin for m in meters]
            wait = min(ends, default=self._shortest_ban)
        return self._ban_key(account if on_orders else None), now + wait

    def usage(self, account: str) -> list[Usage]:
        now = time.time() + self._offset
        meters = [
            m for m in self._meters.all if self._counting and (account or m.bucket.per == "ip")
        ]
        numbers = [int(now // meter.window) for meter in meters]
        keys = [self._key(m, account, number) for m, number in zip(meters, numbers, strict=True)]
        return [
            Usage(
                name=meter.name,
                window=meter.window,
                limit=meter.limit,
                used=used,
                left=max(0, meter.limit - used),
                resets_at=datetime.fromtimestamp((number + 1) * meter.window - self._offset, UTC),
            )
            for meter, number, used in zip(meters, numbers, self.store.used(keys), strict=True)
        ]

    def set_clock(self, offset: float) -> None:
        self._offset, self._clock_is_measured, self._plans = offset, True, {}

    def _glance_at_clock(self, date: bytes, headers: Mapping[bytes, bytes]) -> None:
        """Unsigned traffic never measures the clock, but `Date` shows one that is far off."""
        self._last_date = date
        if self._clock_is_measured or b"age" in headers:
            return
        from email.utils import parsedate_to_datetime

        try:
            offset = parsedate_to_datetime(date.decode()).timestamp() + 0.5 - time.time()
        except (ValueError, OverflowError):
            return
        # A slow reply makes the exchange look behind, never ahead.
        if not -2.5 < offset - self._offset < 1.0:
            self._offset, self._plans = offset, {}

    def _draw_up(self, demand: Demand, now: float) -> Plan:
        lines: list[_Line] = []
        offset, until = self._offset, math.inf
        counts = dict(demand.counts)
        for meter in self._meters.all if self._counting else ():
            bucket, window, margin = meter.bucket, meter.window, meter.margin
            ceiling = meter.limit
            if bucket.counts in ("weight", "requests"):
                amount = demand.weight if bucket.counts == "weight" else 1
                kept = math.ceil(meter.limit * self._headroom * _HEADROOM_KEPT[demand.priority])
                ceiling = max(ceiling - kept, min(amount, meter.limit))
            else:
                amount = counts.get(bucket.name, 0)
                if not amount:
                    continue
            first, last = (int((now + offset + edge) // window) for edge in (-margin, margin))
            for number in range(first, last + 1):
                expires = (number + 1) * window + margin - offset
                charge = Charge(self._key(meter, demand.account, number), amount, ceiling, expires)
                lines.append(_Line(meter, charge, number == first))
            edges = (first + 1) * window + margin, (last + 1) * window - margin
            until = min(until, min(edges) - offset)
        charges = tuple(line.charge for line in lines if line.charge.amount)
        bans = [self._ban_key(None)] + [self._ban_key(demand.account)] * demand.is_order
        return Plan(tuple(lines), charges, tuple(bans), now, until)

    def _key(self, meter: Meter, account: str, number: int) -> str:
        owner = account if meter.bucket.per == "account" else ""
        return f"{self._prefix}{meter.name}:{owner}:{number}"

    def _ban_key(self, account: str | None) -> str:
        return f"{self._prefix}ban:{'ip' if account is None else f'orders:{account}'}"
