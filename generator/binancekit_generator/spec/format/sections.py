"""The sections of a spec file."""

from __future__ import annotations

from dataclasses import dataclass, field

from binancekit_generator.spec.format.basics import Term
from binancekit_generator.spec.format.differences import Difference
from binancekit_generator.spec.format.models import ModelEntry, UnionEntry
from binancekit_generator.spec.format.operations import ItemEntry, OperationEntry
from binancekit_generator.spec.format.outcomes import ErrorEntry
from binancekit_generator.spec.format.protocol import Protocol
from binancekit_generator.spec.format.sandbox import OrderFamily
from binancekit_generator.spec.format.streams import StreamEntry

FORMAT_VERSION = 1
TYPE_SECTIONS = ("enums", "models", "unions")


@dataclass(frozen=True, kw_only=True)
class Sections:
    """A binancekit spec file."""

    protocol: Protocol
    glossary: dict[str, Term] = field(default_factory=dict)
    enums: dict[str, tuple[str, ...]] = field(default_factory=dict)
    models: dict[str, ModelEntry] = field(default_factory=dict)
    unions: dict[str, UnionEntry] = field(default_factory=dict)
    operations: dict[str, OperationEntry] = field(default_factory=dict)
    items: dict[str, ItemEntry] = field(default_factory=dict)
    streams: dict[str, StreamEntry] = field(default_factory=dict)
    events: dict[str, StreamEntry] = field(default_factory=dict)
    errors: dict[str, ErrorEntry] = field(default_factory=dict)
    differences: dict[str, Difference] = field(default_factory=dict)
    sandbox: dict[str, OrderFamily] = field(default_factory=dict)
