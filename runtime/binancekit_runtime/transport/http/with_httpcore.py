"""HTTP through httpcore, the layer under httpx, which lets us watch each connection's bytes.

Its pools only make the connections: lending them is costly, and more so as requests in flight grow.
"""

from __future__ import annotations

import logging
from collections.abc import Callable
from importlib import import_module
from typing import Any, Generic, TypeVar
from urllib.parse import unquote, urlsplit

import httpcore

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.ground.redaction import redact_record
from binancekit_runtime.transport.channel import Attempt
from binancekit_runtime.transport.http import KEEP_ALIVE_SECONDS, MAX_IDLE, USER_AGENT
from binancekit_runtime.transport.network import proxy_for, tls_context

_USUAL_HEADERS = ((b"User-Agent", USER_AGENT.encode()), (b"Accept-Encoding", b"gzip"))

# At DEBUG httpcore logs a SOCKS login, and reply headers, which can repeat a signed query.
for _name in ("httpcore.http11", "httpcore.socks"):
    logging.getLogger(_name).addFilter(redact_record)


class Lane:
    """One connection, and the attempt that uses it. Its kinds are httpcore's network backends."""

    attempt: Attempt
    verb: bytes
    is_idle = False
    connection: httpcore.ConnectionInterface | httpcore.AsyncConnectionInterface

    def __init__(self, origin: httpcore.Origin, pool_options: dict[str, Any]) -> None:
        self.hang_up: Callable[[], None] = lambda: None

    def note_write(self, data: bytes) -> None:
        """What is said to a proxy before the request does not count."""
        if self.attempt.sent_at is None and data.startswith(self.verb):
            self.attempt.begin_writing()

    def has_surplus(self) -> bool:
        """Bytes that came behind the reply would be read as the next request's. httpcore has no
        public way to ask: its parser lies under one wrapper, or two behind a proxy."""
        inner: Any = self.connection
        while wrapped := getattr(inner, "_connection", None):
            inner = wrapped
        parser = getattr(inner, "_h11_state", None)
        return bool(parser and parser.trailing_data[0])


_Lane = TypeVar("_Lane", bound=Lane)


class Lanes(Generic[_Lane]):
    def __init__(self, kind: type[_Lane], base: str, proxy: str | None) -> None:
        url = httpcore.URL(base)
        self._kind = kind
        self._url = url
        self._prefix = url.target.rstrip(b"/")
        self._headers = [(b"Host", urlsplit(base).netloc.encode()), *_USUAL_HEADERS]
        self._idle: list[_Lane] = []
        self._closed = False
        self._network_errors: tuple[type[Exception], ...] = (
            httpcore.NetworkError,
            httpcore.TimeoutException,
            httpcore.ProtocolError,
            httpcore.ProxyError,
        )
        self._pool_options = {
            "ssl_context": tls_context(base),
            "proxy": self._through(proxy_for(base, proxy)),
            "keepalive_expiry": KEEP_ALIVE_SECONDS,
        }

    async def close(self) -> None:
        self._closed = True
        self._drop_idle()

    def _through(self, proxy: str | None) -> httpcore.Proxy | None:
        if proxy is None:
            return None
        parts = urlsplit(proxy)
        if parts.scheme.startswith("socks4"):
            raise InvalidRequestError("The proxy cannot be used: REST needs SOCKS5, not SOCKS4.")
        if parts.scheme.startswith("socks"):
            try:
                self._network_errors += (import_module("socksio").SOCKSError,)
            except ImportError:
                raise InvalidRequestError("A SOCKS proxy needs the package socksio.") from None
        login = unquote(parts.username or "").encode(), unquote(parts.password or "").encode()
        return httpcore.Proxy(
            f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}",
            auth=login if any(login) else None,
            ssl_context=tls_context(proxy) if parts.scheme == "https" else None,
        )

    def _begin(
        self, verb: str, target: str, headers: dict[str, str], attempt: Attempt
    ) -> tuple[_Lane, httpcore.Request]:
        lines = self._headers + [(name.encode(), value.encode()) for name, value in headers.items()]
        if verb != "GET":
            lines.append((b"Content-Length", b"0"))
        url, path = self._url, self._prefix + target.encode()
        request = httpcore.Request(
            verb, httpcore.URL(scheme=url.scheme, host=url.host, port=url.port, target=path)
        )
        request.headers = lines  # h11 checks them, so httpcore need not
        lane = self._take_idle() or self._kind(url.origin, self._pool_options)
        lane.attempt, lane.verb, lane.is_idle = attempt, request.method + b" ", False
        return lane, request

    def _take_idle(self) -> _Lane | None:
        """To httpcore a connection has also expired if anything, such as its end, can be read."""
        while True:
            try:
                lane = self._idle.pop()  # another thread may take the last one first
            except IndexError:
                return None
            if not lane.connection.has_expired():
                return lane
            lane.hang_up()

    def _keep(self, lane: _Lane) -> None:
        is_spent = lane.connection.is_closed() or lane.has_surplus()
        if self._closed or is_spent or len(self._idle) >= MAX_IDLE:
            lane.hang_up()
        else:
            lane.is_idle = True
            self._idle.append(lane)

    def _give_up(self, lane: _Lane, error: BaseException) -> None:
        lane.hang_up()
        if isinstance(error, Exception):
            self._drop_idle()

    def _drop_idle(self) -> None:
        while True:
            try:
                lane = self._idle.pop()  # another thread may take the last one first
            except IndexError:
                return
            lane.hang_up()
