"""Error codes, enums, filters and deprecations, on pages in Binance's layouts."""
# ruff: noqa: E501

import re

import pytest

from drift.workbench import REAL_SPEC, drift, edited, run

FILTER = '### {0}\n\n```javascript\n{{"filterType": "{0}", {1}}}\n```\n'
PAGES = {
    "error": ("spot", "## 11xx\n### -1121 BAD_SYMBOL\n * No.\n### -1999 TOO_ODD\n", [("error-added", "errors", "-1999", None, "TOO_ODD")]),
    "pasted error": ("usdm", "-1999 TOO_ODD\nThat is odd.\n", [("error-added", "errors", "-1999", None, "TOO_ODD")]),
    "typeset error": ("spot", "### \u22121999 - TOO\\_ODD\n * No.\n", [("error-added", "errors", "-1999", None, "TOO_ODD")]),
    "enum in curly quotes": ("spot", "# ENUM Definitions\n## Order side (side)\n* BUY\n* SELL\n* \u201cSHORT\u201d\n", [("enum-value-added", "Side", None, None, "SHORT")]),
    "enum in a list": ("spot", "# ENUM Definitions\n## Order side (side)\n* `BUY`\n* `SELL`\n* `SHORT`\n", [("enum-value-added", "Side", None, None, "SHORT")]),
    "enum in a table": ("spot", "# ENUM Definitions\n## Time in force\n\nHow long it lasts.\n\nStatus | Description\n---|---\n`GTC` | a\n`IOC` | b\n`GTD` | c\n", [("enum-value-added", "TimeInForce", None, None, "GTD")]),
    "enum of one": ("spot", "# ENUM Definitions\n## AllocationType\n* `SOR`\n* `RFQ`\n* `OTC`\n", [("enum-value-added", "AllocationType", None, None, v) for v in ("RFQ", "OTC")]),
    "enum under bold": ("usdm", "## ENUM definitions\n**Position side (positionSide):**\n  * BOTH\n  * LONG - up\n  * FLAT - neither\n## Limits\n  * OTHER\n", [("enum-value-added", "PositionSide", None, None, "FLAT")]),
    "filter": ("spot", "# Filters\n" + FILTER.format("MAX_SPREAD", '"ratio": "0.1"'), [("variant-added", "Filter", "filterType", None, "MAX_SPREAD")]),
    "filter's field": ("usdm", FILTER.format("MIN_NOTIONAL", '"notional": "5", "cap": "9"'), [("field-added", "Filter", "cap", None, "decimal")]),
}  # fmt: skip


@pytest.mark.parametrize("case", PAGES)
def test_an_addition_is_reported_and_applied(tmp_path, case):
    product, text, expected = PAGES[case]
    (tmp_path / "page.md").write_text(text, "utf-8")
    assert run("init", "--overlay", tmp_path / "mine").code == 0
    found = drift(tmp_path / "page.md", "--apply", product=product, spec=tmp_path / "mine")
    assert (found.code, found.brief) == (0, expected), found.err
    assert f"Applied:\n  {expected[0][0]}" in found.err


@pytest.mark.parametrize(
    ("product", "page", "old", "new", "value"),
    [
        ("spot", "errors.md", "### -1000 UNKNOWN", "### -1999 TOO_ODD", "TOO_ODD"),
        ("spot", "enums.md", "`PENDING_NEW`|", "`PAUSED`|", "PAUSED"),
        ("spot", "filters.md", "MAX_NUM_ORDER_AMENDS", "MAX_NUM_QUOTES", "MAX_NUM_QUOTES"),
        ("coinm", "error-code.md", "### -1000 UNKNOWN", "### -1999 TOO_ODD", "TOO_ODD"),
        ("usdm", "common-definition.md", "* GTX", "* GTY", "GTY"),
    ],
)
def test_a_change_to_a_saved_page_is_found(reference, tmp_path, product, page, old, new, value):
    text = (reference / "binance-docs" / product / page).read_text("utf-8")
    (tmp_path / page).write_text(re.sub(re.escape(old), new, text), "utf-8")
    assert [one[4] for one in drift(tmp_path / page, product=product, spec=REAL_SPEC).brief] == [
        value
    ]


def test_another_products_error_codes_are_not_compared(reference):
    found = drift(reference / "binance-docs" / "spot" / "errors.md", product="usdm", spec=REAL_SPEC)
    assert (found.code, found.findings) == (2, [])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("### Fills (USER_DATA)", "### Fills - Deprecated (USER_DATA)"),
        ("### Fills (USER_DATA)", "## Old requests (Deprecated)\n### Fills (USER_DATA)"),
        ("### Fills (USER_DATA)", "### Fills (USER_DATA)\n**Note:** This endpoint has been deprecated.\n"),
    ],
)  # fmt: skip
def test_a_deprecation_is_found(tmp_path, old, new):
    found = drift(edited(tmp_path, "rest.md", old, new)).brief
    assert found[0] == ("operation-deprecated", "GET /api/v1/fills", None, False, True)
    assert len(found) == 1 or new.startswith("## ")


@pytest.mark.parametrize(
    "example", ['"tip": "1.5"', "“tip”: “1.5”", '"tip”: "1.5”', "‘tip’：‘1.5’"]
)
def test_curly_quotes_hide_no_field(tmp_path, example):
    table = f"\nField | When | Example\n---|---|---\n`tip` | At times | `{example}`\n"
    page = tmp_path / "page.md"
    page.write_text('### Filled\n```\n{"e": "filled", "b": "1"}\n```\n' + table, "utf-8")
    assert drift(page).brief == [("field-added", "filled", "tip", None, "decimal")]
