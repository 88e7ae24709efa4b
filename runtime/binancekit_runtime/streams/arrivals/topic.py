"""What the spec says of one stream, and what that shows in its frames."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple, get_args

from msgspec import Struct, json

from binancekit_runtime.errors import DecodeError
from binancekit_runtime.protocol.clock import to_seconds
from binancekit_runtime.protocol.decoding import parse
from binancekit_runtime.results import fields_of
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.transport.socket_link import event_type_of

_LONGEST_DELAY = 60.0  # an older time in a frame is no event's: it opens a period, say

_canonical = json.Encoder(order="sorted").encode


class Identity(NamedTuple):
    """`kind` is that within which the exchange keeps order, and `key` the identity or the bytes.

    A stream with a beat sends a state, which can stay or come back. `beat` then counts its time.
    """

    kind: str
    key: bytes
    beat: float | None


class Topic(Struct, frozen=True, eq=False):
    """`type` is that of the frames, or `None` for a stream that the spec lacks.

    A user stream has `kinds` instead: a topic for each event type.
    """

    route: str | None = None
    type: Any = None
    identity: tuple[str, ...] = ()
    consecutive: bool = False
    beat: float | None = None
    kinds: Mapping[str, Topic] | None = None

    def identify(self, frame: Frame) -> Identity:
        kind, topic = self._kind_of(frame)
        values = topic._identity_in(frame)
        beat = times[1] / self.beat if self.beat and (times := self.times(frame)) else None
        return Identity(kind, _canonical(values) if values else bytes(frame.data), beat)

    def skips(self, earlier: Frame, later: Frame) -> bool:
        """Whether their numbers show that a frame lies between the two."""
        if not self.consecutive:
            return False
        match self._identity_in(earlier), self._identity_in(later):
            case [int(before)], [int(after)]:
                return after > before + 1
        return False

    def times(self, frame: Frame) -> tuple[float, float] | None:
        """When its event happened and when it was sent, on the exchange's clock."""
        sent, others = _time_fields(self._kind_of(frame)[1].type)
        rows = _rows(frame) if sent else []
        if not rows or type(stamp := rows[0].get(sent)) is not int or stamp.bit_length() > 63:
            return None
        stamps = [rows[0].get(wire) for wire in others]
        sent_at = to_seconds(stamp)
        times = [to_seconds(one) for one in stamps if type(one) is int and 0 < one < stamp]
        return min((t for t in times if t > sent_at - _LONGEST_DELAY), default=sent_at), sent_at

    def _kind_of(self, frame: Frame) -> tuple[str, Topic]:
        if self.kinds is None:
            return "", self
        kind = event_type_of(frame.data) or ""
        return kind, self.kinds.get(kind, UNKNOWN)

    def _identity_in(self, frame: Frame) -> list[object]:
        rows = _rows(frame) if self.identity else []
        values = [_follow(row, path) for row in rows for path in self.identity]
        return values if any(value is not None for value in values) else []


UNKNOWN = Topic()


def _rows(frame: Frame) -> list[dict[str, Any]]:
    try:
        value = parse(frame.data)
    except DecodeError:
        return []
    return [row for row in (value if type(value) is list else [value]) if type(row) is dict]


def _follow(value: Any, path: str) -> object:
    for wire in path.split("."):
        value = value.get(wire) if type(value) is dict else None
    return value


@cache
def _time_fields(model: Any) -> tuple[str, list[str]]:
    """By wire name, the field that holds the event time, if any does, and all that hold a time."""
    while get_args(model):
        model = get_args(model)[0]
    fields = [field for field in fields_of(model) if field.mark == "time"] if model else []
    sent = next((field.wire for field in fields if field.name == "event_time"), "")
    return sent, [field.wire for field in fields]
