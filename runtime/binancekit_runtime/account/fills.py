"""Which fills have been dealt with. Written out, that is the point from which a bot resumes."""

from __future__ import annotations

from datetime import datetime
from typing import Literal, NamedTuple

import msgspec
from msgspec import Struct, field

from binancekit_runtime.account.changes import AccountFill
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.protocol.clock import to_seconds
from binancekit_runtime.values import BadValueError, encode_time

_LONGEST_POINT = 2**24
EARLIEST = 10**11
_MILLISECONDS = range(EARLIEST, 10**17)  # microseconds too, and not seconds
_SINCE = "since must be an account's resume_point, an aware datetime, or milliseconds"


class Checked(NamedTuple):
    """The exchange has named all symbols that traded before `since`, if it `is_of_all_symbols`.

    It has listed each symbol's fills before the time and the id in `reached`. Where its clock was
    set back, all were first owed again from `rewound_to`.
    """

    since: int
    reached: dict[str, tuple[int, int | None]]
    is_of_all_symbols: bool
    rewound_to: int | None


class Trail(Struct, array_like=True):
    """One symbol's fills are owed from `from_id` and `since` on, but for those `seen`.

    Only a query moves those two, since an event does not show that none was lost before it. A trade
    between two of the account's own orders is two fills with one id.
    """

    since: int
    from_id: int | None = None
    seen: set[tuple[int, int]] = field(default_factory=set)


class FillLog(Struct):
    """`since` is where a symbol that is new to it begins, in milliseconds."""

    format: Literal[1]
    place: str
    since: int
    trails: dict[str, Trail]

    def cover(self, symbol: str) -> Trail:
        if symbol not in self.trails:
            self.trails[symbol] = Trail(self.since)
        return self.trails[symbol]

    def add(self, fill: AccountFill) -> bool:
        """Whether it is new."""
        trail, key = self.cover(fill.symbol), (fill.trade_id, fill.order_id)
        if fill.trade_id < (trail.from_id or 0) or key in trail.seen:
            return False
        trail.seen.add(key)
        return True

    def rewind(self, since: int) -> None:
        """The ids still tell which fills are known."""
        self.since = min(self.since, since)
        for trail in self.trails.values():
            trail.since = min(trail.since, since)

    def advance(self, checked: Checked) -> None:
        if checked.rewound_to:
            self.rewind(checked.rewound_to)
        for symbol, (since, from_id) in checked.reached.items():
            trail = self.cover(symbol)
            trail.since = max(trail.since, since)
            if from_id is not None:
                trail.from_id = from_id
                trail.seen = {key for key in trail.seen if key[0] >= from_id}
        if checked.is_of_all_symbols:
            self.since = max(self.since, checked.since)

    def written(self) -> str:
        return msgspec.json.encode(self).decode()


def log_since(since: object, place: str) -> FillLog:
    """Without a start, its `since` is 0 until the exchange's clock has been read."""
    if since is None:
        return FillLog(1, place, 0, {})
    if not isinstance(since, str):
        return FillLog(1, place, _milliseconds(since), {})
    if len(since) > _LONGEST_POINT:
        raise InvalidRequestError(f"{_SINCE}: this text is past {_LONGEST_POINT} characters.")
    try:
        log = msgspec.json.decode(since.removeprefix("\ufeff"), type=FillLog)
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        raise InvalidRequestError(f"{_SINCE}: this text is none, or was cut short.") from None
    if log.place != place:
        raise InvalidRequestError(f"since is the resume_point of another product than {place}.")
    for stamp in (log.since, *(trail.since for trail in log.trails.values())):
        _milliseconds(stamp)
    return log


def _milliseconds(since: object) -> int:
    try:
        stamp = encode_time(since) if isinstance(since, datetime | int) else 0
    except BadValueError:
        stamp = 0
    if stamp not in _MILLISECONDS:
        raise InvalidRequestError(f"{_SINCE}.")
    return round(to_seconds(stamp) * 1000)
