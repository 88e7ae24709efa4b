"""The keys that tell the sandbox what a product's operations, streams and events do."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class ListedSymbol:
    """A symbol that the sandbox lists. An inverse contract needs a `contract_size`.

    `facts` are further fields, by wire name, of every reply that is about the symbol.
    """

    base: str
    quote: str
    price: Decimal
    tick: Decimal
    step: Decimal
    min_notional: Decimal = Decimal(0)
    contract_size: int | None = None
    underlying: str | None = None
    facts: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class OrderFamily:
    """Symbols that are traded through the same operations.

    `operations`, `streams` and `events` map a role to the entries that play it. `params` and
    `fields` map the product's wire names to the ones that spot and futures use. A key of
    `fields` like `Model.wire` holds for that model alone, and may name a path like `a.B`.
    """

    kind: Literal["spot", "linear", "inverse"] = "spot"
    symbols: dict[str, ListedSymbol] = field(default_factory=dict)
    operations: dict[str, tuple[str, ...]] = field(default_factory=dict)
    streams: dict[str, tuple[str, ...]] = field(default_factory=dict)
    events: dict[str, tuple[str, ...]] = field(default_factory=dict)
    params: dict[str, tuple[str, ...]] = field(default_factory=dict)
    fields: dict[str, str] = field(default_factory=dict)
    constants: dict[str, str] = field(default_factory=dict)
    wallets: dict[str, str] = field(default_factory=dict)
