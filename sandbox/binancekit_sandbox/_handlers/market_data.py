"""Public data that must agree with the sandbox's state; the rest is built from types alone."""

from __future__ import annotations

import re
from collections.abc import Callable

from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.market_facts import mark_price_facts, ticker_facts, top_of_book
from binancekit_sandbox._wire.symbol_facts import filters, listing, names_of


def get_exchange_info(call: Call) -> Facts:
    market = call.market
    counters = market.pool.counters.values()
    order_types = market.product.enums.get("OrderType")
    margin_assets = dict.fromkeys(symbol.margin_asset for symbol in call.symbols)
    return {
        "timezone": "UTC",
        "rateLimits": [counter.describe() for counter in counters if counter.bucket.reported_as],
        "exchangeFilters": [],
        "assets": [{"asset": asset, "marginAvailable": True} for asset in margin_assets],
        "symbols": [
            {**listing(symbol, call.exchange, futures=market.is_futures), "orderTypes": order_types}
            for symbol in call.symbols
        ],
    }


def get_my_filters(call: Call) -> Facts:
    own = filters(call.symbol, call.exchange, futures=call.exchange.is_futures)
    return {"symbolFilters": own, "exchangeFilters": [], "assetFilters": []}


def get_order_rate_limits(call: Call) -> list[Facts]:
    counters = call.market.pool.counting("orders")
    return [{**counter.describe(), "count": counter.used(call.account)} for counter in counters]


def get_order_book(call: Call) -> Facts:
    book = call.exchange.book(call.symbol).snapshot(call.limit)
    levels = {"bids": book.bids, "asks": book.asks}
    return {**names_of(call.symbol), "lastUpdateId": book.last_update_id, **levels}


def get_book_ticker(call: Call) -> list[Facts]:
    return [{**names_of(symbol), **top_of_book(call.exchange, symbol)} for symbol in call.symbols]


def get_ticker(call: Call) -> list[Facts] | None:
    window = call.args.get("windowSize")
    if window and not re.fullmatch("[1-9][0-9]?[mhd]", window):
        window = None
    return _of_live_market(call, lambda exchange, symbol: ticker_facts(exchange, symbol, window))


def _of_live_market(call: Call, view: Callable[[Exchange, Symbol], Facts]) -> list[Facts] | None:
    """Until a price has moved in a plain sandbox, the reply is made up around it."""
    exchange = call.exchange
    if all(tape.since is None for tape in exchange.tapes.values()):
        return None
    return [view(exchange, symbol) for symbol in call.symbols]


HANDLERS: dict[str, Handler] = {
    "get_exchange_info": get_exchange_info,
    "get_my_filters": get_my_filters,
    "get_order_rate_limits": get_order_rate_limits,
    "get_order_book": get_order_book,
    "get_ticker": get_ticker,
    "get_mark_price": lambda call: _of_live_market(call, mark_price_facts),
    "get_book_ticker": get_book_ticker,
}
