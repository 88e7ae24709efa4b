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
class RefutedEntry:
    """A state that shows that the request had no effect, and the error code that says so."""

    when: RawCondition
    code: int
    values: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class LookupEntry:
    """A query, what its answer must show, and what that gives to the result.

    `or_else` maps an error code of the query to another query, which is then asked the same.
    """

    query: str
    by: dict[str, str]
    or_else: dict[str, str] = field(default_factory=dict)
    among: str | None = None
    created: str | None = None
    in_seconds: bool = False
    identity: str | None = None
    same: dict[str, str] = field(default_factory=dict)
    expect: RawCondition = field(default_factory=dict)
    refuted: RefutedEntry | None = None
    into: str | None = None
    fields: dict[str, str] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class SettleEntry(LookupEntry):
    """The query that tells whether a request with an unknown outcome took effect."""

    when: RawCondition = field(default_factory=dict)
    expect_none: bool = False
    members: MembersEntry | None = None
    also: tuple[LookupEntry, ...] = ()
