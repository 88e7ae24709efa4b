import csv
import io
import json
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from binancekit_sandbox import Fault
from trading import seen

ORDER = "call usdm place_order symbol=BTCUSDT side=BUY type=LIMIT timeInForce=GTC quantity=0.01"


def test_python_m_gets_a_price_from_a_sandbox_of_its_own(tmp_path):
    words = ["call", "spot", "get_price", "symbol=BTCUSDT", "--env", "sandbox", "--format", "json"]
    done = subprocess.run(
        [sys.executable, "-m", "binancekit", *words], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout) == {"symbol": "BTCUSDT", "price": "50000.00000000"}


def test_a_sandbox_has_the_product_that_lends_its_clock(run, tmp_path):
    spec = shutil.copytree(Path(__file__).parents[2] / "spec", tmp_path / "spec")  # never cached
    code, out, err = run("call wallet get_funding_balances --env sandbox --spec", str(spec))
    assert (code, "Error" in err) == (0, False), out


def test_the_symbol_may_come_first(run, live):
    code, out, _ = run("call usdm get_price ETHUSDT --format json")
    assert (code, json.loads(out)["symbol"]) == (0, "ETHUSDT")
    assert run("call usdm get_price ETHUSDT symbol=BTCUSDT").err == "symbol is given twice.\n"


@pytest.mark.parametrize(
    ("word", "remedy"),
    [
        ("stopPrice=49000", "It belongs to place_algo_order. Write trigger_price=."),
        ("amount=1", "Write quantity=."),
    ],
)
def test_another_librarys_keyword_gets_ours_and_not_a_like_spelling(run, word, remedy):
    code, _, err = run(ORDER, word)
    assert (code, err.endswith(f"'. {remedy}\n")) == (2, True), err


@pytest.mark.parametrize("typed", ["", "\n", "no\n", "yesterday\n"])
def test_a_live_change_needs_a_yes(run, live, typed):
    code, out, err = run(ORDER, "price=49000", typed=typed)
    assert (code, out, live.requests) == (1, "", [])
    assert "LIVE usdm account: place_order symbol=BTCUSDT side=BUY" in err


def test_a_yes_a_flag_or_another_environment_sends_it_once(run, live, hosts):
    hosts["demo"] = live.urls
    assert run(ORDER, "price=49000", typed="y\n").code == 0
    assert run(ORDER, "price=49000", "--yes", "--ws")[::2] == (0, "")
    assert run(ORDER, "price=49000", "--env", "demo")[::2] == (0, "")
    assert [one.transport for one in seen(live, "place_order")] == ["rest", "ws", "rest"]
    code, out, err = run("call usdm get_open_orders --format json")
    assert (code, err, [order["orig_qty"][:4] for order in json.loads(out)]) == (
        0,
        "",
        ["0.01"] * 3,
    )


def test_values_are_read_by_their_type(run, live):
    good = {"symbol": "BTCUSDT", "side": "BUY", "type": "MARKET", "reduceOnly": False}
    batch = json.dumps([good | {"quantity": 0.001}, good | {"quantity": 1, "symbol": "NONE"}])
    code, out, err = run("call usdm place_batch_orders --yes", f"batch_orders={batch}")
    assert (code, err) == (1, "1 of 2 items were refused.\n")
    assert "-1121" in out
    assert '"quantity":"0.001"' in seen(live, "place_batch_orders")[0].params["batchOrders"]
    prices = run("call spot get_price symbols=BTCUSDT,ETHUSDT --format csv").out.splitlines()
    assert [line.partition(",")[0] for line in prices] == ["symbol", "BTCUSDT", "ETHUSDT"]


def test_an_iterator_gets_every_page(run, live):
    line = "call spot iter_klines symbol=BTCUSDT interval=1h limit=10 --format csv"
    out = run(line, "start_time=2024-01-01", "end_time=1704153600000").out
    times = [int(row["open_time"]) for row in csv.DictReader(io.StringIO(out))]
    assert times == list(range(1704067200000, 1704153600001, 3_600_000))


def test_an_iterator_needs_neither_the_page_nor_the_range_of_its_query(run, live):
    line = "call wallet iter_position_moves symbol=BTCUSDT"
    assert run(line).code == 0
    assert seen(live, "get_position_moves")[0].params["page"] == "1"
    refused = run(line, "page=2")
    assert (refused.code, "no parameter 'page'" in refused.err) == (2, True)


@pytest.mark.parametrize(
    ("sent", "cell"),
    [
        ("=HYPERLINK(1)", "'=HYPERLINK(1)"),
        ("  @SUM(A1),x", "'  @SUM(A1),x"),
        ("-1+1", "'-1+1"),
        ('a;=1;b;"@c', "a;'=1;b;'\"@c"),
        ("00123", "'00123"),
        ("0", "0"),
        ("\t=1", "\\t=1"),
        ("8389765523229474001", "'8389765523229474001"),
        ("币安人生USDT", "币安人生USDT"),
    ],
)
def test_csv_is_safe_in_a_spreadsheet(run, live, sent, cell):
    live.inject(Fault.raw(200, json.dumps({"symbol": sent, "price": "-0.00000001"})))
    out = run("call spot get_price symbol=BTCUSDT --format csv").out
    assert list(csv.reader(io.StringIO(out))) == [["symbol", "price"], [cell, "-0.00000001"]]


def test_a_secret_is_printed_only_on_request(run, live):
    line = "call usdm create_listen_key --yes --format"
    key = json.loads(run(line, "json", "--show-secrets").out)["listen_key"]
    for format in ("table", "json", "csv"):
        out = run(line, format).out
        assert "<hidden>" in out
        assert key not in out


def test_a_refusal_and_an_unknown_outcome_exit_with_1(run, live):
    code, out, err = run("call usdm get_order symbol=BTCUSDT order_id=7")
    assert (code, out, "code -2013" in err) == (1, "", True)
    live.inject(Fault.backend_timeout(), "set_leverage")
    code, out, err = run("call usdm set_leverage symbol=BTCUSDT leverage=3 --yes")
    assert (code, out, len(seen(live, "set_leverage"))) == (1, "", 1)
    assert err.startswith("OutcomeUnknownError")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("sopt get_price", "Did you mean 'spot'?"),
        ("spot fetch_ohlcv", "Did you mean 'get_klines'?"),
        ("spot get_price hunter2", "Argument 1 is not of the form NAME=VALUE"),
        ("spot get_klines BTCUSDT 1M", "Argument 2 is not of the form NAME=VALUE"),
        ("spot get_price symbl=BTCUSDT", "Did you mean 'symbol'?"),
        ("spot get_price symbol=A symbol=B", "given twice"),
        ("spot get_price symbols=[1,", "no JSON list"),
        ("spot get_klines symbol=BTCUSDT", "needs interval"),
        ("spot get_klines symbol=BTCUSDT interval=1m limit=1.5", "whole number"),
        ("spot get_klines symbol=BTCUSDT interval=7m", "must be one of"),
        ("spot get_account omit_zero_balances=maybe", "true or false"),
        ("usdm place_batch_orders batch_orders=a,b", "list of objects"),
        ("spot subscribe_user_events_signed --ws filter=[]", "must be a JSON object"),
        (
            'spot subscribe_user_events_signed --ws filter={"e":["x"]}',
            "one of executionReport",
        ),
        ("usdm get_income --ws", "needs no --ws"),
        ("margin get_account --ws", "has no WebSocket API"),
        ("spot logon", "needs --ws"),
        ("spot book_ticker", "is a stream"),
        ("spot ping --package nowhere", "cannot be imported"),
    ],
)
def test_bad_input_exits_with_2_and_sends_nothing(run, hosts, monkeypatch, line, cause):
    monkeypatch.setenv("BINANCE_API_KEY", "key")
    monkeypatch.setenv("BINANCE_API_SECRET", "secret")
    code, out, err = run(f"call {line}")
    assert (code, out) == (2, "")
    assert cause in err


def test_missing_keys_are_named(run):
    assert run("call spot get_account") == (2, "", "BINANCE_API_KEY is not set.\n")


@pytest.mark.parametrize("name", ["place_algo_order", "place_batch_orders", "get_klines"])
def test_the_calls_that_show_prints_can_be_pasted(run, live, name):
    from binancekit import Credentials, Usdm

    python, command = run(f"show usdm {name}").out.strip().splitlines()[-2:]
    with Usdm(Credentials.from_env()) as client:
        assert eval(python.strip(), {"client": client})
    assert run("", *shlex.split(command)[1:]).code == 0


def test_show_has_keywords_rules_cost_and_fields(run):
    out = " ".join(run("show usdm order.place").out.split())
    for part in (
        "side Side Required. Buy or sell. One of BUY, SELL.",
        "Rule: if type is MARKET, give quantity",
        "Counts: 1 on orders_10s",
        "executed_qty Decimal",
    ):
        assert part in out
    assert "client.streams.kline(" in run("show usdm kline").out
