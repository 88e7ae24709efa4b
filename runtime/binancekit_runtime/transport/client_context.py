"""What one client's requests have in common, whichever thread or transport they take."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from binancekit_runtime.credentials import Credentials
from binancekit_runtime.environment import Environment
from binancekit_runtime.errors import BinanceError
from binancekit_runtime.facts import Profile
from binancekit_runtime.ground.redaction import redact
from binancekit_runtime.limits.gate import Gate
from binancekit_runtime.protocol.clock import Clock
from binancekit_runtime.protocol.known_orders import KnownOrders
from binancekit_runtime.records import RequestRecord

_LONGEST_SYMBOL = 40


@dataclass(kw_only=True, eq=False, repr=False)
class Context:
    """`logon` is the key of the last `ws.logon`.

    It stays the key of WebSocket calls until `logout`, even once revoked, so that an order never
    slips to another account. `wants_logon` says whether a new connection logs on with it.
    """

    profile: Profile
    environment: Environment
    environment_name: str
    credentials: Credentials | None
    gate: Gate
    timeout: float
    lookup_timeout: float
    recv_window: int | str | None
    proxy: str | None
    microseconds: bool
    return_rate_limits: bool
    strict: bool = False
    sockets: str = "auto"
    keep_warm: float | None = None
    on_request: Callable[[RequestRecord], object] | None = None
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

    def place(self, operation: str, symbol: object) -> str:
        parts = (operation, _shown(symbol), self.profile.title, self.environment_name)
        return redact(", ".join(filter(None, parts)))

    def name_place(self, error: BaseException, operation: str, symbol: object) -> None:
        """Tells an error of ours where it arose, unless it knows already."""
        if isinstance(error, BinanceError) and error.operation is None:
            error.operation, error.symbol = redact(operation), _shown(symbol)
            error.environment, error._place = self.environment_name, self.place(operation, symbol)

    @contextmanager
    def naming_errors(self, operation: str, symbol: object = None) -> Iterator[None]:
        try:
            yield
        except BinanceError as error:
            self.name_place(error, operation, symbol)
            raise

    def timestamp(self) -> int:
        return int(self.gate.clock.now() * (1e6 if self.microseconds else 1e3))


def _shown(symbol: object) -> str | None:
    """An argument may be anything, even a key given by mistake."""
    is_symbol = isinstance(symbol, str) and symbol.isprintable() and len(symbol) <= _LONGEST_SYMBOL
    return str(symbol) if is_symbol else None
