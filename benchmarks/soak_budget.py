"""Three times the weight limit is demanded, and no 429 or 418 may come.

First on a calm network, by 200 tasks and by four processes on Redis, which must also use the
budget up. Then four processes go through a hostile proxy, each with a clock that is off and that
steps, while the exchange's clock steps too, Redis is restarted and paused, and calls are cancelled.

The full form uses spot's real limit, in a quarter of its window. `--short` is the form for CI.
"""

import argparse
import asyncio
import logging
import multiprocessing
import random
import sys
import time
from collections import Counter
from contextlib import ExitStack, suppress
from pathlib import Path

import redis

from binancekit import (
    AsyncSpot,
    BinanceError,
    Credentials,
    Environment,
    Limiter,
    RedisLimiter,
)

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from hostile_proxy import HostileProxy
from redis_server import RedisServer

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--short", action="store_true")
parser.add_argument("--sockets", choices=["auto", "websockets", "picows"], default="auto")
ARGUMENTS = parser.parse_args()
# The hostile limit needs a headroom that holds a few requests of each process.
WINDOW, CALM_LIMIT, HOSTILE_LIMIT = (3, 1500, 3000) if ARGUMENTS.short else (15, 6000, 6000)
# How much of a short window is used depends on the machine's speed, so CI asks for less.
CALM_USE, HOSTILE_USE = (0.5, 0.2) if ARGUMENTS.short else (0.9, 0.4)
CALM_WINDOWS, HOSTILE_WINDOWS = 2, 6
TASKS = 200
OPEN_TO_READS = 0.9
WEIGHTS = {"get_account": 20, "get_trades": 25, "get_order_book": 5}
# The client learns a shortened window from the exchange info; the usual one must not bind.
PINNED = {"spot": {"weight": 10**7}}
SKEWS = [2.0, -2.0, 0.7, -3600.4]
CANCELLED_SHARE = 0.1
KEY = "soak-key", "soak-secret"
# Imported once for all the workers.
PRELOADED = ["binancekit.spot", "binancekit_runtime.engine.session", "httpcore", "redis"]


async def demand(urls, limiter, tasks, seed, is_hostile, ready, times) -> None:
    dice = random.Random(seed)
    seconds_per_weight = WINDOW * TASKS / (3 * (HOSTILE_LIMIT if is_hostile else CALM_LIMIT))
    real_time, skew = time.time, SKEWS[seed] * is_hostile
    time.time = lambda: real_time() + skew

    async def work(client: AsyncSpot) -> None:
        nonlocal skew
        due = start + dice.uniform(0, 20 * seconds_per_weight)
        while True:
            await asyncio.sleep(due - time.monotonic())
            api, name = dice.choice([client.rest, client.ws]), dice.choice(list(WEIGHTS))
            keywords = {} if name == "get_account" else {"symbol": "BTCUSDT", "limit": 5}
            patience = None
            if is_hostile and dice.random() < CANCELLED_SHARE:
                patience, skew = dice.expovariate(20), skew + dice.uniform(-30, 30)
            with suppress(BinanceError, TimeoutError):  # refusals are counted at the sandbox
                async with asyncio.timeout(patience):
                    await getattr(api, name)(**keywords)
            due += WEIGHTS[name] * seconds_per_weight

    options = {"env": Environment(**urls), "limiter": limiter, "timeout": 1 if is_hostile else 15}
    async with AsyncSpot(Credentials(*KEY), sockets=ARGUMENTS.sockets, **options) as client:
        await client.ws.get_exchange_info(symbol="BTCUSDT")
        await client.rest.ping()  # loads the HTTP library
        ready.put(None)
        start, end = await asyncio.to_thread(times.get)
        with suppress(TimeoutError):
            async with asyncio.timeout(end - time.monotonic()):
                await asyncio.gather(*(work(client) for _ in range(tasks)))


def run(urls, redis_url, *rest) -> None:
    logging.getLogger("binancekit").setLevel(logging.ERROR)
    limiter = RedisLimiter(redis_url, limits=PINNED) if redis_url else Limiter(limits=PINNED)
    asyncio.run(demand(urls, limiter, *rest))


def meddle(sandbox, server: RedisServer, start: float) -> None:
    def at(windows: float) -> None:
        time.sleep(max(0, start + windows * WINDOW - time.monotonic()))

    def pause_redis() -> None:
        with redis.Redis.from_url(server.url) as connection:
            connection.client_pause(round(WINDOW * 700))

    for windows, step in [
        (0.6, server.stop),  # it comes back empty, while the crowd waits
        (0.6, server.start),
        (1.5, lambda: sandbox.move_clock(-WINDOW / 4)),  # so the crowd is let go too early
        (2.9, pause_redis),  # across the opening of a window
        (3.8, server.stop),
        (4.6, server.start),
        (4.8, lambda: sandbox.move_clock(WINDOW / 4)),
    ]:
        at(windows)
        step()


def soak(title: str, processes: int, is_hostile: bool = False) -> bool:
    from binancekit_sandbox import Sandbox  # here, so that no worker spends time on importing it

    windows, limit = (HOSTILE_WINDOWS, HOSTILE_LIMIT) if is_hostile else (CALM_WINDOWS, CALM_LIMIT)
    rules = {"limits": {"spot": {"weight": limit}}, "windows": {"spot": {"weight": WINDOW}}}
    with ExitStack() as stack:
        sandbox = stack.enter_context(Sandbox(**rules, stream_interval=None))
        sandbox.add_key(*KEY)
        server = stack.enter_context(RedisServer()) if processes > 1 else None
        urls = sandbox.urls("spot")
        if is_hostile:
            proxy = stack.enter_context(HostileProxy(urls["rest"], seed=1, every=10_000))
            mishaps, proxy.mishaps, urls = proxy.mishaps, (), proxy.in_front_of(urls)
        spawn = multiprocessing.get_context("forkserver")
        spawn.set_forkserver_preload(PRELOADED)
        ready, times = spawn.Queue(), spawn.Queue()
        share = urls, server and server.url, TASKS // processes
        workers = [
            spawn.Process(target=run, args=(*share, seed, is_hostile, ready, times), daemon=True)
            for seed in range(processes)
        ]
        for worker in workers:
            worker.start()
        for _ in workers:
            ready.get(timeout=60)
        first = int((time.time() + 0.3) // WINDOW) + 1
        start = time.monotonic() + first * WINDOW - time.time()
        for _ in workers:
            times.put((start, start + windows * WINDOW))
        if is_hostile:
            proxy.mishaps = mishaps
            meddle(sandbox, server, start)
        for worker in workers:
            worker.join((windows + 2) * WINDOW + 30)
        requests, handshakes = sandbox.requests, sandbox.handshakes
    served: Counter[int] = Counter()
    for request in requests:
        served[request.time // 1000 // WINDOW] += WEIGHTS.get(request.operation, 0)
    refused = sum(request.status in (418, 429) for request in [*requests, *handshakes])
    shares = [served[first + n] / (limit * OPEN_TO_READS) for n in range(windows)]
    print(
        f"budget, {title}: {len(requests):,} requests, {refused} refused with 429 or 418;",
        f"used of each {WINDOW} s window: {', '.join(f'{share:.1%}' for share in shares)}",
    )
    if is_hostile:
        print("  the proxy's mishaps:", ", ".join(f"{n} {k}" for k, n in proxy.counts.items()))
    is_used = sum(shares) / windows >= HOSTILE_USE if is_hostile else min(shares) >= CALM_USE
    return refused == 0 and is_used and all(worker.exitcode == 0 for worker in workers)


def main() -> int:
    for name in ("asyncio", "aiohttp"):  # they complain of each connection that the proxy cuts
        logging.getLogger(name).setLevel(logging.CRITICAL)
    passed = [
        soak("200 tasks", 1),
        soak("4 processes on Redis", 4),
        soak("4 processes on Redis, with everything going wrong", 4, is_hostile=True),
    ]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
