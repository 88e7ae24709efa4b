"""Runs one client at one kind of work. Each line on standard input starts a measured round.

A client's module offers each kind of work that it can do as a coroutine, which sets up and returns
the operation to repeat. One that is driven by callbacks returns `job.driven(start)` instead, and
calls `job.count_one` for each frame or reply.
"""

import asyncio
import inspect
import json
import logging
import os
import sys
import time
from importlib import import_module

import uvloop


class Job:
    """Holds what `bench.py` sent: `client`, `work`, `count`, `in_flight`, URLs and keys."""

    def __init__(self, settings):
        vars(self).update(settings)
        self.left = self.count
        self.done = asyncio.Event()
        self.loop = asyncio.get_running_loop()
        self.start = None
        self.kept = []

    def driven(self, start=lambda: None, keep=None):
        self.start = start
        self.kept.append(keep)

    def spawn(self, coroutine):
        self.kept.append(asyncio.create_task(coroutine))

    def count_one(self, _):
        """Whether more are to come in this round. Any thread may call it."""
        self.left -= 1
        if self.left:
            return True
        self.left = self.count
        self.loop.call_soon_threadsafe(self.done.set)
        return False


async def one_round(job, operation, is_async):
    async def repeat(times):
        for _ in range(times):
            assert (await operation() if is_async else operation()) is not None

    if job.start:
        job.start()
        await job.done.wait()
        job.done.clear()
    else:
        await asyncio.gather(*(repeat(job.count // job.in_flight) for _ in range(job.in_flight)))


async def main():
    job = Job(json.loads(sys.stdin.readline()))
    operation = await getattr(import_module(job.client), job.work)(job)
    if is_async := operation and inspect.isawaitable(first := operation()):
        await first
    print("ready", file=ANSWERS, flush=True)
    while await asyncio.to_thread(sys.stdin.readline):
        began = time.process_time()  # first, or a client's own thread could get a start
        print("armed", file=ANSWERS, flush=True)
        async with asyncio.timeout(60):
            await one_round(job, operation, is_async)
        print((time.process_time() - began) / job.count, file=ANSWERS, flush=True)


logging.disable(logging.ERROR)  # clients complain of a busy machine, and of not being closed
ANSWERS, sys.stdout = sys.stdout, sys.stderr
asyncio.set_event_loop_policy(uvloop.EventLoopPolicy())  # for the threads of a client too
try:
    asyncio.new_event_loop().run_until_complete(main())
except BaseException:
    sys.excepthook(*sys.exc_info())
os._exit(0)  # some clients take ten seconds to close
