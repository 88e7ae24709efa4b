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

# A table of more columns cannot be read, and these are the products that programs move between.
_COMPARED = ("spot", "usdm", "coinm")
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
    groups = compare_products([spec.product(name) for name in _COMPARED])
    with redirect_stdout(io.StringIO()) as comparison:
        print(_OPENING)
        print_overview(
            _COMPARED, overview(_COMPARED, porting_findings(_COMPARED, groups)), "markdown"
        )
        print_differences(_COMPARED, groups, "markdown")
    return texts | {"comparison.md": comparison.getvalue()}


if __name__ == "__main__":
    for name, text in pages(load(default_spec())).items():
        Path(sys.argv[1], name).write_bytes(text.encode())
