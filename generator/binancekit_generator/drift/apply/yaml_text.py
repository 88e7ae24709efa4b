"""Edits a YAML file in place, so that every byte outside the edit stays as it was."""

from __future__ import annotations

import codecs
import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import yaml

from binancekit_generator.drift.draft.entries import Entry, Value
from binancekit_generator.spec.nodes import OPTIONAL_MARK, STAND_IN
from binancekit_generator.text import encoding_of

_WIDTH = 110
_MAX_STEPS = 100
_PLAIN = re.compile(
    r"(?:-(?=[0-9]+$))?[\w(<][\w ./()<>=|+@;'。，、；：（）-]*(?<! )[?!]?(?: as \w+)?"
)
# Other YAML readers would not take these for text.
_NOT_TEXT = re.compile(r"null|~|yes|no|on|off|<<", re.IGNORECASE)
_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)


@dataclass
class _Span:
    """Where a value stands. `key_end` is set for the value of a key."""

    start: int
    end: int
    column: int
    value: Value = None
    children: list[_Span] = field(default_factory=list)
    is_block: bool = False
    anchor: str | None = None
    is_alias: bool = False
    key_end: int = 0

    def child(self, key: str) -> _Span | None:
        pairs = zip(self.children[0::2], self.children[1::2], strict=True)
        return next((value for name, value in pairs if name.value == key), None)

    def walk(self) -> Iterator[_Span]:
        yield self
        for child in self.children:
            yield from child.walk()


class YamlText:
    def __init__(self, data: bytes) -> None:
        marked = (encoding for mark, encoding in _MARKED_ENCODINGS if data.startswith(mark))
        self._encoding = next(marked, encoding_of(data))
        self._text = data.decode(self._encoding)
        line_end = re.search(r"\r\n|\n|\r", self._text)
        self._line_end = line_end[0] if line_end else "\n"

    def to_bytes(self) -> bytes:
        return self._text.encode(self._encoding)

    def set(self, path: Sequence[str], value: Value) -> None:
        """Gives the key at `path` this value, adding the keys that are missing."""
        for _ in range(_MAX_STEPS):
            if not self._step(_parse(self._text), path, value):
                break

    def set_all(self, section: str, entries: Entry) -> None:
        """As `set` for each entry, but the new ones of a block are added in one go."""
        root = _parse(self._text)
        span = root.child(section) if isinstance(root.value, dict) else None
        if span is None:
            self.set([section], entries)
        elif span.is_block and not span.anchor and not any(map(span.child, entries)):
            self._append(span, entries, 1)
        elif root.is_block and not (span.value or span.anchor or span.is_alias):
            # An empty section would otherwise take them all on its one line.
            indent = root.children[0].column + 2
            lines = [row for key, value in entries.items() for row in _block(key, value, indent, 1)]
            end = self._end_of_line(span.end)
            self._splice(end, end, self._line_end.join(["", *lines]))
            self._splice(span.key_end, span.end, ":")
        else:
            for name, value in entries.items():
                self.set([section, name], value)

    def _step(self, root: _Span, path: Sequence[str], value: Value) -> bool:
        """Makes one edit toward the goal, and tells whether more may be needed."""
        span = root
        trail: list[_Span] = []
        for depth, key in enumerate(path):
            child = span.child(key) if isinstance(span.value, dict) and span.children else None
            if child is None:
                if self._unshare(root, [*trail, span]):
                    return True
                self._add(span, key, _nested(path[depth + 1 :], value), depth)
                return False
            trail.append(span)
            span = child
        if span.value == value:
            return False
        while part := _first_unlike(span, value):
            trail.append(span)
            span, value = part
        if not self._unshare(root, [*trail, span]):
            self._replace(span, value)
        return True

    def _unshare(self, root: _Span, spans: list[_Span]) -> bool:
        """Gives the first of the spans that shares its value by an alias a value of its own."""
        for span in spans:
            if span.is_alias:
                self._replace(span, span.value)
                return True
            later = (one for one in root.walk() if one.is_alias and one.start > span.start)
            if heir := span.anchor and next((a for a in later if a.anchor == span.anchor), None):
                self._splice(heir.start, heir.end, f"&{span.anchor} {_flow(span.value)}")
                mark = re.compile(rf" ?&{re.escape(span.anchor or '')}")
                found = mark.search(self._text, span.start - 1)
                assert found
                self._splice(found.start(), found.end(), "")
                return True
        return False

    def _add(self, parent: _Span, key: str, value: Value, depth: int) -> None:
        if not (isinstance(parent.value, dict) and parent.children):
            self._replace(parent, {key: value})
        elif not parent.is_block:
            end = parent.children[-1].end
            self._splice(end, end, f", {_flow(key)}: {_flow(value)}")
        else:
            self._append(parent, {key: value}, depth)

    def _append(self, parent: _Span, entries: Entry, depth: int) -> None:
        end = self._end_of_line(parent.end)
        indent = parent.children[0].column
        lines = [row for key, value in entries.items() for row in _block(key, value, indent, depth)]
        gap = [""] if depth else ["", ""]
        self._splice(end, end, self._line_end.join([*gap, *lines]))

    def _replace(self, span: _Span, value: Value) -> None:
        old = span.value if isinstance(span.value, list) and not span.is_alias else []
        if old and isinstance(value, list) and value[: len(old)] == old:
            self._extend(span, value[len(old) :])
        elif span.key_end and (span.is_block or span.start == span.end):
            self._splice(span.key_end, span.end, f": {_flow(value)}")
        else:
            self._splice(span.start, span.end, _flow(value))

    def _extend(self, span: _Span, items: list[Value]) -> None:
        end = span.children[-1].end
        lead = ", "
        if span.is_block:
            end, lead = self._end_of_line(end), f"{self._line_end}{' ' * span.column}- "
        self._splice(end, end, "".join(lead + _flow(item) for item in items))

    def _end_of_line(self, index: int) -> int:
        found = re.compile(r"\r|\n|$").search(self._text, index)
        assert found
        return found.start()

    def _splice(self, start: int, end: int, text: str) -> None:
        self._text = self._text[:start] + text + self._text[end:]


def _first_unlike(span: _Span, value: Value) -> tuple[_Span, Value] | None:
    """The first part that differs, where the old and new values have the same outline."""
    old = span.value
    if isinstance(old, dict) and isinstance(value, dict) and old.keys() == value.keys():
        parts = zip(span.children[1::2], (value[key] for key in old), strict=False)
    elif isinstance(old, list) and isinstance(value, list) and len(old) == len(value):
        parts = zip(span.children, value, strict=False)
    else:
        return None
    return next(((child, new) for child, new in parts if child.value != new), None)


def _nested(path: Sequence[str], value: Value) -> Value:
    return {path[0]: _nested(path[1:], value)} if path else value


def _block(key: str, value: Value, indent: int, depth: int) -> list[str]:
    """Sections and their entries take a line for each key; what is deeper does if it is long."""
    head = f"{' ' * indent}{_flow(key)}:"
    line = f"{head} {_flow(value)}"
    is_inline = depth > 1 or isinstance(value, list)
    if not value or isinstance(value, str) or (is_inline and len(line) <= _WIDTH):
        return [line]
    if isinstance(value, dict):
        entries = value.items()
        return [head, *(row for k, v in entries for row in _block(k, v, indent + 2, depth + 1))]
    return [head, *(f"{' ' * indent}  - {_flow(item)}" for item in value)]


def _flow(value: Value) -> str:
    if value is None:
        return "null"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(k)}: {_flow(v)}" for k, v in value.items()) + "}"
    if not isinstance(value, str):
        return f"[{', '.join(map(_flow, value))}]"
    is_plain = _PLAIN.fullmatch(value) and "?" not in OPTIONAL_MARK.sub("", value)
    if is_plain and not _NOT_TEXT.fullmatch(value):
        return value
    quoted = json.dumps(value, ensure_ascii=False)
    return "".join(char if char.isprintable() else f"\\U{ord(char):08x}" for char in quoted)


@cache
def _fastest_loader() -> Any:
    """libyaml, where it counts positions in characters."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    *_, last = yaml.parse("é: 😀\r\n", Loader=loader)
    return loader if last.end_mark and last.end_mark.index == 6 else yaml.SafeLoader


def _parse(text: str) -> _Span:
    stack = [_Span(0, 0, 0)]
    anchors: dict[str | None, _Span] = {}
    loader = yaml.SafeLoader if text.startswith("\ufeff") else _fastest_loader()
    for event in yaml.parse(OPTIONAL_MARK.sub(STAND_IN, text), Loader=loader):
        assert event.start_mark and event.end_mark
        span = _Span(event.start_mark.index, event.end_mark.index, event.start_mark.column)
        span.anchor = getattr(event, "anchor", None)
        if isinstance(event, yaml.CollectionStartEvent):
            span.value = {} if isinstance(event, yaml.MappingStartEvent) else []
            span.is_block = not event.flow_style
            stack.append(span)
            continue
        if isinstance(event, yaml.CollectionEndEvent):
            span = _closed(stack.pop(), span.end)
        elif isinstance(event, yaml.AliasEvent):
            span.is_alias, span.value = True, anchors[span.anchor].value
        elif not isinstance(event, yaml.ScalarEvent):
            continue
        elif event.style or event.value not in ("", "~", "null"):
            span.value = event.value.replace(STAND_IN, "?")
            span.end = span.start + len(text[span.start : span.end].rstrip())
        if not span.is_alias:
            anchors[span.anchor] = span
        stack[-1].children.append(span)
    return stack[0].children[0]


def _closed(span: _Span, end: int) -> _Span:
    span.end = span.children[-1].end if span.is_block else end
    if isinstance(span.value, dict):
        for key, child in zip(span.children[0::2], span.children[1::2], strict=True):
            span.value[str(key.value)], child.key_end = child.value, key.end
    else:
        span.value = [child.value for child in span.children]
    return span
