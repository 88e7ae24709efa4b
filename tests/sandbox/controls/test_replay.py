"""Candles move the price and the clock, wherever they were read from."""

import shutil
import subprocess
import sys
import zipfile
from decimal import Decimal
from pathlib import Path

import pytest

from binancekit import Credentials, Environment, Usdm
from binancekit_sandbox._controls import candle_files, candles
from sandbox.trader import listen, numbers, on_futures, on_spot, on_usdm

HOUR, START = 3_600_000, 1_704_067_200_000  # 2024-01-01
ROWS = [
    [START, "42000.5", "43000", "41000", "42500", "10", START + HOUR - 1, "4", 7, "3", "2", "0"],
    [
        START + HOUR,
        "42600",
        "44000",
        "40000",
        "41000",
        "20",
        START + 2 * HOUR - 1,
        "9",
        8,
        "5",
        "1",
        "0",
    ],
]
HEADINGS = "open_time,open,high,low,close,volume,close_time,quote_volume,count,taker_buy_volume,taker_buy_quote_volume,ignore"  # noqa: E501
ARCHIVE = "".join(",".join(map(str, row)) + "\n" for row in ROWS)
BY_DATE = (
    "Date;Close;Open;High;Low\n2024-01-01 01:00;41000;42600;44000;40000\n"
    "2024/1/1 0:00;42500;42000,5;43000;41000\n;;;;\n"
)
FILES = {
    "archive": ARCHIVE.encode(),
    "headed": f"{HEADINGS}\n{ARCHIVE}".encode(),
    "microseconds": ARCHIVE.replace("00000,", "00000000,").replace("99999,", "99999999,").encode(),
    "bom_crlf": f"{HEADINGS}\n{ARCHIVE}".replace("\n", "\r\n").encode("utf-8-sig"),
    "old_mac": ARCHIVE.replace("\n", "\r").encode(),
    "unicode_text": ARCHIVE.replace(",", "\t").encode("utf-16"),
    "no_bom": ARCHIVE.encode("utf-16-be"),
    "decimal_commas": ("sep=;\n" + ARCHIVE.replace(",", ";").replace(".", ",")).encode(),
    "thousands": ARCHIVE.replace("42000.5", '"42,000.50"').encode(),
    "dates_newest_first": BY_DATE.encode(),
    "titled": f"Prices, hourly\n\n{HEADINGS}\n{ARCHIVE}".encode(),
    "german": BY_DATE.replace("2024-01-01", "01.01.2024").replace("42000,", "42.000,").encode(),
    "american": BY_DATE.replace("2024/1/1 0:00", "1/1/2024 12:00 AM").encode(),
    "serials": BY_DATE.replace("2024/1/1 0:00", "45292")
    .replace("2024-01-01 01:00", "45292,04167")
    .encode(),
    "joined": "".join(f"{HEADINGS}\n{line}" for line in ARCHIVE.splitlines(True)).encode(),
    "named_zone": BY_DATE.replace(":00;", ":00 UTC;").encode(),
    "dashes": BY_DATE.replace("2024-01-01", "01-01-2024").encode(),
    "time_apart": BY_DATE.replace("Date", "Date;Time").replace(" ", ";").encode(),
    "other_code_page": BY_DATE.replace("Low", "Low;备注").encode("gbk"),
}


def klines(trader):
    rows = trader.do("get_klines", interval="1h", startTime=START)
    return [[Decimal(value) for value in row] for row in rows]


def test_candles_read_back_and_stream_as_they_were_given(trader, market, product):
    with listen(market, product, f"{trader.symbol.lower()}@kline_1h") as stream:
        stream.drain()
        market.replay(product, trader.symbol, ROWS, on_close=lambda: trader.order("BUY", 1))
        frames = [frame["k"] for frame in stream.drain()]
    given = [[Decimal(value) for value in row] for row in ROWS]
    assert klines(trader)[:2] == given
    assert [[Decimal(k[wire]) for wire in "tohlcvTqnVQB"] for k in frames if k["x"]] == given
    path = [Decimal(k["c"]) for k in frames if not k["x"]]
    assert path == [Decimal("42000.5"), 41000, 43000, 42500, 42600, 44000, 40000, 41000]
    assert 0 <= market.now() - (START + 2 * HOUR) < HOUR
    assert [Decimal(trade["price"]) for trade in trader.trades()] == [42500, 41000]
    (day,) = trader.do("get_klines", interval="1d", startTime=START)
    assert [Decimal(value) for value in day[1:6]] == [Decimal("42000.5"), 44000, 40000, 41000, 30]


@on_futures
def test_within_a_candle_a_stop_fills_at_its_own_price(trader, market, product):
    market.replay(product, trader.symbol, ROWS[:1])
    trader.algo("BUY", "STOP_MARKET", 42550, 1)  # the next candle opens past it
    trader.algo("SELL", "STOP_MARKET", 40500, 1)
    trader.algo("SELL", "TRAILING_STOP_MARKET", None, 1, callbackRate="5")
    trader.order("SELL", 1, 43500)
    market.replay(product, trader.symbol, ROWS[1:])
    trades = trader.trades()
    assert [Decimal(trade["price"]) for trade in trades] == [42600, 43500, 41800, 40500]
    assert all(START + HOUR <= trade["time"] < START + 2 * HOUR for trade in trades)


def test_it_takes_what_iter_klines_gives(sandbox, market):
    with Usdm(env=Environment(**sandbox.urls("usdm"))) as source:
        span = {"start_time": START, "end_time": START + 5 * HOUR}
        given = list(source.rest.iter_klines(symbol="ETHUSDT", interval="1h", **span))
    market.replay("usdm", "ETHUSDT", iter(given))
    keys = Credentials(market.api_key, secret=market.secret)
    with Usdm(keys, env=Environment(**market.urls("usdm")), strict=True) as client:
        replayed = client.rest.get_klines(symbol="ETHUSDT", interval="1h", start_time=START)
        assert (replayed[:-1], len(given) >= 5) == (given, True)
        assert client.rest.get_open_orders() == []  # it finds the new clock by itself


@on_usdm
@pytest.mark.parametrize("form", [*FILES, "zip"])
def test_files_as_the_archive_or_a_spreadsheet_saves_them(trader, market, tmp_path, form):
    path = tmp_path / "candles"
    if form == "zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("BTCUSDT-1h-2024-01.csv", ARCHIVE)
    else:
        path.write_bytes(FILES[form])
    market.replay("usdm", "BTCUSDT", str(path))
    assert [row[:5] for row in klines(trader)[:-1]] == [list(map(Decimal, r[:5])) for r in ROWS]


@on_usdm
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "holds no candles"),
        (ARCHIVE.replace("44000", "dear"), "line 2: its high is 'dear'"),
        (ARCHIVE.replace("44000", "NaN"), "line 2: its high"),
        (ARCHIVE.replace("44000", "42000"), "line 2: its open and close do not lie between"),
        (ARCHIVE.replace("40000,", "0,"), "line 2: prices must be"),
        (ARCHIVE.replace(str(START), "1.70407E+12"), "line 1: a spreadsheet has cut the time"),
        (ARCHIVE + "1704074400000,1,2", "line 3: it has no low"),
        (ARCHIVE * 2, "line 3: two candles open at"),
        ("date,open,high,low\n", "no column is headed 'close'"),
        ("01/02/2024,1,1,1,1", "01/02/2024 may be either of two days"),
        ("2024-01-01;900;1,100;900;950", "line 1: 1,100 may be 1100 or 1.100; save the file with"),
        ("\n2024-01-01" + "\t42,000" * 4, "line 2: 42,000 may be 42000 or 42.000"),
        ("1st,1,1,1,1", "is no time like"),
        (f"a,b,c,d,e\n{ARCHIVE}", "line 1: no column is headed 'open_time'"),
        (ARCHIVE + "1" * 200_000, "line 3: field larger"),
        ("PK\x03\x04", "cannot be unzipped"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_bad_file_names_its_fault_and_moves_nothing(trader, market, tmp_path, content, cause):
    (tmp_path / "bad.csv").write_text(content)
    with pytest.raises(ValueError, match=cause):
        market.replay("usdm", "BTCUSDT", tmp_path / "bad.csv")
    assert numbers(trader.do("get_price"), "price") == (50000,)


@pytest.mark.parametrize("dates", [("12/01/2024", "13/01/2024"), ("01/12/2024", "01/13/2024")])
def test_one_day_above_twelve_tells_how_all_dates_are_written(market, tmp_path, dates):
    (tmp_path / "days.csv").write_text("".join(f"{date},1,1,1,1\n" for date in dates))
    market.replay("usdm", "BTCUSDT", tmp_path / "days.csv")
    assert (market.now() - START) // (24 * HOUR) == 13


def test_the_limits_on_size(market, tmp_path, monkeypatch):
    monkeypatch.setattr(candles, "MOST_CANDLES", 1)
    with pytest.raises(ValueError, match="over 1 candles"):
        market.replay("usdm", "BTCUSDT", ROWS)
    monkeypatch.setattr(candle_files, "LARGEST_FILE", 1000)
    with zipfile.ZipFile(tmp_path / "large.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("large.csv", ARCHIVE * 100)
    with pytest.raises(ValueError, match="past the limit"):
        market.replay("usdm", "BTCUSDT", tmp_path / "large.zip")


def test_the_trend_bot_and_its_tests_run_when_copied(tmp_path):
    copy = shutil.copytree(Path(__file__).parents[3] / "examples" / "trend_bot", tmp_path / "bot")
    for arguments, ending in (
        (["-m", "pytest", "-q"], "7 passed"),
        (["-W", "error", "trend_bot.py"], "after fees and funding"),
    ):
        done = subprocess.run(
            [sys.executable, *arguments], cwd=copy, capture_output=True, text=True, timeout=150
        )
        assert done.returncode == 0, done.stdout + done.stderr
        assert ending in done.stdout.splitlines()[-1]


def test_a_close_time_without_its_milliseconds_still_closes_the_candle(market):
    with listen(market, "usdm", "btcusdt@kline_1h") as stream:
        stream.drain()
        market.replay("usdm", "BTCUSDT", [["2024-01-01", 1, 1, 1, 1, 1, "2024-01-01 00:59:59"]])
        assert stream.drain()[-1]["k"]["x"]


@pytest.mark.parametrize(
    ("other", "read"),
    [(other, "42.000") for other in ("0,125", "1234,500", "1 234,500", "1,5")]
    + [(other, "42000") for other in ("1.5", "1,234,567")],
)
def test_one_plain_number_tells_what_every_comma_means(tmp_path, other, read):
    (tmp_path / "marks.csv").write_text("2024-01-01" + ";42,000" * 4 + f";{other}")
    [(_, row)] = candle_files.read_rows(tmp_path / "marks.csv")
    assert row["open"] == read


def test_trades_keep_their_order_across_a_step_into_the_past(trader, market, product):
    trader.order("BUY", 1)
    trader.order("SELL", 1, 43000)
    trader.order("BUY", 1, 41500)
    market.replay(product, trader.symbol, [[START, 45000, 45000, 41000, 42000]])
    assert [Decimal(trade["price"]) for trade in trader.trades()] == [50000, 50000, 41500]
    assert numbers(trader.do("get_my_trades", limit=1)[0], "price") == (41500,)


@on_spot
def test_the_noise_of_a_float_neither_misses_an_order_nor_leaves_dust(trader, market):
    assert 50_000 * 1.1 > 55_000 and 50_000 * 0.57 < 28_500
    market.set_balance("spot", "USDT", 100_000 / 3)
    trader.move(60_000)
    bid = trader.order("BUY", "0.1", 55_000)
    trader.move(50_000 * 1.1)
    assert trader.status(bid) == "FILLED"
    trader.move(50_000 / 3)
    ask = trader.order("SELL", "0.1", 28_500)
    trader.order("BUY", "0.123")
    market.replay("spot", "BTCUSDT", [[START, 20_000, 50_000 * 0.57, 20_000, 20_000]])
    assert trader.status(ask) == "FILLED"
    held = market.statement("spot").balances["USDT"]
    assert held == Decimal(trader.balance()["free"]) == Decimal("28630.48333333")


def test_what_a_control_cannot_use_is_refused_by_name(market):
    async def klines():
        yield ROWS[0]

    async def on_close(): ...

    with pytest.raises(TypeError, match="on_close cannot be async"):
        market.replay("usdm", "BTCUSDT", ROWS, on_close=on_close)
    with pytest.raises(TypeError, match="collect async klines"):
        market.replay("usdm", "BTCUSDT", klines())
    with pytest.raises(TypeError, match="give a file's path"):
        market.replay("usdm", "BTCUSDT", ARCHIVE.splitlines())
    with pytest.raises(ValueError, match="does not trade 'bnb'"):
        market.set_fee_discount("spot", "bnb")
    with pytest.raises(ValueError, match="cannot move by nan"):
        market.move_clock(float("nan"))
    assert market.now() > START + 2 * HOUR
