"""The keys of an operation."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar, Literal

from binancekit_generator.spec.format.basics import (
    Auth,
    Effect,
    ParamEntry,
    RawCondition,
    Security,
    Text,
)
from binancekit_generator.spec.format.paging import Paging
from binancekit_generator.spec.format.settling import SettleEntry


@dataclass(frozen=True, kw_only=True)
class WeightEntry:
    """A weight: `cost`, times the length of the list `per`, capped at `max`. In this case the
    request adds `counts` too."""

    shorthand: ClassVar[str] = "cost"
    when: RawCondition = field(default_factory=dict)
    cost: int
    per: str | None = None
    max: int | None = None
    counts: dict[str, int] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class ReturnEntry:
    """The type of the reply."""

    shorthand: ClassVar[str] = "type"
    when: RawCondition = field(default_factory=dict)
    type: str


@dataclass(frozen=True, kw_only=True)
class RuleEntry:
    """A rule between parameters, checked before anything is sent."""

    when: RawCondition = field(default_factory=dict)
    needs: tuple[str, ...] = ()
    forbids: tuple[str, ...] = ()
    at_most_one: tuple[str, ...] = ()
    use: str | None = None


@dataclass(frozen=True, kw_only=True)
class Nested:
    """The result may come as one item `among` a larger reply, kept in the field `whole`."""

    among: str
    whole: str


@dataclass(frozen=True, kw_only=True)
class ItemEntry:
    """The keys of the objects in a list parameter, where those are no calls of an operation."""

    summary: Text
    params: dict[str, ParamEntry | None]
    rules: tuple[RuleEntry, ...] = ()
    example: dict[str, object] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class BindingEntry:
    """What differs on one transport."""

    weight: tuple[WeightEntry, ...] = ()
    params: dict[str, ParamEntry | None] = field(default_factory=dict)
    rules: tuple[RuleEntry, ...] | None = None
    returns: tuple[ReturnEntry, ...] = ()
    orders: int | None = None
    example: dict[str, object] | None = None
    trust_weight_header: bool = True
    deprecated: Text | None = None
    unconfirmed: Text | None = None


@dataclass(frozen=True, kw_only=True)
class RestEntry(BindingEntry):
    """The operation on REST."""

    shorthand: ClassVar[str] = "route"
    route: str


@dataclass(frozen=True, kw_only=True)
class WsEntry(BindingEntry):
    """The operation on the WebSocket API."""

    shorthand: ClassVar[str] = "method"
    method: str


@dataclass(frozen=True, kw_only=True)
class OperationEntry:
    """One request, with a binding for each transport that offers it."""

    summary: Text
    extends: str | None = None
    security: Security = "NONE"
    auth: Auth | None = None
    effect: Effect | None = None
    rest: RestEntry | None = None
    ws: WsEntry | None = None
    weight: tuple[WeightEntry, ...] = ()
    weight_per: Literal["ip", "account"] = "ip"
    free_on_success: bool = False
    urgent: bool = False
    orders: int = 0
    counts: dict[str, int] = field(default_factory=dict)
    params: dict[str, ParamEntry | None] = field(default_factory=dict)
    recv_window: bool = True
    rules: tuple[RuleEntry, ...] | None = None
    returns: tuple[ReturnEntry, ...]
    example: dict[str, object] | None = None
    client_ids: tuple[str, ...] = ()
    settle: SettleEntry | None = None
    check_with: tuple[str, ...] = ()
    text_replies: dict[str, dict[str, str]] = field(default_factory=dict)
    nested: Nested | None = None
    paging: Paging | None = None
    partial: tuple[RawCondition, ...] = ()
    reduces_exposure: tuple[RawCondition, ...] = ()
    deprecated: Text | None = None
    unconfirmed: Text | None = None
    review: bool = False
