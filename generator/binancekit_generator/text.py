"""Reads a text file the same whatever its encoding and line ends."""

from __future__ import annotations

import codecs
import logging
from pathlib import Path

from binancekit_generator.chinese import may_be_chinese, reads_as_chinese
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
_doubted: set[tuple[str, ...]] = set()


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
        message = "is not UTF-8, UTF-16, UTF-32 or GB18030 text"
        raise _refusal(path, line, message, "Save it as UTF-8.") from None
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if encoding == "gb18030" and not (text.startswith("\ufeff") or reads_as_chinese(data)):
        _warn_of_guess(path, text)
    return text.lstrip("\ufeff")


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
        return "gb18030" if may_be_chinese(data) else "utf-8"
    return "utf-8"


def _warn_of_guess(path: Path, text: str) -> None:
    """Once, though a command may read a file and its copies many times."""
    line, words = next((n, one) for n, one in enumerate(text.split("\n"), 1) if not one.isascii())
    if (key := (*path.parts[-2:], words)) not in _doubted:
        _doubted.add(key)
        sample = "".join(char for char in words if not char.isascii())[:12]
        message = f"the file is not UTF-8, so GB18030 is assumed, which gives {sample!r}"
        remedy = "If that is wrong, or to end this warning, save it as UTF-8."
        logging.getLogger(__name__).warning("%s", Problem(Location(path, line), message, remedy))


def _refusal(path: Path, line: int, message: str, remedy: str) -> SpecError:
    return SpecError([Problem(Location(path, line), f"the file {message}", remedy)])
