"""The envelopes that WebSocket frames come in, as JSON Schema."""

from __future__ import annotations

from collections.abc import Sequence

from binancekit_generator.export import notes
from binancekit_generator.export.schemas import PRIMITIVES, Json, Schemas, record
from binancekit_generator.spec.model import Endpoint, Product

_TEXT, _INTEGER = PRIMITIVES["string"], PRIMITIVES["int"]
_ID = {"type": ["string", "integer", "null"], "description": "Chosen by the client, and echoed."}
_NAMES = {"type": "array", "items": _TEXT}
_SIGNATURE = (
    "Of all other parameters, sorted by name and joined as `k=v&k=v` without percent-encoding: "
    "HMAC-SHA256 in hex, or RSA or Ed25519 in base64."
)

SUBSCRIBE = record(
    {
        "id": _INTEGER,
        "method": _TEXT | {"enum": ["SUBSCRIBE", "UNSUBSCRIBE", "LIST_SUBSCRIPTIONS"]},
        "params": _NAMES,
    },
    optional=["params"],
)
SUBSCRIBED = record({"id": _INTEGER, "result": {"anyOf": [{"type": "null"}, _NAMES]}})


def request(product: Product, endpoint: Endpoint, schemas: Schemas) -> Json:
    properties = schemas.properties(endpoint.name, endpoint.params)
    optional = [param.wire for param in endpoint.params if not param.required]
    credentials = {}
    if endpoint.auth in ("key", "signed"):
        credentials["apiKey"] = "The API key."
    if endpoint.auth == "signed":
        credentials["signature"] = _SIGNATURE
        properties["timestamp"] = PRIMITIVES["time"] | {"description": notes.TIMESTAMP}
    for wire, text in credentials.items():
        if endpoint.name not in product.protocol.self_signed:
            text += " Required unless the connection is logged on."
            optional.append(wire)
        properties[wire] = _TEXT | {"description": text}
    properties["returnRateLimits"] = PRIMITIVES["bool"]
    params = record(properties, [*optional, "returnRateLimits"])
    envelope = {"id": _ID, "method": _TEXT | {"const": endpoint.wire}, "params": params}
    return record(envelope, optional=[] if "required" in params else ["params"])


def reply(endpoint: Endpoint, schemas: Schemas) -> Json:
    body = {"status": _INTEGER | {"const": 200}, "result": schemas.reply(endpoint)}
    return _answer(body)


def error_reply() -> Json:
    return _answer({"status": _INTEGER | {"minimum": 400}, "error": notes.ERROR})


def _answer(body: Json) -> Json:
    usage = record(
        {"rateLimitType": _TEXT, "interval": _TEXT}
        | dict.fromkeys(("intervalNum", "limit", "count"), _INTEGER)
    )
    rate_limits = {"type": "array", "items": usage}
    return record({"id": _ID, **body, "rateLimits": rate_limits}, optional=["rateLimits"])


def combined(streams: Sequence[Endpoint], schemas: Schemas) -> Json:
    types = dict.fromkeys(case.type for stream in streams for case in stream.returns)
    return record({"stream": _TEXT, "data": {"anyOf": [schemas.of(type_) for type_ in types]}})


def user_event(event: Endpoint, schemas: Schemas, reached_by: str) -> Json:
    body = {"allOf": [schemas.reply(event), record({"e": _TEXT | {"const": event.wire}})]}
    if reached_by == "listen_key":
        return body
    return record({"subscriptionId": _INTEGER, "event": body}, optional=["subscriptionId"])
