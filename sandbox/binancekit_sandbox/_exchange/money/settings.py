"""An account's futures settings. Always remembered, and refused only where money counts."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal

from binancekit_sandbox._exchange.accounts import Account, MarginChange
from binancekit_sandbox._exchange.events import HoldingsChanged, SettingChanged
from binancekit_sandbox._exchange.money.base import Books
from binancekit_sandbox._exchange.money.risk import MAX_LEVERAGE, Risk
from binancekit_sandbox._exchange.refusals import Refusal, wrong_position_side
from binancekit_sandbox._exchange.symbols import Symbol

_OPEN_ORDERS = "Position side cannot be changed if there exists open orders."


@dataclass(frozen=True)
class Settings:
    books: Books
    risk: Risk

    @property
    def _account(self) -> Account:
        return self.risk.account

    def set_leverage(self, symbol: Symbol, leverage: int) -> None:
        account, asset = self._account, symbol.margin_asset
        old = account.leverage(symbol.name)
        if not self.risk.counted:
            account.leverages[symbol.name] = leverage
            return
        if not 1 <= leverage <= MAX_LEVERAGE:
            raise Refusal(-4028, f"Leverage {leverage} is not valid.")
        if leverage < old and account.is_isolated(symbol.name) and account.held(symbol.name):
            mode = "Isolated Margin Mode with open positions"
            raise Refusal(-4161, f"Leverage reduction is not supported in {mode}.")
        available = self.risk.available(asset)
        account.leverages[symbol.name] = leverage
        if self.risk.available(asset) < min(available, Decimal(0)):
            account.leverages[symbol.name] = old
            raise Refusal(-2028, "Leverage is smaller than permitted: insufficient margin balance.")
        self.books.report(SettingChanged(account.name, symbol))

    def set_isolated(self, symbol: Symbol, isolated: bool) -> None:
        account = self._account
        if self.risk.counted:
            if isolated == account.is_isolated(symbol.name):
                raise Refusal(-4046, "No need to change margin type.")
            if account.held(symbol.name):
                raise Refusal(-4048, "Margin type cannot be changed if there exists position.")
            if any(order.symbol == symbol.name for order in self.risk.orders):
                raise Refusal(-4067, _OPEN_ORDERS)
        account.isolated[symbol.name] = isolated
        if self.risk.counted:
            positions = tuple(account.position(symbol.name, side) for side in account.sides)
            assets = (symbol.margin_asset,)
            self.books.report(
                HoldingsChanged(account.name, assets, "MARGIN_TYPE_CHANGE", positions)
            )

    def set_hedged(self, hedged: bool) -> None:
        if self.risk.counted:
            if hedged == self._account.hedged:
                raise Refusal(-4059, "No need to change position side.")
            if self._account.held():
                raise Refusal(-4068, "Position side cannot be changed if there exists position.")
            if any(self.risk.orders):
                raise Refusal(-4067, _OPEN_ORDERS)
        self._account.hedged = hedged

    def set_multi_assets(self, multi_assets: bool) -> None:
        self._account.multi_assets = multi_assets
        if self.risk.counted:
            self.books.report(SettingChanged(self._account.name, None))

    def add_margin(self, symbol: Symbol, side: str, amount: Decimal) -> None:
        """Below 0, it takes some back."""
        account, risk, now = self._account, self.risk, self.books.clock.now()
        if side not in account.sides:
            raise wrong_position_side()
        position = account.position(symbol.name, side)
        if not account.is_isolated(symbol.name):
            raise Refusal(-4049, "Add margin only support for isolated position.")
        if not position.amount:
            raise Refusal(-4054, "Cannot add position margin: position is 0.")
        if amount > risk.withdrawable(symbol.margin_asset):
            raise Refusal(-4050, "Cross balance insufficient.")
        spare = risk.equity(risk.pool_of(position)) - risk.initial_margin(position)
        if amount < 0 and -amount > min(spare, position.isolated_wallet):
            raise Refusal(-4051, "Isolated balance insufficient.")
        position.isolated_wallet += amount
        position.update_time = now
        account.margin_changes.append(MarginChange(now, symbol.name, side, amount))
        assets = (symbol.margin_asset,)
        self.books.report(HoldingsChanged(account.name, assets, "MARGIN_TRANSFER", (position,)))
