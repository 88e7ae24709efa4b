"""A WebSocket connection above its frames: messages, pings and the end, whatever the library."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable
from contextlib import suppress

from binancekit_runtime.ground.redaction import redact
from binancekit_runtime.transport.http import MAX_REPLY_BYTES
from binancekit_runtime.transport.network import unread_check

CONTINUATION, TEXT, CLOSE, PING, PONG = 0, 1, 8, 9, 10
BYTES_A_TURN = 64 * 1024  # of the loop, so that readers run before a burst can overflow them
_SECONDS_FOR_A_GOODBYE = 0.5


class Connection:
    """Each message goes to `on_message` as it is parsed, which spares a queue and a task switch.

    It goes as bytes: its decoder finds bad UTF-8, which then costs one message and no more.
    All that the peer sent before `proven_at` has arrived: then the last answered ping left.
    A library's kind of connection dials, writes frames, answers pings, and calls `take_frame`.
    """

    heard_at = 0.0
    proven_at = 0.0
    refusal = b""  # what was read of the reply to a handshake that failed
    _transport: asyncio.Transport | None = None

    def __init__(self, timeout: float, on_message: Callable[[bytes], None] | None) -> None:
        self._early: list[bytes] = []
        self.on_message = on_message or self._early.append
        self._on_end: Callable[[], None] | None = None
        self._timeout = timeout
        self._loop = asyncio.get_running_loop()
        self._fragments: bytearray | None = None
        self._pings: list[tuple[bytes, float, asyncio.Future[bool]]] = []
        self._pings_sent = 0
        self._timer: asyncio.TimerHandle | None = None
        self._why = ""  # set as soon as the end is known to be coming
        self._ended = asyncio.Event()

    async def dial(self, url: str, proxy: str | None) -> None:
        """Follows no redirect, and leaves nothing open if it fails or is cancelled."""
        raise NotImplementedError

    def write_frame(self, opcode: int, payload: bytes) -> None:
        """Without waiting for the peer, and only while `is_open`."""
        raise NotImplementedError

    def write_goodbye(self) -> None:
        """Unless one has been written."""
        raise NotImplementedError

    @property
    def is_open(self) -> bool:
        return not (self._why or self._transport is None or self._transport.is_closing())

    @property
    def is_ending(self) -> bool:
        return bool(self._why)

    @property
    def has_unread(self) -> bool:
        return not self._why and bool(self._look_for_unread())

    @property
    def why_ended(self) -> str:
        return redact(self._why)

    def listen(self, on_message: Callable[[bytes], None], on_end: Callable[[], None]) -> None:
        """Passes on what has come so far, and all that follows. No task is involved."""
        self.on_message, self._on_end = on_message, on_end
        while self._early:
            on_message(self._early.pop(0))
        if self._ended.is_set():
            on_end()

    def send_text(self, text: bytes) -> bool:
        """False if the connection has ended."""
        if is_open := self.is_open:
            self.write_frame(TEXT, text)
        return is_open

    def answers_ping(self) -> asyncio.Future[bool]:
        """False if the connection ends first."""
        answer: asyncio.Future[bool] = self._loop.create_future()
        if self.is_open:
            self._pings_sent += 1
            self._pings.append((payload := b"%d" % self._pings_sent, time.time(), answer))
            self.write_frame(PING, payload)
        else:
            answer.set_result(False)
        return answer

    async def ended(self) -> str:
        """Waits for the end, and gives its cause."""
        await self._ended.wait()
        return self.why_ended

    def abort(self, why: str = "it was given up") -> None:
        self._why = self._why or why
        if self._transport:
            self._transport.abort()

    async def close(self) -> None:
        """Says goodbye, but does not wait long for a peer that is gone."""
        try:
            self._say_goodbye("it was closed")
            with suppress(TimeoutError):
                async with asyncio.timeout(_SECONDS_FOR_A_GOODBYE):
                    await self._ended.wait()
        finally:
            self.abort()

    def take_transport(self, transport: asyncio.Transport) -> None:
        self._transport = transport
        self._look_for_unread = unread_check(transport.get_extra_info("socket").fileno())
        self.heard_at = self.proven_at = time.time()
        self._ping_later()

    def take_frame(self, opcode: int, is_last: bool, payload: bytes) -> None:
        if opcode == PONG:
            self._take_pong(payload)
        elif opcode == CLOSE:
            code, reason = int.from_bytes(payload[:2]), payload[2:].decode(errors="replace")
            self._say_goodbye(f"the peer closed it with {code or 'no code'} {reason}".strip())
            assert self._transport
            self._transport.close()
            self._set_timer(_SECONDS_FOR_A_GOODBYE, self.abort)
        elif opcode > CLOSE:
            return
        elif (opcode == CONTINUATION) == (self._fragments is None):
            self.abort("the parts of a message came out of order")
        elif is_last and self._fragments is None:
            self.on_message(payload)
        else:
            self._take_fragment(is_last, payload)

    def take_end(self, why: str = "") -> None:
        self._why = self._why or why or "it ended without a goodbye"
        self._ended.set()
        if self._timer:
            self._timer.cancel()
        self._answer_pings(len(self._pings), False)
        if self._on_end:
            self._on_end()

    def _take_fragment(self, is_last: bool, payload: bytes) -> None:
        self._fragments = message = self._fragments or bytearray()
        if len(message) + len(payload) > MAX_REPLY_BYTES:
            self.abort(f"a message is past {MAX_REPLY_BYTES} bytes")
            return
        message += payload
        if is_last:
            self._fragments = None
            self.on_message(bytes(message))

    def _say_goodbye(self, why: str) -> None:
        if self._transport and not self._transport.is_closing():
            self.write_goodbye()
        self._why = self._why or why

    def _take_pong(self, payload: bytes) -> None:
        """A peer may answer only the latest of several pings."""
        for count, (sent, sent_at, _) in enumerate(self._pings, 1):
            if sent == payload:
                self.proven_at = max(self.proven_at, sent_at)
                self._answer_pings(count, True)
                return

    def _answer_pings(self, count: int, is_answered: bool) -> None:
        answered, self._pings = self._pings[:count], self._pings[count:]
        for _, _, answer in answered:
            if not answer.done():
                answer.set_result(is_answered)

    def _ping_later(self, _: object = None) -> None:
        if self.is_open:
            self._set_timer(min(max(self._timeout, 1.0), 20.0), self._ping)

    def _ping(self) -> None:
        self._wait_for_pong()
        self.answers_ping().add_done_callback(self._ping_later)

    def _wait_for_pong(self) -> None:
        """Only silence ends the wait: the pong may lie behind a backlog, or a blocked loop."""
        heard_at = self.heard_at

        def judge() -> None:
            if self.heard_at != heard_at or self.has_unread:
                self._wait_for_pong()
            else:
                self.abort("keepalive ping timeout")

        self._set_timer(self._timeout, judge)

    def _set_timer(self, seconds: float, then: Callable[[], None]) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = self._loop.call_later(seconds, then)
