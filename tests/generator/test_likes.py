"""An entry that is `like` an earlier product's."""

import subprocess
import sys

import pytest

from binancekit_generator.spec import load
from compare.tiny import run, write_spec

LENDER = """
glossary: {hue: {en: The colour., example: RED}}
enums: {Hue: [RED, BLUE]}
models:
  Tile: {fields: {hue: Hue, edge: Edge, note: Note}}
  Edge: {fields: {width: decimal}}
  Note: {fields: {text: string}}
operations:
  get_tile: {summary: Note., rest: "GET /{api}/tile", ws: tile, weight: 1, params: {hue: Hue}, returns: Tile}
errors: {-7: {name: CRACKED, hint: Glue it.}}
"""  # noqa: E501
BORROWER = """
operations:
  get_slab: {like: lender.get_tile, ws: null, weight: 9}
errors: {-7: {like: lender}}
"""


@pytest.mark.parametrize("only", [None, ["user"]])
def test_an_entry_is_refined_and_brings_what_it_needs(tmp_path, only):
    user = load(write_spec(tmp_path, lender=LENDER, user=BORROWER), only).product("user")
    slab = user.operation("get_slab")
    assert (slab.wire, slab.fixed_weight, slab.example) == ("GET /user/tile", 9, {"hue": "RED"})
    assert (slab.param("hue").doc.en, user.find("ws", "get_slab")) == ("The colour.", None)
    assert {"Tile", "Edge", "Note"} <= user.models.keys()
    assert user.errors[-7].hint.en == "Glue it."


def test_own_types_win_and_a_removed_field_brings_nothing(tmp_path):
    own = "models: {Tile: {like: lender, fields: {note: null}}, Edge: {fields: {depth: int}}}"
    user = load(write_spec(tmp_path, lender=LENDER, user=own)).product("user")
    assert [field.wire for field in user.models["Tile"].fields] == ["hue", "edge"]
    assert [field.wire for field in user.models["Edge"].fields] == ["depth"]
    assert "Note" not in user.models


def test_a_borrowed_model_is_one_class_that_earlier_products_do_not_load(tmp_path):
    spec = write_spec(tmp_path / "spec", first="", lender=LENDER, user=BORROWER)
    assert run("generate", "--spec", spec, "--out", tmp_path, "--package", "tiles").code == 0
    program = """
import sys, tiles.first
loaded = [module for name, module in sys.modules.items() if name.startswith("tiles.")]
assert not any(hasattr(module, "Tile") for module in loaded)
assert tiles.user.models.Tile is tiles.lender.models.Tile
assert tiles.user.models.Book is tiles.first.models.Book
"""
    subprocess.run([sys.executable, "-B", "-c", program], cwd=tmp_path, check=True)


@pytest.mark.parametrize(
    ("like", "complaint"),
    [
        ("lendr.get_tile", "no earlier product 'lendr'"),
        ("user.get_book", "no earlier product 'user'"),
        ("[lender]", "no earlier product ''"),
        ("lender.get_tiles", "Did you mean 'get_tile'"),
    ],
)
def test_a_source_that_is_not_there_is_reported(tmp_path, like, complaint):
    write_spec(tmp_path, lender=LENDER, user=BORROWER.replace("lender.get_tile", like))
    result = run("check", "--spec", tmp_path)
    assert (result.code, complaint in result.err) == (2, True), result.err


def test_the_spec_states_which_products_come_first(tmp_path):
    write_spec(tmp_path, wallet=LENDER, usdm="", margin="", alpha="")
    assert list(load(tmp_path).products) == ["usdm", "alpha", "margin", "wallet"]
    write_spec(tmp_path, margin=BORROWER.replace("lender", "wallet"))
    (tmp_path / "common/products.yaml").write_text("format: 1\norder: [wallet, absent, margin]")
    assert list(load(tmp_path).products) == ["wallet", "margin", "usdm", "alpha"]


@pytest.mark.parametrize(
    ("file", "order", "complaint"),
    [
        ("common/products.yaml", "{shop: 1}", "'order' is no list of products"),
        ("common/other.yaml", "[shop]", "Move it to common/products.yaml"),
    ],
)
def test_a_bad_order_is_reported(tmp_path, file, order, complaint):
    (write_spec(tmp_path, shop="") / file).write_text(f"format: 1\norder: {order}")
    result = run("check", "--spec", tmp_path)
    assert (result.code, complaint in result.err) == (2, True), result.err
