"""Turns one Python value into what goes on the wire, or says why it cannot go."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Mapping
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from typing import Any, Protocol, TypeAlias


class _NumpyTime(Protocol):
    def astype(self, dtype: str, /) -> Any: ...


DecimalLike: TypeAlias = Decimal | str | int | float
TimeLike: TypeAlias = int | datetime | date | str | _NumpyTime

MAX_DIGITS = 64
MAX_NESTING = 8

_PLAIN = re.compile(r"[0-9]{1,30}(?:\.[0-9]{1,30})?").fullmatch
_NUMERIC = re.compile(r"[+-]?(?:[0-9]{1,64}\.?[0-9]{0,64}|\.[0-9]{1,64})(?:[eE][+-]?[0-9]{1,4})?")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class BadValueError(Exception):
    """Its text continues a sentence that starts with the argument's name."""


def _wrong_type(wanted: str, value: object) -> BadValueError:
    return BadValueError(f"must be {wanted}, not {type(value).__name__}")


def _numpy_kind(value: Any) -> str | None:
    """numpy's letter for the type of one of its single values. An array is refused."""
    if not hasattr(value, "dtype"):
        return None
    if getattr(value, "ndim", 0):
        raise BadValueError(f"must be one value, not a whole {type(value).__name__}")
    return str(getattr(value.dtype, "kind", ""))


def _is_int(value: object) -> bool:
    return (
        not isinstance(value, bool)
        and _numpy_kind(value) in (None, "i", "u")
        and hasattr(value, "__index__")
    )


def encode_symbol(value: object) -> str:
    if type(value) is str and value.isalnum():
        return value
    text = encode_text(value)
    if "/" in text:
        joined = text.partition(":")[0].replace("/", "")
        raise BadValueError(
            f"must be written as the exchange lists it, with no '/': such as {joined!r:.40}. "
            "get_exchange_info has them all"
        )
    return text


def encode_text(value: object) -> str:
    if not isinstance(value, str):
        raise _wrong_type("a str", value)
    if not value:
        raise BadValueError("is empty")
    if not value.isprintable():
        raise BadValueError("holds a character that cannot be printed")
    return str.__str__(value)  # the value, also of a str enum


def encode_int(value: Any) -> int:
    if type(value) is not int and not _is_int(value):
        raise _wrong_type("an int", value)
    number = int(operator.index(value))
    if number.bit_length() > 64:
        raise BadValueError("does not fit in 64 bits")
    return number


def encode_bool(value: object) -> bool:
    if not isinstance(value, bool) and _numpy_kind(value) != "b":
        raise _wrong_type("a bool", value)
    return bool(value)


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
    elif _is_int(value):
        return str(encode_int(value))
    elif _numpy_kind(value) == "f":
        number = Decimal(str(value))
    else:
        raise _wrong_type("a Decimal, str, int or float", value)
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


def encode_time(value: Any) -> int:
    """In milliseconds. A bare date is midnight UTC, and numpy's times, which have no zone, UTC."""
    if _is_int(value):
        return encode_int(value)
    if isinstance(value, str):
        value = _read_time(value)
    is_numpy = _numpy_kind(value) == "M"
    if not (is_numpy or isinstance(value, date)):
        raise _wrong_type("milliseconds as an int, a date, a datetime or ISO 8601 text", value)
    if value != value:
        raise BadValueError("is NaT, which is no time: leave it out, or give None")
    if is_numpy:
        return int(value.astype("datetime64[ms]").astype("int64"))
    if not isinstance(value, datetime):
        value = datetime(value.year, value.month, value.day, tzinfo=UTC)
    if value.utcoffset() is None:
        raise BadValueError("is a naive datetime: give it a time zone, such as datetime.UTC")
    return int((value - _EPOCH) // timedelta(milliseconds=1))


def _read_time(text: str) -> date:
    if text.isdigit() and len(text) != len("20240101"):
        raise BadValueError("is a number in quotes: give milliseconds as an int")
    for kind in (date, datetime):
        try:
            moment = kind.fromisoformat(text)
        except ValueError:
            continue
        if isinstance(moment, datetime) and moment.utcoffset() is None:
            raise BadValueError("has no time zone: end it with Z for UTC, or an offset like +08:00")
        return moment
    raise BadValueError(
        f"must be ISO 8601 text, like '2024-01-31' or '2024-01-31T09:30Z', not {text[:40]!r}"
    )


def encode_any(value: object, depth: int = 0) -> Any:
    """For a parameter that the spec does not describe."""
    if depth > MAX_NESTING:
        raise BadValueError(f"is nested past {MAX_NESTING} levels")
    if isinstance(value, Mapping):
        items = ((key, item) for key, item in value.items() if item is not None)
        return {encode_text(key): encode_any(item, depth + 1) for key, item in items}
    if isinstance(value, list | tuple):
        return [encode_any(item, depth + 1) for item in value]
    if isinstance(value, bool) or _numpy_kind(value) == "b":
        return bool(value)
    if isinstance(value, str):
        return value and encode_text(value)
    if isinstance(value, date) or _numpy_kind(value) == "M":
        return encode_time(value)
    return encode_int(value) if _is_int(value) else encode_decimal(value)


ENCODERS: dict[str, Callable[[object], Any]] = {
    "string": encode_text,
    "secret": encode_text,
    "int": encode_int,
    "bool": encode_bool,
    "flag": encode_flag,
    "flag_in_capitals": lambda value: encode_flag(value).upper(),
    "decimal": encode_decimal,
    "number": encode_number,
    "time": encode_time,
}
