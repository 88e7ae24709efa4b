"""Orders and fills under Binance's names, for replies and for user events."""

from __future__ import annotations

from binancekit_sandbox._exchange.ledger import ZERO, Change, Fill, Order, OrderList
from binancekit_sandbox._exchange.money.risk import Risk
from binancekit_sandbox._exchange.symbols import Symbol, tidy
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.symbol_facts import names_of

_UNSTATED = {
    "timeInForce": "GTC",
    "positionSide": "BOTH",
    "workingType": "CONTRACT_PRICE",
    "priceMatch": "NONE",
    "selfTradePreventionMode": "EXPIRE_MAKER",
    "reduceOnly": False,
    "closePosition": False,
    "priceProtect": False,
    "goodTillDate": 0,
    "isIsolated": False,
}


def order_facts(order: Order, symbol: Symbol) -> Facts:
    return {
        **_UNSTATED,
        **order.params,
        "symbol": order.symbol,
        "pair": symbol.pair,
        "orderId": order.order_id,
        "orderListId": order.order_list_id or -1,
        "clientOrderId": order.client_order_id,
        "status": order.status,
        "origType": order.type,
        "price": order.price,
        "origQty": order.quantity,
        "origQuoteOrderQty": order.params.get("quoteOrderQty", ZERO),
        "executedQty": order.executed_quantity,
        "cumQty": order.executed_quantity,
        "cummulativeQuoteQty": order.executed_value,
        "time": order.time,
        "updateTime": order.update_time,
        "transactTime": order.update_time,
        "workingTime": (order.trigger_time or order.time) if _is_working(order) else -1,
        "trailingTime": order.trailing_time,
        "peggedPrice": order.price if "pegPriceType" in order.params else None,
        "expiryReason": order.reason,
        "isWorking": _is_working(order),
    }


def queried_facts(order: Order, symbol: Symbol) -> Facts:
    """On futures, only a query tells the average price and the value filled."""
    value = "cumBase" if symbol.contract_size else "cumQuote"
    average = tidy(order.average_price)
    return {**order_facts(order, symbol), value: order.executed_value, "avgPrice": average}


def algo_facts(order: Order, symbol: Symbol) -> Facts:
    placed = order.placed
    return {
        **order_facts(order, symbol),
        "algoId": order.order_id,
        "clientAlgoId": order.client_order_id,
        "algoStatus": order.status,
        "orderType": order.type,
        "quantity": order.quantity,
        "createTime": order.time,
        "triggerTime": order.trigger_time or 0,
        "actualOrderId": order.params.get("actualOrderId", ""),
        "actualPrice": tidy(placed.average_price) if placed else ZERO,
        "actualQty": placed and placed.executed_quantity,
        "actualType": placed and placed.type,
        "actualOrder": placed and order_facts(placed, symbol),
    }


def list_facts(order_list: OrderList, symbol: Symbol) -> Facts:
    return {
        "orderListId": order_list.list_id,
        "contingencyType": order_list.contingency,
        "listStatusType": "EXEC_STARTED" if order_list.is_open else "ALL_DONE",
        "listOrderStatus": "EXECUTING" if order_list.is_open else "ALL_DONE",
        "listClientOrderId": order_list.client_id,
        "transactionTime": max(order.update_time for order in order_list.orders),
        "symbol": symbol.name,
        "isIsolated": order_list.orders[0].params.get("isIsolated", False),
        "orders": [order_facts(order, symbol) for order in order_list.orders],
    }


def trade_facts(fill: Fill, symbol: Symbol) -> Facts:
    order = fill.order
    return {
        **names_of(symbol),
        "id": fill.trade_id,
        "tradeId": fill.trade_id,
        "orderId": order.order_id,
        "orderListId": order.order_list_id or -1,
        "side": order.side,
        "positionSide": order.position_side,
        "price": fill.price,
        "qty": fill.quantity,
        "baseQty" if symbol.contract_size else "quoteQty": fill.value,
        "commission": fill.charges.commission,
        "commissionAsIncome": -fill.charges.commission,
        "commissionAsset": fill.charges.asset,
        "realizedPnl": fill.charges.realized_pnl,
        "time": fill.time,
        "isBestMatch": True,
        "liquidity": "MAKER" if fill.is_maker else "TAKER",
        **dict.fromkeys(("isBuyer", "buyer"), order.side == "BUY"),
        **dict.fromkeys(("isMaker", "maker"), fill.is_maker),
    }


def spot_order_event(change: Change, symbol: Symbol) -> Facts:
    order, fill = change.order, change.fill
    return {
        **_order_event(change, symbol),
        "c": change.request_id or order.client_order_id,
        "C": order.client_order_id if change.request_id else change.previous_id or "",
        "P": order.params.get("stopPrice", ZERO),
        "F": order.params.get("icebergQty", ZERO),
        "g": order.order_list_id or -1,
        "r": "NONE",
        "t": fill.trade_id if fill else -1,
        "w": order.is_open and _is_working(order),
        "O": order.time,
        "Z": order.executed_value,
        "Y": fill.value if fill else ZERO,
        "Q": order.params.get("quoteOrderQty", ZERO),
        "d": order.params.get("trailingDelta"),
        "D": order.trailing_time,
        "eR": order.reason,
    }


def futures_order_event(change: Change, symbol: Symbol, risk: Risk) -> Facts:
    order = change.order
    bids, asks = risk.order_values(symbol.name, order.position_side)
    details = {
        **_order_event(change, symbol),
        "ap": tidy(order.average_price),
        "t": change.fill.trade_id if change.fill else 0,
        "b": bids,
        "a": asks,
        "ot": order.type,
        "rp": change.fill.charges.realized_pnl if change.fill else ZERO,
        "ma": symbol.margin_asset,
        "M": order.params.get("modifyId") if change.execution == "AMENDMENT" else None,
    }
    if order.is_liquidation:
        details.update(o="LIQUIDATION", x="CALCULATED" if change.fill else change.execution)
    return {"T": order.update_time, "o": details}


def algo_event(change: Change, symbol: Symbol) -> Facts:
    order, facts = change.order, algo_facts(change.order, symbol)
    details = {
        **_order_event(change, symbol),
        "aid": order.order_id,
        "caid": order.client_order_id,
        "at": order.params.get("algoType"),
        "ai": order.params.get("actualOrderId", ""),
        "tp": order.params.get("triggerPrice"),
        "tt": facts["triggerTime"],
        "ap": order.placed and facts["actualPrice"],
        "aq": facts["actualQty"],
        "act": facts["actualType"],
        "rm": order.reason,
        "order": facts,
    }
    return {"T": order.update_time, "o": details}


def list_event(order_list: OrderList, symbol: Symbol) -> Facts:
    facts = list_facts(order_list, symbol)
    return {
        "s": symbol.name,
        "g": order_list.list_id,
        "c": order_list.contingency,
        "l": facts["listStatusType"],
        "L": facts["listOrderStatus"],
        "r": "NONE",
        "C": order_list.client_id,
        "T": facts["transactionTime"],
        "O": [{"s": o.symbol, "i": o.order_id, "c": o.client_order_id} for o in order_list.orders],
    }


def _order_event(change: Change, symbol: Symbol) -> Facts:
    order, fill = change.order, change.fill
    stated = {**_UNSTATED, **order.params}
    return {
        "s": order.symbol,
        "c": order.client_order_id,
        "i": order.order_id,
        "S": order.side,
        "o": order.type,
        "f": stated["timeInForce"],
        "q": order.quantity,
        "p": order.price,
        "x": change.execution,
        "X": order.status,
        "z": order.executed_quantity,
        "l": fill.quantity if fill else ZERO,
        "L": fill.price if fill else ZERO,
        "m": bool(fill and fill.is_maker),
        "n": fill.charges.commission if fill else ZERO,
        "N": fill.charges.asset if fill else None,
        "T": order.update_time,
        "V": stated["selfTradePreventionMode"],
        "R": stated["reduceOnly"],
        "ps": stated["positionSide"],
        "wt": stated["workingType"],
        "cp": stated["closePosition"],
        "pP": stated["priceProtect"],
        "pm": stated["priceMatch"],
        "gtd": stated["goodTillDate"],
    }


def _is_working(order: Order) -> bool:
    return order.status != "PENDING_NEW" and not order.awaits_trigger
