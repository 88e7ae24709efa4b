import json
from decimal import Decimal

import pytest

from api.catalog import SPEC
from binancekit_sandbox import Sandbox
from export.documents import PRODUCTS, exported
from interop.npm_tools import node_folder, output_of

pytestmark = pytest.mark.interop


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return node_folder(tmp_path_factory)


def saved(folder, standard, product):
    path = folder / f"{product}.{standard}.json"
    path.write_text(json.dumps(exported(standard, product)), encoding="utf-8")
    return path


@pytest.mark.parametrize("product", SPEC.products)
def test_the_openapi_validator_accepts_the_export(product):
    from openapi_spec_validator import OpenAPIV31SpecValidator  # `make test` need not load it

    errors = OpenAPIV31SpecValidator(exported("openapi", product)).iter_errors()
    assert [error.message for error in errors] == []


@pytest.mark.parametrize("product", PRODUCTS)
def test_the_asyncapi_parser_accepts_the_export(folder, product):
    parsed = output_of(folder, "node", "parse-asyncapi.mjs", saved(folder, "asyncapi", product))
    operations = len(exported("asyncapi", product)["operations"])
    assert json.loads(parsed) == {"problems": [], "operations": operations}


def test_the_asyncapi_parser_notices_a_broken_export(folder):
    path = saved(folder, "asyncapi", "coinm")
    path.write_text(
        path.read_text("utf-8").replace('"action": "send"', '"action": "post"'), "utf-8"
    )
    assert json.loads(output_of(folder, "node", "parse-asyncapi.mjs", path))["problems"]


def test_typescript_types_compile_and_call_the_sandbox(folder):
    tools = folder / "node_modules" / ".bin"
    types = [f"{product}.ts" for product in PRODUCTS]
    for product, name in zip(PRODUCTS, types, strict=True):
        output_of(
            folder, tools / "openapi-typescript", saved(folder, "openapi", product), "-o", name
        )
    options = ("--strict", "--module", "nodenext", "--target", "es2022", "--skipLibCheck")
    output_of(folder, tools / "tsc", *options, "order-book.ts", *types)
    with Sandbox() as sandbox:
        book = json.loads(output_of(folder, "node", "order-book.js", sandbox.urls("spot")["rest"]))
    assert isinstance(book["price"], str) and Decimal(book["price"]) > 0
    assert isinstance(book["lastUpdateId"], int)
    assert book["levels"] == 5
