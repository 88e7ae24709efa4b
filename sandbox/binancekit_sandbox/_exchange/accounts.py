"""Balances and positions."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from binancekit_sandbox._exchange.ledger import ZERO, Fill
from binancekit_sandbox._exchange.symbols import Symbol

_OPENING_BALANCE = {"USDT": Decimal(1_000_000)}
_OTHER_OPENING_BALANCE = Decimal(100)


@dataclass
class Position:
    amount: Decimal = ZERO
    entry_price: Decimal = ZERO
    update_time: int = 0

    def trade(self, amount: Decimal, price: Decimal, time: int) -> None:
        total = self.amount + amount
        if total * self.amount <= 0:  # opened, closed or turned round
            self.entry_price = price if total else ZERO
        elif abs(total) > abs(self.amount):
            self.entry_price = round((self.amount * self.entry_price + amount * price) / total, 8)
        self.amount, self.update_time = total, time


@dataclass
class Holdings:
    """Of one account on one exchange."""

    changes: defaultdict[str, Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    positions: defaultdict[tuple[str, str], Position] = field(
        default_factory=lambda: defaultdict(Position)
    )
    leverage: dict[str, int] = field(default_factory=dict)
    hedged: bool = False

    def balance(self, asset: str) -> Decimal:
        return _OPENING_BALANCE.get(asset, _OTHER_OPENING_BALANCE) + self.changes[asset]

    def trade_spot(self, fill: Fill, symbol: Symbol) -> None:
        sign = 1 if fill.order.side == "BUY" else -1
        self.changes[symbol.base] += sign * fill.quantity
        self.changes[symbol.quote] -= sign * fill.value

    def trade_futures(self, fill: Fill, symbol: Symbol) -> None:
        amount = fill.quantity if fill.order.side == "BUY" else -fill.quantity
        self.positions[symbol.name, fill.order.position_side].trade(amount, fill.price, fill.time)
