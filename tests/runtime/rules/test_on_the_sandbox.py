import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from api.catalog import open_client
from binancekit import ApiError, InvalidRequestError
from binancekit_sandbox import Fault
from trading import SYMBOLS, every_product, limit_order, seen


@every_product
def test_num_2_nothing_is_rounded_unasked(sandbox, product):
    sandbox.add_symbol(product, "X", base="X", quote="USDT", price=100, tick="0.1", step="0.1")
    order = limit_order(product, symbol="X", price="99.12345678", quantity=0.1 + 0.2)
    with open_client(product, sandbox) as client:
        rules = client.rules("X")
        with pytest.raises(ApiError):
            client.rest.place_order(**order)
        order["price"] = rules.round_price(order["price"], "down")
        order["quantity"] = rules.round_quantity(order["quantity"], "nearest")
        client.rest.place_order(**order)
    sent = [(one.params["price"], one.params["quantity"]) for one in seen(sandbox, "place_order")]
    assert sent == [("99.12345678", "0.30000000000000004"), ("99.1", "0.3")]


def figures(*values):
    return st.sampled_from([value and Decimal(value) for value in values])


listings = st.fixed_dictionaries(
    {
        "price": figures("0.8", "73", "50000"),
        "tick": figures("0.0001", "0.01", "0.025"),
        "step": figures("0.00001", "0.3", "1", "10"),
        "min_price": figures(None, "0.013", "0.5"),
        "min_quantity": figures(None, "0.25", "7"),
        "min_notional": figures("0", "5", "100"),
        "price_band": figures(None, "0.05"),
    }
)
amounts = st.builds(Decimal.scaleb, st.integers(1, 3000).map(Decimal), st.integers(-7, 3))


@every_product
def test_the_verdict_is_the_exchanges_and_every_offer_is_accepted(sandbox, product):
    def accepted(side, price, quantity):
        order = {"symbol": "X", "side": side, "quantity": quantity}
        order |= (
            {"type": "LIMIT", "time_in_force": "IOC", "price": price}
            if price
            else {"type": "MARKET"}
        )
        try:
            client.rest.place_order(**order)
        except ApiError as error:
            assert error.code == -1013 or -4200 < error.code < -4000
            return False
        return True

    @settings(max_examples=70)
    @given(listings, st.sampled_from(["BUY", "SELL"]), st.none() | amounts, amounts)
    def holds(listing, side, price, quantity):
        if product == "coinm":
            listing["min_notional"] = 0  # it has no such filter
        sandbox.add_symbol(product, "X", base="X", quote="USDT", **listing)
        rules = client.rules("X", max_age=0)
        facts = {"side": side, "reference_price": listing["price"], "market": price is None}
        check = rules.check(price=price, quantity=quantity, **facts)
        assert check.unchecked == () and bool(check) == accepted(side, price, quantity)
        if check.nearest_quantity is None:  # too cheap for the largest quantity to be enough
            assert (check.nearest_price or listing["price"]) * 10**6 <= listing["min_notional"] + 1
            return
        assert accepted(side, check.nearest_price, check.nearest_quantity)
        for violation in check.violations:
            for offer in filter(None, (violation.below, violation.above)):
                if violation.argument == "quantity":
                    assert accepted(side, check.nearest_price, offer)
                elif fitting := rules.check(
                    price=offer, quantity=quantity, **facts
                ).nearest_quantity:
                    assert accepted(side, offer, fitting)

    with open_client(product, sandbox) as client:
        holds()


def asked(sandbox):
    return [request.params.get("symbol") for request in seen(sandbox, "get_exchange_info")]


@pytest.mark.parametrize(("product", "first"), [("spot", [None]), ("usdm", [None])])
def test_the_info_is_cached_until_it_is_too_old(sandbox, product, first):
    with open_client(product, sandbox) as client:
        rules = [client.rules(symbol) for symbol in ("BTCUSDT", "ETHUSDT", "BTCUSDT")]
        assert asked(sandbox) == first and rules[1].info.base_asset == "ETH"
        sandbox.add_symbol(product, "BTCUSDT", base="BTC", quote="USDT", price=5, tick="0.5")
        assert client.rules("BTCUSDT").tick_size == Decimal("0.01")
        time.sleep(0.02)
        assert client.rules("BTCUSDT", max_age=0.01).tick_size == Decimal("0.5")
        assert len(asked(sandbox)) == len(first) + 1


@every_product
def test_an_unknown_symbol_gets_one_refresh(sandbox, product):
    with open_client(product, sandbox) as client:
        client.rules(SYMBOLS[product])
        with pytest.raises(InvalidRequestError, match="lists no 'NEW'"):
            client.rules("NEW")
        assert len(asked(sandbox)) == 2
        sandbox.add_symbol(product, "NEW", base="N", quote="USDT", price=5)
        assert client.rules("NEW").symbol == "NEW"


def test_bad_arguments_and_other_errors(sandbox):
    with open_client("usdm", sandbox) as client:
        with pytest.raises(InvalidRequestError, match="symbol must be a str"):
            client.rules(None)
        with pytest.raises(InvalidRequestError, match="max_age must be a number of seconds"):
            client.rules("BTCUSDT", max_age=-1)
        sandbox.inject(Fault(400, -1100, "No."))
        with pytest.raises(ApiError, match="-1100"):
            client.rules("BTCUSDT")
        with pytest.raises(InvalidRequestError, match="Did you mean 'BTCUSDT'"):
            client.rules("btcusdt")
        with pytest.raises(InvalidRequestError, match="with no '/'"):
            client.rules("btc/usdt")


async def test_callers_at_once_share_one_request(sandbox):
    symbols = ["BTCUSDT", "ETHUSDT"] * 4
    async with open_client("usdm", sandbox, "Async") as client:
        found = await asyncio.gather(*map(client.rules, symbols))
    with open_client("usdm", sandbox) as client, ThreadPoolExecutor(8) as pool:
        client.rules("BTCUSDT")
        sandbox.add_symbol("usdm", "NEW", base="N", quote="USDT", price=5)
        found += pool.map(client.rules, ["NEW"] * 8)
    assert [rules.symbol for rules in found] == symbols + ["NEW"] * 8
    assert len(asked(sandbox)) == 3
