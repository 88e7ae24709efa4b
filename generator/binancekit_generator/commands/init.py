"""`binancekit init`"""

from __future__ import annotations

import argparse
import shutil
from pathlib import Path

from binancekit_generator.problems import BadInputError
from binancekit_generator.resources import OVERLAY_MARK, installed_spec, is_overlay
from binancekit_generator.spec import load_cached, product_names
from binancekit_generator.spec.format.sections import FORMAT_VERSION
from binancekit_generator.spec.layers import COMMON

_MARK = f"""\
# This folder is an overlay: its files refine the spec that is installed with binancekit.
# Put your additions and changes in common/ or a product's folder, then run `binancekit check`.
format: {FORMAT_VERSION}
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, nargs="?", default=Path("spec"), help="default: spec")
    parser.add_argument(
        "--overlay",
        action="store_true",
        help="hold only your changes, laid over the installed spec, so that upgrades reach you",
    )


def run(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    source: Path = arguments.spec
    if folder.exists():
        raise BadInputError(f"{folder} exists already, and was left as it is. Name a new folder.")
    if folder.resolve().is_relative_to(source.resolve()):
        raise BadInputError(f"{folder} lies within the spec that it would copy. Name another.")
    if not arguments.overlay:
        shutil.copytree(load_cached(source).root, folder, copy_function=shutil.copyfile)
        print(
            f"{folder}: a copy of the {'overlay' if is_overlay(source) else 'spec'}, yours to edit"
        )
        return 0
    if arguments.spec_given and source.resolve() != installed_spec().resolve():
        raise BadInputError("An overlay lies over the installed spec. Leave out --spec.")
    for name in (COMMON, *product_names(installed_spec())):
        (folder / name).mkdir(parents=True)
    (folder / OVERLAY_MARK).write_text(_MARK, encoding="utf-8")
    print(f"{folder}: an empty overlay on the installed spec, for your changes")
    return 0
