"""Turns what happens on an exchange into its accounts' user events."""

from __future__ import annotations

from functools import partial

from binancekit_sandbox._exchange.exchange import Event, Exchange
from binancekit_sandbox._exchange.ledger import Change, Fill, Order, OrderList
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._markets.user_events import UserEvents
from binancekit_sandbox._wire import order_facts
from binancekit_sandbox._wire.facts import Facts


class Announcer:
    def __init__(self, exchange: Exchange, events: UserEvents) -> None:
        self._exchange = exchange
        self._events = events

    def on_event(self, change: Event) -> None:
        if not isinstance(change, Change) or not self._events.is_watched(change.order.account):
            return
        order, symbol = change.order, self._exchange.symbols[change.order.symbol]
        emit = partial(self._events.emit, order.account)
        if order.is_algo:
            emit("ALGO_UPDATE", order_facts.algo_event(change, symbol))
        elif self._exchange.is_futures:
            emit("ORDER_TRADE_UPDATE", order_facts.futures_order_event(change, symbol))
        else:
            emit("executionReport", order_facts.spot_order_event(change, symbol))
            if order_list := self._list_to_announce(order):
                emit("listStatus", order_facts.list_event(order_list, symbol))
        if change.fill and self._exchange.is_futures:
            emit("ACCOUNT_UPDATE", self._position(change.fill, symbol))
        elif change.fill:
            holdings, assets = self._exchange.holdings[order.account], (symbol.base, symbol.quote)
            balances = [{"a": asset, "f": holdings.balance(asset)} for asset in assets]
            emit("outboundAccountPosition", {"u": change.fill.time, "B": balances})

    def _position(self, fill: Fill, symbol: Symbol) -> Facts:
        holdings, side = self._exchange.holdings[fill.order.account], fill.order.position_side
        position = holdings.positions[symbol.name, side]
        wallet = holdings.balance(symbol.margin_asset)
        held = {"s": symbol.name, "pa": position.amount, "ep": position.entry_price, "ps": side}
        update = {
            "m": "ORDER",
            "B": [{"a": symbol.margin_asset, "wb": wallet, "cw": wallet}],
            "P": [{**held, "mt": "cross"}],
        }
        return {"T": fill.time, "a": update}

    def _list_to_announce(self, order: Order) -> OrderList | None:
        """Once when the list is placed, and once when it is done."""
        ledger = self._exchange.ledger
        found = ledger.lists.get(order.order_list_id or 0)
        if found is None:
            return None
        is_new = order is found.orders[0] and found.orders[-1].order_id not in ledger.orders
        return found if is_new or not found.is_open else None
