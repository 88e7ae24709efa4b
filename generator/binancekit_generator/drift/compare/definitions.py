"""Compares the error codes, enums and filters that pages define. Only additions are news."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from binancekit_generator.drift.compare.drift import Drift, Pair
from binancekit_generator.drift.compare.replies import compare_example
from binancekit_generator.drift.documented import Definition
from binancekit_generator.spec.model import Product, Type, Union


def placed(product: Product, one: Definition) -> Definition | None:
    """With the spec's name for it as its `wire`, or `None` if the spec has nothing like it."""
    if one.kind == "error":
        return replace(one, wire="errors")
    name = _union(product, one) if one.kind == "variant" else _enum(product, one)
    return replace(one, wire=name) if name else None


def is_known(product: Product, one: Definition) -> bool:
    """Whether the spec has it just so, which speaks for the page being this product's."""
    if one.kind == "error":
        error = product.errors.get(int(one.values[0]))
        return error is not None and error.name == one.title
    if one.kind == "enum":
        return any(set(one.values) == set(values) for values in product.enums.values())
    return any(one.values[0] in union.members for union in product.unions.values())


def compare_definition(product: Product, one: Definition) -> Iterator[Drift]:
    pair = Pair(None, None, one)
    if one.kind == "error":
        if int(one.values[0]) not in product.errors:
            yield Drift("error-added", pair, one.values[0], None, one.title or None)
    elif union := product.unions.get(one.wire):
        for tag in one.values:
            if tag not in union.members:
                added = Drift("variant-added", pair, union.tag, None, tag, model=union.name)
                yield replace(added, example=one.example)
            elif one.example:
                yield from compare_example(product, Type("union", union.name), one.example, pair)
    else:
        for value in one.values:
            if value not in product.enums[one.wire]:
                yield Drift("enum-value-added", pair, None, None, value, model=one.wire)


def _union(product: Product, one: Definition) -> str | None:
    """The one that has the tag, or else the one whose tags start as it does."""
    tag = one.values[0]

    def kinship(union: Union) -> tuple[bool, float, int]:
        alike = [other for other in union.members if other.split("_")[0] == tag.split("_")[0]]
        return tag in union.members, len(alike) == len(union.members) > 1, len(union.members)

    unions = [union for union in product.unions.values() if union.tag == one.title]
    return max(unions, key=kinship).name if unions else None


def _enum(product: Product, one: Definition) -> str | None:
    """The one that the title names, or else the one with most of the values."""
    known = {name: set(union.members) for name, union in product.unions.items()}
    known |= {name: set(values) for name, values in product.enums.items()}
    title = re.sub("[^a-z]", "", one.title.partition("(")[0].lower())
    values = set(one.values)
    ranked = [
        (is_named, len(values & own) / len(values | own), name)
        for name, own in known.items()
        if (
            is_named := title.removesuffix("s") == name.lower().removesuffix("s")
            and bool(values & own)
        )
        or (2 * len(values & own) >= len(values) and 3 * len(values & own) >= len(own))
    ]
    return max(ranked)[-1] if ranked else None
