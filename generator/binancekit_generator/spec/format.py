"""The spec format, version 1: every key that a file may hold.

The loader validates against these classes and the JSON Schema for editors is made from them.
A class with a `shorthand` may be written as that one value, and a list as its only item.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import Decimal
from typing import ClassVar, Literal, NewType, TypeAlias

FORMAT_VERSION = 1

Seconds = NewType("Seconds", float)  # written 250ms, 10s, 5m, 24h or 7d
RawCondition: TypeAlias = dict[str, tuple[str, ...]]
Auth: TypeAlias = Literal["none", "key", "signed", "session"]
Effect: TypeAlias = Literal["read", "order", "cancel", "write"]
Security: TypeAlias = Literal["NONE", "MARKET_DATA", "USER_STREAM", "USER_DATA", "TRADE"]
KeyType: TypeAlias = Literal["HMAC", "RSA", "Ed25519"]
DriftRule: TypeAlias = Literal[
    "operation-added",
    "operation-removed",
    "security-changed",
    "weight-changed",
    "order-count-changed",
    "param-added",
    "param-removed",
    "param-type-changed",
    "param-required-changed",
    "param-values-changed",
    "field-added",
    "field-removed",
    "field-type-changed",
    "variant-added",
]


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


@dataclass(frozen=True, kw_only=True)
class WeightEntry:
    """A weight: `cost`, times the length of the list `per`, capped at `max`."""

    shorthand: ClassVar[str] = "cost"
    when: RawCondition = field(default_factory=dict)
    cost: int
    per: str | None = None
    max: int | None = None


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


@dataclass(frozen=True, kw_only=True)
class Nested:
    """The result may come as one item `among` a larger reply, kept in the field `whole`."""

    among: str
    whole: str


@dataclass(frozen=True, kw_only=True)
class Cursor:
    """The parameter that takes the first id to return, and the field that holds a row's id.

    Ids rise with time only where the parameter `needs` is given.
    """

    param: str
    field: str
    needs: str | None = None
    with_times: Literal["refused", "ignored", "applies"] = "refused"


@dataclass(frozen=True, kw_only=True)
class Paging:
    """Which rows of history one request gets. With `time`, the operation gets an iterator."""

    time: str | None = None
    walk: Literal["times", "ids", "times_then_ids"] = "times"
    gives: Literal["first", "last", "either"] = "first"
    period: str | None = None
    cursor: Cursor | None = None
    span_up_to: Seconds | None = None
    span_under: Seconds | None = None
    implied_span: Seconds | None = None
    recent: Seconds | None = None
    kept: Seconds | None = None
    unfilled_kept: Seconds | None = None
    first_year: int | None = None
    filters: tuple[str, ...] = ()

    @property
    def longest_span(self) -> int | None:
        """The most milliseconds that may lie between the start and the end."""
        if self.span_under:
            return round(self.span_under * 1000) - 1
        return milliseconds(self.span_up_to)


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
    free_on_success: bool = False
    orders: int = 0
    counts: dict[str, int] = field(default_factory=dict)
    params: dict[str, ParamEntry | None] = field(default_factory=dict)
    recv_window: bool = True
    rules: tuple[RuleEntry, ...] | None = None
    returns: tuple[ReturnEntry, ...]
    example: dict[str, object] | None = None
    client_ids: tuple[str, ...] = ()
    settle: SettleEntry | None = None
    nested: Nested | None = None
    paging: Paging | None = None
    partial: tuple[RawCondition, ...] = ()
    reduces_exposure: tuple[RawCondition, ...] = ()
    deprecated: Text | None = None
    unconfirmed: Text | None = None
    review: bool = False


@dataclass(frozen=True, kw_only=True)
class StreamEntry:
    """A market stream, or an event of the user stream."""

    summary: Text
    name: str
    route: str | None = None
    params: dict[str, ParamEntry | None] = field(default_factory=dict)
    returns: str
    example: dict[str, object] | None = None
    deprecated: Text | None = None
    unconfirmed: Text | None = None
    review: bool = False


@dataclass(frozen=True, kw_only=True)
class ErrorEntry:
    """An error code's name, and what to do about it."""

    shorthand: ClassVar[str] = "name"
    name: str
    hint: Text | None = None


@dataclass(frozen=True, kw_only=True)
class DifferenceCase:
    """A finding of `drift`, for each `wire` and `field`. `spec` is its `old`, `docs` its `new`."""

    rule: DriftRule
    wire: tuple[str, ...]
    field: tuple[str, ...] = ()
    spec: str | None = None
    docs: str | None = None


@dataclass(frozen=True, kw_only=True)
class Difference:
    """Places where the spec rightly disagrees with Binance's docs, for one reason."""

    reason: str
    cases: tuple[DifferenceCase, ...]


@dataclass(frozen=True, kw_only=True)
class Hosts:
    """REST origin, full WebSocket API URL and stream origin of one environment."""

    rest: str
    ws: str
    streams: str
    rest_mirrors: tuple[str, ...] = ()
    unconfirmed: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Signing:
    """How requests are authenticated and timed. Windows are in milliseconds."""

    key_header: str
    key_types: tuple[KeyType, ...]
    logon_key_types: tuple[KeyType, ...]
    recv_window_default: int
    recv_window_max: int
    recv_window_decimals: int
    clock_ahead_max: int
    time_unit_header: str | None = None
    unconfirmed: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Bucket:
    """One rate limit, counted in fixed windows. `listed` counts operations that name it."""

    counts: Literal["weight", "orders", "requests", "listed"]
    per: Literal["ip", "account"]
    window: Seconds
    limit: int
    header: str | None = None
    reported_as: str | None = None


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Rate limits. Products that name one `pool` draw on one budget."""

    pool: str
    shortest_ban: Seconds
    buckets: dict[str, Bucket]
    unconfirmed: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What an error reply means. All the keys given must match; `message` is a prefix."""

    status: tuple[int, ...] = ()
    code: tuple[int, ...] = ()
    message: str | None = None
    means: Literal[
        "unknown", "retry", "overload", "clock", "auth", "limit", "order_limit", "region"
    ]


@dataclass(frozen=True, kw_only=True)
class Socket:
    """The rules of a WebSocket connection."""

    ping_interval: Seconds
    pong_deadline: Seconds
    lifetime: Seconds
    handshake_weight: int = 0
    messages_per_second: int | None = None
    max_streams: int | None = None
    attempts: int | None = None
    attempts_window: Seconds | None = None
    shutdown_event: str | None = None
    routes: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Roles:
    """The operations that the runtime has to recognise."""

    clock: str | None = None
    exchange_info: str | None = None
    logon: str | None = None
    logout: str | None = None


@dataclass(frozen=True, kw_only=True)
class UserStream:
    """How user events are reached: a subscription on the WebSocket API, or a listen key."""

    by: Literal["subscription", "listen_key"]
    start: str
    stop: str | None = None
    keep_alive: str | None = None
    valid_for: Seconds | None = None
    route: str | None = None
    ended_event: str
    expired_code: int | None = None


@dataclass(frozen=True, kw_only=True)
class Book:
    """How a local order book is kept.

    `contiguous`: an update starts right after the last one ended.
    `linked`: an update names the last one's final id.
    """

    snapshot: str
    limit: int
    stream: str
    speed: str
    sequence: Literal["contiguous", "linked"]


@dataclass(frozen=True, kw_only=True)
class Bound:
    """What a filter asks of an order. `min`, `max`, `step` and `on_market` name its fields."""

    of: Literal["price", "price_ratio", "quantity", "market_quantity", "notional"]
    min: str | None = None
    max: str | None = None
    step: str | None = None
    steps_from_min: bool = False
    side: Literal["BUY", "SELL"] | None = None
    on_market: str | None = None
    spares_reduce_only: bool = False


@dataclass(frozen=True, kw_only=True)
class OrderRules:
    """How to read a symbol's filters, by their type, and the error code for an unknown symbol."""

    filters: dict[str, tuple[Bound, ...]]
    unknown_symbol: int | None = None


@dataclass(frozen=True, kw_only=True)
class Protocol:
    """Everything about a product that is not one operation."""

    title: Text
    client: str
    vars: dict[str, str] = field(default_factory=dict)
    environments: dict[str, Hosts]
    security: dict[str, Auth]
    signing: Signing
    limits: Limits
    outcomes: tuple[Outcome, ...] = ()
    roles: Roles = Roles()
    ws: Socket
    streams: Socket
    user_stream: UserStream | None = None
    book: Book | None = None
    order_rules: OrderRules | None = None


@dataclass(frozen=True, kw_only=True)
class Sections:
    """A binancekit spec file."""

    protocol: Protocol
    glossary: dict[str, Term] = field(default_factory=dict)
    enums: dict[str, tuple[str, ...]] = field(default_factory=dict)
    models: dict[str, ModelEntry] = field(default_factory=dict)
    unions: dict[str, UnionEntry] = field(default_factory=dict)
    operations: dict[str, OperationEntry] = field(default_factory=dict)
    streams: dict[str, StreamEntry] = field(default_factory=dict)
    events: dict[str, StreamEntry] = field(default_factory=dict)
    errors: dict[str, ErrorEntry] = field(default_factory=dict)
    differences: dict[str, Difference] = field(default_factory=dict)
