"""The keys that `drift` reads."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

DriftRule: TypeAlias = Literal[
    "operation-added",
    "operation-removed",
    "security-changed",
    "weight-changed",
    "order-count-changed",
    "param-added",
    "param-removed",
    "param-type-changed",
    "param-required-changed",
    "param-values-changed",
    "field-added",
    "field-removed",
    "field-type-changed",
    "variant-added",
    "operation-deprecated",
    "weight-scope-changed",
    "param-default-changed",
    "param-min-changed",
    "param-max-changed",
    "enum-value-added",
    "enum-value-removed",
    "error-added",
    "event-type-changed",
]


@dataclass(frozen=True, kw_only=True)
class Docs:
    """Where Binance documents a product.

    `pages` are parts of its pages' addresses, and `schemas` the addresses of its OpenAPI files.
    Its paths start with one of `routes`, in which `*` is any one segment.
    """

    pages: tuple[str, ...] = ()
    routes: tuple[str, ...] = ()
    schemas: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class DifferenceCase:
    """A finding of `drift`, for each `wire` and `field`. `spec` is its `old`, `docs` its `new`."""

    rule: DriftRule
    wire: tuple[str, ...]
    field: tuple[str, ...] = ()
    spec: str | None = None
    docs: str | None = None


@dataclass(frozen=True, kw_only=True)
class Difference:
    """Places where the spec rightly disagrees with Binance's docs, for one reason."""

    reason: str
    cases: tuple[DifferenceCase, ...]
