"""HTTP through aiohttp, with its resending, redirects and URL re-quoting off."""

from __future__ import annotations

import aiohttp
from yarl import URL

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.ground.redaction import describe
from binancekit_runtime.protocol.replies import NoReplyError, NotSentError, Reply
from binancekit_runtime.transport.http import CONNECT_SHARE, KEEP_ALIVE_SECONDS, USER_AGENT
from binancekit_runtime.transport.http.gatherer import Gatherer
from binancekit_runtime.transport.network import proxy_for, tls_context

_NEVER_LEFT = (
    aiohttp.ClientConnectorError,
    aiohttp.ConnectionTimeoutError,
    aiohttp.ClientHttpProxyError,
)


class Aiohttp:
    def __init__(self, base: str, proxy: str | None) -> None:
        self._base = base
        self._proxy = proxy_for(base, proxy)
        if self._proxy and self._proxy.startswith("socks"):
            raise InvalidRequestError('A SOCKS proxy needs http="httpx".')
        self._session = aiohttp.ClientSession(
            connector=aiohttp.TCPConnector(
                limit=0, ssl=tls_context(base), keepalive_timeout=KEEP_ALIVE_SECONDS
            ),
            auto_decompress=False,
            cookie_jar=aiohttp.DummyCookieJar(),
            headers={"User-Agent": USER_AGENT, "Accept-Encoding": "gzip"},
            skip_auto_headers=("Accept", "Content-Type"),
        )
        # aiohttp resends PUT and DELETE after a dropped connection, and has no public switch.
        if not hasattr(self._session, "_retry_connection"):
            raise InvalidRequestError('This aiohttp may resend requests: use http="httpx".')
        self._session._retry_connection = False

    async def send(self, verb: str, target: str, headers: dict[str, str], timeout: float) -> Reply:
        try:
            async with self._session.request(
                verb,
                URL(self._base + target, encoded=True),
                headers=headers,
                allow_redirects=False,
                proxy=self._proxy,
                timeout=aiohttp.ClientTimeout(total=timeout, connect=timeout * CONNECT_SHARE),
            ) as response:
                body = Gatherer(response.status, response.raw_headers)
                while chunk := await response.content.readany():
                    body.add(chunk)
                return body.reply()
        except Exception as error:
            kind = NotSentError if isinstance(error, _NEVER_LEFT) else NoReplyError
            failure = kind(describe(error))
        raise failure

    async def close(self) -> None:
        await self._session.close()
