"""Who waits, for how long, and who goes first."""

import asyncio
import logging
import subprocess
import sys
import time

import pytest

from binancekit import AsyncSpot, Environment, InvalidRequestError, Limiter, RateLimitError, Spot
from binancekit_sandbox import Fault
from scripted import http_reply, http_server
from trading import both_transports, eventually, every_route, limit_order, seen

pytestmark = pytest.mark.usefixtures("within_one_minute")

BOOK = {"symbol": "BTCUSDT", "limit": 5000}  # of weight 250


def each_second(weight):
    rules = {"limits": {"spot": {"weight": weight}}, "windows": {"spot": {"weight": 1}}}
    return pytest.mark.parametrize("sandbox", [rules], indirect=True)


async def learn_the_window(api, sandbox):
    await api.get_exchange_info(symbol="BTCUSDT")
    await asyncio.sleep(1.1 - sandbox.now() % 1000 / 1000)  # that came before its window was known
    sandbox.clear_log()


async def cancel(tasks):
    for task in tasks:
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)


@both_transports
@each_second(100)
async def test_the_first_to_wait_measures_the_clock(transport, sandbox, connect, caplog):
    caplog.set_level(logging.INFO, "binancekit")
    sandbox.move_clock(-2.5)
    env = Environment(**{transport: sandbox.urls("spot")[transport]})
    api = connect(env=env, limiter=Limiter(headroom=0.4))[transport]
    await learn_the_window(api, sandbox)
    await asyncio.gather(*(api.get_trades(symbol="BTCUSDT", limit=1) for _ in range(5)))
    assert {request.status for request in sandbox.requests} == {200}
    assert "get_time" in [request.operation for request in sandbox.requests[:3]]
    assert "Corrected the clock" in caplog.text


@every_route
async def test_one_request_goes_ahead_of_the_crowd(transport, sandbox, connect):
    api = connect()[transport]
    sandbox.inject(Fault.rate_limited(1))
    sandbox.inject(Fault.banned(120))
    with pytest.raises(RateLimitError):
        await api.ping()
    results = await asyncio.gather(*(api.ping() for _ in range(5)), return_exceptions=True)
    assert {type(result) for result in results} == {RateLimitError}
    assert [request.status for request in sandbox.requests] == [429, 418]


@both_transports
@pytest.mark.parametrize("sandbox", [{"limits": {"spot": {"weight": 1500}}}], indirect=True)
async def test_a_new_process_learns_the_count_before_a_burst(transport, sandbox, connect):
    for _ in range(4):
        await connect(limiter=None).rest.get_order_book(**BOOK)
    api = connect(limiter=Limiter(limits={"spot": {"weight": 1500}}, max_wait=0))[transport]
    await asyncio.gather(*(api.get_order_book(**BOOK) for _ in range(5)), return_exceptions=True)
    assert [request.status for request in sandbox.requests] == [200] * 5


@both_transports
async def test_cancels_go_first_then_orders_then_reads_as_they_came(transport, sandbox, connect):
    api = connect(limiter=Limiter(max_order_wait=10))[transport]
    order = await api.place_order(**limit_order())
    sandbox.inject(Fault.rate_limited(1))
    with pytest.raises(RateLimitError):
        await api.ping()
    sandbox.clear_log()
    await asyncio.gather(
        api.get_time(),
        api.ping(),
        api.place_order(**limit_order()),
        api.cancel_order(symbol="BTCUSDT", order_id=order.order_id),
    )
    sent = [request.operation for request in sandbox.requests]
    assert sent[0] == "cancel_order"
    if transport == "ws":  # on REST, the rest race on their own connections
        assert sent[1:] == ["place_order", "get_time", "ping"]


@both_transports
@each_second(400)
async def test_a_heavy_read_is_not_starved_by_light_ones(transport, sandbox, connect):
    api = connect(limiter=Limiter(headroom=0.25))[transport]
    await learn_the_window(api, sandbox)

    async def keep_reading():
        while True:
            await api.get_exchange_info(symbol="BTCUSDT")  # 15 of these fill a window

    light = [asyncio.create_task(keep_reading()) for _ in range(16)]
    await asyncio.sleep(0)
    await api.get_order_book(**BOOK)
    await cancel(light)
    assert [request.operation for request in sandbox.requests].index("get_order_book") <= 33


@pytest.mark.parametrize("flavour", ["httpx", "aiohttp"])
async def test_those_who_wait_hold_nothing_that_others_need(sandbox, connect, caplog):
    caplog.set_level(logging.INFO, "binancekit")
    rest = connect(limiter=Limiter(limits={"spot": {"weight": 400}})).rest
    snapshots = [asyncio.create_task(rest.get_order_book(**BOOK)) for _ in range(140)]
    await snapshots[0]
    await rest.ping()
    assert sum(task.done() for task in snapshots) == 1
    assert "get_order_book waits " in caplog.text
    await cancel(snapshots)


async def test_a_loop_has_at_most_128_reads_under_way_and_a_cancel_passes_them(connect):
    released = asyncio.Event()

    async def answer(head):
        if "/slow" in head:
            await released.wait()
        return http_reply(body=b"[]")

    async with http_server(answer) as (address, heads):
        rest = connect(env=Environment(rest=f"http://{address}"), limiter=Limiter(max_wait=0)).rest
        reads = [asyncio.create_task(rest.request("GET", "/slow")) for _ in range(135)]
        await eventually(lambda: len(heads) >= 128, seconds=30)
        await rest.cancel_all_orders(symbol="BTCUSDT")
        assert len(heads) == 129
        released.set()
        assert await asyncio.gather(*reads) == [[]] * 135


@both_transports
async def test_listen_keys_and_countdowns_pass_a_backfill(transport, sandbox, connect):
    client = connect("usdm", limiter=Limiter(limits={"futures": {"weight": 1000}}, max_wait=0))
    await client.rest.request("GET", "/fapi/v1/ping", weight=900)
    leverage = {"symbol": "BTCUSDT", "leverage": 2}
    await client.rest.request("POST", "/fapi/v1/leverage", leverage, security="TRADE", weight=50)
    with pytest.raises(RateLimitError):
        await client.rest.set_leverage(**leverage)
    await client.rest.set_cancel_countdown(symbol="BTCUSDT", countdown_time=60_000)
    await client[transport].create_listen_key()
    await client[transport].keep_alive_listen_key()
    assert [request.status for request in sandbox.requests] == [200] * 5


@each_second(100)
async def test_threads_and_loops_share_one_queue(sandbox, connect):
    limiter, env = Limiter(headroom=0.4), Environment(**sandbox.urls("spot"))
    here = connect(limiter=limiter)
    await learn_the_window(here.rest, sandbox)

    def on_a_thread():
        with Spot(env=env, limiter=limiter) as client:
            client.rest.get_trades(symbol="BTCUSDT", limit=1)

    async def on_another_loop():
        async with AsyncSpot(env=env, limiter=limiter) as client:
            await client.rest.get_trades(symbol="BTCUSDT", limit=1)

    await asyncio.gather(
        *(here.ws.get_trades(symbol="BTCUSDT", limit=1) for _ in range(2)),
        *(asyncio.to_thread(on_a_thread) for _ in range(2)),
        *(asyncio.to_thread(asyncio.run, on_another_loop()) for _ in range(2)),
    )
    assert [request.status for request in seen(sandbox, "get_trades")] == [200] * 6


@pytest.mark.parametrize("step", [-3600, 3600])
async def test_a_step_of_this_machines_clock_opens_no_window(step, connect, monkeypatch):
    async with http_server(lambda _: http_reply()) as (address, heads):
        limiter = Limiter(limits={"spot": {"weight": 10}}, max_wait=0)
        rest = connect(env=Environment(rest=f"http://{address}"), limiter=limiter).rest
        await rest.request("GET", "/heavy", weight=9)
        monkeypatch.setattr(time, "time", lambda real=time.time: real() + step)
        with pytest.raises(RateLimitError) as refusal:
            await rest.ping()
    assert 0 < refusal.value.retry_at.timestamp() - time.time() <= 61
    assert len(heads) == 1


async def test_what_was_counted_survives_a_correction_of_the_clock(sandbox, connect):
    client = connect(limiter=Limiter(limits={"spot": {"weight": 300}}, max_wait=0))
    await client.rest.request("GET", "/api/v3/ping", weight=240)
    sandbox.move_clock(3600)
    await client.ws.request("openOrders.status", {"symbol": "BTCUSDT"}, security="USER_DATA")
    assert seen(sandbox, "get_time")
    with pytest.raises(RateLimitError):
        await client.rest.request("GET", "/api/v3/ping", weight=40)


INTERRUPTED = """
import signal, sys
from binancekit import Environment, Spot
client = Spot(env=Environment(rest=sys.argv[1], ws=sys.argv[2]))
client.rest.ping(), client.ws.ping()
calls = []
signal.signal(signal.SIGUSR1, lambda *_: calls.append(getattr(client, sys.argv[3]).get_time()))
lines = set()
def at_each_line(frame, event, _):
    if "/limits/" in frame.f_code.co_filename:
        if (frame.f_code, frame.f_lineno) not in lines:
            lines.add((frame.f_code, frame.f_lineno))
            signal.raise_signal(signal.SIGUSR1)
        return at_each_line
sys.settrace(at_each_line)
client.rest.ping()
sys.settrace(None)
print(len(calls))
"""


@both_transports
@pytest.mark.skipif(sys.platform == "win32", reason="it has no SIGUSR1")
def test_a_signal_handler_may_call_the_client_at_any_line_of_the_limiter(transport, sandbox):
    urls = sandbox.urls("spot")
    command = [sys.executable, "-c", INTERRUPTED, urls["rest"], urls["ws"], transport]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert done.stderr == ""
    assert int(done.stdout) == len(seen(sandbox, "get_time")) > 30


@pytest.mark.parametrize("pool", ["sopt", "usdm"])
def test_a_misspelt_pool_is_refused_at_once(pool):
    with pytest.raises(
        InvalidRequestError, match=f"no pool '{pool}'; there are: .*futures, .*spot"
    ):
        Limiter(limits={pool: {"weight": 100}})


@both_transports
@each_second(100)
async def test_a_request_that_is_held_up_counts_in_the_next_window_too(transport, sandbox, connect):
    api = connect()[transport]
    await learn_the_window(api, sandbox)
    await api.ping()
    sandbox.inject(Fault.slow(1.3), "get_trades", when="before", times=3)
    await asyncio.gather(*(api.get_trades(symbol="BTCUSDT", limit=1) for _ in range(5)))
    assert {request.status for request in sandbox.requests} == {200}
