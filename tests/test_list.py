import html
import json
import re
import subprocess
import sys

import pytest
from cmarkgfm import github_flavored_markdown_to_html
from cmarkgfm.cmark import Options

from binancekit.usdm import models
from compare.tiny import run, write_spec


@pytest.fixture
def listed(tmp_path):
    spec = write_spec(tmp_path, spot="", usdm="operations: {get_book: {deprecated: Going.}}")
    return lambda *arguments: run("list", *arguments, "--spec", spec)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["get_book"], {"spot get_book", "usdm get_book"}),
        (["usdm", "get book"], {"usdm get_book"}),
        (["usdm", "getBook"], {"usdm get_book"}),
        (["spot", "ORDER.PLACE"], {"spot place_order"}),
        (["POST /usdm/v1/batch"], {"usdm place_orders"}),
        (["spot", "best bid"], {"spot ticks"}),
        (["spot", "订单簿"], {"spot get_book"}),
        (["spot", "usdm"], set()),
    ],
)
def test_a_word_matches_names_and_summaries(listed, arguments, expected):
    rows = listed(*arguments, "--format", "json").json()
    assert {f"{row['product']} {row['name']}" for row in rows} == expected


def test_a_lone_product_lists_all_its_transports(listed):
    rows = listed("spot", "--format", "json").json()
    assert [row["transport"] for row in rows] == ["rest", "ws"] * 2 + ["rest", "stream", "event"]
    assert len(listed("--format", "json").json()) == 2 * len(rows)


def test_json_has_the_documented_shape(listed):
    assert listed("spot", "batch", "--format", "json").json() == [
        {
            "product": "spot",
            "transport": "rest",
            "wire": "POST /spot/v1/batch",
            "name": "place_orders",
            "security": "TRADE",
            "signed": True,
            "weight": None,
            "deprecated": False,
            "example": {"orders": [{"symbol": "1", "kind": "MARKET"}]},
            "params": [
                {"wire": "orders", "name": "orders", "required": True},
                {"wire": "recvWindow", "name": "recv_window", "required": False},
            ],
        }
    ]


def test_the_table_marks_varying_weights_and_deprecation(listed):
    assert listed("usdm", "v1/depth").out.splitlines() == [
        "product  transport  name      wire                security  weight  summary",
        "usdm     rest       get_book  GET /usdm/v1/depth  NONE      varies  "
        "Deprecated. Read the depth.",
    ]


def reference(tmp_path, refinement, *arguments):
    spec = write_spec(tmp_path, spot=refinement, usdm="")
    code, page, errors = run("list", *arguments, "--format", "markdown", "--spec", spec)
    assert code == 0, errors
    return page


def entry(page, heading):
    return page.partition(f"### `{heading}`\n\n")[2].partition("\n\n#")[0].strip().splitlines()


def as_on_github(page):
    return github_flavored_markdown_to_html(page, options=Options.CMARK_OPT_UNSAFE)


def test_the_reference_states_an_operation_once_for_both_transports(tmp_path):
    refinement = """
operations:
  place_order: {free_on_success: true, rules: [{needs: [price | quantity]}], example: {price: 1}}
"""
    assert entry(reference(tmp_path, refinement, "spot"), "place_order")[:8] == [
        "Send an order.",
        "",
        "- REST `POST /spot/v1/order` · WebSocket `order.place`",
        "- Security: TRADE (signed)",
        "- Weight: 1, given back on success",
        "- Counts: 1 on `orders`",
        "- Returns: [`Ack`](#type-ack) if `brief` is `true`, else [`Order`](#type-order)",
        "- Rule: give `price` or `quantity`",
    ]


def test_the_reference_tells_transports_apart_where_they_differ(tmp_path):
    refinement = """
operations:
  get_book:
    deprecated: Going.
    ws: {method: depth, weight: 7, params: {limit: null, fromId: int}, unconfirmed: A guess.}
"""
    assert entry(reference(tmp_path, refinement, "spot"), "get_book")[3:] == [
        "- Deprecated: Going.",
        "- Unconfirmed (WebSocket): A guess.",
        "- Security: NONE (no key)",
        "- Weight (REST): 5 if `limit` ≤ 100, else 25",
        "- Weight (WebSocket): 7",
        "- Returns: [`Book`](#type-book)",
        "",
        "| Keyword | Type | Meaning |",
        "| --- | --- | --- |",
        "| `symbol` | str | Required. |",
        "| `limit` | int | On REST only. At least 1. At most 1000. Default: `100`. |",
        "| `from_id` | int | On WebSocket only. Required. |",
    ]


def test_the_reference_has_batches_streams_and_events(tmp_path):
    page = reference(tmp_path, "events: {filled: {unconfirmed: Never seen.}}", "spot")
    assert "- Weight: 2 × `len(orders)` (at most 8)" in entry(page, "place_orders")
    assert entry(page, "streams.ticks")[2:4] == [
        "- Stream `<symbol>@tick@<speed>`",
        "- Yields: [`Tick`](#type-tick)",
    ]
    assert entry(page, "event filled")[2:4] == [
        "- User event `FILLED`",
        "- Unconfirmed: Never seen.",
    ]


def test_an_iterator_is_found_and_shown_with_its_operation():
    page = run("list", "usdm", "iter_income", "--format", "markdown").out
    assert "- History: `rest.iter_income` pages through it" in entry(page, "get_income")


def test_the_reference_has_topics_allowed_values_and_every_field():
    page = run("list", "usdm", "--format", "markdown").out
    trading = page.partition("\n## Trading\n")[2].partition("\n## ")[0]
    assert "| Required. Buy or sell. One of `BUY`, `SELL`. |" in "".join(
        entry(trading, "place_order")
    )
    for name in models.__all__:
        for field in getattr(getattr(models, name), "__struct_fields__", ()):
            fields = page.partition(f"### type `{name}`\n")[2].partition("\n#")[0]
            assert f"| `{field}` |" in fields or name.startswith("Unknown"), (name, field)


def test_a_word_narrows_the_reference_of_each_product(tmp_path):
    headings = re.findall("^#.*", reference(tmp_path, "", "best bid"), re.M)
    assert (
        headings
        == ["# Tiny reference", "## Streams", "### `streams.ticks`", "## Types", "### type `Tick`"]
        * 2
    )


@pytest.mark.parametrize("product", ["spot", "usdm", "coinm"])
def test_the_reference_links_to_each_of_its_headings(product):
    page = as_on_github(run("list", product, "--format", "markdown").out)
    headings = [re.sub("<.*?>", "", text) for text in re.findall("<h[23]>(.*)</h", page)]
    anchors = {re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings}
    assert set(re.findall('href="#(.*?)"', page)) == anchors
    assert len(anchors) == len(headings) > 50


@pytest.mark.parametrize(
    "text",
    [
        "<img src=x> &amp; [a](b) ![c](d) https://a.test www.a.test",
        "*a* _b_ `c` ~~d~~ \\ | #",
        *("- a", "+ a", "1. a", "2) a", "---", "# a", "> a", "```", "    a"),
    ],
)
def test_spec_text_stays_text_in_the_reference(tmp_path, text):
    def rendered(words):
        said = dict.fromkeys(["summary", "deprecated", "unconfirmed"], words)
        sections = {
            "protocol": {"title": words},
            "operations": {"get_book": said},
            "streams": {"ticks": said},
            "events": {"filled": said},
        }
        refinement = "\n".join(f"{key}: {json.dumps(value)}" for key, value in sections.items())
        return re.sub(" +", " ", as_on_github(reference(tmp_path, refinement, "spot")))

    plain = rendered("WORDS")
    assert plain.count("WORDS") == 10
    assert rendered(text) == plain.replace("WORDS", html.escape(text.strip()))


def test_a_value_cannot_leave_its_code_span(tmp_path):
    refinement = "operations: {get_book: {weight: [{when: {symbol: 'a`<b>`c'}, cost: 1}, 2]}}"
    assert " is a`&lt;b&gt;`c, else 2" in as_on_github(reference(tmp_path, refinement, "spot"))


def test_no_match_is_said_on_stderr(listed):
    assert listed("nothing") == (0, "", "Nothing in spot, usdm matches 'nothing'.\n")


def test_an_unknown_product_before_a_word_is_bad_input(listed):
    assert listed("sopt", "book") == (2, "", "unknown product 'sopt'. Did you mean 'spot'?\n")


def test_list_diff_and_export_need_no_extra(tmp_path):
    spec = str(write_spec(tmp_path, spot="", usdm=""))
    commands = [
        ["list"],
        ["list", "--format", "markdown"],
        ["diff", "spot", "usdm", "--format", "html"],
        ["diff", "--base", spec],
        ["export", "openapi", "spot"],
        ["export", "asyncapi", "spot"],
    ]
    program = """
import json, sys
sys.modules.update(dict.fromkeys(["jinja2", "ruff", "datamodel_code_generator", "aiohttp"]))
from binancekit_generator.cli import main
sys.exit(max(main([*command, "--spec", sys.argv[1]]) for command in json.loads(sys.argv[2])))
"""
    done = subprocess.run(
        [sys.executable, "-c", program, spec, json.dumps(commands)], capture_output=True
    )
    assert done.returncode == 0, done.stderr


def test_a_stream_is_found_by_its_name_with_a_symbol():
    rows = run("list", "spot", "btcusdt@aggTrade", "--format", "json").json()
    assert [row["name"] for row in rows] == ["agg_trade"]


def test_diff_gives_the_python_name_for_a_wire_name():
    assert (
        "Did you mean 'place_order'"
        in run("diff", "spot", "usdm", "--operation", "order.place").err
    )
