"""What a stream's method returns: open it with `with`, and read it with `for` or `get`."""

from __future__ import annotations

import asyncio
import inspect
import logging
import math
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from time import monotonic
from typing import TYPE_CHECKING, Any, Generic, Self, TypeAlias, TypeVar

from binancekit_runtime.errors import BinanceError, InvalidRequestError
from binancekit_runtime.events import Gap
from binancekit_runtime.ground.forks import tell_after_fork
from binancekit_runtime.ground.redaction import redact
from binancekit_runtime.running.cores import AsyncCore, SyncCore
from binancekit_runtime.streams.arrivals.waking import (
    TURN_SECONDS,
    block_for_news,
    deadline_after,
    wait_for_news,
)
from binancekit_runtime.streams.connections.hub import Hub
from binancekit_runtime.streams.errors import SubscriptionClosedError
from binancekit_runtime.streams.sources import Source

if TYPE_CHECKING:
    from binancekit_runtime.running.loop_side import LoopSide

_Event = TypeVar("_Event", covariant=True)
OnGap: TypeAlias = Callable[[Gap], object]

# A connection logs its own loss, once for all of its readers.
_LOGGED_ALREADY = ("disconnected", "silent", "expired", "rollover")

logger = logging.getLogger("binancekit")


class _Reader:
    _usage: str
    _core: SyncCore | AsyncCore

    def __init__(self, source: Source, on_gap: OnGap | None) -> None:
        if not (on_gap is None or callable(on_gap)):
            raise InvalidRequestError("on_gap must be a function that takes a Gap.")
        self._source = source
        self._inbox = source.inbox
        self._inbox.has_on_gap = on_gap is not None
        self._on_gap = _log_gap if on_gap is None else on_gap
        self._entered = False
        self._hub: Hub | None = None
        self._adding: dict[asyncio.Event, set[str]] = {}

    @property
    def last_stream(self) -> str | None:
        """The wire name of the market stream that was read last."""
        return self._source.last_stream

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._subject}>"

    @property
    def _subject(self) -> str:
        first, *others = self._inbox.streams or ["of nothing"]
        return redact(first + f" and {len(others)} more" * bool(others))

    def _name_place(self, error: BaseException) -> None:
        self._core.context.name_place(error, self._subject, None)

    def _enter_once(self) -> None:
        if self._entered or self._inbox.closed:
            raise InvalidRequestError("A subscription opens only once: call its method again.")
        self._entered = True

    def _refuse_unless_entered(self) -> None:
        if not self._entered:
            raise InvalidRequestError(f"Open the subscription first: `{self._usage} ... as name:`.")

    def _refuse_unless_running(self) -> None:
        self._refuse_unless_entered()
        self._inbox.raise_if_ended()

    async def _open(self, side: LoopSide) -> None:
        self._hub = self._source.hub = side.guest(Hub)
        await self._source.open()

    async def _add(self, symbols: Sequence[str]) -> None:
        """After any call that is adding one of the same, since that one may yet fail."""
        adding, names = self._adding, {str(symbol).upper() for symbol in symbols}
        while earlier := [is_over for is_over, others in adding.items() if others & names]:
            await earlier[0].wait()
        adding[is_over := asyncio.Event()] = names
        try:
            await self._source.add(symbols)
        finally:
            del adding[is_over]
            is_over.set()

    async def _leave(self) -> None:
        if self._hub:
            await self._hub.leave(self._inbox)

    def _time_left(self, deadline: float) -> float:
        self._refuse_unless_entered()
        if (left := deadline - monotonic()) <= 0:
            raise TimeoutError(f"Nothing came from {self!r} in time.")
        return left


class Subscription(_Reader, Generic[_Event]):
    """Entering waits until the exchange has acknowledged it. `on_gap` runs inside a read."""

    _usage = "with"
    _core: SyncCore

    def __init__(self, core: SyncCore, source: Source, on_gap: OnGap | None) -> None:
        if inspect.iscoroutinefunction(on_gap):
            raise InvalidRequestError("on_gap may be async only on an async client.")
        super().__init__(source, on_gap)
        self._core = core
        self._reading = threading.RLock()

    def __enter__(self) -> Self:
        self._enter_once()
        try:
            thread = self._core.thread
            thread.run(self._open(thread.side))
        except BaseException as error:
            self._name_place(error)
            self.close()
            raise
        tell_after_fork(self._inbox)
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> _Event:
        try:
            return self.get()
        except SubscriptionClosedError:
            raise StopIteration from None

    def get(self, timeout: float | None = None) -> _Event:
        """The next event. Raises `TimeoutError` after `timeout` seconds, and stays open."""
        deadline = math.inf if timeout is None else deadline_after(timeout)
        while (item := self._poll()) is None:
            block_for_news((self._inbox,), self._time_left(deadline))
        return item  # type: ignore[no-any-return]

    def add(self, *symbols: str) -> None:
        """Follows these too, and returns once they are acknowledged. An error changes nothing."""
        self._refuse_unless_running()
        with self._core.context.naming_errors(self._subject):
            self._core.thread.run(self._add(symbols))
        with self._reading:
            self._source.after_add()

    def remove(self, *symbols: str) -> None:
        """Stops following these, and drops what is unread of them."""
        self._refuse_unless_running()
        with self._core.context.naming_errors(self._subject):
            self._core.thread.run(self._source.remove(symbols))

    def close(self) -> None:
        """Ends it, and any loop over it. Any thread may call this."""
        self._inbox.close()
        if self._entered:
            with suppress(InvalidRequestError, CancelledError):  # the client was closed first
                self._core.thread.run(self._leave())

    def _poll(self) -> Any:
        while True:
            try:
                with self._reading:
                    item = self._source.poll()
            except BinanceError as error:
                self._name_place(error)
                raise
            if type(item) is not Gap:
                return item
            try:
                self._on_gap(item)
            except Exception:
                logger.exception("on_gap failed on this gap. %s", item)
            except BaseException:
                self._source.put_back(item)
                raise
            if self._source.yields_gaps:
                return item


class AsyncSubscription(_Reader, Generic[_Event]):
    """As `Subscription`, for `async with` and `async for`. `on_gap` may be async too."""

    _usage = "async with"
    _core: AsyncCore

    def __init__(self, core: AsyncCore, source: Source, on_gap: OnGap | None) -> None:
        super().__init__(source, on_gap)
        self._core = core
        self._turn_ends = 0.0

    async def __aenter__(self) -> Self:
        self._enter_once()
        try:
            await self._open(self._core.side)
        except BaseException as error:
            self._name_place(error)
            await self.close()
            raise
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.close()

    def __aiter__(self) -> Self:
        return self

    async def get(self, timeout: float | None = None) -> _Event:
        """The next event. Raises `TimeoutError` after `timeout` seconds, and stays open."""
        return await self._next(deadline_after(timeout), ends_a_loop=False)

    async def add(self, *symbols: str) -> None:
        """Follows these too, and returns once they are acknowledged. An error changes nothing."""
        self._refuse_unless_running()
        with self._core.context.naming_errors(self._subject):
            await self._add(symbols)
        self._source.after_add()

    async def remove(self, *symbols: str) -> None:
        """Stops following these, and drops what is unread of them."""
        self._refuse_unless_running()
        with self._core.context.naming_errors(self._subject):
            await self._source.remove(symbols)

    async def close(self) -> None:
        """Ends it, and any loop over it."""
        self._inbox.close()
        await self._leave()

    async def _next(self, deadline: float = math.inf, ends_a_loop: bool = True) -> _Event:
        """One flat coroutine, since each level is paid for on every frame."""
        if monotonic() > self._turn_ends:
            await asyncio.sleep(0)
            self._turn_ends = monotonic() + TURN_SECONDS
        while True:
            try:
                item = self._source.poll()
            except BinanceError as error:
                if ends_a_loop and isinstance(error, SubscriptionClosedError):
                    raise StopAsyncIteration from None
                self._name_place(error)
                raise
            if item is None:
                await wait_for_news((self._inbox,), self._time_left(deadline))
                self._turn_ends = monotonic() + TURN_SECONDS
            elif type(item) is not Gap or await self._report(item):
                return item  # type: ignore[no-any-return]

    __anext__ = _next

    async def _report(self, gap: Gap) -> Gap | None:
        """Gives the gap back if it is to be yielded too. One that is interrupted comes again."""
        try:
            if inspect.isawaitable(result := self._on_gap(gap)):
                await result
        except Exception:
            logger.exception("on_gap failed on this gap. %s", gap)
        except BaseException:
            self._source.put_back(gap)
            raise
        return gap if self._source.yields_gaps else None


def _log_gap(gap: Gap) -> None:
    if gap.reason not in _LOGGED_ALREADY:
        logger.warning("%s", gap)
