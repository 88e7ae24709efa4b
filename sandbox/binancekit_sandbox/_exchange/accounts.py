"""What an account holds, and what it has chosen."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from binancekit_sandbox._exchange.ledger import ZERO

_OPENING_BALANCE = {"USDT": Decimal(1_000_000)}
_OTHER_OPENING_BALANCE = Decimal(100)
_USUAL_LEVERAGE = 20


class Wallet:
    """An account's assets on one product. `totals` includes what is locked or serves as margin."""

    def __init__(self) -> None:
        self.totals: dict[str, Decimal] = {}
        self.locked: defaultdict[str, Decimal] = defaultdict(Decimal)
        self.update_time = 0

    def open(self, asset: str) -> None:
        """An asset that is traded starts well funded."""
        self.totals.setdefault(asset, _OPENING_BALANCE.get(asset, _OTHER_OPENING_BALANCE))

    def total(self, asset: str) -> Decimal:
        return self.totals.get(asset, ZERO)

    def free(self, asset: str) -> Decimal:
        return self.total(asset) - self.locked[asset]

    def add(self, asset: str, amount: Decimal, time: int) -> None:
        self.totals[asset], self.update_time = self.total(asset) + amount, time


@dataclass(slots=True)
class Position:
    """A futures position.

    Attributes:
        side: `BOTH`, or in hedge mode `LONG` or `SHORT`.
        amount: Below 0 when short.
        isolated_wallet: The part of the wallet that backs it alone.
        realized_pnl: Since the sandbox started, before fees.
        costs: Its fees less its realised profit, since it was opened.
    """

    symbol: str
    side: str
    amount: Decimal = ZERO
    entry_price: Decimal = ZERO
    isolated_wallet: Decimal = ZERO
    realized_pnl: Decimal = ZERO
    costs: Decimal = ZERO
    update_time: int = 0


class Income(NamedTuple):
    """One change to a futures wallet. `type` is Binance's, such as `FUNDING_FEE`."""

    id: int
    time: int
    type: str
    asset: str
    amount: Decimal
    symbol: str
    trade_id: int | None


class MarginChange(NamedTuple):
    time: int
    symbol: str
    side: str
    amount: Decimal


@dataclass
class Account:
    """On one exchange. `leverages` and `isolated` only hold the symbols that were set."""

    name: str
    wallet: Wallet
    positions: dict[tuple[str, str], Position] = field(default_factory=dict)
    income: list[Income] = field(default_factory=list)
    margin_changes: list[MarginChange] = field(default_factory=list)
    leverages: dict[str, int] = field(default_factory=dict)
    isolated: dict[str, bool] = field(default_factory=dict)
    hedged: bool = False
    multi_assets: bool = False
    fee_burn: bool = False

    @property
    def sides(self) -> tuple[str, ...]:
        return ("LONG", "SHORT") if self.hedged else ("BOTH",)

    def position(self, symbol: str, side: str) -> Position:
        if (symbol, side) not in self.positions:
            self.positions[symbol, side] = Position(symbol, side)
        return self.positions[symbol, side]

    def held(self, symbol: str | None = None) -> list[Position]:
        return [p for p in self.positions.values() if p.amount and symbol in (None, p.symbol)]

    def leverage(self, symbol: str) -> int:
        return self.leverages.get(symbol, _USUAL_LEVERAGE)

    def is_isolated(self, symbol: str) -> bool:
        return self.isolated.get(symbol, False)
