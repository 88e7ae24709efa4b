"""From `NAME=VALUE` words to a method's keywords. The client checks the values themselves."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

from binancekit_generator.problems import BadInputError, suggest
from binancekit_generator.spec.known_as import by_other_name, plain
from binancekit_generator.spec.model import Endpoint, Param, Product
from binancekit_generator.spec.params import only_value

_WHOLE = re.compile(r"-?[0-9]{1,20}").fullmatch
_SYMBOL = re.compile(r"[^a-z]{1,30}").fullmatch  # so that a stray key is never sent as one


def read_keywords(product: Product, endpoint: Endpoint, words: Iterable[str]) -> dict[str, Any]:
    texts: dict[str, str] = {}
    takes_symbol = any(param.name == "symbol" for param in endpoint.params)
    for position, word in enumerate(words, 1):
        name, equals, text = word.partition("=")
        if not equals and position == 1 and takes_symbol and _SYMBOL(word):
            name, text = "symbol", word
        elif not equals:  # the word is not shown, since it may be a secret
            raise BadInputError(f"Argument {position} is not of the form NAME=VALUE.")
        if (name := _param(product, endpoint, name).name) in texts:
            raise BadInputError(f"{name} is given twice.")
        texts[name] = text
    keywords = _typed(product, endpoint, texts)
    missing = [
        param.name
        for param in endpoint.params
        if param.required and param.name not in keywords and only_value(param) is None
    ]
    if missing:
        raise BadInputError(
            f"{endpoint.name} needs {', '.join(missing)}. "
            f"See 'binancekit show {product.name} {endpoint.name}'."
        )
    return keywords


def _param(product: Product, endpoint: Endpoint, name: str) -> Param:
    for param in endpoint.params:
        if name in (param.name, param.wire):
            return param
    remedy = _remedy(product, endpoint, name)
    raise BadInputError(f"{endpoint.name} has no parameter {name!r:.40}. {remedy}")


def _remedy(product: Product, endpoint: Endpoint, name: str) -> str:
    """A known name comes before a like spelling, which would take `stopPrice` for `price`."""
    meant = by_other_name(product.protocol.known_as.keywords).get(plain(name), ())
    instead = (product.operation(rule.use) for rule in endpoint.rules if rule.use)
    for other in filter(None, (endpoint, *instead)):
        for param in other.params:
            if param.name in meant or plain(param.name) == plain(name):
                where = "" if other is endpoint else f"It belongs to {other.name}. "
                return f"{where}Write {param.name}=."
    return suggest(name, [param.name for param in endpoint.params] or ["nothing"])


def _typed(product: Product, endpoint: Endpoint, given: Mapping[str, Any]) -> dict[str, Any]:
    keywords: dict[str, Any] = {}
    for name, value in given.items():
        param = _param(product, endpoint, name)
        if param.type.kind == "params":
            keywords[param.name] = _typed(
                product, product.items[param.type.name], _object(param, value)
            )
            continue
        if param.type.kind != "list":
            keywords[param.name] = _value(param, param.type.kind, value)
            continue
        [item], values = param.type.items, _items(param, value)
        if item.kind != "params":
            keywords[param.name] = [_value(param, item.kind, one) for one in values]
        elif (single := product.operation(item.name)) and all(type(v) is dict for v in values):
            keywords[param.name] = [_typed(product, single, one) for one in values]
        else:
            raise BadInputError(f"{param.name} must be a JSON list of objects.")
    return keywords


def _items(param: Param, value: Any) -> list[Any]:
    if isinstance(value, list):
        return value
    text = str(value).strip()
    if not text.startswith("["):
        return [one.strip() for one in text.split(",")]
    return list(_json(param, text, "list"))


def _object(param: Param, text: str) -> dict[str, Any]:
    if not isinstance(value := _json(param, text, "object"), dict):
        raise BadInputError(f"{param.name} must be a JSON object.")
    return value


def _json(param: Param, text: str, kind: str) -> Any:
    try:
        return json.loads(text, parse_float=str, parse_int=str)  # no digit meets a float
    except (ValueError, RecursionError) as error:
        raise BadInputError(f"{param.name} is no JSON {kind}: {error}.") from None


def _value(param: Param, kind: str, value: Any) -> Any:
    if not isinstance(value, str):
        return value
    if kind in ("bool", "flag"):
        if value.lower() not in ("true", "false"):
            raise BadInputError(f"{param.name} must be true or false.")
        return value.lower() == "true"
    is_date = kind == "time" and len(value) == len("20240131")
    if kind in ("int", "time") and _WHOLE(value) and not is_date:
        return int(value)
    if kind == "int":
        raise BadInputError(f"{param.name} must be a whole number.")
    return value
