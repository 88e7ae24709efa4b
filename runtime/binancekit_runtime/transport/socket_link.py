"""One WebSocket API connection: many requests in flight, matched to their replies by id."""

from __future__ import annotations

import asyncio
import logging
import math
import time
from collections.abc import Callable
from typing import Protocol

import msgspec

from binancekit_runtime.credentials import Credentials
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.ground.redaction import describe
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import Body
from binancekit_runtime.protocol.replies import NotSentError, Reply, Report, read_failure
from binancekit_runtime.protocol.signing import stamped, ws_frame
from binancekit_runtime.transport.channel import Attempt
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.ws.connection import TEXT, Connection

UNREADABLE = (msgspec.DecodeError, UnicodeDecodeError, RecursionError)
_NO_HEADERS: dict[bytes, bytes] = {}
_TURNS_TO_CATCH_UP = 4  # of the loop: a last message, then the end, each read a turn later
_SECONDS_AFTER_A_NAMELESS_ERROR = 1.0

logger = logging.getLogger("binancekit")


class _Frame(msgspec.Struct, gc=False, rename="camel"):
    id: int | str | None = None
    status: int = 0
    result: msgspec.Raw = msgspec.Raw(b"null")
    error: msgspec.Raw = msgspec.Raw()
    event: msgspec.Raw = msgspec.Raw()
    rate_limits: msgspec.Raw = msgspec.Raw()


class _EventType(msgspec.Struct, gc=False):
    e: str | None = None


class Promise(Protocol):
    """Where a request's outcome goes. One that is done already has been given up."""

    def done(self) -> bool: ...

    def set_result(self, reply: Reply, /) -> None: ...

    def set_exception(self, error: BaseException, /) -> None: ...


class _Waiting(msgspec.Struct):
    reply: Promise
    call: Call
    by_session: bool
    attempt: Attempt
    frames_before: int
    why_given_up: str = ""


_read_frame = msgspec.json.Decoder(_Frame, strict=False).decode
_read_reports = msgspec.json.Decoder(list[Report], strict=False).decode
_read_event_type = msgspec.json.Decoder(_EventType).decode


class Link:
    """`on_leaving` is called once, when the link is lost or the exchange announces its end.

    `on_event` gets the JSON of every user event, and every frame that could have been one.
    """

    def __init__(
        self,
        context: Context,
        connection: Connection,
        on_leaving: Callable[[Link], None],
        on_event: Callable[[bytes], None] | None = None,
    ) -> None:
        self._context = context
        self._connection = connection
        self._on_leaving: Callable[[Link], None] | None = on_leaving
        self._on_event = on_event
        self._loop = asyncio.get_running_loop()
        self._waiting: dict[int | str, _Waiting] = {}
        self._last_id = 0
        self._frames_seen = 0
        self._logged_on: Credentials | None = None
        self._last_session_change = 0
        self._retired = False
        self._drained = asyncio.Event()
        self._alarm: asyncio.TimerHandle | None = None
        self._alarm_at = math.inf
        self.takes_calls = False  # until then, a logon only repeats one that may be out of date
        self.has_ended = False
        connection.listen(self._take, self._end)

    @property
    def is_open(self) -> bool:
        """Any thread may ask, so it leaves the transport alone: `_write` has the last word."""
        return not (self._retired or self._connection.is_ending)

    async def open(self, patience: float, timeout: float) -> float:
        raise NotSentError("the connection was lost")

    @property
    def has_writes(self) -> bool:
        return any(w.call.operation.effect != "read" for w in self._unanswered().values())

    def send(self, call: Call, attempt: Attempt) -> asyncio.Future[Reply]:
        reply: asyncio.Future[Reply] = self._loop.create_future()
        self.post(call, attempt, reply)
        return reply

    def post(self, call: Call, attempt: Attempt, reply: Promise, turns: int = 0) -> None:
        """Writes the request, once the loop has read whatever may say that the link is over."""
        if reply.done():
            return
        if turns < _TURNS_TO_CATCH_UP and self._connection.has_unread:
            self._loop.call_soon(self.post, call, attempt, reply, turns + 1)
            return
        try:
            self._write(call, attempt, reply)
        except Exception as error:
            reply.set_exception(error)

    def _write(self, call: Call, attempt: Attempt, reply: Promise) -> None:
        if self._retired or not self._connection.is_open:
            self._retired = True
            raise attempt.failure("the connection was lost")
        context, operation, roles = self._context, call.operation, self._context.profile.roles
        by_session = (
            self._logged_on is not None
            and self._logged_on is call.credentials
            and (operation.auth == "session" or not (call.own_key or operation.signs_itself))
        )
        if operation.auth == "session" and not by_session:
            raise InvalidRequestError(f"{operation.name} needs a session: call ws.logon() first.")
        request_id = self._last_id = self._last_id + 1
        arguments = stamped(call, context.timestamp(), context.recv_window)
        frame = ws_frame(call, arguments, request_id, by_session)
        attempt.begin_writing()
        try:
            self._connection.write_frame(TEXT, frame)
        except Exception as error:
            raise attempt.failure(describe(error)) from None
        if operation.name == roles.logon or operation.name == roles.logout:
            # Until the answer, the session's key is uncertain, so requests sign for themselves.
            self._logged_on, self._last_session_change = None, request_id
        self._waiting[request_id] = _Waiting(reply, call, by_session, attempt, self._frames_seen)
        if attempt.deadline < self._alarm_at:
            self._set_alarm(attempt.deadline)

    def _finish(self, request_id: int | str, outcome: Reply | Exception) -> None:
        waiting = self._waiting.pop(request_id, None)
        if self._retired and all(other.reply.done() for other in self._waiting.values()):
            self._drained.set()
        if waiting is None or waiting.reply.done():
            return
        if isinstance(outcome, Exception):
            waiting.reply.set_exception(outcome)
            return
        if request_id == self._last_session_change and outcome.succeeded:
            self._logged_on = key = waiting.call.credentials
            if self.takes_calls:
                self._context.logon, self._context.wants_logon = key, key is not None
        waiting.reply.set_result(outcome)

    async def retire(self) -> None:
        """Takes no more requests, and closes once those in flight have ended."""
        self._retired = True
        if self._unanswered():
            await self._drained.wait()
        await self.close()

    async def close(self) -> None:
        self._retired, self._on_leaving = True, None
        await self._connection.close()
        self._end("the client was closed")

    def _set_alarm(self, deadline: float) -> None:
        """One timer serves all requests: setting and cancelling one for each is costly."""
        if self._alarm:
            self._alarm.cancel()
        self._alarm, self._alarm_at = None, deadline
        if deadline < math.inf:
            self._alarm = self._loop.call_later(deadline - time.monotonic(), self._time_out)

    def _time_out(self) -> None:
        now, soonest = time.monotonic(), math.inf
        for request_id, waiting in list(self._waiting.items()):
            if waiting.attempt.deadline > now:
                soonest = min(soonest, waiting.attempt.deadline)
                continue
            if self._frames_seen == waiting.frames_before and not waiting.reply.done():
                self._retired = True
                self._leave()
            self._finish(request_id, waiting.attempt.failure(waiting.why_given_up))
        self._set_alarm(soonest)

    def _unanswered(self) -> dict[int | str, _Waiting]:
        return {key: waiting for key, waiting in self._waiting.items() if not waiting.reply.done()}

    def _end(self, reason: str = "") -> None:
        self.has_ended = True
        self._set_alarm(math.inf)
        reason = reason or f"the connection was lost: {self._connection.why_ended}"
        for request_id, waiting in list(self._waiting.items()):
            self._finish(request_id, waiting.attempt.failure(reason))
        self._leave()

    def _leave(self) -> None:
        on_leaving, self._on_leaving = self._on_leaving, None
        if on_leaving:
            on_leaving(self)

    def _take(self, data: bytes) -> None:
        self._frames_seen += 1
        try:
            frame = _read_frame(data)
        except UNREADABLE:
            frame = _Frame()
        if frame.event or (frame.id is None and not frame.error):
            self._take_event(bytes(frame.event or data))
            return
        reply = Reply(frame.status, frame.error or frame.result, _NO_HEADERS, _reports(frame))
        if frame.status in (418, 429):
            context = self._context
            context.gate.overhear(read_failure(context.profile, reply, context.clock.now()))
        if frame.id is None:
            self._take_nameless_error(reply)
        else:
            self._finish(frame.id, reply)

    def _take_event(self, event: bytes) -> None:
        event_type = event_type_of(event)
        if event_type and event_type == self._context.profile.ws_socket.shutdown_event:
            self._leave()
        elif self._on_event:
            self._on_event(event)
        elif event_type:
            logger.warning("A %r event was dropped: read events with user_events().", event_type)
        else:
            logger.warning("A WebSocket API frame of %d bytes could not be read.", len(event))

    def _take_nameless_error(self, reply: Reply) -> None:
        """A revoked key is reported with `id: null`, in answer to some request in flight.

        A read can take the blame. A write may have been accepted just before, so it gets a moment
        for a reply of its own, and is then looked up.
        """
        if reply.status == 401:
            self._logged_on, self._context.wants_logon = None, False
            logger.warning("The exchange has revoked this connection's logon.")
        unanswered = self._unanswered()
        is_the_sessions = reply.status == 401 and any(w.by_session for w in unanswered.values())
        soon = time.monotonic() + _SECONDS_AFTER_A_NAMELESS_ERROR
        failure = read_failure(self._context.profile, reply, self._context.clock.now())
        for request_id, waiting in unanswered.items():
            if is_the_sessions and not waiting.by_session:
                continue
            if waiting.call.operation.effect == "read":
                self._finish(request_id, reply)
            else:
                waiting.attempt.deadline = min(waiting.attempt.deadline, soon)
                waiting.why_given_up = f"an error came that names no request: {failure}"
        self._set_alarm(min(self._alarm_at, soon))


def event_type_of(event: Body) -> str | None:
    try:
        return _read_event_type(event).e
    except UNREADABLE:
        return None


def _reports(frame: _Frame) -> list[Report]:
    """Read apart from the frame, so that a new shape of `rateLimits` cannot cost a reply."""
    try:
        return _read_reports(frame.rate_limits) if frame.rate_limits else []
    except msgspec.DecodeError:
        return []
