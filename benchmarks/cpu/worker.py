"""Runs one client at one kind of work. Each line on standard input starts a measured round.

A client's module offers each kind of work that it can do as a coroutine, which sets up and returns
the operation to repeat. Streams instead call `job.count_frame` for each frame.
"""

import asyncio
import inspect
import json
import os
import socket
import sys
import time
from importlib import import_module

for variable in [name for name in os.environ if name.lower().endswith("_proxy")]:
    del os.environ[variable]
sys.modules["uvloop"] = None  # one event loop for all
_resolve = socket.getaddrinfo


def _loopback_only(host, *rest, **options):
    if host != "127.0.0.1":
        raise RuntimeError(f"the benchmark stays on loopback, but tried to reach {host!r}")
    return _resolve(host, *rest, **options)


socket.getaddrinfo = _loopback_only


class Job:
    """Holds what `bench.py` sent: `client`, `work`, `count`, `in_flight`, URLs and keys."""

    def __init__(self, settings):
        vars(self).update(settings)
        self.frames = 0
        self.done = asyncio.Event()

    def count_frame(self, frame):
        self.frames += 1
        if self.frames % self.count == 0:
            self.done.set()


async def one_round(job, operation):
    async def repeat(times):
        for _ in range(times):
            if inspect.isawaitable(result := operation()):
                result = await result
            assert result

    if job.work == "stream":
        await job.done.wait()
        job.done.clear()
    else:
        await asyncio.gather(*(repeat(job.count // job.in_flight) for _ in range(job.in_flight)))


async def main():
    job = Job(json.loads(sys.stdin.readline()))
    operation = await getattr(import_module(job.client), job.work)(job)
    print("ready", flush=True)
    while await asyncio.to_thread(sys.stdin.readline):
        print("armed", flush=True)
        began = time.process_time()
        async with asyncio.timeout(120):
            await one_round(job, operation)
        print((time.process_time() - began) / job.count, flush=True)
    os._exit(0)  # some clients take ten seconds to close


asyncio.run(main())
