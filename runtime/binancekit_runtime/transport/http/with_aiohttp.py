"""HTTP through aiohttp's connector and parser, without its session.

The request is written here, so nothing can resend it, follow a redirect or quote it anew.
"""

from __future__ import annotations

import asyncio
import re
import time
from base64 import b64encode
from contextlib import suppress
from urllib.parse import unquote, urlsplit

import aiohttp
from aiohttp.connector import Connection
from aiohttp.http import HttpProcessingError
from yarl import URL

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.protocol.replies import Reply
from binancekit_runtime.transport.channel import Attempt
from binancekit_runtime.transport.http import KEEP_ALIVE_SECONDS, MAX_IDLE, USER_AGENT
from binancekit_runtime.transport.http.gatherer import Gatherer
from binancekit_runtime.transport.http.timer import Timer
from binancekit_runtime.transport.network import (
    explain,
    is_socks,
    proxy_for,
    tls_context,
    unread_check,
)

_NETWORK_ERRORS = (aiohttp.ClientError, aiohttp.EofStream, HttpProcessingError, OSError)


def _login(proxy: str) -> dict[str, str]:
    """In UTF-8, as on httpx. aiohttp would send Latin-1, or raise an error that shows it."""
    parts = urlsplit(proxy)
    if not (parts.username or parts.password):
        return {}
    secret = unquote(f"{parts.username}:{parts.password or ''}").encode()
    return {"Proxy-Authorization": f"Basic {b64encode(secret).decode()}"}


class _Lane:
    """One connection, which serves one attempt at a time."""

    def __init__(self, connection: Connection, timer: Timer) -> None:
        self.timer = timer
        self.idle_since = 0.0
        self._connection = connection
        if connection.protocol is None or connection.transport is None or connection.closed:
            connection.close()
            raise ConnectionError("the connection was lost")
        self.protocol, self.transport = connection.protocol, connection.transport
        self.protocol.set_response_params(read_until_eof=True, auto_decompress=False)
        self._look_for_unread = unread_check(self.transport.get_extra_info("socket").fileno())

    def is_usable(self) -> bool:
        return not (
            self.protocol.should_close
            or self.transport.is_closing()
            or time.monotonic() > self.idle_since + KEEP_ALIVE_SECONDS
            or self._look_for_unread()
        )

    def hang_up(self) -> None:
        self.transport.abort()
        self._connection.close()


class Aiohttp:
    def __init__(self, base: str, proxy: str | None) -> None:
        proxy = proxy_for(base, proxy)
        if is_socks(proxy):
            raise InvalidRequestError('A SOCKS proxy needs http="httpx".')
        if not re.match(r"3\.(1[1-9]|[2-9]\d)", aiohttp.__version__):
            raise InvalidRequestError('http="aiohttp" needs the version in binancekit[aiohttp].')
        self._url, self._proxy = URL(base), URL(proxy).with_user(None) if proxy else None
        self._login = _login(proxy) if proxy else {}
        secured = proxy if proxy and proxy.startswith("https") else base  # one context serves both
        self._connector = aiohttp.TCPConnector(limit=0, ssl=tls_context(secured))
        self._idle: list[_Lane] = []
        parts = urlsplit(base)
        self._prefix = parts.path.rstrip("/")
        self._usual = (
            f"Host: {parts.netloc}\r\nUser-Agent: {USER_AGENT}\r\nAccept-Encoding: gzip\r\n"
        )
        if proxy and parts.scheme == "http":  # there is no tunnel: the proxy reads each request
            self._prefix = base.rstrip("/")
            self._usual += "".join(f"{name}: {value}\r\n" for name, value in self._login.items())

    async def send(
        self, verb: str, target: str, headers: dict[str, str], attempt: Attempt
    ) -> Reply:
        request = f"{verb} {self._prefix}{target} HTTP/1.1\r\n{self._usual}"
        for name, value in headers.items():
            request += f"{name}: {value}\r\n"
        request += "\r\n" if verb == "GET" else "Content-Length: 0\r\n\r\n"
        lane = self._take_idle()
        timer = lane.timer if lane else Timer()
        try:
            with timer.watch(attempt):
                lane = lane or await self._connect(timer)
                attempt.begin_writing()
                lane.transport.write(request.encode())
                head, content = await lane.protocol.read()
                while head.code < 200:
                    head, content = await lane.protocol.read()
                body = Gatherer(attempt, head.code, head.raw_headers, timer)
                while not content.at_eof():
                    body.add(await content.readany())
            reply = body.reply()
        except BaseException as error:
            if lane:
                lane.hang_up()
            if not isinstance(error, _NETWORK_ERRORS):
                raise
            self._drop_idle()
            raise attempt.failure("" if timer.expired else explain(error)) from None
        if self._connector.closed or len(self._idle) >= MAX_IDLE:
            lane.hang_up()
        else:
            lane.idle_since = time.monotonic()
            self._idle.append(lane)
        return reply

    async def close(self) -> None:
        self._drop_idle()
        await self._connector.close()

    async def _connect(self, timer: Timer) -> _Lane:
        if self._connector.closed:
            raise ConnectionError("the client was closed")
        loop = asyncio.get_running_loop()
        route = aiohttp.ClientRequest(
            "GET", self._url, loop=loop, proxy=self._proxy, proxy_headers=dict(self._login) or None
        )
        return _Lane(await self._connector.connect(route, [], aiohttp.ClientTimeout()), timer)

    def _take_idle(self) -> _Lane | None:
        while self._idle:
            if (lane := self._idle.pop()).is_usable():
                return lane
            lane.hang_up()
        return None

    def _drop_idle(self) -> None:
        while self._idle:
            self._idle.pop().hang_up()

    def __del__(self) -> None:
        """A client that was never closed ends as quietly on aiohttp as on httpx."""
        with suppress(AttributeError, RuntimeError):  # it was refused, or its loop has closed
            self._drop_idle()
