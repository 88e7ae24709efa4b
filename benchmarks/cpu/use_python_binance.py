"""python-binance, which returns plain dicts. It has no session logon for orders."""

import re

from binance import AsyncClient, BinanceSocketManager, Client
from binance.base_client import BaseClient
from conversions import as_decimals, as_levels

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


def sockets(job):
    return BinanceSocketManager(build(AsyncClient, job), max_queue_size=100_000)


async def stream(job):
    async def read_ticks(socket):
        while True:
            job.count_one(await socket.recv())

    async def read_depth(socket):
        while book := await socket.recv():
            job.count_one(as_levels(book["bids"], book["asks"]))

    if job.stream == "bookTicker":
        job.spawn(read_ticks(await sockets(job).symbol_book_ticker_socket(job.symbol).__aenter__()))
    else:
        job.spawn(read_depth(await sockets(job).depth_socket(job.symbol, depth="20").__aenter__()))
    job.driven()


async def tick_to_order(job):
    async def answer(socket, place):
        while tick := await socket.recv():
            if tick["u"] == job.signal:
                await place()

    socket = await sockets(job).symbol_book_ticker_socket(job.symbol).__aenter__()
    job.spawn(answer(socket, await ws_order(job)))
