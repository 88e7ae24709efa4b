"""`binancekit drift`"""

from __future__ import annotations

import argparse
import re
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from pathlib import Path

from binancekit_generator import findings
from binancekit_generator.drift.apply import apply, check_editable
from binancekit_generator.drift.compare import Comparison, compare
from binancekit_generator.drift.compare.drift import Drift
from binancekit_generator.drift.documented import Page
from binancekit_generator.drift.fetch import fetch_pages
from binancekit_generator.drift.ownership import Sorted, docs_of, sort_out
from binancekit_generator.drift.read import read_pages
from binancekit_generator.problems import BadInputError
from binancekit_generator.resources import installed_spec
from binancekit_generator.spec import load, load_cached
from binancekit_generator.spec.model import Product

_COLUMNS = ("severity", "rule", "operation", "wire", "field", "old", "new")
_SCHEMA_FOLDER = re.compile(r"https://[\w./-]+/api/(?:rest-api|ws-api|ws-streams)")
_HEADER = (*_COLUMNS[:-2], "spec", "docs", "where")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("product", metavar="PRODUCT", help="a product of the spec, such as spot")
    parser.add_argument(
        "paths",
        metavar="PATH",
        type=Path,
        nargs="*",
        help="OpenAPI files, Markdown pages, pasted text or Postman collections, or folders",
    )
    parser.add_argument(
        "--fetch", action="store_true", help="download Binance's current OpenAPI files"
    )
    parser.add_argument(
        "--complete", action="store_true", help="also report the operations that the input lacks"
    )
    parser.add_argument("--apply", action="store_true", help="make the edits in the spec's YAML")
    parser.add_argument("--format", choices=findings.FORMATS, default="table")
    parser.epilog = "Exits with 1 if there are findings, or with --apply if some are left."


def run(arguments: argparse.Namespace) -> int:
    if not (arguments.paths or arguments.fetch):
        raise BadInputError("Give the pages to read, or --fetch to download Binance's files.")
    if arguments.apply:
        check_editable(arguments.spec)
    # Findings name files as the user did, and the kept spec names them by their full paths.
    spec = (load_cached if arguments.spec == installed_spec() else load)(arguments.spec)
    product = spec.product(arguments.product)
    pages, passed_over = read_pages(arguments.paths)
    if arguments.fetch:
        if not (addresses := docs_of(product).schemas):
            raise BadInputError(f"{product.name} has no `protocol.docs.schemas` to fetch.")
        pages += fetch_pages(addresses)
    found = sort_out(spec, product, pages)
    comparison = compare(product, found.operations, complete=arguments.complete)
    drifts = comparison.distinct()

    _print_drifts(product.name, drifts, arguments.format)
    sys.stdout.flush()
    _tell("Not read, by their suffix", passed_over)
    _tell("Without operations", found.empty)
    _tell("Of another product", found.foreign)
    unplaced = (f"{one.location}: {one.title} {one.values[0]}..." for one in comparison.unplaced)
    _tell("Not compared, for want of an enum or union in the spec", unplaced)
    _tell("Not understood", found.unread)
    print(_summary(len(pages), found, comparison, product.name), file=sys.stderr)
    _refuse_blind_run(product, pages, comparison)
    if not (arguments.apply and drifts):
        return 1 if drifts else 0

    outcome = apply(spec, product, found.operations, complete=arguments.complete)
    _tell("Applied", outcome.applied)
    _tell("Not applied", outcome.left)
    _tell("Drafted without `settle`", outcome.unsettled)
    _tell("Drafted without `paging`", outcome.unpaged)
    _tell("Edited", outcome.files)
    if outcome.files:
        print("Review the edits, then run `binancekit generate`.", file=sys.stderr)
    if outcome.has_invalid_edit:
        raise BadInputError("An edit was left out, since with it the spec would fail `check`.")
    return 1 if outcome.left else 0


def _refuse_blind_run(product: Product, pages: Sequence[Page], comparison: Comparison) -> None:
    """Exit 0 must mean that the docs agree, and never that they went unread."""
    addresses: Sequence[str] = docs_of(product).schemas
    if drawn := [page for page in pages if page.is_of_new_site]:
        cause = f"{drawn[0].path} is a page of Binance's new site, which has no tables to read."
        if folder := _SCHEMA_FOLDER.match(drawn[0].source_url):
            addresses = [f"{folder[0]}/1.0.0/schema.yaml"]
    elif broken := [page for page in pages if page.is_broken]:
        cause = f"{broken[0].path} could not be read."
    elif not (comparison.pairs or comparison.definitions):
        cause = f"Nothing was compared: no operation of {product.name} could be read."
    elif blank := [page for page in pages if page.is_schema and not page.operations]:
        cause = f"Nothing of {blank[0].path} was compared: none of its operations could be read."
    else:
        return
    if addresses:
        cause += f" Run `binancekit drift {product.name} --fetch`, or save and give:"
    raise BadInputError("\n  ".join(map(findings.printable, (cause, *addresses))))


def _print_drifts(product: str, drifts: Sequence[Drift], format: str) -> None:
    """JSON has the shape of every finding. The layouts for people also say where to look."""
    reported = [drift.finding(product) for drift in drifts]
    if format == "json" or not drifts:
        findings.print_findings(reported, format)
        return
    rows: list[findings.Row] = []
    for drift, finding in zip(drifts, reported, strict=True):
        cells = [findings.show(asdict(finding)[column]) for column in _COLUMNS[1:]]
        severity = findings.Styled(finding.severity, finding.severity)
        rows.append([severity, *cells, str(drift.location)])
    (findings.print_markdown if format == "markdown" else findings.print_table)(_HEADER, rows)


def _tell(heading: str, items: Iterable[object]) -> None:
    if lines := [f"  {findings.printable(str(item))}" for item in items]:
        print(f"{heading}:", *lines, sep="\n", file=sys.stderr)


def _summary(pages: int, found: Sorted, comparison: Comparison, product: str) -> str:
    operations = {(pair.either.transport, pair.either.wire) for pair in comparison.pairs}
    counts = Counter(transport for transport, _ in operations)
    kinds = ", ".join(f"{counts[name]} {name}" for name in ("rest", "ws", "stream", "event"))
    reported = [drift.finding(product) for drift in comparison.distinct()]
    return (
        f"Pages read: {pages}. Operations found: {len(operations)} ({kinds}). "
        f"Translations not counted again: {found.repeats}. Not understood: {len(found.unread)}.\n"
        f"Error codes, enums and filters compared: {len(comparison.definitions)}.\n"
        f"Findings: {findings.tally(reported)}. "
        f"Explained by recorded differences: {len(comparison.explained)}."
    )
