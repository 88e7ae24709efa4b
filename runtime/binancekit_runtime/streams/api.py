"""What generated code calls: the base of `streams`, and `user_events` and the order books.

A client that was generated earlier passes fewer arguments, so each later one has a default.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from binancekit_runtime.credentials import Credentials
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.habits import FindsMethods
from binancekit_runtime.protocol.arguments import encode_arguments
from binancekit_runtime.protocol.calls import authenticated
from binancekit_runtime.running.cores import AsyncCore, SyncCore
from binancekit_runtime.streams.arrivals.names import named_by_method, named_on_the_wire, namer_of
from binancekit_runtime.streams.book import AsyncLocalBook, AsyncLocalBooks, LocalBook, LocalBooks
from binancekit_runtime.streams.books.source import BookSource
from binancekit_runtime.streams.sources import MarketSource, Source, UserSource
from binancekit_runtime.streams.subscription import AsyncSubscription, OnGap, Subscription


class StreamsBase(FindsMethods):
    """Nothing connects until a subscription is entered. The core decides if it is sync or async."""

    def __init__(self, core: SyncCore | AsyncCore) -> None:
        self._core = core
        self._profile = core.context.profile
        self._naming_errors = core.context.naming_errors

    def _stream(self, name: str, keywords: Mapping[str, Any]) -> Any:
        with self._naming_errors(name, keywords.get("symbol")):
            profile, stream = self._profile, self._profile.streams[name]
            # A stream's own parameter may have the name of an option, which it then lacks.
            own = {param.name for param in stream.params}
            options = {key: value for key, value in keywords.items() if key not in own}
            source = MarketSource(
                named_by_method(profile, stream, keywords, name),
                namer_of(profile, stream, keywords),
                keywords["max_queue"],
                options.get("idle_timeout"),
                latest=options.get("latest", False),
            )
            return self._subscription(source, keywords["on_gap"])

    def _subscribe(
        self,
        names: Sequence[str],
        route: str | None,
        on_gap: OnGap | None,
        max_queue: int,
        idle_timeout: float | None = None,
        latest: bool = False,
    ) -> Any:
        with self._naming_errors("subscribe"):
            naming = partial(named_on_the_wire, self._profile, route)
            source = MarketSource(
                naming(names), naming, max_queue, idle_timeout, latest=latest, keeps_unknown=True
            )
            return self._subscription(source, on_gap)

    def _user_events(
        self,
        own: Credentials | None,
        on_gap: OnGap | None,
        max_queue: int,
        idle_timeout: float | None = None,
        keywords: Mapping[str, Any] | None = None,
    ) -> Any:
        with self._naming_errors("user_events"):
            profile, default = self._profile, self._core.context.credentials
            facts = profile.user_stream
            assert facts
            if own is None and default is None:
                raise InvalidRequestError(
                    "user_events needs credentials: give the client or this call Credentials(...)."
                )
            operation = profile.operation(facts.start)
            arguments = encode_arguments(profile, operation, keywords or {}, "user_events")
            start = authenticated(profile, operation, arguments, own, default)
            return self._subscription(UserSource(facts, start, max_queue, idle_timeout), on_gap)

    def _order_book(
        self,
        symbol: str,
        on_gap: OnGap | None,
        max_queue: int,
        idle_timeout: float | None = None,
        limit: int | None = None,
    ) -> Any:
        with self._naming_errors("order_book", symbol):
            assert self._profile.book
            limit = self._profile.book.limit if limit is None else limit
            source = BookSource(self._profile, limit, max_queue, idle_timeout, is_single=True)
            if isinstance(self._core, SyncCore):
                return LocalBook(self._core, source, symbol, on_gap)
            return AsyncLocalBook(self._core, source, symbol, on_gap)

    def _order_books(
        self,
        symbols: Sequence[str],
        on_gap: OnGap | None,
        max_queue: int,
        idle_timeout: float | None,
        limit: int | None,
    ) -> Any:
        with self._naming_errors("order_books"):
            source = BookSource(self._profile, limit, max_queue, idle_timeout, is_single=False)
            if isinstance(self._core, SyncCore):
                return LocalBooks(self._core, source, symbols, on_gap)
            return AsyncLocalBooks(self._core, source, symbols, on_gap)

    def _subscription(self, source: Source, on_gap: OnGap | None) -> Any:
        if isinstance(self._core, SyncCore):
            return Subscription(self._core, source, on_gap)
        return AsyncSubscription(self._core, source, on_gap)
