"""Compares products with each other, for someone who ports a program between them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from binancekit_generator.compare.align import Columns, Row, rows
from binancekit_generator.compare.items import (
    UNSTATED,
    Item,
    endpoint_item,
    enum_item,
    field_item,
    paging_details,
    protocol_item,
)
from binancekit_generator.compare.rules import judge
from binancekit_generator.findings import Finding
from binancekit_generator.problems import BadInputError
from binancekit_generator.spec.model import Endpoint, Field, Model, Product, Transport, Type

MAX_REPLY_DEPTH = 32
MAX_REPLY_FIELDS = 10_000

_KINDS: dict[str, tuple[Transport, ...]] = {
    "operation": ("rest", "ws"),
    "stream": ("stream",),
    "event": ("event",),
}
_PATH_PREFIX = re.compile(r"(?<= )/[^/]+/v\d+(?=/)")
# The fields of each product's replies, which many endpoints share.
_Replies = dict[tuple[str, tuple[Type, ...]], list[Item]]


@dataclass(frozen=True)
class Group:
    """An operation, stream, event or enum, the errors or the protocol, by transport."""

    kind: str
    name: str
    summary: str
    items: dict[str | None, Columns]


def compare_products(
    products: Sequence[Product], only: str | None = None, *, whole: bool = False
) -> list[Group]:
    """With `whole`, what a single product has is described as well, and not just named."""
    replies: _Replies = {}
    groups = [
        _endpoint_group(products, kind, name, whole, replies)
        for kind, transports in _KINDS.items()
        for name in sorted({e.name for p in products for t in transports for e in p.on(t)})
        if only in (None, name)
    ]
    if only is not None:
        return groups
    for name in sorted({name for product in products for name in product.enums}):
        enums: Columns = {
            column: enum_item(name, product.enums[name])
            for column, product in enumerate(products)
            if name in product.enums
        }
        if len(enums) > 1:
            groups.append(Group("enum", name, "", {None: enums}))
    protocols: Columns = dict(enumerate(protocol_item(product.protocol) for product in products))
    codes = [{error.name: code for code, error in one.errors.items()} for one in products]
    names = [{str(code): error.name for code, error in one.errors.items()} for one in products]
    return [
        *groups,
        _error_group("error names", "Names that have another number.", codes),
        _error_group("error codes", "Numbers that have another meaning.", names),
        Group("protocol", "protocol", "", {None: protocols}),
    ]


def _error_group(name: str, summary: str, tables: Sequence[Mapping[str, object]]) -> Group:
    """Only the clashes: an error that one product alone has misleads nobody."""
    keys = dict.fromkeys(key for table in tables for key in table)
    clashes = [key for key in keys if len({table[key] for table in tables if key in table}) > 1]
    items: Columns = {
        column: Item(name, name, details={key: table.get(key, UNSTATED) for key in clashes})
        for column, table in enumerate(tables)
    }
    return Group("errors", name, summary, {None: items})


def porting_findings(products: Sequence[str], groups: Sequence[Group]) -> list[Finding]:
    """Each product is held against the first one that has the thing's owner."""
    findings = []
    for group in groups:
        for items in group.items.values():
            for row in rows(items):
                old, *others = row.items
                for new in others:
                    pair = Row({old: row.items[old], new: row.items[new]}, row.detail)
                    if any(pair.items.values()) and pair.differs:
                        owner = Row({new: items[new], old: items[old]}).first
                        endpoint = owner.source if group.kind in _KINDS else None
                        findings.append(judge(pair, old, new, products[new], endpoint))
    return findings


def _endpoint_group(
    products: Sequence[Product], kind: str, name: str, whole: bool, replies: _Replies
) -> Group:
    items: dict[str | None, Columns] = {}
    summary = ""
    for transport in _KINDS[kind]:
        found = {c: one for c, p in enumerate(products) if (one := p.find(transport, name))}
        all_routed = all(products[column].protocol.streams.routes for column in found)
        for column, endpoint in found.items():
            if whole or len(found) > 1:
                item = _item(products[column], endpoint, replies)
                if not all_routed:
                    del item.details["route"]  # stated once, in the protocol
            else:
                item = Item("operation", name, endpoint.wire, endpoint.wire, source=endpoint)
            items.setdefault(transport, dict.fromkeys(range(len(products))))[column] = item
            summary = summary or endpoint.summary.en
    return Group(kind, name, summary, items)


def _item(product: Product, endpoint: Endpoint, replies: _Replies) -> Item:
    item = endpoint_item(product.protocol, endpoint)
    item.details["wire"] = _PATH_PREFIX.sub("...", endpoint.wire)
    item.details |= paging_details(endpoint)
    for param in item.parts:
        if param.wire == "recvWindow":
            param.details = {}  # stated once, in the protocol
    types = tuple(case.type for case in endpoint.returns)
    if (product.name, types) not in replies:
        replies[product.name, types] = _Reply(product, endpoint).fields(types, "", 0)
    item.parts = [*item.parts, *replies[product.name, types]]
    return item


@dataclass
class _Reply:
    """The fields of all the shapes that a reply can take, as one tree."""

    product: Product
    endpoint: Endpoint
    count: int = field(default=0, init=False)

    def fields(self, types: Sequence[Type], path: str, depth: int) -> list[Item]:
        if depth > MAX_REPLY_DEPTH or self.count > MAX_REPLY_FIELDS:
            raise BadInputError(
                f"{self.endpoint.location}: the reply of {self.endpoint.name} is past the limit of "
                f"{MAX_REPLY_DEPTH} levels or {MAX_REPLY_FIELDS:,} fields."
            )
        names = dict.fromkeys(part.name for type_ in types for part in type_.walk())
        shapes: dict[str, list[tuple[Field, Model, int]]] = {}
        for model in filter(None, map(self.product.models.get, names)):
            for index, member in enumerate(model.fields):
                shapes.setdefault(member.name, []).append((member, model, index))
        items = []
        for variants in shapes.values():
            member, model, index = max(variants, key=lambda variant: variant[0].optional)
            unit = self.product.protocol.unit(model.name, member.name)
            item = field_item(member, unit, path and f"{path}.", index if model.array else None)
            if nested := [one.type for one, *_ in variants if one.type.name or one.type.items]:
                item.parts = self.fields(nested, item.wire or "", depth + 1)
            items.append(item)
        items += [item for name in names for item in self._members(name, path, depth)]
        self.count += len(items)
        return items

    def _members(self, name: str, path: str, depth: int) -> Iterator[Item]:
        union = self.product.unions.get(name)
        for tag, model in union.members.items() if union else ():
            wire = f"{path}[{tag}]"
            parts = self.fields([Type("model", model)], wire, depth + 1)
            yield Item("field", f"[{tag}]", wire, model, parts=parts)
