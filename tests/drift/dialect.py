"""Writes small OpenAPI files the way that Binance's of 2026 are laid out."""

import json


def schema(folder, kind, paths):
    file = folder / f"{kind}.json"
    file.write_text(json.dumps({"openapi": "3.0.2", "x-product-type": kind, "paths": paths}))
    return file


def text(example, **more):
    return {"type": "string", "example": example, **more}


def fields(**properties):
    return {"type": "object", "properties": properties}


def method(params):
    return {"post": {"requestBody": _body(fields(params=fields(**params)))}}


def post(title, params, reply, **more):
    entry = {"summary": title, "x-ip-weight": 1, "requestBody": _body(fields(**params))}
    return {"post": entry | {"responses": {"200": _body(reply)}} | more}


def stream(frame, **placeholders):
    params = [
        {"name": name, "in": "path", "required": name != "updateSpeed", "schema": one}
        for name, one in placeholders.items()
    ]
    return {"post": {"parameters": params, "responses": {"Raw Stream": _body(frame)}}}


def _body(schema):
    return {"content": {"application/json": {"schema": schema}}}
