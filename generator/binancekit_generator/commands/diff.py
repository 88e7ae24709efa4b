"""`binancekit diff`"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable

from binancekit_generator.compare.layout import print_differences
from binancekit_generator.compare.overview import overview, print_overview
from binancekit_generator.compare.page import page
from binancekit_generator.compare.products import compare_products, porting_findings
from binancekit_generator.compare.revision import load_base
from binancekit_generator.compare.versions import compare_versions
from binancekit_generator.findings import FORMATS, print_findings, tally
from binancekit_generator.problems import BadInputError, suggest
from binancekit_generator.spec import load, load_cached, product_names
from binancekit_generator.spec.model import Product


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "products",
        nargs="*",
        metavar="PRODUCT",
        help="two or more, the one you port from first (default: all); with --base, a filter",
    )
    parser.add_argument(
        "--base", metavar="GIT_REV_OR_DIR", help="compare the spec with this earlier version"
    )
    parser.add_argument("--operation", metavar="NAME", help="only this operation, stream or event")
    parser.add_argument("--overview", action="store_true", help="only the first screen")
    parser.add_argument("--format", choices=(*FORMATS, "html"), default="table")
    parser.epilog = "With --base, a breaking change exits with 1."


def run(arguments: argparse.Namespace) -> int:
    if arguments.overview and (arguments.base is not None or arguments.format in ("json", "html")):
        raise BadInputError("--overview compares products, as a table or in Markdown.")
    return _across_products(arguments) if arguments.base is None else _across_versions(arguments)


def _across_products(arguments: argparse.Namespace) -> int:
    names = arguments.products or product_names(arguments.spec)
    if not 2 <= len(set(names)) == len(names):
        raise BadInputError(
            "diff takes two or more different products, as in 'binancekit diff usdm coinm', "
            "or --base with a git revision or a folder."
        )
    format = arguments.format
    spec = load_cached(arguments.spec, arguments.products or None)
    products = [spec.product(name) for name in names]
    _check_operation(arguments.operation, products)
    groups = compare_products(products, arguments.operation, whole=format == "html")
    findings = porting_findings(names, groups)
    if format == "json":
        print_findings(findings, "json")
    elif format == "html":
        print(page(products, groups, overview(names, findings)))
    else:
        print_overview(names, overview(names, findings), format)
        if not (arguments.overview and findings):
            print_differences(names, groups, format)
    return 0


def _across_versions(arguments: argparse.Namespace) -> int:
    if arguments.format == "html":
        raise BadInputError("The html format compares products. With --base, use another one.")
    new = load(arguments.spec)
    old = load_base(arguments.base, arguments.spec)
    for name in arguments.products:
        if name not in old.products:
            new.product(name)
    _check_operation(arguments.operation, [*old.products.values(), *new.products.values()])
    findings = [
        finding
        for finding in compare_versions(old, new)
        if (not arguments.products or finding.product in arguments.products)
        and arguments.operation in (None, finding.operation)
    ]
    print_findings(findings, arguments.format)
    print(tally(findings) if findings else "No changes.", file=sys.stderr)
    return int(any(finding.severity == "breaking" for finding in findings))


def _check_operation(name: str | None, products: Iterable[Product]) -> None:
    endpoints = [endpoint for product in products for endpoint in product.endpoints]
    known = {endpoint.name for endpoint in endpoints}
    if name is not None and name not in known:
        meant = next((endpoint.name for endpoint in endpoints if endpoint.wire == name), name)
        remedy = suggest(meant, known, "Find its Python name with 'binancekit list WORD'.")
        raise BadInputError(f"unknown operation {name!r}. {remedy}")
