"""Opens WebSocket connections, for the WebSocket API and for streams alike."""

from __future__ import annotations

import asyncio
import logging
import re
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.frames import DATA_OPCODES
from websockets.protocol import State

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import Socket
from binancekit_runtime.ground.redaction import describe, redact
from binancekit_runtime.ground.waiting import Io
from binancekit_runtime.limits.gate import Ticket
from binancekit_runtime.protocol.replies import NotSentError, Reply, read_failure
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.http import MAX_REPLY_BYTES, USER_AGENT
from binancekit_runtime.transport.network import explain, has_unread, proxy_for, tls_context

# The share of a connection's lifetime after which its successor opens.
ROLLOVER_SHARE = 0.98
_READ_BYTES = 64 * 1024

# At DEBUG websockets logs every frame and URL, keys included. This logger is outside the tree.
_SILENT = logging.Logger("binancekit.silent", logging.CRITICAL + 1)


class Connection(ClientConnection):
    """Each message goes to `on_message` as it is parsed, and `recv` gets none.

    That spares a queue and a task switch for each, and the socket is never paused.
    All that the peer sent before `proven_at` has arrived: then the last answered ping left.
    No other module touches the library, so another one has only to offer what is defined here.
    """

    heard_at = 0.0
    proven_at = 0.0
    _fragments: bytearray | None = None
    _on_end: Callable[[], None] | None = None

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self._early: list[bytes] = []
        self.on_message: Callable[[bytes], None] = self._early.append
        self.handshake_reply = b""

    @property
    def is_open(self) -> bool:
        return self.protocol.state is State.OPEN and not self.transport.is_closing()

    @property
    def has_unread(self) -> bool:
        return self.is_open and has_unread(self.transport.get_extra_info("socket").fileno())

    @property
    def why_ended(self) -> str:
        return redact(str(self.protocol.close_exc))

    def listen(self, on_message: Callable[[bytes], None], on_end: Callable[[], None]) -> None:
        """Passes on what has come so far, and all that follows. No task is involved."""
        self.on_message, self._on_end = on_message, on_end
        while self._early:
            on_message(self._early.pop(0))
        if self.connection_lost_waiter.done():
            on_end()

    def connection_lost(self, exc: Exception | None) -> None:
        super().connection_lost(exc)
        if self._on_end:
            self._on_end()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        super().connection_made(transport)
        self.proven_at = time.time()
        if hasattr(transport, "max_size"):
            # asyncio allocates this much for every read, and its default costs a system call.
            transport.max_size = _READ_BYTES

    def send_now(self, text: bytes) -> None:
        """Without waiting for the peer: the caller's deadline bounds what can pile up."""
        self.protocol.send_text(text)
        for data in self.protocol.data_to_send():
            self.transport.write(data)

    async def ping(self, data: Any = None) -> Awaitable[float]:
        sent_at = time.time()
        pong = asyncio.ensure_future(await super().ping(data))

        def prove(_: object) -> None:
            if not pong.cancelled() and pong.exception() is None:
                self.proven_at = max(self.proven_at, sent_at)

        pong.add_done_callback(prove)
        return pong

    async def answers_ping(self) -> bool:
        """False if the connection ends first."""
        try:
            await (await self.ping())
        except ConnectionClosed:
            return False
        return True

    async def send_text(self, text: bytes) -> bool:
        """False if the connection has ended."""
        try:
            await self.send(text, text=True)
        except ConnectionClosed:
            return False
        return True

    async def ended(self) -> str:
        """Waits for the end, and gives its cause."""
        await self.wait_closed()
        return self.why_ended

    def abort(self) -> None:
        self.transport.abort()

    def data_received(self, data: bytes) -> None:
        self.heard_at = time.time()
        if self.response is None and len(self.handshake_reply) < _READ_BYTES:
            self.handshake_reply += data
        super().data_received(data)

    def process_event(self, event: Any) -> None:
        if self.response is None or event.opcode not in DATA_OPCODES:
            super().process_event(event)
        elif event.fin and self._fragments is None:
            self.on_message(event.data)
        else:
            self._fragments = self._fragments or bytearray()
            self._fragments += event.data
            if event.fin:
                message, self._fragments = bytes(self._fragments), None
                self.on_message(message)


class _ConnectWithoutRedirects(connect):
    def process_redirect(self, exc: Exception) -> Exception:
        return exc


async def wait_for_handshake(context: Context, io: Io, socket: Socket, patience: float) -> Ticket:
    return await context.gate.enter_handshake(io, socket, patience)


async def open_socket(
    context: Context,
    io: Io,
    url: str,
    options: dict[str, str] | None = None,
    *,
    on_message: Callable[[bytes], None] | None = None,
    secret: str = "",
) -> Connection:
    """Connects, after `wait_for_handshake`. Raises `ApiError` if refused, else `NotSentError`.

    The connection answers the exchange's pings, and sends its own to notice a silent peer.
    `secret` is a part of the URL that no error may show.
    """
    connection: Connection | None = None

    def create_connection(*arguments: Any, **keywords: Any) -> Connection:
        nonlocal connection
        connection = Connection(*arguments, **keywords)
        connection.on_message = on_message or connection.on_message
        return connection

    query = (options or {}) | ({"timeUnit": "MICROSECOND"} if context.microseconds else {})
    if query:
        url += ("&" if "?" in url else "?") + urlencode(query)
    try:
        return await _ConnectWithoutRedirects(  # type: ignore[return-value]
            url,
            create_connection=create_connection,  # type: ignore[arg-type]
            ssl=tls_context(url) if url.startswith("wss") else None,
            proxy=proxy_for(url, context.proxy),
            open_timeout=context.timeout,
            ping_interval=min(max(context.timeout, 1.0), 20.0),
            ping_timeout=context.timeout,
            close_timeout=0.5,
            compression=None,
            max_size=MAX_REPLY_BYTES,
            user_agent_header=USER_AGENT,
            logger=_SILENT,
        )
    except InvalidRequestError:
        raise
    except ImportError as error:
        raise InvalidRequestError(f"The proxy cannot be used. {describe(error)}") from None
    except Exception as error:  # websockets passes on whatever its proxy and parser layers raise
        reason = redact(explain(error), secret)
        body = bytes(error.response.body) if isinstance(error, InvalidStatus) else b""

    if not (connection and (reply := _refusal(connection.handshake_reply, body))):
        raise NotSentError(reason)
    failure = read_failure(context.profile, reply, context.clock.now(), secret)
    if failure.meaning in ("unknown", "retry", "overload") and not failure.is_limit:
        raise NotSentError(f"the handshake failed: {failure}")
    retry_at = await context.gate.refused(io, failure)
    raise failure.as_error(context.profile, retry_at)


def _refusal(received: bytes, body: bytes) -> Reply | None:
    """Read from the bytes, since websockets keeps no status of a reply that is cut short."""
    if not (status := re.match(rb"HTTP/1\.[01] ([2-5]\d\d)", received)):
        return None
    lines = re.findall(rb"\n([\w-]+): *([^\r]*)(?=\r)", received.partition(b"\r\n\r\n")[0] + b"\r")
    return Reply(int(status[1]), body, {name.lower(): value for name, value in lines})


async def close_socket(connection: ClientConnection) -> None:
    """Says goodbye, but does not wait long for a peer that is gone."""
    try:
        with suppress(TimeoutError):
            async with asyncio.timeout(1):
                await connection.close()
    finally:
        connection.transport.abort()
