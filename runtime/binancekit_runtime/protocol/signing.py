"""The exact bytes of a request on each transport, signed. No I/O."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from operator import itemgetter
from typing import Any
from urllib.parse import quote

import msgspec

from binancekit_runtime.facts import Arguments
from binancekit_runtime.protocol.calls import Call

_AS_IS = frozenset((str, int))
_MOST_LAYOUTS = 512
_to_json = msgspec.json.Encoder().encode
_is_unreserved = re.compile(r"[A-Za-z0-9_.~-]*").fullmatch


def stamped(call: Call, timestamp: int, recv_window: int | str | None) -> Arguments:
    arguments = call.arguments.copy()
    if call.operation.auth == "signed":
        if recv_window is not None:
            arguments.setdefault("recvWindow", recv_window)
        arguments.setdefault("timestamp", timestamp)
    return arguments


def rest_query(call: Call, arguments: Arguments) -> str:
    """Percent-encoded once; the signature covers these very bytes and comes last."""
    values = _texts(tuple(arguments.values()))
    if not _is_unreserved("%s" * len(values) % values):
        values = tuple([_quoted(str(value)) for value in values])
    query = _query_layout(*arguments) % values
    if call.credentials and call.operation.auth == "signed":
        return f"{query}&signature={_quoted(call.credentials.sign(query.encode()))}"
    return query


def ws_frame(call: Call, arguments: Arguments, request_id: int, by_session: bool) -> bytes:
    """The signature covers the parameters sorted by name, as raw UTF-8."""
    if call.credentials and not by_session:
        arguments["apiKey"] = call.credentials.api_key
        if call.operation.auth == "signed":
            layout, in_order = _payload_layout(*arguments)
            text = layout % _texts(in_order(arguments))
            arguments["signature"] = call.credentials.sign(text.encode())
    if not arguments:
        return _to_json({"id": request_id, "method": call.operation.wire})
    return _to_json({"id": request_id, "method": call.operation.wire, "params": arguments})


@lru_cache(_MOST_LAYOUTS)
def _query_layout(*names: str) -> str:
    return _layout([_quoted(name) for name in names])


@lru_cache(_MOST_LAYOUTS)
def _payload_layout(*names: str) -> tuple[str, Callable[[Arguments], tuple[Any, ...]]]:
    """There are at least two names: the key's and the stamp's."""
    return _layout(sorted(names)), itemgetter(*sorted(names))


def _layout(names: list[str]) -> str:
    """A format for `%`, which is worked out once for each set of arguments."""
    return "&".join(f"{name.replace('%', '%%')}=%s" for name in names)


def _texts(values: tuple[Any, ...]) -> tuple[str | int, ...]:
    if _AS_IS.issuperset(map(type, values)):
        return values
    return tuple([value if type(value) in _AS_IS else _json(value) for value in values])


def _json(value: Any) -> str:
    return _to_json(value).decode()


def _quoted(text: str) -> str:
    return text if _is_unreserved(text) else quote(text, safe="")
