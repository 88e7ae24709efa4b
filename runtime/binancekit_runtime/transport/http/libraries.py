"""Loads an HTTP library when a client first needs it."""

from __future__ import annotations

from contextlib import suppress
from typing import Literal, TypeAlias

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.transport.http import HttpTransport

HttpLibrary: TypeAlias = Literal["blocking httpx", "auto", "httpx", "aiohttp"]


def open_http(library: HttpLibrary, base: str, proxy: str | None) -> HttpTransport:
    if library == "auto":
        from binancekit_runtime.transport.network import is_socks, proxy_for  # it loads ssl

        if not is_socks(proxy_for(base, proxy)):
            with suppress(ImportError, InvalidRequestError):  # absent, or a version we do not know
                return open_http("aiohttp", base, proxy)
        library = "httpx"
    if library == "aiohttp":
        from binancekit_runtime.transport.http.with_aiohttp import Aiohttp

        return Aiohttp(base, proxy)
    if library == "httpx":
        from binancekit_runtime.transport.http.httpcore_on_loop import AsyncHttpcore

        return AsyncHttpcore(base, proxy)
    from binancekit_runtime.transport.http.httpcore_blocking import BlockingHttpcore

    return BlockingHttpcore(base, proxy)
