"""The facts of an operation or a result in words, for a page or for a terminal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from binancekit_generator.spec.model import (
    Check,
    Condition,
    Endpoint,
    Field,
    Param,
    Rule,
    Transport,
    Type,
    Weight,
)
from binancekit_generator.spec.params import only_value

_Item = TypeVar("_Item")

TRANSPORTS = {"rest": "REST", "ws": "WebSocket", "stream": "Stream", "event": "User event"}
_AUTH = {
    "none": "no key",
    "optional_key": "API key if there is one",
    "key": "API key",
    "signed": "signed",
    "session": "after logon",
}
_BOUNDS = {"<=": "≤", ">=": "≥"}
_PRIMITIVES = {
    "string": "str",
    "secret": "str",
    "quoted_int": "int",
    "flag": "bool",
    "decimal": "Decimal",
    "number": "Decimal",
}


@dataclass(frozen=True)
class Wording:
    """Every piece of the spec passes through `text`, `code` or `named`, which is for a type."""

    text: Callable[[str], str]
    code: Callable[[str], str]
    named: Callable[[str], str]

    def facts(self, bindings: Sequence[Endpoint]) -> Iterator[str]:
        """A fact is stated once where the transports agree, and for each where they do not."""
        yield " · ".join(f"{TRANSPORTS[one.transport]} {self.code(one.wire)}" for one in bindings)
        facts = {TRANSPORTS[one.transport]: self._facts(one) for one in bindings}
        for label in next(iter(facts.values())):
            texts = {transport: own[label] for transport, own in facts.items()}
            if len(set(texts.values())) > 1:
                yield from (f"{label} ({on}): {text}" for on, text in texts.items() if text)
            elif text := texts.popitem()[1]:
                yield f"{label}: {text}"
        for name in filter(None, (one.iterator for one in bindings)):
            yield f"History: {self.code(f'rest.{name}')} pages through it"
        for rule, on in _where({one.transport: self._rules(one) for one in bindings}).items():
            yield f"Rule{f' ({on})' * bool(on)}: {rule}"

    def keywords(self, bindings: Sequence[Endpoint]) -> list[tuple[str, str, str]]:
        """The name, type and meaning of each, the required ones first."""
        rows = {
            one.transport: [
                self._keyword(param) for param in sorted(one.params, key=lambda p: not p.required)
            ]
            for one in bindings
        }
        return [
            (name, type_, f"{f'On {on} only. ' * bool(on)}{meaning}")
            for (name, type_, meaning), on in _where(rows).items()
        ]

    def field(self, field: Field) -> tuple[str, str, str, str]:
        """Its name, type, name on the wire, and meaning."""
        or_none = " or None" * (field.optional and not field.type.nullable)
        meaning = self.text(field.doc.en) if field.doc else ""
        return (
            self.code(field.name),
            self.type(field.type) + or_none,
            self.code(field.wire),
            meaning,
        )

    def type(self, type_: Type) -> str:
        inner = [self.type(item) for item in type_.items]
        if type_.kind == "list" and type_.items[0].kind == "params":
            text = f"list of dicts with the keywords of {self.code(type_.items[0].name)}"
        elif type_.kind in ("list", "map"):
            text = f"{'list' if type_.kind == 'list' else 'dict'} of {inner[0]}"
        elif type_.kind == "either":
            text = " or ".join(inner)
        elif type_.kind == "params":
            text = "dict"
        else:
            text = self.named(type_.name) if type_.name else _PRIMITIVES.get(type_.kind, type_.kind)
        return text + " or None" * type_.nullable

    def _keyword(self, param: Param) -> tuple[str, str, str]:
        default = only_value(param) or param.default
        parts = ["Required."] * (param.required and default is None)
        parts += [self.text(param.doc.en)] if param.doc else []
        if param.values:
            parts.append(f"One of {', '.join(map(self.code, param.values))}.")
        limits = {"At least": param.min, "At most": param.max}
        parts += [f"{words} {limit}." for words, limit in limits.items() if limit is not None]
        parts += [f"Matches {self.code(param.pattern)}."] if param.pattern else []
        parts += [f"Default: {self.code(default)}."] if default is not None else []
        return self.code(param.name), self.type(param.type), " ".join(parts)

    def _facts(self, endpoint: Endpoint) -> dict[str, str]:
        stated = {"Deprecated": endpoint.deprecated, "Unconfirmed": endpoint.unconfirmed}
        notes = {label: self.text(note.en) if note else "" for label, note in stated.items()}
        result = self._cases(endpoint, [(c.when, self.type(c.type)) for c in endpoint.returns])
        if not endpoint.weight:
            return notes | {"Yields": result}
        weight = self._cases(endpoint, [(c.when, self._cost(endpoint, c)) for c in endpoint.weight])
        weight += ", by account" * (endpoint.weight_per == "account")
        counts = [f"{count} on {self.code(bucket)}" for bucket, count in endpoint.counts.items()]
        return notes | {
            "Security": f"{endpoint.security} ({_AUTH[endpoint.auth]})",
            "Weight": weight + ", given back on success" * endpoint.free_on_success,
            "Counts": ", ".join(counts),
            "Returns": result,
        }

    def _rules(self, endpoint: Endpoint) -> list[str]:
        return [self._rule(endpoint, rule) for rule in endpoint.rules]

    def _rule(self, endpoint: Endpoint, rule: Rule) -> str:
        def names(wires: Sequence[str], between: str) -> str:
            return between.join(self.code(_name(endpoint, wire)) for wire in wires)

        parts = [f"give {names(group, ' or ')}" for group in rule.needs]
        parts += [f"leave out {names(rule.forbids, ', ')}"] * bool(rule.forbids)
        parts += [f"give at most one of {names(rule.at_most_one, ', ')}"] * bool(rule.at_most_one)
        parts += [f"use {self.code(rule.use)}"] if rule.use else []
        condition = f"if {self._condition(endpoint, rule.when)}, " if rule.when else ""
        return condition + "; ".join(parts)

    def _cost(self, endpoint: Endpoint, weight: Weight) -> str:
        text = str(weight.cost)
        text += f" × {self.code(f'len({_name(endpoint, weight.per)})')}" if weight.per else ""
        text += "" if weight.max is None else f" (at most {weight.max})"
        return text + "".join(f" and {n} on {self.code(bucket)}" for bucket, n in weight.counts)

    def _cases(self, endpoint: Endpoint, cases: Sequence[tuple[Condition, str]]) -> str:
        """For example "5 if `limit` ≤ 100, else 25"."""
        return ", else ".join(
            f"{text} if {self._condition(endpoint, when)}" if when else text for when, text in cases
        )

    def _condition(self, endpoint: Endpoint, when: Condition) -> str:
        return " and ".join(self._test(endpoint, check) for check in when)

    def _test(self, endpoint: Endpoint, check: Check) -> str:
        name = _name(endpoint, check.wire)
        if check.test in ("given", "absent", "in"):
            values = " or ".join(map(self.code, check.values))
            return f"{self.code(name)} is {values or check.test}"
        param = endpoint.param(check.wire)
        size = f"len({name})" if param and param.type.kind == "list" else name
        bound = f"{_BOUNDS.get(check.test, check.test)} {check.values[0]}"
        return f"{self.code(size)} {self.text(bound)}"


def _name(endpoint: Endpoint, wire: str) -> str:
    return next(param.name for param in endpoint.params if param.wire == wire)


def _where(by_transport: Mapping[Transport, Sequence[_Item]]) -> dict[_Item, str]:
    """Each item, with the transport that alone has it, or nothing if all do."""
    return {
        item: "" if all(item in other for other in by_transport.values()) else TRANSPORTS[transport]
        for transport, items in by_transport.items()
        for item in items
    }
