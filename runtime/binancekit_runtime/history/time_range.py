"""The times that a walk covers, held against what the exchange still keeps."""

from __future__ import annotations

import logging
import time
from datetime import UTC, datetime
from functools import cached_property

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import Paging
from binancekit_runtime.history.errors import IncompleteHistoryError
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.clock import to_seconds
from binancekit_runtime.results import FIRST_MICROSECOND_STAMP
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.values import BadValueError, encode_time

_LOOKS_LIKE_SECONDS = range(10**9, 10**10)
_CLOCK_SLACK = 10  # seconds by which the exchange's clock may be ahead of ours
_TIME_TO_RETRY = 60  # seconds for which a suggested start stays valid
_DAY = 86_400_000
_IN_SECONDS = "looks like seconds: give milliseconds or a datetime"
_UNFILLED = "%s: orders that ended with no fill are missing beyond the last %.3g days."

logger = logging.getLogger("binancekit")


def warn_of_range(call: Call, now: float) -> None:
    """For a single request, which is sent as it was given and may get fewer rows than it asks."""
    operation = call.operation
    given = {p.name: call.arguments.get(p.wire) for p in operation.params if p.kind == "time"}
    for keyword, stamp in given.items():
        if stamp is not None and stamp in _LOOKS_LIKE_SECONDS:
            logger.warning("%s: %s %s.", operation.name, keyword, _IN_SECONDS)
            return
    if earliest := given.get("start_time") or given.get("end_time"):
        age = (now - to_seconds(earliest)) * 1000
        if (kept := operation.kept_for(call.arguments)) and age > kept:
            message = "%s: the exchange keeps %.3g days, so older rows of this range are missing."
            logger.warning(message, operation.name, kept / _DAY)
        elif operation.unfilled_kept and age > operation.unfilled_kept:
            logger.warning(_UNFILLED, operation.name, operation.unfilled_kept / _DAY)


class TimeRange:
    """Both ends are included. Times are in the unit of the client's replies, `per_ms` to the
    millisecond."""

    def __init__(
        self, context: Context, name: str, paging: Paging, start: object, end: object
    ) -> None:
        self._clock, self._name, self._paging = context.clock, name, paging
        self._called_at = time.time()
        self.per_ms = 1000 if context.microseconds else 1
        self._start = None if start is None else self._read("start_time", start, padding=0)
        self._end = None if end is None else self._read("end_time", end, padding=self.per_ms - 1)
        if self._start is not None and self._end is not None and self._start > self._end:
            raise InvalidRequestError(f"{name}: start_time is after end_time.")
        self.refuse_if_forgotten(self.end if self._start is None else self._start)
        self._warn_of_unfilled()

    @property
    def has_start(self) -> bool:
        return self._start is not None

    @cached_property
    def start(self) -> int:
        """Where none was given, it is fixed when the walk begins."""
        start = self._oldest_kept(_CLOCK_SLACK) if self._start is None else self._start
        return max(start, self._paging.since * self.per_ms, 1)  # 0 can be taken for "not sent"

    @property
    def end(self) -> int:
        return self.present if self._end is None else self._end

    @property
    def present(self) -> int:
        """The time of the call, which follows any later correction of the clock."""
        return self._in_units(self._called_at + self._clock.offset + _CLOCK_SLACK)

    def on_wire(self, moment: int) -> int:
        """The exchange tells the unit by the size, so the earliest times go as milliseconds."""
        return moment if moment >= FIRST_MICROSECOND_STAMP else max(moment // self.per_ms, 1)

    def describe(self, moment: int) -> str:
        seconds = moment // (1000 * self.per_ms)
        return f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%d %H:%M:%S} UTC"

    def refuse_if_forgotten(self, moment: int) -> None:
        if self._paging.kept and moment < self._oldest_kept(0):
            earliest = self._oldest_kept(_TIME_TO_RETRY)
            raise IncompleteHistoryError(
                f"{self._name}: the exchange keeps {self._paging.kept / _DAY:.3g} days, so it no "
                f"longer has {self.describe(moment)}. The earliest start_time that works is "
                f"{earliest} ({self.describe(earliest)}); leave it out to get all that is kept.",
                earliest,
            )

    def warn_of_lost_id(self, first_id: int) -> None:
        message = (
            "%s: the exchange has no row with the id %d or the one before. If that id is more than "
            "%.3g days old, rows after it are missing too. Give start_time to be certain."
        )
        logger.warning(message, self._name, first_id, (self._paging.kept or 0) / _DAY)

    def _warn_of_unfilled(self) -> None:
        kept, start = self._paging.unfilled_kept, self._start
        if kept and start is not None and start < self.present - kept * self.per_ms:
            logger.warning(_UNFILLED, self._name, kept / _DAY)

    def _oldest_kept(self, seconds_from_now: int) -> int:
        if not self._paging.kept:
            return 0
        later = self._in_units(self._clock.now() + seconds_from_now)
        return later - self._paging.kept * self.per_ms

    def _in_units(self, seconds: float) -> int:
        return int(seconds * 1000) * self.per_ms

    def _read(self, keyword: str, value: object, padding: int) -> int:
        """A time in milliseconds stands for all of that millisecond, which `padding` reaches."""
        try:
            stamp = encode_time(value)
            if isinstance(value, datetime):
                stamp = min(max(stamp, 0), FIRST_MICROSECOND_STAMP - 1)
                return stamp * self.per_ms + value.microsecond % 1000 * self.per_ms // 1000
            if not 0 <= stamp < FIRST_MICROSECOND_STAMP * 1000:
                raise BadValueError("is no time in milliseconds")
            if stamp in _LOOKS_LIKE_SECONDS:
                raise BadValueError(_IN_SECONDS)
        except BadValueError as error:
            raise InvalidRequestError(f"{self._name}: {keyword} {error}.") from None
        if stamp >= FIRST_MICROSECOND_STAMP:
            return stamp * self.per_ms // 1000
        return stamp * self.per_ms + padding
