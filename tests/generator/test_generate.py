import importlib
import inspect
import json
import os
import shutil
import subprocess
import sys
import typing
from decimal import Decimal
from pathlib import Path

import pytest

from api.catalog import PRODUCTS
from binancekit import coinm, spot, usdm
from binancekit_generator.render.package import render_package
from binancekit_generator.spec import load as load_spec
from binancekit_sandbox import Fault, Sandbox

HOSTILE = 'a """ + __import__("os").abort() + """ \'\'\' \\N{x} {{ 7*7 }} {0} \\'


@pytest.fixture
def generate(spec, tmp_path, command):
    return lambda *options: command(
        "generate", "--spec", spec, "--out", tmp_path / "out", "--package", "mine", *options
    )


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.syspath_prepend(tmp_path / "out")
    yield lambda name="mine": importlib.invalidate_caches() or importlib.import_module(name)
    for name in [name for name in sys.modules if name.partition(".")[0] == "mine"]:
        del sys.modules[name]


def snapshot(folder):
    return {p.relative_to(folder): p.is_dir() or p.read_bytes() for p in sorted(folder.rglob("*"))}


async def test_a_users_own_spec_gives_a_working_client(spec, generate, load):
    assert generate()[0] == 0
    mine = load()
    assert typing.get_args(load("mine.shop.models").Answer) == (
        "YES",
        "NO",
        "ON",
        "1M",
        "0.10",
        "010",
    )
    with Sandbox(spec) as sandbox:
        credentials = mine.Credentials(sandbox.api_key, sandbox.secret)
        env = mine.Environment(**sandbox.urls("shop"))
        with mine.Shop(credentials, env=env) as client:
            quote = client.rest.get_quote(answer="NO", item="tea")
            with pytest.raises(mine.InvalidRequestError, match="needs item"):
                client.rest.get_quote(answer="NO")
        async with mine.AsyncShop(credentials, env=env) as client:
            quotes = await client.ws.get_quote(answer="1M")
    assert (type(quote.price), type(quotes[0])) == (Decimal, type(quote))
    assert list(mine.to_wire(quote)) == ["time", "p", "answer", "from"]


@pytest.mark.parametrize(
    ("lang", "words"),
    [
        ("en", ["Ask for a price.", "limit: How many. At most 100.", "limit<=10: 1; otherwise 5"]),
        ("zh", ["询价。", "limit: 数量。", "权重：limit<=10: 1"]),
    ],
)
def test_a_docstring_gives_the_facts(lang, words, generate, load):
    generate("--lang", lang)
    doc = " ".join(inspect.getdoc(load().Shop().rest.get_quote).split())
    assert [word for word in [*words, "GET /shop/v1/quote", "TRADE"] if word not in doc] == []


@pytest.mark.parametrize(("lang", "text"), [("en", "Going."), ("zh", "即将停用。")])
def test_a_deprecated_parameter_warns_in_the_language_asked(lang, text, edit, generate, load):
    edit("item: string?", "item: {type: string?, deprecated: {en: Going., zh: 即将停用。}}")
    assert generate("--lang", lang)[0] == 0
    with pytest.warns(DeprecationWarning, match=text), pytest.raises(ValueError, match="limit"):
        load().Shop().rest.get_quote(answer="YES", item="a", limit=101)


def test_spec_text_stays_text(edit, generate, load):
    quoted = json.dumps(HOSTILE + "\0\n\u202e\u2028x")
    edit("Ask for a price.", quoted)
    edit("doc: A price.", f"doc: {quoted}")
    edit("How many.", quoted)
    edit("en: Shop", f"en: {quoted}")
    edit("from: string?", f"from: {{type: string?, doc: {quoted}}}")
    edit("010]", f"{quoted}]\nerrors:\n  -1: {{name: X, hint: {quoted}}}")
    edit("    security:", f"    deprecated: {quoted}\n    security:")
    assert generate()[0] == 0
    shop = load("mine.shop")
    for thing in (shop.Shop, shop.Shop().rest.get_quote, shop.models.Quote):
        assert HOSTILE in " ".join(thing.__doc__.split())
    assert typing.get_args(shop.models.Answer)[-1] == json.loads(quoted)
    with pytest.warns(DeprecationWarning) as caught, pytest.raises(ValueError, match="answer"):
        shop.Shop().rest.get_quote(answer="?")
    assert HOSTILE in str(caught[0].message)


def test_a_field_that_would_hide_a_type_is_refused(edit, generate):
    edit("from: string?", "from: string? as Decimal")
    assert generate()[::2] == (2, "These field names would hide a type: Decimal.\n")


def test_output_repeats_byte_for_byte_wherever_it_is_made(spec, tmp_path):
    (tmp_path / "ruff.toml").write_text("line-length = 40\n")
    for seed, folder in (("1", tmp_path), ("2", spec)):
        command = [sys.executable, "-m", "binancekit_generator", "generate", "--spec", spec]
        environment = os.environ | {"PYTHONHASHSEED": seed, "LC_ALL": "C"}
        subprocess.run(
            [*command, "--out", tmp_path / seed], cwd=folder, env=environment, check=True
        )
    assert snapshot(tmp_path / "1") == snapshot(tmp_path / "2") != {}


def test_check_reports_stale_output_and_writes_nothing(edit, generate, tmp_path):
    generate()
    assert generate("--check")[0] == 0
    before = snapshot(tmp_path / "out")
    edit("weight: 2", "weight: 3")
    code, out, _ = generate("--check")
    assert (code, "ws.py" in out, "rest.py" in out) == (1, True, False)
    assert snapshot(tmp_path / "out") == before


def test_only_what_the_generator_wrote_is_replaced(spec, generate, tmp_path):
    generate()
    package = tmp_path / "out/mine"
    (package / "shop/notes.py").write_text("mine = 1\n")
    (package / "copy.py").write_bytes((package / "shop/rest.py").read_bytes())
    (spec / "shop").rename(spec / "store")
    generate()
    assert [path.name for path in (package / "shop").iterdir()] == ["notes.py"]
    assert (package / "copy.py").exists()

    (package / "store/rest.py").write_text("written = 'by hand'\n")
    before = snapshot(package)
    code, _, err = generate("--lang", "zh")
    assert (code, "did not write" in err, snapshot(package) == before) == (2, True, True)


def test_a_failed_run_leaves_the_output_untouched(edit, generate, tmp_path, monkeypatch):
    generate()
    before = snapshot(tmp_path / "out")
    replace, calls = Path.replace, iter(range(100))

    def fail_midway(path, target):
        if next(calls) == 5:
            raise OSError("No space left on device")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", fail_midway)
    assert generate("--lang", "zh")[::2] == (2, "No space left on device\n")
    edit("list<Quote>", "list<Nothing>")
    assert generate()[0] == 2
    assert snapshot(tmp_path / "out") == before


@pytest.mark.parametrize("name", ["../up", "my-client", "class", "json", "binancekit_runtime", ""])
def test_a_bad_package_name_is_refused(name, generate, tmp_path):
    code, _, err = generate("--package", name)
    assert (code, "cannot name the package" in err, (tmp_path / "out").exists()) == (2, True, False)


def test_a_missing_extra_is_named_in_one_line():
    program = "import sys; sys.modules['jinja2'] = None; import binancekit_generator.__main__"
    done = subprocess.run(
        [sys.executable, "-c", program, "generate", "--check"], capture_output=True
    )
    assert done.returncode == 2
    assert [b"binancekit[generator]" in line for line in done.stderr.splitlines()] == [True]


def test_like_models_are_one_class_across_products():
    assert spot.models.Level is usdm.models.Level is coinm.models.Level
    assert spot.models.Order is not usdm.models.Order


def test_a_bare_import_reaches_the_products_and_shows_only_what_is_public():
    program = """
import binancekit
import sys
assert set(dir(binancekit)) == {*binancekit.__all__, *sys.argv[1:]}
assert binancekit.usdm.models.ItemError
assert not hasattr(binancekit.spot, "AsyncClient")
"""
    subprocess.run([sys.executable, "-c", program, *PRODUCTS], check=True)


def test_a_client_loads_no_other_product():
    program = """
import sys
from binancekit import Environment, Spot
Spot(env=Environment(rest="http://127.0.0.1:9")).rest
loaded = {name.split(".")[1] for name in sys.modules if name.startswith("binancekit.")}
assert loaded & set(sys.argv[1:]) == {"spot"}, loaded
"""
    subprocess.run([sys.executable, "-c", program, *PRODUCTS], check=True)


def test_an_added_event_arrives_though_its_model_leaves_out_the_tag(tmp_path, command, load):
    spec = tmp_path / "own"
    command("init", spec)
    for other in set(PRODUCTS) - {"usdm"}:
        shutil.rmtree(spec / other)
    (spec / "usdm/own.yaml").write_text("""
format: 1
events: {bonus: {summary: A bonus., name: BONUS, returns: Bonus}}
models: {Bonus: {fields: {a: decimal as amount}}}
""")
    command("generate", "--spec", spec, "--out", tmp_path / "out", "--package", "mine")
    kit = load()
    with Sandbox(spec) as sandbox:
        keys = kit.Credentials(sandbox.api_key, secret=sandbox.secret)
        env = kit.Environment(**sandbox.urls("usdm"))
        with kit.Usdm(keys, env=env) as client, client.user_events() as events:
            sandbox.publish_user_event("usdm", "BONUS")
            assert isinstance(events.get(timeout=5), kit.usdm.models.Bonus)


def test_the_manuals_own_product_trades_on_the_sandbox(tmp_path, command, load):
    page = Path(__file__).parents[2] / "docs/maintainers/overlays.md"
    text = page.read_text("utf-8").rpartition("```yaml\n")[2].partition("```")[0]
    command("init", "--overlay", own := tmp_path / "own")
    (own / "gold").mkdir()
    (own / "gold/api.yaml").write_text(text, "utf-8")
    (tmp_path / "out/mine/gold").mkdir(parents=True)
    for name, source in render_package(load_spec(own, ["gold"]), "en").items():  # spares the rest
        (tmp_path / "out/mine" / name).write_text(source, "utf-8")
    kit = load()
    with Sandbox(own) as sandbox:
        keys = kit.Credentials(sandbox.api_key, secret=sandbox.secret)
        env = kit.Environment(**sandbox.urls("gold"))
        with kit.Gold(keys, env=env) as client, client.user_events() as events:
            sandbox.inject(Fault.backend_timeout(), "order_bars", when="after")
            order = client.rest.order_bars(symbol="XAUUSDT", side="BUY", type="MARKET", bars=2)
            seen = [events.get(timeout=30) for _ in range(2)]
        assert [held.order_id for held in sandbox.orders("gold")] == [order.order_id]
    assert (order.status, order.bars) == ("FILLED", 2)
    assert [(one.order_id, one.status) for one in seen] == [
        (order.order_id, "NEW"),
        (order.order_id, "FILLED"),
    ]


def test_a_use_rule_tests_absence_and_bounds(edit, generate, load, spec, command):
    rules = "{when: {limit: '>50'}, use: get_quote}, {when: {item: absent}, use: get_quote}"
    place = edit("rules: [", f"rules: [{rules}, {{when: {{item: <3}}, use: get_quote}}, ")
    # The first release loaded such rules and never applied them, so their mistakes are only named.
    code, out, _ = command("check", "--spec", spec)
    assert code == 0
    assert f"{place}: 'item' has no size to bound" in out
    assert "the example breaks the rule 'item absent: use get_quote'" in out
    assert generate()[0] == 0
    with Sandbox(spec) as sandbox:
        mine = load()
        key = mine.Credentials(sandbox.api_key, secret=sandbox.secret)
        with mine.Shop(key, env=mine.Environment(**sandbox.urls("shop"))) as shop:
            assert shop.rest.get_quote(answer="YES", item="a", limit=50).price > 0
            for keywords, complaint in [
                ({"item": "a", "limit": 51}, "with limit=51 belongs to another method"),
                ({}, "with no item belongs to another method"),
                ({"item": "a", "limit": "many"}, "limit must be"),
            ]:
                with pytest.raises(mine.InvalidRequestError, match=complaint):
                    shop.rest.get_quote(answer="YES", **keywords)
