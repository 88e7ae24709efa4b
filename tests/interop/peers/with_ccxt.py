"""ccxt loads the markets, then places, queries and cancels an order in every way."""

from harness import JOB, URLS, report  # isort: skip

import asyncio
import re

import ccxt.pro

MARKETS = {"spot": "BTC/USDT", "usdm": "BTC/USDT:USDT", "coinm": "BTC/USD:BTC"}


def on_loopback(value):
    if isinstance(value, dict):
        return {name: on_loopback(one) for name, one in value.items()}
    if not isinstance(value, str):
        return value
    origin = URLS["spot"]["rest"]
    return re.sub(
        r"^\w+://[^/]+", origin.replace("http", "ws") if value.startswith("ws") else origin, value
    )


class LocalBinance(ccxt.pro.binance):
    def describe(self):
        description = super().describe()
        return {**description, "urls": on_loopback(description["urls"])}


async def main():
    # Currencies and margin pairs come from the wallet API, which is none of the three products.
    options = {"fetchCurrencies": False, "fetchMargins": False}
    secret = JOB.get("secret") or JOB["private_key"]
    settings = {
        "apiKey": JOB["api_key"],
        "secret": secret,
        "options": options,
        "enableRateLimit": False,
    }
    async with LocalBinance(settings) as exchange:
        await exchange.load_markets()
        for product, market in MARKETS.items():
            for transport, suffix in (("rest", ""), ("ws", "_ws")):
                place, query, cancel = (
                    getattr(exchange, f"{verb}_order{suffix}")
                    for verb in ("create", "fetch", "cancel")
                )
                placed = await place(market, "limit", "buy", 2, 49000.5)
                order_id = placed["id"]
                # On a socket ccxt would send orderId as a string, where the docs ask for a number.
                named = {"origClientOrderId": placed["clientOrderId"]} if suffix else {}
                replies = [await call(order_id, market, named) for call in (query, cancel)]
                report(
                    product, transport, order_id, *(reply["info"]["status"] for reply in replies)
                )


asyncio.run(main())
