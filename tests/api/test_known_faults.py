"""Faults that users of other clients met in decoding and coverage, through the public client."""

from decimal import Decimal

import pytest

from api.catalog import SPEC, open_client
from api.samples import body_of
from binancekit import (
    ApiError,
    Coinm,
    Credentials,
    DecodeError,
    Environment,
    InvalidRequestError,
    to_wire,
)
from binancekit.spot import models as spot
from binancekit.usdm import ErrorCode
from binancekit.usdm import models as usdm

PRICE_FILTER = {"filterType": "PRICE_FILTER", "minPrice": "0.1", "maxPrice": "9", "tickSize": "0.1"}
CONDITIONAL = ["STOP", "STOP_MARKET", "TAKE_PROFIT", "TAKE_PROFIT_MARKET", "TRAILING_STOP_MARKET"]


def exchange_info(product, **symbol):
    symbols = [body_of("SymbolInfo", product, **symbol)]
    return body_of("ExchangeInfo", product, symbols=symbols, rateLimits=[])


def example(product, name):
    spec = SPEC.product(product)
    return spec.keywords(spec.operation(name), spec.operation(name).example)


@pytest.mark.parametrize("product", ["spot", "usdm", "coinm"])
def test_dec_1_filters_are_a_plain_union_with_a_fallback(clients, replay, product):
    newcomer = {"filterType": "MAX_SLIPPAGE", "ratio": 0.05}
    replay.answer(exchange_info(product, filters=[PRICE_FILTER, newcomer]))
    known, unknown = clients[product].rest.get_exchange_info().symbols[0].filters
    assert type(known) is spot.PriceFilter is usdm.PriceFilter
    assert (known.filter_type, known.tick_size) == ("PRICE_FILTER", Decimal("0.1"))
    assert (type(unknown).__name__, unknown.filter_type) == ("UnknownFilter", "MAX_SLIPPAGE")
    assert unknown.data["ratio"] == Decimal("0.05")
    assert to_wire([known, unknown]) == [PRICE_FILTER, newcomer]


def test_dec_1_a_filter_without_a_type_does_not_fit(clients, replay):
    replay.answer(exchange_info("spot", filters=[PRICE_FILTER, {"limit": 1}]))
    with pytest.raises(DecodeError) as raised:
        clients["spot"].rest.get_exchange_info()
    assert raised.value.path == "$.symbols[0].filters[1].filterType"


@pytest.mark.parametrize("places", ["4", 4])
def test_dec_2_a_number_may_be_quoted_or_bare(clients, replay, places):
    bounds = {"multiplierUp": "1.05", "multiplierDown": "0.95", "multiplierDecimal": places}
    replay.answer(exchange_info("usdm", filters=[{"filterType": "PERCENT_PRICE", **bounds}]))
    assert clients["usdm"].rest.get_exchange_info().symbols[0].filters[0].multiplier_decimal == 4


def test_dec_3_the_type_never_depends_on_the_data(clients, replay):
    rest, income = clients["usdm"].rest, body_of("Income", "usdm", tradeId=347608223, tranId="7")
    for body in ([income], income):
        replay.answer(body)
        [entry] = rest.get_income()
        assert (type(entry), entry.trade_id, entry.tran_id) == (usdm.Income, 347608223, 7)

    replay.answer([body_of("Price", "usdm")])
    assert type(rest.get_price(symbol="BTCUSDT")) is usdm.Price

    replay.answer([income, income | {"tranId": {"id": 7}}])
    with pytest.raises(DecodeError, match="expected int, got dict") as raised:
        rest.get_income()
    assert (raised.value.path, raised.value.body) == ("$[1].tranId", replay.body)


def test_dec_3_a_misfit_in_a_choice_is_told_of_the_likeliest_model(clients, replay):
    replay.answer([body_of("CanceledOrderList", "spot", transactionTime="soon")])
    with pytest.raises(DecodeError) as raised:
        clients["spot"].rest.cancel_all_orders(symbol="BTCUSDT")
    assert raised.value.path == "$[0].transactionTime"


def test_dec_5_an_enum_in_a_reply_is_open(clients, replay):
    replay.answer(exchange_info("spot", status="TRADING_HALT", orderTypes=["LIMIT", "TWAP"]))
    [symbol] = clients["spot"].rest.get_exchange_info().symbols
    assert (symbol.status, symbol.order_types) == ("TRADING_HALT", ["LIMIT", "TWAP"])


def test_dec_8_an_empty_number_is_none(clients, replay):
    replay.answer([body_of("FundingRate", "usdm", markPrice="", fundingRate="0.00010000")])
    [rate] = clients["usdm"].rest.get_funding_rates()
    assert (rate.mark_price, str(rate.funding_rate)) == (None, "0.00010000")


@pytest.mark.parametrize("transport", ["rest", "ws"])
@pytest.mark.parametrize("price", ["1.5", ""], ids=["fast", "tolerant"])
def test_dec_9_an_id_never_passes_through_a_float(clients, replay, transport, price):
    order_id = 8389765523229474001
    replay.answer(body_of("Order", "usdm", orderId=order_id, price=price))
    order = getattr(clients["usdm"], transport).get_order(symbol="ETHUSDT", order_id=order_id)
    assert order.order_id == to_wire(order)["orderId"] == order_id
    assert transport == "ws" or f"orderId={order_id}&" in replay.received[-1].target


def test_a_long_name_may_change_its_case_but_a_letter_may_not(clients, replay):
    position, book = body_of("Position", "usdm"), body_of("OrderBook", "usdm")
    position["unrealizedProfit"], book["e"] = position.pop("unRealizedProfit"), book.pop("E")
    replay.answer([position])
    [decoded] = clients["usdm"].ws.get_positions()
    assert decoded.unrealized_profit == Decimal(position["unrealizedProfit"])
    replay.answer(book)
    with pytest.raises(DecodeError, match=r"\$\.E: the field is missing"):
        clients["usdm"].rest.get_order_book(symbol="BTCUSDT")


@pytest.mark.parametrize("transport", ["rest", "ws"])
@pytest.mark.parametrize("by", ["order_id", "orig_client_order_id"])
def test_canceling_one_leg_gives_that_leg_and_its_list(sandbox, transport, by):
    with open_client("spot", sandbox) as client:
        placed = client.rest.place_oco(**example("spot", "place_oco"))
        leg = placed.orders[1]
        named = {by: getattr(leg, by.removeprefix("orig_"))}
        canceled = getattr(client, transport).cancel_order(symbol=leg.symbol, **named)
    assert type(canceled) is spot.CanceledOrder
    assert (canceled.order_id, canceled.status) == (leg.order_id, "CANCELED")
    assert canceled.order_list.order_list_id == placed.order_list_id
    assert [one.status for one in canceled.order_list.order_reports] == ["CANCELED"] * 2


@pytest.mark.parametrize("product", ["usdm", "coinm"])
def test_api_1_a_conditional_order_is_sent_to_the_algo_method(sandbox, product):
    with open_client(product, sandbox) as client:
        for type_ in CONDITIONAL:
            order = example(product, "place_order") | {"type": type_}
            for api in (client.rest, client.ws):
                with pytest.raises(InvalidRequestError, match="use place_algo_order"):
                    api.place_order(**order)
            with pytest.raises(InvalidRequestError, match="use place_algo_order"):
                client.rest.place_batch_orders(batch_orders=[order])
        assert sandbox.requests == []

        with client.user_events() as events:
            placed = client.rest.place_algo_order(**example(product, "place_algo_order"))
            update = next(iter(events))
    assert (update.event_type, update.order.algo_id) == ("ALGO_UPDATE", placed.algo_id)


def test_api_1_a_raw_request_gets_through_and_its_refusal_names_the_method(sandbox):
    stop = {"symbol": "BTCUSDT", "side": "SELL", "type": "STOP_MARKET", "quantity": "0.01"}
    algo = stop | {"algoType": "CONDITIONAL", "triggerPrice": "48000"}
    with open_client("usdm", sandbox) as client:
        with pytest.raises(ApiError, match="place_algo_order") as raised:
            client.rest.request("POST", "/fapi/v1/order", stop, security="TRADE")
        placed = client.rest.request("POST", "/fapi/v1/algoOrder", algo, security="TRADE")
    assert raised.value.code == ErrorCode.STOP_ORDER_SWITCH_ALGO == -4120
    assert placed["algoStatus"] == "NEW"


@pytest.mark.parametrize("name", ["get_top_account_ratio", "get_top_position_ratio"])
def test_coinm_top_trader_ratios_send_a_key_only_if_there_is_one(sandbox, name):
    env, ask = Environment(**sandbox.urls("coinm")), {"pair": "BTCUSD", "period": "5m"}
    with Coinm(env=env) as keyless, Coinm(Credentials("clients"), env=env) as keyed:
        assert getattr(keyless.rest, name)(**ask)
        assert getattr(keyed.rest, name)(**ask)
        assert getattr(keyed.rest, name)(**ask, credentials=Credentials("calls"))
        with pytest.raises(InvalidRequestError, match="Credentials"):
            getattr(keyless.rest, name)(**ask, credentials="text")
    sent = [one.headers.get("X-MBX-APIKEY") for one in sandbox.requests if one.operation == name]
    assert sent == [None, "clients", "calls"]
