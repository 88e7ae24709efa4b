"""Memory, threads and sockets of a client process over many requests and reconnects.

`--short` is the form for CI.
"""

import argparse
import asyncio
import gc
import multiprocessing
import sys
import threading
from multiprocessing.connection import Connection

import psutil

from binancekit import AsyncUsdm, Credentials, Environment, Usdm
from binancekit_sandbox import Sandbox

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--short", action="store_true")
parser.add_argument("--sockets", choices=["auto", "websockets", "picows"], default="auto")
ARGUMENTS = parser.parse_args()
ROUNDS, REQUESTS_A_ROUND = (20, 200) if ARGUMENTS.short else (100, 1000)
ALLOWED_GROWTH_MIB = 3
LIMITS = {"futures": {"weight": 10**8, "orders_10s": 10**8, "orders_1m": 10**8}}
ORDER = {"symbol": "BTCUSDT", "side": "BUY", "type": "MARKET", "quantity": "0.01"}


def holdings() -> tuple[float, int, int]:
    gc.collect()
    process = psutil.Process()
    return process.memory_info().rss / 2**20, threading.active_count(), process.num_fds()


async def use(urls: dict[str, str], parent: Connection) -> None:
    credentials = Credentials(Sandbox.ed25519_api_key, private_key=Sandbox.ed25519_private_key)
    options = {"credentials": credentials, "env": Environment(**urls), "sockets": ARGUMENTS.sockets}
    with Usdm(**options) as blocking:
        async with (
            AsyncUsdm(**options, http="httpx") as plain,
            AsyncUsdm(**options, http="aiohttp") as fast,
        ):
            blocking.ws.logon()
            await plain.ws.logon()
            for _ in range(ROUNDS):
                parent.send(None)  # asks for the sockets to be dropped
                parent.recv()
                blocking.ws.get_session()
                await plain.ws.get_session()
                for _ in range(REQUESTS_A_ROUND // 10):
                    blocking.rest.get_time()
                    blocking.ws.place_order(**ORDER)
                    await plain.rest.place_order(**ORDER)
                    await fast.rest.get_account()
                    books = [plain.ws.get_order_book(symbol="BTCUSDT", limit=5) for _ in range(5)]
                    await asyncio.gather(plain.ws.place_order(**ORDER), *books)
                parent.send(holdings())


def run(urls: dict[str, str], parent: Connection) -> None:
    asyncio.run(use(urls, parent))


def main() -> int:
    spawning = multiprocessing.get_context("spawn")
    here, there = spawning.Pipe()
    samples, drops = [], 0
    with Sandbox(limits=LIMITS, stream_interval=None) as sandbox:
        client = spawning.Process(target=run, args=(sandbox.urls("usdm"), there), daemon=True)
        client.start()
        there.close()
        while len(samples) < ROUNDS and here.poll(120):
            if sample := here.recv():
                samples.append(sample)
            else:
                drops += sandbox.drop_connections()
                here.send(None)
        client.join(30)
    (memory, threads, files), last = samples[ROUNDS // 10], samples[-1]
    print(f"resources: {ROUNDS * REQUESTS_A_ROUND:,} requests, {drops} reconnects")
    print(f"  from the first tenth to the end: {memory:.1f} to {last[0]:.1f} MiB,", end=" ")
    print(f"{threads} to {last[1]} threads, {files} to {last[2]} open files and sockets")
    is_flat = last[0] - memory < ALLOWED_GROWTH_MIB and last[1] <= threads and last[2] <= files
    return 0 if is_flat and drops >= ROUNDS and client.exitcode == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
