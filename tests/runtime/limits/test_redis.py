import asyncio
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import redis

from binancekit import ApiError, InvalidRequestError, RateLimitError, RedisLimiter
from binancekit_runtime.limits import redis_store
from binancekit_sandbox import Fault
from redis_server import RedisServer
from trading import both_transports, eventually, every_route, limit_order, seen, sync_and_async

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


def prefix(sandbox, pool="spot"):
    return f"binancekit:1:{{127.0.0.1:{sandbox.port}:{pool}}}:"


def weight_key(sandbox):
    return f"{prefix(sandbox)}weight::{int(time.time() // 60)}"


def ask(server, *command):
    with redis.Redis.from_url(server.url) as stored:
        return stored.execute_command(*command)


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
        assert stored.pttl(f"{prefix(sandbox, 'futures')}ban:ip") > 100_000
        assert all(stored.pttl(key) > 0 for key in keys)
        assert sandbox.api_key[:12].encode() not in b"".join([*keys, *stored.mget(keys)])


async def test_state_stored_in_format_1_is_read(server, shared, sandbox, connect):
    client = connect(limiter=shared())
    with redis.Redis.from_url(server.url) as stored:
        stored.set(weight_key(sandbox), 1234, ex=60)
        stored.set(f"{prefix(sandbox)}ban:ip", 1, ex=60)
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
    await eventually(lambda: "Redis is back" in caplog.text)
    await rest.ping()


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
    other = connect(limiter=shared())
    ask(server, "SET", f"{prefix(sandbox)}ban:ip", 1, "EX", 120)
    with pytest.raises(RateLimitError):
        await other.rest.ping()
    server.stop()
    with pytest.raises(RateLimitError):
        await other.rest.ping()
    assert sandbox.requests == []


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


def test_a_database_that_is_no_number_is_refused():
    with pytest.raises(InvalidRequestError, match="a URL like"):
        RedisLimiter("redis://127.0.0.1:9/limits")
    for url in ("redis://127.0.0.1:9/", "redis://127.0.0.1:9/2", "unix:///nowhere/redis.sock"):
        RedisLimiter(url).close()


def test_an_unknown_option_in_the_url_is_refused_at_once():
    with pytest.raises(InvalidRequestError, match="no option 'socket_timeuot'") as refusal:
        RedisLimiter("redis://user:hunter2@127.0.0.1:9/0?socket_timeuot=1")
    assert "hunter2" not in str(refusal.value)


@both_transports
@pytest.mark.parametrize("within_one_minute", [15], indirect=True)
async def test_an_empty_redis_frees_nobody_and_is_told_the_count(
    transport, server, shared, sandbox, connect
):
    api = connect(limiter=shared(limits={"spot": {"weight": 120}}))[transport]
    reads = [asyncio.create_task(api.get_trades(symbol="BTCUSDT", limit=1)) for _ in range(54)]
    await eventually(lambda: sum(read.done() for read in reads) == 4)
    server.stop()
    server.start()
    await eventually(lambda: int(ask(server, "GET", weight_key(sandbox)) or 0) >= 100)
    assert len(seen(sandbox, "get_trades")) == 4
    for read in reads:
        read.cancel()


async def test_a_ban_is_written_back(server, shared, sandbox, connect):
    sandbox.inject(Fault.banned(120))
    with pytest.raises(RateLimitError):
        await connect(limiter=shared(), ip="http://ann:hunter2@proxy").rest.ping()
    [key] = ask(server, "KEYS", "*:ban:ip:*")
    assert b"hunter2" not in key
    ask(server, "FLUSHALL")
    await eventually(lambda: ask(server, "PTTL", key) > 60_000)


@pytest.mark.parametrize("within_one_minute", [10], indirect=True)
async def test_what_each_spent_without_redis_adds_up(server, shared, sandbox, connect, caplog):
    clients = [connect(limiter=shared()) for _ in range(2)]
    server.stop()
    for client in clients:
        await client.rest.request("GET", "/api/v3/ping", weight=100)
    server.start()
    await eventually(lambda: caplog.text.count("Redis is back") == 2)
    assert int(ask(server, "GET", weight_key(sandbox))) >= 200


@every_route
async def test_without_redis_the_share_bounds_only_this_process_and_no_cancel(
    transport, server, shared, sandbox, connect
):
    ask(server, "SET", weight_key(sandbox), 1750, "EX", 60)
    client = connect(limiter=shared(max_wait=0))
    order = await client[transport].place_order(**limit_order())
    server.stop()
    await client.rest.request("GET", "/api/v3/ping", weight=1340)
    with pytest.raises(RateLimitError):
        await client[transport].get_account()
    with pytest.raises(ApiError, match="Unknown order"):  # it leaves, though over the share
        params = {"symbol": "BTCUSDT", "orderId": 10**9}
        await client.rest.request("DELETE", "/api/v3/order", params, security="TRADE", weight=500)
    await client[transport].cancel_order(symbol="BTCUSDT", order_id=order.order_id)


@both_transports
async def test_losing_redis_never_raises_what_may_be_sent(
    transport, server, shared, sandbox, connect
):
    ask(server, "SET", weight_key(sandbox), 5390, "EX", 60)
    api = connect(limiter=shared(max_wait=0))[transport]
    await api.ping()
    server.stop()
    with pytest.raises(RateLimitError):
        await api.get_account()


@both_transports
async def test_a_cancel_waits_neither_for_busy_threads_nor_for_a_paused_redis(
    transport, server, shared, sandbox, connect
):
    api = connect(limiter=shared())[transport]
    orders = [await api.place_order(**limit_order()) for _ in range(2)]
    loop, done = asyncio.get_running_loop(), threading.Event()
    loop.set_default_executor(ThreadPoolExecutor(1))
    busy = loop.run_in_executor(None, done.wait, 30)
    await api.cancel_order(symbol="BTCUSDT", order_id=orders[0].order_id)
    ask(server, "CLIENT", "PAUSE", 60_000)
    await asyncio.wait_for(api.cancel_order(symbol="BTCUSDT", order_id=orders[1].order_id), 20)
    assert not busy.done()
    done.set()


@both_transports
async def test_a_process_whose_clock_is_off_counts_in_the_same_window(
    transport, server, shared, sandbox, connect, monkeypatch
):
    ask(server, "SET", weight_key(sandbox), 5400, "EX", 60)
    with monkeypatch.context() as patch:
        patch.setattr(time, "time", lambda real=time.time: real() - 3600)
        api = connect(limiter=shared(max_wait=0))[transport]
    with pytest.raises(RateLimitError):
        await api.get_trades(symbol="BTCUSDT")
    assert [request.operation for request in sandbox.requests] == ["get_time"]


async def crowd(api, size=50):
    """Reads at once. Those that do not fit are refused here."""
    reads = [api.get_trades(symbol="BTCUSDT", limit=1) for _ in range(size)]
    await asyncio.gather(*reads, return_exceptions=True)


def assert_filled_without_refusal(sandbox):
    assert {request.status for request in sandbox.requests} == {200}
    assert len(seen(sandbox, "get_trades")) >= 40


small_limit = pytest.mark.parametrize(
    "sandbox", [{"limits": {"spot": {"weight": 1200}}}], indirect=True
)
SMALL_LIMIT = {"limits": {"spot": {"weight": 1200}}, "max_wait": 0}


@small_limit
@both_transports
@pytest.mark.parametrize("within_one_minute", [10], indirect=True)
async def test_shares_do_not_come_on_top_of_what_another_spent_before_redis_went(
    transport, server, shared, sandbox, connect
):
    greedy, *idle = [connect(limiter=shared(**SMALL_LIMIT))[transport] for _ in range(4)]
    for api in idle:
        await api.ping()
    await crowd(greedy)
    server.stop()
    await asyncio.gather(*(crowd(api, 10) for api in idle))
    assert_filled_without_refusal(sandbox)


@small_limit
@both_transports
@pytest.mark.parametrize("cut_off_goes_first", [True, False])
@pytest.mark.parametrize("within_one_minute", [10], indirect=True)
async def test_one_process_may_lose_redis_while_another_keeps_it(
    cut_off_goes_first, transport, shared, sandbox, connect
):
    with closing(RedisLimiter(RedisServer().url, **SMALL_LIMIT)) as alone:  # it is never started
        apis = [connect(limiter=limiter)[transport] for limiter in (shared(**SMALL_LIMIT), alone)]
        for api in apis:
            await api.ping()
        for api in reversed(apis) if cut_off_goes_first else apis:
            await crowd(api)
    assert_filled_without_refusal(sandbox)


@pytest.mark.parametrize("is_emptied", [True, False])
@pytest.mark.parametrize("within_one_minute", [10], indirect=True)
async def test_until_all_have_written_back_both_the_share_and_redis_bind(
    is_emptied, server, shared, sandbox, connect, monkeypatch
):
    monkeypatch.setattr(redis_store, "_REJOIN_SECONDS", 3600)
    rest = connect(limiter=shared(max_wait=0)).rest

    def spend(weight):
        return rest.request("GET", "/api/v3/ping", weight=weight)

    if is_emptied:
        await spend(1000)
        ask(server, "FLUSHALL")
    else:
        server.stop()
        await spend(1000)
        server.start()
    await eventually(lambda: int(ask(server, "GET", weight_key(sandbox)) or 0) >= 1000)
    with pytest.raises(RateLimitError):
        await spend(400)
    await spend(100)
    assert int(ask(server, "GET", weight_key(sandbox))) >= 1100
    ask(server, "SET", weight_key(sandbox), 5400, "EX", 60)  # another process has written back
    with pytest.raises(RateLimitError):
        await spend(100)
