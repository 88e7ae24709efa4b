"""The bases of the generated clients, and their options."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Self

from msgspec import structs

from binancekit_runtime.credentials import Credentials, account_of
from binancekit_runtime.engine.warmth import ping_of
from binancekit_runtime.environment import (
    Environment,
    check_url,
    clock_environment,
    resolve_environment,
)
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import Profile
from binancekit_runtime.ground.redaction import takes_secrets
from binancekit_runtime.ground.waiting import run_blocking
from binancekit_runtime.habits import FindsMethods, explaining_options
from binancekit_runtime.limits.budget import Usage
from binancekit_runtime.limits.gate import Gate
from binancekit_runtime.limits.limiter import SHARED, BansOnly, Limiter
from binancekit_runtime.protocol.arguments import encode_recv_window
from binancekit_runtime.records import RequestRecord
from binancekit_runtime.running.cores import AsyncCore, SyncCore
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.values import DecimalLike

if TYPE_CHECKING:
    from binancekit_runtime.rules.cache import RulesCache

_TIMEOUT = 15.0  # above the exchange's own, so that its verdict arrives first
_LOOKUP_TIMEOUT = 5.0


class _Client(FindsMethods):
    _profile: ClassVar[Profile]

    @takes_secrets
    @explaining_options
    def __init__(
        self,
        credentials: Credentials | None = None,
        *,
        env: str | Environment = "live",
        timeout: float = _TIMEOUT,
        lookup_timeout: float = _LOOKUP_TIMEOUT,
        recv_window: DecimalLike | None = None,
        proxy: str | None = None,
        limiter: Limiter | None = SHARED,
        microseconds: bool = False,
        return_rate_limits: bool = True,
        max_connection_age: float | None = None,
        http: Literal["auto", "httpx", "aiohttp"] = "auto",
        sockets: Literal["auto", "websockets", "picows"] = "auto",
        keep_warm: float | None = None,
        strict: bool = False,
        ip: str | None = None,
        on_request: Callable[[RequestRecord], object] | None = None,
    ) -> None:
        """Touches no network: connections open on first use.

        Args:
            credentials: Needed for all but public data.
            env: `"live"`, `"testnet"`, `"demo"` or an `Environment`.
            timeout: Seconds to wait for one reply.
            lookup_timeout: Seconds to spend looking for an order whose outcome is unknown.
            recv_window: Milliseconds for which a signed request stays valid.
            proxy: A proxy URL for every transport, instead of the environment's.
            limiter: The rate budget. By default the process shares one; `None` never waits.
            microseconds: Times in replies come in microseconds, where the product offers that.
            return_rate_limits: Whether WebSocket API replies report usage, to correct the budget.
            max_connection_age: Seconds within which each socket is replaced by a new one, if that
                should be sooner than the exchange demands.
            http: The HTTP library of an async client: by default aiohttp where it is installed.
            sockets: The WebSocket library: by default picows where it is installed.
            keep_warm: Seconds without a REST request after which a ping keeps the connection open.
            strict: Raise `DecodeError` for any field that a reply lacks or that does not fit,
                instead of reading it as `None`.
            ip: A name for the address that this client leaves from. Limits per IP and bans are kept
                by it; limits per account stay shared.
            on_request: Called after each attempt, where the request runs, so it must be quick.
        """
        profile = self._profile
        if not isinstance(credentials, Credentials | None):
            raise InvalidRequestError("credentials must be a Credentials(api_key, secret=...).")
        if not isinstance(limiter, Limiter | None):
            raise InvalidRequestError("limiter must be a Limiter, a RedisLimiter or None.")
        if on_request is not None and not _is_plain_function(on_request):
            raise InvalidRequestError("on_request must be a function, and not an async one.")
        if microseconds and not profile.signing.time_unit_header:
            raise InvalidRequestError(f"microseconds: {profile.title} has milliseconds only.")
        if proxy is not None:
            # A login may hold any character: it is quoted when it is used.
            address = re.sub("(?<=://).*@", "", proxy) if isinstance(proxy, str) else proxy
            check_url(address, "proxy", ("http", "https", "socks5", "socks5h"))
        if sockets not in ("auto", "websockets", "picows"):
            raise InvalidRequestError('sockets must be "auto", "websockets" or "picows".')
        if sockets == "picows" and find_spec("picows") is None:
            raise ImportError('sockets="picows" needs the extra binancekit[fast].')
        if keep_warm is not None:
            keep_warm = _seconds(keep_warm, "keep_warm", least=0.01)
        if recv_window is not None:
            recv_window = encode_recv_window(profile.signing, recv_window)
        if max_connection_age is not None:
            profile = _aging(profile, _seconds(max_connection_age, "max_connection_age", least=0.1))
        environment, self._environment_name = resolve_environment(profile, env)
        limiter = limiter or BansOnly()
        context = Context(
            profile=profile,
            environment=environment,
            environment_name=self._environment_name,
            on_request=on_request,
            credentials=credentials,
            gate=Gate(limiter, self._environment_name, profile.limits, ip),
            timeout=_seconds(timeout, "timeout", least=0.001),
            lookup_timeout=_seconds(lookup_timeout, "lookup_timeout", least=0),
            recv_window=recv_window,
            proxy=proxy,
            microseconds=microseconds,
            return_rate_limits=return_rate_limits,
            strict=strict,
            sockets=sockets,
            keep_warm=keep_warm,
        )
        if source := profile.clock_source:
            hosts, name = resolve_environment(
                source, clock_environment(profile, source, environment)
            )
            gate = Gate(limiter, name, source.limits, ip)
            context.clock_source = replace(context, profile=source, environment=hosts, gate=gate)
        if keep_warm:
            ping_of(context)
        self._start(context, http)

    def _start(self, context: Context, http: Literal["auto", "httpx", "aiohttp"]) -> None:
        raise NotImplementedError

    @cached_property
    def _rules_cache(self) -> RulesCache:
        from binancekit_runtime.rules.cache import RulesCache

        return RulesCache(self._profile)

    def __repr__(self) -> str:
        return f"{type(self).__name__}(env={self._environment_name!r})"


class SyncClient(_Client):
    def _start(self, context: Context, http: Literal["auto", "httpx", "aiohttp"]) -> None:
        if http not in ("auto", "httpx"):
            raise InvalidRequestError("http: only the async clients have a choice.")
        self._core = SyncCore(context)

    def get_usage(self) -> list[Usage]:
        """What is used and left of each rate limit. Asks the exchange nothing."""
        context = self._core.context
        return run_blocking(
            context.gate.usage(self._core.engine.io, account_of(context.credentials))
        )

    def _rules(self, symbol: str, max_age: float) -> Any:
        with self._core.context.naming_errors("rules", symbol):
            max_age = _seconds(max_age, "max_age", least=0)
            return run_blocking(self._rules_cache.get(self._core.engine, symbol, max_age))

    def close(self) -> None:
        """Closes every connection, and ends the client's thread."""
        self._core.close()

    def __enter__(self) -> Self:
        self._core.keep_warm()
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class AsyncClient(_Client):
    def _start(self, context: Context, http: Literal["auto", "httpx", "aiohttp"]) -> None:
        if http not in ("auto", "httpx", "aiohttp"):
            raise InvalidRequestError('http must be "auto", "httpx" or "aiohttp".')
        if http == "aiohttp" and find_spec("aiohttp") is None:
            raise ImportError('http="aiohttp" needs the extra binancekit[aiohttp].')
        self._core = AsyncCore(context, http)

    async def get_usage(self) -> list[Usage]:
        """What is used and left of each rate limit. Asks the exchange nothing."""
        context = self._core.context
        return await context.gate.usage(self._core.side.engine.io, account_of(context.credentials))

    async def _rules(self, symbol: str, max_age: float) -> Any:
        with self._core.context.naming_errors("rules", symbol):
            max_age = _seconds(max_age, "max_age", least=0)
            return await self._rules_cache.get(self._core.side.engine, symbol, max_age)

    async def close(self) -> None:
        """Closes every connection."""
        await self._core.close()

    async def __aenter__(self) -> Self:
        self._core.keep_warm()
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.close()


def _is_plain_function(value: object) -> bool:
    from inspect import iscoroutinefunction  # slow to import, and seldom needed

    return callable(value) and not iscoroutinefunction(value)


def _aging(profile: Profile, age: float) -> Profile:
    ws, streams = (
        structs.replace(socket, lifetime=min(socket.lifetime, age))
        for socket in (profile.ws_socket, profile.stream_socket)
    )
    return structs.replace(profile, ws_socket=ws, stream_socket=streams)


def _seconds(value: object, name: str, least: float) -> float:
    if (
        isinstance(value, bool)
        or not isinstance(value, int | float)
        or not least <= value < math.inf
    ):
        raise InvalidRequestError(f"{name} must be a number of seconds, {least} or more.")
    return value
