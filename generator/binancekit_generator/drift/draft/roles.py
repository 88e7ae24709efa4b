"""Drafts an operation's role in the sandbox, after its like."""

from __future__ import annotations

from binancekit_generator.drift.draft.likes import Like
from binancekit_generator.spec.format.sandbox import OrderFamily
from binancekit_generator.spec.model import Endpoint, Product


def draft_role(product: Product, endpoint: Endpoint, like: Like) -> tuple[str, str] | None:
    """The family and the role, where the like's handler is sure to fit. Without one, the sandbox
    answers with made-up values."""
    if not like.is_namesake or like.qualifier or not _fits(endpoint, like.endpoint):
        return None
    if any(_role_in(family, endpoint) for family in product.sandbox.values()):
        return None
    for name, theirs in like.product.sandbox.items():
        if role := _role_in(theirs, like.endpoint):
            if like.product.name == product.name:
                return name, role
            alike = [key for key, own in product.sandbox.items() if _are_alike(own, theirs)]
            return (alike[0], role) if len(alike) == len(product.sandbox) == 1 else None
    return None


def _role_in(family: OrderFamily, endpoint: Endpoint) -> str | None:
    return next((role for role, names in family.operations.items() if endpoint.name in names), None)


def _fits(own: Endpoint, theirs: Endpoint) -> bool:
    """It gets every argument that the like is sure of, and gives the same kind of reply."""

    def outline(endpoint: Endpoint) -> object:
        required = {param.wire for param in endpoint.params if param.required}
        return endpoint.effect, endpoint.auth, required, {c.type.kind for c in endpoint.returns}

    return outline(own) == outline(theirs)


def _are_alike(own: OrderFamily, theirs: OrderFamily) -> bool:
    """Spot and futures have roles of their own, and a product's own names do not carry over."""
    has_own_names = theirs.params or theirs.fields or theirs.wallets
    return (own.kind == "spot") == (theirs.kind == "spot") and not has_own_names
