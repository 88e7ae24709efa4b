import json

import pytest

from api.catalog import SPEC
from compare.tiny import run, write_spec
from export.documents import PRODUCTS, exported, misfits, recorded

JSON = "application/json"


@pytest.fixture
def tiny(tmp_path):
    return run("export", "openapi", "spot", "--spec", write_spec(tmp_path, spot="")).json()


def operations(document):
    return {
        f"{verb.upper()} {path}": operation
        for path, verbs in document["paths"].items()
        for verb, operation in verbs.items()
    }


def reply_schema(operation):
    return operation["responses"]["200"]["content"][JSON]["schema"]


@pytest.mark.parametrize("product", SPEC.products)
def test_the_document_has_every_endpoint(product):
    document = exported("openapi", product)
    rows = run("list", product, "--format", "json").json()
    assert {wire: one["operationId"] for wire, one in operations(document).items()} == {
        row["wire"]: row["name"] for row in rows if row["transport"] == "rest"
    }


@pytest.mark.parametrize("product", PRODUCTS)
def test_every_example_fits_its_parameter(product):
    document = exported("openapi", product)
    parameters = [p for one in operations(document).values() for p in one.get("parameters", ())]
    examples = [value for value in parameters if "example" in value]
    examples += [
        {"schema": value["schema"]["contentSchema"], "example": json.loads(value["example"])}
        for value in examples
        if "contentSchema" in value["schema"]
    ]
    assert len(examples) > 50
    assert [m for v in examples for m in misfits(document, v["schema"], v["example"])] == []


@pytest.mark.parametrize("product", PRODUCTS)
def test_real_replies_fit_their_schemas(product, reference):
    document = exported("openapi", product)
    by_wire = operations(document)
    failure = document["components"]["responses"]["Refused"]["content"][JSON]["schema"]
    replies = [row for row in recorded(reference, product, "rest") if row["wire"] in by_wire]
    assert len(replies) > 20
    assert {
        f"{row['wire']} {misfit}"
        for row in replies
        for schema in [failure if row.get("error") else reply_schema(by_wire[row["wire"]])]
        for misfit in misfits(document, schema, row["body"])
    } == set()


def test_a_signed_operation_states_what_goes_on_the_wire(tiny):
    order = operations(tiny)["POST /spot/v1/order"]
    names = [p.get("name") or p["$ref"].rpartition("/")[2] for p in order["parameters"]]
    assert names[-3:] == ["recvWindow", "timestamp", "signature"]
    price = order["parameters"][names.index("price")]["schema"]
    assert [bool(misfits(tiny, price, value)) for value in ("0.5", 0.5, "1e-8")] == [0, 1, 1]
    assert order["security"] == [{"apiKey": []}]
    assert tiny["components"]["securitySchemes"]["apiKey"]["name"] == "X-KEY"
    assert (order["x-binance-security"], order["x-binance-weight"]) == ("TRADE", 1)
    assert list(order["responses"]) == ["200", "4XX", "5XX"]
    assert list(order["responses"]["200"]["headers"]) == ["X-WEIGHT", "X-ORDERS"]


def test_an_open_operation_has_no_signing_and_gives_its_weight_as_cases(tiny):
    book = operations(tiny)["GET /spot/v1/depth"]
    assert (book["security"], [p["name"] for p in book["parameters"]]) == ([], ["symbol", "limit"])
    assert book["x-binance-weight"] == [{"when": {"limit": "<=100"}, "cost": 5}, {"cost": 25}]


@pytest.mark.parametrize(("product", "unit"), [("usdm", "base"), ("coinm", "contracts")])
def test_a_quantity_states_its_unit(product, unit):
    document = exported("openapi", product)
    order = next(
        one for one in operations(document).values() if one["operationId"] == "place_order"
    )
    schemas = document["components"]["schemas"]
    quantities = [
        next(p["schema"] for p in order["parameters"] if p.get("name") == "quantity"),
        schemas["PlaceOrderParams"]["properties"]["quantity"],
        schemas["Order"]["properties"]["executedQty"],
    ]
    assert [schema["x-binance-unit"] for schema in quantities] == [unit] * 3


def test_a_weight_of_zero_is_stated():
    assert operations(exported("openapi", "usdm"))["POST /fapi/v1/order"]["x-binance-weight"] == 0


def test_a_cancel_may_be_answered_with_a_whole_order_list():
    document = exported("openapi", "spot")
    shapes = reply_schema(operations(document)["DELETE /api/v3/order"])["anyOf"]
    names = [shape["$ref"].rpartition("/")[2] for shape in shapes]
    assert names == ["CanceledOrder", "CanceledOrderList"]
    assert "orderList" not in document["components"]["schemas"]["CanceledOrder"]["properties"]


def test_a_batch_is_one_json_parameter_whose_values_are_strings(tiny):
    text = operations(tiny)["POST /spot/v1/batch"]["parameters"][0]["schema"]
    assert (text["type"], text["contentMediaType"]) == ("string", JSON)
    schema = text["contentSchema"]
    order = {"symbol": "A", "kind": "MARKET", "brief": "true"}
    assert misfits(tiny, schema, [order]) == []
    assert misfits(tiny, schema, [order | {"brief": True}])
    assert misfits(tiny, schema, [order] * 6)


@pytest.mark.parametrize(
    ("level", "fits"),
    [(["1", "2"], True), (["1", "2", "new"], True), (["1"], False), ([1, 2], False)],
)
def test_arrays_go_by_position(tiny, level, fits):
    schema = reply_schema(operations(tiny)["GET /spot/v1/depth"])
    assert (not misfits(tiny, schema, {"lastUpdateId": 1, "bids": [level]})) == fits


def test_unions_are_told_apart_by_tag_and_enums_stay_open(tiny):
    order = {"orderId": 1, "kind": "NEW_KIND", "fills": []}
    schema = {"$ref": "#/components/schemas/Order"}
    assert misfits(tiny, schema, order | {"filters": [{"filterType": "CAP", "most": 1}]}) == []
    assert misfits(tiny, schema, order | {"filters": [{"filterType": "STEP", "most": 1}]})


def test_spec_text_stays_text(tmp_path):
    text = json.dumps("<b>x</b> [a](b) \x1b")
    change = f"operations: {{get_book: {{summary: {text}, deprecated: {text}}}}}"
    result = run("export", "openapi", "spot", "--spec", write_spec(tmp_path, spot=change))
    book = operations(result.json())["GET /spot/v1/depth"]
    assert "\x1b" not in result.out
    assert (book["summary"], book["deprecated"]) == (json.loads(text), True)
    assert book["description"].startswith(r"Deprecated: &lt;b&gt;x&lt;/b&gt; \[a\](b)")


def test_an_unknown_product_is_bad_input():
    assert run("export", "openapi", "sopt") == (
        2,
        "",
        "unknown product 'sopt'. Did you mean 'spot'?\n",
    )


def test_an_indexed_list_has_the_names_that_are_sent():
    move = operations(exported("openapi", "wallet"))[
        "POST /sapi/v1/sub-account/futures/move-position"
    ]
    listed = {p["name"]: p for p in move["parameters"] if p.get("name", "").startswith("orderArgs")}
    fields = ("symbol", "quantity", "positionSide")
    assert list(listed) == [f"orderArgs[{n}].{field}" for n in range(10) for field in fields]
    required = {name: one["example"] for name, one in listed.items() if one.get("required")}
    assert required == {"orderArgs[0].symbol": "BTCUSDT", "orderArgs[0].quantity": "0.01"}
