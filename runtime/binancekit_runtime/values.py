"""Turns one Python value into what goes on the wire, or says why it cannot go."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Mapping
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from typing import Any, TypeAlias

DecimalLike: TypeAlias = Decimal | str | int | float
TimeLike: TypeAlias = int | datetime

MAX_DIGITS = 64
MAX_NESTING = 8

_PLAIN = re.compile(r"[0-9]{1,30}(?:\.[0-9]{1,30})?").fullmatch
_NUMERIC = re.compile(r"[+-]?(?:[0-9]{1,64}\.?[0-9]{0,64}|\.[0-9]{1,64})(?:[eE][+-]?[0-9]{1,4})?")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class BadValueError(Exception):
    """Its text continues a sentence that starts with the argument's name."""


def _wrong_type(wanted: str, value: object) -> BadValueError:
    return BadValueError(f"must be {wanted}, not {type(value).__name__}")


def encode_text(value: object) -> str:
    if not isinstance(value, str):
        raise _wrong_type("a str", value)
    if not value:
        raise BadValueError("is empty")
    if not value.isprintable():
        raise BadValueError("holds a character that cannot be printed")
    return str.__str__(value)  # the value, also of a str enum


def encode_int(value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise _wrong_type("an int", value)
    number = int(operator.index(value))
    if number.bit_length() > 64:
        raise BadValueError("does not fit in 64 bits")
    return number


def encode_bool(value: object) -> bool:
    if not isinstance(value, bool):
        raise _wrong_type("a bool", value)
    return value


def encode_flag(value: object) -> str:
    return "true" if encode_bool(value) else "false"


def encode_decimal(value: object) -> str:
    """Plain digits, never rounded. A float gives the shortest digits that mean it."""
    if type(value) is str and _PLAIN(value):
        return value
    if isinstance(value, Decimal):
        number = value
    elif isinstance(value, float):
        number = Decimal(float.__repr__(value))
    elif isinstance(value, str):
        if not _NUMERIC.fullmatch(value):
            raise BadValueError(f"must be a finite number, not {value[:40]!r}")
        number = Decimal(value)
    elif isinstance(value, bool) or not hasattr(value, "__index__"):
        raise _wrong_type("a Decimal, str, int or float", value)
    else:
        return str(encode_int(value))
    if not number.is_finite():
        raise BadValueError(f"must be a finite number, not {number}")
    if abs(number.adjusted()) > MAX_DIGITS:
        raise BadValueError(f"has more than {MAX_DIGITS} digits before or after the point")
    return format(number, "f")


def encode_number(value: object) -> int | str:
    """A whole number goes as an integer."""
    whole, _, fraction = encode_decimal(value).partition(".")
    fraction = fraction.rstrip("0")
    return f"{whole}.{fraction}" if fraction else int(whole)


def encode_time(value: object) -> int:
    if isinstance(value, datetime):
        if value.utcoffset() is None:
            raise BadValueError("is a naive datetime: give it a time zone, such as datetime.UTC")
        return (value - _EPOCH) // timedelta(milliseconds=1)
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise _wrong_type("milliseconds as an int, or an aware datetime", value)
    return encode_int(value)


def encode_any(value: object, depth: int = 0) -> Any:
    """For a parameter that the spec does not describe."""
    if depth > MAX_NESTING:
        raise BadValueError(f"is nested past {MAX_NESTING} levels")
    if isinstance(value, Mapping):
        items = ((key, item) for key, item in value.items() if item is not None)
        return {encode_text(key): encode_any(item, depth + 1) for key, item in items}
    if isinstance(value, list | tuple):
        return [encode_any(item, depth + 1) for item in value]
    if isinstance(value, bool):
        return value
    if isinstance(value, str):
        return value and encode_text(value)
    if isinstance(value, datetime):
        return encode_time(value)
    return encode_int(value) if hasattr(value, "__index__") else encode_decimal(value)


ENCODERS: dict[str, Callable[[object], Any]] = {
    "string": encode_text,
    "secret": encode_text,
    "int": encode_int,
    "bool": encode_bool,
    "flag": encode_flag,
    "decimal": encode_decimal,
    "number": encode_number,
    "time": encode_time,
}
