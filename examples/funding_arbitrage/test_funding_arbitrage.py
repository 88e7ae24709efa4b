"""Tests to copy for a strategy of your own. The fixture `binance_market` comes with binancekit."""

from decimal import Decimal

import pytest
from funding_arbitrage import FundingArbitrage, NeedsAttention

from binancekit import ApiError, Credentials, Environment, Spot, Usdm, Wallet
from binancekit_sandbox import Fault

CAPITAL, LEAST_RATE = Decimal(20_000), Decimal("0.0001")


@pytest.fixture
def market(binance_market):
    for product, asset, amount in [
        ("spot", "USDT", CAPITAL),
        ("spot", "BTC", 0),
        ("usdm", "USDT", 0),
    ]:
        binance_market.set_balance(product, asset, amount)
    binance_market.set_funding_rate("usdm", "BTCUSDT", "0.0003")
    return binance_market


@pytest.fixture
def arbitrage(market):
    def connect(client, product):
        keys = Credentials(market.api_key, secret=market.secret)
        return client(keys, env=Environment(**market.urls(product)), limiter=None, lookup_timeout=1)

    with (
        connect(Spot, "spot") as spot,
        connect(Usdm, "usdm") as usdm,
        connect(Wallet, "wallet") as wallet,
    ):
        yield FundingArbitrage(spot, usdm, wallet, "BTCUSDT")


def legs(market):
    """The coins on spot, and the position on futures."""
    position = market.statement("usdm").positions.get(("BTCUSDT", "BOTH"))
    return market.statement("spot").balances["BTC"], position.amount if position else 0


def incomes(market, kind):
    return [row.amount for row in market.statement("usdm").income if row.type == kind]


def test_it_funds_futures_and_opens_legs_that_cancel_out(market, arbitrage):
    hedge = arbitrage.open(CAPITAL, LEAST_RATE)
    assert incomes(market, "TRANSFER") == [hedge.margin] == [10_200]
    assert legs(market) == (hedge.long, -hedge.short)
    assert 0 <= hedge.long - hedge.short < arbitrage.usdm_rules.step_size < hedge.short


def test_it_is_paid_funding_three_times_a_day(market, arbitrage):
    arbitrage.open(CAPITAL, LEAST_RATE)
    market.move_clock(24 * 3600)
    assert [amount > 0 for amount in incomes(market, "FUNDING_FEE")] == [True] * 3


def test_it_stays_out_while_shorts_pay(market, arbitrage):
    market.set_funding_rate("usdm", "BTCUSDT", "-0.0001")
    assert arbitrage.open(CAPITAL, LEAST_RATE) is None
    assert (incomes(market, "TRANSFER"), legs(market)) == ([], (0, 0))


def test_too_little_capital_moves_nothing(market, arbitrage):
    with pytest.raises(ValueError, match="LOT_SIZE"):
        arbitrage.open(Decimal(10), LEAST_RATE)
    assert incomes(market, "TRANSFER") == []


def test_a_transfer_whose_reply_is_lost_is_found_in_the_history(market, arbitrage):
    market.inject(Fault.drop(), "transfer", when="after")
    hedge = arbitrage.open(CAPITAL, LEAST_RATE)
    assert incomes(market, "TRANSFER") == [hedge.margin]
    assert legs(market) == (hedge.long, -hedge.short)


def test_a_transfer_that_cannot_be_found_stops_it(market, arbitrage):
    market.inject(Fault.drop(), "transfer", when="before")
    with pytest.raises(NeedsAttention, match="get_transfers"):
        arbitrage.open(CAPITAL, LEAST_RATE)
    assert (incomes(market, "TRANSFER"), legs(market)) == ([], (0, 0))


def test_a_refused_purchase_brings_the_margin_back(market, arbitrage):
    market.set_balance("spot", "USDT", 11_000)
    with pytest.raises(ApiError, match="insufficient balance"):
        arbitrage.open(CAPITAL, LEAST_RATE)
    assert market.statement("spot").balances["USDT"] == 11_000


def test_a_refused_short_sells_the_coins_again(market, arbitrage):
    market.inject(Fault(400, -2019, "Margin is insufficient."), "place_order", product="usdm")
    with pytest.raises(ApiError, match="-2019"):
        arbitrage.open(CAPITAL, LEAST_RATE)
    coins, position = legs(market)
    assert (coins < arbitrage.spot_rules.step_size, position) == (True, 0)


def test_a_short_of_unknown_outcome_leaves_the_coins_alone(market, arbitrage):
    market.inject(Fault.drop(), "place_order", product="usdm", when="before")
    with pytest.raises(NeedsAttention, match="may have hedged"):
        arbitrage.open(CAPITAL, LEAST_RATE)
    assert [trade.side for trade in market.statement("spot").trades] == ["BUY"]
