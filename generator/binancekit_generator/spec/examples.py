"""Completes an operation's example and proves that it is a valid call."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any

from binancekit_generator.spec.model import Endpoint, Param, Rule, Type
from binancekit_generator.spec.nodes import KeyPath
from binancekit_generator.spec.scope import Scope
from binancekit_generator.spec.shapes import INTEGER, NUMBER

SOME_TIME = "1767225600000"


class Examples:
    def __init__(self, scope: Scope, find_operation: Callable[[str], Endpoint | None]) -> None:
        self._scope = scope
        self._find_operation = find_operation

    def complete(
        self,
        stated: Mapping[str, object],
        params: Iterable[Param],
        rules: Iterable[Rule],
        at: KeyPath,
    ) -> dict[str, Any]:
        by_wire = {param.wire: param for param in params}
        for wire in stated:
            self._scope.refers(wire, by_wire, "parameter", (*at, wire))
        example = {
            wire: self._typed(param, stated.get(wire, self._invent(param)), (*at, wire))
            for wire, param in by_wire.items()
            if param.required or wire in stated
        }
        if None not in example.values():
            for rule in rules:
                if rule.is_broken_by(example):
                    message = f"the example breaks the rule '{rule}'"
                    tell = self._scope.note if _was_never_applied(rule) else self._scope.report
                    tell(at, message, "Give an 'example' that keeps it.")
        return example

    def _invent(self, param: Param) -> object:
        term = self._scope.sections.glossary.get(param.wire)
        if term and term.example is not None and term.example in (param.values or [term.example]):
            return term.example
        least = str(math.ceil(param.min)) if param.min and param.type.kind != "list" else "1"
        by_kind = {"bool": "true", "flag": "true", "time": SOME_TIME, "params": {}}
        return param.values[0] if param.values else by_kind.get(param.item.kind, least)

    def _typed(self, param: Param, value: object, at: KeyPath) -> Any:
        if param.type.kind == "list":
            items = value if isinstance(value, list) else [value]
            typed: Any = [self._item(param, param.type.items[0], item, at) for item in items]
        else:
            typed = self._item(param, param.type, value, at)
        if typed is not None and param.type.kind in ("list", "int", "decimal", "number"):
            size = len(typed) if isinstance(typed, list) else Decimal(typed)
            if (param.min is not None and size < param.min) or (
                param.max is not None and size > param.max
            ):
                return self._refuse(param, value, at)
        return typed

    def _item(self, param: Param, type_: Type, value: object, at: KeyPath) -> Any:
        if type_.kind == "invalid":
            return None
        if type_.kind == "params" and isinstance(value, dict):
            single = self._find_operation(type_.name)
            if single is None or not value:
                return single.example if single else None
            return self.complete(value, single.item_params, single.rules, at)
        if not isinstance(value, str) or (param.values and value not in param.values):
            return self._refuse(param, value, at)
        if type_.kind in ("int", "time"):
            return int(value) if INTEGER.fullmatch(value) else self._refuse(param, value, at)
        if type_.kind in ("bool", "flag"):
            return value == "true" if value in ("true", "false") else self._refuse(param, value, at)
        pattern = NUMBER if type_.kind in ("decimal", "number") else param.pattern
        if type_.kind == "params" or (pattern and not re.fullmatch(pattern, value)):
            return self._refuse(param, value, at)
        return value

    def _refuse(self, param: Param, value: object, at: KeyPath) -> Any:
        message = f"the example's {value!r:.80} is no valid {param.wire!r}"
        self._scope.report(at, message, "Give an 'example' within its type, values and limits.")


def _was_never_applied(rule: Rule) -> bool:
    """The first release took `absent` and bounds in a `use` rule for text."""
    return rule.use is not None and any(check.test not in ("given", "in") for check in rule.when)
