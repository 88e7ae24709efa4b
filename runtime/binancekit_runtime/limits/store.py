"""Where counts and bans are kept. This one is for a single process."""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import NamedTuple

from binancekit_runtime.ground.forks import new_lock


class Charge(NamedTuple):
    """`amount` more on the counter `key`, which may reach `ceiling` and matters until `expires`."""

    key: str
    amount: int
    ceiling: int
    expires: float


class Change(NamedTuple):
    """Takes `refund` off a counter, then lifts it to `reported`, or with `exact` sets it so."""

    key: str
    refund: int
    reported: int
    exact: bool
    expires: float


class Refusal(NamedTuple):
    until: float
    is_ban: bool


class Store:
    """Times are this machine's epoch seconds."""

    blocks = False

    def __init__(self) -> None:
        self._lock = new_lock()
        self._counts: dict[str, int] = {}
        self._expiries: dict[str, float] = {}
        self._bans: dict[str, float] = {}

    def take(self, charges: Sequence[Charge], bans: Sequence[str]) -> Refusal | None:
        """Takes all the charges or none."""
        with self._lock:
            if self._bans and (until := self.banned_until(bans)):
                return Refusal(until, True)
            counts, full_until = self._counts, 0.0
            for key, amount, ceiling, expires in charges:
                if counts.get(key, 0) + amount > ceiling:
                    full_until = max(full_until, expires)
            if full_until:
                return Refusal(full_until, False)
            for key, amount, _, expires in charges:
                if key not in counts:
                    self._open(key, expires)
                counts[key] += amount
        return None

    def adjust(self, changes: Sequence[Change]) -> None:
        with self._lock:
            counts = self._counts
            for key, refund, reported, exact, expires in changes:
                if key not in counts:
                    self._open(key, expires)
                counts[key] = reported if exact else max(counts[key] - refund, reported)

    def ban(self, key: str, until: float) -> None:
        with self._lock:
            now = time.time()
            self._bans = {key: end for key, end in self._bans.items() if end > now}
            self._bans[key] = max(until, self._bans.get(key, 0.0))

    def share_ban(self, key: str, until: float) -> None:
        """Tells other processes, where there are any."""

    def banned_until(self, keys: Sequence[str]) -> float | None:
        until = max(self._bans.get(key, 0.0) for key in keys)
        return until if until > time.time() else None

    def used(self, keys: Sequence[str]) -> list[int]:
        return [self._counts.get(key, 0) for key in keys]

    def _open(self, key: str, expires: float) -> None:
        long_ago = time.time() - 60  # a corrected clock may lead back into a window just left
        for old in [old for old, end in self._expiries.items() if end < long_ago]:
            del self._expiries[old], self._counts[old]
        self._counts[key], self._expiries[key] = 0, expires
