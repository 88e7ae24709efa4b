"""binancekit through its public API, with validation, the limiter and `Decimal` models on."""

from use_plain import fetcher

from binancekit import AsyncSpot, Credentials, Environment, Limiter, Spot, to_frame
from binancekit.usdm.models import Income
from binancekit_runtime.protocol.decoding import decode

ORDER = {"symbol": "BTCUSDT", "side": "BUY", "type": "LIMIT", "time_in_force": "GTC"}
ORDER |= {"quantity": "2", "price": "49000.5"}
RAISED = dict.fromkeys(("weight", "requests", "orders_10s", "orders_1d"), 10**9)


def build(kind, job):
    credentials = Credentials("key", job.secret, private_key=job.private_key)
    env = Environment(rest=job.rest, ws=f"{job.ws}/ws-api/v3", streams=job.ws)
    http, sockets = ("httpx", "websockets") if job.is_base else ("aiohttp", "picows")
    options = {"sockets": sockets} | ({"http": http} if kind is AsyncSpot else {})
    return kind(credentials, env=env, limiter=Limiter(limits={"spot": RAISED}), **options)


async def sync_order(job):
    client = build(Spot, job)
    return lambda: client.rest.place_order(**ORDER)


async def async_order(job):
    client = build(AsyncSpot, job)
    await client.rest.ping()  # or on a busy machine, loading the library makes the order too late
    return lambda: client.rest.place_order(**ORDER)


async def ws_order(job):
    client = build(Spot if job.is_sync else AsyncSpot, job)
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
            job.count_one(event)

    job.spawn(read())
    job.driven(keep=streams)


async def tick_to_order(job):
    async def answer(ticks):
        async for tick in ticks:
            if tick.update_id == job.signal:
                await client.ws.place_order(**ORDER)

    client = build(AsyncSpot, job)
    job.spawn(answer(await client.streams.book_ticker(job.symbol).__aenter__()))


async def income(job):
    """Only the decoder, which is private, as against only `json.loads`."""
    body, rows = fetcher(job)("income"), list[Income]
    return lambda: decode(rows, body)


async def klines_to_pandas(job):
    rest, start = build(Spot, job).rest, 1767225600000
    query = {"interval": "1m", "start_time": start, "end_time": start + 999 * 60_000}
    assert len(to_frame(rest.iter_klines("BTCUSDT", **query), "pandas")) == 1000
    return lambda: to_frame(rest.iter_klines("BTCUSDT", **query), "pandas")
