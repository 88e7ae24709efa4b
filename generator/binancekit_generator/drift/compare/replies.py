"""Compares a page's examples with the models of a reply, a frame or an event."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from binancekit_generator.drift.compare.drift import Drift, Pair
from binancekit_generator.drift.documented import (
    ELIDED,
    Documented,
    JsonObject,
    SchemaText,
    Unsized,
    is_numeric,
)
from binancekit_generator.spec.model import Endpoint, Model, Product, Type, Union

_TIMES = range(10**12, 10**13)
_ID = re.compile("(?:^id|Id|ID|[ut]id)$")


def compare_replies(product: Product, docs: Documented, spec: Endpoint) -> Iterator[Drift]:
    matcher = _Matcher(product)
    whole = _Fit()
    place = Drift("field-type-changed", Pair(docs, spec))
    for example in docs.examples:
        whole.add(matcher.best(_types(product, spec, example), example, place))
    yield from whole.drifts
    # Examples are often cut short, so a field is gone only when no example of its model has it.
    yield from (drift for drift in whole.lacking if (drift.model, drift.field) not in whole.shown)


def compare_example(product: Product, type_: Type, value: object, pair: Pair) -> list[Drift]:
    fit = _Matcher(product).best([type_], value, Drift("field-type-changed", pair))
    return fit.drifts + fit.lacking


def matches(product: Product, type_: Type, value: object) -> bool:
    """Whether the value would give no finding."""
    return not compare_example(product, type_, value, Pair(None, None))


def _types(product: Product, spec: Endpoint, example: object) -> list[Type]:
    """What the example may be: a result, or the larger reply in which a result is nested."""
    types = [case.type for case in spec.returns]
    if not (spec.nested and isinstance(example, JsonObject) and spec.nested.among in example):
        return types
    models = [product.models[type_.name] for type_ in types if type_.kind == "model"]
    larger = [f.type for model in models for f in model.fields if f.wire == spec.nested.whole]
    return larger or types


def type_of(value: object, name: str) -> str:
    """The spec's word for a value of an example."""
    if isinstance(value, bool):
        return "bool"
    if isinstance(value, int):
        return "time" if value in _TIMES and not _ID.search(name) else "int"
    if isinstance(value, float):
        return "number"
    if isinstance(value, str):
        return "decimal" if is_numeric(value) and not _ID.search(name) else "string"
    if isinstance(value, list):
        return "list"
    return "null" if value is None else "object" if isinstance(value, dict) else "string"


@dataclass
class _Fit:
    """How a value fits a type. `misshapen` counts lists where objects belong, and the reverse."""

    drifts: list[Drift] = field(default_factory=list)
    lacking: list[Drift] = field(default_factory=list)
    shown: set[tuple[str | None, str | None]] = field(default_factory=set)
    misshapen: int = 0

    def add(self, other: _Fit) -> None:
        self.drifts += other.drifts
        self.lacking += other.lacking
        self.shown |= other.shown
        self.misshapen += other.misshapen


class _Matcher:
    """`place` is the finding to make if the value at hand has the wrong type."""

    def __init__(self, product: Product) -> None:
        self._product = product

    def best(self, types: Sequence[Type], value: object, place: Drift) -> _Fit:
        fits = [self._fit(type_, value, place) for type_ in types]
        return min(fits, key=lambda fit: (len(fit.drifts) + len(fit.lacking), fit.misshapen))

    def _fit(self, type_: Type, value: object, place: Drift) -> _Fit:
        if value is ELIDED or (type_.nullable and value in (None, "")):
            return _Fit()
        if type_.kind == "either":
            return self.best(type_.items, value, place)
        model = self._product.models.get(type_.name) if type_.kind == "model" else None
        if isinstance(value, JsonObject):
            if model and not model.array:
                return self._members(model, value, place)
            if type_.kind == "union":
                return self._variant(type_, value, place)
            if type_.kind == "map":
                return self._each(type_.items[0], list(value.values()), place)
        elif isinstance(value, list):
            if model and model.array and isinstance(value, Unsized):
                return _Fit()
            if model and model.array:
                return self._members(model, _by_position(model, value, place.line), place)
            if type_.kind == "list":
                return self._each(type_.items[0], value, place)
        elif is_scalar(type_.kind, value):
            # A schema's list for a field may be short of values, so only additions count.
            known = self._product.enums.get(type_.name) if type_.kind == "enum" else None
            offered = value.values if known and isinstance(value, SchemaText) else ()
            added = replace(place, rule="enum-value-added", model=type_.name)
            return _Fit([replace(added, new=one) for one in offered if one not in (known or ())])
        return self._mismatch(type_, value, place)

    def _mismatch(self, type_: Type, value: object, place: Drift) -> _Fit:
        is_quoted = type_.kind in ("int", "time") and isinstance(value, str) and value.isdigit()
        new = "string" if is_quoted else type_of(value, place.field or "")
        fit = _Fit([replace(place, old=str(type_), new=new, example=value)], misshapen=1)
        # One item for a list or the reverse is one finding; the fields are still compared.
        if type_.kind == "list" and isinstance(value, JsonObject):
            fit.add(self._fit(type_.items[0], value, place))
        elif isinstance(value, list) and type_.kind in ("model", "union"):
            fit.add(self._each(type_, [v for v in value if isinstance(v, JsonObject)], place))
        return fit

    def _each(self, type_: Type, values: list[object], place: Drift) -> _Fit:
        fit = _Fit()
        for value in values:
            fit.add(self._fit(type_, value, place))
        return fit

    def _variant(self, type_: Type, value: JsonObject, place: Drift) -> _Fit:
        union = self._product.unions[type_.name]
        tag = value.get(union.tag)
        if isinstance(tag, SchemaText) and len(tag.values) != 1:
            return self._any_variant(union, tag, value, place)
        if isinstance(tag, str) and tag in union.members:
            return self._members(self._product.models[union.members[tag]], value, place)
        if not isinstance(tag, str):
            return _Fit()
        line = value.lines[union.tag]
        added = Drift("variant-added", place.pair, union.tag, None, str(tag), line)
        return _Fit([replace(added, model=union.name, example=value)])

    def _any_variant(self, union: Union, tag: SchemaText, value: JsonObject, place: Drift) -> _Fit:
        """A schema may give one object that has the fields of all variants."""
        line = value.lines[union.tag]
        added = Drift("variant-added", place.pair, union.tag, line=line, model=union.name)
        tags = tag.values or ([str(tag)] if tag.is_telling else [])
        fit = _Fit([replace(added, new=one) for one in tags if one not in union.members])
        models = [self._product.models[name] for name in union.members.values()]
        known = {union.tag, *(member.wire for model in models for member in model.fields)}
        for wire in () if fit.drifts else [wire for wire in value if wire not in known]:
            new = type_of(value[wire], wire)
            fit.drifts.append(Drift("field-added", place.pair, wire, None, new, value.lines[wire]))
        return fit

    def _members(self, model: Model, value: JsonObject, place: Drift) -> _Fit:
        fit = _Fit(shown={(model.name, wire) for wire in value})
        fields = {member.wire: member for member in model.fields}
        for wire, item in value.items():
            here = Drift("field-type-changed", place.pair, wire, model=model.name)
            here = replace(here, line=value.lines[wire], comment=value.comments.get(wire, ""))
            if member := fields.get(wire):
                if not (member.optional and item is None):
                    fit.add(self._fit(member.type, item, here))
            elif not (model.tag and model.tag[0] == wire):
                new = type_of(item, wire)
                fit.drifts.append(replace(here, rule="field-added", new=new, example=item))
        gone = Drift("field-removed", place.pair, line=value.line, model=model.name)
        fit.lacking += [
            replace(gone, field=member.wire, old=str(member.type))
            for member in model.fields
            if not (member.optional or value.partial or member.wire in value)
        ]
        return fit


def _by_position(model: Model, values: list[object], line: int) -> JsonObject:
    named = JsonObject(line)
    for index, value in enumerate(values):
        wire = model.fields[index].wire if index < len(model.fields) else f"item{index}"
        named[wire], named.lines[wire] = value, line
    return named


def is_untold(value: object) -> bool:
    return isinstance(value, SchemaText) and not value.is_telling


def is_scalar(kind: str, value: object) -> bool:
    if is_untold(value):
        return kind in ("string", "enum", "secret", "flag", "decimal", "quoted_int")
    if isinstance(value, bool):
        return kind == "bool"
    if isinstance(value, str):
        is_flag = kind == "flag" and value in ("true", "false")
        is_decimal = kind == "decimal" and is_numeric(value)
        is_integer = kind == "quoted_int" and value.removeprefix("-").isdecimal()
        return is_flag or is_decimal or is_integer or kind in ("string", "enum", "secret")
    if isinstance(value, int):
        return kind in ("int", "time", "number")
    return isinstance(value, float) and kind == "number"
