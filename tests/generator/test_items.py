"""A list parameter of objects that are no calls of an operation."""

import subprocess
import sys

import pytest

from compare.tiny import run, write_spec

SPEC = """
items:
  leg:
    summary: One leg.
    params: {kind: Kind, price: decimal?}
    rules: {when: {kind: LIMIT}, needs: price}
    example: {kind: MARKET}
operations:
  place_spread:
    summary: Trade legs together.
    rest: POST /spread
    weight: 1
    params: {legs: list<params<leg>>}
    returns: Ack
"""


def test_it_has_an_example_and_a_schema_but_is_no_operation(tmp_path):
    write_spec(tmp_path, one=SPEC)
    rows = {row["name"]: row for row in run("list", "--spec", tmp_path, "--format", "json").json()}
    assert ("leg" in rows, rows["place_spread"]["example"]) == (
        False,
        {"legs": [{"kind": "MARKET"}]},
    )
    schemas = run("export", "openapi", "one", "--spec", tmp_path).json()["components"]["schemas"]
    assert list(schemas["LegParams"]["properties"]) == ["kind", "price"]


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("  leg:", "  get_book:", "'get_book' is no free name"),
        ("price: decimal?", "price: list<decimal>?", "an item holds no list"),
        ("price: decimal?", "price: params<leg>?", "an item holds no item"),
        ("list<params<leg>>", "params<leg>", "alone is for an entry of 'items' on the WebSocket"),
        ("{kind: MARKET}", "{kind: LIMIT}", "the example breaks the rule"),
    ],
)
def test_a_misfit_is_reported(tmp_path, old, new, complaint):
    result = run("check", "--spec", write_spec(tmp_path, one=SPEC.replace(old, new)))
    assert (result.code, complaint in result.err) == (2, True), result.err


def test_an_enum_that_only_an_item_uses_is_generated(tmp_path):
    own = "enums: {Tenor: [WEEK, MONTH]}" + SPEC.replace("price: decimal?", "price: Tenor?")
    spec = write_spec(tmp_path / "spec", one=own)
    assert run("generate", "--spec", spec, "--out", tmp_path, "--package", "mine").code == 0
    program = "import mine.one; print(mine.one.models.Tenor)"
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True, timeout=60
    )
    assert done.stdout.strip() == "typing.Literal['WEEK', 'MONTH']", done.stderr
