"""Joins the frames of a connection to those of its successor, so that each comes once."""

from __future__ import annotations

from collections import Counter, defaultdict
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

    def switch(self) -> Callable[[Frame], None]:
        """Passes on what only the new connection has, and returns what takes its later frames."""
        deliver, passed, before_the_joint = self._deliver, dict(self._passed), set(self.joined)

        def without_repeats(frame: Frame) -> None:
            if passed and (repeats := passed.get(frame.stream)):
                if repeats[data := bytes(frame.data)]:
                    repeats[data] -= 1
                    return
                del passed[frame.stream]  # the new connection has overtaken the old
            deliver(frame)

        for frame in self._held:
            if frame.stream in before_the_joint and bytes(frame.data) not in passed[frame.stream]:
                continue
            before_the_joint.discard(frame.stream)
            without_repeats(frame)
        return without_repeats if passed else deliver
