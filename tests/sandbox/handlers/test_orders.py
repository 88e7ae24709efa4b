from decimal import Decimal

import pytest

from binancekit_sandbox import Sandbox
from sandbox.plain_client import (
    BTC,
    SPEC,
    Rest,
    eventually,
    limit_order,
    market_order,
    start_of_window,
)


@pytest.fixture(params=["usdm", "coinm"])
def futures(sandbox, request):
    with Rest(sandbox, request.param) as rest:
        yield rest


@pytest.fixture
def spot(sandbox, kind):
    with kind(sandbox, "spot") as client:
        yield client


def example(client, operation, **changes):
    return {**SPEC.product(client.product).operation(operation).example, **changes}


def statuses(client):
    return [order.status for order in client.sandbox.orders(client.product)]


def test_an_order_rests_fills_in_part_and_is_cancelled(sandbox, client, product):
    order_id = client.ok("place_order", **limit_order(product, newClientOrderId="mine"))["orderId"]
    named = {"symbol": BTC[product], "origClientOrderId": "mine"}
    assert sandbox.fill(product, order_id, 1).status == "PARTIALLY_FILLED"
    found = client.ok("get_order", **named)
    assert (found["orderId"], Decimal(found["executedQty"])) == (order_id, 1)
    with Rest(sandbox, product) as rest:
        assert rest.ok("get_open_orders") == [found]
        assert client.ok("cancel_order", **named)["status"] == "CANCELED"
        assert rest.ok("get_open_orders") == []
    assert client.code("cancel_order", **named) == -2011
    assert client.code("get_order", symbol=BTC[product], orderId=order_id + 100) == -2013
    assert (
        client.code("get_order", **{**named, "origClientOrderId": "x"}, orderId=order_id) == -2013
    )
    (order,) = sandbox.orders(product)
    assert (order.client_order_id, order.price, order.executed_quantity) == ("mine", 49000, 1)


def test_a_client_id_is_taken_only_while_its_order_is_open(sandbox, client, product):
    order = limit_order(product, newClientOrderId="mine")
    first = client.ok("place_order", **order)["orderId"]
    assert client.code("place_order", **order) == (-2010 if product == "spot" else -4116)
    sandbox.fill(product, first)
    second = client.ok("place_order", **order)["orderId"]
    assert (
        client.ok("get_order", symbol=BTC[product], origClientOrderId="mine")["orderId"] == second
    )
    assert statuses(client) == ["FILLED", "NEW"]


def test_orders_that_cannot_rest(client, product):
    result = client.ok("place_order", **market_order(product, newOrderRespType="RESULT"))
    acknowledged = client.ok("place_order", **market_order(product, newOrderRespType="ACK"))
    assert result["status"] == "FILLED"
    assert acknowledged.get("status") == (None if product == "spot" else "NEW")
    client.ok("place_order", **limit_order(product, timeInForce="IOC"))
    client.ok("place_order", **limit_order(product, timeInForce="IOC", price="50001"))
    assert statuses(client) == ["FILLED", "FILLED", "EXPIRED", "FILLED"]


@pytest.mark.parametrize(
    ("order_id", "quantity", "message"),
    [(1, None, "no order"), (None, 3, "2 is left"), (None, "x", "a number")],
)
def test_a_bad_fill_is_refused(sandbox, order_id, quantity, message):
    with Rest(sandbox, "spot") as rest:
        placed = rest.ok("place_order", **limit_order("spot"))["orderId"]
    with pytest.raises(ValueError, match=message):
        sandbox.fill("spot", order_id or placed, quantity)


def test_cancel_all_keeps_to_its_symbol(sandbox, product):
    with Rest(sandbox, product) as rest:
        for symbol in (BTC[product], BTC[product].replace("BTC", "ETH"), BTC[product]):
            rest.ok("place_order", **limit_order(product, symbol=symbol))
        rest.ok("cancel_all_orders", symbol=BTC[product])
        assert statuses(rest) == ["CANCELED", "NEW", "CANCELED"]


def test_spot_fills_move_balances(spot):
    placed = spot.ok("place_order", **market_order("spot", quantity=None, quoteOrderQty="100"))
    assert [(fill["price"], fill["qty"]) for fill in placed["fills"]] == [
        ("50000.00000000", "0.00200000")
    ]
    free = {one["asset"]: Decimal(one["free"]) for one in spot.ok("get_account")["balances"]}
    assert (free["BTC"], free["USDT"]) == (Decimal("100.002"), 999_900)


def test_amending(spot):
    order_id = spot.ok("place_order", **limit_order("spot", newClientOrderId="old"))["orderId"]
    named = {"symbol": "BTCUSDT", "orderId": order_id}
    assert spot.code("amend_order", **named, newQty="3") == -2038
    amended = spot.ok("amend_order", **named, newQty="1", newClientOrderId="new")["amendedOrder"]
    assert (amended["origClientOrderId"], amended["clientOrderId"], Decimal(amended["qty"])) == (
        "old",
        "new",
        1,
    )
    assert [one["newQty"] for one in spot.ok("get_order_amendments", **named)] == ["1.00000000"]
    assert spot.code("get_order", symbol="BTCUSDT", origClientOrderId="old") == -2013


@pytest.mark.parametrize(
    ("old", "new", "mode", "status", "code", "results"),
    [
        ("a", "a", "STOP_ON_FAILURE", 200, None, ["SUCCESS", "SUCCESS"]),
        ("x", "c", "STOP_ON_FAILURE", 400, -2022, ["FAILURE", "NOT_ATTEMPTED"]),
        ("a", "b", "STOP_ON_FAILURE", 409, -2021, ["SUCCESS", "FAILURE"]),
        ("x", "c", "ALLOW_FAILURE", 409, -2021, ["FAILURE", "SUCCESS"]),
        ("x", "b", "ALLOW_FAILURE", 400, -2022, ["FAILURE", "FAILURE"]),
    ],
)
def test_cancel_replace(spot, old, new, mode, status, code, results):
    for name in "ab":
        spot.ok("place_order", **limit_order("spot", newClientOrderId=name))
    order = limit_order("spot", newClientOrderId=new, cancelOrigClientOrderId=old)
    got, body = spot.call("replace_order", **order, cancelReplaceMode=mode)
    report = body.get("data", body)
    assert (got, body.get("code")) == (status, code)
    assert [report["cancelResult"], report["newOrderResult"]] == results
    for half, result in zip(("cancelResponse", "newOrderResponse"), results, strict=True):
        keys = set(report[half] or ())
        assert ("orderId" in keys, "code" in keys) == (result == "SUCCESS", result == "FAILURE")
    assert statuses(spot).count("NEW") == 2 - (results[0] == "SUCCESS") + (results[1] == "SUCCESS")


def test_cancel_replace_over_the_order_limit_can_still_cancel():
    with Sandbox(limits={"spot": {"orders_1d": 1}}) as sandbox, Rest(sandbox, "spot") as rest:
        start_of_window(sandbox)
        order_id = rest.ok("place_order", **limit_order("spot"))["orderId"]
        replacement = example(rest, "replace_order", cancelOrderId=order_id)
        assert rest.code("replace_order", **replacement) == -1015
        status, body = rest.call(
            "replace_order", **replacement, orderRateLimitExceededMode="CANCEL_ONLY"
        )
        assert (status, body["code"], body["data"]["newOrderResponse"]["code"]) == (
            429,
            -2021,
            -1015,
        )
        assert statuses(rest) == ["CANCELED"]


def test_an_order_list_follows_its_fills(sandbox, spot):
    placed = spot.ok("place_otoco", **example(spot, "place_otoco", listClientOrderId="list"))
    working, below, _ = (order["orderId"] for order in placed["orders"])
    assert statuses(spot) == ["NEW", "PENDING_NEW", "PENDING_NEW"]
    assert [one["orderListId"] for one in spot.ok("get_open_order_lists")] == [
        placed["orderListId"]
    ]
    sandbox.fill("spot", working)
    assert statuses(spot) == ["FILLED", "NEW", "NEW"]
    sandbox.fill("spot", below)
    assert statuses(spot) == ["FILLED", "FILLED", "EXPIRED"]
    assert spot.ok("get_order_list", origClientOrderId="list")["listOrderStatus"] == "ALL_DONE"
    assert len(spot.ok("get_order_lists")) == 1


def test_cancelling_one_leg_cancels_the_list(spot):
    placed = spot.ok(
        "place_legacy_oco", **example(spot, "place_legacy_oco", limitClientOrderId="leg")
    )
    assert [report["type"] for report in placed["orderReports"]] == ["STOP_LOSS", "LIMIT_MAKER"]
    cancelled = spot.ok("cancel_order", symbol="BTCUSDT", origClientOrderId="leg")
    assert [report["status"] for report in cancelled["orderReports"]] == ["CANCELED"] * 2
    assert (
        spot.code("cancel_order_list", symbol="BTCUSDT", orderListId=placed["orderListId"]) == -2011
    )


def test_batches_succeed_item_by_item(futures):
    product, symbol = futures.product, BTC[futures.product]
    items = [
        limit_order(product),
        limit_order(product, side="UP"),
        limit_order(product, type="STOP"),
    ]
    placed = futures.ok("place_batch_orders", batchOrders=items)
    assert [item.get("code") for item in placed] == [None, -1117, -4120]
    named = {"symbol": symbol, "orderId": placed[0]["orderId"]}
    change = {**named, "side": "BUY", "quantity": "3", "price": "49001"}
    modified = futures.ok("modify_batch_orders", batchOrders=[change, change])
    assert (modified[0]["price"], modified[1]["code"]) == ("49001", -5027)
    (amendment,) = futures.ok("get_order_amendments", **named)
    assert amendment["amendment"]["origQty"] == {"before": "2", "after": "3"}
    cancelled = futures.ok("cancel_batch_orders", symbol=symbol, orderIdList=[1, named["orderId"]])
    assert (cancelled[0]["code"], cancelled[1]["status"]) == (-2011, "CANCELED")
    assert futures.code("place_batch_orders", batchOrders=items * 2) == -1130


def test_algo_orders_are_kept_apart_and_trigger(sandbox, futures):
    algo = example(futures, "place_algo_order", clientAlgoId="stop")
    algo_id = futures.ok("place_algo_order", **algo)["algoId"]
    assert futures.code("place_algo_order", **algo) == -4116
    assert futures.code("get_order", symbol=algo["symbol"], orderId=algo_id) == -2013
    assert (futures.ok("get_open_orders"), len(futures.ok("get_open_algo_orders"))) == ([], 1)
    traded = sandbox.fill(futures.product, algo_id)
    found = futures.ok("get_algo_order", clientAlgoId="stop")
    assert (found["algoStatus"], found["actualOrderId"]) == ("FINISHED", str(traded.order_id))
    futures.ok("cancel_algo_order", algoId=futures.ok("place_algo_order", **algo)["algoId"])
    assert statuses(futures) == ["FINISHED", "FILLED", "CANCELED"]


def test_fills_move_positions(sandbox, futures):
    product = futures.product
    sandbox.fill(product, futures.ok("place_order", **limit_order(product))["orderId"])
    futures.ok("place_order", **market_order(product))
    futures.ok("place_order", **market_order(product, side="SELL", quantity="1"))
    (position,) = futures.ok("get_positions")
    assert (Decimal(position["positionAmt"]), Decimal(position["entryPrice"])) == (3, 49500)


def test_a_countdown_cancels_orders(futures):
    futures.ok("place_order", **limit_order(futures.product))
    futures.ok("set_cancel_countdown", symbol=BTC[futures.product], countdownTime=10)
    eventually(lambda: statuses(futures) == ["CANCELED"])
