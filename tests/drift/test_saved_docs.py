"""The spec against saved copies of Binance's own docs."""

import json

import pytest

from api.catalog import SPEC
from binancekit_generator.drift.compare import compare, recorded
from binancekit_generator.drift.ownership import sort_out
from binancekit_generator.drift.read import read_pages
from drift.dialect import method, schema
from drift.workbench import REAL_SPEC, drift

pytestmark = pytest.mark.parametrize("name", ["spot", "usdm", "coinm"])

# The saved pages state no values or defaults. These are the facts of COIN-M's schema of 2026-11-13.
LEVELS = [side + depth for side in ("OPPONENT", "QUEUE") for depth in ("", "_5", "_10", "_20")]
COINM_ORDERS = {
    "order.modify": {"priceMatch": {"enum": LEVELS}},
    "order.place": {
        "priceMatch": {"enum": LEVELS},
        "timeInForce": {"enum": ["GTC", "IOC", "FOK", "GTX"]},
        "selfTradePreventionMode": {"default": "NONE"},
    },
}


@pytest.fixture(scope="module")
def saved(reference):
    return SPEC, read_pages([reference / "binance-docs"])[0]


def test_no_finding_is_left_unexplained(reference, name):
    run = drift(reference / "binance-docs", "--complete", product=name, spec=REAL_SPEC)
    assert (run.code, run.findings) == (0, [])


def test_every_recorded_difference_is_still_there(saved, name, tmp_path):
    spec, pages = saved
    product = spec.products[name]
    found = sort_out(spec, product, pages).operations
    if name == "coinm":
        methods = {f"/{wire}": method(params) for wire, params in COINM_ORDERS.items()}
        found += read_pages([schema(tmp_path, "ws-api", methods)])[0][0].operations
    assert compare(product, found, complete=True).explained == recorded(product)


def test_the_pages_give_every_operation_that_they_describe(saved, reference, name):
    spec, pages = saved
    product = spec.products[name]
    folder = [page for page in pages if page.path.is_relative_to(reference / "binance-docs" / name)]
    found = {one.wire for one in sort_out(spec, product, folder).operations if one.transport}
    inventory = json.loads((reference / "inventory.json").read_text("utf-8"))
    listed = {row["wire"] for row in inventory if row["product"] == name}
    text = "".join(page.path.read_text("utf-8") for page in folder)
    # An operation that was not found must be one whose name is on no page.
    assert [wire for wire in listed - found if wire.split()[-1] in text] == []
    assert len(found) >= {"spot": 124, "usdm": 147, "coinm": 103}[name]
