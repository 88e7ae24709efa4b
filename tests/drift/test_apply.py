import difflib
import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binancekit_generator.spec import load
from drift.workbench import PAGES, SMALL_SPEC, drift, edited

NEW_PAGE = """
### Query rebates (USER_DATA)
```
GET /api/v1/rebates/daily
```
Lists the rebates of each day. There may be none.

**Weight:** 7

**Parameters:**

Name | Type | Mandatory | Description
--- | --- | --- | ---
asset | STRING | YES | What was paid.
startTime | LONG | NO |
recvWindow | LONG | NO |
timestamp | LONG | YES |

**Response:**
```javascript
[
  {
    "t": 1767225600000, // Paid at
    "T": 1767225600001,
    "from": null,
    "tier": {"rate": "0.1", "steps": [[1, "2"]]},
  },
  {"t": 1767225600000, "T": 1767225600001, "from": "AB", "tier": {"rate": "", "steps": []}, "x-1": 1.5}
]
```
"""  # noqa: E501


@pytest.fixture
def spec(tmp_path):
    return shutil.copytree(SMALL_SPEC, tmp_path / "spec")


def changes(spec):
    """The lines that `git diff` would mark."""
    assert sorted(p.name for p in spec.rglob("*")) == sorted(p.name for p in SMALL_SPEC.rglob("*"))
    return [
        line
        for file in sorted(SMALL_SPEC.rglob("*.yaml"))
        for line in difflib.ndiff(
            file.read_text("utf-8").splitlines(),
            (spec / file.relative_to(SMALL_SPEC)).read_text("utf-8").splitlines(),
        )
        if line[0] in "+-"
    ]


def apply(spec, *pages):
    run = drift(*pages, "--apply", spec=spec)
    assert run.code == 0, run.err
    assert drift(*pages, spec=spec).findings == []
    assert load(spec).products["usdm"] == load(SMALL_SPEC).products["usdm"]
    return load(spec).products["spot"]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "6 with",
            "9 with",
            [
                "-       - {when: {symbol: given}, cost: 6}  # one market",
                "+       - {when: {symbol: given}, cost: 9}  # one market",
            ],
        ),
        ("**Weight:**\n1", "**Weight:**\n3", ["-     weight: 1", "+     weight: 3"]),
        (
            "Fills (USER_DATA)",
            "Fills (TRADE)",
            ["-     security: USER_DATA", "+     security: TRADE"],
        ),
        (
            "symbol | STRING | NO |",
            "symbol | STRING | NO |\nendTime | LONG | NO | The end: inclusive. More.",
            ['+       endTime: {type: time?, doc: "The end: inclusive."}'],
        ),
        (
            "explain | BOOLEAN | NO",
            "explain | BOOLEAN | YES |\nmode | ENUM | NO",
            ["-     params: {explain: bool?}", "+     params: {explain: bool, mode: string?}"],
        ),
        ('"id": 1,', '"id": 1,\n"f": "0.1", // Fee paid', ["+       f: decimal? as fee_paid"]),
        (
            '"id": 1,',
            '"id": "a1",',
            ["-       id: int  # rises by one", "+       id: string  # rises by one"],
        ),
        (
            "| 25",
            "| 30",
            [
                "+   get_book:",
                '+     rest: {route: "GET /{api}/v1/book", weight: '
                "[{when: {limit: <=100}, cost: 5}, 30]}",
            ],
        ),
    ],
)
def test_the_diff_shows_only_the_change(tmp_path, spec, old, new, expected):
    apply(spec, edited(tmp_path, "rest.md", old, new))
    assert changes(spec) == expected


def test_a_shared_fact_changes_for_one_transport(tmp_path, spec):
    spot = apply(spec, edited(tmp_path, "rest.md", "| 25", "| 30", "INT | NO", "INT | YES"))
    rest, ws = spot.find("rest", "get_book"), spot.find("ws", "get_book")
    assert (rest.weight_for({"limit": 500}), ws.weight_for({"limit": 500})) == (30, 25)
    assert (rest.param("limit").required, ws.param("limit").required) == (True, False)
    assert rest.param("limit").max == 500


def test_both_transports_change_in_one_place(tmp_path, spec):
    pages = [edited(tmp_path, name, "| 25", "| 30") for name in ("rest.md", "sockets.md")]
    apply(spec, *pages)
    assert changes(spec) == ["+   get_book:", "+     weight: [{when: {limit: <=100}, cost: 5}, 30]"]


def test_what_extends_an_entry_follows_only_if_its_page_says_so(tmp_path, spec):
    row = (
        "| `side`",
        "| `tag` | LONG | No |\n| `side`",
        '"orderId": 28,',
        '"orderId": 28, "fee": 1,',
    )
    page = edited(tmp_path, "rest.md", *row)
    alone = tmp_path / "alone.md"
    alone.write_text(page.read_text("utf-8").partition("### Try")[0], "utf-8")
    spot = apply(spec, alone)
    assert spot.operation("place_order").param("tag")
    assert not spot.operation("test_order").param("tag")
    assert "fee" in [field.wire for field in spot.models["Order"].fields]
    assert "fee" not in [field.wire for field in spot.models["Checked"].fields]
    assert apply(spec, page).operation("test_order").param("tag").type.kind == "int"


@pytest.mark.parametrize(
    ("old", "new", "required"),
    [("LONG | NO | Rows", "LONG | YES | Rows", "get_fills"), ("<td>NO", "<td>YES", "get_prices")],
)
def test_a_value_shared_by_a_yaml_anchor_changes_in_one_place(tmp_path, spec, old, new, required):
    spot = apply(spec, edited(tmp_path, "rest.md", old, new))
    for name in ("get_fills", "get_prices"):
        limit = spot.operation(name).param("limit")
        assert (limit.required, limit.max) == (name == required, 1000)
    assert "# shared with get_prices" in (spec / "spot" / "spot.yaml").read_text()


def test_a_new_endpoint_is_drafted_whole(tmp_path, spec):
    (tmp_path / "new.md").write_text(NEW_PAGE)
    apply(spec, tmp_path / "new.md")
    assert [line[2:] for line in changes(spec)] == [
        "  get_rebates_daily:",
        "    summary: Lists the rebates of each day.",
        "    security: USER_DATA",
        "    rest: GET /api/v1/rebates/daily",
        "    weight: 7",
        "    params: {asset: {type: string, doc: What was paid.}, startTime: time?}",
        "    returns: list<RebatesDaily>",
        "    review: true",
        "  RebatesDailyTierStep:",
        "    review: true",
        "    array: true",
        "    fields: {item0: int, item1: decimal}",
        "  RebatesDailyTier:",
        "    review: true",
        "    fields: {rate: decimal | null, steps: list<RebatesDailyTierStep>}",
        "  RebatesDaily:",
        "    review: true",
        "    fields: {t: time as paid_at, T: time, from: string | null, tier: RebatesDailyTier, x-1: number?}",  # noqa: E501
    ]


def test_new_methods_streams_and_events_are_drafted(tmp_path, spec):
    renames = ('2, "method": "book"', '2, "method": "book.full"', '"filled"', '"ORDER_GONE"')
    page = edited(
        tmp_path, "sockets.md", *renames, "@tick OR \\<symbol\\>@tick", "@top OR <symbol>@top"
    )
    drafts = [one for one in apply(spec, page).endpoints if one.review]
    assert [(one.transport, one.name, one.wire) for one in drafts] == [
        ("ws", "book_full", "book.full"),
        ("stream", "top", "<symbol>@top@<updateSpeed>"),
        ("event", "order_gone", "ORDER_GONE"),
    ]
    assert drafts[0].effect == "write"


@settings(max_examples=40)
@given(st.text("'\"#:,{}[]&!?%@-~ a\x85é中😀", min_size=1, max_size=12))
def test_text_from_the_docs_stays_text(tmp_path_factory, text):
    folder = tmp_path_factory.mktemp("text")
    spec = shutil.copytree(SMALL_SPEC, folder / "spec")
    (folder / "new.md").write_text(NEW_PAGE.replace("What was paid.", text + "z"), "utf-8")
    doc = apply(spec, folder / "new.md").operation("get_rebates_daily").param("asset").doc
    assert doc.en == " ".join(f"{text}z".split())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "gb18030"])
def test_encoding_line_ends_and_mode_are_kept(tmp_path, spec, encoding):
    file = spec / "spot" / "spot.yaml"
    text = ("# 现货的接口\n" + file.read_text()).replace("\n", "\r\n")
    file.write_bytes(text.encode(encoding))
    file.chmod(0o640)
    apply(spec, edited(tmp_path, "rest.md", '"id": 1,', '"id": 1, "fee": "1",'))
    expected = text.replace("rule: Rule\r\n", "rule: Rule\r\n      fee: decimal?\r\n")
    assert file.read_bytes() == expected.encode(encoding)
    assert file.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    ("name", "old", "new", "reason"),
    [
        ("rest.md", "explain | BOOLEAN | NO |\n", "", "nothing is ever removed"),
        ("rest.md", '"qty": "2.0",', "", "nothing is ever removed"),
        ("rest.md", "### Book", "### Book (MARKET_DATA)", "both transports share"),
        ("rest.md", '"lastUpdateId": 7', '"lastUpdateId": "x"', "Book also serves book"),
        ("collection.json", "/order?", "/other?", "a draft needs a page with the weight and an"),
    ],
)
def test_what_is_not_applied_is_said(tmp_path, spec, name, old, new, reason):
    run = drift(edited(tmp_path, name, old, new), "--apply", spec=spec)
    assert (run.code, changes(spec)) == (1, [])
    assert reason in run.err.partition("Not applied:")[2]


def test_a_translation_that_lags_does_not_undo_an_edit(tmp_path, spec):
    pages = (edited(tmp_path, "rest.md", "**80**", "**90**"), PAGES / "rest-zh.md")
    for _ in range(2):
        run = drift(*pages, "--apply", spec=spec)
        assert changes(spec) == ["-       - 80", "+       - 90"]
        assert run.code == 1
        assert "says otherwise" in run.err


def test_an_edit_that_would_fail_check_is_named_and_the_rest_are_made(tmp_path, spec):
    clash = ("symbol | STRING | NO |", "symbol | STRING | NO |\ncredentials | STRING | NO |")
    run = drift(edited(tmp_path, "rest.md", "6 with", "9 with", *clash), "--apply", spec=spec)
    assert run.code == 2
    assert [line.split("cost: ")[1][0] for line in changes(spec)] == ["6", "9"]
    assert "credentials: it would fail `check`: name clash" in run.err.partition("Not applied:")[2]


def test_the_installed_spec_is_not_edited(tmp_path):
    spec = shutil.copytree(SMALL_SPEC, tmp_path / "binancekit_data" / "spec")
    run = drift(edited(tmp_path, "rest.md", "6 with", "9 with"), "--apply", spec=spec)
    assert (run.code, changes(spec)) == (2, [])
    assert "binancekit init --overlay" in run.err


def test_a_draft_keeps_a_weight_that_counts_symbols(tmp_path, spec):
    spot = apply(spec, edited(tmp_path, "rest.md", "/v1/prices", "/v2/prices"))
    draft = spot.operation("get_prices_v2")
    assert [draft.weight_for({"symbols": ["AB"] * count}) for count in (3, 99)] == [12, 200]
