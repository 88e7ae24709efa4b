"""Drafts how an order or a cancel is looked up, after its like."""

from __future__ import annotations

import re

from binancekit_generator.drift.draft.entries import (
    Entry,
    KeyPath,
    NotAppliedError,
    Value,
    mapping,
    stated,
)
from binancekit_generator.drift.draft.likes import Like, overlap, segments, wire_words
from binancekit_generator.drift.draft.naming import made_optional
from binancekit_generator.spec.model import Endpoint, Field, Product

_CLIENT_ID = re.compile(r"client\w*id", re.IGNORECASE)
_CREATED = ("time", "createTime", "bookTime", "transactionTime")


def is_client_id(wire: str) -> bool:
    return bool(_CLIENT_ID.search(wire))


def draft_settle(product: Product, endpoint: Endpoint, like: Like) -> dict[KeyPath, Value]:
    """It runs on the loaded drafts, since the query may be one of them."""
    theirs = like.endpoint.settle
    assert theirs
    query = _query(product, endpoint, like, theirs.query)
    found = product.fields_of(query.returns[-1].type)
    entry = mapping(stated(like.product, "operations", like.endpoint.name, "settle"))
    entry |= {"query": query.name, "by": _by(product, endpoint, query, theirs.by)}
    created = next((wire for wire in (theirs.created, *_CREATED) if wire in found), None)
    if theirs.created:
        ids = [wire for wire in found if wire.endswith("Id") and query.param(wire)]
        identity = next((wire for wire in (theirs.identity, *ids) if wire in found), None)
        if not (created and identity):
            raise NotAppliedError(f"the reply of {query.name} has no time or id of an order")
        entry |= {"created": created, "identity": identity}
    if expect := mapping(entry.get("expect")):
        entry["expect"] = {_alike(wire, found): value for wire, value in expect.items()}
    if theirs.members:
        member = _query(product, endpoint, like, theirs.members.query)
        entry["members"] = mapping(entry["members"]) | {"query": member.name}

    result = product.fields_of(endpoint.returns[-1].type)
    fields: Entry = {to: of for to, of in theirs.fields.items() if to in result and of in found}
    model = next(part.name for part in endpoint.returns[-1].type.walk() if part.kind == "model")
    edits: dict[KeyPath, Value] = {}
    for wire, field in result.items():
        if field.optional or wire in found or wire in fields:
            continue
        if field.type.kind == "time" and created:
            fields[wire] = "updateTime" if not theirs.created and "updateTime" in found else created
        elif product.models[model].review:
            # A result that was looked up cannot have it.
            path = ("models", model, "fields", wire)
            edits[path] = made_optional(stated(product, *path))
    entry = {key: value for key, value in (entry | {"fields": fields}).items() if value}
    return {("operations", endpoint.name, "settle"): entry, **edits}


def _query(product: Product, endpoint: Endpoint, like: Like, name: str) -> Endpoint:
    """The read whose route is to this operation's what the like's query is to the like's."""
    theirs = like.product.operation(name)
    assert theirs
    own = set(wire_words(endpoint.wire))
    liked = set(wire_words(like.endpoint.wire))
    wanted = own - liked | set(wire_words(theirs.wire))
    folders = {word for folder in segments(endpoint.wire)[:-1] for word in folder}
    needed = folders - liked | set(wire_words(theirs.wire))

    def nearness(query: Endpoint) -> float:
        return overlap(wanted, set(wire_words(query.wire)))

    reads = [
        one
        for one in product.on("rest")
        if one.effect == "read"
        and one.returns[-1].type.kind == "model"
        and any(param.wire.endswith("Id") for param in one.params)
        # Other orders are no answer: um/conditional/order is not looked up under um/order.
        and needed <= set(wire_words(one.wire)) <= wanted | own
    ]
    if not reads:
        raise NotAppliedError(f"{product.name} has no query like {like.product.name}'s {name}")
    return max(reads, key=nearness)


def _by(product: Product, endpoint: Endpoint, query: Endpoint, theirs: dict[str, str]) -> Entry:
    sources = {param.wire: param.wire for param in endpoint.item_params}
    client_ids = list(endpoint.client_ids)
    for param in endpoint.params:
        if (item := param.type.items[0] if param.type.items else None) and item.kind == "params":
            single = product.operation(item.name)
            assert single
            sources = {one.wire: f"{param.wire}.{one.wire}" for one in single.item_params}
            client_ids = list(single.client_ids)
    if endpoint.effect == "cancel":
        client_ids = []
    by: Entry = {}
    for target in (param.wire for param in query.item_params):
        offers = [theirs.get(target, "").rpartition(".")[2], target]
        offers += client_ids[:1] if is_client_id(target) else []
        offers += [f"{target}s", f"{target}List"]
        if source := next((sources[wire] for wire in offers if wire in sources), None):
            by[target] = source
    if not any(target.endswith("Id") for target in by):
        raise NotAppliedError(f"{query.name} takes no id that {endpoint.name} sends")
    return by


def _alike(wire: str, fields: dict[str, Field]) -> str:
    """The field of that name, or one whose name ends so: `strategyStatus` for `status`."""
    ending = (other for other in fields if other.lower().endswith(wire.lower()))
    return wire if wire in fields else next(ending, wire)
