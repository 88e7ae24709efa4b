"""A `settle` that the runtime could not carry out is refused, and one for a non-order works."""
# ruff: noqa: E501

import importlib
import json
import shutil
import sys
import time
from urllib.parse import parse_qs, urlsplit

import pytest

from binancekit import Credentials, Environment, OutcomeUnknownError
from compare.tiny import run, write_spec
from conftest import ROOT
from scripted import http_reply, http_server

VAULT = """
protocol:
  outcomes: [{status: 503, message: Service Unavailable, means: retry}]
  roles: {clock: get_time}
models:
  Time: {fields: {serverTime: time}}
  Receipt: {fields: {id: string}}
  Payout: {fields: {id: string, tag: string?, amount: decimal, time: time}}
  Payouts: {fields: {rows: list<Payout>}}
operations:
  get_time: {summary: The time., rest: GET /time, weight: 1, returns: Time}
  get_payouts: {summary: List payouts., security: USER_DATA, rest: GET /payouts, weight: 1, params: {coin: string}, returns: Payouts}
  pay_out:
    summary: Pay out.
    security: TRADE
    rest: POST /payouts
    weight: 1
    params: {coin: string, amount: decimal, tag: string?}
    client_ids: tag
    returns: Receipt
    settle: {query: get_payouts, by: {coin: coin}, among: rows, same: {tag: tag, amount: amount}, created: time, identity: id}
"""


@pytest.fixture(scope="module")
def vault(tmp_path_factory):
    spec, out = (
        write_spec(tmp_path_factory.mktemp("spec"), vault=VAULT),
        tmp_path_factory.mktemp("out"),
    )
    result = run("generate", "--spec", spec, "--out", out, "--package", "paying")
    assert result.code == 0, result.err
    sys.path.insert(0, str(out))
    yield importlib.import_module("paying").AsyncVault
    sys.path.remove(str(out))


@pytest.mark.parametrize("tag", [None, "reused"])
@pytest.mark.parametrize("arrives", [True, False])
async def test_a_payout_is_found_in_a_history_list(arrives, tag, vault):
    """The gateway's words start as the spec's `message` does, which must not get it sent again."""
    rows = [{"id": "untagged", "amount": "5", "time": 4 * 10**12}]
    rows += [{"id": "older", "tag": "reused", "amount": "5", "time": 10**12}]

    def answer(head):
        now = int(time.time() * 1000)
        if head.startswith("GET"):
            return http_reply(200, json.dumps({"serverTime": now, "rows": rows}).encode())
        [sent] = parse_qs(urlsplit(head.split()[1]).query)["tag"]
        rows.extend([{"id": "ours", "tag": sent, "amount": "5.00", "time": now}] * arrives)
        return http_reply(503, b"Service Unavailable: the upstream closed the connection.")

    async with http_server(answer) as (address, heads):
        options = {
            "env": Environment(rest=f"http://{address}"),
            "lookup_timeout": 5 if arrives else 0.2,
        }
        async with vault(Credentials("key", "secret"), **options) as client:
            paying = client.rest.pay_out(coin="BTC", amount=5, tag=tag)
            if arrives:
                assert (await paying).id == "ours"
            else:
                with pytest.raises(OutcomeUnknownError, match="Check with get_payouts"):
                    await paying
    assert sum(head.startswith("POST") for head in heads) == 1


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("among: rows", "among: row", "unknown field 'row'"),
        ("same: {tag: tag,", "same: {tag: label,", "unknown parameter 'label'"),
        ("same: {tag: tag, amount: amount}, created: time, ", "", "does not prove"),
        ("among: rows", "among: rows, into: receipt", "unknown field 'receipt'"),
        ("among: rows", "among: rows, values: {ids: 1}", "unknown field 'ids'"),
        ("among: rows", "among: rows, when: {asset: given}", "'asset'"),
        ("among: rows", "among: rows, refuted: {when: {state: X}, code: -1}", "'state'"),
        (
            "among: rows",
            "among: rows, also: [{query: get_payouts, by: {coin: found.coin}}]",
            "'found.coin'",
        ),
        ("among: rows", "among: rows, or_else: {-1: get_time}", "cannot stand in for"),
        ("among: rows", "among: rows, or_else: {gone: get_payouts}", "'gone' is no error code"),
        ("client_ids: tag", "check_with: pay_out", "'pay_out' is not a read"),
        ("client_ids: tag", "text_replies: {OK: {}}", "required field 'id'"),
    ],
)
def test_a_lookup_that_cannot_work_is_reported(old, new, complaint, tmp_path):
    assert VAULT.count(old) == 1
    result = run("check", "--spec", write_spec(tmp_path, vault=VAULT.replace(old, new)))
    assert (result.code, complaint in result.err) == (2, True), result.err


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("among: orders", "among: order", "unknown field 'order'"),
        ("among: orders", "among: symbol", "'symbol' is not a list"),
        ("query: get_order\n", "query: cancel_order\n", "'cancel_order' is not a read"),
        ("{symbol: symbol, orderId: orderId}", "{orderId: orderId}", "needs 'symbol'"),
        ("symbol, orderId: orderId}", "symbol, orderId: id}", "unknown field 'id'"),
        ("expect_one: {status:", "expect_one: {state:", "'state'"),
        ("{origClientOrderId: string?,", "{origClientOrderId: string,", "has nothing for"),
    ],
)
def test_a_misfit_in_members_is_reported(old, new, complaint, tmp_path, command):
    for folder in ("common", "spot"):
        shutil.copytree(ROOT / "spec" / folder, tmp_path / folder)
    path = tmp_path / "spot/order-lists.yaml"
    text = path.read_text(encoding="utf-8")
    assert text.count(old) == 1
    path.write_text(text.replace(old, new), encoding="utf-8")
    code, _, err = command("check", "--spec", tmp_path)
    assert (code, complaint in err) == (2, True), err
