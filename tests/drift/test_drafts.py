"""A draft is nearly what a person would write."""
# ruff: noqa: E501

import shutil

import pytest

from binancekit_generator.spec import load
from binancekit_sandbox import Sandbox
from drift.workbench import REAL_SPEC, SMALL_SPEC, drift, run
from sandbox.plain_client import Rest, limit_order


def page(title, request, rows="", reply="{}", weight="**Weight:** 1"):
    if " /" not in request:
        reply, request = (
            f'{{"id": 1, "status": 200, "result": {reply}}}',
            f'{{"id": 1, "method": "{request}"}}',
        )
    table = f"Name | Type | Mandatory | Description\n---|---|---|---\n{rows}" if rows else "NONE"
    return f"### {title}\n```\n{request}\n```\n{weight}\n\n**Parameters:**\n\n{table}\n\n**Response:**\n```\n{reply}\n```\n\n"


@pytest.fixture
def spec(tmp_path):
    return shutil.copytree(SMALL_SPEC, tmp_path / "spec")


@pytest.fixture
def overlay(tmp_path):
    assert run("init", "--overlay", tmp_path / "mine").code == 0
    return tmp_path / "mine"


def drafted(spec, *pages, product="spot", code=0):
    (spec.parent / "new.md").write_text("".join(pages), "utf-8")
    result = drift(spec.parent / "new.md", "--apply", product=product, spec=spec)
    assert result.code == code, result.err
    return load(spec, [product]).product(product), result.err


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("ENUM | NO | `BUY`, `SELL`", {"type": "Side"}),
        ("INT | NO | Default: 500; Maximum: 1000", {"default": "500", "max": 1000}),
        ("INT | NO | min 7, max 30, default 7", {"default": "7", "min": 7, "max": 30}),
        ("LONG | NO | default 24 hours, maximum 24 hours", {"default": None, "max": None}),
        ("INT | NO | Default 500; max 100", {"default": None, "max": 100}),
        ("INT | NO | Default 5; Valid limits:[5, 10]", {"default": "5", "values": ("5", "10")}),
        ("INT | NO | 1:Mine, 2:Theirs", {"type": "int", "values": ("1", "2")}),
        ('STRING | NO | "true" or "false". default "false".', {"type": "flag", "default": "false"}),
        ("STRING | NO | TRUE for one, FALSE for all", {"values": ("TRUE", "FALSE")}),
        ("STRING | NO | What is paid, e.g. USDT, BTC", {"values": ()}),
        ("ENUM | NO | LOW, MID, or TOP; FAST orders default to TOP, others default to LOW", {"values": ("LOW", "MID", "TOP"), "default": None}),
    ],
)  # fmt: skip
def test_values_bounds_and_defaults_are_kept(spec, row, expected):
    spot, _ = drafted(spec, page("Odds", "GET /api/v1/odds", f"way | {row}", '{"n": 1}'))
    param = spot.operation("get_odds").param("way")
    assert {key: (vars(param) | {"type": str(param.type)})[key] for key in expected} == expected


def test_twins_become_one_operation_with_the_specs_own_types(spec):
    reply = '{"lastUpdateId": 1, "bids": [["1", "2"]]}'
    rows = "symbol | STRING | YES |\nside | ENUM | NO |"
    spot, _ = drafted(
        spec,
        page("Half a book", "GET /api/v1/half", rows, reply),
        page("Half a book", "book.side", rows, reply, "**Weight:** 3"),
    )
    rest, ws = (one for one in spot.endpoints if one.review)
    assert (rest.name, ws.name, ws.effect, rest.fixed_weight, ws.fixed_weight) == (
        ("get_half", "get_half", "read", 1, 3)
    )
    assert (str(ws.returns[0].type), str(ws.param("side").type)) == ("Book", "Side")
    assert not [model for model in spot.models.values() if model.review]


def test_a_method_joins_the_route_that_the_spec_has_and_a_cancel_does_not(spec):
    rows = "symbol | STRING | YES |\nside | ENUM | YES |\nprice | DECIMAL | NO |\ntimestamp | LONG | YES |\nrecvWindow | LONG | NO |"
    reply = '{"orderId": 1, "price": "1"}'
    pages = (
        page(f"{verb} it (TRADE)", f"order.{verb}", rows, reply) for verb in ("cancel", "place")
    )
    spot, _ = drafted(spec, *pages)
    assert spot.find("ws", "place_order").wire == "order.place"
    assert spot.find("ws", "cancel_it").effect == "cancel"


def test_comments_say_what_may_be_null_or_absent(spec):
    reply = '{"rate": "1.0", // null if there is none\n"fee": "2", // Appears only on fills\n"paidTime": 0}'
    spot, _ = drafted(spec, page("Odds", "GET /api/v1/odds", reply=reply))
    fields = [(str(field.type), field.optional) for field in spot.models["Odds"].fields]
    assert fields == [("decimal | null", False), ("decimal", True), ("time", False)]


def test_one_bad_draft_is_skipped_and_named(spec):
    shared = '{"size": "1", "left": "2"}'
    spot, told = drafted(
        spec,
        page("Bad", "GET /api/v1/bad", "credentials | STRING | NO |", shared),
        page("Good", "GET /api/v1/good", reply=shared),
        code=1,
    )
    assert "GET /api/v1/bad: it would fail `check`: name clash: 'credentials'" in told
    assert [one.name for one in spot.endpoints if one.review] == ["get_good"]
    assert [one.name for one in spot.models.values() if one.review] == ["Good"]


SIGNED = "\ntimestamp | LONG | YES |\nrecvWindow | LONG | NO |"
ORDER = "symbol | STRING | YES |\nside | ENUM | YES |\ntype | ENUM | YES | LIMIT, MARKET\ntimeInForce | ENUM | NO |\nquantity | DECIMAL | NO |\nprice | DECIMAL | NO |\nnewClientOrderId | STRING | NO |\ndesk | STRING | NO |"
LOOKUP = "symbol | STRING | YES |\norderId | LONG | NO |\norigClientOrderId | STRING | NO |\ndesk | STRING | NO |"
STATE = '{"symbol": "AB", "orderId": 1, "clientOrderId": "a", "status": "NEW", "price": "1", "desk": "x", %s}'


def test_an_order_follows_its_like_and_an_overlay_takes_the_drafts(overlay):
    before = {file: file.read_bytes() for file in REAL_SPEC.rglob("*.yaml")}
    usdm, told = drafted(
        overlay,
        page("A (TRADE)", "POST /fapi/v1/grid/order", ORDER + SIGNED, STATE % '"updateTime": 1'),
        page("B (USER_DATA)", "GET /fapi/v1/grid/order", LOOKUP + SIGNED, STATE % '"time": 1'),
        page("C (TRADE)", "DELETE /fapi/v1/grid/order", LOOKUP + SIGNED, STATE % '"time": 1'),
        page("D (TRADE)", "POST /fapi/v1/twap/order", ORDER + SIGNED, STATE % '"time": 1'),
        page("Sweep", "POST /fapi/v1/sweep", reply='{"tranId": 1, "amount": "2"}'),
        product="usdm",
    )
    place, cancel = usdm.operation("place_grid_order"), usdm.operation("cancel_grid_order")
    assert (place.effect, place.client_ids) == ("order", ("newClientOrderId",))
    assert place.settle.query == cancel.settle.query == "get_grid_order"
    by = {"symbol": "symbol", "origClientOrderId": "newClientOrderId", "desk": "desk"}
    assert place.settle.by == by
    assert place.rules[0].is_broken_by({"type": "LIMIT"})
    assert (cancel.effect, str(cancel.settle.expect[0])) == ("cancel", "status=CANCELED")
    # The query for plain orders would never find it.
    assert usdm.operation("place_twap_order").settle is None
    assert "place_twap_order: usdm has no query like" in told
    assert usdm.models["SweepResult"].essential == ("tran_id",)
    assert before == {file: file.read_bytes() for file in REAL_SPEC.rglob("*.yaml")}


NEW_PRODUCT = """format: 1
protocol:
  title: Vault
  client: Vault
  vars: {api: sapi}
  docs: {pages: docs/vault, routes: /sapi/*/vault}
  environments: {live: {rest: "https://vault.test"}}
  ws: null
  streams: null
  limits:
    buckets:
      by_ip: {counts: weight, per: ip, each_endpoint: true, window: 1m, limit: 9000}
      by_account: {counts: weight, per: account, each_endpoint: true, window: 1m, limit: 9000}
operations: {get_book: {ws: null}}
"""


@pytest.mark.parametrize(
    ("weight", "expected"),
    [
        ("**Weight(IP):** 9", (9, "ip")),
        ("**Request Weight(UID):** 900", (900, "account")),
        ("**Weight:** 6(UID)", (6, "account")),
        ("**Weight(IP):** 1\n\n**Weight(UID):** 360", (360, "account")),
    ],
)
def test_a_new_product_gets_the_pages_that_it_claims_and_their_weights(spec, weight, expected):
    (spec / "vault").mkdir()
    (spec / "vault" / "protocol.yaml").write_text(NEW_PRODUCT)
    vault, told = drafted(
        spec,
        "---\nsource_url: https://docs.test/docs/vault/locks\n---\n",
        page("Locks", "GET /sapi/v2/vault/locks", reply='{"n": 1}', weight=weight),
        page("Loans", "GET /sapi/v2/loans", reply='{"n": 1}'),
        product="vault",
    )
    locks = vault.operation("get_locks")
    assert (locks.fixed_weight, locks.weight_per) == expected
    assert "1 not compared, being of another API" in told


@pytest.mark.parametrize(
    ("sample", "product", "expected"),
    [
        ("two-transports.md", "spot", ["get_new_thing", "get_new_thing"]),
        ("apply-aborts.md", "spot", ["get_rules"]),
        ("uid-weight.md", "usdm", ["withdraw"]),
    ],
)
def test_the_sample_pages_are_drafted(reference, overlay, sample, product, expected):
    text = (reference / "samples" / sample).read_text("utf-8")
    found, _ = drafted(overlay, text, product=product)
    assert [one.name for one in found.endpoints if one.review] == expected


def test_addresses_are_drafted_as_secrets(spec):
    rows = "toEmail | STRING | YES | Who\nipAddress | STRING | NO | Separated by commas"
    reply = '{"addressTag": "memo", "contractAddress": "0xa", "sameAddress": true}'
    spot, _ = drafted(spec, page("Odds", "GET /api/v1/odds", rows, reply))
    odds = spot.operation("get_odds")
    members = [*odds.params, *spot.fields_of(odds.returns[0].type).values()]
    secrets = {one.wire for one in members if one.type.kind == "secret"}
    assert secrets == {"toEmail", "ipAddress", "addressTag"}


def test_a_draft_plays_the_role_of_its_like_and_takes_no_paging(tmp_path):
    spec = tmp_path / "spec"
    for folder in ("common", "spot"):
        shutil.copytree(REAL_SPEC / folder, spec / folder)
    reply = '[{"orderId": 1, "orderListId": -1, "isWorking": true, "origQuoteOrderQty": "0"}]'
    spot, said = drafted(
        spec,
        page("Open orders (USER_DATA)", "GET /api/v9/openOrders", "symbol | STRING | NO |", reply),
        page("My trades (USER_DATA)", "GET /api/v9/myTrades", "asset | STRING | YES |", reply),
    )
    orders, trades = spot.operation("get_open_orders_v9"), spot.operation("get_my_trades_v9")
    roles = spot.sandbox["spot"].operations
    assert roles["get_open_orders"] == ("get_open_orders", orders.name)
    assert (roles["get_my_trades"], trades.paging) == (("get_my_trades",), None)  # it has no symbol
    assert f"Drafted without `paging`:\n  {trades.name}: see " in said
    with Sandbox(spec) as sandbox, Rest(sandbox, "spot") as rest:
        placed = rest.ok("place_order", **limit_order("spot"))
        rest.endpoint = lambda _: orders
        assert [row["orderId"] for row in rest.ok(orders.name)] == [placed["orderId"]]
