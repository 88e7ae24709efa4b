"""The real spec's exports, and a way to hold a value against one of their schemas."""

import json
from functools import cache

from jsonschema import Draft7Validator, Draft202012Validator

from compare.tiny import run

PRODUCTS = ("spot", "usdm", "coinm")


@cache
def exported(standard, product):
    return run("export", standard, product).json()


def misfits(document, schema, value):
    draft = Draft202012Validator if "openapi" in document else Draft7Validator
    validator = draft({"allOf": [schema], "components": document["components"]})
    return [f"{error.json_path}: {error.message[-80:]}" for error in validator.iter_errors(value)]


def recorded(reference, product, *transports):
    text = (reference / "recorded" / "payloads.jsonl").read_text(encoding="utf-8")
    rows = map(json.loads, text.splitlines())
    return [row for row in rows if row["product"] == product and row["transport"] in transports]
