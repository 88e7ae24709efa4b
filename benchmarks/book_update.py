"""The CPU time of one book update, from a frame's bytes to the best bid and ask, against ccxt's.

Nothing connects: both are handed the same frames. ccxt runs in the benchmark's environment.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace

from stream_exchange import LEVELS, Book

ROOT = Path(__file__).resolve().parent.parent
PEERS_PYTHON = os.environ.get("BINANCEKIT_PEERS_PYTHON", ROOT / ".venv-bench/bin/python")
STREAM, UPDATES, ROUNDS, TARGET = "btcusdt@depth@100ms", 5000, 7, 0.60
Step = Callable[[bytes], tuple[float, float]]


def ours(snapshot: dict) -> Step:
    import msgspec

    from binancekit import Environment, Spot
    from binancekit_runtime.protocol.decoding import decode
    from binancekit_runtime.streams.arrivals.frame import Frame

    client = Spot(env=Environment())
    book = client.order_book("BTCUSDT")
    model = client._profile.rest["get_order_book"].returns_for({})
    first = SimpleNamespace(snapshot=decode(model, json.dumps(snapshot).encode()), limit=5000)
    book._keeper.opened_at = time.time()
    book._keeper.take_snapshot(first)
    book.get(0)
    unwrap, put = msgspec.json.Decoder(Frame).decode, book._inbox.put

    def step(data: bytes) -> tuple[float, float]:
        frame = unwrap(data)
        frame.arrived_at = time.time()
        put(frame)
        book.get()
        return book.best_bid.price, book.best_ask.price

    return step


def theirs(snapshot: dict) -> Step:
    import ccxt.pro

    try:
        from orjson import loads
    except ImportError:
        from json import loads

    exchange = ccxt.pro.binance()
    exchange.urls["api"] = {}
    exchange.set_markets(
        [
            {
                "id": "BTCUSDT",
                "symbol": "BTC/USDT",
                "type": "spot",
                "spot": True,
                "base": "BTC",
                "quote": "USDT",
            }
        ]
    )
    parsed = exchange.parse_order_book(snapshot, "BTC/USDT") | {"nonce": snapshot["lastUpdateId"]}
    book = exchange.orderbooks["BTC/USDT"] = exchange.order_book(parsed)
    client = SimpleNamespace(url="ws://127.0.0.1/stream", resolve=lambda *_: None, subscriptions={})

    def step(data: bytes) -> tuple[float, float]:
        exchange.handle_order_book(client, loads(data)["data"])
        return book["bids"][0][0], book["asks"][0][0]

    return step


def seconds_of(build: Callable[[dict], Step]) -> float:
    source = Book("BTCUSDT")
    snapshot = json.loads(json.dumps(source.snapshot(LEVELS)))
    frames = [
        json.dumps({"stream": STREAM, "data": source.update()}).encode() for _ in range(UPDATES)
    ]
    truth = [float(source.snapshot(1)[side][0][0]) for side in ("bids", "asks")]
    rounds = []
    for _ in range(ROUNDS):
        step, began = build(snapshot), time.process_time()
        for frame in frames:
            top = step(frame)
        rounds.append((time.process_time() - began) / UPDATES)
        assert [*map(float, top)] == truth
    return min(rounds)


def main() -> None:
    if sys.argv[1:] == ["ccxt"]:
        print(seconds_of(theirs), "orjson" if "orjson" in sys.modules else "json")
        return
    answer = subprocess.check_output([PEERS_PYTHON, __file__, "ccxt"], text=True).split()
    own, peer = seconds_of(ours) * 1e6, float(answer[0]) * 1e6
    print(f"An update of 10 levels: {own:.1f} µs; ccxt with {answer[1]}, {peer:.1f} µs.")
    print(f"Ratio {own / peer:.2f}, target {TARGET:.2f}")


if __name__ == "__main__":
    main()
