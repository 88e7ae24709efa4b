"""A call: one operation with its checked arguments, before it is stamped, signed or sent."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any
from urllib.parse import quote

from msgspec import Struct, structs

from binancekit_runtime.credentials import Credentials
from binancekit_runtime.errors import DecodeError, InvalidRequestError
from binancekit_runtime.facts import (
    Arguments,
    Nested,
    Operation,
    Param,
    Profile,
    Returns,
    Weight,
    holds,
)
from binancekit_runtime.ground.deprecation import warn_the_caller
from binancekit_runtime.protocol.arguments import encode_arguments, encode_recv_window
from binancekit_runtime.protocol.decoding import Body, NoDataError, convert, decode, parse
from binancekit_runtime.values import BadValueError, encode_any

_PATH = re.compile(r"(/[A-Za-z0-9_~-][A-Za-z0-9_.~-]*)+/?")
_METHOD = re.compile(r"[A-Za-z][A-Za-z0-9_./-]*")
_VERBS = ("GET", "POST", "PUT", "DELETE")
_PLAIN_JSON = (Returns(Any),)


class Call(Struct, gc=False):
    """`own_key` says that the credentials were given for this call alone. `fresh_ids` are the
    client ids that were made here, which no older order can have. `may_have_acted` says that a byte
    of it was written, and no certain refusal came."""

    operation: Operation
    arguments: Arguments
    credentials: Credentials | None = None
    own_key: bool = False
    fresh_ids: Sequence[str] = ()
    may_have_acted: bool = False
    attempts: int = 0

    def __repr__(self) -> str:
        return f"<Call {self.operation.name}>"

    @property
    def symbol(self) -> str | None:
        return self.arguments.get("symbol")

    @property
    def has_own_ids(self) -> bool:
        """Whether the caller may have chosen a client id. Of a batch, that is assumed."""
        return len(self.fresh_ids) != len(self.operation.client_ids) or not self.fresh_ids

    def secrets(self, profile: Profile) -> list[str]:
        """What an error must not repeat: the key, and secret arguments as given and as sent."""
        secrets = [self.credentials.api_key] if self.credentials else []
        for param in self.stated(profile).params:
            if param.kind == "secret" and (given := self.arguments.get(param.wire)):
                for text in map(str, given if isinstance(given, list) else [given]):
                    sent = quote(text, safe="")
                    secrets += [f"{param.wire}={sent}", sent, text]
        return secrets

    def stated(self, profile: Profile) -> Operation:
        """The operation as the spec has it, which for a raw `request` is not the call's own."""
        name = self.operation.name
        if self.operation.returns is not _PLAIN_JSON:
            return self.operation
        return profile.rest.get(name) or profile.ws.get(name) or self.operation

    def is_once_only(self, profile: Profile) -> bool:
        """Whether it may move money. No id would give away a second transfer, so the exchange's
        word that the first failed is not enough. A write that the spec lacks may be one."""
        stated = self.stated(profile)
        is_known = stated.name in profile.rest or stated.name in profile.ws
        return stated.effect == "write" and bool(stated.check_with or not is_known)

    def items(self, profile: Profile) -> list[Call]:
        """The single calls that a batch stands for, or just this one."""
        for param in _lists_of_items(self.operation):
            if param.wire in self.arguments and param.item not in profile.items:
                single = profile.operation(param.item)
                return [Call(single, item) for item in self.arguments[param.wire]]
        return [self]

    def decode(self, body: Body, strict: bool = False) -> Any:
        """The typed result in a successful reply."""
        result_type = self.operation.returns_for(self.arguments)
        try:
            return decode(result_type, body, strict)
        except DecodeError:
            if self.symbol and self.operation.effect == "read" and parse(body) in ({}, []):
                raise NoDataError(self.operation.name, self.symbol, body) from None
            if not (self.operation.nested and (item := self._find_in(self.operation.nested, body))):
                raise
        return convert(result_type, item, body, strict)

    def _find_in(self, nested: Nested, body: Body) -> dict[str, Any] | None:
        reply = parse(body)
        items = reply.get(nested.among) if isinstance(reply, dict) else None
        matches = [
            item
            for item in (items if isinstance(items, list) else ())
            if isinstance(item, dict)
            and all(
                item.get(wire, value) == value or type(item[wire]) is bool  # a flag names no item
                for wire, value in self.arguments.items()
            )
        ]
        return matches[0] | {nested.whole: reply} if len(matches) == 1 else None

    def client_ids(self, profile: Profile, results: Sequence[object] = ()) -> list[str]:
        """The client ids that name what this call places, changes or cancels. Given a batch's
        `results`, only those of the items that have none."""
        ids: list[object] = []
        for item in self.items(profile):
            named = (item.arguments.get(wire) for wire in item.operation.named_by)
            value = next(filter(None, named), None)
            ids += value if isinstance(value, list) else [value]
        if len(ids) == len(results):
            ids = [id_ for id_, result in zip(ids, results, strict=True) if result is None]
        return [str(id_) for id_ in ids if id_ is not None]

    def reduces_exposure(self, profile: Profile) -> bool:
        return all(
            any(holds(condition, item.arguments) for condition in item.operation.reduces_exposure)
            for item in self.items(profile)
        )


@lru_cache(1024)  # bounded, since each raw request has an operation of its own
def _lists_of_items(operation: Operation) -> list[Param]:
    return [param for param in operation.params if param.item]


def method_call(
    profile: Profile, operation: Operation, keywords: Mapping[str, Any], default: Credentials | None
) -> Call:
    """The call of a generated method, from its keywords."""
    if operation.deprecated:
        warn_the_caller(f"{operation.name} is deprecated. {operation.deprecated}")
    arguments = encode_arguments(profile, operation, keywords)
    call = authenticated(profile, operation, arguments, keywords.get("credentials"), default)
    if operation.effect != "read":
        call.fresh_ids = _add_client_ids(call.items(profile))
    return call


def _add_client_ids(items: list[Call]) -> list[str]:
    fresh_ids = []
    for item in items:
        for wire in item.operation.client_ids:
            if wire not in item.arguments:
                item.arguments[wire] = os.urandom(16).hex()
                fresh_ids.append(item.arguments[wire])
    return fresh_ids


def authenticated(
    profile: Profile,
    operation: Operation,
    arguments: Arguments,
    own: Credentials | None,
    default: Credentials | None,
) -> Call:
    if "recvWindow" in arguments:
        arguments["recvWindow"] = encode_recv_window(profile.signing, arguments["recvWindow"])
    if operation.auth == "none":
        return Call(operation, arguments)
    credentials = default if own is None else own
    if not isinstance(credentials, Credentials):
        if credentials is None and operation.auth == "optional_key":
            return Call(operation, arguments)
        raise InvalidRequestError(
            f"{operation.name} needs credentials: give the client or this call a Credentials(...)."
        )
    if operation.auth == "signed" and credentials.key_type is None:
        raise InvalidRequestError(f"{operation.name} is signed: it needs a secret or private key.")
    return Call(operation, arguments, credentials, own is not None)


def raw_rest_operation(
    profile: Profile, verb: str, path: str, security: str, weight: int | None
) -> Operation:
    if not (isinstance(verb, str) and verb.upper() in _VERBS):
        raise InvalidRequestError(f"request: the verb must be one of {', '.join(_VERBS)}.")
    if not (isinstance(path, str) and _PATH.fullmatch(path)):
        raise InvalidRequestError("request: the path must look like /a/b, with params kept apart.")
    wire = f"{verb.upper()} {path}"
    known = next((known for known in profile.rest.values() if known.wire == wire), None)
    return _raw(profile, wire, known, security, weight, is_read=wire.startswith("GET "))


def raw_ws_operation(profile: Profile, method: str, security: str, weight: int | None) -> Operation:
    if not (isinstance(method, str) and _METHOD.fullmatch(method)):
        raise InvalidRequestError("request: the method must look like order.place.")
    by_wire = {known.wire: known for known in profile.ws.values()}
    known = by_wire.get(method) or by_wire.get(method.rpartition("/")[2])
    return _raw(profile, method, known, security, weight, is_read=False)


def _raw(
    profile: Profile,
    wire: str,
    known: Operation | None,
    security: str,
    weight: int | None,
    *,
    is_read: bool,
) -> Operation:
    """Keeps what the spec knows of the cost and effect; what it does not know is never repeated."""
    if security not in profile.security:
        raise InvalidRequestError(
            f"request: security must be one of {', '.join(profile.security)}."
        )
    if weight is not None and not (type(weight) is int and weight >= 0):
        raise InvalidRequestError("request: weight must be an int, 0 or more.")
    base = known or Operation(wire, wire, (Weight(1),), (), effect="read" if is_read else "write")
    return structs.replace(
        base,
        wire=wire,
        auth=profile.security[security],
        weight=base.weight if weight is None else (Weight(weight),),
        returns=_PLAIN_JSON,
        params=(),
        client_ids=(),
        settle=None,
    )


def raw_arguments(operation: Operation, params: Mapping[str, object] | None) -> Arguments:
    if not isinstance(params, Mapping | None):
        raise InvalidRequestError("request: params must be a dict.")
    try:
        arguments: Arguments = encode_any(params or {})
        operation.weight_for(arguments)
    except BadValueError as error:
        raise InvalidRequestError(f"request: a parameter {error}.") from None
    except (ArithmeticError, TypeError):
        raise InvalidRequestError(
            "request: a parameter that sets the weight is no number."
        ) from None
    if "signature" in arguments:
        raise InvalidRequestError("request: leave out the signature and give `security` instead.")
    return arguments
