"""Loads an HTTP library when a client first needs it."""

from __future__ import annotations

from typing import Literal, TypeAlias

from binancekit_runtime.transport.http import HttpTransport

HttpLibrary: TypeAlias = Literal["blocking httpx", "httpx", "aiohttp"]


def open_http(library: HttpLibrary, base: str, proxy: str | None) -> HttpTransport:
    if library == "aiohttp":
        from binancekit_runtime.transport.http.with_aiohttp import Aiohttp

        return Aiohttp(base, proxy)
    if library == "httpx":
        from binancekit_runtime.transport.http.httpcore_on_loop import AsyncHttpcore

        return AsyncHttpcore(base, proxy)
    from binancekit_runtime.transport.http.httpcore_blocking import BlockingHttpcore

    return BlockingHttpcore(base, proxy)
