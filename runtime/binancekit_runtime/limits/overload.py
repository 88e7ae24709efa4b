"""Counts orders under way, and lets fewer through for a while after the exchange is overloaded."""

from __future__ import annotations

import time

from binancekit_runtime.ground.forks import new_lock

_CAUTION_SECONDS = 10.0


class OrdersUnderWay:
    def __init__(self) -> None:
        self._lock = new_lock()
        self._count = 0
        self._entered = 0
        self._allowed = 0
        self._cautious_until = 0.0

    @property
    def is_cautious(self) -> bool:
        return time.monotonic() < self._cautious_until

    def enter(self, exempt: bool) -> int | None:
        """A token for `leave`, or `None` if the order must wait."""
        with self._lock:
            if not exempt and self._count >= self._allowed:
                return None
            self._count += 1
            self._entered += 1
            return self._entered if self._count == 1 else 0

    def leave(self, token: int) -> bool:
        """Whether this order was the only one under way, from start to end."""
        with self._lock:
            self._count -= 1
            return token == self._entered

    def overloaded(self) -> None:
        """Called after the refused order has left."""
        with self._lock:
            if not self.is_cautious or self._count < self._allowed:
                self._allowed = max(1, (self._count + 1) // 2)
            self._cautious_until = time.monotonic() + _CAUTION_SECONDS
