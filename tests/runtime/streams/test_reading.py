"""The reader's side: slow readers, callbacks, timeouts, and every way to stop."""

import asyncio
import gc
import signal
import subprocess
import sys
import threading
import time

import pytest

from binancekit import (
    BinanceError,
    Environment,
    InvalidRequestError,
    Limiter,
    Spot,
    SubscriptionClosedError,
)
from binancekit_sandbox import Fault
from conftest import ROOT
from runtime.streams.reading import TRADES, Reader, call, sync_and_async, trade
from trading import eventually


@sync_and_async
async def test_ws_4_a_slow_reader_loses_the_oldest_and_is_told(sandbox, client, follow, flavour):
    streams = client().streams
    slow = await follow(streams.trade, "BTCUSDT", max_queue=100)
    quick = await follow(streams.trade, "BTCUSDT")
    sandbox.publish_numbered("spot", TRADES, 130)
    assert [event.trade_id for event in await quick.take(130)] == list(range(1, 131))
    assert [event.trade_id for event in await slow.take(100)] == list(range(31, 131))
    assert [(gap.reason, gap.lost, gap.streams) for gap in slow.gaps] == [
        ("overflow", 30, (TRADES,))
    ]
    assert quick.gaps == []


async def test_an_overflow_does_not_push_out_the_news_of_a_drop(sandbox, client, follow):
    streams = client().streams
    slow = await follow(streams.trade, "BTCUSDT", max_queue=1)
    quick = await follow(streams.trade, "BTCUSDT")
    sandbox.drop_connections()
    sandbox.publish_numbered("spot", TRADES, 5)
    await quick.take(5)
    assert (await slow.get()).trade_id == 5
    assert [(gap.reason, gap.lost) for gap in slow.gaps[-2:]] == [
        ("disconnected", None),
        ("overflow", 4),
    ]


def test_a_sync_reader_accounts_for_every_frame_of_a_flood(sandbox):
    gaps, last = [], 0
    with (
        Spot(env=Environment(**sandbox.urls("spot")), limiter=Limiter()) as client,
        client.streams.trade("BTCUSDT", on_gap=gaps.append, max_queue=50) as trades,
    ):
        sandbox.publish_numbered("spot", TRADES, 30_000)
        while last < 30_000:
            number = trades.get(20).trade_id
            assert number == last + 1 + sum(gap.lost for gap in gaps)
            last = number
            gaps.clear()


async def test_an_async_reader_that_never_awaits_leaves_the_loop_its_turns(sandbox, client, follow):
    streams = client().streams
    hog, other = await follow(streams.trade, "BTCUSDT"), await follow(streams.trade, "BTCUSDT")
    sandbox.publish_numbered("spot", TRADES, 1000)
    await other.take(1000)
    waiting = asyncio.create_task(other.get())
    sandbox.publish("spot", TRADES, trade(1001))
    async for event in hog.subscription:
        time.sleep(0.01)
        if waiting.done():
            break
        assert event.trade_id < 500


@pytest.mark.parametrize("flavour", ["sync"])
async def test_a_slow_on_gap_may_call_the_client_and_holds_up_nobody(
    sandbox, client, follow, flavour, caplog
):
    connected, release, answers = client(), threading.Event(), []

    def on_gap(gap):
        answers.extend([connected.rest.get_time(), connected.ws.get_time()])
        release.wait(60)
        raise RuntimeError("a bug of the user's")

    slow = await follow(connected.streams.trade, "BTCUSDT", on_gap=on_gap)
    other = await follow(connected.streams.trade, "BTCUSDT")
    reading = asyncio.create_task(slow.get())
    sandbox.publish("spot", TRADES, {"e": "trade"})
    await eventually(lambda: len(answers) == 2)
    sandbox.publish("spot", TRADES, trade(1))
    assert ((await other.get()).trade_id, reading.done()) == (1, False)
    release.set()
    assert (await reading).trade_id == 1
    assert "a bug of the user's" in caplog.text


async def test_an_async_on_gap_is_awaited_before_the_next_event(sandbox, client, follow, caplog):
    connected, answers = client(), []

    async def on_gap(gap):
        answers.append(await connected.ws.get_time())
        raise RuntimeError("a bug of the user's")

    reader = await follow(connected.streams.trade, "BTCUSDT", on_gap=on_gap)
    sandbox.publish("spot", TRADES, None)
    sandbox.publish("spot", TRADES, trade(1))
    assert ((await reader.get()).trade_id, len(answers)) == (1, 1)
    assert "a bug of the user's" in caplog.text


@sync_and_async
async def test_a_timeout_leaves_the_subscription_open(sandbox, client, follow, flavour):
    reader = await follow(client().streams.trade, "BTCUSDT")
    for timeout in (0, 0.02, 0.01, 0.01):
        with pytest.raises(TimeoutError, match=TRADES):
            await reader.get(timeout)
    assert len(reader.subscription._inbox._sleepers) <= 1  # or a quiet stream would leak them
    for timeout in (-1, float("nan"), "1"):
        with pytest.raises(InvalidRequestError, match="timeout must be"):
            await reader.get(timeout)
    sandbox.publish("spot", TRADES, trade(1))
    assert (await reader.get(1e300)).trade_id == 1


@sync_and_async
async def test_misuse_fails_clearly(sandbox, client, flavour):
    connected = client()
    reader = Reader(connected.streams.trade("BTCUSDT"), [])
    with pytest.raises(InvalidRequestError, match="Open the subscription first"):
        await reader.get(None)
    assert sandbox.handshakes == []
    await reader.open()
    with pytest.raises(InvalidRequestError, match="opens only once"):
        await reader.open()
    await reader.close()
    with pytest.raises(SubscriptionClosedError) as caught:
        await reader.get()
    assert isinstance(caught.value, BinanceError)
    await call(connected.close)
    with pytest.raises(InvalidRequestError, match="client is closed"):
        await Reader(connected.streams.trade("BTCUSDT"), []).open()


async def drain(subscription):
    if hasattr(subscription, "__iter__"):
        return len(await asyncio.to_thread(list, subscription))
    return len([event async for event in subscription])


@sync_and_async
@pytest.mark.parametrize("closing", ["subscriptions", "client"])
@pytest.mark.parametrize("state", ["quiet", "stalled", "reconnecting"])
async def test_closing_ends_every_loop_and_leaves_nothing(
    sandbox, client, follow, flavour, closing, state, recwarn
):
    gc.collect()  # what earlier tests left behind is not this one's
    recwarn.clear()
    connected = client("spot" if closing == "client" else "usdm")
    readers = await asyncio.gather(
        follow(connected.streams.agg_trade, "BTCUSDT"),
        follow(connected.user_events),
        follow(connected.order_book, "BTCUSDT"),
    )
    loops = asyncio.gather(*(drain(reader.subscription) for reader in readers))
    if state == "stalled":
        sandbox.stall_connections()
    elif state == "reconnecting":
        sandbox.clear_log()
        sandbox.inject(Fault.no_reply(), "connect", times=None)
        sandbox.drop_connections()
        await eventually(lambda: len(sandbox.handshakes) >= 2)

    async with asyncio.timeout(10):  # less than any timeout that it might have waited for
        if closing == "client":
            await call(connected.close)
            assert "binancekit" not in [thread.name for thread in threading.enumerate()]
        else:
            await asyncio.gather(*(reader.close() for reader in readers))
        await loops
    assert asyncio.all_tasks() == {asyncio.current_task()}
    gc.collect()
    assert [str(warning.message) for warning in recwarn] == []


@sync_and_async
async def test_closing_interrupts_entering(sandbox, client, flavour):
    sandbox.inject(Fault.no_reply(), "get_order_book")
    reader = Reader(client().order_book("BTCUSDT"), [])
    entering = asyncio.create_task(reader.open())
    await eventually(lambda: any(one.transport == "rest" for one in sandbox.requests))
    await reader.close()
    with pytest.raises(SubscriptionClosedError):
        await entering
    await eventually(lambda: sandbox.connections() == 0)


async def test_a_cancelled_entry_leaves_nothing(sandbox, client):
    sandbox.inject(Fault.no_reply(), "SUBSCRIBE")
    entering = asyncio.create_task(client().streams.trade("BTCUSDT").__aenter__())
    await eventually(lambda: sandbox.requests)
    entering.cancel()
    with pytest.raises(asyncio.CancelledError):
        await entering
    assert asyncio.all_tasks() == {asyncio.current_task()}


async def test_env_2_a_sync_stream_inside_a_running_loop(sandbox):
    with (
        Spot(env=Environment(**sandbox.urls("spot")), limiter=Limiter()) as client,
        client.streams.trade("BTCUSDT") as trades,
    ):
        sandbox.publish("spot", TRADES, trade(1))
        assert next(trades).trade_id == 1
        assert asyncio.all_tasks() == {asyncio.current_task()}


INTERRUPTED = {
    "sync": """
def main():
    with Spot(key, env=env) as c, c.user_events() as events, c.order_book("BTCUSDT"):
        print("reading", flush=True)
        list(events)
run = main
""",
    "async": """
async def main():
    async with AsyncSpot(key, env=env) as c, c.user_events() as events, c.order_book("BTCUSDT"):
        print("reading", flush=True)
        [event async for event in events]
run = lambda: asyncio.run(main())
""",
}


@sync_and_async
def test_ctrl_c_ends_with_no_thread_or_warning_left(sandbox, flavour):
    program = f"""
import asyncio, signal, threading
from binancekit import AsyncSpot, Credentials, Environment, Spot
from binancekit_runtime.streams.books import snapshots
snapshots._SLOW_SECONDS *= 100  # on a busy machine, the book would rightly say that it is late
signal.signal(signal.SIGINT, signal.default_int_handler)
key = Credentials({sandbox.api_key!r}, secret={sandbox.secret!r})
env = Environment(**{sandbox.urls("spot")!r})
{INTERRUPTED[flavour]}
try:
    run()
except KeyboardInterrupt:
    print("threads:", threading.active_count())
"""
    command = [sys.executable, "-W", "error", "-c", program]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, **pipes) as process:
        try:
            assert process.stdout.readline() == "reading\n"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60) == ("threads: 1\n", "")
        finally:
            process.kill()


FORKING = """
import os
from binancekit import Environment, InvalidRequestError, Spot

with Spot(env=Environment(**{urls})) as client, client.streams.trade("BTCUSDT") as trades:
    if child := os.fork():
        os.waitpid(child, 0)
    else:
        try:
            trades.get(timeout=2)
        except (InvalidRequestError, TimeoutError) as error:
            print(error, flush=True)
        os._exit(0)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs fork")
def test_a_forked_reader_is_told_that_nothing_will_come(sandbox):
    command = [sys.executable, "-c", FORKING.format(urls=sandbox.urls("spot"))]
    assert "forked" in subprocess.run(command, capture_output=True, text=True, timeout=60).stdout


def test_a_rest_client_loads_nothing_of_the_streams():
    program = """
import sys
from binancekit import Gap, Spot, UnknownEvent
Spot().rest
print([m for m in sys.modules if m.split(".")[0] in ("asyncio", "websockets") or "streams" in m])
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"


@pytest.mark.parametrize(("name", "shown"), [("order_book", " | "), ("user_events", "FILLED")])
def test_the_examples_run(name, shown):
    command = [sys.executable, ROOT / "examples" / f"{name}.py"]
    assert shown in subprocess.check_output(command, text=True, timeout=60)
