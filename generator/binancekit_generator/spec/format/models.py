"""The keys of models and unions."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar

from binancekit_generator.spec.format.basics import Text


@dataclass(frozen=True, kw_only=True)
class FieldEntry:
    """A field of a reply or event."""

    shorthand: ClassVar[str] = "type"
    type: str
    doc: Text | None = None


@dataclass(frozen=True, kw_only=True)
class ModelEntry:
    """A JSON object, or with `array` a JSON array whose positions have names."""

    doc: Text | None = None
    extends: tuple[str, ...] = ()
    array: bool = False
    review: bool = False
    fields: dict[str, FieldEntry | None] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class UnionEntry:
    """Models told apart by the value of the field `tag`."""

    doc: Text | None = None
    tag: str
    of: dict[str, str]
