"""Drafts what a request costs."""

from __future__ import annotations

from collections.abc import Sequence

from binancekit_generator.drift.compare.costs import cases_of, order_counts
from binancekit_generator.drift.documented import Documented
from binancekit_generator.drift.draft.entries import Entry, Value, stated
from binancekit_generator.drift.draft.likes import Like
from binancekit_generator.drift.draft.rules import condition_value
from binancekit_generator.spec.model import Product, Weight


def cost_entry(product: Product, docs: Documented, like: Like | None, effect: str) -> Entry:
    """What the page leaves unsaid is the like's."""
    assert docs.weight or like
    cases = like.endpoint.weight if like and not docs.weight else cases_of(docs)
    entry: Entry = {"weight": weight_value(cases)}
    if docs.weight_per == "account":
        entry["weight_per"] = "account"
    if (
        like
        and like.is_namesake
        and stated(like.product, "operations", like.endpoint.name, "urgent")
    ):
        entry["urgent"] = "true"
    counts = order_counts(product, docs)
    liked = max(like.endpoint.counts.values(), default=0) if like and effect == "order" else 0
    buckets = product.protocol.limits.buckets
    ordering = [name for name in counts if name in buckets and buckets[name].counts == "orders"]
    stated_counts = [*docs.orders.values(), *(counts[name] for name in ordering)]
    if orders := max(stated_counts, default=liked if like else int(effect == "order")):
        entry["orders"] = str(orders)
    if fewer := {
        name: str(count) for name, count in counts.items() if count != orders * (name in ordering)
    }:
        entry["counts"] = dict(fewer)
    return entry


def weight_value(cases: Sequence[Weight]) -> Value:
    values = [_case_value(case) for case in cases]
    return values if values[1:] else values[0]


def _case_value(case: Weight) -> Value:
    entry: Entry = {"when": condition_value(case.when), "cost": str(case.cost), "per": case.per}
    entry["max"] = None if case.max is None else str(case.max)
    entry = {key: value for key, value in entry.items() if value}
    return entry if len(entry) > 1 else entry["cost"]
