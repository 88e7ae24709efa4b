"""Margin: cross and isolated orders with their events, and lost replies."""

import logging
import shutil

import pytest

from api.catalog import SPEC, hint_for, open_client
from api.doc_examples import read_examples
from api.round_trip import decoded_faults
from binancekit import (
    ApiError,
    Gap,
    InvalidRequestError,
    Margin,
)
from binancekit.margin import models
from binancekit_sandbox import Fault
from products.calling import (
    by_example,
    in_turn,
    next_of,
    place_through_a_hostile_proxy,
    reply,
    scripted,
)
from products.notes import later_pages

PRODUCT = SPEC.product("margin")
LISTS = ("place_oco", "place_oto", "place_otoco")
ISOLATED = {"symbol": "BTCUSDT", "is_isolated": True}
each_account = pytest.mark.parametrize("account", [{}, ISOLATED], ids=["cross", "isolated"])


@each_account
def test_an_order_is_placed_found_and_cancelled_with_its_events(account, client):
    with client.user_events(**account) as events:
        placed = by_example(client, "place_order", **account)
        found = by_example(client, "get_order", order_id=placed.order_id, **account)
        by_example(client, "cancel_order", order_id=placed.order_id, **account)
        updates = [next_of(events, models.OrderUpdate) for _ in range(2)]
    assert [one.status for one in (found, *updates)] == ["NEW", "NEW", "CANCELED"]
    assert {one.order_id for one in (found, *updates)} == {placed.order_id}
    assert placed.is_isolated is found.is_isolated is bool(account)


def test_cross_and_isolated_orders_are_kept_apart(sandbox, client):
    by_example(client, "place_order")
    isolated = by_example(client, "place_order", **ISOLATED)
    with pytest.raises(ApiError, match="only with is_isolated=True"):
        by_example(client, "get_order", order_id=isolated.order_id)
    client.rest.cancel_all_orders(symbol="BTCUSDT")
    assert [one.order_id for one in client.rest.get_open_orders(**ISOLATED)] == [isolated.order_id]
    sandbox.fill("margin", isolated.order_id)
    of_order = {"symbol": "BTCUSDT", "order_id": isolated.order_id}
    [trade] = client.rest.get_my_trades(**of_order, is_isolated=True)
    assert trade.is_isolated
    assert trade not in client.rest.get_my_trades(**of_order)


@each_account
def test_a_leg_that_is_cancelled_takes_its_list_along(account, client):
    leg = by_example(client, "place_oco", **account).orders[0]
    cancelled = by_example(client, "cancel_order", order_id=leg.order_id, **account)
    assert (cancelled.order_id, cancelled.order_list.list_order_status) == (
        leg.order_id,
        "ALL_DONE",
    )


def test_a_transfer_from_spot_shows_in_the_account(sandbox, client):
    sandbox.set_balance("margin", "USDT", 0)
    with open_client("wallet", sandbox) as wallet, client.user_events() as events:
        wallet.rest.transfer(type="MAIN_MARGIN", asset="USDT", amount="25")
        assert next_of(events, models.BalanceUpdate).delta == 25
    [held] = [one for one in client.rest.get_account().balances if one.asset == "USDT"]
    assert (held.free, held.borrowed, held.net_asset) == (25, 0, 25)


def test_each_event_on_the_pages_decodes_as_its_own_type(reference, tmp_path):
    pages = later_pages(reference, "margin")
    for page in (pages / "trade-data-stream.md", *pages.glob("trade-data-stream/*.md")):
        shutil.copy(page, tmp_path)
    bodies = [one.body for one in read_examples(tmp_path, only="margin")]
    events = [body.get("event", body) for body in bodies if isinstance(body, dict)]
    for name in ("order_list_update", "balance_update", "stream_terminated"):
        endpoint = PRODUCT.find("event", name)
        hint = hint_for("margin", endpoint.returns[0].type)
        faults = [decoded_faults(hint, one) for one in events if one.get("e") == endpoint.wire]
        assert faults, name
        assert not any(faults), name


@pytest.mark.parametrize("env", ["demo", "testnet"])
def test_there_is_no_demo_and_no_other_host_stands_in(env):
    with pytest.raises(ValueError, match=env):
        Margin(env=env)


def test_a_symbol_alone_does_not_choose_the_isolated_account(sandbox, client):
    with pytest.raises(InvalidRequestError, match="does not take symbol"):
        by_example(client, "borrow_or_repay", symbol="BTCUSDT")
    with pytest.raises(InvalidRequestError, match="does not take symbol"):
        client.user_events(symbol="BTCUSDT")
    with pytest.raises(InvalidRequestError, match="needs symbol"):
        by_example(client, "borrow_or_repay", is_isolated=True)
    with pytest.raises(InvalidRequestError, match="is_isolated"):
        by_example(client, "place_order", is_isolated="FALSE")
    assert sandbox.requests == []


MIGRATED = Fault(status=400, code=-3086, message="The stream has been migrated.")


def test_an_account_that_is_refused_a_token_gets_its_events_by_key(sandbox, client):
    sandbox.inject(MIGRATED, "create_listen_token", times=100)
    debt = {"e": "liabilityChange", "E": 1, "t": "BORROW", "L": [{"a": "BNB", "p": "2", "i": "0"}]}
    call = {"e": "marginLevelChange", "E": 1, "l": "1.2", "s": "MARGIN_CALL"}
    with client.user_events() as events:
        placed = by_example(client, "place_order")
        assert next_of(events, models.OrderUpdate).order_id == placed.order_id
        for event in (debt, call):
            sandbox.publish_user_event("margin", event, complete=False)
        assert next_of(events, models.LiabilityUpdate).liabilities[0].principal == 2
        assert next_of(events, models.MarginLevelUpdate).margin_level_status == "MARGIN_CALL"
        sandbox.drop_connections()
        while next_of(events, Gap).end is None:
            pass
        placed = by_example(client, "place_order")
        assert next_of(events, models.OrderUpdate).order_id == placed.order_id
    assert not hasattr(client, "streams")


def test_a_key_does_not_stand_in_for_an_isolated_token_or_after_another_refusal(sandbox, client):
    sandbox.inject(MIGRATED, "create_listen_token")
    with pytest.raises(ApiError, match="cannot choose a symbol"), client.user_events(**ISOLATED):
        pass
    sandbox.inject(Fault(status=400, code=-3003, message="No account."), "create_listen_token")
    with pytest.raises(ApiError, match="-3003"), client.user_events():
        pass
    assert "create_listen_key" not in {one.operation for one in sandbox.requests}


def test_orders_are_counted_with_spot_s(sandbox, client):
    with open_client("spot", sandbox) as spot:
        by_example(client, "place_otoco")
        counted = {one.interval: one.count for one in spot.rest.get_order_rate_limits()}
    assert counted["DAY"] == 3


# Lost replies


@each_account
def test_lost_orders_and_cancels_are_looked_up(account, sandbox, client, losing):
    ids = [losing("place_order", **account).order_id for _ in range(3)]
    assert ids == [order.order_id for order in client.rest.get_open_orders(**account)]
    assert losing("cancel_order", order_id=ids[0], **account).status == "CANCELED"
    sandbox.fill("margin", ids[1])
    with pytest.raises(ApiError, match="was not cancelled"):
        losing("cancel_order", order_id=ids[1], **account)
    losing("cancel_all_orders", **account)
    assert client.rest.get_open_orders(**account) == []


@each_account
def test_lost_lists_and_their_cancels_are_looked_up(account, client, losing):
    for name in LISTS:
        placed = losing(name, **account)
        [listed] = client.rest.get_open_order_lists(**account)
        assert (listed.order_list_id, listed.is_isolated) == (placed.order_list_id, bool(account))
        cancelled = losing("cancel_order_list", order_list_id=placed.order_list_id, **account)
        assert [leg.status for leg in cancelled.order_reports] == ["CANCELED"] * len(placed.orders)


def test_no_order_is_sent_twice_through_a_hostile_proxy(sandbox, client):
    calls = [(name, account) for name in ("place_order", *LISTS) * 4 for account in ({}, ISOLATED)]
    told = place_through_a_hostile_proxy(sandbox, "margin", calls)
    held = client.rest.get_open_orders() + client.rest.get_open_orders(**ISOLATED)
    assert {one.order_id for one in told} <= {one.order_id for one in held}


# A server that shares nothing with the sandbox


IDS = {"symbol": "BTCUSDT", "orderId": 4, "clientOrderId": "leg"}
ORDER = IDS | {"status": "CANCELED", "side": "BUY", "type": "LIMIT", "timeInForce": "GTC"}
ORDER |= dict.fromkeys(("price", "origQty", "executedQty", "cummulativeQuoteQty"), "1")


@pytest.mark.parametrize(
    ("is_isolated", "of_list", "of_leg"),
    [
        (None, {}, {}),
        (False, {"isIsolated": "FALSE"}, {"isIsolated": "FALSE"}),
        (True, {"isIsolated": "TRUE", "symbol": "BTCUSDT"}, {"isIsolated": "TRUE"}),
    ],
)
async def test_a_lookup_names_the_account_as_the_exchange_wants(is_isolated, of_list, of_leg):
    """Only an isolated list's query may have the symbol."""
    done = {"orderListId": 7, "listClientOrderId": "list", "symbol": "BTCUSDT", "orders": [IDS]}
    answers = in_turn(None, reply(done | {"listOrderStatus": "ALL_DONE"}), reply(ORDER))
    async with scripted("margin", answers) as (client, sent):
        result = await client.rest.cancel_order_list(
            symbol="BTCUSDT", order_list_id=7, is_isolated=is_isolated
        )
    assert [query for _, query in sent[1:]] == [
        {"orderListId": "7", **of_list},
        {"symbol": "BTCUSDT", "orderId": "4", **of_leg},
    ]
    assert result.order_reports[0].status == "CANCELED"


async def test_a_quoted_id_a_bare_loan_and_a_fill_without_its_fee_are_read():
    fill = {"price": "1", "qty": "1", "tradeId": 9, "commission": None, "commissionAsset": None}
    placed = IDS | {"transactTime": 1, "marginBuyBorrowAmount": 0.1, "fills": [fill]}
    answers = in_turn(reply(placed), reply(ORDER | {"orderId": "4", "origClientOrderId": "leg"}))
    async with scripted("margin", answers) as (client, sent):
        order = await by_example(client, "place_order", side_effect_type="MARGIN_BUY")
        cancelled = await by_example(client, "cancel_order", order_id=4)
    assert (str(order.margin_buy_borrow_amount), order.fills[0].commission) == ("0.1", None)
    assert (cancelled.order_id, len(sent)) == (4, 2)


async def test_keys_tokens_and_addresses_are_not_printed(caplog):
    caplog.set_level(logging.DEBUG)
    key, secret, token, address = "K" * 20, "S" * 20, "T" * 20, "192.0.2.77"
    answers = in_turn(
        reply({"apiKey": key, "secretKey": secret, "type": "HMAC_SHA256"}),
        reply({"token": token, "expirationTime": 1}),
        reply({"listenKey": token}),
        reply({"code": -1100, "msg": f"Bad {address} for {key}."}, 400),
    )
    async with scripted("margin", answers) as (client, sent):
        made = await client.rest.create_special_key(api_name="desk", ip=address)
        results = [made, await client.rest.create_listen_token()]
        results.append(await client.rest.create_listen_key())
        with pytest.raises(ApiError) as refusal:
            await client.rest.set_special_key_ips(api_key=key, ip=address)
    assert (made.secret_key, sent[-1][1]) == (secret, {"apiKey": key, "ip": address})
    printed = f"{results} {refusal.value} {refusal.value!r} {caplog.text}"
    assert [one for one in (key, secret, token, address) if one in printed] == []
