"""`binancekit call`"""

from __future__ import annotations

import argparse
import sys
from contextlib import redirect_stdout
from typing import Any

from binancekit import BinanceError, InvalidRequestError, OutcomeUnknownError, PartialSuccessError
from binancekit_cli.exchange import add_exchange_arguments, load_spec, not_generated, open_exchange
from binancekit_cli.keywords import read_keywords
from binancekit_cli.output import FORMATS, print_result
from binancekit_generator.findings import printable
from binancekit_generator.problems import BadInputError
from binancekit_generator.reference.lookup import find_endpoints
from binancekit_generator.spec.hosts import members_of
from binancekit_generator.spec.model import Endpoint, Product
from binancekit_generator.spec.paging import as_iterator
from binancekit_runtime.ground.redaction import HIDDEN


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("product", metavar="PRODUCT")
    add("operation", metavar="OPERATION", help="a method's name; an iter_* one gets every page")
    add(
        "keywords",
        nargs="*",
        metavar="NAME=VALUE",
        help="a bare symbol may lead; a list is a,b or JSON",
    )
    add_exchange_arguments(parser)
    add("--ws", action="store_true", help="use the WebSocket API")
    add("--yes", action="store_true", help="do not ask before changing a live account")
    add("--format", choices=FORMATS, default="table")
    add("--show-secrets", action="store_true", help="print listen keys, addresses and the like")
    parser.epilog = (
        "Keys come from BINANCE_API_KEY, with BINANCE_API_SECRET or BINANCE_PRIVATE_KEY."
    )


def run(arguments: argparse.Namespace) -> int:
    spec = load_spec(arguments, [arguments.product])
    product = spec.product(arguments.product)
    endpoint = _endpoint(product, arguments.operation, arguments.ws)
    name = endpoint.name
    if endpoint.iterator and arguments.operation == endpoint.iterator:
        name, endpoint = endpoint.iterator, as_iterator(endpoint)
    keywords = read_keywords(product, endpoint, arguments.keywords)
    rows: list[object] = []

    def show(result: object) -> None:
        try:
            print_result(result, arguments.format, arguments.show_secrets)
            sys.stdout.flush()
        except OSError as error:
            if endpoint.effect == "read":
                raise
            # To fail here would say that nothing was sent, and invite a second order.
            print(f"{name} was sent. Its result could not be written: {error}", file=sys.stderr)
            with redirect_stdout(sys.stderr):
                print_result(result, arguments.format, arguments.show_secrets)

    try:
        with open_exchange(arguments, spec) as exchange:
            credentials = exchange.credentials() if endpoint.needs_key else None
            with exchange.client(product, credentials) as client:
                if not (method := getattr(getattr(client, endpoint.transport), name, None)):
                    raise not_generated(exchange.package, name)
                must_ask = (
                    endpoint.effect != "read" and exchange.env == "live" and not arguments.yes
                )
                if must_ask and not _is_confirmed(endpoint, keywords):
                    return _fail("Nothing was sent. Answer yes, or give --yes.")
                result = method(**keywords)
                if name == endpoint.iterator:
                    for row in result:
                        rows.append(row)  # one by one, so that an error loses none
                    result = rows
    except InvalidRequestError as error:
        raise BadInputError(str(error)) from None
    except BinanceError as error:
        if isinstance(error, PartialSuccessError):
            show(error.result)
        elif known := (error.results if isinstance(error, OutcomeUnknownError) else rows):
            show(known)
        return _fail(f"{type(error).__name__}: {error}")
    show(result)
    refused = [item for item in result if _is_refusal(item)] if type(result) is list else []
    return _fail(f"{len(refused)} of {len(result)} items were refused.") if refused else 0


def _endpoint(product: Product, name: str, over_socket: bool) -> Endpoint:
    found = {one.transport: one for one in find_endpoints(product, name)}
    if "ws" not in members_of(product) and (over_socket or "ws" in found):
        raise BadInputError(f"{product.name} has no WebSocket API to call.")
    if endpoint := found.get("ws" if over_socket else "rest"):
        if over_socket and name.startswith("iter_"):
            raise BadInputError(f"{name} is on REST alone: leave out --ws.")
        return endpoint
    if "rest" in found or "ws" in found:
        raise BadInputError(f"{name} needs {'no ' * over_socket}--ws.")
    raise BadInputError(f"{name} is a stream or an event, which only a program can follow.")


def _is_confirmed(endpoint: Endpoint, keywords: dict[str, Any]) -> bool:
    shown = keywords | {
        one.name: HIDDEN
        for one in endpoint.params
        if one.type.kind == "secret" and one.name in keywords
    }
    words = " ".join(f"{name}={value}" for name, value in shown.items())
    question = f"This changes your LIVE {endpoint.product} account: {endpoint.name} {words}"
    print(f"{printable(question)}\nSend it? [y/N] ", end="", file=sys.stderr, flush=True)
    try:
        return input().strip().lower() in ("y", "yes")
    except (EOFError, OSError, RuntimeError, UnicodeError):  # there is nobody to ask
        print(file=sys.stderr)
        return False


def _is_refusal(item: object) -> bool:
    code = getattr(item, "code", None)
    return isinstance(code, int) and code < 0


def _fail(message: str) -> int:
    print("\n".join(map(printable, message.splitlines())), file=sys.stderr)
    return 1
