"""What generated code calls: the base of `streams`, and `user_events` and `order_book`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from binancekit_runtime.credentials import Credentials
from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.protocol.calls import authenticated, method_call
from binancekit_runtime.running.cores import AsyncCore, SyncCore
from binancekit_runtime.streams.book import AsyncLocalBook, LocalBook
from binancekit_runtime.streams.book_source import BookSource
from binancekit_runtime.streams.names import named_by_method, named_on_the_wire
from binancekit_runtime.streams.sources import MarketSource, Source, UserSource
from binancekit_runtime.streams.subscription import AsyncSubscription, OnGap, Subscription


class StreamsBase:
    """Nothing connects until a subscription is entered. The core decides if it is sync or async."""

    def __init__(self, core: SyncCore | AsyncCore) -> None:
        self._core = core
        self._profile = core.context.profile

    def _stream(self, name: str, keywords: Mapping[str, Any]) -> Any:
        topics = named_by_method(self._profile, self._profile.streams[name], keywords, name)
        return self._subscription(MarketSource(topics, keywords["max_queue"]), keywords["on_gap"])

    def _subscribe(
        self, names: Sequence[str], route: str | None, on_gap: OnGap | None, max_queue: int
    ) -> Any:
        topics = {}
        for given in names:
            name, topics[name] = named_on_the_wire(self._profile, given, route)
        return self._subscription(MarketSource(topics, max_queue, keeps_unknown=True), on_gap)

    def _user_events(self, own: Credentials | None, on_gap: OnGap | None, max_queue: int) -> Any:
        profile, default = self._profile, self._core.context.credentials
        facts = profile.user_stream
        assert facts
        if own is None and default is None:
            raise InvalidRequestError(
                "user_events needs credentials: give the client or this call a Credentials(...)."
            )
        start = authenticated(profile, profile.operation(facts.start), {}, own, default)
        return self._subscription(UserSource(facts, start, max_queue), on_gap)

    def _order_book(self, symbol: str, on_gap: OnGap | None, max_queue: int) -> Any:
        profile, facts = self._profile, self._profile.book
        assert facts
        keywords = {"symbol": symbol, "update_speed": facts.speed}
        topics = named_by_method(profile, profile.streams[facts.stream], keywords, "order_book")
        query = {"symbol": symbol.upper(), "limit": facts.limit}
        snapshot = method_call(profile, profile.rest[facts.snapshot], query, None)
        source = BookSource(facts, topics, snapshot, max_queue)
        if isinstance(self._core, SyncCore):
            return LocalBook(self._core, source, on_gap)
        return AsyncLocalBook(self._core, source, on_gap)

    def _subscription(self, source: Source, on_gap: OnGap | None) -> Any:
        if isinstance(self._core, SyncCore):
            return Subscription(self._core, source, on_gap)
        return AsyncSubscription(self._core, source, on_gap)
