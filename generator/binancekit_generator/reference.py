"""A product's reference page in Markdown, for `binancekit list`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import get_args

from binancekit_generator.findings import markdown_text
from binancekit_generator.render.source import result_type
from binancekit_generator.spec.format.basics import Security
from binancekit_generator.spec.model import Check, Condition, Endpoint, Product, Weight

_TRANSPORTS = {"rest": "REST", "ws": "WebSocket", "stream": "Stream"}
_AUTH = {"none": "no key", "key": "API key", "signed": "signed", "session": "after logon"}
_BOUNDS = {"<=": "≤", ">=": "≥", "<": "&lt;", ">": "&gt;"}


def in_page_order(product: Product) -> list[Endpoint]:
    """Operations, streams and then events, each by name."""
    return sorted(
        product.endpoints,
        key=lambda one: (one.transport == "event", one.transport == "stream", one.name),
    )


def reference_page(product: Product, endpoints: Sequence[Endpoint]) -> str:
    """`endpoints` are those to show, with the transports of each operation next to each other."""
    parts = (
        ("Operations", ("rest", "ws"), _operations),
        ("Streams", ("stream",), _streams),
        ("User events", ("event",), _events),
    )
    sections = {
        title: "\n\n".join(blocks(own))
        for title, transports, blocks in parts
        if (own := [endpoint for endpoint in endpoints if endpoint.transport in transports])
    }
    client = product.protocol.client
    return "\n\n".join(
        [
            f"# {markdown_text(product.protocol.title.en)} reference",
            f"What `{client}` and `Async{client}` offer, generated from the spec. Required keywords"
            " are in **bold**.\nA method's docstring explains each keyword, and which combinations"
            f" are allowed.\nThe result types are in {_code(f'binancekit.{product.name}.models')}.",
            " · ".join(_link(title, title) for title in sections),
            *(f"## {title}\n\n{text}" for title, text in sections.items()),
        ]
    )


def _operations(endpoints: Sequence[Endpoint]) -> Iterator[str]:
    yield "Methods of `client.rest` and `client.ws`, on the transports that each entry names."
    rows = [
        f"| {security} | {links} |"
        for security in get_args(Security)
        if (links := _index(one for one in endpoints if one.security == security))
    ]
    yield "\n".join(["| Security | Operations |", "| --- | --- |", *rows])
    yield from _entries(endpoints)


def _streams(streams: Sequence[Endpoint]) -> Iterator[str]:
    yield (
        "Methods of `client.streams`. Where a stream's name opens with a placeholder, such as the"
        " symbol,\nthe method takes any number of them, by position."
    )
    yield _index(streams)
    yield from _entries(streams)


def _events(events: Sequence[Endpoint]) -> Iterator[str]:
    yield "What `client.user_events()` yields."
    lines = []
    for event in events:
        lines.append(f"- {_result(event)} ({_code(event.wire)}): {markdown_text(event.summary.en)}")
        lines += [f"  - {label}: {text}" for label, text in _notes(event).items() if text]
    yield "\n".join(lines)


def _index(endpoints: Iterable[Endpoint]) -> str:
    return ", ".join(dict.fromkeys(_link(f"`{one.name}`", _heading(one)) for one in endpoints))


def _heading(endpoint: Endpoint) -> str:
    return f"`streams.{endpoint.name}`" if endpoint.transport == "stream" else f"`{endpoint.name}`"


def _entries(endpoints: Sequence[Endpoint]) -> Iterator[str]:
    for heading, group in groupby(endpoints, _heading):
        bindings = list(group)
        yield f"### {heading}"
        # At the start of a line, these would open a list or draw a rule.
        yield re.sub(r"^(\d*)([-+.)])", r"\1\\\2", markdown_text(bindings[0].summary.en).strip())
        yield "\n".join(f"- {line}" for line in _merged(bindings))


def _merged(bindings: Sequence[Endpoint]) -> Iterator[str]:
    """A fact is stated once where the transports agree, and for each where they do not."""
    yield " · ".join(f"{_TRANSPORTS[one.transport]} {_code(one.wire)}" for one in bindings)
    facts = {_TRANSPORTS[one.transport]: _facts(one) for one in bindings}
    for label in next(iter(facts.values())):
        texts = {transport: own[label] for transport, own in facts.items()}
        if len(set(texts.values())) > 1:
            yield from (f"{label} ({on}): {text}" for on, text in texts.items() if text)
        elif text := texts.popitem()[1]:
            yield f"{label}: {text}"
    yield from (
        f"History: `rest.{one.iterator}` pages through it" for one in bindings if one.iterator
    )


def _facts(endpoint: Endpoint) -> dict[str, str]:
    if endpoint.transport == "stream":
        return _notes(endpoint) | {"Keywords": _keywords(endpoint), "Yields": _result(endpoint)}
    weight = _cases(endpoint, [(case.when, _cost(endpoint, case)) for case in endpoint.weight])
    weight += ", by account" * (endpoint.weight_per == "account")
    counts = [f"{count} on {_code(bucket)}" for bucket, count in endpoint.counts.items()]
    needs = [group for rule in endpoint.rules if not rule.when for group in rule.needs]
    return _notes(endpoint) | {
        "Security": f"{endpoint.security} ({_AUTH[endpoint.auth]})",
        "Weight": weight + ", given back on success" * endpoint.free_on_success,
        "Counts": ", ".join(counts),
        "Keywords": _keywords(endpoint),
        "Needs": "; ".join(
            " or ".join(f"`{_keyword(endpoint, wire)}`" for wire in group) for group in needs
        ),
        "Returns": _result(endpoint),
    }


def _notes(endpoint: Endpoint) -> dict[str, str]:
    notes = {"**Deprecated**": endpoint.deprecated, "**Unconfirmed**": endpoint.unconfirmed}
    return {label: markdown_text(note.en) if note else "" for label, note in notes.items()}


def _keywords(endpoint: Endpoint) -> str:
    params = sorted(endpoint.params, key=lambda param: not param.required)
    return ", ".join(f"**`{one.name}`**" if one.required else f"`{one.name}`" for one in params)


def _result(endpoint: Endpoint) -> str:
    cases = [(case.when, _code(result_type(case.type, prefix=""))) for case in endpoint.returns]
    return _cases(endpoint, cases)


def _cost(endpoint: Endpoint, weight: Weight) -> str:
    text = str(weight.cost)
    text += f" × `len({_keyword(endpoint, weight.per)})`" if weight.per else ""
    return text if weight.max is None else f"{text} (at most {weight.max})"


def _cases(endpoint: Endpoint, cases: Sequence[tuple[Condition, str]]) -> str:
    """For example "5 if `limit` ≤ 100, else 25"."""
    return ", else ".join(
        f"{text} if {' and '.join(_test(endpoint, check) for check in when)}" if when else text
        for when, text in cases
    )


def _test(endpoint: Endpoint, check: Check) -> str:
    name = _keyword(endpoint, check.wire)
    if check.test in _BOUNDS:
        param = endpoint.param(check.wire)
        size = f"len({name})" if param and param.type.kind == "list" else name
        return f"`{size}` {_BOUNDS[check.test]} {markdown_text(check.values[0])}"
    return f"`{name}` is {' or '.join(map(_code, check.values)) or check.test}"


def _keyword(endpoint: Endpoint, wire: str) -> str:
    return next(param.name for param in endpoint.params if param.wire == wire)


def _code(text: str) -> str:
    """As code, unless it holds something that could end a code span."""
    return f"`{text}`" if text and text.isprintable() and "`" not in text else markdown_text(text)


def _link(text: str, heading: str) -> str:
    anchor = re.sub(r"[`.]", "", heading).lower().replace(" ", "-")
    return f"[{text}](#{anchor})"
