"""The source of what the runtime is told about a product; see `binancekit_runtime.facts`."""

from __future__ import annotations

from binancekit_generator.render.history import paging_facts
from binancekit_generator.render.source import Code, call, literal, result_type
from binancekit_generator.render.words import Words
from binancekit_generator.spec.format.basics import milliseconds
from binancekit_generator.spec.format.streams import Socket, UserStream
from binancekit_generator.spec.model import Condition, Endpoint, Param, Product, Rule, Settle
from binancekit_generator.spec.order_rules import FIELD_KEYS, listing_of
from binancekit_generator.spec.streams import beats_of


def profile_facts(product: Product, words: Words) -> dict[str, object]:
    """The keywords of `Profile`."""
    protocol, signing = product.protocol, product.protocol.signing
    sockets = {"ws": protocol.ws, "stream": protocol.streams}
    buckets = [
        call("Bucket", name, **vars(bucket) | {"each_endpoint": bucket.each_endpoint or None})
        for name, bucket in protocol.limits.buckets.items()
    ]
    buckets += [
        call(
            "Bucket", f"{name}_connections", "listed", "ip", socket.attempts_window, socket.attempts
        )
        for name, socket in sockets.items()
        if socket.attempts and socket.attempts_window
    ]
    id_params = _client_id_params(product)
    return {
        "title": protocol.title.en,
        "environments": {
            name: call(
                "Hosts", hosts.rest, hosts.ws, hosts.streams, rest_mirrors=hosts.rest_mirrors
            )
            for name, hosts in protocol.environments.items()
        },
        "security": protocol.security,
        "signing": call(
            "Signing",
            key_header=signing.key_header,
            logon_key_types=signing.logon_key_types,
            recv_window_max=signing.recv_window_max,
            recv_window_decimals=signing.recv_window_decimals,
            time_unit_header=signing.time_unit_header,
        ),
        "limits": call(
            "Limits",
            protocol.limits.pool,
            protocol.limits.shortest_ban,
            tuple(buckets),
            account_query=protocol.limits.account_query,
        ),
        "outcomes": tuple(
            call("Outcome", **vars(outcome) | {"uncounted": outcome.uncounted or None})
            for outcome in protocol.outcomes
        ),
        "roles": call("Roles", **vars(protocol.roles)),
        **{f"{name}_socket": _socket(name, socket) for name, socket in sockets.items()},
        "rest": {e.name: _operation(product, e, id_params, words) for e in product.on("rest")},
        "ws": {e.name: _operation(product, e, id_params, words) for e in product.on("ws")},
        "hints": {code: words.text(e.hint) for code, e in product.errors.items() if e.hint},
        "streams": {e.name: _stream(e, words) for e in product.on("stream")},
        "user_stream": protocol.user_stream and _user_stream(product, protocol.user_stream),
        "book": protocol.book and call("Book", **vars(protocol.book)),
        "filters": _filters(product),
        "items": {name: _item(item, words) for name, item in product.items.items()},
        "clock_source": product.clock_source and _profile(product.clock_source, words),
    }


def _profile(product: Product, words: Words) -> Code:
    facts = profile_facts(product, words).items()
    return Code(f"Profile({', '.join(f'{key}={literal(value)}' for key, value in facts)})")


def _item(item: Endpoint, words: Words) -> Code:
    params = tuple(_param(param, words) for param in item.params)
    rules = tuple(map(_rule, item.rules))
    return call("Operation", item.name, item.wire, (), (), params=params, rules=rules)


def _filters(product: Product) -> Code | None:
    rules, listing = product.protocol.order_rules, listing_of(product)
    if not (rules and listing):
        return None
    bounds = []
    for name, stated in rules.filters.items():
        fields = listing.filters[name]
        for bound in stated:
            keys = {key: value for key, value in vars(bound).items() if value}
            keys |= {key: fields[keys[key]].name for key in FIELD_KEYS if key in keys}
            bounds.append(call("Bound", name, **keys))
    fields = product.fields_of(listing.symbol)
    return call(
        "Filters",
        tuple(bounds),
        unknown_symbol=rules.unknown_symbol,
        trades_when=rules.trades_when,
        places={of: fields[wire].name for of, wire in rules.places.items()},
    )


def _stream(stream: Endpoint, words: Words) -> Code:
    beat = stream.beat
    pace = stream.param(beat.unless) if beat and beat.unless else None
    return call(
        "Stream",
        stream.name,
        stream.wire,
        Code(result_type(stream.returns_for({}))),
        params=tuple(_param(param, words) for param in stream.params),
        route=stream.route,
        deprecated=words.text(stream.deprecated) or None,
        identity=stream.identity,
        consecutive=stream.consecutive or None,
        beat=beat and beat.every,
        beats=pace and {(pace.wire, value): every for value, every in beats_of(pace).items()},
    )


def _user_stream(product: Product, user_stream: UserStream) -> Code:
    events = {e.wire: Code(result_type(e.returns_for({}))) for e in product.on("event")}
    identities = {e.wire: e.identity for e in product.on("event") if e.identity}
    or_else = {int(code): start for code, start in user_stream.or_else.items()}
    stated = vars(user_stream) | {"stop": None, "params": None, "or_else": or_else}
    return call("UserStream", **stated, events=events, identities=identities)


def _socket(name: str, socket: Socket) -> Code:
    is_limited = socket.attempts and socket.attempts_window
    return call(
        "Socket",
        lifetime=socket.lifetime,
        handshake_weight=socket.handshake_weight or None,
        counts=((f"{name}_connections", 1),) if is_limited else (),
        messages_per_second=socket.messages_per_second,
        max_streams=socket.max_streams,
        shutdown_event=socket.shutdown_event,
        routes=socket.routes,
    )


def _client_id_params(product: Product) -> set[str]:
    """The parameters that refer to an order by client id, as the `settle` entries reveal them."""
    pairs = [
        (target, source, endpoint)
        for endpoint in product.endpoints
        if endpoint.settle
        for target, source in endpoint.settle.by.items()
    ]
    in_queries = {target for target, source, endpoint in pairs if source in endpoint.client_ids}
    return in_queries | {source for target, source, _ in pairs if target in in_queries}


def _settle(settle: Settle) -> Code:
    written: dict[str, object] = {
        "expect": _condition(settle.expect),
        "when": _condition(settle.when),
        "expect_none": settle.expect_none or None,
        "in_seconds": settle.in_seconds or None,
        "also": tuple(map(_settle, settle.also)),
    }
    if refuted := settle.refuted:
        written["refuted"] = call("Refuted", **vars(refuted) | {"when": _condition(refuted.when)})
    if members := settle.members:
        expect_one = _condition(members.expect_one)
        written["members"] = call("Members", **vars(members) | {"expect_one": expect_one})
    return call("Settle", **vars(settle) | written)


def _operation(product: Product, endpoint: Endpoint, id_params: set[str], words: Words) -> Code:
    protocol, settle = product.protocol, endpoint.settle
    referring = [param.wire for param in endpoint.params if param.wire in id_params]
    # A cancel's own new id names the cancel, not the order.
    named_by = dict.fromkeys([*endpoint.client_ids, *referring])
    if settle:
        named_by = dict.fromkeys(
            [wire for wire in settle.by.values() if wire in named_by] or named_by
        )
    return call(
        "Operation",
        endpoint.name,
        endpoint.wire,
        auth=endpoint.auth,
        effect=endpoint.effect,
        weight=tuple(
            call("Weight", c.cost, when=_condition(c.when), per=c.per, max=c.max, counts=c.counts)
            for c in endpoint.weight
        ),
        returns=tuple(
            call("Returns", Code(result_type(case.type)), when=_condition(case.when))
            for case in endpoint.returns
        ),
        params=tuple(_param(param, words) for param in endpoint.params),
        rules=tuple(map(_rule, endpoint.rules)),
        counts=tuple(endpoint.counts.items()),
        weight_per=None if endpoint.weight_per == "ip" else endpoint.weight_per,
        free_on_success=endpoint.free_on_success or None,
        urgent=endpoint.urgent or None,
        trust_weight_header=None if endpoint.trust_weight_header else False,
        signs_itself=(endpoint.auth == "signed" and endpoint.name in protocol.self_signed) or None,
        client_ids=endpoint.client_ids,
        named_by=tuple(named_by) if endpoint.effect != "read" else (),
        settle=settle and _settle(settle),
        check_with=endpoint.check_with,
        text_replies=endpoint.text_replies,
        partial=tuple(map(_condition, endpoint.partial)),
        nested=endpoint.nested and call("Nested", **vars(endpoint.nested)),
        paging=paging_facts(product, endpoint),
        archive=endpoint.paging and endpoint.paging.archive,
        kept=endpoint.paging and milliseconds(endpoint.paging.kept),
        unfilled_kept=endpoint.paging and milliseconds(endpoint.paging.unfilled_kept),
        hints={
            code: words.text(error.hint_for[endpoint.name])
            for code, error in product.errors.items()
            if endpoint.name in error.hint_for
        },
        reduces_exposure=tuple(map(_condition, endpoint.reduces_exposure)),
        deprecated=words.text(endpoint.deprecated) or None,
    )


def _param(param: Param, words: Words) -> Code:
    item = param.item
    kind = "flag_in_capitals" if param.capitals else item.kind
    return call(
        "Param",
        param.wire,
        param.name,
        "string" if kind == "enum" else kind,
        required=param.required or None,
        is_list=param.type.kind == "list" or None,
        values=Code(f"get_args(models.{item.name})") if item.kind == "enum" else param.values,
        min=param.min,
        max=param.max,
        pattern=param.pattern,
        item=item.name if item.kind == "params" else None,
        deprecated=words.text(param.deprecated) or None,
        indexed=param.indexed or None,
    )


def _rule(rule: Rule) -> Code:
    return call("Rule", **vars(rule) | {"when": _condition(rule.when)})


def _condition(condition: Condition) -> tuple[Code, ...]:
    return tuple(
        call("Check", check.wire, check.test, values=check.values, default=check.default)
        for check in condition
    )
