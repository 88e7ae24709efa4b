"""The command's options, and its report."""

from __future__ import annotations

import argparse
import logging
import math
import platform
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

import binancekit
from binancekit import InvalidRequestError
from binancekit_cli.doctor.checks import Examination, Verdict
from binancekit_cli.exchange import add_exchange_arguments, load_spec, open_exchange
from binancekit_generator.findings import printable
from binancekit_generator.problems import BadInputError

_LEAST_TIMEOUT = 0.001


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("products", nargs="*", metavar="PRODUCT", help="default: all that the environment has")
    add_exchange_arguments(parser)
    add("--full", action="store_true", help="also hold every cheap read against the spec")
    add("--timeout", type=float, default=10, metavar="SECONDS", help="for each step; default: 10")


def run(arguments: argparse.Namespace) -> int:
    if not _LEAST_TIMEOUT <= arguments.timeout < math.inf:
        raise BadInputError(f"--timeout must be a number of seconds, {_LEAST_TIMEOUT} or more.")
    spec = load_spec(arguments, arguments.products or None)
    products = [spec.product(name) for name in arguments.products or spec.products]
    failures = 0
    with open_exchange(arguments, spec) as exchange, _no_log() if arguments.full else nullcontext():
        for product in products:
            if arguments.products and not exchange.has(product):
                raise BadInputError(f"{product.name} has no environment {exchange.env!r}.")
        print(
            f"binancekit {binancekit.__version__}, Python {platform.python_version()}, "
            f"{platform.system()}, env {exchange.env}"
        )
        for product in filter(exchange.has, products):
            examination = Examination(exchange, product, arguments.timeout, arguments.full)
            for verdict in _checked(examination.run()):
                failures += verdict.state in ("FAILED", "DIFFERS")
                _print(product.name, verdict)
    print(f"Findings: {failures}." if failures else "Nothing is wrong.", file=sys.stderr)
    return int(failures > 0)


@contextmanager
def _no_log() -> Iterator[None]:
    """A warning may quote a reply. With no handler, it would be printed among the findings."""
    log, handler = logging.getLogger("binancekit"), logging.NullHandler()
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)


def _checked(verdicts: Iterator[Verdict]) -> Iterator[Verdict]:
    try:
        yield from verdicts
    except InvalidRequestError as error:
        raise BadInputError(str(error)) from None


def _print(product: str, verdict: Verdict) -> None:
    state, topic, detail = verdict
    print(printable(f"{state:<8}{product:<10}{topic:<12} {detail}"), flush=True)
