"""The pages of docs/reference say what the spec says today."""

from pathlib import Path

import pytest

from api.catalog import PRODUCTS
from compare.tiny import run

ROOT = Path(__file__).resolve().parent.parent
PAGES = ROOT / "docs" / "reference"
COMPARED = ["spot", "usdm", "coinm"]


def check_is_current(name, *command, opening=""):
    """The page is what the command prints, from the first `opening` on."""
    code, printed, errors = run(*command, "--format", "markdown", "--spec", ROOT / "spec")
    assert code == 0, errors
    page = (PAGES / name).read_text(encoding="utf-8")
    if page[page.find(opening) :] != printed:
        pytest.fail(f"docs/reference/{name} is stale. Run `make generate`.", pytrace=False)


@pytest.mark.parametrize("product", PRODUCTS)
def test_the_reference_is_current(product):
    check_is_current(f"{product}.md", "list", product)


def test_the_comparison_is_current():
    check_is_current("comparison.md", "diff", *COMPARED, opening="A program")


def test_each_product_has_a_page_and_no_page_is_left_over():
    pages = {page.stem for page in PAGES.iterdir()}
    assert pages == {*PRODUCTS, "comparison"}
