"""nautilus_trader's Binance clients, which are Rust below, with no rate limit and no logging.

It has no client for the WebSocket API. Its frames are decoded as its own data client decodes them.
Its sockets trust only the roots built into it, so they alone are spared TLS.
"""

import asyncio

from conversions import as_levels
from msgspec.json import Decoder
from nautilus_trader.adapters.binance.common import enums
from nautilus_trader.adapters.binance.common.schemas.market import BinanceQuoteMsg
from nautilus_trader.adapters.binance.http.client import BinanceHttpClient
from nautilus_trader.adapters.binance.spot.http.account import BinanceSpotAccountHttpAPI
from nautilus_trader.adapters.binance.spot.schemas.market import BinanceSpotOrderBookPartialDepthMsg
from nautilus_trader.adapters.binance.websocket.client import BinanceWebSocketClient
from nautilus_trader.common.component import LiveClock

ORDER = {"symbol": "BTCUSDT", "quantity": "2", "price": "49000.5"}
ORDER |= {"side": enums.BinanceOrderSide.BUY, "order_type": enums.BinanceOrderType.LIMIT}
ORDER |= {"time_in_force": enums.BinanceTimeInForce.GTC}


async def async_order(job):
    http = BinanceHttpClient(LiveClock(), "key", job.secret, base_url=job.rest)
    api = BinanceSpotAccountHttpAPI(http, LiveClock())
    return lambda: api.new_order(**ORDER)


async def stream(job):
    read_tick = Decoder(BinanceQuoteMsg).decode
    read_depth = Decoder(BinanceSpotOrderBookPartialDepthMsg).decode

    def on_tick(raw):
        job.count_one(read_tick(raw))

    def on_depth(raw):
        book = read_depth(raw).data
        bids, asks = ([(one.price, one.size) for one in side] for side in (book.bids, book.asks))
        job.count_one(as_levels(bids, asks))

    handler = on_tick if job.stream == "bookTicker" else on_depth
    client = BinanceWebSocketClient(
        LiveClock(), job.plain_ws, handler, None, asyncio.get_running_loop()
    )
    if job.stream == "bookTicker":
        await client.subscribe_book_ticker(job.symbol)
    else:
        await client.subscribe_partial_book_depth(job.symbol, 20, 100)
    job.driven(keep=client)
