"""Keeps one client's exchange info, and fetches it once however many callers wait for it."""

from __future__ import annotations

import json
import math
import time
from difflib import get_close_matches
from typing import Any

from binancekit_runtime.engine.requests import Engine
from binancekit_runtime.errors import ApiError, DecodeError, InvalidRequestError
from binancekit_runtime.facts import Profile
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.results import to_wire
from binancekit_runtime.rules.order_rules import OrderRules
from binancekit_runtime.values import BadValueError, encode_symbol

_PAUSE = 0.01


class _Listing:
    """What one request listed: every symbol, or the one that it asked for."""

    def __init__(self, symbols: list[Any], fetched_at: float) -> None:
        self.infos = {info.symbol: info for info in symbols}
        self.fetched_at = fetched_at
        self.rules: dict[str, OrderRules[Any]] = {}


_NOTHING = _Listing([], -math.inf)


class RulesCache:
    def __init__(self, profile: Profile) -> None:
        assert profile.filters
        self._title, self._filters = profile.title, profile.filters
        self._query = profile.operation(profile.roles.exchange_info)
        self._narrows = next((p.wire for p in self._query.params if p.name == "symbol"), None)
        # Both by the symbol that was asked for, which is empty where a request lists them all.
        self._listings: dict[str, _Listing] = {}
        self._fetchers: dict[str, object] = {}

    async def get(self, engine: Engine, symbol: str, max_age: float) -> OrderRules[Any]:
        try:
            symbol = encode_symbol(symbol)
        except BadValueError as error:
            raise InvalidRequestError(f"rules: symbol {error}.") from None
        oldest = time.monotonic() - max_age
        listing = whole = self._listings.get("", _NOTHING)
        if whole.fetched_at <= oldest or not (symbol in whole.infos or self._narrows):
            listing = whole = await self._refresh(engine, "", whole)
        if symbol not in whole.infos and self._narrows:  # it is new, or listed only on request
            listing = self._listings.get(symbol, _NOTHING)
            if symbol not in listing.infos or listing.fetched_at <= oldest:
                listing = await self._refresh(engine, symbol, listing)
        if symbol not in listing.infos:
            close = get_close_matches(symbol.upper()[:40], whole.infos, n=1)
            hint = f"Did you mean {close[0]!r}?" if close else "Write it as the exchange does."
            raise InvalidRequestError(f"rules: {self._title} lists no {symbol!r:.40}. {hint}")
        if symbol not in listing.rules:
            listing.rules[symbol] = OrderRules(symbol, listing.infos[symbol], self._filters)
        return listing.rules[symbol]

    async def _refresh(self, engine: Engine, key: str, stale: _Listing) -> _Listing:
        # Sync and async callers share this code, so they take turns without a lock to wait on.
        turn = object()
        while self._fetchers.setdefault(key, turn) is not turn:
            await engine.io.sleep(_PAUSE)
        try:
            if (listing := self._listings.get(key, _NOTHING)) is not stale:
                return listing
            call = Call(self._query, {self._narrows: key} if self._narrows and key else {})
            info = await engine.perform(engine.rest, call)
            if (symbols := info.symbols) is None:
                raise DecodeError("no symbol is readable", "$.symbols", json.dumps(to_wire(info)))
            listing = self._listings[key] = _Listing(symbols, time.monotonic())
            return listing
        except ApiError as error:
            if error.code is None or error.code != self._filters.unknown_symbol:
                raise
            self._listings.pop(key, None)
            return _NOTHING
        finally:
            del self._fetchers[key]
