"""The keys of models and unions."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar

from binancekit_generator.spec.format.basics import Text


@dataclass(frozen=True, kw_only=True)
class FieldEntry:
    """A field of a reply or event. Where it is absent, it is read from the field `or_in`.

    `never_certain` says that an earlier spec was wrong to require it, so no program relied on that.
    """

    shorthand: ClassVar[str] = "type"
    type: str
    doc: Text | None = None
    or_in: str | None = None
    never_certain: bool = False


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
