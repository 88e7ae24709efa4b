"""Numbered trades and user events through drops, mute connections, stalls and rollovers.

Exits 1 if a promise is broken. The exchange has its own process, so the memory is the client's.
"""

from __future__ import annotations

import argparse
import asyncio
import sys
import time
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from typing import Any

import psutil
from stream_exchange import (
    RATES,
    TRADES,
    USER,
    Remote,
    happened_at,
    note_pauses,
    now,
    running,
    verdict,
)

from binancekit import AsyncSpot, AsyncUsdm, Credentials, Environment, Gap, to_wire

ROUND = ["drop", "rollover", "mute", "drop", "stall", "rollover"]
IDLE_SECONDS, STALL_SECONDS, CALM_SECONDS = 1.0, 2.0, 1.2
MANY_STREAMS = 2500
MOST_GROWTH_MIB = 5


def memory_mib() -> float:
    return psutil.Process().memory_info().rss / 2**20


class Ledger:
    """How often each event of one stream was read, and the gaps that were reported."""

    def __init__(self, stream: str) -> None:
        self.stream = stream
        self.reads = bytearray()
        self.gaps: list[Gap] = []
        self.unannounced = self._gaps_seen = 0

    async def follow(self, subscription: Any) -> None:
        async for event in subscription:
            if type(event) is Gap:
                continue
            if self.stream == TRADES:
                number = event.trade_id
                self.unannounced += number > len(self.reads) and len(self.gaps) == self._gaps_seen
                self._gaps_seen = len(self.gaps)
            else:
                wire = to_wire(event)
                number = wire["o"]["t"] if "o" in wire else int(wire["a"]["B"][0]["wb"])
            self.reads.extend(bytes(max(0, number + 1 - len(self.reads))))
            self.reads[number] += 1

    def has_reached(self, began: int, moment: int) -> bool:
        return happened_at(began, self.stream, len(self.reads)) > moment

    def judge(self, began: int, phases: list[tuple[int, str]]) -> dict[str, bool]:
        spans = [(g.start.timestamp() * 1e3, g.end.timestamp() * 1e3) for g in self.gaps if g.end]
        lost_in: Counter[tuple[int, str]] = Counter()
        outside = 0
        for number, reads in enumerate(self.reads):
            if not reads:
                moment = happened_at(began, self.stream, number)
                lost_in[phases[bisect_right(phases, moment, key=lambda one: one[0]) - 1]] += 1
                outside += not any(start <= moment <= end for start, end in spans)
        lost = Counter(fault for _, fault in lost_in.elements())
        repeated = sum(reads > 1 for reads in self.reads)
        reasons = Counter(gap.reason for gap in self.gaps if gap.end)
        print(f"{self.stream}: {len(self.reads):,} events, {repeated} repeated")
        print(f"  lost, by fault: {dict(lost)}; outside every gap: {outside}")
        print(f"  gaps, by reason: {dict(reasons)}")
        for detail, count in Counter(gap.detail for gap in self.gaps if gap.end).items():
            print(f"    {count} times: {detail}")
        return {
            f"{self.stream}: {promise}": kept
            for promise, kept in {
                "nothing is repeated": not repeated,
                "every lost event lies inside a gap's times": not outside,
                "drops and stalls did lose events": lost["drop"] > 0 and lost["stall"] > 0,
                "rollovers lose nothing": not (lost["rollover"] or lost["start"]),
                "each loss has a gap of its own": reasons.total() >= len(lost_in),
            }.items()
        }


async def until(condition: Callable[[], bool]) -> None:
    async with asyncio.timeout(60):
        while not condition():
            await asyncio.sleep(0.02)


async def force(exchange: Remote, fault: str) -> None:
    if fault == "stall":
        exchange("drop", STALL_SECONDS / 4)
        time.sleep(STALL_SECONDS)
    elif fault == "rollover":
        before = exchange("counts")["market connections"]
        exchange("announce_shutdown")
        await until(lambda: exchange("counts")["market connections"] > before)
    else:
        exchange(fault)


def name_paused(
    phases: list[tuple[int, str]], pauses: list[tuple[int, int]]
) -> list[tuple[int, str]]:
    """A pause of the machine is a fault of its own: it may lose events, though never unreported."""
    ends = [start for start, _ in phases[1:]] + [now()]
    return [
        (start, "paused machine")
        if fault in ("start", "rollover") and any(a < end and b > start for a, b in pauses)
        else (start, fault)
        for (start, fault), end in zip(phases, ends, strict=True)
    ]


async def through_faults(exchange: Remote, faults: list[str], sockets: str) -> dict[str, bool]:
    """One fault at a time, so that a loss can be laid at the door of the one that caused it.

    The user stream is also rolled over every few seconds, whatever else happens.
    """
    env, key = Environment(**exchange.urls), Credentials("the-key", secret="the-secret")
    trades, events = ledgers = Ledger(TRADES), Ledger(USER)

    async def catch_up() -> None:
        moment = now() + 50
        await until(lambda: all(ledger.has_reached(began, moment) for ledger in ledgers))

    reading = {"idle_timeout": IDLE_SECONDS, "max_queue": 100_000}
    async with (
        AsyncSpot(env=env, sockets=sockets, timeout=10) as spot,
        AsyncUsdm(key, env=env, sockets=sockets, timeout=10, max_connection_age=2.5) as usdm,
        asyncio.TaskGroup() as readers,
        spot.streams.trade("BTCUSDT", on_gap=trades.gaps.append, **reading) as market,
        usdm.user_events(on_gap=events.gaps.append, **reading) as account,
    ):
        readers.create_task(trades.follow(market))
        readers.create_task(events.follow(account))
        began = exchange("begin")
        phases, pauses = [(began, "start")], []
        watching = readers.create_task(note_pauses(pauses))
        for done, fault in enumerate(faults):
            await catch_up()  # or a slow recovery would be laid at the next fault's door
            phases.append((now(), fault))
            await catch_up()  # so that no earlier event is still on its way
            await force(exchange, fault)
            await catch_up()
            await asyncio.sleep(CALM_SECONDS)
            if done <= len(faults) // 3:
                warm = memory_mib() - len(trades.reads) / 2**20
        await catch_up()
        growth = memory_mib() - len(trades.reads) / 2**20 - warm
        watching.cancel()
    exchange("freeze")
    phases = name_paused(phases, pauses + exchange("pauses"))

    counts = exchange("counts")
    met = Counter(fault for _, fault in phases if fault != "start")
    print(f"Faults: {dict(met)}, at {sum(RATES.values()):,} events a second")
    print(f"Connections: {counts['market connections']} market, {counts['user connections']} user")
    print(f"Memory: {warm:.1f} MiB after a third, {warm + growth:.1f} MiB at the end")
    promises = trades.judge(began, phases) | events.judge(began, phases)
    return promises | {
        "a gap comes just before each hole in the trades": not trades.unannounced,
        "memory stays flat": growth < MOST_GROWTH_MIB,
    }


async def many_streams(exchange: Remote, sockets: str) -> dict[str, bool]:
    names = [f"c{number}usdt@trade" for number in range(MANY_STREAMS)]
    gaps: list[Gap] = []
    heard, before, started = [], exchange("counts")["market connections"], time.monotonic()
    async with (
        AsyncSpot(env=Environment(**exchange.urls), sockets=sockets) as client,
        client.streams.subscribe(*names, on_gap=gaps.append) as frames,
    ):
        seconds = time.monotonic() - started
        for name in names[::10]:
            exchange("publish", name, {})
            await frames.get(timeout=100)
            heard.append(frames.last_stream)
    counts = exchange("counts")
    connections = counts["market connections"] - before
    print(f"{MANY_STREAMS:,} streams acknowledged in {seconds:.1f} s on {connections} connections")
    return {
        "every tenth of the many streams was heard": heard == names[::10],
        "no limit of the exchange was passed": not (gaps or counts.get("refusals")),
    }


async def soak(exchange: Remote, rounds: int, sockets: str) -> dict[str, bool]:
    return await through_faults(exchange, ROUND * rounds, sockets) | await many_streams(
        exchange, sockets
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--short", action="store_true", help="one round, in about 20 seconds")
    parser.add_argument("--sockets", choices=["auto", "websockets", "picows"], default="auto")
    arguments = parser.parse_args()
    rounds = 1 if arguments.short else 15
    with running() as exchange:
        return verdict(asyncio.run(soak(exchange, rounds, arguments.sockets)))


if __name__ == "__main__":
    sys.exit(main())
