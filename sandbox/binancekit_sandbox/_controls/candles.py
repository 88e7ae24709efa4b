"""Checks the candles to replay, which come as klines or in a file."""

from __future__ import annotations

import itertools
import os
import re
from collections.abc import AsyncIterable, Iterable, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from binancekit_sandbox._controls.candle_files import COLUMNS, NEEDED, Row, read_rows
from binancekit_sandbox._exchange.clock import (
    DAY,
    END_OF_TIME,
    MICROSECONDS_FROM,
    MINUTE,
    SECOND,
    period_of,
)
from binancekit_sandbox._exchange.symbols import HIGHEST_PRICE, LOWEST_PRICE, Symbol, tidy
from binancekit_sandbox._exchange.tape import Candle, Turnover

Klines: TypeAlias = Iterable[Any] | str | os.PathLike[str]

MOST_CANDLES = 1_000_000
_SECONDS_BELOW = 10**11  # in milliseconds, that is 1973
_LATEST = END_OF_TIME // 10
_SERIAL_OF_1970, _SERIALS_BELOW = 25_569, 150_000  # a spreadsheet counts days since 1899
_SHORTENED = re.compile(r"\d[.,]\d{1,5}E\+\d+", re.IGNORECASE)
_DATES = [
    f"{day}{hour}"
    for day in ("%Y-%m-%d", "%Y/%m/%d", "%d %b %Y")
    for hour in (" %H:%M:%S", " %H:%M", " %I:%M:%S %p", " %I:%M %p", "")
]


def read_candles(klines: Klines, symbol: Symbol) -> list[Candle]:
    """Oldest first. Every one is checked before any is used."""
    if isinstance(klines, str | os.PathLike):
        rows = read_rows(Path(klines))
    elif isinstance(klines, Iterable) and not isinstance(klines, bytes):
        rows = ((f"candle {n}", _values(kline)) for n, kline in enumerate(klines, 1))
    elif isinstance(klines, AsyncIterable):
        raise TypeError("collect async klines first: [kline async for kline in klines]")
    else:
        raise TypeError(f"klines must be a path or a plain iterable, not {type(klines).__name__}")
    by_start: dict[int, Candle] = {}
    for row in rows:
        candle = _candle(row, symbol)
        if by_start.setdefault(candle.start, candle) is not candle:
            raise ValueError(f"{row[0]}: two candles open at {candle.start}")
        if len(by_start) > MOST_CANDLES:
            raise ValueError(f"that is over {MOST_CANDLES:,} candles; replay them in parts")
    candles = sorted(by_start.values())
    gaps = [after.start - before.start for before, after in itertools.pairwise(candles)]
    usual = min(gaps, default=MINUTE)
    limits = [*(candle.start for candle in candles[1:]), END_OF_TIME]
    return [
        candle._replace(end=min(candle.end or _usual_end(candle.start, usual), limit))
        for candle, limit in zip(candles, limits, strict=False)
    ]


def _usual_end(start: int, length: int) -> int:
    month = period_of("1M", start)
    return month[1] if month[0] == start and length >= 28 * DAY else start + length


def _values(kline: Any) -> Mapping[str, Any]:
    if isinstance(kline, str):  # a line of an open file, or a heading of a data frame
        raise TypeError(f"{kline!r:.40} is no candle: give a file's path, or a frame's rows")
    if isinstance(kline, list | tuple):
        return dict(zip(COLUMNS, kline, strict=False))
    find = kline.get if isinstance(kline, Mapping) else partial(getattr, kline)
    return {
        column: next((v for name in (column, *others) if (v := find(name, None)) is not None), None)
        for column, others in COLUMNS.items()
    }


def _candle(row: Row, symbol: Symbol) -> Candle:
    """Its end is 0 where the row does not say."""
    where, stated = row
    values = {column: value for column, value in stated.items() if value not in (None, "")}
    try:
        if lacking := [column for column in NEEDED if column not in values]:
            raise ValueError(f"it has no {lacking[0]}")
        start = _time(values.pop("open_time"))
        # Binance's close time is the last millisecond; a spreadsheet may have cut it to 59 s.
        closing = _time(values.pop("close_time")) if "close_time" in values else None
        end = 0 if closing is None else -(-closing // SECOND) * SECOND
        end += SECOND if end and (end - start) % MINUTE == MINUTE - SECOND else 0
        numbers = {column: _number(column, value) for column, value in values.items()}
        opening, high, low, close = (tidy(numbers[column]) for column in NEEDED[1:])
        if not low <= min(opening, close) <= max(opening, close) <= high:
            raise ValueError("its open and close do not lie between its low and high")
        if not LOWEST_PRICE <= low <= high <= HIGHEST_PRICE:
            raise ValueError(f"prices must be from {LOWEST_PRICE:f} to {HIGHEST_PRICE:,}")
        if closing is not None and end <= start:
            raise ValueError("it closes before it opens")
    except ValueError as error:
        raise ValueError(f"{where}: {error}") from None
    volume = numbers.get("volume", Decimal(0))
    value = numbers.get("quote_volume") or symbol.worth(close, volume)
    turnover = Turnover(
        volume,
        value,
        int(numbers.get("trade_count", 0)),
        numbers.get("taker_buy_volume", volume / 2),
        numbers.get("taker_buy_quote_volume", value / 2),
    )
    return Candle(start, end, opening, high, low, close, turnover)


def _number(column: str, value: Any) -> Decimal:
    try:
        number = value if isinstance(value, Decimal) else Decimal(str(value))
    except ArithmeticError:
        number = Decimal("NaN")
    if not number.is_finite() or not 0 <= number < 10**19:
        raise ValueError(f"its {column} is {value!r:.40}, which is no amount")
    return number


def _time(value: Any) -> int:
    """Seconds, milliseconds or microseconds; or a date or a spreadsheet's serial for one,
    in UTC unless it says otherwise."""
    if isinstance(value, str) and _SHORTENED.fullmatch(value):
        raise ValueError(f"a spreadsheet has cut the time to {value}; format it as a number")
    if isinstance(value, str) and not re.fullmatch(r"[\d.]+(E\+?\d+)?", value, re.IGNORECASE):
        value = _date(value.removesuffix(" UTC"))
    if isinstance(value, datetime):
        time = round(value.replace(tzinfo=value.tzinfo or UTC).timestamp() * SECOND)
    else:
        number = _number("time", value)
        time = int(number // 1000 if number > MICROSECONDS_FROM else number)
        time = int(number * SECOND) if number < _SECONDS_BELOW else time
        if number < _SERIALS_BELOW:
            time = round((number - _SERIAL_OF_1970) * DAY / SECOND) * SECOND
    if not _SECONDS_BELOW <= time < _LATEST:
        raise ValueError(f"the time {value} is not between 1973 and 2286")
    return time


def _date(text: str) -> datetime:
    with suppress(ValueError):
        return datetime.fromisoformat(text)
    for form in _DATES:
        with suppress(ValueError):
            return datetime.strptime(text, form)
    raise ValueError(f"{text!r:.40} is no time like 2024-01-31 23:00:00")
