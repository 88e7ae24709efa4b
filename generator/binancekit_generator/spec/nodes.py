"""YAML as a tree that remembers its lines. Every scalar stays text, so `NO` and `1M` survive."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import yaml

from binancekit_generator.problems import Location, Problem, SpecError
from binancekit_generator.text import MAX_SPEC_FILE_BYTES, read_text

MAX_DEPTH = 32
MAX_FILE_VALUES = 200_000

KeyPath: TypeAlias = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
# PyYAML without libyaml cannot read `{price: decimal?}`, so the mark travels as a noncharacter.
_OPTIONAL_MARK = re.compile(r"(?<=[A-Za-z0-9>])\?")
_STAND_IN = "\ufdd0"


@dataclass(slots=True)
class Node:
    """A value, placed at its key when it has one. `size` and `height` count aliases expanded."""

    value: str | list[Node] | dict[str, Node] | None
    location: Location
    size: int = 1
    height: int = 1

    def find(self, path: KeyPath) -> Node:
        """The node at `path`, or the nearest one above it that exists."""
        node = self
        for step in path:
            if child := node._child(step):
                node = child
            elif step != 0:  # a list written as its only item has no node of its own
                break
        return node

    def _child(self, step: str | int) -> Node | None:
        if isinstance(step, str):
            return self.value.get(step) if isinstance(self.value, dict) else None
        return self.value[step] if isinstance(self.value, list) and step < len(self.value) else None


def read_nodes(path: Path, problems: list[Problem]) -> Node:
    """Parses one file. Duplicate keys go to `problems`; what stops the reading is raised."""
    text = _OPTIONAL_MARK.sub(_STAND_IN, read_text(path, MAX_SPEC_FILE_BYTES))
    builder = _TreeBuilder(path, problems)
    try:
        for event in yaml.parse(text, Loader=_LOADER):
            builder.take(event)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        if "nesting depth" in str(error.problem):  # libyaml reads ahead, and has its own limit
            raise _too_deep(Location(path, line)) from None
        message = f"not valid YAML: {error.problem}"
        remedy = "Check the indentation and brackets, and quote text that holds ': ', ',' or '#'."
        raise SpecError([Problem(Location(path, line), message, remedy)]) from None
    except (yaml.YAMLError, ValueError):
        control = re.search("[\0-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start()) + 1 if control else 1
        message = "not valid YAML: it holds a character that YAML does not allow"
        raise SpecError([Problem(Location(path, line), message, "Remove it.")]) from None
    return builder.root


@dataclass(slots=True)
class _Open:
    node: Node
    anchor: str | None
    key: Node | None = None


class _TreeBuilder:
    def __init__(self, path: Path, problems: list[Problem]) -> None:
        self.root = Node(None, Location(path, 1))
        self._path = path
        self._problems = problems
        self._open: list[_Open] = []
        self._anchors: dict[str, Node] = {}
        self._values = 0
        self._documents = 0

    def take(self, event: yaml.Event) -> None:
        here = Location(self._path, event.start_mark.line + 1 if event.start_mark else 1)
        if getattr(event, "tag", None):
            raise _stop(
                here, "YAML tags are not part of the format", "Quote text that starts with '!'."
            )
        if isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and event.value in ("", "~", "null")
            self._count(1, 1, here)
            text = None if is_null else event.value.replace(_STAND_IN, "?")
            self._attach(Node(text, here), event.anchor)
        elif isinstance(event, yaml.CollectionStartEvent):
            self._count(1, 1, here)
            is_mapping = isinstance(event, yaml.MappingStartEvent)
            self._open.append(_Open(Node({} if is_mapping else [], here), event.anchor))
        elif isinstance(event, yaml.CollectionEndEvent):
            closed = self._open.pop()
            self._attach(closed.node, closed.anchor)
        elif isinstance(event, yaml.AliasEvent):
            target = self._anchors.get(event.anchor or "")
            if target is None:
                raise _stop(here, f"the alias *{event.anchor} has no anchor", "Define it earlier.")
            self._count(target.size, target.height, here)
            self._attach(Node(target.value, here, target.size, target.height), None)
        elif isinstance(event, yaml.DocumentStartEvent):
            self._documents += 1
            if self._documents > 1:
                raise _stop(here, "a second YAML document starts here", "Give it its own file.")

    def _count(self, size: int, height: int, here: Location) -> None:
        self._values += size
        if self._values > MAX_FILE_VALUES:
            message = f"past the limit of {MAX_FILE_VALUES:,} values a file, with aliases expanded"
            raise _stop(here, message, "Split the file, or use fewer aliases.")
        if len(self._open) + height > MAX_DEPTH:
            raise _too_deep(here)

    def _attach(self, node: Node, anchor: str | None) -> None:
        if anchor:
            self._anchors[anchor] = node
        if not self._open:
            self.root = node
            return
        parent = self._open[-1]
        parent.node.size += node.size
        parent.node.height = max(parent.node.height, node.height + 1)
        children = parent.node.value
        if isinstance(children, list):
            children.append(node)
        elif parent.key is None:
            parent.key = node
        elif isinstance(children, dict):
            key, parent.key = parent.key, None
            if not isinstance(key.value, str):
                raise _stop(key.location, "a key must be text", "Quote it.")
            if first := children.get(key.value):
                message = f"duplicate key {key.value!r}, first on line {first.location.line}"
                self._problems.append(Problem(key.location, message, "Remove or rename one."))
            else:
                node.location = key.location
                children[key.value] = node


def _too_deep(location: Location) -> SpecError:
    return _stop(location, f"nested past the limit of {MAX_DEPTH} levels", "Flatten it.")


def _stop(location: Location, message: str, remedy: str) -> SpecError:
    return SpecError([Problem(location, message, remedy)])
