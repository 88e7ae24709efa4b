"""A backfill from `Gap.start` to `Gap.end` finds every lost event."""

import asyncio
import logging
import threading
import time
from contextlib import suppress
from itertools import pairwise

import pytest

from binancekit import Gap, QueueOverflowError
from runtime.streams.reading import TRADES, sync_and_async, trade
from trading import eventually

skews = pytest.mark.parametrize("skew", [0, -30, 30])


def dated(venue, number, **more):
    return trade(number) | {"E": venue.now(), "T": venue.now() - 3} | more


def holds(gap, stamps):
    return gap.start.timestamp() * 1000 <= min(stamps) <= max(stamps) <= gap.end.timestamp() * 1000


@pytest.mark.parametrize(
    ("stream", "skew"), [(TRADES, 0), (TRADES, -30), ("btcusdt@bookTicker", 0)]
)
async def test_a_reader_who_stalls_through_a_drop(venue, client, follow, stream, skew):
    """Book tickers carry no time, so only the ping dates their loss, and only on our clock."""
    venue.skew = skew
    ticker = {"s": "BTCUSDT", "u": 1, "b": "1", "B": "1", "a": "2", "A": "1"}
    reader = await follow(client().streams.subscribe, stream)
    socket, lost = await venue.socket(0), []

    def meanwhile():
        socket.send(stream, dated(venue, 1) if stream == TRADES else ticker)
        socket.drop()
        lost.append(venue.now())
        time.sleep(0.5)
        lost.append(venue.now())

    stall = threading.Thread(target=meanwhile)
    stall.start()
    stall.join()
    await reader.get()
    await venue.socket(1, stream)
    if stream == TRADES:
        venue.sockets[1].send(stream, dated(venue, 9))
    gap = await reader.recover()
    assert (gap.reason, holds(gap, lost)) == ("disconnected", True)
    assert gap.start.timestamp() > time.time() - 120


@skews
async def test_a_drop_is_held_on_both_clocks(venue, client, follow, skew):
    venue.skew = skew
    reader = await follow(client().streams.trade, "BTCUSDT")
    socket = await venue.socket(0)
    for number in range(5):
        sent_at = time.time()
        socket.send(TRADES, dated(venue, number))
        await reader.get()
    lost = [venue.now(), time.time() * 1000]
    await asyncio.sleep(time.time() - sent_at)  # a frame shows the clock no better than this
    socket.drop()
    assert holds(await reader.recover(), lost)


@pytest.mark.parametrize(("skew", "delay"), [(0, 0), (-30, 0), (30, 0), (-30, 0.9)])
async def test_an_account_that_never_sent_a_frame_is_dated_too(venue, client, follow, skew, delay):
    venue.skew, venue.clock_delay = skew, delay
    reader = await follow(client("usdm").user_events)
    lost = [venue.now(), time.time() * 1000]
    (await venue.socket(0)).drop()
    assert holds(await reader.recover(), lost)


async def test_answered_pings_keep_the_start_recent(venue, client, follow):
    reader = await follow(client().streams.trade, "BTCUSDT")
    socket, opened_at = await venue.socket(0), time.time()
    await asyncio.sleep(0.3)  # more than the margin of a start
    assert await reader.wire._connection.answers_ping()
    socket.send(TRADES, trade(1))
    await reader.get()
    socket.drop()
    assert (await reader.recover()).start.timestamp() > opened_at


@skews
async def test_an_overflow_holds_what_was_dropped(venue, client, follow, skew):
    venue.skew = skew
    streams = client().streams
    slow = await follow(streams.trade, "BTCUSDT", max_queue=2)
    quick = await follow(streams.trade, "BTCUSDT")
    trades = [dated(venue, n, T=venue.now() - 5000 + n) for n in range(6)]
    (await venue.socket(0)).send(TRADES, *trades)
    await quick.take(6)
    assert (await slow.get()).trade_id == 4
    assert holds(slow.gaps[0], [one["T"] for one in trades[:4]])


@sync_and_async
async def test_the_queue_is_bounded_in_bytes(venue, client, follow, flavour):
    streams = client().streams
    slow, last = await follow(streams.trade, "BTCUSDT"), await follow(streams.trade, "ETHUSDT")
    socket = await venue.socket(0)
    padded = (trade(number) | {"pad": "x" * 1_000_000} for number in range(40))
    await asyncio.to_thread(socket.send, TRADES, *padded)
    socket.send("ethusdt@trade", trade(0))
    await last.get()
    assert [event.trade_id for event in await slow.take(33)] == list(range(7, 40))
    assert [(gap.lost, "32 MiB" in gap.detail) for gap in slow.gaps] == [(7, True)]


async def test_user_events_past_the_bytes_raise_rather_than_drop(venue, client, follow):
    reader = await follow(client("usdm").user_events)
    padded = ({"e": "big", "n": number, "pad": "x" * 1_000_000} for number in range(35))
    await asyncio.to_thread((await venue.socket(0)).send, None, *padded)
    await eventually(lambda: reader.subscription._inbox._error)
    assert [event.data["n"] for event in await reader.take(33)] == list(range(33))
    with pytest.raises(QueueOverflowError, match="32 MiB"):
        await reader.get()


@pytest.mark.parametrize("kind", ["trade", "book"])
async def test_a_gap_comes_again_if_a_timeout_cuts_its_callback_short(venue, client, follow, kind):
    calls = []

    async def on_gap(gap):
        calls.append(gap)
        await asyncio.sleep(60 if len(calls) == 1 else 0)

    venue.books["BTCUSDT"] = {"lastUpdateId": 1, "bids": [], "asks": []}
    method = client().order_book if kind == "book" else client().streams.trade
    reader = await follow(method, "BTCUSDT", on_gap=on_gap)
    (await venue.socket(0)).send(None, "stray")
    while not calls:
        with suppress(TimeoutError):
            await asyncio.wait_for(reader.get(), 0.05)
    with suppress(TimeoutError):
        await reader.get(0)
    assert [type(gap) for gap in calls] == [Gap, Gap]
    assert calls[0] is calls[1]


async def test_pauses_grow_while_the_server_hangs_up_at_once(venue, client, follow, monkeypatch):
    pauses = []

    async def note_pause(line, seconds):
        pauses.append(seconds)
        await asyncio.sleep(0 if len(pauses) < 14 else 60)

    monkeypatch.setattr("binancekit_runtime.streams.connections.line.Line._pause", note_pause)
    monkeypatch.setattr("binancekit_runtime.streams.connections.line._STEADY_SECONDS", 30)
    await follow(client("usdm").user_events)
    venue.hangs_up = True
    (await venue.socket(0)).drop()
    await eventually(lambda: len(pauses) == 14)
    assert all(later > earlier for earlier, later in pairwise(pauses[:7]))
    assert all(7 <= pause <= 10 for pause in pauses[-4:])


async def test_one_drop_under_twenty_subscriptions_is_one_warning(venue, client, follow, caplog):
    streams = client().streams
    opening = (follow(streams.trade, f"C{n}USDT", on_gap=None) for n in range(20))
    readers = await asyncio.gather(*opening)
    (await venue.socket(0)).drop()
    socket = await venue.socket(1, "c19usdt@trade")
    for number, reader in enumerate(readers):
        socket.send(f"c{number}usdt@trade", trade(1))
        await reader.get()
    [warning] = [r.getMessage() for r in caplog.records if r.levelno == logging.WARNING]
    assert "c0usdt@trade, c1usdt@trade, c2usdt@trade and 17 more" in warning
