"""The symbols that the sandbox lists, and their filters."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Literal, TypeAlias

from binancekit_sandbox._exchange.refusals import Refusal

# Assets change hands, or positions are held: margined in the quote asset, or in the base.
Kind: TypeAlias = Literal["spot", "linear", "inverse"]

LISTED_AT = 1_577_836_800_000  # 2020-01-01
MAX_PRICE = Decimal(1_000_000)
MAX_QUANTITY = Decimal(1_000_000)
PRICE_PROTECTION = Decimal("0.05")  # how far last and mark may part for a protected stop to fire
TRAILING_DELTAS = range(10, 2001)  # in basis points, where stops fire
LOWEST_PRICE, HIGHEST_PRICE = Decimal("1e-8"), Decimal(10**10)  # that a test may set
_PRICES = {"BTC": "50000", "ETH": "3000", "BNB": "600"}


@dataclass(eq=False)
class Symbol:
    """`contract_size` is set for an inverse contract, whose quantity counts contracts. Without a
    `min_price` or `min_quantity`, the least is one tick or step.

    `price` and `mark` move. Made-up history lies around `first_price`.
    """

    name: str
    base: str
    quote: str
    price: Decimal
    tick: Decimal
    step: Decimal
    min_notional: Decimal
    contract_size: int | None = None
    min_price: Decimal | None = None
    min_quantity: Decimal | None = None
    price_band: Decimal | None = None
    underlying: str | None = None
    mark: Decimal = field(init=False)
    first_price: Decimal = field(init=False)

    def __post_init__(self) -> None:
        self.mark = self.first_price = self.price

    @property
    def pair(self) -> str:
        return self.underlying or self.name.partition("_")[0]

    @property
    def margin_asset(self) -> str:
        return self.base if self.contract_size else self.quote

    def worth(self, price: Decimal, quantity: Decimal) -> Decimal:
        """In the margin asset."""
        if self.contract_size:
            return round(quantity * self.contract_size / price, 8)
        return tidy(price * quantity)

    def average(self, held: Decimal, entry: Decimal, more: Decimal, price: Decimal) -> Decimal:
        """Of two quantities at two prices. An inverse contract averages what they are worth."""
        if not held or entry == price:
            return price
        if self.contract_size:
            return (held + more) / (held / entry + more / price)
        return (held * entry + more * price) / (held + more)

    def on_tick(self, price: Decimal, *, up: bool) -> Decimal:
        return (price / self.tick).to_integral_value(
            ROUND_CEILING if up else ROUND_FLOOR
        ) * self.tick

    def level(self, ticks: int) -> Decimal:
        """The price of a level of the book: -1 is the best bid, and 1 the best ask."""
        return self.on_tick(self.price, up=ticks < 0) + ticks * self.tick


def tidy(amount: Decimal) -> Decimal:
    """To at most eight places, as Binance states amounts."""
    is_too_fine = int(amount.as_tuple().exponent) < -8
    return (round(amount, 8) if is_too_fine else amount) + 0  # the sum makes -0 into 0


def default_symbols(kind: Kind) -> list[Symbol]:
    tick, least = Decimal("0.01"), Decimal(5)
    if kind == "inverse":
        return [
            Symbol(f"{base}USD_PERP", base, "USD", price, tick, Decimal(1), Decimal(0), size)
            for base, size in (("BTC", 100), ("ETH", 10))
            for price in [Decimal(_PRICES[base])]
        ]
    step = Decimal("0.001" if kind == "linear" else "0.00001")
    return [
        Symbol(f"{base}USDT", base, "USDT", Decimal(price), tick, step, least)
        for base, price in {**_PRICES, "币安人生": "100"}.items()
    ]


def check_filters(
    symbol: Symbol,
    prices: list[Decimal],
    quantity: Decimal,
    notional: Decimal | None,
    *,
    futures: bool,
) -> None:
    """Spot names the filter that failed; futures have a code for each way to fail."""

    def refusal(name: str, code: int, message: str) -> Refusal:
        return Refusal(code, message) if futures else Refusal(-1013, f"Filter failure: {name}")

    least_price, least_quantity = least_of(symbol)
    for price in prices:
        if price < least_price:
            raise refusal("PRICE_FILTER", -4013, "Price less than min price.")
        if price > MAX_PRICE:
            raise refusal("PRICE_FILTER", -4002, "Price greater than max price.")
        if (price - least_price if futures else price) % symbol.tick:
            raise refusal("PRICE_FILTER", -4014, "Price not increased by tick size.")
    if quantity < least_quantity:
        raise refusal("LOT_SIZE", -4004, "Quantity less than min quantity.")
    if quantity > MAX_QUANTITY:
        raise refusal("LOT_SIZE", -4005, "Quantity greater than max quantity.")
    if (quantity - least_quantity if futures else quantity) % symbol.step:
        raise refusal("LOT_SIZE", -4023, "Qty not increased by step size.")
    if notional is not None and notional < symbol.min_notional:
        least = f"no smaller than {symbol.min_notional} (unless you choose reduce only)"
        raise refusal("NOTIONAL", -4164, f"Order's notional must be {least}.")


def check_trailing_delta(delta: int) -> None:
    if delta not in TRAILING_DELTAS:
        raise Refusal(-1013, "Filter failure: TRAILING_DELTA")


def check_price_band(symbol: Symbol, side: str, price: Decimal, *, futures: bool) -> None:
    """Futures only bound a price on the side where the order would trade at once."""
    if symbol.price_band is None:
        return
    low, high = (symbol.price * (1 + sign * symbol.price_band) for sign in (-1, 1))
    if not futures and not low <= price <= high:
        raise Refusal(-1013, "Filter failure: PERCENT_PRICE")
    if side == "BUY" and price > high:
        raise Refusal(-4016, f"Limit price can't be higher than {high}.")
    if side == "SELL" and price < low:
        raise Refusal(-4024, f"Limit price can't be lower than {low}.")


def least_of(symbol: Symbol) -> tuple[Decimal, Decimal]:
    return symbol.min_price or symbol.tick, symbol.min_quantity or symbol.step
