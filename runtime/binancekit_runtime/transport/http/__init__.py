"""The small interface between the runtime and an HTTP library."""

from __future__ import annotations

from typing import Protocol

from binancekit_runtime.protocol.replies import Reply

MAX_REPLY_BYTES = 256 * 1024 * 1024
KEEP_ALIVE_SECONDS = 30
USER_AGENT = "binancekit"
# Connecting gives up before the deadline does, so that its failure is known as "not sent".
CONNECT_SHARE = 0.9


class HttpTransport(Protocol):
    async def send(self, verb: str, target: str, headers: dict[str, str], timeout: float) -> Reply:
        """Sends `target` (path and query) byte for byte, at most once, following no redirect.

        Raises `NotSentError` or `NoReplyError`.
        """
        ...

    async def close(self) -> None: ...
