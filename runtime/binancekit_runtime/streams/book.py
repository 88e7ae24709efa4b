"""What `order_book` and `order_books` return: subscriptions that can be read as books."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Generic, TypeVar

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.running.cores import AsyncCore, SyncCore
from binancekit_runtime.streams.arrivals.inbox import Inbox
from binancekit_runtime.streams.books.depth import Depth
from binancekit_runtime.streams.books.keeper import Keeper
from binancekit_runtime.streams.books.source import BookSource
from binancekit_runtime.streams.subscription import AsyncSubscription, OnGap, Subscription

_Level = TypeVar("_Level")


class _Readable(Generic[_Level]):
    _keeper: Keeper
    _inbox: Inbox

    @property
    def symbol(self) -> str:
        return self._keeper.symbol

    @property
    def synced(self) -> bool:
        """Whether this is the exchange's book as of `last_update_id`, and still follows it."""
        keeper = self._keeper
        return keeper.shown is not None and not (keeper.is_retired or self._inbox.closed)

    @property
    def last_update_id(self) -> int:
        return self._keeper.last_update_id

    @property
    def event_time(self) -> int | None:
        """When the exchange sent the last update. `None` after a snapshot that has no time."""
        return self._keeper.event_time

    @property
    def best_bid(self) -> _Level | None:
        """`None` if there is no bid, or the book is not in step."""
        depth = self._keeper.shown or self._hidden()
        return depth.bids.top() if depth else None

    @property
    def best_ask(self) -> _Level | None:
        """`None` if there is no ask, or the book is not in step."""
        depth = self._keeper.shown or self._hidden()
        return depth.asks.top() if depth else None

    def bids(self, n: int | None = None) -> list[_Level]:
        """The best `n` bids, or all that are known, highest first."""
        return self._best(n, is_bids=True)

    def asks(self, n: int | None = None) -> list[_Level]:
        """The best `n` asks, or all that are known, lowest first."""
        return self._best(n, is_bids=False)

    def _best(self, n: int | None, *, is_bids: bool) -> list[_Level]:
        if not (n is None or (isinstance(n, int) and n >= 0)):
            raise InvalidRequestError("n must be an int, 0 or more.")
        depth = self._keeper.shown or self._hidden()
        return (depth.bids if is_bids else depth.asks).best(n) if depth else []

    def _hidden(self) -> Depth | None:
        """What a book shows that is not in step: nothing, or an error if it was never opened."""
        if self._keeper.opened_at is None:
            raise InvalidRequestError("Open the book first, in a `with` or `async with` block.")
        return None


class LocalBook(_Readable[_Level], Subscription["LocalBook[_Level]"]):
    """Yields itself whenever it has changed, and holds still in between."""

    def __init__(
        self, core: SyncCore, source: BookSource, symbol: str, on_gap: OnGap | None
    ) -> None:
        [self._keeper] = source.keep([symbol], lambda _: self)
        super().__init__(core, source, on_gap)


class AsyncLocalBook(_Readable[_Level], AsyncSubscription["AsyncLocalBook[_Level]"]):
    """As `LocalBook`, for `async with` and `async for`. Reading it takes no `await`."""

    def __init__(
        self, core: AsyncCore, source: BookSource, symbol: str, on_gap: OnGap | None
    ) -> None:
        [self._keeper] = source.keep([symbol], lambda _: self)
        super().__init__(core, source, on_gap)


class BookView(_Readable[_Level]):
    """One of the books of `order_books`. It changes only while those are being read."""

    def __init__(self, inbox: Inbox, keeper: Keeper) -> None:
        self._inbox, self._keeper = inbox, keeper

    def __repr__(self) -> str:
        return f"<BookView {self.symbol}>"


class _Shelf(Generic[_Level]):
    def _stock(self, source: BookSource, symbols: Sequence[str]) -> None:
        self._books = source
        source.keep(symbols, partial(BookView, source.inbox))

    @property
    def symbols(self) -> tuple[str, ...]:
        return tuple(keeper.symbol for keeper in self._books.keepers.values())

    @property
    def limit(self) -> int:
        """The depth of its snapshots: the one that was given, or that it picked on opening."""
        return self._books.snapshots.limit

    def __contains__(self, symbol: object) -> bool:
        return isinstance(symbol, str) and symbol.upper() in self._books.by_symbol

    def __getitem__(self, symbol: str) -> BookView[_Level]:
        if symbol not in self:
            raise KeyError(f"{symbol!r} is not among these books: add it first.")
        return self._books.by_symbol[symbol.upper()].view  # type: ignore[return-value]


class LocalBooks(_Shelf[_Level], Subscription[BookView[_Level]]):
    """Yields whichever book has changed. `books["BTCUSDT"]` reads one."""

    def __init__(
        self, core: SyncCore, source: BookSource, symbols: Sequence[str], on_gap: OnGap | None
    ) -> None:
        self._stock(source, symbols)
        super().__init__(core, source, on_gap)


class AsyncLocalBooks(_Shelf[_Level], AsyncSubscription[BookView[_Level]]):
    """As `LocalBooks`, for `async with` and `async for`. Reading a book takes no `await`."""

    def __init__(
        self, core: AsyncCore, source: BookSource, symbols: Sequence[str], on_gap: OnGap | None
    ) -> None:
        self._stock(source, symbols)
        super().__init__(core, source, on_gap)
