"""Finds the spec and the templates, in a checkout or an installed wheel."""

from __future__ import annotations

import re
from pathlib import Path

from binancekit_generator.problems import SpecError
from binancekit_generator.text import MAX_SPEC_FILE_BYTES, read_text

OVERLAY_MARK = "overlay.yaml"

_HERE = Path(__file__).resolve().parent


def _shipped(name: str) -> Path:
    in_wheel = _HERE.parent / "binancekit_data" / name
    return in_wheel if in_wheel.is_dir() else _HERE.parent.parent / name


def installed_spec() -> Path:
    return _shipped("spec")


def templates() -> Path:
    return _shipped("templates")


def is_overlay(root: Path) -> bool:
    """Whether the folder holds only changes, to be laid over the installed spec."""
    return (root / OVERLAY_MARK).is_file()


def default_spec() -> Path:
    """`./spec` where that is a binancekit spec or an overlay, else the installed one."""
    local = Path("spec")
    is_ours = is_overlay(local) or any(map(_states_format, local.glob("*/*.y*ml")))
    return local if is_ours else installed_spec()


def _states_format(path: Path) -> bool:
    try:
        return bool(re.search(r"^format *:", read_text(path, MAX_SPEC_FILE_BYTES), re.MULTILINE))
    except SpecError:
        return False
