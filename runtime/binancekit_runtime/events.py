"""The two events that come from binancekit itself rather than from the spec."""

from __future__ import annotations

from datetime import datetime
from typing import Any, ClassVar, Literal, TypeAlias

from binancekit_runtime.ground.redaction import redact
from binancekit_runtime.results import Model, Unknown

GapReason: TypeAlias = Literal[
    "disconnected",
    "silent",
    "expired",
    "rollover",
    "overflow",
    "undecodable",
    "sequence",
    "depth",
    "refused",
]


class Gap(Model, frozen=True, kw_only=True):
    """Data of these `streams` may have been missed between `start` and `end`.

    The two hold every lost event, on this machine's clock and on the exchange's.
    `end` is `None` while an outage lasts; a second `Gap` follows when it is over. `lost` is the
    number of frames, where that is known.
    """

    event_type: ClassVar[str] = "gap"
    reason: GapReason
    detail: str
    streams: tuple[str, ...]
    start: datetime
    end: datetime | None
    lost: int | None = None

    def __repr__(self) -> str:
        return redact(Model.__repr__(self))  # a stream's name may be a listen key

    def __str__(self) -> str:
        more = f" and {len(self.streams) - 3} more" if len(self.streams) > 3 else ""
        what = "Data may be missing" if self.lost is None else f"Frames lost: {self.lost}"
        until = f"to {self.end:%H:%M:%S}" if self.end else "on"
        return redact(
            f"{what} ({', '.join(self.streams[:3])}{more}) "
            f"from {self.start:%H:%M:%S} {until} (UTC): {self.detail}"
        )


class UnknownEvent(Unknown, frozen=True, kw_only=True):
    """A frame that the spec lacks or that does not fit it.

    `data` is its plain JSON, or its text if it is not JSON.
    """

    data: Any
    event_type: str | None = None
