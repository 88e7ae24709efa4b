"""Market streams: who is subscribed to what, and the frames that they get."""

from __future__ import annotations

import asyncio
import itertools
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, Protocol

from binancekit_generator.spec.model import Product
from binancekit_sandbox._exchange.book import BookUpdate
from binancekit_sandbox._exchange.events import ClockMoved, Event, PriceMoved, Traded
from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.ledger import Change
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._markets.stream_frames import (
    BOOK_ROLES,
    TRADE_ROLES,
    CandleFrames,
    frames_after,
    price_frame,
)
from binancekit_sandbox._wire import json_text
from binancekit_sandbox._wire.completion import completed
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.frames import frame
from binancekit_sandbox._wire.roles import Roles
from binancekit_sandbox._wire.shapes import Scene, Shapes
from binancekit_sandbox._wire.stream_names import StreamName, StreamNames

_NUMBERED_FIELDS = ("trade_id", "agg_trade_id", "update_id", "final_update_id", "event_time")
_NUMBERS_AT_ONCE = 200
_PATIENT_BACKLOG = 1 << 18
_NUMBER = 918_273_645_546_372_819  # stands for the number while a frame is a template


class Subscriber(Protocol):
    """A connection to the streams."""

    route: str | None
    microseconds: bool
    stalled: bool

    @property
    def backlog(self) -> int: ...
    def wrap(self, name: str, data: bytes) -> bytes: ...
    def write(self, frames: bytes) -> None: ...
    def send_user_event(self, key: str, event: Any) -> None: ...


@dataclass
class _Topic:
    """`stream` is None for a listen key, and for a name that the spec lacks."""

    stream: StreamName | None
    symbols: list[Symbol]
    role: str | None = None
    candles: CandleFrames | None = None
    sockets: dict[Subscriber, None] = field(default_factory=dict)


class Feed:
    def __init__(self, product: Product, roles: Roles, exchange: Exchange, shapes: Shapes) -> None:
        self._product = product
        self._exchange = exchange
        self._shapes = shapes
        self._roles = roles
        self._names = StreamNames(self._product)
        self._topics: dict[str, _Topic] = {}
        self._ticks = itertools.count(1)

    def join(self, name: str, socket: Subscriber) -> None:
        """On the wrong route, the socket is left out without a word."""
        topic = self._topics.get(name) or self._new_topic(name)
        user_stream = self._product.protocol.user_stream
        if topic.stream:
            route = topic.stream.endpoint.route
        else:
            route = user_stream.route if user_stream else None
        if route in (None, socket.route):
            self._topics.setdefault(name, topic).sockets[socket] = None
            if topic.role in BOOK_ROLES and self._exchange.policy.meets_market:
                for symbol in topic.symbols:
                    self._exchange.book(symbol)  # only a book that has been opened follows

    def leave(self, name: str, socket: Subscriber) -> None:
        if topic := self._topics.get(name):
            topic.sockets.pop(socket, None)
            if not topic.sockets:
                del self._topics[name]

    def subscribers(self, name: str) -> Collection[Subscriber]:
        return self._topics[name].sockets if name in self._topics else ()

    def tick(self) -> None:
        """One frame for every stream that has a subscriber."""
        exchange, number = self._exchange, next(self._ticks)
        ids = dict.fromkeys(("trade_id", "agg_trade_id", "first_trade_id", "last_trade_id"), number)
        books: dict[str, Symbol] = {}
        traded: dict[str, Symbol] = {}
        for name, topic in list(self._topics.items()):
            symbols = {s.name: exchange.symbols.get(s.name, s) for s in topic.symbols}
            is_real = exchange.policy.meets_market
            if not topic.stream or not symbols or (is_real and topic.role == "liquidation"):
                continue
            if topic.role in BOOK_ROLES:
                books |= symbols
            elif topic.role in TRADE_ROLES and is_real:
                traded |= symbols
            elif candles := topic.candles:
                self._send(name, topic, list(candles.closed()) or [candles.running()])
            else:
                listed = list(symbols.values())
                facts = price_frame(exchange, topic.role, topic.stream, listed)
                self._broadcast(name, self._maker(topic.stream, listed, facts, ids))
        for symbol in traded.values():
            exchange.trade(symbol, symbol.step, buyer_is_maker=number % 2 == 0)
        for symbol in books.values():
            exchange.update_book(symbol, *exchange.book(symbol).random_changes())

    def on_event(self, event: Event) -> None:
        if isinstance(event, ClockMoved):
            self._each_candle_stream(CandleFrames.closed)
        elif isinstance(event, BookUpdate | Traded | PriceMoved):
            self._follow(event, event.symbol)
        elif isinstance(event, Change) and event.order.is_liquidation:
            self._follow(event, self._exchange.symbols[event.order.symbol])

    def skip_candles(self) -> None:
        self._each_candle_stream(CandleFrames.skip)

    def publish(self, name: str, data: Any, *, complete: bool) -> None:
        topic = self._topics.get(name)
        if not (complete and topic and (stream := topic.stream)):
            self._broadcast(name, lambda _: json_text.dumps(data))
            return
        symbols = topic.symbols or [self._exchange.stand_in(stream.subject or "")]
        build = self._builder(stream, symbols, topic.candles and topic.candles.running(), {})
        fill_in = partial(completed, self._product, stream.endpoint.returns_for({}), data)
        self._broadcast(name, lambda micro: json_text.dumps(fill_in(build(micro))))

    def _each_candle_stream(self, frames: Callable[[CandleFrames], Iterable[Facts]]) -> None:
        for name, topic in list(self._topics.items()):
            if topic.candles:
                self._send(name, topic, frames(topic.candles))

    def _follow(self, event: Event, symbol: Symbol) -> None:
        for name, topic in list(self._topics.items()):
            if topic.stream and any(one.name == symbol.name for one in topic.symbols):
                frames = frames_after(
                    self._exchange, event, symbol, topic.role or "", topic.stream, topic.candles
                )
                self._send(name, topic, frames, [symbol])

    def _send(
        self, name: str, topic: _Topic, frames: Iterable[Any], symbols: list[Symbol] | None = None
    ) -> None:
        for facts in frames:
            if topic.stream:
                self._broadcast(
                    name, self._maker(topic.stream, symbols or topic.symbols, facts, {})
                )

    def numbered_template(self, name: str) -> Callable[[bool], bytes]:
        topic = self._new_topic(name)
        if topic.stream is None:
            raise ValueError(f"{self._product.name} has no stream like {name!r}")
        symbols = topic.symbols or [self._exchange.stand_in(topic.stream.subject or "")]
        for numbered in _NUMBERED_FIELDS:
            make = self._maker(topic.stream, symbols, None, {numbered: _NUMBER})
            if b"%d" % _NUMBER in make(False):
                return make
        raise ValueError(f"the frames of {name!r} have no field to hold a number")

    async def publish_numbered(
        self, name: str, template: Callable[[bool], bytes], numbers: range, rate: float | None
    ) -> None:
        loop = asyncio.get_running_loop()
        started = loop.time()
        size = max(1, min(_NUMBERS_AT_ONCE, int(rate / 100))) if rate else _NUMBERS_AT_ONCE
        for offset in range(0, len(numbers), size):
            await asyncio.sleep(max(0, started + offset / rate - loop.time()) if rate else 0)
            while self._must_wait(name, for_subscriber=rate is None):
                await asyncio.sleep(0.002)
            for socket in list(self.subscribers(name)):
                text = socket.wrap(name, template(False)).split(b"%d" % _NUMBER)
                batch = numbers[offset : offset + size]
                socket.write(b"".join([frame((b"%d" % number).join(text)) for number in batch]))

    def _must_wait(self, name: str, *, for_subscriber: bool) -> bool:
        listening = [socket for socket in self.subscribers(name) if not socket.stalled]
        if not listening:
            return for_subscriber
        return any(socket.backlog > _PATIENT_BACKLOG for socket in listening)

    def _new_topic(self, name: str) -> _Topic:
        topics = [
            _Topic(stream, self._symbols_of(stream), self._roles.of(stream.endpoint))
            for stream in self._names.parse(name)
        ]
        topic = max(topics, key=lambda topic: bool(topic.symbols), default=_Topic(None, []))
        if topic.stream and topic.symbols and topic.role == "kline":
            interval = topic.stream.arguments.get("interval", "1m")
            topic.candles = CandleFrames(self._exchange, topic.symbols[0].name, interval)
        return topic

    def _symbols_of(self, stream: StreamName) -> list[Symbol]:
        symbols = [symbol for symbol in self._exchange.symbols.values() if stream.covers(symbol)]
        examples = [str(value).upper() for value in stream.endpoint.example.values()]
        if not symbols and stream.subject in examples:
            return [self._exchange.stand_in(stream.subject)]
        return symbols

    def _maker(
        self, stream: StreamName, symbols: list[Symbol], facts: Any, ids: Facts
    ) -> Callable[[bool], bytes]:
        """The frame's JSON, made once for each time unit that is asked for."""
        build = self._builder(stream, symbols, facts, ids)
        return cache(lambda micro: json_text.dumps(build(micro)))

    def _builder(
        self, stream: StreamName, symbols: list[Symbol], facts: Any, ids: Facts
    ) -> Callable[[bool], Any]:
        endpoint = stream.endpoint
        echo = {param.name: stream.arguments.get(param.wire) for param in endpoint.params}
        if contract_type := echo.get("contract_type"):
            echo["contract_type"] = contract_type.upper()
        kind = {
            "event_type": stream.event_type,
            "symbol_type": 2 if symbols[0].contract_size else 1,
        }
        scene = partial(Scene, symbols, {**echo, **kind, **ids}, self._exchange.clock.now())
        type_, own = endpoint.returns_for({}), self._roles.own_facts(facts)
        return lambda micro: self._shapes.build(type_, own, scene(micro))

    def _broadcast(self, name: str, make: Callable[[bool], bytes]) -> None:
        for socket in list(self.subscribers(name)):
            socket.write(frame(socket.wrap(name, make(socket.microseconds))))
