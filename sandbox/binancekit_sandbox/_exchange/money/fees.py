"""What a trade costs."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from binancekit_sandbox._exchange.ledger import ZERO

KINDS = ("standard", "tax", "special")
_SMALLEST = Decimal("1e-8")


class Rates(NamedTuple):
    maker: Decimal = ZERO
    taker: Decimal = ZERO
    buyer: Decimal = ZERO
    seller: Decimal = ZERO

    def of(self, side: str, *, is_maker: bool) -> Decimal:
        by_side = self.buyer if side == "BUY" else self.seller
        return by_side + (self.maker if is_maker else self.taker)


SPOT_RATES = Rates(Decimal("0.001"), Decimal("0.001"))
FUTURES_RATES = Rates(Decimal("0.0002"), Decimal("0.0005"))


@dataclass
class Fees:
    """Who pays in the `discount_asset` pays the share `discount` of the standard fee."""

    rates: dict[str, Rates] = field(default_factory=lambda: dict.fromkeys(KINDS, Rates()))
    discount_asset: str | None = None
    discount: Decimal = ZERO

    def on(
        self, amount: Decimal, side: str, *, is_maker: bool, discounted: bool = False
    ) -> Decimal:
        shares = {"standard": self.discount} if discounted else {}
        rate = sum(
            rates.of(side, is_maker=is_maker) * shares.get(kind, 1)
            for kind, rates in self.rates.items()
        )
        return (amount * rate).quantize(_SMALLEST, ROUND_HALF_UP) if rate else ZERO
