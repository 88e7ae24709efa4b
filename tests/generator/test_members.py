"""A `settle` whose `members` the runtime could not look up is refused."""

import shutil

import pytest

from conftest import ROOT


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
def test_a_misfit_is_reported(old, new, complaint, tmp_path, command):
    for folder in ("common", "spot"):
        shutil.copytree(ROOT / "spec" / folder, tmp_path / folder)
    path = tmp_path / "spot/order-lists.yaml"
    text = path.read_text(encoding="utf-8")
    assert text.count(old) == 1
    path.write_text(text.replace(old, new), encoding="utf-8")
    code, _, err = command("check", "--spec", tmp_path)
    assert (code, complaint in err) == (2, True), err
