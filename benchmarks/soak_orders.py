"""Orders through a hostile network, held against the sandbox's ledger and the proxy's record.

Between the clients and the sandbox stands a TLS-ending proxy that cuts, stalls, drips, swallows and
answers in a gateway's words. Meanwhile the sandbox injects the exchange's own faults, its clock is
off, this machine's clock steps, Redis is restarted and paused, and tasks are cancelled.
`--short` is the form for CI, `--seed N` draws other mishaps, and `--sockets` names a library.
"""

import argparse
import asyncio
import logging
import random
import re
import ssl
import sys
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack, contextmanager, suppress
from decimal import Decimal
from os import environ
from pathlib import Path
from typing import Any

import redis
import trustme

from binancekit import (
    ApiError,
    BinanceError,
    Credentials,
    Environment,
    OutcomeUnknownError,
    RedisLimiter,
    TransportError,
)
from binancekit_sandbox import Fault, Sandbox

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from hostile_proxy import MISHAPS, HostileProxy
from redis_server import RedisServer
from trading import SYMBOLS, build_client

PACE = 2 if "--short" in sys.argv else 4
AT_ONCE = 16 * PACE
# Each pool allows fewer orders than the tasks would send, so that a miscount would show as a 429.
WINDOW, ORDERS_IN_A_WINDOW = 2, {"spot": 15 * PACE, "futures": 30 * PACE}
AMPLE = {"spot": {"weight": 10**7}, "futures": {"weight": 10**7, "orders_1m": 10**7}}
FAULTS = [
    Fault.unexpected_response(),
    Fault.backend_timeout(),
    Fault.request_timeout(),
    Fault.unknown_error(),
    Fault.service_unavailable(),
    Fault.internal_error(),
    Fault.overloaded(),
    Fault(400, -2010, "Refused."),
    Fault.no_reply(),
    Fault.drop(),
    Fault.late_effect(0.1),
    Fault.late_effect(1.5),  # after the lookup has given up
]
OPTIONS: dict[str, Any] = {"timeout": 0.8, "lookup_timeout": 1.0}
MISTREATMENT = {"every": 8000, "stall": 1.2, "mishaps": (*MISHAPS, "gateway", "gateway")}
CLIENT_ID = re.compile(rb'newClientOrderId(?:=|":")([\w-]+)')


class Interruptions(logging.Handler):
    """The client ids that were logged as interrupted in flight."""

    def __init__(self) -> None:
        super().__init__()
        self.ids: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if "interrupted in flight" in (message := record.getMessage()):
            self.ids.add(message.split()[-1])


class LocalClock:
    """The time of day as the client alone reads it."""

    def __init__(self) -> None:
        self.error, self._true = 0.0, time.time
        time.time = lambda: self._read(sys._getframe(1).f_globals["__name__"])

    def _read(self, module: str) -> float:
        return self._true() + (self.error if module.startswith("binancekit_runtime") else 0.0)


def order_for(number: int, symbol: str, dice: random.Random) -> tuple[object, dict[str, object]]:
    """An order, and what tells it apart in the ledger.

    Half rest under an id that the client makes. Half fill at once under an id of our own, which the
    exchange would accept a second time.
    """
    order: dict[str, object] = {"symbol": symbol, "side": "BUY", "quantity": 1}
    if dice.random() < 0.5:
        return f"own-{number}", order | {"type": "MARKET", "new_client_order_id": f"own-{number}"}
    price = 40_000 + Decimal(number) / 10
    return price, order | {"type": "LIMIT", "time_in_force": "GTC", "price": price}


async def disturb(server: RedisServer, dice: random.Random, done: Counter[str]) -> None:
    clock = LocalClock()

    def restart() -> None:
        server.stop()
        time.sleep(dice.uniform(0, 0.5))
        server.start()

    def pause() -> None:
        with redis.Redis.from_url(server.url) as connection:
            connection.client_pause(dice.randint(200, 1500))

    def step() -> None:
        clock.error = dice.choice([-3600, -7, -1.5, 2, 45])

    while True:
        for name, act in {"clock steps": step, "Redis restarts": restart, "pauses": pause}.items():
            await asyncio.sleep(dice.uniform(1, 2))
            await asyncio.to_thread(act)
            done[name] += 1


async def until_the_loop_keeps_up() -> None:
    """On a busy machine, orders would pile up and time out whatever the proxy does."""
    while True:
        began = time.monotonic()
        await asyncio.sleep(0.05)
        if time.monotonic() - began < 0.08:
            return


async def place(api: Any, order: dict[str, object], cancel_after: float | None) -> tuple[str, Any]:
    """How the order was reported, and the id or the error that the report names."""
    try:
        return "placed", (await asyncio.wait_for(api.place_order(**order), cancel_after)).order_id
    except TimeoutError:
        return "cancelled", None
    except OutcomeUnknownError as error:
        return "unknown", error.client_order_id
    except (ApiError, TransportError) as error:
        return "failed", type(error).__name__


async def trade(
    urls: dict[str, dict[str, str]], server: RedisServer, count: int, seed: int, done: Counter[str]
) -> dict[object, tuple[str, Any]]:
    asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(AT_ONCE + 1))
    credentials = Credentials(Sandbox.api_key, Sandbox.secret)
    limiter = RedisLimiter(server.url, fallback_share=0.75, max_order_wait=10, limits=AMPLE)
    cancelled_share = max(0.15, 180 / count)  # so that a short run, too, catches some in flight
    reports, numbers = {}, iter(range(count))
    async with AsyncExitStack() as stack:
        stack.callback(limiter.close)
        routes = []
        for product, symbol in SYMBOLS.items():
            for flavour in ("sync", "httpx", "aiohttp"):
                options = {"env": Environment(**urls[product]), "limiter": limiter, **OPTIONS}
                client = build_client(product, flavour, credentials, **options)
                stack.push_async_callback(client.close)
                routes += [(client.rest, symbol, flavour), (client.ws, symbol, flavour)]
            for _ in range(20):  # this is where the limits are learnt
                with suppress(BinanceError):
                    await client.rest.get_exchange_info()
                    break

        async def work() -> None:
            for number in numbers:
                await until_the_loop_keeps_up()
                dice = random.Random(f"{seed}:{number}")
                api, symbol, flavour = dice.choice(routes)
                mark, order = order_for(number, symbol, dice)
                is_cancelled = flavour != "sync" and dice.random() < cancelled_share
                cancel_after = 10 ** dice.uniform(-3, -0.3) if is_cancelled else None
                reports[mark] = await place(api, order, cancel_after)

        disturbing = asyncio.create_task(disturb(server, random.Random(seed), done))
        async with asyncio.timeout(60 + count / 5):
            await asyncio.gather(*(work() for _ in range(AT_ONCE)))
        if disturbing.done():
            disturbing.result()
        disturbing.cancel()
    await asyncio.sleep(2 * MISTREATMENT["stall"] + 1)  # for late effects
    return reports


@contextmanager
def trusted_tls() -> Iterator[ssl.SSLContext]:
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    with authority.cert_pem.tempfile() as environ["SSL_CERT_FILE"]:
        yield context


def soak(count: int, seed: int) -> bool:
    interruptions, done = Interruptions(), Counter[str]()
    logging.getLogger("binancekit").addHandler(interruptions)
    limits = {pool: AMPLE[pool] | {"orders_10s": n} for pool, n in ORDERS_IN_A_WINDOW.items()}
    windows = {pool: {"orders_10s": WINDOW} for pool in limits}
    with (
        Sandbox(limits=limits, windows=windows, stream_interval=None, log_size=40 * count) as box,
        trusted_tls() as tls,
        HostileProxy(box.urls("spot")["rest"], seed=seed, tls=tls, **MISTREATMENT) as proxy,
        RedisServer() as server,
    ):
        box.move_clock(3.3)
        box.inject_random(0.1, FAULTS, seed=seed, operation="place_order")
        urls = {product: proxy.in_front_of(box.urls(product)) for product in SYMBOLS}
        reports = asyncio.run(trade(urls, server, count, seed, done))
        orders = [order for product in SYMBOLS for order in box.orders(product)]
        requests = box.requests + box.handshakes

    ledger = {order.price or order.client_order_id: order for order in orders}
    heard = {id_.decode() for message in proxy.heard for id_ in CLIENT_ID.findall(message)}
    outcomes = Counter((report, mark in ledger) for mark, (report, _) in reports.items())

    def named(kind: str) -> list[tuple[Any, Any]]:
        return [
            (ledger.get(mark), id_) for mark, (report, id_) in reports.items() if report == kind
        ]

    doubted = {id_ for _, id_ in named("unknown")} | interruptions.ids
    broken = {
        "doubled": len(orders) - len(ledger),
        "reported failed, but executed": outcomes["failed", True],
        "reported placed, but absent or another order": sum(
            not order or order.order_id != id_ for order, id_ in named("placed")
        ),
        "called unknown or interrupted, but never left": len(doubted - heard),
        "cancelled and executed, but not logged": sum(
            order.client_order_id not in interruptions.ids
            for order, _ in named("cancelled")
            if order
        ),
        "answered with 429 or 418": sum(request.status in (418, 429) for request in requests),
    }
    done["exchange faults"] = sum(request.fault is not None for request in requests)
    done["cancelled in flight"] = len(interruptions.ids)
    print(f"orders: {len(reports):,}, seed {seed}")
    print("  met:", ", ".join(f"{n:,} {what}" for what, n in (proxy.counts + done).items()))
    for report in ("placed", "failed", "unknown", "cancelled"):
        print(f"  {report}: {outcomes[report, True]:,} executed, {outcomes[report, False]:,} not")
    kinds = Counter(kind for _, kind in named("failed"))
    print("  the failed raised:", ", ".join(f"{n:,} {kind}" for kind, n in kinds.items()))
    for what, n in broken.items():
        print(f"  {what}: {n}")
    has_met_all = all(proxy.counts[name] for name in MISHAPS) and len(+done) == 5
    awaited = count - len(named("cancelled"))  # the short form cancels a quarter
    if not (is_exercised := has_met_all and outcomes["placed", True] > awaited / 2):
        print("  This run proves too little: a kind of mishap never came, or too few were placed.")
    return is_exercised and not any(broken.values())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--short", action="store_true")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sockets", choices=["auto", "websockets", "picows"], default="auto")
    arguments = parser.parse_args()
    OPTIONS["sockets"] = arguments.sockets
    sys.exit(0 if soak(450 if arguments.short else 10_000, arguments.seed) else 1)
