"""Binance's own SDKs place, query and cancel an order on each product and transport."""

from harness import JOB, SYMBOLS, URLS, report  # isort: skip

import asyncio
from importlib import import_module

from binance_common.configuration import (
    ConfigurationRestAPI,
    ConfigurationWebSocketAPI,
    ConfigurationWebSocketStreams,
)

SDKS = {
    "spot": ("binance_sdk_spot", "Spot"),
    "usdm": ("binance_sdk_derivatives_trading_usds_futures", "DerivativesTradingUsdsFutures"),
    "coinm": ("binance_sdk_derivatives_trading_coin_futures", "DerivativesTradingCoinFutures"),
}
KEYS = {
    "api_key": JOB["api_key"],
    "api_secret": JOB.get("secret"),
    "private_key": JOB.get("private_key"),
}
ORDER = {"side": "BUY", "type": "LIMIT", "time_in_force": "GTC", "quantity": 2, "price": 49000.5}


def build(product):
    package, name = SDKS[product]
    urls = URLS[product]
    return getattr(import_module(package), name)(
        config_rest_api=ConfigurationRestAPI(
            base_path=urls["rest"], timeout=10_000, retries=0, **KEYS
        ),
        config_ws_api=ConfigurationWebSocketAPI(stream_url=urls["ws"], **KEYS),
        config_ws_streams=ConfigurationWebSocketStreams(stream_url=urls["streams"]),
    )


def over_rest(product, api):
    symbol = SYMBOLS[product]
    query, cancel = (
        (api.get_order, api.delete_order)
        if product == "spot"
        else (api.query_order, api.cancel_order)
    )
    order_id = api.new_order(symbol=symbol, **ORDER).data().order_id
    statuses = [call(symbol=symbol, order_id=order_id).data().status for call in (query, cancel)]
    report(product, "rest", order_id, *statuses)


async def over_ws(product, api):
    symbol = SYMBOLS[product]
    await api.create_connection()
    try:
        if product == "spot":
            place, query, cancel = api.order_place, api.order_status, api.order_cancel
        else:
            place, query, cancel = api.new_order, api.query_order, api.cancel_order
        placed = (await place(symbol=symbol, **ORDER)).data().result
        # By client id: the SDK would send orderId as a string, where the docs ask for a number.
        named = {"symbol": symbol, "orig_client_order_id": placed.client_order_id}
        replies = [await call(**named) for call in (query, cancel)]
        report(product, "ws", placed.order_id, *(reply.data().result.status for reply in replies))
    finally:
        await api.close_connection(close_session=True)


async def main():
    for product in SDKS:
        client = build(product)
        over_rest(product, client.rest_api)
        await over_ws(product, client.websocket_api)


asyncio.run(main())
