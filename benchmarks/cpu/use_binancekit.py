"""binancekit through its public API, with validation, the limiter and `Decimal` models on."""

import asyncio

from binancekit import AsyncSpot, Credentials, Environment, Limiter, Spot

ORDER = {"symbol": "BTCUSDT", "side": "BUY", "type": "LIMIT", "time_in_force": "GTC"}
ORDER |= {"quantity": "2", "price": "49000.5"}
RAISED = dict.fromkeys(("weight", "requests", "orders_10s", "orders_1d"), 10**9)


def build(kind, job, **options):
    credentials = Credentials("key", job.secret, private_key=job.private_key)
    env = Environment(rest=job.rest, ws=f"{job.ws}/ws-api/v3", streams=job.ws)
    return kind(credentials, env=env, limiter=Limiter(limits={"spot": RAISED}), **options)


async def sync_order(job):
    client = build(Spot, job)
    return lambda: client.rest.place_order(**ORDER)


async def async_order(job):
    client = build(AsyncSpot, job, http=job.http)
    return lambda: client.rest.place_order(**ORDER)


async def ws_order(job):
    client = build(AsyncSpot, job)
    return lambda: client.ws.place_order(**ORDER)


async def session_order(job):
    client = build(AsyncSpot, job)
    await client.ws.logon()
    return lambda: client.ws.place_order(**ORDER)


async def exchange_info(job):
    return build(Spot, job).rest.get_exchange_info


async def klines(job):
    client = build(Spot, job)
    return lambda: client.rest.get_klines(symbol="BTCUSDT", interval="1m", limit=1000)


async def stream(job):
    streams = build(AsyncSpot, job).streams
    if job.stream == "bookTicker":
        events = await streams.book_ticker(job.symbol).__aenter__()
    else:
        events = await streams.partial_depth(job.symbol, levels=20).__aenter__()

    async def read():
        async for event in events:
            job.count_frame(event)

    return asyncio.create_task(read())
