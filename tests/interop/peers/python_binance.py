"""python-binance places, queries and cancels an order wherever it can."""

from harness import JOB, SYMBOLS, report  # isort: skip

import asyncio

from python_binance_on_loopback import AsyncClient

ORDER = {"side": "BUY", "type": "LIMIT", "timeInForce": "GTC", "quantity": "2", "price": "49000.5"}
CALLS = {
    ("spot", "rest"): "{}_order",
    ("spot", "ws"): "ws_{}_order",
    ("usdm", "rest"): "futures_{}_order",
    ("usdm", "ws"): "ws_futures_{}_order",
    ("coinm", "rest"): "futures_coin_{}_order",
}
if "private_key" in JOB:
    del CALLS["usdm", "ws"]  # there it percent-encodes the signature, which only REST allows


async def main():
    client = await AsyncClient.create(
        JOB["api_key"], JOB.get("secret"), private_key=JOB.get("private_key")
    )
    try:
        for (product, transport), pattern in CALLS.items():
            place, query, cancel = (
                getattr(client, pattern.format(verb)) for verb in ("create", "get", "cancel")
            )
            symbol = SYMBOLS[product]
            order_id = (await place(symbol=symbol, **ORDER))["orderId"]
            replies = [await call(symbol=symbol, orderId=order_id) for call in (query, cancel)]
            report(product, transport, order_id, *(reply["status"] for reply in replies))
    finally:
        await client.session.close()  # closing its sockets too would wait out a 10 s read


asyncio.run(main())
