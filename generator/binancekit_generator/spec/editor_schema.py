"""The JSON Schema of the spec format, for editors. Run as a module to print it."""

from __future__ import annotations

import json
from dataclasses import is_dataclass
from decimal import Decimal
from typing import Any, Literal

from binancekit_generator.spec import likes
from binancekit_generator.spec.format.basics import Seconds
from binancekit_generator.spec.format.sections import FORMAT_VERSION, Sections
from binancekit_generator.spec.shapes import DURATION, keys_of, take_apart

_SCALARS: dict[Any, dict[str, Any]] = {
    # An editor's YAML reads 5 and true as a number and a boolean where the loader sees text.
    str: {"type": ["string", "number", "boolean"]},
    int: {"type": "integer"},
    bool: {"type": "boolean"},
    Decimal: {"type": ["number", "string"]},
    Seconds: {"type": "string", "pattern": f"^{DURATION}$"},
    object: {},
}


def editor_schema() -> dict[str, Any]:
    """No key but `format` is required, since a file may only refine an earlier layer."""
    definitions: dict[str, Any] = {}
    _describe(Sections, definitions)
    file: dict[str, Any] = definitions.pop(Sections.__name__)
    file["properties"] |= {
        "format": {"const": FORMAT_VERSION},
        "order": _describe(tuple[str, ...], definitions),
        "products": _describe(tuple[str, ...], definitions),
    }
    like = {"type": "object", "required": ["like"], "properties": {"like": {"type": "string"}}}
    for section in likes.SECTIONS:
        entries = file["properties"][section]["anyOf"][0].get("additionalProperties")
        for entry in [entries] if entries else definitions["Protocol"]["properties"].values():
            entry["anyOf"].append(like)
    header = {"$schema": "http://json-schema.org/draft-07/schema#", "required": ["format"]}
    return header | file | {"definitions": definitions}


def _describe(hint: Any, definitions: dict[str, Any]) -> dict[str, Any]:
    outer, arguments, _ = take_apart(hint)
    if outer is Literal:
        return {"enum": list(arguments)}
    if outer is tuple:
        item = _describe(arguments[0], definitions)
        return {"anyOf": [{"type": "array", "items": item}, item]}
    if outer is dict:
        return {"type": "object", "additionalProperties": _removable(arguments[1], definitions)}
    if not (isinstance(outer, type) and is_dataclass(outer)):
        return _SCALARS[outer]
    keys = keys_of(outer)
    if outer.__name__ not in definitions:
        definitions[outer.__name__] = {
            "description": " ".join((outer.__doc__ or "").split()),
            "type": "object",
            "additionalProperties": False,
            "properties": {name: _removable(key.hint, definitions) for name, key in keys.items()},
        }
    reference = {"$ref": f"#/definitions/{outer.__name__}"}
    if shorthand := getattr(outer, "shorthand", None):
        return {"anyOf": [reference, _describe(keys[shorthand].hint, definitions)]}
    return reference


def _removable(hint: Any, definitions: dict[str, Any]) -> dict[str, Any]:
    schema = _describe(hint, definitions)
    return {"anyOf": [*schema.get("anyOf", [schema]), {"type": "null"}]}


if __name__ == "__main__":
    print(json.dumps(editor_schema(), indent=1))
