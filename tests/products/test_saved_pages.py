"""Each later product against the saved copies of its pages and Postman collections."""

import pytest

from api.catalog import PRODUCTS, SPEC
from binancekit_generator.drift.compare import compare, recorded
from drift.workbench import REAL_SPEC, drift
from products.notes import later_pages


@pytest.mark.parametrize("name", PRODUCTS)
def test_each_finding_is_explained_and_each_explanation_needed(reference, name, monkeypatch):
    product = SPEC.product(name)
    assert [one.name for one in (*product.endpoints, *product.models.values()) if one.review] == []
    if not (folder := later_pages(reference, name)):
        return  # the tests of `drift` hold the first products against their pages
    comparisons = []

    def watched(*arguments, **options):
        comparisons.append(compare(*arguments, **options))
        return comparisons[-1]

    # The command prints only how many differences it used, and reading the pages again is slow.
    monkeypatch.setattr("binancekit_generator.commands.drift.compare", watched)
    run = drift(folder, folder.parent / "postman", "--complete", product=name, spec=REAL_SPEC)
    assert (run.code, run.brief) == (0, [])
    assert [one.explained for one in comparisons] == [recorded(product)]


@pytest.mark.parametrize("name", PRODUCTS)
def test_everything_is_said_in_both_languages(name):
    product = SPEC.product(name)
    texts = {one.name: one.summary for one in product.endpoints}
    texts |= {f"{one.name}.{p.wire}": p.doc for one in product.endpoints for p in one.params}
    texts |= {one.name: one.doc for one in product.models.values()}
    texts |= {one.name: one.hint for one in product.errors.values() if one.hint}
    assert [key for key, text in texts.items() if not (text and text.en and text.zh)] == []
