"""JSON as the docs write it: with comments, commas left over or out, and `...` for the rest."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from binancekit_generator.drift.documented import ELIDED, JsonObject, is_numeric

MAX_DEPTH = 32

_TOKEN = re.compile(
    r"""(?P<comment>(?://|\#).*|/\*(?:[^*]++|\*(?!/))*+(?:\*/)?)
      |(?P<text>"(?:[^"\\]++|\\.)*+"?|[“”][^"“”]*+["“”]?|'[^']*+'?)
      |(?P<mark>[][{}:：])
      |(?P<word>(?:[^][{}:：,，"“”\s/]++|/(?![/*]))++)""",
    re.VERBOSE,
)
_BREAK = re.compile(r"\s*(```|~~~|#{2,6} )")
_WORDS = {"true": True, "false": False, "null": None}
_MAX_DIGITS = 40


class BrokenJsonError(Exception):
    def __init__(self, line: int, reason: str) -> None:
        super().__init__(reason)
        self.line = line


@dataclass(frozen=True)
class _Token:
    kind: str
    text: str
    line: int


def read_json(lines: Sequence[str], start: int, max_depth: int = MAX_DEPTH) -> tuple[object, int]:
    """The value that opens `lines[start]`, and the index of the line after it."""
    parser = _Parser(_tokens(lines, start), start + 1, max_depth)
    return parser.value(parser.take(), 0), parser.line


def read_scalar(text: str) -> object:
    token = _TOKEN.match(text)
    return _scalar(_Token(token.lastgroup or "", token[0], 0)) if token else ELIDED


def _tokens(lines: Sequence[str], start: int) -> Iterator[_Token]:
    in_comment = False
    for index in range(start, len(lines)):
        line = lines[index]
        if _BREAK.match(line):
            return
        if in_comment:
            _, closed, line = line.partition("*/")
            in_comment = not closed
            yield _Token("comment", "", index + 1)
        for match in _TOKEN.finditer(line):
            in_comment = match[0].startswith("/*") and not match[0].endswith("*/")
            yield _Token(match.lastgroup or "", ":" if match[0] == "：" else match[0], index + 1)


class _Parser:
    def __init__(self, tokens: Iterator[_Token], line: int, max_depth: int) -> None:
        self.line = line
        self._max_depth = max_depth
        self._tokens = tokens
        self._comments: dict[int, str] = {}

    def take(self) -> _Token:
        for token in self._tokens:
            self.line = token.line
            if token.kind != "comment":
                return token
            self._comments[token.line] = token.text.strip("/*# \t")
        raise BrokenJsonError(self.line, "a bracket is never closed")

    def value(self, token: _Token, depth: int) -> object:
        if token.kind != "mark":
            return _scalar(token)
        if depth >= self._max_depth:
            limit = f"the limit of {self._max_depth} levels"
            raise BrokenJsonError(token.line, f"it is nested past {limit}")
        if token.text == "{":
            return self._object(token.line, depth + 1)
        if token.text != "[":
            raise BrokenJsonError(token.line, f"{token.text!r} stands where a value should")
        items = []
        while (token := self.take()).text != "]":
            if (item := self.value(token, depth + 1)) is not ELIDED:
                items.append(item)
        return items

    def _object(self, line: int, depth: int) -> JsonObject:
        result = JsonObject(line)
        comments_before = len(self._comments)
        while (token := self.take()).text != "}":
            if not token.text.strip(".…"):
                result.partial = True
                continue
            key = _unquoted(token.text) if token.kind == "text" else token.text
            if token.kind == "mark" or self.take().text != ":":
                raise BrokenJsonError(token.line, f"{token.text[:40]!r} stands where a key should")
            result.lines[key] = token.line
            result[key] = self.value(self.take(), depth)
        result.comments = {key: self._comments.get(at, "") for key, at in result.lines.items()}
        # Braces around a comment alone stand for an object that is shown elsewhere.
        result.partial |= not result and len(self._comments) > comments_before
        return result


def _scalar(token: _Token) -> object:
    if token.kind == "text":
        return _unquoted(token.text).strip()
    if is_numeric(token.text) and len(token.text) <= _MAX_DIGITS:
        return int(token.text) if token.text.lstrip("-").isdigit() else float(token.text)
    return _WORDS.get(token.text.lower(), ELIDED)


def _unquoted(text: str) -> str:
    try:
        return str(json.loads(text)) if "\\" in text else text[1:-1]
    except ValueError:
        return text[1:-1]
