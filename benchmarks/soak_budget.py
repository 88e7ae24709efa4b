"""Three times the weight limit is demanded: by 200 tasks, then by four processes on Redis.

The full form uses spot's real limit and window. `--short` shrinks the window for CI.
"""

import asyncio
import multiprocessing
import random
import sys
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

from binancekit import AsyncSpot, Credentials, Environment, Limiter, RateLimitError, RedisLimiter
from binancekit_sandbox import Sandbox

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from redis_server import RedisServer

WINDOW, LIMIT = (5, 3000) if "--short" in sys.argv else (60, 6000)
WINDOWS = 2
TASKS = 200
OPEN_TO_READS = 0.9
WEIGHTS = {"get_account": 20, "get_trades": 25, "get_order_book": 5}
# The client learns a shortened window from the exchange info; the usual one must not bind.
PINNED = {"spot": {"weight": 10**7}} if WINDOW != 60 else {}


async def demand(
    urls: dict[str, str], limiter: Limiter, tasks: int, start: float, seed: int
) -> None:
    credentials = Credentials(Sandbox.api_key, Sandbox.secret)
    dice = random.Random(seed)
    seconds_per_weight = WINDOW * TASKS / (3 * LIMIT)

    async def work(client: AsyncSpot) -> None:
        due = start + dice.uniform(0, 20 * seconds_per_weight)
        while True:
            await asyncio.sleep(due - time.time())
            api, name = dice.choice([client.rest, client.ws]), dice.choice(list(WEIGHTS))
            keywords = {} if name == "get_account" else {"symbol": "BTCUSDT", "limit": 5}
            with suppress(RateLimitError):  # counted at the sandbox
                await getattr(api, name)(**keywords)
            due += WEIGHTS[name] * seconds_per_weight

    async with AsyncSpot(credentials, env=Environment(**urls), limiter=limiter) as client:
        await client.ws.get_exchange_info(symbol="BTCUSDT")
        with suppress(TimeoutError):
            async with asyncio.timeout(start + WINDOWS * WINDOW - time.time()):
                await asyncio.gather(*(work(client) for _ in range(tasks)))


def run(urls: dict[str, str], redis_url: str | None, tasks: int, start: float, seed: int) -> None:
    limiter = RedisLimiter(redis_url, limits=PINNED) if redis_url else Limiter(limits=PINNED)
    asyncio.run(demand(urls, limiter, tasks, start, seed))


def soak(title: str, processes: int, redis_url: str | None) -> bool:
    rules = {"limits": {"spot": {"weight": LIMIT}}, "windows": {"spot": {"weight": WINDOW}}}
    with Sandbox(**rules, stream_interval=None) as sandbox:
        first = int((time.time() + 5) // WINDOW) + 1
        share = sandbox.urls("spot"), redis_url, TASKS // processes, first * WINDOW
        spawn = multiprocessing.get_context("spawn").Process
        workers = [spawn(target=run, args=(*share, seed), daemon=True) for seed in range(processes)]
        for worker in workers:
            worker.start()
        for worker in workers:
            worker.join((WINDOWS + 2) * WINDOW + 30)
        requests = sandbox.requests
    served: Counter[int] = Counter()
    for request in requests:
        served[request.time // 1000 // WINDOW] += WEIGHTS.get(request.operation, 0)
    refused = sum(request.status in (418, 429) for request in requests)
    shares = [served[first + n] / (LIMIT * OPEN_TO_READS) for n in range(WINDOWS)]
    print(
        f"budget, {title}: {len(requests):,} requests, {refused} refused with 429 or 418;", end=" "
    )
    print(f"used of each {WINDOW} s window: {', '.join(f'{share:.1%}' for share in shares)}")
    return refused == 0 and min(shares) >= 0.9 and all(worker.exitcode == 0 for worker in workers)


def main() -> int:
    alone = soak("200 tasks", 1, None)
    with RedisServer() as server:
        together = soak("4 processes on Redis", 4, server.url)
    return 0 if alone and together else 1


if __name__ == "__main__":
    sys.exit(main())
