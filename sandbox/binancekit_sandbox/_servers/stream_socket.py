"""A connection to the streams: its URL, and messages such as SUBSCRIBE."""

from __future__ import annotations

import asyncio
import re
from contextlib import suppress
from typing import Any
from urllib.parse import unquote

from aiohttp import web

from binancekit_sandbox._exchange.refusals import Refusal
from binancekit_sandbox._markets.market import Market
from binancekit_sandbox._servers.connection import Connection
from binancekit_sandbox._servers.gateway import Gateway
from binancekit_sandbox._servers.log import Request
from binancekit_sandbox._wire import json_text
from binancekit_sandbox._wire.faults import Injection
from binancekit_sandbox._wire.frames import frame
from binancekit_sandbox._wire.stream_names import METHODS

PATH = re.compile(r"(?:/(?P<route>\w+))??/(?P<form>ws|stream)(?:/(?P<names>.*))?")
_TEXT_ID = re.compile(r"[A-Za-z0-9-]{1,36}")
_TOO_MANY_STREAMS = 4


class StreamSocket(Connection):
    transport = "stream"

    def __init__(
        self, gateway: Gateway, market: Market, request: web.BaseRequest, path: re.Match[str]
    ) -> None:
        super().__init__(gateway, market, request)
        routes = self.rules.routes
        if path["route"] not in (None, *routes):
            raise Refusal(-5000, f"Path {path[0]} is invalid", 404)
        # A URL without a route still gets the first route's streams.
        self.route = path["route"] or (routes[0] if routes else None)
        self.streams: dict[str, None] = {}
        self._combined = path["form"] == "stream"
        keys = request.query.getall("listenKey", [])
        events = [wanted.split("/") for wanted in request.query.getall("events", [])]
        self._wanted_events = dict(zip(keys, events, strict=False))
        # The query is split by hand: decoding it as a form would turn "+08:00" into " 08:00".
        in_query = re.search(r"(?:^|&)streams=([^&]*)", request.rel_url.raw_query_string)
        names = unquote(in_query[1]) if in_query and self._combined else path["names"] or ""
        self._first_streams = [name for name in (*names.split("/"), *keys) if name]
        self._check_room(self._first_streams)

    def on_open(self) -> None:
        self._subscribe(self._first_streams)

    def on_closed(self) -> None:
        self._unsubscribe(list(self.streams))

    def wrap(self, name: str, data: bytes) -> bytes:
        return (
            b'{"stream":%s,"data":%s}' % (json_text.dumps(name), data) if self._combined else data
        )

    def announce_shutdown(self, event: dict[str, Any]) -> None:
        self.write(frame(self.wrap(f"!{event['e']}", json_text.dumps(event))))

    def send_user_event(self, key: str, event: Any) -> None:
        wanted = self._wanted_events.get(key)
        if wanted is None or event.get("e") in wanted:
            self.write(frame(self.wrap(key, json_text.dumps(event))))

    def on_text(self, text: str) -> None:
        try:
            message = json_text.loads(text)
        except ValueError:
            message = None
        fields = message if isinstance(message, dict) else {}
        method, request_id = str(fields.get("method", "")), fields.get("id")
        record = self.record(
            method if method in METHODS else None, method, fields.get("params"), text
        )
        if not isinstance(message, dict):
            self._refuse(None, record, Refusal(3, "Invalid JSON: expected value"))
        elif "id" not in fields or not self._is_valid_id(request_id):
            self._refuse(None, record, _invalid("request ID must be an unsigned integer"))
        elif injection := self.gateway.fault_for(self.market, record):
            self.gateway.spawn(self._answer_badly(request_id, record, injection))
        else:
            self._answer(request_id, record)

    def _is_valid_id(self, request_id: Any) -> bool:
        if type(request_id) is int:
            return request_id >= 0 or not self.market.is_futures
        if self.market.is_futures:
            return False
        return request_id is None or bool(
            type(request_id) is str and _TEXT_ID.fullmatch(request_id)
        )

    def _answer(self, request_id: Any, record: Request) -> None:
        try:
            result = self._perform(record.wire, record.params)
        except Refusal as refusal:
            self._refuse(request_id, record, refusal)
            if refusal.code == _TOO_MANY_STREAMS:
                self.disconnect("too many streams")
        else:
            record.status = 200
            self.send({"result": result, "id": request_id})

    async def _answer_badly(self, request_id: Any, record: Request, injection: Injection) -> None:
        fault, when = injection
        await asyncio.sleep(fault.delay)
        if self.ended:
            return
        if not fault.status and not fault.silence:
            self._answer(request_id, record)
            return
        if when == "after":
            with suppress(Refusal):
                self._perform(record.wire, record.params)
        if refusal := self.gateway.faulty(fault, []).refusal:
            self._refuse(request_id, record, refusal)
        else:
            self.misbehave(fault)

    def _refuse(self, request_id: Any, record: Request, refusal: Refusal) -> None:
        record.status, record.code = refusal.status, refusal.code
        self.send({"error": refusal.body(), "id": request_id})

    def _perform(self, method: str, params: Any) -> Any:
        if method not in METHODS:
            raise _invalid(f"unknown variant `{method}`, expected one of {', '.join(METHODS)}")
        if method == "LIST_SUBSCRIPTIONS":
            return list(self.streams)
        if not isinstance(params, list) or not params:
            raise _invalid("params must be a list")
        if method.endswith("PROPERTY"):
            return self._property(method, params)
        if not all(type(name) is str and name for name in params):
            raise _invalid("invalid stream")
        (self._subscribe if method == "SUBSCRIBE" else self._unsubscribe)(params)
        return None

    def _property(self, method: str, params: list[Any]) -> bool | None:
        if params[0] != "combined":
            raise Refusal(0, "Unknown property")
        if method == "GET_PROPERTY":
            return self._combined
        if len(params) != 2 or not isinstance(params[1], bool):
            raise Refusal(1, "Invalid value type: expected Boolean")
        self._combined = params[1]
        return None

    def _check_room(self, names: list[str]) -> None:
        most = self.rules.max_streams
        if most is not None and len(self.streams.keys() | names) > most:
            raise Refusal(_TOO_MANY_STREAMS, "Too many subscriptions")

    def _subscribe(self, names: list[str]) -> None:
        self._check_room(names)
        for name in names:
            self.streams[name] = None
            self.market.feed.join(name, self)

    def _unsubscribe(self, names: list[str]) -> None:
        for name in names:
            self.streams.pop(name, None)
            self.market.feed.leave(name, self)


def _invalid(why: str) -> Refusal:
    return Refusal(2, f"Invalid request: {why}")
