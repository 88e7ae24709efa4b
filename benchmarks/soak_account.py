"""The local account against the matching sandbox's ledger, through every fault of a user stream.

After each round of orders it reads up to a marker, and compares once, with no second chance.
Exits 1 if a promise is broken, as `--lie` shows by falsifying the prices of fills in events.
"""

from __future__ import annotations

import argparse
import asyncio
import json
import logging
import random
import sys
import time
from collections import Counter
from contextlib import suppress
from decimal import Decimal
from typing import Any

from websockets.asyncio.client import connect
from websockets.asyncio.server import ServerConnection, serve
from websockets.exceptions import WebSocketException

import binancekit
from binancekit import AccountFill, ApiError, Credentials, Environment, Gap, UnexplainedBalance
from binancekit_sandbox import Sandbox

ROUNDS = ["calm", "mute", "rollover", "reorder", "drop", "expire", "expire quietly"]
MARKETS = {
    "spot": ({"BTCUSDT": 50_000, "ETHUSDT": 3000}, Decimal("0.002")),
    "usdm": ({"BTCUSDT": 50_000, "ETHUSDT": 3000}, Decimal("0.002")),
    "coinm": ({"BTCUSD_PERP": 50_000, "ETHUSD_PERP": 3000}, Decimal(1)),
}
MARKER = "BNB"  # nothing trades it, so its balance can say which round has ended
MOST_OPEN = 20
PATIENCE = 90
NO_LIMIT = 10**8


class Relay:
    """Stands before the user stream, to swallow, shuffle and repeat its events."""

    def __init__(self, upstream: str, chance: random.Random, lies: bool) -> None:
        self.origin = "/".join(upstream.split("/")[:3])
        self.chance, self.lies = chance, lies
        self.held: dict[ServerConnection, list[Any]] = {}
        self.muted: set[ServerConnection] = set()
        self.shuffles = False
        self.opened = 0

    async def converse(self, near: ServerConnection) -> None:
        self.held[near] = []
        with suppress(WebSocketException, OSError):
            async with connect(self.origin + near.request.path, proxy=None) as far:
                self.opened += 1
                pipes = [asyncio.create_task(p) for p in (self.up(near, far), self.down(far, near))]
                await asyncio.wait(pipes, return_when=asyncio.FIRST_COMPLETED)
                for pipe in pipes:
                    pipe.cancel()
                await asyncio.gather(*pipes, return_exceptions=True)
        del self.held[near]

    async def up(self, near: ServerConnection, far: Any) -> None:
        async for message in near:
            await far.send(message)

    async def down(self, far: Any, near: ServerConnection) -> None:
        async for message in far:
            if "id" in json.loads(message):
                await near.send(message)
            elif near not in self.muted:
                self.held[near].append(message.replace('"L":"', '"L":"1') if self.lies else message)
                if not self.shuffles or len(self.held[near]) > 6:
                    await self.flush(near)

    async def flush(self, near: ServerConnection) -> None:
        messages, self.held[near] = self.held[near], []
        if self.shuffles:
            messages.append(self.chance.choice(messages))
            self.chance.shuffle(messages)
        for message in messages:
            await near.send(message)


class Trader:
    def __init__(self, sandbox: Sandbox, product: str, client: Any, chance: random.Random) -> None:
        self.sandbox, self.product, self.rest, self.chance = sandbox, product, client.rest, chance
        self.prices, self.lot = dict(MARKETS[product][0]), MARKETS[product][1]
        self.resting: list[tuple[Any, dict[str, Any]]] = []
        self.counts: Counter[str] = Counter()

    async def trade(self, orders: int) -> None:
        goal = self.counts["orders"] + orders
        while self.counts["orders"] < goal:
            symbol = self.chance.choice(list(self.prices))
            with suppress(ApiError):  # such as a cancel that comes after the fill
                await self.place(symbol)
                if len(self.resting) > MOST_OPEN:
                    cancel, keywords = self.resting.pop(0)
                    await cancel(**keywords)
            if self.chance.random() < 0.1:
                self.prices[symbol] += self.chance.randint(-12, 12)
                self.sandbox.set_price(self.product, symbol, self.prices[symbol])

    async def place(self, symbol: str) -> None:
        chance, rest, is_spot = self.chance, self.rest, self.product == "spot"
        side, kind = chance.choice(["BUY", "SELL"]), chance.random()
        away = chance.randint(1, 15) * (1 if side == "BUY" else -1)
        better, worse = self.prices[symbol] - away, self.prices[symbol] + away
        order = {"symbol": symbol, "side": side, "quantity": 3 * self.lot}
        if self.product == "usdm":
            order["position_side"] = "LONG" if side == "BUY" else "SHORT"
        if kind < 0.2:
            await rest.place_order(**order, type="MARKET")
        elif kind < 0.3 and is_spot:
            stop, limit = ("above", "below") if side == "BUY" else ("below", "above")
            legs = {f"{stop}_type": "STOP_LOSS", f"{stop}_stop_price": worse}
            legs |= {f"{limit}_type": "LIMIT_MAKER", f"{limit}_price": better}
            leg = (await rest.place_oco(**order, **legs)).orders[0]
            self.resting.append((rest.cancel_order, {"symbol": symbol, "order_id": leg.order_id}))
            self.counts["stops"] += 1
        elif kind < 0.3:
            placed = await rest.place_algo_order(
                **order, algo_type="CONDITIONAL", type="STOP_MARKET", trigger_price=worse
            )
            self.resting.append((rest.cancel_algo_order, {"algo_id": placed.algo_id}))
            self.counts["stops"] += 1
        else:
            placed = await rest.place_order(
                **order, type="LIMIT", time_in_force="GTC", price=better
            )
            self.resting.append(
                (rest.cancel_order, {"symbol": symbol, "order_id": placed.order_id})
            )
            for _ in range(chance.choice([0, 0, 1, 2])):
                self.sandbox.fill(self.product, placed.order_id, self.lot)
                self.counts["partial fills"] += 1
        self.counts["orders"] += 1


class Witness:
    """Reads the account, and holds it against the ledger."""

    def __init__(self, sandbox: Sandbox, product: str, account: Any) -> None:
        self.sandbox, self.product, self.account = sandbox, product, account
        self.fills: Counter[tuple[Any, ...]] = Counter()
        self.progress: dict[tuple[Any, ...], tuple[bool, Decimal]] = {}
        self.last_ids: dict[str, int] = {}
        self.gaps: Counter[str] = Counter()
        self.broken: list[str] = []

    async def read_up_to(self, marker: int, fault: str) -> None:
        account = self.account
        self.sandbox.set_balance(self.product, MARKER, marker)
        while not (account.synced and getattr(account.balances.get(MARKER), "total", 0) == marker):
            if problem := self.judge(await account.get(PATIENCE), fault):
                self.broken.append(f"{fault}: {problem}")
        self.broken += [f"{fault}: {name} differ from the ledger" for name in self.differences()]

    def judge(self, change: Any, fault: str) -> str | None:
        if isinstance(change, AccountFill):
            self.fills[facts_of(change)] += 1
            before, self.last_ids[change.symbol] = self.last_ids.get(change.symbol), change.trade_id
            if fault != "reorder" and change.trade_id < (before or 0):
                return f"a fill came out of order: {facts_of(change)}"
        elif isinstance(change, binancekit.AccountOrder):
            key, now = (
                (change.order_id, change.is_algo),
                (not change.is_open, change.filled_quantity),
            )
            before, self.progress[key] = self.progress.get(key, now), now
            if now[0] < before[0] or now[1] < before[1]:
                return f"order {change.order_id} moved backwards"
        elif isinstance(change, UnexplainedBalance) and change.asset != MARKER:
            return f"{change.change} {change.asset} were not explained"
        elif isinstance(change, Gap):
            self.gaps[change.reason] += 1
            if self.account.synced:
                return "it was synced at a gap"
        return None

    def differences(self) -> list[str]:
        account, ledger = self.account, self.sandbox.statement(self.product)
        pairs = {
            "fills": (self.fills, Counter(map(facts_of, ledger.trades))),
            "open orders": (
                {(o.order_id, o.status, o.price, o.filled_quantity) for o in account.open_orders},
                {(o.order_id, o.status, o.price, o.executed_quantity) for o in ledger.open_orders},
            ),
            "positions": (
                {key: (p.quantity, p.entry_price) for key, p in account.positions.items()},
                {key: (p.amount, p.entry_price) for key, p in ledger.positions.items()},
            ),
            "balances": (
                {asset: (b.total, b.locked or 0) for asset, b in account.balances.items()},
                {a: (total, ledger.locked[a]) for a, total in ledger.balances.items() if total},
            ),
        }
        return [name for name, (ours, theirs) in pairs.items() if ours != theirs]


def facts_of(fill: Any) -> tuple[Any, ...]:
    names = ("symbol", "order_id", "trade_id", "side", "price", "quantity", "time", "commission")
    return tuple(getattr(fill, name) for name in names)


async def soak(sandbox: Sandbox, product: str, options: argparse.Namespace) -> list[str]:
    rounds, orders = (len(ROUNDS), 30) if options.short else (4 * len(ROUNDS), 120)
    chance, urls = random.Random(f"{options.seed} {product}"), sandbox.urls(product)
    socket = "ws" if product == "spot" else "streams"
    relay = Relay(urls[socket], random.Random(options.seed), options.lie)
    async with serve(relay.converse, "127.0.0.1", 0) as server:
        origin = f"ws://127.0.0.1:{server.sockets[0].getsockname()[1]}"
        client = getattr(binancekit, f"Async{product.capitalize()}")(
            Credentials(sandbox.api_key, secret=sandbox.secret),
            env=Environment(**urls | {socket: urls[socket].replace(relay.origin, origin)}),
            limiter=None,
            strict=True,
            max_connection_age=5,
        )
        symbols = MARKETS[product][0] if product == "spot" else ()  # futures find their own
        async with client, client.local_account(*symbols, check_every=1) as account:
            if product == "usdm":
                await client.rest.set_position_mode(dual_side_position=True)
            trader = Trader(sandbox, product, client, chance)
            witness = Witness(sandbox, product, account)
            for number in range(rounds):
                fault, opened = ROUNDS[number % len(ROUNDS)], relay.opened
                relay.shuffles = fault == "reorder"
                await trader.trade(orders // 3)
                if fault == "mute":
                    relay.muted = set(relay.held)
                elif fault == "drop":
                    sandbox.drop_connections(product=product)
                elif fault.startswith("expire"):
                    sandbox.expire_user_stream(product, notify=fault == "expire")
                elif fault == "rollover":
                    async with asyncio.timeout(PATIENCE):
                        while relay.opened == opened:
                            await asyncio.sleep(0.01)
                await trader.trade(orders - orders // 3)
                relay.shuffles = False
                await witness.read_up_to(1000 + number, fault)
    counts = ", ".join(f"{count} {name}" for name, count in sorted(trader.counts.items()))
    print(f"{product}: {counts}; {witness.fills.total()} fills yielded; {rounds} comparisons")
    print(f"  {relay.opened} connections; gaps: {dict(witness.gaps)}")
    return [f"{product}, {problem}" for problem in witness.broken]


async def main(options: argparse.Namespace) -> int:
    started = time.monotonic()
    logging.getLogger("binancekit").setLevel(logging.ERROR)
    limits = {
        getattr(binancekit, name.capitalize())._profile.limits.pool: {
            bucket.name: NO_LIMIT
            for bucket in getattr(binancekit, name.capitalize())._profile.limits.buckets
            if not bucket.name.endswith("_connections")
        }
        for name in MARKETS
    }
    with Sandbox(matching=True, stream_interval=None, limits=limits) as sandbox:
        results = await asyncio.gather(*(soak(sandbox, product, options) for product in MARKETS))
    broken = [problem for problems in results for problem in problems]
    for problem in broken[:20]:
        print("BROKEN:", problem)
    print(f"{len(broken)} broken promises, in {time.monotonic() - started:.0f} s")
    return 1 if broken else 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--short", action="store_true", help="630 orders instead of 10,080")
    parser.add_argument("--lie", action="store_true", help="falsify events, so that it must fail")
    parser.add_argument("--seed", type=int, default=0)
    sys.exit(asyncio.run(main(parser.parse_args())))
