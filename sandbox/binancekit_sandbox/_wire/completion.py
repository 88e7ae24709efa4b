"""Fills in the fields that a test's own frame leaves out."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from binancekit_generator.spec.model import Product, Type


def completed(product: Product, type_: Type, given: Any, made: Any) -> Any:
    """`given`, with the required fields that it lacks taken from `made`.

    JSON that states no field of the type, or only the `e` that names it, stays as it is.
    """
    if isinstance(given, Mapping) and given.keys().isdisjoint(
        product.fields_of(type_).keys() - {"e"}
    ):
        return given
    return _completed(product, type_, given, made)


def _completed(product: Product, type_: Type, given: Any, made: Any) -> Any:
    if type_.kind == "list" and isinstance(given, list) and made:
        return [_completed(product, type_.items[0], item, made[0]) for item in given]
    if type_.kind != "model" or not isinstance(given, Mapping) or not isinstance(made, Mapping):
        return given
    whole = {}
    for wire, field in product.fields_of(type_).items():
        if wire in given:
            whole[wire] = _completed(product, field.type, given[wire], made.get(wire))
        elif not field.optional:
            whole[wire] = made[wire]
    if len(whole) == len(given.keys() & whole.keys()):  # nothing was added, so keep its order
        return {wire: whole.get(wire, value) for wire, value in given.items()}
    return {**whole, **{wire: value for wire, value in given.items() if wire not in whole}}
