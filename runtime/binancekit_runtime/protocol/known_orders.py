"""Recent orders under the caller's own ids, to tell a new order from them if an id recurs.

It takes no lock: each step on its dict and deque is atomic, and a signal handler may come between.
"""

from __future__ import annotations

import time
from collections import deque
from typing import Any

from binancekit_runtime.facts import Arguments, Profile, Settle
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.lookups import is_as_sent, items_of, pick
from binancekit_runtime.results import to_wire

_REMEMBERED = 1024
_SECONDS_IT_MAY_STILL_LAND = 120.0  # twice the longest that a signed request stays valid


class KnownOrders:
    def __init__(self) -> None:
        self._results: deque[Any] = deque(maxlen=_REMEMBERED)
        self._in_flight: dict[int, Call] = {}
        self._unknown: deque[tuple[Call, float]] = deque(maxlen=_REMEMBERED)

    def begin(self, call: Call) -> None:
        self._in_flight[id(call)] = call

    def end(self, call: Call, result: object) -> None:
        if result is not None:
            self._results.append(result)
        elif call.may_have_acted:
            self._unknown.append((call, time.monotonic() + _SECONDS_IT_MAY_STILL_LAND))
        del self._in_flight[id(call)]

    def may_be_another(
        self, profile: Profile, call: Call, rule: Settle, query: Arguments, found: dict[str, Any]
    ) -> bool:
        """Whether the order found for `call` is, or could be, that of another call."""
        now, identity = time.monotonic(), rule.identity or ""
        others = [other for other in list(self._in_flight.values()) if other is not call]
        others += [other for other, until in list(self._unknown) if until > now]
        for other in others:
            theirs = other.stated(profile).settle
            if theirs and theirs.created and theirs.query == rule.query:
                for item in items_of(theirs, other.arguments):
                    if pick(theirs.by, item) == query and is_as_sent(theirs, item, found):
                        return True
        return any(
            known.get(identity) == found[identity]
            and all(known[key] == value for key, value in query.items() if key in known)
            for known in self._recent()
        )

    def _recent(self) -> list[dict[str, Any]]:
        """Results, with the items of a batch and the halves of a replacement."""
        results = to_wire(list(self._results))
        items = [
            one for result in results for one in (result if type(result) is list else [result])
        ]
        wholes = [item for item in items if isinstance(item, dict)]
        return wholes + [part for one in wholes for part in one.values() if isinstance(part, dict)]
