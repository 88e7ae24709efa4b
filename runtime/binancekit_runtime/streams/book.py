"""What `order_book` returns: a subscription that yields itself, and can be read as a book."""

from __future__ import annotations

from typing import Generic, TypeVar

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.running.cores import AsyncCore, SyncCore
from binancekit_runtime.streams.book_source import BookSource
from binancekit_runtime.streams.subscription import AsyncSubscription, OnGap, Subscription

_Level = TypeVar("_Level")


class _BookView(Generic[_Level]):
    _book: BookSource

    @property
    def synced(self) -> bool:
        """Whether this is the exchange's book as of `last_update_id`, and still follows it."""
        return self._book.depth is not None and not self._book.inbox.closed

    @property
    def last_update_id(self) -> int:
        return self._book.last_update_id

    @property
    def best_bid(self) -> _Level | None:
        """`None` if there is no bid, or the book is being rebuilt."""
        return next(iter(self.bids(1)), None)

    @property
    def best_ask(self) -> _Level | None:
        """`None` if there is no ask, or the book is being rebuilt."""
        return next(iter(self.asks(1)), None)

    def bids(self, n: int | None = None) -> list[_Level]:
        """The best `n` bids, or all that are known, highest first."""
        _check_count(n)
        return self._book.depth.bids.best(n) if self._book.depth else []

    def asks(self, n: int | None = None) -> list[_Level]:
        """The best `n` asks, or all that are known, lowest first."""
        _check_count(n)
        return self._book.depth.asks.best(n) if self._book.depth else []


class LocalBook(_BookView[_Level], Subscription["LocalBook[_Level]"]):
    """Yields itself whenever it has changed, and holds still in between."""

    def __init__(self, core: SyncCore, source: BookSource, on_gap: OnGap | None) -> None:
        super().__init__(core, source, on_gap)
        self._book, source.view = source, self


class AsyncLocalBook(_BookView[_Level], AsyncSubscription["AsyncLocalBook[_Level]"]):
    """As `LocalBook`, for `async with` and `async for`. Reading it takes no `await`."""

    def __init__(self, core: AsyncCore, source: BookSource, on_gap: OnGap | None) -> None:
        super().__init__(core, source, on_gap)
        self._book, source.view = source, self


def _check_count(n: int | None) -> None:
    if not (n is None or (isinstance(n, int) and n >= 0)):
        raise InvalidRequestError("n must be an int, 0 or more.")
