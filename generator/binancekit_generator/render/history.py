"""What an `iter_*` method looks like, and what the runtime is told of its paging."""

from __future__ import annotations

from datetime import UTC, datetime
from fractions import Fraction

from binancekit_generator.render.methods import (
    Method,
    Signature,
    describe_credentials,
    describe_param,
    notices,
    signature,
)
from binancekit_generator.render.source import Code, call, docstring, result_type
from binancekit_generator.render.words import Words
from binancekit_generator.spec.format.basics import milliseconds
from binancekit_generator.spec.format.paging import Paging
from binancekit_generator.spec.model import BOUNDS, Endpoint, Product
from binancekit_generator.spec.paging import as_iterator, shortest_period

_DAY = 86400


def describe_iterator(product: Product, endpoint: Endpoint, words: Words) -> Method | None:
    """Its signature returns one row; the template wraps that in an iterator."""
    name, paging = endpoint.iterator, endpoint.paging
    if not (name and paging):
        return None
    endpoint = as_iterator(endpoint)
    query = signature(endpoint, {}, result_type(product.page_of(endpoint).items[0]))
    whole = Signature([*query.keywords, "progress: bool = False"], query.returns)
    return Method(name, whole, [], _docstring(endpoint, paging, words))


def _docstring(endpoint: Endpoint, paging: Paging, words: Words) -> str:
    summary = [words("iterate", name=endpoint.name)]
    for key, seconds in (("kept", paging.kept), ("unfilled_kept", paging.unfilled_kept)):
        if seconds:
            summary.append(words(key, days=f"{seconds / _DAY:.3g}"))
    own = {name: words(name) for name in ("start_time", "end_time")}
    own["limit"] = words("page_size", value=_page_size(endpoint))
    if paging.cursor and (cursor := endpoint.param(paging.cursor.param)):
        own[cursor.name] = words("first_id")
    arguments = [
        f"{param.name}: {own[param.name]}" if param.name in own else describe_param(param, words)
        for param in endpoint.params
    ]
    arguments += [*describe_credentials(endpoint, words), f"progress: {words('progress')}"]
    return docstring([*summary, *notices(endpoint, words), ["Args:", *arguments]], indent=8)


def _page_size(endpoint: Endpoint) -> int:
    """The size that gives the most rows for its weight, and the largest of those."""
    if endpoint.paging and endpoint.paging.page_size:
        return endpoint.paging.page_size
    limit = next(param for param in endpoint.params if param.name == "limit")
    least, most = int(limit.min or 1), int(limit.max or 1)
    checks = [check for case in endpoint.weight for check in case.when if check.wire == limit.wire]
    edges = [int(float(check.values[0])) for check in checks if check.test in BOUNDS]
    sizes = {*map(int, limit.values)} or {most, *edges, *(edge - 1 for edge in edges)}

    def merit(size: int) -> tuple[Fraction, int]:
        return Fraction(size, endpoint.weight_for({limit.wire: size}) or 1), size

    return max((size for size in sizes if least <= size <= most), key=merit, default=most)


def paging_facts(product: Product, endpoint: Endpoint) -> Code | None:
    paging = endpoint.paging
    if not (endpoint.iterator and paging and paging.time):
        return None
    outer = product.fields_of(endpoint.returns[0].type)
    fields = product.fields_of(product.page_of(endpoint))
    cursor, period, year = paging.cursor, endpoint.param(paging.period or ""), paging.first_year
    return call(
        "Paging",
        time=fields[paging.time].name,
        page_size=_page_size(endpoint),
        walk=paging.walk,
        gives=paging.gives,
        period=paging.period,
        periods=period and {value: shortest_period(value) for value in period.values},
        cursor=cursor
        and call(
            "Cursor",
            cursor.param,
            fields[cursor.field].name,
            needs=cursor.needs,
            takes_times=cursor.with_times == "applies" or None,
            is_shared=cursor.shared or None,
        ),
        longest_span=paging.longest_span,
        kept=milliseconds(paging.kept),
        unfilled_kept=milliseconds(paging.unfilled_kept),
        since=year and int(datetime(year, 1, 1, tzinfo=UTC).timestamp()) * 1000,
        among=paging.among and outer[paging.among].name,
        total=outer[paging.total].name if paging.among and paging.total else None,
        time_as_text=paging.time_as_text or None,
        more=outer[paging.more].name if paging.among and paging.more else None,
        page=paging.page,
        end_excluded=paging.end_excluded or None,
    )
