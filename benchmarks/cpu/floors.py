"""What no client can avoid, for the two rows that lie nearest their targets. Prints CPU in µs."""

import asyncio
import sys
import tempfile
import time
from contextlib import ExitStack
from decimal import Decimal
from pathlib import Path
from statistics import median

from bench import HERE, ROUNDS, ask, push, talk_to
from websockets.asyncio.client import connect

from binancekit import AsyncSpot, Environment, Spot, to_wire

PACED = {"count": 1000, "rate": 1500}


class Discard(asyncio.Protocol):
    """Wakes for each frame, and parses nothing."""


async def paced(port: str) -> dict[str, list[float]]:
    url, costs = f"ws://127.0.0.1:{port}", {}

    async def drain(frames):
        async for _ in frames:
            pass

    bare, plain = [
        await connect(f"{url}/ws/{name}@bookTicker", proxy=None) for name in ("bare", "plain")
    ]
    bare.transport.set_protocol(Discard())
    async with (
        AsyncSpot(env=Environment(streams=url)) as client,
        client.streams.book_ticker("ours") as ticks,
    ):
        readers = [asyncio.create_task(drain(frames)) for frames in (plain, ticks)]
        titles = {
            "bare": "waking and reading",
            "plain": "websockets, undecoded",
            "ours": "binancekit",
        }
        for _ in range(ROUNDS):
            for name, title in titles.items():
                began = time.process_time()
                await asyncio.to_thread(push, port, f"{name}@bookTicker", PACED)
                costs.setdefault(title, []).append((time.process_time() - began) / PACED["count"])
        for reader in readers:
            reader.cancel()
    return costs


def klines(port: str) -> dict[str, list[float]]:
    costs = {}
    with Spot(env=Environment(rest=f"http://127.0.0.1:{port}")) as client:
        query = {"symbol": "BTCUSDT", "interval": "1m"}
        texts = [value for row in to_wire(client.rest.get_klines(**query)) for value in row[:-1]]
        amounts = [text for text in texts if isinstance(text, str)]
        parts = {
            "Decimal's constructor alone": lambda: list(map(Decimal, amounts)),
            "binancekit": lambda: client.rest.get_klines(**query),
        }
        for _ in range(ROUNDS):
            for title, part in parts.items():
                began = time.process_time()
                for _ in range(20):
                    part()
                costs.setdefault(title, []).append((time.process_time() - began) / 20)
    return costs


with ExitStack() as stack:
    ca_file = Path(stack.enter_context(tempfile.TemporaryDirectory()), "ca.pem")
    port = ask(talk_to(stack, sys.executable, HERE / "canned.py", ca_file)).split()[0]
    for row, costs in {
        "bookTicker, paced": asyncio.run(paced(port)),
        "1,000 klines": klines(port),
    }.items():
        print(
            f"{row}: " + "; ".join(f"{title} {median(c) * 1e6:,.0f}" for title, c in costs.items())
        )
