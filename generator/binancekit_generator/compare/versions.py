"""Compares two versions of the spec, for what they promise to programs."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import get_args

from binancekit_generator.compare.align import Columns, Row, match, rows
from binancekit_generator.compare.items import (
    Item,
    condition_text,
    endpoint_item,
    enum_item,
    field_item,
    protocol_item,
    settings_text,
)
from binancekit_generator.compare.rules import judge
from binancekit_generator.findings import SEVERITIES, Finding
from binancekit_generator.spec.model import Endpoint, Product, Settle, Spec, Transport, Type

_OLD, _NEW = 0, 1


def compare_versions(old: Spec, new: Spec) -> list[Finding]:
    """The worst findings come first."""
    findings = []
    for name in {**old.products, **new.products}:
        if name not in new.products:
            findings.append(Finding("product-removed", "breaking", name, old=name))
        elif name not in old.products:
            findings.append(Finding("product-added", "info", name, new=name))
        else:
            findings += _product_findings(old.products[name], new.products[name])
    return sorted(findings, key=lambda finding: SEVERITIES.index(finding.severity))


def _product_findings(old: Product, new: Product) -> Iterator[Finding]:
    def matches(describe: Callable[[Product], Sequence[Item]]) -> list[Columns]:
        return match({_OLD: describe(old), _NEW: describe(new)})

    def findings(pair: Columns, endpoint: Endpoint | None = None) -> Iterator[Finding]:
        return (judge(row, _OLD, _NEW, new.name, endpoint) for row in rows(pair) if row.differs)

    for transport in get_args(Transport):
        for pair in matches(partial(_endpoints, transport=transport)):
            yield from findings(pair, Row(pair).first.source)
    for describe in (_settings, _errors):
        for pair in matches(describe):
            yield from findings(pair)

    # Only the types that an endpoint takes or returns are generated, and so promised.
    old_users, new_users = _users(old), _users(new)
    for pair in match({_OLD: _types(old, old_users), _NEW: _types(new, new_users)}):
        for finding in findings(pair):
            if finding.rule.startswith("type-"):
                yield finding
                continue
            for user, path in old_users[Row(pair).first.name]:
                yield replace(
                    finding,
                    operation=user.name,
                    transport=user.transport,
                    wire=user.wire,
                    field=f"{path}{finding.field}",
                )


def _endpoints(product: Product, transport: Transport) -> list[Item]:
    items = []
    for endpoint in product.on(transport):
        item = endpoint_item(product.protocol, endpoint)
        item.details |= {
            "effect": endpoint.effect,
            "client_ids": list(endpoint.client_ids),
            "settle": endpoint.settle and _settle_text(endpoint.settle),
            "check_with": endpoint.check_with,
            "text_replies": settings_text(endpoint.text_replies) or None,
            "indexed": [param.wire for param in endpoint.params if param.indexed],
            "nested": endpoint.nested and f"{endpoint.nested.whole}.{endpoint.nested.among}",
            "iterator": endpoint.iterator,
            "paging": endpoint.paging and settings_text(endpoint.paging),
            "partial": list(map(condition_text, endpoint.partial)),
            "weight_per": endpoint.weight_per,
            "reduces_exposure": list(map(condition_text, endpoint.reduces_exposure)),
        }
        items.append(item)
    return items


def _settle_text(settle: Settle) -> str:
    by = ", ".join(f"{theirs}={ours}" for theirs, ours in sorted(settle.by.items()))
    text = f"{settle.query}({by}) {condition_text(settle.expect)}".rstrip()
    text += "".join(f", or on {code} {query}" for code, query in sorted(settle.or_else.items()))
    if settle.same:
        text += f", as sent in {', '.join(sorted(settle.same))}"
    if settle.expect_none:
        text += " gives none"
    if settle.when:
        text += f", when {condition_text(settle.when)}"
    if settle.refuted:
        text += f", refuted by {condition_text(settle.refuted.when)}"
    text += "".join(f", and {_settle_text(step)}" for step in settle.also)
    if members := settle.members:
        text += f", and by {members.query} one with {condition_text(members.expect_one)}"
    return text


def _settings(product: Product) -> list[Item]:
    return [protocol_item(product.protocol)]


def _errors(product: Product) -> list[Item]:
    return [
        Item("error", error.name, str(code), error.name, {"name": error.name, "wire": code})
        for code, error in product.errors.items()
    ]


def _types(product: Product, names: Iterable[str]) -> list[Item]:
    items = []
    for name in sorted(names):
        if name in product.enums:
            items.append(enum_item(name, product.enums[name]))
        elif union := product.unions.get(name):
            members = [f"{union.tag}={tag}: {model}" for tag, model in union.members.items()]
            items.append(Item("union", name, name, f"union {name}", {"values": members}))
        elif model := product.models.get(name):
            fields = [
                field_item(
                    member,
                    product.protocol.unit(name, member.name),
                    position=position if model.array else None,
                )
                for position, member in enumerate(model.fields)
            ]
            items.append(Item("model", name, name, f"model {name}", parts=fields))
    return items


def _users(product: Product) -> dict[str, list[tuple[Endpoint, str]]]:
    """For each type, the endpoints that take or return it, with the shortest wire path to it."""
    users: dict[str, list[tuple[Endpoint, str]]] = {}
    for endpoint in product.endpoints:
        seen = set()
        waiting = deque((case.type, "") for case in endpoint.returns)
        waiting += [(param.type, "") for param in endpoint.params]
        while waiting:
            type_, path = waiting.popleft()
            waiting += [(item, path) for item in type_.items]
            if not type_.name or type_.name in seen:
                continue
            seen.add(type_.name)
            users.setdefault(type_.name, []).append((endpoint, path))
            if union := product.unions.get(type_.name):
                for tag, member in union.members.items():
                    waiting.append((Type("model", member), f"{path.removesuffix('.')}[{tag}]."))
            elif model := product.models.get(type_.name):
                waiting += [(member.type, f"{path}{member.wire}.") for member in model.fields]
    return users
