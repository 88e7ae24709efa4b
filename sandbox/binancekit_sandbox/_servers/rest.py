"""REST: from an HTTP request to a call, and from a reply to an HTTP response."""

from __future__ import annotations

import asyncio
import math
from email.utils import formatdate
from urllib.parse import quote_from_bytes, unquote_plus

from aiohttp import web

from binancekit_generator.spec.model import Endpoint
from binancekit_sandbox._exchange.clock import SECOND
from binancekit_sandbox._exchange.refusals import Refusal
from binancekit_sandbox._handlers.call import Call
from binancekit_sandbox._markets.market import Market
from binancekit_sandbox._servers.gateway import Gateway, Reply
from binancekit_sandbox._servers.log import Request
from binancekit_sandbox._wire import json_text

_ASCII = bytes(range(128))
_FORM = "application/x-www-form-urlencoded"


async def serve(
    gateway: Gateway, request: web.BaseRequest, wire: str, route: tuple[Market, Endpoint] | None
) -> web.Response:
    query = request.raw_path.partition("?")[2]
    body = (await request.read()).decode(errors="surrogateescape") if request.can_read_body else ""
    form = body if body and request.method != "GET" and request.content_type == _FORM else ""
    record = Request(None, "rest", None, wire, {}, gateway.clock.now(), query, body)
    record.headers = request.headers
    gateway.requests.append(record)
    try:
        if route is None:
            path = wire.partition(" ")[2]
            raise Refusal(-5000, f"Path {path}, Method {request.method} is invalid", 404)
        market, endpoint = route
        record.product, record.operation = market.name, endpoint.name
        record.params = {**_parameters(form), **_parameters(query)}
        signing = market.protocol.signing
        unit = request.headers.get(signing.time_unit_header) if signing.time_unit_header else None
        call = Call(
            market,
            endpoint,
            record.params,
            request.headers.get(signing.key_header),
            _signed_bytes(query, form, signature_last=market.is_futures),
            wants_microseconds(unit),
        )
    except Refusal as refusal:
        reply = Reply(refusal=refusal)
        if route is None and (injection := gateway.fault_for(None, record)):
            reply = await gateway.refuse_badly(refusal, injection.fault)
    else:
        if injection := gateway.fault_for(market, record):
            # Shielded: a held request takes effect even if its client has given up.
            reply = await asyncio.shield(gateway.spawn(gateway.answer_badly(call, injection)))
        else:
            reply = gateway.answer(call)
    reply.note_in(record)
    return await respond(gateway, request, reply)


def wants_microseconds(unit: str | None) -> bool:
    if unit is not None and unit.upper() not in ("MICROSECOND", "MILLISECOND"):
        expected = "expected either MICROSECOND or MILLISECOND"
        raise Refusal(-1194, f"Invalid value for time unit; {expected}.")
    return unit is not None and unit.upper() == "MICROSECOND"


def _parameters(text: str) -> dict[str, str]:
    pairs = [pair.partition("=") for pair in text.split("&") if pair]
    parameters = {unquote_plus(name): unquote_plus(value) for name, _, value in pairs}
    if len(parameters) < len(pairs):
        raise Refusal(-1101, "Duplicate values for a parameter detected.")
    return parameters


def _signed_bytes(query: str, form: str, *, signature_last: bool) -> bytes:
    """The query, then the body, as they arrived and less the signature."""

    def unsigned(text: str) -> str:
        pairs = text.split("&")
        fixed = len(pairs) - 1 if signature_last else 0
        rest = [pair for pair in pairs[fixed:] if not pair.startswith("signature=")]
        return "&".join(pairs[:fixed] + rest)

    payload = (unsigned(query) + unsigned(form)).encode(errors="surrogateescape")
    # The exchange checks the percent-encoded form, even of text that came raw.
    return payload if payload.isascii() else quote_from_bytes(payload, _ASCII).encode()


async def respond(gateway: Gateway, request: web.BaseRequest, reply: Reply) -> web.Response:
    headers = {name: str(used) for counter, used in reply.usage for name in counter.headers}
    headers["Date"] = formatdate(gateway.clock.now() // SECOND, usegmt=True)
    if fault := reply.fault:
        if fault.silence == "drop" and request.transport:
            request.transport.abort()
        if fault.silence:
            await asyncio.Future()  # cancelled when the connection ends
        if fault.retry_after is not None:
            headers["Retry-After"] = str(math.ceil(fault.retry_after))
        raw = fault.body.encode() if isinstance(fault.body, str) else fault.body
        return web.Response(
            status=fault.status or 200, body=raw, headers=headers, content_type="text/html"
        )
    refusal = reply.refusal
    if refusal and refusal.retry_at is not None:
        wait = math.ceil((refusal.retry_at - gateway.clock.now()) / SECOND)
        headers["Retry-After"] = str(max(wait, 0))
    headers["Content-Type"] = "application/json;charset=UTF-8"
    body = json_text.dumps(refusal.body() if refusal else reply.result)
    return web.Response(status=reply.status or 200, body=body, headers=headers)
