"""Decodes replies: by msgspec alone where they fit, else value by value with tolerance."""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeAlias, Union, get_args, get_origin

import msgspec

from binancekit_runtime.errors import DecodeError
from binancekit_runtime.results import Unknown, fields_of

Body: TypeAlias = bytes | msgspec.Raw

_parse = msgspec.json.Decoder(float_hook=Decimal).decode
_NUMERIC = re.compile(r"[+-]?([0-9]{1,99}\.?[0-9]{0,99}|\.[0-9]{1,99})([eE][+-]?[0-9]{1,3})?")
_NOT_JSON = (msgspec.DecodeError, UnicodeDecodeError, RecursionError, ArithmeticError)


class NotJsonError(DecodeError):
    """The body is no JSON at all, so it may not have come from the exchange."""


class _MisfitError(Exception):
    def __init__(self, reason: str, path: str = "") -> None:
        self.reason, self.path = reason, path


def decode(hint: Any, body: Body) -> Any:
    """Raises `DecodeError` for what does not fit even with tolerance."""
    if fast := _fast_decoder(hint):
        try:
            return fast(body)
        except _NOT_JSON:
            pass
    return convert(hint, parse(body), body)


def parse(body: Body) -> Any:
    """Plain JSON, except that bare floats keep their digits as `Decimal`."""
    try:
        return _parse(body)
    except _NOT_JSON:
        raise NotJsonError("it is not JSON", "$", _as_text(body)) from None


def convert(hint: Any, value: object, body: Body | None = None) -> Any:
    """As `decode`, from what `parse` gave."""
    try:
        return _convert(hint, value)
    except _MisfitError as misfit:
        text = _as_text(msgspec.json.encode(value) if body is None else body)
        raise DecodeError(misfit.reason, f"${misfit.path}", text) from None


def _as_text(body: Body) -> str:
    return bytes(body).decode(errors="replace")


@cache
def _fast_decoder(hint: Any) -> Callable[[Body], Any] | None:
    try:
        return msgspec.json.Decoder(hint, strict=False).decode
    except TypeError:
        return None  # msgspec cannot choose between models that have no tag


def _convert(hint: Any, value: Any) -> Any:
    origin = get_origin(hint)
    if hint is Any or hint is object:
        return value
    if origin in (Union, UnionType):
        return _choose(get_args(hint), value)
    if origin is list:
        # The type follows the arguments, even where the exchange sends one for many.
        items = [value] if isinstance(value, dict) else _expect(list, value)
        return [_within(f"[{n}]", get_args(hint)[0], item) for n, item in enumerate(items)]
    if origin is dict:
        entries = _expect(dict, value).items()
        return {key: _within(f".{key}", get_args(hint)[1], item) for key, item in entries}
    if issubclass(hint, msgspec.Struct):
        return _model(hint, value)
    return _scalar(hint, value)


def _within(step: str, hint: Any, value: object) -> Any:
    try:
        return _convert(hint, value)
    except _MisfitError as misfit:
        raise _MisfitError(misfit.reason, step + misfit.path) from None


def _choose(members: tuple[Any, ...], value: Any) -> Any:
    if NoneType in members and (value is None or (value == "" and str not in members)):
        return None
    choices = [member for member in members if member is not NoneType]
    fallback = next((c for c in choices if isinstance(c, type) and issubclass(c, Unknown)), None)
    if fallback:
        tag = _expect(dict, value).get(fallback.__struct_config__.tag_field)
        for choice in choices:
            if choice is not fallback and choice.__struct_config__.tag == tag:
                return _model(choice, value)
        named = next(field.name for field in fields_of(fallback) if field.name != "data")
        return fallback(**{named: str(tag), "data": value})
    misfits = []
    for choice in choices:
        try:
            return _convert(choice, value)
        except _MisfitError as misfit:
            misfits.append(misfit)
    raise misfits[0]


def _model(model: type[msgspec.Struct], value: Any) -> Any:
    fields = fields_of(model)
    if model.__struct_config__.array_like:
        value = dict(zip((field.wire for field in fields), _expect(list, value), strict=False))
    else:
        if isinstance(value, list) and len(value) == 1:
            value = value[0]
        if _fast_decoder(model):
            try:  # one odd value should not slow down its thousands of ordinary neighbours
                return msgspec.convert(value, model, strict=False)
            except msgspec.ValidationError:
                _expect(dict, value)
    converted = {}
    for field in fields:
        if field.wire in _expect(dict, value):
            converted[field.name] = _within(f".{field.wire}", field.hint, value[field.wire])
        elif field.required:
            raise _MisfitError("the field is missing", f".{field.wire}")
    return model(**converted)


def _scalar(hint: type, value: Any) -> Any:
    if type(value) is hint:
        return value
    if hint is str and type(value) in (int, Decimal, bool):
        return str(value).lower() if type(value) is bool else format(Decimal(value), "f")
    if hint is bool and str(value).lower() in ("true", "false", "1", "0"):
        return str(value).lower() in ("true", "1")
    if hint in (int, Decimal):
        if value == "":
            return None
        if type(value) in (int, Decimal, str) and _NUMERIC.fullmatch(str(value)):
            number = Decimal(value)
            if hint is Decimal:
                return number
            if number == int(number):
                return int(number)
    return _expect(hint, value)


def _expect(kind: type, value: Any) -> Any:
    if type(value) is not kind:
        found = "null" if value is None else type(value).__name__
        raise _MisfitError(f"expected {kind.__name__}, got {found}")
    return value
