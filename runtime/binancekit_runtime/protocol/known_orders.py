"""Recent orders placed under the caller's own ids, to tell a new order from them if one recurs."""

from __future__ import annotations

from collections import deque
from typing import Any

from binancekit_runtime.ground.forks import new_lock

_REMEMBERED = 1024


class KnownOrders:
    def __init__(self) -> None:
        self._results: deque[Any] = deque(maxlen=_REMEMBERED)
        self._lock = new_lock()

    def add(self, result: object) -> None:
        with self._lock:
            self._results.append(result)

    def recent(self) -> list[Any]:
        with self._lock:
            results = list(self._results)
        return [one for result in results for one in (result if type(result) is list else [result])]
