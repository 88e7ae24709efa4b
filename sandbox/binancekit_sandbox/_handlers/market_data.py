"""Public data that must agree with the sandbox's state; the rest is built from types alone."""

from __future__ import annotations

from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._wire.facts import Facts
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
            {**listing(symbol, futures=market.is_futures), "orderTypes": order_types}
            for symbol in call.symbols
        ],
    }


def get_my_filters(call: Call) -> Facts:
    own = filters(call.symbol, futures=call.exchange.is_futures)
    return {"symbolFilters": own, "exchangeFilters": [], "assetFilters": []}


def get_order_rate_limits(call: Call) -> list[Facts]:
    counters = call.market.pool.counting("orders")
    return [{**counter.describe(), "count": counter.used(call.account)} for counter in counters]


def get_order_book(call: Call) -> Facts:
    book = call.exchange.book(call.symbol).snapshot(limit_of(call))
    levels = {"bids": book.bids, "asks": book.asks}
    return {**names_of(call.symbol), "lastUpdateId": book.last_update_id, **levels}


def get_book_ticker(call: Call) -> list[Facts]:
    def top(symbol: Symbol) -> Facts:
        book = call.exchange.book(symbol).read(1)
        facts = {**names_of(symbol), "lastUpdateId": book.last_update_id}
        for side, levels in (("bid", book.bids), ("ask", book.asks)):
            for price, quantity in levels:
                facts.update({f"{side}Price": price, f"{side}Qty": quantity})
        return facts

    return [top(symbol) for symbol in call.symbols]


def limit_of(call: Call) -> int:
    param = call.endpoint.param("limit")
    return int(call.args.get("limit") or (param and param.default) or 500)


HANDLERS: dict[str, Handler] = {
    "get_exchange_info": get_exchange_info,
    "get_my_filters": get_my_filters,
    "get_order_rate_limits": get_order_rate_limits,
    "get_order_book": get_order_book,
    "get_rpi_order_book": get_order_book,
    "get_book_ticker": get_book_ticker,
}
