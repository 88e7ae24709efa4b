from datetime import date
from importlib.metadata import version

import numpy
import pandas
import pytest

import binancekit
from binancekit import InvalidRequestError
from trading import both_transports, market_order

NEW_YEAR = 1704067200000


@both_transports
async def test_the_symbol_may_come_first_and_a_lone_value_is_the_default(
    sandbox, connect, transport
):
    client = connect("usdm")
    assert (await client[transport].get_price("ETHUSDT")).symbol == "ETHUSDT"
    stop = await client[transport].place_algo_order(
        "BTCUSDT", side="SELL", type="STOP_MARKET", quantity=1, trigger_price=40000
    )
    assert (stop.symbol, sandbox.requests[-1].params["algoType"]) == ("BTCUSDT", "CONDITIONAL")


async def test_every_way_to_write_a_time(sandbox, connect):
    client = connect()
    for value, offset in [
        (date(2024, 1, 1), 0),
        ("2024-01-01", 0),
        ("20240101", 0),
        ("2024-01-01T00:00Z", 0),
        ("2024-01-01 08:00:01.5+08:00", 1500),
        (numpy.datetime64("2024-01-01"), 0),
        (numpy.datetime64("2024-01-01T00:00:00.002999999"), 2),
        (numpy.int64(NEW_YEAR), 0),
        (pandas.Timestamp("2024-01-01 09:00", tz="Asia/Tokyo"), 0),
    ]:
        await client.rest.get_klines("BTCUSDT", interval="1d", start_time=value, limit=1)
        assert int(sandbox.requests[-1].params["startTime"]) == NEW_YEAR + offset, value
    days = client.target.rest.iter_klines(
        "BTCUSDT", interval="1d", start_time="2024-01-01", end_time=date(2024, 1, 2)
    )
    assert [day.open_time async for day in days] == [NEW_YEAR, NEW_YEAR + 86_400_000]


async def test_what_is_no_time_is_refused_with_the_remedy(sandbox, connect):
    client = connect()
    for value, remedy in [
        ("2024-01-01T09:30", "end it with Z"),
        (pandas.Timestamp("2024-01-01 09:30"), "give it a time zone"),
        ("1704067200000", "as an int"),
        ("1 day ago UTC", "like '2024-01-31'"),
        ("01/02/2024", "ISO 8601"),
        (pandas.NaT, "is NaT"),
        (numpy.datetime64("NaT", "ns"), "is NaT"),
        (numpy.timedelta64(1, "D"), "not timedelta64"),
        (numpy.array([NEW_YEAR]), "one value, not a whole ndarray"),
        (pandas.Series([NEW_YEAR]), "one value, not a whole Series"),
        (1704067200.0, "milliseconds as an int"),
    ]:
        with pytest.raises(InvalidRequestError, match=f"start_time .*{remedy}"):
            await client.rest.get_klines("BTCUSDT", interval="1d", start_time=value)
    assert sandbox.requests == []


@both_transports
async def test_numpys_single_values_work_and_its_arrays_do_not(sandbox, connect, transport):
    api = connect("usdm")[transport]
    await api.place_order(**market_order(quantity=numpy.float32(0.1), reduce_only=numpy.False_))
    sent = sandbox.requests[-1].params
    assert (sent["quantity"], sent["reduceOnly"]) == ("0.1", "false")
    for changes in ({"quantity": numpy.array([1, 2])}, {"reduce_only": numpy.array([True])}):
        with pytest.raises(InvalidRequestError, match="one value, not a whole ndarray"):
            await api.place_order(**market_order(**changes))
    with pytest.raises(InvalidRequestError, match="quantity must be a Decimal"):
        await api.place_order(**market_order(quantity=numpy.True_))
    with pytest.raises(InvalidRequestError, match=r"use its tolist\(\)"):
        await connect()[transport].get_price(symbols=numpy.array(["BTCUSDT"]))


def test_the_version_is_the_installed_one():
    assert binancekit.__version__ == version("binancekit")
