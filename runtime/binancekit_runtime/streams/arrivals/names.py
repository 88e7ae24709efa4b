"""From a method's arguments to the names of its streams, and from a name back to its stream."""

from __future__ import annotations

import logging
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, reduce
from operator import or_
from typing import Any

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import Profile, Stream
from binancekit_runtime.ground.deprecation import warn_the_caller
from binancekit_runtime.ground.redaction import redact
from binancekit_runtime.protocol.arguments import encode_param
from binancekit_runtime.streams.arrivals.topic import Topic
from binancekit_runtime.values import BadValueError, encode_text

_LONGEST_NAME = 200
_PLACEHOLDER = re.compile(r"(@?)<(\w+)>")
_SEPARATOR = re.compile(r'[\s/,"\\]')

logger = logging.getLogger("binancekit")


def named_by_method(
    profile: Profile, stream: Stream, keywords: Mapping[str, Any], where: str
) -> dict[str, Topic]:
    """The subject's keyword holds one subject, and `more` the others."""
    _warn_if_deprecated(stream)
    opening = _PLACEHOLDER.match(stream.wire)
    values: dict[str, str] = {}
    subjects = [""]
    for param in stream.params:
        value = keywords.get(param.name)
        try:
            if opening and param.wire == opening[2]:
                given = (value, *keywords.get("more", ()))
                subjects = [_subject(encode_param(profile, param, one, where)) for one in given]
            elif value is not None or param.required:
                values[param.wire] = _part(str(encode_param(profile, param, value, where)))
        except BadValueError as error:
            raise InvalidRequestError(f"{where}: {param.name} {error}.") from None
    tail = _PLACEHOLDER.sub(
        lambda found: found[1] + values[found[2]] if found[2] in values else "", stream.wire
    )
    topic = _topic(stream, stream.route, stream.type, values.items())
    return {subject + tail: topic for subject in subjects}


def namer_of(
    profile: Profile, stream: Stream, keywords: Mapping[str, Any]
) -> Callable[[Sequence[str]], dict[str, Topic]] | None:
    """What names the same stream of other subjects, if it has a subject."""
    if not (opening := _PLACEHOLDER.match(stream.wire)):
        return None
    keyword = next(param.name for param in stream.params if param.wire == opening[2])
    given = {param.name: keywords.get(param.name) for param in stream.params}
    return lambda subjects: named_by_method(
        profile, stream, given | {keyword: subjects[0], "more": subjects[1:]}, stream.name
    )


def named_on_the_wire(
    profile: Profile, route: str | None, names: Sequence[str]
) -> dict[str, Topic]:
    topics = {}
    for given in names:
        name, topics[name] = _recognise(profile, given, route)
    return topics


def _recognise(profile: Profile, given: object, route: str | None) -> tuple[str, Topic]:
    try:
        name = _part(encode_text(given))
    except BadValueError as error:
        raise InvalidRequestError(f"subscribe: a stream's name {error}.") from None
    routes = profile.stream_socket.routes
    if route is not None and route not in routes:
        raise InvalidRequestError(f"subscribe: route must be {' or '.join(routes) or 'left out'}.")
    matches = [
        (stream, match)
        for stream in profile.streams.values()
        if (match := _pattern(stream).fullmatch(name))
    ]
    if not matches:
        unknown = f"{profile.title} has no stream like {redact(name)!r} in the spec"
        if routes and route is None:
            remedy = f"If it exists, give its route: {' or '.join(routes)}."
            raise InvalidRequestError(f"subscribe: {unknown}. {remedy}")
        logger.warning("%s. If the name is wrong, it will be acknowledged and silent.", unknown)
        return name, Topic(route)
    stream, match = matches[0]
    _warn_if_deprecated(stream)
    wires = _PLACEHOLDER.findall(stream.wire)
    values = [(wire, value) for (_, wire), value in zip(wires, match.groups(), strict=True)]
    subject = match[1] if _PLACEHOLDER.match(stream.wire) else ""
    # One name can stand for two streams, whose frames then differ in shape.
    type_ = reduce(or_, (stream.type for stream, _ in matches))
    topic = _topic(stream, stream.route or route, type_, values)
    return subject.lower() + name[len(subject) :], topic


def _topic(
    stream: Stream, route: str | None, type_: Any, values: Iterable[tuple[str, str]]
) -> Topic:
    """`values` are those in its name, each with its parameter."""
    beat = next((stream.beats[value] for value in values if value in stream.beats), stream.beat)
    return Topic(route, type_, stream.identity, stream.consecutive, beat)


@cache
def _pattern(stream: Stream) -> re.Pattern[str]:
    params = {param.wire: param for param in stream.params}

    def group(found: re.Match[str]) -> str:
        param = params[found[2]]
        text = found[1] + f"({'|'.join(map(re.escape, param.values)) or '[^@!]+'})"
        return text if param.required else f"(?:{text})?"

    return re.compile(_PLACEHOLDER.sub(group, re.escape(stream.wire)))


def _subject(text: object) -> str:
    if "@" in str(text):
        raise BadValueError("holds '@': whole names go to subscribe()")
    return _part(str(text)).lower()


def _part(text: str) -> str:
    if len(text) > _LONGEST_NAME:
        raise BadValueError(f"is longer than {_LONGEST_NAME} characters")
    if found := _SEPARATOR.search(text):
        raise BadValueError(f"holds {found[0]!r}: give each as an argument of its own")
    return text


def _warn_if_deprecated(stream: Stream) -> None:
    if stream.deprecated:
        warn_the_caller(f"{stream.name} is deprecated. {stream.deprecated}")
