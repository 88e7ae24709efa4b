import io
import json
import re
from contextlib import redirect_stdout
from html.parser import HTMLParser

import pytest

from binancekit_generator.cli import main
from compare.tiny import run, write_spec

MARKUP = "<script>alert(1)</script> | *a* [b](c) $title \x1b[2J\u202e\nend"


@pytest.fixture
def diff(tmp_path):
    def compare(*options, **products):
        spec = write_spec(tmp_path, **{"spot": "", **products})
        return run("diff", *{"spot": "", **products}, "--spec", spec, *options)

    return compare


def sections(result):
    """A Markdown report as `{heading: [cells of each row]}`."""
    assert result.code == 0, result.err
    parts = [part.splitlines() for part in result.out.split("## ")[1:]]
    return {
        title: [line[2:-2].replace("\\", "").split(" | ") for line in lines[3:] if line]
        for title, *lines in parts
    }


def differences(diff, *options, **products):
    found = sections(diff("--format", "markdown", *options, **products))
    if "protocol" in found:
        found["protocol"] = [row for row in found["protocol"] if row[0] != "client"]
    return {title: rows for title, rows in found.items() if rows}


def test_the_path_prefix_is_no_news_but_the_rest_of_the_route_is(diff):
    assert differences(diff, usdm="operations: {get_book: {rest: GET /fapi/v2/depth}}") == {}
    assert differences(diff, usdm="operations: {get_book: {rest: GET /fapi/v1/book}}") == {
        "get_book": [["wire [rest]", "GET .../depth", "GET .../book"]]
    }


def test_a_difference_that_both_transports_share_is_stated_once(diff):
    change = "operations: {get_book: {params: {pair: string?}, ws: {method: depth, weight: 2}}}"
    assert differences(diff, usdm=change)["get_book"] == [
        ["weight [ws]", "limit&lt;=100: 5; 25", "2"],
        ["param pair", "-", "string, optional"],
    ]


def test_what_only_some_offer_is_named_once_without_its_details(diff):
    change = "operations: {get_book: {ws: null}, place_orders: null}\nstreams: {ticks: null}"
    assert differences(diff, usdm=change) == {
        "Only in some products": [
            ["get_book", "rest, ws", "rest"],
            ["place_orders", "rest", "-"],
            ["ticks", "stream", "-"],
        ]
    }


def test_nested_fields_are_compared_by_path(diff):
    change = """
models:
  Fill: {fields: {p: decimal? as cost}}
  Step: {fields: {least: decimal}}
unions: {Filter: {of: {CAP: null}}}
"""
    assert differences(diff, "--operation", "place_order", usdm=change)["place_order"] == [
        ["field fills.p (price): name", "price", "cost"],
        ["field fills.p (price): optional", "no", "yes"],
        ["field filters[STEP].least", "-", "decimal"],
        ["field filters[CAP]", "Cap", "-"],
    ]


def test_rules_are_compared_by_condition_however_they_are_grouped(diff):
    rules = "[{when: {kind: LIMIT}, needs: [quantity, price]}, {when: {kind: STOP}, needs: price}]"
    assert differences(diff, usdm=f"operations: {{place_order: {{rules: {rules}}}}}") == {
        "place_order": [["when kind=STOP", "..., needs quantity", "..."]]
    }


def test_streams_events_enums_and_the_protocol_are_compared(diff):
    change = """
models: {Tick: {fields: {a: decimal as ask}}}
enums: {Kind: [LIMIT, MARKET, STOP, PEG]}
events: {filled: {name: TRADED}}
protocol: {ws: {ping_interval: 20s}, outcomes: [{code: -1006, means: unknown}]}
"""
    ask = ["field a (ask)", "-", "decimal"]
    assert differences(diff, usdm=change) == {
        "place_order": [["param kind: values", "...", "..., PEG"]],
        "stream ticks": [ask],
        "event filled": [["wire", "FILLED", "TRADED"], ask],
        "enum Kind": [["values", "...", "..., PEG"]],
        "protocol": [["outcomes.code -1007", "unknown", "-"], ["ws.ping_interval", "3m", "20s"]],
    }


def test_routes_that_only_one_product_has_are_stated_once(diff):
    change = "protocol: {streams: {routes: [public]}}\nstreams: {ticks: {route: public}}"
    assert differences(diff, usdm=change) == {"protocol": [["streams.routes", "-", "public"]]}


def test_the_later_two_of_three_are_compared_where_the_first_has_nothing(diff):
    products = {
        "spot": "operations: {get_book: null}",
        "usdm": "",
        "coinm": "operations: {get_book: {weight: 30}}",
    }
    options = ("--operation", "get_book")
    assert differences(diff, *options, **products)["get_book"] == [
        ["weight", "", "limit&lt;=100: 5; 25", "30"]
    ]
    result = diff(*options, "--format", "json", **products)
    assert [(f["product"], f["rule"]) for f in result.json() if f["transport"] == "rest"] == [
        ("usdm", "operation-added"),
        ("coinm", "operation-added"),
        ("coinm", "weight-changed"),
    ]


def test_json_says_what_breaks_a_port_and_still_exits_with_0(diff):
    change = "operations: {place_orders: {params: {pair: string}}}"
    result = diff("--operation", "place_orders", "--format", "json", usdm=change)
    assert result.code == 0
    assert result.json() == [
        {
            "rule": "param-added",
            "severity": "breaking",
            "product": "usdm",
            "operation": "place_orders",
            "transport": "rest",
            "wire": "POST /usdm/v1/batch",
            "field": "pair",
            "old": None,
            "new": "string, required",
        }
    ]


def test_equal_operations_say_so(diff):
    assert diff("--operation", "get_book", usdm="") == (0, "", "No differences.\n")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("output", "no_color", "coloured"),
    [(Terminal, "", True), (Terminal, "1", False), (io.StringIO, "", False)],
)
def test_the_table_is_coloured_only_on_a_terminal(
    tmp_path, monkeypatch, output, no_color, coloured
):
    monkeypatch.setenv("NO_COLOR", no_color)
    monkeypatch.setenv("TERM", "xterm")
    spec = write_spec(tmp_path, spot="", usdm="operations: {place_order: {weight: 7}}")
    with redirect_stdout(output()) as out:
        main(["diff", "spot", "usdm", "--spec", str(spec)])
    assert ("\x1b[" in out.getvalue()) == coloured
    assert re.search(r"\nplace_order\n  weight +1 +7\n", re.sub(r"\x1b\[\d+m", "", out.getvalue()))


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags += [tag, *(name for name, _ in attributes)]

    def handle_data(self, data):
        self.text += data


def test_spec_text_stays_text_in_every_format(diff):
    text = json.dumps(MARKUP)
    param = f"{{type: string?, default: {text}}}"
    change = f"protocol: {{title: {text}}}\n"
    change += f"operations: {{get_book: {{summary: {text}, params: {{symbol: {param}}}}}}}"
    outputs = {
        name: diff("--format", name, spot=change, usdm="").out
        for name in ("table", "markdown", "json", "html")
    }
    for output in outputs.values():
        assert output.replace("\n", "").isprintable()
    assert "\\u001b[2J" in outputs["table"]
    assert MARKUP in [finding["old"] for finding in json.loads(outputs["json"])]
    assert r"&lt;script&gt;alert(1)&lt;/script&gt; \| \*a\* \[b\](c)" in outputs["markdown"]
    page = Page(outputs["html"])
    assert page.tags.count("script") == 1
    assert {"src", "href"}.isdisjoint(page.tags)
    assert page.text.count("<script>alert(1)</script> | *a* [b](c) $title") >= 3


@pytest.mark.parametrize(("levels", "width"), [(40, 1), (30, 2)])
def test_a_reply_past_the_limits_is_refused_quickly(diff, levels, width):
    chain = {
        f"M{level}": {"fields": {f"f{n}": f"M{level + 1}" for n in range(width)}}
        for level in range(levels)
    }
    models = {**chain, f"M{levels}": {"fields": {"x": "int"}}, "Book": {"fields": {"m": "M0"}}}
    result = diff(usdm=f"models: {json.dumps(models)}")
    assert result.code == 2
    assert "the reply of get_book is past the limit" in result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--overview", "--format", "json"], "as a table or in Markdown"),
        (["spot"], "two or more different products"),
        (["spot", "spot"], "two or more different products"),
        (["spot", "usdn"], "Did you mean 'usdm'?"),
        (["spot", "usdm", "--operation", "place_ordr"], "Did you mean 'place_order'?"),
        (["--base", ".", "--format", "html"], "html format compares products"),
    ],
)
def test_bad_input_names_its_cause(tmp_path, arguments, message):
    result = run("diff", *arguments, "--spec", write_spec(tmp_path, spot="", usdm=""))
    assert (result.code, result.out) == (2, "")
    assert message in result.err


def test_the_real_products_differ_as_binance_documents():
    findings = run("diff", "spot", "usdm", "--operation", "place_order", "--format", "json").json()
    assert {(f["rule"], f["field"]) for f in findings} >= {
        ("param-removed", "quoteOrderQty"),
        ("param-added", "positionSide"),
        ("param-values-changed", "timeInForce"),
        ("weight-changed", None),
    }


@pytest.mark.parametrize("format", ["table", "markdown", "json", "html"])
def test_the_whole_real_spec_is_compared_in_every_format(format):
    result = run("diff", "coinm", "spot", "usdm", "--format", format)
    assert (result.code, result.err) == (0, "")
    for word in ("place_order", "book_ticker", "order_update", "TimeInForce", "ws.ping_interval"):
        assert word in result.out
