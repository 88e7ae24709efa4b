"""The WebSocket API: requests and replies on one socket, with a session."""

from __future__ import annotations

from collections.abc import Awaitable, Mapping
from typing import Any

from aiohttp import web

from binancekit_generator.spec.model import Endpoint
from binancekit_sandbox._exchange.refusals import Refusal, missing, rejected_key, unsupported
from binancekit_sandbox._handlers.call import Call
from binancekit_sandbox._handlers.sessions import end_logon
from binancekit_sandbox._markets.market import Market
from binancekit_sandbox._servers.connection import Connection
from binancekit_sandbox._servers.gateway import Gateway, Reply
from binancekit_sandbox._servers.log import Request
from binancekit_sandbox._wire import json_text
from binancekit_sandbox._wire.keys import Key

_UNKNOWN_METHOD = unsupported().code


class ApiSocket(Connection):
    transport = "ws"

    def __init__(
        self,
        gateway: Gateway,
        market: Market,
        request: web.BaseRequest,
        methods: Mapping[str, Endpoint],
    ) -> None:
        super().__init__(gateway, market, request)
        self.key: Key | None = None
        self.connected_since = market.clock.now()
        self.authorized_since: int | None = None
        self.returns_rate_limits = request.query.get("returnRateLimits") != "false"
        self.subscriptions_made = 0
        self._methods = methods

    def on_open(self) -> None:
        """The client speaks first."""

    def on_closed(self) -> None:
        self.market.user_events.forget(self)

    def announce_shutdown(self, event: dict[str, Any]) -> None:
        self.send({"event": event})

    def on_text(self, text: str) -> None:
        try:
            message = json_text.loads(text)
        except ValueError:
            message = None
        fields = message if isinstance(message, dict) else {}
        request_id, method, params = fields.get("id"), fields.get("method"), fields.get("params")
        endpoint = self._methods.get(method) if isinstance(method, str) else None
        params = {} if params is None else params
        record = self.record(endpoint.name if endpoint else None, str(method or ""), params, text)
        try:
            if "id" not in fields or type(request_id) not in (int, str, type(None)):
                request_id = None
                raise Refusal(-1135, "Invalid JSON Request")
            if self.key and self.gateway.keys.get(self.key.api_key) is not self.key:
                request_id = None
                end_logon(self.market, self)
                raise rejected_key()
            call = self._call(endpoint, params)
        except Refusal as refusal:
            is_unknown = refusal.code == _UNKNOWN_METHOD
            if is_unknown and (injection := self.gateway.fault_for(self.market, record)):
                reply = self.gateway.refuse_badly(refusal, injection.fault)
                self.gateway.spawn(self._reply_later(request_id, record, reply))
            else:
                self._reply(request_id, record, Reply(refusal=refusal))
            return
        if injection := self.gateway.fault_for(self.market, record):
            reply = self.gateway.answer_badly(call, injection)
            self.gateway.spawn(self._reply_later(request_id, record, reply))
        else:
            self._reply(request_id, record, self.gateway.answer(call))

    def _call(self, endpoint: Endpoint | None, params: Any) -> Call:
        if endpoint is None:
            raise unsupported()
        if not isinstance(params, dict):
            raise missing("params")
        sent = {name: value for name, value in params.items() if value is not None}
        payload = _signed_bytes(sent) if "signature" in sent else b""
        if type(sent.pop("returnRateLimits", True)) is not bool:
            raise missing("returnRateLimits")
        api_key = sent.pop("apiKey", None) if endpoint.auth != "none" else None
        return Call(self.market, endpoint, sent, api_key, payload, self.microseconds, self)

    async def _reply_later(self, request_id: Any, record: Request, reply: Awaitable[Reply]) -> None:
        self._reply(request_id, record, await reply)

    def _reply(self, request_id: Any, record: Request, reply: Reply) -> None:
        reply.note_in(record)
        if reply.fault:
            self.misbehave(reply.fault)
            return
        message = {"id": request_id, "status": reply.status}
        if reply.refusal:
            message["error"] = self._error(reply.refusal)
        else:
            message["result"] = reply.result
        if reply.usage and record.params.get("returnRateLimits", self.returns_rate_limits):
            message["rateLimits"] = [{**c.describe(), "count": used} for c, used in reply.usage]
        self.send(message)

    def _error(self, refusal: Refusal) -> dict[str, Any]:
        error = refusal.body()
        if refusal.retry_at is not None:
            scale = 1000 if self.microseconds else 1
            times = {"serverTime": self.market.clock.now(), "retryAfter": refusal.retry_at}
            error["data"] = {**(refusal.data or {}), **{k: t * scale for k, t in times.items()}}
        return error


def _signed_bytes(params: Mapping[str, Any]) -> bytes:
    """Sorted by name, an object's keys too, as raw UTF-8."""
    params = {k: dict(sorted(v.items())) if isinstance(v, dict) else v for k, v in params.items()}
    return b"&".join(
        f"{name}=".encode(errors="replace")
        + (value.encode(errors="replace") if isinstance(value, str) else json_text.dumps(value))
        for name, value in sorted(params.items())
        if name != "signature"
    )
