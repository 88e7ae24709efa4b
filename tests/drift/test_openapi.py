"""OpenAPI files: Binance's three kinds, our own export, and Binance's file of 2024."""
# ruff: noqa: E501

import json
import random
import shutil
from functools import cache

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from binancekit_generator.drift.compare import compare, recorded
from binancekit_generator.drift.ownership import sort_out
from binancekit_generator.drift.read import read_page
from binancekit_generator.export.openapi import openapi
from binancekit_generator.spec import load, product_names
from drift.workbench import PAGES, REAL_SPEC, SCHEMAS, SMALL_SPEC, drift

REST, WS, STREAMS = "rest-api.yaml", "ws-api.yaml", "ws-streams.yaml"
BOOK, ORDER, FILLS = "GET /api/v1/book", "POST /api/v1/order", "GET /api/v1/fills"
TICK = "<symbol>@tick@<updateSpeed>"
FORMS = {
    "schema.yaml": lambda text: text,
    "schema.json": lambda text: json.dumps(yaml.safe_load(text)),
    "fenced.md": lambda text: f"---\napi_type: spec\n---\n\n# Saved\n\n```yaml\n{text}```\n\nThe end: here.",
    "fenced-json.md": lambda text: f"# Saved\n~~~json\n{json.dumps(yaml.safe_load(text), indent=2)}\n~~~",
}  # fmt: skip


def changed(folder, name, old, new, form="schema.yaml"):
    text = (SCHEMAS / name).read_text("utf-8")
    assert old in text
    (folder / form).write_text(FORMS[form](text.replace(old, new, 1)), "utf-8")
    return folder / form


def test_the_three_kinds_agree_with_the_spec():
    run = drift(SCHEMAS)
    assert (run.code, run.findings) == (0, [])
    assert "6 (3 rest, 1 ws, 1 stream, 1 event)" in run.err
    assert "Not understood: 0" in run.err


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_the_same_and_names_the_line(tmp_path, form):
    file = changed(tmp_path, REST, "x-ip-weight: 1", "x-ip-weight: 4", form)
    assert drift(file).brief == [("weight-changed", ORDER, None, 1, 4)]
    line = int(drift(file, format="table").out.rpartition(":")[2])
    assert "x-ip-weight" in file.read_text("utf-8").split("\n")[line - 1]


EDITS = [
    (REST, "[BUY, SELL]", "[BUY, SELL, NO]", ("enum-value-added", ORDER, "side", None, "NO")),
    (REST, "default: 100", "default: 50", ("param-default-changed", BOOK, "limit", 100, 50)),
    (REST, "maximum: 500", "maximum: 900", ("param-max-changed", BOOK, "limit", 500, 900)),
    (REST, "format: float", "minimum: 0.5", ("param-min-changed", ORDER, "price", None, 0.5)),
    (REST, "x-order-weight: 1", "x-order-weight: 2", ("order-count-changed", ORDER, None, 1, 2)),
    (REST, "type: TRADE", "type: USER_DATA", ("security-changed", ORDER, None, "TRADE", "USER_DATA")),
    (REST, "x-signed: true", "deprecated: true", ("operation-deprecated", ORDER, None, False, True)),
    (REST, "side, timestamp", "side, price", ("param-required-changed", ORDER, "price", False, True)),
    (REST, "**80**", "**70**", ("weight-changed", FILLS, None, "symbol given: 6; 80", "symbol given: 6; 70")),
    (REST, "qty: {", "fee: {type: boolean}\n                    qty: {", ("field-added", FILLS, "fee", None, "bool")),
    (REST, "symbol: {type: string}", "symbol: {type: string, enum: [AB]}", ("param-values-changed", ORDER, "symbol", None, "AB")),
    (WS, "maximum: 500", "maximum: 700", ("param-max-changed", "book", "limit", 500, 700)),
    (WS, "limit: {", "all: {type: boolean}\n                    limit: {", ("param-added", "book", "all", None, "optional")),
    (STREAMS, "e: {type: string, example", "a: {type: string, example: '1'}\n                  e: {type: string, example", ("field-added", TICK, "a", None, "decimal")),
    (STREAMS, "@tick@", "@top@", ("operation-added", "<symbol>@top@<updateSpeed>", None, None, None)),
    (STREAMS, "[filled]", "[gone]", ("operation-added", "gone", None, None, None)),
]  # fmt: skip
LEFT_TO_A_PERSON = [
    (REST, "[BUY, SELL]", "[BUY]", ("enum-value-removed", ORDER, "side", "SELL", None)),
    (REST, "{price: {type: string}}", "{}", ("field-removed", ORDER, "price", "decimal", None)),
    (REST, "example: STEP", "example: BAND", ("variant-added", FILLS, "ruleType", None, "BAND")),
    (WS, "Id: {type: integer}", "Id: {type: string}", ("field-type-changed", "book", "lastUpdateId", "int", "string")),
    (STREAMS, "[100ms]", "[100ms, 1s]", ("enum-value-added", TICK, "updateSpeed", None, "1s")),
]  # fmt: skip


@pytest.mark.parametrize(("name", "old", "new", "finding"), EDITS + LEFT_TO_A_PERSON)
def test_an_edit_is_reported_alone(tmp_path, name, old, new, finding):
    assert drift(changed(tmp_path, name, old, new)).brief == [finding]


@pytest.mark.parametrize(("name", "old", "new", "finding"), EDITS)
def test_an_edit_is_applied(tmp_path, name, old, new, finding):
    spec, file = shutil.copytree(SMALL_SPEC, tmp_path / "spec"), changed(tmp_path, name, old, new)
    applied = drift(file, "--apply", spec=spec)
    assert (applied.code, drift(file, spec=spec).findings) == (0, []), applied.err
    assert load(spec).products["usdm"] == load(SMALL_SPEC).products["usdm"]


def test_a_batchs_failure_stands_among_its_fields(tmp_path):
    text = """openapi: 3.0.2
paths:
  /fapi/v1/orders:
    post:
      x-weight: 5 on 10s order rate limit(X); 1 on 1min order rate limit(Y); 5 on IP rate limit(Z);
      x-signed: true
      parameters: [{name: recvWindow, in: query}, {name: batchOrders, in: query, required: true}]
      responses:
        200: {content: {application/json: {schema: {items: {properties: {
          orderId: {type: integer}, price: {type: string}, code: {type: integer}, msg: {type: string}}}}}}}
"""
    (tmp_path / "batch.yaml").write_text(text)
    run = drift(tmp_path / "batch.yaml", product="usdm")
    assert (run.code, run.findings) == (0, [])


def test_an_example_that_spells_null_says_nothing_of_the_type(tmp_path):
    price = '{price: {type: string, example: "null"}}'
    assert drift(changed(tmp_path, REST, "{price: {type: string}}", price)).findings == []


def test_a_batchs_items_are_not_all_optional_for_want_of_a_required_list():
    document = openapi(spec_at(REAL_SPEC).product("usdm"))
    item = document["components"]["schemas"]["ModifyOrderParams"]
    item["required"].remove("side")
    assert [one.field for one in read_back("usdm", document).drifts] == ["side"]
    del item["required"]
    assert read_back("usdm", document).drifts == []


LINK = '$ref: "#/components/schemas/s%d", '
BOMB = "".join(f"    s{n}: {{oneOf: [{LINK % (n + 1) * 9}]}}\n" for n in range(12))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("paths:", "paths: [", "schema.yaml:8: the OpenAPI file, since it is not valid YAML"),
        ("openapi: 3.0.2", "swagger: '2.0'", "only OpenAPI 3 is read"),
        ("paths:", f"deep: {'[' * 70}{']' * 70}\npaths:", "past the limit of 64 levels"),
        ("paths:", "paths: {}\nunused:", "Nothing was compared"),
    ],
    ids=["broken", "too old", "deep", "empty"],
)
def test_a_file_that_cannot_be_read_is_bad_input(tmp_path, old, new, message):
    run = drift(changed(tmp_path, REST, old, new))
    assert run.code == 2
    assert message in run.err


def test_references_that_multiply_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("binancekit_generator.drift.read.openapi.schemas.MAX_VALUES", 5000)
    text = (SCHEMAS / REST).read_text().replace("{price: {type: string}}", '{price: {$ref: "#/components/schemas/s0"}}')  # fmt: skip
    (tmp_path / "bomb.yaml").write_text(f"{text}{BOMB}    s12: {{type: string}}\n")
    run = drift(tmp_path / "bomb.yaml", SCHEMAS)
    assert run.code == 2
    assert "with its references written out it is past the limit" in run.err


def test_a_reference_that_leads_nowhere_costs_one_operation(tmp_path):
    run = drift(changed(tmp_path, REST, "#/components/schemas/side", "other.yaml#/side"))
    assert "POST /api/v1/order, since 'other.yaml#/side' leads nowhere" in run.err
    assert (run.findings, "Operations found: 2 " in run.err) == ([], True)


def test_a_parameter_that_is_not_understood_is_not_taken_for_removed(tmp_path):
    run = drift(changed(tmp_path, REST, "in: query", "in: Query"))
    assert (run.findings, "schema.yaml:22: where this parameter is sent" in run.err) == ([], True)


def test_a_bound_that_is_no_number_is_named(tmp_path):
    run = drift(changed(tmp_path, REST, "maximum: 500", "maximum: n/a"))
    assert "schema.yaml:25: GET /api/v1/book, since its maximum is no number" in run.err


ODD = [None, True, 1, -1.5, "", "x", "1e999", [], {}, [[]], [None], {"$ref": "#"}, {"$ref": "#/paths"}, {"a": 1}]  # fmt: skip


@settings(max_examples=150)
@given(st.sampled_from([REST, WS, STREAMS]), st.randoms(use_true_random=False))
def test_a_document_of_any_shape_gives_no_traceback(name, chance):
    document = yaml.load((SCHEMAS / name).read_text("utf-8"), yaml.CSafeLoader)
    for _ in range(3):
        parent, key = chance.choice(list(places(document)))
        parent[key] = chance.choice(ODD)
    page = read_page(PAGES / "odd.json", json.dumps(document))
    found = compare(spec_at(SMALL_SPEC).product("spot"), page.operations, complete=False)
    assert all(str(one) for one in found.drifts)


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():  # fmt: skip
        yield value, key
        yield from places(value[key])


spec_at = cache(load)


def read_back(name, document):
    spec = spec_at(REAL_SPEC)
    page = read_page(PAGES / "export.json", json.dumps(document))
    found = sort_out(spec, spec.product(name), [page])
    assert (found.unread, found.foreign) == ([], [])
    return compare(spec.product(name), found.operations, complete=False)


@pytest.mark.parametrize("name", product_names(REAL_SPEC))
def test_our_export_reads_back_without_a_finding(name):
    product = spec_at(REAL_SPEC).product(name)
    found = read_back(name, openapi(product))
    assert (found.drifts, found.explained) == ([], set())
    assert {pair.spec.wire for pair in found.pairs} == {one.wire for one in product.on("rest")}


def seeded(rule, entry, document):
    """Makes an edit of that kind and gives the field to expect, or raises `LookupError`."""
    params = [one for one in entry.get("parameters", ()) if "schema" in one]
    optional = [one for one in params if not one.get("required")]
    counted = [one for one in optional if {"maximum", "x-binance-default"} <= one["schema"].keys()]
    chosen = [one for one in params if "$ref" in one["schema"]]
    reply = entry["responses"]["200"]["content"]["application/json"]

    def own_copy(holder):
        name = holder["schema"]["$ref"].rpartition("/")[2]
        holder["schema"] = json.loads(json.dumps(document["components"]["schemas"][name]))
        return holder["schema"]

    match rule:
        case "weight-changed":
            entry["x-binance-weight"] = 987
        case "security-changed":
            entry["x-binance-security"] = {"TRADE": "USER_DATA"}[entry["x-binance-security"]]
        case "order-count-changed":
            entry["x-binance-counts"] = dict.fromkeys(entry["x-binance-counts"], 9)
        case "operation-deprecated":
            entry["deprecated"] = {False: True}[entry.get("deprecated", False)]
        case "param-added":
            entry["parameters"].append(
                {"name": "fresh", "in": "query", "schema": {"type": "string"}}
            )
            return "fresh"
        case "param-removed":
            entry["parameters"].remove(optional[0])
            return optional[0]["name"]
        case "param-required-changed":
            optional[0]["required"] = True
            return optional[0]["name"]
        case "param-type-changed":
            counted[0]["schema"] = {"type": "boolean"}
            return counted[0]["name"]
        case "param-max-changed" | "param-default-changed":
            counted[0]["schema"]["maximum" if "max" in rule else "x-binance-default"] += 1
            return counted[0]["name"]
        case "enum-value-added" | "enum-value-removed":
            values = own_copy(chosen[0])["enum"]
            values.append("FRESH") if "added" in rule else values.pop(1)
            return chosen[0]["name"]
        case "field-added":
            own_copy(reply)["properties"]["fresh"] = {"type": "integer"}
            return "fresh"
        case _:
            model = own_copy(reply)
            wire = model["required"][0]
            del model["properties"][wire]
            if rule == "field-type-changed":
                model["properties"][wire] = {"type": "number"}
            return wire
    return None


RULES = (
    *("weight-changed", "security-changed", "order-count-changed", "operation-deprecated"),
    *("param-added", "param-removed", "param-required-changed", "param-type-changed"),
    *("param-max-changed", "param-default-changed", "enum-value-added", "enum-value-removed"),
    *("field-added", "field-removed", "field-type-changed"),
)


@pytest.mark.parametrize("name", ["spot", "usdm", "coinm"])
def test_each_seeded_edit_of_our_export_gives_just_its_own_finding(name):
    product = spec_at(REAL_SPEC).product(name)
    document = json.loads(json.dumps(openapi(product)))
    explained = {key[:2] for key in recorded(product)}
    waiting = random.Random(name).sample(product.on("rest"), len(product.on("rest")))
    expected = []
    for rule in RULES:
        for endpoint in (one for one in waiting if (rule, one.wire) not in explained):
            item, verb = document["paths"][endpoint.path], endpoint.verb.lower()
            entry = json.loads(json.dumps(item[verb]))
            try:
                expected.append((rule, endpoint.wire, seeded(rule, entry, document)))
            except LookupError:
                continue
            item[verb] = entry
            waiting.remove(endpoint)
            break
    assert len(expected) == len(RULES)
    found = [one.key[:3] for one in read_back(name, document).distinct()]
    assert sorted(found, key=str) == sorted(expected, key=str)


def reason_for(rule, wire, field, old, new):
    """Why Binance's file of October 2024 differs from the spec."""
    if rule in ("param-removed", "enum-value-removed") and field != "recvWindow":
        return "the file lacks a later or rarer parameter or value"
    if (rule, field, new) == ("param-type-changed", "recvWindow", "int"):
        return "recvWindow has since taken decimals"
    if rule == "param-type-changed" and field.lower().endswith(("strategyid", "trailingdelta")):
        return "the file calls a whole number a float"
    if rule == "operation-added" and wire.endswith("/userDataStream"):
        return "listen keys have left spot"
    if rule == "enum-value-added" and "/sor/" in wire:
        return "the file gives SOR every order type"
    return {"weight-changed": "another weight"}.get(rule, (rule, wire, field))


def test_the_file_of_2024_is_read_whole_and_each_finding_has_its_reason(reference):
    file = reference / "samples" / "swagger-2024.yaml"
    page, spec = read_page(file, file.read_text("utf-8")), spec_at(REAL_SPEC)
    paths = yaml.load(file.read_text("utf-8"), yaml.CSafeLoader)["paths"]
    assert {one.wire for one in page.operations} == {f"{v.upper()} {p}" for p in paths for v in paths[p]}  # fmt: skip
    assert [note.message.partition(" for ")[0] for note in page.unread] == [
        "no weight is stated"
    ] * 3

    found = sort_out(spec, spec.product("spot"), [page])
    drifts = compare(spec.product("spot"), found.operations, complete=False).distinct()
    reasons = [reason_for(*one.key) for one in drifts]
    # Slips in the file, and one limit that has been raised since.
    assert {reason for reason in reasons if isinstance(reason, tuple)} == {
        ("field-added", "GET /api/v3/allOrderList", "isIsolated"),
        ("field-removed", "GET /api/v3/exchangeInfo", "quotePrecision"),
        ("field-removed", "GET /api/v3/ticker/24hr", "lastQty"),
        ("field-removed", "GET /api/v3/ticker/24hr", "weightedAvgPrice"),
        ("field-removed", "POST /api/v3/order", "tradeId"),
        ("field-type-changed", "GET /api/v3/aggTrades", "T"),
        ("field-type-changed", "POST /api/v3/order/cancelReplace", "fills"),
        ("param-max-changed", "GET /api/v3/depth", "limit"),
        ("param-removed", "POST /api/v3/orderList/oto", "recvWindow"),
        ("param-required-changed", "POST /api/v3/orderList/oto", "workingIcebergQty"),
        ("param-required-changed", "POST /api/v3/orderList/otoco", "workingIcebergQty"),
        ("security-changed", "GET /api/v3/rateLimit/order", None),
    }
    assert reasons.count("another weight") == 6
