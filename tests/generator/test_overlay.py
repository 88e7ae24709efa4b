"""An overlay refines the installed spec, for which the small spec stands in where it is edited."""

import json
import shutil
import subprocess
from pathlib import Path

import httpx
import pytest

from binancekit_generator import resources
from binancekit_generator.spec import load
from binancekit_sandbox import Sandbox

GET_STOCK = """
operations:
  get_stock: {summary: Count the stock., rest: "GET /{api}/v1/stock", weight: 1, returns: int}
"""


@pytest.fixture
def overlay(tmp_path, spec, command, monkeypatch):
    shipped = resources._shipped
    monkeypatch.setattr(resources, "_shipped", lambda n: spec if n == "spec" else shipped(n))
    assert command("init", "--overlay", tmp_path / "mine")[0] == 0
    return tmp_path / "mine"


def write(folder, text, name="shop/mine.yaml"):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_text(f"format: 1\n{text.strip()}\n", encoding="utf-8")


def needless(command, overlay):
    code, out, err = command("check", "--spec", overlay)
    assert code == 0, err
    return [line.split()[1] for line in out.splitlines() if "needless" in line]


def test_an_empty_overlay_is_the_installed_spec(overlay, spec):
    assert [path.name for path in overlay.rglob("*.*")] == ["overlay.yaml"]
    assert load(overlay).products == load(spec).products


def test_a_fix_to_the_installed_spec_arrives_beside_the_users_change(overlay, edit):
    write(overlay, "operations: {get_quote: {params: {limit: {max: 500}, item: string}, ws: null}}")
    edit("default: 10", "default: 20")
    shop = load(overlay).product("shop")
    quote = shop.operation("get_quote")
    assert (quote.param("limit").max, quote.param("limit").default) == (500, "20")
    assert quote.param("item").required
    assert shop.on("ws") == []


def test_the_overlays_own_layers_all_lie_above_the_installed_ones(overlay):
    write(overlay, "protocol: {client: Store, vars: {api: one}}", "common/all.yaml")
    write(overlay, "protocol: {vars: {api: two}}")
    shop = load(overlay).product("shop")
    assert (shop.protocol.client, shop.on("rest")[0].path) == ("Store", "/two/v1/quote")


def test_an_overlay_can_add_a_product(overlay, spec):
    text = (spec / "shop/api.yaml").read_text("utf-8").replace("client: Shop", "client: Stall")
    write(overlay, text.removeprefix("format: 1"), "stall/api.yaml")
    assert list(load(overlay).products) == ["shop", "stall"]


def test_every_command_finds_an_overlay_in_spec(overlay, tmp_path, command, monkeypatch):
    write(overlay, GET_STOCK)
    monkeypatch.chdir(shutil.copytree(overlay, tmp_path / "project/spec").parent)
    assert "get_stock" in command("list")[1]
    assert "/shop/v1/stock" in json.loads(command("export", "openapi", "shop")[1])["paths"]
    assert command("generate")[0] == 0
    assert "def get_stock" in (tmp_path / "project/generated/binancekit/shop/rest.py").read_text()

    git = ["git", "-c", "user.name=t", "-c", "user.email=t@example.com"]
    for words in ("init -q", "add spec", "commit -qm one"):
        subprocess.run([*git, *words.split()], check=True)
    (tmp_path / "project/spec/shop/mine.yaml").unlink()
    code, out, _ = command("diff", "--base", "HEAD", "--format", "json")
    assert code == 1
    assert [(f["rule"], f["operation"]) for f in json.loads(out)] == [
        ("operation-removed", "get_stock")
    ]


def test_the_sandbox_serves_an_overlay(tmp_path, command):
    command("init", "--overlay", tmp_path / "mine")
    write(tmp_path / "mine", GET_STOCK.replace("int}", "ServerTime}"), "usdm/mine.yaml")
    with Sandbox(tmp_path / "mine") as sandbox:
        reply = httpx.get(sandbox.urls("usdm")["rest"] + "/fapi/v1/stock")
    assert "serverTime" in reply.json()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("operations: {get_quote: {security: TRADE}}", ["operations.get_quote"]),
        (
            "operations: {get_quote: {rest: {route: 'GET /{api}/v1/quote'}}}",
            ["operations.get_quote"],
        ),
        (
            "operations: {get_quote: {params: {limit: {max: 100, min: 2}}}}",
            ["operations.get_quote.params.limit.max"],
        ),
        ("operations: {get_quote: {params: {item: {type: string?, pattern: a}}}}", []),
        ("operations: {get_gone: null}", ["operations.get_gone"]),
        ("operations: {get_quote: {params: {gone: null}}}", ["operations.get_quote"]),
        ("operations: {get_quote: {ws: {params: {limit: null}, weight: 3}}}", []),
        ("models: {Quote: {fields: {old: null}}}", ["models.Quote"]),
        ("models: {Quote: {fields: {time: null}}}", []),
        ("models: {Quote: {fields: {time: time, n: int}}}", ["models.Quote.fields.time"]),
        ("models: {Quote: {fields: {time: time?}}}", []),
        ("enums: {Answer: [YES, NO]}", []),
        ("enums: {Answer: [010, YES, NO, ON, 1M, 0.10]}", ["enums.Answer"]),
        (GET_STOCK.replace("weight: 1", "weight: 1, security: NONE"), []),
    ],
)
def test_check_names_what_is_needless(text, expected, overlay, command):
    write(overlay, text)
    assert needless(command, overlay) == expected


def test_an_entry_becomes_needless_when_the_installed_spec_catches_up(overlay, spec, command):
    write(overlay, GET_STOCK)
    assert needless(command, overlay) == []
    write(spec, GET_STOCK, "shop/new.yaml")
    assert (
        f"{overlay / 'shop/mine.yaml'}:3: operations.get_stock is needless"
        in (command("check", "--spec", overlay)[1])
    )


def test_a_shared_entry_is_needed_while_any_product_needs_it(overlay, spec, command):
    text = (spec / "shop/api.yaml").read_text("utf-8").removeprefix("format: 1")
    text = text.replace("client: Shop", "client: Stall").replace("max: 100", "max: 50")
    write(spec, text, "stall/api.yaml")
    write(overlay, "operations: {get_quote: {params: {limit: {max: 100}}}}", "common/mine.yaml")
    assert needless(command, overlay) == []


def test_a_removal_that_the_installed_spec_repeats_stays_a_removal(overlay, edit, command):
    write(overlay, "models: {Quote: {fields: {time: null}}}")
    edit("from: string?", "from: string?, time: null")
    assert "time" not in [
        field.wire for field in load(overlay).product("shop").models["Quote"].fields
    ]
    assert needless(command, overlay) == ["models.Quote"]


def test_a_route_that_is_now_installed_under_another_name_asks_for_a_choice(overlay, spec, command):
    write(overlay, GET_STOCK)
    write(spec, GET_STOCK.replace("get_stock", "count_stock"), "shop/new.yaml")
    code, _, err = command("check", "--spec", overlay)
    assert code == 2
    assert "mine.yaml:3: get_stock is needless" in err
    assert "'count_stock: null'" in err
    write(overlay, GET_STOCK + "  count_stock: null")
    assert needless(command, overlay) == []


@pytest.mark.parametrize(
    ("name", "text", "complaint"),
    [
        ("shop/a.yaml", "operations: {get_qoute: {weight: 1}}", "Did you mean 'get_quote'?"),
        ("shop/a.yaml", "models: {Quote: {doc: {en: One, two}}}", "Quote text that holds a comma"),
        ("overlay.yaml", GET_STOCK, "'operations' has no place in overlay.yaml"),
        ("a.yaml", GET_STOCK, "belongs to no product"),
        ("shpo/a.yaml", GET_STOCK, "Did you mean 'shop'?"),
        ("shop/a.yaml", "operations:\n  get_quote:\n    rules:\n#     - a", "'rules' has no value"),
        ("shop/a.yaml", "protocol: {user_stream: {by: listen_key}}", "the key 'start'. Add it."),
    ],
)
def test_a_mistake_is_placed_in_the_overlay(name, text, complaint, overlay, command):
    write(overlay, text, name)
    code, _, err = command("check", "--spec", overlay)
    assert code == 2
    assert err.startswith(str(overlay / name))
    assert complaint in err


@pytest.mark.parametrize(
    ("text", "old", "new", "note"),
    [
        ("enums: {Answer: [YES, NO, ON, 1M, 0.10, 010, MINE]}", "010]", "010, OURS]", "has: OURS."),
        (
            "operations: {get_quote: {rules: [{when: {answer: NO}, needs: item}, needs: answer]}}",
            "needs: item}",
            "needs: item}, {at_most_one: [item, limit]}",
            "get_quote.rules hides what the installed spec has: at_most_one: item, limit.",
        ),
        ("errors: {-9: MINE}", "enums:", "errors: {-9: OURS}\nenums:", "has: the name OURS."),
        ("errors: {-9: A}", "enums:", "errors: {-9: {name: A, hint: Wait.}}\nenums:", "the hint."),
        (
            GET_STOCK,
            "operations:",
            "operations:\n  get_stock: {summary: Ours., rest: PUT /x, weight: 2, returns: Quote}",
            "operations.get_stock is in the installed spec too",
        ),
        ("models: {Quote: {fields: {n: int?}}}", "Quote", "Price", "nothing uses models.Quote"),
    ],
)
def test_check_names_what_an_upgrade_changes_in_silence(
    text, old, new, note, overlay, spec, command
):
    write(overlay, text)
    assert "mine.yaml" not in command("check", "--spec", overlay)[1]
    installed = spec / "shop/api.yaml"
    installed.write_text(installed.read_text("utf-8").replace(old, new), "utf-8")
    code, out, _ = command("check", "--spec", overlay)
    assert code == 0
    assert note in out


def test_a_mistake_placed_in_an_installed_file_says_where_to_mend_it(overlay, spec, command):
    write(overlay, "enums: {Answer: null}")
    assert "make the change in your overlay." in command("check", "--spec", overlay)[2]
    write(overlay, "")
    write(spec, "operations: {hi: {summary: Hi., ws: hi, weight: 1, returns: int}}", "common/a.yml")
    hosts = "environments: {live: {rest: 'http://127.0.0.1:9'}}"
    write(overlay, f"protocol: {{client: Stall, title: Stall, {hosts}}}", "stall/api.yaml")
    assert "make the change in your overlay's stall/." in command("check", "--spec", overlay)[2]


def test_a_linked_folder_is_read_and_a_link_back_is_not(overlay, tmp_path):
    write(tmp_path, GET_STOCK, "elsewhere/mine.yaml")
    (overlay / "shop").rmdir()
    (overlay / "shop").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "elsewhere/back").symlink_to(overlay)
    (tmp_path / "elsewhere/up").symlink_to(tmp_path)
    assert load(overlay).product("shop").operation("get_stock")


def test_an_export_keeps_spaces_and_emoji_that_are_only_text(overlay, command):
    text = "10\xa0BTC\u3000\U0001f469\u200d\U0001f4bb"
    write(overlay, f"models: {{Quote: {{doc: {text}}}}}")
    document = json.loads(command("export", "openapi", "shop", "--spec", overlay)[1])
    assert document["components"]["schemas"]["Quote"]["description"] == text


def test_a_message_spells_out_control_characters(overlay, command):
    write(overlay, 'protocol: {security: {"\\e[2J": none, TRADE: null}}')
    code, _, err = command("check", "--spec", overlay)
    assert code == 2
    assert "\\u001b[2J" in err


def test_init_lays_an_overlay_over_nothing_else(overlay, tmp_path, command):
    assert command("init", "--overlay", overlay)[0] == 2
    assert command("init", "--overlay", tmp_path / "other", "--spec", overlay)[0] == 2
    assert not (tmp_path / "other").exists()


def test_the_manuals_overlay_does_what_it_says(tmp_path, command):
    page = (Path(__file__).parents[2] / "docs/maintainers/overlays.md").read_text(encoding="utf-8")
    command("init", "--overlay", tmp_path / "mine")
    text = page.partition("```yaml\nformat: 1\n")[2].partition("```")[0]
    write(tmp_path / "mine", text, "usdm/mine.yaml")
    usdm = load(tmp_path / "mine", ["usdm"]).product("usdm")
    assert usdm.operation("get_klines").param("limit").max == 2000
    assert usdm.operation("get_open_orders").param("pair")
    assert usdm.operation("get_basis") is None
    assert usdm.errors[-9001].name == "SPREAD_TOO_WIDE"
