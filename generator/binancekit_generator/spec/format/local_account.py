"""The keys that map a product's events and queries onto the local account."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class AccountReading:
    """One kind of thing in an `event`, or in the reply to a `query`.

    `rows` is the dotted path to it. `fields` names its fields, and `outer` those of the whole.
    `lookup` finds an order that is no longer open, and `lookup_by` says what each parameter gets.
    """

    gives: Literal[
        "order", "algo_order", "fill", "position", "balance", "transfer", "activity", "pair"
    ]
    event: str | None = None
    query: str | None = None
    rows: str | None = None
    fields: dict[str, str]
    outer: dict[str, str] = field(default_factory=dict)
    lookup: str | None = None
    lookup_by: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class LocalAccount:
    """An order's statuses in the order of its life, the sides that buy and sell, and readings."""

    pending: tuple[str, ...] = ()
    working: tuple[str, ...]
    ended: tuple[str, ...]
    sides: tuple[str, ...]
    unknown_symbol: int | None = None
    readings: dict[str, AccountReading]
