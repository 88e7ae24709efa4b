"""Recent orders under the caller's own ids, and changes to orders, whose work a lookup may find.

It takes no lock: each step on its dict and deque is atomic, and a signal handler may come between.
"""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Iterator
from typing import Any

from binancekit_runtime.facts import Arguments, Profile, Settle
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.lookups import is_as_sent, items_of, pick
from binancekit_runtime.results import to_wire

_REMEMBERED = 1024
_SECONDS_IT_MAY_STILL_LAND = 120.0  # twice the longest that a signed request stays valid


class KnownOrders:
    def __init__(self) -> None:
        self._done: deque[tuple[Call, float, object]] = deque(maxlen=_REMEMBERED)
        self._in_flight: dict[int, Call] = {}
        self._unknown: deque[tuple[Call, float]] = deque(maxlen=_REMEMBERED)

    def begin(self, call: Call) -> None:
        self._in_flight[id(call)] = call

    def end(self, call: Call, result: object) -> None:
        if result is not None:
            self._done.append((call, time.monotonic(), result))
        elif call.may_have_acted:
            self._unknown.append((call, time.monotonic() + _SECONDS_IT_MAY_STILL_LAND))
        del self._in_flight[id(call)]

    def may_be_another(
        self, profile: Profile, call: Call, rule: Settle, query: Arguments, found: dict[str, Any]
    ) -> bool:
        """Whether the order found for `call` is, or could be, that of another call."""
        others = [other for other in self._undecided() if other is not call]
        for theirs, item in _that_could_leave(found, rule, profile, others):
            if theirs.created and pick(theirs.by, item) == query:
                return True
        identity = rule.identity or ""
        return any(
            known.get(identity) == found[identity]
            and all(known[key] == value for key, value in query.items() if key in known)
            for known in self._recent()
        )

    def may_be_changed_since(
        self, sent_at: float, profile: Profile, rule: Settle, found: dict[str, Any]
    ) -> bool:
        """Whether the state found could be the work of a change that overwrote one sent then."""
        calls = self._undecided() + [call for call, end, _ in list(self._done) if end > sent_at]
        return any(not one.created for one, _ in _that_could_leave(found, rule, profile, calls))

    def _undecided(self) -> list[Call]:
        now, in_flight = time.monotonic(), list(self._in_flight.values())
        return in_flight + [call for call, until in list(self._unknown) if until > now]

    def _recent(self) -> list[dict[str, Any]]:
        """Results, with the items of a batch and the halves of a replacement."""
        results = to_wire([result for _, _, result in list(self._done)])
        items = [
            one for result in results for one in (result if type(result) is list else [result])
        ]
        wholes = [item for item in items if isinstance(item, dict)]
        return wholes + [part for one in wholes for part in one.values() if isinstance(part, dict)]


def _that_could_leave(
    found: dict[str, Any], rule: Settle, profile: Profile, calls: list[Call]
) -> Iterator[tuple[Settle, Arguments]]:
    """Each item of the calls that asked for an order like the one found, with its own rule."""
    for call in calls:
        theirs = call.stated(profile).settle
        if theirs and theirs.query == rule.query:
            for item in items_of(theirs, call.arguments):
                if is_as_sent(theirs, item, found):
                    yield theirs, item
