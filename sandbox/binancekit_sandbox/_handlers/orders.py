"""Placing, finding and cancelling orders: what spot and futures have in common."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from binancekit_sandbox._exchange.ledger import ZERO, Order, made_up_client_id, only_reduces
from binancekit_sandbox._exchange.matching import pegged_price
from binancekit_sandbox._exchange.refusals import Refusal, no_such_order, nothing_to_cancel
from binancekit_sandbox._exchange.symbols import (
    check_filters,
    check_price_band,
    check_trailing_delta,
)
from binancekit_sandbox._handlers.account import get_commission_rates
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.order_facts import queried_facts

_PRICES = ("price", "stopPrice", "triggerPrice", "activatePrice")


def price_of(call: Call, params: Mapping[str, Any], unstated: Decimal) -> Decimal:
    """A plain sandbox takes the symbol's own price for one that follows the book."""
    symbol = call.exchange.symbol(params["symbol"])
    pegged = pegged_price(symbol, params["side"], params)
    if pegged and call.exchange.policy.meets_market:
        return pegged
    return Decimal(params.get("price", symbol.price if pegged else unstated))


def draft(call: Call, params: Mapping[str, Any], *, algo: bool = False) -> Order:
    """An order that has passed every check, and is not in the ledger yet."""
    exchange = call.exchange
    symbol = exchange.symbol(params["symbol"])
    price = price_of(call, params, ZERO)
    quantity = Decimal(params.get("quantity", ZERO))
    if "quoteOrderQty" in params:
        quantity = Decimal(params["quoteOrderQty"]) / symbol.price // symbol.step * symbol.step
    closes = bool(params.get("closePosition"))
    if closes and "reduceOnly" in params and exchange.policy.meets_market:
        raise Refusal(-1106, "Parameter 'reduceOnly' sent when not required.")
    reduces = only_reduces(params["side"], params)
    check_filters(
        symbol,
        [Decimal(params[name]) for name in _PRICES if name in params],
        symbol.min_quantity or symbol.step if closes else quantity,
        None if reduces else (price or symbol.price) * quantity,
        futures=exchange.is_futures,
    )
    if "price" in params and not algo:
        check_price_band(symbol, params["side"], price, futures=exchange.is_futures)
    if "trailingDelta" in params and exchange.policy.meets_market:
        check_trailing_delta(int(params["trailingDelta"]))
    order_id = exchange.ledger.next_id()
    client_id = params.get("clientAlgoId" if algo else "newClientOrderId")
    if client_id:
        refuse_duplicate(call, None if algo else symbol.name, client_id)
    now = exchange.clock.now()
    return Order(
        order_id=order_id,
        client_order_id=client_id or made_up_client_id(order_id),
        account=call.account,
        symbol=symbol.name,
        side=params["side"],
        type=params["type"],
        status="NEW",
        price=price,
        quantity=quantity,
        time=now,
        update_time=now,
        is_algo=algo,
        params=dict(params),
    )


def refuse_duplicate(call: Call, symbol: str | None, client_id: str) -> None:
    holder = call.exchange.ledger.find(call.account, symbol, None, client_id)
    if holder and holder.is_open:
        raise duplicate(call)


def duplicate(call: Call) -> Refusal:
    if call.exchange.is_futures:
        return Refusal(-4116, "ClientOrderId is duplicated.")
    return Refusal(-2010, "Duplicate order sent.")


def named_order(call: Call, params: Mapping[str, Any]) -> Order | None:
    symbol = call.exchange.symbol(params["symbol"]).name
    order_id, client_id = params.get("orderId"), params.get("origClientOrderId")
    return call.exchange.ledger.find(call.account, symbol, order_id, client_id)


def existing(order: Order | None) -> Order:
    if order is None:
        raise no_such_order()
    return order


def still_open(order: Order | None) -> Order:
    return existing(order if order and order.is_open else None)


def cancellable(order: Order | None) -> Order:
    if order is None or not order.is_open:
        raise nothing_to_cancel()
    return order


def open_orders(call: Call, *, algo: bool = False) -> list[Order]:
    names = (symbol.name for symbol in call.symbols)
    return call.exchange.ledger.open_orders(call.account, names, algo=algo)


def test_order(call: Call) -> Facts | None:
    draft(call, call.args)
    return get_commission_rates(call) if call.args.get("computeCommissionRates") else None


def get_order(call: Call) -> Facts:
    return queried_facts(existing(named_order(call, call.args)), call.symbol)


def get_open_order(call: Call) -> Facts:
    return queried_facts(still_open(named_order(call, call.args)), call.symbol)


def get_open_orders(call: Call) -> list[Facts]:
    return [queried_facts(order, call.exchange.symbol(order.symbol)) for order in open_orders(call)]


def get_force_orders(call: Call) -> list[Facts] | None:
    if not call.exchange.money.is_counted:
        return None
    symbols = {symbol.name: symbol for symbol in call.symbols}
    rows = [
        queried_facts(order, symbols[order.symbol])
        for order in call.exchange.ledger.orders.values()
        if order.is_liquidation and order.account == call.account and order.symbol in symbols
    ]
    is_wanted = call.args.get("autoCloseType") != "ADL"
    return [row for row in rows if is_wanted and call.spans(row["time"])][-call.limit :]


def get_order_amendments(call: Call) -> list[Facts]:
    order = existing(named_order(call, call.args))
    rows = call.family.amendments.get(order.order_id, [])
    return [row for row in rows if call.spans(row["time"])]


HANDLERS: dict[str, Handler] = {
    "get_order_amendments": get_order_amendments,
    "test_order": test_order,
    "get_order": get_order,
    "get_force_orders": get_force_orders,
    "get_open_order": get_open_order,
    "get_open_orders": get_open_orders,
}
