"""Lost connections and planned rollovers of market streams."""

import asyncio
from datetime import UTC, datetime

import pytest

from binancekit import Gap, Limiter, QueueOverflowError, RegionError
from binancekit_runtime.streams.arrivals.inbox import Inbox
from binancekit_sandbox import Fault
from runtime.streams.reading import (
    TRADES,
    acknowledge,
    control_messages,
    end_lead,
    scripted_streams,
    send_trades,
    sync_and_async,
    trade,
)
from trading import eventually


@sync_and_async
async def test_a_drop_is_reported_between_the_frames_around_it(sandbox, client, follow, flavour):
    streams = client().streams
    reader = await follow(streams.trade, "BTCUSDT", "ETHUSDT")
    witness = await follow(streams.trade, "BTCUSDT")
    sandbox.publish("spot", TRADES, trade(1))
    await witness.get()
    dropped_at = datetime.now(UTC)
    sandbox.drop_connections()
    await eventually(lambda: [one.status for one in control_messages(sandbox)] == [200, 200])
    sandbox.publish("spot", TRADES, trade(3))

    assert ((await reader.get()).trade_id, reader.gaps) == (1, [])
    assert (await reader.get()).trade_id == 3
    gap = reader.gaps[-1]
    assert (gap.reason, gap.streams, gap.lost) == ("disconnected", (TRADES, "ethusdt@trade"), None)
    assert gap.start <= dropped_at <= gap.end


async def test_a_gap_is_logged_by_default(sandbox, client, follow, caplog):
    reader = await follow(client().streams.trade, "BTCUSDT", on_gap=None)
    sandbox.drop_connections()
    sandbox.publish_numbered("spot", TRADES, 1)
    await reader.get()
    assert caplog.records[-1].levelname == "WARNING"
    assert f"Data may be missing ({TRADES})" in caplog.text


@pytest.mark.both_sockets
async def test_ws_1_a_half_open_socket_is_noticed(sandbox, client, follow, quick_pings):
    reader = await follow(client().streams.trade, "BTCUSDT")
    sandbox.stall_connections()
    stalled_at = datetime.now(UTC)
    gap = await reader.recover()
    assert (gap.reason, gap.start <= stalled_at) == ("disconnected", True)
    assert "keepalive ping timeout" in gap.detail
    sandbox.publish("spot", TRADES, trade(1))
    assert (await reader.get()).trade_id == 1


async def test_a_long_outage_is_reported_while_it_lasts_and_backs_off(
    sandbox, client, follow, monkeypatch
):
    monkeypatch.undo()  # the outage is told after its usual time
    reader = await follow(client().streams.trade, "BTCUSDT")
    sandbox.inject(Fault.bad_gateway(), "connect", times=None)
    sandbox.drop_connections()
    ongoing = await reader.wait_for_gaps()
    sandbox.clear_faults()
    over = await reader.wait_for_gaps(2)
    assert (ongoing.end, ongoing.start) == (None, over.start)
    assert over.end > over.start
    assert len(sandbox.handshakes) <= 8


async def test_reconnects_keep_to_the_attempt_limit(sandbox, client, follow):
    limiter = Limiter(limits={"spot": {"stream_connections": 2}})
    reader = await follow(client(limiter=limiter).streams.trade, "BTCUSDT")
    window = sandbox.now() // 300_000
    sandbox.drop_connections()
    await reader.recover()
    sandbox.drop_connections()
    await asyncio.sleep(0.5)
    assert len(sandbox.handshakes) == 2 or abs(sandbox.now() - window * 300_000 - 150_000) > 145_000


async def test_a_lasting_refusal_ends_the_stream_loudly(sandbox, client, follow):
    reader = await follow(client().streams.trade, "BTCUSDT")
    sandbox.publish("spot", TRADES, trade(1))
    assert (await reader.get()).trade_id == 1
    sandbox.inject(Fault.restricted_region(), "connect", times=None)
    sandbox.drop_connections()
    for _ in range(2):
        with pytest.raises(RegionError):
            await reader.get()


async def test_ban_3_control_messages_are_batched_and_paced(sandbox, client, follow):
    streams = client().streams
    readers = await asyncio.gather(*(follow(streams.trade, f"C{n}USDT") for n in range(100)))
    for number in range(5):
        await follow(streams.agg_trade, f"C{number}USDT")
    assert [len(request.params) for request in control_messages(sandbox)] == [100, 1, 1, 1, 1, 1]

    sandbox.drop_connections()
    for number, reader in enumerate(readers):
        assert (await reader.recover()).streams == (f"c{number}usdt@trade",)
    assert [len(request.params) for request in control_messages(sandbox)[6:]] == [105]
    assert sandbox.disconnects == []


@sync_and_async
async def test_ws_3_rollovers_in_traffic_lose_and_repeat_nothing(sandbox, client, follow, flavour):
    reader = await follow(client(max_connection_age=0.15).streams.trade, "BTCUSDT")
    publishing = sandbox.publish_numbered("spot", TRADES, 100_000, rate=200)
    events = await reader.until(lambda _: len(sandbox.handshakes) >= 4)
    publishing.cancel()
    assert [event.trade_id for event in events] == list(range(1, len(events) + 1))
    assert (reader.gaps, sandbox.disconnects) == ([], [])


async def test_ws_3_server_shutdown_moves_a_quiet_stream_without_a_gap(sandbox, client, follow):
    streams = client().streams
    reader = await follow(streams.trade, "BTCUSDT")
    old = reader.wire
    sandbox.announce_shutdown()
    await eventually(lambda: len(control_messages(sandbox)) == 2)
    newcomer = await follow(streams.trade, "ETHUSDT")
    await end_lead(old)
    await eventually(lambda: sandbox.connections() == 1)
    sandbox.tick()
    assert ((await reader.get()).symbol, (await newcomer.get()).symbol) == ("BTCUSDT", "ETHUSDT")
    assert (reader.gaps, newcomer.gaps, len(sandbox.handshakes)) == ([], [], 2)


async def test_ws_3_a_failed_rollover_keeps_the_old_connection(sandbox, client, follow):
    reader = await follow(client().streams.trade, "BTCUSDT")
    sandbox.inject(Fault.drop(), "SUBSCRIBE", when="after")
    publishing = sandbox.publish_numbered("spot", TRADES, 100_000, rate=200)
    sandbox.announce_shutdown()
    events = await reader.until(
        lambda _: len(control_messages(sandbox)) == 3 and sandbox.connections() == 1
    )
    events += await reader.take(20)
    publishing.cancel()
    assert [event.trade_id for event in events] == list(range(1, len(events) + 1))
    assert reader.gaps == []


@pytest.mark.parametrize(
    ("late_on_old", "first_on_new", "expected", "gaps"),
    [
        ([3, 4, 5], 5, [1, 2, 3, 4, 5, 6, 7], []),
        ([], 2, [1, 2, 3, 4, 5, 6, 7], []),
        ([3], 5, [1, 2, 3, 5, 6, 7], ["disconnected"]),
    ],
    ids=["the old one lags", "the new one lags", "the old one ends too soon"],
)
async def test_ws_3_servers_out_of_step(client, follow, late_on_old, first_on_new, expected, gaps):
    connected, new_has_sent = asyncio.Event(), asyncio.Event()

    async def old(peer):
        await acknowledge(peer)
        await peer.send(stream="!serverShutdown", data={"e": "serverShutdown", "E": 1})
        await connected.wait()
        await send_trades(peer, [1, 2])
        await new_has_sent.wait()
        await asyncio.sleep(0.2)
        await send_trades(peer, late_on_old)
        await peer.connection.close()

    async def new(peer):
        connected.set()
        await acknowledge(peer)
        await send_trades(peer, range(first_on_new, 8))
        new_has_sent.set()

    async with scripted_streams(old, new) as env:
        reader = await follow(client("spot", env=env).streams.trade, "BTCUSDT")
        events = await reader.until(lambda event: event.trade_id == 7)
        assert [event.trade_id for event in events] == expected
        assert [gap.reason for gap in reader.gaps] == gaps


@pytest.mark.parametrize("first", ["old", "new"])
@pytest.mark.parametrize("sent_by_new", [[2, 3], [1, 2, 3]])
async def test_ws_3_a_late_frame_on_a_quiet_stream_is_passed_on(client, follow, first, sent_by_new):
    peers, connected = {}, asyncio.Event()

    async def old(peer):
        peers["old"] = peer
        await acknowledge(peer)
        await peer.send(stream="!serverShutdown", data={"e": "serverShutdown", "E": 1})

    async def new(peer):
        peers["new"] = peer
        await acknowledge(peer)
        connected.set()
        await acknowledge(peer)

    async with scripted_streams(old, new) as env:
        streams = client(env=env).streams
        reader = await follow(streams.trade, "BTCUSDT")
        await connected.wait()
        await asyncio.sleep(0.1)
        await follow(streams.trade, "ETHUSDT")  # a newcomer does not wait for the switch
        for name in sorted(peers, key=first.__ne__):
            await send_trades(peers[name], sent_by_new if name == "new" else [1, 2])
            await (await peers[name].connection.ping())
        async with asyncio.timeout(30):
            await peers["old"].connection.wait_closed()
        await send_trades(peers["new"], [4])
        events = await reader.until(lambda event: event.trade_id == 4)
        assert [event.trade_id for event in events] == [1, 2, 3, 4]
        assert reader.gaps == []


async def test_leaving_closes_a_connection_that_is_kept_for_late_frames(sandbox, client, follow):
    streams = client(timeout=60).streams
    reader = await follow(streams.trade, "BTCUSDT")
    sandbox.announce_shutdown()
    await eventually(lambda: len(control_messages(sandbox)) == 2)
    await asyncio.sleep(0.1)
    newcomer = await follow(streams.trade, "ETHUSDT")
    assert sandbox.connections() == 2
    await reader.close()
    await newcomer.close()
    await eventually(lambda: sandbox.connections() == 0)


async def test_ws_3_a_long_lead_does_not_overflow_a_reader_who_keeps_up(
    client, follow, monkeypatch
):
    monkeypatch.setattr("binancekit_runtime.streams.subscription.TURN_SECONDS", 60)
    new_has_sent = asyncio.Event()

    async def old(peer):
        await acknowledge(peer)
        await peer.send(stream="!serverShutdown", data={"e": "serverShutdown", "E": 1})
        await new_has_sent.wait()
        await send_trades(peer, [1])

    async def new(peer):
        await acknowledge(peer)
        await send_trades(peer, range(1, 3001))
        await (await peer.connection.ping())
        new_has_sent.set()

    async with scripted_streams(old, new) as env:
        reader = await follow(client(env=env).streams.trade, "BTCUSDT", max_queue=500)
        events = await reader.until(lambda event: event.trade_id == 3000)
        assert (len(events), reader.gaps) == (3000, [])


async def test_ws_3_a_newcomer_to_a_stream_that_only_the_old_one_has_is_told(
    client, follow, monkeypatch
):
    monkeypatch.setattr("binancekit_runtime.streams.connections.handover._LONGEST_LAG", 1)
    connected, left, overlapping = asyncio.Event(), asyncio.Event(), asyncio.Event()

    async def old(peer):
        await acknowledge(peer)
        await acknowledge(peer)
        await peer.send(stream="!serverShutdown", data={"e": "serverShutdown", "E": 1})
        await overlapping.wait()
        await asyncio.sleep(0.2)
        await send_trades(peer, [1])

    async def new(peer):
        request = await peer.take()
        connected.set()
        await left.wait()
        await peer.send(result=None, id=request["id"])
        await acknowledge(peer)  # the UNSUBSCRIBE
        overlapping.set()
        await acknowledge(peer)
        await send_trades(peer, [9])

    async with scripted_streams(old, new) as env:
        streams = client(env=env).streams
        await follow(streams.trade, "ETHUSDT")
        leaver = await follow(streams.trade, "BTCUSDT")
        await connected.wait()
        await leaver.close()
        left.set()
        await overlapping.wait()
        await asyncio.sleep(0.05)
        reader = await follow(streams.trade, "BTCUSDT")
        assert [event.trade_id for event in await reader.take(2)] == [1, 9]
        assert [gap.reason for gap in reader.gaps] == ["rollover"]


async def test_ws_3_connections_that_never_agree_are_a_gap(client, follow, monkeypatch):
    monkeypatch.setattr("binancekit_runtime.streams.connections.handover._LONGEST_LAG", 0.1)

    async def new(peer):
        await acknowledge(peer)
        await send_trades(peer, [5])

    async with scripted_streams(acknowledge, new) as env:
        reader = await follow(client(env=env, max_connection_age=0.1).streams.trade, "BTCUSDT")
        assert (await reader.get()).trade_id == 5
        assert [gap.reason for gap in reader.gaps] == ["rollover"]


async def test_one_failed_connection_ends_a_subscription_that_has_several(sandbox, client, follow):
    reader = await follow(client("usdm").streams.subscribe, TRADES, "btcusdt@aggTrade")
    sandbox.inject(Fault.restricted_region(), "connect")
    sandbox.drop_connections()
    await eventually(lambda: len(control_messages(sandbox)) == 3)
    await eventually(lambda: 451 in [one.status for one in sandbox.handshakes])
    with pytest.raises(RegionError):
        for _ in range(100):  # the other connection never lets the queue run empty
            sandbox.tick()
            sandbox.tick()
            await asyncio.sleep(0.01)
            await reader.get()


def test_a_gap_hides_a_listen_key_used_as_a_streams_name():
    key = "k" * 64
    gap = Gap(reason="expired", detail="", streams=(key,), start=datetime.now(UTC), end=None)
    assert key not in f"{gap} {gap!r}"


def test_gaps_past_the_bound_raise_rather_than_push_out_older_ones():
    """Held at the inbox, since real sockets would need minutes for this many drops."""
    inbox, taken = Inbox((TRADES,), max_queue=10), []
    for number in range(1500):
        inbox.note(number)
    with pytest.raises(QueueOverflowError, match="gaps went unread"):
        for _ in range(1500):
            taken.append(inbox.take())
    assert taken == list(range(1001))
