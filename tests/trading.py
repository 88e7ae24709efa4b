"""What the runtime's tests share: clients of every flavour behind one awaitable face."""

import asyncio
import inspect
import time

import pytest

import binancekit

PRODUCTS = ["spot", "usdm", "coinm"]
SYMBOLS = {"spot": "BTCUSDT", "usdm": "BTCUSDT", "coinm": "BTCUSD_PERP"}

every_product = pytest.mark.parametrize("product", PRODUCTS)
both_transports = pytest.mark.parametrize("transport", ["rest", "ws"])
every_flavour = pytest.mark.parametrize("flavour", ["sync", "httpx", "aiohttp"])
sync_and_async = pytest.mark.parametrize("flavour", ["sync", "httpx"])
every_route = pytest.mark.parametrize(
    ("flavour", "transport"),
    [("sync", "rest"), ("httpx", "rest"), ("aiohttp", "rest"), ("sync", "ws"), ("httpx", "ws")],
)


def limit_order(product="spot", **changes):
    order = {"symbol": SYMBOLS[product], "side": "BUY", "type": "LIMIT", "time_in_force": "GTC"}
    return order | {"quantity": "1", "price": "49000"} | changes


def market_order(product="spot", **changes):
    return {"symbol": SYMBOLS[product], "side": "BUY", "type": "MARKET", "quantity": "1"} | changes


def seen(sandbox, operation):
    return [request for request in sandbox.requests if request.operation == operation]


async def eventually(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it did not happen in time"
        await asyncio.sleep(0.01)


class Awaitable:
    """Runs a sync client's methods on threads, so that one test serves both kinds."""

    def __init__(self, target):
        self.target = target

    def __getitem__(self, name):
        return getattr(self, name)

    def __getattr__(self, name):
        value = getattr(self.target, name)
        if not callable(value):
            return Awaitable(value)
        if inspect.iscoroutinefunction(value):
            return value
        return lambda *args, **keywords: asyncio.to_thread(value, *args, **keywords)


def build_client(product, flavour, credentials, **options):
    name = product.capitalize()
    if flavour == "sync":
        return Awaitable(getattr(binancekit, name)(credentials, **options))
    return Awaitable(getattr(binancekit, f"Async{name}")(credentials, http=flavour, **options))
