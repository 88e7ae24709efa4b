"""A rollover matches events by their identity, not by their bytes or their order."""

import asyncio
import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec import Raw, structs

from binancekit import Gap, to_wire
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.arrivals.topic import Topic
from binancekit_runtime.streams.connections import handover
from binancekit_runtime.streams.connections.splice import Splice
from runtime.streams.reading import (
    TRADES,
    acknowledge,
    end_lead,
    scripted_streams,
    send_trades,
    trade,
)
from trading import eventually

END = {"e": "end"}


def fill(number, sent=1):
    order = {"s": "BTCUSDT", "i": 7, "x": "TRADE", "t": number}
    return {"e": "ORDER_TRADE_UPDATE", "E": sent, "T": number, "o": order}


def balance(number, sent=1):
    return {"e": "ACCOUNT_UPDATE", "E": sent, "T": number, "a": {"m": "ORDER", "B": []}}


def without_identities(profile):
    """What a client that was generated before there were any tells the runtime."""
    streams = {name: structs.replace(one, identity=()) for name, one in profile.streams.items()}
    user_stream = profile.user_stream and structs.replace(profile.user_stream, identities={})
    return structs.replace(profile, streams=streams, user_stream=user_stream)


@pytest.fixture
def roll_over(venue, client, follow, monkeypatch):
    """What a reader of user events gets, as the type and time of each, or a gap's reason."""

    async def run(on_old, on_new, **options):
        reader = await follow(client("usdm", **options).user_events)
        old, wire = await venue.socket(0), reader.wire
        wire.leave()
        new = await venue.socket(1)
        for socket, events in ((new, on_new), (old, on_old)):
            socket.send(None, *events)
            await socket.heard()
        await end_lead(wire)
        monkeypatch.setattr(handover, "_LONGEST_LAG", 0)
        monkeypatch.setattr(handover, "_SHORTEST_OVERLAP", 0)
        await eventually(lambda: not old.is_open)
        new.send(None, END)
        events = (await reader.until(lambda event: event.event_type == "end"))[:-1]
        return [e.reason if type(e) is Gap else (e.event_type[0], time_of(e)) for e in events]

    return run


def time_of(event):
    wire = to_wire(event)
    return wire.get("T", wire["E"])


@pytest.mark.parametrize("profile", [None, without_identities], ids=["identities", "bytes"])
async def test_types_in_another_order_come_once_each(roll_over, profile):
    on_old = [balance(1), fill(1), balance(2)]
    on_new = [fill(1), fill(2), balance(1), balance(2), fill(3)]
    events = await roll_over(on_old, on_new, profile=profile)
    assert events == [("A", 1), ("O", 1), ("A", 2), ("O", 2), ("O", 3)]


async def test_another_sending_time_and_key_order_are_the_same_event(roll_over):
    respelt = fill(2, sent=9) | {"o": dict(reversed(fill(2)["o"].items()))}
    events = await roll_over([fill(1), fill(2)], [respelt, fill(3, sent=9)])
    assert events == [("O", 1), ("O", 2), ("O", 3)]


async def test_without_an_identity_another_sending_time_is_a_gap(roll_over):
    on_old, on_new = [fill(1)], [fill(1, sent=9)]
    events = await roll_over(on_old, on_new, profile=without_identities)
    assert events == [("O", 1), "rollover", ("O", 1)]


@pytest.mark.parametrize(
    ("sent", "expected"), [(1, [("M", 1)]), (9, [("M", 1), "rollover", ("M", 9)])]
)
async def test_a_margin_call_that_comes_back_is_no_repeat(roll_over, sent, expected):
    def call(sent):
        return {"e": "MARGIN_CALL", "E": sent, "cw": "3.1", "p": []}

    assert await roll_over([call(1)], [call(sent)]) == expected


async def test_a_type_that_only_the_new_one_carried_is_kept_and_doubted(roll_over):
    events = await roll_over([balance(1)], [fill(2), balance(1)])
    assert events == [("A", 1), "rollover", ("O", 2)]


async def test_a_successor_that_lags_and_stamps_anew_repeats_no_trade(venue, client, follow):
    reader = await follow(client().streams.trade, "BTCUSDT")
    old = await venue.socket(0)
    old.send(TRADES, trade(1), trade(2))
    old.announce_shutdown()
    new = await venue.socket(1, TRADES)
    old.send(TRADES, trade(3), trade(4))
    new.send(TRADES, *(trade(number) | {"E": 99} for number in (2, 3)))
    await eventually(lambda: not old.is_open)
    new.send(TRADES, *(trade(number) | {"E": 99} for number in (4, 5)))
    assert [event.trade_id for event in await reader.take(5)] == [1, 2, 3, 4, 5]
    assert reader.gaps == []


async def test_a_repeat_that_is_read_late_is_still_no_news(venue, client, follow, monkeypatch):
    """As when the loop is blocked just after a rollover, for longer than any lag."""
    reader = await follow(client().streams.trade, "BTCUSDT")
    old, wire = await venue.socket(0), reader.wire
    old.announce_shutdown()
    new = await venue.socket(1, TRADES)
    old.send(TRADES, *map(trade, (1, 2, 3)))
    await reader.take(3)
    monkeypatch.setattr(handover, "_SHORTEST_OVERLAP", 60)
    monkeypatch.setattr(handover, "_LONGEST_LAG", 0)
    await end_lead(wire)
    new.send(TRADES, trade(1))
    await eventually(lambda: not old.is_open)
    new.send(TRADES, *map(trade, (2, 3, 4)))
    assert ((await reader.get()).trade_id, reader.gaps) == (4, [])


async def test_a_connection_is_not_cut_off_while_its_backlog_still_comes(client, follow):
    async def behind(peer):
        await acknowledge(peer)
        peer.connection.transport.pause_reading()  # a pong would wait its turn too
        await peer.send(stream="!serverShutdown", data={"e": "serverShutdown", "E": 1})
        await is_ahead.wait()
        await send_trades(peer, [0])
        await is_overdue.wait()
        for number in range(1, 25):
            await asyncio.sleep(0.01)
            await send_trades(peer, [number])
        peer.connection.transport.resume_reading()
        await peer.connection.wait_closed()

    async def ahead(peer):
        await acknowledge(peer)
        await send_trades(peer, [24, 25])
        await (await peer.connection.ping())
        is_ahead.set()
        await peer.connection.wait_closed()

    is_ahead, is_overdue = asyncio.Event(), asyncio.Event()
    async with scripted_streams(behind, ahead) as env:
        reader = await follow(client(env=env, timeout=60).streams.trade, "BTCUSDT")
        events = await reader.take(1)
        for _, held in reader.wire.on_frame.__self__.held.values():
            held.arrived_at -= 2 * handover._LONGEST_LAG
        is_overdue.set()
        events += await reader.until(lambda event: event.trade_id == 25)
        await reader.close()
    assert ([event.trade_id for event in events], reader.gaps) == (list(range(26)), [])


@pytest.mark.parametrize("prices", ["1213", "1111"], ids=["comes back", "stands still"])
async def test_each_beat_comes_once_whatever_its_price(venue, client, follow, prices):
    def beat(number, late=0):
        values = dict.fromkeys("piPr", prices[number])
        return {"e": "markPriceUpdate", "E": 1000 + number * 1000 + late, "s": "A", "T": 0} | values

    marks = "a@markPrice@1s"
    reader = await follow(client("usdm").streams.subscribe, marks, idle_timeout=math.inf)
    old = await venue.socket(0)
    old.send(marks, beat(0))
    events = await reader.take(1)
    reader.wire.leave()
    new = await venue.socket(1, marks)
    old.send(marks, beat(1))
    events += await reader.take(1)
    new.send(marks, beat(1, late=7))
    await eventually(lambda: not old.is_open)
    new.send(marks, beat(2, late=7), beat(3, late=7))
    events += await reader.until(lambda event: event.event_time > 4000)
    assert ([event.event_time for event in events], reader.gaps) == ([1000, 2000, 3007, 4007], [])


def frame(kind, number, sent):
    return Frame("s", Raw(json.dumps({"e": kind, "n": number, "E": sent}).encode()))


def new_splice(passed, recent=()):
    topic = Topic(kinds=dict.fromkeys("ab", Topic(identity=("n",))))
    return Splice(topic.identify, passed.append, passed.append, {"s"}, recent)


def shuffle_together(data, queues):
    """Each queue keeps its own order."""
    while keys := [key for key, queue in queues.items() if queue]:
        key = data.draw(st.sampled_from(keys))
        yield key, queues[key].pop(0)


@given(st.data())
def test_no_event_is_repeated_or_dropped_and_every_hole_is_doubted(data):
    """Of each type, the old connection has events up to some point, the new one from some point."""
    point, earlier, queues, later, has_hole = st.integers(0, 6), [], {}, [], {}
    for kind in "ab":
        old_from, old_to = sorted(data.draw(st.tuples(point, point)))
        new_from, new_to = sorted(data.draw(st.tuples(point, point)))
        earlier += [frame(kind, n, 1) for n in range(old_from)]
        queues["old", kind] = [frame(kind, n, 1) for n in range(old_from, old_to)]
        queues["new", kind] = [frame(kind, n, 2) for n in range(new_from, new_to)]
        later += [frame(kind, n, 2) for n in range(new_to, 7)]
        has_hole[kind] = range(old_to, new_from), new_from < new_to
    passed = earlier[:]
    splice = new_splice(passed, earlier)
    for (side, _), one in shuffle_together(data, queues):
        (splice.from_old if side == "old" else splice.from_new)(one)
    assert splice.doubtful or not any(hole and is_shown for hole, is_shown in has_hole.values())
    splice.finish()
    for one in later:
        splice.release(data.draw(st.integers(0, 2)))
        splice.from_new(one)
    assert not splice.release(20)

    events = [json.loads(bytes(one.data)) for one in passed]
    for kind, (hole, _) in has_hole.items():
        assert [e["n"] for e in events if e["e"] == kind] == [n for n in range(7) if n not in hole]


def test_an_identity_that_recurs_matches_only_by_its_bytes():
    passed = []
    splice = new_splice(passed, [frame("a", 1, sent) for sent in (1, 2)])
    splice.from_new(frame("a", 1, 3))
    assert (splice.doubtful, splice.joined) == ({"s"}, set())
    splice.from_old(frame("a", 1, 3))
    assert (splice.doubtful, splice.joined, len(passed)) == (set(), {"s"}, 1)
