import sys
import tracemalloc
from datetime import UTC, datetime
from decimal import Decimal

import pandas
import polars
import pytest

from api.catalog import open_client
from api.replay import replaying
from api.samples import MODELS, UNIONS, Sampler, Subject, body_of, encode
from binancekit import ApiError, UnknownEvent, to_frame, to_wire
from binancekit_generator.spec.model import Type
from binancekit_runtime.protocol.decoding import decode
from binancekit_sandbox import Fault
from runtime.history.walking import walk

NEW_YEAR = 1_767_225_600_000
both_libraries = pytest.mark.parametrize("library", ["pandas", "polars"])


def result(product, model, **fields):
    subject = Subject(product, Type("model", model))
    return decode(subject.hint, encode(Sampler(0).sample(subject)[0] | fields))


def cells(frame, name):
    return [None if pandas.isna(cell) else cell for cell in frame[name].to_list()]


@pytest.mark.parametrize(
    ("library", "types"),
    [
        ("pandas", ["datetime64[us, UTC]", "float64", "int64"]),
        ("polars", ["Datetime(time_unit='us', time_zone='UTC')", "Float64", "Int64"]),
    ],
)
def test_candles_even_of_an_empty_range(clients, library, types):
    for start, count in ((NEW_YEAR, 3), (NEW_YEAR + 120_001, 0)):
        keywords = {"interval": "1m", "start_time": start, "end_time": NEW_YEAR + 120_002}
        rows = list(clients["spot"].rest.iter_klines(symbol="BTCUSDT", **keywords))
        frame = to_frame(clients["spot"].rest.iter_klines(symbol="BTCUSDT", **keywords), library)
        assert [str(frame[name].dtype) for name in ("open_time", "close", "trade_count")] == types
        assert cells(frame, "close") == [float(row.close) for row in rows] and len(rows) == count


@both_libraries
def test_times_in_either_unit_and_none(library):
    stamps = [NEW_YEAR + 1, NEW_YEAR * 1000 + 1, 0, -1]
    frame = to_frame((result("spot", "ServerTime", serverTime=s) for s in stamps), library)
    moments = [datetime(2026, 1, 1, microsecond=n, tzinfo=UTC) for n in (1000, 1)]
    assert cells(frame, "server_time") == [*moments, None, None]


@both_libraries
def test_ids_stay_exact_beside_missing_ones(library):
    big = 2**63 - 3
    rows = [result("coinm", "Income", tradeId=id_, tranId=str(big)) for id_ in (str(big), "")]
    frame = to_frame(rows, library)
    assert (cells(frame, "trade_id"), cells(frame, "tran_id")) == ([big, None], [big, big])
    assert cells(to_frame([result("usdm", "Income", tranId=2**64)], library), "tran_id") == [
        str(2**64)
    ]


@both_libraries
def test_mixed_results_share_a_frame(library):
    rows = [result("usdm", "PlacedOrder", orderId=2**60 + 1), result("usdm", "ItemError", code=-1)]
    frame = to_frame(rows, library)
    assert (cells(frame, "order_id"), cells(frame, "code")) == ([2**60 + 1, None], [None, -1])
    filters = [result("spot", "PriceFilter"), result("spot", "LotSizeFilter")]
    assert cells(to_frame(filters, library), "filter_type") == ["PRICE_FILTER", "LOT_SIZE"]


@both_libraries
def test_a_field_that_is_read_within_another_fills_its_column(library):
    order = to_wire(result("usdm", "LiquidationOrder", ps="BTCUSD"))
    rows = [result("usdm", "LiquidationEvent", o=order, ps=pair) for pair in (None, "ETHUSD")]
    assert cells(to_frame(rows, library), "pair") == ["BTCUSD", "ETHUSD"]


@both_libraries
def test_secrets_are_left_out(library):
    rows = [
        result("usdm", "Download", url="SECRET"),
        result("usdm", "ListenKey", listenKey="SECRET"),
        UnknownEvent(data={"listenKey": "SECRET"}, event_type="new"),
    ]
    frame = to_frame(rows, library)
    assert len(frame) == 3 and "SECRET" not in str([cells(frame, name) for name in frame.columns])


@both_libraries
def test_every_model_fits(library):
    sampler = Sampler(1, "new type", "blank number")
    for subject in {subject.hint: subject for subject in MODELS + UNIONS}.values():
        rows = [decode(subject.hint, encode(sampler.sample(subject)[0])) for _ in range(3)]
        frame = to_frame(rows, library)
        assert len(frame) == 3 or not len(frame.columns), subject


@both_libraries
def test_nested_results_become_plain_values(clients, library):
    book = clients["spot"].rest.get_order_book(symbol="BTCUSDT", limit=1)
    level = {"price": float(book.bids[0].price), "quantity": float(book.bids[0].quantity)}
    assert to_frame([book], library)["bids"].to_list() == [[level]]


def test_the_default_is_whichever_is_installed(monkeypatch):
    assert isinstance(to_frame([]), pandas.DataFrame) and to_frame([]).empty
    monkeypatch.setitem(sys.modules, "pandas", None)
    assert isinstance(to_frame([]), polars.DataFrame)
    with pytest.raises(ImportError, match=r"needs pandas, from the extra binancekit\[frames\]"):
        to_frame([], "pandas")


def test_bad_input():
    async def rows():
        yield

    with pytest.raises(ValueError, match="library must be"):
        to_frame([], "arrow")
    with pytest.raises(TypeError, match="results, not dict"):
        to_frame([{}])
    with pytest.raises(TypeError, match="a list, even of one"):
        to_frame(result("spot", "ServerTime"))
    with pytest.raises(TypeError, match="async for"):
        to_frame(rows())


def equal(one, other):
    return list(one.columns) == list(other.columns) and one.equals(other)


@both_libraries
@pytest.mark.parametrize("query", ["get_klines", "get_agg_trades", "get_income", "get_basis"])
def test_an_iterator_gives_the_frame_of_its_rows(sandbox, clients, library, query):
    keywords = {
        "get_klines": {"symbol": "BTCUSDT", "interval": "5m"},
        "get_basis": {"pair": "BTCUSDT", "contract_type": "PERPETUAL", "period": "5m"},
    }.get(query, {"symbol": "BTCUSDT"})
    hours = 400 if query == "get_income" else 40
    keywords |= {"start_time": sandbox.now() - hours * 3_600_000, "end_time": sandbox.now()}
    rows, again = (walk(clients["usdm"], query, **keywords, limit=200) for _ in range(2))
    next(again)
    frame = to_frame(again, library)
    assert len(frame) > 1 and equal(frame, to_frame(list(rows)[1:], library))


def test_a_page_with_an_odd_value_is_still_exact():
    rows = [body_of("AggTrade", "spot", a=2**60 + n, T=NEW_YEAR + n, p="") for n in (1, 2)]
    with replaying() as server, open_client("spot", server) as client:
        server.answer(rows)
        trades = client.rest.iter_agg_trades(symbol="X", start_time=NEW_YEAR, end_time=NEW_YEAR + 9)
        frame = to_frame(trades)
    assert cells(frame, "agg_trade_id") == [2**60 + 1, 2**60 + 2]
    assert cells(frame, "price") == [None, None]


def test_an_iterator_gives_real_rows_after_a_frame_failed(sandbox, clients):
    rows = clients["spot"].rest.iter_klines(symbol="BTCUSDT", interval="1m", start_time=NEW_YEAR)
    sandbox.inject(Fault(400, -1100, "No."), "get_klines")
    with pytest.raises(ApiError):
        to_frame(rows)
    assert type(next(rows).close) is Decimal


@both_libraries
def test_a_type_that_turns_up_late_widens_the_columns(library):
    rows = [result("usdm", "PlacedOrder", orderId=7)] * 1001 + [
        result("usdm", "ItemError", code=-1)
    ]
    rows += [result("usdm", "Income", tranId=tran_id) for tran_id in (1, 2**64)]
    assert equal(to_frame(iter(rows), library), frame := to_frame(rows, library))
    assert cells(frame, "code")[999:] == [None, None, -1, None, None]
    assert cells(frame, "order_id")[999:] == [7, 7, None, None, None]


def test_building_takes_under_three_times_the_frame():
    body = encode([body_of("Kline", "spot")] * 500)
    hint = list[Subject("spot", Type("model", "Kline")).hint]
    to_frame(decode(hint, body), "pandas")  # so that nothing is imported while it is measured
    tracemalloc.start()
    try:
        frame = to_frame((row for _ in range(50) for row in decode(hint, body)), "pandas")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert len(frame) == 25_000 and peak < 3 * frame.memory_usage().sum()


@both_libraries
def test_nested_results_are_flattened_on_request(library):
    rows = [result("usdm", "OrderUpdate", o=body_of("OrderChange", L="1.5", T=NEW_YEAR))]
    rows += [result("usdm", "AccountConfigUpdate", ac=None)]
    frame = to_frame(rows, library, flatten=True)
    assert "order" not in frame.columns and "order" in to_frame(rows, library).columns
    assert cells(frame, "order.last_price") == [1.5, None]
    assert cells(frame, "order.trade_time") == [datetime(2026, 1, 1, tzinfo=UTC), None]
    assert cells(frame, "symbol_config.leverage") == [None, None]


def test_parquet_goes_from_one_library_to_the_other(tmp_path):
    rows = [result("coinm", "Income", tradeId=id_, time=NEW_YEAR) for id_ in (str(2**62), "")]
    to_frame(rows, "pandas").to_parquet(tmp_path / "a.parquet")
    assert polars.read_parquet(tmp_path / "a.parquet").equals(to_frame(rows, "polars"))


@both_libraries
def test_a_signalling_nan_is_a_nan(library):
    rows = [result("spot", "Fill", price=price) for price in ("sNaN", "1.5")]
    assert cells(to_frame(rows, library), "price") == [None, 1.5]
