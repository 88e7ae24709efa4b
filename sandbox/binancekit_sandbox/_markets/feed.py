"""Market streams: who is subscribed to what, and the frames that they get."""

from __future__ import annotations

import asyncio
import itertools
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, Protocol

from binancekit_generator.spec.model import Product
from binancekit_sandbox._exchange.book import BookUpdate
from binancekit_sandbox._exchange.exchange import Event, Exchange
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._wire import json_text
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.frames import frame
from binancekit_sandbox._wire.shapes import Scene, Shapes
from binancekit_sandbox._wire.stream_names import StreamName, StreamNames

_DIFFS = ("depth", "rpi_depth")
_BOOK_STREAMS = (*_DIFFS, "partial_depth", "book_ticker", "all_book_tickers")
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
    sockets: dict[Subscriber, None] = field(default_factory=dict)


class Feed:
    def __init__(self, product: Product, exchange: Exchange, shapes: Shapes) -> None:
        self._product = product
        self._exchange = exchange
        self._shapes = shapes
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

    def leave(self, name: str, socket: Subscriber) -> None:
        if topic := self._topics.get(name):
            topic.sockets.pop(socket, None)
            if not topic.sockets:
                del self._topics[name]

    def subscribers(self, name: str) -> Collection[Subscriber]:
        return self._topics[name].sockets if name in self._topics else ()

    def tick(self) -> None:
        """One frame for every stream that has a subscriber."""
        number = next(self._ticks)
        ids = dict.fromkeys(("trade_id", "agg_trade_id", "first_trade_id", "last_trade_id"), number)
        books: dict[str, Symbol] = {}
        for name, topic in list(self._topics.items()):
            if topic.stream and topic.stream.endpoint.name in _BOOK_STREAMS:
                books.update((symbol.name, symbol) for symbol in topic.symbols)
            elif topic.stream and topic.symbols:
                self._broadcast(name, self._maker(topic.stream, topic.symbols, None, ids))
        for symbol in books.values():
            self._exchange.update_book(symbol, *self._exchange.book(symbol).random_changes())

    def on_event(self, event: Event) -> None:
        if isinstance(event, BookUpdate):
            self._send_book(event)

    def _send_book(self, update: BookUpdate) -> None:
        symbol = update.symbol
        diff = {
            "s": symbol.name,
            "ps": symbol.pair,
            "U": update.first_id,
            "u": update.last_id,
            "pu": update.previous_id,
            "b": list(update.bids.items()),
            "a": list(update.asks.items()),
        }
        for name, topic in list(self._topics.items()):
            stream = topic.stream
            if stream and stream.endpoint.name in _BOOK_STREAMS and symbol in topic.symbols:
                facts = diff if stream.endpoint.name in _DIFFS else self._top(stream, symbol, diff)
                self._broadcast(name, self._maker(stream, [symbol], facts, {}))

    def publish(self, name: str, data: Any) -> None:
        self._broadcast(name, lambda _: json_text.dumps(data))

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
        topics = [_Topic(stream, self._symbols_of(stream)) for stream in self._names.parse(name)]
        return max(topics, key=lambda topic: bool(topic.symbols), default=_Topic(None, []))

    def _symbols_of(self, stream: StreamName) -> list[Symbol]:
        symbols = [symbol for symbol in self._exchange.symbols.values() if stream.covers(symbol)]
        examples = [str(value).upper() for value in stream.endpoint.example.values()]
        if not symbols and stream.subject in examples:
            return [self._exchange.stand_in(stream.subject)]
        return symbols

    def _top(self, stream: StreamName, symbol: Symbol, diff: Facts) -> Facts:
        book = self._exchange.book(symbol).read(int(stream.arguments.get("levels", 1)))
        if stream.endpoint.name == "partial_depth":
            sides = {"b": book.bids, "bids": book.bids, "a": book.asks, "asks": book.asks}
            return {**diff, **sides, "lastUpdateId": book.last_update_id}
        bid, ask = (side[0] if side else (None, None) for side in (book.bids, book.asks))
        return {**diff, "b": bid[0], "B": bid[1], "a": ask[0], "A": ask[1]}

    def _maker(
        self, stream: StreamName, symbols: list[Symbol], facts: Facts | None, ids: Facts
    ) -> Callable[[bool], bytes]:
        """The frame's JSON, made once for each time unit that is asked for."""
        endpoint = stream.endpoint
        echo = {param.name: stream.arguments.get(param.wire) for param in endpoint.params}
        if contract_type := echo.get("contract_type"):
            echo["contract_type"] = contract_type.upper()
        kind = {
            "event_type": stream.event_type,
            "symbol_type": 2 if symbols[0].contract_size else 1,
        }
        scene = partial(Scene, symbols, {**echo, **kind, **ids}, self._exchange.clock.now())
        type_ = endpoint.returns_for({})
        return cache(lambda micro: json_text.dumps(self._shapes.build(type_, facts, scene(micro))))

    def _broadcast(self, name: str, make: Callable[[bool], bytes]) -> None:
        for socket in list(self.subscribers(name)):
            socket.write(frame(socket.wrap(name, make(socket.microseconds))))
