"""Follows an order through a lost connection. Runs on the sandbox."""

import asyncio

from binancekit import AsyncSpot, Credentials, Environment, Gap
from binancekit.spot import models
from binancekit_sandbox import Sandbox


async def main(sandbox: Sandbox) -> None:
    credentials = Credentials(sandbox.api_key, secret=sandbox.secret)
    async with (
        AsyncSpot(credentials, env=Environment(**sandbox.urls("spot"))) as client,
        client.user_events() as events,
    ):
        order = await client.rest.place_order(
            symbol="BTCUSDT",
            side="BUY",
            type="LIMIT",
            time_in_force="GTC",
            quantity="0.01",
            price="49000",
        )
        async for event in events:
            match event:
                case models.OrderUpdate():
                    print("event:", event.order_id, event.status)
                    # The order fills just when nobody is listening.
                    sandbox.drop_connections()
                    sandbox.fill("spot", order.order_id)
                case Gap():
                    found = await client.rest.get_order(symbol="BTCUSDT", order_id=order.order_id)
                    print("query:", found.order_id, found.status)
                    break


with Sandbox() as sandbox:
    asyncio.run(main(sandbox))
