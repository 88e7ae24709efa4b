"""Spot orders: single ones, amendments, cancel-replace and order lists."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from binancekit_sandbox._exchange.ledger import Order, OrderList, made_up_client_id
from binancekit_sandbox._exchange.refusals import Refusal, nothing_to_cancel
from binancekit_sandbox._exchange.symbols import check_filters
from binancekit_sandbox._handlers import orders as shared
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._handlers.orders import named_order
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.order_facts import list_facts, order_facts, trade_facts

_ACK = ("symbol", "orderId", "orderListId", "clientOrderId", "transactTime")
# The prefixes of the parameters of each leg. Those that start with "pending" wait for a fill.
_LEGS = {
    "place_oco": ("below", "above"),
    "place_legacy_oco": ("stop", "limit"),
    "place_oto": ("working", "pending"),
    "place_opo": ("working", "pending"),
    "place_otoco": ("working", "pendingBelow", "pendingAbove"),
    "place_opoco": ("working", "pendingBelow", "pendingAbove"),
}
# Of an OCO: the kind of each type, and its code for being on the wrong side of a buy and a sell.
_MISPLACED = {
    "LIMIT_MAKER": ("limit", -1165, -1166),
    "STOP_LOSS": ("stop loss", -1196, -1197),
    "TAKE_PROFIT": ("take profit", -1198, -1199),
}


def place_order(call: Call) -> Facts:
    order = shared.draft(call, call.args)
    call.exchange.matcher.accept(order)
    fills = call.exchange.matcher.execute(order)
    facts = order_facts(order, call.symbol)
    detail = call.args.get(
        "newOrderRespType", "FULL" if order.type in ("LIMIT", "MARKET") else "ACK"
    )
    if detail == "FULL":
        facts["fills"] = [trade_facts(fill, call.symbol) for fill in fills]
    return {name: facts[name] for name in _ACK} if detail == "ACK" else facts


def place_sor_order(call: Call) -> list[Facts]:
    """REST answers with the order, and the WebSocket API with a list of it."""
    return [{**place_order(call), "workingFloor": "SOR", "usedSor": True}]


def cancel_order(call: Call) -> Facts:
    return _cancel(call, named_order(call, call.args), call.args.get("newClientOrderId"))


def cancel_all_orders(call: Call) -> list[Facts]:
    orders = shared.open_orders(call)
    if not orders:
        raise nothing_to_cancel()
    # Cancelling one leg of a list closes the others before their turn.
    return [_cancel(call, order, None) for order in orders if order.is_open]


def _cancel(call: Call, found: Order | None, request_id: str | None) -> Facts:
    order = shared.cancellable(found)
    if call.args.get("cancelRestrictions") not in (None, f"ONLY_{order.status}"):
        raise Refusal(-2011, "Order was not canceled due to cancel restrictions.")
    ledger = call.exchange.ledger
    request_id = request_id or made_up_client_id(ledger.next_id())
    order_list = ledger.lists.get(order.order_list_id or 0)
    reports = []
    for leg in order_list.orders if order_list else [order]:
        if leg.is_open:
            call.exchange.matcher.end(leg, "CANCELED", request_id)
            ids = {"origClientOrderId": leg.client_order_id, "clientOrderId": request_id}
            reports.append({**order_facts(leg, call.symbol), **ids})
    if order_list is None:
        return reports[0]
    return {**list_facts(order_list, call.symbol), "orderReports": reports}


def amend_order(call: Call) -> Facts:
    order = shared.still_open(named_order(call, call.args))
    quantity = Decimal(call.args["newQty"])
    if quantity > order.quantity:
        raise Refusal(-2038, "Order amend (quantity increase) is not supported.")
    if quantity == order.quantity or quantity <= order.executed_quantity:
        raise Refusal(-2038, "The requested action would change no state; rejecting")
    check_filters(call.symbol, [], quantity, None, futures=False)
    ledger = call.exchange.ledger
    execution_id, old_id = ledger.next_id(), order.client_order_id
    client_id = call.args.get("newClientOrderId") or made_up_client_id(execution_id)
    if client_id != old_id:
        shared.refuse_duplicate(call, order.symbol, client_id)
    amendment = {
        "symbol": order.symbol,
        "orderId": order.order_id,
        "executionId": execution_id,
        "origClientOrderId": old_id,
        "newClientOrderId": client_id,
        "origQty": order.quantity,
        "newQty": quantity,
    }
    ledger.change(order, "REPLACED", order.price, quantity, client_id)
    order_list = ledger.lists.get(order.order_list_id or 0)
    pair = order_list.orders[order_list.contingency == "OTO" :] if order_list else []
    for leg in pair if order in pair else ():  # the legs of an OCO have one quantity
        if leg is not order and leg.is_open:
            ledger.change(leg, "REPLACED", leg.price, quantity, leg.client_order_id)
    call.family.amendments[order.order_id].append({**amendment, "time": order.update_time})
    amended = {
        **order_facts(order, call.symbol),
        "origClientOrderId": old_id,
        "qty": quantity,
        "cumulativeQuoteQty": order.executed_value,
    }
    return {
        "transactTime": order.update_time,
        "executionId": execution_id,
        "amendedOrder": amended,
        "listStatus": order_list and list_facts(order_list, call.symbol),
    }


def replace_order(call: Call) -> Facts:
    args = call.args
    shared.draft(call, {**args, "newClientOrderId": None})  # filters come before the cancel
    old = call.exchange.ledger.find(
        call.account,
        call.symbol.name,
        args.get("cancelOrderId"),
        args.get("cancelOrigClientOrderId"),
    )
    report: Facts = {"cancelResult": "SUCCESS", "newOrderResult": "NOT_ATTEMPTED"}
    try:
        report["cancelResponse"] = _cancel(call, old, args.get("cancelNewClientOrderId"))
    except Refusal as refusal:
        report.update(cancelResult="FAILURE", cancelResponse=refusal.body())
    if report["cancelResult"] == "SUCCESS" or args["cancelReplaceMode"] == "ALLOW_FAILURE":
        try:
            if call.over_order_limit:
                raise call.over_order_limit
            report.update(newOrderResponse=place_order(call), newOrderResult="SUCCESS")
        except Refusal as refusal:
            report.update(newOrderResult="FAILURE", newOrderResponse=refusal.body())
    successes = [report["cancelResult"], report["newOrderResult"]].count("SUCCESS")
    if successes == 2:
        return report
    if report["newOrderResult"] == "SUCCESS":
        call.market.pool.count_orders(call.endpoint, call.account)
    failure = Refusal(-2022, "Order cancel-replace failed.")
    if successes:
        failure = Refusal(-2021, "Order cancel-replace partially failed.", 409)
    if limited := call.over_order_limit:
        failure.status, failure.retry_at = limited.status, limited.retry_at
    failure.data = {"newOrderResponse": None, **call.shape(report)}
    raise failure


def place_order_list(call: Call) -> Facts:
    ledger = call.exchange.ledger
    client_id = call.args.get("listClientOrderId")
    holder = ledger.find_list(call.account, None, client_id)
    prefixes = _LEGS[call.role or ""]
    legs = {
        prefix: shared.draft(call, params)
        for prefix in prefixes
        if "type" in (params := _leg_params(call.args, prefix))
    }
    orders = list(legs.values())
    if call.exchange.policy.meets_market:
        _check_pair({name.removeprefix("pending").lower(): leg for name, leg in legs.items()})
    if (holder and holder.is_open) or len({order.client_order_id for order in orders}) < len(
        orders
    ):
        raise shared.duplicate(call)
    list_id = ledger.next_id()
    for prefix, order in legs.items():
        order.order_list_id = list_id
        order.status = "PENDING_NEW" if prefix.startswith("pending") else "NEW"
        order.is_paid_by_list = prefix.startswith("pending") and "pendingQuantity" not in call.args
    contingency = "OTO" if "working" in prefixes else "OCO"
    order_list = OrderList(list_id, client_id or made_up_client_id(list_id), contingency, orders)
    call.exchange.matcher.place_list(order_list)
    facts = list_facts(order_list, call.symbol)
    return {**facts, "orderReports": facts["orders"]}


def _check_pair(legs: Mapping[str, Order]) -> None:
    """An OCO has a stop loss on the side where it loses, and anything else on the other."""
    if not {"above", "below"} <= legs.keys():
        return
    if legs["above"].type == legs["below"].type == "LIMIT_MAKER":
        raise Refusal(-1168, "At least one OCO order must be contingent.")
    for place in ("above", "below"):
        leg = legs[place]
        if (type_ := leg.type.removesuffix("_LIMIT")) not in _MISPLACED:
            raise Refusal(-1158, "Order type not supported in OCO.")
        kind, *codes = _MISPLACED[type_]
        right = "above" if (kind == "stop loss") == (leg.side == "BUY") else "below"
        if place != right:
            message = f"A {kind} order in a {leg.side.lower()} OCO must be {right}."
            raise Refusal(codes[leg.side == "SELL"], message)


def _leg_params(args: Mapping[str, Any], prefix: str) -> dict[str, Any]:
    """One leg's parameters, under the names that a single order has for them."""
    of_all = ("symbol", "selfTradePreventionMode", "isIsolated")
    params = {name: args[name] for name in of_all if name in args}
    params["side"] = args.get("side") or args.get("pendingSide")
    params["quantity"] = (
        args.get("quantity") or args.get("pendingQuantity") or args["workingQuantity"]
    )
    for wire, value in args.items():
        if wire.startswith(prefix):
            name = wire.removeprefix(prefix)
            params[name[0].lower() + name[1:]] = value
    if prefix == "limit":
        params.update(type="LIMIT_MAKER", price=args["price"])
    elif prefix == "stop":
        params.pop("price", None)
        params.update({name: args[name] for name in ("stopPrice", "trailingDelta") if name in args})
        params["type"] = "STOP_LOSS"
        if "limitPrice" in params:
            params.update(type="STOP_LOSS_LIMIT", price=params["limitPrice"])
            params["timeInForce"] = params.get("limitTimeInForce", "GTC")
    params["newClientOrderId"] = params.pop("clientOrderId", None)
    return params


def _named_list(call: Call, client_id: str) -> OrderList | None:
    list_id = call.args.get("orderListId")
    return call.exchange.ledger.find_list(call.account, list_id, call.args.get(client_id))


def get_order_list(call: Call) -> Facts:
    order_list = _named_list(call, "origClientOrderId")
    if order_list is None:
        raise Refusal(-2013, "Order list does not exist.")
    return _describe(call, order_list)


def cancel_order_list(call: Call) -> Facts:
    order_list = _named_list(call, "listClientOrderId")
    legs = order_list.orders if order_list else []
    leg = next((leg for leg in legs if leg.is_open and leg.symbol == call.symbol.name), None)
    return _cancel(call, leg, call.args.get("newClientOrderId"))


def get_open_order_lists(call: Call) -> list[Facts]:
    ids = dict.fromkeys(order.order_list_id for order in shared.open_orders(call))
    return [_describe(call, call.exchange.ledger.lists[list_id]) for list_id in ids if list_id]


def _describe(call: Call, order_list: OrderList) -> Facts:
    return list_facts(order_list, call.exchange.symbol(order_list.orders[0].symbol))


HANDLERS: dict[str, Handler] = {
    **shared.HANDLERS,
    **dict.fromkeys(_LEGS, place_order_list),
    "place_order": place_order,
    "place_sor_order": place_sor_order,
    "cancel_order": cancel_order,
    "cancel_all_orders": cancel_all_orders,
    "amend_order": amend_order,
    "replace_order": replace_order,
    "get_order_list": get_order_list,
    "cancel_order_list": cancel_order_list,
    "get_open_order_lists": get_open_order_lists,
}
