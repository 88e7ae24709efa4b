"""Gives a difference its rule id, and a severity for a program written against the old side."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeAlias

from binancekit_generator.compare import calls
from binancekit_generator.compare.align import Row
from binancekit_generator.compare.items import Item
from binancekit_generator.findings import Finding, Severity
from binancekit_generator.spec.model import Endpoint, Param, Type

_AUTH_ORDER = ("none", "optional_key", "key", "signed", "session")
# Kinds that differ on the wire or in the docs, but are one type in Python.
_PYTHON_KINDS = {"number": "decimal", "flag": "bool", "secret": "string", "enum": "string"}
_WIDER_ARGUMENTS = {("int", "time"), ("int", "decimal")}
# The settings without which a class, an environment or a member of the client is gone.
_PROMISED_SETTINGS = (
    "user_stream.by",
    "book.snapshot",
    "environments.live.ws",
    "environments.live.streams",
)
_ERROR_RULES = {"error names": "error-code-changed", "error codes": "error-meaning-changed"}


def judge(row: Row, old: int, new: int, product: str, endpoint: Endpoint | None) -> Finding:
    """The finding for two columns of a row that differ."""
    before, after, item = row.items[old], row.items[new], row.first
    field = None if item.kind == "operation" else (before or item).wire
    kind = "type" if item.kind in ("enum", "union", "model") else item.kind
    severity: Severity
    if before is None:
        rule = f"{kind}-added"
        severity = "breaking" if after and after.details.get("required") else "info"
    elif after is None:
        rule, severity = f"{kind}-removed", "breaking"
    elif item.kind == "protocol":
        rule, field = "protocol-changed", row.detail
        severity = _protocol_severity(row.detail or "", before, after)
    elif item.kind in _ERROR_RULES:
        rule, severity, field = _ERROR_RULES[item.kind], "warning", row.detail
    elif row.detail and row.detail.startswith("paging."):
        rule, severity, field = "paging-changed", "warning", row.detail.removeprefix("paging.")
    elif row.detail == "name":
        rule, severity = f"{kind}-renamed", "breaking"
    else:
        rule, severity, is_worse = _CHANGES[item.kind, row.detail]
        if not is_worse(before, after):
            severity = "info"
        elif rule == "security-changed" and before.source.auth == after.source.auth:
            severity = "warning"  # signed as before, but the key may need another permission
        elif rule == "field-optional-changed" and after.source.never_certain:
            severity = "warning"  # a reply that lacked it used to fail whole
    was, now = row.value(old), row.value(new)
    if row.detail and rule in _NAMES_ITS_DETAIL:
        was, now = {row.detail: was}, {row.detail: now}
    if endpoint is None:
        return Finding(rule, severity, product, field=field, old=was, new=now)
    place = endpoint.name, endpoint.transport, endpoint.wire
    return Finding(rule, severity, product, *place, field, was, now)


def _protocol_severity(key: str, before: Item, after: Item) -> Severity:
    old, new = before.details.get(key), after.details.get(key)
    if old is None:
        return "info"
    is_environment = key.startswith("environments.") and key.endswith(".rest")
    if key == "client" or (new is None and (is_environment or key in _PROMISED_SETTINGS)):
        return "breaking"
    if key.startswith("order_rules.") and not after.source.order_rules:
        return "breaking"
    if key.endswith("key_types"):
        return "breaking" if _lost(old, new or []) else "info"
    if new is not None and (name := key.removeprefix("limits.buckets.")) != key:
        was, now = (item.source.limits.buckets[name] for item in (before, after))
        if now.limit > was.limit and now == replace(was, limit=now.limit):
            return "info"
    return "warning"


def _lost(old: Any, new: Any) -> bool:
    return not set(old) <= set(new)


def _needs_more(old: Endpoint, new: Endpoint) -> bool:
    return new.needs_key and _AUTH_ORDER.index(new.auth) >= _AUTH_ORDER.index(old.auth)


def _counts_more(old: Endpoint, new: Endpoint) -> bool:
    return any(count > old.counts.get(bucket, 0) for bucket, count in new.counts.items())


def _takes_fewer_types(old: Type, new: Type) -> bool:
    if old.kind == new.kind == "list":
        return _takes_fewer_types(old.items[0], new.items[0])
    if "params" in (old.kind, new.kind):
        return old != new
    before, after = (_PYTHON_KINDS.get(type_.kind, type_.kind) for type_ in (old, new))
    return before != after and (before, after) not in _WIDER_ARGUMENTS


def _takes_fewer_values(old: Param, new: Param) -> bool:
    return bool(new.values) and (not old.values or _lost(old.values, new.values))


def _min_rose(old: Param, new: Param) -> bool:
    return new.min is not None and (old.min is None or new.min > old.min)


def _max_fell(old: Param, new: Param) -> bool:
    return new.max is not None and (old.max is None or new.max < old.max)


def _as_result(type_: Type) -> object:
    kind = (_PYTHON_KINDS | {"time": "int", "quoted_int": "int"}).get(type_.kind, type_.kind)
    items = {(_as_result(item), item.nullable) for item in type_.items}
    return kind, "" if type_.kind == "enum" else type_.name, frozenset(items)


_Test: TypeAlias = Callable[[Item, Item], bool]


def _always(old: Item, new: Item) -> bool:
    return True


def _when(test: Callable[[Any, Any], bool]) -> _Test:
    return lambda old, new: test(old.source, new.source)


def _gained(detail: str) -> _Test:
    return lambda old, new: bool(new.details[detail])


def _lost_some(detail: str) -> _Test:
    return lambda old, new: _lost(old.details[detail], new.details[detail])


# By kind and detail: the rule id, and its severity when the test holds. Otherwise it is `info`.
_CHANGES: dict[tuple[str, str | None], tuple[str, Severity, _Test]] = {
    ("operation", "wire"): ("wire-changed", "warning", _always),
    ("operation", "route"): ("wire-changed", "warning", _always),
    ("operation", "security"): ("security-changed", "breaking", _when(_needs_more)),
    ("operation", "weight"): ("weight-changed", "warning", _when(calls.costs_more)),
    ("operation", "free on success"): (
        "weight-refund-changed",
        "warning",
        _when(lambda old, new: not new.free_on_success),
    ),
    ("operation", "weight_per"): ("behaviour-changed", "warning", _always),
    ("operation", "counts"): ("order-count-changed", "warning", _when(_counts_more)),
    ("operation", "deprecated"): ("status-changed", "warning", _gained("deprecated")),
    ("operation", "unconfirmed"): ("status-changed", "warning", _gained("unconfirmed")),
    ("operation", "rules"): ("rules-changed", "breaking", _when(calls.refuses_more)),
    ("operation", "returns"): ("return-type-changed", "breaking", _when(calls.returns_otherwise)),
    ("operation", "iterator"): (
        "iterator-changed",
        "breaking",
        _when(lambda old, new: not new.iterator),
    ),
    ("operation", "paging"): (
        "behaviour-changed",
        "warning",
        _when(lambda old, new: bool(old.paging)),
    ),
    **{
        ("operation", detail): ("behaviour-changed", "warning", _always)
        for detail in (
            *("effect", "client_ids", "settle", "check_with", "text_replies"),
            *("nested", "partial", "reduces_exposure", "indexed"),
        )
    },
    ("param", "wire"): ("wire-changed", "warning", _always),
    ("param", "type"): (
        "param-type-changed",
        "breaking",
        _when(lambda old, new: _takes_fewer_types(old.type, new.type)),
    ),
    ("param", "required"): ("param-required-changed", "breaking", _gained("required")),
    ("param", "values"): ("param-values-changed", "breaking", _when(_takes_fewer_values)),
    ("param", "min"): ("param-limit-changed", "breaking", _when(_min_rose)),
    ("param", "max"): ("param-limit-changed", "breaking", _when(_max_fell)),
    ("param", "pattern"): ("param-limit-changed", "breaking", _gained("pattern")),
    ("param", "default"): ("param-default-changed", "warning", _always),
    ("param", "unit"): ("param-unit-changed", "warning", _always),
    ("field", "unit"): ("field-unit-changed", "warning", _always),
    ("field", "wire"): ("wire-changed", "warning", _always),
    ("field", "position"): ("wire-changed", "warning", _always),
    ("field", "type"): (
        "field-type-changed",
        "breaking",
        _when(lambda old, new: _as_result(old.type) != _as_result(new.type)),
    ),
    ("field", "optional"): ("field-optional-changed", "breaking", _gained("optional")),
    ("enum", "values"): ("type-values-changed", "breaking", _lost_some("values")),
    ("union", "values"): ("type-values-changed", "breaking", _lost_some("values")),
    ("error", "wire"): ("wire-changed", "warning", _always),
}
# These rules cover several details, so `old` and `new` say which: `{"max": 1000}`.
_NAMES_ITS_DETAIL = ("status-changed", "behaviour-changed", "param-limit-changed")
