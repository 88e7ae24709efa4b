"""From a method's arguments to the names of its streams, and from a name back to its stream."""

from __future__ import annotations

import logging
import re
import warnings
from collections.abc import Mapping
from functools import cache, reduce
from operator import or_
from typing import Any, NamedTuple

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import Profile, Stream
from binancekit_runtime.ground.redaction import redact
from binancekit_runtime.protocol.arguments import encode_param
from binancekit_runtime.values import BadValueError, encode_text

_LONGEST_NAME = 200
_PLACEHOLDER = re.compile(r"(@?)<(\w+)>")
_SEPARATOR = re.compile(r'[\s/,"\\]')

logger = logging.getLogger("binancekit")


class Topic(NamedTuple):
    """`type` is that of the frames, or `None` for a stream that the spec lacks."""

    route: str | None
    type: Any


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
    return {subject + tail: Topic(stream.route, stream.type) for subject in subjects}


def named_on_the_wire(profile: Profile, given: object, route: str | None) -> tuple[str, Topic]:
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
        return name, Topic(route, None)
    stream, match = matches[0]
    _warn_if_deprecated(stream)
    subject = match.groupdict().get("subject", "")
    # One name can stand for two streams, whose frames then differ in shape.
    type_ = reduce(or_, (stream.type for stream, _ in matches))
    return subject.lower() + name[len(subject) :], Topic(stream.route or route, type_)


@cache
def _pattern(stream: Stream) -> re.Pattern[str]:
    params = {param.wire: param for param in stream.params}

    def group(found: re.Match[str]) -> str:
        param = params[found[2]]
        text = found[1] + f"(?:{'|'.join(map(re.escape, param.values)) or '[^@!]+'})"
        if found.start() == 0:
            return f"(?P<subject>{text})"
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
        message = f"{stream.name} is deprecated. {stream.deprecated}"
        warnings.warn(message, DeprecationWarning, stacklevel=5)
