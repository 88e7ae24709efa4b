"""A connection through picows' core, which parses frames and leaves the rest to its user."""

from __future__ import annotations

import logging
import socket
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from time import time
from typing import Any

from picows import WSCloseCode, WSHandshakeError, WSListener, WSTransport, ws_connect

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.ground.redaction import SILENT, describe
from binancekit_runtime.transport.http import MAX_REPLY_BYTES, USER_AGENT
from binancekit_runtime.transport.network import tls_context
from binancekit_runtime.transport.ws.connection import BYTES_A_TURN, TEXT, Connection

_OtherFrame = tuple[int, bool, bytes]  # than a whole text, which is just its bytes
_FRAME_OVERHEAD = 16  # so that empty frames, too, use up a turn

# aiofastnet, which picows runs on, raises a TLS handshake that is cut, and also tells the loop of
# it, with a class in place of the exception. Logging that fails, all over standard error.
logging.getLogger("asyncio").addFilter(
    lambda record: not (record.exc_info and record.exc_info[1] is ConnectionResetError)  # type: ignore[comparison-overlap]
)


class PicowsConnection(Connection, WSListener):
    """picows reads without bound, so frames past a turn's share are held, and reading pauses."""

    _socket: socket.socket | None = None
    _frames: WSTransport

    def __init__(self, timeout: float, on_message: Callable[[bytes], None] | None) -> None:
        super().__init__(timeout, on_message)
        self._held: deque[bytes | _OtherFrame] = deque()
        self._allowance = BYTES_A_TURN
        self._is_given_up = False

    async def dial(self, url: str, proxy: str | None) -> None:
        scheme, _, rest = (proxy or "").partition("://")
        if scheme == "socks4a":
            raise InvalidRequestError('A socks4a proxy needs sockets="websockets".')
        try:
            await ws_connect(
                lambda: self,
                url,
                ssl_context=tls_context(url) if url.startswith("wss") else None,
                # Its SOCKS5 always leaves names to the proxy, but knows no such scheme.
                proxy=f"socks5://{rest}" if scheme == "socks5h" else proxy,
                proxy_ssl_context=tls_context(proxy) if proxy and scheme == "https" else None,
                socket_factory=self._connect,
                websocket_handshake_timeout=None,
                max_redirects=0,
                max_frame_size=MAX_REPLY_BYTES,
                extra_headers={"User-Agent": USER_AGENT},
                logger_name=SILENT,
            )
        except BaseException as error:
            if isinstance(error, WSHandshakeError):  # it hangs up without waiting for the body
                self.refusal = (error.raw_header or b"") + b"\r\n\r\n" + (error.raw_body or b"")
            if self._socket:  # picows would leave it open
                with suppress(OSError):
                    self._socket.shutdown(socket.SHUT_RDWR)
            raise
        if self._transport is None:
            raise ConnectionError("the connection ended during the handshake")

    async def _connect(self, address: Any) -> socket.socket:
        found = await self._loop.getaddrinfo(address.host, address.port, type=socket.SOCK_STREAM)
        for entry in found[:-1]:
            with suppress(OSError):
                return await self._connect_to(entry[0], entry[4])
        return await self._connect_to(found[-1][0], found[-1][4])

    async def _connect_to(self, family: int, address: Any) -> socket.socket:
        self._socket = plain = socket.socket(family)
        try:
            plain.setblocking(False)
            await self._loop.sock_connect(plain, address)
        except BaseException:
            plain.close()
            raise
        return plain

    def write_frame(self, opcode: int, payload: bytes) -> None:
        self._frames.send(opcode, payload)  # type: ignore[arg-type]

    def write_goodbye(self) -> None:
        self._frames.send_close(WSCloseCode.OK)

    @property
    def is_open(self) -> bool:
        """picows notes a goodbye, or its own after a bad frame, ahead of the frames still held."""
        transport = self._transport
        return not (
            self._why or transport is None or transport.is_closing() or self._frames.close_handshake
        )

    @property
    def has_unread(self) -> bool:
        return not self._why and bool(self._held or self._look_for_unread())

    def abort(self, why: str = "it was given up") -> None:
        self._is_given_up, self._allowance = True, 0
        super().abort(why)

    def on_ws_connected(self, transport: WSTransport) -> None:
        self._frames = transport
        self.take_transport(transport.underlying_transport)

    def on_ws_frame(self, transport: WSTransport, frame: Any) -> None:
        item = payload = frame.get_payload_as_bytes()
        if frame.msg_type != TEXT or not frame.fin:
            item = frame.msg_type, frame.fin, payload
        if self._allowance > 0:
            self._allowance -= len(payload) + _FRAME_OVERHEAD
            self.heard_at = time()
            if item is payload and self._fragments is None:
                self.on_message(payload)
            else:
                self._take_other(item)
        elif self._held or self._start_holding():
            self._held.append(item)

    def on_ws_disconnected(self, transport: WSTransport) -> None:
        # Its future holds any bad frame's error, which asyncio would log as never retrieved.
        self._loop.call_soon(_retrieve_error, transport)
        if not self._held:
            self._end()

    def _take_other(self, item: bytes | _OtherFrame) -> int:
        opcode, is_last, payload = (TEXT, True, item) if isinstance(item, bytes) else item
        self.take_frame(opcode, is_last, payload)
        return len(payload)

    def _start_holding(self) -> bool:
        if not self._is_given_up:
            self._loop.call_soon(self._release)
        return not self._is_given_up

    def _release(self) -> None:
        assert self._transport
        held, left, self.heard_at = self._held, BYTES_A_TURN, time()
        try:
            while held and left > 0 and not self._is_given_up:
                if type(item := held.popleft()) is bytes and self._fragments is None:
                    self.on_message(item)
                    left -= len(item) + _FRAME_OVERHEAD
                else:
                    left -= self._take_other(item) + _FRAME_OVERHEAD
        except Exception as error:
            self.abort(f"a frame could not be taken: {describe(error)}")
        if self._is_given_up:
            held.clear()
        elif held:
            self._loop.call_soon(self._release)
            # Never during a read: aiofastnet would keep the rest of it until more bytes came.
            if not self._transport.is_closing():
                self._transport.pause_reading()
            return
        else:
            self._allowance = left
        if self._frames.is_disconnected:
            self._end()
        elif not self._transport.is_closing():
            self._transport.resume_reading()

    def _end(self) -> None:
        goodbye = self._frames.close_handshake
        sent = goodbye and goodbye.sent
        self.take_end(f"a frame could not be read: {sent.reason or sent.code}" if sent else "")


def _retrieve_error(transport: WSTransport) -> None:
    with suppress(Exception):
        transport.wait_disconnected().send(None)  # it has ended, so nothing is waited for
