"""Who reads which streams of one line."""

from __future__ import annotations

import asyncio
from collections.abc import Collection, Sequence, Set

from msgspec import structs

from binancekit_runtime.events import Gap
from binancekit_runtime.streams.inbox import Frame, Inbox


class Roster:
    """`changed` wakes the line. A member is `waiting` until its streams are acknowledged."""

    def __init__(self) -> None:
        self.members: dict[Inbox, Sequence[str]] = {}
        self.readers: dict[str, list[Inbox]] = {}
        self.changed = asyncio.Event()
        self._waiting: dict[Inbox, asyncio.Event] = {}
        self._former_streams: set[str] = set()

    def add(self, inbox: Inbox, streams: Sequence[str]) -> asyncio.Event:
        """The event is set when the inbox is admitted, or has ended."""
        self.members[inbox] = streams
        for stream in streams:
            self.readers.setdefault(stream, []).append(inbox)
        self._waiting[inbox] = asyncio.Event()
        self.changed.set()
        return self._waiting[inbox]

    def remove(self, inbox: Inbox) -> None:
        for stream in self.members.pop(inbox, ()):
            self.readers[stream].remove(inbox)
            if not self.readers[stream]:
                del self.readers[stream]
                self._former_streams.add(stream)
                self.changed.set()
        if inbox in self._waiting:
            self._waiting.pop(inbox).set()

    def admit(self, acknowledged: Set[str]) -> None:
        for inbox in list(self._waiting):
            if all(stream in acknowledged for stream in self.members[inbox]):
                self._waiting.pop(inbox).set()

    def fail(self, inboxes: Collection[Inbox], error: BaseException) -> None:
        for inbox in list(inboxes):
            inbox.fail(error)
            self.remove(inbox)

    def turn_away(self, error: BaseException) -> None:
        self.fail(self._waiting, error)

    def deliver(self, frame: Frame) -> None:
        inboxes: Collection[Inbox] | None = self.readers.get(frame.stream)
        if inboxes is None:
            if frame.stream in self._former_streams:
                return
            inboxes = self.members  # it could be anyone's
        for inbox in inboxes:
            inbox.put(frame)

    def tell(self, gap: Gap, missed: Set[str]) -> None:
        for inbox, streams in self.members.items():
            if own := tuple(stream for stream in streams if stream in missed):
                inbox.note(structs.replace(gap, streams=own))
