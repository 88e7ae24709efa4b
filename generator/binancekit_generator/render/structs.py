"""Compiles models to JSON Schema, from which datamodel-code-generator writes msgspec structs."""

from __future__ import annotations

import json
import re
import warnings
from collections import defaultdict
from typing import Any

from datamodel_code_generator import DataModelType, InputFileType, PythonVersion, generate

from binancekit_generator.problems import BadInputError
from binancekit_generator.render.source import RESULT_TYPES, docstring, literal
from binancekit_generator.render.words import Words
from binancekit_generator.resources import templates
from binancekit_generator.spec.model import Field, Model, Type
from binancekit_generator.spec.names import snake_case

_JSON_TYPES: dict[str, dict[str, Any]] = {
    "string": {"type": "string"},
    "int": {"type": "integer"},
    "bool": {"type": "boolean"},
    "decimal": {"type": "string", "format": "decimal"},
}


def write_structs(models: dict[str, Model], words: Words) -> str:
    """The class statements alone; the module around them comes from our own template."""
    if not models:
        return ""
    schema = {"$defs": {name: _object(model, models) for name, model in models.items()}}
    layout = {name: _layout(model, words) for name, model in models.items()}
    # It warns of unions that msgspec alone cannot decode, which the runtime handles.
    with warnings.catch_warnings(action="ignore"):
        module = generate(
            json.dumps(schema),
            input_file_type=InputFileType.JsonSchema,
            output_model_type=DataModelType.MsgspecStruct,
            target_python_version=PythonVersion.PY_311,
            custom_template_dir=templates() / "structs",
            extra_template_data=defaultdict(dict, layout),
            skip_root_model=True,
            formatters=[],
        )
    assert isinstance(module, str)
    if renamed := models.keys() - set(re.findall(r"^class (\w+)", module, re.MULTILINE)):
        raise BadInputError(f"These model names are reserved: {', '.join(sorted(renamed))}.")
    if hidden := sorted(set(re.findall(r"^from .*\b(\w+) as \1_aliased", module, re.MULTILINE))):
        raise BadInputError(f"These field names would hide a type: {', '.join(hidden)}.")
    return module[module.index("\nclass ") :]


def _object(model: Model, models: dict[str, Model]) -> dict[str, Any]:
    return {
        "type": "object",
        "properties": {field.name: _schema(field.type, models) for field in model.fields},
        "required": [field.name for field in model.fields if not field.optional],
        "additionalProperties": False,
    }


def _schema(type_: Type, models: dict[str, Model]) -> dict[str, Any]:
    inner = [_schema(item, models) for item in type_.items]
    schema: dict[str, Any]
    if type_.kind == "list":
        schema = {"type": "array", "items": inner[0]}
    elif type_.kind == "map":
        schema = {"type": "object", "additionalProperties": inner[0]}
    elif type_.kind == "either":
        schema = {"anyOf": inner}
    elif type_.name in models:
        schema = {"$ref": f"#/$defs/{type_.name}"}
    elif type_.kind in _JSON_TYPES:
        schema = _JSON_TYPES[type_.kind]
    else:
        name = f"Open[{type_.name}]" if type_.kind == "enum" else type_.name
        schema = {"type": "string", "x-python-type": name or RESULT_TYPES[type_.kind]}
    return {"anyOf": [schema, {"type": "null"}]} if type_.nullable else schema


def _layout(model: Model, words: Words) -> dict[str, Any]:
    """What JSON Schema cannot say, for the struct template."""
    options = "array_like=True" if model.array else "kw_only=True"
    tag = None
    if model.tag:
        options += f", tag_field={literal(model.tag[0])}, tag={literal(model.tag[1])}"
        tag = f"{snake_case(model.tag[0])}: ClassVar[str] = {literal(model.tag[1])}"
    paragraphs = [words.text(model.doc) or f"`{model.name}`", words("review") * model.review]
    return {
        "options": options,
        "tag": tag,
        "essential": None if model.essential is None else literal(model.essential),
        "summary": docstring(paragraphs, indent=4),
        "read_within": _read_within(model),
        "members": [_member(field, model, words) for field in model.fields],
    }


def _read_within(model: Model) -> list[str]:
    names = {field.wire: field.name for field in model.fields}
    return [
        f"read_within({model.name}, {literal(field.name)}, {literal(names[field.or_in])})"
        for field in model.fields
        if field.or_in
    ]


def _member(field: Field, model: Model, words: Words) -> dict[str, str]:
    value = "None" if field.optional else ""
    if field.wire != field.name and not model.array:
        value = f"field(name={literal(field.wire)}{', default=None' * field.optional})"
    suffix = " | None" * (field.optional and not field.type.nullable) + f" = {value}" * bool(value)
    doc = docstring([words.text(field.doc)], indent=4) if field.doc else ""
    return {"name": field.name, "suffix": suffix, "doc": doc}
