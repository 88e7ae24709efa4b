"""`binancekit list`"""

from __future__ import annotations

import argparse
import sys
from itertools import groupby

from binancekit_generator.findings import FORMATS, print_json, print_table
from binancekit_generator.reference.page import in_page_order, reference_page
from binancekit_generator.spec import load_cached, product_names
from binancekit_generator.spec.known_as import plain
from binancekit_generator.spec.model import Endpoint, Product

_COLUMNS = ("product", "transport", "name", "wire", "security", "weight", "summary")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("product", nargs="?", metavar="PRODUCT", help="default: all of them")
    parser.add_argument(
        "words",
        nargs="*",
        metavar="WORD",
        help="part of a name or of a summary in English or Chinese, or another library's name",
    )
    parser.add_argument(
        "--format",
        choices=FORMATS,
        default="table",
        help="markdown: a reference page for each product",
    )


def run(arguments: argparse.Namespace) -> int:
    name, word = arguments.product, " ".join(arguments.words)
    if not word and name not in product_names(arguments.spec):
        name, word = None, name or ""
    spec = load_cached(arguments.spec, None if name is None else [name])
    found = [
        endpoint
        for product in spec.products.values()
        for endpoint in in_page_order(product)
        if _mentions(endpoint, word) or _is_known_as(product, endpoint, word)
    ]
    if arguments.format == "json":
        print_json([_record(spec.product(endpoint.product), endpoint) for endpoint in found])
    elif found and arguments.format == "markdown":
        by_product = groupby(found, lambda endpoint: endpoint.product)
        print("\n\n".join(reference_page(spec.product(key), [*own]) for key, own in by_product))
    elif found:
        print_table(_COLUMNS, map(_row, found))
    if word and not found:
        print(f"Nothing in {name or ', '.join(spec.products)} matches {word!r}.", file=sys.stderr)
    return 0


def _mentions(endpoint: Endpoint, word: str) -> bool:
    spellings = (endpoint.name.replace("_", between) for between in ("_", " ", ""))
    texts = (*spellings, endpoint.iterator, endpoint.wire, endpoint.summary.en, endpoint.summary.zh)
    if endpoint.transport == "stream" and word.find("@") > 0 and not word.startswith("!"):
        word = word[word.index("@") :]  # the spec has a placeholder where the user has a symbol
    return any(word.casefold() in text.casefold() for text in texts if text)


def _is_known_as(product: Product, endpoint: Endpoint, word: str) -> bool:
    known_as = product.protocol.known_as.methods
    others = (*known_as.get(endpoint.name, ()), *known_as.get(endpoint.iterator or "", ()))
    return plain(word) in map(plain, others)


def _record(product: Product, endpoint: Endpoint) -> dict[str, object]:
    return {
        "product": product.name,
        "transport": endpoint.transport,
        "wire": endpoint.wire,
        "name": endpoint.name,
        "security": endpoint.security,
        "signed": endpoint.auth == "signed",
        "weight": endpoint.fixed_weight,
        "deprecated": endpoint.deprecated is not None,
        "example": product.keywords(endpoint, endpoint.example),
        "params": [
            {"wire": param.wire, "name": param.name, "required": param.required}
            for param in endpoint.params
        ],
    }


def _row(endpoint: Endpoint) -> tuple[str, ...]:
    security = weight = "-"
    if endpoint.weight:
        security = endpoint.security
        weight = "varies" if endpoint.fixed_weight is None else str(endpoint.fixed_weight)
    summary = ("Deprecated. " if endpoint.deprecated else "") + endpoint.summary.en
    names = (endpoint.product, endpoint.transport, endpoint.name, endpoint.wire)
    return (*names, security, weight, summary)
