"""Checks that streams, and what `book` and `user_stream` name, have the shape the runtime needs."""

from __future__ import annotations

from dataclasses import replace

from binancekit_generator.spec.format.streams import Book, UserStream
from binancekit_generator.spec.model import Endpoint, Product, Type
from binancekit_generator.spec.models import check_python_names
from binancekit_generator.spec.scope import Scope
from binancekit_generator.spec.shapes import ERROR_CODE
from binancekit_generator.spec.streams import beats_of, subject_of

_SIDES = {"bids": "levels", "asks": "levels"}
_COUNTED = ("stream", "model", ["int"])
_PRESENTS_TOKEN = ("ws", "read", "none", ["secret"])
_STARTED: dict[str, dict[str, str]] = {
    "subscription": {},
    "listen_key": {"listen_key": "secret"},
    "listen_token": {"token": "secret", "expiration_time": "time"},
}
_LEVEL = {"price": "decimal", "quantity": "decimal"}


def check_streams(scope: Scope, product: Product) -> None:
    for stream in product.on("stream"):
        check_python_names(scope, stream.params, ["more"])
        subject = subject_of(stream)
        if subject and (not subject.required or subject.type.kind == "int"):
            message = f"{subject.wire!r} opens the stream's name, so it must be required text"
            scope.report(subject.location, message, "Give it the type 'string'.")
    for endpoint in (*product.on("stream"), *product.on("event")):
        _check_identity(scope, product, endpoint)
        _check_beat(scope, endpoint)
    if product.protocol.book:
        _check_book(scope, product, product.protocol.book)
    if product.protocol.user_stream:
        _check_user_stream(scope, product, product.protocol.user_stream)


def _check_identity(scope: Scope, product: Product, endpoint: Endpoint) -> None:
    at, frame = (f"{endpoint.transport}s", endpoint.name), endpoint.returns_for({})
    kinds = []
    for path in endpoint.identity:
        type_ = frame
        for wire in path.split("."):
            fields = product.fields_of(type_) if type_ is frame or type_.kind == "model" else {}
            is_refused = any(part.kind == "invalid" for part in type_.walk())
            if is_refused or not scope.refers(wire, fields, "field", (*at, "identity")):
                return
            type_ = fields[wire].type
        kinds.append(type_.kind)
    if endpoint.consecutive and (endpoint.transport, frame.kind, kinds) != _COUNTED:
        message = "only a stream whose identity is one whole number can be consecutive"
        scope.report((*at, "consecutive"), message, "Remove it, or name that field alone.")


def _check_beat(scope: Scope, endpoint: Endpoint) -> None:
    at, beat = (f"{endpoint.transport}s", endpoint.name, "beat"), endpoint.beat
    if beat and endpoint.transport == "event":
        scope.report(at, "a user event has no beat", "Remove it.")
    elif beat and beat.unless:
        param = endpoint.param(beat.unless)
        if not (param and param.values and all(beats_of(param).values())):
            message = f"{beat.unless!r} is not a parameter whose values are durations"
            scope.report((*at, "unless"), message, "Name one with values like 100ms or 1s.")


def _check_book(scope: Scope, product: Product, book: Book) -> None:
    at = ("protocol", "book")
    if snapshot := product.operation(book.snapshot):
        arguments = {"symbol": "", "limit": str(book.limit)}
        if snapshot.transport != "rest" or snapshot.auth != "none":
            message = f"{book.snapshot!r} is not an open REST operation"
            scope.report((*at, "snapshot"), message, "Name one that is.")
        _check_call(scope, snapshot, arguments, (*at, "snapshot"))
        _check_reply(
            scope, product, snapshot, {"last_update_id": "int"} | _SIDES, (*at, "snapshot")
        )
    if stream := product.find("stream", book.stream):
        start = "previous_update_id" if book.sequence == "linked" else "first_update_id"
        fields = {start: "int", "final_update_id": "int"} | _SIDES
        _check_call(scope, stream, {"symbol": "", "update_speed": book.speed}, (*at, "stream"))
        _check_reply(scope, product, stream, fields, (*at, "stream"))


def _check_user_stream(scope: Scope, product: Product, user: UserStream) -> None:
    by_key, on_rest = user.by == "listen_key", user.by != "subscription"
    for key in ("start", "keep_alive") if by_key else ("start",):
        at = ("protocol", "user_stream", key)
        if not (operation := product.operation(getattr(user, key) or "")):
            continue
        # The runtime repeats these freely, and on a connection that is not logged on.
        is_fit = operation.effect == "read" and operation.auth in ("key", "signed")
        if not is_fit or operation.transport != ("rest" if on_rest else "ws"):
            where = "on REST" if on_rest else "on the WebSocket API alone"
            message = f"{operation.name!r} is not a read {where} that takes a key or a signature"
            scope.report(at, message, "Name one that is, or give it 'effect: read' and 'security'.")
        _check_call(scope, operation, {}, at)
        if key == "start":  # a renewal need not name the key
            _check_reply(scope, product, operation, _STARTED[user.by], at)
            wires = [param.wire for param in operation.params]
            for wire in user.params:
                scope.refers(wire, wires, "parameter", ("protocol", "user_stream", "params"))
            taken = [param for param in operation.params if param.wire in user.params]
            check_python_names(scope, taken, ("on_gap", "max_queue", "idle_timeout"))
    if subscribe := product.operation(user.subscribe or ""):
        kinds = [param.type.kind for param in subscribe.params]
        if (subscribe.transport, subscribe.effect, subscribe.auth, kinds) != _PRESENTS_TOKEN:
            message = f"{subscribe.name!r} is not an open read on the WebSocket API alone"
            remedy = "Name one that is, with the token as its one 'secret' parameter."
            scope.report(("protocol", "user_stream", "subscribe"), message, remedy)
    for code, start in user.or_else.items():
        _check_fallback(scope, product, user, code, start)


def _check_fallback(
    scope: Scope, product: Product, user: UserStream, code: str, start: str
) -> None:
    at = ("protocol", "user_stream", "or_else", code)
    if not ERROR_CODE.fullmatch(code):
        scope.report(at, f"{code!r} is no error code", "Give a number, like -3086.")
    if not (
        user.by == "listen_token" and user.keep_alive and "streams" in product.protocol.sockets
    ):
        remedy = "It is for a listen token, and needs 'keep_alive' and a 'streams' host."
        scope.report(at, "the listen key is of no use", remedy)
    if scope.refers(start, scope.declared("operations"), "operation", at):
        by_key = replace(user, by="listen_key", start=start, subscribe=None, params=(), or_else={})
        _check_user_stream(scope, product, by_key)


def _check_call(
    scope: Scope, endpoint: Endpoint, keywords: dict[str, str], at: tuple[str, ...]
) -> None:
    """An empty keyword stands for whatever the user gives."""
    params = {param.name: param for param in endpoint.params}
    misfits = [name for name in params if params[name].required and name not in keywords]
    for name, value in keywords.items():
        param = params.get(name)
        if (
            param is None
            or (value and param.values and value not in param.values)
            or (value.isdigit() and param.max is not None and int(value) > param.max)
        ):
            misfits.append(name)
    if misfits:
        given = ", ".join(f"{name}={value or '...'}" for name, value in keywords.items())
        message = f"{endpoint.name!r} cannot be called as ({given}): see {', '.join(misfits)}"
        scope.report(at, message, "Change its parameters, or what is stated here.")


def _check_reply(
    scope: Scope, product: Product, endpoint: Endpoint, fields: dict[str, str], at: tuple[str, ...]
) -> None:
    for case in endpoint.returns:
        if case.type.kind != "invalid" and (lacking := _lacking(product, case.type, fields)):
            wanted = ", ".join(f"{name} ({fields[name]})" for name in lacking)
            message = f"what {endpoint.name!r} returns lacks the fields {wanted}"
            scope.report(at, message, "Add them, or name them so with 'as'.")


def _lacking(product: Product, type_: Type, wanted: dict[str, str]) -> list[str]:
    """The kind `levels` is a list of models with a price and a quantity."""
    model = product.models.get(type_.name)
    found = {field.name: field.type for field in model.fields} if model else {}

    def fits(actual: Type, kind: str) -> bool:
        if kind == "levels" and actual.kind == "list":
            return actual.items[0].kind == "invalid" or not _lacking(
                product, actual.items[0], _LEVEL
            )
        return actual.kind in (kind, "invalid")

    return [
        name for name, kind in wanted.items() if not (name in found and fits(found[name], kind))
    ]
