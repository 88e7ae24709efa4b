"""Everything that the sandbox holds for one product."""

from __future__ import annotations

import asyncio
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from binancekit_generator.spec.model import Product
from binancekit_sandbox import _views
from binancekit_sandbox._book import LiveBook
from binancekit_sandbox._call import Call, Facts
from binancekit_sandbox._clock import Clock
from binancekit_sandbox._feed import Feed
from binancekit_sandbox._history import History
from binancekit_sandbox._holdings import Holdings
from binancekit_sandbox._ledger import Change, Fill, Ledger, Order
from binancekit_sandbox._limits import Pool
from binancekit_sandbox._refusals import bad_symbol
from binancekit_sandbox._shapes import Scene, Shapes
from binancekit_sandbox._symbols import Symbol, default_symbols
from binancekit_sandbox._trading import made_up_client_id
from binancekit_sandbox._user_events import UserEvents

if TYPE_CHECKING:
    from binancekit_sandbox._connection import Connection


class Market:
    def __init__(self, product: Product, clock: Clock, pool: Pool, seed: int) -> None:
        self.product = product
        self.name = product.name
        self.protocol = product.protocol
        self.is_futures = product.name in ("usdm", "coinm")
        self.clock = clock
        self.pool = pool
        self.seed = seed
        self.symbols = {symbol.name: symbol for symbol in default_symbols(product.name)}
        self.shapes = Shapes(product, "f" if self.is_futures else ".8f")
        self.ledger = Ledger(clock, self._announce)
        self.amendments: defaultdict[int, list[Facts]] = defaultdict(list)
        self.countdowns: dict[tuple[str, str], asyncio.TimerHandle] = {}
        self.holdings: defaultdict[str, Holdings] = defaultdict(Holdings)
        self.connections: set[Connection] = set()
        self.history = History(self)
        self.feed = Feed(self)
        self.user_events = UserEvents(self)
        self._books: dict[str, LiveBook] = {}

    def symbol(self, name: str) -> Symbol:
        if name not in self.symbols:
            raise bad_symbol()
        return self.symbols[name]

    def list_symbol(self, symbol: Symbol) -> None:
        self.symbols[symbol.name] = symbol
        self._books.pop(symbol.name, None)

    def stand_in(self, name: str) -> Symbol:
        """For a name that is no traded symbol, such as an index."""
        return replace(next(iter(self.symbols.values())), name=name)

    def book(self, symbol: Symbol) -> LiveBook:
        if symbol.name not in self._books:
            rules = self.protocol.book
            linked = rules is not None and rules.sequence == "linked"
            self._books[symbol.name] = LiveBook(symbol, self.seed, linked=linked)
        return self._books[symbol.name]

    def shape(self, call: Call, facts: Any) -> Any:
        """The reply to a call as plain JSON. Without facts, it is invented."""
        args, endpoint = call.args, call.endpoint
        named = args.get("symbol")
        if named == endpoint.example.get("symbol") and named and named not in self.symbols:
            symbols = [self.stand_in(named)]
        else:
            symbols = call.symbols
        echo = {param.name: args[param.wire] for param in endpoint.params if param.wire in args}
        scene = Scene(symbols, echo, self.clock.now(), call.microseconds)
        type_, nested = endpoint.returns_for(args), endpoint.nested
        if nested and facts and nested.among in facts:  # on the wire, the larger reply comes alone
            fields = self.product.models[type_.name].fields
            type_ = next(field.type for field in fields if field.wire == nested.whole)
        return self.shapes.build(type_, facts, scene)

    def fill(self, order: Order, price: Decimal, quantity: Decimal, *, is_maker: bool) -> Fill:
        value = self.symbols[order.symbol].worth(price, quantity)
        return self.ledger.fill(order, price, quantity, value, is_maker=is_maker)

    def fill_resting(self, order: Order, quantity: Decimal | None) -> Order:
        """Gives the order that traded: an algo order triggers and places a new one."""
        if not order.is_open or order.status == "PENDING_NEW":
            raise ValueError(f"order {order.order_id} is {order.status}, so it cannot fill")
        left = (order.quantity or self._held(order)) - order.executed_quantity
        quantity = left if quantity is None else quantity
        if not 0 < quantity <= left:
            raise ValueError(f"cannot fill {quantity} of order {order.order_id}: {left} is left")
        if order.is_algo:
            order = self._trigger(order, left)
        elif not self.is_futures and not order.executed_quantity:
            for counter in self.pool.counting("orders"):  # spot only counts unfilled orders
                counter.add(-1, order.account)
        stop = order.params.get("stopPrice") or order.params.get("triggerPrice")
        price = order.price or Decimal(stop or self.symbols[order.symbol].price)
        self.fill(order, price, quantity, is_maker=bool(order.price))
        return order

    def _held(self, order: Order) -> Decimal:
        positions = self.holdings[order.account].positions
        return abs(positions[order.symbol, _views.position_side(order)].amount)

    def _trigger(self, algo: Order, quantity: Decimal) -> Order:
        order_id, now = self.ledger.next_id(), self.clock.now()
        type_ = "LIMIT" if algo.price else "MARKET"
        order = replace(
            algo,
            order_id=order_id,
            client_order_id=made_up_client_id(order_id),
            type=type_,
            quantity=quantity,
            time=now,
            update_time=now,
            is_algo=False,
            params={**algo.params, "type": type_},
        )
        algo.params["actualOrderId"] = str(order_id)
        self.ledger.end(algo, "FINISHED")
        self.ledger.add(order)
        return order

    def _announce(self, change: Change) -> None:
        order, events = change.order, self.user_events
        symbol = self.symbols[order.symbol]
        if events.is_watched(order.account):
            if order.is_algo:
                events.emit(order.account, "ALGO_UPDATE", _views.algo_event(change, symbol))
            elif self.is_futures:
                facts = _views.futures_order_event(change, symbol)
                events.emit(order.account, "ORDER_TRADE_UPDATE", facts)
            else:
                events.emit(
                    order.account, "executionReport", _views.spot_order_event(change, symbol)
                )
                self._announce_list(order, symbol)
        if change.fill:
            holdings = self.holdings[order.account]
            if self.is_futures:
                name, facts = "ACCOUNT_UPDATE", holdings.trade_futures(change.fill, symbol)
            else:
                name, facts = "outboundAccountPosition", holdings.trade_spot(change.fill, symbol)
            events.emit(order.account, name, facts)

    def _announce_list(self, order: Order, symbol: Symbol) -> None:
        """Once when the list is placed, and once when it is done."""
        order_list = self.ledger.lists.get(order.order_list_id or 0)
        if order_list and (
            (
                order_list.orders[-1].order_id not in self.ledger.orders
                and order is order_list.orders[0]
            )
            or not order_list.is_open
        ):
            self.user_events.emit(
                order.account, "listStatus", _views.list_event(order_list, symbol)
            )
