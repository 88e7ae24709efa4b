"""Resolves each operation into one endpoint for each of its transports."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from binancekit_generator.spec.examples import Examples
from binancekit_generator.spec.format.basics import Auth, ParamEntry
from binancekit_generator.spec.format.operations import (
    BindingEntry,
    OperationEntry,
    RestEntry,
    ReturnEntry,
    RuleEntry,
    WeightEntry,
    WsEntry,
)
from binancekit_generator.spec.model import Endpoint, Param, Returns, Transport, Weight
from binancekit_generator.spec.models import check_python_names, in_dependency_order
from binancekit_generator.spec.nodes import KeyPath
from binancekit_generator.spec.params import (
    refine_params,
    resolve_condition,
    resolve_param,
    resolve_rule,
)
from binancekit_generator.spec.scope import Scope

RESERVED_KEYWORDS = ("self", "credentials", "return_rate_limits", "facts", "models", "runtime")
_ROUTE = re.compile(r"(GET|POST|PUT|DELETE) (/[A-Za-z0-9_-][A-Za-z0-9_.-]*)+")
_METHOD = re.compile(r"[A-Za-z][A-Za-z0-9_./-]*")


@dataclass(frozen=True)
class _Inheritable:
    """What `extends` passes on, with where it was stated."""

    params: Mapping[str, Param]
    rules: tuple[RuleEntry, ...]
    rules_at: KeyPath
    example: Mapping[str, object]
    example_at: KeyPath


def resolve_operations(scope: Scope, items: Mapping[str, Endpoint]) -> list[Endpoint]:
    entries = scope.sections.operations
    endpoints: dict[str, list[Endpoint]] = {}
    inheritable: dict[str, _Inheritable] = {}
    examples = Examples(scope, lambda name: next(iter(endpoints.get(name, ())), items.get(name)))
    needs = {name: _needed_first(entry) for name, entry in entries.items()}
    for name in in_dependency_order(scope, "operations", needs):
        entry, at = entries[name], ("operations", name)
        base = _Inheritable({}, (), at, {}, at)
        if entry.extends:
            scope.refers(entry.extends, scope.declared("operations"), "operation", (*at, "extends"))
            base = inheritable.get(entry.extends, base)
        inheritable[name] = own = _refined(scope, base, entry, at)
        bindings = [binding for binding in (entry.rest, entry.ws) if binding]
        if not {"rest", "ws"}.intersection(scope.declared(*at)):
            scope.report(at, f"{name!r} is on no transport", "Add 'rest' or 'ws'.")
        endpoints[name] = [_endpoint(scope, examples, name, own, binding) for binding in bindings]
    return [endpoint for name in entries for endpoint in endpoints[name]]


def _needed_first(entry: OperationEntry) -> tuple[str, ...]:
    owners = [owner for owner in (entry, entry.rest, entry.ws) if owner]
    types = " ".join(param.type for owner in owners for param in owner.params.values() if param)
    return (entry.extends or "", *re.findall(r"params<(\w+)>", types))


def _refined(
    scope: Scope, base: _Inheritable, entry: OperationEntry | BindingEntry, at: KeyPath
) -> _Inheritable:
    own = replace(base, params=refine_params(scope, base.params, entry.params, at))
    if entry.rules is not None:
        own = replace(own, rules=entry.rules, rules_at=(*at, "rules"))
    if entry.example is not None:
        return replace(own, example=entry.example, example_at=(*at, "example"))
    return own if base.example else replace(own, example_at=at)


def _endpoint(
    scope: Scope, examples: Examples, name: str, shared: _Inheritable, binding: RestEntry | WsEntry
) -> Endpoint:
    entry = scope.sections.operations[name]
    transport: Transport = "rest" if isinstance(binding, RestEntry) else "ws"
    at = ("operations", name)
    binding_at = (*at, transport)
    own = _refined(scope, shared, binding, binding_at)
    wire = _wire(scope, binding, binding_at)
    auth = _auth(scope, entry, transport, at)

    params = dict(own.params)
    if transport == "ws" and "apiKey" in params:  # on REST, the caller's key is in a header
        scope.report(params["apiKey"].location, "'apiKey' is added by the runtime", "Remove it.")
    if auth == "signed" and entry.recv_window:
        params["recvWindow"] = _recv_window(scope, at)
    check_python_names(scope, params.values(), RESERVED_KEYWORDS)
    for client_id in entry.client_ids:
        scope.refers(client_id, params, "parameter", (*at, "client_ids"))
    rules = tuple(
        resolve_rule(scope, rule, params, (*own.rules_at, index))
        for index, rule in enumerate(own.rules)
    )
    weight_at = (*(binding_at if binding.weight else at), "weight")
    returns_at = (*(binding_at if binding.returns else at), "returns")
    is_get = entry.rest is not None and entry.rest.route.startswith("GET ")
    return Endpoint(
        product=scope.name,
        name=name,
        transport=transport,
        wire=wire,
        summary=entry.summary,
        params=tuple(params.values()),
        returns=_returns(scope, binding.returns or entry.returns, params, returns_at),
        example=examples.complete(own.example, params.values(), rules, own.example_at),
        deprecated=binding.deprecated or entry.deprecated,
        unconfirmed=binding.unconfirmed or entry.unconfirmed,
        review=entry.review,
        location=scope.locate(binding_at),
        security=entry.security,
        auth=auth,
        effect=entry.effect or ("read" if is_get else "write"),
        rules=rules,
        weight=_weight(scope, binding.weight or entry.weight, params, weight_at),
        weight_per=entry.weight_per,
        free_on_success=entry.free_on_success,
        urgent=entry.urgent,
        trust_weight_header=binding.trust_weight_header,
        counts=_counts(scope, entry, binding, at),
        client_ids=entry.client_ids,
        paging=entry.paging,
        reduces_exposure=tuple(
            resolve_condition(scope, raw, params, (*at, "reduces_exposure", index))
            for index, raw in enumerate(entry.reduces_exposure)
        ),
    )


def _wire(scope: Scope, binding: RestEntry | WsEntry, at: KeyPath) -> str:
    if isinstance(binding, WsEntry):
        if not _METHOD.fullmatch(binding.method):
            scope.report(at, f"{binding.method!r} is no method", "Write it like 'order.place'.")
        return binding.method
    route = scope.sections.protocol.expanded(binding.route)
    if unknown := re.search(r"\{(\w+)\}", route):
        remedy = f"Add it to protocol.vars, or give {scope.name} a route of its own."
        scope.report(at, f"{scope.name} has no variable {unknown[1]!r}", remedy)
    elif not _ROUTE.fullmatch(route):
        scope.report(at, f"{route!r} is no route", "Write it like 'GET /api/v3/time'.")
    return route


def _auth(scope: Scope, entry: OperationEntry, transport: Transport, at: KeyPath) -> Auth:
    by_security = scope.sections.protocol.security
    scope.refers(entry.security, by_security, "security type", (*at, "security"))
    auth = entry.auth or by_security.get(entry.security, "none")
    if auth == "session" and transport == "rest":
        scope.report((*at, "auth"), "REST has no session", "Use 'signed' or 'key'.")
    return auth


def _recv_window(scope: Scope, at: KeyPath) -> Param:
    signing = scope.sections.protocol.signing
    entry = ParamEntry(
        type="number?" if signing.recv_window_decimals else "int?",
        max=Decimal(signing.recv_window_max),
        default=str(signing.recv_window_default),
    )
    return resolve_param(scope, "recvWindow", entry, at)


def _weight(
    scope: Scope, cases: tuple[WeightEntry, ...], params: Mapping[str, Param], at: KeyPath
) -> tuple[Weight, ...]:
    if not cases and at[-1] not in scope.declared(*map(str, at[:-1])):
        scope.report(at, f"{at[1]!r} has no weight", "Add 'weight'.")
    elif cases:
        _check_last_case(scope, [bool(case.when) for case in cases], at)
    lists = [wire for wire, param in params.items() if param.type.kind == "list"]
    buckets = scope.sections.protocol.limits.buckets
    listed = [name for name, bucket in buckets.items() if bucket.counts == "listed"]
    weights = []
    for index, case in enumerate(cases):
        if case.per:
            scope.refers(case.per, lists, "list parameter", (*at, index, "per"))
        if min(case.cost, case.max or 0, *case.counts.values()) < 0:
            scope.report((*at, index), "the weight is negative", "Write 0 or more.")
        for name in case.counts:
            scope.refers(name, listed, "listed bucket", (*at, index, "counts", name))
        when = resolve_condition(scope, case.when, params, (*at, index, "when"))
        weights.append(Weight(when, case.cost, case.per, case.max, tuple(case.counts.items())))
    return tuple(weights)


def _returns(
    scope: Scope, cases: tuple[ReturnEntry, ...], params: Mapping[str, Param], at: KeyPath
) -> tuple[Returns, ...]:
    _check_last_case(scope, [bool(case.when) for case in cases], at)
    stated = scope.tree.find(at).value
    if isinstance(stated, list) and len(stated) == 1 and isinstance(lone := stated[0].value, str):
        remedy = f"Write list<{lone}> for a list, or leave out the brackets."
        scope.report(at, f"[{lone}] would mean a single {lone}", remedy)
    resolved = []
    for index, case in enumerate(cases):
        when = resolve_condition(scope, case.when, params, (*at, index, "when"))
        for check in when:
            param = params[check.wire]
            has_choices = bool(param.values) or param.type.kind in ("bool", "flag")
            if check.values and not (check.test == "in" and has_choices and not param.type.items):
                message = f"a type checker cannot see '{check}'"
                scope.report((*at, index), message, "Test given, absent, an enum or a bool.")
        type_ = scope.type(case.type, (*at, index))
        if any(part.kind == "params" for part in type_.walk()):
            scope.report((*at, index), "params<...> is no type for a reply", "Use a model.")
        resolved.append(Returns(when, type_))
    if len({check.wire for case in resolved for check in case.when}) > 3:
        scope.report(at, "the type depends on more than 3 parameters", "Split the operation.")
    return tuple(resolved)


def _check_last_case(scope: Scope, conditional: list[bool], at: KeyPath) -> None:
    if conditional != [True] * (len(conditional) - 1) + [False]:
        scope.report(at, f"the cases of {at[-1]!r} are amiss", "Give all but the last a 'when'.")


def _counts(
    scope: Scope, entry: OperationEntry, binding: BindingEntry, at: KeyPath
) -> dict[str, int]:
    buckets = scope.sections.protocol.limits.buckets
    orders = entry.orders if binding.orders is None else binding.orders
    counts = {name: orders for name, bucket in buckets.items() if bucket.counts == "orders"}
    countable = [name for name, bucket in buckets.items() if bucket.counts in ("orders", "listed")]
    for name in entry.counts:
        scope.refers(name, countable, "bucket", (*at, "counts", name))
    counts |= entry.counts
    owners = [bucket.per for bucket in buckets.values() if bucket.each_endpoint]
    if (owners or entry.weight_per == "account") and entry.weight_per not in owners:
        remedy = f"Add a bucket with 'per: {entry.weight_per}' and 'each_endpoint: true'."
        scope.report((*at, "weight_per"), f"nothing counts weight per {entry.weight_per}", remedy)
    if any(count < 0 for count in counts.values()):
        scope.report(at, "an order count is negative", "Write 0 or more.")
    return {name: count for name, count in counts.items() if count}
