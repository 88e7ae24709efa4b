import asyncio
import logging
from contextlib import AsyncExitStack

import pytest

import binancekit
from binancekit import Credentials, Environment, Limiter
from binancekit_runtime.streams.connections import handover, line
from binancekit_runtime.transport.ws.connection import Connection
from binancekit_sandbox import Sandbox
from runtime.streams.reading import Reader
from runtime.streams.venue import Venue


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """Only a test that is about these waits shortens them, so a frozen machine adds no gap."""
    monkeypatch.setattr(handover, "_LONGEST_LAG", 60)
    monkeypatch.setattr(line, "_LONG_OUTAGE_SECONDS", 60)


@pytest.fixture
def quick_pings(monkeypatch):
    """The first connection gets a fifteenth of `timeout` for its pings, and all of it to open."""
    shares, init = iter([1 / 15]), Connection.__init__

    def hurried(connection, timeout, on_message):
        init(connection, timeout * next(shares, 1), on_message)

    monkeypatch.setattr(Connection, "__init__", hurried)


@pytest.fixture
def flavour():
    return "async"


@pytest.fixture
def sandbox(request):
    with Sandbox(**{"stream_interval": None} | getattr(request, "param", {})) as running:
        yield running


@pytest.fixture
def venue():
    running = Venue()
    yield running
    running.close()


@pytest.fixture
def server(request):
    """The venue for a test that names it, and else the sandbox."""
    return request.getfixturevalue("venue" if "venue" in request.fixturenames else "sandbox")


@pytest.fixture
async def cleanup(server, caplog):
    """Every test also checks that nothing is left running, and that asyncio has no complaint."""
    async with AsyncExitStack() as stack:
        yield stack
    tasks = asyncio.all_tasks() - {asyncio.current_task()}
    assert not [task for task in tasks if "/binancekit_runtime/" in repr(task)]
    records = caplog.get_records("call") + caplog.records
    assert not [r for r in records if r.name == "asyncio" and r.levelno >= logging.ERROR]


@pytest.fixture
def client(server, flavour, sockets, cleanup):
    """Builds clients of the test's flavour. `profile` changes what they are told of the product."""

    def build(product="spot", credentials=None, profile=None, **options):
        kind = getattr(binancekit, "Async" * (flavour == "async") + product.capitalize())
        if profile:
            kind = type(kind.__name__, (kind,), {"_profile": profile(kind._profile)})
        env = server.env if isinstance(server, Venue) else Environment(**server.urls(product))
        defaults = {
            "env": env,
            "limiter": Limiter(),
            "strict": True,
            "sockets": sockets,
        }
        credentials = credentials or Credentials(Sandbox.api_key, secret=Sandbox.secret)
        built = kind(credentials, **defaults | options)
        if flavour == "async":
            return cleanup.push_async_exit(built)
        return cleanup.push(built)

    return build


@pytest.fixture
def follow(cleanup):
    """Calls a stream's method, enters the subscription, and collects its gaps."""

    async def enter(method, *arguments, **keywords):
        gaps = []
        reader = Reader(method(*arguments, **{"on_gap": gaps.append} | keywords), gaps)
        cleanup.push_async_callback(reader.close)
        await reader.open()
        return reader

    return enter
