"""Decodes replies: by msgspec alone where they fit, else value by value with tolerance.

msgspec runs in strict mode, since its lax mode takes an integer that is written with a point
through a float, which changes large ids.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from decimal import Decimal
from functools import cache, partial
from types import NoneType, UnionType
from typing import Any, TypeAlias, TypeVar, Union, get_args, get_origin

import msgspec

from binancekit_runtime.errors import DecodeError
from binancekit_runtime.results import Unknown, fields_of, is_plain, to_digits

Body: TypeAlias = bytes | msgspec.Raw
_Converter: TypeAlias = Callable[[Any], Any]
_Kind = TypeVar("_Kind")

_parse = msgspec.json.Decoder(float_hook=Decimal).decode
_BOOLEANS = {"true": True, "false": False, "1": True, "0": False}
_SHORT_NAME = 4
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
        return _converter(hint)(value)
    except _MisfitError as misfit:
        text = _as_text(msgspec.json.encode(value) if body is None else body)
        raise DecodeError(misfit.reason, f"${misfit.path}", text) from None


def _as_text(body: Body) -> str:
    return bytes(body).decode(errors="replace")


@cache
def _fast_decoder(hint: Any) -> Callable[[Body], Any] | None:
    try:
        return msgspec.json.Decoder(hint).decode
    except TypeError:
        return None  # msgspec cannot choose between models that have no tag


@cache
def _converter(hint: Any) -> _Converter:
    origin, inner = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return _union_converter(inner)
    if origin is list:
        return partial(_list, _converter(inner[0]))
    if origin is dict:
        return partial(_map, _converter(inner[1]))
    if issubclass(hint, msgspec.Struct):
        return partial(_model, hint)
    return _SCALARS.get(hint, lambda value: value)


def _union_converter(members: tuple[Any, ...]) -> _Converter:
    choices = tuple(member for member in members if member is not NoneType)
    fallback = next((c for c in choices if isinstance(c, type) and issubclass(c, Unknown)), None)
    converter: _Converter
    if fallback:
        by_tag = {c.__struct_config__.tag: c for c in choices if c is not fallback}
        converter = partial(_tagged, by_tag, fallback)
    else:
        converter = partial(_first_fit, choices) if choices[1:] else _converter(choices[0])
    if choices == members:
        return converter
    blanks = (None,) if str in choices else (None, "", "null")
    return lambda value: None if value in blanks else converter(value)


def _within(step: str | int, converter: _Converter, value: object) -> Any:
    try:
        return converter(value)
    except _MisfitError as misfit:
        misfit.path = (f"[{step}]" if isinstance(step, int) else f".{step}") + misfit.path
        raise


def _list(converter: _Converter, value: Any) -> list[Any]:
    # The type follows the arguments, even where the exchange sends one for many.
    items = [value] if isinstance(value, dict) else _expect(list, value)
    return [_within(index, converter, item) for index, item in enumerate(items)]


def _map(converter: _Converter, value: Any) -> dict[str, Any]:
    return {key: _within(key, converter, item) for key, item in _expect(dict, value).items()}


def _tagged(by_tag: dict[str, Any], fallback: Any, value: Any) -> Any:
    tag_field = fallback.__struct_config__.tag_field
    tag = _within(tag_field, _text, _expect(dict, value).get(tag_field))
    if tag in by_tag:
        return _model(by_tag[tag], value)
    named = next(field.name for field in fields_of(fallback) if field.name != "data")
    return fallback(**{named: tag, "data": value})


def _first_fit(models: tuple[Any, ...], value: Any) -> Any:
    """Where none fits, the fault is told of the model that knows most of the value's fields."""
    misfits = {}
    for model in models:
        try:
            return _model(model, value)
        except _MisfitError as misfit:
            misfits[model] = misfit
    keys = set(value) if isinstance(value, dict) else set()
    raise misfits[max(models, key=lambda m: len(keys.intersection(m.__struct_encode_fields__)))]


def _model(model: type[msgspec.Struct], value: Any) -> Any:
    if _fast_decoder(model):
        try:  # one odd value should not slow down its thousands of ordinary neighbours
            return msgspec.convert(value, model)
        except msgspec.ValidationError:
            pass
    if model.__struct_config__.array_like:
        value = dict(zip(model.__struct_encode_fields__, _expect(list, value), strict=False))
    elif isinstance(value, list) and len(value) == 1:
        value = value[0]
    _expect(dict, value)
    converted = {}
    for field in fields_of(model):
        if field.required or field.wire in value:
            key = field.wire if field.wire in value else _respelt(field.wire, value)
            converted[field.name] = _within(key, _converter(field.hint), value[key])
    return model(**converted)


def _respelt(wire: str, keys: Iterable[str]) -> str:
    """The docs have both `unRealizedProfit` and `unrealizedProfit`. In short names, case counts."""
    for key in keys:
        if len(wire) > _SHORT_NAME and key.lower() == wire.lower():
            return key
    raise _MisfitError("the field is missing", f".{wire}")


def _text(value: Any) -> str:
    if type(value) is bool:
        return "true" if value else "false"
    if type(value) in (int, Decimal):
        return to_digits(Decimal(value))
    return _expect(str, value)


def _boolean(value: Any) -> bool:
    if type(value) in (str, int) and (text := str(value).lower()) in _BOOLEANS:
        return _BOOLEANS[text]
    return _expect(bool, value)


def _decimal(value: Any) -> Decimal | None:
    """As in msgspec, that includes "INF", which the exchange sends for a limit that has none."""
    if value == "":
        return None
    if type(value) in (str, int, float):
        with suppress(msgspec.ValidationError):
            return msgspec.convert(value, Decimal)
    return _expect(Decimal, value)


def _integer(value: Any) -> int | None:
    if type(value) is not int:
        with suppress(_MisfitError):
            if (number := _decimal(value)) is None:
                return None
            if is_plain(number) and number == int(number):
                return int(number)
    return _expect(int, value)


def _expect(kind: type[_Kind], value: object) -> _Kind:
    if type(value) is not kind:
        found = "null" if value is None else type(value).__name__
        raise _MisfitError(f"expected {kind.__name__}, got {found}")
    return value


_SCALARS: dict[type, _Converter] = {str: _text, bool: _boolean, Decimal: _decimal, int: _integer}
