"""Connections that answer pings and send nothing, and the other way round."""

import asyncio
import gc
import math
import select
import time
from contextlib import suppress

import pytest
from msgspec import structs

from binancekit import Environment, Gap, InvalidRequestError, Usdm
from binancekit_runtime.streams.connections import handover, hub
from binancekit_runtime.streams.connections.roster import Roster
from binancekit_runtime.streams.connections.splice import Splice
from binancekit_runtime.transport.ws.connection import Connection
from runtime.streams.reading import (
    TRADES,
    acknowledge,
    scripted_streams,
    send_trades,
    sync_and_async,
    trade,
)
from trading import eventually

MARKS = "btcusdt@markPrice@1s"


@pytest.fixture
def one_successor(monkeypatch):
    """It waits for its first frame, and is not itself replaced while the test is held up."""
    monkeypatch.setattr(handover, "_SHORTEST_OVERLAP", 60)
    monkeypatch.setattr(handover, "_LONGEST_LAG", 0.2)
    monkeypatch.setattr(handover, "_LONGEST_LAG_AFTER_SILENCE", 0.2)


def mark_price(venue):
    prices = {"p": "1", "i": "1", "P": "1", "r": "0"}
    return {"e": "markPriceUpdate", "E": venue.now(), "s": "BTCUSDT", "T": 0, **prices}


def quick_beat(profile):
    stream = structs.replace(profile.streams["mark_price"], beats={("updateSpeed", "1s"): 0.1})
    return structs.replace(profile, streams={**profile.streams, "mark_price": stream})


def beat_of(subscription):
    [topic] = subscription._source._topics.values()
    return topic.beat


def test_the_beat_follows_the_streams_name():
    streams = Usdm(env=Environment()).streams
    assert beat_of(streams.mark_price("BTCUSDT")) == beat_of(streams.subscribe("x@markPrice")) == 3
    assert beat_of(streams.mark_price("X", update_speed="1s")) == 1
    assert beat_of(streams.subscribe(MARKS)) == 1
    assert beat_of(streams.trade("BTCUSDT")) is None


@pytest.mark.parametrize("idle_timeout", [0, -1, "1", True, float("nan")])
def test_a_bad_idle_timeout_is_refused(idle_timeout):
    with pytest.raises(InvalidRequestError, match="idle_timeout must be"):
        Usdm(env=Environment()).streams.trade("BTCUSDT", idle_timeout=idle_timeout)


@sync_and_async
async def test_missed_beats_replace_the_connection_beside_a_busy_stream(
    venue, client, follow, flavour, one_successor
):
    """The price stands still, so the frames differ only in their time."""
    streams = client("usdm", profile=quick_beat).streams
    reader = await follow(streams.mark_price, "BTCUSDT", update_speed="1s")
    await follow(streams.agg_trade, "BTCUSDT")
    mute = await venue.socket(0)
    mute.send(MARKS, mark_price(venue))
    first = await reader.get()
    while len(venue.sockets) < 2:
        mute.send("btcusdt@aggTrade", {"a": venue.now()})
        await asyncio.sleep(0.05)
    await asyncio.sleep(0.1)  # so that it is another beat, however early the successor came
    (await venue.socket(1, MARKS)).send(MARKS, mark_price(venue))
    second = await reader.get()
    [gap] = reader.gaps
    assert (gap.reason, gap.streams) == ("silent", (MARKS,))
    assert gap.start.timestamp() * 1000 <= first.event_time < second.event_time
    assert second.event_time <= gap.end.timestamp() * 1000
    await eventually(lambda: not mute.is_open)


async def test_a_mute_book_is_found_out_and_rebuilt(venue, client, follow, one_successor):
    diffs = "btcusdt@depth@100ms"
    venue.books["BTCUSDT"] = {"lastUpdateId": 1, "bids": [["1", "1"]], "asks": []}
    reader = await follow(client().order_book, "BTCUSDT", idle_timeout=0.2)
    venue.books["BTCUSDT"] = {"lastUpdateId": 8, "bids": [["2", "1"]], "asks": []}
    update = {"e": "depthUpdate", "E": 1, "s": "BTCUSDT", "U": 9, "u": 9, "b": [], "a": []}
    (await venue.socket(1, diffs)).send(diffs, update)
    book = (await reader.until(lambda book: book.last_update_id == 9))[-1]
    assert (book.synced, book.best_bid.price) == (True, 2)
    assert [gap.reason for gap in reader.gaps] == ["silent"]


async def test_a_mute_user_stream_shows_when_its_successor_speaks(
    venue, client, follow, one_successor
):
    reader = await follow(client("usdm").user_events, idle_timeout=0.2)
    (await venue.socket(1)).send(None, {"e": "news"})
    gap, event = await reader.take(2)
    assert (type(gap), gap.reason, event.event_type) == (Gap, "silent", "news")


@pytest.mark.parametrize(("next_id", "gaps"), [(2, []), (5, ["silent"])])
async def test_ids_show_a_loss_long_after_the_switch(venue, client, follow, next_id, gaps):
    reader = await follow(client().streams.trade, "BTCUSDT", idle_timeout=0.5)
    old = await venue.socket(0)
    old.send(TRADES, trade(1) | {"E": (sent_at := venue.now())})
    await eventually(lambda: not old.is_open)
    await venue.socket(2, TRADES)
    for socket in venue.sockets[1:]:
        socket.send(TRADES, trade(next_id))
    assert [event.trade_id for event in await reader.take(2)] == [1, next_id]
    assert [gap.reason for gap in reader.gaps] == gaps
    assert all(gap.start.timestamp() * 1000 <= sent_at for gap in reader.gaps)


async def test_a_later_drop_still_holds_what_a_mute_connection_swallowed(venue, client, follow):
    reader = await follow(client().streams.trade, "BTCUSDT", idle_timeout=0.6)
    mute = await venue.socket(0)
    mute.send(TRADES, trade(1) | {"E": (sent_at := venue.now())})
    await reader.get()
    await eventually(lambda: not mute.is_open)
    async with asyncio.timeout(30):
        while not reader.gaps:
            for socket in venue.sockets:
                socket.drop()
            with suppress(TimeoutError):
                await reader.get(0.5)
    assert reader.gaps[0].start.timestamp() * 1000 <= sent_at


async def test_a_quiet_stream_does_not_cut_short_a_busy_one_that_lags(
    venue, client, follow, monkeypatch
):
    monkeypatch.setattr(handover, "_LONGEST_LAG_AFTER_SILENCE", 0)
    monkeypatch.setattr(handover, "_SHORTEST_OVERLAP", 60)
    streams = client().streams
    busy = await follow(streams.trade, "BTCUSDT", idle_timeout=math.inf)
    await follow(streams.trade, "ETHUSDT", idle_timeout=0.2)
    old, new = await venue.socket(0), await venue.socket(1, TRADES)
    old.send(TRADES, trade(1))
    await busy.get()
    new.send(TRADES, trade(3))
    await asyncio.sleep(0.3)
    old.send(TRADES, trade(2), trade(3))
    assert ((await busy.get()).trade_id, busy.gaps) == (2, [])


async def test_the_default_grows_on_a_stream_that_is_merely_quiet(
    venue, client, follow, monkeypatch
):
    """Silence is judged by a fiftieth of the timeout, and a handshake has all of it."""
    monkeypatch.setattr(hub, "Roster", lambda dating, timeout: Roster(dating, timeout / 50))
    reader = await follow(client(timeout=15).streams.trade, "BTCUSDT")
    first, second, third = [(await venue.socket(number)).opened_at for number in range(3)]
    assert (second - first >= 1.2, third - second >= 2.4) == (True, True)
    await venue.socket(2, TRADES)
    for socket in venue.sockets:
        socket.send(TRADES, trade(1))
    assert (await reader.get()).trade_id == 1
    assert "silent" not in [gap.reason for gap in reader.gaps]


async def test_a_mute_successor_does_not_replace_a_connection_that_works(
    venue, client, follow, monkeypatch
):
    monkeypatch.setattr(handover, "_LONGEST_LAG", 0.3)
    reader = await follow(client().streams.trade, "BTCUSDT")
    old, sent = await venue.socket(0), 0
    old.announce_shutdown()
    mute = await venue.socket(1)
    while mute.is_open and sent < 600:
        old.send(TRADES, trade(sent := sent + 1))
        await asyncio.sleep(0.02)
    assert [event.trade_id for event in await reader.take(sent)] == list(range(1, sent + 1))
    assert (old.is_open, mute.is_open, reader.gaps) == (True, False, [])


async def test_replaced_connections_are_not_kept_in_memory(venue, client, follow, monkeypatch):
    monkeypatch.setattr(handover, "_SHORTEST_OVERLAP", 0)
    await follow(client("usdm").user_events, idle_timeout=0.1)
    await venue.socket(6)
    gc.collect()
    assert sum(type(one) is Splice for one in gc.get_objects()) <= 3


@pytest.mark.both_sockets
async def test_a_connection_that_sends_is_not_blamed_for_a_late_pong(client, follow, monkeypatch):
    async def stop_reading(peer):
        await acknowledge(peer)
        peer.connection.transport.pause_reading()
        peers.append(peer)
        await over.wait()
        peer.connection.transport.abort()

    over, peers, timers = asyncio.Event(), [], []
    monkeypatch.setattr(Connection, "_set_timer", lambda _, seconds, then: timers.append(then))
    async with scripted_streams(stop_reading) as env:
        reader = await follow(client(env=env).streams.trade, "BTCUSDT")
        try:
            timers.pop()()  # it pings
            for number in range(3):
                await send_trades(peers[0], [number])
                assert ((await reader.get()).trade_id, reader.gaps) == (number, [])
                timers.pop()()  # the pong is overdue
            timers.pop()()
            assert "keepalive" in (await reader.wait_for_gaps()).detail
        finally:
            over.set()
            await reader.close()


@pytest.mark.both_sockets
async def test_a_loop_that_is_blocked_past_the_pongs_deadline_keeps_its_connection(
    venue, client, follow, monkeypatch, quick_pings
):
    answers, ping = [], Connection.answers_ping

    def ping_and_block(connection):
        answers.append(ping(connection))
        if len(answers) == 1:
            time.sleep(1.2)
            select.select([connection._transport.get_extra_info("socket")], [], [], 30)
        return answers[-1]

    monkeypatch.setattr(Connection, "answers_ping", ping_and_block)
    await follow(client().streams.trade, "BTCUSDT", idle_timeout=math.inf)
    await eventually(lambda: len(answers) > 1)
    assert (answers[0].result(), len(venue.sockets)) == (True, 1)
