"""Tickers, trades and candles follow the price and the clock."""

from decimal import Decimal

import pytest

from sandbox.plain_client import BTC, start_of_window
from sandbox.trader import Trader, listen, numbers, on_futures


def one(reply):
    return reply[0] if isinstance(reply, list) else reply


def test_replies_follow_the_price(trader):
    trader.move(52000, 49000, 51000)
    trader.order("SELL", 2)
    assert numbers(one(trader.do("get_price")), "price") == (51000,)
    names = ("openPrice", "highPrice", "lowPrice", "lastPrice", "priceChangePercent")
    assert numbers(one(trader.do("get_ticker")), *names) == (50000, 52000, 49000, 51000, 2)
    top = numbers(one(trader.do("get_book_ticker")), "bidPrice", "askPrice")
    assert top == (Decimal("50999.99"), Decimal("51000.01"))
    trades = trader.do("get_trades", limit=4)
    assert [Decimal(trade["price"]) for trade in trades] == [52000, 49000, 51000, 51000]
    assert trades[-1]["id"] == trader.trades()[0]["id"] == trades[0]["id"] + 3
    (candle,) = trader.do("get_klines", interval="1d", limit=1)
    assert list(map(Decimal, candle[2:5])) == [52000, 49000, 51000]


@pytest.mark.parametrize(
    ("name", "field"), [("aggTrade", "p"), ("trade", "p"), ("ticker", "c"), ("miniTicker", "c")]
)
def test_streams_follow_the_price(trader, market, product, name, field):
    with listen(market, product, f"{trader.symbol.lower()}@{name}") as stream:
        stream.drain()
        trader.move(51000)
        market.tick()
        assert [Decimal(frame[field]) for frame in stream.drain()] == [51000, 51000]


@on_futures
def test_the_mark_price_can_part_from_the_last(trader, market, product):
    with listen(market, product, f"{trader.symbol.lower()}@markPrice") as stream:
        stream.drain()
        trader.move(51000, mark=50900)
        assert [Decimal(frame["p"]) for frame in stream.drain()] == [50900]
    assert numbers(one(trader.do("get_mark_price")), "markPrice") == (50900,)


def test_plain_candles_are_aligned_and_close_with_the_clock(sandbox, product):
    start_of_window(sandbox)
    midnight, hour = sandbox.now() // 86_400_000 * 86_400_000, 3_600_000
    with listen(sandbox, product, f"{BTC[product].lower()}@kline_1h") as stream:
        stream.drain()
        sandbox.tick()
        sandbox.move_clock(2 * 3600)
        sandbox.tick()
        frames = [
            (f["k"]["t"] - midnight, f["k"]["T"] - midnight, f["k"]["x"]) for f in stream.drain()
        ]
    spans = [(n * hour, (n + 1) * hour - 1) for n in range(3)]
    assert frames == [(*spans[0], False), (*spans[0], True), (*spans[1], True), (*spans[2], False)]


def test_publish_fills_in_what_a_test_leaves_out(sandbox, product):
    name, given = f"{BTC[product].lower()}@kline_1h", {"k": {"c": "123", "x": True}}
    with listen(sandbox, product, name) as stream:
        stream.drain()
        sandbox.publish(product, name, given)
        sandbox.publish(product, name, given, complete=False)
        whole, bare = stream.drain()
    assert bare == given
    assert (whole["e"], whole["s"], whole["k"]["t"] % 3_600_000) == ("kline", BTC[product], 0)
    assert (whole["k"]["c"], whole["k"]["x"], Decimal(whole["k"]["o"])) == ("123", True, 50000)


def test_a_user_event_is_filled_in_too(sandbox):
    with Trader(sandbox, "usdm") as trader:
        sandbox.publish_user_event("usdm", {"e": "ORDER_TRADE_UPDATE", "o": {"X": "FILLED"}})
        (event,) = trader.events()
    assert (event["o"]["X"], event["o"]["s"], "E" in event) == ("FILLED", "BTCUSDT", True)


def test_a_book_that_nobody_has_read_streams_the_first_move(market):
    with listen(market, "spot", "btcusdt@bookTicker") as stream:
        stream.drain()
        market.set_price("spot", "BTCUSDT", 41_000)
        assert [Decimal(frame["a"]) for frame in stream.drain()] == [Decimal("41000.01")]
