"""Operations are cut from the spec. `drift --apply` and `generate` bring back working methods."""

import importlib
import shutil
import sys
from decimal import Decimal

import pytest
import yaml

from binancekit_generator.spec import load
from binancekit_generator.spec.nodes import read_nodes
from binancekit_sandbox import Fault, Sandbox
from drift.workbench import REAL_SPEC, drift, run

CUT = {
    "spot": {
        "get_avg_price": "GET /api/v3/avgPrice",
        "get_ui_klines": "GET /api/v3/uiKlines",
        "get_account": "GET /api/v3/account",
        "place_sor_order": "POST /api/v3/sor/order",
        "test_sor_order": "POST /api/v3/sor/order/test",
    },
    "usdm": {
        "set_leverage": "POST /fapi/v1/leverage",
        "get_book_ticker": "GET /fapi/v1/ticker/bookTicker",
        "cancel_batch_orders": "DELETE /fapi/v1/batchOrders",
        "place_batch_orders": "POST /fapi/v1/batchOrders",
        "cancel_all_orders": "DELETE /fapi/v1/allOpenOrders",
    },
}
ORDER = {"symbol": "BTCUSDT", "side": "BUY", "type": "LIMIT", "time_in_force": "GTC"}
ORDER |= {"quantity": "0.01", "price": "49000"}


def cut(folder, names):
    """A file is written anew, since other entries may use an anchor of the one that goes."""
    (folder / "local-account.yaml").unlink(missing_ok=True)  # spot's names an operation that goes
    for file in folder.glob("*.yaml"):
        content = read_nodes(file, []).plain()
        if [
            content["operations"].pop(name)
            for name in names
            if name in content.get("operations", ())
        ]:
            file.write_text(yaml.safe_dump(content, sort_keys=False))


@pytest.fixture(scope="module")
def spec(reference, tmp_path_factory):
    spec = tmp_path_factory.mktemp("cut") / "spec"
    for folder in ("common", *CUT):
        shutil.copytree(REAL_SPEC / folder, spec / folder)
    for name, operations in CUT.items():
        cut(spec / name, operations)
    cut(spec / "common", CUT["usdm"])
    for name, product in load(spec).products.items():
        assert {one.wire for one in product.endpoints}.isdisjoint(CUT[name].values())
    for name in CUT:
        result = drift(reference / "binance-docs" / name, "--apply", product=name, spec=spec)
        assert result.code == 0, result.err
    return spec


@pytest.fixture(scope="module")
def package(spec):
    assert run("generate", "--spec", spec, "--out", spec.parent, "--package", "back").code == 0
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(spec.parent)
        yield importlib.import_module("back")
    for name in [name for name in sys.modules if name.partition(".")[0] == "back"]:
        del sys.modules[name]


@pytest.fixture
def sandbox():
    """Of the whole spec, so that it shares no mistake with the drafts."""
    with Sandbox(matching=True) as sandbox:
        yield sandbox


def connect(package, sandbox, product):
    key = package.Credentials(sandbox.api_key, secret=sandbox.secret)
    client = getattr(package, product.capitalize())
    return client(key, env=package.Environment(**sandbox.urls(product)), strict=True)


@pytest.mark.parametrize("name", CUT)
def test_they_come_back_as_they_were(spec, name):
    def outline(product):
        names = {one.name for one in product.endpoints if one.wire in CUT[name].values()}
        return {
            one.wire: (
                *(one.effect, one.security, one.client_ids, one.settle and one.settle.query),
                [str(case.type) for case in one.returns if "test" not in one.name],
            )
            for one in product.endpoints
            if one.name in names and one.transport in ("rest", "ws")
        }

    assert outline(load(spec, [name]).product(name)) == outline(
        load(REAL_SPEC, [name]).product(name)
    )


def test_the_spot_methods_work(package, sandbox):
    with connect(package, sandbox, "spot") as spot:
        assert spot.ws.get_avg_price(symbol="BTCUSDT").price > 0
        candles = spot.rest.get_ui_klines(symbol="BTCUSDT", interval="1m", limit=3)
        assert [candle.open_time - candles[0].open_time for candle in candles] == [0, 60000, 120000]
        spot.rest.test_sor_order(**ORDER)
        spot.ws.place_sor_order(**ORDER)
        locked = {balance.asset: balance.locked for balance in spot.rest.get_account().balances}
        assert locked["USDT"] == Decimal(490)


def test_the_futures_methods_work_and_settle(package, sandbox):
    with connect(package, sandbox, "usdm") as usdm:
        assert usdm.rest.set_initial_leverage(symbol="BTCUSDT", leverage=7).leverage == 7
        assert usdm.ws.get_book_ticker(symbol="BTCUSDT").symbol == "BTCUSDT"
        assert len(usdm.rest.get_book_ticker()) > 1
        sandbox.inject(Fault.drop(), "place_batch_orders", when="after")
        first, second = usdm.rest.place_batch_orders(batch_orders=[ORDER, ORDER])
        (gone,) = usdm.rest.cancel_batch_orders(symbol="BTCUSDT", order_id_list=[first.order_id])
        assert gone.status == "CANCELED"
        assert [one.order_id for one in usdm.rest.get_open_orders()] == [second.order_id]
        usdm.rest.cancel_all_orders(symbol="BTCUSDT")
        assert usdm.rest.get_open_orders() == []
