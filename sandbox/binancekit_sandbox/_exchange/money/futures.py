"""Futures wallets and positions: moved by fills, funding and transfers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal

from binancekit_sandbox._exchange.accounts import Account, Income, Position, Wallet
from binancekit_sandbox._exchange.events import HoldingsChanged
from binancekit_sandbox._exchange.ledger import ZERO, Charges, Order
from binancekit_sandbox._exchange.money.base import Books, Money
from binancekit_sandbox._exchange.money.fees import FUTURES_RATES
from binancekit_sandbox._exchange.money.risk import Risk, profit
from binancekit_sandbox._exchange.refusals import Refusal, bad_combination, wrong_position_side
from binancekit_sandbox._exchange.symbols import Symbol, tidy


class FuturesMoney(Money):
    def __init__(self, books: Books, wallet_of: Callable[[str], Wallet]) -> None:
        super().__init__(books, wallet_of, FUTURES_RATES)
        self._news: list[HoldingsChanged] = []

    def risk(self, account: Account) -> Risk:
        orders = self._ledger.open_of(account.name)
        return Risk(account, self._symbols, orders, self.is_counted)

    def admit(self, orders: Sequence[Order]) -> None:
        for order in orders if self.is_counted else ():
            account = self.account(order.account)
            _check_mode(account, order)
            if order.awaits_trigger:
                self._check_stop(order)
            elif not order.only_reduces:
                self._check_margin(account, order)
            elif left := self.fillable(order):
                order.quantity = order.executed_quantity + left
            else:
                raise Refusal(-2022, "ReduceOnly Order is rejected.")

    def fillable(self, order: Order) -> Decimal:
        held = self.account(order.account).position(order.symbol, order.position_side).amount
        if not self.is_counted:
            return order.left if order.quantity else abs(held)
        closable = max(held if order.side == "SELL" else -held, ZERO)
        if not order.quantity:  # it closes whatever there is
            return closable
        return min(order.left, closable) if order.only_reduces else order.left

    def settle(
        self, order: Order, price: Decimal, quantity: Decimal, trade_id: int, *, is_maker: bool
    ) -> Charges:
        symbol, account = self._symbols[order.symbol], self.account(order.account)
        position = account.position(symbol.name, order.position_side)
        amount = quantity if order.side == "BUY" else -quantity
        closed = min(quantity, abs(position.amount)) if amount * position.amount < 0 else ZERO
        fee = self.fees.on(symbol.worth(price, quantity), order.side, is_maker=is_maker)
        gain, freed = self._reduce(position, closed, price) if closed else (ZERO, ZERO)
        if closed < quantity:
            self._grow(account, position, (quantity - closed).copy_sign(amount), price)
        position.costs = position.costs + fee if position.amount else ZERO
        position.update_time = self._clock.now()
        self._book(account, "REALIZED_PNL", gain, symbol, trade_id)
        self._book(account, "COMMISSION", -fee, symbol, trade_id)
        asset = symbol.margin_asset
        self._news.append(HoldingsChanged(account.name, (asset,), positions=(position,)))
        if self.is_counted and not order.is_liquidation:
            self._leave_no_debt(account, position, fee, freed + gain)
        return Charges(asset, fee, gain)

    def follow(self, order: Order) -> None:
        """The margin of open orders is worked out when it is asked for."""

    def announce(self) -> None:
        news, self._news = self._news, []
        for event in news:
            self._report(event)

    def spare(self, account: Account, asset: str) -> Decimal:
        return self.risk(account).withdrawable(asset)

    def deposit(self, account: Account, asset: str, amount: Decimal, *, on_record: bool) -> None:
        now = self._clock.now()
        account.wallet.add(asset, amount, now)
        if on_record:
            row = Income(self._ledger.next_id(), now, "TRANSFER", asset, amount, "", None)
            account.income.append(row)
        reason = "DEPOSIT" if amount > 0 else "WITHDRAW"
        self._report(HoldingsChanged(account.name, (asset,), reason, change=amount))

    def clear(self, account: Account, symbol: Symbol, amount: Decimal) -> None:
        """The insurance fund covers a deficit or, below 0, takes what a liquidation has left."""
        if amount:
            self._book(account, "INSURANCE_CLEAR", amount, symbol)
            assets = (symbol.margin_asset,)
            self._news.append(HoldingsChanged(account.name, assets, "INSURANCE_CLEAR", (), amount))

    def fund(self, symbol: Symbol, rate: Decimal) -> None:
        """At a rate above 0, longs pay and shorts are paid."""
        for account in self.accounts.values():
            for position in account.held(symbol.name):
                if amount := tidy(-symbol.worth(symbol.mark, position.amount) * rate):
                    self._book(account, "FUNDING_FEE", amount, symbol)
                    named = (position,) if account.is_isolated(symbol.name) else ()
                    position.isolated_wallet += amount if named else ZERO
                    assets = (symbol.margin_asset,)
                    self._report(
                        HoldingsChanged(account.name, assets, "FUNDING_FEE", named, amount)
                    )

    def _leave_no_debt(
        self, account: Account, position: Position, fee: Decimal, returned: Decimal
    ) -> None:
        """A price that jumps can close a position for a loss beyond its margin, and an isolated
        one may have left nothing for its fee. `returned` is its freed margin and its profit."""
        symbol, risk = self._symbols[position.symbol], self.risk(account)
        if account.is_isolated(symbol.name):
            self.clear(account, symbol, max(-returned, ZERO))
            unpaid = min(-risk.cross(symbol.margin_asset).wallet, fee, position.isolated_wallet)
            position.isolated_wallet -= max(unpaid, ZERO)
        cross = risk.cross(symbol.margin_asset)
        if not cross.positions:
            self.clear(account, symbol, max(-cross.wallet, ZERO))

    def _reduce(
        self, position: Position, quantity: Decimal, price: Decimal
    ) -> tuple[Decimal, Decimal]:
        """Gives the profit, and the isolated margin that is set free."""
        symbol, part = self._symbols[position.symbol], quantity.copy_sign(position.amount)
        gain = profit(symbol, part, position.entry_price, price) if self.is_counted else ZERO
        freed = tidy(position.isolated_wallet * part / position.amount)
        position.amount -= part
        position.isolated_wallet -= freed
        position.realized_pnl += gain
        position.costs -= gain
        if not position.amount:
            position.entry_price = position.costs = position.isolated_wallet = ZERO
        return gain, freed

    def _grow(self, account: Account, position: Position, amount: Decimal, price: Decimal) -> None:
        symbol = self._symbols[position.symbol]
        # A plain sandbox averages the prices of any contract.
        kind = symbol if self.is_counted else replace(symbol, contract_size=None)
        position.entry_price = kind.average(position.amount, position.entry_price, amount, price)
        position.amount += amount
        if self.is_counted and account.is_isolated(symbol.name):
            value = symbol.worth(price, abs(amount))
            position.isolated_wallet += tidy(value / account.leverage(symbol.name))

    def _book(
        self, account: Account, kind: str, amount: Decimal, symbol: Symbol, trade: int | None = None
    ) -> None:
        if amount:
            now, asset = self._clock.now(), symbol.margin_asset
            account.wallet.add(asset, amount, now)
            row = Income(self._ledger.next_id(), now, kind, asset, amount, symbol.name, trade)
            account.income.append(row)

    def _check_stop(self, order: Order) -> None:
        held = self.account(order.account).position(order.symbol, order.position_side).amount
        if order.time_in_force == "GTE_GTC" and not held:
            raise Refusal(-4509, "Time in Force (TIF) GTE can only be used with open positions.")
        if (aim := _closes_all(order)) and aim in map(
            _closes_all, self._ledger.open_of(order.account)
        ):
            what = "An open stop or take profit order with GTE and closePosition"
            raise Refusal(-4130, f"{what} in the direction is existing.")

    def _check_margin(self, account: Account, order: Order) -> None:
        before, asset = self.risk(account), self._symbols[order.symbol].margin_asset
        others = [other for other in before.orders if other.order_id != order.order_id]
        after = replace(before, orders=[*others, order])
        position = account.position(order.symbol, order.position_side)
        need = after.order_margin(position) - before.order_margin(position)
        if need > 0 and need > before.available(asset):
            raise Refusal(-2019, "Margin is insufficient.")


def _closes_all(order: Order) -> tuple[str, ...]:
    """Binance keeps one stop and one take-profit of this kind in each direction."""
    is_one = order.awaits_trigger and order.params.get("closePosition")
    return (order.symbol, order.position_side, order.side, order.type) if is_one else ()


def _check_mode(account: Account, order: Order) -> None:
    if order.position_side not in account.sides:
        raise wrong_position_side()
    if account.hedged and order.params.get("reduceOnly"):
        raise Refusal(-1106, "Parameter 'reduceOnly' sent when not required.")
    opens = (order.position_side, order.side) in (("LONG", "BUY"), ("SHORT", "SELL"))
    if opens and order.params.get("closePosition"):
        raise bad_combination()
