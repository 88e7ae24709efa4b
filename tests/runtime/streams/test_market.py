"""Subscribing: names, types, routes, sharing and refusals."""

import asyncio
import json
from decimal import Decimal
from typing import get_args, get_origin

import pytest
from msgspec import structs

import binancekit
from api.catalog import SPEC
from binancekit import (
    ApiError,
    Environment,
    InvalidRequestError,
    RateLimitError,
    TransportError,
    UnknownEvent,
    to_wire,
)
from binancekit.coinm import models as coinm
from binancekit.spot import models as spot
from binancekit_generator.render.source import result_type
from binancekit_sandbox import Fault
from runtime.streams.reading import (
    TRADES,
    acknowledge,
    control_messages,
    sandbox_with,
    scripted_streams,
    send_trades,
    sync_and_async,
    trade,
)
from scripted import proxy_server
from trading import SYMBOLS, eventually, every_product


@pytest.fixture(scope="module")
def spec():
    return SPEC


@sync_and_async
@every_product
@sandbox_with(stream_interval=0.05)
async def test_dec_4_every_method_yields_its_model(sandbox, client, follow, spec, product, flavour):
    described, connected = spec.products[product], client(product)
    models = __import__(f"binancekit.{product}", fromlist=["models"]).models

    async def check(stream):
        keywords = described.keywords(stream, stream.example)
        reader = await follow(getattr(connected.streams, stream.name), **keywords)
        event = await reader.get()
        expected = eval(result_type(stream.returns_for({})), {"models": models})
        if get_origin(expected) is list:
            event, expected = event[0], get_args(expected)[0]
        assert (type(event), reader.gaps) == (expected, []), stream.name

    await asyncio.gather(*map(check, described.on("stream")))
    assert len(described.on("stream")) >= 15
    assert sandbox.disconnects == []


@every_product
async def test_recorded_frames_decode_under_their_own_names(
    sandbox, client, follow, reference, product
):
    lines = (reference / "recorded/payloads.jsonl").read_text(encoding="utf-8").splitlines()
    rows = [row for row in map(json.loads, lines) if row["product"] == product]
    connected = client(product)
    known = {stream.wire for stream in connected._profile.streams.values()}
    rows = [row for row in rows if row.get("stream") and row["wire"] in known]
    reader = await follow(connected.streams.subscribe, *(row["stream"] for row in rows))
    for row in rows:
        sandbox.publish(product, row["stream"], row["body"])
        assert not isinstance(await reader.get(), UnknownEvent), row["stream"]
    assert rows


async def test_only_the_symbol_is_lower_cased(sandbox, client, follow):
    streams = client().streams
    await asyncio.gather(
        follow(streams.kline, "BTCUSDT", "币安人生USDT", "btcusdt", interval="1M"),
        follow(streams.kline_utc8, symbol="ETHUSDT", interval="1d"),
        follow(streams.depth, "BTCUSDT"),
        follow(streams.partial_depth, "BTCUSDT", levels=5, update_speed="100ms"),
        follow(streams.all_rolling_tickers, window_size="4h"),
        follow(streams.subscribe, "BNBUSDT@aggTrade"),
    )
    assert [request.params for request in control_messages(sandbox)] == [
        [
            "btcusdt@kline_1M",
            "币安人生usdt@kline_1M",
            "ethusdt@kline_1d@+08:00",
            "btcusdt@depth",
            "btcusdt@depth5@100ms",
            "!ticker_4h@arr",
            "bnbusdt@aggTrade",
        ]
    ]


async def test_partial_depths_are_told_apart_by_their_stream(sandbox, client, follow):
    reader = await follow(client().streams.partial_depth, "BTCUSDT", "币安人生USDT", levels=5)
    for symbol, top in (("币安人生USDT", 100), ("BTCUSDT", 50_000)):
        sandbox.update_book("spot", symbol)
        assert abs((await reader.get()).bids[0].price - top) < 1
        assert reader.subscription.last_stream == f"{symbol.lower()}@depth5"


@pytest.mark.parametrize(
    ("attempt", "complaint"),
    [
        (lambda s: s.trade(["BTCUSDT", "ETHUSDT"]), "symbol must be a str, not list"),
        (lambda s: s.trade("BTCUSDT", ""), "symbol is empty"),
        (lambda s: s.trade("BTCUSDT,ETHUSDT"), "an argument of its own"),
        (lambda s: s.trade("btcusdt@trade"), "go to subscribe"),
        (lambda s: s.trade("X" * 201), "longer than 200"),
        (lambda s: s.kline("BTCUSDT", interval="7m"), "interval must be one of"),
        (lambda s: s.partial_depth("BTCUSDT", levels=7), "levels must be one of 5, 10, 20"),
        (lambda s: s.trade("BTCUSDT", max_queue=0), "max_queue must be"),
        (lambda s: s.trade("BTCUSDT", on_gap=[]), "on_gap must be a function"),
        (lambda s: s.trade("BTCUSDT", on_gap=asyncio.sleep), "only on an async client"),
        (lambda s: s.subscribe("a@trade/b@trade"), "an argument of its own"),
        (lambda s: s.subscribe("btcusdt@novelty"), "give its route: public or market"),
        (lambda s: s.subscribe("btcusdt@novelty", route="../x"), "route must be"),
    ],
)
def test_bad_arguments_are_refused_before_connecting(attempt, complaint):
    client = binancekit.Usdm(env=Environment())
    with pytest.raises(InvalidRequestError, match=complaint):
        attempt(client.streams)


async def test_a_deprecated_stream_warns_at_the_callers_line(client):
    def retire_trades(profile):
        retired = structs.replace(profile.streams["trade"], deprecated="Use agg_trade.")
        return structs.replace(profile, streams={"trade": retired})

    streams = client(profile=retire_trades).streams
    with pytest.warns(DeprecationWarning, match="trade is deprecated. Use agg_trade.") as caught:
        streams.trade("BTCUSDT")
        streams.subscribe(TRADES)
    assert [warning.filename for warning in caught] == [__file__] * 2


async def test_api_3_each_route_has_its_connection(sandbox, client, follow):
    names = ["btcusdt@aggTrade", "btcusdt@bookTicker", "ethusdt@markPrice@1s"]
    reader = await follow(client("usdm").streams.subscribe, *names, idle_timeout=60)
    sandbox.tick()
    kinds = {type(event).__name__ for event in await reader.take(3)}
    assert kinds == {"AggTradeEvent", "BookTickerEvent", "MarkPriceEvent"}
    paths = sorted(handshake.wire for handshake in sandbox.handshakes)
    assert paths == ["/usdm/market/stream", "/usdm/public/stream"]


async def test_a_name_that_stands_for_two_streams_gets_either_shape(sandbox, client, follow):
    names = "btcusd@markPrice", "btcusd_perp@markPrice"
    reader = await follow(client("coinm").streams.subscribe, *names)
    sandbox.tick()
    of_pair, of_contract = await reader.take(2)
    assert type(of_pair) is list
    assert type(of_pair[0]) is type(of_contract) is coinm.MarkPriceEvent


async def test_a_stream_that_the_spec_lacks_comes_raw(sandbox, client, follow, caplog):
    reader = await follow(client().streams.subscribe, "btcusdt@novelty")
    sandbox.publish("spot", "btcusdt@novelty", {"e": "novelty", "x": [1, "2"]})
    event = await reader.get()
    assert (event.event_type, to_wire(event)) == ("novelty", {"e": "novelty", "x": [1, "2"]})
    assert "acknowledged and silent" in caplog.text


async def test_dec_10_a_trade_of_nothing_shows_its_type(sandbox, client, follow):
    reader = await follow(client("usdm").streams.trade, "BTCUSDT")
    sandbox.publish("usdm", TRADES, trade(1) | {"p": "0", "q": "0", "X": "NA"})
    event = await reader.get()
    assert (event.price, event.qty, event.trade_type) == (Decimal(0), Decimal(0), "NA")


JUNK = ["not json", b"\xff\xfe", "", "[]", "{}", '{"stream":7}', '{"stream":"who@ami","data":1}']
JUNK += ['{"code":2,"msg":"unasked"}', "[" * 100_000]


@sync_and_async
async def test_undecodable_frames_are_reported_and_the_stream_goes_on(
    sandbox, client, follow, flavour
):
    streams = client().streams
    typed, raw = await follow(streams.trade, "BTCUSDT"), await follow(streams.subscribe, TRADES)
    sandbox.publish("spot", TRADES, trade(1) | {"p": "dear"})
    for frame in JUNK:
        sandbox.publish_raw(frame)
    sandbox.publish("spot", TRADES, trade(2))

    assert (await typed.get()).trade_id == 2
    assert [gap.reason for gap in typed.gaps] == ["undecodable"] * (1 + len(JUNK))
    assert (typed.gaps[0].lost, typed.gaps[0].streams) == (1, (TRADES,))
    assert "$.p" in typed.gaps[0].detail
    *unknown, last = await raw.take(2 + len(JUNK))
    assert {type(event) for event in unknown} == {UnknownEvent}
    assert (unknown[0].data["p"], unknown[1].data, type(last)) == (
        "dear",
        "not json",
        spot.TradeEvent,
    )
    assert len(sandbox.handshakes) == 1


async def test_a_fragmented_frame_is_put_together(client, follow):
    async def script(peer):
        await acknowledge(peer)
        text = json.dumps({"stream": TRADES, "data": trade(1)})
        await peer.connection.send(["", text[:20], text[20:]])
        await peer.send(stream=TRADES, data=trade(2))

    async with scripted_streams(script) as env:
        reader = await follow(client(env=env).streams.trade, "BTCUSDT")
        assert [event.trade_id for event in await reader.take(2)] == [1, 2]


@sync_and_async
async def test_one_of_two_subscribers_leaves(sandbox, client, follow, flavour):
    streams = client().streams
    first = await follow(streams.trade, "BTCUSDT", "ETHUSDT")
    second = await follow(streams.trade, "BTCUSDT")
    sandbox.publish("spot", TRADES, trade(1))
    assert (await first.get()).trade_id == (await second.get()).trade_id == 1

    await first.close()
    sandbox.publish("spot", "ethusdt@trade", trade(9, "ETHUSDT"))
    await eventually(lambda: sandbox.subscribers("spot", "ethusdt@trade") == 0)
    sandbox.publish("spot", TRADES, trade(2))
    assert ((await second.get()).trade_id, second.gaps) == (2, [])
    assert (len(sandbox.handshakes), len(control_messages(sandbox))) == (1, 1)

    await second.close()
    await eventually(lambda: sandbox.connections() == 0)


async def test_a_newcomer_gets_no_frames_from_before_an_unsubscribe(client, follow):
    unsubscribing = asyncio.Event()

    async def script(peer):
        await acknowledge(peer)
        await acknowledge(peer)
        request = await peer.take()
        unsubscribing.set()
        await asyncio.sleep(0.1)
        await send_trades(peer, [1, 2])  # they were on their way
        await peer.send(result=None, id=request["id"])
        await acknowledge(peer)
        await send_trades(peer, [9, 10])

    async with scripted_streams(script) as env:
        streams = client(env=env).streams
        other = await follow(streams.trade, "ETHUSDT")
        await (await follow(streams.trade, "BTCUSDT")).close()
        await unsubscribing.wait()
        reader = await follow(streams.trade, "BTCUSDT")
        assert [event.trade_id for event in await reader.take(2)] == [9, 10]
        with pytest.raises(TimeoutError):
            await other.get(0)
        assert reader.gaps == other.gaps == []


async def test_ws_7_2500_streams_are_split_without_a_disconnect(sandbox, client, follow):
    symbols = [f"C{number}USDT" for number in range(2500)]
    reader = await follow(client().streams.trade, *symbols)
    for symbol in symbols[::100]:
        sandbox.publish("spot", f"{symbol.lower()}@trade", trade(1, symbol))
    assert {event.symbol for event in await reader.take(25)} == set(symbols[::100])
    assert sum(len(request.params) for request in control_messages(sandbox)) == 2500
    assert max(len(request.frame) for request in control_messages(sandbox)) <= 4096
    assert (len(sandbox.handshakes), sandbox.disconnects) == (3, [])


@sandbox_with(max_streams=2)
async def test_room_that_a_leaver_frees_is_used_only_after_unsubscribing(sandbox, client, follow):
    def two_streams(profile):
        socket = structs.replace(profile.stream_socket, max_streams=2)
        return structs.replace(profile, stream_socket=socket)

    streams = client("coinm", profile=two_streams).streams
    _, leaver = await asyncio.gather(follow(streams.trade, "A"), follow(streams.trade, "B"))
    await leaver.close()
    await follow(streams.trade, "C")
    assert (len(sandbox.handshakes), sandbox.disconnects) == (1, [])


@sync_and_async
@sandbox_with(max_streams=1)
async def test_ws_7_a_refusal_is_raised_on_entering(sandbox, client, follow, flavour):
    with pytest.raises(ApiError) as caught:
        await follow(client().streams.trade, "BTCUSDT", "ETHUSDT")
    assert (caught.value.code, caught.value.message) == (4, "Too many subscriptions")
    await eventually(lambda: sandbox.connections() == 0)


@pytest.mark.parametrize("form", ["nested", "bare", "without an id"])
async def test_ws_7_a_refused_name_spares_the_others_of_its_batch(client, follow, form):
    async def script(peer):
        while message := await peer.take():
            error = {"code": 2, "msg": "Invalid request: invalid stream"}
            if "bad@trade" not in message["params"]:
                await peer.send(result=None, id=message["id"])
            elif form == "nested":
                await peer.send(error=error, id=message["id"])
            else:
                await peer.send(**error, **({"id": message["id"]} if form == "bare" else {}))

    async with scripted_streams(script) as env:
        streams = client("coinm", env=env).streams
        attempts = (follow(streams.trade, symbol) for symbol in ("GOOD", "BAD", "FINE"))
        outcomes = await asyncio.gather(*attempts, return_exceptions=True)
    assert [getattr(outcome, "code", "entered") for outcome in outcomes] == [
        "entered",
        2,
        "entered",
    ]


async def test_ws_7_no_acknowledgement_fails_the_newcomer_alone(sandbox, client, follow):
    streams = client().streams
    reader = await follow(streams.trade, "BTCUSDT")
    sandbox.inject(Fault.no_reply(), "SUBSCRIBE", times=None)
    streams._core.context.timeout = 0.2  # only now, since it is too short for a slow machine
    with pytest.raises(TransportError, match="SUBSCRIBE was not acknowledged"):
        await follow(streams.trade, "ETHUSDT")
    sandbox.publish("spot", TRADES, trade(1))
    assert (await reader.get()).trade_id == 1


async def test_a_second_try_does_not_pass_for_the_acknowledgement_of_the_first(
    sandbox, client, follow, monkeypatch
):
    monkeypatch.setattr("binancekit_runtime.streams.connections.line.backoff", lambda *_, **__: 60)
    streams = client().streams
    trades = (await follow(streams.trade, "BTCUSDT")).subscription
    sandbox.inject(Fault.no_reply(), "SUBSCRIBE", times=None)
    streams._core.context.timeout = 0.1
    for _ in range(2):
        with pytest.raises(TransportError, match="SUBSCRIBE was not acknowledged"):
            await trades.add("ETHUSDT")


async def test_entering_outlasts_a_hiccup_but_not_a_dead_host(sandbox, client, follow):
    sandbox.inject(Fault.bad_gateway(), "connect")
    sandbox.inject(Fault.drop(), "SUBSCRIBE")
    await follow(client().streams.trade, "BTCUSDT")
    sandbox.inject(Fault.drop(), "connect", times=None)
    with pytest.raises(TransportError, match="could not be opened"):
        await follow(client().streams.trade, "BTCUSDT")


@every_product
async def test_a_ban_stops_further_handshakes(sandbox, client, follow, product):
    streams = client(product).streams
    sandbox.inject(Fault.banned(), "connect")
    for _ in range(2):
        with pytest.raises(RateLimitError):
            await follow(streams.agg_trade, SYMBOLS[product])
    assert len(sandbox.handshakes) == 1


@sync_and_async
async def test_env_1_every_stream_takes_the_proxy(sandbox, client, follow, flavour):
    async with proxy_server() as (proxy, first_lines):
        connected = client(proxy=proxy)
        trades = await follow(connected.streams.trade, "BTCUSDT")
        events = await follow(connected.user_events)
        sandbox.publish("spot", TRADES, trade(1))
        sandbox.publish_user_event("spot", "balanceUpdate")
        assert (await trades.get()).trade_id == 1
        assert type(await events.get()) is spot.BalanceUpdate
        assert first_lines == [f"CONNECT 127.0.0.1:{sandbox.port}"] * 2
        await asyncio.gather(trades.close(), events.close())
