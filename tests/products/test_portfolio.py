"""Portfolio margin: each family's orders and events, and lost replies."""

import re
from decimal import Decimal
from typing import NamedTuple

import pytest

from api.catalog import SPEC, hint_for, open_client
from api.doc_examples import read_examples
from api.round_trip import decoded_faults
from binancekit import (
    ApiError,
    InvalidRequestError,
    Portfolio,
)
from binancekit.portfolio import models
from products.calling import by_example, next_of, place_through_a_hostile_proxy, reply, scripted
from products.notes import later_pages
from products.portfolio import EVENTS_READ_APART
from scripted import http_reply

PRODUCT = SPEC.product("portfolio")


class Family(NamedTuple):
    noun: str
    key: str
    update: type

    def naming(self, order):
        """The keywords that stand for this order."""
        symbol = {} if self.noun == "um_algo_order" else {"symbol": order.symbol}
        return {**symbol, self.key: getattr(order, self.key)}


FAMILIES = [
    Family("um_order", "order_id", models.OrderUpdate),
    Family("cm_order", "order_id", models.OrderUpdate),
    Family("margin_order", "order_id", models.MarginOrderUpdate),
    Family("um_algo_order", "algo_id", models.UmAlgoUpdate),
    Family("cm_algo_order", "algo_id", models.CmAlgoUpdate),
]
each_family = pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.noun)


def state_of(order):
    return order.algo_status if hasattr(order, "algo_status") else order.status


@each_family
def test_an_order_is_placed_found_and_cancelled_with_its_events(family, client):
    find = "get_open_cm_algo_order" if family.noun == "cm_algo_order" else f"get_{family.noun}"
    with client.user_events() as events:
        placed = by_example(client, f"place_{family.noun}")
        found = getattr(client.rest, find)(**family.naming(placed))
        getattr(client.rest, f"cancel_{family.noun}")(**family.naming(placed))
        updates = [next_of(events, family.update) for _ in range(2)]
    orders = [getattr(update, "order", update) for update in updates]
    assert [state_of(order) for order in (found, *orders)] == ["NEW", "NEW", "CANCELED"]
    assert [family.naming(order) for order in (found, *orders)] == [family.naming(placed)] * 3
    if not family.noun.startswith("margin"):
        assert [update.family for update in updates] == [family.noun[:2].upper()] * 2


def test_one_symbol_in_two_families_is_two_markets(client):
    future, margin = by_example(client, "place_um_order"), by_example(client, "place_margin_order")
    assert future.symbol == margin.symbol
    with pytest.raises(ApiError, match="Check the family"):
        client.rest.get_margin_order(symbol=future.symbol, order_id=future.order_id)
    client.rest.cancel_all_um_orders(symbol=future.symbol)
    [left] = client.rest.get_open_margin_orders(symbol=margin.symbol)
    assert left.order_id == margin.order_id


def test_a_conditional_order_triggers_and_opens_a_position_in_contracts(sandbox, client):
    stop = by_example(client, "place_cm_algo_order", quantity=3)
    naming = {"symbol": stop.symbol, "client_algo_id": stop.client_algo_id}
    assert (stop.trigger_price, stop.quantity, stop.actual_order_id) == (48000, 3, None)
    with pytest.raises(ApiError, match="-2013"):
        client.rest.get_past_cm_algo_order(**naming)
    with client.user_events() as events:
        sent = sandbox.fill("portfolio", stop.algo_id)
        changed = next_of(events, models.AccountUpdate)
    past = client.rest.get_past_cm_algo_order(**naming)
    assert (past.actual_order_id, past.actual_status) == (sent.order_id, "FILLED")
    assert (changed.family, changed.account.positions[0].position_amt) == ("CM", -3)
    assert [held.position_amt for held in client.rest.get_cm_positions()] == [-3]
    assert client.rest.get_um_positions() == []


def test_a_stop_that_is_sent_as_a_plain_order_names_the_right_method(client):
    for family in ("um", "cm"):
        with pytest.raises(InvalidRequestError, match=f"place_{family}_algo_order"):
            by_example(client, f"place_{family}_order", type="STOP_MARKET")


def test_a_name_without_a_family_leads_to_all_three(client):
    with pytest.raises(AttributeError) as raised:
        client.rest.place_order(symbol="BTCUSDT")
    assert set(re.findall(r"rest\.place_(\w+)_order", str(raised.value))) == {"um", "cm", "margin"}


def test_the_balances_are_the_sandbox_s(sandbox, client):
    sandbox.set_balance("portfolio", "USDT", 1234)
    one = client.rest.get_balances(asset="USDT")
    assert (one.total_wallet_balance, one.cross_margin_free) == (1234, 1234)
    assert {b.asset: b.cross_margin_free for b in client.rest.get_balances()}["USDT"] == 1234
    assert client.rest.get_balances(asset="NONE").total_wallet_balance == 0


def test_a_transfer_from_spot_arrives(sandbox, client):
    sandbox.set_balance("portfolio", "USDT", 0)
    with open_client("wallet", sandbox) as wallet:
        wallet.rest.transfer(type="MAIN_PORTFOLIO_MARGIN", asset="USDT", amount=25)
    assert client.rest.get_balances(asset="USDT").total_wallet_balance == 25


def test_the_events_whose_pages_stand_apart_come_back_unchanged(reference):
    examples = list(
        read_examples(later_pages(reference, "portfolio") / "user-data-streams", "portfolio")
    )
    for page, name in EVENTS_READ_APART.items():
        hint = hint_for("portfolio", PRODUCT.find("event", name).returns[0].type)
        bodies = [one.body for one in examples if page.endswith(one.page)]
        assert [decoded_faults(hint, body) for body in bodies] == [set(), set()], page


@pytest.mark.parametrize("name", ["get_um_orders", "get_my_cm_trades", "get_margin_orders"])
def test_a_walk_gives_every_row_of_its_own_family(name, sandbox, client):
    symbol, now = PRODUCT.operation(name).example["symbol"], sandbox.now()
    times = [now - hours * 3_600_000 for hours in (60, 40, 40, 20, 1)]
    sandbox.load_history("portfolio", name, symbol, times)
    walk = getattr(client.rest, name.replace("get_", "iter_"))
    assert [row.time for row in walk(symbol=symbol, start_time=times[0])] == times


def test_there_is_no_demo_and_no_other_host_stands_in():
    with pytest.raises(ValueError, match="demo"):
        Portfolio(env="demo")


# Lost replies


@each_family
def test_lost_orders_and_cancels_are_looked_up(family, sandbox, losing):
    orders = [losing(f"place_{family.noun}") for _ in range(3)]
    ids = [getattr(order, family.key) for order in orders]
    assert ids == [order.order_id for order in sandbox.orders("portfolio")]
    cancelled = losing(f"cancel_{family.noun}", **family.naming(orders[0]))
    assert getattr(cancelled, "complete", None) is True or state_of(cancelled) == "CANCELED"
    sandbox.fill("portfolio", ids[1])
    with pytest.raises(ApiError, match="was not cancelled"):
        losing(f"cancel_{family.noun}", **family.naming(orders[1]))
    losing(f"cancel_all_{family.noun}s")
    assert sandbox.statement("portfolio").open_orders == []


@pytest.mark.parametrize("noun", ["um_order", "cm_order"])
def test_a_lost_modification_is_looked_up(noun, client, losing):
    order = by_example(client, f"place_{noun}")
    changed = losing(f"modify_{noun}", order_id=order.order_id, price="49200")
    assert (changed.order_id, changed.price) == (order.order_id, 49200)
    walk = getattr(client.rest, f"iter_{noun}_amendments")
    naming = {"symbol": order.symbol, "order_id": order.order_id}
    [change] = walk(**naming)
    assert change.amendment.price.after == 49200
    assert list(walk(**naming, end_time=change.time - 1)) == []


def test_a_lost_oco_and_its_cancel_are_looked_up(client, losing):
    placed = losing("place_margin_oco")
    assert client.rest.get_open_margin_order_lists()[0].order_list_id == placed.order_list_id
    cancelled = losing("cancel_margin_order_list", order_list_id=placed.order_list_id)
    assert [leg.status for leg in cancelled.order_reports] == ["CANCELED"] * 2


def test_no_order_is_sent_twice_through_a_hostile_proxy(sandbox):
    places = [f"place_{family.noun}" for family in FAMILIES] + ["place_margin_oco"]
    told = place_through_a_hostile_proxy(sandbox, "portfolio", [(name, {}) for name in places * 6])
    held = {order.order_id for order in sandbox.orders("portfolio")}
    assert {getattr(order, "algo_id", None) or order.order_id for order in told} <= held


# A server that shares nothing with the sandbox


def conditional(status, client_id, number):
    return {
        "newClientStrategyId": client_id,
        "strategyId": number,
        "strategyStatus": status,
        "strategyType": "STOP_MARKET",
        "symbol": "BTCUSD_PERP",
        "side": "SELL",
        "positionSide": "BOTH",
        "timeInForce": "GTC",
        "origQty": "1",
        "price": "0",
        "stopPrice": "48000.0",
        "reduceOnly": False,
        "bookTime": 10**12,
        "updateTime": 10**12,
    }


NOT_THERE = reply({"code": -2013, "msg": "Order does not exist."}, 400)


async def test_a_conditional_order_that_triggered_at_once_is_found_in_the_past():
    def answer(route, query):
        if route.startswith("POST"):
            return None
        if route.endswith("/openOrder"):
            return NOT_THERE
        return reply(conditional("TRIGGERED", query["newClientStrategyId"], 7))

    async with scripted("portfolio", answer) as (client, sent):
        order = await by_example(client, "place_cm_algo_order")
    assert (order.algo_id, order.algo_status, order.trigger_price) == (7, "TRIGGERED", 48000)
    assert sum(route.startswith("POST") for route, _ in sent) == 1


async def test_an_older_order_under_the_same_id_does_not_prove_a_cancel():
    """The past is only asked once the order is known not to be open."""
    open_answers = [http_reply(502), reply(conditional("NEW", "stop", 8)), NOT_THERE]

    def answer(route, query):
        if route.startswith("DELETE"):
            return None
        if route.endswith("/openOrder"):
            return open_answers.pop(0)
        return reply(conditional("CANCELED", "stop", 7 if open_answers else 8))

    async with scripted("portfolio", answer) as (client, _):
        order = await client.rest.cancel_cm_algo_order(symbol="BTCUSD_PERP", client_algo_id="stop")
    assert (order.algo_id, order.quantity) == (8, Decimal(1))
