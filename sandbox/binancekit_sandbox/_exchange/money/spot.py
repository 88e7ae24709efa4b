"""Spot balances: locked by open orders, and moved by fills less their fees."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal

from binancekit_sandbox._exchange.accounts import Account, Wallet
from binancekit_sandbox._exchange.events import HoldingsChanged
from binancekit_sandbox._exchange.ledger import ZERO, Charges, Order
from binancekit_sandbox._exchange.money.base import Books, Money
from binancekit_sandbox._exchange.money.fees import SPOT_RATES
from binancekit_sandbox._exchange.refusals import Refusal
from binancekit_sandbox._exchange.symbols import Symbol


class SpotMoney(Money):
    def __init__(self, books: Books, wallet_of: Callable[[str], Wallet]) -> None:
        super().__init__(books, wallet_of, SPOT_RATES)
        self._locks: dict[int, dict[str, Decimal]] = {}  # by the id of an order, or of its list
        self._changed: defaultdict[str, dict[str, None]] = defaultdict(dict)

    def admit(self, orders: Sequence[Order]) -> None:
        if not self.is_counted:
            return
        wallet = self.account(orders[0].account).wallet
        held = self._locks.get(_lock_id(orders[0]), {})
        for asset, amount in self._needs(orders).items():
            if amount - held.get(asset, ZERO) > wallet.free(asset):
                raise Refusal(-2010, "Account has insufficient balance for requested action.")

    def fillable(self, order: Order) -> Decimal:
        return order.left

    def settle(
        self, order: Order, price: Decimal, quantity: Decimal, trade_id: int, *, is_maker: bool
    ) -> Charges:
        symbol, account = self._symbols[order.symbol], self.account(order.account)
        sign = 1 if order.side == "BUY" else -1
        self._add(account, symbol.base, sign * quantity)
        self._add(account, symbol.quote, -sign * symbol.worth(price, quantity))
        charges = self._charges(order, symbol, price, quantity, is_maker)
        self._add(account, charges.asset, -charges.commission)
        return charges

    def follow(self, order: Order) -> None:
        if not self.is_counted:
            return
        order_list = self._ledger.lists.get(order.order_list_id or 0)
        needs = self._needs(order_list.orders if order_list else [order])
        held = self._locks.pop(_lock_id(order), {})
        if needs:
            self._locks[_lock_id(order)] = needs
        wallet = self.account(order.account).wallet
        for asset in {**held, **needs}:
            if change := needs.get(asset, ZERO) - held.get(asset, ZERO):
                wallet.locked[asset] += change
                wallet.update_time = self._clock.now()
                self._changed[order.account][asset] = None

    def announce(self) -> None:
        changed, self._changed = self._changed, defaultdict(dict)
        for account, assets in changed.items():
            self._report(HoldingsChanged(account, tuple(assets)))

    def spare(self, account: Account, asset: str) -> Decimal:
        return account.wallet.free(asset)

    def deposit(self, account: Account, asset: str, amount: Decimal, *, on_record: bool) -> None:
        account.wallet.add(asset, amount, self._clock.now())
        reason = "DEPOSIT" if amount > 0 else "WITHDRAW"
        self._report(HoldingsChanged(account.name, (asset,), reason, change=amount))

    def _add(self, account: Account, asset: str, amount: Decimal) -> None:
        account.wallet.add(asset, amount, self._clock.now())
        self._changed[account.name][asset] = None

    def _needs(self, orders: Iterable[Order]) -> dict[str, Decimal]:
        """Of two legs that end each other, only the dearer one counts."""
        dearest: dict[tuple[str, bool], Decimal] = {}
        for order in orders:
            is_pending = order.status == "PENDING_NEW"
            if order.is_open and not (is_pending and order.is_paid_by_list):
                asset, amount = _cost(order, self._symbols[order.symbol], order.left)
                dearest[asset, is_pending] = max(amount, dearest.get((asset, is_pending), ZERO))
        needs: dict[str, Decimal] = {}
        for (asset, _), amount in dearest.items():
            needs[asset] = needs.get(asset, ZERO) + amount
        return needs

    def _charges(
        self, order: Order, symbol: Symbol, price: Decimal, quantity: Decimal, is_maker: bool
    ) -> Charges:
        """The fee comes out of what was received, unless the discount asset can pay it."""
        fees, value = self.fees, symbol.worth(price, quantity)
        if not self.is_counted:
            return Charges(symbol.quote)
        if (asset := fees.discount_asset) and (rate := self._price_in(asset, symbol.quote)):
            fee = fees.on(value / rate, order.side, is_maker=is_maker, discounted=True)
            spent, unlocked = _cost(order, symbol, quantity)  # paid already, yet still locked
            free = self.account(order.account).wallet.free(asset)
            if fee <= free + (unlocked if spent == asset else ZERO):
                return Charges(asset, fee)
        asset, received = (symbol.base, quantity) if order.side == "BUY" else (symbol.quote, value)
        return Charges(asset, fees.on(received, order.side, is_maker=is_maker))

    def _price_in(self, asset: str, quote: str) -> Decimal | None:
        prices = (s.price for s in self._symbols.values() if (s.base, s.quote) == (asset, quote))
        return Decimal(1) if asset == quote else next(prices, None)


def _lock_id(order: Order) -> int:
    return order.order_list_id or order.order_id


def _cost(order: Order, symbol: Symbol, quantity: Decimal) -> tuple[str, Decimal]:
    """The asset that it spends, and the most that this quantity may take of it."""
    if order.side == "SELL":
        return symbol.base, quantity
    stop = order.params.get("stopPrice") if order.awaits_trigger else None
    return symbol.quote, symbol.worth(order.price or Decimal(stop or symbol.price), quantity)
