"""YAML as a tree that remembers its lines. Every scalar stays text, so `NO` and `1M` survive."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import yaml

from binancekit_generator.problems import Location, Problem, SpecError
from binancekit_generator.text import MAX_SPEC_FILE_BYTES, read_text

MAX_DEPTH = 32
MAX_FILE_VALUES = 200_000

KeyPath: TypeAlias = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
# PyYAML without libyaml cannot read `{price: decimal?}`, so the mark travels as a noncharacter.
OPTIONAL_MARK = re.compile(r"\?(?<=[A-Za-z0-9>]\?)")
STAND_IN = "\ufdd0"
_NULLS = ("", "~", "null")
_ENDS = (yaml.MappingEndEvent, yaml.SequenceEndEvent)


@dataclass(slots=True)
class Node:
    """A value, placed at its key when it has one. `size` and `height` count aliases expanded."""

    value: str | list[Node] | dict[str, Node] | None
    location: Location
    size: int = 1
    height: int = 1
    is_blank: bool = False  # `null`, but written as nothing at all

    @property
    def entries(self) -> dict[str, Node]:
        """Empty unless it is a mapping."""
        return self.value if isinstance(self.value, dict) else {}

    def at(self, *keys: str) -> Node | None:
        node: Node | None = self
        for key in keys:
            node = node and node.entries.get(key)
        return node

    def entries_at(self, *keys: str) -> dict[str, Node]:
        return node.entries if (node := self.at(*keys)) else {}

    def plain(self) -> Any:
        """As dicts, lists and text."""
        if isinstance(self.value, dict):
            return {key: child.plain() for key, child in self.value.items()}
        if isinstance(self.value, list):
            return [child.plain() for child in self.value]
        return self.value

    def find(self, path: KeyPath) -> Node:
        """The node at `path`, or the nearest one above it that exists."""
        node = self
        for step in path:
            value = node.value
            if isinstance(value, dict) and step in value:
                node = value[str(step)]
            elif isinstance(value, list) and isinstance(step, int) and step < len(value):
                node = value[step]
            elif step != 0:  # a list written as its only item has no node of its own
                break
        return node


def refined(base: Node, over: Node) -> Node:
    """Mappings merge key by key, anything else replaces, and `null` removes."""
    if not (isinstance(base.value, dict) and isinstance(over.value, dict)):
        return over
    merged = dict(base.value)
    for key, node in over.value.items():
        if key not in merged:
            merged[key] = node
        elif node.value is None:
            del merged[key]
        else:
            merged[key] = refined(merged[key], node)
    return Node(merged, over.location)


def read_nodes(path: Path, problems: list[Problem]) -> Node:
    """Parses one file. Duplicate keys go to `problems`; what stops the reading is raised."""
    text = OPTIONAL_MARK.sub(STAND_IN, read_text(path, MAX_SPEC_FILE_BYTES))
    try:
        return _TreeBuilder(path, text, problems).document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        if "nesting depth" in str(error.problem):  # libyaml reads ahead, and has its own limit
            raise _too_deep(Location(path, line)) from None
        message = f"not valid YAML: {error.problem}"
        remedy = _remedy("\n".join(text.split("\n", line)[max(0, line - 3) : line]))
        raise SpecError([Problem(Location(path, line), message, remedy)]) from None
    except (yaml.YAMLError, ValueError):
        control = re.search("[\0-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start()) + 1 if control else 1
        message = "not valid YAML: it holds a character that YAML does not allow"
        raise SpecError([Problem(Location(path, line), message, "Remove it.")]) from None


def _remedy(last_lines: str) -> str:
    """Names what cannot be seen, or came along when the text was pasted."""
    for pattern, remedy in (
        (r"^ *\t", "Indent with spaces, not tabs."),
        (r"(^ *|:)[\xa0\u3000]", "Replace the no-break or wide space here or just above."),
        (r"^```", "Remove the Markdown fence."),
    ):
        if re.search(pattern, last_lines, re.MULTILINE):
            return remedy
    return "Check the indentation and brackets, and quote text that holds ': ', ',' or '#'."


class _TreeBuilder:
    """Every command and sandbox waits for this, so it does little for each of YAML's events."""

    def __init__(self, path: Path, text: str, problems: list[Problem]) -> None:
        self._next: Callable[[], Any] = _LOADER(text).get_event
        self._problems = problems
        self._anchors: dict[str, Node] = {}
        self._values = 0
        self._here = Location(path, 1)

    def document(self) -> Node:
        self._next()
        if type(self._next()) is yaml.StreamEndEvent:
            return Node(None, self._here)
        root = self._node(self._next(), 1)
        self._next()
        event = self._next()
        if not isinstance(event, yaml.StreamEndEvent):
            here = Location(self._here.file, event.start_mark.line + 1)
            raise _stop(here, "a second YAML document starts here", "Give it its own file.")
        return root

    def _node(self, event: Any, depth: int) -> Node:
        here = self._here
        if (line := event.start_mark.line + 1) != here.line:
            here = self._here = Location(here.file, line)
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self._alias(event.anchor, here, depth)
        if event.tag:
            message = "YAML tags are not part of the format"
            raise _stop(here, message, "Quote text that starts with '!'.")
        self._values += 1
        if self._values > MAX_FILE_VALUES or depth > MAX_DEPTH:
            raise self._past_a_limit(here)
        if kind is yaml.ScalarEvent:
            text = event.value
            is_null = text in _NULLS and not event.style
            node = Node(None if is_null else text.replace(STAND_IN, "?"), here)
            node.is_blank = is_null and not text
        else:
            node = self._collection(kind is yaml.MappingStartEvent, here, depth)
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _collection(self, is_mapping: bool, here: Location, depth: int) -> Node:
        before = self._values
        items = []
        while type(event := self._next()) not in _ENDS:
            items.append(self._node(event, depth + 1))
        height = 1 + max([item.height for item in items], default=0)
        value = self._mapping(items) if is_mapping else items
        return Node(value, here, 1 + self._values - before, height)

    def _mapping(self, items: list[Node]) -> dict[str, Node]:
        children: dict[str, Node] = {}
        for key, node in zip(items[::2], items[1::2], strict=True):
            if not isinstance(key.value, str):
                raise _stop(key.location, "a key must be text", "Quote it.")
            if first := children.get(key.value):
                message = f"duplicate key {key.value!r}, first on line {first.location.line}"
                self._problems.append(Problem(key.location, message, "Remove or rename one."))
            else:
                node.location = key.location
                children[key.value] = node
        return children

    def _alias(self, anchor: str, here: Location, depth: int) -> Node:
        target = self._anchors.get(anchor)
        if target is None:
            raise _stop(here, f"the alias *{anchor} has no anchor", "Define it earlier.")
        self._values += target.size
        if self._values > MAX_FILE_VALUES or depth - 1 + target.height > MAX_DEPTH:
            raise self._past_a_limit(here)
        return Node(target.value, here, target.size, target.height)

    def _past_a_limit(self, here: Location) -> SpecError:
        if self._values <= MAX_FILE_VALUES:
            return _too_deep(here)
        message = f"past the limit of {MAX_FILE_VALUES:,} values a file, with aliases expanded"
        return _stop(here, message, "Split the file, or use fewer aliases.")


def _too_deep(location: Location) -> SpecError:
    return _stop(location, f"nested past the limit of {MAX_DEPTH} levels", "Flatten it.")


def _stop(location: Location, message: str, remedy: str) -> SpecError:
    return SpecError([Problem(location, message, remedy)])
