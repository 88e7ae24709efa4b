"""Builds clients for the environment that a command was given."""

from __future__ import annotations

import argparse
import gc
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

from binancekit import Credentials, Environment
from binancekit_generator.problems import BadInputError
from binancekit_generator.spec import load_cached
from binancekit_generator.spec.model import Product, Spec
from binancekit_generator.spec.names import is_identifier

if TYPE_CHECKING:
    from binancekit_sandbox import Sandbox


def add_exchange_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--env",
        choices=("live", "demo", "testnet", "sandbox"),
        default="live",
        help="default: live. sandbox starts a local exchange for this command, and uses its keys",
    )
    parser.add_argument(
        "--package",
        default="binancekit",
        metavar="NAME",
        help="the clients to use, if you generated your own from --spec",
    )


def load_spec(arguments: argparse.Namespace, products: Collection[str] | None) -> Spec:
    """A sandbox gets every product, since one may need another's clock or wallet."""
    return load_cached(arguments.spec, None if arguments.env == "sandbox" else products)


@dataclass(frozen=True)
class Exchange:
    env: str
    package: ModuleType
    sandbox: Sandbox | None = None

    def has(self, product: Product) -> bool:
        return bool(self.sandbox) or self.env in product.protocol.environments

    def credentials(self) -> Credentials:
        if self.sandbox:
            return Credentials(
                self.sandbox.ed25519_api_key, private_key=self.sandbox.ed25519_private_key
            )
        return Credentials.from_env()

    def client(self, product: Product, credentials: Credentials | None, **options: Any) -> Any:
        if not hasattr(self.package, product.protocol.client):
            raise not_generated(self.package, product.protocol.client)
        env = Environment(**self.sandbox.urls(product.name)) if self.sandbox else self.env
        return getattr(self.package, product.protocol.client)(credentials, env=env, **options)


def not_generated(package: ModuleType, name: str) -> BadInputError:
    return BadInputError(
        f"The spec has {name}, and the package {package.__name__} does not. "
        "Generate a package from this spec, and name it with --package."
    )


@contextmanager
def open_exchange(arguments: argparse.Namespace, spec: Spec) -> Iterator[Exchange]:
    gc.enable()  # unlike the generator's commands, these may run for long
    package = _imported(arguments.package)
    if arguments.env != "sandbox":
        yield Exchange(arguments.env, package)
        return
    from binancekit_sandbox import Sandbox

    try:
        sandbox = Sandbox(spec)
    except ImportError as error:
        raise BadInputError(str(error)) from None
    with sandbox:
        yield Exchange(arguments.env, package, sandbox)


def _imported(name: str) -> ModuleType:
    try:
        if is_identifier(name):
            return import_module(name)
    except ModuleNotFoundError:
        pass
    raise BadInputError(f"--package: {name!r} cannot be imported. Put its folder on PYTHONPATH.")
