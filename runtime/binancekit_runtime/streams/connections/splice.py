"""Joins the frames of a connection to those of its successor, so that each event comes once."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Set
from itertools import count
from typing import NamedTuple, TypeAlias

from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.arrivals.topic import Identity

Deliver: TypeAlias = Callable[[Frame], None]
_Lane: TypeAlias = tuple[str, str]  # a stream and a kind of event: only there is order promised

_EARLIER = -1  # the number of a frame that was delivered before the splice began


class _Event(NamedTuple):
    """`key` and `digest` are the hashes of its identity and of its bytes."""

    lane: _Lane
    key: int
    digest: int
    beat: float | None


class _Unmatched:
    """The numbered frames that one connection has carried and the other has not."""

    def __init__(self) -> None:
        self._frames: dict[tuple[_Lane, int], list[tuple[_Event, int]]] = {}
        self._recurring: set[tuple[_Lane, int]] = set()

    def add(self, event: _Event, number: int) -> None:
        alike = self._frames.setdefault(event[:2], [])
        if alike and alike[-1][0].digest != event.digest:
            self._recurring.add(event[:2])  # only bytes can tell these apart
        alike.append((event, number))

    def match(self, event: _Event) -> int | None:
        """Takes out the frame of the same event, and gives its number."""
        key = event[:2]
        alike = self._frames.get(key, [])
        for at, (other, number) in enumerate(alike):
            if event.beat is not None and other.beat is not None:
                is_same = abs(event.beat - other.beat) < 0.5
            else:
                is_same = event.digest == other.digest or key not in self._recurring
            if is_same:
                del alike[at]
                if not alike:
                    del self._frames[key]
                return number
        return None


class Splice:
    """The old connection is passed on, and the new one held until the old brings the same event.

    What is still held at `finish` is delivered then. A lane is joined once both have carried one
    same event, for then nothing can lie between them. `shared` are the streams of the old one,
    and `recent` the frames that it delivered last, which a successor that lags will repeat.
    """

    def __init__(
        self,
        identify: Callable[[Frame], Identity],
        deliver_old: Deliver,
        deliver: Deliver,
        shared: Set[str],
        recent: Iterable[Frame],
    ) -> None:
        self.held: dict[int, tuple[_Lane, Frame]] = {}
        self.has_heard_new = False
        self._identify = identify
        self._deliver_old = deliver_old
        self._deliver = deliver
        self._shared = shared
        self._only_old, self._only_new = _Unmatched(), _Unmatched()
        self._joints: dict[_Lane, int] = {}  # the number of the newest frame that both carried
        self._numbers = count()
        self._unshared: list[Frame] | None = []
        self._backlog: deque[Frame] | None = None
        for event in dict.fromkeys(map(self._event, recent)):
            self._only_old.add(event, _EARLIER)

    @property
    def joined(self) -> set[str]:
        return {stream for stream, _ in self._joints}

    @property
    def doubtful(self) -> set[str]:
        """The streams with a held frame that the old connection has not reached, or passed over."""
        joints = self._joints
        return {lane[0] for n, (lane, _) in self.held.items() if n < joints.get(lane, n + 1)}

    def from_old(self, frame: Frame) -> None:
        event = self._event(frame)
        if (number := self._only_new.match(event)) is None:
            self._only_old.add(event, 0)
        else:
            del self.held[number]
            self._joints[event.lane] = max(number, self._joints.get(event.lane, 0))
        self._deliver_old(frame)

    def from_new(self, frame: Frame) -> None:
        self.has_heard_new = True
        if frame.stream not in self._shared:
            (self._deliver if self._unshared is None else self._unshared.append)(frame)
            return
        event, number = self._event(frame), next(self._numbers)
        if (twin := self._only_old.match(event)) is not None:
            if twin != _EARLIER:
                self._joints[event.lane] = number
        elif self._backlog is None:
            self.held[number] = event.lane, frame
            self._only_new.add(event, number)
        else:
            self._backlog.append(frame)
            self.release(1)

    def open_unshared(self) -> None:
        """Lets through the streams that only the new connection has, now that it is subscribed."""
        frames, self._unshared = self._unshared or [], None
        for frame in frames:
            self._deliver(frame)

    def finish(self) -> None:
        """The old connection is heard no more. Call `release` next."""
        self._backlog = deque(frame for _, frame in self.held.values())
        self.held, self._only_new = {}, _Unmatched()
        self._deliver_old = self._deliver  # or each splice would keep the one before it alive

    def release(self, most: int) -> bool:
        """Passes on some of what was held, and tells whether more is left."""
        assert self._backlog is not None
        for _ in range(min(most, len(self._backlog))):
            self._deliver(self._backlog.popleft())
        return bool(self._backlog)

    def _event(self, frame: Frame) -> _Event:
        kind, key, beat = self._identify(frame)
        return _Event((frame.stream, kind), hash(key), hash(bytes(frame.data)), beat)
