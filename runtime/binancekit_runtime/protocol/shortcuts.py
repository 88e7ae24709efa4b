"""Keeps two kinds of reply on msgspec's fast path: quoted values, and rows that become floats.

Each takes a body that fits and gives what tolerance would. Anything else it refuses.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Annotated, Any, NamedTuple, TypeAlias, get_args

import msgspec

from binancekit_runtime.protocol.tolerance import msgspec_decoder
from binancekit_runtime.results import Field, fields_of

Decoder: TypeAlias = Callable[[Any], Any]

_QUOTED = ("quoted_int", "flag")
# Lax mode may take an integer through a float, which is exact only within these bounds.
_SMALL_INT = Annotated[int, msgspec.Meta(gt=-(2**52), lt=2**52)]
_IN_FLOATS: dict[Any, Any] = {Decimal: float, int: _SMALL_INT, bool: bool, str: str}
_IN_FLOATS |= {exact | None: rough | None for exact, rough in _IN_FLOATS.items()}


class Floats(NamedTuple):
    """Stands for `list[row]` where look-alikes will do that have floats for decimals."""

    row: Any


def shortcut(hint: Any) -> Decoder | None:
    if type(hint) is Floats:
        return _floats_decoder(hint.row)
    decode = msgspec_decoder(hint)
    models = list(_all_models(hint))
    fields = [field for model in models for field in model]
    quoted = {field.wire for field in fields if field.mark in _QUOTED}
    # Where another model has the same key for text, the quotes may be its own.
    quoted -= {field.wire for field in fields if str in (field.hint, *get_args(field.hint))}
    if not (decode and quoted):
        return decode
    keys = [f',"{wire}":'.encode() for wire in quoted]
    keys += [f'{{"{wire}":'.encode() for wire in quoted & {one[0].wire for one in models if one}]

    def decode_unquoted(body: Any) -> Any:
        body = bytes(body)
        for key in keys:
            body = _unquoted(key, body)
        return decode(body)

    return decode_unquoted


def _all_models(hint: Any) -> Iterator[tuple[Field, ...]]:
    if isinstance(hint, type) and issubclass(hint, msgspec.Struct):
        yield fields_of(hint)
        for field in fields_of(hint):
            yield from _all_models(field.hint)
    for inner in get_args(hint):
        yield from _all_models(inner)


def _unquoted(key: bytes, body: bytes) -> bytes:
    """`key` starts with `,` or `{` and a bare quote, which cannot lie inside a text. A value that
    is no number or flag leaves JSON that the decoder refuses."""
    head, *rest = body.split(key + b'"')
    bare = [b"null" + one[1:] if one[:1] == b'"' else one.replace(b'"', b"", 1) for one in rest]
    return key.join([head, *bare])


def _floats_decoder(row: Any) -> Decoder | None:
    members: list[Any] = []
    for field in fields_of(row):
        if (hint := _IN_FLOATS.get(field.hint)) is None:
            return None
        members.append((field.name, hint) if field.required else (field.name, hint, None))
    twin: Any = msgspec.defstruct(
        row.__name__,
        members,
        rename={field.name: field.wire for field in fields_of(row)},
        array_like=row.__struct_config__.array_like,
        kw_only=True,
        gc=False,
    )
    return msgspec.json.Decoder(list[twin], strict=False).decode
