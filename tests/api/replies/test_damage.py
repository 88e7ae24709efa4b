"""One odd field costs that field alone, unless its model cannot do without it."""

import copy
import decimal
import json
import logging
import random
from decimal import Decimal

import pytest

from api.catalog import SPEC, hint_for, open_client
from api.round_trip import changes
from api.samples import body_of, decoded
from api.test_recorded import endpoint_of
from binancekit import DecodeError, to_wire
from binancekit.usdm import models as usdm
from binancekit_generator.spec.model import Type
from binancekit_runtime.protocol import decoding

NONSENSE = [{"a": 1}, [[]], None]


@pytest.fixture(autouse=True)
def nothing_said_yet(monkeypatch):
    monkeypatch.setattr(decoding, "_warned", set())


@pytest.fixture
def tolerant(replay):
    with open_client("usdm", replay, strict=False) as client:
        yield client


def said(caplog):
    return [r.getMessage() for r in caplog.records if r.levelno >= logging.WARNING]


def shortened(value, dice):
    """Two of each list's rows. A list that starts with a plain value is itself a row."""
    if isinstance(value, dict):
        return {key: shortened(item, dice) for key, item in value.items()}
    if not (value and isinstance(value, list) and isinstance(value[0], dict | list)):
        return value
    is_of_filters = "filterType" in value[0]
    rows = value if is_of_filters else dice.sample(value, min(2, len(value)))
    return [shortened(row, dice) for row in rows]


def fields_in(product, type_, value):
    """By the spec alone: each container, its key, and whether that field is essential."""
    if type_.kind == "list":
        for item in value if isinstance(value, list) else [value]:
            yield from fields_in(product, type_.items[0], item)
    elif type_.kind == "map":
        for item in value.values():
            yield from fields_in(product, type_.items[0], item)
    elif type_.kind == "union":
        union = product.unions[type_.name]
        yield value, union.tag, True
        if member := union.members.get(value[union.tag]):
            yield from fields_in(product, Type("model", member), value)
    elif type_.kind == "either" and value:
        closest = max(type_.items, key=lambda one: len(product.fields_of(one).keys() & value))
        yield from fields_in(product, closest, value)
    elif type_.kind == "model" and value:
        model = product.models[type_.name]
        value = value[0] if isinstance(value, list) and not model.array else value
        for position, field in enumerate(model.fields):
            key = position if model.array else field.wire
            if model.array or key in value:
                yield value, key, field.name in model.essential
                yield from fields_in(product, field.type, value[key])


def spoilings(owner, key, dice):
    """Changes the container in place, and restores it after each."""
    whole = copy.copy(owner)
    owner[key] = dice.choice(NONSENSE)
    yield "retyped"
    if isinstance(owner, dict):
        del owner[key]
        yield "dropped"
        owner[f"{key}Renamed"] = whole[key]
        yield "renamed"
        owner.clear()
        owner.update(whole)
    else:
        owner[:] = whole


def recorded_subjects(reference, dice):
    for line in (reference / "recorded/payloads.jsonl").read_text(encoding="utf-8").splitlines():
        row = json.loads(line)
        if (endpoint := endpoint_of(row)) and not row.get("error"):
            body, fits = shortened(row["body"], dice), []
            for case in endpoint.returns:
                try:
                    wire = to_wire(decoded(hint_for(row["product"], case.type), body, strict=True))
                    fits.append((len(changes(body, wire)), str(case.type), case.type))
                except DecodeError:
                    assert len(endpoint.returns) > 1 or endpoint.nested
            if fits:
                yield SPEC.product(row["product"]), min(fits)[2], body


def test_only_an_essential_field_can_fail_a_recorded_reply(reference):
    dice, replies, tried, failed = random.Random(0), 0, 0, 0
    for product, type_, body in recorded_subjects(reference, dice):
        hint, replies = hint_for(product.name, type_), replies + 1
        before = to_wire(decoded(hint, body))
        for owner, key, is_essential in list(fields_in(product, type_, body)):
            for how in spoilings(owner, key, dice):
                tried += 1
                try:
                    after = to_wire(decoded(hint, body))
                except DecodeError:
                    failed += 1
                    assert is_essential, (product.name, type_, key, how)
                    continue
                if not is_essential:
                    harmed = changes(before, after)
                    assert len(harmed) <= 1, (product.name, type_, key, how)
                    assert all(isinstance(key, int) or f".{key}" in place for place in harmed)
    assert replies >= 260 and tried > 10_000
    assert 0 < failed < tried / 4


def test_a_missing_field_is_none_and_said_once(tolerant, replay, caplog):
    replay.answer([body_of("Order", without=["price"], origQty="s3cret")] * 3)
    for _ in range(2):
        orders = tolerant.rest.get_open_orders()
        assert [(order.price, order.orig_qty) for order in orders] == [(None, None)] * 3
    price, quantity = said(caplog)
    assert price.startswith("Order.price does not fit the spec: the field is missing")
    assert quantity.startswith("Order.orig_qty (origQty) ") and "s3cret" not in quantity


def test_strict_refuses_what_is_otherwise_none(clients, replay, caplog):
    replay.answer(body_of("Order", without=["price"]))
    with pytest.raises(DecodeError, match=r"\$\.price: the field is missing"):
        clients["usdm"].rest.get_order(symbol="BTCUSDT", order_id=1)
    assert said(caplog) == []


@pytest.mark.parametrize("damage", [{"without": ["orderId"]}, {"orderId": ""}, {"orderId": []}])
def test_a_row_without_its_id_raises_and_its_neighbours_are_kept(tolerant, replay, damage):
    replay.answer([body_of("Order", orderId=1), body_of("Order", **damage)])
    with pytest.raises(DecodeError) as raised:
        tolerant.rest.get_open_orders()
    good, bad = raised.value.results
    assert (raised.value.path, good.order_id, bad) == ("$[1].orderId", 1, None)


def test_a_symbol_without_its_name_is_left_out_of_the_listing(tolerant, replay, caplog):
    symbols = [body_of("SymbolInfo", without=["symbol"]), body_of("SymbolInfo", symbol="X")]
    replay.answer(body_of("ExchangeInfo", symbols=symbols, rateLimits=[]))
    assert [info.symbol for info in tolerant.rest.get_exchange_info().symbols] == ["X"]
    assert "items that do not fit are left out" in said(caplog)[0]


def test_a_reply_with_none_of_the_fields_is_no_result(tolerant, replay):
    replay.answer({"error": "blocked"})
    with pytest.raises(DecodeError):
        tolerant.rest.get_account_config()


def test_a_fill_survives_without_the_fields_to_ignore():
    change = body_of("OrderChange", without=["si", "ss", "pP"], l="0.5")
    fill = decoded(usdm.OrderUpdate, body_of("OrderUpdate", o=change)).order
    assert (fill.last_qty, fill.strategy_id) == (Decimal("0.5"), None)


@pytest.mark.parametrize(
    ("text", "expected"), [("", None), ("many", None), ("1.5", Decimal("1.5"))]
)
def test_no_nan_is_made_where_the_decimal_context_traps_nothing(tolerant, replay, text, expected):
    replay.answer([body_of("FundingRate", fundingRate=text)])
    with decimal.localcontext(traps=[]):
        assert tolerant.rest.get_funding_rates()[0].funding_rate == expected
