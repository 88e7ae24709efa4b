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
import sniffio

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.ground.forks import tell_after_fork
from binancekit_runtime.ground.redaction import describe, redact_record
from binancekit_runtime.protocol.replies import NoReplyError, NotSentError, Reply
from binancekit_runtime.transport.http import CONNECT_SHARE, KEEP_ALIVE_SECONDS, USER_AGENT
from binancekit_runtime.transport.http.gatherer import Gatherer
from binancekit_runtime.transport.network import proxy_for, tls_context

_Transport = TypeVar("_Transport", httpx.HTTPTransport, httpx.AsyncHTTPTransport)

_ONE_CONNECTION = httpx.Limits(max_connections=1, keepalive_expiry=KEEP_ALIVE_SECONDS)
_NEVER_LEFT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError, httpx.PoolTimeout)
_MAX_IDLE = 128
_USUAL_HEADERS = ((b"User-Agent", USER_AGENT.encode()), (b"Accept-Encoding", b"gzip"))
_NO_BODY = httpx.ByteStream(b"")

# At DEBUG httpcore logs reply headers, and a redirect's Location can repeat a signed query.
logging.getLogger("httpcore.http11").addFilter(redact_record)


class _Connections(Generic[_Transport]):
    def __init__(self, kind: Callable[..., _Transport], base: str, proxy: str | None) -> None:
        self._kind: Callable[..., _Transport] = kind
        self._base = base
        self._url = httpx.URL(base)
        self._host = self._url.netloc
        self._prefix = self._url.raw_path.rstrip(b"/")
        self._proxy = proxy_for(base, proxy)
        self._tls = tls_context(base)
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
        lines = [(b"Host", self._host), *_USUAL_HEADERS]
        lines += [(name.encode(), value.encode()) for name, value in headers.items()]
        if verb != "GET":
            lines.append((b"Content-Length", b"0"))
        extensions: dict[str, object] = {"timeout": timeouts}
        if self._proxy:  # httpcore would put the `target` extension into CONNECT as well
            url = httpx.URL(self._base + target)
        else:
            url, extensions["target"] = self._url, self._prefix + target.encode()
        return httpx.Request(verb, url, headers=lines, stream=_NO_BODY, extensions=extensions)


class BlockingHttpx(_Connections[httpx.HTTPTransport]):
    """Its coroutines block instead of suspending, so they run without an event loop."""

    def __init__(self, base: str, proxy: str | None) -> None:
        super().__init__(httpx.HTTPTransport, base, proxy)
        tell_after_fork(self)

    def after_fork(self) -> None:
        """Processes that shared a connection would read each other's replies."""
        self._close_idle()

    async def send(self, verb: str, target: str, headers: dict[str, str], timeout: float) -> Reply:
        deadline = time.monotonic() + timeout
        timeouts = {"connect": timeout, "write": timeout, "read": timeout}
        request = self._request(verb, target, headers, timeouts)
        transport = self._lease()
        try:
            response = transport.handle_request(request)
            stream = response.stream
            assert isinstance(stream, httpx.SyncByteStream)
            try:
                body = Gatherer(response.status_code, response.headers.raw)
                for chunk in stream:
                    body.add(chunk)
                    if time.monotonic() > deadline and not body.is_whole:
                        raise TimeoutError
                reply = body.reply()
            finally:
                stream.close()
        except Exception as error:
            failure = _failure(error)
        else:
            return reply
        finally:
            if not self._keep(transport):
                transport.close()
        raise failure

    async def close(self) -> None:
        self._closed = True
        self._close_idle()

    def _close_idle(self) -> None:
        while self._idle:
            self._idle.pop().close()


class AsyncHttpx(_Connections[httpx.AsyncHTTPTransport]):
    def __init__(self, base: str, proxy: str | None) -> None:
        super().__init__(httpx.AsyncHTTPTransport, base, proxy)

    async def send(self, verb: str, target: str, headers: dict[str, str], timeout: float) -> Reply:
        request = self._request(verb, target, headers, {"connect": timeout * CONNECT_SHARE})
        transport = self._lease()
        # httpcore and anyio ask a dozen times a request which library runs; this answers at once.
        told = sniffio.current_async_library_cvar.set("asyncio")
        try:
            async with asyncio.timeout(timeout):
                response = await transport.handle_async_request(request)
                stream = response.stream
                assert isinstance(stream, httpx.AsyncByteStream)
                try:
                    body = Gatherer(response.status_code, response.headers.raw)
                    async for chunk in stream:
                        body.add(chunk)
                    reply = body.reply()
                finally:
                    await stream.aclose()
        except BaseException as error:
            await transport.aclose()  # it may have been interrupted in any state
            if not isinstance(error, Exception):
                raise
            failure = _failure(error)
        else:
            if not self._keep(transport):
                await transport.aclose()
            return reply
        finally:
            sniffio.current_async_library_cvar.reset(told)
        raise failure

    async def close(self) -> None:
        self._closed = True
        while self._idle:
            await self._idle.pop().aclose()


def _failure(error: Exception) -> Exception:
    """Raised outside the `except`, so that the library's error and its request are not kept."""
    return (NotSentError if isinstance(error, _NEVER_LEFT) else NoReplyError)(describe(error))
