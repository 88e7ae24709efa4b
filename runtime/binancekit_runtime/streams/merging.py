"""Reads several open subscriptions as one."""

from __future__ import annotations

import asyncio
import math
from collections import deque
from collections.abc import Iterator, Sequence
from time import monotonic
from typing import Any, Generic, Self, TypeVar, overload

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.events import Gap
from binancekit_runtime.streams.arrivals.inbox import Inbox
from binancekit_runtime.streams.arrivals.waking import (
    TURN_SECONDS,
    block_for_news,
    deadline_after,
    wait_for_news,
)
from binancekit_runtime.streams.errors import SubscriptionClosedError
from binancekit_runtime.streams.subscription import AsyncSubscription, Subscription

_Event = TypeVar("_Event", covariant=True)
_Member = TypeVar("_Member", Subscription[Any], AsyncSubscription[Any])


class _Merger(Generic[_Member]):
    def __init__(self, members: Sequence[_Member]) -> None:
        self._members: deque[_Member] = deque(members)
        self._last: _Member | None = None

    @property
    def last_subscription(self) -> _Member | None:
        """The one that was read last."""
        return self._last

    def _in_turn(self) -> Iterator[_Member]:
        """Each once, from where the last read stopped, so that a busy one starves no other."""
        for member in tuple(self._members):
            self._members.rotate(-1)
            yield member

    def _inboxes(self) -> list[Inbox]:
        inboxes = [member._inbox for member in tuple(self._members) if not member._inbox.closed]
        if not inboxes:
            raise SubscriptionClosedError("All of these subscriptions are closed.")
        return inboxes

    def _time_left(self, deadline: float) -> float:
        if (left := deadline - monotonic()) <= 0:
            raise TimeoutError("Nothing came from any of the merged subscriptions in time.")
        return left


class Merged(_Merger[Subscription[Any]], Generic[_Event]):
    """It ends when the last of its subscriptions is closed, and closes none itself."""

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> _Event:
        try:
            return self.get()
        except SubscriptionClosedError:
            raise StopIteration from None

    def get(self, timeout: float | None = None) -> _Event:
        """The next event of any. Raises `TimeoutError` after `timeout` seconds."""
        deadline = deadline_after(timeout)
        while True:
            for member in self._in_turn():
                try:
                    item = member._poll()
                except SubscriptionClosedError:
                    continue
                if item is not None:
                    self._last = member
                    return item  # type: ignore[no-any-return]
            block_for_news(self._inboxes(), self._time_left(deadline))


class AsyncMerged(_Merger[AsyncSubscription[Any]], Generic[_Event]):
    """As `Merged`, for `async for`."""

    _turn_ends = -math.inf

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> _Event:
        try:
            return await self.get()
        except SubscriptionClosedError:
            raise StopAsyncIteration from None

    async def get(self, timeout: float | None = None) -> _Event:
        """The next event of any. Raises `TimeoutError` after `timeout` seconds."""
        deadline = deadline_after(timeout)
        if monotonic() > self._turn_ends:
            await asyncio.sleep(0)
            self._turn_ends = monotonic() + TURN_SECONDS
        while True:
            has_awaited = False
            for member in self._in_turn():
                if member._inbox.closed:
                    continue
                if type(item := member._source.poll()) is Gap:
                    item, has_awaited = await member._report(item), True
                if item is not None:
                    self._last = member
                    return item  # type: ignore[no-any-return]
            if not has_awaited:
                await wait_for_news(self._inboxes(), self._time_left(deadline))
                self._turn_ends = monotonic() + TURN_SECONDS


_A = TypeVar("_A")
_B = TypeVar("_B")


@overload
def merge(first: Subscription[_A], second: Subscription[_B], /) -> Merged[_A | _B]: ...
@overload
def merge(*subscriptions: Subscription[Any]) -> Merged[Any]: ...
@overload
def merge(
    first: AsyncSubscription[_A], second: AsyncSubscription[_B], /
) -> AsyncMerged[_A | _B]: ...
@overload
def merge(*subscriptions: AsyncSubscription[Any]) -> AsyncMerged[Any]: ...
def merge(*subscriptions: Any) -> Merged[Any] | AsyncMerged[Any]:
    """Reads open subscriptions as one, with `for` and `get`. They may be of different clients."""
    is_sync = all(isinstance(one, Subscription) for one in subscriptions)
    is_async = all(isinstance(one, AsyncSubscription) for one in subscriptions)
    if is_sync == is_async:
        raise InvalidRequestError("merge takes one or more subscriptions, all sync or all async.")
    members = list(dict.fromkeys(subscriptions))
    for member in members:
        member._refuse_unless_entered()
    return Merged(members) if is_sync else AsyncMerged(members)
