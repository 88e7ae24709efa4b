"""Describes the parts of a product in one shape, so that one walk compares them all."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, is_dataclass
from decimal import Decimal
from typing import Any

from binancekit_generator.spec.format.basics import Text, Unit
from binancekit_generator.spec.format.limits import Bucket
from binancekit_generator.spec.format.outcomes import Outcome
from binancekit_generator.spec.format.protocol import Protocol
from binancekit_generator.spec.model import Condition, Endpoint, Field, Param, Type

_UNITS = (("d", 86400), ("h", 3600), ("m", 60), ("s", 1))
# These show in the endpoints that they apply to, or say nothing of the API.
_NOT_SETTINGS = ("vars", "units", "docs")
# A detail of which the spec says nothing, so that it neither agrees with another nor differs.
UNSTATED = object()


@dataclass(slots=True)
class Item:
    """Something that programs know by `name` and the exchange by `wire`.

    `brief` stands for the whole where the other side lacks it. `details` are JSON values, and
    `source` is the piece of the spec that they came from.
    """

    kind: str
    name: str
    wire: str | None = None
    brief: object = None
    details: dict[str, object] = field(default_factory=dict)
    parts: Sequence[Item] = ()
    source: Any = field(default=None, compare=False)


def endpoint_item(protocol: Protocol, endpoint: Endpoint) -> Item:
    weight = endpoint.fixed_weight
    details: dict[str, object] = {
        "name": endpoint.name,
        "wire": endpoint.wire,
        "route": endpoint.route,
        "security": f"{endpoint.security} ({endpoint.auth})" if endpoint.weight else None,
        "weight": "; ".join(map(str, endpoint.weight)) or None if weight is None else weight,
        "free on success": endpoint.free_on_success,
        "counts": [f"{count} on {bucket}" for bucket, count in sorted(endpoint.counts.items())],
        "deprecated": endpoint.deprecated is not None,
        "unconfirmed": endpoint.unconfirmed is not None,
        "rules": [str(rule) for rule in endpoint.rules],
        "returns": "; ".join(_case(case.when, case.type) for case in endpoint.returns),
    }
    params = [_param_item(p, protocol.unit(endpoint.name, p.name)) for p in endpoint.params]
    return Item("operation", endpoint.name, endpoint.wire, endpoint.wire, details, params, endpoint)


def condition_text(condition: Condition) -> str:
    return ", ".join(map(str, condition))


def _case(when: Condition, type_: Type) -> str:
    return f"{condition_text(when)}: {type_}" if when else str(type_)


def _param_item(param: Param, unit: Unit | None) -> Item:
    details: dict[str, object] = {
        "name": param.name,
        "wire": param.wire,
        "type": str(param.type),
        "unit": unit or UNSTATED,
        "required": param.required,
        "values": list(param.values) or "any",
        "min": _number(param.min),
        "max": _number(param.max),
        "pattern": param.pattern,
        "default": param.default,
    }
    brief = f"{param.type}, {'required' if param.required else 'optional'}"
    return Item("param", param.name, param.wire, brief, details, source=param)


def _number(value: Decimal | None) -> int | str | None:
    if value is None:
        return None
    return int(value) if value == int(value) else f"{value.normalize():f}"


def field_item(
    member: Field, unit: Unit | None, prefix: str = "", position: int | None = None
) -> Item:
    """`prefix` is the wire path to the field's model, and `position` its place in an array."""
    type_ = str(member.type).removesuffix(" | null")
    optional = member.optional or member.type.nullable
    details: dict[str, object] = {
        "name": member.name,
        "wire": member.wire,
        "position": position,
        "type": type_,
        "unit": unit or UNSTATED,
        "optional": optional,
    }
    brief = f"{type_}, optional" if optional else type_
    return Item("field", member.name, prefix + member.wire, brief, details, source=member)


def enum_item(name: str, values: Sequence[str]) -> Item:
    return Item("enum", name, name, f"enum {name}", {"values": list(values)})


def protocol_item(protocol: Protocol) -> Item:
    settings = {key: value for key, value in vars(protocol).items() if key not in _NOT_SETTINGS}
    settings |= {key: None for key in ("ws", "streams") if key not in protocol.sockets}
    settings["outcomes"] = {
        label: outcome.means + ", uncounted" * outcome.uncounted
        for outcome in protocol.outcomes[::-1]  # the first match wins
        for label in _replies(outcome)
    }
    buckets = {name: _bucket_text(bucket) for name, bucket in protocol.limits.buckets.items()}
    settings["limits"] = vars(protocol.limits) | {"buckets": buckets}
    # Its mapping only repeats how the models differ.
    settings["local_account"] = "offered" if protocol.local_account else None
    if rules := protocol.order_rules:
        filters = {name: list(map(settings_text, bounds)) for name, bounds in rules.filters.items()}
        settings["order_rules"] = vars(rules) | {"filters": filters}
    return Item("protocol", "protocol", details=dict(_flattened("", settings)), source=protocol)


def paging_details(endpoint: Endpoint) -> dict[str, object]:
    return {f"paging.{key}": value for key, value in _flattened("", endpoint.paging)}


def settings_text(entry: object) -> str:
    return ", ".join(f"{key}={value}" for key, value in _flattened("", entry) if value)


def _bucket_text(bucket: Bucket) -> str:
    text = f"{bucket.limit} {bucket.counts} in {_duration(bucket.window)} per {bucket.per}"
    text += " and endpoint" * bucket.each_endpoint
    reported = ", ".join(filter(None, (bucket.header, bucket.reported_as)))
    return f"{text} ({reported})" if reported else text


def _replies(outcome: Outcome) -> Iterator[str]:
    for status in [f"status {status}" for status in outcome.status] or [""]:
        for code in [f"code {code}" for code in outcome.code] or [""]:
            yield ", ".join(filter(None, (status, code, outcome.message)))


def _flattened(path: str, value: object) -> Iterator[tuple[str, object]]:
    if isinstance(value, Text):
        return
    if is_dataclass(value):
        value = vars(value)
    if isinstance(value, Mapping):
        for key, part in value.items():
            yield from _flattened(f"{path}.{key}" if path else key, part)
    elif isinstance(value, float):
        yield path, _duration(value)
    elif value not in (None, (), ""):
        yield path, list(value) if isinstance(value, tuple) else value


def _duration(seconds: float) -> str:
    """As the spec writes it."""
    for unit, size in _UNITS:
        if seconds >= size and seconds % size == 0:
            return f"{seconds / size:.0f}{unit}"
    return f"{seconds * 1000:.0f}ms"
