"""ccxt opens a position with a stop, waits to be stopped out, and reads the loss."""

from harness import JOB, wait_for_the_market  # isort: skip

import asyncio
import json

from ccxt_on_loopback import MARKETS, connect


async def main():
    market = MARKETS[JOB["product"]]
    async with connect() as exchange:
        await exchange.load_markets()
        exchange.options["defaultSubType"] = exchange.market(market)["subType"]
        await exchange.set_leverage(10, market)
        await exchange.create_order(market, "market", "buy", 2)
        await exchange.create_order(
            market, "market", "sell", 2, None, {"stopLossPrice": 49000, "reduceOnly": True}
        )
        (position,) = await exchange.fetch_positions([market])
        wait_for_the_market(position["contracts"], position["entryPrice"])
        left = sum(one["contracts"] for one in await exchange.fetch_positions([market]))
        trades = await exchange.fetch_my_trades(market)
        balance = await exchange.fetch_balance()
        wallet = balance["total"][exchange.market(market)["settle"]]
        print(json.dumps([left, trades[-1]["info"]["realizedPnl"], wallet]))


asyncio.run(main())
