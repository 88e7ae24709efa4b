"""The spec, the generated clients and the types that join them."""

from collections import Counter
from collections.abc import Mapping
from functools import cache, reduce
from importlib import import_module
from itertools import product as combinations
from operator import or_
from types import UnionType
from typing import Union, get_args, get_origin, get_type_hints

from msgspec import Struct

import binancekit
from binancekit import Credentials, Environment
from binancekit_generator.resources import installed_spec
from binancekit_generator.spec import load
from binancekit_generator.spec.hosts import members_of
from binancekit_sandbox import Sandbox

SPEC = load(installed_spec())
PRODUCTS = list(SPEC.products)
TRANSPORTS = [(p, t) for p in PRODUCTS for t in ("rest", "ws") if t in members_of(SPEC.product(p))]
# The one key type that every method takes, `logon` included.
CREDENTIALS = Credentials(Sandbox.ed25519_api_key, private_key=Sandbox.ed25519_private_key)


def open_client(product, server, prefix="", credentials=CREDENTIALS, **options):
    """A client of anything that has `urls`. The prefix is "" or "Async"."""
    client = getattr(binancekit, prefix + SPEC.product(product).protocol.client)
    options = {"limiter": None, "strict": True} | options
    return client(credentials, env=Environment(**server.urls(product)), **options)


def models_of(product):
    return import_module(f"binancekit.{product}.models")


def hint_for(product, type_):
    """The Python type of a result's type in the spec."""
    inner = [hint_for(product, item) for item in type_.items]
    if type_.kind == "list":
        return list[inner[0]]
    if type_.kind == "map":
        return dict[str, inner[0]]
    return reduce(or_, inner) if inner else getattr(models_of(product), type_.name)


def is_of_type(value, hint):
    """Like `isinstance`, but exact and all the way down."""
    origin, inner = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return any(is_of_type(value, member) for member in inner)
    if origin is list:
        return type(value) is list and all(is_of_type(item, inner[0]) for item in value)
    if origin is dict:
        return isinstance(value, Mapping) and all(is_of_type(v, inner[1]) for v in value.values())
    if type(value) is hint and isinstance(value, Struct):
        hints = _field_hints(hint)
        return all(is_of_type(getattr(value, name), hints[name]) for name in hint.__struct_fields__)
    return hint is object or type(value) is hint


_field_hints = cache(get_type_hints)


@cache
def _example_symbol(product):
    examples = (endpoint.example for endpoint in SPEC.product(product).on("rest"))
    return Counter(one.get("symbol") for one in examples if "symbol" in one).most_common(1)[0][0]


def arguments_for(endpoint, case):
    """The example, changed so that the method returns this one of its types."""
    choices, symbol = {}, _example_symbol(endpoint.product)
    for check in (check for other in endpoint.returns for check in other.when):
        values = [v == "true" if v in ("true", "false") else v for v in check.values]
        param = endpoint.param(check.wire)
        values = [int(v) for v in values] if param.type.kind == "int" else values
        given = values or [endpoint.example.get(check.wire) or symbol]
        otherwise = endpoint.example.get(check.wire) if param.required else None
        choices[check.wire] = [*choices.get(check.wire, ()), *given, otherwise]
    for values in combinations(*choices.values()):
        arguments = endpoint.example | dict(zip(choices, values, strict=True))
        if any(rule.is_broken_by(arguments) for rule in endpoint.rules):
            arguments["symbols"] = [symbol]
        if endpoint.returns_for(arguments) == case.type:
            return arguments
    raise AssertionError(f"no arguments make {endpoint.name} return {case.type}")


def call(client, endpoint, arguments):
    """Arguments go by wire name."""
    method = getattr(getattr(client, endpoint.transport), endpoint.name)
    return method(**SPEC.product(endpoint.product).keywords(endpoint, arguments))
