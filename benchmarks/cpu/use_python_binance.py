"""python-binance, which returns plain dicts. It has no session logon for orders."""

import asyncio
import re

from binance import AsyncClient, BinanceSocketManager, Client
from binance.base_client import BaseClient
from decimals import as_decimals

ORDER = {"symbol": "BTCUSDT", "side": "BUY", "type": "LIMIT", "timeInForce": "GTC"}
ORDER |= {"quantity": "2", "price": "49000.5"}


def build(kind, job, **options):
    for owner in (BaseClient, BinanceSocketManager):
        for name, url in list(vars(owner).items()):
            if name.endswith("_URL"):
                origin = job.ws if url.startswith("ws") else job.rest
                setattr(owner, name, re.sub(r"^\w+://[^/]+", origin, url))
    return kind("key", job.secret, private_key=job.private_key, **options)


async def sync_order(job):
    client = build(Client, job, ping=False)
    return lambda: client.create_order(**ORDER)


async def async_order(job):
    client = build(AsyncClient, job)
    return lambda: client.create_order(**ORDER)


async def ws_order(job):
    client = build(AsyncClient, job)
    return lambda: client.ws_create_order(**ORDER)


async def exchange_info(job):
    return build(Client, job, ping=False).get_exchange_info


async def klines(job):
    client = build(Client, job, ping=False)
    return lambda: as_decimals(client.get_klines(symbol="BTCUSDT", interval="1m", limit=1000))


async def stream(job):
    manager = BinanceSocketManager(build(AsyncClient, job), max_queue_size=2 * job.count)
    if job.stream == "bookTicker":
        socket = await manager.symbol_book_ticker_socket(job.symbol).__aenter__()
    else:
        socket = await manager.depth_socket(job.symbol, depth="20").__aenter__()

    async def read():
        while True:
            job.count_frame(await socket.recv())

    return asyncio.create_task(read())
