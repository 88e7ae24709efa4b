"""A product's WebSocket API, market streams and user events in AsyncAPI 3, seen from a client."""

from __future__ import annotations

import re
from collections.abc import Iterable

from binancekit_generator.export import frames, notes
from binancekit_generator.export.schemas import Json, Schemas, description, stated
from binancekit_generator.problems import BadInputError
from binancekit_generator.spec.model import Endpoint, Param, Product

_PLACEHOLDER = re.compile(r"(@?)<(\w+)>")
_URL = re.compile(r"(\w+)://([^/]*)(.*)")
_BY_ID = {"correlationId": {"location": "$message.payload#/id"}}


def asyncapi(product: Product) -> Json:
    if not product.protocol.sockets:
        raise BadInputError(f"{product.name} has no WebSocket API or streams: export openapi.")
    document = _Document(product)
    for endpoint in product.on("ws"):
        document.add_method(endpoint)
    for endpoint in product.on("stream"):
        document.add_stream(endpoint)
    for route in dict.fromkeys(stream.route for stream in product.on("stream")):
        document.add_combined_streams(route)
    document.add_user_events()
    return {
        "asyncapi": "3.0.0",
        "info": notes.info(product, "WebSocket API and streams"),
        "defaultContentType": "application/json",
        "servers": _servers(product),
        **notes.product_facts(product),
        "channels": document.channels,
        "operations": document.operations,
        "components": {"schemas": document.schemas.components()},
    }


def _servers(product: Product) -> Json:
    servers = {}
    for socket in product.protocol.sockets:
        rules = notes.extensions(socket=notes.settings(getattr(product.protocol, socket)))
        for name, hosts in product.protocol.environments.items():
            url = _URL.fullmatch(getattr(hosts, socket))
            assert url, "the loader checks every URL"
            place = stated(title=name, protocol=url[1], host=url[2], pathname=url[3])
            servers[_server_id(name, socket)] = place | rules
    return servers


def _server_id(environment: str, socket: str) -> str:
    return re.sub(r"[^A-Za-z0-9_]", "-", f"{environment}_{socket}")


class _Document:
    """Ids of streams and events start with `stream-` and `event-`, which no method's name can."""

    def __init__(self, product: Product) -> None:
        self._product = product
        self.schemas = Schemas(product, positions="items")
        self.channels: Json = {}
        self.operations: Json = {}

    def add_method(self, endpoint: Endpoint) -> None:
        name, channel = endpoint.name, self._api_channel()
        request = {"payload": frames.request(self._product, endpoint, self.schemas), **_BY_ID}
        replies = {
            f"{name}-reply": {"payload": frames.reply(endpoint, self.schemas)},
            "error-reply": {"payload": frames.error_reply()},
        }
        self.operations[name] = {
            **self._operation("send", channel, {name: request}),
            **_about(endpoint),
            **notes.operation_facts(endpoint),
            "reply": self._messages(channel, {key: one | _BY_ID for key, one in replies.items()}),
        }

    def add_stream(self, endpoint: Endpoint) -> None:
        name, parameters = f"stream-{endpoint.name}", {}

        def placeholder(match: re.Match[str]) -> str:
            param = endpoint.param(match[2])
            assert param, "the loader checks every placeholder"
            parameters[param.wire] = _parameter(param, match[1])
            return f"{match[1] if param.required else ''}{{{param.wire}}}"

        address = _address(endpoint.route, "ws/" + _PLACEHOLDER.sub(placeholder, endpoint.wire))
        self._channel(name, "streams", address=address, parameters=parameters)
        frame = {name: {"payload": self.schemas.reply(endpoint)}}
        self.operations[name] = self._operation("receive", name, frame) | _about(endpoint)

    def add_combined_streams(self, route: str | None) -> None:
        name = f"combined-{route or 'streams'}"
        text = "Several streams on one connection, named in `?streams=a/b` or by a request."
        self._channel(name, "streams", address=_address(route, "stream"), description=text)
        streams = [stream for stream in self._product.on("stream") if stream.route == route]
        frame = {"payload": frames.combined(streams, self.schemas)}
        self.operations[name] = self._operation("receive", name, {f"{name}-frame": frame})
        request = {f"{name}-request": {"payload": frames.SUBSCRIBE, **_BY_ID}}
        reply = {f"{name}-reply": {"payload": frames.SUBSCRIBED, **_BY_ID}}
        self.operations[f"{name}-subscribe"] = {
            **self._operation("send", name, request),
            "reply": self._messages(name, reply),
        }

    def add_user_events(self) -> None:
        if (user := self._product.protocol.user_stream) is None:
            return
        channel = "user-events" if user.by == "listen_key" else self._api_channel()
        if user.by == "listen_key":
            key = {"listenKey": {"description": f"From `{user.start}`."}}
            address = _address(user.route, "ws/{listenKey}")
            self._channel(channel, "streams", address=address, parameters=key)
        for event in self._product.on("event"):
            name = f"event-{event.name}"
            frame = {name: {"payload": frames.user_event(event, self.schemas, user.by)}}
            self.operations[name] = self._operation("receive", channel, frame) | _about(event)

    def _api_channel(self) -> str:
        if "api" not in self.channels:
            self._channel("api", "ws", description="The WebSocket API, at the server's own path.")
        return "api"

    def _channel(self, name: str, socket: str, **about: object) -> None:
        environments = self._product.protocol.environments
        servers = _references(f"servers/{_server_id(one, socket)}" for one in environments)
        self.channels[name] = {**stated(**about), "servers": servers, "messages": {}}

    def _operation(self, action: str, channel: str, messages: Json) -> Json:
        return {"action": action, **self._messages(channel, messages)}

    def _messages(self, channel: str, messages: Json) -> Json:
        self.channels[channel]["messages"] |= messages
        return {
            "channel": {"$ref": f"#/channels/{channel}"},
            "messages": _references(f"channels/{channel}/messages/{name}" for name in messages),
        }


def _references(paths: Iterable[str]) -> list[Json]:
    return [{"$ref": f"#/{path}"} for path in paths]


def _about(endpoint: Endpoint) -> Json:
    return notes.words(endpoint) | notes.extensions(deprecated=endpoint.deprecated is not None)


def _address(route: str | None, rest: str) -> str:
    return f"/{route}/{rest}" if route else f"/{rest}"


def _parameter(param: Param, separator: str) -> Json:
    """An optional part of a name takes its separator along when it is left out."""
    text = description(param.doc) or ""
    if param.required:
        if param.type.kind == "string" and not param.values:
            text += " In lower case."
        return stated(description=text.strip(), enum=list(param.values))
    values = ["", *(separator + value for value in param.values)] if param.values else []
    text += f" Empty, or `{separator}` and the value." if separator else ""
    return stated(description=text.strip(), enum=values) | {"default": ""}
