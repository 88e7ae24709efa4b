"""The exact bytes of a request on each transport, signed. No I/O."""

from __future__ import annotations

import re
from typing import Any
from urllib.parse import quote

import msgspec

from binancekit_runtime.facts import Arguments
from binancekit_runtime.protocol.calls import Call

_AS_IS = (str, int)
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
    texts = {k: f"{v}" if type(v) in _AS_IS else _json(v) for k, v in arguments.items()}
    if not _is_unreserved("".join([*texts, *texts.values()])):
        texts = {_quoted(key): _quoted(text) for key, text in texts.items()}
    query = "&".join(map("=".join, texts.items()))
    if call.credentials and call.operation.auth == "signed":
        return f"{query}&signature={_quoted(call.credentials.sign(query.encode()))}"
    return query


def ws_frame(call: Call, arguments: Arguments, request_id: int, by_session: bool) -> bytes:
    """The signature covers the parameters sorted by name, as raw UTF-8."""
    if call.credentials and not by_session:
        arguments["apiKey"] = call.credentials.api_key
        if call.operation.auth == "signed":
            pairs = sorted(arguments.items())
            text = "&".join([f"{k}={v if type(v) in _AS_IS else _json(v)}" for k, v in pairs])
            arguments["signature"] = call.credentials.sign(text.encode())
    if not arguments:
        return _to_json({"id": request_id, "method": call.operation.wire})
    return _to_json({"id": request_id, "method": call.operation.wire, "params": arguments})


def _json(value: Any) -> str:
    return _to_json(value).decode()


def _quoted(text: str) -> str:
    return text if _is_unreserved(text) else quote(text, safe="")
