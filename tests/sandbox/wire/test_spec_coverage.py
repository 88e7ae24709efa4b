"""Whatever the spec holds, the sandbox serves, in the spec's types."""

import re
import shutil
from urllib.parse import quote

import pytest

from binancekit_generator.resources import installed_spec
from binancekit_sandbox import Sandbox
from sandbox.plain_client import ED25519, SPEC, Rest, Stream, Ws

NOT_FOUND = (-2011, -2013, -2022, -2036, -1125)
JSON_TYPES = {"int": int, "time": int, "bool": bool, "number": (int, float)}


def fits(product, type_, value):
    if value is None:
        return type_.nullable
    if type_.kind == "either":
        return any(fits(product, item, value) for item in type_.items)
    if type_.kind in ("list", "map"):
        items = value.values() if type_.kind == "map" else value
        return all(fits(product, type_.items[0], item) for item in items)
    if type_.kind == "union":
        union = product.unions[type_.name]
        return fits_model(product, product.models[union.members[value[union.tag]]], value)
    if type_.kind == "model":
        return fits_model(product, product.models[type_.name], value)
    if type_.kind == "enum":
        return value in product.enums[type_.name]
    if type_.kind == "decimal":
        return isinstance(value, str) and bool(re.fullmatch(r"-?\d+(\.\d+)?", value))
    return isinstance(value, JSON_TYPES.get(type_.kind, str))


def fits_model(product, model, value):
    if model.array:
        value = dict(zip((field.wire for field in model.fields), value, strict=True))
    return isinstance(value, dict) and all(
        fits(product, field.type, value[field.wire]) if field.wire in value else field.optional
        for field in model.fields
    )


def test_every_example_succeeds_or_names_a_missing_order(product, kind):
    spec, wrong = SPEC.product(product), []
    with (
        Sandbox(limits={"futures": {"weight": 10**6}}) as sandbox,
        kind(sandbox, product, Sandbox.ed25519_api_key, ED25519) as client,
    ):
        for endpoint in spec.on(kind.transport):
            if kind is Ws:
                client.ok("logon")
            flags = [param.wire for param in endpoint.params if param.type.kind == "flag"]
            example = {k: str(v).lower() if k in flags else v for k, v in endpoint.example.items()}
            status, body = client.call(endpoint.name, **example)
            if status == 200:
                right = fits(spec, endpoint.returns_for(endpoint.example), body)
            else:
                right = body["code"] in NOT_FOUND or body["code"] == -2035
            if not right:
                wrong.append((endpoint.name, status, body))
    assert not wrong


def test_every_stream_gives_frames_of_its_type(sandbox, product):
    spec = SPEC.product(product)
    for endpoint in spec.on("stream"):
        name = endpoint.wire
        for position, param in enumerate(endpoint.params):
            value = str(endpoint.example.get(param.wire, ""))
            value = value.lower() if position == 0 and name.startswith("<") else value
            name = name.replace(f"<{param.wire}>" if value else f"@<{param.wire}>", value)
        route = f"/{endpoint.route}" if endpoint.route else ""
        with Stream(sandbox, product, f"{route}/stream?streams={quote(name)}") as stream:
            sandbox.tick()
            frame = stream.receive()
        assert frame["stream"] == name
        assert fits(spec, endpoint.returns_for({}), frame["data"]), frame


def test_an_operation_added_to_the_spec_works_at_once(tmp_path):
    spec = shutil.copytree(installed_spec(), tmp_path / "spec")
    (spec / "spot" / "own.yaml").write_text("""
format: 1
operations:
  get_tree:
    summary: A tree.
    rest: GET /api/v3/tree
    weight: 7
    params: {symbol: string, height: {type: decimal, doc: How high.}}
    returns: Tree
models:
  Tree: {fields: {symbol: string, height: decimal, lastPrice: decimal}}
""")
    with Sandbox(spec) as sandbox, Rest(sandbox, "spot") as rest:
        response = rest.connection.get("/api/v3/tree?symbol=ETHUSDT&height=1.50")
        assert rest.connection.get("/api/v3/tree?symbol=ETHUSDT").json()["code"] == -1102
    tree = response.json()
    assert (tree["symbol"], tree["height"], tree["lastPrice"]) == (
        "ETHUSDT",
        "1.50",
        "3000.00000000",
    )
    assert response.headers["X-MBX-USED-WEIGHT-1M"] == "7"


@pytest.mark.parametrize(
    ("product", "name"), [("usdm", "symbol=BTCUSDT"), ("coinm", "pair=BTCUSD")]
)
def test_a_path_that_two_products_share_reaches_each(sandbox, product, name):
    with Rest(sandbox, product) as rest:
        response = rest.connection.get(f"/futures/data/openInterestHist?{name}&period=5m")
    assert response.status_code == 200
    assert sandbox.requests[-1].product == product
