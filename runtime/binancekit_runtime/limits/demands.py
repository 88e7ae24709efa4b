"""What a request asks of the budget, and what it is given. Times are monotonic."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple

from msgspec import Struct

from binancekit_runtime.ground.waiting import Alarm
from binancekit_runtime.limits.meters import Counter, Window

_CAUTION_SECONDS = 10.0


class Priority(IntEnum):
    """Each step down leaves half of the headroom to those above."""

    URGENT = 0
    TRADE = 1
    READ = 2


@dataclass(eq=False, slots=True)
class Lane:
    """Requests of which only `width` may be under way at once, for as long as it is narrow."""

    width: int = 0
    narrow_until: float = -math.inf
    busy: int = 0
    alone: Ticket | None = None  # the one under way that has had no company

    def halve(self, now: float) -> None:
        """The exchange was overloaded by those under way."""
        if now >= self.narrow_until or self.busy <= self.width:
            self.width = max(1, self.busy // 2)
        self.narrow_until = now + _CAUTION_SECONDS


class Charge(NamedTuple):
    """`amount` more in a window. All its use may reach `ceiling`, and this process's `share`."""

    window: Window
    amount: int
    ceiling: float
    share: float
    unproven: float  # how far it may be filled before any reply has shown its count
    counter: Counter
    takes_report: bool  # of two windows, the exchange's count goes to the earlier


class Hold(NamedTuple):
    why: Literal["ban", "full", "scout", "lane", "too heavy"]
    until: float


@dataclass(eq=False, slots=True, kw_only=True)
class Demand:
    """Requests that cost the same. It is worked out once, and they queue as one line."""

    name: str
    priority: Priority
    weight: int
    amounts: Mapping[str, int]  # by bucket
    ip: str = ""
    account: str = ""
    endpoint: str = ""  # empty for a handshake, whose reply shows no count
    bans: tuple[str, ...] = ()
    lane: Lane | None = None
    minds_lane: bool = True
    is_order: bool = False
    free_on_success: bool = False
    trusts_weight: bool = True
    # What it costs for now.
    charges: tuple[Charge, ...] = ()
    good_until: float = -math.inf
    version: int = -1
    # Its line.
    waiters: list[Waiter] = field(default_factory=list)
    hold: Hold | None = None
    stopped_at: float = -math.inf


class Ticket(Struct, eq=False):
    """Leave to send once. `waited` is in seconds, and `ban` the key of what its reply brought."""

    demand: Demand
    charges: tuple[Charge, ...]
    given_at: float
    good_until: float
    version: int
    waited: float = 0.0
    ban: str | None = None

    @property
    def weight(self) -> int:
        return self.demand.weight


@dataclass(eq=False, slots=True)
class Waiter:
    demand: Demand
    arrival: int
    alarm: Alarm
    hold: Hold | None = None  # the last that it knows of
    ticket: Ticket | None = None
