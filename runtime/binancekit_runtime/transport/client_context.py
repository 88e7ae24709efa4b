"""What one client's requests have in common, whichever thread or transport they take."""

from __future__ import annotations

from dataclasses import dataclass, field

from binancekit_runtime.credentials import Credentials
from binancekit_runtime.environment import Environment
from binancekit_runtime.facts import Profile
from binancekit_runtime.limits.gate import Gate
from binancekit_runtime.protocol.clock import Clock
from binancekit_runtime.protocol.known_orders import KnownOrders


@dataclass(kw_only=True, eq=False, repr=False)
class Context:
    """`logon` is the key of the last `ws.logon`.

    It stays the key of WebSocket calls until `logout`, even once revoked, so that an order never
    slips to another account. `wants_logon` says whether a new connection logs on with it.
    """

    profile: Profile
    environment: Environment
    credentials: Credentials | None
    gate: Gate
    timeout: float
    lookup_timeout: float
    recv_window: int | str | None
    proxy: str | None
    microseconds: bool
    return_rate_limits: bool
    strict: bool = False
    known_orders: KnownOrders = field(default_factory=KnownOrders)
    logon: Credentials | None = None
    wants_logon: bool = False
    clock_source: Context | None = None  # another product's host and budget, to read the clock

    @property
    def clock(self) -> Clock:
        return self.gate.clock

    @property
    def closed(self) -> bool:
        return self.gate.closed

    @closed.setter
    def closed(self, closed: bool) -> None:
        self.gate.closed = closed

    def timestamp(self) -> int:
        return int(self.clock.now() * (1e6 if self.microseconds else 1e3))
