"""Tells which of the spec's streams a name such as `btcusdt@depth5@100ms` belongs to."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from binancekit_generator.spec.model import Endpoint, Product
from binancekit_generator.spec.streams import PLACEHOLDER
from binancekit_sandbox._exchange.symbols import Symbol

METHODS = ("SUBSCRIBE", "UNSUBSCRIBE", "LIST_SUBSCRIPTIONS", "SET_PROPERTY", "GET_PROPERTY")
_PLACEHOLDER = re.compile(r"(@?)<(\w+)>")
_KIND = re.compile(r"(?:^|[@!])([A-Za-z]+)")
# A spec of the first release has no `event_type`. This gives it its old behaviour.
_FIRST_RELEASE_EVENT_TYPES = {
    "depth": "depthUpdate",
    "rpiDepth": "depthUpdate",
    "ticker": "24hrTicker",
    "miniTicker": "24hrMiniTicker",
    "markPrice": "markPriceUpdate",
    "indexPrice": "indexPriceUpdate",
    "assetIndex": "assetIndexUpdate",
    "continuousKline": "continuous_kline",
    "indexPriceKline": "indexPrice_kline",
    "markPriceKline": "markPrice_kline",
    "tradingSession": "EquityUpdate",
}


@dataclass(frozen=True)
class StreamName:
    """`subject` is the symbol or pair that opens the name, in upper case."""

    endpoint: Endpoint
    subject: str | None
    arguments: dict[str, str]

    def covers(self, symbol: Symbol) -> bool:
        named = symbol.pair if self.endpoint.wire.startswith("<pair>") else symbol.name
        return self.subject in (None, named, symbol.underlying)

    @property
    def event_type(self) -> str:
        if stated := self.endpoint.event_type:
            return PLACEHOLDER.sub(lambda found: self.arguments.get(found[1], ""), stated)
        if "windowSize" in self.arguments:
            return f"{self.arguments['windowSize']}Ticker"
        word = match[1] if (match := _KIND.search(self.endpoint.wire)) else self.endpoint.name
        return _FIRST_RELEASE_EVENT_TYPES.get(word, word)


class StreamNames:
    def __init__(self, product: Product) -> None:
        self._streams = product.on("stream")
        self._patterns: list[re.Pattern[str]] = []

    def parse(self, name: str) -> Iterator[StreamName]:
        """`x@markPrice` is two streams on COIN-M, told apart by whether x is a pair."""
        self._patterns = self._patterns or [_pattern(stream) for stream in self._streams]
        for stream, pattern in zip(self._streams, self._patterns, strict=True):
            if match := pattern.fullmatch(name):
                arguments = {wire: value for wire, value in match.groupdict().items() if value}
                opening = _PLACEHOLDER.match(stream.wire)
                subject = arguments.pop(opening[2]).upper() if opening else None
                yield StreamName(stream, subject, arguments)


def _pattern(stream: Endpoint) -> re.Pattern[str]:
    pattern, position = "", 0
    for match in _PLACEHOLDER.finditer(stream.wire):
        at, wire = match.groups()
        param = stream.param(wire)
        choices = "|".join(map(re.escape, param.values)) if param else ""
        # A symbol in upper case names no stream.
        group = f"{at}(?P<{wire}>{choices or ('[^@]+' if match.start() else '[^@A-Z]+')})"
        pattern += re.escape(stream.wire[position : match.start()])
        pattern += group if param is None or param.required else f"(?:{group})?"
        position = match.end()
    return re.compile(pattern + re.escape(stream.wire[position:]))
