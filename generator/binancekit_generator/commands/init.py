"""`binancekit init`"""

from __future__ import annotations

import argparse
import shutil
from pathlib import Path

from binancekit_generator.problems import BadInputError
from binancekit_generator.spec import load


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, nargs="?", default=Path("spec"), help="default: spec")


def run(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    if folder.exists():
        raise BadInputError(f"{folder} exists already, and was left as it is. Name a new folder.")
    source = load(arguments.spec).root
    if folder.resolve().is_relative_to(source.resolve()):
        raise BadInputError(f"{folder} lies within the spec that it would copy. Name another.")
    shutil.copytree(source, folder, copy_function=shutil.copyfile)
    print(f"{folder}: a copy of the spec, yours to edit")
    return 0
