"""Drafts how an order or a cancel is looked up, after its like."""

from __future__ import annotations

import re
from collections.abc import Mapping

from binancekit_generator.drift.draft.entries import (
    Entry,
    KeyPath,
    NotAppliedError,
    Value,
    listed,
    mapping,
    stated,
)
from binancekit_generator.drift.draft.likes import Like, overlap, segments, wire_words
from binancekit_generator.drift.draft.naming import made_optional
from binancekit_generator.spec.model import Endpoint, Field, Product, Settle

_CLIENT_ID = re.compile(r"client\w*id", re.IGNORECASE)
_CREATED = ("time", "createTime", "bookTime", "transactionTime")
_NONE_LEFT = {"code": "200", "msg": "No order is open."}


def is_client_id(wire: str) -> bool:
    return bool(_CLIENT_ID.search(wire))


def draft_settle(product: Product, endpoint: Endpoint, like: Like) -> dict[KeyPath, Value]:
    """It runs on the loaded drafts, since the query may be one of them."""
    theirs = like.endpoint.settle
    assert theirs
    at = ("operations", endpoint.name, "settle")

    def requeried(lookup: Value) -> Entry:
        name = str(mapping(lookup)["query"])
        return mapping(lookup) | {"query": _query(product, endpoint, like, name).name}

    entry = requeried(stated(like.product, "operations", like.endpoint.name, "settle"))
    query = product.operation(str(entry["query"]))
    assert query
    entry |= {"members": requeried(entry["members"])} if theirs.members else {}
    if theirs.also or theirs.into or theirs.among:
        # These are tied to one shape of reply. `check` tells whether this one has it.
        also: list[Value] = [requeried(lookup) for lookup in listed(entry.get("also"))]
        return {at: entry | ({"also": also} if also else {})}

    found, sources = product.fields_of(query.returns[-1].type), _sources(product, endpoint)
    entry["by"] = _by(product, endpoint, query, theirs, sources)
    entry |= _proof(entry, theirs, query, found, sources)
    edits = {} if theirs.expect_none else _fill(product, endpoint, entry, theirs, found)
    result = product.fields_of(endpoint.returns[-1].type)
    values = (_NONE_LEFT if theirs.expect_none and "msg" in result else {}) | theirs.values
    is_listed = theirs.expect_none and endpoint.returns[-1].type.kind == "list"
    entry["values"] = {w: value for w, value in values.items() if w in result and not is_listed}
    return {at: {key: value for key, value in entry.items() if value}, **edits}


def _query(product: Product, endpoint: Endpoint, like: Like, name: str) -> Endpoint:
    """The read whose route is to this operation's what the like's query is to the like's."""
    theirs = like.product.operation(name)
    assert theirs
    own, liked = set(wire_words(endpoint.wire)), set(wire_words(like.endpoint.wire))
    wanted = own - liked | set(wire_words(theirs.wire))
    folders = {word for folder in segments(endpoint.wire)[:-1] for word in folder}
    needed = folders - liked | set(wire_words(theirs.wire))
    is_beside = like.product.name == product.name
    if is_beside and like.endpoint.returns[-1].type == endpoint.returns[-1].type:
        # It makes the like's kind of order by another way, unless its folder has queries too.
        others = (set(wire_words(one.wire)) for one in product.on("rest") if one.verb == "GET")
        needed -= set() if any(folders <= other for other in others) else folders
    reads = [
        one
        for one in product.on("rest")
        if one.effect == "read"
        and one.returns[-1].type.kind == theirs.returns[-1].type.kind
        # Other orders are no answer: um/conditional/order is not looked up under um/order.
        and needed <= set(wire_words(one.wire)) <= wanted | own
    ]
    if not reads:
        raise NotAppliedError(f"{product.name} has no query like {like.product.name}'s {name}")
    return max(reads, key=lambda one: overlap(wanted, set(wire_words(one.wire))))


def _single(product: Product, endpoint: Endpoint) -> tuple[str, Endpoint]:
    """The path to a batch's items and their operation, or no path and the operation itself."""
    for param in endpoint.params:
        if param.item.kind == "params" and (single := product.operation(param.item.name)):
            return f"{param.wire}.", single
    return "", endpoint


def _sources(product: Product, endpoint: Endpoint) -> dict[str, str]:
    path, single = _single(product, endpoint)
    return {param.wire: path + param.wire for param in single.item_params}


def _by(
    product: Product, endpoint: Endpoint, query: Endpoint, theirs: Settle, sources: dict[str, str]
) -> Entry:
    client_ids = _single(product, endpoint)[1].client_ids if theirs.created else ()
    by: Entry = {}
    for target in (param.wire for param in query.item_params):
        offers = [theirs.by.get(target, "").rpartition(".")[2], target]
        offers += client_ids[:1] if is_client_id(target) else ()
        offers += [f"{target}s", f"{target}List"]
        if source := next((sources[wire] for wire in offers if wire in sources), None):
            by[target] = source
    if theirs.expect_none and len(by) < len(sources):
        raise NotAppliedError(f"{query.name} cannot list just what {endpoint.name} cancels")
    if not (theirs.expect_none or any(target.endswith("Id") for target in by)):
        raise NotAppliedError(f"{query.name} takes no id that {endpoint.name} sends")
    return by


def _proof(
    entry: Entry, theirs: Settle, query: Endpoint, found: dict[str, Field], sources: dict[str, str]
) -> Entry:
    """The keys that say what the answer must show, under the names that it has here."""
    proof: Entry = {}
    if theirs.created:
        ids = [wire for wire in found if wire.endswith("Id") and query.param(wire)]
        proof["created"] = next((w for w in (theirs.created, *_CREATED) if w in found), None)
        proof["identity"] = next((w for w in (theirs.identity, *ids) if w in found), None)
        if None in proof.values():
            raise NotAppliedError(f"the reply of {query.name} has no time or id of an order")
    sent = {wire: source.rpartition(".")[2] for wire, source in theirs.same.items()}
    sent = {(wire if wire in found else source): source for wire, source in sent.items()}
    proof["same"] = {w: sources[s] for w, s in sent.items() if w in found and s in sources}
    proof["expect"] = _renamed(entry.get("expect"), found)
    if (refuted := mapping(entry.get("refuted"))) and not theirs.members:
        proof["refuted"] = refuted | {"when": _renamed(refuted["when"], found)}
    return proof


def _renamed(condition: Value, fields: Mapping[str, Field]) -> Entry:
    """For the field of each name, or one whose name ends so: `strategyStatus` for `status`."""

    def alike(wire: str) -> str:
        ending = (other for other in fields if other.lower().endswith(wire.lower()))
        return wire if wire in fields else next(ending, wire)

    return {alike(wire): test for wire, test in mapping(condition).items()}


def _fill(
    product: Product, endpoint: Endpoint, entry: Entry, theirs: Settle, found: dict[str, Field]
) -> dict[KeyPath, Value]:
    """Sets `fields`. A draft's field that no answer can fill becomes optional."""
    returned = endpoint.returns[-1].type
    result = product.fields_of(returned)
    fields: Entry = {to: of for to, of in theirs.fields.items() if to in result and of in found}
    filled = {*found, *fields, *theirs.values, theirs.members.into if theirs.members else ""}
    time = entry.get("created") or ("updateTime" if "updateTime" in found else None)
    edits: dict[KeyPath, Value] = {}
    for wire, field in result.items():
        model = next(part.name for part in returned.walk() if part.kind == "model")
        if field.optional or wire in filled:
            continue
        if field.type.kind == "time" and time:
            fields[wire] = time
        elif product.models[model].review:
            path = ("models", model, "fields", wire)
            edits[path] = made_optional(stated(product, *path))
    entry["fields"] = fields
    return edits
