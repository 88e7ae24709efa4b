from decimal import Decimal
from itertools import pairwise
from urllib.parse import quote

import aiohttp
import pytest
from websockets import ConnectionClosed, InvalidStatus

from binancekit_sandbox import Sandbox
from sandbox.plain_client import BTC, Rest, Stream, Ws, eventually

TRADES = "btcusdt@aggTrade"


def test_subscribing_listing_and_leaving(sandbox):
    with (
        Stream(sandbox, "spot", "/ws") as raw,
        Stream(sandbox, "spot", f"/stream?streams={TRADES}") as combined,
    ):
        assert raw.ask("SUBSCRIBE", TRADES, "BTCUSDT@trade") == {"result": None, "id": 7}
        assert raw.ask("LIST_SUBSCRIPTIONS")["result"] == [TRADES, "BTCUSDT@trade"]
        sandbox.tick()
        (frame,) = raw.drain()
        assert (frame["e"], frame["s"]) == ("aggTrade", "BTCUSDT")
        assert combined.drain() == [{"stream": TRADES, "data": frame}]
        raw.ask("UNSUBSCRIBE", TRADES)
        combined.ask("SET_PROPERTY", "combined", False)
        sandbox.publish("spot", TRADES, {"mine": 1})
        assert (raw.drain(), combined.drain()) == ([], [{"mine": 1}])


@pytest.mark.parametrize(
    ("product", "path", "event_type"),
    [
        ("spot", "/ws/btcusdt@ticker_4h", "4hTicker"),
        ("options", "/market/ws/!index@arr", "indexPrice"),
    ],
)
def test_a_frame_has_the_event_type_that_the_spec_states(sandbox, product, path, event_type):
    with Stream(sandbox, product, path) as stream:
        stream.ask("LIST_SUBSCRIPTIONS")
        sandbox.tick()
        frame = stream.receive()
        assert (frame[0] if isinstance(frame, list) else frame)["e"] == event_type


def test_the_timer_and_a_name_that_is_not_ascii():
    with (
        Sandbox(stream_interval=0.01) as sandbox,
        Stream(sandbox, "spot", "/ws/" + quote("币安人生usdt@trade")) as stream,
    ):
        first, second = stream.receive(), stream.receive()
        assert (first["s"], second["t"]) == ("币安人生USDT", first["t"] + 1)
        sandbox.set_stream_interval(None)
        stream.drain()
        with pytest.raises(TimeoutError):
            stream.receive(0.05)


@pytest.mark.parametrize(
    ("route", "sent"), [("/public", "bookTicker"), ("/market", "aggTrade"), ("", "bookTicker")]
)
def test_the_wrong_route_acknowledges_and_sends_nothing(sandbox, route, sent):
    with Stream(sandbox, "usdm", f"{route}/ws") as stream:
        assert stream.ask("SUBSCRIBE", TRADES, "btcusdt@bookTicker")["result"] is None
        sandbox.tick()
        assert [frame["e"] for frame in stream.drain()] == [sent]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("{", 3),
        ('{"method":"SUBSCRIBE","params":["a"]}', 2),
        ('{"method":"SUBSCRIBE","params":["a"],"id":"text"}', 2),
        ('{"method":"SUBSCRIBE","params":"a","id":1}', 2),
        ('{"method":"subscribe","params":["a"],"id":1}', 2),
        ('{"method":"GET_PROPERTY","params":["a"],"id":1}', 0),
    ],
)
def test_refusals(sandbox, text, code):
    with Stream(sandbox, "coinm", "/ws") as stream:
        stream.connection.send(text)
        assert stream.receive()["error"]["code"] == code


def test_too_many_messages_or_streams_end_the_connection():
    names = [f"s{number}@trade" for number in range(1025)]
    with Sandbox() as sandbox:
        with (
            Stream(sandbox, "spot", "/ws") as stream,
            pytest.raises(ConnectionClosed, match="1008"),
        ):
            for _ in range(20):
                stream.ask("LIST_SUBSCRIPTIONS")
        assert len(sandbox.requests) >= 5
        with Stream(sandbox, "spot", "/stream?streams=" + "/".join(names[:-1])) as stream:
            assert stream.ask("SUBSCRIBE", names[0])["result"] is None
            assert stream.ask("SUBSCRIBE", names[-1])["error"]["code"] == 4
            with pytest.raises(ConnectionClosed):
                stream.receive()
        with pytest.raises(InvalidStatus):
            Stream(sandbox, "spot", "/stream?streams=" + "/".join(names))
    assert [one.reason for one in sandbox.disconnects] == ["too many messages", "too many streams"]


@pytest.mark.parametrize(
    ("pong", "reason"), [("echo", "lifetime"), ("empty", "pong deadline"), (None, "pong deadline")]
)
async def test_pings_need_their_payload_back(pong, reason):
    with Sandbox(ping_interval=0.02, pong_deadline=0.4, lifetime=0.7) as sandbox:
        async with (
            aiohttp.ClientSession() as http,
            http.ws_connect(sandbox.urls("spot")["ws"], autoping=False) as socket,
        ):
            async for ping in socket:
                if pong:
                    await socket.pong(ping.data if pong == "echo" else b"")
    assert sandbox.disconnects == [("spot", "ws", reason)]


def test_stalling_and_dropping(sandbox):
    with Stream(sandbox, "spot", f"/ws/{TRADES}") as stream, Ws(sandbox, "spot") as ws:
        assert stream.connection.ping().wait(10)
        assert sandbox.stall_connections("spot", "stream") == 1
        sandbox.tick()
        assert not stream.connection.ping().wait(0.1)
        with pytest.raises(TimeoutError):
            stream.receive(0)
        assert (ws.ok("ping"), sandbox.connections()) == ({}, 2)
        sandbox.drop_connections(transport="ws")
        with pytest.raises(ConnectionClosed, match="no close frame"):
            ws.receive()
    eventually(lambda: sandbox.connections() == sandbox.subscribers("spot", TRADES) == 0)


def test_server_shutdown_and_raw_frames(sandbox):
    with (
        Ws(sandbox, "spot") as ws,
        Stream(sandbox, "spot", "/ws") as raw,
        Stream(sandbox, "spot", "/stream") as combined,
        Stream(sandbox, "coinm", "/ws") as futures,
    ):
        assert sandbox.announce_shutdown() == 3
        assert ws.receive()["event"]["e"] == raw.receive()["e"] == "serverShutdown"
        assert combined.receive()["stream"] == "!serverShutdown"
        for frame in ("not JSON", b"\xff" * 70_000):
            sandbox.publish_raw(frame, "coinm")
            assert futures.connection.recv(10) == frame


def test_numbered_frames_wait_for_a_subscriber_and_arrive_in_order(sandbox):
    published = sandbox.publish_numbered("spot", "btcusdt@trade", 3000, start=5)
    with Stream(sandbox, "spot", "/stream?streams=btcusdt@trade") as stream:
        assert [stream.receive()["data"]["t"] for _ in range(3000)] == list(range(5, 3005))
    published.result(10)


def test_paced_frames_are_lost_without_a_subscriber(sandbox):
    sandbox.publish_numbered("usdm", TRADES, 50, rate=5000).result(10)
    with Stream(sandbox, "usdm", f"/market/ws/{TRADES}") as stream:
        sandbox.publish_numbered("usdm", TRADES, 2, start=51, rate=5000).result(10)
        assert [frame["a"] for frame in stream.drain()] == [51, 52]


def book_streams(sandbox, product):
    name, route = BTC[product].lower(), "/public" if product == "usdm" else ""
    return (
        Stream(sandbox, product, f"{route}/ws/{name}@{kind}")
        for kind in ("depth@100ms", "bookTicker")
    )


def follows(product, previous, update):
    return update["U"] == previous["u"] + 1 if product == "spot" else update["pu"] == previous["u"]


def test_a_snapshot_and_updates_give_the_book(sandbox, product):
    depth, tops = book_streams(sandbox, product)
    with depth, tops, Rest(sandbox, product) as rest:
        sandbox.tick()
        snapshot = rest.ok("get_order_book", symbol=BTC[product], limit=1000)
        for _ in range(50):
            sandbox.tick()
        sandbox.update_book(product, BTC[product], bids=[("50000", 7)])
        updates, tickers = depth.drain()[1:], tops.drain()[1:]
    last = snapshot["lastUpdateId"]
    assert updates[0]["U"] <= last + (product == "spot") <= updates[0]["u"]
    assert all(follows(product, *pair) for pair in pairwise(updates))
    bids, asks = ({Decimal(p): Decimal(q) for p, q in snapshot[side]} for side in ("bids", "asks"))
    for update, top in zip(updates, tickers, strict=True):
        for levels, changes in ((bids, update["b"]), (asks, update["a"])):
            levels.update((Decimal(price), Decimal(size)) for price, size in changes)
        bids, asks = ({p: q for p, q in levels.items() if q} for levels in (bids, asks))
        assert (top["u"], Decimal(top["b"]), Decimal(top["a"])) == (
            update["u"],
            max(bids),
            min(asks),
        )
    book = sandbox.order_book(product, BTC[product])
    assert (book.bids[0], book.last_update_id) == ((50000, 7), updates[-1]["u"])
    assert (dict(book.bids), dict(book.asks)) == (bids, asks)


def test_a_skipped_update_leaves_a_gap(sandbox, product):
    depth, tops = book_streams(sandbox, product)
    with depth, tops:
        sandbox.tick()
        sandbox.skip_book_update(product, BTC[product])
        sandbox.tick()
        assert not follows(product, *depth.drain())
