"""What a subscription reads from: turns an inbox into events, on the reader's side."""

from __future__ import annotations

import logging
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from msgspec import structs

from binancekit_runtime.errors import ApiError, DecodeError, InvalidRequestError
from binancekit_runtime.events import Gap, UnknownEvent
from binancekit_runtime.facts import UserStream
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import decode, parse
from binancekit_runtime.streams.arrivals.dating import gap_between
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.arrivals.inbox import Inbox, LatestInbox, Overflow
from binancekit_runtime.streams.arrivals.topic import UNKNOWN, Topic
from binancekit_runtime.streams.connections.feed import Seat
from binancekit_runtime.streams.connections.hub import Hub
from binancekit_runtime.streams.connections.user_wires import USER_STREAM
from binancekit_runtime.transport.socket_link import event_type_of

Naming: TypeAlias = Callable[[Sequence[str]], dict[str, Topic]]

logger = logging.getLogger("binancekit")

_FIXED = "This subscription has no symbols to add or remove."


class Source(ABC):
    """Its coroutines run on the event loop while their caller waits, and the rest in a read.

    To be a subscription, sync or async and fit for `merge`, a thing needs only a source. Work on
    the loop goes through `Hub.work_for`, and its results reach `poll` through `Inbox.note`.
    """

    yields_gaps = False
    hub: Hub

    def __init__(self, inbox: Inbox, topics: Mapping[str, Topic], idle_timeout: float | None):
        is_number = isinstance(idle_timeout, int | float) and not isinstance(idle_timeout, bool)
        if idle_timeout is not None and not (is_number and idle_timeout >= 0.1):
            raise InvalidRequestError("idle_timeout must be a number of seconds, 0.1 or more.")
        self.inbox = inbox
        self.last_stream: str | None = None
        self._topics = dict(topics)
        self._idle_timeout = idle_timeout

    @abstractmethod
    async def open(self) -> None: ...

    @abstractmethod
    def poll(self) -> Any:
        """The next event or `Gap`. `None` means that nothing comes until the inbox has news."""

    def put_back(self, gap: Gap) -> None:
        """Makes it what `poll` gives next."""
        self.inbox.put_back(gap)

    async def add(self, symbols: Sequence[str]) -> None:
        raise InvalidRequestError(_FIXED)

    async def remove(self, symbols: Sequence[str]) -> None:
        raise InvalidRequestError(_FIXED)

    def after_add(self) -> None:  # noqa: B027
        """The part of `add` that belongs on the reader's side."""

    def _set_topics(self, topics: dict[str, Topic]) -> None:
        """They are replaced whole, since the reader may be going through them on its thread."""
        self._topics, self.inbox.streams = topics, tuple(topics)

    def _overflow_gap(self, overflow: Overflow) -> Gap:
        dating, topics, last = self.hub.dating, self._topics, overflow.following
        firsts = overflow.firsts.items()
        start = min(dating.before_frame(topics.get(name, UNKNOWN), first) for name, first in firsts)
        end = dating.after_frame(topics.get(last.stream, UNKNOWN), last)
        streams = tuple(name for name in topics if name in overflow.firsts or "" in overflow.firsts)
        detail = f"the reader fell more than {overflow.bound} behind"
        return gap_between(start, end, "overflow", detail, streams, overflow.lost)

    def _misfit_gap(self, frame: Frame, error: DecodeError | None) -> Gap:
        dating, topic = self.hub.dating, self._topics.get(frame.stream, UNKNOWN)
        start, end = dating.before_frame(topic, frame), dating.after_frame(topic, frame)
        if error is None:
            detail = "a frame names none of its streams"
            return gap_between(start, end, "undecodable", detail, self.inbox.streams)
        detail = f"a frame does not fit the spec at {error.path}"
        return gap_between(start, end, "undecodable", detail, (frame.stream,), 1)


class _Added(NamedTuple):
    """Frames of these streams that come before this note are left over from before a `remove`."""

    topics: Mapping[str, Topic]


class MarketSource(Source):
    """A frame that does not fit is a `Gap`, or with `keeps_unknown` an `UnknownEvent`."""

    def __init__(
        self,
        topics: Mapping[str, Topic],
        naming: Naming | None,
        max_queue: int,
        idle_timeout: float | None,
        *,
        latest: bool,
        keeps_unknown: bool = False,
    ) -> None:
        if type(latest) is not bool:
            raise InvalidRequestError("latest must be True or False.")
        inbox = (LatestInbox if latest else Inbox)(tuple(topics), max_queue)
        super().__init__(inbox, topics, idle_timeout)
        self._begun = dict(topics)
        self._naming = naming
        self._keeps_unknown = keeps_unknown

    async def open(self) -> None:
        self._strict = self.hub.engine.context.strict
        await self.hub.join_market(self.inbox, self._topics, self._idle_timeout)

    async def add(self, symbols: Sequence[str]) -> None:
        new = {s: topic for s, topic in self._name(symbols).items() if s not in self._topics}
        self._set_topics(self._topics | new)
        self.inbox.note(_Added(new))
        try:
            await self.hub.join_market(self.inbox, new, self._idle_timeout)
        except BaseException:
            self._forget(new)
            raise

    async def remove(self, symbols: Sequence[str]) -> None:
        self._forget(self._name(symbols))

    def poll(self) -> Any:
        while (item := self.inbox.take()) is not None:
            if type(item) is Frame:
                topic = self._begun.get(stream := item.stream)
                if topic is not None and topic is self._topics.get(stream):
                    self.last_stream = stream
                    if topic.type is None:
                        return _unknown(item)
                    try:
                        return decode(topic.type, item.data, self._strict)
                    except DecodeError as error:
                        return self._misfit(item, error)
                if not stream:
                    self.last_stream = None
                    return self._misfit(item, None)
            elif type(item) is Gap:
                return item
            elif type(item) is _Added:
                self._begun.update(item.topics)
            elif type(item) is Overflow and (gap := self._overflow_gap(item)).streams:
                return gap
        return None

    def _name(self, symbols: Sequence[str]) -> dict[str, Topic]:
        if self._naming is None:
            raise InvalidRequestError(_FIXED)
        return self._naming(symbols) if symbols else {}

    def _forget(self, streams: Mapping[str, Topic]) -> None:
        self._set_topics({s: topic for s, topic in self._topics.items() if s not in streams})
        self.hub.drop(self.inbox, streams)

    def _misfit(self, frame: Frame, error: DecodeError | None) -> Gap | UnknownEvent:
        return _unknown(frame) if self._keeps_unknown else self._misfit_gap(frame, error)


class UserSource(Source):
    """`start` is the call that begins the account's stream."""

    yields_gaps = True

    def __init__(
        self, facts: UserStream, start: Call, max_queue: int, idle_timeout: float | None
    ) -> None:
        kinds = {
            name: Topic(type=model, identity=facts.identities.get(name, ()))
            for name, model in facts.events.items()
        }
        inbox = Inbox((USER_STREAM,), max_queue, lossless=True)
        super().__init__(inbox, {USER_STREAM: Topic(kinds=kinds)}, idle_timeout)
        self._facts = facts
        self._start = start

    async def open(self) -> None:
        # A key cannot be narrowed as a token can, so it does not stand in for one that is.
        if self._facts.or_else and not any(self._start.arguments.values()):
            await self._take_a_key_if_refused()
        seat = Seat(self.inbox, self._topics, self._idle_timeout)
        await self.hub.join_account(seat, self._facts, self._start)

    async def _take_a_key_if_refused(self) -> None:
        engine = self.hub.engine
        try:
            await engine.perform(engine.rest, self._start)
        except ApiError as error:
            if not (start := self._facts.or_else.get(error.code or 0)):
                raise
            logger.info("user_events goes by %s, after: %s", start, error)
            self._facts = structs.replace(self._facts, by="listen_key", start=start)
            operation = engine.context.profile.operation(start)
            self._start = structs.replace(self._start, operation=operation, arguments={})

    def poll(self) -> Any:
        while (item := self.inbox.take()) is not None:
            if type(item) is Frame:
                return self.read(item)
            if type(item) is Gap:
                return item
        return None

    def read(self, frame: Frame) -> Any:
        model = self._facts.events.get(event_type_of(frame.data) or "")
        try:
            strict = self.hub.engine.context.strict
            return decode(model, frame.data, strict) if model else _unknown(frame)
        except DecodeError:
            return _unknown(frame)


def _unknown(frame: Frame) -> UnknownEvent:
    try:
        return UnknownEvent(data=parse(frame.data), event_type=event_type_of(frame.data))
    except DecodeError as error:
        return UnknownEvent(data=error.body)
