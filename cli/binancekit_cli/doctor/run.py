"""The command's options, and its report."""

from __future__ import annotations

import argparse
import platform
import re
import sys
from collections.abc import Iterator

import binancekit
from binancekit import InvalidRequestError
from binancekit_cli.doctor.checks import Examination, Verdict
from binancekit_cli.exchange import add_exchange_arguments, load_spec, open_exchange
from binancekit_generator.findings import printable
from binancekit_generator.problems import BadInputError

_IP_ADDRESS = re.compile(r"\b\d{1,3}(\.\d{1,3}){3}\b|\b[0-9a-f]{1,4}(:[0-9a-f]{0,4}){3,7}\b")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("products", nargs="*", metavar="PRODUCT", help="default: all that the environment has")
    add_exchange_arguments(parser)
    add("--full", action="store_true", help="also hold every cheap read against the spec")
    add("--timeout", type=float, default=10, metavar="SECONDS", help="for each step; default: 10")


def run(arguments: argparse.Namespace) -> int:
    spec = load_spec(arguments, arguments.products or None)
    products = [spec.product(name) for name in arguments.products or spec.products]
    failures = 0
    with open_exchange(arguments, spec) as exchange:
        for product in products:
            if arguments.products and not exchange.has(product):
                raise BadInputError(f"{product.name} has no environment {exchange.env!r}.")
        print(
            f"binancekit {binancekit.__version__}, Python {platform.python_version()}, "
            f"{platform.system()}, env {exchange.env}"
        )
        for product in filter(exchange.has, products):
            examination = Examination(exchange, product, arguments.timeout)
            for verdict in _checked(examination.run(arguments.full)):
                failures += verdict.state in ("FAILED", "DIFFERS")
                _print(product.name, verdict, hides_addresses=arguments.full)
    print(f"Findings: {failures}." if failures else "Nothing is wrong.", file=sys.stderr)
    return int(failures > 0)


def _checked(verdicts: Iterator[Verdict]) -> Iterator[Verdict]:
    try:
        yield from verdicts
    except InvalidRequestError as error:
        raise BadInputError(str(error)) from None


def _print(product: str, verdict: Verdict, hides_addresses: bool) -> None:
    detail = _IP_ADDRESS.sub("<address>", verdict.detail) if hides_addresses else verdict.detail
    print(printable(f"{verdict.state:<8}{product:<10}{verdict.topic:<12} {detail}"), flush=True)
