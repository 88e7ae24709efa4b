# ruff: noqa: E501
import re
import shutil

import pytest

from drift.workbench import PAGES, SMALL_SPEC, drift, edited

BOOK, ORDER, FILLS = "GET /api/v1/book", "POST /api/v1/order", "GET /api/v1/fills"
PRICES, BATCH, TICK = "GET /api/v1/prices", "POST /fapi/v1/orders", "<symbol>@tick@<updateSpeed>"
TIERS, FILL_TIERS = "limit<=100: 5; 25", "symbol given: 6; 80"


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("rest.md", "5 (5 rest, 0 ws, 0 stream, 0 event)"),
        ("rest-zh.md", "2 (2 rest, 0 ws, 0 stream, 0 event)"),
        ("rest-old.md", "3 (3 rest, 0 ws, 0 stream, 0 event)"),
        ("sockets.md", "3 (0 rest, 1 ws, 1 stream, 1 event)"),
        ("pasted.txt", "2 (1 rest, 1 ws, 0 stream, 0 event)"),
        ("collection.json", "2 (2 rest, 0 ws, 0 stream, 0 event)"),
        ("bilingual.md", "1 (1 rest, 0 ws, 0 stream, 0 event). Translations not counted again: 1"),
    ],
)
def test_each_layout_agrees_with_the_spec(name, counts):
    run = drift(PAGES / name, product="usdm" if name == "bilingual.md" else "spot")
    assert (run.code, run.findings) == (0, [])
    assert f"Pages read: 1. Operations found: {counts}." in run.err
    assert "Not understood: 0." in run.err


# fmt: off
EDITS = [
    ("rest.md", "**Weight:** 1", "**Weight:** 1,000", ("weight-changed", ORDER, None, 1, 1000)),
    ("rest.md", "| 25", "| 30", ("weight-changed", BOOK, None, TIERS, "limit<=100: 5; 30")),
    ("rest.md", "1-100 | 5\n101", "1-50 | 5\n51", ("weight-changed", BOOK, None, TIERS, "limit<=50: 5; 25")),
    ("rest.md", "6 with symbol; **80** when symbol is omitted", "6", ("weight-changed", FILLS, None, FILL_TIERS, 6)),
    ("rest.md", "capped at 200", "capped at 100", ("weight-changed", PRICES, None, "4 x len(symbols) (max 200)", "4 x len(symbols) (max 100)")),
    ("rest.md", "Count:** 1", "Count:** 2", ("order-count-changed", ORDER, None, 1, 2)),
    ("rest.md", "Fills (USER_DATA)", "Fills (TRADE)", ("security-changed", FILLS, None, "USER_DATA", "TRADE")),
    ("rest.md", "### Book", "### Book (MARKET_DATA)", ("security-changed", BOOK, None, "NONE", "MARKET_DATA")),
    ("rest.md", "| `side`", "| `tag` | STRING | No |\n\n| `side`", ("param-added", ORDER, "tag", None, "optional")),
    ("rest.md", "| `price` | DECIMAL | No | |\n", "", ("param-removed", ORDER, "price", "optional", None)),
    ("rest.md", "DECIMAL | No", "DECIMAL | Yes", ("param-required-changed", ORDER, "price", False, True)),
    ("rest.md", "`price` | DECIMAL", "`price` | LONG", ("param-type-changed", ORDER, "price", "decimal", "int")),
    ("rest.md", "<td>INT</td><td>NO", "<td>INT</td><td>YES", ("param-required-changed", PRICES, "limit", False, True)),
    ("rest.md", '"size"', '"at": 1767225600000, "size"', ("field-added", FILLS, "at", None, "time")),
    ("rest.md", '"qty": "2.0",', "", ("field-removed", FILLS, "qty", "decimal", None)),
    ("rest.md", '"id": 1', '"id": "1"', ("field-type-changed", FILLS, "id", "int", "string")),
    ("rest.md", '"4.5", "10"', '"4.5", "10", 3', ("field-added", BOOK, "item2", None, "int")),
    ("rest.md", '"STEP"', '"BAND"', ("variant-added", FILLS, "ruleType", None, "BAND")),
    ("rest.md", '`note` | Only at times. | `"note"', '`memo` | At times. | `"memo"', ("field-added", ORDER, "memo", None, "string")),
    ("rest.md", '[{"symbol": "AB", "price": null}]', '{"symbol": "AB", "price": ""}', ("field-type-changed", PRICES, None, "list<Price>", "object")),
    ("rest-zh.md", "不带: 80", "不带: 40", ("weight-changed", FILLS, None, FILL_TIERS, "symbol given: 6; 40")),
    ("rest-zh.md", "（USER_DATA）", "（TRADE）", ("security-changed", FILLS, None, "USER_DATA", "TRADE")),
    ("rest-old.md", "(IP)**\n1", "(IP)**\n2", ("weight-changed", ORDER, None, 1, 2)),
    ("rest-old.md", "side | ENUM | YES", "side | ENUM | NO", ("param-required-changed", ORDER, "side", True, False)),
    ("rest-old.md", '"bids": []', '"bids": [], "asks": []', ("field-added", BOOK, "asks", None, "list")),
    ("sockets.md", '"bids": []', '"bids": [], "T": 5', ("field-added", "book", "T", None, "int")),
    ("sockets.md", '"b": "1.5"', '"b": 1.5', ("field-type-changed", TICK, "b", "decimal", "number")),
    ("sockets.md", "@100ms", "@500ms", ("param-values-changed", TICK, "updateSpeed", "100ms", "500ms")),
    ("sockets.md", '"filled"', '"expired"', ("operation-added", "expired", None, None, None)),
    ("pasted.txt", "Fills (USER_DATA)", "Fills (TRADE)", ("security-changed", FILLS, None, "USER_DATA", "TRADE")),
    ("pasted.txt", "1-100      5", "1-100      2", ("weight-changed", "book", None, TIERS, "limit<=100: 2; 25")),
    ("pasted.txt", "INT       NO ", "INT       YES", ("param-required-changed", "book", "limit", False, True)),
    ("collection.json", '"disabled": true', '"disabled": false', ("param-required-changed", BOOK, "limit", False, True)),
    ("collection.json", "Weight(IP): 1", "Weight(IP): 4", ("weight-changed", ORDER, None, 1, 4)),
    ("collection.json", "&side=BUY", "", ("param-removed", ORDER, "side", "required", None)),
    ("bilingual.md", "5 on IP", "9 on IP", ("weight-changed", BATCH, None, 5, 9)),
    ("bilingual.md", "1 on 1min", "5 on 1min", ("order-count-changed", BATCH, None, "orders_10s: 5; orders_1m: 1", 5)),
    ("bilingual.md", "price| DECIMAL| NO", "price| DECIMAL| YES", ("param-required-changed", BATCH, "price", False, True)),
    ("bilingual.md", '"msg"', '"hint": true, "msg"', ("field-added", BATCH, "hint", None, "bool")),
]
# fmt: on


@pytest.mark.parametrize(("name", "old", "new", "expected"), EDITS)
def test_an_edit_is_reported_alone(tmp_path, name, old, new, expected):
    product = "usdm" if name == "bilingual.md" else "spot"
    run = drift(edited(tmp_path, name, old, new), product=product)
    assert (run.code, run.brief) == (1, [expected])


def test_a_finding_has_the_agreed_shape_and_is_given_once(tmp_path):
    english = edited(tmp_path, "rest.md", "limit | INT | NO", "limit | INT | YES")
    chinese = edited(tmp_path, "rest-zh.md", "limit | INT | NO", "limit | INT | YES")
    assert drift(english, chinese).findings == [
        {
            "rule": "param-required-changed",
            "severity": "breaking",
            "product": "spot",
            "operation": "get_book",
            "transport": "rest",
            "wire": BOOK,
            "field": "limit",
            "old": False,
            "new": True,
        }
    ]


@pytest.mark.parametrize("format", ["table", "markdown"])
def test_people_are_told_where_to_look(tmp_path, format):
    page = edited(tmp_path, "rest.md", '"lastUpdateId"', '"\\u001b[2J|x": 1, "lastUpdateId"')
    run = drift(page, format=format)
    assert "rest.md:33" in run.out
    assert "\x1b" not in run.out + run.err


def test_lacking_operations_are_reported_only_with_complete():
    assert drift(PAGES / "rest.md").findings == []
    lacking = drift(PAGES / "rest.md", "--complete").brief
    assert lacking == [("operation-removed", w, None, None, None) for w in ("book", TICK, "filled")]
    assert drift(PAGES, "--complete").code == 0


def test_a_recorded_difference_silences_that_difference_alone(tmp_path):
    spec = shutil.copytree(SMALL_SPEC, tmp_path / "spec")
    (spec / "common" / "drift.yaml").write_text(
        "format: 1\ndifferences:\n  lighter:\n    reason: It was lowered.\n    cases:\n"
        '      - {rule: weight-changed, wire: "POST /{api}/v1/order", spec: 1, docs: 2}\n'
        "      - {rule: field-added, wire: GET /api/v1/fills, field: [a, b], docs: int}\n"
    )

    def after(*changes):
        return drift(edited(tmp_path, "rest.md", *changes), spec=spec)

    known = after("**Weight:** 1", "**Weight:** 2", '"id"', '"a": 1, "b": 2, "id"')
    assert (known.code, known.findings) == (0, [])
    assert "Explained by recorded differences: 3." in known.err
    assert after("**Weight:** 1", "**Weight:** 3").brief == [("weight-changed", ORDER, None, 1, 3)]
    assert after("**Weight:**\n1", "**Weight:**\n2").code == 1
    assert [f["field"] for f in after('"id"', '"a": "x", "c": 2, "id"').findings] == ["a", "c"]


def test_a_bilingual_page_pasted_as_text_counts_once(tmp_path):
    text = (PAGES / "bilingual.md").read_text("utf-8").replace("5 on IP", "9 on IP")
    text = re.sub(r"(?m)^#+ |\[\u200b\].*|`|^-.*", "", text).replace("|", "\t")
    (tmp_path / "pasted.txt").write_text(text, "utf-8")
    run = drift(tmp_path, product="usdm")
    assert run.brief == [("weight-changed", BATCH, None, 5, 9)]
    assert "Translations not counted again: 1. Not understood: 0." in run.err
