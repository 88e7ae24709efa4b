"""Sends each HTTP request to its product, as REST or as the handshake of a socket."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from functools import partial
from urllib.parse import urlsplit

from aiohttp import web

from binancekit_generator.spec.format.limits import Bucket
from binancekit_generator.spec.model import Endpoint
from binancekit_sandbox._exchange.refusals import Refusal
from binancekit_sandbox._markets.market import Market
from binancekit_sandbox._servers import rest
from binancekit_sandbox._servers.connection import Connection
from binancekit_sandbox._servers.gateway import Gateway, Reply
from binancekit_sandbox._servers.log import Request
from binancekit_sandbox._servers.stream_socket import PATH, StreamSocket
from binancekit_sandbox._servers.ws_api import ApiSocket
from binancekit_sandbox._wire.faults import HANDSHAKE
from binancekit_sandbox._wire.limits import Counter


class Router:
    def __init__(self, gateway: Gateway) -> None:
        self.connections: set[Connection] = set()
        self._gateway = gateway
        # By prefix ("" for none) and wire name. Without a prefix the first product wins.
        self._rest: dict[tuple[str, str], tuple[Market, Endpoint]] = {}
        self._ws: dict[tuple[str, str], tuple[Market, dict[str, Endpoint]]] = {}
        self._attempts: dict[tuple[str, str], Counter] = {}
        for market in gateway.markets.values():
            methods = _methods(market)
            for prefix in ("", market.name):
                if "ws" in market.protocol.sockets:
                    self._ws.setdefault((prefix, _ws_path(market)), (market, methods))
                for endpoint in market.product.on("rest"):
                    self._rest.setdefault((prefix, endpoint.wire), (market, endpoint))

    def urls(self, market: Market, address: str) -> dict[str, str]:
        wires = [endpoint.wire for endpoint in market.product.on("rest")]
        shadowed = any(self._rest["", wire][0] is not market for wire in wires)
        prefix, ws_path = f"/{market.name}", _ws_path(market)
        urls = {"rest": f"http://{address}{prefix if shadowed else ''}"}
        if "ws" in market.protocol.sockets:
            is_first = self._ws["", ws_path][0] is market
            urls["ws"] = f"ws://{address}{'' if is_first else prefix}{ws_path}"
        if "streams" in market.protocol.sockets:
            urls["streams"] = f"ws://{address}{prefix}"
        if source := market.product.clock_source:
            urls["clock"] = self.urls(self._gateway.markets[source.name], address)["rest"]
        return urls

    async def handle(self, request: web.BaseRequest) -> web.StreamResponse:
        prefix, _, tail = request.path[1:].partition("/")
        prefix, path = (
            (prefix, f"/{tail}") if prefix in self._gateway.markets else ("", request.path)
        )
        if request.headers.get("Upgrade", "").lower() == "websocket":
            if found := self._ws.get((prefix, path)):
                market, methods = found
                session = partial(ApiSocket, self._gateway, market, request, methods)
                return await self._shake_hands(request, market, "ws", session)
            has_streams = prefix and "streams" in self._gateway.markets[prefix].protocol.sockets
            if has_streams and (match := PATH.fullmatch(path)):
                market = self._gateway.markets[prefix]
                socket = partial(StreamSocket, self._gateway, market, request, match)
                return await self._shake_hands(request, market, "stream", socket)
        wire, whole = f"{request.method} {path}", f"{request.method} {request.path}"
        if (prefix, wire) not in self._rest and ("", whole) in self._rest:
            prefix, wire = "", whole  # a product's own paths may start with its name
        return await rest.serve(self._gateway, request, wire, self._rest.get((prefix, wire)))

    async def _shake_hands(
        self,
        request: web.BaseRequest,
        market: Market,
        transport: str,
        connect: Callable[[], Connection],
    ) -> web.StreamResponse:
        gateway = self._gateway
        params, query = dict(request.query), request.rel_url.raw_query_string
        record = Request(
            market.name, transport, HANDSHAKE, request.path, params, gateway.clock.now()
        )
        record.query, record.headers = query, request.headers
        gateway.handshakes.append(record)
        injection = gateway.fault_for(market, record)
        if injection:
            await asyncio.sleep(injection.fault.delay)
        if injection and (injection.fault.status or injection.fault.silence):
            reply = gateway.faulty(injection.fault, [])
        else:
            try:
                connection = connect()
                self._admit(connection)
            except Refusal as refusal:
                reply = Reply(refusal=refusal)
            else:
                record.status = 101
                return await connection.serve(self.connections)
        reply.note_in(record)
        return await rest.respond(gateway, request, reply)

    def _admit(self, connection: Connection) -> None:
        market, rules = connection.market, connection.rules
        if rules.handshake_weight:
            market.pool.spend(rules.handshake_weight)
        if rules.attempts and rules.attempts_window:
            bucket = Bucket(
                counts="listed", per="ip", window=rules.attempts_window, limit=rules.attempts
            )
            key = market.name, connection.transport
            counter = self._attempts.setdefault(key, Counter(bucket, market.clock))
            if counter.add(1) > rules.attempts:
                limit = f"current limit is {rules.attempts} per '{counter.period}'"
                message = f"Too many connection attempts from IP; {limit}."
                raise Refusal(-1034, message, 429, retry_at=counter.resets_at)


def _ws_path(market: Market) -> str:
    return urlsplit(next(iter(market.protocol.environments.values())).ws).path or "/"


def _methods(market: Market) -> dict[str, Endpoint]:
    """Also under the version in the URL, and under `v3`, which every product's docs show."""
    plain = {endpoint.wire: endpoint for endpoint in market.product.on("ws")}
    versions = {_ws_path(market).rpartition("/")[2], "v3"}
    versioned = {
        f"{version}/{wire}": endpoint
        for version in versions
        for wire, endpoint in plain.items()
        if "/" not in wire
    }
    return {**versioned, **plain}
