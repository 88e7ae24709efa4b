"""What REST and the WebSocket API have in common, as the engine sees them."""

from __future__ import annotations

from typing import NamedTuple, Protocol

from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.replies import Reply


class Channel(Protocol):
    """Both methods raise `NotSentError` or `NoReplyError` when the network fails them."""

    @property
    def is_open(self) -> bool: ...

    async def open(self, patience: float) -> None: ...

    async def send(self, call: Call, timeout: float) -> Reply:
        """Stamps and signs the call now, and sends it once."""
        ...


class Answer(NamedTuple):
    reply: Reply
    sent_at: float  # on the monotonic clock
