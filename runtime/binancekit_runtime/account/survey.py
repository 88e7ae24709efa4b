"""Asks the exchange how the account stands, and which fills it has had. It changes no holding."""

from __future__ import annotations

import logging
import time
from collections.abc import Collection, Hashable
from typing import Any

from msgspec import structs

from binancekit_runtime.account.audit import Audit
from binancekit_runtime.account.changes import AccountFill, AccountOrder, Holding
from binancekit_runtime.account.fills import EARLIEST, Checked, FillLog
from binancekit_runtime.account.holdings import Holdings, Span, is_held, key_of
from binancekit_runtime.account.mapping import AccountMapping, Reading, UnreadableError
from binancekit_runtime.credentials import Credentials
from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.errors import ApiError, DecodeError
from binancekit_runtime.history.time_range import TimeRange
from binancekit_runtime.history.walk import Walk
from binancekit_runtime.protocol.calls import Call, method_call
from binancekit_runtime.protocol.clock import to_seconds

# History is written late, so these milliseconds are asked for again.
_OVERLAP = 60_000  # of activity
_FILLS_OVERLAP = 6 * 3_600_000  # of a symbol's fills, which stops at the last one listed
_ID_SLACK = 1000  # before that one, since times need not rise strictly with ids
_CLOCK_SLACK = 5.0
_LEAP = 60.0  # seconds that the exchange's clock only gains or loses when a test moves it

logger = logging.getLogger("binancekit")


class Survey:
    """It begins with the exchange's `time`, so it shows all that happened before that.

    `refused` has the error for each symbol that the exchange does not list.
    """

    def __init__(self, engine: Engine, mapping: AccountMapping, keys: Credentials) -> None:
        self.time = self.weight = 0
        self.rows: list[Holding] = []
        self.listed: set[Hashable] = set()
        self.forgotten: set[Hashable] = set()
        self.fills: list[AccountFill] = []
        self.refused: dict[str, ApiError] = {}
        self._engine = engine
        self._mapping = mapping
        self._keys = keys
        self._reached: dict[str, tuple[int, int | None]] = {}
        self._began = 0.0
        self._has_leapt = False
        self._rewound_to: int | None = None

    @property
    def span(self) -> Span:
        start = to_seconds(self.time)
        return Span(start, start + time.monotonic() - self._began + _CLOCK_SLACK, self._began)

    @property
    def checked(self) -> Checked:
        since = round(self.span.start * 1000) - _OVERLAP
        is_of_all_symbols = bool(self._mapping.queries("activity"))
        return Checked(since, self._reached, is_of_all_symbols, self._rewound_to)

    async def read_clock(self) -> None:
        self._began = time.monotonic()
        self.time = (await self._ask(self._engine.context.profile.roles.clock, {})).server_time
        if abs(self._engine.context.clock.now() - self.span.start) > _CLOCK_SLACK:
            await self._engine.measure_clock(self._began)  # history is walked by that clock

    def follow_leap(self, previous: Span, opened_at: int) -> None:
        """A replay moves the clock by months, also to before the account was opened."""
        span = self.span
        self._has_leapt = abs(span.start - previous.start - (span.began - previous.began)) > _LEAP
        if span.start < previous.start - _LEAP:
            self._rewound_to = opened_at if opened_at <= span.start * 1000 else EARLIEST

    async def take(self, holdings: Holdings, log: FillLog, audit: Audit | None) -> None:
        """After `read_clock`. Fills come last, so that they hold all that the rows show."""
        if self._rewound_to:
            log.rewind(self._rewound_to)
            if audit:
                audit.rewind()
        for reading in self._mapping.queries("order", "algo_order", "position", "balance"):
            self.rows += self._read(reading, await self._ask(reading.query, {}))
        self.listed = set(map(key_of, self.rows))
        for order in holdings.missing(self.listed, self.span):
            if isinstance(order, AccountOrder):
                await self._look_up(order)
        for row in filter(is_held, self.rows):
            if symbol := getattr(row, "symbol", None):
                log.cover(symbol)
        for reading in self._mapping.queries("activity"):
            for values in reading.values_in(await self._walk(reading, {}, log.since)):
                if values["symbol"]:
                    log.cover(values["symbol"])
        while symbols := sorted(log.trails.keys() - self._reached.keys() - self.refused.keys()):
            for symbol in symbols:
                await self._cover(symbol, log, audit)

    async def _look_up(self, order: AccountOrder) -> None:
        (reading,) = self._mapping.queries("algo_order" if order.is_algo else "order")
        keywords = {name: getattr(order, key) for name, key in reading.lookup_by.items()}
        try:
            found = await self._ask(reading.lookup, keywords)
        except ApiError as error:
            if type(error) is not ApiError or error.status != 400:
                raise
            self.forgotten.add(key_of(order))
        else:
            self.rows += self._read(structs.replace(reading, rows=()), found)
            self.listed.add(key_of(order))

    async def _cover(self, symbol: str, log: FillLog, audit: Audit | None) -> None:
        (reading,), trail = self._mapping.queries("fill"), log.trails[symbol]
        try:
            rows = await self._walk(reading, {"symbol": symbol}, trail.since, trail.from_id)
            if audit and symbol not in audit.pairs:
                (pair,) = self._mapping.queries("pair")
                for values in pair.values_in(await self._ask(pair.query, {"symbol": symbol})):
                    audit.pairs[symbol] = values["base"], values["quote"]
        except ApiError as error:
            if error.code is None or error.code != self._mapping.unknown_symbol:
                raise
            self.refused[symbol] = error
            return
        # Each symbol counts its own ids, so a row of another must not move this one's.
        fills = [fill for fill in self._read(reading, rows) if fill.symbol == symbol]
        self.fills += fills
        since = round(self.span.start * 1000) - _FILLS_OVERLAP
        if last := max(fills, key=lambda fill: fill.trade_id, default=None):
            since = max(since, round(to_seconds(last.time) * 1000) - _ID_SLACK)
        self._reached[symbol] = since, last.trade_id if last else None

    async def _walk(
        self, reading: Reading, keywords: dict[str, Any], since: int, from_id: int | None = None
    ) -> list[Any]:
        call = self._call(reading.query, keywords)
        name, paging = call.operation.name, call.operation.paging
        assert paging
        if self._has_leapt and paging.kept:
            oldest = round(self.span.start * 1000) - paging.kept
            if EARLIEST < since < oldest:
                logger.warning("%s: the exchange's clock has leapt past what it keeps.", name)
            since = max(since, oldest)
            paging = structs.replace(paging, kept=None)  # it may leap on during the walk
        start: int | None = since
        end = max(since, round(self.span.end * 1000))
        if paging.cursor and from_id is not None:
            call.arguments[paging.cursor.param] = from_id
            if paging.walk != "times":  # which without a start would read all that is kept
                start = None
        steps = Walk(
            call, paging, TimeRange(self._engine.context, name, paging, start, end)
        ).steps()
        rows: list[Any] = []
        page: Any = None
        while True:
            try:
                step, page = steps.send(page), None
            except StopIteration:
                return rows
            if isinstance(step, dict):
                page = await self._perform(structs.replace(call, arguments=step))
            else:
                rows += step

    def _read(self, reading: Reading, reply: Any) -> list[Any]:
        try:
            return self._mapping.read(reading, reply, self.time)
        except UnreadableError as error:
            reason = f"a row of {reading.query} does not tell its {error}"
            raise DecodeError(reason, "$", repr(reply)) from None

    def _call(self, name: str | None, keywords: dict[str, Any]) -> Call:
        profile = self._engine.context.profile
        return method_call(profile, profile.operation(name), keywords, self._keys)

    async def _ask(self, name: str | None, keywords: dict[str, Any]) -> Any:
        return await self._perform(self._call(name, keywords))

    async def _perform(self, call: Call) -> Any:
        self.weight += call.operation.weight_for(call.arguments)
        return await self._engine.perform(self._engine.rest, call)

    def drop_refused(self, log: FillLog, given: Collection[str]) -> None:
        """A symbol that was `given` is a mistake. Any other has been delisted."""
        for symbol, error in self.refused.items():
            if symbol in given:
                raise error
            logger.warning("The exchange no longer lists the fills of %s: %s", symbol, error)
            del log.trails[symbol]
