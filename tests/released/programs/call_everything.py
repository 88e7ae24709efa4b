"""Drives a generated package through every method and stream of its spec, on today's sandbox.

Takes the package's name and its spec. Prints where the package was found, and what succeeded.
"""

import asyncio
import io
import json
import sys
import warnings
from contextlib import redirect_stdout
from importlib import import_module

from binancekit_generator.cli import main
from binancekit_sandbox import Fault, Sandbox

package, spec = import_module(sys.argv[1]), sys.argv[2]
with redirect_stdout(io.StringIO()) as listing:
    main(["list", "--spec", spec, "--format", "json"])
rows = json.loads(listing.getvalue())
keys = package.Credentials(Sandbox.ed25519_api_key, private_key=Sandbox.ed25519_private_key)
ROOMY = {"spot": {"orders_10s": 10**6}, "futures": {"weight": 10**6, "orders_10s": 10**6}}
outcomes = {"done": [], "refused": []}
warnings.simplefilter("ignore", DeprecationWarning)


def call_each(client, product):
    for row in rows:
        if row["product"] == product and row["transport"] in ("rest", "ws"):
            label = f"{product}.{row['transport']}.{row['name']}"
            try:
                getattr(getattr(client, row["transport"]), row["name"])(**row["example"])
                outcomes["done"].append(label)
            except package.ApiError:  # an example's made-up id; any other error is a fault
                outcomes["refused"].append(label)
            except package.InvalidRequestError as error:
                assert "needs a session" in str(error), label


async def trade(client, sandbox, product, order):
    symbol = order["symbol"]
    async with client, client.user_events() as events, client.order_book(symbol) as book:
        assert (await book.get(timeout=30)).best_bid.price > 0
        assert (await client.rules(symbol)).round_price("50000.123456", "down") > 0
        placed = await client.ws.place_order(**order)
        assert str(placed.order_id) in repr(await events.get(timeout=30))
        async with client.streams.book_ticker(symbol) as ticks:
            assert (await ticks.get(timeout=30)).symbol == symbol
        sandbox.inject(Fault.backend_timeout(), "place_order", when="after")
        found = await client.rest.place_order(**order)
        assert found.order_id == placed.order_id + 1
    outcomes["done"].append(f"{product} async")


with Sandbox(spec, limits=ROOMY) as sandbox:
    for product in sandbox.products:
        options = {"env": package.Environment(**sandbox.urls(product)), "limiter": None}
        [order, *_] = (
            r["example"] for r in rows if (r["product"], r["name"]) == (product, "place_order")
        )
        client = getattr(package, f"Async{product.title()}")(keys, **options)
        asyncio.run(trade(client, sandbox, product, order))
        with getattr(package, product.title())(keys, **options) as client:
            call_each(client, product)
json.dump({"from": package.__file__, **outcomes}, sys.stdout)
