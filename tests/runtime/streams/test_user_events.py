"""An account's events, by subscription on spot and by listen key on futures."""

import asyncio
import hmac
import json
import logging
from datetime import UTC, datetime
from importlib import import_module
from itertools import count

import pytest
from msgspec import structs

import binancekit
from binancekit import (
    ApiError,
    AuthError,
    BinanceError,
    Credentials,
    Environment,
    Gap,
    InvalidRequestError,
    QueueOverflowError,
    UnknownEvent,
    to_wire,
)
from binancekit.usdm import models as usdm
from binancekit_sandbox import Fault
from runtime.streams.reading import call, end_lead, sync_and_async
from scripted import http_reply, http_server
from trading import eventually, every_product, limit_order, seen

both_kinds = pytest.mark.parametrize("product", ["spot", "usdm"])


def publish(sandbox, product, number):
    sandbox.publish_user_event(product, {"e": "numbered", "n": number})


def is_over(event):
    return isinstance(event, Gap) and event.end is not None


def renewing_often(profile):
    return structs.replace(profile, user_stream=structs.replace(profile.user_stream, valid_for=0.4))


@sync_and_async
@every_product
async def test_an_order_is_followed_to_its_fill(sandbox, client, follow, product, flavour):
    connected, models = client(product), import_module(f"binancekit.{product}.models")
    reader = await follow(connected.user_events)
    order = await call(connected.rest.place_order, **limit_order(product))
    sandbox.fill(product, order.order_id)
    publish(sandbox, product, 1)
    events = await reader.until(lambda event: isinstance(event, UnknownEvent))
    updates = [getattr(e, "order", e) for e in events if isinstance(e, models.OrderUpdate)]
    assert [(update.order_id, update.status) for update in updates] == [
        (order.order_id, "NEW"),
        (order.order_id, "FILLED"),
    ]
    assert all(isinstance(event, models.UserEvent) for event in events)


@every_product
async def test_every_event_of_the_spec_gets_its_model(sandbox, client, follow, product):
    connected = client(product)
    reader, facts = await follow(connected.user_events), connected._profile.user_stream
    for name in sorted(facts.events, key=lambda name: name == facts.ended_event):
        sandbox.publish_user_event(product, name)
        event = await reader.get()
        assert (type(event), event.event_type) == (facts.events[name], name)


async def test_a_filter_is_signed_as_documented_and_outlasts_a_reconnection(
    sandbox, client, follow
):
    wanted = {"execution_types": ["TRADE"], "symbols": ["BTCUSDT"], "assets": ["BTC"]}
    reader = await follow(client("spot").user_events, filter=wanted)
    sandbox.expire_user_stream("spot")
    await reader.until(is_over)
    for symbol, change in [("BTCUSDT", "NEW"), ("ETHUSDT", "TRADE"), ("BTCUSDT", "TRADE")]:
        sandbox.publish_user_event(
            "spot", {"e": "executionReport", "s": symbol, "x": change, "a": 7}
        )
    for asset in ("USDT", "BTC"):
        sandbox.publish_user_event("spot", {"e": "balanceUpdate", "a": asset})
    fill, deposit = await reader.take(2)
    assert (fill.symbol, fill.execution_type, deposit.asset) == ("BTCUSDT", "TRADE", "BTC")

    sent = [one.params for one in sandbox.requests if one.wire.endswith("subscribe.signature")][-1]
    text = f"apiKey={sandbox.api_key}&" + 'filter={"a":["BTC"],"s":["BTCUSDT"],"x":["TRADE"]}'
    text += "".join(f"&{name}={sent[name]}" for name in ("recvWindow", "timestamp") if name in sent)
    assert (
        sent["signature"] == hmac.new(sandbox.secret.encode(), text.encode(), "sha256").hexdigest()
    )


async def test_a_bad_filter_is_refused(sandbox, client, follow):
    connected = client("spot")
    for wanted, complaint in [
        ({}, "filter needs event_types or symbols or assets or execution_types"),
        ({"symbols": []}, "symbols is empty"),
        ({"symbols": "BTCUSDT"}, "symbols must be a list"),
        ({"s": ["BTCUSDT"]}, "has no key 's'"),
        ({"event_types": ["fills"]}, "must be one of executionReport"),
        (["BTCUSDT"], "must be a dict"),
    ]:
        with pytest.raises(InvalidRequestError, match=complaint):
            connected.user_events(filter=wanted)
    assert sandbox.requests == []
    for wanted, code in [({"symbols": ["NOSUCH"]}, -1121), ({"assets": ["NOSUCH"]}, -1108)]:
        with pytest.raises(ApiError) as raised:
            await follow(connected.user_events, filter=wanted)
        assert raised.value.code == code


async def test_api_2_spot_signs_on_a_link_that_survives_logout(sandbox, client, follow):
    key = Credentials(sandbox.ed25519_api_key, private_key=sandbox.ed25519_private_key)
    connected = client("spot", key)
    await connected.ws.logon()
    reader = await follow(connected.user_events)
    await connected.ws.logout()
    publish(sandbox, "spot", 1)
    assert (await reader.get()).data["n"] == 1
    assert [request.wire for request in sandbox.requests] == [
        "session.logon",
        "userDataStream.subscribe.signature",
        "session.logout",
    ]


@both_kinds
async def test_each_call_may_have_its_own_account(sandbox, client, follow, product):
    sandbox.add_key("other-key", secret="other-secret", account="other")
    connected, key = client(product), Credentials("other-key", secret="other-secret")
    main = await follow(connected.user_events)
    other = await follow(connected.user_events, credentials=key)
    sandbox.publish_user_event(product, {"e": "theirs"}, account="other")
    sandbox.publish_user_event(product, {"e": "ours"})
    assert ((await main.get()).event_type, (await other.get()).event_type) == ("ours", "theirs")


@both_kinds
async def test_a_missing_or_wrong_key_is_raised(client, follow, product):
    with pytest.raises(InvalidRequestError, match="user_events needs credentials"):
        getattr(binancekit, product.capitalize())(env=Environment()).user_events()
    with pytest.raises(AuthError):
        await follow(client(product, Credentials("no-such-key", secret="s")).user_events)


async def test_a_clock_that_is_off_does_not_stop_the_subscription(sandbox, client, follow):
    sandbox.move_clock(60)
    await follow(client().user_events)
    assert [one.code for one in seen(sandbox, "subscribe_user_events_signed")] == [-1021, None]


@sync_and_async
@both_kinds
async def test_ws_2_a_gap_comes_in_order_once_events_flow_again(
    sandbox, client, follow, product, flavour
):
    reader = await follow(client(product).user_events)
    publish(sandbox, product, 1)
    assert (await reader.get()).data["n"] == 1
    sandbox.drop_connections()
    gap = (await reader.until(is_over))[-1]
    publish(sandbox, product, 2)
    assert (await reader.get()).data["n"] == 2
    assert (gap.reason, reader.gaps[-1]) == ("disconnected", gap)


@both_kinds
async def test_ws_1_a_half_open_user_stream_is_noticed(
    sandbox, client, follow, product, quick_pings
):
    reader = await follow(client(product).user_events)
    sandbox.stall_connections()
    assert "ping timeout" in (await reader.until(is_over))[-1].detail


@both_kinds
async def test_ws_6_the_exchange_ends_the_stream(sandbox, client, follow, product):
    reader = await follow(client(product).user_events)
    sandbox.expire_user_stream(product)
    notice, *_, gap = await reader.until(is_over)
    assert notice.event_type in ("listenKeyExpired", "eventStreamTerminated")
    assert gap.reason == "expired"
    publish(sandbox, product, 1)
    assert (await reader.get()).data["n"] == 1


@pytest.mark.parametrize("found_by", ["-1125", "another key", "a rollover"])
async def test_ws_6_a_key_that_dies_silently_is_replaced(sandbox, client, follow, found_by):
    if found_by == "a rollover":
        connected = client("usdm", max_connection_age=0.3)
    else:
        connected = client("usdm", profile=renewing_often)
    reader = await follow(connected.user_events)
    sandbox.expire_user_stream("usdm", notify=False)
    died_at = datetime.now(UTC)
    if found_by == "another key":
        with binancekit.Usdm(
            Credentials(sandbox.api_key), env=Environment(**sandbox.urls("usdm"))
        ) as another_process:
            another_process.rest.create_listen_key()
    gap = (await reader.until(is_over))[-1]
    assert (gap.reason, gap.start <= died_at) == ("expired", True)
    publish(sandbox, "usdm", 1)
    assert (await reader.get()).data["n"] == 1
    codes = [request.code for request in seen(sandbox, "keep_alive_listen_key")]
    assert (-1125 in codes) == (found_by == "-1125")


async def test_the_key_is_renewed_through_failures_and_never_deleted(sandbox, client, follow):
    sandbox.inject(Fault.firewall(), "keep_alive_listen_key")
    sandbox.inject(Fault.raw(200, "{}"), "keep_alive_listen_key")
    connected = client("usdm", profile=renewing_often)
    reader, leaver = await follow(connected.user_events), await follow(connected.user_events)
    await leaver.close()
    await eventually(lambda: len(seen(sandbox, "keep_alive_listen_key")) >= 4)
    publish(sandbox, "usdm", 1)
    assert (await reader.get()).data["n"] == 1
    assert seen(sandbox, "delete_listen_key") == []
    assert [one.wire.split("/")[2:4] for one in sandbox.handshakes] == [["private", "ws"]] * 2


async def test_a_passing_refusal_does_not_end_the_stream(sandbox, client, follow):
    reader = await follow(client().user_events)
    sandbox.inject(Fault(400, -1021, "Too late."), "subscribe_user_events_signed", times=2)
    sandbox.drop_connections()
    assert (await reader.until(is_over))[-1].reason == "disconnected"


@both_kinds
async def test_a_revoked_key_ends_the_stream_loudly(sandbox, client, follow, product):
    reader = await follow(client(product, profile=renewing_often).user_events)
    sandbox.revoke_key(sandbox.api_key)
    if product == "spot":
        sandbox.drop_connections()
    with pytest.raises(AuthError):
        await reader.until(is_over)


@both_kinds
async def test_ws_3_rollovers_lose_and_repeat_no_user_event(sandbox, client, follow, product):
    reader = await follow(client(product, max_connection_age=0.15).user_events)
    for last in count(1):
        publish(sandbox, product, last)
        await asyncio.sleep(0.002)
        if len(sandbox.handshakes) >= 4 or last == 5000:
            break
    publish(sandbox, product, last + 1)
    events = await reader.take(last + 1)
    assert [to_wire(event).get("n") for event in events] == list(range(1, last + 2))
    assert len(sandbox.handshakes) >= 4


async def test_ws_3_server_shutdown_moves_spot_events_without_a_gap(sandbox, client, follow):
    reader = await follow(client().user_events)
    old = reader.wire
    sandbox.announce_shutdown()
    await eventually(lambda: sandbox.user_listeners("spot") == 2)
    for number in (1, 1, 2):
        publish(sandbox, "spot", number)
    await end_lead(old)
    await eventually(lambda: sandbox.connections() == 1)
    publish(sandbox, "spot", 3)
    assert [event.data["n"] for event in await reader.take(4)] == [1, 1, 2, 3]


@sync_and_async
async def test_ws_4_user_events_raise_rather_than_drop(sandbox, client, follow, flavour):
    reader = await follow(client().user_events, max_queue=100)
    for number in range(101):
        publish(sandbox, "spot", number)
    await eventually(lambda: reader.subscription._inbox._error)
    assert (await reader.get()).data["n"] == 0
    publish(sandbox, "spot", 101)
    assert [event.data["n"] for event in await reader.take(99)] == list(range(1, 100))
    with pytest.raises(QueueOverflowError, match="max_queue=100") as caught:
        await reader.get()
    assert isinstance(caught.value, BinanceError)


async def test_a_gap_is_not_lost_to_a_cancelled_on_gap(sandbox, client, follow):
    calls = []

    async def on_gap(gap):
        calls.append(gap)
        await asyncio.sleep(20 if len(calls) == 1 else 0)

    reader = await follow(client().user_events, on_gap=on_gap)
    sandbox.drop_connections()
    reading = asyncio.create_task(reader.get())
    await eventually(lambda: calls)
    reading.cancel()
    await asyncio.wait([reading])
    assert await reader.get() is calls[0]


async def test_dec_6_new_values_decode_and_misfits_come_raw(sandbox, client, follow):
    reader = await follow(client("usdm").user_events)
    sandbox.publish_user_event("usdm", "ORDER_TRADE_UPDATE")
    frame = to_wire(await reader.get())
    liquidation = frame | {"o": frame["o"] | {"o": "LIQUIDATION", "X": "BRAND_NEW"}}
    misfit = frame | {"o": frame["o"] | {"q": "plenty"}}
    for event in (liquidation, misfit):
        sandbox.publish_user_event("usdm", event)
    decoded, raw = await reader.take(2)
    assert (decoded.order.type, decoded.order.status) == ("LIQUIDATION", "BRAND_NEW")
    assert (type(raw), raw.event_type, raw.data) == (UnknownEvent, "ORDER_TRADE_UPDATE", misfit)


@both_kinds
async def test_dec_6_frames_that_are_no_events_come_raw(sandbox, client, follow, product):
    reader = await follow(client(product).user_events)
    for frame in ("not json", "[1]", '{"e":7}'):
        sandbox.publish_raw(frame)
    assert [event.data for event in await reader.take(3)] == ["not json", [1], {"e": 7}]


async def test_dec_7_a_quoted_time(sandbox, client, follow):
    reader = await follow(client("usdm").user_events)
    sandbox.publish_user_event("usdm", {"e": "listenKeyExpired", "E": "17", "listenKey": "k"})
    notice, *_ = await reader.until(is_over)
    assert (type(notice), notice.event_time) == (usdm.ListenKeyExpired, 17)


async def test_the_listen_key_shows_nowhere(sandbox, client, follow, caplog):
    caplog.set_level(logging.DEBUG)
    connected = client("usdm")
    key = (await connected.rest.create_listen_key()).listen_key
    reader = await follow(connected.user_events, on_gap=None)
    sandbox.inject(Fault.raw(502, f"no way to /ws/{key}"), "connect")
    sandbox.publish_user_event("usdm", {"e": "novelty", "listenKey": key})
    sandbox.expire_user_stream("usdm")
    events = await reader.until(is_over)
    ours = [r.getMessage() for r in caplog.records if not r.name.startswith("aiohttp")]
    assert key not in f"{events!r} {events[-1]} {reader.subscription!r} {ours}"
    assert "no way to /ws/" in caplog.text


async def test_a_short_key_is_hidden_in_a_refusal_too(client, follow):
    def answer(head):
        if head.startswith("POST"):
            return http_reply(body=json.dumps({"listenKey": "shortkey123"}).encode())
        return http_reply(404, f"nothing at {head.split()[1]}".encode())

    async with http_server(answer) as (address, _):
        env = Environment(rest=f"http://{address}", streams=f"ws://{address}")
        with pytest.raises(binancekit.ApiError, match="nothing at /ws/<hidden>"):
            await follow(client("coinm", env=env).user_events)
