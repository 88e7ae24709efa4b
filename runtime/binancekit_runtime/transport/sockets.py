"""Opens WebSocket connections, for the WebSocket API and for streams alike."""

from __future__ import annotations

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.frames import DATA_OPCODES

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import Socket
from binancekit_runtime.ground.redaction import describe, redact
from binancekit_runtime.ground.waiting import Io
from binancekit_runtime.limits.gate import Ticket
from binancekit_runtime.protocol.replies import NotSentError, Reply, read_failure
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.http import MAX_REPLY_BYTES, USER_AGENT
from binancekit_runtime.transport.network import proxy_for, tls_context

# The share of a connection's lifetime after which its successor opens.
ROLLOVER_SHARE = 0.98
_READ_BYTES = 64 * 1024

# At DEBUG websockets logs every frame and URL, keys included. This logger is outside the tree.
_SILENT = logging.Logger("binancekit.silent", logging.CRITICAL + 1)


class Connection(ClientConnection):
    """With `on_message`, each message goes there as it is parsed, and `recv` gets none.

    That spares a queue and a task switch for each, and the socket is never paused.
    All that the peer sent before `proven_at` has arrived: then the last answered ping left.
    """

    on_message: Callable[[bytes], None] | None = None
    heard_at = 0.0
    proven_at = 0.0
    _fragments: bytearray | None = None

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
        return str(self.protocol.close_exc)

    def abort(self) -> None:
        self.transport.abort()

    def data_received(self, data: bytes) -> None:
        self.heard_at = time.time()
        super().data_received(data)

    def process_event(self, event: Any) -> None:
        if self.on_message is None or self.response is None or event.opcode not in DATA_OPCODES:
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

    def create_connection(*arguments: Any, **keywords: Any) -> Connection:
        connection = Connection(*arguments, **keywords)
        connection.on_message = on_message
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
    except InvalidStatus as refusal:
        response = refusal.response
    except ImportError as error:
        raise InvalidRequestError(f"The proxy cannot be used. {describe(error)}") from None
    except Exception as error:
        raise NotSentError(redact(describe(error), secret)) from None

    headers = {
        name.lower().encode(): value.encode() for name, value in response.headers.raw_items()
    }
    reply = Reply(response.status_code, bytes(response.body), headers)
    failure = read_failure(context.profile, reply, context.clock.now(), secret)
    if failure.meaning in ("unknown", "retry", "overload"):
        raise NotSentError(f"the handshake failed: {failure}")
    retry_at = await context.gate.refused(io, failure)
    raise failure.as_error(context.profile, retry_at)


async def close_socket(connection: ClientConnection) -> None:
    """Says goodbye, but does not wait long for a peer that is gone."""
    try:
        with suppress(TimeoutError):
            async with asyncio.timeout(1):
                await connection.close()
    finally:
        connection.transport.abort()
