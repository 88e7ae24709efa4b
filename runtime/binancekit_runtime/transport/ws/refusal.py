"""The reply to a handshake that failed, from as much of it as was read."""

from __future__ import annotations

import re
from contextlib import suppress
from http.client import HTTPException, HTTPResponse
from io import BytesIO
from types import SimpleNamespace

from binancekit_runtime.protocol.replies import Reply


def read_refusal(received: bytes) -> Reply | None:
    """A status counts once it is read, and so does each whole header."""
    if not (status := re.match(rb"HTTP/1\.[01] ([2-5]\d\d)", received)):
        return None
    head, end, _ = received.partition(b"\r\n\r\n")
    lines = re.findall(rb"\n([\w-]+): *([^\r]*)(?=\r)", head + end)
    body = _whole_body(received) if end else None
    if body is None:  # a part could name a ban's end by half of its digits
        body = b"The rest of the reply was not read."
    return Reply(int(status[1]), body, {name.lower(): value for name, value in lines})


def _whole_body(received: bytes) -> bytes | None:
    source = SimpleNamespace(makefile=lambda _: BytesIO(received))
    with suppress(HTTPException, ValueError, OverflowError), HTTPResponse(source) as response:  # type: ignore[arg-type]
        response.begin()
        return response.read()
    return None
