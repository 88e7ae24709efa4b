"""`binancekit drift`"""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from pathlib import Path

from binancekit_generator import findings
from binancekit_generator.drift.apply import apply, check_editable
from binancekit_generator.drift.compare import Comparison, compare
from binancekit_generator.drift.compare.drift import Drift
from binancekit_generator.drift.ownership import Sorted, sort_out
from binancekit_generator.drift.read import read_pages
from binancekit_generator.problems import BadInputError
from binancekit_generator.spec import load

_COLUMNS = ("severity", "rule", "operation", "wire", "field", "old", "new")
_HEADER = (*_COLUMNS[:-2], "spec", "docs", "where")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("product", metavar="PRODUCT", help="a product of the spec, such as spot")
    parser.add_argument(
        "paths",
        metavar="PATH",
        type=Path,
        nargs="+",
        help="Markdown pages, pasted text or Postman collections, or folders of them",
    )
    parser.add_argument(
        "--complete", action="store_true", help="also report the operations that the input lacks"
    )
    parser.add_argument("--apply", action="store_true", help="make the edits in the spec's YAML")
    parser.add_argument("--format", choices=findings.FORMATS, default="table")
    parser.epilog = "Exits with 1 if there are findings, or with --apply if some are left."


def run(arguments: argparse.Namespace) -> int:
    if arguments.apply:
        check_editable(arguments.spec)
    spec = load(arguments.spec)
    product = spec.product(arguments.product)
    pages, passed_over = read_pages(arguments.paths)
    found = sort_out(spec, product, pages)
    comparison = compare(product, found.operations, complete=arguments.complete)
    drifts = comparison.distinct()

    _print_drifts(product.name, drifts, arguments.format)
    sys.stdout.flush()
    _tell("Not read, by their suffix", passed_over)
    _tell("Without operations", found.empty)
    _tell("Of another product", found.foreign)
    _tell("Not understood", found.unread)
    print(_summary(len(pages), found, comparison, product.name), file=sys.stderr)
    if not found.operations and (found.foreign or found.unread):
        raise BadInputError(f"Nothing was compared: no operation of {product.name} could be read.")
    if not (arguments.apply and drifts):
        return 1 if drifts else 0

    outcome = apply(spec, product, found.operations, complete=arguments.complete)
    _tell("Applied", outcome.applied)
    _tell("Not applied", outcome.left)
    _tell("Drafted without `settle`", outcome.unsettled)
    _tell("Edited", outcome.files)
    if outcome.files:
        print("Review the edits, then run `binancekit generate`.", file=sys.stderr)
    return 1 if outcome.left else 0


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
        f"Findings: {findings.tally(reported)}. "
        f"Explained by recorded differences: {len(comparison.explained)}."
    )
