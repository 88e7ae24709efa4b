"""Handlers follow the roles that a spec gives, whatever its names."""

from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest

from binancekit_cli.main import main
from binancekit_generator.problems import BadInputError
from binancekit_generator.spec import load
from binancekit_sandbox import Sandbox
from binancekit_sandbox._handlers.roles import known_roles
from binancekit_sandbox._wire.roles import roles_of
from sandbox.plain_client import PRODUCTS, SPEC, Rest, Stream, limit_order
from sandbox.trader import Trader

ORDER = {"symbol": "BTCUSDT", "side": "BUY", "type": "LIMIT", "size": "2", "price": "49000"}


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    root = tmp_path_factory.mktemp("spec")
    (root / "desk").mkdir()
    (root / "desk" / "desk.yaml").write_bytes(Path(__file__).with_name("desk.yaml").read_bytes())
    return load(root).product("desk")


def serve(desk, **options):
    products = {name: SPEC.product(name) for name in PRODUCTS} | {"desk": desk}
    return Sandbox(replace(SPEC, products=products), stream_interval=None, **options)


def connect(sandbox, desk):
    rest = Rest(sandbox, "desk")
    rest.endpoint = desk.operation
    return rest


@pytest.mark.parametrize("matching", [False, True])
def test_two_families_of_orders_under_other_names(desk, matching):
    with (
        serve(desk, matching=matching) as sandbox,
        connect(sandbox, desk) as rest,
        Stream(sandbox, "desk", f"/ws/{rest.ok('tune_in')['listenKey']}") as events,
    ):
        events.drain()
        swap, cash = (rest.ok(name, **ORDER, label="a") for name in ("buy_swap", "buy_cash"))
        assert (swap["label"], swap["state"], Decimal(swap["size"])) == ("a", "NEW", 2)
        assert rest.ok("drop_swap", symbol="BTCUSDT", label="a")["state"] == "CANCELED"
        assert rest.ok("find_cash", symbol="BTCUSDT", label="a")["state"] == "NEW"
        if matching:
            sandbox.set_price("desk", "BTCUSDT", 49000)
        else:
            sandbox.fill("desk", cash["ticket"])
        assert rest.code("drop_cash", symbol="BTCUSDT", label="a") == -2011
        assert events.drain() == [
            {"e": "SWAP", "fs": "SWAPS", "o": [{"i": swap["ticket"], "X": "NEW"}]},
            {"e": "CASH", "i": cash["ticket"], "X": "NEW"},
            {"e": "SWAP", "fs": "SWAPS", "o": [{"i": swap["ticket"], "X": "CANCELED"}]},
            {"e": "CASH", "i": cash["ticket"], "X": "FILLED"},
        ]
        own_symbol = {**ORDER, "symbol": "GOLD-C", "label": "b"}
        assert rest.code("buy_cash", **own_symbol) == -1121
        assert rest.code("buy_swap", **{**own_symbol, "price": "49001"}) == -4014
        assert [order.status for order in sandbox.orders("desk")] == ["CANCELED", "FILLED"]


def test_transfers_move_balances_between_products(desk):
    with (
        serve(desk, matching=True) as sandbox,
        connect(sandbox, desk) as rest,
        Trader(sandbox, "spot") as spot,
        Trader(sandbox, "usdm") as usdm,
    ):
        spot.order("BUY", 2, 49000)
        spot.events()
        assert rest.code("shift", type="MAIN_UM_FUTURE", asset="USDT", amount="902001") == -5013
        assert rest.code("shift", type="MAIN_MINING", asset="USDT", amount="1") == -1020
        receipts = [
            rest.ok("shift", type=type_, asset="USDT", amount=amount)
            for type_, amount in (("MAIN_UM_FUTURE", "902000"), ("UM_FUTURE_DESK", "2000"))
        ]
        assert rest.ok("list_shifts") == {"total": 2, "rows": receipts[::-1]}
        assert Decimal(spot.balance()["free"]) == 0
        assert Decimal(usdm.balance()["walletBalance"]) == 1_900_000
        assert {"asset": "USDT", "held": "1002000"} in rest.ok("count_cash")
        assert usdm.income() == [("TRANSFER", 902000), ("TRANSFER", -2000)]
        assert [event["e"] for event in spot.events()] == [
            "balanceUpdate",
            "outboundAccountPosition",
        ]
        assert [event["a"]["m"] for event in usdm.events()] == ["DEPOSIT", "WITHDRAW"]


def test_a_wrong_role_is_refused_and_a_wrong_name_logged(desk, caplog):
    def with_operations(operations):
        return replace(desk, sandbox={"cash": replace(desk.sandbox["cash"], operations=operations)})

    with pytest.raises(BadInputError, match=r"no role 'place_ordr'.*place_order"):
        serve(with_operations({"place_ordr": ("buy_cash",)}))
    serve(with_operations({"place_order": ("buy_cahs",)}))
    assert "'buy_cahs', which the spec lacks" in caplog.text


@pytest.mark.parametrize(
    ("right", "wrong", "code", "remedy"),
    [
        ("get_order: find_cash", "get_ordr: find_cash", 2, "Did you mean 'get_order'?"),
        ("get_order: find_swap", "place_oco: find_swap", 2, "among linear operations"),
        ("order_update: cash_moved", "order_updat: cash_moved", 2, "Did you mean 'order_update'?"),
        ("tick: 5", "tick: 0", 2, "above 0"),
        ("tick: 5", "tick: 5, contract_size: 10", 2, "inverse contracts"),
        ("get_order: find_cash", "get_order: find_cahs", 0, "Did you mean 'find_cash'?"),
        ("order_update: cash_moved", "order_update: buy_cash", 0, "lacks among its events"),
    ],
)
def test_check_names_the_line_of_a_wrong_role(tmp_path, capsys, right, wrong, code, remedy):
    before, _, after = Path(__file__).with_name("desk.yaml").read_text().partition(right)
    path = tmp_path / "desk" / "desk.yaml"
    path.parent.mkdir()
    path.write_text(before + wrong + after)
    assert main(["check", "--spec", str(tmp_path)]) == code
    said = "".join(capsys.readouterr()).splitlines()[-1]
    line = before.count("\n") + 1
    assert said.startswith(f"{path}:{line}: ")
    assert remedy in said


def test_the_installed_spec_names_only_what_it_has(caplog):
    Sandbox()
    assert caplog.text == ""


def test_a_spec_without_roles_binds_the_same_handlers(product):
    stated = SPEC.product(product)
    bare = replace(stated, sandbox={})
    (roles,), (assumed,) = roles_of(stated), roles_of(bare)
    known = {role for section in known_roles(roles.entry.kind).values() for role in section}
    assert assumed.entry.kind == roles.entry.kind
    for endpoint in stated.endpoints:
        role = assumed.of(endpoint)
        assert roles.of(endpoint) == (role if role in known else None), endpoint.name
    with Sandbox(replace(SPEC, products={product: bare})) as sandbox, Trader(sandbox, product) as t:
        sandbox.fill(product, t.ok("place_order", **limit_order(product))["orderId"])
        assert len(t.events()) == 3
