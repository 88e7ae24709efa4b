"""Reads candles to replay: from klines, or from a CSV file."""

from __future__ import annotations

import codecs
import csv
import io
import itertools
import os
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from binancekit_sandbox._exchange.clock import (
    END_OF_TIME,
    MICROSECONDS_FROM,
    MINUTE,
    SECOND,
    period_of,
)
from binancekit_sandbox._exchange.symbols import HIGHEST_PRICE, LOWEST_PRICE, Symbol
from binancekit_sandbox._exchange.tape import Candle, Turnover

Klines: TypeAlias = Iterable[Any] | str | os.PathLike[str]
_Row: TypeAlias = tuple[str, Mapping[str, Any]]  # where it stands, and its values by column

MOST_CANDLES = 1_000_000
LARGEST_FILE = 256 << 20
_SECONDS_BELOW = 10**11  # in milliseconds, that is 1973
_LATEST = END_OF_TIME // 10
# Binance's columns in its order, each with the other headings that it goes by.
_COLUMNS = {
    "open_time": ("timestamp", "time", "date", "datetime"),
    "open": (),
    "high": (),
    "low": (),
    "close": (),
    "volume": (),
    "close_time": (),
    "quote_volume": ("quote_asset_volume", "base_volume"),
    "trade_count": ("count", "trades", "number_of_trades"),
    "taker_buy_volume": ("taker_buy_base_asset_volume",),
    "taker_buy_quote_volume": ("taker_buy_quote_asset_volume", "taker_buy_base_volume"),
}
_NEEDED = tuple(_COLUMNS)[:5]
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_YEAR_FIRST = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)(?: (\d\d?):(\d\d)(?::(\d\d))?)?")
_SHORTENED = re.compile(r"\d[.,]\d{1,5}E\+\d+", re.IGNORECASE)
_GROUPED = {
    ".": re.compile(r"\d{1,3}(,\d{3})+(\.\d*)?"),
    ",": re.compile(r"\d{1,3}(\.\d{3})+(,\d*)?"),
}


def read_candles(klines: Klines, symbol: Symbol) -> list[Candle]:
    """Oldest first. Every one is checked before any is used."""
    if isinstance(klines, str | os.PathLike):
        rows = _file_rows(Path(klines))
    elif isinstance(klines, Iterable) and not isinstance(klines, bytes):
        rows = ((f"candle {n}", _values(kline)) for n, kline in enumerate(klines, 1))
    else:
        raise TypeError(f"klines must be a path or a plain iterable, not {type(klines).__name__}")
    candles = [_candle(row, symbol) for row in itertools.islice(rows, MOST_CANDLES + 1)]
    if len(candles) > MOST_CANDLES:
        raise ValueError(f"that is over {MOST_CANDLES:,} candles; replay them in parts")
    candles.sort()
    gaps = [after.start - before.start for before, after in itertools.pairwise(candles)]
    if 0 in gaps:
        raise ValueError(f"two candles open at {candles[gaps.index(0)].start}")
    usual = min(gaps, default=MINUTE)
    limits = [*(candle.start for candle in candles[1:]), END_OF_TIME]
    return [
        candle._replace(end=min(candle.end or _usual_end(candle.start, usual), limit))
        for candle, limit in zip(candles, limits, strict=False)
    ]


def _usual_end(start: int, length: int) -> int:
    month = period_of("1M", start)
    return month[1] if month[0] == start and length >= 28 * 24 * 60 * MINUTE else start + length


def _values(kline: Any) -> Mapping[str, Any]:
    if isinstance(kline, list | tuple):
        return dict(zip(_COLUMNS, kline, strict=False))
    find = kline.get if isinstance(kline, Mapping) else partial(getattr, kline)
    return {
        column: next((v for name in (column, *others) if (v := find(name, None)) is not None), None)
        for column, others in _COLUMNS.items()
    }


def _candle(row: _Row, symbol: Symbol) -> Candle:
    """Its end is 0 where the row does not say."""
    where, stated = row
    values = {column: value for column, value in stated.items() if value not in (None, "")}
    try:
        if lacking := [column for column in _NEEDED if column not in values]:
            raise ValueError(f"it has no {lacking[0]}")
        start = _time(values.pop("open_time"))
        # Binance's close time is the last millisecond; a spreadsheet may have rounded it.
        closing = _time(values.pop("close_time")) if "close_time" in values else None
        end = 0 if closing is None else -(-closing // SECOND) * SECOND
        numbers = {column: _number(column, value) for column, value in values.items()}
        opening, high, low, close = (numbers[column] for column in _NEEDED[1:])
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
    """Seconds, milliseconds or microseconds; or a date, in UTC unless it says otherwise."""
    if isinstance(value, str) and _SHORTENED.fullmatch(value):
        raise ValueError(f"a spreadsheet has cut the time to {value}; format it as a number")
    if isinstance(value, str) and not re.fullmatch(r"[\d.]+(E\+?\d+)?", value, re.IGNORECASE):
        try:
            parts = _YEAR_FIRST.fullmatch(value)
            numbers: list[Any] = [int(part or 0) for part in parts.groups()] if parts else []
            value = datetime(*numbers) if parts else datetime.fromisoformat(value)
        except ValueError:
            raise ValueError(f"{value!r:.40} is no time like 2024-01-31 23:00:00") from None
    if isinstance(value, datetime):
        time = round(value.replace(tzinfo=value.tzinfo or UTC).timestamp() * SECOND)
    else:
        number = _number("time", value)
        time = int(number // 1000 if number > MICROSECONDS_FROM else number)
        time = int(number * SECOND) if number < _SECONDS_BELOW else time
    if not _SECONDS_BELOW <= time < _LATEST:
        raise ValueError(f"the time {value} is not between 1973 and 2286")
    return time


def _file_rows(path: Path) -> Iterator[_Row]:
    text = _decode(_content(path))
    first = re.split(r"[\r\n]", text.lstrip(), maxsplit=1)[0]
    delimiter = next((mark for mark in "\t;" if mark in first), ",")
    point = "," if delimiter != "," and _has_decimal_commas(text) else "."
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
    columns: Mapping[str, int] | None = None
    found = False
    try:
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            where = f"{path}, line {reader.line_num}"
            if not any(cells) or cells[0].startswith("sep="):
                continue
            if columns is None and not cells[0][:1].isdigit():
                columns = _headings(where, cells)
                continue
            columns = columns or {column: at for at, column in enumerate(_COLUMNS)}
            found = True
            yield (
                where,
                {c: _plain(cells[at], point) for c, at in columns.items() if at < len(cells)},
            )
    except csv.Error as error:
        raise ValueError(f"{path}, line {reader.line_num}: {error}") from None
    if not found:
        raise ValueError(f"{path} holds no candles")


def _has_decimal_commas(text: str) -> bool:
    """A comma that cannot be a mark of thousands settles it, and so does the lack of any point."""
    if re.search(r"\d,(\d{1,2}|\d{4,})(?!\d)|\.\d{3},\d", text):
        return True
    return not re.search(r"\d\.\d", text)


def _plain(cell: str, point: str) -> str:
    if "," not in cell and point == ".":
        return cell
    if _GROUPED[point].fullmatch(cell):
        cell = cell.replace("," if point == "." else ".", "")
    return cell.replace(point, ".")


def _headings(where: str, cells: Sequence[str]) -> dict[str, int]:
    spelt = [re.sub("[^a-z]", "", cell.lower()) for cell in cells]
    columns: dict[str, int] = {}
    for column, others in _COLUMNS.items():
        for name in (name.replace("_", "") for name in (column, *others)):
            if name in spelt:
                columns.setdefault(column, spelt.index(name))
    if lacking := [column for column in _NEEDED if column not in columns]:
        raise ValueError(f"{where}: no column is headed {lacking[0]!r}")
    return columns


def _content(path: Path) -> bytes:
    """Binance's archive zips each file."""
    with path.open("rb") as file:
        content = file.read(LARGEST_FILE + 1)
    if content.startswith(b"PK\x03\x04") and len(content) <= LARGEST_FILE:
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                names = [name for name in archive.namelist() if name.lower().endswith(".csv")]
                if len(names) != 1:
                    raise ValueError(f"{path} must hold one CSV file; save a workbook as CSV")
                with archive.open(names[0]) as member:
                    content = member.read(LARGEST_FILE + 1)
        except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError) as error:
            raise ValueError(f"{path} cannot be unzipped: {error}") from None
    if len(content) > LARGEST_FILE:
        raise ValueError(f"{path} is past the limit of {LARGEST_FILE >> 20} MiB")
    return content


def _decode(content: bytes) -> str:
    """Whatever matters is ASCII, so any other 8-bit encoding reads the same."""
    encoding = next((name for mark, name in _BOMS if content.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and b"\0" in content[:2]:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    return content.decode(encoding, errors="replace")
