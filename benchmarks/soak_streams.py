"""Numbered events through forced drops and planned rollovers. Exits 1 if a promise is broken.

The sandbox runs in a process of its own, so that the memory measured here is the client's.
"""

from __future__ import annotations

import argparse
import asyncio
import multiprocessing
import sys
import time
from collections import Counter
from multiprocessing.connection import Connection
from typing import Any

import psutil

from binancekit import AsyncSpot, Environment, Gap

STREAM = "btcusdt@trade"
EVENTS_A_SECOND = 6000
MANY_STREAMS = 2500
MOST_GROWTH_MIB = 5


def serve(pipe: Connection) -> None:
    from binancekit_sandbox import Sandbox

    with Sandbox(stream_interval=None) as sandbox:
        orders = {
            "urls": lambda: sandbox.urls("spot"),
            "publish": lambda count: bool(
                sandbox.publish_numbered("spot", STREAM, count, rate=EVENTS_A_SECOND)
            ),
            "publish_one": lambda stream: sandbox.publish_numbered("spot", stream, 1).result(30),
            "drop": sandbox.drop_connections,
            "rollover": sandbox.announce_shutdown,
            "sockets": lambda: (len(sandbox.handshakes), sandbox.connections()),
            "disconnects": lambda: len(sandbox.disconnects),
        }
        while order := pipe.recv():
            pipe.send(orders[order[0]](*order[1:]))


class Exchange:
    def __init__(self, pipe: Connection) -> None:
        self._pipe = pipe

    def __call__(self, *order: object) -> Any:
        self._pipe.send(order)
        return self._pipe.recv()


def memory_mib() -> float:
    return psutil.Process().memory_info().rss / 2**20


async def through_faults(
    client: AsyncSpot, exchange: Exchange, events: int, faults: list[str]
) -> dict[str, bool]:
    """One fault at a time, so that a loss can be laid at the door of the one that caused it."""
    spacing, done, last = events // (len(faults) + 1), 0, 0
    gaps: list[Gap] = []
    tally: Counter[str] = Counter()
    warm = 0.0
    async with client.streams.trade("BTCUSDT", on_gap=gaps.append) as trades:
        exchange("publish", events)
        while last < events:
            number = (await trades.get(timeout=30)).trade_id
            cause = faults[done - 1] if done else "start"
            tally["received"] += 1
            tally["repeated"] += number <= last
            tally[f"lost in a {cause}"] += max(0, number - last - 1)
            tally["unreported"] += number > last + 1 and not gaps
            tally[f"gaps of a {cause}"] += sum(gap.end is not None for gap in gaps)
            gaps.clear()
            last = max(last, number)

            is_due = done < len(faults) and last >= (done + 1) * spacing and last % 100 == 0
            recovered = tally["gaps of a drop"] >= faults[:done].count("drop") if is_due else False
            if recovered and exchange("sockets") == (done + 1, 1):
                exchange(faults[done])
                done += 1
            if not warm and last >= events // 4:
                warm = memory_mib()
        growth, handshakes = memory_mib() - warm, exchange("sockets")[0]

    drops, rollovers = faults[:done].count("drop"), faults[:done].count("rollover")
    print(f"{events:,} events, {drops} drops, {rollovers} rollovers, {handshakes} connections")
    for name, count in sorted(tally.items()):
        if "start" not in name:
            print(f"  {name}: {count:,}")
    print(f"  memory: {warm:.1f} MiB after a quarter, {warm + growth:.1f} MiB at the end")
    return {
        "every fault was forced": done == len(faults) == handshakes - 1,
        "nothing is repeated": not tally["repeated"],
        "rollovers lose nothing": not (tally["lost in a rollover"] or tally["gaps of a rollover"]),
        "drops did lose events": tally["lost in a drop"] > 0,
        "every loss is reported": not tally["unreported"] and tally["gaps of a drop"] == drops,
        "memory stays flat": growth < MOST_GROWTH_MIB,
    }


async def many_streams(client: AsyncSpot, exchange: Exchange) -> dict[str, bool]:
    names = [f"c{number}usdt@trade" for number in range(MANY_STREAMS)]
    gaps: list[Gap] = []
    heard, before, started = [], exchange("sockets")[0], time.monotonic()
    async with client.streams.subscribe(*names, on_gap=gaps.append) as frames:
        seconds = time.monotonic() - started
        for name in names[::10]:
            exchange("publish_one", name)
            await frames.get(timeout=30)
            heard.append(frames.last_stream)
    connections = exchange("sockets")[0] - before
    print(f"{MANY_STREAMS:,} streams acknowledged in {seconds:.1f} s on {connections} connections")
    return {
        "every tenth of the many streams was heard": heard == names[::10],
        "the exchange never disconnected": not (gaps or exchange("disconnects")),
    }


async def soak(exchange: Exchange, short: bool) -> dict[str, bool]:
    if short:
        events, faults = 48_000, ["drop", "rollover", "drop", "drop", "rollover"]
    else:
        events, faults = 1_000_000, (["drop"] * 5 + ["rollover"]) * 20
    async with AsyncSpot(env=Environment(**exchange("urls"))) as client:
        promises = await through_faults(client, exchange, events, faults)
        return promises | await many_streams(client, exchange)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--short", action="store_true", help="a few faults, in under 20 seconds")
    short = parser.parse_args().short
    ours, theirs = multiprocessing.Pipe()
    sandbox = multiprocessing.get_context("spawn").Process(target=serve, args=[theirs], daemon=True)
    sandbox.start()
    theirs.close()
    try:
        promises = asyncio.run(soak(Exchange(ours), short))
    finally:
        sandbox.terminate()
        sandbox.join()
    for promise, kept in promises.items():
        print("ok    " if kept else "BROKEN", promise)
    return 0 if all(promises.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
