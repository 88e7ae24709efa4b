"""Money is never sent twice and addresses are never shown, as a raw socket sees it."""

import logging
import shutil
import subprocess
import sys
import time
import traceback
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

import pytest

from api.catalog import SPEC, open_client
from binancekit import (
    ApiError,
    AsyncWallet,
    BinanceError,
    Credentials,
    OutcomeUnknownError,
    Wallet,
    to_frame,
)
from binancekit_sandbox import Fault
from products.calling import by_example, in_turn, reply, scripted
from scripted import http_reply

WALLET = SPEC.product("wallet")
WRITES = [one for one in WALLET.on("rest") if one.effect != "read"]
ADDRESS, EMAIL = "0x00000000000000000000000000000000c0ffee00", "desk+one@example.com"
WITHDRAWAL = {"coin": "USDT", "address": ADDRESS, "amount": "10"}
TO_SUB_ACCOUNT = {"from_account_type": "SPOT", "to_account_type": "SPOT", "to_email": EMAIL}
TO_SUB_ACCOUNT |= {"asset": "USDT", "amount": "10"}


@pytest.mark.filterwarnings("ignore:convert_dust is deprecated")
@pytest.mark.parametrize(
    "answer",
    [
        None,
        http_reply(502, b"<h1>Bad Gateway</h1>"),
        reply({"code": -1001, "msg": "Service Unavailable."}, 503),
        reply({"code": -1007, "msg": "Timeout waiting for response."}, 408),
        reply({"code": -5012, "msg": "Asset transfer is in pending."}, 400),
    ],
    ids=["hang-up", "502", "503", "timeout", "pending"],
)
async def test_no_write_is_sent_twice_and_each_error_names_what_to_check(answer):
    async with scripted("wallet", lambda *_: answer, lookup_timeout=0) as (client, sent):
        for endpoint in WRITES:
            with pytest.raises(OutcomeUnknownError) as unknown:
                await by_example(client, endpoint.name)
            if endpoint.param("amount") or endpoint.effect != "write" or endpoint.param("asset"):
                assert "Check with get_" in str(unknown.value), endpoint.name
    assert [one for one, _ in sent] == [endpoint.wire for endpoint in WRITES]


async def test_a_post_that_only_reads_is_asked_again():
    async with scripted("wallet", in_turn(None, reply([]))) as (client, sent):
        assert await client.rest.get_balances() == []
    assert [one for one, _ in sent] == ["POST /sapi/v3/asset/getUserAsset"] * 2


def withdrawal(client_id, age=0):
    applied = datetime.fromtimestamp(time.time() - age, UTC)
    row = {"id": "a1", "trId": 7, "withdrawOrderId": client_id, "coin": "USDT", "amount": "9"}
    row |= {"address": ADDRESS}
    return row | {"travelRuleStatus": 1, "applyTime": f"{applied:%Y-%m-%d %H:%M:%S}"}


def account_transfer(client_id, age=0):
    row = {"tranId": 7, "clientTranId": client_id, "asset": "USDT", "amount": "10.00"}
    row |= {"fromAccountType": "SPOT", "toAccountType": "SPOT", "status": "SUCCESS"}
    return row | {"toEmail": EMAIL, "createTimeStamp": int(time.time() - age) * 1000}


def history(age=0, **changes):
    """Hangs up on a write, and lists one row under the client id that a query asks for."""

    def answer(route, query):
        if route.startswith("POST"):
            return None
        if "clientTranId" in query:
            row = account_transfer(query["clientTranId"], age) | changes
            return reply({"result": [row], "totalCount": 1})
        return reply([withdrawal(query["withdrawOrderId"], age) | changes])

    return answer


LOOKED_UP = pytest.mark.parametrize(
    ("method", "keywords", "id_keyword", "found"),
    [
        ("withdraw", WITHDRAWAL, "withdraw_order_id", {"id": "a1"}),
        (
            "withdraw_with_questionnaire",
            WITHDRAWAL | {"questionnaire": "{}"},
            "withdraw_order_id",
            {"tr_id": 7, "accepted": True},
        ),
        ("transfer_between_accounts", TO_SUB_ACCOUNT, "client_tran_id", {"tran_id": 7}),
    ],
)


@LOOKED_UP
@pytest.mark.parametrize("own_id", [None, "payout-7"])
async def test_a_lost_reply_is_settled_by_client_id(method, keywords, id_keyword, found, own_id):
    async with scripted("wallet", history()) as (client, sent):
        result = await getattr(client.rest, method)(**keywords, **{id_keyword: own_id})
    assert {name: getattr(result, name) for name in found} == found
    assert [route.split()[0] for route, _ in sent].count("POST") == 1
    [client_id] = {query.get("withdrawOrderId") or query["clientTranId"] for _, query in sent}
    assert client_id == own_id or len(client_id) == 32


@LOOKED_UP
async def test_an_older_one_under_the_same_id_proves_nothing(method, keywords, id_keyword, found):
    async with scripted("wallet", history(age=60), lookup_timeout=0.3) as (client, _):
        with pytest.raises(OutcomeUnknownError) as unknown:
            await getattr(client.rest, method)(**keywords, **{id_keyword: "payout-7"})
    assert unknown.value.client_order_id == "payout-7"


@LOOKED_UP
async def test_one_to_another_receiver_proves_nothing(method, keywords, id_keyword, found):
    elsewhere = history(address="0xbad", toEmail="other@example.com")
    async with scripted("wallet", elsewhere, lookup_timeout=0.3) as (client, _):
        with pytest.raises(OutcomeUnknownError):
            await getattr(client.rest, method)(**keywords, **{id_keyword: "payout-7"})


@pytest.mark.parametrize("changes", [{"status": "FAILURE"}, {"amount": "11"}])
async def test_a_failed_or_different_transfer_is_no_success(changes):
    async with scripted("wallet", history(**changes), lookup_timeout=0.3) as (client, _):
        with pytest.raises(OutcomeUnknownError, match="get_transfers_between_accounts"):
            await client.rest.transfer_between_accounts(**TO_SUB_ACCOUNT)


async def test_a_conversion_is_looked_up_by_its_quote():
    def answer(route, query):
        order = {"orderId": 9, "orderStatus": "SUCCESS", "createTime": time.time_ns() // 10**6}
        return reply(order) if route.startswith("GET") and query["quoteId"] == "q1" else None

    async with scripted("wallet", answer) as (client, sent):
        accepted = await client.rest.accept_convert_quote(quote_id="q1")
    assert (accepted.order_id, accepted.order_status) == ("9", "SUCCESS")
    assert [route for route, _ in sent].count("POST /sapi/v1/convert/acceptQuote") == 1


async def test_positions_go_as_numbered_parameters():
    positions = [
        {"symbol": "BTCUSDT", "quantity": Decimal("0.001"), "position_side": "BOTH"},
        {"symbol": "ETHUSDT", "quantity": 2, "position_side": "SHORT"},
    ]
    async with scripted("wallet", lambda *_: reply({"movePositionOrders": []})) as (client, sent):
        await client.rest.move_positions(
            from_email=EMAIL, to_email="b@example.com", product_type="UM", positions=positions
        )
    assert {key: value for key, value in sent[0][1].items() if "orderArgs" in key} == {
        "orderArgs[0].symbol": "BTCUSDT",
        "orderArgs[0].quantity": "0.001",
        "orderArgs[0].positionSide": "BOTH",
        "orderArgs[1].symbol": "ETHUSDT",
        "orderArgs[1].quantity": "2",
        "orderArgs[1].positionSide": "SHORT",
    }


async def test_the_removed_dust_endpoint_names_its_successor():
    async with scripted("wallet", lambda *_: reply({"transferResult": []})) as (client, _):
        with pytest.warns(DeprecationWarning, match="convert_dust_to_bnb"):
            await client.rest.convert_dust(asset="ETH")


def test_whatever_is_named_like_an_address_or_key_is_a_secret():
    products = [SPEC.product(name) for name in ("wallet", "margin", "portfolio", "options")]
    members = [(e.name, one) for p in products for e in p.endpoints for one in e.params]
    members += [(m.name, one) for p in products for m in p.models.values() for one in m.fields]
    endings = ("address", "address_tag", "email", "key", "pii", "ip_list", "url", "listen_token")
    shown = {
        f"{owner}.{one.name}"
        for owner, one in members
        if one.name.endswith(endings) and "secret" not in [part.kind for part in one.type.walk()]
    }
    # A token's contract is public, and the third is a bool.
    public = ("contract_address", "contract_address_url", "same_address")
    assert shown == {f"CoinNetwork.{name}" for name in public}


@pytest.mark.parametrize("status", [400, 502])
async def test_no_error_or_log_repeats_an_address(status, caplog):
    caplog.set_level(logging.DEBUG)
    told = []

    def echo(_, query):
        return reply({"code": -4007, "msg": f"Bad request: {query}"}, status)

    async with scripted("wallet", echo, lookup_timeout=0.1) as (client, _):
        for request in (
            lambda: client.rest.withdraw(**WITHDRAWAL, address_tag="memo-123456"),
            lambda: client.rest.transfer_between_accounts(**TO_SUB_ACCOUNT),
        ):
            with pytest.raises(BinanceError) as raised:
                await request()
            told += [*traceback.format_exception(raised.value), repr(vars(raised.value))]
    text = "".join(told) + caplog.text
    assert "Bad request" in text
    assert [one for one in ("c0ffee", "example.com", "memo-123456") if one in text] == []


async def test_a_result_holds_its_secrets_and_does_not_show_them():
    key = {"apiKey": "the-key", "secretKey": "the-secret", "ipList": ["192.0.2.9"]}
    address = {"address": ADDRESS, "tag": "90210", "url": f"https://example.com/{ADDRESS}"}
    async with scripted("wallet", lambda *_: reply(key | address)) as (client, _):
        made = await client.rest.create_sub_account_key(email=EMAIL, api_name="bot", status=1)
        where = await client.rest.get_deposit_address(coin="ETH")
    assert (made.secret_key, where.address, where.tag) == ("the-secret", ADDRESS, "90210")
    secrets = ("the-key", "the-secret", "192.0.2.9", "c0ffee", "90210")
    assert [one for one in secrets if one in f"{made} {where!r}"] == []


@pytest.mark.parametrize("client", [Wallet, AsyncWallet])
@pytest.mark.parametrize("env", ["demo", "testnet"])
def test_there_is_no_demo_to_fall_back_from(client, env):
    with pytest.raises(ValueError, match=env):
        client(env=env)


@pytest.fixture
def rest(binance_market):
    for product in binance_market.products:
        binance_market.set_balance(product, "USDT", 1000 if product == "spot" else 0)
    keys = Credentials(binance_market.api_key, secret=binance_market.secret)
    with open_client("wallet", binance_market, credentials=keys) as client:
        yield client.rest


def usdt(sandbox, product, **account):
    return sandbox.statement(product, **account).balances["USDT"]


def test_a_transfer_moves_a_balance_and_shows_in_the_history(binance_market, rest):
    wallets = {"FUNDING": "wallet", "UMFUTURE": "usdm", "CMFUTURE": "coinm", "MARGIN": "margin"}
    wallets |= {"OPTION": "options", "PORTFOLIO_MARGIN": "portfolio"}
    for name, product in wallets.items():
        receipt = rest.transfer(type=f"MAIN_{name}", asset="USDT", amount=300)
        assert (usdt(binance_market, "spot"), usdt(binance_market, product)) == (700, 300)
        [row] = rest.get_transfers(type=f"MAIN_{name}").rows
        assert (row.tran_id, row.amount, row.status) == (receipt.tran_id, 300, "CONFIRMED")
        with pytest.raises(ApiError, match="too little"):
            rest.transfer(type=f"{name}_MAIN", asset="USDT", amount=301)
        rest.transfer(type=f"{name}_MAIN", asset="USDT", amount=300)
        assert (usdt(binance_market, "spot"), usdt(binance_market, product)) == (1000, 0)


def test_the_sandboxs_transfers_are_walked_into_a_frame(rest):
    for amount in (1, 2):
        rest.transfer(type="MAIN_FUNDING", asset="USDT", amount=amount)
    frame = to_frame(rest.iter_transfers(type="MAIN_FUNDING"), "pandas")
    assert sorted(frame["amount"]) == [1, 2]


def test_the_funding_arbitrage_and_its_tests_run_when_copied(tmp_path):
    example = Path(__file__).parents[2] / "examples" / "funding_arbitrage"
    copy = shutil.copytree(example, tmp_path / "bot")
    for arguments, ending in (
        (["-m", "pytest", "-q"], "9 passed"),
        (["-W", "error", "funding_arbitrage.py"], "funding: "),
    ):
        done = subprocess.run(
            [sys.executable, *arguments], cwd=copy, capture_output=True, text=True, timeout=150
        )
        assert done.returncode == 0, done.stdout + done.stderr
        assert ending in done.stdout.splitlines()[-1]


def test_a_withdrawal_leaves_the_wallet_that_it_names_once(binance_market, rest):
    rest.transfer(type="MAIN_FUNDING", asset="USDT", amount=100)
    binance_market.inject(Fault.drop(), "withdraw", when="after")
    receipt = rest.withdraw(**WITHDRAWAL, wallet_type=1)
    assert [(one.id, one.address) for one in rest.get_withdrawals()] == [(receipt.id, ADDRESS)]
    walked = rest.iter_withdrawals(start_time=binance_market.now() - 10**6)
    assert [one.id for one in walked] == [receipt.id]
    assert [one.free for one in rest.get_funding_balances(asset="USDT")] == [90]
    assert [one.free for one in rest.get_balances(asset="USDT")] == [900]


def test_a_sub_account_is_the_account_named_by_its_address(binance_market, rest):
    binance_market.set_balance("usdm", "USDT", 0, account=EMAIL)
    binance_market.inject(Fault.drop(), "transfer_between_accounts", when="after")
    receipt = rest.transfer_between_accounts(**TO_SUB_ACCOUNT | {"to_account_type": "USDT_FUTURE"})
    assert (usdt(binance_market, "spot"), usdt(binance_market, "usdm", account=EMAIL)) == (990, 10)
    assert [row.tran_id for row in rest.get_transfers_between_accounts().rows] == [receipt.tran_id]
