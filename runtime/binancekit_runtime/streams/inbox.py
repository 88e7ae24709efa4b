"""One reader's bounded queue, filled on the event loop and emptied on any thread."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from time import time
from typing import Final

from msgspec import Raw, Struct

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.events import Gap, GapReason
from binancekit_runtime.streams.errors import QueueOverflowError, SubscriptionClosedError

_MOST_NOTES = 1000

# The note that a connection was lost this instant. Its `Gap` follows.
INTERRUPTED: Final = object()


class Frame(Struct, gc=False):
    """`stream` is empty where a frame does not tell which one it belongs to."""

    stream: str = ""
    data: Raw = Raw()


def gap_between(
    start: float,
    end: float | None,
    reason: GapReason,
    detail: str,
    streams: tuple[str, ...] = (),
    lost: int | None = None,
) -> Gap:
    return Gap(
        reason=reason,
        detail=detail,
        streams=streams,
        start=datetime.fromtimestamp(start, UTC),
        end=None if end is None else datetime.fromtimestamp(end, UTC),
        lost=lost,
    )


class Inbox:
    """Holds frames, and in order between them notes, such as gaps, which no frame pushes out.

    It needs no lock: frames are numbered, the deque drops the oldest by itself, and the reader
    counts what it missed from the numbers.
    """

    def __init__(self, streams: tuple[str, ...], max_queue: int, *, lossless: bool = False) -> None:
        if type(max_queue) is not int or not 1 <= max_queue < 2**31:
            raise InvalidRequestError("max_queue must be an int from 1 to 2**31 - 1.")
        self.streams = streams
        self.max_queue = max_queue
        self.closed = False
        self.arrived_at = time()  # of the frame that was taken last
        self._lossless = lossless
        self._error: BaseException | None = None
        self._frames: deque[tuple[int, float, Frame]] = deque(maxlen=max_queue)
        self._notes: deque[tuple[int, object]] = deque()
        self._staged: deque[object] = deque()
        self._sleepers: list[Callable[[], object]] = []
        self._put = 0
        self._taken = 0

    def put(self, frame: Frame) -> None:
        if self._error:
            return
        if self._lossless and len(self._frames) == self.max_queue:
            advice = "Read faster or raise it, subscribe again, and query what you missed."
            self.fail(QueueOverflowError(f"The events outran max_queue={self.max_queue}. {advice}"))
            return
        self._frames.append((self._put, time(), frame))
        self._put += 1
        if self._sleepers:
            self._wake()

    def note(self, note: object) -> None:
        if len(self._notes) >= _MOST_NOTES:  # dropping one would hide a loss
            advice = "Subscribe again, and query what you missed."
            self.fail(QueueOverflowError(f"Too many gaps went unread. {advice}"))
        elif not self._error:
            self._notes.append((self._put, note))
            self._wake()

    def fail(self, error: BaseException) -> None:
        """The reader gets the error after what is already here."""
        self._error = self._error or error
        self._wake()

    def after_fork(self) -> None:
        """The thread that fills it has stayed with the parent."""
        problem = "This subscription was opened before this process was forked"
        self.fail(InvalidRequestError(f"{problem}: build a new client here."))

    def close(self) -> None:
        self.closed = True
        self._wake()

    def raise_if_ended(self) -> None:
        if self.closed:
            raise SubscriptionClosedError("This subscription is closed.")
        if self._error:
            raise self._error

    def take(self) -> object:
        """The next frame or note, or `None`."""
        if self.closed:
            self.raise_if_ended()
        if self._staged:
            return self._staged.popleft()
        failed = self._error is not None  # read first: what came before it is then all in sight
        if not self._frames:
            if self._notes and self._notes[0][0] <= self._taken:
                return self._notes.popleft()[1]
            if failed:
                self.raise_if_ended()
            return None
        number, arrived_at, frame = self._frames.popleft()
        if number != self._taken or self._notes:
            self._stage_what_precedes(number, arrived_at)
        self._taken, self.arrived_at = number + 1, arrived_at
        if self._staged:
            self._staged.append(frame)
            return self._staged.popleft()
        return frame

    def put_back(self, note: object) -> None:
        self._staged.appendleft(note)

    def call_on_news(self, wake: Callable[[], object]) -> None:
        """Calls `wake` once, as soon as `take` has something to say."""
        self._sleepers.append(wake)
        if self._frames or self._notes or self._staged or self._error or self.closed:
            self._wake()

    def forget(self, wake: Callable[[], object]) -> None:
        if self._sleepers:
            with suppress(ValueError):
                self._sleepers.remove(wake)

    def _stage_what_precedes(self, number: int, arrived_at: float) -> None:
        while self._notes and self._notes[0][0] <= number:
            self._staged.append(self._notes.popleft()[1])
        if lost := number - self._taken:
            detail = f"the reader fell more than max_queue={self.max_queue} frames behind"
            gap = gap_between(self.arrived_at, arrived_at, "overflow", detail, self.streams, lost)
            self._staged.append(gap)

    def _wake(self) -> None:
        while self._sleepers:
            try:
                wake = self._sleepers.pop()
            except IndexError:  # another thread was quicker
                return
            wake()
