"""ccxt by its raw calls, its cheapest way, with its rate limiter off.

Its streams are left out: they hand over the latest state, not each frame.
"""

import re

import ccxt
import ccxt.pro
from conversions import as_decimals

ORDER = {"symbol": "BTCUSDT", "side": "BUY", "type": "LIMIT", "timeInForce": "GTC"}
ORDER |= {"quantity": "2", "price": "49000.5"}


def build(kind, job):
    def on_loopback(value):
        if isinstance(value, dict):
            return {name: on_loopback(one) for name, one in value.items()}
        if not isinstance(value, str):
            return value
        return re.sub(r"^\w+://[^/]+", job.ws if value.startswith("ws") else job.rest, value)

    class Local(kind):
        def describe(self):
            return super().describe() | {"urls": on_loopback(super().describe()["urls"])}

    options = {"fetchCurrencies": False, "fetchMargins": False, "fetchMarkets": {"types": ["spot"]}}
    settings = {"apiKey": "key", "secret": job.secret or job.private_key, "options": options}
    settings |= {"enableRateLimit": False, "requests_trust_env": True, "cafile": job.ca_file}
    return Local(settings)


async def sync_order(job):
    exchange = build(ccxt.binance, job)
    return lambda: exchange.private_post_order(dict(ORDER))


async def async_order(job):
    exchange = build(ccxt.pro.binance, job)
    return lambda: exchange.private_post_order(dict(ORDER))


async def ws_order(job):
    exchange = build(ccxt.pro.binance, job)
    await exchange.load_markets()
    return lambda: exchange.create_order_ws("BTC/USDT", "limit", "buy", 2, 49000.5)


async def exchange_info(job):
    return build(ccxt.binance, job).public_get_exchangeinfo


async def klines(job):
    exchange, query = build(ccxt.binance, job), {"symbol": "BTCUSDT", "interval": "1m"}
    return lambda: as_decimals(exchange.public_get_klines(query | {"limit": 1000}))
