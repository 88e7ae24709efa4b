"""What a subscription reads from: turns an inbox into events, on the reader's side."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any

from binancekit_runtime.errors import DecodeError
from binancekit_runtime.events import Gap, UnknownEvent
from binancekit_runtime.facts import UserStream
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import decode, parse
from binancekit_runtime.streams.hub import Hub
from binancekit_runtime.streams.inbox import INTERRUPTED, Frame, Inbox, gap_between
from binancekit_runtime.streams.names import Topic
from binancekit_runtime.streams.user_wires import USER_STREAM
from binancekit_runtime.transport.socket_link import event_type_of


class Source(ABC):
    yields_gaps = False

    def __init__(self, inbox: Inbox) -> None:
        self.inbox = inbox
        self.last_stream: str | None = None

    @abstractmethod
    async def open(self, hub: Hub) -> None:
        """Runs on the event loop, while the reader waits."""

    def poll(self) -> Any:
        """The next event or `Gap`, or `None` if there is none yet."""
        item = self.inbox.take()
        while item is INTERRUPTED:
            item = self.inbox.take()
        return self._read(item) if type(item) is Frame else item

    @abstractmethod
    def _read(self, frame: Frame) -> Any: ...


class MarketSource(Source):
    """A frame that does not fit is a `Gap`, or with `keeps_unknown` an `UnknownEvent`."""

    def __init__(
        self, topics: Mapping[str, Topic], max_queue: int, *, keeps_unknown: bool = False
    ) -> None:
        super().__init__(Inbox(tuple(topics), max_queue))
        self._routes = {name: topic.route for name, topic in topics.items()}
        self._types = {name: topic.type for name, topic in topics.items()}
        self._keeps_unknown = keeps_unknown

    async def open(self, hub: Hub) -> None:
        await hub.join_market(self.inbox, self._routes)

    def _read(self, frame: Frame) -> Any:
        self.last_stream = frame.stream
        if type_ := self._types.get(frame.stream):
            try:
                return decode(type_, frame.data)
            except DecodeError as error:
                problem, streams = f"does not fit the spec at {error.path}", (frame.stream,)
                return self._misfit(frame, problem, streams, 1)
        return self._misfit(frame, "names none of its streams", self.inbox.streams, None)

    def _misfit(
        self, frame: Frame, problem: str, streams: tuple[str, ...], lost: int | None
    ) -> Gap | UnknownEvent:
        if self._keeps_unknown:
            return _unknown(frame)
        when = self.inbox.arrived_at
        return gap_between(when, when, "undecodable", f"a frame {problem}", streams, lost)


class UserSource(Source):
    yields_gaps = True

    def __init__(self, facts: UserStream, start: Call, max_queue: int) -> None:
        super().__init__(Inbox((USER_STREAM,), max_queue, lossless=True))
        self._facts = facts
        self._start = start

    async def open(self, hub: Hub) -> None:
        await hub.join_account(self.inbox, self._facts, self._start)

    def _read(self, frame: Frame) -> Any:
        model = self._facts.events.get(event_type_of(frame.data) or "")
        try:
            return decode(model, frame.data) if model else _unknown(frame)
        except DecodeError:
            return _unknown(frame)


def _unknown(frame: Frame) -> UnknownEvent:
    try:
        return UnknownEvent(data=parse(frame.data), event_type=event_type_of(frame.data))
    except DecodeError as error:
        return UnknownEvent(data=error.body)
