"""The sandbox as its user sees it."""

from __future__ import annotations

import asyncio
import importlib.util
import os
import threading
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias, TypeVar

from binancekit_generator.problems import suggest
from binancekit_generator.spec.model import Spec
from binancekit_sandbox import _keys
from binancekit_sandbox._book import OrderBook
from binancekit_sandbox._clock import END_OF_TIME, Clock
from binancekit_sandbox._faults import HANDSHAKE, Fault, Injection, Target, When, usual_faults
from binancekit_sandbox._gateway import Gateway
from binancekit_sandbox._history import GivenRow, Source
from binancekit_sandbox._keys import MAIN_ACCOUNT
from binancekit_sandbox._ledger import Order
from binancekit_sandbox._limits import Overrides, build_pools
from binancekit_sandbox._log import Disconnect, Request
from binancekit_sandbox._market import Market
from binancekit_sandbox._setup import load_spec, with_rules
from binancekit_sandbox._stream_names import METHODS
from binancekit_sandbox._symbols import Symbol

if TYPE_CHECKING:
    from binancekit_sandbox._connection import Connection
    from binancekit_sandbox._server import Server

_T = TypeVar("_T")
_Number: TypeAlias = Decimal | str | int | float
_Transport: TypeAlias = Literal["rest", "ws", "stream"]
_Socket: TypeAlias = Literal["ws", "stream"]


class Sandbox:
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
    """

    api_key = _keys.API_KEY
    secret = _keys.SECRET
    ed25519_api_key = _keys.ED25519_API_KEY
    ed25519_private_key = _keys.ED25519_PRIVATE_KEY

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
        pools = build_pools(loaded, clock, limits or {}, windows or {})
        markets = {
            name: Market(
                with_rules(product, rules), clock, pools[product.protocol.limits.pool], seed
            )
            for name, product in loaded.products.items()
        }
        self._gateway = Gateway(markets, clock, log_size)
        self._port = port
        self._server: Server | None = None
        self._closed = False
        self._lock = threading.RLock()
        self._ticker: asyncio.Task[None] | None = None
        self.set_stream_interval(stream_interval)

    def __enter__(self) -> Self:
        from binancekit_sandbox._server import Server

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
    def products(self) -> list[str]:
        return list(self._gateway.markets)

    @property
    def port(self) -> int:
        return self._running.port

    def urls(self, product: str) -> dict[str, str]:
        """`rest`, `ws` and `streams`, as `binancekit.Environment` takes them."""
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
        key = _keys.make_key(api_key, secret, public_key, account)
        self._run(lambda: self._gateway.keys.update({api_key: key}))

    def revoke_key(self, api_key: str) -> None:
        """A session that is logged on with it gets the `id: null` frame at its next request."""
        if self._run(lambda: self._gateway.keys.pop(api_key, None)) is None:
            raise ValueError("the sandbox has no such API key")

    def now(self) -> int:
        """The sandbox's clock, in milliseconds."""
        return self._gateway.clock.now()

    def move_clock(self, seconds: float) -> None:
        """Moves timestamps, rate limit windows and bans; socket timers keep real time."""
        self._run(lambda: self._gateway.clock.move(seconds))

    def add_symbol(
        self,
        product: str,
        symbol: str,
        *,
        base: str,
        quote: str,
        price: _Number,
        tick: _Number | None = None,
        step: _Number | None = None,
        min_notional: _Number | None = None,
    ) -> None:
        """Lists a symbol, or replaces one. What is not given is as for the product's BTC."""
        market = self._market(product)
        given = {"price": price, "tick": tick, "step": step}
        sizes: dict[str, Any] = {k: _decimal(k, v) for k, v in given.items() if v is not None}
        if not all(sizes.values()):
            raise ValueError("price, tick and step must be above 0")
        if min_notional is not None:
            sizes["min_notional"] = _decimal("min_notional", min_notional)
        listed = replace(market.stand_in(symbol), base=base, quote=quote, **sizes)
        self._run(lambda: market.list_symbol(listed))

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

    def connections(self, product: str | None = None, transport: _Socket | None = None) -> int:
        """How many WebSocket connections are open."""
        return self._run(lambda: len(self._sockets(product, transport)))

    def tcp_connections(self) -> int:
        """How many connections of any kind are open, those kept alive for REST included."""
        return self._run(lambda: len(self._server.transports()) if self._server else 0)

    # Orders

    def orders(self, product: str) -> list[Order]:
        """A copy of every order that was ever accepted, on any account, oldest first."""
        orders = self._market(product).ledger.orders
        return self._run(lambda: [_copy(order) for order in orders.values()])

    def fill(self, product: str, order_id: int, quantity: _Number | None = None) -> Order:
        """Fills a resting order at its price: by `quantity`, or all that is left.

        An algo order triggers, and the order that it places is filled and returned.
        """
        market = self._market(product)
        amount = None if quantity is None else _decimal("quantity", quantity)

        def fill() -> Order:
            if order_id not in market.ledger.orders:
                raise ValueError(f"{product} has no order {order_id!r}")
            return _copy(market.fill_resting(market.ledger.orders[order_id], amount))

        return self._run(fill)

    # Faults

    def inject(
        self,
        fault: Fault,
        operation: str | Collection[str] | None = None,
        product: str | None = None,
        transport: _Transport | None = None,
        when: When = "before",
        times: int | None = 1,
    ) -> None:
        """Makes the next matching requests go wrong.

        Args:
            operation: Names from the spec, `"connect"` for a handshake, or a stream message such
                as `"SUBSCRIBE"`. None matches any REST or WebSocket API request.
            when: `"before"` the request takes effect, so that it has none, or `"after"`.
            times: None for every request, until `clear_faults`.
        """
        if when not in ("before", "after"):
            raise ValueError(f"when must be 'before' or 'after', not {when!r}")
        if times is not None and times < 1:
            raise ValueError(f"times must be at least 1, not {times}")
        target = self._target(operation, product, transport)
        self._run(lambda: self._gateway.faults.script(target, Injection(fault, when), times))

    def inject_random(
        self,
        rate: float,
        faults: Sequence[Fault] | None = None,
        *,
        seed: int = 0,
        operation: str | Collection[str] | None = None,
        product: str | None = None,
        transport: _Transport | None = None,
    ) -> None:
        """Makes a share of the matching requests go wrong, until `clear_faults`.

        A fault that leaves the outcome open comes before or after the effect, by chance; a certain
        failure always comes before. The default faults are -1006, -1007, -1008, 408, the three
        503s and a dropped connection.
        """
        if not 0 <= rate <= 1:
            raise ValueError(f"rate must be from 0 to 1, not {rate}")
        target, chosen = self._target(operation, product, transport), list(faults or usual_faults())
        self._run(lambda: self._gateway.faults.scatter(target, chosen, rate, seed))

    def clear_faults(self) -> None:
        self._run(self._gateway.faults.clear)

    def drop_connections(self, product: str | None = None, transport: _Socket | None = None) -> int:
        """Cuts open sockets without a close frame, and tells how many."""
        return self._each_socket(product, transport, lambda socket: socket.drop())

    def stall_connections(
        self, product: str | None = None, transport: _Socket | None = None
    ) -> int:
        """Leaves open sockets half-open: they take and send nothing more, not even a pong."""
        return self._each_socket(product, transport, lambda socket: socket.stall())

    def announce_shutdown(
        self, product: str | None = None, transport: _Socket | None = None
    ) -> int:
        """Sends `serverShutdown` on the open sockets whose product has it. They stay open."""

        def announce() -> int:
            sockets = [s for s in self._sockets(product, transport) if s.rules.shutdown_event]
            for socket in sockets:
                now = self.now() * (1000 if socket.microseconds else 1)
                socket.announce_shutdown({"e": socket.rules.shutdown_event, "E": now})
            return len(sockets)

        return self._run(announce)

    # Market streams

    def set_stream_interval(self, seconds: float | None) -> None:
        """How often every subscribed stream gets a frame; None stops the timer."""
        if seconds is not None and not seconds > 0:
            raise ValueError(f"the stream interval must be above 0 or None, not {seconds!r}")

        async def tick(interval: float) -> None:
            while True:
                await asyncio.sleep(interval)
                self._tick()

        def restart() -> None:
            self._stream_interval = seconds
            if self._ticker and self._server:
                self._ticker.cancel()
            if seconds and self._server:
                self._ticker = self._gateway.spawn(tick(seconds))

        self._run(restart)

    def tick(self) -> None:
        """Gives every subscribed stream one frame, as the timer does."""
        self._run(self._tick)

    def subscribers(self, product: str, stream: str) -> int:
        """How many connections get the stream of that wire name."""
        return self._run(lambda: len(self._market(product).feed.subscribers(stream)))

    def publish(self, product: str, stream: str, data: Any) -> None:
        """Sends JSON of your own as a frame of the stream."""
        self._run(lambda: self._market(product).feed.publish(stream, data))

    def publish_raw(
        self, frame: str | bytes, product: str | None = None, transport: _Socket | None = None
    ) -> int:
        """Sends exactly this frame, text or binary, on the open sockets."""
        return self._each_socket(product, transport, lambda socket: socket.send_raw(frame))

    def publish_numbered(
        self, product: str, stream: str, count: int, *, start: int = 1, rate: float | None = None
    ) -> Future[None]:
        """Sends `count` frames in the background, numbered in their trade or update id.

        With `rate` (frames a second), frames that nobody is subscribed to are lost, as on the
        exchange. Without, they go as fast as they are read, and wait for a subscriber.
        """
        feed = self._market(product).feed
        template = self._run(lambda: feed.numbered_template(stream))
        loop = self._running.loop
        work = feed.publish_numbered(stream, template, range(start, start + count), rate)
        return asyncio.run_coroutine_threadsafe(work, loop)

    def order_book(self, product: str, symbol: str) -> OrderBook:
        market, listed = self._listed(product, symbol)
        return self._run(lambda: market.book(listed).read())

    def update_book(
        self,
        product: str,
        symbol: str,
        bids: Iterable[tuple[_Number, _Number]] = (),
        asks: Iterable[tuple[_Number, _Number]] = (),
    ) -> None:
        """Sets levels (a quantity of 0 removes one), or random ones, and sends the update."""
        market, listed = self._listed(product, symbol)
        sides = [
            {_decimal("price", price): _decimal("quantity", size) for price, size in levels}
            for levels in (bids, asks)
        ]

        def update() -> None:
            changes = sides if any(sides) else market.book(listed).random_changes()
            market.feed.update_book(listed, *changes)

        self._run(update)

    def skip_book_update(self, product: str, symbol: str) -> None:
        """Changes the book and tells nobody, so that the next update shows a gap."""
        market, listed = self._listed(product, symbol)
        self._run(lambda: market.book(listed).update(*market.book(listed).random_changes()))

    # User events

    def user_listeners(self, product: str, account: str = MAIN_ACCOUNT) -> int:
        """How many connections get the account's events."""
        return self._run(lambda: self._market(product).user_events.listeners(account))

    def publish_user_event(
        self, product: str, event: str | Mapping[str, Any], account: str = MAIN_ACCOUNT
    ) -> None:
        """Sends JSON of your own, or for a name such as `"MARGIN_CALL"` a made-up event."""
        events = self._market(product).user_events
        if not isinstance(event, str):
            self._run(lambda: events.deliver(account, lambda _: dict(event)))
        elif event in events.known:
            self._run(lambda: events.emit(account, event, None))
        else:
            raise ValueError(f"{product} has no event {event!r}. {suggest(event, events.known)}")

    def expire_user_stream(
        self, product: str, account: str = MAIN_ACCOUNT, *, notify: bool = True
    ) -> None:
        """Ends the account's listen key or subscriptions.

        With `notify`, listeners get `listenKeyExpired` or `eventStreamTerminated`. Without, only
        the -1125 of the next keep-alive tells.
        """
        self._run(lambda: self._market(product).user_events.expire(account, notify=notify))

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
        market, source = self._source(product, operation, symbol, interval, account)
        return self._run(lambda: market.history.read(source, start, end))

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
        market, source = self._source(product, operation, symbol, interval, account)
        given = list(rows)
        self._run(lambda: market.history.load(source, given))

    def _source(
        self, product: str, operation: str, symbol: str, interval: str | None, account: str
    ) -> tuple[Market, Source]:
        market, listed = self._listed(product, symbol)
        return market, market.history.source(operation, listed, interval, account)

    @property
    def _running(self) -> Server:
        if self._server is None:
            raise RuntimeError("the sandbox is not running; use it inside `with`")
        return self._server

    def _run(self, work: Callable[[], _T]) -> _T:
        with self._lock:
            return self._server.run(work) if self._server else work()

    def _tick(self) -> None:
        for market in self._gateway.markets.values():
            market.feed.tick()

    def _market(self, product: str) -> Market:
        markets = self._gateway.markets
        if product not in markets:
            raise ValueError(f"unknown product {product!r}. {suggest(product, markets)}")
        return markets[product]

    def _markets(self, product: str | None) -> list[Market]:
        return [self._market(name) for name in ([product] if product else self.products)]

    def _listed(self, product: str, symbol: str) -> tuple[Market, Symbol]:
        market = self._market(product)
        if symbol not in market.symbols:
            raise ValueError(
                f"{product} does not list {symbol!r}. {suggest(symbol, market.symbols)}"
            )
        return market, market.symbols[symbol]

    def _sockets(self, product: str | None, transport: str | None) -> list[Connection]:
        if transport not in (None, "ws", "stream"):
            raise ValueError(f"transport must be 'ws' or 'stream', not {transport!r}")
        sockets = (socket for market in self._markets(product) for socket in market.connections)
        return [socket for socket in sockets if transport in (None, socket.transport)]

    def _each_socket(
        self, product: str | None, transport: str | None, action: Callable[[Connection], None]
    ) -> int:
        def apply() -> int:
            sockets = self._sockets(product, transport)
            for socket in sockets:
                action(socket)
            return len(sockets)

        return self._run(apply)

    def _target(
        self, operation: str | Collection[str] | None, product: str | None, transport: str | None
    ) -> Target:
        if transport not in (None, "rest", "ws", "stream"):
            raise ValueError(f"transport must be 'rest', 'ws' or 'stream', not {transport!r}")
        known = {HANDSHAKE, *METHODS} | {
            endpoint.name
            for market in self._markets(product)
            for endpoint in market.product.endpoints
            if endpoint.transport in ("rest", "ws")
        }
        names = [operation] if isinstance(operation, str) else operation
        for name in names or ():
            if name not in known:
                raise ValueError(f"unknown operation {name!r}. {suggest(name, known)}")
        return Target(None if names is None else frozenset(names), product, transport)


def _copy(order: Order) -> Order:
    return replace(order, params=dict(order.params))


def _decimal(name: str, value: _Number) -> Decimal:
    try:
        number = Decimal(str(value))
    except ArithmeticError:
        number = Decimal("NaN")
    if not number.is_finite() or number < 0:
        raise ValueError(f"{name} must be a number, at least 0, not {value!r}")
    return number
