"""Checks a method's keywords against the spec and turns them into wire arguments."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import cache
from itertools import compress, repeat
from operator import is_not
from typing import Any, TypeAlias

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import Arguments, Operation, Param, Profile, Rule, Signing, holds
from binancekit_runtime.ground.deprecation import warn_the_caller
from binancekit_runtime.ground.redaction import HIDDEN
from binancekit_runtime.values import ENCODERS, BadValueError, encode_number, encode_symbol

_Breach: TypeAlias = tuple[str, Sequence[str]]  # what is wrong, and with which parameters
_MAX_SHAPES = 256
_NONES = repeat(None)


class _Plan:
    """What can be worked out once for an operation, to keep the checks of each call cheap."""

    def __init__(self, operation: Operation) -> None:
        self.names = [param.name for param in operation.params]
        self.steps = [(p.name, p.wire, _shortcut(p), p) for p in operation.params]
        self.required = {param.wire for param in operation.params if param.required}
        self.indexed = [param.wire for param in operation.params if param.indexed]
        checks = [check for rule in operation.rules for check in rule.when if check.values]
        self.tested = tuple(dict.fromkeys(check.wire for check in checks))
        # The rules see only which arguments are given, and the values of the tested ones.
        self.shapes_that_passed: set[tuple[object, ...]] = set()


_plan = cache(_Plan)


def _encoder(param: Param) -> Callable[[object], Any]:
    is_symbol = param.kind == "string" and param.name in ("symbol", "symbols", "pair")
    return encode_symbol if is_symbol else ENCODERS[param.kind]


def _shortcut(param: Param) -> Callable[[object], Any] | None:
    """For a single value without bounds, a quicker way than `encode_param`."""
    is_bounded = param.min is not None or param.max is not None
    if param.is_list or param.item or param.deprecated or is_bounded:
        return None
    if not (param.values or param.pattern):
        return _encoder(param)
    known = frozenset(param.values if param.kind == "string" else ())
    return lambda value: (
        value if type(value) is str and value in known else _encode_one(param, value)
    )


def encode_arguments(
    profile: Profile, operation: Operation, keywords: Mapping[str, Any], where: str = ""
) -> Arguments:
    where, plan = where or operation.name, _plan(operation)
    arguments: Arguments = {}
    # Most are not given, and this passes over them without a step of Python for each.
    given = map(is_not, map(keywords.get, plan.names), _NONES)
    for name, wire, shortcut, param in compress(plan.steps, given):
        value = keywords[name]
        try:
            arguments[wire] = (
                shortcut(value) if shortcut else encode_param(profile, param, value, where)
            )
        except BadValueError as error:
            _refuse_other_methods(operation, keywords, where)
            raise InvalidRequestError(f"{where}: {name} {error}.") from None
    if operation.rules:
        shape = (*arguments, *map(str, map(arguments.get, plan.tested)))
        if shape not in plan.shapes_that_passed:
            _check_rules(operation, arguments, where)
            if len(plan.shapes_that_passed) < _MAX_SHAPES:
                plan.shapes_that_passed.add(shape)
    if not plan.required <= arguments.keys():
        name = next(p.name for p in operation.params if p.required and p.wire not in arguments)
        raise InvalidRequestError(f"{where}: {name} is required.")
    for wire in plan.indexed:
        for index, item in enumerate(arguments.pop(wire, ())):
            arguments |= {f"{wire}[{index}].{key}": value for key, value in item.items()}
    return arguments


def _check_rules(operation: Operation, arguments: Arguments, where: str) -> None:
    for rule in operation.rules:
        if holds(rule.when, arguments) and (breach := _breach(rule, arguments)):
            raise _broken_rule(operation, rule, breach, arguments, where)


def encode_param(profile: Profile, param: Param, value: object, where: str) -> Any:
    if param.deprecated:
        warn_the_caller(f"{where}: {param.name} is deprecated. {param.deprecated}")
    encoded: Any
    if param.item and not param.is_list:
        inner = _encode_item(profile, profile.items[param.item], value, f"{where}: {param.name}")
        encoded = dict(sorted(inner.items()))  # as the signature must have it
    elif not param.is_list:
        encoded = _encode_one(param, value)
    elif isinstance(value, str | bytes) or not isinstance(value, Sequence):
        remedy = ": use its tolist()" if hasattr(value, "tolist") else ""
        raise BadValueError(f"must be a list, not {type(value).__name__}{remedy}")
    elif not value:
        raise BadValueError("is empty")
    elif param.item:
        single = profile.items.get(param.item) or profile.operation(param.item)
        items = (
            _encode_item(profile, single, item, f"{where}: {param.name}[{n}]")
            for n, item in enumerate(value)
        )
        encoded = [{wire: as_text(one) for wire, one in item.items()} for item in items]
    else:
        encoded = [_encode_one(param, item) for item in value]
    if param.min is not None or param.max is not None:
        size, unit = (len(encoded), " items") if param.is_list else (Decimal(encoded), "")
        if param.min is not None and size < param.min:
            raise BadValueError(f"must be at least {param.min}{unit}, not {size}")
        if param.max is not None and size > param.max:
            raise BadValueError(f"must be at most {param.max}{unit}, not {size}")
    return encoded


def encode_recv_window(signing: Signing, value: object) -> int | str:
    try:
        window = encode_number(value)
        if not 0 < Decimal(window) <= signing.recv_window_max:
            raise BadValueError(f"must be above 0 and at most {signing.recv_window_max} ms")
        if len(str(window).partition(".")[2]) > signing.recv_window_decimals:
            raise BadValueError(f"takes {signing.recv_window_decimals or 'no'} decimals here")
    except BadValueError as error:
        raise InvalidRequestError(f"recv_window {error}.") from None
    return window


def _encode_one(param: Param, value: object) -> Any:
    encoded = _encoder(param)(value)
    if param.values and str(encoded) not in param.values:
        raise BadValueError(f"must be one of {', '.join(param.values)}, not {encoded!r:.40}")
    if param.pattern and not re.fullmatch(param.pattern, str(encoded)):
        raise BadValueError(f"must match {param.pattern}")
    return encoded


def _encode_item(profile: Profile, single: Operation, item: object, where: str) -> Arguments:
    names = [param.name for param in single.params if param.wire != "recvWindow"]
    if not isinstance(item, Mapping):
        raise InvalidRequestError(f"{where} must be a dict; it takes {', '.join(names)}.")
    for key in item:
        if key not in names:
            raise InvalidRequestError(f"{where} has no key {key!r}; it takes {', '.join(names)}.")
    return encode_arguments(profile, single, item, where)


def as_text(value: object) -> str:
    return ("true" if value else "false") if isinstance(value, bool) else str(value)


def _refuse_other_methods(operation: Operation, keywords: Mapping[str, Any], where: str) -> None:
    """A value that belongs to another method deserves that method's name, not a list of values."""
    given = {param.wire: keywords.get(param.name) for param in operation.params}
    for rule in operation.rules:
        # Only a checked value can be held against a bound.
        is_plain = all(check.test in ("in", "given", "absent") for check in rule.when)
        if rule.use and is_plain and holds(rule.when, given) and (breach := _breach(rule, given)):
            raise _broken_rule(operation, rule, breach, given, where) from None


def _breach(rule: Rule, arguments: Arguments) -> _Breach | None:
    if rule.use:
        return f"belongs to another method: use {rule.use}", ()
    for group in rule.needs:
        if arguments.keys().isdisjoint(group):
            return "needs", group
    if rule.forbids and not arguments.keys().isdisjoint(rule.forbids):
        return "does not take", [wire for wire in rule.forbids if wire in arguments]
    if rule.at_most_one and len(clashing := [w for w in rule.at_most_one if w in arguments]) > 1:
        return "takes only one of", clashing
    return None


def _broken_rule(
    operation: Operation,
    rule: Rule,
    breach: _Breach,
    arguments: Arguments,
    where: str,
) -> InvalidRequestError:
    names = {param.wire: param.name for param in operation.params}
    hidden = {param.wire: HIDDEN for param in operation.params if param.kind == "secret"}
    arguments = arguments | hidden
    flags = {param.wire for param in operation.params if param.kind == "flag"}

    def as_given(wire: str, default: object) -> object:
        sent = arguments.get(wire, default)
        return sent == "true" if wire in flags else sent

    circumstances = [
        f"{names[check.wire]}={as_given(check.wire, check.default)!r}"
        if check.test != "absent"
        else f"no {names[check.wire]}"
        for check in rule.when
    ]
    subject = f"{where} with {' and '.join(circumstances)}" if circumstances else where
    complaint = f"{breach[0]} {' or '.join(names[wire] for wire in breach[1])}".strip()
    return InvalidRequestError(f"{subject} {complaint}.")
