"""The checks of one product, each of which names the one thing that is wrong."""

from __future__ import annotations

import os
import time
from collections.abc import Generator, Iterator
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from binancekit import (
    ApiError,
    AuthError,
    BinanceError,
    Credentials,
    DecodeError,
    Gap,
    InvalidRequestError,
    RateLimitError,
    RegionError,
)
from binancekit_cli.doctor.differences import differences
from binancekit_cli.doctor.probes import ask, cheap_reads, stream_of_each_route
from binancekit_cli.exchange import Exchange
from binancekit_generator.spec.model import Endpoint, Product
from binancekit_runtime.transport.network import proxy_for

_PROXY_STATUSES = (407, 502, 503, 504)
# The network in front of some hosts refuses a region itself, on a page with the firewall's status.
_REGION_PAGE = "block access from your country"


class Verdict(NamedTuple):
    state: Literal["ok", "FAILED", "DIFFERS", "skipped"]
    topic: str
    detail: str


class Examination:
    def __init__(self, exchange: Exchange, product: Product, timeout: float, full: bool) -> None:
        self._exchange = exchange
        self._product = product
        self._timeout = timeout
        self._full = full

    def run(self) -> Iterator[Verdict]:
        if not (yield from self._network_and_clock()):
            return
        credentials = yield from self._keys()
        with self._client(credentials) as client:
            reads = cheap_reads(self._product, has_keys=credentials is not None)
            over_socket = next((read for read in reads if read.transport == "ws"), None)
            if over_socket and not (yield from self._socket(client, over_socket)):
                reads = [read for read in reads if read.transport != "ws"]
            for stream in stream_of_each_route(self._product)[: None if self._full else 1]:
                yield self._stream(client, stream)
            if self._full:
                yield from self._replies(client, reads)

    def _client(self, credentials: Credentials | None) -> Any:
        return self._exchange.client(self._product, credentials, timeout=self._timeout)

    def _network_and_clock(self) -> Generator[Verdict, None, bool]:
        source = self._product.clock_source or self._product
        if not (clock := source.operation(source.protocol.roles.clock or "")):
            yield Verdict("skipped", "clock", "The spec names no clock.")
            return True
        try:
            with self._exchange.client(source, None, timeout=self._timeout) as client:
                ask(client, clock)  # the second answer is not delayed by connecting
                asked_at = time.time()
                exchange_time = getattr(client.rest, clock.name)().server_time
                answered_at = time.time()
            if source is not self._product:
                self._reach_own_host()
        except BinanceError as error:
            yield self._failure("network", error)
            return False
        yield Verdict("ok", "network", f"A round trip takes {answered_at - asked_at:.3f} s.")
        # The clock was read at some moment of the round trip, so only this much is certain.
        ahead = max(0, asked_at * 1000 - exchange_time)
        behind = max(0, exchange_time - answered_at * 1000)
        signing = self._product.protocol.signing
        if ahead < signing.clock_ahead_max and behind < signing.recv_window_default:
            yield Verdict("ok", "clock", "It agrees with the exchange's well enough.")
        else:
            offset = f"{max(ahead, behind) / 1000:.1f} s {'ahead' if ahead else 'behind'}"
            remedy = "Clients correct for it, at the cost of a refused request. Synchronise it."
            yield Verdict("FAILED", "clock", f"This machine's clock is {offset}. {remedy}")
        return True

    def _reach_own_host(self) -> None:
        """A borrowed clock may be on another host, whose answer says nothing of this one."""
        reads = cheap_reads(self._product, has_keys=False)
        if read := next((read for read in reads if read.transport == "rest"), None):
            with self._client(None) as client:
                ask(client, read)

    def _keys(self) -> Generator[Verdict, None, Credentials | None]:
        reads = cheap_reads(self._product, has_keys=True)
        signed = [read for read in reads if (read.transport, read.auth) == ("rest", "signed")]
        if not (self._exchange.sandbox or os.environ.get("BINANCE_API_KEY")):
            yield Verdict("skipped", "key", "BINANCE_API_KEY is not set.")
            return None
        try:
            credentials = self._exchange.credentials()
        except InvalidRequestError as error:
            yield Verdict("FAILED", "key", str(error))
            return None
        if not signed:
            return credentials
        try:
            with self._client(credentials) as client:
                ask(client, signed[0])
        except AuthError as error:
            if env := self._environment_of(credentials, signed[0]):
                problem = f"These keys are for {env}, not {self._exchange.env}: give --env {env}."
                yield Verdict("FAILED", "environment", problem)
            else:
                yield Verdict("FAILED", "key", self._words(error))
        except BinanceError as error:
            yield self._failure("account", error)
        else:
            yield Verdict("ok", "key", f"The {credentials.key_type} key can read the account.")
            return credentials
        return None

    def _environment_of(self, credentials: Credentials, read: Endpoint) -> str | None:
        others = () if self._exchange.sandbox else self._product.protocol.environments
        for env in (env for env in others if env != self._exchange.env):
            other = replace(self._exchange, env=env)
            try:
                with other.client(self._product, credentials, timeout=self._timeout) as client:
                    ask(client, read)
            except BinanceError:
                continue
            return env
        return None

    def _socket(self, client: Any, read: Endpoint) -> Generator[Verdict, None, bool]:
        try:
            ask(client, read)
        except BinanceError as error:
            yield self._failure("websocket", error)
            return False
        yield Verdict("ok", "websocket", "The WebSocket API answers.")
        return True

    def _stream(self, client: Any, stream: Endpoint) -> Verdict:
        name = stream.name + (f" on /{stream.route}" if stream.route else "")
        keywords = self._product.keywords(stream, stream.example)
        misfits: list[Gap] = []

        def stop_at_a_misfit(gap: Gap) -> None:
            if gap.reason == "undecodable":
                misfits.append(gap)
                frames.close()

        try:
            frames = getattr(client.streams, stream.name)(**keywords, on_gap=stop_at_a_misfit)
            with frames:
                frames.get(timeout=self._timeout)
        except BinanceError as error:
            if misfits:
                return Verdict("DIFFERS", "stream", f"{name}: {misfits[0].detail}.")
            return self._failure("stream", error)
        except TimeoutError:
            return Verdict("FAILED", "stream", f"{name} sent nothing in {self._timeout:g} s.")
        return Verdict("ok", "stream", f"{name} sent a frame.")

    def _replies(self, client: Any, reads: list[Endpoint]) -> Iterator[Verdict]:
        """Of a refusal only the code is shown, since its message may repeat a value."""
        compared = 0
        for read in reads:
            name = f"{read.transport}.{read.name}"
            try:
                reply = ask(client, read)
            except RateLimitError as error:
                yield Verdict(
                    "FAILED", "limit", f"Stopped at {name}, until {error.retry_at:%X} UTC."
                )
                break
            except ApiError as error:
                yield Verdict(
                    "skipped", "reply", f"{name}: refused ({error.code or error.status})."
                )
            except BinanceError as error:
                yield Verdict("FAILED", "reply", f"{name}: {type(error).__name__}.")
            else:
                compared += 1
                for line in differences(self._product, read.returns_for(read.example), reply):
                    yield Verdict("DIFFERS", "reply", f"{name} {line}")
        yield Verdict(
            "ok", "reply", f"{compared} of {len(reads)} reads were held against the spec."
        )

    def _failure(self, topic: str, error: BinanceError) -> Verdict:
        if isinstance(error, RegionError) or _REGION_PAGE in str(error):
            topic = "region"
        elif isinstance(error, RateLimitError):
            topic = "limit"
        elif _may_be_the_way(error) and self._has_proxy():
            return Verdict(
                "FAILED", "proxy", f"Check the proxy in the environment. {self._words(error)}"
            )
        return Verdict("FAILED", topic, self._words(error))

    def _words(self, error: BinanceError) -> str:
        """A full report is for others to read, and an error may quote a reply or name a host."""
        if isinstance(error, DecodeError):
            return "The answer is not the exchange's. A login page or a filter may be in the way."
        if not self._full:
            return str(error)
        code = f" ({error.code or error.status})" if isinstance(error, ApiError) else ""
        return f"{type(error).__name__}{code}. Run without --full for its words."

    def _has_proxy(self) -> bool:
        if sandbox := self._exchange.sandbox:
            url = sandbox.urls(self._product.name)["rest"]
        else:
            url = self._product.protocol.environments[self._exchange.env].rest
        try:
            return proxy_for(url, None) is not None
        except InvalidRequestError:
            return True


def _may_be_the_way(error: BinanceError) -> bool:
    return not isinstance(error, ApiError) or error.status in _PROXY_STATUSES
