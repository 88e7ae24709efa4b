"""The bases of generated models, and `to_dict` and `to_wire`, which make them plain again."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from typing import (
    TYPE_CHECKING,
    Annotated,
    Any,
    ClassVar,
    NamedTuple,
    TypeAlias,
    TypeVar,
    get_args,
    get_type_hints,
)

from msgspec import Struct, structs

from binancekit_runtime.ground.redaction import HIDDEN, redact

Number: TypeAlias = Annotated[Decimal, "number"]
QuotedInt: TypeAlias = Annotated[int, "quoted_int"]
Timestamp: TypeAlias = Annotated[int, "time"]
Flag: TypeAlias = Annotated[bool, "flag"]
Secret: TypeAlias = Annotated[str, "secret"]

FIRST_MICROSECOND_STAMP = 10**14  # as milliseconds, it would be the year 5138
_MAX_PLACES = 100

if TYPE_CHECKING:
    _Values = TypeVar("_Values")
    # With `str` for the values not yet known, a result could not be passed back as an argument.
    Open: TypeAlias = _Values | Any
else:

    class Open:
        """`Open[Side]` offers an editor the known values, and decodes any text."""

        def __class_getitem__(cls, values: object) -> type:
            return str


class Model(Struct, frozen=True, gc=False, omit_defaults=True):
    """A reply or event."""

    # The fields without which it cannot be made. Where none are stated, that is all required ones.
    __essential__: ClassVar[tuple[str, ...] | None] = None

    def __rich_repr__(self) -> Iterator[tuple[str, object]]:  # type: ignore[override]
        for field in fields_of(type(self)):
            value = getattr(self, field.name)
            if value is not None or field.required:
                yield field.name, HIDDEN if value and field.mark == "secret" else value

    def __repr__(self) -> str:
        shown = ", ".join(f"{name}={value!r}" for name, value in self.__rich_repr__())
        return f"{type(self).__name__}({shown})"

    if not TYPE_CHECKING:  # so that type checkers go on refusing both
        __iter__ = None

        def __getitem__(self, key):
            raise TypeError(_not_a_dict(type(self), key))


class Unknown(Model, frozen=True, kw_only=True):
    """Something of a type that the spec lacks. `data` is all of it, under Binance's names."""

    data: dict[str, object]

    def __rich_repr__(self) -> Iterator[tuple[str, object]]:  # type: ignore[override]
        # No field of `data` is marked as a secret, so it is shown as text with none left in it.
        for name, value in Model.__rich_repr__(self):
            yield name, _Shown(redact(repr(value)))


class _Shown(str):
    def __repr__(self) -> str:
        return str(self)


class Field(NamedTuple):
    name: str
    wire: str
    hint: Any
    required: bool
    mark: str | None


@cache
def fields_of(model: type[Struct]) -> tuple[Field, ...]:
    plain, marked = get_type_hints(model), get_type_hints(model, include_extras=True)
    return tuple(
        Field(f.name, f.encode_name, plain[f.name], f.required, _mark(marked[f.name]))
        for f in structs.fields(model)
    )


def _mark(hint: Any) -> str | None:
    if isinstance(hint, str):
        return hint
    return next(filter(None, map(_mark, get_args(hint))), None)


def _not_a_dict(model: type[Model], key: object) -> str:
    fields, tag = fields_of(model), model.__struct_config__.tag_field
    names: dict[object, str] = {field.name: field.name for field in fields}
    names |= {field.wire: field.name for field in fields}
    if model.__struct_config__.array_like:
        names |= {index: field.name for index, field in enumerate(fields)}
    names |= dict(zip([tag], tag_names(model), strict=False))
    name = names.get(key) if isinstance(key, str | int) else None
    remedy = f"write .{name}" if name else f"it has {', '.join(f'.{f.name}' for f in fields)}"
    return (
        f"{model.__name__} has attributes, not items: instead of [{key!r:.40}], {remedy}. "
        "For a dict, use to_dict(result), or to_wire(result) for Binance's names."
    )


@cache
def tag_names(model: type[Struct]) -> tuple[str, ...]:
    """The attribute that tells a union's members apart, which is no field."""
    own = model.__annotations__
    return tuple(name for name in own if name not in model.__struct_fields__ and name[0] != "_")


def read_within(model: type[Model], name: str, holder: str) -> None:
    """Where the field is absent, it reads as the field of that name in the field `holder`."""
    stated = getattr(model, name).__get__

    def read(result: Model) -> object:
        value = stated(result)
        return getattr(getattr(result, holder), name, None) if value is None else value

    setattr(model, name, property(read))


def to_dict(value: object) -> Any:
    """A result as plain dicts and lists under its readable names. Decimals stay as they are, an
    absent field is `None`, and secrets such as a listen key are included."""
    if isinstance(value, Struct):
        names = (*tag_names(type(value)), *value.__struct_fields__)
        return {name: to_dict(getattr(value, name)) for name in names}
    if isinstance(value, list | tuple):
        return [to_dict(item) for item in value]
    if isinstance(value, dict):
        return {key: to_dict(item) for key, item in value.items()}
    return value


def to_wire(value: object) -> Any:
    """A result as plain JSON under Binance's names. Fields that were absent stay absent."""
    return _to_wire(value, None)


def _to_wire(value: object, mark: str | None) -> Any:
    if isinstance(value, Decimal):
        return _bare(value) if mark == "number" else to_digits(value)
    if isinstance(value, bool) and mark == "flag":
        return "true" if value else "false"
    if mark == "quoted_int" and isinstance(value, int | None):
        return "" if value is None else str(value)
    if isinstance(value, list | tuple):
        return [_to_wire(item, mark) for item in value]
    if isinstance(value, dict):
        return {key: _to_wire(item, mark) for key, item in value.items()}
    if isinstance(value, Unknown):
        return _to_wire(value.data, "number")
    if not isinstance(value, Struct):
        return value
    config = value.__struct_config__
    wire = {config.tag_field: config.tag} if config.tag_field else {}
    for field, item in zip(fields_of(type(value)), structs.astuple(value), strict=True):
        if item is not None or field.required:
            wire[field.wire] = _to_wire(item, field.mark)
    return list(wire.values()) if config.array_like else wire


def _bare(number: Decimal) -> int | float | str:
    """A JSON number, unless a float would lose digits."""
    if is_plain(number):
        if number.as_tuple().exponent == 0:
            return int(number)
        if Decimal(repr(float(number))) == number:
            return float(number)
    return to_digits(number)


def is_plain(number: Decimal) -> bool:
    """Whether it can be written out. The few bytes of `1e999999999` would fill the memory."""
    return number.is_finite() and abs(number.adjusted()) <= _MAX_PLACES


def to_digits(number: Decimal) -> str:
    return format(number, "f") if is_plain(number) else str(number)
