"""The symbols that the sandbox lists, and their filters."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal

from binancekit_sandbox._call import Facts
from binancekit_sandbox._refusals import Refusal

LISTED_AT = 1_577_836_800_000  # 2020-01-01
_NEVER_DELIVERED = 4_133_404_800_000
_MAX_PRICE = Decimal(1_000_000)
_MAX_QUANTITY = Decimal(1_000_000)
_PRICES = {"BTC": "50000", "ETH": "3000", "BNB": "600"}


@dataclass(frozen=True)
class Symbol:
    """`contract_size` is set for an inverse contract, whose quantity counts contracts. Without a
    `min_price` or `min_quantity`, the least is one tick or step."""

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

    @property
    def pair(self) -> str:
        return self.name.partition("_")[0]

    @property
    def margin_asset(self) -> str:
        return self.base if self.contract_size else self.quote

    def worth(self, price: Decimal, quantity: Decimal) -> Decimal:
        """In the margin asset."""
        if self.contract_size:
            return round(quantity * self.contract_size / price, 8)
        return price * quantity

    def names(self) -> Facts:
        return {
            "symbol": self.name,
            "pair": self.pair,
            "baseAsset": self.base,
            "quoteAsset": self.quote,
            "marginAsset": self.margin_asset,
        }


def default_symbols(product: str) -> list[Symbol]:
    tick, least = Decimal("0.01"), Decimal(5)
    if product == "coinm":
        return [
            Symbol(f"{base}USD_PERP", base, "USD", price, tick, Decimal(1), Decimal(0), size)
            for base, size in (("BTC", 100), ("ETH", 10))
            for price in [Decimal(_PRICES[base])]
        ]
    step = Decimal("0.001" if product == "usdm" else "0.00001")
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

    least_price, least_quantity = _least(symbol)
    for price in prices:
        if price < least_price:
            raise refusal("PRICE_FILTER", -4013, "Price less than min price.")
        if price > _MAX_PRICE:
            raise refusal("PRICE_FILTER", -4002, "Price greater than max price.")
        if (price - least_price if futures else price) % symbol.tick:
            raise refusal("PRICE_FILTER", -4014, "Price not increased by tick size.")
    if quantity < least_quantity:
        raise refusal("LOT_SIZE", -4004, "Quantity less than min quantity.")
    if quantity > _MAX_QUANTITY:
        raise refusal("LOT_SIZE", -4005, "Quantity greater than max quantity.")
    if (quantity - least_quantity if futures else quantity) % symbol.step:
        raise refusal("LOT_SIZE", -4023, "Qty not increased by step size.")
    if notional is not None and notional < symbol.min_notional:
        least = f"no smaller than {symbol.min_notional} (unless you choose reduce only)"
        raise refusal("NOTIONAL", -4164, f"Order's notional must be {least}.")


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


def _least(symbol: Symbol) -> tuple[Decimal, Decimal]:
    return symbol.min_price or symbol.tick, symbol.min_quantity or symbol.step


def filters(symbol: Symbol, *, futures: bool) -> list[Facts]:
    """Exactly those that `check_filters` and `check_price_band` enforce."""
    least_price, least_quantity = _least(symbol)
    band = symbol.price_band or 0
    ratios = {"multiplierUp": 1 + band, "multiplierDown": 1 - band}
    prices = {"minPrice": least_price, "maxPrice": _MAX_PRICE, "tickSize": symbol.tick}
    lots = {"minQty": least_quantity, "maxQty": _MAX_QUANTITY, "stepSize": symbol.step}
    notional: Facts = {"filterType": "MIN_NOTIONAL", "notional": symbol.min_notional}
    if not futures:
        notional = {
            "filterType": "NOTIONAL",
            "minNotional": symbol.min_notional,
            "applyMinToMarket": True,
            "maxNotional": _MAX_PRICE * _MAX_QUANTITY,
            "avgPriceMins": 5,
        }
    return [
        {"filterType": "PRICE_FILTER", **prices},
        {"filterType": "LOT_SIZE", **lots},
        {"filterType": "MARKET_LOT_SIZE", **lots},
        *([notional] if symbol.min_notional else []),
        *([{"filterType": "PERCENT_PRICE", **ratios}] if band else []),
    ]


def listing(symbol: Symbol, *, futures: bool) -> Facts:
    """The symbol's entry in the exchange information."""
    precisions = ("baseAsset", "quote", "quoteAsset", "baseCommission", "quoteCommission")
    features = ("iceberg", "oco", "oto", "opo", "quoteOrderQtyMarket", "cancelReplace", "amend")
    return {
        **symbol.names(),
        **{f"{name}Precision": 8 for name in precisions},
        **{f"{name}Allowed": True for name in (*features, "isSpotTrading")},
        "status": "TRADING",
        "contractStatus": "TRADING",
        "contractType": "PERPETUAL",
        "contractSize": symbol.contract_size,
        "onboardDate": LISTED_AT,
        "deliveryDate": _NEVER_DELIVERED,
        "underlyingType": "COIN",
        "underlyingSubType": [],
        "pricePrecision": _places(symbol.tick),
        "quantityPrecision": _places(symbol.step),
        "permissions": [],
        "permissionSets": ["GRID", "COPY"] if futures else [["SPOT"]],
        "filters": filters(symbol, futures=futures),
    }


def _places(unit: Decimal) -> int:
    return len(f"{unit.normalize():f}".partition(".")[2])
