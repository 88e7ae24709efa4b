"""A product's reference page in Markdown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from binancekit_generator.findings import markdown_text
from binancekit_generator.reference.lookup import types_within
from binancekit_generator.reference.wording import Wording
from binancekit_generator.spec.model import Endpoint, Product

_FOLLOWED = {"stream": "Streams", "event": "User events"}
_PREFIXES = {"stream": "streams.", "event": "event "}


def in_page_order(product: Product) -> list[Endpoint]:
    """Operations, streams and then events, each by name."""
    return sorted(
        product.endpoints,
        key=lambda one: (one.transport == "event", one.transport == "stream", one.name),
    )


def reference_page(product: Product, endpoints: Sequence[Endpoint]) -> str:
    """`endpoints` are those to show, with the transports of each operation next to each other."""
    topics: dict[str, list[list[Endpoint]]] = {}
    for _, group in groupby(endpoints, _heading):
        bindings = list(group)
        topics.setdefault(_topic(bindings[0]), []).append(bindings)
    order = sorted(topics, key=lambda topic: (topic in _FOLLOWED.values(), topic))
    client = product.protocol.client
    blocks = [
        f"# {markdown_text(product.protocol.title.en)} reference",
        f"What `{client}` and `Async{client}` offer, generated from the spec.\n"
        "Operations are methods of `client.rest` and `client.ws`, and streams of "
        "`client.streams`.\n`client.user_events()` yields the events. "
        "A `Decimal` keyword also takes text or a number.\n"
        "A `time` is milliseconds as an int, and as a keyword also a date or ISO 8601 text.\n"
        f"The [types](#types) are in {_code(f'binancekit.{product.name}.models')}.",
        _table(("Topic", "Holds"), [(_link(t, t), _index(topics[t])) for t in order]),
    ]
    for topic in order:
        blocks.append(f"## {topic}")
        blocks += [block for bindings in topics[topic] for block in _entry(bindings)]
    return "\n\n".join([*blocks, "## Types", *_types(product, endpoints)])


def _topic(endpoint: Endpoint) -> str:
    """The name of the file that states it. A shared file's first word says only who shares it."""
    if endpoint.transport in _FOLLOWED:
        return _FOLLOWED[endpoint.transport]
    file = endpoint.location.file
    words = re.findall(r"[^\W_]+", file.stem)
    is_shared = file.parent.name == "common" and len(words) > 1
    return " ".join(words[is_shared:]).capitalize() or "Operations"


def _heading(endpoint: Endpoint) -> str:
    return f"`{_PREFIXES.get(endpoint.transport, '')}{endpoint.name}`"


def _index(entries: Iterable[Sequence[Endpoint]]) -> str:
    return ", ".join(_link(f"`{first.name}`", _heading(first)) for first, *_ in entries)


def _entry(bindings: Sequence[Endpoint]) -> Iterator[str]:
    yield f"### {_heading(bindings[0])}"
    yield _paragraph(bindings[0].summary.en)
    yield "\n".join(f"- {line}" for line in _WORDING.facts(bindings))
    if keywords := _WORDING.keywords(bindings):
        yield _table(("Keyword", "Type", "Meaning"), keywords)


def _types(product: Product, endpoints: Sequence[Endpoint]) -> Iterator[str]:
    returned = [case.type for endpoint in endpoints for case in endpoint.returns]
    names = types_within(product, returned)
    members = [
        field.type for n in names if n in product.models for field in product.models[n].fields
    ]
    given = [param.type for endpoint in endpoints for param in endpoint.params]
    used = {part.name for type_ in (*returned, *members, *given) for part in type_.walk()}
    for name in sorted([*names, *used.intersection(product.enums)]):
        yield f"### type `{name}`"
        if name in product.enums:
            yield f"Text: {', '.join(map(_code, product.enums[name]))}."
            continue
        definition = product.models.get(name) or product.unions[name]
        if definition.doc:
            yield _paragraph(definition.doc.en)
        if union := product.unions.get(name):
            yield f"One of {', '.join(map(_WORDING.named, union.members.values()))}."
        elif fields := product.models[name].fields:
            yield _table(
                ("Field", "Type", "Binance's name", "Meaning"), map(_WORDING.field, fields)
            )


def _paragraph(text: str) -> str:
    """At the start of a line, these marks would open a list or draw a rule."""
    return re.sub(r"^(\d*)([-+.)])", r"\1\\\2", markdown_text(text).strip())


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _code(text: str) -> str:
    """As code, unless it holds something that could end a code span or a cell."""
    is_safe = text and text.isprintable() and "`" not in text and "|" not in text
    return f"`{text}`" if is_safe else markdown_text(text)


def _link(text: str, heading: str) -> str:
    anchor = re.sub(r"[`.]", "", heading).lower().replace(" ", "-")
    return f"[{text}](#{anchor})"


_WORDING = Wording(markdown_text, _code, lambda name: _link(f"`{name}`", f"type {name}"))
