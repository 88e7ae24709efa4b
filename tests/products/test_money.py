"""Whatever moves money goes once, names where to look, and prints no receiver: on a raw socket."""

import logging
import traceback
from urllib.parse import quote, urlencode

import pytest

from api.catalog import SPEC
from binancekit import ApiError, BinanceError, OutcomeUnknownError, to_wire
from hostile_proxy import GATEWAY_WORDS
from products.calling import by_example, in_turn, reply, scripted
from scripted import http_reply

pytestmark = pytest.mark.filterwarnings("ignore:convert_dust is deprecated")

BOTH_INCOMES = "get_um_income and get_cm_income"
HISTORIES = {
    "wallet": {
        "transfer": "get_transfers",
        "withdraw": "get_withdrawals",
        "withdraw_with_questionnaire": "get_travel_rule_withdrawals",
        "withdraw_as_broker": "get_travel_rule_withdrawals",
        "claim_deposit": "get_deposits",
        "submit_deposit_questionnaire_as_broker": "get_travel_rule_deposits",
        "accept_convert_quote": "get_convert_order",
        "place_convert_order": "get_open_convert_orders and get_convert_orders",
        "convert_dust": "get_dust_conversions",
        "convert_dust_to_bnb": "get_dust_conversions",
        "transfer_between_accounts": "get_transfers_between_accounts",
        "transfer_between_futures_accounts": "get_transfers_between_futures_accounts",
        "transfer_sub_account_futures": "get_sub_account_futures",
        "transfer_sub_account_margin": "get_sub_account_margin",
        "transfer_to_master": "get_my_sub_account_transfers",
        "transfer_to_sibling": "get_my_sub_account_transfers",
        "transfer_to_managed_account": "get_managed_transfers",
        "transfer_from_managed_account": "get_managed_transfers",
        "move_positions": "get_position_moves",
    },
    "margin": {
        "borrow_or_repay": "get_loans",
        "repay_liquidation_loan": "get_liquidation_repayments",
        "convert_small_debts": "get_small_debt_conversions",
        "liquidate_account": "get_force_orders and get_capital_flows",
    },
    "portfolio": {
        "borrow": "get_loans",
        "repay": "get_repayments",
        "repay_debt": "get_repayments",
        "transfer_bnb": "get_um_income",
        "collect_funds": BOTH_INCOMES,
        "collect_asset": BOTH_INCOMES,
        "repay_negative_balances": BOTH_INCOMES,
    },
}
DOUBTFUL = [
    None,
    reply({"code": -1007, "msg": "Timeout."}, 503),
    reply({"code": -1007, "msg": "Timeout waiting for response."}, 408),
    http_reply(200, b"<html>Welcome</html>"),
    reply({"error": "blocked"}),
    *(http_reply(status, body) for status, body in GATEWAY_WORDS if status != 200),
]
# What a success looks like where it has no receipt.
BLANK = [http_reply(200, b"{}"), http_reply(200, b"null")]
INSIDE = reply({"code": -3000, "msg": "Internal server error."}, 400)
PENDING = reply({"code": -5012, "msg": "Asset transfer is in pending."}, 400)
UNAVAILABLE = [
    reply({"code": -1001, "msg": "Service Unavailable."}, 503),
    reply({"code": -1008, "msg": "Request throttled by system-level protection."}, 503),
]
DOUBTFUL_ON = {
    "wallet": [INSIDE, PENDING, *UNAVAILABLE],
    "margin": [INSIDE, PENDING, *UNAVAILABLE],
    "portfolio": [],
}
each_product = pytest.mark.parametrize("product", HISTORIES)


@each_product
def test_no_write_that_takes_an_amount_is_left_out_here(product):
    writes = [one for one in SPEC.product(product).on("rest") if one.verb != "GET"]
    assert {one.name for one in writes if one.param("amount")} <= set(HISTORIES[product])


@each_product
async def test_money_is_moved_by_one_request_and_a_doubt_names_the_history(product):
    cases = [
        (name, answer)
        for name in HISTORIES[product]
        for answer in DOUBTFUL + DOUBTFUL_ON[product] + BLANK * (name != "convert_small_debts")
    ]
    answers = in_turn(*(answer for _, answer in cases))
    async with scripted(product, answers, lookup_timeout=0) as (client, sent):
        for name, answer in cases:
            with pytest.raises(OutcomeUnknownError) as unknown:
                await by_example(client, name)
            assert f"Check with {HISTORIES[product][name]}." in str(unknown.value), (name, answer)
    wires = [SPEC.product(product).operation(name).wire for name, _ in cases]
    assert [route for route, _ in sent] == wires


async def test_an_empty_reply_confirms_what_has_no_receipt():
    async with scripted("margin", in_turn(reply({}))) as (client, sent):
        assert to_wire(await by_example(client, "convert_small_debts")) == {}
    assert len(sent) == 1


async def test_money_is_not_sent_again_where_an_order_would_be():
    """Binance calls these replies of portfolio margin failures."""
    cases = [(name, answer) for name in HISTORIES["portfolio"] for answer in UNAVAILABLE]
    async with scripted("portfolio", in_turn(*(answer for _, answer in cases))) as (client, sent):
        for name, _ in cases:
            with pytest.raises(ApiError):
                await by_example(client, name)
    assert len(sent) == len(cases)


@pytest.mark.parametrize("status", [400, 502])
async def test_no_error_record_or_log_repeats_a_receiver(status, caplog):
    caplog.set_level(logging.DEBUG)
    told, wallet = [], SPEC.product("wallet")

    def echo(_, query):
        message = f"Bad request: {query} {urlencode(query, quote_via=quote)}"
        return reply({"code": -4007, "msg": message}, status)

    options = {"lookup_timeout": 0, "on_request": told.append}
    async with scripted("wallet", echo, **options) as (client, sent):
        for name in HISTORIES["wallet"]:
            secrets = [p.name for p in wallet.operation(name).params if p.type.kind == "secret"]
            given = {
                one: "private+1@example.com" if "email" in one else f"private {one}/1"
                for one in secrets
            }
            with pytest.raises(BinanceError) as raised:
                await by_example(client, name, **given)
            told += [*traceback.format_exception(raised.value), vars(raised.value)]
    text = f"{told} {caplog.text}"
    assert "private" in str(sent) and "Bad request" in text
    assert "private" not in text
