"""Compares weights and order counts. Two weights agree when every call costs the same in both."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from binancekit_generator.drift.compare.drift import Drift, Pair
from binancekit_generator.drift.documented import Documented, Tier
from binancekit_generator.spec.model import (
    BOUNDS,
    Arguments,
    Check,
    Endpoint,
    Product,
    Weight,
    holds,
)

# Lists are tried at no greater length, which is far past any cap.
_LONGEST_LIST = 1000


def as_weighed(product: Product, docs: Documented) -> Documented:
    """A product that keeps no budget by account counts every weight by IP."""
    buckets = product.protocol.limits.buckets.values()
    if not any(bucket.counts == "weight" and bucket.per == "account" for bucket in buckets):
        return replace(docs, weight_per=None) if docs.weight_per else docs
    if docs.account_weight:
        return replace(docs, weight=docs.account_weight, weight_per="account")
    return docs


def compare_weight(docs: Documented, spec: Endpoint) -> Iterator[Drift]:
    if docs.cases:
        if (old := _shown(spec.weight)) != (new := _shown(docs.cases)):
            line = docs.weight_line
            yield Drift("weight-changed", Pair(docs, spec), None, old, new, line, docs.cases)
        return
    trials = [(tier, call) for tier in docs.weight for call in _calls(tier, docs, spec)]
    if all(spec.weight_for(call) == _cost(tier, call) for tier, call in trials):
        return
    # Where two rows both describe the call without parameters, the one that differs is the news.
    news = [tier for tier in docs.weight if not tier.param and tier.cost != spec.weight_for({})]
    trials = [(tier, call) for tier, call in trials if tier.param or tier in news[:1] or not news]
    weight = _repriced(spec, trials) or as_cases((*news, *docs.weight))
    old, new = _shown(spec.weight), _shown(weight)
    yield Drift("weight-changed", Pair(docs, spec), None, old, new, docs.weight_line, weight)


def order_counts(product: Product, docs: Documented) -> dict[str, int]:
    """What the page says that one call adds, by bucket."""
    buckets = product.protocol.limits.buckets
    if docs.counts is not None:
        ordering = {name: 0 for name, bucket in buckets.items() if bucket.counts == "orders"}
        return ordering | docs.counts
    return {
        name: count
        for name, bucket in buckets.items()
        if bucket.counts == "orders"
        and (count := docs.orders.get(int(bucket.window), docs.orders.get(None))) is not None
    }


def compare_order_counts(product: Product, docs: Documented, spec: Endpoint) -> Iterator[Drift]:
    stated = order_counts(product, docs)
    counted = {name: spec.counts.get(name, 0) for name in stated}
    if counted != stated:
        old, new = (_shown_counts(counts) for counts in (counted, stated))
        yield Drift("order-count-changed", Pair(docs, spec), None, old, new, docs.weight_line)


def cases_of(docs: Documented) -> tuple[Weight, ...]:
    return docs.cases or as_cases(docs.weight)


def as_cases(tiers: tuple[Tier, ...]) -> tuple[Weight, ...]:
    """The tiers as the spec would state them."""
    cases = []
    conditional = [tier for tier in tiers if tier.param]
    conditional.sort(key=lambda tier: (tier.low is not None, tier.low or 0))
    for tier, following in zip(conditional, [*conditional[1:], None], strict=False):
        assert tier.param
        if following and replace(tier, low=following.low, high=following.high) == following:
            continue
        check = Check(tier.param, "given")
        if tier.high is not None:
            check = Check(tier.param, "<=", (str(tier.high),))
        cases.append(Weight((check,), tier.cost, tier.param if tier.each else None, tier.cap))
    if default := next((tier for tier in tiers if tier.param is None), None):
        return (*cases, Weight((), default.cost, None, None))
    return (*cases[:-1], replace(cases[-1], when=()))


def _calls(tier: Tier, docs: Documented, spec: Endpoint) -> Iterator[Arguments]:
    """Calls that fall in the tier, at its edges and at those of the spec's cases."""
    if tier.param is None:
        yield {}
        if len(docs.weight) == 1:
            # One weight for all calls, so also for those that the spec tells apart.
            named = {check.wire for case in spec.weight for check in case.when}
            for wire in sorted(named | {case.per for case in spec.weight if case.per}):
                yield from _calls(replace(tier, param=wire), docs, spec)
        return
    param = spec.param(tier.param)
    is_list = tier.each or (param is not None and param.type.kind == "list")
    edges = {
        int(check.values[0].partition(".")[0]) + step
        for case in spec.weight
        for check in case.when
        if check.wire == tier.param and check.test in BOUNDS
        for step in (-1, 0, 1)
    }
    low = tier.low or 1
    high = tier.high or max(low, _LONGEST_LIST, *edges)
    if is_list and param and param.max:
        high = max(low, min(high, int(param.max)))
    if param and param.type.kind in ("bool", "flag") and not is_list:
        yield {tier.param: True}
        return
    for size in sorted({low, low + 1, high} | edges):
        if low <= size <= high:
            yield {tier.param: [""] * min(size, _LONGEST_LIST) if is_list else size}


def _cost(tier: Tier, call: Arguments) -> int:
    cost = tier.cost * (len(call[tier.param or ""]) if tier.each else 1)
    return cost if tier.cap is None else min(cost, tier.cap)


def _repriced(spec: Endpoint, trials: list[tuple[Tier, Arguments]]) -> tuple[Weight, ...] | None:
    """The spec's own cases at the docs' prices, if that is all that differs."""
    cases = list(spec.weight)
    for tier, call in trials:
        index = next(index for index, case in enumerate(cases) if holds(case.when, call))
        if spec.weight_for(call) == _cost(tier, call):
            continue
        case = cases[index]
        if case.per and not tier.each:
            cases[index] = replace(case, max=tier.cost)
        else:
            cases[index] = replace(case, cost=tier.cost, max=tier.cap or case.max)
    repriced = replace(spec, weight=tuple(cases))
    agrees = all(repriced.weight_for(call) == _cost(tier, call) for tier, call in trials)
    is_flat = len({(case.cost, case.per) for case in cases}) == 1 < len(cases)
    return repriced.weight if agrees and not is_flat else None


def _shown(weight: tuple[Weight, ...]) -> int | str:
    is_fixed = len(weight) == 1 and not weight[0].per
    return weight[0].cost if is_fixed else "; ".join(map(str, weight))


def _shown_counts(counts: dict[str, int]) -> int | str:
    if len(set(counts.values())) == 1:
        return next(iter(counts.values()))
    return "; ".join(f"{name}: {count}" for name, count in counts.items())
