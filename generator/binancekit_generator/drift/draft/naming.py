"""Names and summaries for drafts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

from binancekit_generator.drift.documented import Documented, is_chinese
from binancekit_generator.drift.draft.entries import Value, text_value
from binancekit_generator.drift.draft.likes import Like, subject, wire_words, words
from binancekit_generator.spec.format.basics import Text
from binancekit_generator.spec.names import is_identifier, pascal_case, snake_case

_READING = ("get", "query", "check", "current", "list", "fetch")
_VERBS = {"GET": "get", "POST": "create", "PUT": "update", "DELETE": "delete"}
_FILLERS = {"a", "an", "the", "s", "for", "of", "on", "deprecated"}
_MAX_SENTENCE = 200
_MAX_NAME_WORDS = 5


def operation_names(docs: Documented, like: Like | None, product: str) -> Iterator[str]:
    """In the order of preference."""
    if is_identifier(docs.name):
        yield docs.name
    name = _own_name(docs, product)
    if like and like.is_namesake and not like.endpoint.deprecated:
        verb, *rest = re.sub(r"_v[0-9]+$", "", like.endpoint.name).split("_")
        at = rest[:1] == ["all"]
        qualifier = [word for word in like.qualifier if word not in rest]
        borrowed = "_".join([verb, *rest[:at], *qualifier, *rest[at:]])
        yield borrowed
        name = borrowed if like.product.name == product and not qualifier else name
    yield name
    if opening := subject(docs.wire):
        yield f"{snake_case(opening)}_{name}"
    if version := re.search(r"\b(v[0-9]+)/", docs.wire):
        yield f"{name}_{version[1]}"


def _own_name(docs: Documented, product: str) -> str:
    title = words(re.sub(r"\(.*?\)", "", docs.title))
    title = [word for word in title if word not in _FILLERS and word != product] or title
    if docs.transport == "rest":
        verb = docs.wire.partition(" ")[0]
        path = wire_words(docs.wire) or words(docs.wire)[1:]
        nouns = [word for word in path if word not in (product, "get", "query", "fetch")]
        is_query = verb == "GET" or not {"get", "query"}.isdisjoint(path)
        action = "cancel" if verb == "DELETE" and "order" in "".join(path) else _VERBS[verb]
        from_wire = ["get" if is_query else action, *(word for word, _ in groupby(nouns or path))]
        title = [] if is_query else title
    else:
        from_wire = words(snake_case(re.sub(r"<\w+>|@arr\b", "", docs.wire.replace("!", "all_"))))
        title = title if docs.transport == "ws" else []
    if title and title[0] in _READING:
        title[0] = "get"
    if title and title[0] in ("change", "toggle"):
        title[0] = "set"
    title = ["batch" if word == "multiple" else word for word in title]
    if "new" in title[:3] and has_side(docs):
        title = ["place", *title[title.index("new") + 1 :]]
    is_usable = (docs.transport == "ws") < len(title) <= _MAX_NAME_WORDS and not is_chinese(
        docs.title
    )
    name = "_".join(title if is_usable else from_wire)
    return name if is_identifier(name) else f"call_{name}"


def has_side(docs: Documented) -> bool:
    return any(re.fullmatch("side|(?:working|pending)Side", wire) for wire in docs.params or ())


def summary(docs: Documented, like: Like | None) -> Value:
    """A namesake's figures, and what it goes on to say, may hold for its product alone."""
    if (
        like
        and like.is_namesake
        and not re.search("[0-9]", first_sentence(like.endpoint.summary.en))
    ):
        text = like.endpoint.summary
        return text_value(Text(en=first_sentence(text.en), zh=first_sentence(text.zh or "")))
    sentence = first_sentence(docs.summary) or docs.wire
    if is_chinese(sentence):
        return {"en": docs.wire, "zh": sentence}
    return text_value(Text(en=sentence, zh=first_sentence(docs.translated_summary)))


def first_sentence(text: str) -> str:
    text = "".join(filter(str.isprintable, text[:_MAX_SENTENCE]))
    return re.split(r"(?<=[a-z]{2}\.) |(?<=。)", text)[0].strip()


def field_name(wire: str, comment: str) -> str:
    """After the comment, where the wire name is cryptic."""
    name = "event_type" if wire == "e" else snake_case(wire)
    if is_cryptic(wire) and wire != "e":
        said = [word for word in words(re.split(r"[.,;:(]", comment)[0]) if word not in _FILLERS]
        name = snake_case("_".join(said)) if 0 < len(said) <= 4 else name
    return name if is_identifier(name) else "_".join(["n", *words(wire)])


def is_cryptic(wire: str) -> bool:
    return (len(wire) < 3 and wire not in ("id", "ip", "to")) or not is_identifier(snake_case(wire))


def declaration(wire: str, type_: str, name: str, *, optional: bool, marked: bool = False) -> str:
    mark = "?" if optional else "!" * marked
    return type_ + mark + ("" if name == snake_case(wire) else f" as {name}")


def made_optional(field: Value) -> Value:
    if isinstance(field, dict):
        return field | {"type": made_optional(field["type"])}
    type_, mark, name = str(field).partition(" as ")
    return f"{type_.rstrip('!?')}?{mark}{name}"


def pascal(wire: str) -> str:
    return pascal_case("_".join(words(snake_case(wire))))


def singular(name: str) -> str:
    """The name of one item of a list."""
    for plural, one in (
        ("(?<=.)List", ""),
        ("ies", "y"),
        ("(?<=ss|ch)es", ""),
        ("(?<![siu])s", ""),
    ):
        if (shorter := re.sub(f"{plural}$", one, name)) != name:
            return shorter
    return name
