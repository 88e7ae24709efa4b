"""unicorn-binance-websocket-api on picows, by callbacks, with its check for updates off."""

from conversions import as_levels
from unicorn_binance_websocket_api import BinanceWebSocketApiManager

ORDER = {"symbol": "BTCUSDT", "side": "BUY", "order_type": "LIMIT", "time_in_force": "GTC"}
ORDER |= {"quantity": 2, "price": 49000.5}


def build(job):
    # Over TLS, the tail of a burst waits in it until more bytes come. So bursts are spared TLS.
    is_burst = job.behind if job.work == "tick_to_order" else not job.rate
    return BinanceWebSocketApiManager(
        warn_on_update=False,  # or it asks GitHub
        restful_base_uri=job.rest,
        websocket_base_uri=f"{job.plain_ws if is_burst else job.ws}/",
        websocket_api_base_uri=f"{job.ws}/ws-api/v3",
        websocket_library="picows",
        output_default="dict",
        disable_colorama=True,
    )


def placer(manager, job, on_reply):
    keys = {"api_key": "key", "api_secret": job.secret}
    stream_id = manager.create_stream(api=True, process_stream_data=on_reply, **keys)
    return lambda: manager.api.spot.create_order(stream_id=stream_id, **ORDER)


async def ws_order(job):
    place = placer(build(job), job, lambda reply: job.count_one(reply) and place())
    job.driven(place)


async def stream(job):
    def on_tick(frame):
        if "data" in frame:
            job.count_one(frame)

    def on_depth(frame):
        if book := frame.get("data"):
            job.count_one(as_levels(book["bids"], book["asks"]))

    on_frame = on_tick if job.stream == "bookTicker" else on_depth
    build(job).create_stream(job.stream, job.symbol, process_stream_data=on_frame)
    job.driven()


async def tick_to_order(job):
    def on_tick(frame):
        if "data" in frame and frame["data"]["u"] == job.signal:
            place()

    manager = build(job)
    place = placer(manager, job, lambda reply: None)
    manager.create_stream("bookTicker", job.symbol, process_stream_data=on_tick)
