"""The bases of a generated client's `rest` and `ws`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

from binancekit_runtime.credentials import Credentials
from binancekit_runtime.errors import BinanceError, InvalidRequestError
from binancekit_runtime.facts import Operation, Profile
from binancekit_runtime.habits import (
    EXTRA_ARGUMENTS,
    UNKNOWN_KEYWORDS,
    FindsMethods,
    catch_surplus,
    surplus_error,
)
from binancekit_runtime.protocol import calls
from binancekit_runtime.running.cores import AsyncCore, SyncCore

Security: TypeAlias = Literal["NONE", "MARKET_DATA", "USER_STREAM", "USER_DATA", "TRADE"]
Params: TypeAlias = Mapping[str, object] | None


class _Api(FindsMethods):
    """With an async core, `_call` and `_request` return something to await."""

    def __init_subclass__(cls) -> None:
        catch_surplus(cls)

    def __init__(self, core: SyncCore | AsyncCore) -> None:
        self._core = core
        self._context = core.context
        self._profile: Profile = core.context.profile

    def _require_security(self, raw: Operation, known: Mapping[str, Operation]) -> None:
        if raw.auth == "none" and raw.name in known and known[raw.name].auth == "signed":
            fits = [f'security="{n}"' for n, a in self._profile.security.items() if a == "signed"]
            raise InvalidRequestError(
                f"request: {raw.wire} is signed. Give {' or '.join(fits)}, or call {raw.name}."
            )

    def _check_range(self, call: calls.Call) -> None:
        from binancekit_runtime.history.time_range import warn_of_range

        warn_of_range(call, self._context.clock.now())

    def _raw_call(
        self,
        operation: Operation,
        params: Params,
        own: Credentials | None,
        default: Credentials | None,
    ) -> calls.Call:
        arguments = calls.raw_arguments(operation, params)
        return calls.authenticated(self._profile, operation, arguments, own, default)


class RestBase(_Api):
    def _call(self, name: str, keywords: Mapping[str, Any]) -> Any:
        try:
            operation, default = self._profile.rest[name], self._context.credentials
            if keywords.get(UNKNOWN_KEYWORDS) or keywords.get(EXTRA_ARGUMENTS):
                raise surplus_error(self, self._profile, operation, keywords)
            call = calls.method_call(self._profile, operation, keywords, default)
            if "start_time" in keywords:
                self._check_range(call)
            return self._core.rest(call)
        except BinanceError as error:
            self._context.name_place(error, name, keywords.get("symbol"))
            raise

    def _iterate(self, query: str, name: str, keywords: Mapping[str, Any]) -> Any:
        from binancekit_runtime.history.iterators import iterate, renamed

        with self._context.naming_errors(name, keywords.get("symbol")):
            # The query's rules on times are for one request. The walk keeps them for any range.
            timeless = {**keywords, "start_time": None, "end_time": None}
            operation = renamed(self._profile.rest[query], name)
            if keywords.get(UNKNOWN_KEYWORDS) or keywords.get(EXTRA_ARGUMENTS):
                raise surplus_error(self, self._profile, operation, keywords)
            call = calls.method_call(self._profile, operation, timeless, self._context.credentials)
            return iterate(self._core, call, keywords)

    def _request(
        self,
        verb: str,
        path: str,
        params: Params,
        security: Security,
        weight: int | None,
        credentials: Credentials | None,
    ) -> Any:
        with self._context.naming_errors("request"):
            operation = calls.raw_rest_operation(self._profile, verb, path, security, weight)
            self._require_security(operation, self._profile.rest)
            default = self._context.credentials
            return self._core.rest(self._raw_call(operation, params, credentials, default))


class WsBase(_Api):
    def _call(self, name: str, keywords: Mapping[str, Any]) -> Any:
        try:
            operation = self._profile.ws[name]
            if keywords.get(UNKNOWN_KEYWORDS) or keywords.get(EXTRA_ARGUMENTS):
                raise surplus_error(self, self._profile, operation, keywords)
            default = self._context.logon or self._context.credentials
            call = calls.method_call(self._profile, operation, keywords, default)
            if "start_time" in keywords:
                self._check_range(call)
            return self._send(call)
        except BinanceError as error:
            self._context.name_place(error, name, keywords.get("symbol"))
            raise

    def _request(
        self,
        method: str,
        params: Params,
        security: Security,
        weight: int | None,
        credentials: Credentials | None,
    ) -> Any:
        with self._context.naming_errors("request"):
            operation = calls.raw_ws_operation(self._profile, method, security, weight)
            if not self._context.logon:
                self._require_security(operation, self._profile.ws)
            default = self._context.logon or self._context.credentials
            return self._send(self._raw_call(operation, params, credentials, default))

    def _send(self, call: calls.Call) -> Any:
        if call.operation.name == self._profile.roles.logon and call.credentials:
            allowed, given = self._profile.signing.logon_key_types, call.credentials.key_type
            if given not in allowed:
                raise InvalidRequestError(
                    f"logon takes an {' or '.join(allowed)} key, not {given}. "
                    "Without a logon, each request is signed with the key you have."
                )
        return self._core.ws(call)
