"""Reads a text file the same whatever its encoding and line ends."""

from __future__ import annotations

import codecs
from pathlib import Path

from binancekit_generator.chinese import reads_as_chinese
from binancekit_generator.problems import Location, Problem, SpecError

MAX_SPEC_FILE_BYTES = 2 * 1024 * 1024

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)


def read_text(path: Path, max_bytes: int) -> str:
    """The file's text with `\\n` line ends. Raises `SpecError` naming the cause."""
    try:
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except OSError as error:
        raise _refusal(path, 1, f"cannot be read ({error.strerror})", "Check the path.") from None
    if len(data) > max_bytes:
        raise _refusal(path, 1, f"is larger than the limit of {max_bytes:,} bytes", "Split it.")
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        message = "is not UTF-8, UTF-16 or UTF-32 text, nor clearly Chinese in GB18030"
        raise _refusal(path, line, message, "Save it as UTF-8.") from None
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if even + odd > len(head) // 16:
        if head[1:3] == b"\0\0":
            return "utf-32-le" if head[0] else "utf-32-be"
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "gb18030" if reads_as_chinese(data) else "utf-8"
    return "utf-8"


def _refusal(path: Path, line: int, message: str, remedy: str) -> SpecError:
    return SpecError([Problem(Location(path, line), f"the file {message}", remedy)])
