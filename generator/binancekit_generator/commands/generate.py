"""`binancekit generate`"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from binancekit_generator.problems import BadInputError
from binancekit_generator.spec import load
from binancekit_generator.spec.names import is_identifier

_OUR_PACKAGES = (
    "binancekit_cli",
    "binancekit_generator",
    "binancekit_runtime",
    "binancekit_sandbox",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--out", type=Path, default=Path("generated"), metavar="DIR", help="default: generated")
    add("--package", default="binancekit", metavar="NAME", help="the package to write into DIR")
    add("--lang", choices=("en", "zh"), default="en", help="the language of docstrings")
    add("--check", action="store_true", help="write nothing; exit 1 if the output is stale")


def run(arguments: argparse.Namespace) -> int:
    from binancekit_generator.render.output import stale_files, write_package
    from binancekit_generator.render.package import render_package

    name = arguments.package
    if not is_identifier(name) or name in sys.stdlib_module_names or name in _OUR_PACKAGES:
        raise BadInputError(
            f"{name!r} cannot name the package. Use an identifier that no other module has."
        )
    package = arguments.out / name
    files = render_package(load(arguments.spec), arguments.lang)
    if not arguments.check:
        print(f"{package}: {len(files)} files, {len(write_package(package, files))} changed")
        return 0
    stale = stale_files(package, files)
    for path in stale:
        print(f"stale: {package / path}")
    print("Run it without --check." if stale else f"{package} is current.", file=sys.stderr)
    return 1 if stale else 0
