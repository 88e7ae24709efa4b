"""Renders every file of the package, in memory."""

from __future__ import annotations

from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from binancekit_generator.problems import BadInputError
from binancekit_generator.render.client_example import client_example
from binancekit_generator.render.facts import profile_facts
from binancekit_generator.render.formatting import formatted
from binancekit_generator.render.history import describe_iterator
from binancekit_generator.render.local_account import account_mapping
from binancekit_generator.render.methods import describe_method
from binancekit_generator.render.output import marked
from binancekit_generator.render.sharing import Types, sort_types
from binancekit_generator.render.source import docstring, literal, result_type
from binancekit_generator.render.streams import describe_streams
from binancekit_generator.render.types import describe_types
from binancekit_generator.render.words import Words
from binancekit_generator.resources import templates
from binancekit_generator.spec.hosts import members_of
from binancekit_generator.spec.known_as import by_other_name
from binancekit_generator.spec.model import Product, Spec
from binancekit_generator.spec.order_rules import listing_of

_FROM_RUNTIME = {
    "account.api": ["AsyncLocalAccount", "LocalAccount"],
    "account.changes": [
        "AccountBalance",
        "AccountChange",
        "AccountFill",
        "AccountOrder",
        "AccountPosition",
        "AccountSynced",
        "UnexplainedBalance",
    ],
    "credentials": ["Credentials"],
    "environment": ["Environment"],
    "errors": [
        "ApiError",
        "AuthError",
        "BinanceError",
        "DecodeError",
        "InvalidRequestError",
        "OutcomeUnknownError",
        "PartialSuccessError",
        "RateLimitError",
        "RegionError",
        "TransportError",
    ],
    "events": ["Gap", "UnknownEvent"],
    "frames": ["to_frame"],
    "history.errors": ["IncompleteHistoryError"],
    "limits.budget": ["Usage"],
    "limits.limiter": ["Limiter", "RedisLimiter"],
    "records": ["RequestRecord"],
    "results": ["to_dict", "to_wire"],
    "rules.order_rules": ["OrderRules"],
    "rules.verdict": ["OrderCheck", "Violation"],
    "streams.book": ["AsyncLocalBook", "AsyncLocalBooks", "BookView", "LocalBook", "LocalBooks"],
    "streams.errors": ["QueueOverflowError", "SubscriptionClosedError"],
    "streams.merging": ["AsyncMerged", "Merged", "merge"],
    "streams.subscription": ["AsyncSubscription", "Subscription"],
}
# A stored spec may have given one of these names to a client, which keeps it.
_SINCE_THE_FIRST_RELEASE = {
    *_FROM_RUNTIME["account.api"],
    *_FROM_RUNTIME["account.changes"],
    *_FROM_RUNTIME["records"],
    *_FROM_RUNTIME["streams.merging"],
    *("AsyncLocalBooks", "BookView", "LocalBooks"),
}


def render_package(spec: Spec, lang: str) -> dict[str, str]:
    """The text of each file, by its path within the package."""
    words, types = Words(lang), sort_types(spec)
    pools = sorted({product.protocol.limits.pool for product in spec.products.values()})
    files = {
        "__main__.py": _render("main.py"),
        "_shared.py": _render(
            "shared.py", homes=(*types.shared, *(f"{p}.models" for p in spec.products))
        ),
        "__init__.py": _render(
            "package.py", exports=_exports(spec), products=tuple(spec.products), pools=tuple(pools)
        ),
    }
    for module, definitions in types.shared.items():
        view = describe_types(definitions, types.borrowed[module], None, words)
        files[f"{module}.py"] = _render("models.py", types=view)
    for product in spec.products.values():
        for name, text in _product_files(product, types, words).items():
            files[f"{product.name}/{name}"] = text
    files = formatted({path: marked(path, text) for path, text in files.items()})
    return files | {"py.typed": marked("py.typed", "")}


def _product_files(product: Product, types: Types, words: Words) -> dict[str, str]:
    view = describe_types(types.own[product.name], types.borrowed[product.name], product, words)
    protocol = product.protocol
    doubts = {f"env={name!r}": hosts.unconfirmed for name, hosts in protocol.environments.items()}
    doubts |= {"signing": protocol.signing.unconfirmed, "limits": protocol.limits.unconfirmed}
    notes = [
        words("unconfirmed", text=f"({topic}) {words.text(text)}")
        for topic, text in doubts.items()
        if text
    ]
    title = words.text(protocol.title)
    docstrings = {
        prefix: docstring(
            [words(key, title=title), client_example(product, bool(prefix), words), *notes],
            indent=4,
        )
        for prefix, key in (("", "client"), ("Async", "async_client"))
    }
    streams, members = describe_streams(product, words), members_of(product)
    # Each API's module, and the client's name for it. User events need `streams` in any case.
    apis = {api: api for api in members}
    if protocol.user_stream:
        apis.setdefault("streams", "_streams")
    files = {
        "__init__.py": _render(
            "client.py",
            name=protocol.client,
            docs=docstrings,
            apis=apis,
            streams=streams,
            rules=_rules(product, words),
            words=words,
        ),
        "models.py": _render("models.py", types=view),
        "_known_as.py": _render(
            "known_as.py",
            methods=by_other_name(protocol.known_as.methods),
            keywords=by_other_name(protocol.known_as.keywords),
            clients={
                start: () if protocol.client in clients else clients
                for start, clients in by_other_name(protocol.known_as.clients).items()
            },
        ),
        "_errors.py": _render("errors.py", errors=product.errors, words=words),
        "_facts.py": _render("facts.py", facts=profile_facts(product, words)),
    }
    if account := protocol.local_account:
        files["_account.py"] = _render("account.py", mapping=account_mapping(product, account))
    if "streams" in apis:
        files["streams.py"] = _render("streams.py", **streams, words=words)
    for transport in ("rest", "ws"):
        if transport not in apis:
            continue
        methods = [
            (describe_method(endpoint, words), describe_iterator(product, endpoint, words))
            for endpoint in product.on(transport)
        ]
        files[f"{transport}.py"] = _render(
            "api.py", transport=transport, methods=methods, words=words
        )
    return files


def _rules(product: Product, words: Words) -> dict[str, str] | None:
    if not (product.protocol.order_rules and (listing := listing_of(product))):
        return None
    paragraphs: list[str | list[str]] = [words("order_rules")]
    paragraphs.append(["Args:", f"max_age: {words('max_age')}"])
    return {"info": result_type(listing.symbol), "docstring": docstring(paragraphs, indent=8)}


def _exports(spec: Spec) -> dict[str, str]:
    """The module of each public name."""
    exports = {
        name: f"binancekit_runtime.{module}"
        for module, names in _FROM_RUNTIME.items()
        for name in names
        if name not in spec.products
    }
    free = set(_SINCE_THE_FIRST_RELEASE)
    for product in spec.products.values():
        for name in (product.protocol.client, f"Async{product.protocol.client}"):
            if name in exports and name not in free:
                raise BadInputError(f"{product.name}: the client's name {name} is taken.")
            free.discard(name)
            exports[name] = f".{product.name}"
    return dict(sorted(exports.items()))


def _render(template: str, **values: Any) -> str:
    return _environment().get_template(f"{template}.jinja").render(values)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(templates()),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["literal"] = literal
    return environment
