"""Values that every part of a spec file uses."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar, Literal, NewType, TypeAlias

Seconds = NewType("Seconds", float)  # written 250ms, 10s, 5m, 24h or 7d

RawCondition: TypeAlias = dict[str, tuple[str, ...]]

Auth: TypeAlias = Literal["none", "optional_key", "key", "signed", "session"]

Effect: TypeAlias = Literal["read", "order", "cancel", "write"]

Security: TypeAlias = Literal["NONE", "MARKET_DATA", "USER_STREAM", "USER_DATA", "TRADE", "MARGIN"]

KeyType: TypeAlias = Literal["HMAC", "RSA", "Ed25519"]

Unit: TypeAlias = Literal["base", "quote", "contracts", "varies"]


def milliseconds(duration: Seconds | None) -> int | None:
    return None if duration is None else round(duration * 1000)


@dataclass(frozen=True, kw_only=True)
class Text:
    """Words for people, in English and Chinese."""

    shorthand: ClassVar[str] = "en"
    en: str
    zh: str | None = None

    def in_language(self, lang: str) -> str:
        return self.zh if lang == "zh" and self.zh else self.en


@dataclass(frozen=True, kw_only=True)
class Term:
    """What a parameter means wherever it appears, and a valid value for it."""

    en: str
    zh: str | None = None
    example: object = None


@dataclass(frozen=True, kw_only=True)
class ParamEntry:
    """A parameter. `min` and `max` bound a number, or the length of a list."""

    shorthand: ClassVar[str] = "type"
    type: str
    values: tuple[str, ...] = ()
    min: Decimal | None = None
    max: Decimal | None = None
    default: str | None = None
    pattern: str | None = None
    doc: Text | None = None
    deprecated: Text | None = None
    indexed: bool = False
    capitals: bool = False
