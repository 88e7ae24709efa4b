"""The keys that say how an unknown outcome is looked up."""

from __future__ import annotations

from dataclasses import dataclass, field

from binancekit_generator.spec.format.basics import RawCondition


@dataclass(frozen=True, kw_only=True)
class MembersEntry:
    """A query for each item `among` a reply's field. The answers go `into` a field of the result,
    and prove the effect if one of them meets `expect_one`."""

    among: str
    query: str
    by: dict[str, str]
    into: str
    expect_one: RawCondition


@dataclass(frozen=True, kw_only=True)
class SettleEntry:
    """The query that tells whether a request with an unknown outcome took effect."""

    query: str
    by: dict[str, str]
    created: str | None = None
    identity: str | None = None
    expect: RawCondition = field(default_factory=dict)
    fields: dict[str, str] = field(default_factory=dict)
    members: MembersEntry | None = None
