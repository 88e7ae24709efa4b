import enum
import json
import socket
from datetime import UTC, datetime, timedelta, timezone
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binancekit import (
    ApiError,
    AsyncSpot,
    Environment,
    InvalidRequestError,
    Limiter,
    Spot,
    Usdm,
)
from trading import both_transports, limit_order, market_order


@both_transports
@pytest.mark.parametrize(
    ("value", "digits"),
    [
        (0.00004252, "0.00004252"),
        (Decimal("1E-8"), "0.00000001"),
        (Decimal("1.50"), "1.50"),
        ("1e3", "1000"),
        (1e21, "1000000000000000000000"),
        (7, "7"),
        (0.1 + 0.2, "0.30000000000000004"),
        (Decimal("0.12345678901234567890123456789012"), "0.12345678901234567890123456789012"),
    ],
)
async def test_num_1_decimals_go_as_plain_digits(value, digits, transport, sandbox, connect):
    with pytest.raises(ApiError):
        await connect()[transport].place_order(**limit_order(symbol="NONE", price=value))
    assert sandbox.requests[0].params["price"] == digits


def test_any_number_arrives_with_its_value(sandbox):
    with Spot(env=Environment(**sandbox.urls("spot")), limiter=None) as client:

        @settings(max_examples=60)
        @given(st.floats(1e-30, 1e30) | st.decimals("1e-20", "1e20", places=20))
        def check(number):
            with pytest.raises(ApiError):
                client.rest.request("GET", "/nowhere", {"n": number})
            sent = sandbox.requests[-1].query.removeprefix("n=")
            assert set(sent) <= set("0123456789.")
            assert type(number)(sent) == number

        check()


@both_transports
@pytest.mark.parametrize(
    ("order", "complaint"),
    [
        (limit_order(symbol=None), "symbol is required"),
        (limit_order(symbol=""), "symbol is empty"),
        (limit_order(symbol=5), "symbol must be a str, not int"),
        (limit_order(symbol="A\r\nB"), "cannot be printed"),
        (limit_order(symbol="\ud800"), "cannot be printed"),
        (limit_order(side="buy"), "side must be one of BUY, SELL, not 'buy'"),
        (limit_order(price=float("nan")), "price must be a finite number"),
        (limit_order(price=Decimal("Infinity")), "price must be a finite number"),
        (limit_order(price="1,5"), "price must be a finite number"),
        (limit_order(price="１２"), "price must be a finite number"),
        (limit_order(price=Decimal("1e999999")), "more than 64 digits"),
        (limit_order(quantity=True), "quantity must be a Decimal, str, int or float, not bool"),
        (limit_order(strategy_id=1.5), "strategy_id must be an int"),
        (limit_order(strategy_type=5), "strategy_type must be at least 1000000"),
        (limit_order(price=None), "with type='LIMIT' needs price or peg_price_type"),
        (market_order(quantity=None), "needs quantity or quote_order_qty"),
        (limit_order(recv_window=60001), "recv_window must be at most 60000"),
        (limit_order(recv_window="1.2345"), "recv_window takes 3 decimals"),
        (limit_order(recv_window=0), "recv_window must be above 0"),
        (limit_order(credentials="key"), "needs credentials"),
    ],
    ids=range(20),
)
async def test_a_bad_argument_is_refused_before_sending(
    order, complaint, transport, sandbox, connect
):
    with pytest.raises(InvalidRequestError, match=complaint) as refusal:
        await connect()[transport].place_order(**order)
    assert isinstance(refusal.value, ValueError)
    assert sandbox.requests == sandbox.handshakes == []


@pytest.mark.parametrize(
    ("items", "complaint"),
    [
        ([], "is empty"),
        ([limit_order("usdm")] * 6, "at most 5 items, not 6"),
        ([limit_order("usdm"), limit_order("usdm", side="UP")], r"batch_orders\[1\]: side"),
        ([limit_order("usdm", timeInForce="GTC")], "no key 'timeInForce'"),
        ([limit_order("usdm", type="STOP")], "use place_algo_order"),
        (["BTCUSDT"], "must be a dict"),
        (limit_order("usdm"), "must be a list"),
    ],
    ids=range(7),
)
async def test_a_bad_batch_is_refused_whole(items, complaint, sandbox, connect):
    with pytest.raises(InvalidRequestError, match=complaint):
        await connect("usdm").rest.place_batch_orders(batch_orders=items)
    assert sandbox.requests == []


async def test_the_callers_batch_is_left_as_it_was(connect):
    items = [limit_order("usdm")]
    await connect("usdm").rest.place_batch_orders(batch_orders=items)
    assert items == [limit_order("usdm")]


async def test_times_are_milliseconds_or_aware_datetimes(sandbox, connect):
    rest, query = connect().rest, {"symbol": "BTCUSDT", "interval": "1M"}
    start = datetime(2026, 1, 1, 8, 0, 0, 1999, timezone(timedelta(hours=8)))
    await rest.get_klines(**query, start_time=start, end_time=1767225700000)
    assert sandbox.requests[0].query.endswith("1M&startTime=1767225600001&endTime=1767225700000")
    with pytest.raises(InvalidRequestError, match="naive datetime"):
        await rest.get_klines(**query, start_time=datetime(2026, 1, 1))
    with pytest.raises(InvalidRequestError, match="milliseconds as an int"):
        await rest.get_klines(**query, start_time=datetime.now(UTC).timestamp())


async def test_a_users_own_enum_goes_by_its_value(sandbox, connect):
    side = enum.Enum("Side", {"LONG": "BUY"}, type=str)
    await connect().rest.place_order(**limit_order(side=side.LONG))
    assert sandbox.orders("spot")[0].side == "BUY"


@both_transports
async def test_recv_window_is_the_calls_else_the_clients(transport, sandbox, connect):
    api = connect(recv_window=6000.346)[transport]
    await api.get_account()
    await api.get_account(recv_window=60000.0)
    await api.ping()
    windows = [request.params.get("recvWindow") for request in sandbox.requests]
    assert windows == ["6000.346", "60000" if transport == "rest" else 60000, None]


async def test_raw_requests_return_plain_json(sandbox, connect):
    client = connect()
    params = {"symbols": ["BTCUSDT"], "symbolStatus": None}
    [ticker] = await client.rest.request("get", "/api/v3/ticker/price", params)
    assert ticker["symbol"] == "BTCUSDT"
    order = {"symbol": "BTCUSDT", "side": "BUY", "type": "MARKET", "quantity": Decimal("1E-3")}
    assert (await client.ws.request("v3/order.place", order, "TRADE"))["status"] == "FILLED"
    frame = json.loads(sandbox.requests[-1].frame)
    assert (frame["method"], frame["params"]["quantity"]) == ("v3/order.place", "0.001")


@pytest.mark.parametrize(
    "arguments",
    [
        ("FETCH", "/a"),
        ("GET", "a"),
        ("GET", "//elsewhere/a"),
        ("GET", "/a?b=c"),
        ("GET", "/a/../b"),
        ("GET", "/a HTTP/1.1\r\n"),
        ("GET", "/a", {"signature": "x"}),
        ("GET", "/a", {"x": object()}),
        ("GET", "/a", ["x"]),
        ("GET", "/a", {}, "SIGNED"),
        ("GET", "/api/v3/depth", {"limit": "many"}),
    ],
    ids=range(11),
)
async def test_a_bad_raw_request_is_refused(arguments, sandbox, connect):
    with pytest.raises(InvalidRequestError, match="request: "):
        await connect().rest.request(*arguments)
    assert sandbox.requests == []


@pytest.mark.parametrize(
    ("build", "complaint"),
    [
        (lambda: Spot(env="prod"), "'live', 'testnet', 'demo'"),
        (lambda: Spot("key"), "credentials must be"),
        (lambda: Spot(timeout=0), "timeout"),
        (lambda: Spot(proxy="localhost:3128"), "proxy must be a URL"),
        (lambda: Spot(limiter=True), "limiter must be"),
        (lambda: Spot(http="aiohttp"), "only the async clients"),
        (lambda: AsyncSpot(http="curl"), "httpx"),
        (lambda: Usdm(recv_window=5000.5), "no decimals"),
        (lambda: Usdm(microseconds=True), "milliseconds only"),
        (lambda: Environment(rest="wss://127.0.0.1"), "rest must be a URL"),
        (lambda: Environment(rest="http://a:b@127.0.0.1"), "host and a path only"),
        (lambda: Spot(env=Environment(ws="ws://127.0.0.1:9")).rest.ping(), "no 'rest' URL"),
        (lambda: Limiter(headroom=2), "headroom"),
        (lambda: Limiter(limits={"weight": 5}), "limits must map pools"),
    ],
    ids=range(14),
)
def test_a_bad_option_is_refused(build, complaint):
    with pytest.raises(InvalidRequestError, match=complaint):
        build()


def test_a_misspelt_limit_is_pointed_out(caplog):
    Spot(env=Environment(), limiter=Limiter(limits={"spot": {"wieght": 5}}))
    assert "No limit 'wieght' here; there are: weight" in caplog.text


def test_err_3_building_a_client_touches_no_network():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"127.0.0.1:{listener.getsockname()[1]}"
        env = Environment(rest=f"http://{address}", ws=f"ws://{address}")
        with Spot(env=env) as client:
            assert client.rest is not client.ws
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
