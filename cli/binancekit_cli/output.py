"""Prints a result as a table, JSON or CSV, under the names that `to_dict` gives."""

from __future__ import annotations

import csv
import json
import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from msgspec import Struct

from binancekit import to_dict
from binancekit_generator.findings import print_json, print_table, printable
from binancekit_runtime.ground.redaction import HIDDEN
from binancekit_runtime.results import fields_of, to_digits

FORMATS = ("table", "json", "csv")

_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?").fullmatch
# Where the decimal mark is a comma, a spreadsheet starts a cell at each semicolon.
_BEFORE_FORMULA = re.compile(r'(?:^|(?<=;))(?=[\s"]*[=+\-@＝＋－＠])')
_SPREADSHEET_DIGITS = 15


def print_result(result: object, format: str, shows_secrets: bool) -> None:
    data = _plain(result, shows_secrets)
    if format == "json":
        print_json(data)
    elif format == "csv":
        _print_csv(data if isinstance(data, list) else [data])
    else:
        _print_tables(data)


def _plain(value: object, shows_secrets: bool) -> Any:
    """Decimals become text, so that no reader takes them through a float."""
    if isinstance(value, Struct):
        secrets = [f.name for f in fields_of(type(value)) if f.mark == "secret"]
        inner = {name: getattr(value, name) for name in to_dict(value)}
        value = inner | {name: HIDDEN for name in secrets if inner[name] and not shows_secrets}
    if isinstance(value, dict):
        return {key: _plain(item, shows_secrets) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item, shows_secrets) for item in value]
    return to_digits(value) if isinstance(value, Decimal) else value


def _flat(row: object, prefix: str = "") -> Iterator[tuple[str, Any]]:
    if not isinstance(row, dict):
        yield prefix.removesuffix(".") or "value", row
        return
    for name, value in row.items():
        yield from _flat(value, f"{prefix}{name}.")


def _grid(items: list[Any]) -> tuple[list[str], list[list[Any]]]:
    rows = [dict(_flat(item)) for item in items]
    columns = list(dict.fromkeys(name for row in rows for name in row))
    return columns, [[row.get(name) for name in columns] for row in rows]


def _text(value: object) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _print_csv(items: list[Any]) -> None:
    columns, rows = _grid(items)
    if columns:
        lines = ([_inert(value) for value in row] for row in (columns, *rows))
        csv.writer(sys.stdout, lineterminator="\n").writerows(lines)


def _inert(value: object) -> str:
    """A leading `'` keeps a spreadsheet from running text as a formula, or changing an id."""
    text = printable(_text(value))
    if not _NUMBER(text):
        return _BEFORE_FORMULA.sub("'", text)
    is_changed = text.isdigit() and (len(text) > _SPREADSHEET_DIGITS or text != str(int(text)))
    return f"'{text}" if is_changed else text


def _print_tables(data: object) -> None:
    """One result is a line for each field, and each list of results in it a table of its own."""
    if isinstance(data, list):
        columns, rows = _grid(data)
        if columns:
            print_table(columns, [[_text(value) for value in row] for row in rows])
        else:
            print("No rows.", file=sys.stderr)
        return
    fields = dict(_flat(data))
    tables = {k: v for k, v in fields.items() if v and type(v) is list and type(v[0]) is dict}
    lines = [(k, _text(v)) for k, v in fields.items() if k not in tables and v is not None]
    if lines:
        print_table(("field", "value"), lines)
    elif not tables:
        print("Done. The reply holds nothing.", file=sys.stderr)
    for name, items in tables.items():
        print(f"\n{printable(name)}:")
        _print_tables(items)
