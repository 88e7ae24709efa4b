"""The pages of the manual that come from the spec. Run as a module to write them into a folder."""

from __future__ import annotations

import io
import sys
from contextlib import redirect_stdout
from pathlib import Path

from binancekit_generator.compare.layout import print_differences
from binancekit_generator.compare.overview import overview, print_overview
from binancekit_generator.compare.products import compare_products, porting_findings
from binancekit_generator.reference.page import in_page_order, reference_page
from binancekit_generator.resources import default_spec
from binancekit_generator.spec import load
from binancekit_generator.spec.model import Spec

_COLUMNS = 3  # a table of more cannot be read
_OPENING = """\
# How the products differ

Generated from the spec. [Comparing products](../maintainers/comparing-products.md#compare-products)
explains the signs, and how to compare other products.
"""


def pages(spec: Spec) -> dict[str, str]:
    texts = {
        f"{name}.md": reference_page(product, in_page_order(product)) + "\n"
        for name, product in spec.products.items()
    }
    names = list(spec.products)[:_COLUMNS]
    groups = compare_products([spec.product(name) for name in names])
    with redirect_stdout(io.StringIO()) as comparison:
        print(_OPENING)
        print_overview(names, overview(names, porting_findings(names, groups)), "markdown")
        print_differences(names, groups, "markdown")
    return texts | {"comparison.md": comparison.getvalue()}


if __name__ == "__main__":
    for name, text in pages(load(default_spec())).items():
        Path(sys.argv[1], name).write_bytes(text.encode())
