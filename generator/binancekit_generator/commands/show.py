"""`binancekit show`"""

from __future__ import annotations

import argparse
import shlex
import shutil
import textwrap
from collections.abc import Iterable, Sequence
from itertools import groupby
from json import dumps

from binancekit_generator.findings import printable
from binancekit_generator.reference.lookup import find_endpoints, types_within
from binancekit_generator.reference.wording import Wording
from binancekit_generator.spec import load_cached
from binancekit_generator.spec.model import Endpoint, Product

_WORDING = Wording(printable, printable, printable)
_MEMBERS = {"rest": "rest", "ws": "ws", "stream": "streams"}
_WIDEST_COLUMN = 28


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("product", metavar="PRODUCT")
    parser.add_argument("operation", metavar="OPERATION", help="an operation, stream or event")


def run(arguments: argparse.Namespace) -> int:
    product = load_cached(arguments.spec, [arguments.product]).product(arguments.product)
    found = find_endpoints(product, arguments.operation)
    for transports in (("rest", "ws"), ("stream",), ("event",)):
        own = sorted((one for one in found if one.transport in transports), key=lambda e: e.name)
        for _, bindings in groupby(own, lambda one: one.name):
            _show(product, list(bindings))
    return 0


def _show(product: Product, bindings: Sequence[Endpoint]) -> None:
    first = bindings[0]
    print(f"{first.name}: {printable(first.summary.en)}\n")
    _print_rows((line,) for line in _WORDING.facts(bindings))
    if keywords := _WORDING.keywords(bindings):
        print("\nKeywords")
        _print_rows(keywords)
    for name in types_within(product, (case.type for one in bindings for case in one.returns)):
        print(f"\n{name}")
        if union := product.unions.get(name):
            _print_rows([(f"One of {', '.join(union.members.values())}.",)])
        else:
            fields = map(_WORDING.field, product.models[name].fields)
            _print_rows((name, type_, meaning) for name, type_, _, meaning in fields)
    if first.transport in _MEMBERS:
        print("\nExample")
        for line in _examples(product, first):
            print(f"  {printable(line)}")
    print()


def _examples(product: Product, endpoint: Endpoint) -> Iterable[str]:
    keywords = product.keywords(endpoint, endpoint.example)
    given = ", ".join(f"{name}={value!r}" for name, value in keywords.items())
    yield f"client.{_MEMBERS[endpoint.transport]}.{endpoint.name}({given})"
    if endpoint.transport != "stream":
        words = [f"{k}={v if isinstance(v, str) else dumps(v)}" for k, v in keywords.items()]
        options = ["--env", "sandbox", *["--ws"] * (endpoint.transport == "ws")]
        yield shlex.join(["binancekit", "call", product.name, endpoint.name, *words, *options])


def _print_rows(rows: Iterable[Sequence[str]]) -> None:
    """In columns, of which the last wraps."""
    table = list(rows)
    widths = [min(_WIDEST_COLUMN, max(map(len, column))) for column in zip(*table, strict=True)]
    line_width = max(80, shutil.get_terminal_size((100, 0)).columns)
    for *cells, last in table:
        start = "  " + "".join(f"{c:<{width}}  " for c, width in zip(cells, widths, strict=False))
        indent = " " * (len(start) if cells else 4)
        lines = textwrap.wrap(last, line_width - len(indent), break_long_words=False)
        print((start + f"\n{indent}".join(lines)).rstrip())
