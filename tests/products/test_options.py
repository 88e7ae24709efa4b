"""Options on the sandbox: orders and their events, lookups, rules, streams and the local book."""

import json
from decimal import Decimal

import pytest

from api.catalog import SPEC, hint_for, is_of_type, open_client
from api.doc_examples import read_examples
from api.round_trip import decoded_faults
from binancekit import (
    InvalidRequestError,
    OutcomeUnknownError,
    to_wire,
    usdm,
)
from binancekit.options import models
from binancekit_sandbox import Fault, Sandbox
from products.calling import (
    LOST,
    reply,
    scripted,
)

PRODUCT = SPEC.product("options")
CALL, PUT, ETH_CALL = "BTC-271231-60000-C", "BTC-271231-40000-P", "ETH-271231-4000-C"
SELL = {"symbol": CALL, "side": "SELL", "type": "LIMIT", "quantity": "0.5", "price": 5100}


def test_an_order_is_placed_found_and_cancelled_with_its_events(client):
    assert not hasattr(client, "ws")
    with client.user_events() as events:
        placed = client.rest.place_order(**SELL, new_client_order_id="mine")
        found = client.rest.get_order(symbol=CALL, orig_client_order_id="mine")
        cancelled = client.rest.cancel_order(symbol=CALL, orig_client_order_id="mine")
        updates = [events.get(timeout=30).order for _ in range(2)]
    assert placed.order_id == found.order_id == cancelled.order_id
    assert (found.orig_qty, found.option_side, cancelled.time) == (
        Decimal("0.5"),
        "CALL",
        found.time,
    )
    assert [(one.client_order_id, one.status) for one in updates] == [
        ("mine", "NEW"),
        ("mine", "CANCELED"),
    ]


def test_a_fee_that_was_paid_is_negative_as_on_the_exchange():
    with Sandbox(SPEC, matching=True) as market, open_client("options", market) as client:
        client.rest.place_order(**SELL | {"price": 4900})
        assert client.rest.get_my_trades(symbol=CALL)[-1].fee < 0


async def test_a_lost_cancel_is_proved_by_either_spelling():
    order = SELL | {"orderId": 4, "clientOrderId": "a", "status": "CANCELLED", "executedQty": "0"}
    order |= {"createTime": 10**12, "updateTime": 10**12, "price": "5100"}

    def answer(route, _):
        return reply(order) if route.startswith("GET") else None

    async with scripted("options", answer) as (client, _):
        assert (await client.rest.cancel_order(symbol=CALL, order_id=4)).order_id == 4


def test_a_fill_opens_a_position(sandbox, client):
    order = client.rest.place_order(**SELL)
    with client.user_events() as events:
        sandbox.fill("options", order.order_id)
        assert events.get(timeout=30).order.status == "FILLED"
        [changed] = events.get(timeout=30).positions
    [held] = client.rest.get_positions()
    assert (changed.position_amt, changed.entry_price) == (held.position_amt, 5100)
    assert (held.position_side, held.position_amt, held.strike_price) == ("SHORT", -0.5, 60000)
    fill = client.rest.get_my_trades(symbol=CALL)[-1]
    assert (fill.order_id, fill.qty, fill.liquidity) == (order.order_id, 0.5, "MAKER")


def test_cancelling_an_underlying_spares_the_others(client):
    orders = [SELL, SELL | {"symbol": PUT}, SELL | {"symbol": ETH_CALL}]
    client.rest.place_batch_orders(batch_orders=orders)
    client.rest.cancel_underlying_orders(underlying="BTCUSDT")
    assert [order.symbol for order in client.rest.get_open_orders()] == [ETH_CALL]


def test_lost_replies_are_looked_up_and_nothing_is_sent_twice(sandbox, client, losing):
    single = losing("place_order", **SELL)
    batch = losing("place_batch_orders", batch_orders=[SELL] * 3)
    ids = [order.order_id for order in (single, *batch)]
    assert ids == [order.order_id for order in sandbox.orders("options")]
    assert losing("cancel_order", symbol=CALL, order_id=ids[0]).status == "CANCELED"
    cancelled = losing("cancel_batch_orders", symbol=CALL, order_id_list=ids[1:3])
    assert [order.status for order in cancelled] == ["CANCELED"] * 2
    assert losing("cancel_all_orders", symbol=CALL).code == 0
    assert client.rest.get_open_orders() == []


def test_a_sell_that_is_listed_with_a_negative_quantity_is_found(sandbox, client):
    listed = to_wire(client.rest.place_order(**SELL, new_client_order_id="earlier"))
    listed |= {
        "quantity": "-0.5",
        "orderId": 7,
        "clientOrderId": "mine",
        "createTime": sandbox.now() + 60_000,
    }
    sandbox.inject(LOST, "place_order", when="after")
    sandbox.inject(Fault(status=200, body=json.dumps(listed)), "get_order", times=1000)
    assert client.rest.place_order(**SELL, new_client_order_id="mine").order_id == 7


def test_a_block_offer_is_one_request_that_names_where_to_check(sandbox, client):
    with pytest.raises(InvalidRequestError, match=r"legs\[0\] has no key 'post_only'"):
        client.rest.place_block_order(liquidity="MAKER", legs=[SELL | {"post_only": True}])
    sandbox.inject(LOST, "place_block_order", when="after")
    with pytest.raises(OutcomeUnknownError, match="get_block_orders"):
        client.rest.place_block_order(liquidity="MAKER", legs=[SELL])
    [request] = [one for one in sandbox.requests if one.operation == "place_block_order"]
    assert json.loads(request.params["legs"]) == [SELL | {"price": "5100"}]


def test_the_rules_count_steps_from_zero_and_bound_each_side(sandbox, client):
    sizes = {"min_price": "793.112", "min_quantity": "0.0001"}
    sandbox.add_symbol("options", CALL, base="BTC", quote="USDT", price=5000, **sizes)
    rules = client.rules(CALL)

    def passes(side, price, quantity="0.01"):
        return not rules.check(side=side, price=price, quantity=quantity).violations

    assert [passes("BUY", 5), passes("SELL", 5), passes("SELL", 795)] == [True, False, True]
    assert [passes("BUY", 797), passes("BUY", 795, "0.0101")] == [False, False]


def test_the_local_book_follows_the_exchange(sandbox, client):
    with client.order_book(CALL) as book:
        sandbox.update_book("options", CALL, bids=[("4995", "77")])
        while not (book.synced and book.best_bid.quantity == 77):
            book.get(timeout=30)
        assert [
            tuple(map(Decimal, level)) for level in sandbox.order_book("options", CALL).asks[:5]
        ] == [(level.price, level.quantity) for level in book.asks(5)]
    assert models.DepthEvent is usdm.models.DepthEvent


def test_every_stream_gives_its_own_type(sandbox, client):
    for stream in PRODUCT.on("stream"):
        with getattr(client.streams, stream.name)(
            **PRODUCT.keywords(stream, stream.example)
        ) as frames:
            sandbox.tick()
            frame = frames.get(timeout=30)
        assert frame and is_of_type(frame, hint_for("options", stream.returns_for({}))), stream.name


def test_an_event_that_comes_wrapped_is_read_without_its_key(sandbox, client):
    event = {"e": "RISK_LEVEL_CHANGE", "E": 1, "s": "REDUCE_ONLY", "mb": "15", "mm": "25"}
    with client.user_events() as events:
        sandbox.publish_user_event("options", {"stream": "key", "data": event}, complete=False)
        assert to_wire(events.get(timeout=30)) == event


@pytest.mark.parametrize("history", ["my_trades", "orders", "income"])
def test_a_history_is_walked_whole(sandbox, client, history):
    times = [sandbox.now() - 1000 * (1 + number // 3) for number in range(2100)]
    sandbox.load_history("options", f"get_{history}", CALL, times)
    subject = {"asset": "USDT"} if history == "income" else {"symbol": CALL}
    rows = list(getattr(client.rest, f"iter_{history}")(**subject, start_time=min(times)))
    assert [row.time for row in rows] == sorted(times)
    assert len(set(rows)) == len(times)


def test_the_open_interest_frame_of_the_page_decodes(reference):
    pages = reference / "more-products/options/websocket-market-streams"
    frames = [one.body for one in read_examples(pages, "options") if one.page == "Open-Interest.md"]
    assert frames
    assert not any(decoded_faults(list[models.OpenInterestEvent], frame) for frame in frames)
