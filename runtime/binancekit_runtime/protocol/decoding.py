"""Decodes replies: by msgspec alone where they fit, else value by value with tolerance."""

from __future__ import annotations

import logging
from decimal import Context, Decimal, InvalidOperation, getcontext, localcontext
from functools import cache
from types import GenericAlias
from typing import Any, TypeAlias

import msgspec

from binancekit_runtime.errors import DecodeError
from binancekit_runtime.protocol.shortcuts import Floats, shortcut
from binancekit_runtime.protocol.tolerance import MisfitError, Note, converter, each_that_fits
from binancekit_runtime.results import fields_of

Body: TypeAlias = bytes | msgspec.Raw

_parse = msgspec.json.Decoder(float_hook=Decimal).decode
_NOT_JSON = (msgspec.DecodeError, UnicodeDecodeError, RecursionError, ArithmeticError)
# Under a context that lacks this trap, `Decimal` makes NaN of any text that is no number.
_TRAPPING = Context(traps=[InvalidOperation])
_fast_decoder = cache(shortcut)
_warned: set[tuple[type, str]] = set()

logger = logging.getLogger("binancekit")


class NotJsonError(DecodeError):
    """The body is no JSON at all, so it may not have come from the exchange."""


class StrictError(DecodeError):
    """Only `strict` refuses the reply. It has its essential fields, so a write is known as done."""


class NoDataError(DecodeError):
    """The reply to a read is empty."""

    def __init__(self, operation: str, subject: str, body: Body) -> None:
        super().__init__("it is empty", "$", _as_text(body))
        advice = "It may be delisted, or not yet trading."
        self.args = (f"{operation}: the exchange has no data for {subject}. {advice}",)


def decode(hint: Any, body: Body, strict: bool = False) -> Any:
    """Raises `DecodeError` for want of an essential field, or with `strict` of any required one."""
    if getcontext().traps[InvalidOperation] and (fast := _fast_decoder(hint)):
        try:
            return fast(body)
        except _NOT_JSON:
            pass
    if type(hint) is Floats:
        return decode(GenericAlias(list, hint.row), body, strict)
    return convert(hint, parse(body), body, strict)


def parse(body: Body) -> Any:
    """Plain JSON, except that bare floats keep their digits as `Decimal`."""
    try:
        return _parse(body)
    except _NOT_JSON:
        raise NotJsonError("it is not JSON", "$", _as_text(body)) from None


def convert(hint: Any, value: object, body: Body | None = None, strict: bool = False) -> Any:
    """As `decode`, from what `parse` gave."""
    notes: list[Note] = []
    kind = DecodeError
    with localcontext(_TRAPPING):
        try:
            result = converter(hint)(value, notes)
            if strict and notes:
                kind = StrictError
                converter(hint)(value, None)
        except MisfitError as misfit:
            text = _as_text(msgspec.json.encode(value) if body is None else body)
            rest = each_that_fits(hint, value, [])
            raise kind(misfit.reason, f"${misfit.path}", text, rest) from None
    for note in notes:
        _warn_once(note)
    return result


def _warn_once(note: Note) -> None:
    if (note.model, note.field) not in _warned:
        _warned.add((note.model, note.field))
        name = next((f.name for f in fields_of(note.model) if f.wire == note.field), note.field)
        where = f"{note.model.__name__}.{name}" + f" ({note.field})" * (name != note.field)
        message = "%s does not fit the spec: %s, so %s. This is said once; strict=True raises."
        logger.warning(message, where, note.reason, note.outcome)


def _as_text(body: Body) -> str:
    return bytes(body).decode(errors="replace")
