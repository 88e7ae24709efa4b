"""Every order that one product has accepted, and what became of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from binancekit_sandbox._exchange.clock import Clock

ZERO = Decimal(0)
FIRST_ID = 1_000_001  # seeded history and the spec's examples stay below this
_OPEN = ("NEW", "PARTIALLY_FILLED", "PENDING_NEW")


@dataclass(slots=True)
class Order:
    """An order as the sandbox holds it. Times are milliseconds.

    Attributes:
        order_id, client_order_id: For an algo order, its `algoId` and `clientAlgoId`.
        price: 0 for a market order.
        executed_value: What the fills were worth: in the quote asset, or the base on COIN-M.
        params: What it was placed with, by wire name.
    """

    order_id: int
    client_order_id: str
    account: str
    symbol: str
    side: str
    type: str
    status: str
    price: Decimal
    quantity: Decimal
    time: int
    update_time: int
    executed_quantity: Decimal = ZERO
    executed_value: Decimal = ZERO
    order_list_id: int | None = None
    is_algo: bool = False
    params: dict[str, Any] = field(default_factory=dict, repr=False)

    @property
    def is_open(self) -> bool:
        return self.status in _OPEN

    @property
    def position_side(self) -> str:
        return str(self.params.get("positionSide", "BOTH"))


@dataclass(frozen=True, slots=True)
class Fill:
    trade_id: int
    order: Order
    price: Decimal
    quantity: Decimal
    value: Decimal
    time: int
    is_maker: bool


@dataclass(frozen=True, slots=True)
class OrderList:
    list_id: int
    client_id: str
    contingency: str
    orders: list[Order]

    @property
    def is_open(self) -> bool:
        return any(order.is_open for order in self.orders)


@dataclass(frozen=True, slots=True)
class Change:
    """`execution` is NEW, TRADE, CANCELED and so on. `request_id` is a cancel's own client id."""

    order: Order
    execution: str
    fill: Fill | None = None
    request_id: str | None = None
    previous_id: str | None = None


def made_up_client_id(number: int) -> str:
    return f"sandbox{number:015d}"


class Ledger:
    def __init__(
        self, clock: Clock, ids: Iterator[int], on_change: Callable[[Change], None]
    ) -> None:
        self.orders: dict[int, Order] = {}
        self.fills: list[Fill] = []
        self.lists: dict[int, OrderList] = {}
        self._clock = clock
        self._on_change = on_change
        self._ids = ids
        self._open: defaultdict[str, dict[int, Order]] = defaultdict(dict)
        self._latest: dict[tuple[str, str, bool, str], Order] = {}
        self._latest_lists: dict[tuple[str, str], OrderList] = {}

    def next_id(self) -> int:
        return next(self._ids)

    def add(self, order: Order) -> None:
        self.orders[order.order_id] = self._open[order.account][order.order_id] = order
        self._index(order)
        self._on_change(Change(order, "NEW"))

    def add_list(self, order_list: OrderList) -> None:
        self.lists[order_list.list_id] = order_list
        self._latest_lists[order_list.orders[0].account, order_list.client_id] = order_list
        for order in order_list.orders:
            self.add(order)

    def find(
        self, account: str, symbol: str | None, order_id: int | None, client_id: str | None
    ) -> Order | None:
        """Without a symbol, an algo order. A client id finds the latest order that had it."""
        if order_id is None:
            order = self._latest.get((account, symbol or "", symbol is None, client_id or ""))
        else:
            order = self.orders.get(order_id)
        if (
            order is None
            or order.account != account
            or client_id not in (None, order.client_order_id)
        ):
            return None
        return order if (None if order.is_algo else order.symbol) == symbol else None

    def find_list(
        self, account: str, list_id: int | None, client_id: str | None
    ) -> OrderList | None:
        if list_id is None:
            return self._latest_lists.get((account, client_id or ""))
        found = self.lists.get(list_id)
        return found if found and found.orders[0].account == account else None

    def open_orders(
        self, account: str, symbols: Iterable[str], *, algo: bool = False
    ) -> list[Order]:
        wanted = set(symbols)
        held = self._open[account].values()
        return [order for order in held if order.symbol in wanted and order.is_algo == algo]

    def end(self, order: Order, status: str, request_id: str | None = None) -> None:
        self._set_status(order, status)
        self._on_change(Change(order, status, request_id=request_id))

    def change(
        self, order: Order, execution: str, price: Decimal, quantity: Decimal, client_id: str
    ) -> None:
        previous_id = order.client_order_id
        order.price, order.quantity, order.client_order_id = price, quantity, client_id
        self._set_status(order, order.status)
        self._index(order)
        self._on_change(Change(order, execution, previous_id=previous_id))

    def fill(
        self, order: Order, price: Decimal, quantity: Decimal, value: Decimal, *, is_maker: bool
    ) -> Fill:
        order.executed_quantity += quantity
        order.executed_value += value
        done = order.executed_quantity == order.quantity
        self._set_status(order, "FILLED" if done else "PARTIALLY_FILLED")
        fill = Fill(self.next_id(), order, price, quantity, value, order.update_time, is_maker)
        self.fills.append(fill)
        self._on_change(Change(order, "TRADE", fill))
        if order.order_list_id is not None:
            self._follow_fill(order, self.lists[order.order_list_id])
        return fill

    def _follow_fill(self, filled: Order, order_list: OrderList) -> None:
        """A filled working order starts the pending ones; any other fill ends its sibling."""
        for other in order_list.orders:
            if other.status == "PENDING_NEW" and not filled.is_open:
                self._set_status(other, "NEW")
                self._on_change(Change(other, "NEW"))
            elif other.status == "NEW" and other is not filled:
                self.end(other, "EXPIRED")

    def _set_status(self, order: Order, status: str) -> None:
        order.status, order.update_time = status, self._clock.now()
        if not order.is_open:
            del self._open[order.account][order.order_id]

    def _index(self, order: Order) -> None:
        symbol = "" if order.is_algo else order.symbol
        self._latest[order.account, symbol, order.is_algo, order.client_order_id] = order
