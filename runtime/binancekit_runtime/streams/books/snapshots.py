"""Fetches snapshots on the event loop, so that a reader can time out or leave meanwhile."""

from __future__ import annotations

import asyncio
import logging
import math
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from typing import Any

from binancekit_runtime.errors import ApiError, BinanceError, InvalidRequestError
from binancekit_runtime.facts import Book, Profile
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.protocol.calls import Call, method_call
from binancekit_runtime.streams.arrivals.inbox import Inbox
from binancekit_runtime.streams.connections.hub import Hub
from binancekit_runtime.streams.connections.line import LONGEST_PAUSE
from binancekit_runtime.streams.errors import LASTING

_AT_ONCE = 25  # so 300 books take a dozen round trips
_BUDGET_SHARE = 0.25  # of one window's weight, for a snapshot of every book
_SLOW_SECONDS = 3.0
_WARNING_SECONDS = 60.0

logger = logging.getLogger("binancekit")


class Request:
    """One wanted snapshot. It goes into the inbox once it has its `snapshot` or a `refusal`.

    Until it `has_turn` it cannot leave, so the snapshot will be newer than any update so far.
    """

    def __init__(self, symbol: str, stream: str, pause: float) -> None:
        self.symbol = symbol
        self.stream = stream
        self.pause = pause
        self.has_turn = False
        self.task: asyncio.Task[None] | None = None
        self.snapshot: Any = None
        self.limit = 0
        self.refusal: Exception | None = None


class Snapshots:
    """`start` and `cancel` may be called on any thread.

    While a stream has a future in `firsts`, that gets its snapshot's failure in place of a retry.
    """

    hub: Hub

    def __init__(self, profile: Profile, facts: Book, inbox: Inbox, limit: int | None) -> None:
        if not (limit is None or type(limit) is int):
            raise InvalidRequestError("limit must be an int, or None.")
        self.limit = facts.limit if limit is None else limit
        self.firsts: dict[str, asyncio.Future[Exception | None]] = {}
        self._profile = profile
        self._facts = facts
        self._operation = profile.rest[facts.snapshot]
        self._inbox = inbox
        self._picks_limit = limit is None
        self._turns = asyncio.Semaphore(_AT_ONCE)
        self._warned_at = -math.inf
        self._call("X", self.limit)  # refuses a limit that the exchange would

    async def pick_limit(self, books: int) -> None:
        """Unless one was given: the deepest that the budget bears for this many books."""
        if not self._picks_limit:
            return
        engine, deepest = self.hub.engine, self._facts.limit
        stated = {b.name: b.limit for b in self._profile.limits.buckets if b.counts == "weight"}
        usage = await engine.context.gate.usage(engine.io, "")
        allowed = stated | {one.name: one.limit for one in usage if one.name in stated}
        steps = {
            int(check.values[0])
            for case in self._operation.weight
            for check in case.when
            if check.test == "<=" and int(check.values[0]) < deepest
        }
        costs = {}
        for limit in (*steps, deepest):
            with suppress(InvalidRequestError):
                costs[limit] = self._operation.weight_for(self._call("X", limit).arguments)
        share = min(allowed.values(), default=math.inf) * _BUDGET_SHARE / max(1, books)
        most = max(share, min(costs.values()))
        self.limit = max(limit for limit, cost in costs.items() if cost <= most)

    def start(self, request: Request) -> None:
        def begin() -> None:
            if not self._inbox.closed:
                request.task = self.hub.work_for(self._inbox, self._fetch(request))

        self._on_loop(begin)

    def cancel(self, request: Request) -> None:
        self._on_loop(lambda: request.task and request.task.cancel())

    def _on_loop(self, action: Callable[[], object]) -> None:
        with suppress(RuntimeError):  # the client was closed, and its loop with it
            self.hub.loop.call_soon_threadsafe(action)

    def _call(self, symbol: str, limit: int) -> Call:
        return method_call(self._profile, self._operation, {"symbol": symbol, "limit": limit}, None)

    async def _fetch(self, request: Request) -> None:
        pause = request.pause
        for failures in count(1):
            await asyncio.sleep(pause)
            try:
                await self._perform(request)
                break
            except Exception as error:
                error.add_note(f"It was for the order book of {request.symbol}.")
                if request.stream in self.firsts or _is_refusal(error):
                    request.refusal = error
                    break
                if isinstance(error, LASTING) or not isinstance(error, BinanceError):
                    raise
                logger.warning("Could not fetch a book's snapshot, and will try again: %s", error)
                pause = backoff(failures, longest=LONGEST_PAUSE)
        if first := self.firsts.pop(request.stream, None):
            first.set_result(request.refusal)
        if not (first and request.refusal):
            self._inbox.note(request)

    async def _perform(self, request: Request) -> None:
        engine = self.hub.engine
        async with self._turns:
            # Asked for more than its deepest, the exchange cuts the snapshot short without a word.
            request.has_turn, request.limit = True, min(self.limit, self._facts.limit)
            call = self._call(request.symbol, self.limit)
            slow = self.hub.loop.call_later(_SLOW_SECONDS, self._warn, request.symbol, call)
            try:
                request.snapshot = await engine.perform(engine.rest, call)
            finally:
                slow.cancel()

    def _warn(self, symbol: str, call: Call) -> None:
        if time.monotonic() > self._warned_at + _WARNING_SECONDS:
            self._warned_at = time.monotonic()
            logger.warning(
                "The book of %s is waiting for its snapshot, which weighs %d. If the rate budget "
                "is used up, a smaller limit= costs less.",
                symbol,
                call.operation.weight_for(call.arguments),
            )


def _is_refusal(error: Exception) -> bool:
    """It will not pass: the symbol is no longer listed."""
    return type(error) is ApiError and error.status == 400
