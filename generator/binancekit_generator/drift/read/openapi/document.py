"""Finds an OpenAPI document in a file, and parses it into values that know their lines."""

from __future__ import annotations

import re
from dataclasses import dataclass
from urllib.parse import unquote

import yaml

from binancekit_generator.drift.documented import ELIDED, JsonObject
from binancekit_generator.drift.read.loose_json import BrokenJsonError, read_json, read_scalar

MAX_DEPTH = 64
MAX_VALUES = 1_000_000

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_VERSION = re.compile(
    r"""^["']?(?:openapi|swagger)["']? *: *["']?[0-9]|"(?:openapi|swagger)"\s*:\s*"[0-9]""", re.M
)
# Fences inside the document are indented, as they stand in its descriptions.
_FENCE = re.compile(r"^(?:```|~~~).*", re.MULTILINE)
_TYPED = re.compile(r"true|false|-?[0-9]{1,30}(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,2})?", re.IGNORECASE)
_MAX_HOPS = 20


def find_document(text: str) -> str | None:
    """The text from its first line on, with what stands outside the document's fence left blank."""
    if not (version := _VERSION.search(text)):
        return None
    fences = list(_FENCE.finditer(text, 0, version.start()))
    start = fences[-1].end() if len(fences) % 2 else 0
    end = _FENCE.search(text, version.end())
    return "\n" * text.count("\n", 0, start) + text[start : end.start() if end else None]


def parse(text: str) -> JsonObject:
    """Raises `BrokenJsonError`. Text such as `NO` or `1_D` stays text, as in YAML 1.2."""
    start = len(text) - len(text.lstrip())
    if text.startswith("{", start):
        return child(read_json(text.split("\n"), text.count("\n", 0, start), MAX_DEPTH)[0])
    builder = _Builder()
    try:
        for event in yaml.parse(text, Loader=_LOADER):
            builder.take(event)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise BrokenJsonError(line, f"it is not valid YAML: {error.problem}") from None
    except (yaml.YAMLError, ValueError):
        raise BrokenJsonError(builder.line, "it holds a character that YAML forbids") from None
    return child(builder.documents[-1])


def child(parent: object, *keys: str) -> JsonObject:
    """The object at these keys, or an empty one."""
    value = parent
    for key in keys:
        value = value.get(key) if isinstance(value, JsonObject) else None
    if isinstance(value, JsonObject):
        return value
    return JsonObject(parent.line if isinstance(parent, JsonObject) else 1)


def items(value: object) -> list[object]:
    return value if isinstance(value, list) else []


def text_of(value: object) -> str:
    """A single value, as it would be sent."""
    if isinstance(value, bool):
        return str(value).lower()
    if value is ELIDED:
        return "..."
    return "" if value is None or isinstance(value, dict | list) else str(value)


def resolved(root: JsonObject, value: object) -> JsonObject:
    """Follows `$ref`. Raises `BrokenJsonError` for one that leads nowhere in this file."""
    found = start = child(value)
    for _ in range(_MAX_HOPS):
        if not isinstance(reference := found.get("$ref"), str):
            return found
        steps = (unquote(s).replace("~1", "/").replace("~0", "~") for s in reference.split("/")[1:])
        *above, last = list(steps) or [""]
        if not reference.startswith("#/") or last not in child(root, *above):
            break
        beside = {key: value for key, value in found.items() if key != "$ref"}
        found = with_keys(child(root, *above, last), beside)
    raise BrokenJsonError(start.line, f"{text_of(start['$ref'])[:80]!r} leads nowhere in this file")


def with_keys(base: JsonObject, more: dict[str, object]) -> JsonObject:
    if not more:
        return base
    joined = JsonObject(base.line)
    joined.update(base | more)
    joined.lines = dict.fromkeys(more, base.line) | base.lines
    return joined


@dataclass
class _Open:
    value: JsonObject | list[object]
    anchor: str | None
    key: str | None = None


class _Builder:
    """An alias shares its anchor's value, so it takes no room."""

    def __init__(self) -> None:
        self.documents: list[object] = [None]
        self.line = 1
        self._open = [_Open(self.documents, None)]
        self._anchors: dict[str | None, object] = {}
        self._values = 0

    def take(self, event: yaml.Event) -> None:
        self.line = event.start_mark.line + 1 if event.start_mark else self.line
        self._values += 1
        if self._values > MAX_VALUES:
            raise BrokenJsonError(self.line, f"it is past the limit of {MAX_VALUES:,} values")
        if isinstance(event, yaml.ScalarEvent):
            top = self._open[-1]
            is_key = isinstance(top.value, JsonObject) and top.key is None
            self._attach(
                event.value if is_key or event.style else _typed(event.value), event.anchor
            )
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self._open) > MAX_DEPTH:
                message = f"it is nested past the limit of {MAX_DEPTH} levels"
                raise BrokenJsonError(self.line, message)
            is_mapping = isinstance(event, yaml.MappingStartEvent)
            self._open.append(_Open(JsonObject(self.line) if is_mapping else [], event.anchor))
        elif isinstance(event, yaml.CollectionEndEvent):
            closed = self._open.pop()
            self._attach(closed.value, closed.anchor)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise BrokenJsonError(self.line, f"the alias *{event.anchor} has no anchor")
            self._attach(self._anchors[event.anchor], None)

    def _attach(self, value: object, anchor: str | None) -> None:
        self._anchors[anchor] = value
        top = self._open[-1]
        if isinstance(top.value, list):
            top.value.append(value)
        elif top.key is None:
            top.key = text_of(value)
            top.value.lines[top.key] = self.line
        else:
            for key, inner in child(value).items() if top.key == "<<" else [(top.key, value)]:
                if top.key != "<<" or key not in top.value:
                    top.value[key] = inner
                    top.value.lines.setdefault(key, self.line)
            top.key = None


def _typed(text: str) -> object:
    if text in ("", "~", "null"):
        return None
    return read_scalar(text) if _TYPED.fullmatch(text) and len(text) <= 40 else text
