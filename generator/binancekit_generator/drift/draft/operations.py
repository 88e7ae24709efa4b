"""Drafts operations, streams and events."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

from binancekit_generator.drift.compare import stream_word
from binancekit_generator.drift.compare.costs import cases_of
from binancekit_generator.drift.compare.params import SIGNING
from binancekit_generator.drift.documented import DocParam, Documented, JsonObject
from binancekit_generator.drift.draft import naming
from binancekit_generator.drift.draft.costs import cost_entry, weight_value
from binancekit_generator.drift.draft.entries import (
    Entry,
    KeyPath,
    Ledger,
    NotAppliedError,
    Value,
    listed,
    mapping,
    stated,
)
from binancekit_generator.drift.draft.likes import Like, Likes, overlap, sketch_of_page, wire_words
from binancekit_generator.drift.draft.models import Hint, ModelDrafter
from binancekit_generator.drift.draft.params import DraftParam, ParamDrafter
from binancekit_generator.drift.draft.rules import (
    condition_value,
    draft_example,
    draft_rules,
    narrowed_condition,
    rule_value,
)
from binancekit_generator.drift.draft.settling import is_client_id
from binancekit_generator.spec.model import SECTION_OF, Endpoint, Product, Spec
from binancekit_generator.spec.names import pascal_case

DEPRECATED: Value = {"en": "Binance has deprecated it.", "zh": "币安已将其弃用。"}
SHORTHANDS = {"rest": "route", "ws": "method"}


class Drafter:
    """`likes_of` has the like of each operation that was drafted, by its name."""

    def __init__(self, spec: Spec, product: Product, removed: Collection[KeyPath]) -> None:
        self._product = product
        self.ledger = Ledger(product, removed)
        self.likes = Likes(spec, product)
        self.params = ParamDrafter(self.ledger, self.likes)
        self.models = ModelDrafter(self.ledger, self.likes)
        self.likes_of: dict[str, Like] = {}
        requests = (*product.on("rest"), *product.on("ws"))
        self._requests = {
            one.wire: (one.name, {p.wire for p in one.item_params}) for one in requests
        }

    def operation(self, docs: Documented, twin: Documented | None = None) -> None:
        """Adds it to the ledger. `twin` is the same operation on the WebSocket API."""
        if docs.has_unread_params:
            raise NotAppliedError("its table of parameters was not all understood")
        like = self.likes.of(sketch_of_page(docs))
        is_request = docs.transport in SHORTHANDS
        section = SECTION_OF[docs.transport]
        name = self.ledger.free_name(
            section, naming.operation_names(docs, like, self._product.name)
        )
        entry: Entry = {"summary": naming.summary(docs, like)}
        self.ledger.entries[section, name] = entry
        namesake = like if like and like.is_namesake else None
        lacking = ["reply"] * (not docs.examples) + ["weight"] * (is_request and not docs.weight)
        if lacking and not namesake:
            raise NotAppliedError("a draft needs a page with the weight and an example")

        params = {param.wire: self._param(docs, param, like) for param in _own_params(docs)}
        entry |= self._request(docs, twin, like, name) if is_request else self._stream(docs, like)
        if params:
            entry["params"] = {wire: param.value for wire, param in params.items()}
        rules = [] if "extends" in entry else draft_rules(docs, like, params)
        if rules:
            entry["rules"] = [rule_value(rule) for rule in rules]
        is_query = docs.wire.startswith("GET ") or name.startswith("get_")
        ending = "Event" if not is_request else "" if is_query else "Result"
        stem = pascal_case(name.removeprefix("get_")) + ending
        examples = [*docs.examples, *(twin.examples if twin else ())]
        if twin and docs.examples and _shapes(docs).isdisjoint(_shapes(twin)) and twin.examples:
            examples, binding = docs.examples, mapping(entry["ws"]) or {"method": twin.wire}
            entry["ws"] = binding | {"returns": self._returns(twin, like, stem, params)}
        entry["returns"] = self._returns(replace(docs, examples=examples), like, stem, params)
        if "extends" not in entry and (
            example := draft_example(self._product, like, params, rules)
        ):
            entry["example"] = example
        if entry.get("effect") == "order":
            entry |= _order_keys(like, params)
        if docs.deprecated:
            entry["deprecated"] = DEPRECATED
        if namesake and lacking:
            source = f"{namesake.product.name}'s {namesake.endpoint.name}"
            entry["unconfirmed"] = f"The docs give no {' or '.join(lacking)}. It follows {source}."
        entry["review"] = "true"
        for one in filter(None, (docs, twin)):
            self._requests[one.wire] = (name, set(params))
        if like and is_request:
            self.likes_of[name] = like

    def binding(self, docs: Documented, twin: Endpoint) -> None:
        """Adds a transport to an operation that the spec has on the other one."""
        if not docs.weight:
            raise NotAppliedError("a draft needs a page with the weight")
        like = Like(self._product, twin, is_namesake=True)
        shared = [param.wire for param in twin.item_params]
        value = self._binding(docs, like, shared, weight_value(twin.weight))
        self.ledger.entries["operations", twin.name, docs.transport] = value
        self.ledger.entries["operations", twin.name, "review"] = "true"

    def _binding(
        self, docs: Documented, like: Like | None, shared: Sequence[str], weight: Value
    ) -> Value:
        entry: Entry = {}
        if docs.weight and (own := weight_value(cases_of(docs))) != weight:
            entry["weight"] = own
        if docs.params is not None and not docs.same_as:
            added = [param for param in _own_params(docs) if param.wire not in shared]
            params: Entry = {one.wire: self._param(docs, one, like).value for one in added}
            params |= {wire: None for wire in shared if wire not in docs.params}
            entry |= {"params": params} if params else {}
        return {SHORTHANDS[docs.transport]: docs.wire, **entry} if entry else docs.wire

    def _request(
        self, docs: Documented, twin: Documented | None, like: Like | None, name: str
    ) -> Entry:
        entry: Entry = {}
        is_get = docs.wire.startswith("GET ")
        security = docs.security or (like.endpoint.security if like and like.is_namesake else None)
        if security == "SIGNED":
            entry["security"] = "USER_DATA" if is_get or name.startswith("get_") else "TRADE"
        elif security not in (None, "NONE"):
            entry["security"] = security
        params = docs.params or {}
        if "timestamp" in params and self._auth(security) == "key":
            entry["auth"] = "signed"
        if (effect := _effect(docs, like)) != ("read" if is_get else "write"):
            entry["effect"] = effect
        if docs.same_as in self._requests:
            entry["extends"] = self._requests[docs.same_as or ""][0]
        entry[docs.transport] = docs.wire
        costs = cost_entry(self._product, docs, like, effect)
        if twin:
            shared = [param.wire for param in _own_params(docs)]
            entry["ws"] = self._binding(twin, like, shared, costs["weight"])
        is_signed = "timestamp" in params or self._auth(security) == "signed"
        if is_signed and docs.params is not None and not ("recvWindow" in params or docs.same_as):
            costs["recv_window"] = "false"
        return entry | costs

    def _auth(self, security: str | None) -> str | None:
        return self._product.protocol.security.get(security or "")

    def _stream(self, docs: Documented, like: Like | None) -> Entry:
        entry: Entry = {"name": docs.wire}
        if docs.event_types and stream_word(docs.wire) not in docs.event_types:
            entry["event_type"] = docs.event_types[0]
        routes = self._product.protocol.streams.routes
        if docs.transport == "stream" and docs.route in routes:
            entry["route"] = docs.route
        elif docs.transport == "stream" and routes:
            usual = Counter(stream.route for stream in self._product.on("stream"))
            liked = like.endpoint.route if like else None
            entry["route"] = liked if liked in routes else max(routes, key=usual.__getitem__)
            entry["unconfirmed"] = "The route is a guess. On a wrong route, nothing arrives."
        section = f"{docs.transport}s"
        identity = stated(like.product, section, like.endpoint.name, "identity") if like else None
        shown = sketch_of_page(docs).fields or frozenset()
        if identity and {str(path).partition(".")[0] for path in listed(identity)} <= shown:
            entry["identity"] = identity
        return entry

    def _param(self, docs: Documented, param: DocParam, like: Like | None) -> DraftParam:
        known = like.endpoint.param(param.wire) if like else None
        is_batch = known is not None and known.item.kind == "params"
        if param.type != "list<object>" and not is_batch:
            is_counted = any(tier.each and tier.param == param.wire for tier in docs.weight)
            return self.params.draft(param, like, "list<string>" * (is_counted and not known))
        items = set(param.items) - SIGNING - {"recvWindow"}
        path = set(wire_words(docs.wire)) - {"batch", "orders"} | {"order"}
        singles = [
            (overlap(items, params), set(wire_words(wire)) == path, name)
            for wire, (name, params) in self._requests.items()
            if wire.split()[0] == docs.wire.split()[0]
        ]
        singles = [one for one in singles if one[0] > 0.5 or one[1]]
        if not singles:
            return self.params.draft(replace(param, type="list<object>"))
        param = replace(param, items=param.items or {"": param})
        return self.params.draft(param, like, f"list<params<{max(singles)[2]}>>")

    def _returns(
        self, docs: Documented, like: Like | None, stem: str, params: dict[str, DraftParam]
    ) -> Value:
        hint = None
        if like:
            prefix = pascal_case("_".join(like.qualifier)) if like.is_namesake else None
            hint = Hint(like.product, like.endpoint.returns[-1].type, prefix)
        if hint and not docs.examples:
            return self.models.adopt(hint, stem)
        lists = [example for example in docs.examples if isinstance(example, list)]
        singles = [example for example in docs.examples if isinstance(example, JsonObject)]
        if not (lists and singles):
            return self.models.infer(docs.examples, stem, hint)
        optional = [wire for wire, param in params.items() if not param.facts.required]
        subject = next((wire for wire in ("symbol", "asset", "coin") if wire in optional), None)
        if subject is None or docs.transport not in SHORTHANDS:
            raise NotAppliedError("the page does not say when the reply is a list")
        one = self.models.infer([*singles, *(i for items in lists for i in items)], stem, hint)
        return [{"when": {subject: "given"}, "type": one}, f"list<{one}>"]


def _own_params(docs: Documented) -> list[DocParam]:
    added = SIGNING | {"recvWindow"}
    return [param for wire, param in (docs.params or {}).items() if wire not in added]


def _shapes(docs: Documented) -> set[bool]:
    return {isinstance(example, list) for example in docs.examples}


def _effect(docs: Documented, like: Like | None) -> str:
    """A read is sent again when in doubt, so only a GET or the very same request is one."""
    if docs.effect:
        return docs.effect
    if like and like.is_namesake and like.endpoint.effect != "read":
        return like.endpoint.effect  # some GETs use up a quota
    if docs.wire.startswith("GET "):
        return "read"
    said = wire_words(docs.wire)
    is_same = like is not None and like.is_namesake and (not like.qualifier or "test" in said)
    if like and (like.endpoint.effect != "read" or is_same):
        return like.endpoint.effect
    if "order" in said or "orders" in said:
        if docs.wire.startswith("DELETE ") or ("cancel" in said and "replace" not in said):
            return "cancel"
        is_trade = naming.has_side(docs) or "batch" in said or docs.wire.startswith("PUT ")
        if is_trade and "test" not in said:
            return "order"
    return "write"


def _order_keys(like: Like | None, params: dict[str, DraftParam]) -> Entry:
    entry: Entry = {}
    new_ids: list[Value] = [
        wire
        for wire, param in params.items()
        if is_client_id(wire) and param.kind == "string" and not re.match("orig|cancel", wire)
    ]
    theirs = like.endpoint.client_ids if like else ()
    # With an id that it is given to find an order by, it changes an order and makes none.
    if new_ids and (theirs or "orderId" not in params):
        entry["client_ids"] = [wire for wire in new_ids if wire in theirs] or new_ids
    sparing = (
        narrowed_condition(c, params) for c in (like.endpoint.reduces_exposure if like else ())
    )
    if conditions := [mapping(condition_value(one)) for one in sparing if one]:
        entry["reduces_exposure"] = list(conditions)
    return entry
