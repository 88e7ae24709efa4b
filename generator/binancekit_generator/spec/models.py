"""Resolves a product's enums, models and unions."""

from __future__ import annotations

import re
from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

from binancekit_generator.spec.format.models import ModelEntry
from binancekit_generator.spec.format.sections import TYPE_SECTIONS
from binancekit_generator.spec.model import Field, Model, Param, Union
from binancekit_generator.spec.names import fallback_class, is_identifier, params_class, snake_case
from binancekit_generator.spec.scope import Scope

_MARK = re.compile(r"(?<=[\w>?])!(?=\??(\s|$))")
# Names that generated modules import or define themselves.
_RESERVED = frozenset(
    [
        "Annotated",
        "Any",
        "AsyncRest",
        "AsyncStreams",
        "AsyncWs",
        "ClassVar",
        "Credentials",
        "Decimal",
        "DecimalLike",
        "ErrorCode",
        "Final",
        "Flag",
        "Gap",
        "Literal",
        "Model",
        "NotRequired",
        "Number",
        "Open",
        "QuotedInt",
        "Rest",
        "Secret",
        "Sequence",
        "StreamEvent",
        "Streams",
        "Struct",
        "TimeLike",
        "Timestamp",
        "TypeAlias",
        "TypedDict",
        "Unknown",
        "UnknownEvent",
        "UserEvent",
        "Ws",
    ]
)


def check_type_names(scope: Scope) -> None:
    taken = dict.fromkeys(_RESERVED, "a name that generated code uses")
    taken |= {fallback_class(name): "a union's fallback" for name in scope.sections.unions}
    taken |= {params_class(name): "a batch item" for name in scope.sections.operations}
    taken |= {params_class(name): "an item" for name in scope.sections.items}
    for section in TYPE_SECTIONS:
        for name in scope.declared(section):
            if not (re.fullmatch("[A-Z][A-Za-z0-9]*", name) and is_identifier(name)):
                scope.report((section, name), f"{name!r} is no type name", "Write it LikeThis.")
            elif name in taken:
                message = f"name clash: {name!r} is also {taken[name]}"
                scope.report((section, name), message, "Rename it.")
            taken[name] = f"defined at {scope.locate((section, name))}"
    for name, values in scope.sections.enums.items():
        if not values or len(set(values)) < len(values):
            scope.report(("enums", name), f"{name!r} is empty or repeats", "List each value once.")


def check_python_names(
    scope: Scope, members: Iterable[Field | Param], taken: Iterable[str]
) -> None:
    owners = dict.fromkeys(taken, "generated code")
    for member in members:
        if member.name in owners:
            message = f"name clash: {member.name!r} is also used by {owners[member.name]}"
            scope.report(member.location, message, "Rename one, as in 'int as other_name'.")
        owners[member.name] = repr(member.wire)


def resolve_unions(scope: Scope) -> dict[str, Union]:
    unions = {}
    for name, entry in scope.sections.unions.items():
        at = ("unions", name)
        for value, member in entry.of.items():
            scope.refers(member, scope.declared("models"), "model", (*at, "of", value))
        if not entry.of or len(set(entry.of.values())) < len(entry.of):
            scope.report(at, f"{name!r} needs a model of its own for each tag", "Add them to 'of'.")
        if not is_identifier(snake_case(entry.tag)) or snake_case(entry.tag) == "data":
            scope.report(
                (*at, "tag"), f"{entry.tag!r} cannot be a tag", "Name a field of the reply."
            )
        unions[name] = Union(name, entry.doc, entry.tag, entry.of)
    return unions


def resolve_models(scope: Scope, unions: dict[str, Union]) -> dict[str, Model]:
    entries = scope.sections.models
    tags = _tags(scope, unions)
    fields: dict[str, dict[str, Field]] = {}
    for name in in_dependency_order(scope, "models", {n: e.extends for n, e in entries.items()}):
        fields[name] = _fields(scope, name, entries[name], fields)

    models = {}
    for name, entry in entries.items():
        own = tuple(fields.get(name, {}).values())
        tag = tags.get(name)
        check_python_names(scope, own, ["field", *([snake_case(tag[0])] if tag else [])])
        if entry.array and (tag or [f.optional for f in own] != sorted(f.optional for f in own)):
            message = f"the array {name!r} is in a union, or has a required field after an optional"
            scope.report(("models", name), message, "Keep it out of unions, optional fields last.")
        models[name] = Model(name, entry.doc, own, entry.array, tag, entry.review)

    for model in models.values():
        _check_or_in(scope, model, models)
    uses = {name: tuple(union.members.values()) for name, union in unions.items()}
    for name, model in models.items():
        uses[name] = tuple(part.name for field in model.fields for part in field.type.walk())
    in_dependency_order(scope, "models", uses)
    return models


def _check_or_in(scope: Scope, model: Model, models: dict[str, Model]) -> None:
    holders = {f.wire: models[f.type.name] for f in model.fields if f.type.name in models}
    for field in model.fields:
        if field.or_in is None:
            continue
        inner = holders[field.or_in].fields if field.or_in in holders else ()
        if not any((twin.name, twin.type) == (field.name, field.type) for twin in inner):
            message = f"{field.or_in!r} holds no model with a field like {field.name!r}"
            scope.report(field.location, message, "Name one whose field has this name and type.")


def in_dependency_order(scope: Scope, section: str, needs: dict[str, tuple[str, ...]]) -> list[str]:
    """The keys of `needs`, each after those it needs. A circle is reported and then ignored."""
    try:
        return [name for name in TopologicalSorter(needs).static_order() if name in needs]
    except CycleError as error:
        circle = error.args[1]
        message = f"these refer to each other in a circle: {' -> '.join(reversed(circle[-20:]))}"
        scope.report((section, circle[0]), message, "Break the circle.")
        return list(needs)


def _tags(scope: Scope, unions: dict[str, Union]) -> dict[str, tuple[str, str]]:
    tags: dict[str, tuple[str, str]] = {}
    for union in unions.values():
        for value, member in union.members.items():
            if tags.setdefault(member, (union.tag, value)) != (union.tag, value):
                message = f"{member!r} already has the tag {tags[member][1]!r}"
                remedy = "Use a second model that extends it."
                scope.report(("unions", union.name, "of", value), message, remedy)
    return tags


def _fields(
    scope: Scope, name: str, entry: ModelEntry, resolved: dict[str, dict[str, Field]]
) -> dict[str, Field]:
    fields: dict[str, Field] = {}
    for parent in entry.extends:
        if scope.refers(parent, scope.declared("models"), "model", ("models", name, "extends")):
            fields |= resolved.get(parent, {})
    for wire, stated in entry.fields.items():
        at = ("models", name, "fields", wire)
        if stated is None:
            if scope.refers(wire, fields, "field to remove", at):
                del fields[wire]
            continue
        text, marked = _MARK.subn("", stated.type, count=1)
        type_, optional, python_name = scope.declaration(wire, text, at)
        if marked and optional:
            scope.report(at, f"{wire!r} is both essential and optional", "Keep '!' or '?'.")
        if any(part.kind == "params" for part in type_.walk()):
            scope.report(at, "params<...> is no type for a field", "Use a model.")
        if '"' in wire or "\\" in wire or not wire.isprintable():
            remedy = "Leave out quotes, backslashes and control characters."
            scope.report(at, f"{wire!r} cannot be a field's wire name", remedy)
        fields[wire] = Field(
            wire,
            python_name,
            type_,
            optional,
            stated.doc,
            scope.locate(at),
            marked=marked > 0,
            or_in=stated.or_in,
            never_certain=stated.never_certain,
        )
    return fields
