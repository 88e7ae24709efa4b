"""What the generated stream methods, `user_events` and the order books look like."""

from __future__ import annotations

from collections.abc import Iterable

from binancekit_generator.render.methods import Method, Signature, describe_param, keyword, notices
from binancekit_generator.render.source import docstring, literal, result_type
from binancekit_generator.render.words import Words
from binancekit_generator.spec.model import Endpoint, Product, Transport
from binancekit_generator.spec.streams import subject_of

_OPTIONS = {
    "on_gap": "OnGap | None = None",
    "max_queue": "int = 10_000",
    "idle_timeout": "float | None = None",
    "latest": "bool = False",
}
_READING = ("on_gap", "max_queue", "idle_timeout")


def describe_streams(product: Product, words: Words) -> dict[str, object]:
    """The values that the templates of the client and of its `streams` need."""
    protocol = product.protocol
    routes = ", ".join(map(literal, protocol.streams.routes))
    user = protocol.user_stream
    start = user and product.operation(user.start)
    choices = (
        [param for param in start.params if param.wire in user.params] if user and start else []
    )
    arguments = {
        "subscribe": [f"route: {words('route')}"] * bool(routes) + _described(_OPTIONS, words),
        "user_events": [
            *(describe_param(param, words) for param in choices),
            f"credentials: {words('credentials')}",
            *_described(_READING, words, "max_events"),
        ],
        "local_account": [
            f"symbols: {words('account_symbols')}",
            f"since: {words('since')}",
            f"check_every: {words('check_every')}",
            f"credentials: {words('credentials')}",
            *_described(_READING, words, "max_events"),
        ],
        "order_book": [
            f"limit: {words('book_limit')}",
            *_described(_READING, words, "max_updates"),
        ],
        "order_books": [
            f"limit: {words('books_limit')}",
            *_described(_READING, words, "max_updates"),
        ],
    }
    return {
        "methods": [_method(stream, words) for stream in product.on("stream")],
        "reading": ", ".join(_declared(_READING)),
        "market_reading": ", ".join(_declared(_OPTIONS)),
        "route_type": f"Literal[{routes}] | None" if routes else "None",
        "has_user_events": protocol.user_stream is not None,
        "has_local_account": protocol.local_account is not None,
        "user_keywords": [keyword(param) for param in choices],
        "level_type": _level_type(product),
        "docs": {
            name: docstring([words(name), ["Args:", *lines]], indent=8)
            for name, lines in arguments.items()
        },
    }


def event_unions(product: Product) -> dict[str, list[str]]:
    """The members of the unions that `subscribe` and `user_events` yield."""

    def frames(transport: Transport) -> list[str]:
        return sorted({result_type(one.returns_for({}), "") for one in product.on(transport)})

    return {
        "StreamEvent": [*frames("stream"), "UnknownEvent"],
        "UserEvent": [*frames("event"), "Gap", "UnknownEvent"],
    }


def _method(stream: Endpoint, words: Words) -> Method:
    subject = subject_of(stream)
    others = [param for param in stream.params if param is not subject]
    keywords, arguments = ["*"], []
    if subject:
        keywords = [keyword(subject), "*more: str"]
        arguments = [describe_param(subject, words), f"more: {words('more')}"]
    # A stored spec may have given a parameter the name of a later option, and keeps it.
    options = [name for name in _OPTIONS if all(param.name != name for param in stream.params)]
    keywords += [*map(keyword, others), *_declared(options)]
    arguments += [describe_param(param, words) for param in others]
    paragraphs: list[str | list[str]] = [words.text(stream.summary), f"`{stream.wire}`"]
    paragraphs += notices(stream, words)
    paragraphs.append(["Args:", *arguments, *_described(options, words)])
    signature = Signature(keywords, result_type(stream.returns_for({})))
    return Method(stream.name, signature, [], docstring(paragraphs, indent=8))


def _declared(options: Iterable[str]) -> list[str]:
    return [f"{name}: {_OPTIONS[name]}" for name in options]


def _described(options: Iterable[str], words: Words, bound: str = "max_queue") -> list[str]:
    """`bound` is the phrase that says what `max_queue` counts."""
    return [f"{name}: {words(bound if name == 'max_queue' else name)}" for name in options]


def _level_type(product: Product) -> str | None:
    book = product.protocol.book
    stream = book and product.find("stream", book.stream)
    if not stream:
        return None
    fields = product.models[stream.returns_for({}).name].fields
    return result_type(next(field for field in fields if field.name == "bids").type.items[0])
