"""Each later product against the saved copies of its pages and Postman collections."""

import pytest

from api.catalog import PRODUCTS, SPEC
from binancekit_generator.drift.compare import compare, recorded
from binancekit_generator.drift.ownership import sort_out
from binancekit_generator.drift.read import read_pages
from drift.workbench import REAL_SPEC, drift
from products.notes import later_pages


@pytest.mark.parametrize("name", PRODUCTS)
def test_each_finding_is_explained_and_each_explanation_needed(reference, name):
    product = SPEC.product(name)
    assert [one.name for one in (*product.endpoints, *product.models.values()) if one.review] == []
    if not (folder := later_pages(reference, name)):
        return  # the tests of `drift` hold the first products against their pages
    sources = [folder, folder.parent / "postman"]
    run = drift(*sources, "--complete", product=name, spec=REAL_SPEC)
    assert (run.code, run.brief) == (0, [])
    found = sort_out(SPEC, product, read_pages(sources)[0]).operations
    assert compare(product, found, complete=True).explained == recorded(product)


@pytest.mark.parametrize("name", PRODUCTS)
def test_everything_is_said_in_both_languages(name):
    product = SPEC.product(name)
    texts = {one.name: one.summary for one in product.endpoints}
    texts |= {f"{one.name}.{p.wire}": p.doc for one in product.endpoints for p in one.params}
    texts |= {one.name: one.doc for one in product.models.values()}
    texts |= {one.name: one.hint for one in product.errors.values() if one.hint}
    assert [key for key, text in texts.items() if not (text and text.en and text.zh)] == []
