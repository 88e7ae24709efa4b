"""What an exchange reports. Listeners hear each event at once, and may read the state behind it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias

from binancekit_sandbox._exchange.accounts import Position
from binancekit_sandbox._exchange.book import BookUpdate
from binancekit_sandbox._exchange.ledger import ZERO, Change
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._exchange.tape import Trade


@dataclass(frozen=True, slots=True)
class HoldingsChanged:
    """`change` is what moved besides profit and fees."""

    account: str
    assets: tuple[str, ...]
    reason: str = "ORDER"
    positions: tuple[Position, ...] = ()
    change: Decimal = ZERO


@dataclass(frozen=True, slots=True)
class SettingChanged:
    """A symbol's leverage or, without a symbol, the multi-assets mode."""

    account: str
    symbol: Symbol | None


@dataclass(frozen=True, slots=True)
class MarginCall:
    account: str
    asset: str
    positions: tuple[Position, ...]


@dataclass(frozen=True, slots=True)
class Traded:
    symbol: Symbol
    trade: Trade


@dataclass(frozen=True, slots=True)
class PriceMoved:
    symbol: Symbol


@dataclass(frozen=True, slots=True)
class ClockMoved:
    pass


Event: TypeAlias = (
    Change
    | BookUpdate
    | HoldingsChanged
    | SettingChanged
    | MarginCall
    | Traded
    | PriceMoved
    | ClockMoved
)
Report: TypeAlias = Callable[[Event], None]
