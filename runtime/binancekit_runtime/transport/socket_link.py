"""One WebSocket API connection: many requests in flight, matched to their replies by id."""

from __future__ import annotations

import asyncio
import logging
from collections.abc import Callable

import msgspec
from websockets.exceptions import ConnectionClosed
from websockets.protocol import State

from binancekit_runtime.credentials import Credentials
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.ground.redaction import describe
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import Body
from binancekit_runtime.protocol.replies import NoReplyError, NotSentError, Reply, Report
from binancekit_runtime.protocol.signing import stamped, ws_frame
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.sockets import Connection, close_socket

UNREADABLE = (msgspec.DecodeError, UnicodeDecodeError, RecursionError)
_NO_HEADERS: dict[bytes, bytes] = {}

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


class _Waiting(msgspec.Struct):
    reply: asyncio.Future[Reply]
    is_read: bool
    by_session: bool
    timeout: float
    deadline: float
    frames_before: int

    @property
    def is_answered(self) -> bool:
        return self.reply.done() and not self.reply.cancelled() and not self.reply.exception()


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
        self._given_up: set[int | str] = set()  # sent, and still to be answered
        self._suspects: set[int | str] = set()
        self._unclaimed: list[Reply] = []
        self._retired = False
        self._drained = asyncio.Event()
        self._alarm: asyncio.TimerHandle | None = None
        self.takes_calls = False  # until then, a logon only repeats one that may be out of date
        connection.on_message = self._take
        self.reader = self._loop.create_task(self._read())

    @property
    def is_open(self) -> bool:
        return not self._retired and self._connection.state is State.OPEN

    async def open(self, patience: float) -> None:
        raise NotSentError("the connection was lost")

    async def send(self, call: Call, timeout: float) -> Reply:
        if not self.is_open:
            raise NotSentError("the connection was lost")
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
        changes_session = operation.name == roles.logon or operation.name == roles.logout
        if changes_session:
            # Until the answer, the session's key is uncertain, so requests sign for themselves.
            self._logged_on, self._last_session_change = None, request_id

        future: asyncio.Future[Reply] = self._loop.create_future()
        deadline = self._loop.time() + timeout
        self._waiting[request_id] = _Waiting(
            future, operation.effect == "read", by_session, timeout, deadline, self._frames_seen
        )
        if self._alarm is None or deadline < self._alarm.when():
            self._set_alarm(deadline)
        try:
            self._connection.send_now(frame)
            reply = await future
        except BaseException:
            self._given_up.add(request_id)
            raise
        finally:
            del self._waiting[request_id]
            if self._retired and not self._waiting:
                self._drained.set()
        if changes_session and reply.succeeded and self._last_session_change == request_id:
            self._logged_on = call.credentials
            if self.takes_calls:
                context.logon, context.wants_logon = call.credentials, call.credentials is not None
        return reply

    async def retire(self) -> None:
        """Takes no more requests, and closes once those in flight have ended."""
        self._retired = True
        if self._waiting:
            await self._drained.wait()
        await self.close()

    async def close(self) -> None:
        self._retired, self._on_leaving = True, None
        await close_socket(self._connection)
        await asyncio.wait([self.reader])

    def _set_alarm(self, deadline: float | None) -> None:
        """One timer serves all requests: setting and cancelling one for each is costly."""
        if self._alarm:
            self._alarm.cancel()
        self._alarm = None if deadline is None else self._loop.call_at(deadline, self._time_out)

    def _time_out(self) -> None:
        now, later = self._loop.time(), []
        for waiting in self._waiting.values():
            if waiting.reply.done():
                continue
            if waiting.deadline > now:
                later.append(waiting.deadline)
                continue
            waiting.reply.set_exception(NoReplyError(f"timed out after {waiting.timeout:g} s"))
            if self._frames_seen == waiting.frames_before:
                self._retired = True
                self._leave()
        self._set_alarm(min(later, default=None))

    async def _read(self) -> None:
        """Takes what came before `on_message` was set, and then waits for the end."""
        reason = "the client was closed"
        try:
            while True:
                self._take(await self._connection.recv(decode=False))
        except ConnectionClosed as error:
            reason = f"the connection was lost: {describe(error)}"
        finally:
            self._connection.transport.abort()
            self._set_alarm(None)
            for waiting in self._waiting.values():
                if not waiting.reply.done():
                    waiting.reply.set_exception(NoReplyError(reason))
            if not asyncio.current_task().cancelling():  # type: ignore[union-attr]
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
        if frame.id is None:
            self._take_nameless_error(reply)
            return
        waiting = self._waiting.get(frame.id)
        if waiting and not waiting.reply.done():
            waiting.reply.set_result(reply)
        else:
            self._given_up.discard(frame.id)
        if self._suspects:
            self._suspects.discard(frame.id)
            self._blame_suspects()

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

        A read can take the blame at once. An order may have been accepted just before, so it is
        told "refused" only when no other request is left that the error could belong to.
        """
        if reply.status == 401:
            self._logged_on, self._context.wants_logon = None, False
            logger.warning("The exchange has revoked this connection's logon.")
        unanswered = {id_: w for id_, w in self._waiting.items() if not w.is_answered}
        by_session = {id_: w for id_, w in unanswered.items() if w.by_session}
        suspects = by_session if by_session and reply.status == 401 else unanswered
        for waiting in suspects.values():
            if waiting.is_read and not waiting.reply.done():
                waiting.reply.set_result(reply)
        self._suspects.update(suspects, self._given_up)
        self._unclaimed.append(reply)
        self._blame_suspects()

    def _blame_suspects(self) -> None:
        if len(self._suspects) <= len(self._unclaimed):
            for request_id, reply in zip(self._suspects, self._unclaimed, strict=False):
                waiting = self._waiting.get(request_id)
                if waiting and not waiting.reply.done():
                    waiting.reply.set_result(reply)
            self._given_up -= self._suspects
            self._suspects, self._unclaimed = set(), []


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
