"""Every piece of JSON in the saved docs that stands for something the exchange sends."""

import re
from typing import NamedTuple

from api.catalog import PRODUCTS, SPEC
from binancekit_generator.drift.compare import Index
from binancekit_generator.drift.read import read_page
from binancekit_generator.drift.read.blocks import read_blocks
from binancekit_generator.spec.model import Endpoint

_TRANSLATION = re.compile(r"\n(?=---\n\n# )(?<!\d\n)")
_INDEXES = {name: Index(SPEC.product(name)) for name in PRODUCTS}


class Example(NamedTuple):
    """Those outside any operation's section, and errors, have no `endpoint`."""

    page: str
    product: str
    endpoint: Endpoint | None
    body: object


def read_examples(folder, only=None):
    """Of the product `only`, or else of the one that each page's path names."""
    for path in sorted([*folder.rglob("*.md"), *folder.rglob("*.txt")]):
        page = path.relative_to(folder).as_posix()
        product = only or re.search("|".join(PRODUCTS), page)[0]
        # Read as one page, a bilingual file would give only the examples of its English half.
        for half in _TRANSLATION.split(path.read_text(encoding="utf-8")):
            for endpoint, body in _examples(product, path, half):
                yield Example(page, product, endpoint, body)


def _examples(product, path, text):
    page, claimed = read_page(path, text), []
    for operation in page.operations + page.mentions:
        claimed += operation.examples
        for body in operation.examples:
            if getattr(body, "partial", False):  # a table of the fields that come only at times
                body = operation.examples[0] | body
            yield _INDEXES[product].find(operation), _without_placeholders(body)
    for block in read_blocks(text):
        body = block.value if block.kind == "json" else None
        parts = body if isinstance(body, dict) else {}
        inner = [parts[key] for key in ("result", "event", "data") if key in parts]
        if body and "method" not in parts and not any(one in claimed for one in [body, *inner]):
            yield None, body


def _without_placeholders(value):
    """In a list, braces around a comment stand for items that another page shows."""
    if isinstance(value, list):
        return [_without_placeholders(item) for item in value if item != {}]
    if isinstance(value, dict):
        return {key: _without_placeholders(item) for key, item in value.items()}
    return value
