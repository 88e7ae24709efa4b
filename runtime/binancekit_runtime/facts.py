"""What the runtime is told about a product. Generated code fills these in from the spec."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from operator import ge, gt, le, lt
from typing import Any, Literal, TypeAlias

from msgspec import Struct, field

Auth: TypeAlias = Literal["none", "optional_key", "key", "signed", "session"]
Effect: TypeAlias = Literal["read", "order", "cancel", "write"]
KeyType: TypeAlias = Literal["HMAC", "RSA", "Ed25519"]
Meaning: TypeAlias = Literal[
    "refused", "unknown", "retry", "overload", "clock", "auth", "limit", "order_limit", "region"
]
# By wire name and ready to send: text, int, bool, and lists and mappings of those.
Arguments: TypeAlias = dict[str, Any]

_FLAGS = {"True": "true", "False": "false", "TRUE": "true", "FALSE": "false"}
_BOUNDS = {"<=": le, ">=": ge, "<": lt, ">": gt}


class Param(Struct, frozen=True):
    """`kind` is a primitive of the spec, or `params` for the keywords of the operation `item`."""

    wire: str
    name: str
    kind: str
    required: bool = False
    is_list: bool = False
    values: tuple[str, ...] = ()
    min: Decimal | None = None
    max: Decimal | None = None
    pattern: str | None = None
    item: str | None = None
    deprecated: str | None = None
    indexed: bool = False


class Check(Struct, frozen=True):
    wire: str
    test: str
    values: tuple[str, ...] = ()
    default: str | None = None


Condition: TypeAlias = tuple[Check, ...]


def holds(condition: Condition, arguments: Mapping[str, Any]) -> bool:
    for check in condition:
        value = arguments.get(check.wire)
        if check.test == "given" or check.test == "absent":
            passed = (value is None) == (check.test == "absent")
        elif value is None and (value := check.default) is None:
            passed = False
        elif check.test == "in":
            text = str(value)
            passed = text in check.values or _FLAGS.get(text) in check.values
        else:
            size = len(value) if isinstance(value, list) else Decimal(value)
            passed = _BOUNDS[check.test](size, Decimal(check.values[0]))
        if not passed:
            return False
    return True


class Rule(Struct, frozen=True):
    when: Condition = ()
    needs: tuple[tuple[str, ...], ...] = ()
    forbids: tuple[str, ...] = ()
    at_most_one: tuple[str, ...] = ()
    use: str | None = None


class Weight(Struct, frozen=True):
    cost: int
    when: Condition = ()
    per: str | None = None
    max: int | None = None
    counts: tuple[tuple[str, int], ...] = ()


class Returns(Struct, frozen=True):
    type: Any
    when: Condition = ()


class Members(Struct, frozen=True):
    among: str
    query: str
    by: Mapping[str, str]
    into: str
    expect_one: Condition = ()


class Refuted(Struct, frozen=True):
    when: Condition
    code: int
    values: Mapping[str, str] = {}


class Settle(Struct, frozen=True):
    query: str
    by: Mapping[str, str]
    created: str | None = None
    identity: str | None = None
    expect: Condition = ()
    fields: Mapping[str, str] = {}
    members: Members | None = None
    among: str | None = None
    same: Mapping[str, str] = {}
    refuted: Refuted | None = None
    into: str | None = None
    values: Mapping[str, str] = {}
    when: Condition = ()
    expect_none: bool = False
    also: tuple[Settle, ...] = ()
    in_seconds: bool = False
    or_else: Mapping[int, str] = {}


class Nested(Struct, frozen=True):
    among: str
    whole: str


class Cursor(Struct, frozen=True):
    """`param` and `needs` are wire names, and `field` an attribute of a row."""

    param: str
    field: str
    needs: str | None = None
    takes_times: bool = False
    is_shared: bool = False  # two rows can have one id


class Paging(Struct, frozen=True):
    """`time` is an attribute of a row. `periods` has the shortest length for each value of the
    parameter `period`. Times and lengths are in milliseconds. Where a reply wraps its rows, `among`
    and `total` are the attributes that hold them and their number."""

    time: str
    page_size: int
    walk: Literal["times", "ids", "times_then_ids"]
    gives: Literal["first", "last", "either"]
    period: str | None = None
    periods: Mapping[str, int] = {}
    cursor: Cursor | None = None
    longest_span: int | None = None
    kept: int | None = None
    unfilled_kept: int | None = None
    since: int = 0
    among: str | None = None
    total: str | None = None
    time_as_text: bool = False  # in UTC, cut to the second
    more: str | None = None  # the attribute of a reply that says whether rows were left out
    page: str | None = None  # the parameter that numbers pages from 1
    end_excluded: bool = False


class Operation(Struct, frozen=True, eq=False):
    """One operation on one transport.

    `client_ids` are filled in when absent; `named_by` are the parameters that hold a client id to
    report. `signs_itself` marks the requests that a logged-on session does not cover.
    """

    name: str
    wire: str
    weight: tuple[Weight, ...]
    returns: tuple[Returns, ...]
    auth: Auth = "none"
    effect: Effect = "read"
    params: tuple[Param, ...] = ()
    rules: tuple[Rule, ...] = ()
    counts: tuple[tuple[str, int], ...] = ()
    free_on_success: bool = False
    trust_weight_header: bool = True
    signs_itself: bool = False
    client_ids: tuple[str, ...] = ()
    named_by: tuple[str, ...] = ()
    settle: Settle | None = None
    nested: Nested | None = None
    paging: Paging | None = None
    partial: tuple[Condition, ...] = ()
    reduces_exposure: tuple[Condition, ...] = ()
    deprecated: str | None = None
    weight_per: Literal["ip", "account"] = "ip"
    urgent: bool = False
    kept: int | None = None  # for how many milliseconds the exchange keeps the rows
    unfilled_kept: int | None = None
    hints: Mapping[int, str] = {}  # by error code, in place of the product's
    check_with: str | None = None
    text_replies: Mapping[str, Mapping[str, str]] = {}
    archive: str | None = None  # the flag that reaches rows older than `kept`

    def kept_for(self, arguments: Arguments) -> int | None:
        is_archive = self.archive and str(arguments.get(self.archive)).lower() == "true"
        return None if is_archive else self.kept

    def weight_for(self, arguments: Arguments) -> int:
        for case in self.weight:
            if not case.when or holds(case.when, arguments):
                break
        cost = case.cost * max(1, len(arguments.get(case.per, ()))) if case.per else case.cost
        return cost if case.max is None else min(cost, case.max)

    def counts_for(self, arguments: Arguments) -> tuple[tuple[str, int], ...]:
        for case in self.weight:
            if not case.when or holds(case.when, arguments):
                break
        return self.counts + case.counts

    def returns_for(self, arguments: Arguments) -> Any:
        for case in self.returns:
            if not case.when or holds(case.when, arguments):
                break
        return case.type


class Hosts(Struct, frozen=True):
    """A socket that the product lacks is empty."""

    rest: str
    ws: str
    streams: str
    rest_mirrors: tuple[str, ...] = ()


class Signing(Struct, frozen=True):
    key_header: str
    logon_key_types: tuple[KeyType, ...]
    recv_window_max: int
    recv_window_decimals: int
    time_unit_header: str | None = None


class Bucket(Struct, frozen=True):
    name: str
    counts: Literal["weight", "orders", "requests", "listed"]
    per: Literal["ip", "account"]
    window: float
    limit: int
    header: str | None = None
    reported_as: str | None = None
    each_endpoint: bool = False


class Limits(Struct, frozen=True):
    pool: str
    shortest_ban: float
    buckets: tuple[Bucket, ...]
    account_query: str | None = None


class Outcome(Struct, frozen=True):
    means: Meaning
    status: tuple[int, ...] = ()
    code: tuple[int, ...] = ()
    message: str | None = None
    uncounted: bool = False


class Socket(Struct, frozen=True):
    """`counts` is what one connection attempt adds to the buckets."""

    lifetime: float
    handshake_weight: int = 0
    counts: tuple[tuple[str, int], ...] = ()
    messages_per_second: int | None = None
    max_streams: int | None = None
    shutdown_event: str | None = None
    routes: tuple[str, ...] = ()


class Stream(Struct, frozen=True, eq=False):
    """`wire` is its name with placeholders, and `type` that of its frames.

    `identity` has dotted paths of wire names. `beats` has the seconds between frames for a
    parameter and its value, and `beat` those for every other case.
    """

    name: str
    wire: str
    type: Any
    params: tuple[Param, ...] = ()
    route: str | None = None
    deprecated: str | None = None
    identity: tuple[str, ...] = ()
    consecutive: bool = False
    beat: float | None = None
    beats: Mapping[tuple[str, str], float] = {}


class UserStream(Struct, frozen=True):
    """`events` has the model for each event type, and `identities` its identity."""

    by: Literal["subscription", "listen_key", "listen_token"]
    start: str
    ended_event: str
    events: Mapping[str, Any]
    keep_alive: str | None = None
    valid_for: float | None = None
    route: str | None = None
    expired_code: int | None = None
    identities: Mapping[str, tuple[str, ...]] = {}
    subscribe: str | None = None
    or_else: Mapping[int, str] = {}


class Book(Struct, frozen=True):
    snapshot: str
    limit: int
    stream: str
    speed: str
    sequence: Literal["contiguous", "linked"]


class Bound(Struct, frozen=True):
    """What a filter asks of an order. `min`, `max`, `step` and `on_market` are its attributes."""

    filter: str
    of: Literal["price", "price_ratio", "quantity", "market_quantity", "notional"]
    min: str | None = None
    max: str | None = None
    step: str | None = None
    steps_from_min: bool = False
    side: str | None = None
    on_market: str | None = None
    spares_reduce_only: bool = False


class Filters(Struct, frozen=True):
    """`places` has the attribute of a symbol that gives the decimal places of each argument."""

    bounds: tuple[Bound, ...]
    unknown_symbol: int | None = None
    trades_when: tuple[str, ...] = ()
    places: Mapping[str, str] = {}


class Roles(Struct, frozen=True):
    clock: str | None = None
    exchange_info: str | None = None
    logon: str | None = None
    logout: str | None = None
    ping: str | None = None


class Profile(Struct, frozen=True, eq=False):
    title: str
    environments: Mapping[str, Hosts]
    security: Mapping[str, Auth]
    signing: Signing
    limits: Limits
    outcomes: tuple[Outcome, ...]
    roles: Roles
    ws_socket: Socket
    stream_socket: Socket
    rest: Mapping[str, Operation] = field(default_factory=dict)
    ws: Mapping[str, Operation] = field(default_factory=dict)
    hints: Mapping[int, str] = field(default_factory=dict)
    streams: Mapping[str, Stream] = field(default_factory=dict)
    user_stream: UserStream | None = None
    book: Book | None = None
    filters: Filters | None = None
    clock_source: Profile | None = None  # another product, if `roles.clock` is not this one's
    items: Mapping[str, Operation] = field(default_factory=dict)  # in lists that are no batches

    def operation(self, name: str | None) -> Operation:
        """The operation on REST, else on the WebSocket API."""
        return self.rest.get(name or "") or self.ws[name or ""]
