"""Keeps a local order book and prints its top. Runs on the sandbox; for Binance, drop `env`."""

from itertools import islice

from binancekit import Environment, Usdm
from binancekit_sandbox import Sandbox

with (
    Sandbox() as sandbox,
    Usdm(env=Environment(**sandbox.urls("usdm"))) as client,
    client.order_book("BTCUSDT") as book,
):
    for _ in islice(book, 5):
        bid, ask = book.best_bid, book.best_ask
        if book.synced and bid and ask:
            print(f"{bid.quantity} at {bid.price} | {ask.quantity} at {ask.price}")
