"""Futures orders: single ones, modifications, batches and algo orders."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

from binancekit_sandbox._exchange.clock import SECOND
from binancekit_sandbox._exchange.ledger import Order
from binancekit_sandbox._exchange.refusals import Refusal
from binancekit_sandbox._exchange.symbols import check_filters, check_price_band
from binancekit_sandbox._handlers import orders as shared
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._handlers.orders import named_order
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.order_facts import algo_facts, order_facts

_Action: TypeAlias = Callable[[Call, Mapping[str, Any]], Facts]


def _place(call: Call, params: Mapping[str, Any]) -> Facts:
    order = shared.draft(call, params)
    call.exchange.matcher.accept(order)
    acknowledged = _facts(call, order)
    call.exchange.matcher.execute(order)
    # The default reply is written before matching, so it says NEW even for a market order.
    return _facts(call, order) if params.get("newOrderRespType") == "RESULT" else acknowledged


def _cancel(call: Call, params: Mapping[str, Any]) -> Facts:
    order = shared.cancellable(named_order(call, params))
    call.exchange.matcher.end(order, "CANCELED")
    return _facts(call, order)


def _modify(call: Call, params: Mapping[str, Any]) -> Facts:
    order = shared.still_open(named_order(call, params))
    symbol = call.exchange.symbol(order.symbol)
    price = shared.price_of(call, params, order.price)
    quantity = Decimal(params.get("quantity", order.quantity))
    reduces = order.params.get("reduceOnly", False)
    if params["side"] != order.side:
        raise Refusal(-1117, "Invalid side.")
    if params.get("reduceOnly", reduces) != reduces:
        raise Refusal(-5047, "reduceOnly does not match the order.")
    notional = None if order.only_reduces else price * quantity
    check_filters(symbol, [price], quantity, notional, futures=True)
    check_price_band(symbol, order.side, price, futures=True)
    if (price, quantity) == (order.price, order.quantity):
        raise Refusal(-5027, "No need to modify the order.")
    matcher = call.exchange.matcher
    if quantity <= order.executed_quantity:
        matcher.end(order, "CANCELED")
        return _facts(call, order)
    amendments = call.family.amendments[order.order_id]
    amendment = {
        "price": {"before": order.price, "after": price},
        "origQty": {"before": order.quantity, "after": quantity},
        "count": len(amendments) + 1,
        "modifyId": params.get("modifyId"),
    }
    order.params["modifyId"] = params.get("modifyId")
    matcher.modify(order, price, quantity)
    facts = _facts(call, order)
    amendments.append(
        {
            **facts,
            "amendmentId": call.exchange.ledger.next_id(),
            "time": order.update_time,
            "amendment": amendment,
        }
    )
    matcher.execute(order)
    return facts


def _facts(call: Call, order: Order) -> Facts:
    return order_facts(order, call.exchange.symbol(order.symbol))


def _batch(call: Call, action: _Action, items: Sequence[Any]) -> list[Facts]:
    """Each item succeeds or fails alone."""
    fault, when = call.item_fault or (None, None)
    replies = []
    for position, item in enumerate(items):
        injected = Refusal(fault.code, fault.message) if fault and fault.item == position else None
        try:
            if isinstance(item, Refusal):
                raise item
            reply = {} if injected and when == "before" else action(call, item)
        except Refusal as refusal:
            reply = refusal.body()
        replies.append(injected.body() if injected else reply)
    return replies


def cancel_batch_orders(call: Call) -> list[Facts]:
    items = [
        {"symbol": call.symbol.name, name: value}
        for name in ("orderId", "origClientOrderId")
        for value in call.args.get(f"{name}List", ())
    ]
    return _batch(call, _cancel, items)


def _cancel_all(call: Call, *, algo: bool) -> None:
    for order in shared.open_orders(call, algo=algo):
        call.exchange.matcher.end(order, "CANCELED")


def set_cancel_countdown(call: Call) -> None:
    countdowns, key = call.family.countdowns, (call.account, call.symbol.name)
    if running := countdowns.pop(key, None):
        running.cancel()
    if seconds := call.args["countdownTime"] / SECOND:
        countdowns[key] = asyncio.get_running_loop().call_later(seconds, _count_out, call)


def _count_out(call: Call) -> None:
    with call.exchange.acting():
        _cancel_all(call, algo=False)


def place_algo_order(call: Call) -> Facts:
    order = shared.draft(call, call.args, algo=True)
    call.exchange.matcher.accept(order)
    call.exchange.matcher.execute(order)
    return _algo_facts(call, order)


def _named_algo(call: Call) -> Order | None:
    algo_id, client_id = call.args.get("algoId"), call.args.get("clientAlgoId")
    return call.exchange.ledger.find(call.account, None, algo_id, client_id)


def _algo_facts(call: Call, order: Order) -> Facts:
    return algo_facts(order, call.exchange.symbol(order.symbol))


def cancel_algo_order(call: Call) -> Facts:
    order = shared.cancellable(_named_algo(call))
    call.exchange.matcher.end(order, "CANCELED")
    return {**_algo_facts(call, order), "code": 200, "msg": "success", "complete": True}


def get_past_algo_order(call: Call) -> Facts:
    order = _named_algo(call)
    return _algo_facts(call, shared.existing(None if order and order.is_open else order))


def get_open_algo_orders(call: Call) -> list[Facts]:
    orders = shared.open_orders(call, algo=True)
    wanted = call.args.get("algoId")
    return [_algo_facts(call, order) for order in orders if wanted in (None, order.order_id)]


HANDLERS: dict[str, Handler] = {
    **shared.HANDLERS,
    "place_order": lambda call: _place(call, call.args),
    "cancel_order": lambda call: _cancel(call, call.args),
    "modify_order": lambda call: _modify(call, call.args),
    "place_batch_orders": lambda call: _batch(call, _place, call.args["batchOrders"]),
    "modify_batch_orders": lambda call: _batch(call, _modify, call.args["batchOrders"]),
    "cancel_batch_orders": cancel_batch_orders,
    "cancel_all_orders": lambda call: _cancel_all(call, algo=False),
    "set_cancel_countdown": set_cancel_countdown,
    "place_algo_order": place_algo_order,
    "get_algo_order": lambda call: _algo_facts(call, shared.existing(_named_algo(call))),
    "get_open_algo_order": lambda call: _algo_facts(call, shared.still_open(_named_algo(call))),
    "get_past_algo_order": get_past_algo_order,
    "cancel_algo_order": cancel_algo_order,
    "cancel_all_algo_orders": lambda call: _cancel_all(call, algo=True),
    "get_open_algo_orders": get_open_algo_orders,
}
