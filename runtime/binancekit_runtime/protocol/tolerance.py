"""Turns plain JSON into results value by value, where msgspec alone has refused it.

A misfit travels up to the nearest field that its model can do without, and that field alone is
lost. Each such loss is noted. Where `notes` is `None`, nothing may be lost.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from decimal import Decimal
from functools import cache, partial
from types import NoneType, UnionType
from typing import Any, NamedTuple, TypeAlias, TypeVar, Union, get_args, get_origin

import msgspec

from binancekit_runtime.results import Field, Unknown, fields_of, is_plain, to_digits


class Note(NamedTuple):
    """What was made of a field that did not fit. It holds no value, as one may be a secret."""

    model: type
    field: str
    reason: str
    outcome: str


Notes: TypeAlias = list[Note] | None
_Converter: TypeAlias = Callable[[Any, Notes], Any]
_Kind = TypeVar("_Kind")

_BOOLEANS = {"true": True, "false": False, "1": True, "0": False}
_SHORT_NAME = 4


class MisfitError(Exception):
    def __init__(self, reason: str, path: str = "") -> None:
        self.reason, self.path = reason, path


@cache
def converter(hint: Any) -> _Converter:
    origin, inner = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return _union_converter(inner)
    if origin is list:
        return partial(_list, converter(inner[0]))
    if origin is dict:
        return partial(_map, converter(inner[1]))
    if issubclass(hint, msgspec.Struct):
        return partial(_model, hint)
    scalar = _SCALARS.get(hint, lambda value: value)
    return lambda value, notes: scalar(value)


def each_that_fits(hint: Any, value: object, notes: list[Note]) -> list[Any]:
    """The items of a list, with `None` for those that do not fit. Empty for anything else."""
    listed = next((one for one in (hint, *get_args(hint)) if get_origin(one) is list), None)
    if listed is None or not isinstance(value, list):
        return []
    convert_item, items = converter(get_args(listed)[0]), []
    for item in value:
        try:
            items.append(_attempt(convert_item, item, notes))
        except MisfitError:
            items.append(None)
    return items


def _attempt(convert: _Converter, value: object, notes: Notes) -> Any:
    """What fails leaves no notes behind."""
    own: Notes = None if notes is None else []
    result = convert(value, own)
    if own and notes is not None:
        notes += own
    return result


def _union_converter(members: tuple[Any, ...]) -> _Converter:
    choices = tuple(member for member in members if member is not NoneType)
    fallback = next((c for c in choices if isinstance(c, type) and issubclass(c, Unknown)), None)
    convert: _Converter
    if fallback:
        by_tag = {c.__struct_config__.tag: c for c in choices if c is not fallback}
        convert = partial(_tagged, by_tag, fallback)
    else:
        convert = partial(_best_fit, choices) if choices[1:] else converter(choices[0])
    if choices == members:
        return convert
    blanks = (None,) if str in choices else (None, "", "null")
    return lambda value, notes: None if value in blanks else convert(value, notes)


def _within(step: str | int, convert: _Converter, value: object, notes: Notes) -> Any:
    try:
        return convert(value, notes)
    except MisfitError as misfit:
        misfit.path = (f"[{step}]" if isinstance(step, int) else f".{step}") + misfit.path
        raise


def _list(convert: _Converter, value: Any, notes: Notes) -> list[Any]:
    # The type follows the arguments, even where the exchange sends one for many.
    items = [value] if isinstance(value, dict) else _expect(list, value)
    return [_within(index, convert, item, notes) for index, item in enumerate(items)]


def _map(convert: _Converter, value: Any, notes: Notes) -> dict[str, Any]:
    return {key: _within(key, convert, item, notes) for key, item in _expect(dict, value).items()}


def _tagged(by_tag: dict[str, Any], fallback: Any, value: Any, notes: Notes) -> Any:
    tag_field, tag = fallback.__struct_config__.tag_field, None
    _expect(dict, value)
    try:
        tag = _within(tag_field, converter(str), value.get(tag_field), notes)
        if tag in by_tag:
            return _attempt(converter(by_tag[tag]), value, notes)
    except MisfitError as misfit:
        if notes is None:
            raise
        outcome = f"it is read as {fallback.__name__}"
        notes.append(Note(by_tag.get(tag or "", fallback), misfit.path[1:], misfit.reason, outcome))
    named = next(field.name for field in fields_of(fallback) if field.name != "data")
    return fallback(**{named: tag, "data": value})


def _best_fit(models: tuple[Any, ...], value: Any, notes: Notes) -> Any:
    """The first that fits whole. Only the one that knows most of the fields may lose any."""
    for model in models:
        with suppress(MisfitError):
            return _model(model, value, None)
    keys = set(value) if isinstance(value, dict) else set()
    closest = max(models, key=lambda m: len(keys.intersection(m.__struct_encode_fields__)))
    return _model(closest, value, notes)


@cache
def msgspec_decoder(hint: Any) -> Callable[[Any], Any] | None:
    """It is strict, since lax mode takes an integer that is written with a point through a float,
    which changes large ids."""
    try:
        return msgspec.json.Decoder(hint).decode
    except TypeError:
        return None  # msgspec cannot choose between models that have no tag


def _model(model: type[msgspec.Struct], value: Any, notes: Notes) -> Any:
    if msgspec_decoder(model):
        try:  # one odd value should not slow down its thousands of ordinary neighbours
            return msgspec.convert(value, model)
        except msgspec.ValidationError:
            pass
    if model.__struct_config__.array_like:
        value = dict(zip(model.__struct_encode_fields__, _expect(list, value), strict=False))
    elif isinstance(value, list) and len(value) == 1:
        value = value[0]
    if _expect(dict, value).keys().isdisjoint(model.__struct_encode_fields__):
        notes = None  # it is something else altogether
    converted = {}
    for field in fields_of(model):
        if field.required or field.wire in value:
            converted[field.name] = _field(model, field, value, notes)
    return model(**converted)


def _field(model: type[msgspec.Struct], field: Field, owner: dict[str, Any], notes: Notes) -> Any:
    marked = getattr(model, "__essential__", None)
    is_essential = field.required if marked is None else field.name in marked
    key = field.wire
    try:
        key = key if key in owner else _respelt(key, owner)
        result = _attempt(partial(_within, key, converter(field.hint)), owner[key], notes)
    except MisfitError as misfit:
        if notes is None or is_essential:
            raise
        rest = [one for one in each_that_fits(field.hint, owner.get(key), notes) if one is not None]
        inner = misfit.path.removeprefix(f".{key}")
        reason = f"{misfit.reason} at {inner}" if inner else misfit.reason
        outcome = "items that do not fit are left out" if rest else "it is read as None"
        notes.append(Note(model, field.wire, reason, outcome))
        return rest or None
    if result is None and marked and is_essential and NoneType not in get_args(field.hint):
        raise MisfitError("the field is blank", f".{key}")
    return result


def _respelt(wire: str, keys: Iterable[str]) -> str:
    """The docs have both `unRealizedProfit` and `unrealizedProfit`. In short names, case counts."""
    for key in keys:
        if len(wire) > _SHORT_NAME and key.lower() == wire.lower():
            return key
    raise MisfitError("the field is missing", f".{wire}")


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
        with suppress(MisfitError):
            if (number := _decimal(value)) is None:
                return None
            if is_plain(number) and number == int(number):
                return int(number)
    return _expect(int, value)


def _expect(kind: type[_Kind], value: object) -> _Kind:
    if type(value) is not kind:
        found = "null" if value is None else type(value).__name__
        raise MisfitError(f"expected {kind.__name__}, got {found}")
    return value


_SCALARS: dict[type, Callable[[Any], Any]] = {
    str: _text,
    bool: _boolean,
    Decimal: _decimal,
    int: _integer,
}
