"""What the methods of a sandbox share: reaching its loop, and finding what they name."""

from __future__ import annotations

import threading
from collections.abc import Callable
from decimal import Decimal
from typing import TYPE_CHECKING, Literal, TypeAlias, TypeVar

from binancekit_generator.problems import suggest
from binancekit_sandbox._exchange.symbols import HIGHEST_PRICE, LOWEST_PRICE, Symbol, tidy
from binancekit_sandbox._markets.market import Market
from binancekit_sandbox._servers.gateway import Gateway

if TYPE_CHECKING:
    from binancekit_sandbox._servers.connection import Connection
    from binancekit_sandbox._servers.server import Server

_T = TypeVar("_T")
Number: TypeAlias = Decimal | str | int | float
Transport: TypeAlias = Literal["rest", "ws", "stream"]
SocketTransport: TypeAlias = Literal["ws", "stream"]


class Controls:
    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._server: Server | None = None
        self._lock = threading.RLock()

    @property
    def products(self) -> list[str]:
        return list(self._gateway.markets)

    def now(self) -> int:
        """The sandbox's clock, in milliseconds."""
        return self._gateway.clock.now()

    @property
    def _running(self) -> Server:
        if self._server is None:
            raise RuntimeError("the sandbox is not running; use it inside `with`")
        return self._server

    def _run(self, work: Callable[[], _T]) -> _T:
        if (server := self._server) and server.is_current_thread():  # a future's callback
            return work()
        with self._lock:
            return self._server.run(work) if self._server else work()

    def _market(self, product: str) -> Market:
        markets = self._gateway.markets
        if product not in markets:
            raise ValueError(f"unknown product {product!r}. {suggest(product, markets)}")
        return markets[product]

    def _markets(self, product: str | None) -> list[Market]:
        return [self._market(name) for name in ([product] if product else self.products)]

    def _listed(self, product: str, symbol: str) -> tuple[Market, Symbol]:
        market = self._market(product)
        symbols = market.family_of(None, symbol).exchange.symbols
        if symbol not in symbols:
            raise ValueError(f"{product} does not list {symbol!r}. {suggest(symbol, symbols)}")
        return market, symbols[symbol]

    def _pass_time(self) -> None:
        for market in self._gateway.markets.values():
            for exchange in market.exchanges:
                exchange.pass_time()

    def _sockets(self, product: str | None, transport: str | None) -> list[Connection]:
        if transport not in (None, "ws", "stream"):
            raise ValueError(f"transport must be 'ws' or 'stream', not {transport!r}")
        markets = self._markets(product)
        sockets = self._server.router.connections if self._server else ()
        return [s for s in sockets if s.market in markets and transport in (None, s.transport)]

    def _each_socket(
        self, product: str | None, transport: str | None, action: Callable[[Connection], None]
    ) -> int:
        def apply() -> int:
            sockets = self._sockets(product, transport)
            for socket in sockets:
                action(socket)
            return len(sockets)

        return self._run(apply)


def as_decimal(name: str, value: Number) -> Decimal:
    try:
        number = Decimal(str(value))
    except ArithmeticError:
        number = Decimal("NaN")
    if not number.is_finite() or number < 0:
        raise ValueError(f"{name} must be a number, at least 0, not {value!r}")
    return number


def as_price(name: str, value: Number) -> Decimal:
    """To eight places, which also rids a float such as `50_000 * 1.1` of its noise."""
    price = as_decimal(name, value)
    if not LOWEST_PRICE <= price <= HIGHEST_PRICE:
        raise ValueError(
            f"{name} must be from {LOWEST_PRICE:f} to {HIGHEST_PRICE:,}, not {value!r}"
        )
    return tidy(price)
