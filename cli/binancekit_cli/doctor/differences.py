"""How a reply differs from the spec, by path and type. No value of the reply is ever repeated."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from binancekit_generator.spec.model import Model, Product, Type

_JSON_NAMES: dict[type, str] = {
    str: "text",
    int: "an integer",
    float: "a fraction",
    Decimal: "a fraction",
    bool: "a boolean",
    list: "a list",
    dict: "an object",
    type(None): "null",
}
_SENT_AS: dict[str, tuple[type, ...]] = {
    "int": (int,),
    "time": (int,),
    "bool": (bool,),
    "number": (int, float, Decimal),
    "list": (list,),
    "map": (dict,),
    "union": (dict,),
}
# A key of another form may be data, such as an asset or an id.
_FIELD_NAME = re.compile(r"[A-Za-z]|[a-z][A-Za-z_]{0,30}[0-9]{0,2}[A-Za-z]{0,12}").fullmatch


def differences(product: Product, type_: Type, reply: object) -> list[str]:
    return list(dict.fromkeys(_compare(product, type_, reply, "$")))


def _compare(product: Product, type_: Type, value: Any, path: str) -> Iterator[str]:
    kind, model = type_.kind, product.models.get(type_.name)
    if type_.nullable and value in (None, ""):
        return
    if kind == "either":
        yield from min(([*_compare(product, one, value, path)] for one in type_.items), key=len)
        return
    expected = ((list if model.array else dict),) if model else _SENT_AS.get(kind, (str,))
    if type(value) not in expected:
        yield f"{path}: the spec has {type_}, and the reply {_JSON_NAMES[type(value)]}"
    elif model:
        yield from _compare_model(product, model, value, path)
    elif kind == "list":
        for item in value:
            yield from _compare(product, type_.items[0], item, f"{path}[]")
    elif kind == "map":
        for item in value.values():
            yield from _compare(product, type_.items[0], item, f"{path}.*")
    elif kind == "union":
        union = product.unions[type_.name]
        if member := union.members.get(str(value.get(union.tag))):
            yield from _compare_model(product, product.models[member], value, f"{path}<{member}>")
        else:
            yield f"{path}.{union.tag}: a kind of {union.name} that the spec lacks"
    elif kind == "enum" and value not in product.enums[type_.name]:
        yield f"{path}: a value that {type_.name} lacks"


def _compare_model(product: Product, model: Model, value: Any, path: str) -> Iterator[str]:
    fields = {field.wire: field for field in model.fields}
    if model.array:
        value = dict(zip(fields, value, strict=False))  # what follows is the exchange's padding
    for wire, field in fields.items():
        if wire in value:
            yield from _compare(product, field.type, value[wire], f"{path}.{wire}")
        elif not field.optional:
            yield f"{path}.{wire}: the spec requires it, and the reply lacks it"
    for key, item in value.items():
        if key not in fields and not (model.tag and key == model.tag[0]):
            name = key if _FIELD_NAME(key) else "*"
            yield f"{path}.{name}: the spec lacks it, and the reply has {_JSON_NAMES[type(item)]}"
