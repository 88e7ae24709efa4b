"""Resolves parameters, and the conditions and rules that refer to them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from decimal import Decimal

from binancekit_generator.spec.format.basics import ParamEntry, RawCondition, Text
from binancekit_generator.spec.format.operations import RuleEntry
from binancekit_generator.spec.model import PRIMITIVES, Check, Condition, Field, Param, Rule, Type
from binancekit_generator.spec.nodes import KeyPath
from binancekit_generator.spec.scope import Scope
from binancekit_generator.spec.shapes import INTEGER, NUMBER

_BOUND = re.compile(rf"(<=|>=|<|>)\s*({NUMBER.pattern})")
_SIZED = ("int", "decimal", "number", "time", "list", "invalid")
_ADDED_BY_SIGNING = ("timestamp", "signature", "recvWindow", "returnRateLimits")


def refine_params(
    scope: Scope, base: Mapping[str, Param], stated: Mapping[str, ParamEntry | None], at: KeyPath
) -> dict[str, Param]:
    params = dict(base)
    for wire, entry in stated.items():
        here = (*at, "params", wire)
        if entry is None:
            if scope.refers(wire, params, "parameter to remove", here):
                del params[wire]
        elif wire in _ADDED_BY_SIGNING:
            scope.report(here, f"{wire!r} is added by the runtime", "Remove it.")
        elif not re.fullmatch("[A-Za-z][A-Za-z0-9_]*", wire):
            scope.report(here, f"{wire!r} is no parameter name", "Use letters, digits and '_'.")
        else:
            params[wire] = resolve_param(scope, wire, entry, here)
    return params


def resolve_param(scope: Scope, wire: str, entry: ParamEntry, at: KeyPath) -> Param:
    type_, optional, name = scope.declaration(wire, entry.type, at)
    item = type_.items[0] if type_.kind == "list" else type_
    is_batch = item.kind == "params" and item is not type_
    if type_.nullable or item.kind not in (*PRIMITIVES, "enum", "params", "invalid"):
        remedy = "Use a primitive, an enum, params<...>, or a list of one of those."
        scope.report(at, f"{type_} is no type for a parameter", remedy)
        type_ = item = Type("invalid")
    elif item.kind == "quoted_int":
        scope.report(at, "quoted_int is a type for fields alone", "Use int or string.")
    if entry.indexed and not is_batch and item.kind != "invalid":
        scope.report(at, f"'indexed' does not go with {type_}", "Use list<params<...>>.")
    if entry.capitals and type_.kind not in ("flag", "invalid"):
        scope.report(at, f"'capitals' does not go with {type_}", "Use flag.")
    if entry.values and item.kind not in ("string", "int", "invalid"):
        scope.report(at, f"'values' does not go with {item}", "Use string or int.")
    if item.kind == "int" and not all(map(INTEGER.fullmatch, entry.values)):
        scope.report(at, f"the values of {wire!r} are not all whole numbers", "Correct them.")
    if (entry.min is not None or entry.max is not None) and type_.kind not in _SIZED:
        scope.report(at, f"'min' and 'max' do not go with {type_}", "Use 'pattern' for text.")
    if entry.min is not None and entry.max is not None and entry.min > entry.max:
        scope.report(at, f"the 'min' of {wire!r} is above its 'max'", "Swap them.")
    values = entry.values or scope.sections.enums.get(item.name, ())
    default = entry.default
    if default is not None and not (_is_value(default, type_, values) and _in_bounds(entry)):
        scope.report(at, f"the default {default!r} does not fit {wire!r}", "Correct it.")
        default = None
    term = scope.sections.glossary.get(wire)
    return Param(
        wire=wire,
        name=name,
        type=type_,
        required=not optional,
        values=values,
        min=entry.min,
        max=entry.max,
        default=default,
        pattern=_checked_pattern(scope, entry.pattern, at),
        doc=entry.doc or (Text(en=term.en, zh=term.zh) if term else None),
        location=scope.locate(at),
        deprecated=entry.deprecated,
        indexed=entry.indexed,
        capitals=entry.capitals,
    )


def only_value(param: Param) -> str | None:
    """The value that a required parameter defaults to, because it can have no other."""
    is_fixed = param.required and len(param.values) == 1 and param.type.kind != "list"
    return param.values[0] if is_fixed else None


def _is_value(text: str, type_: Type, values: tuple[str, ...]) -> bool:
    if values:
        return text in values
    if type_.kind in ("bool", "flag"):
        return text in ("true", "false")
    return type_.kind == "invalid" or type_.kind not in _SIZED or bool(NUMBER.fullmatch(text))


def _in_bounds(entry: ParamEntry) -> bool:
    if not (entry.default and NUMBER.fullmatch(entry.default)):
        return True
    value = Decimal(entry.default)
    return (entry.min is None or entry.min <= value) and (entry.max is None or value <= entry.max)


def _checked_pattern(scope: Scope, pattern: str | None, at: KeyPath) -> str | None:
    try:
        re.compile(pattern or "")
    except (re.error, RecursionError, OverflowError) as error:
        scope.report(at, f"the pattern is no regular expression ({error})", "Correct it.")
        return None
    return pattern


def resolve_condition(
    scope: Scope, raw: RawCondition, members: Mapping[str, Param | Field], at: KeyPath
) -> Condition:
    checks = []
    for wire, tests in raw.items():
        if not scope.refers(wire, members, "name", (*at, wire)):
            continue
        member = members[wire]
        default = member.default if isinstance(member, Param) else None
        if tests in (("given",), ("absent",)):
            checks.append(Check(wire, tests[0]))
        elif len(tests) == 1 and (bound := _BOUND.fullmatch(tests[0])):
            if member.type.kind in _SIZED:
                checks.append(Check(wire, bound[1], (bound[2],), default))
            else:
                scope.report((*at, wire), f"{wire!r} has no size to bound", "Test its value.")
        else:
            values = member.values if isinstance(member, Param) else ()
            for test in tests:
                if values:
                    scope.refers(test, values, f"value of {wire}", (*at, wire))
                elif not _is_value(test, member.type, ()):
                    scope.report((*at, wire), f"{wire!r} cannot be {test!r}", "Correct the test.")
            checks.append(Check(wire, "in", tests, default))
    return tuple(checks)


def resolve_rule(scope: Scope, entry: RuleEntry, params: Mapping[str, Param], at: KeyPath) -> Rule:
    needs = tuple(tuple(wire.strip() for wire in group.split("|")) for group in entry.needs)
    for wire in (*(wire for group in needs for wire in group), *entry.forbids, *entry.at_most_one):
        scope.refers(wire, params, "parameter", at)
    if entry.use is None:
        when = resolve_condition(scope, entry.when, params, (*at, "when"))
        if not (needs or entry.forbids or entry.at_most_one):
            scope.report(at, "the rule asks for nothing", "Add needs, forbids, at_most_one or use.")
    else:
        scope.refers(entry.use, scope.declared("operations"), "operation", (*at, "use"))
        when = tuple(
            _use_check(scope, params[wire], tests, (*at, "when", wire))
            for wire, tests in entry.when.items()
            if scope.refers(wire, params, "parameter", (*at, "when", wire))
        )
    return Rule(when, needs, entry.forbids, entry.at_most_one, entry.use)


def _use_check(scope: Scope, param: Param, tests: tuple[str, ...], at: KeyPath) -> Check:
    """The values that belong to another method are, rightly, not in this one's enum."""
    if tests in (("given",), ("absent",)):
        return Check(param.wire, tests[0])
    if len(tests) == 1 and (bound := _BOUND.fullmatch(tests[0])):
        if param.type.kind in _SIZED:
            return Check(param.wire, bound[1], (bound[2],))
        message = f"{param.wire!r} has no size to bound, so {tests[0]!r} is taken as text"
        scope.note(at, message, "Test its value.")
    return Check(param.wire, "in", tests)
