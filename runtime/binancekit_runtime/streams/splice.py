"""Joins the frames of a connection to those of its successor, so that each comes once."""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Set

from binancekit_runtime.streams.inbox import Frame


class Splice:
    """Until `switch`, the old connection is passed on and the new one held back.

    Frames are compared by their bytes, which needs no knowledge of any stream. A stream is `joined`
    once both connections have carried one same frame: then nothing can lie between them.
    """

    def __init__(
        self, deliver_old: Callable[[Frame], None], deliver: Callable[[Frame], None]
    ) -> None:
        self.joined: set[str] = set()
        self._deliver_old = deliver_old
        self._deliver = deliver
        self._passed: defaultdict[str, Counter[bytes]] = defaultdict(Counter)
        self._held: list[Frame] = []
        self._held_data: defaultdict[str, set[bytes]] = defaultdict(set)

    @property
    def awaited(self) -> Set[str]:
        """The streams on which the new connection began with frames that the old one lacks."""
        return self._held_data.keys() - self.joined

    def from_old(self, frame: Frame) -> None:
        data = bytes(frame.data)
        self._passed[frame.stream][data] += 1
        if data in self._held_data.get(frame.stream, ()):
            self.joined.add(frame.stream)
        self._deliver_old(frame)

    def from_new(self, frame: Frame) -> None:
        data = bytes(frame.data)
        self._held.append(frame)
        self._held_data[frame.stream].add(data)
        if data in self._passed.get(frame.stream, ()):
            self.joined.add(frame.stream)

    def switch(self, quiet: Set[str]) -> Sequel:
        """What takes the frames from now on. Call its `release` next."""
        sequel = Sequel(self._deliver, self._passed, quiet)
        before_the_joint = set(self.joined)
        passed = {stream: set(self._passed[stream]) for stream in self.joined}
        for frame in self._held:
            if frame.stream in before_the_joint and bytes(frame.data) not in passed[frame.stream]:
                continue
            before_the_joint.discard(frame.stream)
            sequel.hold(frame)
        return sequel


class Sequel:
    """After the switch, the new connection is passed on without what the old one has given.

    On a `quiet` stream the two have shared no frame yet, so the old one may still bring one that
    the exchange made before the new one subscribed.
    """

    def __init__(
        self, deliver: Callable[[Frame], None], passed: dict[str, Counter[bytes]], quiet: Set[str]
    ) -> None:
        self.quiet = set(quiet)
        self._deliver = deliver
        self._passed = dict(passed)
        self._first_on_new: dict[str, bytes] = {}
        self._backlog: deque[Frame] = deque()

    @property
    def is_needed(self) -> bool:
        return bool(self.quiet or self._passed or self._backlog)

    def hold(self, frame: Frame) -> None:
        if not self._is_repeat(frame):
            self._backlog.append(frame)

    def release(self, most: int) -> bool:
        """Passes on some of what only the new connection had, and tells whether more is left."""
        for _ in range(min(most, len(self._backlog))):
            self._deliver(self._backlog.popleft())
        return bool(self._backlog)

    def from_new(self, frame: Frame) -> None:
        if self._passed and self._is_repeat(frame):
            self.quiet.discard(frame.stream)
            return
        if frame.stream in self.quiet:
            self._first_on_new.setdefault(frame.stream, bytes(frame.data))
        if self._backlog:
            self._backlog.append(frame)
            frame = self._backlog.popleft()
        self._deliver(frame)

    def from_old(self, frame: Frame) -> bool:
        """False for a frame that the new connection lacks and has already gone past."""
        if frame.stream not in self.quiet:
            return True
        data = bytes(frame.data)
        if frame.stream in self._first_on_new:
            self.quiet.discard(frame.stream)
            return data == self._first_on_new.pop(frame.stream)
        self._passed.setdefault(frame.stream, Counter())[data] += 1
        self._deliver(frame)
        return True

    def _is_repeat(self, frame: Frame) -> bool:
        if repeats := self._passed.get(frame.stream):
            if repeats[data := bytes(frame.data)]:
                repeats[data] -= 1
                return True
            del self._passed[frame.stream]  # the new connection has overtaken the old
        return False
