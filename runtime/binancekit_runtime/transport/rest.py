"""The REST channel: stamps and signs a call, and hands it to the HTTP transport."""

from __future__ import annotations

import math
import time
from collections.abc import Awaitable

from binancekit_runtime.environment import url_of
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.replies import Reply
from binancekit_runtime.protocol.signing import rest_query, stamped
from binancekit_runtime.transport.channel import Attempt
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.http import HttpTransport
from binancekit_runtime.transport.http.libraries import HttpLibrary, open_http


class RestChannel:
    def __init__(self, context: Context, library: HttpLibrary) -> None:
        self._context = context
        self._library = library
        self._http: HttpTransport | None = None
        self.used_at = -math.inf  # on the monotonic clock

    @property
    def is_open(self) -> bool:
        return self._http is not None

    async def open(self, patience: float, timeout: float) -> float:
        """Touches no network, so of two threads that race here one may simply lose."""
        base = url_of(self._context.environment, "rest")
        http = open_http(self._library, base, self._context.proxy)
        self._http = self._http or http
        return 0.0

    def send(self, call: Call, attempt: Attempt) -> Awaitable[Reply]:
        context, signing = self._context, self._context.profile.signing
        headers = {}
        if call.credentials:
            headers[signing.key_header] = call.credentials.api_key
        if context.microseconds and signing.time_unit_header:
            headers[signing.time_unit_header] = "MICROSECOND"
        verb, _, path = call.operation.wire.partition(" ")
        query = rest_query(call, stamped(call, context.timestamp(), context.recv_window))
        assert self._http
        self.used_at = time.monotonic()
        return self._http.send(verb, f"{path}?{query}" if query else path, headers, attempt)

    async def close(self) -> None:
        if self._http:
            await self._http.close()
