"""`binancekit export`"""

from __future__ import annotations

import argparse

from binancekit_generator.export.asyncapi import asyncapi
from binancekit_generator.export.openapi import openapi
from binancekit_generator.findings import print_json
from binancekit_generator.spec import load_cached

_STANDARDS = {"openapi": openapi, "asyncapi": asyncapi}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "standard",
        choices=_STANDARDS,
        help="OpenAPI 3.1 for REST; AsyncAPI 3 for the WebSocket API, streams and user events",
    )
    parser.add_argument("product", metavar="PRODUCT")


def run(arguments: argparse.Namespace) -> int:
    product = load_cached(arguments.spec, [arguments.product]).product(arguments.product)
    print_json(_STANDARDS[arguments.standard](product))
    return 0
