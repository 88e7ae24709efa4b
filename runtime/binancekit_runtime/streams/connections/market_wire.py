"""A connection to the market streams, and its SUBSCRIBE and UNSUBSCRIBE messages."""

from __future__ import annotations

import asyncio
import math
from collections.abc import Iterable
from contextlib import suppress

import msgspec

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.errors import ApiError, TransportError
from binancekit_runtime.events import GapReason
from binancekit_runtime.protocol.replies import NotSentError, Reply, read_failure
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.connections.roster import Roster
from binancekit_runtime.streams.connections.wire import Wire
from binancekit_runtime.transport.socket_link import UNREADABLE

_BATCH_BYTES = 3900  # keeps a whole message under 4 KiB


class _Answer(msgspec.Struct):
    """An error comes under `error`, or bare with its `code`, and not always with an id."""

    id: int | None = None
    error: msgspec.Raw = msgspec.Raw()
    code: int | None = None


_read_frame = msgspec.json.Decoder(Frame).decode
_read_answer = msgspec.json.Decoder(_Answer, strict=False).decode


class MarketWire(Wire):
    """One message is under way at a time, so an error without an id has one owner."""

    def __init__(self, engine: Engine, route: str | None) -> None:
        super().__init__(engine, engine.context.profile.stream_socket)
        self._route = route
        self._shutdown = self.socket.shutdown_event and f"!{self.socket.shutdown_event}"
        self._last_id = 0
        self._answer: asyncio.Future[bytes | None] | None = None
        self._suspects: set[str] = set()
        self._unsubscribed: set[str] = set()

    async def open(self, predecessor: Wire | None) -> None:
        await self._connect(self._stream_url(self._route, "stream"), self._take)

    async def step_towards(self, roster: Roster) -> bool:
        if self.streams == roster.feeds.keys():
            return False
        await self._wait_for_turn()
        # Leaving comes first, since the room may already be promised to others.
        if surplus := _batch(self.streams - roster.feeds.keys()):
            self._give_up(surplus)
            if await self._request("UNSUBSCRIBE", surplus):
                self.leave()
        elif missing := [stream for stream in roster.feeds if stream not in self.streams]:
            await self._subscribe(roster, missing)
        return True

    def lose(self, reason: GapReason, detail: str, since: float = math.inf) -> None:
        super().lose(reason, detail, since)
        self._settle(None)

    def _give_up(self, streams: list[str]) -> None:
        self.streams.difference_update(streams)
        self._unsubscribed.update(streams)

    async def _subscribe(self, roster: Roster, missing: list[str]) -> None:
        """A refused batch is tried again reader by reader, so that only its cause is refused."""
        if suspect := next((stream for stream in missing if stream in self._suspects), None):
            streams = roster.feeds[suspect].seats[0].topics
            missing = [stream for stream in streams if stream not in self.streams]
        batch = _batch(missing)
        self.streams.update(batch)  # frames can come before the answer
        try:
            refusal = await self._request("SUBSCRIBE", batch)
        except TransportError:  # or the next to ask for these would take them for acknowledged
            self._give_up(batch)
            raise
        self._suspects.difference_update(batch)
        if refusal:
            self.streams.difference_update(batch)
            if culprits := [seat for seat in roster.seats if seat.topics.keys() >= set(batch)]:
                roster.fail(culprits, refusal)
            else:
                self._suspects.update(batch)

    async def _request(self, method: str, streams: list[str]) -> ApiError | None:
        assert self._connection
        context = self._context
        self._last_id += 1
        self._answer = asyncio.get_running_loop().create_future()
        message = msgspec.json.encode({"method": method, "params": streams, "id": self._last_id})
        try:
            async with asyncio.timeout(context.timeout):
                if not self._connection.send_text(message):
                    self.lose("disconnected", "the connection was lost")
                error = None if self.loss else await self._answer
        except TimeoutError:
            waited = f"{context.profile.title} within {context.timeout:g} s"
            raise TransportError(f"{method} was not acknowledged on {waited}.") from None
        if error is not None:
            failure = read_failure(context.profile, Reply(400, error), context.clock.now())
            return ApiError(failure.status, failure.code, failure.message)
        if self.loss:
            raise NotSentError(self.loss.detail)
        return None

    def _take(self, data: bytes) -> None:
        try:
            frame = _read_frame(data)
        except UNREADABLE:
            frame = Frame()
        hearing = self._hearing
        frame.arrived_at, frame.sent_after = hearing.heard_at, hearing.proven_at
        if frame.stream in self.streams:
            self.on_frame(frame)
        elif not frame.stream:
            if not self._take_answer(data):
                frame.data = msgspec.Raw(data)
                self.on_frame(frame)
        elif frame.stream == self._shutdown:
            self.leave()
        elif frame.stream not in self._unsubscribed:  # a newcomer would get these, then a hole
            self.on_frame(frame)

    def _take_answer(self, data: bytes) -> bool:
        with suppress(*UNREADABLE):
            answer = _read_answer(data)
            is_error = bool(answer.error) or answer.code is not None
            if answer.id == self._last_id or (is_error and answer.id is None):
                return self._settle(bytes(answer.error or data) if is_error else None)
            return answer.id is not None  # too late for its request
        return False

    def _settle(self, error: bytes | None) -> bool:
        if self._answer is None or self._answer.done():
            return False
        self._answer.set_result(error)
        return True


def _batch(streams: Iterable[str]) -> list[str]:
    batch, size = [], 0
    for stream in streams:
        size += len(stream.encode()) + len('"",')
        if size > _BATCH_BYTES:
            break
        batch.append(stream)
    return batch
