"""Locks, fees, margin, profit, funding and liquidation, against figures worked by hand."""

from decimal import Decimal

import pytest

from sandbox.plain_client import BTC, Rest
from sandbox.trader import listen, numbers, on_futures, on_spot, on_usdm

on_coinm = pytest.mark.parametrize("product", ["coinm"])
EIGHT_HOURS = 8 * 3600


@on_spot
def test_spot_funds_are_locked_checked_and_charged(trader, market):
    market.set_balance("spot", "USDT", 100_000)
    order_id = trader.order("BUY", 2, 40000)
    assert numbers(trader.balance(), "free", "locked") == (20000, 80000)
    assert trader.order("BUY", "0.5") == trader.order("SELL", 101) == -2010
    with pytest.raises(ValueError, match="hold 80000 USDT"):
        market.set_balance("spot", "USDT", 79_999)
    market.fill("spot", order_id, "0.5")
    trader.do("cancel_order", orderId=order_id)
    assert numbers(trader.balance(), "free", "locked") == (80000, 0)
    assert Decimal(trader.balance("BTC")["free"]) == Decimal("100.4995")
    (fill,) = trader.do("place_order", side="SELL", type="MARKET", quantity="1")["fills"]
    assert (Decimal(fill["commission"]), fill["commissionAsset"]) == (50, "USDT")


@on_spot
def test_a_stop_that_gaps_past_the_funds_expires(trader, market):
    market.set_balance("spot", "USDT", 51_000)
    order_id = trader.order("BUY", 1, type="STOP_LOSS", stopPrice="51000")
    trader.move(52000)
    assert trader.status(order_id) == "EXPIRED"
    assert numbers(trader.balance(), "free", "locked") == (51000, 0)


@on_spot
@pytest.mark.parametrize(
    ("bnb", "fee", "asset"), [(100, "4.03660713", "BNB"), (4, "1049.52572463", "USDT")]
)
def test_the_commission_of_binances_faq(trader, market, bnb, fee, asset):
    for kind, rates in {
        "standard": ("0.0000001", "0.0000002", "0.0000003", "0.0000004"),
        "special": ("0.01", "0.02", "0.03", "0.04"),
        "tax": ("0.00000112", "0.00000114", "0.00000118", "0.00000116"),
    }.items():
        names = ("maker", "taker", "buyer", "seller")
        market.set_fees("spot", kind=kind, **dict(zip(names, rates, strict=True)))
    market.set_fee_discount("spot", "BNB", "0.25")
    market.set_price("spot", "BNBUSDT", 260)
    market.set_balance("spot", "BNB", bnb)
    trader.move(35000)
    order = {"side": "SELL", "type": "MARKET", "quantity": "0.49975"}
    quoted = trader.do("test_order", **order, computeCommissionRates=True)
    assert quoted["taxCommissionForOrder"] == {"maker": "0.00000228", "taker": "0.00000230"}
    assert trader.do("get_commission_rates")["specialCommission"]["seller"] == "0.04000000"
    (fill,) = trader.do("place_order", **order)["fills"]
    assert (fill["commission"], fill["commissionAsset"]) == (fee, asset)


@on_usdm
def test_a_linear_position(trader, market):
    market.set_balance("usdm", "USDT", 20_000)
    trader.do("set_leverage", leverage=10)
    trader.order("BUY", 1)
    trader.order("BUY", 1, 48000)
    assert numbers(trader.balance(), "openOrderInitialMargin", "availableBalance") == (4800, 10175)
    trader.move(48000, 51000)
    (held,) = trader.positions()
    figures = ("entryPrice", "unRealizedProfit", "initialMargin", "maintMargin", "breakEvenPrice")
    assert numbers(held, *figures) == (49000, 4000, 10200, 408, Decimal("49017.3"))
    assert trader.order("BUY", 3) == -2019
    trader.order("SELL", 3)
    assert numbers(trader.positions()[0], "positionAmt", "entryPrice") == (-1, 51000)
    assert trader.income() == [
        ("COMMISSION", -25),
        ("COMMISSION", Decimal("-9.6")),
        ("REALIZED_PNL", 4000),
        ("COMMISSION", Decimal("-76.5")),
    ]
    assert numbers(trader.trades()[-1], "realizedPnl", "commission") == (4000, Decimal("76.5"))
    assert Decimal(trader.balance()["walletBalance"]) == Decimal("23888.9")


@on_coinm
def test_an_inverse_position(trader, market):
    market.set_fees("coinm")
    trader.order("BUY", 100)  # 10,000 USD: 0.2 BTC
    trader.move(25000)
    trader.order("BUY", 50)  # 5,000 USD: 0.2 BTC
    (held,) = trader.positions()
    assert numbers(held, "entryPrice", "unRealizedProfit") == (37500, Decimal("-0.2"))
    trader.move(60000)
    trader.order("SELL", 150)
    assert trader.income() == [("REALIZED_PNL", Decimal("0.15"))]


@on_futures
def test_hedge_mode(trader):
    assert trader.order("BUY", 1, positionSide="LONG") == -4061
    assert trader.code("set_position_mode", dualSidePosition="false") == -4059
    resting = trader.order("BUY", 1, 49000)
    assert trader.code("set_position_mode", dualSidePosition="true") == -4067
    trader.do("cancel_order", orderId=resting)
    trader.ok("set_position_mode", dualSidePosition="true")
    assert trader.order("BUY", 1) == -4061
    assert trader.order("SELL", 1, positionSide="LONG") == -2022
    trader.order("BUY", 2, positionSide="LONG")
    trader.order("SELL", 3, positionSide="SHORT")
    assert trader.order("SELL", 1, positionSide="LONG", reduceOnly="true") == -1106
    held = {row["positionSide"]: Decimal(row["positionAmt"]) for row in trader.positions()}
    assert held == {"LONG": 2, "SHORT": -3}
    assert trader.code("set_position_mode", dualSidePosition="false") == -4068


@on_usdm
def test_isolated_margin(trader, market):
    def adjust(amount, type_):
        return trader.call("adjust_position_margin", symbol="BTCUSDT", amount=amount, type=type_)[1]

    market.set_balance("usdm", "USDT", 10_000)
    assert trader.refusal("set_margin_type", marginType="CROSSED") == -4046
    assert adjust("1", 1)["code"] == -4049
    trader.do("set_margin_type", marginType="ISOLATED")
    assert adjust("1", 1)["code"] == -4054
    trader.order("BUY", 1)
    assert numbers(trader.balance(), "walletBalance", "crossWalletBalance") == (9975, 7475)
    assert trader.refusal("set_margin_type", marginType="CROSSED") == -4048
    assert trader.refusal("set_leverage", leverage=5) == -4161
    codes = [adjust(*change)["code"] for change in (("8000", 1), ("500", 1), ("501", 2))]
    assert codes == [-4050, 200, -4051]
    assert [row["type"] for row in trader.do("get_position_margin_changes")] == [1]
    trader.order("SELL", "0.5")
    assert Decimal(trader.positions()[0]["isolatedWallet"]) == 1500


@on_usdm
def test_leverage_cannot_fall_below_what_the_wallet_bears(trader, market):
    market.set_balance("usdm", "USDT", 10_000)
    trader.order("BUY", 1)
    assert trader.refusal("set_leverage", leverage=2) == -2028
    trader.do("set_leverage", leverage=6)
    assert [event["ac"]["l"] for event in trader.events("ACCOUNT_CONFIG_UPDATE")] == [6]


@on_futures
def test_a_plain_sandbox_remembers_settings(sandbox, product):
    with Rest(sandbox, product) as rest:
        rest.ok("set_leverage", symbol=BTC[product], leverage=7)
        for _ in range(2):
            rest.ok("set_margin_type", symbol=BTC[product], marginType="ISOLATED")
        (row,) = rest.ok("get_positions_v2" if product == "usdm" else "get_positions")
        assert (row["leverage"], row["marginType"]) == ("7", "isolated")
        if product == "usdm":
            rest.ok("set_multi_assets_mode", multiAssetsMargin="true")
            rest.ok("set_fee_burn", feeBurn="true")
            assert rest.ok("get_multi_assets_mode") == {"multiAssetsMargin": True}
            assert rest.ok("get_fee_burn") == {"feeBurn": True}
            config = rest.ok("get_symbol_configs", symbol="BTCUSDT")[0]
            assert (config["leverage"], config["marginType"]) == (7, "ISOLATED")


@pytest.mark.parametrize(("product", "paid"), [("usdm", "100"), ("coinm", "0.000004")])
def test_funding_is_paid_every_eight_hours(trader, market, product, paid):
    market.set_fees(product)
    market.set_funding_rate(product, trader.symbol, "0.001")
    trader.order("BUY", 2)
    market.move_clock(2 * EIGHT_HOURS)
    market.set_funding_rate(product, trader.symbol, "-0.001")
    trader.events()
    market.move_clock(EIGHT_HOURS)
    assert trader.income() == [("FUNDING_FEE", sign * Decimal(paid)) for sign in (-1, -1, 1)]
    (event,) = trader.events()
    assert (event["a"]["m"], event["a"]["P"]) == ("FUNDING_FEE", [])
    assert event["T"] % (1000 * EIGHT_HOURS) == 0
    rates = trader.do("get_funding_rates", limit=3)
    assert [row["fundingRate"] for row in rates] == ["0.001", "0.001", "-0.001"]


@pytest.mark.parametrize("isolated", [False, True], ids=["cross", "isolated"])
@pytest.mark.parametrize(
    ("product", "side", "quantity", "margin", "price"),
    [
        ("usdm", "BUY", 1, "2500", "47690.76"),  # 47,500 / 0.996
        ("usdm", "SELL", 1, "2500", "52290.84"),  # 52,500 / 1.004
        ("coinm", "BUY", 500, "0.05", "47809.52"),  # 50,000 * 1.004 / 1.05
        ("coinm", "SELL", 500, "0.05", "52421.06"),  # 50,000 * 0.996 / 0.95
    ],
)
def test_liquidation(trader, market, product, side, quantity, margin, price, isolated):
    market.set_fees(product)
    wallet, limit = Decimal(margin) * (3 if isolated else 1), Decimal(price)
    market.set_balance(product, trader.asset, wallet)
    if isolated:
        trader.do("set_margin_type", marginType="ISOLATED")
    trader.order(side, quantity)
    stop = ("SELL", 40000) if side == "BUY" else ("BUY", 60000)
    stop_id = trader.algo(stop[0], "STOP_MARKET", stop[1], closePosition="true")
    trader.move(limit + Decimal("0.01" if side == "BUY" else "-0.01"))
    assert abs(Decimal(trader.positions()[0]["liquidationPrice"]) - limit) < Decimal("0.01")
    assert len(trader.events("MARGIN_CALL")) == 1
    with listen(market, product, "!forceOrder@arr") as stream:
        stream.drain()
        trader.move(limit)
        assert [frame["o"]["S"] for frame in stream.drain()] == [stop[0]]
    assert (trader.positions(), trader.algo_status(stop_id)) == ([], "EXPIRED")
    assert Decimal(trader.balance()["walletBalance"]) == wallet - Decimal(margin)
    assert [kind for kind, _ in trader.income()] == ["REALIZED_PNL", "INSURANCE_CLEAR"]
    assert trader.events("ORDER_TRADE_UPDATE")[-1]["o"]["x"] == "CALCULATED"
    (forced,) = trader.ok("get_force_orders")
    assert forced["clientOrderId"].startswith("autoclose-")


@on_usdm
@pytest.mark.parametrize(("stop", "liquidations"), [(49000, 0), (46000, 1)])
def test_a_gap_reaches_the_nearer_level_first_and_never_leaves_a_debt(
    trader, market, stop, liquidations
):
    market.set_balance("usdm", "USDT", 3000)
    trader.order("BUY", 1)
    trader.algo("SELL", "STOP_MARKET", stop, closePosition="true")
    trader.move(40000)
    assert len(trader.ok("get_force_orders")) == liquidations
    assert Decimal(trader.balance()["walletBalance"]) == 0


def test_controls_name_what_is_wrong(market, sandbox):
    for wrong, error, cause in (
        (lambda: market.set_price("usdm", "BTCUSD", 1), ValueError, "BTCUSDT"),
        (lambda: market.set_price("usdm", "BTCUSDT", 0), ValueError, "price must be"),
        (lambda: market.set_price("usdm", "BTCUSDT", 1, mark="nan"), ValueError, "mark must be"),
        (lambda: market.set_balance("spot", "USDT", -1), ValueError, "amount must be"),
        (lambda: market.set_balance("spot", "usdt", 1), ValueError, "upper case"),
        (lambda: market.set_fees("spot", taker=10), ValueError, "taker is a fraction"),
        (lambda: market.set_funding_rate("spot", "BTCUSDT", 0), ValueError, "no funding"),
        (lambda: sandbox.set_fees("spot"), RuntimeError, "matching=True"),
    ):
        with pytest.raises(error, match=cause):
            wrong()


@on_usdm
@pytest.mark.parametrize("stop", [49000, 46000], ids=["stopped", "liquidated"])
def test_an_isolated_position_pays_the_fee_that_the_wallet_cannot(trader, market, stop):
    market.set_balance("usdm", "USDT", 2510)
    trader.do("set_margin_type", marginType="ISOLATED")
    trader.order("BUY", 1)  # a margin of 2,500 and a fee of 25
    assert numbers(trader.balance(), "walletBalance", "crossWalletBalance") == (2485, 0)
    assert Decimal(trader.events("ACCOUNT_UPDATE")[-1]["a"]["P"][0]["iw"]) == 2485
    trader.algo("SELL", "STOP_MARKET", stop, closePosition="true")
    trader.move(40000)
    assert (trader.positions(), Decimal(trader.balance()["walletBalance"])) == ([], 0)


@on_spot
@pytest.mark.parametrize(("sold", "asset"), [(60, "BNB"), (100, "USDT")])
def test_what_a_sale_leaves_of_the_discount_asset_pays_its_fee(trader, market, sold, asset):
    market.set_fee_discount("spot", "BNB")
    order = {"symbol": "BNBUSDT", "side": "SELL", "type": "MARKET", "quantity": str(sold)}
    (fill,) = trader.ok("place_order", **order)["fills"]
    assert fill["commissionAsset"] == asset


@on_usdm
def test_closing_a_side_in_hedge_mode_needs_no_least_notional(trader):
    trader.ok("set_position_mode", dualSidePosition="true")
    long = {"symbol": "ETHUSDT", "positionSide": "LONG"}
    assert trader.order("BUY", "0.001", **long) == -4164
    trader.order("BUY", "0.003", **long)
    for quantity in ("0.002", "0.001"):
        trader.order("SELL", quantity, **long)
    assert trader.positions() == []
