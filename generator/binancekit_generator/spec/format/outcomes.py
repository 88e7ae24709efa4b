"""The keys that say what an error reply means."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar, Literal

from binancekit_generator.spec.format.basics import Text


@dataclass(frozen=True, kw_only=True)
class ErrorEntry:
    """An error code's name, and what to do about it: in general, and for single operations."""

    shorthand: ClassVar[str] = "name"
    name: str
    hint: Text | None = None
    hint_for: dict[str, Text] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What an error reply means. All the keys given must match.

    `message` is the whole text if it ends in a full stop, and otherwise how the text starts.
    """

    status: tuple[int, ...] = ()
    code: tuple[int, ...] = ()
    message: str | None = None
    means: Literal[
        "unknown", "retry", "overload", "clock", "auth", "limit", "order_limit", "region"
    ]
    uncounted: bool = False
