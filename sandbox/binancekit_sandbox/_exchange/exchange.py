"""One family of symbols, with its orders, accounts and books."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import TypeAlias

from binancekit_sandbox._exchange.accounts import Holdings
from binancekit_sandbox._exchange.book import BookUpdate, Levels, LiveBook
from binancekit_sandbox._exchange.clock import Clock
from binancekit_sandbox._exchange.ledger import Change, Fill, Ledger, Order, made_up_client_id
from binancekit_sandbox._exchange.refusals import bad_symbol
from binancekit_sandbox._exchange.symbols import Kind, Symbol, default_symbols

Event: TypeAlias = Change | BookUpdate


class Exchange:
    """`linked` is the futures rule for a book's ids. Each of `listeners` hears every event."""

    def __init__(
        self, kind: Kind, clock: Clock, ids: Iterator[int], seed: int, *, linked: bool
    ) -> None:
        self.is_futures = kind != "spot"
        self.clock = clock
        self.seed = seed
        self.symbols = {symbol.name: symbol for symbol in default_symbols(kind)}
        self.ledger = Ledger(clock, ids, self._on_change)
        self.holdings: defaultdict[str, Holdings] = defaultdict(Holdings)
        self.listeners: list[Callable[[Event], None]] = []
        self._linked = linked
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
            self._books[symbol.name] = LiveBook(symbol, self.seed, linked=self._linked)
        return self._books[symbol.name]

    def update_book(self, symbol: Symbol, bids: Levels, asks: Levels) -> None:
        self._report(self.book(symbol).update(bids, asks))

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
        stop = order.params.get("stopPrice") or order.params.get("triggerPrice")
        price = order.price or Decimal(stop or self.symbols[order.symbol].price)
        self.fill(order, price, quantity, is_maker=bool(order.price))
        return order

    def _held(self, order: Order) -> Decimal:
        positions = self.holdings[order.account].positions
        return abs(positions[order.symbol, order.position_side].amount)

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

    def _on_change(self, change: Change) -> None:
        if fill := change.fill:
            holdings = self.holdings[fill.order.account]
            trade = holdings.trade_futures if self.is_futures else holdings.trade_spot
            trade(fill, self.symbols[fill.order.symbol])
        self._report(change)

    def _report(self, event: Event) -> None:
        for listener in self.listeners:
            listener(event)
