"""What hurts a port most is compared, and comes first."""

import re

import pytest

from api.catalog import SPEC
from compare.test_products import Page
from compare.tiny import run, write_spec

PAGED = """
operations:
  get_fills:
    summary: List fills.
    rest: GET /{api}/v1/fills
    weight: 1
    params: {startTime: time?, endTime: time?, limit: {type: int?, max: 9}}
    paging: {time: at, gives: %s}
    returns: list<Row>
"""
ROW = "models: {Row: {fields: {at: time}}}\n"
SPOT = (
    ROW
    + PAGED % "first"
    + """
protocol: {units: {quantity: base, price: quote}}
errors: {-1: A, -2: B, -3: ONLY_HERE}
"""
)
COINM = (
    ROW
    + PAGED % "last"
    + """
  place_orders: null
  get_book: {weight: 90}
protocol: {units: {quantity: contracts, Level.quantity: base}}
errors: {-1: B, -4: A}
"""
)


@pytest.fixture
def diff(tmp_path):
    spec = write_spec(tmp_path, spot=SPOT, usdm=SPOT, coinm=COINM, other=COINM)
    return lambda *arguments: run("diff", *arguments, "--spec", spec)


def cells(text):
    return [re.split(" {2,}", line.strip()) for line in text.strip().splitlines()]


def test_units_errors_and_paging_are_findings(diff):
    found = diff("spot", "coinm", "--format", "json").json()
    assert {
        (one["rule"], one["operation"], one["field"], one["old"], one["new"])
        for one in found
        if re.search("unit|error|paging", one["rule"])
    } == {
        ("param-unit-changed", "place_order", "quantity", "base", "contracts"),
        ("error-code-changed", None, "A", -1, -4),
        ("error-code-changed", None, "B", -2, -1),
        ("error-meaning-changed", None, "-1", "A", "B"),
        ("paging-changed", "get_fills", "gives", "first", "last"),
    }


def test_the_silent_come_first_then_what_fails_then_counts(diff):
    overview = diff("spot", "coinm", "--overview").out
    assert diff("spot", "coinm").out.startswith(overview)
    assert cells(overview) == [
        ["From spot to", "coinm"],
        ["Would silently do the wrong thing"],
        [
            "Parameters in another unit",
            "1",
            "quantity counts contracts on coinm, not the base asset",
        ],
        ["Error numbers with another meaning", "1", "-1 is B, not A"],
        ["Error names with another number", "2", "A is -4, not -1; B is -1, not -2"],
        ["Operations that page differently", "1", "get_fills"],
        ["Would fail"],
        ["Operations that are missing", "1", "place_orders"],
        ["The rest"],
        ["Weights and order counts", "1"],
        ["Other differences", "1"],
    ]


def test_with_no_product_named_all_are_compared(diff):
    header, _, units, *_ = cells(diff().out)
    assert header == ["From spot to", "usdm", "coinm", "other"]
    assert units[:4] == ["Parameters in another unit", "0", "1", "1"]


@pytest.mark.parametrize("format", ["table", "markdown", "html"])
def test_every_human_format_opens_with_it(format):
    text = run("diff", "usdm", "coinm", "--format", format).out
    if format == "html":
        text = Page(text.partition("<body>")[2]).text
    opening = text[: text.index("The rest")]
    assert opening.count("\n") < 24
    assert "quantity counts contracts on coinm" in opening.partition("Would fail")[0]
    assert "Error names with another number" in opening.partition("Would fail")[0]


def test_a_changed_unit_is_a_warning_between_versions_and_a_new_one_is_no_news(tmp_path):
    def rules(old, new):
        specs = [write_spec(tmp_path / name, spot=text) for name, text in (("a", old), ("b", new))]
        found = run("diff", "--base", specs[0], "--spec", specs[1], "--format", "json").json()
        return {(one["rule"], one["severity"]) for one in found}

    base, contracts = (f"protocol: {{units: {{quantity: {u}}}}}" for u in ("base", "contracts"))
    assert rules("", base) == set()
    assert rules(base, contracts) == {
        ("param-unit-changed", "warning"),
        ("field-unit-changed", "warning"),
    }


@pytest.mark.parametrize("product", SPEC.products.values(), ids=list(SPEC.products))
def test_each_unit_that_a_product_states_is_of_something_it_has(product):
    members = [(one.name, param.name) for one in product.endpoints for param in one.params]
    members += [(one.name, field.name) for one in product.models.values() for field in one.fields]
    known = {name for _, name in members} | {f"{owner}.{name}" for owner, name in members}
    own = [
        name
        for name in product.protocol.units
        if product.tree.find(("protocol", "units", name)).location.file.parent.name != "common"
    ]
    assert set(own) <= known
