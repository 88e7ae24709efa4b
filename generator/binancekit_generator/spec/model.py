"""The finished model of a spec: layers merged, `extends` applied, every reference checked."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal, TypeAlias

from binancekit_generator.problems import BadInputError, Location, Problem, suggest
from binancekit_generator.spec.format.basics import Auth, Effect, Security, Text
from binancekit_generator.spec.format.differences import Difference
from binancekit_generator.spec.format.operations import Nested
from binancekit_generator.spec.format.outcomes import ErrorEntry
from binancekit_generator.spec.format.paging import Paging
from binancekit_generator.spec.format.protocol import Protocol
from binancekit_generator.spec.format.sandbox import OrderFamily
from binancekit_generator.spec.format.streams import Beat
from binancekit_generator.spec.nodes import Node

Transport: TypeAlias = Literal["rest", "ws", "stream", "event"]
# By wire name. Values are `int`, `bool`, lists and mappings of those, or text (decimals too).
Arguments: TypeAlias = Mapping[str, Any]

SECTION_OF = {"rest": "operations", "ws": "operations", "stream": "streams", "event": "events"}
PRIMITIVES = ("string", "int", "quoted_int", "bool", "decimal", "number", "time", "flag", "secret")
BOUNDS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}


@dataclass(frozen=True)
class Type:
    """`kind` is a primitive, `enum`, `model`, `union` or `params` (with a `name`), `list` or `map`
    (with one of `items`), or `either` (with several)."""

    kind: str
    name: str = ""
    items: tuple[Type, ...] = ()
    nullable: bool = False

    def walk(self) -> Iterator[Type]:
        yield self
        for item in self.items:
            yield from item.walk()

    def __str__(self) -> str:
        if self.kind == "either":
            text = " | ".join(map(str, self.items))
        elif self.items or self.kind == "params":
            text = f"{self.kind}<{self.name or self.items[0]}>"
        else:
            text = self.name or self.kind
        return f"{text} | null" if self.nullable else text


@dataclass(frozen=True)
class Field:
    wire: str
    name: str
    type: Type
    optional: bool
    doc: Text | None
    location: Location = field(compare=False)
    marked: bool = False  # written with `!`; `Model.essential` has the whole outcome
    or_in: str | None = None
    never_certain: bool = False


@dataclass(frozen=True)
class Model:
    """`tag` is the wire field and value that mark a member of a union; it is not in `fields`."""

    name: str
    doc: Text | None
    fields: tuple[Field, ...]
    array: bool
    tag: tuple[str, str] | None
    review: bool
    essential: tuple[str, ...] | None = None  # by Python name; `None` means every required field


@dataclass(frozen=True)
class Union:
    name: str
    doc: Text | None
    tag: str
    members: dict[str, str]


@dataclass(frozen=True)
class Param:
    """`values` holds the allowed values, of the items for a list, from an enum or stated inline."""

    wire: str
    name: str
    type: Type
    required: bool
    values: tuple[str, ...]
    min: Decimal | None
    max: Decimal | None
    default: str | None
    pattern: str | None
    doc: Text | None
    location: Location = field(compare=False)
    deprecated: Text | None = None
    indexed: bool = False
    capitals: bool = False

    @property
    def item(self) -> Type:
        """The type of one value, also of a list."""
        return self.type.items[0] if self.type.kind == "list" else self.type


@dataclass(frozen=True)
class Check:
    """One test of a parameter or field. `test` is `given`, `absent`, `in` or a key of `BOUNDS`."""

    wire: str
    test: str
    values: tuple[str, ...] = ()
    default: str | None = None

    def holds(self, arguments: Arguments) -> bool:
        value = arguments.get(self.wire)
        if self.test in ("given", "absent"):
            return (value is None) == (self.test == "absent")
        if value is None and (value := self.default) is None:
            return False
        if self.test == "in":
            return (str(value).lower() if isinstance(value, bool) else str(value)) in self.values
        size = len(value) if isinstance(value, list) else Decimal(value)
        return bool(BOUNDS[self.test](size, Decimal(self.values[0])))

    def __str__(self) -> str:
        if self.test == "in":
            return f"{self.wire}={'|'.join(self.values)}"
        return (
            f"{self.wire}{self.test}{self.values[0]}" if self.values else f"{self.wire} {self.test}"
        )


Condition: TypeAlias = tuple[Check, ...]


def holds(condition: Condition, arguments: Arguments) -> bool:
    return all(check.holds(arguments) for check in condition)


@dataclass(frozen=True)
class Weight:
    when: Condition
    cost: int
    per: str | None
    max: int | None
    counts: tuple[tuple[str, int], ...] = ()

    def __str__(self) -> str:
        text = str(self.cost)
        text += f" x len({self.per})" if self.per else ""
        text += f" (max {self.max})" if self.max is not None else ""
        text += "".join(f" and {count} on {bucket}" for bucket, count in self.counts)
        return f"{', '.join(map(str, self.when))}: {text}" if self.when else text


@dataclass(frozen=True)
class Returns:
    when: Condition
    type: Type


@dataclass(frozen=True)
class Rule:
    """Each group of `needs` is met by any one of its parameters."""

    when: Condition
    needs: tuple[tuple[str, ...], ...]
    forbids: tuple[str, ...]
    at_most_one: tuple[str, ...]
    use: str | None

    def is_broken_by(self, arguments: Arguments) -> bool:
        given = {wire for wire, value in arguments.items() if value is not None}
        return holds(self.when, arguments) and (
            self.use is not None
            or any(given.isdisjoint(group) for group in self.needs)
            or not given.isdisjoint(self.forbids)
            or len(given.intersection(self.at_most_one)) > 1
        )

    def __str__(self) -> str:
        parts = [f"needs {' or '.join(group)}" for group in self.needs]
        parts += [f"forbids {', '.join(self.forbids)}"] if self.forbids else []
        parts += [f"at most one of {', '.join(self.at_most_one)}"] if self.at_most_one else []
        parts += [f"use {self.use}"] if self.use else []
        text = "; ".join(parts)
        return f"{', '.join(map(str, self.when))}: {text}" if self.when else text


@dataclass(frozen=True)
class Members:
    among: str
    query: str
    by: dict[str, str]
    into: str
    expect_one: Condition


@dataclass(frozen=True)
class Refuted:
    when: Condition
    code: int
    values: dict[str, str]


@dataclass(frozen=True)
class Settle:
    query: str
    by: dict[str, str]
    created: str | None
    identity: str | None
    expect: Condition
    fields: dict[str, str]
    members: Members | None = None
    among: str | None = None
    same: dict[str, str] = field(default_factory=dict)
    refuted: Refuted | None = None
    into: str | None = None
    values: dict[str, str] = field(default_factory=dict)
    when: Condition = ()
    expect_none: bool = False
    also: tuple[Settle, ...] = ()
    in_seconds: bool = False
    or_else: dict[int, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Endpoint:
    """An operation on one transport, a market stream or a user event.

    `wire` is `POST /api/v3/order`, `order.place`, `<symbol>@aggTrade` or `executionReport`.
    `params` ends with `recvWindow` where that is a keyword. `counts` maps each bucket that counts
    orders or listed operations to what one call adds.
    """

    product: str
    name: str
    transport: Transport
    wire: str
    summary: Text
    params: tuple[Param, ...]
    returns: tuple[Returns, ...]
    example: dict[str, Any]
    deprecated: Text | None
    unconfirmed: Text | None
    review: bool
    location: Location = field(compare=False)
    route: str | None = None
    event_type: str | None = None
    identity: tuple[str, ...] = ()
    consecutive: bool = False
    beat: Beat | None = None
    security: Security = "NONE"
    auth: Auth = "none"
    effect: Effect = "read"
    rules: tuple[Rule, ...] = ()
    weight: tuple[Weight, ...] = ()
    weight_per: Literal["ip", "account"] = "ip"
    free_on_success: bool = False
    urgent: bool = False
    trust_weight_header: bool = True
    counts: dict[str, int] = field(default_factory=dict)
    client_ids: tuple[str, ...] = ()
    settle: Settle | None = None
    check_with: str | None = None
    text_replies: dict[str, dict[str, str]] = field(default_factory=dict)
    nested: Nested | None = None
    paging: Paging | None = None
    partial: tuple[Condition, ...] = ()
    reduces_exposure: tuple[Condition, ...] = ()

    @property
    def verb(self) -> str:
        return self.wire.partition(" ")[0]

    @property
    def path(self) -> str:
        return self.wire.partition(" ")[2]

    @property
    def fixed_weight(self) -> int | None:
        """The weight, unless it depends on parameters or there is none."""
        return self.weight[0].cost if len(self.weight) == 1 and not self.weight[0].per else None

    @property
    def iterator(self) -> str | None:
        """The name of the method that walks this operation's history."""
        if self.transport == "rest" and self.paging and self.paging.time:
            return f"iter_{self.name.removeprefix('get_')}"
        return None

    @property
    def needs_key(self) -> bool:
        return self.auth not in ("none", "optional_key")

    @property
    def item_params(self) -> tuple[Param, ...]:
        """The parameters that this operation has as one item of a batch."""
        return tuple(param for param in self.params if param.wire != "recvWindow")

    def param(self, wire: str) -> Param | None:
        return next((param for param in self.params if param.wire == wire), None)

    def weight_for(self, arguments: Arguments) -> int:
        case = next(case for case in self.weight if holds(case.when, arguments))
        cost = case.cost * (max(1, len(arguments.get(case.per) or ())) if case.per else 1)
        return cost if case.max is None else min(cost, case.max)

    def counts_for(self, arguments: Arguments) -> dict[str, int]:
        case = next(case for case in self.weight if holds(case.when, arguments))
        return self.counts | dict(case.counts)

    def returns_for(self, arguments: Arguments) -> Type:
        return next(case.type for case in self.returns if holds(case.when, arguments))


@dataclass(frozen=True)
class Product:
    """`tree` is the merged YAML, whose nodes know their file and line. `clock_source` is the
    product whose clock this one reads, cut down to that operation. `notes` are mistakes that
    do not stop it from loading."""

    name: str
    protocol: Protocol
    enums: dict[str, tuple[str, ...]]
    models: dict[str, Model]
    unions: dict[str, Union]
    endpoints: tuple[Endpoint, ...]
    errors: dict[int, ErrorEntry]
    differences: dict[str, Difference]
    tree: Node = field(compare=False, repr=False)
    clock_source: Product | None = None
    items: dict[str, Endpoint] = field(default_factory=dict)
    sandbox: dict[str, OrderFamily] = field(default_factory=dict)
    notes: tuple[Problem, ...] = field(default=(), compare=False)
    _by_name: dict[tuple[str, str], Endpoint] = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        by_name = {(endpoint.transport, endpoint.name): endpoint for endpoint in self.endpoints}
        object.__setattr__(self, "_by_name", by_name)

    def on(self, transport: Transport) -> list[Endpoint]:
        return [endpoint for endpoint in self.endpoints if endpoint.transport == transport]

    def find(self, transport: Transport, name: str) -> Endpoint | None:
        return self._by_name.get((transport, name))

    def operation(self, name: str) -> Endpoint | None:
        """The operation on REST, else on the WebSocket API, else the item of that name."""
        return self.find("rest", name) or self.find("ws", name) or self.items.get(name)

    def page_of(self, endpoint: Endpoint) -> Type:
        """The type of the list that an operation pages through."""
        whole, among = endpoint.returns[0].type, endpoint.paging and endpoint.paging.among
        rows = self.fields_of(whole).get(among or "") if whole.kind == "model" else None
        return rows.type if rows else whole

    def fields_of(self, type_: Type) -> dict[str, Field]:
        """By wire name, the fields of the first model in a type: of a list, those of its items."""
        name = next((part.name for part in type_.walk() if part.kind == "model"), "")
        model = self.models.get(name)
        return {member.wire: member for member in model.fields} if model else {}

    def keywords(self, endpoint: Endpoint, arguments: Arguments) -> dict[str, Any]:
        """Arguments by wire name, as the generated method takes them."""
        keywords = {}
        for param in endpoint.params:
            if (value := arguments.get(param.wire)) is None:
                continue
            if param.item.kind == "params" and (single := self.operation(param.item.name)):
                if param.item is param.type:
                    value = self.keywords(single, value)
                else:
                    value = [self.keywords(single, one) for one in value]
            keywords[param.name] = value
        return keywords


@dataclass(frozen=True)
class Spec:
    root: Path
    products: dict[str, Product]

    def product(self, name: str) -> Product:
        if name not in self.products:
            raise BadInputError(f"unknown product {name!r}. {suggest(name, self.products)}")
        return self.products[name]
