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
        self._backlog: deque[Frame] = deque()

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

    def switch(self) -> Callable[[Frame], None]:
        """Returns what takes the new connection's frames from now on. Call `release` next."""
        deliver, backlog, passed = self._deliver, self._backlog, dict(self._passed)

        def is_repeat(frame: Frame) -> bool:
            if repeats := passed.get(frame.stream):
                if repeats[data := bytes(frame.data)]:
                    repeats[data] -= 1
                    return True
                del passed[frame.stream]  # the new connection has overtaken the old
            return False

        def take(frame: Frame) -> None:
            if passed and is_repeat(frame):
                return
            if backlog:
                backlog.append(frame)
                frame = backlog.popleft()
            deliver(frame)

        before_the_joint = set(self.joined)
        for frame in self._held:
            if frame.stream in before_the_joint and bytes(frame.data) not in passed[frame.stream]:
                continue
            before_the_joint.discard(frame.stream)
            if not is_repeat(frame):
                backlog.append(frame)
        return take if passed or backlog else deliver

    def release(self, most: int) -> bool:
        """Passes on some of what only the new connection had, and tells whether more is left."""
        for _ in range(min(most, len(self._backlog))):
            self._deliver(self._backlog.popleft())
        return bool(self._backlog)
