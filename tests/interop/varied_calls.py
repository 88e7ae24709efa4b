"""Valid calls of an operation that between them give every one of its parameters."""

from itertools import count

from api.catalog import SPEC
from binancekit_generator.spec.model import holds

# Each value differs from the others, so that two parameters cannot be swapped unseen.
_NUMBERS = count(11)
_BOUNDED = {"recvWindow": 7000, "callbackRate": "1.5"}


def varied_calls(endpoint, params=None):
    """The example, then the example with each other parameter. Arguments are by wire name."""
    calls = [endpoint.example]
    for param in params or endpoint.params:
        for value in _values(endpoint, param):
            calls.append(_made_valid(endpoint, endpoint.example | {param.wire: value}, param.wire))
    return calls


def _values(endpoint, param):
    """Those that the example lacks."""
    is_list = param.type.kind == "list"
    item = param.type.items[0] if is_list else param.type
    if item.kind == "params":
        single = SPEC.product(endpoint.product).operation(item.name)
        return [
            [single.example, one][-int(param.max or 2) :]
            for one in varied_calls(single, single.item_params)
        ]
    if item.kind in ("bool", "flag"):
        return [True, False]
    if param.wire in endpoint.example:
        return []
    return [[_value(param, item.kind) for _ in range(2)] if is_list else _value(param, item.kind)]


def _value(param, kind):
    number = next(_NUMBERS)
    if param.values:
        return int(param.values[-1]) if kind == "int" else param.values[-1]
    if param.wire in _BOUNDED:
        return _BOUNDED[param.wire]
    if param.type.kind != "list" and (bound := param.max or param.min):
        return int(bound)
    numbers = {"int": number, "time": 1767225600000 + number, "decimal": f"{number}.25"}
    is_symbol = "symbol" in param.name or "pair" in param.name  # which may hold no slash
    return numbers.get(kind, f"ID{number}" if is_symbol else f"id-{number}:a/b")


def _made_valid(endpoint, arguments, kept):
    """Adds what the rules ask for, and drops what clashes with the parameter that is `kept`."""
    for _ in range(len(endpoint.params) + 1):
        rule = next((rule for rule in endpoint.rules if rule.is_broken_by(arguments)), None)
        if rule is None:
            return arguments
        clashing = [*rule.forbids, *rule.at_most_one]
        if kept in rule.forbids:
            clashing = [check.wire for check in rule.when]
        arguments = {k: v for k, v in arguments.items() if k == kept or k not in clashing}
        for check in rule.when if kept in rule.forbids else ():
            if check.values == ("false",):  # which to leave out would mean false again
                arguments[check.wire] = True
        for group in rule.needs:
            if holds(rule.when, arguments) and arguments.keys().isdisjoint(group):
                arguments[group[0]] = _values(endpoint, endpoint.param(group[0]))[0]
    raise AssertionError(f"no valid call of {endpoint.name} gives {kept}")
