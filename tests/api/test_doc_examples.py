"""The examples in Binance's docs, English and Chinese, decode and come back from `to_wire`."""

import json
from collections import defaultdict

import pytest

from api.catalog import PRODUCTS, SPEC, call, models_of, open_client
from api.doc_examples import read_examples
from api.round_trip import changes, decoded_faults, round_trip
from binancekit import ApiError, Credentials, PartialSuccessError, to_wire
from products.notes import later_pages, noted, unmatched

pytestmark = pytest.mark.filterwarnings("ignore:.* is deprecated:DeprecationWarning")

QUOTED_TIME = "The page quotes a time that the exchange sends bare. It decodes to the number."
# By product, operation and what happens to the example.
EXCUSED = {
    ("coinm", "get_open_order", "$.positionSide does not fit"): (
        "The Chinese example leaves out a field that its English twin and every other order has."
    ),
    ("usdm", "get_account_v2", "$.canTrade does not fit"): (
        "In one of four examples, the field has slipped into the comment on the line before."
    ),
    ("usdm", "get_positions", "$[].unrealizedProfit lost"): (
        "The socket's page misspells the field. It decodes, and comes back spelt as on REST."
    ),
    ("usdm", "get_positions", "$[].unRealizedProfit added"): "The other half of the misspelling.",
    ("usdm", "get_leverage_brackets", "$ changed"): (
        "The page shows one object for one symbol. It decodes to a list of one."
    ),
    ("coinm", "get_exchange_info", "$.symbols[].filters[].multiplierDecimal requoted"): (
        "The page shows bare what the exchange quotes. It decodes to the same number."
    ),
    ("usdm", "get_long_short_ratio", "$[].timestamp requoted"): QUOTED_TIME,
    ("usdm", "get_top_account_ratio", "$[].timestamp requoted"): QUOTED_TIME,
    ("usdm", "get_top_position_ratio", "$[].timestamp requoted"): QUOTED_TIME,
    ("usdm", "get_open_interest_history", "$[].timestamp requoted"): QUOTED_TIME,
    ("usdm", "get_taker_volume", "$[].timestamp requoted"): QUOTED_TIME,
    ("usdm", "listen_key_expired", "$.E requoted"): QUOTED_TIME,
}
# The JSON that no model stands for.
PASSED_OVER = {
    "acknowledgement": "The answer to SUBSCRIBE and its kin, which the stream connection reads.",
    "shutdown": "The notice that the server is going down, which the connection acts on.",
    "fragment": "Two fields that show how a ticker's window is cut, not a whole reply.",
    "withdrawn": "COIN-M's pmAccountInfo was removed on 2026-06-30.",
}


def kind_of(example):
    """What a piece of JSON is, by its shape, where no operation's section holds it."""
    body = example.body
    if isinstance(body, dict) and str(body.get("error", body).get("code")).startswith("-"):
        return "error"
    if example.endpoint:
        return "reply"
    if isinstance(body.get("result"), dict) and "code" in body["result"]:
        return "error as result"
    if "result" in body:
        return "socket reply" if "status" in body else "acknowledgement"
    if body.get("e") == "serverShutdown":
        return "shutdown"
    if body.keys() == {"openTime", "closeTime"}:
        return "fragment"
    keys = {
        "filterType": "filter",
        "rateLimitType": "rate limit",
        "orderId": "order",
        "maxWithdrawAmountUSD": "withdrawn",
    }
    return next((kind for key, kind in keys.items() if key in body), "unknown")


@pytest.fixture(scope="module")
def examples(reference):
    by_kind = defaultdict(list)
    for example in read_examples(reference / "binance-docs"):
        by_kind[kind_of(example)].append(example)
    return dict(by_kind)


def test_no_piece_of_json_goes_unnoticed(examples):
    tested = {"reply", "socket reply", "order", "filter", "rate limit", "error", "error as result"}
    assert examples.keys() == tested | PASSED_OVER.keys()


def test_every_reply_and_event_comes_back_unchanged(examples, clients, replay):
    found = {}
    for page, product, endpoint, body in examples["reply"]:
        for fault in round_trip(clients[product], replay, endpoint, body):
            found[product, endpoint.name, fault] = page
    assert {key: page for key, page in found.items() if key not in EXCUSED} == {}
    assert EXCUSED.keys() - found.keys() == set(), "these excuses are no longer needed"
    assert len(examples["reply"]) >= 875


@pytest.mark.parametrize("product", PRODUCTS)
def test_the_examples_of_a_later_product_come_back_unchanged(product, reference, clients, replay):
    if not (folder := later_pages(reference, product)):
        assert (reference / "binance-docs" / product).is_dir(), "no pages hold this product"
        return
    faults, strays, shown = set(), set(), set()
    for page, _, endpoint, body in read_examples(folder, only=product):
        if isinstance(body, dict) and str(body.get("code")).startswith("-"):
            replay.answer(body, 400)
            with pytest.raises(ApiError) as refusal:
                clients[product].rest.request("GET", "/refused")
            assert refusal.value.code == int(body["code"]), page
        elif endpoint:
            shown.add(endpoint.name)
            for fault in round_trip(clients[product], replay, endpoint, body):
                faults.add((endpoint.name, fault))
        else:
            strays.add(page)
    excused = {*noted(product, "NOT_AS_SHOWN", {}), *noted(product, "PASSED_OVER", {})}
    assert faults | strays == excused, unmatched(faults | strays, excused)
    assert len(shown) > 0.7 * len(SPEC.product(product).endpoints)


def test_the_orders_in_the_guides_come_back_unchanged(examples, clients, replay):
    placed = [(one, "place_order", one.body["result"]) for one in examples["socket reply"]]
    queried = [(one, "get_order", one.body) for one in examples["order"]]
    orders = [order for order in placed + queried if order[2]]
    for example, name, body in orders:
        endpoint = SPEC.product(example.product).find("ws", name)
        assert not round_trip(clients[example.product], replay, endpoint, body), example.page
    assert len(orders) >= 30


def test_every_filter_and_rate_limit_comes_back_unchanged(examples):
    for page, product, _, body in examples["filter"]:
        models, unions = models_of(product), SPEC.product(product).unions.values()
        union = next(union for union in unions if body["filterType"] in union.members)
        faults = decoded_faults(getattr(models, union.name), body)
        assert faults <= {"$.multiplierDecimal requoted"}, page
    for page, product, _, body in examples["rate limit"]:
        assert not decoded_faults(models_of(product).RateLimit, body), page
    assert len(examples["filter"]) >= 40
    assert len(examples["rate limit"]) >= 12


def test_an_error_under_result_is_raised(examples, clients, replay):
    for _, product, _, body in examples["error as result"]:
        replay.answer(body["result"], 200)
        with pytest.raises(ApiError) as refusal:
            clients[product].ws.get_reference_price(symbol="BTCUSDT")
        assert refusal.value.code == body["result"]["code"]


def test_every_error_is_raised_with_its_code_and_data(examples, replay):
    distinct = {json.dumps([one.product, one.body]): one for one in examples["error"]}
    for number, (page, product, _, body) in enumerate(distinct.values()):
        error = body.get("error", body)
        data = error.get("data", {})
        is_half_done = "SUCCESS" in data.values()
        name = "replace_order" if "cancelResult" in data else "get_order"
        endpoint = SPEC.product(product).find("ws" if "error" in body else "rest", name)
        replay.answer(error, body.get("status", 409 if is_half_done else 400))
        expected = PartialSuccessError if is_half_done else ApiError
        own = f"error-{number}"  # or the ban in one example would hold back the next
        options = {"credentials": Credentials(own, secret="secret"), "ip": own}
        with open_client(product, replay, **options) as client, pytest.raises(expected) as raised:
            call(client, endpoint, endpoint.example)
        assert raised.value.code == error["code"], page
        kept = to_wire(raised.value.result) if is_half_done else raised.value.data or {}
        assert not changes(data, kept), page
    assert len(distinct) >= 30
