"""Orders meet a market that moves."""

from decimal import Decimal

import pytest

from sandbox.plain_client import Rest, limit_order
from sandbox.trader import listen, numbers, on_futures, on_spot, on_usdm

OCO = {
    "side": "SELL",
    "quantity": "1",
    "aboveType": "LIMIT_MAKER",
    "abovePrice": "51000",
    "belowType": "STOP_LOSS",
    "belowStopPrice": "49000",
}
WORKING = {
    "workingType": "LIMIT",
    "workingSide": "BUY",
    "workingPrice": "49500",
    "workingQuantity": "1",
    "workingTimeInForce": "GTC",
}


def as_pending(legs):
    return {f"pending{name[0].upper()}{name[1:]}": value for name, value in legs.items()}


def fills(trader):
    return [
        (*numbers(row, "price", "qty"), row.get("maker", row.get("isMaker")))
        for row in trader.trades()
    ]


def statuses(trader):
    return [order.status for order in trader.sandbox.orders(trader.product)]


def test_a_move_fills_the_limits_that_it_reaches_at_their_own_prices(trader):
    for side, price in (("BUY", 48000), ("BUY", 49000), ("BUY", 47000), ("SELL", 51000)):
        trader.order(side, 1, price)
    trader.move("49000.01")
    assert fills(trader) == []
    trader.move(48000)
    assert fills(trader) == [(49000, 1, True), (48000, 1, True)]
    assert statuses(trader) == ["FILLED", "FILLED", "NEW", "NEW"]


def test_an_order_that_crosses_fills_at_the_markets_price(trader):
    trader.move(50100)
    trader.order("BUY", 1, 52000)
    trader.order("SELL", 1)
    assert fills(trader) == [(50100, 1, False)] * 2


def test_a_plain_sandbox_moves_its_price_and_leaves_orders_resting(sandbox, product):
    with Rest(sandbox, product) as rest:
        order = rest.ok("place_order", **limit_order(product))
        sandbox.set_price(product, order["symbol"], 40000)
        ticker = rest.ok("get_price", symbol=order["symbol"])
    assert Decimal((ticker[0] if product == "coinm" else ticker)["price"]) == 40000
    assert [order.status for order in sandbox.orders(product)] == ["NEW"]


def test_orders_that_cannot_rest_or_cannot_take(trader, product):
    assert trader.status(trader.order("BUY", 1, 49000, timeInForce="IOC")) == "EXPIRED"
    assert trader.status(trader.order("BUY", 1, 50000, timeInForce="FOK")) == "FILLED"
    missed = trader.order("BUY", 1, 49000, timeInForce="FOK")
    if product == "spot":
        post_only = {"type": "LIMIT_MAKER", "timeInForce": None}
        assert trader.status(missed) == "EXPIRED"
    else:
        post_only = {"timeInForce": "GTX"}
        assert missed == -5021
    assert trader.order("BUY", 1, 50001, **post_only) == (-2010 if product == "spot" else -5022)
    assert trader.status(trader.order("BUY", 1, 49999, **post_only)) == "NEW"


@on_usdm
def test_good_till_date(trader, market):
    def until(seconds):
        deadline = market.now() + seconds * 1000
        return trader.order("BUY", 1, 49000, timeInForce="GTD", goodTillDate=deadline)

    assert until(599) == -5040
    order_id = until(3600)
    market.move_clock(3000)
    assert trader.status(order_id) == "NEW"
    trader.events()
    market.move_clock(601)
    assert [event["o"]["X"] for event in trader.events()] == ["EXPIRED"]


def test_resting_orders_show_in_the_book(trader, market, product):
    with listen(market, product, f"{trader.symbol.lower()}@depth") as depth:
        depth.drain()
        before = dict(market.order_book(product, trader.symbol).bids)
        order_id = trader.order("BUY", 3, 49000)
        trader.order("BUY", 2, "49999.99")
        market.fill(product, order_id, 1)
        bids = dict(market.order_book(product, trader.symbol).bids)
        assert bids == {**before, 49000: 2, Decimal("49999.99"): before[Decimal("49999.99")] + 2}
        trader.do("cancel_order", orderId=order_id)
        trader.move(48000)
        for frame in depth.drain():
            before.update((Decimal(price), Decimal(size)) for price, size in frame["b"])
    book = market.order_book(product, trader.symbol)
    assert {price: size for price, size in before.items() if size} == dict(book.bids)
    assert (book.bids[0][0], book.asks[0][0]) == (Decimal("47999.99"), Decimal("48000.01"))


def test_a_pegged_order_takes_its_price_from_the_book(trader, product):
    near, across = {"priceMatch": "QUEUE_5"}, {"priceMatch": "OPPONENT"}
    if product == "spot":
        near = {"pegPriceType": "PRIMARY_PEG", "pegOffsetType": "PRICE_LEVEL", "pegOffsetValue": 4}
        across = {"pegPriceType": "MARKET_PEG"}
    for peg in (near, across):
        trader.order("BUY", 1, type="LIMIT", timeInForce="GTC", **peg)
    placed = [(order.price, order.status) for order in trader.sandbox.orders(product)]
    assert placed == [(Decimal("49999.95"), "NEW"), (Decimal("50000.01"), "FILLED")]


@on_futures
def test_a_modified_order_meets_the_market(trader):
    plain, post_only = (
        trader.order("BUY", 1, 49000),
        trader.order("BUY", 1, 49000, timeInForce="GTX"),
    )
    for order_id in (plain, post_only):
        trader.do("modify_order", orderId=order_id, side="BUY", quantity="1", price="50500")
    assert statuses(trader) == ["FILLED", "CANCELED"]
    assert fills(trader) == [(50000, 1, False)]


@pytest.mark.parametrize(
    ("side", "kind", "trigger", "wrong"),
    [
        ("SELL", "stop", 49000, 51000),
        ("BUY", "stop", 51000, 49000),
        ("SELL", "profit", 51000, 49000),
        ("BUY", "profit", 49000, 51000),
    ],
)
def test_a_stop_fires_on_its_side_and_is_refused_on_the_other(
    trader, product, side, kind, trigger, wrong
):
    def place(price):
        if product == "spot":
            type_ = "STOP_LOSS" if kind == "stop" else "TAKE_PROFIT"
            return trader.order(side, 1, type=type_, stopPrice=price)
        return trader.algo(
            side, "STOP_MARKET" if kind == "stop" else "TAKE_PROFIT_MARKET", price, 1
        )

    assert place(wrong) == place(50000) == (-2010 if product == "spot" else -2021)
    place(trigger)
    trader.move(wrong, (trigger + 50000) // 2)
    assert fills(trader) == []
    trader.move(2 * trigger - 50000)
    assert fills(trader) == [(2 * trigger - 50000, 1, False)]


@on_futures
def test_a_stop_limit_rests_after_a_gap_and_its_algo_follows_it(trader):
    algo_id = trader.algo("SELL", "STOP", 49000, 1, price="48900")
    trader.move(48000)
    assert trader.algo_status(algo_id) == "TRIGGERED"
    assert trader.ok("get_open_algo_orders") == []
    trader.move(49500)
    steps = [event["o"]["X"] for event in trader.events("ALGO_UPDATE")]
    assert steps == ["NEW", "TRIGGERING", "TRIGGERED", "FINISHED"]
    algo = trader.ok("get_algo_order", algoId=algo_id)
    assert numbers(algo, "actualPrice", "actualQty") == (48900, 1)
    assert trader.status(int(algo["actualOrderId"])) == "FILLED"


@on_futures
def test_the_working_type_picks_the_price(trader):
    on_last = trader.algo("SELL", "STOP_MARKET", 49000, 1)
    on_mark = trader.algo("SELL", "STOP_MARKET", 49000, 1, workingType="MARK_PRICE")
    protected = trader.algo("SELL", "STOP_MARKET", 49000, 1, priceProtect="true")
    trader.move(45000, mark=50000)
    assert list(map(trader.algo_status, (on_last, on_mark, protected))) == [
        "FINISHED",
        "NEW",
        "NEW",
    ]
    trader.move(50000, mark=49000)
    assert trader.algo_status(on_mark) == "FINISHED"
    assert [price for price, *_ in fills(trader)] == [45000, 50000]


@on_futures
def test_a_trailing_stop_follows_the_best_price_once_it_is_active(trader):
    def trail(activation):
        extra = {"callbackRate": "2", "activatePrice": activation}
        return trader.algo("SELL", "TRAILING_STOP_MARKET", None, 1, **extra)

    assert trail("49000") == -2021
    algo_id = trail("51000")
    trader.move(45000, 51000, 55000, "53900.01")
    assert trader.algo_status(algo_id) == "NEW"
    trader.move(53900)
    assert fills(trader) == [(53900, 1, False)]


@on_spot
@pytest.mark.parametrize(
    ("type_", "side", "stop", "delta", "limit", "path", "fires_at", "status"),
    [
        (
            "STOP_LOSS",
            "BUY",
            44000,
            500,
            45000,
            (37000, 44000, 45000, 46000, 42000),
            44100,
            "FILLED",
        ),
        ("STOP_LOSS", "SELL", 39000, 1000, 38000, (41500, 39000, 37000, 41000), 36900, "NEW"),
        ("TAKE_PROFIT", "BUY", 38000, 850, 38500, (42000, 37000, 39000, 38000), 40145, "NEW"),
        (
            "TAKE_PROFIT",
            "SELL",
            42000,
            750,
            41000,
            (41500, 39000, 45000, 44000, 46500),
            "43012.5",
            "FILLED",
        ),
        ("STOP_LOSS", "SELL", None, 700, 39000, (42000, 39500, 45500), 42315, "FILLED"),
    ],
    ids="ABCDE",
)
def test_the_trailing_scenarios_of_binances_faq(
    trader, type_, side, stop, delta, limit, path, fires_at, status
):
    trader.move(40000)
    order_id = trader.order(
        side, 1, limit, type=f"{type_}_LIMIT", stopPrice=stop, trailingDelta=delta
    )
    trader.move(*path, Decimal(fires_at) + Decimal("-0.01" if side == "BUY" else "0.01"))
    assert not trader.do("get_order", orderId=order_id)["isWorking"]
    trader.move(fires_at)
    order = trader.do("get_order", orderId=order_id)
    assert (order["isWorking"], order["status"]) == (True, status)


@on_futures
def test_reduce_only_never_opens_a_position(trader):
    assert trader.order("SELL", 1, reduceOnly="true") == -2022
    trader.order("BUY", 3)
    assert trader.order("BUY", 1, reduceOnly="true") == -2022
    first, second, third = (
        trader.order("SELL", 2, price, reduceOnly="true") for price in (51000, 52000, 53000)
    )
    trader.move(54000)
    assert list(map(trader.status, (first, second, third))) == ["FILLED", "EXPIRED", "EXPIRED"]
    assert [quantity for _, quantity, _ in fills(trader)] == [3, 2, 1]
    trader.order("SELL", 1)
    trader.order("BUY", 5, reduceOnly="true")
    assert trader.positions() == []


@on_futures
def test_close_position_closes_what_is_held_then(trader):
    assert trader.algo("SELL", "STOP_MARKET", 49000, 1, timeInForce="GTE_GTC") == -4509
    trader.order("BUY", 1)
    stop = trader.algo("SELL", "STOP_MARKET", 49000, closePosition="true")
    tied = trader.algo("SELL", "TAKE_PROFIT_MARKET", 51000, 1, timeInForce="GTE_GTC")
    loose = trader.algo("SELL", "TAKE_PROFIT_MARKET", 51000, closePosition="true")
    trader.order("BUY", 2)
    trader.move(49000)
    assert list(map(trader.algo_status, (stop, tied, loose))) == ["FINISHED", "EXPIRED", "NEW"]
    assert fills(trader)[-1] == (49000, 3, False)
    trader.move(51000)
    assert trader.events("ALGO_UPDATE")[-1]["o"]["rm"] == "ReduceOnly Order is rejected."
    assert (trader.algo_status(loose), trader.positions()) == ("REJECTED", [])


@on_spot
@pytest.mark.parametrize(
    ("price", "outcome"), [(51000, ["EXPIRED", "FILLED"]), (49000, ["FILLED", "EXPIRED"])]
)
def test_one_leg_expires_the_other(trader, market, price, outcome):
    market.set_balance("spot", "BTC", 1)
    assert trader.refusal("place_oco", **{**OCO, "abovePrice": "49500"}) == -2010
    trader.do("place_oco", **OCO)
    assert numbers(trader.balance("BTC"), "free", "locked") == (0, 1)
    trader.move(price)
    assert statuses(trader) == outcome
    assert numbers(trader.balance("BTC"), "free", "locked") == (0, 0)
    events = trader.events()
    assert [e["L"] for e in events if e["e"] == "listStatus"] == ["EXECUTING", "ALL_DONE"]
    assert all(Decimal(b["f"]) >= 0 for e in events if "B" in e for b in e["B"])


@on_spot
def test_pending_legs_wake_when_the_working_order_has_filled(trader, market):
    working_id = trader.do("place_otoco", **WORKING, **as_pending(OCO))["orders"][0]["orderId"]
    trader.move(52000)
    market.fill("spot", working_id, "0.5")
    assert statuses(trader) == ["PARTIALLY_FILLED", "PENDING_NEW", "PENDING_NEW"]
    trader.move(49500)
    assert statuses(trader) == ["FILLED", "NEW", "NEW"]
    trader.move(48000)
    assert statuses(trader) == ["FILLED", "FILLED", "EXPIRED"]


@on_spot
def test_a_working_order_that_expires_takes_its_list_along(trader):
    pending = {"pendingType": "MARKET", "pendingSide": "SELL", "pendingQuantity": "1"}
    trader.do("place_oto", **{**WORKING, "workingTimeInForce": "IOC"}, **pending)
    assert statuses(trader) == ["EXPIRED", "EXPIRED"]


@on_spot
def test_one_pays_the_other_sells_what_was_received(trader, market):
    market.set_balance("spot", "BTC", 0)
    pending = {"pendingType": "LIMIT_MAKER", "pendingSide": "SELL", "pendingPrice": "51000"}
    assert trader.refusal("place_oto", **WORKING, **pending, pendingQuantity="1") == -2010
    trader.do("place_opo", **WORKING, **pending)
    trader.move(49500)
    assert numbers(trader.balance("BTC"), "free", "locked") == (0, Decimal("0.999"))
    trader.move(51000)
    assert fills(trader)[-1] == (51000, Decimal("0.999"), True)


@on_usdm
def test_a_stop_still_fires_after_its_symbol_is_listed_anew(trader, market):
    algo_id = trader.algo("SELL", "STOP_MARKET", 49000, 1)
    market.add_symbol("usdm", "BTCUSDT", base="BTC", quote="USDT", price=50000, tick="0.1")
    trader.move(48000)
    assert trader.algo_status(algo_id) == "FINISHED"


@on_usdm
def test_order_events_state_what_the_open_orders_are_worth(trader):
    trader.order("BUY", 2, 49000)
    trader.order("SELL", 1, 51000)
    assert numbers(trader.events()[-1]["o"], "b", "a") == (98000, 51000)


@on_spot
@pytest.mark.parametrize(
    ("wrong", "jump", "outcome"),
    [
        ({"belowStopPrice": "49800"}, 49500, ["EXPIRED", "EXPIRED"]),
        ({"abovePrice": "49200"}, 49100, ["EXPIRED", "EXPIRED"]),
        ({}, 48000, ["FILLED", "EXPIRED"]),
    ],
    ids=["stop_above_entry", "target_below_entry", "gap_past_a_right_stop"],
)
def test_pending_legs_on_the_wrong_side_of_the_entry_are_rejected(trader, wrong, jump, outcome):
    trader.do("place_otoco", **WORKING, **as_pending({**OCO, **wrong}))
    trader.move(jump)
    assert statuses(trader) == ["FILLED", *outcome]
    reasons = [event["eR"] for event in trader.events("executionReport") if event.get("eR")]
    assert reasons == (["REJECTED"] * 2 if wrong else ["OCO_TRIGGER"])
    assert Decimal(trader.balance("BTC")["locked"]) == 0


@on_spot
def test_a_trailing_delta_keeps_to_the_stated_filter(trader):
    (listed,) = trader.do("get_exchange_info")["symbols"]
    (stated,) = (one for one in listed["filters"] if one["filterType"] == "TRAILING_DELTA")
    least, most = stated["minTrailingBelowDelta"], stated["maxTrailingBelowDelta"]
    answers = [
        trader.order("SELL", 1, type="STOP_LOSS", trailingDelta=delta)
        for delta in (least - 1, least, most, most + 1)
    ]
    assert [answer == -1013 for answer in answers] == [True, False, False, True]
    exits = as_pending({**OCO, "belowTrailingDelta": 1})
    assert trader.refusal("place_otoco", **WORKING, **exits) == -1013


@on_futures
def test_one_stop_and_one_take_profit_may_close_a_position(trader):
    def close_at(type_, trigger):
        return trader.algo("SELL", type_, trigger, closePosition="true")

    trader.order("BUY", 1)
    first = close_at("STOP_MARKET", 49000)
    assert close_at("TAKE_PROFIT_MARKET", 51000) > 0
    assert close_at("STOP_MARKET", 49500) == close_at("TAKE_PROFIT_MARKET", 52000) == -4130
    assert trader.algo("SELL", "STOP_MARKET", 49500, 1, reduceOnly="true") > 0
    trader.ok("cancel_algo_order", algoId=first)
    assert close_at("STOP_MARKET", 49500) > 0


@on_spot
@pytest.mark.parametrize(
    ("side", "above", "below", "code"),
    [
        ("BUY", "STOP_LOSS", "LIMIT_MAKER", None),
        ("BUY", "STOP_LOSS", "TAKE_PROFIT", None),
        ("SELL", "TAKE_PROFIT", "STOP_LOSS", None),
        ("BUY", "LIMIT_MAKER", "STOP_LOSS", -1165),
        ("SELL", "TAKE_PROFIT", "LIMIT_MAKER", -1166),
        ("SELL", "LIMIT_MAKER", "LIMIT_MAKER", -1168),
        ("BUY", "STOP_LOSS", "STOP_LOSS", -1196),
        ("SELL", "STOP_LOSS", "STOP_LOSS", -1197),
        ("BUY", "TAKE_PROFIT", "STOP_LOSS", -1198),
        ("SELL", "LIMIT_MAKER", "TAKE_PROFIT", -1199),
    ],
)
def test_each_type_has_its_place_in_an_oco(trader, side, above, below, code):
    legs = {"side": side, "quantity": "1"}
    for place, type_, price in (("above", above, "51000"), ("below", below, "49000")):
        name = "Price" if type_ == "LIMIT_MAKER" else "StopPrice"
        legs |= {f"{place}Type": type_, f"{place}{name}": price}
    for operation, params in (("place_oco", legs), ("place_otoco", WORKING | as_pending(legs))):
        assert trader.call(operation, symbol=trader.symbol, **params)[1].get("code") == code


@on_spot
def test_amending_one_leg_of_an_oco_amends_the_other(trader, market):
    for operation, params in (("place_oco", OCO), ("place_otoco", WORKING | as_pending(OCO))):
        placed = trader.do(operation, **params)
        amended = trader.do("amend_order", orderId=placed["orders"][-1]["orderId"], newQty="0.5")
        assert amended["listStatus"]["orderListId"] == placed["orderListId"]
    assert [2 * order.quantity for order in market.orders("spot")] == [1, 1, 2, 1, 1]
    assert Decimal(trader.balance("BTC")["locked"]) == 1
