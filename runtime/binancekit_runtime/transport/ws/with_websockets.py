"""A connection through websockets, which hands over each frame as it parses it."""

from __future__ import annotations

import logging
import time
from functools import partial
from typing import Any

from websockets.asyncio.client import ClientConnection, connect
from websockets.frames import CloseCode, Frame, Opcode
from websockets.protocol import State

from binancekit_runtime.ground.redaction import SILENT
from binancekit_runtime.transport.http import MAX_REPLY_BYTES, USER_AGENT
from binancekit_runtime.transport.network import tls_context
from binancekit_runtime.transport.ws.connection import BYTES_A_TURN, Connection


def _is_worth_logging(record: logging.LogRecord) -> bool:
    """When a proxy hangs up, websockets ends its reader twice. The caller gets the real error."""
    error = record.exc_info and record.exc_info[1]
    return not (type(error) is EOFError and error.args == ("stream ended",))


logging.getLogger("asyncio").addFilter(_is_worth_logging)


class WebsocketsConnection(Connection):
    socket: _Socket

    async def dial(self, url: str, proxy: str | None) -> None:
        to_proxy: dict[str, Any] = {}
        if proxy and proxy.lower().startswith("https:"):
            to_proxy["proxy_ssl"] = tls_context(proxy)  # or the system's roots would be used
        await _ConnectWithoutRedirects(
            url,
            create_connection=partial(_Socket, self),  # type: ignore[arg-type]
            ssl=tls_context(url) if url.startswith("wss") else None,
            proxy=proxy,
            open_timeout=None,
            ping_interval=None,
            compression=None,
            max_size=MAX_REPLY_BYTES,
            user_agent_header=USER_AGENT,
            logger=SILENT,
            **to_proxy,
        )

    def write_frame(self, opcode: int, payload: bytes) -> None:
        self.socket.protocol.send_frame(Frame(Opcode(opcode), payload))
        self._flush()

    def write_goodbye(self) -> None:
        if self.socket.protocol.state is State.OPEN:
            self.socket.protocol.send_close(CloseCode.NORMAL_CLOSURE)
            self._flush()

    @property
    def is_open(self) -> bool:
        """websockets notes a goodbye ahead of the frames that came with it."""
        return super().is_open and self.socket.protocol.state is State.OPEN

    def _flush(self) -> None:
        for data in self.socket.protocol.data_to_send():
            self.socket.transport.write(data)


class _Socket(ClientConnection):
    _is_made = False

    def __init__(self, owner: WebsocketsConnection, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self._owner, owner.socket = owner, self

    def connection_made(self, transport: Any) -> None:
        super().connection_made(transport)
        self._is_made = True
        if hasattr(transport, "max_size"):
            # asyncio allocates this much for every read, and its default costs a system call.
            transport.max_size = BYTES_A_TURN

    def data_received(self, data: bytes) -> None:
        owner = self._owner
        owner.heard_at = time.time()
        # websockets keeps no status of a reply that is cut short.
        if self.response is None and len(owner.refusal) < BYTES_A_TURN:
            owner.refusal += data
        super().data_received(data)
        if self.protocol.parser_exc and self.response:
            owner.abort(f"a frame could not be read: {self.protocol.parser_exc}")

    def process_event(self, event: Any) -> None:
        if self.response is not None:
            self._owner.take_frame(event.opcode, event.fin, event.data)
            return
        super().process_event(event)
        if not self.protocol.handshake_exc:
            self._owner.take_transport(self.transport)

    def connection_lost(self, exc: Exception | None) -> None:
        if self._is_made:  # a TLS handshake in a proxy's tunnel can end before that
            super().connection_lost(exc)
        self._owner.take_end()


class _ConnectWithoutRedirects(connect):
    def process_redirect(self, exc: Exception) -> Exception:
        return exc
