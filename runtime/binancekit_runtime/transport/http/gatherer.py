"""Collects the body of a reply, unpacking gzip and refusing what is too large."""

from __future__ import annotations

import time
import zlib
from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING

from binancekit_runtime.protocol.replies import NoReplyError, Reply
from binancekit_runtime.transport.channel import Attempt
from binancekit_runtime.transport.http import MAX_REPLY_BYTES

if TYPE_CHECKING:
    from binancekit_runtime.transport.http.timer import Timer

_PACKINGS = (b"gzip", b"x-gzip", b"deflate")  # only the first is asked for
_BY_ITS_HEADER = zlib.MAX_WBITS | 32
# These say all that matters without a body. Other requests must hear of them before they leave.
_SAYS_STOP = (403, 418, 429, 451)
_SECONDS_FOR_ITS_BODY = 0.5


class Gatherer:
    """`timer` is what holds an async attempt to its deadline."""

    def __init__(
        self,
        attempt: Attempt,
        status: int,
        headers: Iterable[tuple[bytes, bytes]],
        timer: Timer | None = None,
    ) -> None:
        self._reply = Reply(status, b"", {name.lower(): value for name, value in headers})
        self._chunks: list[bytes] = []
        self._size = 0
        if status in _SAYS_STOP:
            attempt.head = self._reply
            attempt.deadline = min(attempt.deadline, time.monotonic() + _SECONDS_FOR_ITS_BODY)
            if timer:
                timer.watch(attempt)

    def add(self, chunk: bytes) -> None:
        self._chunks.append(chunk)
        self._size += len(chunk)
        if self._size > MAX_REPLY_BYTES:
            raise NoReplyError(f"the reply is past {MAX_REPLY_BYTES} bytes")

    def reply(self) -> Reply:
        body = b"".join(self._chunks)
        if body and self._reply.headers.get(b"content-encoding", b"").lower() in _PACKINGS:
            unpacker = zlib.decompressobj(_BY_ITS_HEADER)
            with suppress(zlib.error):
                body = unpacker.decompress(body, MAX_REPLY_BYTES)
            if not unpacker.eof:
                raise NoReplyError(f"the packed reply is broken, or past {MAX_REPLY_BYTES} bytes")
        self._reply.body = body
        return self._reply
