"""A symbol and its filters under Binance's names."""

from __future__ import annotations

from decimal import Decimal

from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.symbols import (
    LISTED_AT,
    MAX_PRICE,
    MAX_QUANTITY,
    PRICE_PROTECTION,
    TRAILING_DELTAS,
    Symbol,
    least_of,
)
from binancekit_sandbox._wire.facts import Facts

_NEVER_DELIVERED = 4_133_404_800_000


def names_of(symbol: Symbol) -> Facts:
    return {
        "symbol": symbol.name,
        "pair": symbol.pair,
        "baseAsset": symbol.base,
        "quoteAsset": symbol.quote,
        "marginAsset": symbol.margin_asset,
    }


def filters(symbol: Symbol, exchange: Exchange, *, futures: bool) -> list[Facts]:
    """Exactly those that are enforced."""
    least_price, least_quantity = least_of(symbol)
    band = symbol.price_band or 0
    ratios = {"multiplierUp": 1 + band, "multiplierDown": 1 - band}
    prices = {"minPrice": least_price, "maxPrice": MAX_PRICE, "tickSize": symbol.tick}
    lots = {"minQty": least_quantity, "maxQty": MAX_QUANTITY, "stepSize": symbol.step}
    notional: Facts = {"filterType": "MIN_NOTIONAL", "notional": symbol.min_notional}
    trails = exchange.policy.meets_market and not futures
    deltas = {
        f"{bound}Trailing{side}Delta": TRAILING_DELTAS[at]
        for bound, at in (("min", 0), ("max", -1))
        for side in ("Above", "Below")
    }
    if not futures:
        notional = {
            "filterType": "NOTIONAL",
            "minNotional": symbol.min_notional,
            "applyMinToMarket": True,
            "maxNotional": MAX_PRICE * MAX_QUANTITY,
            "avgPriceMins": 5,
        }
    return [
        {"filterType": "PRICE_FILTER", **prices},
        {"filterType": "LOT_SIZE", **lots},
        {"filterType": "MARKET_LOT_SIZE", **lots},
        *([notional] if symbol.min_notional else []),
        *([{"filterType": "PERCENT_PRICE", **ratios}] if band else []),
        *([{"filterType": "TRAILING_DELTA", **deltas}] if trails else []),
    ]


def listing(symbol: Symbol, exchange: Exchange, *, futures: bool) -> Facts:
    """The symbol's entry in the exchange information."""
    precisions = ("baseAsset", "quote", "quoteAsset", "baseCommission", "quoteCommission")
    features = ("iceberg", "oco", "oto", "opo", "quoteOrderQtyMarket", "cancelReplace", "amend")
    return {
        **names_of(symbol),
        **{f"{name}Precision": 8 for name in precisions},
        **{f"{name}Allowed": True for name in (*features, "isSpotTrading")},
        "allowTrailingStop": True,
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
        "triggerProtect": PRICE_PROTECTION,
        "permissions": [],
        "permissionSets": ["GRID", "COPY"] if futures else [["SPOT"]],
        "filters": filters(symbol, exchange, futures=futures),
    }


def _places(unit: Decimal) -> int:
    return len(f"{unit.normalize():f}".partition(".")[2])
