"""One reader's bounded queue, filled on the event loop and emptied on any thread."""

from __future__ import annotations

from collections import OrderedDict, deque
from collections.abc import Collection
from contextlib import suppress
from typing import NamedTuple, Protocol

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.ground.forks import new_lock
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.errors import QueueOverflowError, SubscriptionClosedError

_MOST_MIB = 32
_MOST_BYTES = _MOST_MIB * 2**20
_MOST_NOTES = 1000


class Overflow(NamedTuple):
    """`lost` frames were dropped just before `following`. `firsts` has each stream's first."""

    lost: int
    firsts: dict[str, Frame]
    following: Frame
    bound: str


class Sleeper(Protocol):
    """A reader's future, or what stands for one on a thread."""

    def done(self) -> bool: ...
    def set_result(self, result: None, /) -> None: ...


class Inbox:
    """Holds frames, and in order between them notes, such as gaps, which no frame pushes out.

    Only an overflow takes a lock: frames are numbered, and the reader counts what it missed.
    """

    def __init__(self, streams: tuple[str, ...], max_queue: int, *, lossless: bool = False) -> None:
        if type(max_queue) is not int or not 1 <= max_queue < 2**31:
            raise InvalidRequestError("max_queue must be an int from 1 to 2**31 - 1.")
        self.streams = streams
        self.closed = False
        self.has_on_gap = False
        self._max_queue = max_queue
        self._lossless = lossless
        self._error: BaseException | None = None
        self._frames: deque[tuple[int, int, Frame]] = deque()  # its number, and the bytes before it
        self._notes: deque[tuple[int, object]] = deque()
        self._staged: deque[object] = deque()
        self._sleepers: list[Sleeper] = []
        self._put = self._taken = self._bytes_put = 0
        self._bytes_allowed = _MOST_BYTES
        self._dropping = new_lock()
        self._first_dropped: dict[str, Frame] = {}
        self._last_dropped = -1
        self._bound = ""

    def put(self, frame: Frame) -> None:
        before = self._bytes_put
        self._bytes_put = total = before + len(frame.data)
        if total > self._bytes_allowed or len(self._frames) >= self._max_queue:
            self._make_room(before)
        if self._error:
            return
        self._frames.append((self._put, before, frame))
        self._put += 1
        if self._sleepers:
            self._wake()

    def note(self, note: object) -> None:
        # Dropping one would hide a loss. Each book may have a snapshot waiting besides.
        if len(self._notes) >= _MOST_NOTES + len(self.streams):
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
        """The next frame, note or `Overflow`, or `None`."""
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
        try:
            number, _, frame = self._frames.popleft()
        except IndexError:  # it was dropped this instant, for one that is about to come
            return None
        if number == self._taken and not self._notes:
            self._taken += 1
            return frame
        return self._stage(number, frame)

    def put_back(self, note: object) -> None:
        self._staged.appendleft(note)

    def discard(self, streams: Collection[str]) -> None:
        """They are no longer read. A queue leaves them to its reader, who meets them in order."""

    def wake_on_news(self, sleeper: Sleeper) -> None:
        """As soon as `take` has something to say. Those who have woken otherwise are forgotten."""
        if self._sleepers:
            for earlier in self._sleepers.copy():
                if earlier.done():
                    with suppress(ValueError):  # another thread was quicker
                        self._sleepers.remove(earlier)
        self._sleepers.append(sleeper)
        if self._frames or self._notes or self._staged or self._error or self.closed:
            self._wake()

    def _make_room(self, start: int) -> None:
        """For a frame whose bytes begin at `start`. One that is too large by itself gets in."""
        frames = self._frames
        with self._dropping, suppress(IndexError):  # the queue has run empty
            while not self._error:
                if len(frames) >= self._max_queue:
                    self._bound = f"max_queue={self._max_queue} frames"
                elif self._bytes_put - (oldest := frames[0][1]) > _MOST_BYTES:
                    self._bound = f"{_MOST_MIB} MiB"
                else:
                    start = oldest
                    break
                self._drop_oldest()
        self._bytes_allowed = start + _MOST_BYTES

    def _drop_oldest(self) -> None:
        if self._lossless:
            advice = "Read faster, subscribe again, and query what you missed."
            self.fail(QueueOverflowError(f"The unread events outran {self._bound}. {advice}"))
        else:
            self._last_dropped, _, frame = self._frames.popleft()
            self._first_dropped.setdefault(frame.stream, frame)

    def _stage(self, number: int, frame: Frame) -> object:
        """Lines the frame up behind what precedes it, and gives the first of those."""
        while self._notes and self._notes[0][0] <= number:
            self._staged.append(self._notes.popleft()[1])
        if lost := number - self._taken:
            with self._dropping:
                self._staged.append(Overflow(lost, dict(self._first_dropped), frame, self._bound))
                if self._last_dropped < number:  # else they date the next overflow too
                    self._first_dropped.clear()
        self._taken = number + 1
        self._staged.append(frame)
        return self._staged.popleft()

    def _wake(self) -> None:
        while self._sleepers:
            try:
                sleeper = self._sleepers.pop()
            except IndexError:  # another thread was quicker
                return
            if not sleeper.done():
                sleeper.set_result(None)


class LatestInbox(Inbox):
    """Keeps each stream's newest frame, in the turn of the oldest one that it replaced."""

    def __init__(self, streams: tuple[str, ...], max_queue: int) -> None:
        super().__init__(streams, max_queue)
        self._newest: OrderedDict[str, Frame] = OrderedDict()

    def put(self, frame: Frame) -> None:
        if not self._error:
            self._newest[frame.stream] = frame
            if self._sleepers:
                self._wake()

    def take(self) -> object:
        if self._newest and not (self._staged or self.closed):
            try:
                frame = self._newest.popitem(last=False)[1]
            except KeyError:  # it was discarded this instant
                return super().take()
            return self._stage(self._taken, frame) if self._notes else frame
        return super().take()

    def discard(self, streams: Collection[str]) -> None:
        for stream in streams:
            self._newest.pop(stream, None)

    def wake_on_news(self, sleeper: Sleeper) -> None:
        super().wake_on_news(sleeper)
        if self._newest:
            self._wake()
