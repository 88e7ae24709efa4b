import decimal
import json
from decimal import Decimal

import pytest

from api.catalog import open_client
from api.replay import replaying
from api.samples import Sampler, Subject
from binancekit import DecodeError, InvalidRequestError
from binancekit_generator.spec.model import Type


def prices(least, most, tick):
    return {"filterType": "PRICE_FILTER", "minPrice": least, "maxPrice": most, "tickSize": tick}


def lots(least, most, step, kind="LOT_SIZE"):
    return {"filterType": kind, "minQty": least, "maxQty": most, "stepSize": step}


USUAL = [prices("0.10", "1000", "0.10000000"), lots("0.001", "90", "0.00100000")]
NOTIONAL = {"filterType": "NOTIONAL", "minNotional": "5", "maxNotional": "900", "avgPriceMins": 5}
NOTIONAL |= {"applyMinToMarket": True, "applyMaxToMarket": False}
BAND = {"filterType": "PERCENT_PRICE", "multiplierUp": "1.05", "multiplierDown": "0.95"}
BAND |= {"avgPriceMins": 5, "multiplierDecimal": "4"}


@pytest.fixture(scope="module")
def server():
    with replaying() as running:
        yield running


@pytest.fixture
def rules_of(server):
    def fetch(product, *filters, strict=True, **stated):
        info, symbol = (
            Sampler(0).sample(Subject(product, Type("model", name)))[0]
            for name in ("ExchangeInfo", "SymbolInfo")
        )
        symbol |= {
            "symbol": "X",
            "filters": filters,
            "status": "TRADING",
            "contractStatus": "TRADING",
        }
        symbol |= {"baseAssetPrecision": 11, "quoteAssetPrecision": 11} | stated
        server.answer(info | {"symbols": [symbol], "rateLimits": []})
        with open_client(product, server, strict=strict) as client:
            return client.rules("X")

    return fetch


def broken(check):
    return [
        (v.filter, v.below and str(v.below), v.above and str(v.above)) for v in check.violations
    ]


@pytest.mark.parametrize(
    ("value", "down", "up", "nearest"),
    [
        ("12.34", "12.3", "12.4", "12.3"),
        (Decimal("12.30000"), "12.3", "12.3", "12.3"),
        ("12.35", "12.3", "12.4", "12.4"),
        ("12.45", "12.4", "12.5", "12.4"),
        (12, "12.0", "12.0", "12.0"),
        (0.1 + 0.2, "0.3", "0.4", "0.3"),
        (1e-9, "0.0", "0.1", "0.0"),
        ("1" * 40 + ".99", "1" * 40 + ".9", "1" * 39 + "2.0", "1" * 39 + "2.0"),
    ],
)
def test_rounding_is_exact_in_any_context(rules_of, value, down, up, nearest):
    rules = rules_of("spot", *USUAL)
    with decimal.localcontext(prec=1, traps=list(decimal.getcontext().traps)):
        rounded = [rules.round_price(value, direction) for direction in ("down", "up", "nearest")]
        assert str(rules.check(price=value, quantity="1.2345"))
    assert list(map(str, rounded)) == [down, up, nearest]


@pytest.mark.parametrize(("product", "expected"), [("spot", "1.0"), ("usdm", "0.95")])
def test_futures_count_steps_from_the_minimum(rules_of, product, expected):
    rules = rules_of(product, prices("0.15", "0", "0.1"), lots("0.15", "9", "0.1"))
    assert rules.round_price("1.02", "down") == Decimal(expected)
    assert rules.round_quantity("1.02", "down") == Decimal(expected)
    assert rules.round_quantity("0.02", "down") == 0
    assert rules.check(price=expected, quantity=expected)


def test_zero_turns_a_part_off(rules_of):
    rules = rules_of("spot", prices("0", "0", "0"), lots("0", "INF", "0"), NOTIONAL)
    assert rules.tick_size is rules.step_size is None
    assert rules.round_price("1.23456789012", "up") == Decimal("1.23456789012")
    assert rules.check(price="1e9", quantity="0.00000001234")
    assert broken(rules.check(price=3, quantity=1)) == [("NOTIONAL", None, "1.66666666667")]


def test_a_market_order_keeps_both_lot_sizes(rules_of):
    rules = rules_of("usdm", lots("0.2", "90", "0.2"), lots("0.1", "9", "0.3", "MARKET_LOT_SIZE"))
    assert rules.round_quantity("1.5", "down") == Decimal("1.4")
    rounded = [rules.round_quantity("1.5", way, market=True) for way in ("down", "up")]
    assert rounded == [Decimal(1), Decimal("1.6")]
    assert rules.check(quantity=10)
    assert broken(rules.check(quantity=10, market=True)) == [("MARKET_LOT_SIZE", "8.8", None)]

    rules = rules_of("usdm", lots("0.2", "90", "0.2"), lots("0.1", "9", "0.2", "MARKET_LOT_SIZE"))
    assert broken(rules.check(quantity=1, market=True)) == [("MARKET_LOT_SIZE", None, None)]


def test_a_check_explains_itself(rules_of):
    check = rules_of("spot", *USUAL, NOTIONAL, BAND).check(price="100.04", quantity="0.0005")
    assert (bool(check), check.nearest_price, check.nearest_quantity) == (
        False,
        100,
        Decimal("0.05"),
    )
    assert str(check).splitlines() == [
        "PRICE_FILTER: price 100.04 is not a multiple of 0.1. Use price 100.0 or 100.1.",
        "LOT_SIZE: quantity 0.0005 is below the minimum of 0.001. Use quantity 0.050.",
        "NOTIONAL: the notional 0.05002 is below the minimum of 5. Use quantity 0.050.",
        "Not checked: PERCENT_PRICE.",
    ]


def test_notional(rules_of):
    rules = rules_of("spot", *USUAL, NOTIONAL)
    assert rules.check(price=100, quantity="0.05") and rules.check(price=100, quantity=9)
    assert broken(rules.check(price=100, quantity=10)) == [("NOTIONAL", "9.000", None)]
    assert rules.check(quantity=10, market=True, reference_price=100)
    assert not rules.check(quantity="0.01", market=True, reference_price=100)
    assert rules.check(quantity="0.01", market=True).unchecked == ("NOTIONAL",)
    assert not rules.check(price=100, quantity="0.01", reduce_only=True)

    rules = rules_of("usdm", *USUAL, {"filterType": "MIN_NOTIONAL", "notional": "5"})
    assert broken(rules.check(price=100, quantity="0.01")) == [("MIN_NOTIONAL", None, "0.050")]
    assert rules.check(price=100, quantity="0.01", reduce_only=True)


def test_price_bands(rules_of):
    def passing(rules):
        orders = [(side, price) for side in ("BUY", "SELL") for price in (94, 95, 105, 106)]
        return [o for o in orders if rules.check(side=o[0], price=o[1], reference_price=100)]

    within = [("BUY", 95), ("BUY", 105), ("SELL", 95), ("SELL", 105)]
    assert passing(rules_of("spot", BAND)) == within
    rules = rules_of("coinm", *USUAL, BAND)
    assert passing(rules) == [
        ("BUY", 94),
        *within,
        ("SELL", 106),
    ]
    assert rules.check(price=200, reference_price=100).unchecked == ("PERCENT_PRICE",)
    too_high = rules.check(side="BUY", price=200, reference_price="100.07")
    assert broken(too_high) == [("PERCENT_PRICE", "105.0", None)]

    by_side = {"filterType": "PERCENT_PRICE_BY_SIDE", "avgPriceMins": 5}
    by_side |= {"bidMultiplierUp": "1", "bidMultiplierDown": "0.95"}
    by_side |= {"askMultiplierUp": "1.05", "askMultiplierDown": "1"}
    assert passing(rules_of("spot", by_side, {"filterType": "NEW"})) == [within[0], within[3]]


@pytest.mark.parametrize(
    ("use", "complaint"),
    [
        (lambda rules: rules.round_price(1, "floor"), "direction must be"),
        (lambda rules: rules.round_price("abc", "up"), "must be a finite number"),
        (lambda rules: rules.round_price(Decimal("1e999999"), "up"), "more than 64 digits"),
        (lambda rules: rules.round_quantity(-1, "up"), "is negative"),
        (lambda rules: rules.check(), "needs a price or a quantity"),
        (lambda rules: rules.check(price=1, side="buy"), "side must be BUY or SELL"),
        (lambda rules: rules.check(price=1, market=True), "a market order has no price"),
        (lambda rules: rules.check(price=1, reference_price=0), "must be above 0"),
        (lambda rules: rules.check(quantity=float("nan")), "quantity must be a finite"),
    ],
)
def test_bad_arguments(rules_of, use, complaint):
    with pytest.raises(InvalidRequestError, match=complaint):
        use(rules_of("spot", *USUAL))


def test_recorded_filters_offer_values_that_pass(reference, server):
    lines = (reference / "recorded/payloads.jsonl").read_text(encoding="utf-8").splitlines()
    records = [json.loads(line) for line in lines if "/exchangeInfo" in line]
    assert {record["product"] for record in records} == {"spot", "usdm", "coinm"}
    for record in records:
        server.answer(record["body"])
        with open_client(record["product"], server) as client:
            trading = [s for s in record["body"]["symbols"] if "TRADING" in s.values()]
            for listed in trading[:5]:
                rules = client.rules(listed["symbol"])
                check = rules.check(price="1234.567891234", quantity="1.234567891")
                assert {v.argument for v in check.violations} == {"price", "quantity"}
                assert rules.check(price=check.nearest_price, quantity=check.nearest_quantity)


@pytest.mark.parametrize(("product", "field"), [("usdm", "status"), ("coinm", "contractStatus")])
def test_a_contract_that_does_not_trade_fails_the_check(rules_of, product, field):
    assert rules_of(product, *USUAL, **{field: "TRADING"}).check(price=5)
    check = rules_of(product, *USUAL, **{field: "SETTLING"}).check(price=5)
    assert not check
    assert str(check) == "STATUS: X takes no orders while it is SETTLING."


@pytest.mark.parametrize(
    ("product", "field"), [("spot", "quoteAssetPrecision"), ("usdm", "pricePrecision")]
)
def test_without_a_tick_the_symbols_precision_still_holds(rules_of, product, field):
    rules, third = rules_of(product, prices("0", "0", "0"), **{field: 4}), Decimal(100) / 3
    assert broken(rules.check(price=third)) == [("PRECISION", "33.3333", "33.3334")]
    assert rules.check(price=rules.round_price(third, "up"))
    assert rules.tick_size is None


def test_an_unreadable_filter_is_never_taken_for_passed(rules_of):
    renamed = {"filterType": "PRICE_FILTER", "minPrice": "1", "maxPrice": "9", "priceStep": "1"}
    rules = rules_of("spot", renamed, USUAL[1], strict=False)
    assert [type(one).__name__ for one in rules.info.filters] == ["UnknownFilter", "LotSizeFilter"]
    check = rules.check(price="1.5", quantity="0.0015")
    assert broken(check) == [("LOT_SIZE", "0.001", "0.002")]
    assert check.unchecked == ("PRICE_FILTER",)
    assert rules.round_quantity("0.0015", "down") == Decimal("0.001")
    with pytest.raises(DecodeError, match="the PRICE_FILTER of X is unreadable"):
        rules.round_price("1.5", "down")


@pytest.mark.parametrize("tag", [{"type": "PRICE_FILTER"}, {"filterType": ""}, {"filterType": []}])
def test_a_filter_without_its_type_may_be_the_one_with_the_tick(rules_of, tag):
    nameless = tag | {"minPrice": "1", "maxPrice": "9", "tickSize": "1"}
    rules = rules_of("spot", nameless, USUAL[1], strict=False)
    unchecked = rules.check(price="1.5", quantity="0.001").unchecked
    assert "PRICE_FILTER" in unchecked and "LOT_SIZE" not in unchecked
    assert rules.round_quantity("0.0015", "down") == Decimal("0.001")
    with pytest.raises(DecodeError, match="the PRICE_FILTER of X is unreadable"):
        rules.round_price("1.5", "down")
