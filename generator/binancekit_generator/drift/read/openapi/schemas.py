"""Turns JSON Schema into what a page would give: parameters, and examples of a reply."""

from __future__ import annotations

import re
from collections.abc import Iterator

from binancekit_generator.drift.documented import (
    ELIDED,
    DocParam,
    JsonObject,
    SchemaText,
    Unsized,
)
from binancekit_generator.drift.read.blocks import plain
from binancekit_generator.drift.read.loose_json import MAX_DEPTH, BrokenJsonError
from binancekit_generator.drift.read.openapi.document import (
    MAX_VALUES,
    child,
    items,
    resolved,
    text_of,
    with_keys,
)

_TYPES = {"integer": "int", "number": "decimal", "boolean": "bool", "string": "string"}
_NUMBER = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,15})?(?:[eE][-+]?[0-9]{1,2})?")
_FORMATS = {"decimal": "1.5", "int64": "1"}


class TooLargeError(BrokenJsonError):
    """References can make a small file stand for a huge one."""


class Schemas:
    def __init__(self, root: JsonObject) -> None:
        self.root = root
        self._budget = MAX_VALUES

    def flat(self, value: object, depth: int = 0) -> JsonObject:
        """The schema behind a reference, with its `allOf` joined."""
        schema = resolved(self.root, value)
        self.spend(schema, 1 + len(child(schema, "properties")) + len(items(schema.get("enum"))))
        if depth > MAX_DEPTH:
            raise BrokenJsonError(schema.line, f"it is nested past the limit of {MAX_DEPTH} levels")
        for part in (self.flat(one, depth + 1) for one in items(schema.get("allOf"))):
            more = child(part, "properties")
            properties = with_keys(child(schema, "properties"), more)
            properties.lines |= more.lines
            required = [*items(schema.get("required")), *items(part.get("required"))]
            joined = {"properties": properties, "required": required} if properties else {}
            schema = with_keys(schema, {**part, **schema, **joined, "allOf": None})
        return schema

    def spend(self, at: JsonObject, values: int) -> None:
        self._budget -= values
        if self._budget < 0:
            limit = f"the limit of {MAX_VALUES:,} values"
            raise TooLargeError(at.line, f"with its references written out it is past {limit}")

    def properties(self, value: object, depth: int = 0) -> dict[str, DocParam]:
        schema = self.flat(value)
        required = set(map(text_of, items(schema.get("required"))))
        members = child(schema, "properties")
        return {
            wire: self.param(wire, members.lines[wire], member, wire in required, depth)
            for wire, member in members.items()
        }

    def param(
        self, wire: str, line: int, value: object, required: bool, depth: int = 0
    ) -> DocParam:
        outer = self.flat(value)
        schema = self.flat(outer["contentSchema"]) if "contentSchema" in outer else outer
        param = DocParam(wire, line, required=required)
        param.doc = plain(text_of(outer.get("description")))
        param.translated_doc = plain(text_of(outer.get("x-description-cn")))
        param.example = text_of(outer.get("example"))
        is_list = _type(schema) == "array"
        item = self.flat(schema.get("items")) if is_list else schema
        param.values = _values(item)
        kind = "object" if _type(item) == "object" else _TYPES.get(_type(item))
        if kind == "string" and (param.values or item.get("format") == "decimal"):
            kind = "enum" if param.values else "decimal"
        param.type = f"list<{kind or 'string'}>" if is_list else kind
        if kind == "object" and not depth:
            param.items = self.properties(item, depth + 1)
            if "required" not in item:  # Binance's batches leave that to the single operation
                for member in param.items.values():
                    member.required = None
        least, most = ("minItems", "maxItems") if is_list else ("minimum", "maximum")
        param.min, param.max = (_bound(schema, key) for key in (least, most))
        param.default = _fact(schema, "default")
        return param

    def examples(self, value: object, within: tuple[object, ...] = ()) -> list[object]:
        """One for each choice that the schema offers. `within` holds the references followed."""
        reference = child(value).get("$ref")
        if reference and reference in within:
            return [ELIDED]
        schema = self.flat(value, len(within))
        within = (*within, reference)
        types = schema.get("type")
        nulls = [None] if schema.get("nullable") is True or "null" in items(types) else []
        if choices := items(schema.get("oneOf")) or items(schema.get("anyOf")):
            found = [example for one in choices for example in self.examples(one, within)]
            # Any text beside an enum, or "" beside null, says nothing of its own.
            telling = [one for one in found if not isinstance(one, SchemaText) or one.is_telling]
            return (telling if any(one is not None for one in telling) else found) + nulls
        if (kind := _type(schema)) == "object":
            return [*self._objects(schema, within), *nulls]
        if kind == "array":
            return [self._array(schema, within), *nulls]
        return [_scalar(kind, schema), *nulls]

    def _objects(self, schema: JsonObject, within: tuple[object, ...]) -> Iterator[JsonObject]:
        """The whole object with each field's first choice, then a part for each other choice."""
        members = child(schema, "properties")
        if not members and (values := child(schema, "additionalProperties")):
            for example in self.examples(values, within):
                yield _object(schema.line, {"ANY": (example, values.line)})
            return
        choices = {wire: self.examples(member, within) for wire, member in members.items()}
        whole = _object(schema.line, {w: (c[0], members.lines[w]) for w, c in choices.items()})
        whole.partial = (
            "properties" not in schema and "example" in schema and bool(schema["example"])
        )
        whole.comments = {
            w: plain(text_of(child(m).get("description"))) for w, m in members.items()
        }
        if "required" in schema:
            whole.optional = set(members) - set(map(text_of, items(schema["required"])))
        yield whole
        for wire, (_, *others) in choices.items():
            self.spend(schema, len(others))
            for other in others:
                yield _object(schema.line, {wire: (other, members.lines[wire])}, partial=True)

    def _array(self, schema: JsonObject, within: tuple[object, ...]) -> list[object]:
        if positions := items(schema.get("prefixItems")) or items(schema.get("x-prefixItems")):
            return [self.examples(one, within)[0] for one in positions]
        found = self.examples(schema["items"], within) if "items" in schema else []
        return Unsized(part for one in found if one is not ELIDED for part in _apart(one))


def _apart(item: object) -> list[object]:
    """A batch's item is written with the `code` and `msg` of a failure among its own fields."""
    if not (isinstance(item, JsonObject) and item.keys() > {"code", "msg"}):
        return [item]
    failure = _object(
        item.line, {wire: (item.pop(wire), item.lines[wire]) for wire in ("code", "msg")}
    )
    return [item, failure]


def _object(
    line: int, members: dict[str, tuple[object, int]], *, partial: bool = False
) -> JsonObject:
    result = JsonObject(line, partial=partial)
    for wire, (value, at) in members.items():
        result[wire], result.lines[wire] = value, at
    return result


def _type(schema: JsonObject) -> str:
    stated = schema.get("type")
    kind = next((text_of(one) for one in items(stated) if one != "null"), text_of(stated))
    return kind or ("object" if "properties" in schema else "array" if "items" in schema else "")


def _scalar(kind: str, schema: JsonObject) -> object:
    """The example where it has the type, since Binance's do not always."""
    example = schema.get("example", next(iter(items(schema.get("examples"))), None))
    text = text_of(example)
    if kind == "string":
        values = _values(schema)
        text = "" if text == "null" else text  # how Binance writes an example that is null
        shown = text or next(iter(values), "") or _FORMATS.get(text_of(schema.get("format")), "")
        return SchemaText(values[0] if len(values) == 1 else shown, values)
    if kind == "integer":
        return int(text) if text.removeprefix("-").isdecimal() and len(text) < 40 else 0
    if kind == "number":
        return example if type(example) in (int, float) else 1.5
    return {"boolean": True, "null": None}.get(kind, ELIDED)


def _values(schema: JsonObject) -> tuple[str, ...]:
    values = items(schema.get("enum")) or [schema.get("const")]
    return tuple(dict.fromkeys(filter(None, map(text_of, values))))


def _fact(schema: JsonObject, key: str) -> str | None:
    """Our own export moves some keywords aside."""
    return text_of(schema.get(key, schema.get(f"x-binance-{key}"))) or None


def _bound(schema: JsonObject, key: str) -> str | None:
    text = _fact(schema, key)
    if text and not _NUMBER.fullmatch(text):
        raise BrokenJsonError(schema.lines.get(key, schema.line), f"its {key} is no number")
    return text
