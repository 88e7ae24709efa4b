"""Binance's own spot SDK. It has no async REST client."""

from binance_common.configuration import (
    ConfigurationRestAPI,
    ConfigurationWebSocketAPI,
    ConfigurationWebSocketStreams,
)
from binance_sdk_spot import Spot
from conversions import as_decimals, as_levels

ORDER = {"symbol": "BTCUSDT", "side": "BUY", "type": "LIMIT", "time_in_force": "GTC"}
ORDER |= {"quantity": 2, "price": 49000.5}


def build(job):
    keys = {"api_key": "key", "api_secret": job.secret, "private_key": job.private_key}
    return Spot(
        ConfigurationRestAPI(base_path=job.rest, timeout=30_000, retries=0, **keys),
        ConfigurationWebSocketAPI(stream_url=f"{job.ws}/ws-api/v3", **keys),
        ConfigurationWebSocketStreams(stream_url=job.ws),
    )


async def sync_order(job):
    api = build(job).rest_api
    return lambda: api.new_order(**ORDER).data()


async def ws_order(job, log_on=False):
    api = build(job).websocket_api
    await api.create_connection()
    if log_on:
        await api.session_logon()

    async def place():
        return (await api.order_place(**ORDER)).data()

    return place


async def session_order(job):
    return await ws_order(job, log_on=True)


async def exchange_info(job):
    api = build(job).rest_api
    return lambda: api.exchange_info().data()


async def klines(job):
    api = build(job).rest_api
    return lambda: as_decimals(api.klines(symbol="BTCUSDT", interval="1m", limit=1000).data())


async def stream(job, on_tick=None):
    streams = build(job).websocket_streams
    await streams.create_connection()
    if job.stream == "bookTicker":
        handle = await streams.book_ticker(job.symbol)
        handle.on("message", on_tick or job.count_one)
    else:
        handle = await streams.partial_book_depth(job.symbol, levels="20")
        handle.on("message", lambda book: job.count_one(as_levels(book.bids, book.asks)))
    job.driven(keep=streams)


async def tick_to_order(job):
    place = await ws_order(job)
    await stream(job, lambda tick: tick.u == job.signal and job.spawn(place()))
