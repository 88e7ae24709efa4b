"""Checks what a request sent against the spec's parameters, and gives it types."""

from __future__ import annotations

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from binancekit_generator.spec.model import Endpoint, Param, Product, Rule, Type, holds
from binancekit_sandbox._exchange.clock import MICROSECONDS_FROM
from binancekit_sandbox._exchange.refusals import Refusal, bad_combination, invalid, missing
from binancekit_sandbox._wire import json_text

_INTEGER = re.compile(r"-?[0-9]{1,20}")
DECIMAL = re.compile(r"[0-9]{1,20}(\.[0-9]{1,20})?")
_AUTHENTICATION = frozenset(("timestamp", "signature", "recvWindow"))
_BAD_CHOICE = {
    "timeInForce": (-1115, "Invalid timeInForce."),
    "side": (-1117, "Invalid side."),
    "interval": (-1120, "Invalid interval."),
}


def read_arguments(
    product: Product, endpoint: Endpoint, sent: Mapping[str, Any], *, as_text: bool
) -> dict[str, Any]:
    """`as_text` is for REST, where every value is text; on a socket, JSON types must be right.

    Decimals stay text. A batch item that is refused becomes its `Refusal`.
    """
    _refuse_moved_types(endpoint, sent)
    params = {param.wire: param for param in endpoint.item_params}
    for wire in (wire for wire, param in params.items() if param.indexed):
        sent = _gathered(wire, sent)
    allowed = _AUTHENTICATION if endpoint.auth != "none" else frozenset()
    if unknown := sent.keys() - params.keys() - allowed:
        counts = f"read '{len(sent) - len(unknown)}' parameter(s) but was sent '{len(sent)}'"
        names = ", ".join(sorted(unknown))
        raise Refusal(-1104, f"Not all sent parameters were read; {counts}. Unread: {names}.")
    arguments = {}
    for wire, param in params.items():
        value = sent.get(wire)
        if value is not None and value != "":
            arguments[wire] = _read(product, param, value, as_text)
        elif param.required:
            raise missing(wire)
        elif value == "":
            raise Refusal(-1105, f"Parameter '{wire}' was empty.")
    for rule in endpoint.rules:
        if rule.is_broken_by(arguments):
            raise _broken(rule, arguments)
    return arguments


def _gathered(wire: str, sent: Mapping[str, Any]) -> dict[str, Any]:
    """Makes one list of `wire[0].a`, `wire[0].b`, `wire[1].a` and so on."""
    if wire in sent:
        raise invalid(wire)
    rest, items = dict(sent), list[dict[str, Any]]()
    while keys := [key for key in rest if key.startswith(f"{wire}[{len(items)}].")]:
        items.append({key.partition(".")[2]: rest.pop(key) for key in keys})
    return rest | {wire: items or None}


def read_integer(name: str, value: Any, *, as_text: bool) -> int:
    if type(value) is int or (as_text and type(value) is str):
        if _INTEGER.fullmatch(str(value)):
            return int(value)
        raise _illegal(name, _INTEGER.pattern)
    raise missing(name)


def _refuse_moved_types(endpoint: Endpoint, sent: Mapping[str, Any]) -> None:
    """First of all, since such an order also brings parameters that the operation has lost."""
    for rule in endpoint.rules:
        if rule.use and all(check.test == "in" and check.holds(sent) for check in rule.when):
            raise _broken(rule, sent)


def _broken(rule: Rule, arguments: Mapping[str, Any]) -> Refusal:
    if rule.use and holds(rule.when, arguments):
        advice = "Please use the Algo Order API endpoints instead."
        return Refusal(-4120, f"Order type not supported for this endpoint. {advice}")
    for group in rule.needs:
        if arguments.keys().isdisjoint(group):
            if len(group) == 1:
                return missing(group[0])
            names = " or ".join(f"'{wire}'" for wire in group)
            return Refusal(-1102, f"Param {names} must be sent, but both were empty/null!")
    if rule.when and (extra := next((wire for wire in rule.forbids if wire in arguments), None)):
        if all(check.test == "given" for check in rule.when):
            return bad_combination()
        return Refusal(-1106, f"Parameter '{extra}' sent when not required.")
    return bad_combination()


def _read(product: Product, param: Param, value: Any, as_text: bool) -> Any:
    size: Decimal | int | None = None
    if param.type.kind == "list":
        value = _read_list(product, param, value, as_text)
        size = len(value)
    elif param.type.kind == "params":
        if not isinstance(value, dict):
            raise invalid(param.wire)
        value = read_arguments(product, product.items[param.type.name], value, as_text=False)
    else:
        value = _read_scalar(product, param, param.type, value, as_text)
        if param.type.kind in ("int", "decimal", "number"):
            size = Decimal(value)
    if size is not None and (
        (param.min is not None and size < param.min) or (param.max is not None and size > param.max)
    ):
        raise invalid(param.wire)
    return value


def _read_list(product: Product, param: Param, value: Any, as_text: bool) -> list[Any]:
    item = param.type.items[0]
    if as_text and isinstance(value, str):
        try:
            value = [value] if value in param.values else _read_json_list(item, value)
        except ValueError:
            raise invalid(param.wire) from None
    if not isinstance(value, list) or not value:
        raise invalid(param.wire)
    if item.kind == "params" and (single := product.operation(item.name)):
        return [_read_item(product, single, param, one) for one in value]
    return [_read_scalar(product, param, item, one, as_text=False) for one in value]


def _read_json_list(item: Type, text: str) -> Any:
    if item.kind != "params" and " " in text:
        raise ValueError("a list in a query has no spaces")
    return json_text.loads(text)


def _read_item(product: Product, single: Endpoint, param: Param, item: Any) -> Any:
    if not isinstance(item, dict) or any(type(value) not in (str, int) for value in item.values()):
        raise invalid(param.wire)
    try:
        sent = {wire: str(value) for wire, value in item.items()}
        return read_arguments(product, single, sent, as_text=True)
    except Refusal as refusal:
        return refusal


def _read_scalar(product: Product, param: Param, type_: Type, value: Any, as_text: bool) -> Any:
    name, kind = param.wire, type_.kind
    if kind in ("int", "time"):
        value = read_integer(name, value, as_text=as_text)
        if kind == "time" and value > MICROSECONDS_FROM:
            value = _milliseconds(product, name, value)
    elif kind in ("decimal", "number"):
        value = _read_decimal(name, value, bare=kind == "number" and not as_text)
    elif kind == "bool" and not as_text:
        if type(value) is not bool:
            raise missing(name)
    elif type(value) is not str:
        raise missing(name)
    elif kind in ("bool", "flag"):
        yes, no = ("TRUE", "FALSE") if param.capitals else ("true", "false")
        if value not in (yes, no):
            raise _illegal(name, f"{yes}|{no}")
        value = value == yes
    elif param.pattern and not re.fullmatch(param.pattern, value):
        raise _illegal(name, param.pattern)
    if param.values and str(value) not in param.values:
        if name == "type" and any("MARKET" in choice for choice in param.values):
            raise Refusal(-1116, "Invalid orderType.")
        raise Refusal(*_BAD_CHOICE[name]) if name in _BAD_CHOICE else invalid(name)
    return value


def _read_decimal(name: str, value: Any, *, bare: bool) -> str:
    if type(value) not in (int, json_text.Float if bare else str):
        raise missing(name)
    if not DECIMAL.fullmatch(str(value)):
        raise _illegal(name, DECIMAL.pattern)
    return str(value)


def _milliseconds(product: Product, name: str, microseconds: int) -> int:
    if not product.protocol.signing.time_unit_header:
        raise invalid(name)
    # A start rounds up, so that one microsecond past a row leaves that row out.
    return (microseconds + (999 if name == "startTime" else 0)) // 1000


def _illegal(name: str, pattern: str) -> Refusal:
    return Refusal(
        -1100, f"Illegal characters found in parameter '{name}'; legal range is '{pattern}'."
    )
