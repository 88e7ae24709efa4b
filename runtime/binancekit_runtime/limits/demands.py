"""What a request asks of the budget, and what it is given. Times are monotonic."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple

from msgspec import Struct

from binancekit_runtime.ground.waiting import Alarm
from binancekit_runtime.limits.meters import NEVER, Counter, Meter, Window

_CAUTION_SECONDS = 10.0


class Priority(IntEnum):
    """Each step down leaves half of the headroom to those above."""

    URGENT = 0
    TRADE = 1
    READ = 2


@dataclass(eq=False, repr=False, slots=True)
class Lane:
    """Requests of which only `width` may be under way at once, for as long as it is narrow."""

    width: int = 0
    narrow_until: float = NEVER
    busy: int = 0
    alone: Ticket | None = None  # the one under way that has had no company

    def halve(self, now: float) -> None:
        """The exchange was overloaded by those under way."""
        if now >= self.narrow_until or self.busy <= self.width:
            self.width = max(1, self.busy // 2)
        self.narrow_until = now + _CAUTION_SECONDS


@dataclass(eq=False, repr=False, slots=True, kw_only=True)
class Charge:
    """`amount` more in a window, with all that a request needs to know worked out beforehand."""

    window: Window
    counter: Counter
    meter: Meter
    amount: int
    room: float  # the most that may be used already
    own_room: float  # the same for this process alone
    unproven_room: float  # the same, before any reply has shown the count
    shows_count: bool  # whether the reply is to be believed; of two windows, for the earlier
    is_weight: bool


class Hold(NamedTuple):
    why: Literal["ban", "full", "scout", "lane", "too heavy"]
    until: float


@dataclass(eq=False, repr=False, slots=True, kw_only=True)
class Demand:
    """Requests that cost the same. It is worked out once, and they queue as one line."""

    name: str
    priority: Priority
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
    good_until: float = NEVER
    version: int = -1
    # Its line.
    waiters: list[Waiter] = field(default_factory=list)
    hold: Hold | None = None
    stopped_at: float = NEVER


class Ticket(Struct, eq=False):
    """Leave to send once. `waited` is in seconds, and `ban` the key of what its reply brought."""

    demand: Demand
    charges: tuple[Charge, ...]
    given_at: float
    good_until: float
    version: int
    waited: float = 0.0
    ban: str | None = None


@dataclass(eq=False, repr=False, slots=True)
class Waiter:
    """One request in a line."""

    demand: Demand
    arrival: int
    alarm: Alarm
    hold: Hold | None = None  # the last that it knows of
    ticket: Ticket | None = None
