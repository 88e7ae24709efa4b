"""ccxt loads the markets, then places, queries and cancels an order in every way."""

from harness import report  # isort: skip

import asyncio

from ccxt_on_loopback import MARKETS, connect


async def main():
    async with connect() as exchange:
        await exchange.load_markets()
        for product, market in MARKETS.items():
            for transport, suffix in (("rest", ""), ("ws", "_ws")):
                place, query, cancel = (
                    getattr(exchange, f"{verb}_order{suffix}")
                    for verb in ("create", "fetch", "cancel")
                )
                placed = await place(market, "limit", "buy", 2, 49000.5)
                order_id = placed["id"]
                # On a socket ccxt would send orderId as a string, where the docs ask for a number.
                named = {"origClientOrderId": placed["clientOrderId"]} if suffix else {}
                replies = [await call(order_id, market, named) for call in (query, cancel)]
                report(
                    product, transport, order_id, *(reply["info"]["status"] for reply in replies)
                )


asyncio.run(main())
