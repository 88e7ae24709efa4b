"""The life of an order: accepted, met by the market, triggered, filled or expired."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from binancekit_sandbox._exchange.clock import END_OF_TIME, MINUTE, SECOND
from binancekit_sandbox._exchange.events import Traded
from binancekit_sandbox._exchange.ledger import ZERO, Fill, Order, OrderList, made_up_client_id
from binancekit_sandbox._exchange.money.base import Books, Money
from binancekit_sandbox._exchange.refusals import Refusal
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._exchange.tape import Tape
from binancekit_sandbox._exchange.triggers import Trigger

_SHORTEST_LIFE = 10 * MINUTE
_LATEST_DEADLINE = 253_402_300_799_000


class Due(NamedTuple):
    """Something that the price has set off, and the level at which it did."""

    level: Decimal
    happen: Callable[[], object]


class Matcher:
    """The market takes any quantity at its price, so orders never meet each other."""

    def __init__(
        self, books: Books, money: Money, tapes: Mapping[str, Tape], *, is_futures: bool
    ) -> None:
        self._meets_market = books.policy.meets_market
        self._clock = books.clock
        self._symbols = books.symbols
        self._ledger = books.ledger
        self._report = books.report
        self._money = money
        self._tapes = tapes
        self._is_futures = is_futures
        self._triggers: dict[int, Trigger] = {}
        self._algos: dict[int, Order] = {}  # by the id of the order that each has placed
        self._deadlines: list[tuple[int, int]] = []  # a heap of times and order ids

    # What a request does

    def accept(self, order: Order) -> None:
        """Enters it in the ledger, or refuses. `execute` comes next."""
        self._check(order)
        self._money.admit([order])
        self._ledger.add(order)

    def execute(self, order: Order) -> list[Fill]:
        """What becomes of an order that has just arrived, woken, triggered or changed."""
        symbol = self._symbols[order.symbol]
        if self._meets_market and order.time_in_force == "GTD":
            heapq.heappush(self._deadlines, (_deadline(order), order.order_id))
        if order.awaits_trigger:
            if self._meets_market:
                self._triggers[order.order_id] = Trigger(order, symbol)
                self._triggers[order.order_id].track(self._clock.now())
            return []
        cannot_rest = not order.price or order.time_in_force in ("IOC", "FOK")
        if not order.reaches(symbol.price):
            if cannot_rest:
                self.end(order, "EXPIRED")
        elif self._meets_market and order.is_post_only:
            self.end(order, "CANCELED" if self._is_futures else "EXPIRED")
        elif cannot_rest or self._meets_market:
            return self.fill(order, symbol.price, is_maker=False)
        return []

    def place_list(self, order_list: OrderList) -> None:
        working = [order for order in order_list.orders if order.status == "NEW"]
        try:
            for order in working:
                self._check(order)
        except Refusal:
            if len(working) == 1:
                raise
            wrong = "The relationship of the prices for the orders is not correct."
            raise Refusal(-2010, wrong) from None
        self._money.admit(order_list.orders)
        self._ledger.add_list(order_list)
        for order in working if self._meets_market else ():
            self.execute(order)

    def modify(self, order: Order, price: Decimal, quantity: Decimal) -> None:
        """`execute` comes next."""
        wanted = replace(order, price=price, quantity=quantity)
        self._money.admit([wanted])
        self._ledger.change(order, "AMENDMENT", price, wanted.quantity, order.client_order_id)

    def end(self, order: Order, status: str, request_id: str | None = None) -> None:
        """An order that expires takes the rest of its list along."""
        self._ledger.end(order, status, request_id)
        self._after_end(order)
        if status == "EXPIRED":
            self._expire_siblings(order)

    def fill(
        self, order: Order, price: Decimal, quantity: Decimal | None = None, *, is_maker: bool
    ) -> list[Fill]:
        """By `quantity`, or by all that may trade."""
        quantity = quantity or self._money.fillable(order)
        symbol, now = self._symbols[order.symbol], self._clock.now()
        trade = None
        if self._meets_market:
            buyer_is_maker = is_maker == (order.side == "BUY")
            trade = self._tapes[symbol.name].trade(now, price, quantity, buyer_is_maker)
        trade_id = trade.id if trade else self._ledger.next_id()
        if self._meets_market and not self._pending(order):
            self._expire_siblings(order)  # first, so that their lock never outlives the funds
        held = self._held(order)
        charges = self._money.settle(order, price, quantity, trade_id, is_maker=is_maker)
        value = symbol.worth(price, quantity)
        fill = Fill(trade_id, order, price, quantity, value, now, is_maker, charges)
        done = order.executed_quantity
        order.average_price = symbol.average(done, order.average_price, quantity, price)
        self._ledger.fill(fill)
        self._money.announce()
        if trade:
            self._report(Traded(symbol, trade))
        if not order.is_open:
            self._after_end(order)
        self._follow_fill(order)
        if self._meets_market and held and held * self._held(order) <= 0:
            self._expire_orphans(order)
        return [fill]

    def fill_by_hand(self, order: Order, quantity: Decimal | None) -> Order:
        """At its own price. Gives the order that traded: an algo order places a new one."""
        if not order.is_open or order.status == "PENDING_NEW":
            raise ValueError(f"order {order.order_id} is {order.status}, so it cannot fill")
        left = self._money.fillable(order)
        quantity = left if quantity is None else quantity
        if not 0 < quantity <= left:
            raise ValueError(f"cannot fill {quantity} of order {order.order_id}: {left} is left")
        stop = order.params.get("stopPrice") or order.params.get("triggerPrice")
        price = order.price or Decimal(stop or self._symbols[order.symbol].price)
        if order.awaits_trigger:
            released = self._release(order)
            if released is None:
                raise ValueError(f"order {order.order_id} is now {order.status}: {order.reason}")
            order = released
        self.fill(order, price, quantity, is_maker=bool(order.price))
        return order

    # What the price and the clock do

    def levels(self, symbol: Symbol) -> Iterator[Decimal]:
        """The prices at which something would happen to an order."""
        for order in self._ledger.open_on(symbol.name):
            if trigger := self._triggers.get(order.order_id):
                yield trigger.level
            elif order.is_resting:
                yield order.price

    def due(self, symbol: Symbol) -> Iterator[Due]:
        now = self._clock.now()
        for order in self._ledger.open_on(symbol.name) if self._meets_market else ():
            if trigger := self._triggers.get(order.order_id):
                trigger.track(now)
                if trigger.is_due:
                    yield Due(trigger.level, partial(self._fire, order))
            elif order.is_resting and order.reaches(symbol.price):
                yield Due(order.price or symbol.price, partial(self._fill_resting, order))

    @property
    def next_deadline(self) -> int:
        return self._deadlines[0][0] if self._deadlines else END_OF_TIME

    def expire_next(self) -> None:
        order = self._ledger.orders[heapq.heappop(self._deadlines)[1]]
        if order.is_open:
            self.end(order, "EXPIRED")

    def _fill_resting(self, order: Order) -> None:
        price = order.price or self._symbols[order.symbol].price
        if order.is_open and self._money.fillable(order):
            self.fill(order, price, is_maker=bool(order.price))
        elif order.is_open:
            self.end(order, "EXPIRED")

    def _fire(self, order: Order) -> None:
        if order.is_open and (released := self._release(order)):
            self.execute(released)

    def _release(self, order: Order) -> Order | None:
        """The order that a trigger hands to the market, unless that is refused."""
        self._triggers.pop(order.order_id, None)
        order.trigger_time = self._clock.now()
        if order.is_algo:
            return self._place_for(order)
        if not self._meets_market:
            return order
        self._expire_siblings(order)
        order.quantity = order.quantity or self._money.fillable(order)
        if not self._is_admitted(order, [order]):
            return None
        self._ledger.restate(order, "NEW")
        return order

    def _place_for(self, algo: Order) -> Order | None:
        order_id, now = self._ledger.next_id(), self._clock.now()
        type_ = "LIMIT" if algo.price else "MARKET"
        params = {**algo.params, "type": type_}
        order = replace(
            algo,
            order_id=order_id,
            client_order_id=made_up_client_id(order_id),
            type=type_,
            quantity=algo.quantity or self._money.fillable(algo),
            time=now,
            update_time=now,
            is_algo=False,
            params=params,
        )
        if not self._meets_market:
            algo.placed, algo.params["actualOrderId"] = order, str(order_id)
            self._ledger.end(algo, "FINISHED")
            self._ledger.add(order)
            return order
        if algo.time_in_force == "GTE_GTC":
            params["timeInForce"] = "GTC"
        self._ledger.end(algo, "TRIGGERING")
        try:
            self._check_arrival(order)
            self._money.admit([order])
        except Refusal as refusal:
            algo.reason = refusal.message
            self._ledger.end(algo, "REJECTED")
            return None
        algo.placed, algo.params["actualOrderId"] = order, str(order_id)
        self._algos[order_id] = algo
        self._ledger.end(algo, "TRIGGERED")
        self._ledger.add(order)
        return order

    # What one order does to others

    def _after_end(self, order: Order) -> None:
        self._triggers.pop(order.order_id, None)
        if algo := self._algos.pop(order.order_id, None):
            self._ledger.end(algo, "FINISHED")

    def _legs(self, order: Order) -> Sequence[Order]:
        return self._ledger.lists[order.order_list_id].orders if order.order_list_id else ()

    def _pending(self, order: Order) -> list[Order]:
        return [leg for leg in self._legs(order) if leg.status == "PENDING_NEW"]

    def _expire_siblings(self, order: Order) -> None:
        for other in self._legs(order):
            if other.is_open and other is not order:
                is_pending = other.status == "PENDING_NEW"
                why = "OTO_PHASE_ONE_EXPIRED" if is_pending else "OCO_TRIGGER"
                other.reason = other.reason or why
                self._ledger.end(other, "EXPIRED")
                self._after_end(other)

    def _follow_fill(self, filled: Order) -> None:
        """A filled working order wakes the pending ones; any other fill ends its sibling."""
        pending = self._pending(filled)
        if not pending:
            self._expire_siblings(filled)
        elif not filled.is_open:
            self._wake(pending, filled)

    def _wake(self, pending: Sequence[Order], working: Order) -> None:
        symbol, fills = self._symbols[working.symbol], self._ledger.fills_of(working)
        # Judged where the working order traded, so that a stop which a jump has passed still fires.
        traded = replace(symbol, price=fills[-1].price)
        is_misplaced = self._meets_market and any(_is_misplaced(leg, traded) for leg in pending)
        for order in pending:
            order.status, order.reason = "NEW", "REJECTED" if is_misplaced else None
            if order.is_paid_by_list and self._money.is_counted:
                fees = sum(f.charges.commission for f in fills if f.charges.asset == symbol.base)
                order.quantity = (working.quantity - fees) // symbol.step * symbol.step
        if self._meets_market and not self._is_admitted(pending[0], pending):
            return
        for order in pending:
            self._ledger.restate(order, "NEW")
        for order in pending:
            if order.is_open and self._meets_market:
                self.execute(order)

    def _is_admitted(self, order: Order, legs: Sequence[Order]) -> bool:
        """Expires an order that can no longer be afforded when its turn comes."""
        for leg in legs:
            self._peg(leg)
        try:
            self._money.admit(legs)
        except Refusal:
            order.reason = "REJECTED"
        if order.reason or not order.quantity:
            self.end(order, "EXPIRED")
        return order.is_open

    def _held(self, order: Order) -> Decimal:
        positions = self._money.account(order.account).positions
        position = positions.get((order.symbol, order.position_side))
        return position.amount if position else ZERO

    def _expire_orphans(self, closer: Order) -> None:
        """The position is gone, and with it the orders that only served it."""
        place = closer.symbol, closer.position_side
        for order in list(self._ledger.open_of(closer.account)):
            if (order.symbol, order.position_side) == place and (
                order.time_in_force == "GTE_GTC"
                or (not order.awaits_trigger and not self._money.fillable(order))
            ):
                self.end(order, "EXPIRED")

    # What the market refuses

    def _check(self, order: Order) -> None:
        if not self._meets_market:
            return
        soonest = self._clock.now() + _SHORTEST_LIFE
        if order.time_in_force == "GTD" and not soonest < _deadline(order) < _LATEST_DEADLINE:
            least = "the current time plus 600 seconds"
            raise Refusal(-5040, f"The goodTillDate timestamp must be greater than {least}.")
        if not order.awaits_trigger:
            self._check_arrival(order)
        elif Trigger(order, self._symbols[order.symbol]).is_past_stop:
            if self._is_futures:
                raise Refusal(-2021, "Order would immediately trigger.")
            raise Refusal(-2010, "Stop price would trigger immediately.")

    def _check_arrival(self, order: Order) -> None:
        self._peg(order)
        crosses = order.reaches(self._symbols[order.symbol].price)
        if crosses and order.is_post_only:
            if not self._is_futures:
                raise Refusal(-2010, "Order would immediately match and take.")
            why = "Due to the order could not be executed as maker"
            raise Refusal(-5022, f"{why}, the Post Only order will be rejected.")
        if self._is_futures and not crosses and order.time_in_force == "FOK":
            why = "Due to the order could not be filled immediately"
            raise Refusal(-5021, f"{why}, the FOK order has been rejected.")

    def _peg(self, order: Order) -> None:
        if price := pegged_price(self._symbols[order.symbol], order.side, order.params):
            order.price = price


def pegged_price(symbol: Symbol, side: str, params: Mapping[str, object]) -> Decimal | None:
    """For an order that takes its price from the book, which has a level at every tick."""
    peg = str(params.get("priceMatch") or params.get("pegPriceType") or "NONE")
    if peg == "NONE":
        return None
    rank = peg.rpartition("_")[2]
    depth = int(rank) if rank.isdigit() else 1 + int(str(params.get("pegOffsetValue", 0)))
    on_own_side = peg.startswith(("QUEUE", "PRIMARY"))
    return max(symbol.level(-depth if on_own_side == (side == "BUY") else depth), symbol.tick)


def _is_misplaced(leg: Order, symbol: Symbol) -> bool:
    if leg.awaits_trigger:
        return Trigger(leg, symbol).is_past_stop
    return leg.is_post_only and "pegPriceType" not in leg.params and leg.reaches(symbol.price)


def _deadline(order: Order) -> int:
    return int(order.params.get("goodTillDate", 0)) // SECOND * SECOND
