"""ccxt, with every host pointed at the sandbox."""

from harness import JOB, URLS  # isort: skip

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


def connect():
    # Currencies and margin pairs come from the wallet API, which is none of the three products.
    options = {"fetchCurrencies": False, "fetchMargins": False}
    secret = JOB.get("secret") or JOB["private_key"]
    settings = {
        "apiKey": JOB["api_key"],
        "secret": secret,
        "options": options,
        "enableRateLimit": False,
    }
    return LocalBinance(settings)
