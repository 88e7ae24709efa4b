"""What every step of resolving one product needs: its entries, and where to report mistakes."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

from binancekit_generator.problems import Location, Problem, suggest
from binancekit_generator.spec.format.sections import Sections
from binancekit_generator.spec.model import PRIMITIVES, Type
from binancekit_generator.spec.names import is_identifier, snake_case
from binancekit_generator.spec.nodes import KeyPath, Node

_DECLARATION = re.compile(r"(.*?)(\?)?(?:\s+as\s+(\S+))?", re.DOTALL)
_GENERIC = re.compile(r"(list|map|params)<(.+)>", re.DOTALL)
_FOREIGN_LIST = re.compile(r"(?:list|array)[\[<(](.+)[\]>)]|(.+)\[\]", re.IGNORECASE)
# What Binance's docs and Python call our types.
_FOREIGN_TYPES = {
    "long": "int",
    "integer": "int",
    "float": "decimal",
    "double": "decimal",
    "str": "string",
    "boolean": "bool",
    "timestamp": "time",
    "datetime": "time",
}
_MAX_TYPE_LENGTH = 200
_UNKNOWN = Type("invalid")


class Scope:
    def __init__(self, name: str, sections: Sections, tree: Node, problems: list[Problem]) -> None:
        self.name = name
        self.sections = sections
        self.tree = tree
        self.problems = problems
        self.notes: list[Problem] = []
        self._types: dict[str, Type] = {}

    def locate(self, path: KeyPath) -> Location:
        return self.tree.find(path).location

    def report(self, at: KeyPath | Location, message: str, remedy: str) -> None:
        location = at if isinstance(at, Location) else self.locate(at)
        self.problems.append(Problem(location, message, remedy))

    def note(self, at: KeyPath, message: str, remedy: str) -> None:
        """A mistake with which the first release loaded a spec. `check` names it, and goes on."""
        self.notes.append(Problem(self.locate(at), message, remedy))

    def declared(self, *path: str) -> Collection[str]:
        """The names in a section, even of entries that were refused, to spare knock-on errors."""
        return self.tree.entries_at(*path)

    def refers(self, name: str, choices: Collection[str], what: str, at: KeyPath) -> bool:
        """Whether `name` is among the choices; reports a dangling reference if not."""
        if name not in choices:
            self.report(at, f"unknown {what} {name!r}", suggest(name, choices))
        return name in choices

    def declaration(self, wire: str, text: str, at: KeyPath) -> tuple[Type, bool, str]:
        """The type, optionality and Python name in `decimal? as bid_price`."""
        match = _DECLARATION.fullmatch(text.strip()[: _MAX_TYPE_LENGTH + 100])
        assert match
        name = match[3] or snake_case(wire)
        if not is_identifier(name):
            remedy = "Give it one, as in 'decimal as bid_price'."
            self.report(at, f"{name!r} cannot be a Python name", remedy)
        return self.type(match[1], at), bool(match[2]), name

    def type(self, text: str, at: KeyPath) -> Type:
        if type_ := self._types.get(text):
            return type_
        before = len(self.problems)
        type_ = self._read_type(text, at)
        if len(self.problems) == before:  # a mistake is reported wherever it stands
            self._types[text] = type_
        return type_

    def _read_type(self, text: str, at: KeyPath) -> Type:
        if len(text) > _MAX_TYPE_LENGTH:
            self.report(at, f"a type is past {_MAX_TYPE_LENGTH} characters", "Name its parts.")
            return _UNKNOWN
        names = _alternatives(text)
        members = [self._single_type(name, at) for name in names if name != "null"]
        if len(members) == 1:
            return replace(members[0], nullable="null" in names)
        if not members or any(member.kind not in ("model", "invalid") for member in members):
            self.report(at, f"{text!r} is not a choice between models", "Join only models by '|'.")
            return _UNKNOWN
        return Type("either", items=tuple(members), nullable="null" in names)

    def _single_type(self, text: str, at: KeyPath) -> Type:
        if text in PRIMITIVES:
            return Type(text)
        if generic := _GENERIC.fullmatch(text):
            if generic[1] != "params":
                return Type(generic[1], items=(self.type(generic[2], at),))
            choices = [*self.declared("operations"), *self.declared("items")]
            known = self.refers(generic[2], choices, "operation", at)
            return Type("params", generic[2]) if known else _UNKNOWN
        for kind in ("enum", "model", "union"):
            if text in self.declared(f"{kind}s"):
                return Type(kind, text)
        named = [*self.declared("enums"), *self.declared("models"), *self.declared("unions")]
        remedy = f"Use {', '.join(PRIMITIVES)}, list<...>, or define an enum or model of that name."
        meant = _in_our_spelling(text)
        choices = [meant] if meant else [*PRIMITIVES, *named]
        self.report(at, f"unknown type {text!r}", suggest(meant or text, choices, remedy))
        return _UNKNOWN


def _in_our_spelling(text: str) -> str | None:
    if listed := _FOREIGN_LIST.fullmatch(text):
        item = listed[1] or listed[2]
        return f"list<{_in_our_spelling(item) or item}>"
    return _FOREIGN_TYPES.get(text.lower())


def _alternatives(text: str) -> list[str]:
    parts, depth = [""], 0
    for char in text:
        depth += (char == "<") - (char == ">")
        if char == "|" and depth == 0:
            parts.append("")
        else:
            parts[-1] += char
    return [part.strip() for part in parts]
