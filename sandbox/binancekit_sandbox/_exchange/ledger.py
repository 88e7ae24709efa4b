"""Every order that one product has accepted, and what became of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from binancekit_sandbox._exchange.clock import Clock

ZERO = Decimal(0)
FIRST_ID = 1_000_001  # seeded history and the spec's examples stay below this
_WORKING = ("NEW", "PARTIALLY_FILLED")
_OPEN = (*_WORKING, "PENDING_NEW")
_CONDITIONAL = ("STOP", "TAKE_PROFIT", "TRAILING")


@dataclass(slots=True)
class Order:
    """An order as the sandbox holds it. Times are milliseconds.

    Attributes:
        order_id, client_order_id: For an algo order, its `algoId` and `clientAlgoId`.
        price: 0 for a market order.
        executed_value: What the fills were worth: in the quote asset, or the base on COIN-M.
        params: What it was placed with, by wire name.
        average_price: Of its fills.
        trigger_time, trailing_time: When a stop fired, and when a trailing one began to track.
        reason: Why the exchange expired or rejected it, where it says.
        placed: The order that an algo order placed when it fired.
        is_paid_by_list: It sells what the working order of its list buys.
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
    average_price: Decimal = field(default=ZERO, repr=False)
    trigger_time: int | None = field(default=None, repr=False)
    trailing_time: int | None = field(default=None, repr=False)
    reason: str | None = field(default=None, repr=False)
    placed: Order | None = field(default=None, repr=False)
    is_paid_by_list: bool = field(default=False, repr=False)
    is_liquidation: bool = field(default=False, repr=False)

    @property
    def is_open(self) -> bool:
        return self.status in _OPEN

    @property
    def position_side(self) -> str:
        return str(self.params.get("positionSide", "BOTH"))

    @property
    def time_in_force(self) -> str:
        return str(self.params.get("timeInForce", "GTC"))

    @property
    def left(self) -> Decimal:
        return self.quantity - self.executed_quantity

    @property
    def awaits_trigger(self) -> bool:
        return self.trigger_time is None and (self.is_algo or self.type.startswith(_CONDITIONAL))

    @property
    def is_resting(self) -> bool:
        return self.status in _WORKING and not self.awaits_trigger

    @property
    def is_post_only(self) -> bool:
        by_type = self.type == "LIMIT_MAKER" or self.time_in_force in ("GTX", "RPI")
        return by_type or bool(self.params.get("postOnly"))

    @property
    def only_reduces(self) -> bool:
        return only_reduces(self.side, self.params)

    @property
    def takes_margin(self) -> bool:
        return not self.awaits_trigger and not self.only_reduces

    def reaches(self, price: Decimal) -> bool:
        """Whether it would trade with a market at that price."""
        return not self.price or (
            self.price >= price if self.side == "BUY" else self.price <= price
        )


def only_reduces(side: str, params: Mapping[str, Any]) -> bool:
    """In hedge mode, an order that closes a side does so without being told."""
    closes = (params.get("positionSide"), side) in (("LONG", "SELL"), ("SHORT", "BUY"))
    return closes or bool(params.get("reduceOnly") or params.get("closePosition"))


class Charges(NamedTuple):
    """The fee of a fill in `asset`, and the profit that it realised."""

    asset: str
    commission: Decimal = ZERO
    realized_pnl: Decimal = ZERO


@dataclass(frozen=True, slots=True)
class Fill:
    trade_id: int
    order: Order
    price: Decimal
    quantity: Decimal
    value: Decimal
    time: int
    is_maker: bool
    charges: Charges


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
        self._open_on: defaultdict[str, dict[int, Order]] = defaultdict(dict)
        self._fills_of: defaultdict[int, list[Fill]] = defaultdict(list)
        self._latest: dict[tuple[str, str, bool, str], Order] = {}
        self._latest_lists: dict[tuple[str, str], OrderList] = {}

    def next_id(self) -> int:
        return next(self._ids)

    def add(self, order: Order) -> None:
        self.orders[order.order_id] = self._open[order.account][order.order_id] = order
        self._open_on[order.symbol][order.order_id] = order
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

    def open_of(self, account: str) -> Collection[Order]:
        """A live view."""
        return self._open[account].values()

    def open_on(self, symbol: str) -> Collection[Order]:
        """A live view, of every account."""
        return self._open_on[symbol].values()

    def fills_of(self, order: Order) -> list[Fill]:
        return self._fills_of.get(order.order_id, [])

    def restate(self, order: Order, execution: str) -> None:
        self._set_status(order, order.status)
        self._on_change(Change(order, execution))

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

    def fill(self, fill: Fill) -> None:
        order = fill.order
        order.executed_quantity += fill.quantity
        order.executed_value += fill.value
        self._set_status(order, "PARTIALLY_FILLED" if order.left else "FILLED")
        order.update_time = fill.time
        self.fills.append(fill)
        self._fills_of[order.order_id].append(fill)
        self._on_change(Change(order, "TRADE", fill))

    def _set_status(self, order: Order, status: str) -> None:
        order.status, order.update_time = status, self._clock.now()
        if not order.is_open:
            self._open[order.account].pop(order.order_id, None)
            self._open_on[order.symbol].pop(order.order_id, None)

    def _index(self, order: Order) -> None:
        symbol = "" if order.is_algo else order.symbol
        self._latest[order.account, symbol, order.is_algo, order.client_order_id] = order
