"""Tests to copy for a bot of your own. The fixture `binance_market` comes with binancekit."""

from decimal import Decimal

import pytest
from trend_bot import SLOW, SYMBOL, TrendBot

from binancekit import Credentials, Environment, Usdm
from binancekit_sandbox import Fault

HOUR = 3_600_000
QUIET = [50_000] * SLOW


@pytest.fixture
def play(binance_market):
    """Gives the bot one hourly candle for each close, and waits until it has acted on it."""
    market = binance_market
    keys = Credentials(market.api_key, secret=market.secret)
    start, last = (market.now() // HOUR + 2) * HOUR, QUIET[0]
    with (
        Usdm(keys, env=Environment(**market.urls("usdm"))) as client,
        client.streams.kline(SYMBOL, interval="1h") as stream,
        client.local_account(SYMBOL) as account,
    ):
        bot = TrendBot(client, account)

        def catch_up():
            while not bot.follow(stream.get(timeout=10)):
                pass

        def play(*closes):
            nonlocal start, last
            for close in closes:
                row = [start, last, max(last, close), min(last, close), close, 1, start + HOUR - 1]
                market.replay("usdm", SYMBOL, [row], on_close=catch_up)
                start, last = start + HOUR, close
            return market.statement("usdm")

        yield play


def test_it_stays_out_of_a_quiet_market(play):
    assert play(*QUIET, *QUIET).trades == []


@pytest.mark.parametrize(
    ("close", "stop", "target"), [(51_000, 49_980, 53_040), (49_000, 49_980, 47_040)]
)
def test_every_position_has_a_stop_and_a_take_profit(play, close, stop, target):
    account = play(*QUIET, close)
    assert (account.positions[SYMBOL, "BOTH"].amount > 0) == (close > QUIET[0])
    exits = {order.type: Decimal(order.params["triggerPrice"]) for order in account.open_orders}
    assert exits == {"STOP_MARKET": stop, "TAKE_PROFIT_MARKET": target}


def test_the_stop_limits_the_loss(play):
    account = play(*QUIET, 51_000, 49_500)
    assert account.trades[-1].realized_pnl == Decimal("0.196") * (49_980 - 51_000)
    assert (account.positions, account.open_orders) == ({}, [])


def test_the_take_profit_takes_it(play):
    account = play(*QUIET, 51_000, 54_000)
    assert account.trades[-1].realized_pnl == Decimal("0.196") * (53_040 - 51_000)
    assert (account.positions, account.open_orders) == ({}, [])


def test_a_gap_goes_past_the_stop(play, binance_market):
    play(*QUIET, 51_000)
    binance_market.set_price("usdm", SYMBOL, 45_000)
    assert binance_market.statement("usdm").trades[-1].price == 45_000


def test_it_leaves_when_the_stop_is_refused(play, binance_market):
    binance_market.inject(Fault(400, -2021, "Order would immediately trigger."), "place_algo_order")
    account = play(*QUIET, 51_000)
    assert [trade.side for trade in account.trades] == ["BUY", "SELL"]
    assert account.positions == {}
