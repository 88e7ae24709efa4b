"""HTTP through aiohttp, with its resending, redirects and URL re-quoting off."""

from __future__ import annotations

import asyncio
from contextvars import ContextVar
from typing import Any
from weakref import WeakKeyDictionary

import aiohttp
from aiohttp.connector import Connection
from aiohttp.http import HttpProcessingError
from yarl import URL

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.protocol.replies import Reply
from binancekit_runtime.transport.channel import Attempt
from binancekit_runtime.transport.http import KEEP_ALIVE_SECONDS, USER_AGENT
from binancekit_runtime.transport.http.gatherer import Gatherer
from binancekit_runtime.transport.network import explain, has_unread, proxy_for, tls_context

_attempt: ContextVar[Attempt] = ContextVar("attempt")


class _Connector(aiohttp.TCPConnector):
    """aiohttp writes a request as soon as it is handed a connection."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.failures = 0
        self._failures_at_last_use: WeakKeyDictionary[Any, int] = WeakKeyDictionary()

    async def connect(self, *arguments: Any, **keywords: Any) -> Connection:
        while True:
            connection = await super().connect(*arguments, **keywords)
            transport, kept = (
                connection.transport,
                self._failures_at_last_use.get(connection.protocol),
            )
            try:
                if transport is None or transport.is_closing():
                    raise _attempt.get().failure("the connection was lost")
                descriptor = transport.get_extra_info("socket").fileno()
                if kept is None or (kept == self.failures and not has_unread(descriptor)):
                    self._failures_at_last_use[connection.protocol] = self.failures
                    _attempt.get().begin_writing()
                    return connection
            except BaseException:
                connection.close()
                raise
            transport.abort()
            connection.close()


class Aiohttp:
    def __init__(self, base: str, proxy: str | None) -> None:
        self._base = base
        self._proxy = proxy_for(base, proxy)
        if self._proxy and self._proxy.startswith("socks"):
            raise InvalidRequestError('A SOCKS proxy needs http="httpx".')
        self._connector = _Connector(
            limit=0, ssl=tls_context(base), keepalive_timeout=KEEP_ALIVE_SECONDS
        )
        self._session = aiohttp.ClientSession(
            connector=self._connector,
            timeout=aiohttp.ClientTimeout(),
            auto_decompress=False,
            cookie_jar=aiohttp.DummyCookieJar(),
            headers={"User-Agent": USER_AGENT, "Accept-Encoding": "gzip"},
            skip_auto_headers=("Accept", "Content-Type"),
        )
        # aiohttp resends PUT and DELETE after a dropped connection, and has no public switch.
        if not hasattr(self._session, "_retry_connection"):
            raise InvalidRequestError('This aiohttp may resend requests: use http="httpx".')
        self._session._retry_connection = False

    async def send(
        self, verb: str, target: str, headers: dict[str, str], attempt: Attempt
    ) -> Reply:
        if self._session.closed:
            raise attempt.failure("the client was closed")
        url, timer = URL(self._base + target, encoded=True), asyncio.timeout(attempt.time_left())
        _attempt.set(attempt)
        try:
            async with (
                timer,
                self._session.request(
                    verb, url, headers=headers, allow_redirects=False, proxy=self._proxy
                ) as response,
            ):
                body = Gatherer(attempt, response.status, response.raw_headers, timer)
                while chunk := await response.content.readany():
                    body.add(chunk)
                return body.reply()
        except (aiohttp.ClientError, HttpProcessingError, OSError) as error:
            self._connector.failures += 1
            raise attempt.failure("" if timer.expired() else explain(error)) from None

    async def close(self) -> None:
        await self._session.close()
