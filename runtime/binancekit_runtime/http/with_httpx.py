"""HTTP through httpx's transports.

Its client layer is left out: it doubles the cost of a request and logs signed URLs. Each transport
holds one connection, since the shared pool slows down sharply as requests in flight grow.
"""

from __future__ import annotations

import asyncio
import logging
import time
from collections.abc import Callable
from typing import Generic, TypeVar

import httpx

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.http import CONNECT_SHARE, KEEP_ALIVE_SECONDS, MAX_REPLY_BYTES, USER_AGENT
from binancekit_runtime.network import proxy_for, tls_context
from binancekit_runtime.redaction import describe, redact_record
from binancekit_runtime.replies import NoReplyError, NotSentError, Reply

_Transport = TypeVar("_Transport", httpx.HTTPTransport, httpx.AsyncHTTPTransport)

_ONE_CONNECTION = httpx.Limits(max_connections=1, keepalive_expiry=KEEP_ALIVE_SECONDS)
_NEVER_LEFT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError, httpx.PoolTimeout)
_MAX_IDLE = 128

# At DEBUG httpcore logs reply headers, and a redirect's Location can repeat a signed query.
logging.getLogger("httpcore.http11").addFilter(redact_record)


class _Connections(Generic[_Transport]):
    def __init__(self, kind: Callable[..., _Transport], base: str, proxy: str | None) -> None:
        self._kind: Callable[..., _Transport] = kind
        self._base = base
        self._url = httpx.URL(base)
        self._prefix = self._url.raw_path.rstrip(b"/")
        self._proxy = proxy_for(base, proxy)
        self._tls = tls_context(base)
        self._headers = {
            "Host": self._url.netloc.decode(),
            "User-Agent": USER_AGENT,
            "Accept-Encoding": "gzip",
        }
        self._idle: list[_Transport] = []
        self._closed = False

    def _lease(self) -> _Transport:
        try:
            return self._idle.pop()
        except IndexError:
            pass
        try:
            return self._kind(verify=self._tls, proxy=self._proxy, limits=_ONE_CONNECTION)
        except (ImportError, ValueError) as error:
            raise InvalidRequestError(f"The proxy cannot be used. {describe(error)}") from None

    def _keep(self, transport: _Transport) -> bool:
        if self._closed or len(self._idle) >= _MAX_IDLE:
            return False
        self._idle.append(transport)
        return True

    def _request(
        self, verb: str, target: str, headers: dict[str, str], timeouts: dict[str, float]
    ) -> httpx.Request:
        headers = self._headers | headers
        if verb != "GET":
            headers["Content-Length"] = "0"
        extensions: dict[str, object] = {"timeout": timeouts}
        if self._proxy:  # httpcore would put the `target` extension into CONNECT as well
            url = httpx.URL(self._base + target)
        else:
            url, extensions["target"] = self._url, self._prefix + target.encode()
        return httpx.Request(
            verb, url, headers=headers, stream=httpx.ByteStream(b""), extensions=extensions
        )


class BlockingHttpx(_Connections[httpx.HTTPTransport]):
    """Its coroutines block instead of suspending, so they run without an event loop."""

    def __init__(self, base: str, proxy: str | None) -> None:
        super().__init__(httpx.HTTPTransport, base, proxy)

    async def send(self, verb: str, target: str, headers: dict[str, str], timeout: float) -> Reply:
        deadline = time.monotonic() + timeout
        timeouts = {"connect": timeout, "write": timeout, "read": timeout}
        request = self._request(verb, target, headers, timeouts)
        transport = self._lease()
        try:
            response = transport.handle_request(request)
            try:
                body = bytearray()
                for chunk in response.iter_bytes():
                    _add(body, chunk)
                    if time.monotonic() > deadline and not _is_whole(response):
                        raise TimeoutError
            finally:
                response.close()
        except Exception as error:
            failure = _failure(error)
        else:
            return _reply(response, body)
        finally:
            if not self._keep(transport):
                transport.close()
        raise failure

    async def close(self) -> None:
        self._closed = True
        while self._idle:
            self._idle.pop().close()


class AsyncHttpx(_Connections[httpx.AsyncHTTPTransport]):
    def __init__(self, base: str, proxy: str | None) -> None:
        super().__init__(httpx.AsyncHTTPTransport, base, proxy)

    async def send(self, verb: str, target: str, headers: dict[str, str], timeout: float) -> Reply:
        request = self._request(verb, target, headers, {"connect": timeout * CONNECT_SHARE})
        transport = self._lease()
        try:
            async with asyncio.timeout(timeout):
                response = await transport.handle_async_request(request)
                try:
                    body = bytearray()
                    async for chunk in response.aiter_bytes():
                        _add(body, chunk)
                finally:
                    await response.aclose()
        except BaseException as error:
            await transport.aclose()  # it may have been interrupted in any state
            if not isinstance(error, Exception):
                raise
            failure = _failure(error)
        else:
            if not self._keep(transport):
                await transport.aclose()
            return _reply(response, body)
        raise failure

    async def close(self) -> None:
        self._closed = True
        while self._idle:
            await self._idle.pop().aclose()


def _add(body: bytearray, chunk: bytes) -> None:
    body += chunk
    if len(body) > MAX_REPLY_BYTES:
        raise OverflowError(f"the reply is past {MAX_REPLY_BYTES} bytes")


def _is_whole(response: httpx.Response) -> bool:
    return [str(response.num_bytes_downloaded)] == response.headers.get_list("content-length")


def _reply(response: httpx.Response, body: bytearray) -> Reply:
    headers = {name.lower(): value for name, value in response.headers.raw}
    return Reply(response.status_code, bytes(body), headers)


def _failure(error: Exception) -> Exception:
    """Raised outside the `except`, so that the library's error and its request are not kept."""
    return (NotSentError if isinstance(error, _NEVER_LEFT) else NoReplyError)(describe(error))
