"""Compares products with each other, for someone who ports a program between them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from binancekit_generator.compare.align import Columns, Row, rows
from binancekit_generator.compare.items import (
    Item,
    endpoint_item,
    enum_item,
    field_item,
    protocol_item,
)
from binancekit_generator.compare.rules import judge
from binancekit_generator.findings import Finding
from binancekit_generator.problems import BadInputError
from binancekit_generator.spec.model import Endpoint, Field, Product, Transport, Type

MAX_REPLY_DEPTH = 32
MAX_REPLY_FIELDS = 10_000

_KINDS: dict[str, tuple[Transport, ...]] = {
    "operation": ("rest", "ws"),
    "stream": ("stream",),
    "event": ("event",),
}
_PATH_PREFIX = re.compile(r"(?<= )/[^/]+/v\d+(?=/)")


@dataclass(frozen=True)
class Group:
    """An operation, stream, event or enum, or the protocol, with its items by transport."""

    kind: str
    name: str
    summary: str
    items: dict[str | None, Columns]


def compare_products(products: Sequence[Product], only: str | None = None) -> list[Group]:
    groups = [
        _endpoint_group(products, kind, name)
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
    return [*groups, Group("protocol", "protocol", "", {None: protocols})]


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


def _endpoint_group(products: Sequence[Product], kind: str, name: str) -> Group:
    items: dict[str | None, Columns] = {}
    summary = ""
    all_routed = all(product.protocol.streams.routes for product in products)
    for transport in _KINDS[kind]:
        for column, product in enumerate(products):
            if endpoint := product.find(transport, name):
                columns = items.setdefault(transport, dict.fromkeys(range(len(products))))
                columns[column] = item = _item(product, endpoint)
                if not all_routed:
                    del item.details["route"]  # stated once, in the protocol
                summary = summary or endpoint.summary.en
    return Group(kind, name, summary, items)


def _item(product: Product, endpoint: Endpoint) -> Item:
    item = endpoint_item(endpoint)
    item.details["wire"] = _PATH_PREFIX.sub("...", endpoint.wire)
    for param in item.parts:
        if param.wire == "recvWindow":
            param.details = {}  # stated once, in the protocol
    reply = _Reply(product, endpoint).fields([case.type for case in endpoint.returns], "", 0)
    item.parts = [*item.parts, *reply]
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
        shapes: dict[str, list[tuple[Field, int | None]]] = {}
        for model in filter(None, map(self.product.models.get, names)):
            for index, member in enumerate(model.fields):
                shapes.setdefault(member.name, []).append((member, index if model.array else None))
        items = []
        for variants in shapes.values():
            member, position = max(variants, key=lambda variant: variant[0].optional)
            item = field_item(member, path and f"{path}.", position)
            if nested := [one.type for one, _ in variants if one.type.name or one.type.items]:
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
