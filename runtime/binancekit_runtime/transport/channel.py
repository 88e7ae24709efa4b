"""What REST and the WebSocket API have in common, as the engine sees them."""

from __future__ import annotations

import math
import time
from collections.abc import Awaitable
from typing import NamedTuple, Protocol

from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.replies import NoReplyError, NotSentError, Reply

# A request that left with less of its time than this would only end unknown.
_SHARE_FOR_THE_REPLY = 0.1


class Attempt:
    """One try: its one deadline, and whether a byte of it was written. Times are monotonic.

    `sent_at` is `None` until then. `head` is a reply that counts even if its body never comes.
    """

    __slots__ = ("_leave_by", "deadline", "head", "sent_at", "timeout")

    def __init__(self, timeout: float, spent: float = 0.0, leave_by: float = math.inf) -> None:
        self.timeout = timeout
        self.deadline = time.monotonic() + timeout - spent
        self._leave_by = min(leave_by, self.deadline - timeout * _SHARE_FOR_THE_REPLY)
        self.sent_at: float | None = None
        self.head: Reply | None = None

    def begin_writing(self) -> None:
        """A transport calls this right before the request's first byte, with no wait between."""
        now = time.monotonic()
        if now > self._leave_by:
            raise NotSentError("it would have left too late")
        self.sent_at = now

    def time_left(self) -> float:
        if (left := self.deadline - time.monotonic()) <= 0:
            raise self.failure()
        return left

    def failure(self, reason: str = "") -> NotSentError | NoReplyError:
        """The error for a network that failed, or without a reason for the deadline."""
        kind = NotSentError if self.sent_at is None else NoReplyError
        return kind(reason or f"timed out after {self.timeout:g} s")


class Channel(Protocol):
    @property
    def is_open(self) -> bool: ...

    async def open(self, patience: float, timeout: float) -> float:
        """Gives the seconds spent on the network, or raises `NotSentError`.

        It may wait `patience` seconds for the rate budget, and then `timeout` for the network.
        """
        ...

    def send(self, call: Call, attempt: Attempt) -> Awaitable[Reply]:
        """Stamps and signs the call now, and sends it once. Raises the attempt's `failure`."""
        ...


class Answer(NamedTuple):
    reply: Reply
    sent_at: float  # on the monotonic clock
