"""A product's REST API in OpenAPI 3.1."""

from __future__ import annotations

import json
from collections.abc import Iterator

from binancekit_generator.export import notes
from binancekit_generator.export.schemas import PRIMITIVES, Json, Schemas, description, stated
from binancekit_generator.spec.model import Endpoint, Param, Product

_JSON = "application/json"
_AS_JSON = "A JSON array, written without spaces."
# How many items of an indexed list are written out, where it allows more.
_MAX_INDEXED = 20
_SIGNATURE = (
    "Of the percent-encoded query before it: HMAC-SHA256 in hex, or RSA or Ed25519 in base64. "
    "Send it last."
)
_FAILURES = {
    "4XX": ("Refused", "Refused, unless `x-binance-outcomes` calls the outcome unknown."),
    "5XX": ("Failed", "A fault at the exchange. The request may have taken effect all the same."),
}


def openapi(product: Product) -> Json:
    schemas = Schemas(product, positions="prefixItems")
    paths: dict[str, Json] = {}
    for endpoint in product.on("rest"):
        operation = _operation(product, endpoint, schemas)
        paths.setdefault(endpoint.path, {})[endpoint.verb.lower()] = operation
    protocol = product.protocol
    servers = [
        {"url": url, "description": name if url == hosts.rest else f"{name}, mirror"}
        for name, hosts in sorted(protocol.environments.items(), key=lambda env: env[0] != "live")
        for url in (hosts.rest, *hosts.rest_mirrors)
    ]
    key = {"type": "apiKey", "in": "header", "name": protocol.signing.key_header}
    return {
        "openapi": "3.1.0",
        "info": notes.info(product, "REST API"),
        "servers": servers,
        **notes.product_facts(product),
        "paths": dict(sorted(paths.items())),
        "components": {
            "securitySchemes": {"apiKey": key},
            "parameters": {
                "timestamp": _signing_parameter("timestamp", "time", notes.TIMESTAMP),
                "signature": _signing_parameter("signature", "string", _SIGNATURE),
            },
            "responses": {name: _failure(text) for name, text in _FAILURES.values()},
            "schemas": schemas.components(),
        },
    }


def _operation(product: Product, endpoint: Endpoint, schemas: Schemas) -> Json:
    example = schemas.example(endpoint, endpoint.example, as_text=False)
    parameters: list[Json] = []
    for param in endpoint.params:
        if param.indexed:
            parameters += _indexed(product, param, example.get(param.wire, []), schemas)
        else:
            parameters.append(_parameter(endpoint, param, example.get(param.wire), schemas))
    if endpoint.auth == "signed":
        parameters += [{"$ref": f"#/components/parameters/{n}"} for n in ("timestamp", "signature")]
    headers = {
        bucket.header: {"description": "Used in this window.", "schema": {"type": "integer"}}
        for name, bucket in product.protocol.limits.buckets.items()
        if bucket.header and (bucket.counts == "weight" or name in endpoint.counts)
        if not bucket.each_endpoint or bucket.per == endpoint.weight_per
    }
    content = {_JSON: {"schema": schemas.reply(endpoint)}}
    failures = {code: {"$ref": f"#/components/responses/{n}"} for code, (n, _) in _FAILURES.items()}
    return {
        "operationId": endpoint.name,
        **notes.words(endpoint),
        **stated(deprecated=endpoint.deprecated is not None, parameters=parameters),
        "security": [{"apiKey": []}] if endpoint.needs_key else [],
        **notes.operation_facts(endpoint),
        "responses": {
            "200": stated(description="Success.", headers=headers, content=content),
            **failures,
        },
    }


def _parameter(endpoint: Endpoint, param: Param, example: object, schemas: Schemas) -> Json:
    schema = schemas.param(param) | schemas.unit(endpoint.name, param.name)
    about = description(param.doc)
    if param.type.kind == "list":
        # Code generators drop a parameter with `content`, and spread an array over several.
        schema = {"type": "string", "contentMediaType": _JSON, "contentSchema": schema}
        about = " ".join(filter(None, (about, _AS_JSON)))
        if example is not None:
            example = json.dumps(example, separators=(",", ":"), ensure_ascii=False)
    return _in_query(param.wire, param.required, about, schema, example)


def _indexed(
    product: Product, param: Param, examples: list[Json], schemas: Schemas
) -> Iterator[Json]:
    """No style of OpenAPI gives `name[0].field`, so each is a parameter of its own."""
    item = product.operation(param.type.items[0].name)
    assert item, "the loader checks every reference"
    least = max(int(param.min or 0), 1) if param.required else 0
    for index in range(min(int(param.max or _MAX_INDEXED), _MAX_INDEXED)):
        example = examples[index] if index < len(examples) else {}
        for member in item.item_params:
            schema = schemas.param(member, as_text=True) | schemas.unit(item.name, member.name)
            name, required = f"{param.wire}[{index}].{member.wire}", index < least
            about = description(member.doc)
            yield _in_query(
                name, required and member.required, about, schema, example.get(member.wire)
            )


def _in_query(name: str, required: bool, about: str | None, schema: Json, example: object) -> Json:
    return {
        "name": name,
        "in": "query",
        **stated(required=required, description=about),
        "schema": schema,
        **({} if example is None else {"example": example}),
    }


def _signing_parameter(name: str, kind: str, text: str) -> Json:
    schema = PRIMITIVES[kind]
    return {"name": name, "in": "query", "required": True, "description": text, "schema": schema}


def _failure(text: str) -> Json:
    wait = {"description": "Seconds to wait, after 429 or 418.", "schema": {"type": "integer"}}
    return {
        "description": text,
        "headers": {"Retry-After": wait},
        "content": {_JSON: {"schema": notes.ERROR}},
    }
