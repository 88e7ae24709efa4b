"""Checks a YAML tree against the classes of `format`, and builds them."""

from __future__ import annotations

import re
from dataclasses import MISSING, dataclass, fields
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from binancekit_generator.problems import Problem, suggest
from binancekit_generator.spec.format.basics import Seconds
from binancekit_generator.spec.nodes import Node

DURATION = r"([0-9]{1,9})(ms|s|m|h|d)"
ERROR_CODE = re.compile(r"-?[0-9]{1,9}")
INTEGER = re.compile(r"-?[0-9]{1,30}")
NUMBER = re.compile(r"-?[0-9]{1,30}(\.[0-9]{1,30})?")
_UNIT_SECONDS = {"ms": 0.001, "s": 1, "m": 60, "h": 3600, "d": 86400}
_INVALID: Any = object()


@dataclass(frozen=True)
class Key:
    hint: Any
    required: bool


@cache
def keys_of(entry_class: Any) -> dict[str, Key]:
    hints = get_type_hints(entry_class)
    return {
        key.name: Key(hints[key.name], key.default is MISSING and key.default_factory is MISSING)
        for key in fields(entry_class)
    }


@cache
def _required_keys(entry_class: Any) -> list[str]:
    return [name for name, key in keys_of(entry_class).items() if key.required]


@cache
def take_apart(hint: Any) -> tuple[Any, tuple[Any, ...], bool]:
    """A hint's outer type, its arguments, and whether it admits `None`."""
    if get_origin(hint) in (Union, UnionType):
        outer, arguments, _ = take_apart(next(a for a in get_args(hint) if a is not NoneType))
        return outer, arguments, True
    return get_origin(hint) or hint, get_args(hint), False


class Builder:
    """Builds what it can, so that one run reports every mistake."""

    def __init__(self, problems: list[Problem]) -> None:
        self._problems = problems
        # Most entries are a type in short form, and a few types make up most of those.
        self._short: dict[tuple[Any, str], Any] = {}

    def build(self, hint: Any, node: Node, name: str) -> Any:
        """The value, or `None` after reporting why there is none."""
        value = self._build(hint, node, name)
        return None if value is _INVALID else value

    def _build(self, hint: Any, node: Node, name: str) -> Any:
        value = node.value
        if hint is str and isinstance(value, str):
            return value
        outer, arguments, nullable = take_apart(hint)
        if value is None:
            if nullable:
                return None
            return self._refuse(node, f"{name!r} has no value", "Give it one, or remove the key.")
        if outer is object:
            return node.plain()
        if outer is tuple:
            items = value if isinstance(value, list) else [node]
            built = tuple(self._build(arguments[0], item, name) for item in items)
            return _INVALID if any(item is _INVALID for item in built) else built
        if outer is dict:
            if not isinstance(value, dict):
                return self._refuse(node, f"{name!r} must be a mapping", "Write 'name: value'.")
            entries = {key: self._build(arguments[1], item, key) for key, item in value.items()}
            return {key: entry for key, entry in entries.items() if entry is not _INVALID}
        if hasattr(outer, "__dataclass_fields__"):
            if not isinstance(value, str):
                return self._entry(outer, node, name)
            if self._short.get((outer, value), _INVALID) is _INVALID:
                self._short[outer, value] = self._entry(outer, node, name)
            return self._short[outer, value]
        if not isinstance(value, str):
            remedy = "Quote it if it holds ': ' or starts with a bracket."
            return self._refuse(node, f"{name!r} must be a single value", remedy)
        return value if outer is str else self._scalar(outer, arguments, value, node, name)

    def _entry(self, entry_class: Any, node: Node, name: str) -> Any:
        keys = keys_of(entry_class)
        given = node.value
        if isinstance(given, str) and hasattr(entry_class, "shorthand"):
            given = {entry_class.shorthand: node}
        if not isinstance(given, dict):
            remedy = f"Its keys are: {', '.join(keys)}."
            return self._refuse(node, f"{name!r} must be a mapping", remedy)
        values = {}
        for key, child in given.items():
            if key in keys:
                values[key] = self._build(keys[key].hint, child, name if child is node else key)
            else:
                cut = "Quote text that holds a comma." if child.value is None else None
                self._refuse(child, f"unknown key {key!r} in {name!r}", suggest(key, keys, cut))
        valid = {key: value for key, value in values.items() if value is not _INVALID}
        wanting = [key for key in _required_keys(entry_class) if key not in valid]
        for key in wanting:
            if key not in values:
                self._refuse(node, f"{name!r} lacks the key {key!r}", "Add it.")
        return _INVALID if wanting else entry_class(**valid)

    def _scalar(
        self, outer: Any, choices: tuple[str, ...], text: str, node: Node, name: str
    ) -> Any:
        if outer is Literal:
            if text in choices:
                return text
            remedy = suggest(text, choices)
        elif outer is bool:
            if text.lower() in ("true", "false"):
                return text.lower() == "true"
            remedy = "Write true or false."
        elif outer is Seconds:
            if (match := re.fullmatch(DURATION, text)) and int(match[1]):
                return float(int(match[1]) * _UNIT_SECONDS[match[2]])
            remedy = "Write a duration such as 250ms, 10s, 5m, 24h or 7d."
        elif outer is Decimal:
            if NUMBER.fullmatch(text):
                return Decimal(text)
            remedy = "Write a number in plain digits."
        else:
            if INTEGER.fullmatch(text):
                return int(text)
            remedy = "Write a whole number."
        return self._refuse(node, f"{text[:80]!r} is no value for {name!r}", remedy)

    def _refuse(self, node: Node, message: str, remedy: str) -> Any:
        self._problems.append(Problem(node.location, message, remedy))
        return _INVALID
