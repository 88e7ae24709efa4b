import re
from pathlib import Path

import pytest

from compare.tiny import run, write_spec

DOCS = Path(__file__).parents[2] / "docs/maintainers/comparing-products.md"


def book(change):
    return f"operations: {{get_book: {{{change}}}}}"


def order(change):
    return f"operations: {{place_order: {{{change}}}}}"


def fill(change):
    return f"models: {{Fill: {{fields: {{{change}}}}}}}"


def rules(*entries, beside=""):
    return order(f"{beside}rules: [{', '.join(entries)}]")


OLD_RULE = "{when: {kind: [LIMIT, STOP]}, needs: [price, quantity]}"
PING = "{summary: Ping., rest: GET /x/v1/ping, weight: 1, returns: Ack}"
RENAMED_STREAM = (
    "streams: {ticks: null, bids: {summary: B., name: <symbol>@tick@<speed>, returns: Tick,"
    " params: {symbol: string, speed: {type: string?, values: [100ms]}}}}"
)
# A change, and every `severity rule [field]` that it must give.
CHANGES = [
    (f"operations: {{ping: {PING}}}", "info operation-added"),
    (
        "operations: {get_book: null}",
        "breaking operation-removed, breaking type-removed Book, breaking type-removed Level",
    ),
    (book("ws: null"), "breaking operation-removed"),
    ("events: {filled: null}", "breaking operation-removed"),
    (RENAMED_STREAM, "breaking operation-renamed"),
    (book("rest: GET /spot/v2/depth"), "warning wire-changed"),
    (book("deprecated: Going."), "warning status-changed"),
    (book("unconfirmed: Unsure."), "warning status-changed"),
    (book("security: MARKET_DATA"), "breaking security-changed"),
    (order("security: USER_DATA"), "warning security-changed"),
    (order("weight: 2"), "warning weight-changed"),
    (order("weight: 0"), "info weight-changed"),
    (book("weight: [{when: {limit: <100}, cost: 5}, 25]"), "warning weight-changed"),
    (book("weight: [{when: {limit: <=500}, cost: 5}, 25]"), "info weight-changed"),
    (book("weight: 24"), "warning weight-changed"),
    ("operations: {place_orders: {weight: {max: 9}}}", "warning weight-changed"),
    ("operations: {place_orders: {weight: 2}}", "info weight-changed"),
    (order("free_on_success: true"), "info weight-refund-changed"),
    (order("orders: 2"), "warning order-count-changed"),
    (order("orders: 0"), "info order-count-changed"),
    (order("effect: read"), "warning behaviour-changed"),
    (order("check_with: get_book"), "warning behaviour-changed"),
    (
        "operations: {place_orders: {params: {orders: {indexed: true}}}}",
        "warning behaviour-changed",
    ),
    (book("returns: list<Book>"), "breaking return-type-changed"),
    (order("returns: Order"), "breaking return-type-changed, breaking type-removed Ack"),
    (
        book("params: {tiny: bool?}, returns: [{when: {tiny: true}, type: Ack}, Book]"),
        "info return-type-changed, info param-added tiny",
    ),
    (rules(OLD_RULE, "{at_most_one: [brief, price]}"), "breaking rules-changed"),
    (rules(OLD_RULE, "{when: {kind: MARKET}, forbids: price}"), "breaking rules-changed"),
    (rules(OLD_RULE, "{when: {kind: STOP}, use: get_book}"), "breaking rules-changed"),
    (rules(), "info rules-changed"),
    (rules("{when: {kind: LIMIT}, needs: price | brief}"), "info rules-changed"),
    (rules(OLD_RULE, "{needs: symbol | price}"), "info rules-changed"),
    (
        rules(OLD_RULE, "{when: {peg: given}, forbids: price}", beside="params: {peg: int?}, "),
        "info rules-changed, info param-added peg",
    ),
    (
        rules(OLD_RULE, "{when: {kind: STOP}, needs: peg}", beside="params: {peg: int?}, "),
        "breaking rules-changed, info param-added peg",
    ),
    (book("params: {side: string?}"), "info param-added side"),
    (book("params: {side: string}"), "breaking param-added side"),
    (book("params: {symbol: null}"), "breaking param-removed symbol"),
    (book("params: {symbol: string as market}"), "breaking param-renamed symbol"),
    (book("params: {symbol: null, s: string as symbol}"), "warning wire-changed symbol"),
    (book("params: {symbol: string?}"), "info param-required-changed symbol"),
    (book("params: {limit: {type: int}}"), "breaking param-required-changed limit"),
    (book("params: {limit: {type: decimal?}}"), "info param-type-changed limit"),
    (order("params: {price: int?}"), "breaking param-type-changed price"),
    (book("params: {symbol: {type: string, values: [A]}}"), "breaking param-values-changed symbol"),
    ("streams: {ticks: {params: {speed: {values: null}}}}", "info param-values-changed speed"),
    (book("params: {limit: {max: 500}}"), "breaking param-limit-changed limit"),
    (book("params: {limit: {min: 5}}"), "breaking param-limit-changed limit"),
    (book("params: {limit: {max: null, min: 0}}"), "info param-limit-changed limit"),
    (book("params: {symbol: {type: string, pattern: .+}}"), "breaking param-limit-changed symbol"),
    (book("params: {limit: {default: 50}}"), "warning param-default-changed limit"),
    (fill("fee: decimal"), "info field-added fills.fee"),
    (fill("note: null"), "breaking field-removed fills.note"),
    (fill("p: decimal as cost"), "breaking field-renamed fills.p"),
    (fill("p: null, x: decimal as price"), "warning wire-changed fills.p"),
    (fill("p: string as price"), "breaking field-type-changed fills.p"),
    (fill("p: number as price"), "info field-type-changed fills.p"),
    (fill("p: decimal? as price"), "breaking field-optional-changed fills.p"),
    (fill("p: decimal | null as price"), "breaking field-optional-changed fills.p"),
    (fill("note: string"), "info field-optional-changed fills.note"),
    ("models: {Step: {fields: {size: null}}}", "breaking field-removed filters[STEP].size"),
    ("models: {Ack: {fields: {orderId: null}}}", "breaking field-removed orderId"),
    (
        book("returns: Spare"),
        "breaking return-type-changed, info type-added Spare, "
        "breaking type-removed Book, breaking type-removed Level",
    ),
    (
        "unions: {Filter: {of: {CAP: null}}}",
        "breaking type-values-changed Filter, breaking type-removed Cap",
    ),
    ("unions: {Filter: {tag: sort}}", "breaking type-values-changed Filter"),
    (
        "enums: {Kind: [LIMIT, MARKET, STOP, PEG]}",
        "info type-values-changed Kind, info param-values-changed kind",
    ),
    (
        "enums: {Kind: [LIMIT, MARKET]}\n" + rules(OLD_RULE.replace(", STOP", "")),
        "breaking type-values-changed Kind, breaking param-values-changed kind, info rules-changed",
    ),
    ("errors: {-1: NEW}", "info error-added -1"),
    ("errors: {-1021: null}", "breaking error-removed -1021"),
    ("errors: {-1021: LATE}", "breaking error-renamed -1021"),
    ("protocol: {client: Other}", "breaking protocol-changed client"),
    ("protocol: {signing: {key_types: [HMAC]}}", "breaking protocol-changed signing.key_types"),
    ("protocol: {ws: {ping_interval: 20s}}", "warning protocol-changed ws.ping_interval"),
    (
        "protocol: {limits: {buckets: {weight: {limit: 900}}}}",
        "info protocol-changed limits.buckets.weight",
    ),
    (
        "protocol: {limits: {buckets: {weight: {limit: 900, window: 5m}}}}",
        "warning protocol-changed limits.buckets.weight",
    ),
    (
        "protocol: {environments: {demo: null}}",
        "breaking protocol-changed environments.demo.rest, "
        "warning protocol-changed environments.demo.ws, "
        "warning protocol-changed environments.demo.streams",
    ),
]


@pytest.fixture
def diff(tmp_path):
    def compare(change, *options, **others):
        old = write_spec(tmp_path / "old", spot="")
        new = write_spec(tmp_path / "new", spot=change, **others)
        return run("diff", "--base", old, "--spec", new, *options)

    return compare


@pytest.mark.parametrize(("change", "expected"), CHANGES, ids=[text for _, text in CHANGES])
def test_each_change_gives_its_findings_and_no_others(diff, change, expected):
    result = diff(change, "--format", "json")
    found = {f"{f['severity']} {f['rule']} {f['field'] or ''}".strip() for f in result.json()}
    assert found == set(expected.split(", "))
    assert result.code == ("breaking" in expected)


@pytest.mark.parametrize(
    "change",
    [
        "",
        book("summary: Other words."),
        "models: {Spare: null}",
        "enums: {Kind: [STOP, MARKET, LIMIT]}",
        book("params: {limit: {max: 1000.0, doc: How many.}}"),
    ],
)
def test_words_order_and_unused_types_are_no_change(diff, change):
    assert diff(change) == (0, "", "No changes.\n")
    assert diff(change, "--format", "json").json() == []


def test_a_finding_names_the_place_and_both_values(diff):
    place = {"product": "spot", "operation": "place_order", "field": None}
    change = {"rule": "weight-changed", "severity": "warning", "old": 1, "new": 4, **place}
    assert diff(order("weight: 4"), "--format", "json").json() == [
        {**change, "transport": "rest", "wire": "POST /spot/v1/order"},
        {**change, "transport": "ws", "wire": "order.place"},
    ]


def test_a_field_is_reported_for_every_method_that_returns_it(diff):
    findings = diff(fill("note: null"), "--format", "json").json()
    assert [f["wire"] for f in findings] == [
        "POST /spot/v1/order",
        "order.place",
        "POST /spot/v1/batch",
    ]


def test_products_come_and_go(diff, tmp_path):
    assert [f["rule"] for f in diff("", "--format", "json", usdm="").json()] == ["product-added"]
    back = run("diff", "--base", tmp_path / "new", "--spec", tmp_path / "old", "--format", "json")
    assert (back.code, [f["rule"] for f in back.json()]) == (1, ["product-removed"])


def test_the_table_puts_the_worst_first_and_the_count_on_stderr(diff):
    result = diff(book("ws: null, params: {side: string?, limit: {max: 500}}"))
    rows = [re.split(r"\s{2,}", line) for line in result.out.splitlines()[1:]]
    assert [row[0] for row in rows] == ["breaking", "breaking", "info"]
    assert rows[0][-3:] == ["limit", "max: 1000", "max: 500"]
    assert result.err == "2 breaking, 0 warning, 1 info\n"


def test_filters_choose_the_findings_and_the_exit_code(diff):
    change = "operations: {get_book: null, place_order: {weight: 3}}"
    result = diff(change, "--operation", "place_order", "--format", "json", usdm="")
    assert (result.code, {f["rule"] for f in result.json()}) == (0, {"weight-changed"})
    result = diff(change, "usdm", "--format", "json", usdm="")
    assert (result.code, {f["rule"] for f in result.json()}) == (0, {"product-added"})


def test_the_docs_list_exactly_the_rules_that_are_tested():
    table = DOCS.read_text(encoding="utf-8").partition("### Rules")[2].partition("\n#")[0]
    first_cells = "".join(re.findall(r"^\| (`.*?) \|", table, re.MULTILINE))
    tested = {part.split()[1] for _, text in CHANGES for part in text.split(", ")}
    tested_apart = {"product-added", "product-removed", "iterator-changed"}
    tested_apart |= {"param-unit-changed", "field-unit-changed", "paging-changed"}  # test_overview
    tested_apart |= {"error-code-changed", "error-meaning-changed"}
    assert set(re.findall("`(.*?)`", first_cells)) == tested | tested_apart
