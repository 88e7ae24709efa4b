"""Finds the spec and the templates, in a checkout or an installed wheel."""

from __future__ import annotations

import re
from pathlib import Path

from binancekit_generator.problems import SpecError
from binancekit_generator.spec.nodes import MAX_FILE_BYTES
from binancekit_generator.text import read_text

_HERE = Path(__file__).resolve().parent


def _shipped(name: str) -> Path:
    in_wheel = _HERE.parent / "binancekit_data" / name
    return in_wheel if in_wheel.is_dir() else _HERE.parent.parent / name


def installed_spec() -> Path:
    return _shipped("spec")


def templates() -> Path:
    return _shipped("templates")


def default_spec() -> Path:
    """`./spec` where that is a binancekit spec, else the installed one."""
    local = Path("spec")
    return local if any(map(_states_format, local.glob("*/*.y*ml"))) else installed_spec()


def _states_format(path: Path) -> bool:
    try:
        return bool(re.search(r"^format *:", read_text(path, MAX_FILE_BYTES), re.MULTILINE))
    except SpecError:
        return False
