"""Opens 300 spot books within Binance's real limits, drops them, and trades meanwhile.

Exits 1 if a target is missed. Each book gets ten updates a second from another process.
"""

from __future__ import annotations

import argparse
import asyncio
import sys
import time
from collections.abc import Awaitable, Callable
from decimal import Decimal
from functools import partial
from typing import Any

import psutil
from stream_exchange import Remote, running, verdict

from binancekit import AsyncSpot, Credentials, Environment, Gap

MOST_SECONDS, MOST_MIB, SLOWEST_CALL = 15, 150, 2.0


async def keep_calling(call: Callable[[], Awaitable[object]], seconds: list[float]) -> None:
    while True:
        started = time.monotonic()
        await call()
        seconds.append(time.monotonic() - started)
        await asyncio.sleep(0.25)


async def watch_memory(samples: list[float]) -> None:
    while True:
        samples.append(psutil.Process().memory_info().rss / 2**20)
        await asyncio.sleep(0.1)


async def read_until(books: Any, condition: Callable[[Any], bool]) -> None:
    """Until every book has met it."""
    waiting = {symbol for symbol in books.symbols if not condition(books[symbol])}
    async with asyncio.timeout(120):
        while waiting:
            if condition(book := await books.get()):
                waiting.discard(book.symbol)


def is_right(book: Any, truth: dict[str, Any]) -> bool:
    return all(
        [(one.price, one.quantity) for one in ours] == [(Decimal(p), Decimal(q)) for p, q in theirs]
        for ours, theirs in ((book.bids(50), truth["bids"]), (book.asks(50), truth["asks"]))
    )


async def measure(exchange: Remote, count: int) -> dict[str, bool]:
    symbols = [f"C{number}USDT" for number in range(count)]
    exchange("list_books", symbols)
    gaps: list[Gap] = []
    orders, reads, memory = [], [], []
    key = Credentials("the-key", secret="the-secret")
    async with AsyncSpot(key, env=Environment(**exchange.urls)) as client:
        order = {"symbol": "C0USDT", "side": "BUY", "type": "MARKET", "quantity": "1"}
        place = partial(client.rest.place_order, **order, new_order_resp_type="ACK")
        work = keep_calling(place, orders), keep_calling(client.rest.get_time, reads)
        tasks = [asyncio.create_task(one) for one in (*work, watch_memory(memory))]

        started = time.monotonic()
        async with client.order_books(*symbols, limit=100, on_gap=gaps.append) as books:
            await read_until(books, lambda book: book.synced)
            opening = time.monotonic() - started

            started, cpu, updates = time.monotonic(), time.process_time(), exchange("counts")
            while time.monotonic() < started + 3:
                await books.get()
            share = (time.process_time() - cpu) / (time.monotonic() - started)
            rate = (exchange("counts")["updates"] - updates["updates"]) / 3

            started = time.monotonic()
            exchange("mute")  # so that every book misses an update, and needs a new snapshot
            exchange("drop", 0.2)
            await read_until(books, lambda book: not book.synced)
            await read_until(books, lambda book: book.synced)
            again = time.monotonic() - started

            truth = exchange("freeze", 50)
            await read_until(books, lambda b: b.last_update_id == truth[b.symbol]["lastUpdateId"])
            right = sum(is_right(books[symbol], truth[symbol]) for symbol in symbols)
        failed = [task.exception() for task in tasks if task.done()]
        for task in tasks:
            task.cancel()

    counts = exchange("counts")
    print(f"{count} books of 100 levels: synced in {opening:.1f} s, and {again:.1f} s after a drop")
    print(
        f"Peak memory {max(memory):.0f} MiB; {share:.0%} of a core at {rate:,.0f} updates a second"
    )
    print(
        f"{counts['depth']} snapshots; at most {counts['most weight in a minute']} weight a minute"
    )
    print(f"Meanwhile {len(orders)} orders, the slowest in {max(orders) * 1000:.0f} ms,", end=" ")
    print(f"and {len(reads)} reads, the slowest in {max(reads) * 1000:.0f} ms", *failed)
    return {
        f"synced within {MOST_SECONDS} s, both times": max(opening, again) < MOST_SECONDS,
        f"under {MOST_MIB} MiB": max(memory) < MOST_MIB,
        "orders and reads went on": not failed and max(orders + reads) < SLOWEST_CALL,
        "no limit of the exchange was passed": not counts.get("refusals"),
        "the drop was reported": any(gap.reason == "disconnected" for gap in gaps),
        "every book equals the exchange's": right == count,
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--books", type=int, default=300)
    count = parser.parse_args().books
    with running() as exchange:
        return verdict(asyncio.run(measure(exchange, count)))


if __name__ == "__main__":
    sys.exit(main())
