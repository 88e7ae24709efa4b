"""The small interface between the runtime and an HTTP library."""

from __future__ import annotations

from typing import Protocol

from binancekit_runtime.protocol.replies import Reply
from binancekit_runtime.transport.channel import Attempt

MAX_REPLY_BYTES = 256 * 1024 * 1024
# Below the four minutes after which some gateways forget an idle connection without a word.
KEEP_ALIVE_SECONDS = 180
MAX_IDLE = 128
USER_AGENT = "binancekit"


class HttpTransport(Protocol):
    async def send(
        self, verb: str, target: str, headers: dict[str, str], attempt: Attempt
    ) -> Reply:
        """Sends `target` (path and query) byte for byte, at most once, following no redirect.

        It checks a kept connection before it writes. When the network fails it raises the attempt's
        `failure`, and drops the connections it kept: what killed one has often killed them all.
        """
        ...

    async def close(self) -> None: ...
