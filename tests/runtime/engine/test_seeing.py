"""What a user can see of a request: `on_request`, the log, and the place that an error names."""

import asyncio
import logging
import pickle
import socket

import pytest

from binancekit import (
    ApiError,
    BinanceError,
    Environment,
    InvalidRequestError,
    OutcomeUnknownError,
    RequestRecord,
    TransportError,
    Usdm,
)
from binancekit_sandbox import Fault
from trading import every_route, limit_order, seen, sync_and_async


@every_route
async def test_each_attempt_is_reported_and_logged_once(sandbox, connect, transport, caplog):
    records = []
    api = connect("usdm", on_request=records.append)[transport]
    sandbox.inject(Fault.service_unavailable(), "place_order")
    with caplog.at_level(logging.DEBUG, "binancekit"):
        order = await api.place_order(**limit_order())
        with pytest.raises(ApiError):
            await api.get_order("BTCUSDT", order_id=987)
    assert all(type(one) is RequestRecord and one.transport == transport for one in records)
    assert [(r.operation, r.attempt, r.status, r.weight, r.client_order_id) for r in records] == [
        ("place_order", 1, 503, 0, order.client_order_id),
        ("place_order", 2, 200, 0, order.client_order_id),
        ("get_order", 1, 400, 1, None),
    ]
    assert [one.code for one in records[1:]] == [None, -2013]
    assert all(one.elapsed > 0 and one.waited == 0 for one in records)
    lines = [one.getMessage() for one in caplog.records if one.levelno == logging.DEBUG]
    assert len(lines) == 3
    assert lines[1].startswith("[place_order, BTCUSDT, USD-M futures, 127.0.0.1:")
    assert f"{transport} attempt 2: status 200" in lines[1]
    assert sandbox.api_key not in caplog.text + repr(records)
    assert "signature" not in caplog.text


@every_route
async def test_a_lost_reply_and_its_lookup_are_seen(sandbox, connect, transport, caplog):
    records = []
    api = connect("usdm", on_request=records.append)[transport]
    sandbox.inject(Fault.drop(), "place_order", when="after")
    with caplog.at_level(logging.INFO, "binancekit"):
        await api.place_order(**limit_order())
    assert (records[0].status, records[0].code) == (None, None)
    assert (records[-1].operation, records[-1].status) == ("get_order", 200)
    assert "The outcome of place_order was found by a lookup" in caplog.text


@sync_and_async
async def test_a_callback_that_fails_costs_no_result(sandbox, connect, caplog):
    order = await connect(on_request=lambda record: 1 / 0).rest.place_order(**limit_order())
    assert (order.symbol, len(seen(sandbox, "place_order"))) == ("BTCUSDT", 1)
    assert "on_request failed" in caplog.text


@pytest.mark.parametrize(
    "sandbox",
    [{"limits": {"spot": {"weight": 100}}, "windows": {"spot": {"weight": 1}}}],
    indirect=True,
)
async def test_a_wait_for_the_budget_is_reported(connect):
    records = []
    client = connect(on_request=records.append)
    await client.rest.get_exchange_info("BTCUSDT")  # from which it learns the short window
    await asyncio.gather(*(client.rest.request("GET", "/api/v3/ping", weight=60) for _ in range(2)))
    assert max(one.waited for one in records if one.weight == 60) > 0


def test_on_request_must_be_a_plain_function():
    async def later(record): ...

    for wrong in ("print", later):
        with pytest.raises(InvalidRequestError, match="on_request"):
            Usdm(env=Environment(rest="http://127.0.0.1:1"), on_request=wrong)


async def first_of(client, rows):
    rows = await rows if hasattr(rows, "__await__") else rows
    return await anext(rows) if hasattr(rows, "__anext__") else next(rows)


@sync_and_async
async def test_every_error_names_its_operation_symbol_and_environment(sandbox, connect):
    client = connect("usdm", lookup_timeout=0)
    sandbox.inject(Fault.backend_timeout(), "place_order")
    sandbox.inject(Fault.raw(200, "{}"), "get_price")
    host = f"127.0.0.1:{sandbox.port}"
    for name, attempt in [
        ("get_order", lambda: client.ws.get_order("BTCUSDT", order_id=987)),
        ("get_order", lambda: client.rest.get_order("BTCUSDT")),
        ("place_order", lambda: client.ws.place_order(**limit_order(price="x"))),
        ("place_order", lambda: client.rest.place_order(**limit_order())),
        ("get_price", lambda: client.rest.get_price("BTCUSDT")),
        ("iter_klines", lambda: client.rest.iter_klines("BTCUSDT", interval="1m", start_time=5e9)),
        (
            "iter_my_trades",
            lambda: first_of(
                client, client.rest.iter_my_trades("BTCUSDT", start_time="2020-01-01")
            ),
        ),
        ("rules", lambda: client.rules("BTCUSDT", max_age=-1)),
        ("kline", lambda: client.streams.kline("BTCUSDT", interval="7m")),
        ("order_book", lambda: client.order_book("BTCUSDT", limit=7)),
    ]:
        with pytest.raises(BinanceError) as caught:
            await attempt()
        error = pickle.loads(pickle.dumps(caught.value))
        assert (error.operation, error.symbol, error.environment) == (name, "BTCUSDT", host)
        assert str(error).endswith(f" [{name}, BTCUSDT, USD-M futures, {host}]")
        assert isinstance(error, OutcomeUnknownError) == ("may have taken" in str(error))


def test_an_error_of_a_subscription_names_its_stream():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{closed.getsockname()[1]}"
        with (
            Usdm(env=Environment(streams=f"ws://{host}"), timeout=1) as client,
            pytest.raises(TransportError, match=rf"\[btcusdt@bookTicker, USD-M futures, {host}\]"),
            client.streams.book_ticker("BTCUSDT"),
        ):
            pass


def test_a_named_environment_is_shown_by_its_name():
    with pytest.raises(InvalidRequestError, match=r"\[get_account, USD-M futures, demo\]$"):
        Usdm(env="demo", proxy="http://127.0.0.1:1").rest.get_account()  # refused for want of keys
