"""Prices, candles and public trades under Binance's names, for replies and for streams."""

from __future__ import annotations

from binancekit_sandbox._exchange.clock import DAY, length_of
from binancekit_sandbox._exchange.exchange import FUNDING_INTERVAL, Exchange
from binancekit_sandbox._exchange.ledger import Fill
from binancekit_sandbox._exchange.symbols import Symbol, tidy
from binancekit_sandbox._exchange.tape import Candle, Trade
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.symbol_facts import names_of

# A ticker's fields on a stream, and in a reply.
_TICKER = {
    "s": "symbol",
    "c": "lastPrice",
    "o": "openPrice",
    "h": "highPrice",
    "l": "lowPrice",
    "v": "volume",
    "q": "quoteVolume",
    "p": "priceChange",
    "P": "priceChangePercent",
    "w": "weightedAvgPrice",
    "x": "prevClosePrice",
    "Q": "lastQty",
    "O": "openTime",
    "C": "closeTime",
    "L": "lastId",
    "n": "count",
    "b": "bidPrice",
    "B": "bidQty",
    "a": "askPrice",
    "A": "askQty",
}


def stream_names(symbol: Symbol) -> Facts:
    return {"s": symbol.name, "ps": symbol.pair, "st": 2 if symbol.contract_size else 1}


def candle_row(candle: Candle) -> list[object]:
    volume, value, *rest = candle.turnover
    prices = candle.open, candle.high, candle.low, candle.close
    return [candle.start, *prices, volume, candle.end - 1, value, *rest, "0"]


def candle_event(symbol: Symbol, interval: str, candle: Candle, *, is_closed: bool) -> Facts:
    row = dict(zip("tohlcvTqnVQB", candle_row(candle), strict=True))
    return {**stream_names(symbol), "k": {**row, "s": symbol.name, "i": interval, "x": is_closed}}


def public_trade_facts(symbol: Symbol, trade: Trade) -> Facts:
    value = symbol.worth(trade.price, trade.quantity)
    return {
        **stream_names(symbol),
        **dict.fromkeys(("id", "f", "l", "a"), trade.id),
        **dict.fromkeys(("time", "T"), trade.time),
        **dict.fromkeys(("price", "p"), trade.price),
        **dict.fromkeys(("qty", "q"), trade.quantity),
        **dict.fromkeys(("isBuyerMaker", "m"), trade.buyer_is_maker),
        **dict.fromkeys(("isBestMatch", "M"), True),
        "takerSide": "SELL" if trade.buyer_is_maker else "BUY",
        "takerSign": -1 if trade.buyer_is_maker else 1,
        "baseQty" if symbol.contract_size else "quoteQty": value,
    }


def trade_event(symbol: Symbol, trade: Trade) -> Facts:
    """There `a` is the seller's order."""
    return {**public_trade_facts(symbol, trade), "t": trade.id, "a": None}


def ticker_facts(exchange: Exchange, symbol: Symbol, window: str | None) -> Facts:
    """Over the last day, or the last `window`."""
    now, tape = exchange.clock.now(), exchange.tape(symbol)
    candle = tape.candle(now - (length_of(window) if window else DAY), now + 1)
    volume, value = candle.turnover.volume, candle.turnover.value
    average = symbol.price
    if volume and value:
        average = volume * symbol.contract_size / value if symbol.contract_size else value / volume
    change, last = symbol.price - candle.open, tape.trades[-1] if tape.trades else None
    return {
        **names_of(symbol),
        **top_of_book(exchange, symbol),
        "lastPrice": symbol.price,
        **dict.fromkeys(("openPrice", "prevClosePrice"), candle.open),
        "highPrice": max(candle.high, symbol.price),
        "lowPrice": min(candle.low, symbol.price),
        "volume": volume,
        **dict.fromkeys(("quoteVolume", "baseVolume"), value),
        "priceChange": change,
        "priceChangePercent": round(100 * change / candle.open, 3),
        "weightedAvgPrice": tidy(average),
        "lastQty": last.quantity if last else None,
        "lastId": last.id if last else None,
        "openTime": candle.start,
        "closeTime": now,
        "count": candle.turnover.trades,
    }


def ticker_event(exchange: Exchange, symbol: Symbol, window: str | None) -> Facts:
    facts = ticker_facts(exchange, symbol, window)
    return {**stream_names(symbol), **{wire: facts.get(name) for wire, name in _TICKER.items()}}


def top_of_book(exchange: Exchange, symbol: Symbol) -> Facts:
    book = exchange.book(symbol).read(1)
    facts: Facts = {"lastUpdateId": book.last_update_id}
    for side, levels in (("bid", book.bids), ("ask", book.asks)):
        for price, quantity in levels:
            facts.update({f"{side}Price": price, f"{side}Qty": quantity})
    return facts


def mark_price_facts(exchange: Exchange, symbol: Symbol) -> Facts:
    """The index is the mark price."""
    funding = (exchange.clock.now() // FUNDING_INTERVAL + 1) * FUNDING_INTERVAL
    prices = ("markPrice", "indexPrice", "estimatedSettlePrice", "p", "ap", "i", "P")
    return {
        **names_of(symbol),
        **stream_names(symbol),
        **dict.fromkeys(prices, symbol.mark),
        **dict.fromkeys(("lastFundingRate", "r"), exchange.tape(symbol).funding_rate),
        **dict.fromkeys(("nextFundingTime", "T"), funding),
    }


def liquidation_event(symbol: Symbol, fill: Fill) -> Facts:
    order = fill.order
    details = {
        **stream_names(symbol),
        **dict.fromkeys(("p", "ap"), fill.price),
        **dict.fromkeys(("q", "l", "z"), fill.quantity),
        "S": order.side,
        "o": order.type,
        "f": order.time_in_force,
        "X": order.status,
        "T": fill.time,
    }
    return {"o": details}
