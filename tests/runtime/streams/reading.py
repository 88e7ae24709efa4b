"""Reads sync and async subscriptions alike, and scripts what the sandbox would not send."""

import asyncio
import inspect
import json
from contextlib import asynccontextmanager, suppress

import pytest
from websockets.exceptions import ConnectionClosed

from binancekit import Environment, Subscription
from scripted import ws_server
from trading import eventually

sync_and_async = pytest.mark.parametrize("flavour", ["sync", "async"])
TRADES = "btcusdt@trade"


def sandbox_with(**options):
    return pytest.mark.parametrize("sandbox", [options], indirect=True)


async def call(method, *arguments, **keywords):
    if inspect.iscoroutinefunction(method):
        return await method(*arguments, **keywords)
    return await asyncio.to_thread(method, *arguments, **keywords)


class Reader:
    def __init__(self, subscription, gaps):
        self.subscription = subscription
        self.gaps = gaps

    @property
    def wire(self):
        """Its one connection, or during a rollover the old one."""
        [line] = self.subscription._hub._lines_of[self.subscription._inbox]
        return line._wire

    async def open(self):
        is_sync = isinstance(self.subscription, Subscription)
        await call(self.subscription.__enter__ if is_sync else self.subscription.__aenter__)

    async def close(self):
        await call(self.subscription.close)

    async def get(self, timeout=20):
        return await call(self.subscription.get, timeout)

    async def take(self, count):
        return [await self.get() for _ in range(count)]

    async def until(self, condition):
        """The events up to the first that meets the condition."""
        async with asyncio.timeout(30):
            events = [await self.get()]
            while not condition(events[-1]):
                events.append(await self.get())
        return events

    async def wait_for_gaps(self, count=1):
        async with asyncio.timeout(30):
            while len(self.gaps) < count:
                with suppress(TimeoutError):
                    await self.get(0.02)
        return self.gaps[count - 1]

    async def recover(self):
        """The first gap that is over."""
        count = 1
        while (await self.wait_for_gaps(count)).end is None:
            count += 1
        return self.gaps[count - 1]


async def end_lead(old):
    """Once it has answered its rollover's ping, a wire need not lead for the rest of `timeout`."""
    await eventually(lambda: old._connection._pings_sent and not old._connection._pings)
    old.timeout = 0


def trade(number, symbol="BTCUSDT"):
    frame = {"e": "trade", "E": 1, "s": symbol, "t": number, "p": "1.5", "q": "2", "T": 1}
    return frame | {"m": True, "M": True}


def control_messages(sandbox, method="SUBSCRIBE"):
    return [request for request in sandbox.requests if request.operation == method]


async def acknowledge(peer):
    await peer.send(result=None, id=(await peer.take())["id"])


async def send_trades(peer, numbers):
    for number in numbers:
        await peer.connection.send(json.dumps({"stream": TRADES, "data": trade(number)}))


@asynccontextmanager
async def scripted_streams(*scripts):
    """An environment whose first connection plays the first script, and so on."""
    remaining = iter(scripts)

    async def play(peer):
        with suppress(ConnectionClosed):
            await next(remaining, acknowledge)(peer)

    async with ws_server(play) as url:
        yield Environment(streams=url)
