"""Finds the spec and the templates, in a checkout or an installed wheel."""

from __future__ import annotations

from pathlib import Path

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
    return local if any(local.glob("common/*.y*ml")) else installed_spec()
