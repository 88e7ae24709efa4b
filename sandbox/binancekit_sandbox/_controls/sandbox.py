"""The sandbox as its user sees it."""

from __future__ import annotations

import importlib.util
import logging
import os
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Self

from binancekit_generator.spec.model import Spec
from binancekit_sandbox._controls.base import Number, SocketTransport, as_decimal
from binancekit_sandbox._controls.faults import FaultControls
from binancekit_sandbox._controls.setup import load_spec, with_rules
from binancekit_sandbox._controls.streams import StreamControls
from binancekit_sandbox._controls.trading import TradingControls
from binancekit_sandbox._exchange.clock import END_OF_TIME, SECOND, Clock
from binancekit_sandbox._exchange.policy import MATCHING, PLAIN
from binancekit_sandbox._handlers.role_checks import check_roles
from binancekit_sandbox._markets.history import GivenRow, History, Source
from binancekit_sandbox._markets.market import Market
from binancekit_sandbox._servers.gateway import Gateway
from binancekit_sandbox._servers.log import Disconnect, Request
from binancekit_sandbox._wire import keys
from binancekit_sandbox._wire.keys import MAIN_ACCOUNT
from binancekit_sandbox._wire.limits import Overrides, build_pools

_logger = logging.getLogger("binancekit_sandbox")


class Sandbox(FaultControls, StreamControls, TradingControls):
    """A local Binance on loopback: REST, the WebSocket API and streams for every product.

    It serves inside `with`, on its own thread, so sync and async code can both use it, and any
    thread may call its methods. What it recorded can still be read afterwards.

    Args:
        spec: A spec folder; by default the installed one.
        port: 0 picks a free one.
        limits: Rate limits by pool and bucket, as in `{"spot": {"weight": 100}}`.
        windows: Their windows in the same form, in whole seconds.
        stream_interval: Seconds between two frames of each stream; None for no timer.
        ping_interval, pong_deadline, lifetime: Seconds, for every socket.
        listen_key_validity: Seconds.
        messages_per_second, max_streams: For each connection to the streams.
        seed: Decides the order books and the history.
        log_size: How many requests are remembered.
        sparse: Replies and events leave out every field that is optional.
        matching: Orders meet a market, and money is counted. Without, they rest until `fill`.
    """

    api_key = keys.API_KEY
    secret = keys.SECRET
    ed25519_api_key = keys.ED25519_API_KEY
    ed25519_private_key = keys.ED25519_PRIVATE_KEY

    def __init__(
        self,
        spec: Spec | str | os.PathLike[str] | None = None,
        port: int = 0,
        limits: Overrides | None = None,
        *,
        windows: Overrides | None = None,
        stream_interval: float | None = 0.1,
        ping_interval: float | None = None,
        pong_deadline: float | None = None,
        lifetime: float | None = None,
        listen_key_validity: float | None = None,
        messages_per_second: int | None = None,
        max_streams: int | None = None,
        seed: int = 0,
        log_size: int = 10_000,
        sparse: bool = False,
        matching: bool = False,
    ) -> None:
        if importlib.util.find_spec("aiohttp") is None:
            raise ImportError("the sandbox needs aiohttp: install binancekit[sandbox]")
        rules = {
            "ping_interval": ping_interval,
            "pong_deadline": pong_deadline,
            "lifetime": lifetime,
            "listen_key_validity": listen_key_validity,
            "messages_per_second": messages_per_second,
            "max_streams": max_streams,
        }
        loaded, clock = load_spec(spec), Clock()
        for note in check_roles(loaded):
            _logger.warning("%s", note)
        pools = build_pools(loaded, clock, limits or {}, windows or {})
        markets: dict[str, Market] = {}
        for name, product in loaded.products.items():
            ruled, policy = with_rules(product, rules), MATCHING if matching else PLAIN
            markets[name] = Market(ruled, clock, pools[name], seed, policy, markets, sparse)
        super().__init__(Gateway(markets, clock, log_size))
        self._port = port
        self._closed = False
        self.set_stream_interval(stream_interval)

    def __enter__(self) -> Self:
        from binancekit_sandbox._servers.server import Server

        with self._lock:
            if self._server or self._closed:
                raise RuntimeError("a sandbox starts only once; make a new one")
            self._server = Server(self._gateway, self._port)
            self.set_stream_interval(self._stream_interval)
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            if self._server:
                self._server.stop()
            self._server, self._closed = None, True

    # Addresses, keys and the clock

    @property
    def port(self) -> int:
        return self._running.port

    def urls(self, product: str) -> dict[str, str]:
        """The hosts that the product has, as `binancekit.Environment` takes them."""
        return self._running.router.urls(self._market(product), self._running.address)

    def add_key(
        self,
        api_key: str,
        secret: str | None = None,
        public_key: str | bytes | None = None,
        account: str = MAIN_ACCOUNT,
    ) -> None:
        """An HMAC key, or an RSA or Ed25519 one from its public half in PEM form.

        Orders, order counts and events belong to an account. The ready keys are on `"main"`.
        """
        key = keys.make_key(api_key, secret, public_key, account)
        self._run(lambda: self._gateway.keys.update({api_key: key}))

    def revoke_key(self, api_key: str) -> None:
        """A session that is logged on with it gets the `id: null` frame at its next request."""
        if self._run(lambda: self._gateway.keys.pop(api_key, None)) is None:
            raise ValueError("the sandbox has no such API key")

    def move_clock(self, seconds: float) -> None:
        """Moves timestamps, rate limit windows, bans, candles, funding and orders' deadlines.
        Socket timers keep real time."""
        if not 0 < self.now() + seconds * SECOND < END_OF_TIME:
            raise ValueError(f"the clock cannot move by {seconds!r} seconds")

        def move() -> None:
            self._gateway.clock.move(seconds)
            self._pass_time()

        self._run(move)

    def add_symbol(
        self,
        product: str,
        symbol: str,
        *,
        base: str,
        quote: str,
        price: Number,
        tick: Number | None = None,
        step: Number | None = None,
        min_notional: Number | None = None,
        min_price: Number | None = None,
        min_quantity: Number | None = None,
        price_band: Number | None = None,
    ) -> None:
        """Lists a symbol, or replaces one. What is not given is as for the product's BTC.

        `price_band` is the fraction by which an order's price may stray from `price`.
        """
        exchange = self._market(product).family_of(None, symbol).exchange
        given = {"price": price, "tick": tick, "step": step}
        given |= {"min_price": min_price, "min_quantity": min_quantity, "price_band": price_band}
        sizes: dict[str, Any] = {k: as_decimal(k, v) for k, v in given.items() if v is not None}
        if zeros := [name for name, size in sizes.items() if not size]:
            raise ValueError(f"{zeros[0]} must be above 0")
        if sizes.get("price_band", 0) >= 1:
            raise ValueError("price_band must be below 1")
        if min_notional is not None:
            sizes["min_notional"] = as_decimal("min_notional", min_notional)
        listed = replace(exchange.stand_in(symbol), base=base, quote=quote, **sizes)

        def list_symbol() -> None:
            with exchange.acting():
                exchange.list_symbol(listed)

        self._run(list_symbol)

    # What has happened

    @property
    def requests(self) -> list[Request]:
        """The latest requests and stream messages, oldest first."""
        return self._run(lambda: list(self._gateway.requests))

    @property
    def handshakes(self) -> list[Request]:
        """The latest attempts to open a socket; `wire` is the path, and status 101 a success."""
        return self._run(lambda: list(self._gateway.handshakes))

    @property
    def disconnects(self) -> list[Disconnect]:
        """The sockets that were closed for a limit or a deadline, and why."""
        return self._run(lambda: list(self._gateway.disconnects))

    def clear_log(self) -> None:
        """Empties `requests`, `handshakes` and `disconnects`."""
        gateway = self._gateway
        for log in (gateway.requests, gateway.handshakes, gateway.disconnects):
            self._run(log.clear)

    def connections(
        self, product: str | None = None, transport: SocketTransport | None = None
    ) -> int:
        """How many WebSocket connections are open."""
        return self._run(lambda: len(self._sockets(product, transport)))

    def tcp_connections(self) -> int:
        """How many connections of any kind are open, those kept alive for REST included."""
        return self._run(lambda: len(self._server.transports()) if self._server else 0)

    # History

    def history(
        self,
        product: str,
        operation: str,
        symbol: str,
        *,
        interval: str | None = None,
        start: int = 0,
        end: int = END_OF_TIME,
        account: str = MAIN_ACCOUNT,
    ) -> list[Any]:
        """Every row behind an operation such as `get_my_trades`, as plain JSON, oldest first.

        That includes rows too old for the exchange to show. Klines go back to 2020, so give them a
        `start`; it and `end` are milliseconds, both included.
        """
        history, source = self._source(product, operation, symbol, interval, account)
        return self._run(lambda: history.read(source, start, end))

    def load_history(
        self,
        product: str,
        operation: str,
        symbol: str,
        rows: Iterable[GivenRow],
        *,
        interval: str | None = None,
        account: str = MAIN_ACCOUNT,
    ) -> None:
        """Replaces the seeded rows. Each is a time in milliseconds, or as much of the row's JSON
        as matters, its time included; the rest is made up."""
        history, source = self._source(product, operation, symbol, interval, account)
        given = list(rows)
        self._run(lambda: history.load(source, given))

    def _source(
        self, product: str, operation: str, symbol: str, interval: str | None, account: str
    ) -> tuple[History, Source]:
        market, listed = self._listed(product, symbol)
        family = market.family_of(market.product.operation(operation), symbol)
        listed = family.exchange.symbols.get(symbol, listed)
        return family.history, family.history.source(operation, listed, interval, account)
