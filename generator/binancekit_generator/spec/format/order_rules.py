"""The keys that say how a symbol's filters are read."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class Bound:
    """What a filter asks of an order. `min`, `max`, `step` and `on_market` name its fields."""

    of: Literal["price", "price_ratio", "quantity", "market_quantity", "notional"]
    min: str | None = None
    max: str | None = None
    step: str | None = None
    steps_from_min: bool = False
    side: Literal["BUY", "SELL"] | None = None
    on_market: str | None = None
    spares_reduce_only: bool = False


@dataclass(frozen=True, kw_only=True)
class OrderRules:
    """How to read a symbol's filters, by their type, and the error code for an unknown symbol.

    `trades_when` lists the statuses that take orders. `places` names the symbol's fields that give
    the most decimal places of a `price` and a `quantity` where no filter has a step.
    """

    filters: dict[str, tuple[Bound, ...]]
    unknown_symbol: int | None = None
    trades_when: tuple[str, ...] = ()
    places: dict[str, str] = field(default_factory=dict)
