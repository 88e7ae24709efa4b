"""A connection to the WebSocket API, as its requests see it."""

from __future__ import annotations

from typing import Any, Protocol

from binancekit_sandbox._wire.keys import Key


class Session(Protocol):
    key: Key | None
    connected_since: int
    authorized_since: int | None
    returns_rate_limits: bool
    subscriptions_made: int
    microseconds: bool

    def send(self, value: Any) -> None: ...
