import asyncio
import os
import subprocess
import sys
import time

import pytest
import redis

from binancekit import InvalidRequestError, RateLimitError, RedisLimiter
from binancekit_sandbox import Fault
from redis_server import RedisServer
from trading import both_transports, eventually, limit_order, sync_and_async

pytestmark = pytest.mark.usefixtures("within_one_minute")

GREEDY = """
import sys
from binancekit import Environment, RateLimitError, RedisLimiter, Spot
limiter = RedisLimiter(sys.argv[1], limits={"spot": {"weight": 100}}, max_wait=0)
with Spot(env=Environment(rest=sys.argv[2]), limiter=limiter) as client:
    client.rest.ping()
    print(flush=True)
    input()
    for _ in range(100):
        try:
            client.rest.ping()
        except RateLimitError:
            break
"""


@pytest.fixture
def server():
    if not RedisServer.available and not os.environ.get("CI"):
        pytest.skip("redis-server is not installed")
    with RedisServer() as running:
        yield running


@pytest.fixture
def shared(server):
    """Builds limiters that know of each other through Redis alone."""
    limiters = []
    yield lambda **options: limiters.append(RedisLimiter(server.url, **options)) or limiters[-1]
    for limiter in limiters:
        limiter.close()


@pytest.mark.parametrize("within_one_minute", [15], indirect=True)
def test_processes_never_exceed_the_budget_together(server, sandbox):
    command = [sys.executable, "-c", GREEDY, server.url, sandbox.urls("spot")["rest"]]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    processes = [subprocess.Popen(command, **pipes) for _ in range(3)]
    for process in processes:
        process.stdout.readline()
    for process in processes:
        process.stdin.write(b"\n")
        process.stdin.flush()
    for process in processes:
        process.communicate(timeout=60)
    assert [process.returncode for process in processes] == [0, 0, 0]
    assert len(sandbox.requests) == 90


@sync_and_async
async def test_counts_and_bans_are_shared_and_no_key_is_stored(server, shared, sandbox, connect):
    one, other = connect("usdm", limiter=shared()), connect("coinm", limiter=shared())
    await one.ws.place_order(**limit_order("usdm"))
    usage = {usage.name: usage.used for usage in await other.get_usage()}
    assert (usage["weight"], usage["orders_1m"]) == (5, 1)
    sandbox.inject(Fault.banned(120))
    for client in (one, other):
        with pytest.raises(RateLimitError):
            await client.rest.ping()
    assert len(sandbox.requests) == 2
    with redis.Redis.from_url(server.url) as stored:
        keys = stored.keys()
        assert all(stored.pttl(key) > 0 for key in keys)
        assert sandbox.api_key[:12].encode() not in b"".join([*keys, *stored.mget(keys)])


async def test_state_stored_in_format_1_is_read(server, shared, sandbox, connect):
    prefix = f"binancekit:1:{{127.0.0.1:{sandbox.port}:spot}}:"
    client = connect(limiter=shared())
    with redis.Redis.from_url(server.url) as stored:
        stored.set(f"{prefix}weight::{int(time.time() // 60)}", 1234, ex=60)
        stored.set(f"{prefix}ban:ip", 1, ex=60)
    assert (await client.get_usage())[0].used == 1234
    with pytest.raises(RateLimitError, match="told this client to wait"):
        await client.rest.ping()


@sync_and_async
@pytest.mark.parametrize("within_one_minute", [10], indirect=True)
async def test_without_redis_a_cautious_budget_takes_over(server, shared, sandbox, connect, caplog):
    rest = connect(limiter=shared(limits={"spot": {"weight": 100}}, max_wait=0)).rest
    await rest.ping()
    server.stop()
    with pytest.raises(RateLimitError):
        for _ in range(100):
            await rest.ping()
    assert len(sandbox.requests) == 22
    assert caplog.text.count("Redis is away") == 1
    server.start()
    await asyncio.sleep(2.1)
    await rest.ping()
    await eventually(lambda: "Redis is back" in caplog.text)


async def test_an_order_is_returned_even_if_the_executor_has_shut_down(shared, sandbox, connect):
    sandbox.inject(Fault.slow(0.5), "place_order", when="after")
    order = asyncio.create_task(connect(limiter=shared()).rest.place_order(**limit_order()))
    await eventually(lambda: sandbox.orders("spot"))
    await asyncio.get_running_loop().shutdown_default_executor()
    assert (await order).status == "NEW"


def test_a_bad_url_is_refused_without_showing_its_password():
    with pytest.raises(InvalidRequestError) as refusal:
        RedisLimiter("rediz://user:hunter2@127.0.0.1")
    assert "hunter2" not in str(refusal.value)


async def test_a_ban_learnt_from_redis_outlasts_redis(server, shared, sandbox, connect):
    one, other = connect(limiter=shared()), connect(limiter=shared())
    sandbox.inject(Fault.banned(120))
    for client in (one, other):
        with pytest.raises(RateLimitError):
            await client.rest.ping()
    server.stop()
    with pytest.raises(RateLimitError):
        await other.rest.ping()
    assert len(sandbox.requests) == 1


@both_transports
async def test_nothing_leaves_a_client_that_was_closed_while_asking_redis(
    transport, server, shared, sandbox, connect
):
    client = connect(limiter=shared())
    await client[transport].ping()
    with redis.Redis.from_url(server.url) as stored:
        stored.client_pause(200)
    order = asyncio.create_task(client[transport].place_order(**limit_order()))
    await asyncio.sleep(0)
    await client.close()
    with pytest.raises(InvalidRequestError, match="closed"):
        await order
    assert sandbox.orders("spot") == []
