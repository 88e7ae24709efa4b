"""Resolves `items`: the objects that a parameter holds, where they are no batch of calls."""

from __future__ import annotations

from binancekit_generator.spec.examples import Examples
from binancekit_generator.spec.model import Endpoint, Product
from binancekit_generator.spec.models import check_python_names
from binancekit_generator.spec.names import is_identifier
from binancekit_generator.spec.params import refine_params, resolve_rule
from binancekit_generator.spec.scope import Scope


def resolve_items(scope: Scope) -> dict[str, Endpoint]:
    """Each as an endpoint that is never sent alone, so that it is checked like a batch's item."""
    items = {}
    for name, entry in scope.sections.items.items():
        at = ("items", name)
        if name in scope.declared("operations") or not (is_identifier(name) and name.islower()):
            scope.report(
                at, f"{name!r} is no free name", "Write one like_this that no operation has."
            )
        params = refine_params(scope, {}, entry.params, at)
        check_python_names(scope, params.values(), ())
        for param in params.values():
            if any(part.kind == "params" for part in param.type.walk()):
                scope.report(param.location, "an item holds no item", "Use a primitive or an enum.")
        rules = tuple(
            resolve_rule(scope, rule, params, (*at, "rules", index))
            for index, rule in enumerate(entry.rules)
        )
        examples = Examples(scope, lambda _: None)
        items[name] = Endpoint(
            product=scope.name,
            name=name,
            transport="rest",
            wire=name,
            summary=entry.summary,
            params=tuple(params.values()),
            rules=rules,
            returns=(),
            example=examples.complete(entry.example, params.values(), rules, (*at, "example")),
            deprecated=None,
            unconfirmed=None,
            review=False,
            location=scope.locate(at),
        )
    return items


def check_item_uses(scope: Scope, product: Product) -> None:
    """In a list, an item's values travel as text. Alone it is JSON, which only a socket carries."""
    for endpoint in product.endpoints:
        for param in endpoint.params:
            if param.type.kind == "params":
                if param.type.name not in product.items or endpoint.transport != "ws":
                    message = f"{param.type} alone is for an entry of 'items' on the WebSocket API"
                    scope.report(param.location, message, "Use list<params<...>>.")
            elif param.type.items and (item := product.items.get(param.type.items[0].name)):
                for inner in item.params:
                    if inner.type.kind == "list":
                        remedy = "Use a primitive or an enum, since this item stands in a list."
                        scope.report(inner.location, "an item holds no list", remedy)
