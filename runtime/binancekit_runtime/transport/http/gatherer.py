"""Collects the body of a reply, unpacking gzip and refusing what is too large."""

from __future__ import annotations

import zlib
from collections.abc import Iterable

from binancekit_runtime.protocol.replies import Reply
from binancekit_runtime.transport.http import MAX_REPLY_BYTES

_GZIP = zlib.MAX_WBITS | 16


class Gatherer:
    def __init__(self, status: int, headers: Iterable[tuple[bytes, bytes]]) -> None:
        self._status = status
        self._headers = {name.lower(): value for name, value in headers}
        self._chunks: list[bytes] = []
        self._size = 0

    def add(self, chunk: bytes) -> None:
        self._chunks.append(chunk)
        self._size += len(chunk)
        if self._size > MAX_REPLY_BYTES:
            raise OverflowError(f"the reply is past {MAX_REPLY_BYTES} bytes")

    @property
    def is_whole(self) -> bool:
        return self._headers.get(b"content-length") == b"%d" % self._size

    def reply(self) -> Reply:
        body = b"".join(self._chunks)
        if body and self._headers.get(b"content-encoding", b"").lower() == b"gzip":
            unpacker = zlib.decompressobj(_GZIP)
            body = unpacker.decompress(body, MAX_REPLY_BYTES)
            if not unpacker.eof:
                raise OverflowError(f"the packed reply is cut off, or past {MAX_REPLY_BYTES} bytes")
        return Reply(self._status, body, self._headers)
