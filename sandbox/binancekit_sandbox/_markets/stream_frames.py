"""What the frames of a stream hold, by the stream's role."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from binancekit_sandbox._exchange.book import BookUpdate
from binancekit_sandbox._exchange.clock import period_of
from binancekit_sandbox._exchange.events import Event, PriceMoved, Traded
from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.ledger import Change
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._wire import market_facts
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.stream_names import StreamName

BOOK_ROLES = ("depth", "partial_depth", "book_ticker")
TRADE_ROLES = {"trade": market_facts.trade_event, "agg_trade": market_facts.public_trade_facts}
PRICE_ROLES = ("ticker", "mark_price", "index_price", "price")
STREAM_ROLES = (*BOOK_ROLES, *TRADE_ROLES, *PRICE_ROLES, "kline", "liquidation")
_MOST_CLOSED_AT_ONCE = 1000


def frames_after(
    exchange: Exchange,
    event: Event,
    symbol: Symbol,
    role: str,
    stream: StreamName,
    candles: CandleFrames | None,
) -> list[Any]:
    """What a stream of that symbol says of an event."""
    if isinstance(event, BookUpdate) and role in BOOK_ROLES:
        return [_book_frame(exchange, role, stream, event)]
    if isinstance(event, Traded) and role in TRADE_ROLES:
        return [TRADE_ROLES[role](symbol, event.trade)]
    if isinstance(event, PriceMoved) and role in PRICE_ROLES:
        return [price_frame(exchange, role, stream, [symbol])]
    if isinstance(event, PriceMoved) and candles:
        return [*candles.closed(), candles.running()]
    if isinstance(event, Change) and event.fill and role == "liquidation":
        return [market_facts.liquidation_event(symbol, event.fill)]
    return []


def _book_frame(exchange: Exchange, role: str, stream: StreamName, update: BookUpdate) -> Facts:
    symbol = update.symbol
    ids = {"U": update.first_id, "u": update.last_id, "pu": update.previous_id}
    facts = {"s": symbol.name, "ps": symbol.pair, **ids}
    if role == "depth":
        return {**facts, "b": list(update.bids.items()), "a": list(update.asks.items())}
    levels = stream.arguments.get("levels") or stream.arguments.get("level") or 1
    book = exchange.book(symbol).read(int(levels))
    if role == "partial_depth":
        sides = {"b": book.bids, "bids": book.bids, "a": book.asks, "asks": book.asks}
        return {**facts, **sides, "lastUpdateId": book.last_update_id}
    bid, ask = (side[0] if side else (None, None) for side in (book.bids, book.asks))
    return {**facts, "b": bid[0], "B": bid[1], "a": ask[0], "A": ask[1]}


def price_frame(
    exchange: Exchange, role: str | None, stream: StreamName, symbols: Sequence[Symbol]
) -> Any:
    """None leaves the frame to be made up around the price."""
    if all(exchange.tape(symbol).since is None for symbol in symbols):
        return None
    if role == "ticker":
        window = stream.arguments.get("windowSize")
        return [market_facts.ticker_event(exchange, symbol, window) for symbol in symbols]
    if role == "mark_price":
        return [market_facts.mark_price_facts(exchange, symbol) for symbol in symbols]
    if role == "index_price":
        return [{"s": symbol.pair, "i": symbol.pair, "p": symbol.mark} for symbol in symbols]
    return None


class CandleFrames:
    """Of one stream, which closes each candle before it says anything of the next."""

    def __init__(self, exchange: Exchange, symbol: str, interval: str) -> None:
        self._exchange = exchange
        self._symbol = symbol
        self._interval = interval
        self._period = period_of(interval, exchange.clock.now())

    def closed(self) -> Iterator[Facts]:
        """Those that have closed since it was last asked; after a leap, only the latest."""
        now, (start, end) = self._exchange.clock.now(), self._period
        self._period = period_of(self._interval, now)
        if now < end:
            return
        yield self._frame(start, end, is_closed=True)
        start = max(end, self._period[0] - _MOST_CLOSED_AT_ONCE * (end - start))
        while (period := period_of(self._interval, start))[1] <= now:
            yield self._frame(*period, is_closed=True)
            start = period[1]

    def skip(self) -> Iterator[Facts]:
        """The clock has leapt over time without a market. A candle that traded still closes."""
        now, (start, end) = self._exchange.clock.now(), self._period
        self._period = period_of(self._interval, now)
        if now >= end and (last := self._frame(start, end, is_closed=True))["k"]["v"]:
            yield last

    def running(self) -> Facts:
        return self._frame(*self._period, is_closed=False)

    def _frame(self, start: int, end: int, *, is_closed: bool) -> Facts:
        exchange = self._exchange
        symbol = exchange.symbols.get(self._symbol) or exchange.stand_in(self._symbol)
        candle = exchange.tape(symbol).candle(start, end)
        return market_facts.candle_event(symbol, self._interval, candle, is_closed=is_closed)
