"""Reads the rows of a CSV file of candles, as Binance's archive or a spreadsheet saves it."""

from __future__ import annotations

import codecs
import csv
import io
import itertools
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

Row: TypeAlias = tuple[str, Mapping[str, Any]]  # where it stands, and its values by column

LARGEST_FILE = 256 << 20
# Binance's columns in its order, each with the other headings that it goes by.
COLUMNS = {
    "open_time": ("timestamp", "time", "date", "datetime"),
    "open": (),
    "high": (),
    "low": (),
    "close": (),
    "volume": ("vol",),
    "close_time": (),
    "quote_volume": ("quote_asset_volume", "base_volume"),
    "trade_count": ("count", "trades", "number_of_trades"),
    "taker_buy_volume": ("taker_buy_base_asset_volume",),
    "taker_buy_quote_volume": ("taker_buy_quote_asset_volume", "taker_buy_base_volume"),
}
NEEDED = tuple(COLUMNS)[:5]
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 4096  # characters that decide the delimiter
_YEAR_LAST = re.compile(r"(?<![\d./-])(\d\d?)([./-])(\d\d?)\2(\d{4})(?!\d)")
_TIME_OF_DAY = re.compile(r"\d\d?:")
_GROUPED = {
    ".": re.compile(r"\d{1,3}([,'\s]\d{3})+(\.\d*)?"),
    ",": re.compile(r"\d{1,3}([.'\s]\d{3})+(,\d*)?"),
}


def read_rows(path: Path) -> Iterator[Row]:
    text = _with_years_first(path, _decode(_content(path)))
    lines = [line for line in text[:_SAMPLE].splitlines() if line.strip()]
    delimiter = next((d for d in "\t;" if any(line.count(d) >= 4 for line in lines)), ",")
    point = "." if delimiter == "," else _decimal_mark(text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
    stripped = ([cell.strip() for cell in cells] for cells in reader)
    rows = ((f"{path}, line {reader.line_num}", cells) for cells in stripped if any(cells))
    found = False
    try:
        columns, first = _find_columns(rows)
        for where, cells in itertools.chain(first, rows):
            held = {name: cells[at] for name, at in columns.items() if at < len(cells)}
            if held.get("open", "").lower() == "open":  # files that were joined, headings and all
                continue
            if (day := held.pop("date", "")) and _TIME_OF_DAY.match(held.get("open_time", "")):
                held["open_time"] = f"{day} {held['open_time']}"
            found = True
            yield where, {name: _plain(where, cell, point) for name, cell in held.items()}
    except csv.Error as error:
        raise ValueError(f"{path}, line {reader.line_num}: {error}") from None
    if not found:
        raise ValueError(f"{path} holds no candles")


def _find_columns(
    rows: Iterator[tuple[str, list[str]]],
) -> tuple[Mapping[str, int], list[tuple[str, list[str]]]]:
    """Passes over titles to the headings or, where there are none, to the first candle, which it
    gives back. Headings that it cannot read never leave the columns to a guess."""
    complaint = None
    for where, cells in rows:
        if sum(cell[:1].isdigit() for cell in cells) >= 3:
            if complaint:
                break
            return {column: at for at, column in enumerate(COLUMNS)}, [(where, cells)]
        columns = _headings(cells)
        lacking = [column for column in NEEDED if column not in columns]
        if not lacking:
            return columns, []
        if sum(map(bool, cells)) >= 4:
            complaint = f"{where}: no column is headed {lacking[0]!r}"
    if complaint:
        raise ValueError(complaint)
    return {}, []


def _headings(cells: Sequence[str]) -> dict[str, int]:
    spelt = [re.sub("[^a-z]", "", cell.lower()) for cell in cells]
    columns: dict[str, int] = {}
    for column, others in {**COLUMNS, "date": ()}.items():  # the time of day may stand apart
        for name in (name.replace("_", "") for name in (column, *others)):
            if name in spelt:
                columns.setdefault(column, spelt.index(name))
    return columns


def _with_years_first(path: Path, text: str) -> str:
    """In `13.01.2024` the day comes first. With slashes or dashes, only a day above 12 can tell."""
    dates = set(_YEAR_LAST.findall(text))
    day_first = any(mark == "." or int(first) > 12 for first, mark, _, _ in dates)
    if not day_first and all(int(second) <= 12 for _, _, second, _ in dates):
        for first, mark, second, year in sorted(dates):
            if int(first) != int(second):
                date = mark.join((first, second, year))
                raise ValueError(f"{path}: {date} may be either of two days; put the year first")
    return _YEAR_LAST.sub(r"\4-\3-\1" if day_first else r"\4-\1-\3", text) if dates else text


def _decimal_mark(text: str) -> str | None:
    """A comma that cannot be a mark of thousands settles it, and so does a point. Else `None`."""
    if re.search(r"\d,(\d{1,2}|\d{4,})(?!\d)|\.\d{3},\d", text):
        return ","
    if re.search(r"\d\.\d|\d,\d{3},\d{3}", text):
        return "."
    return "," if re.search(r"(?<!\d)0,\d|\d{4},\d|\d[' \xa0\u202f]\d{3},\d", text) else None


def _plain(where: str, cell: str, point: str | None) -> str:
    if point is None and re.fullmatch(r"\d+,\d{3}", cell):
        raise ValueError(
            f"{where}: {cell} may be {cell.replace(',', '')} or {cell.replace(',', '.')}; "
            "save the file with decimal points and without marks of thousands"
        )
    point = point or "."
    if _GROUPED[point].fullmatch(cell):
        cell = re.sub(rf"[^\d{point}]", "", cell)
    return cell.replace(point, ".")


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
