"""On the sandbox: every product, async, `merge`, bad arguments and mistakes in the spec."""

import shutil
import subprocess
import sys
from datetime import datetime

import pytest

import binancekit
from binancekit import AccountFill, Credentials, Environment, InvalidRequestError, Usdm, merge
from binancekit_generator.problems import SpecError
from binancekit_generator.spec import load
from binancekit_sandbox import Sandbox
from conftest import ROOT

KEYS = Credentials(Sandbox.api_key, secret=Sandbox.secret)
NOWHERE = Environment(rest="http://127.0.0.1:1", streams="ws://127.0.0.1:1")


@pytest.mark.parametrize(
    ("product", "symbol", "options"),
    [
        ("spot", "BTCUSDT", {"microseconds": True}),
        ("usdm", "BTCUSDT", {}),
        ("coinm", "BTCUSD_PERP", {}),
    ],
)
async def test_one_bot_serves_every_product(product, symbol, options):
    kind = getattr(binancekit, f"Async{product.capitalize()}")
    with Sandbox(matching=True, sparse=True) as sandbox:
        env = Environment(**sandbox.urls(product))
        async with kind(KEYS, env=env, limiter=None, strict=True, **options) as client:
            order = {"symbol": symbol, "side": "BUY", "quantity": 2}
            await client.rest.place_order(**order, type="MARKET")
            resting = await client.rest.place_order(
                **order, type="LIMIT", time_in_force="GTC", price=49_000
            )
            async with (
                client.local_account() as account,
                client.order_book(symbol, limit=5) as book,
            ):
                assert account.synced
                assert [one.order_id for one in account.open_orders] == [resting.order_id]
                sandbox.fill(product, resting.order_id, 1)
                sandbox.drop_connections()
                sandbox.fill(product, resting.order_id, 1)
                fills, both = [], merge(account, book)
                for _ in range(600):
                    if isinstance(change := await both.get(30), AccountFill):
                        fills.append((change.trade_id, change.side, change.price, change.quantity))
                    assert not isinstance(change, binancekit.UnexplainedBalance)
                    if isinstance(change, binancekit.AccountSynced):
                        break
                ledger = sandbox.statement(product)
                assert fills == [(t.trade_id, "BUY", 49_000, 1) for t in ledger.trades[1:]]
                assert account.open_orders == []
                assert {a: one.total for a, one in account.balances.items()} == ledger.balances
                assert account.positions.keys() == ledger.positions.keys()
            assert not account.synced


@pytest.mark.parametrize(
    ("symbols", "keywords", "complaint"),
    [
        ([["BTCUSDT"]], {}, "each symbol as text"),
        ([], {"since": "yesterday"}, "resume_point"),
        ([], {"since": 1_700_000_000}, "milliseconds"),
        ([], {"since": datetime(2026, 1, 1)}, "aware"),
        ([], {"since": '{"format":1,"place":"Other","since":1,"trails":{}}'}, "another product"),
        ([], {"check_every": 0}, "check_every"),
        ([], {"credentials": "key"}, "needs credentials"),
    ],
)
def test_bad_arguments_are_refused_at_the_call(symbols, keywords, complaint):
    with (
        Usdm(KEYS, env=NOWHERE) as client,
        pytest.raises(InvalidRequestError, match=complaint) as caught,
    ):
        client.local_account(*symbols, **keywords)
    assert caught.value.operation == "local_account"


def test_it_is_not_read_before_it_is_open():
    with Usdm(KEYS, env=NOWHERE) as client, pytest.raises(InvalidRequestError, match="Open the"):
        assert client.local_account().open_orders


def test_it_is_loaded_only_on_use():
    code = (
        "import sys, binancekit; binancekit.Usdm; import binancekit.usdm.streams\n"
        "assert not [name for name in sys.modules if name.endswith(('.account', '._account'))]"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_mistakes_in_the_mapping_are_reported(tmp_path):
    for folder in ("common", "coinm"):
        shutil.copytree(ROOT / "spec" / folder, tmp_path / folder)
    path = tmp_path / "common/futures-local-account.yaml"
    text = path.read_text(encoding="utf-8")
    mistakes = {
        ("trade_id: t,", "trade_id: L,"): "unknown whole field 'L'",
        ("rows: a.P", "rows: a.Q"): "account_update has no 'a.Q'",
        ("event: algo_update", "event: algo"): "unknown event 'algo'",
        ("total: wb", "sum: wb"): "it lacks total or free",
        ("query: get_income", "query: get_balances"): "get_balances cannot be walked",
        ("{algoId: order_id}", "{id: order_id}"): "no read that can be called with (id)",
        ("lookup: get_order\n", "lookup: get_my_trades\n"): "does not give a row of",
        ("working: [NEW,", "working: [FILLED, NEW,"): "'FILLED' stands twice",
    }
    for old, new in mistakes:
        assert old in text
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")
    with pytest.raises(SpecError) as caught:
        load(tmp_path)
    assert [words for words in mistakes.values() if words not in str(caught.value)] == []


@pytest.mark.parametrize("product", ["spot", "usdm"])
def test_fills_in_a_gap_are_found_wherever_a_replay_has_put_the_clock(product, caplog):
    def changes_around_a_trade():
        sandbox.stall_connections()
        client.rest.place_order("BTCUSDT", side="BUY", type="MARKET", quantity=1)
        sandbox.drop_connections()
        changes = [account.get(30)]
        while not isinstance(changes[-1], binancekit.AccountSynced):
            changes.append(account.get(30))
        assert not any(isinstance(one, binancekit.UnexplainedBalance) for one in changes)
        return [one.price for one in changes if isinstance(one, AccountFill)]

    with Sandbox(matching=True) as sandbox:
        sandbox.set_funding_rate("usdm", "BTCUSDT", 0)
        env = Environment(**sandbox.urls(product))
        with getattr(binancekit, product.capitalize())(KEYS, env=env, limiter=None) as client:
            with client.local_account("BTCUSDT") as account:
                for day, price in (("2024-01-01", 40_000), ("2024-05-01", 41_000)):
                    sandbox.replay(product, "BTCUSDT", [[day, price, price, price, price]])
                    assert changes_around_a_trade() == [price]
                    assert ("leapt past" in caplog.text) == (product == "usdm" and price > 40_000)
                point = account.resume_point
            order = client.rest.place_order("BTCUSDT", side="SELL", type="MARKET", quantity=1)
            with client.local_account(since=point) as account:
                assert account.get(30).order_id == order.order_id
