"""Picks values, a default and bounds out of a parameter's description."""

from __future__ import annotations

import re
from dataclasses import replace
from decimal import Decimal

from binancekit_generator.drift.documented import DocParam

_NUMBER = r"[0-9]{1,20}(?:\.[0-9]{1,20})?"
_NO_UNIT = r"(?![0-9]|\.[0-9]| ?(?:hours?|days?|months?|years?|char|%))"
_GAP = r"(?: value| size| limit)?(?: is| to| of)?[ :=\"']{0,4}"
_DEFAULT = re.compile(rf"defaults?{_GAP}(\w+(?:\.[0-9]+)?)\b{_NO_UNIT}", re.IGNORECASE)
_MAX = re.compile(
    rf"(?:\bmax(?:imum)?|up to|(?:not|no) (?:be )?(?:greater|more) than)"
    rf"{_GAP}({_NUMBER}){_NO_UNIT}",
    re.IGNORECASE,
)
_MIN = re.compile(rf"(?:\bmin(?:imum)?|starts? from){_GAP}({_NUMBER}){_NO_UNIT}", re.IGNORECASE)
_WORD = r"\b(?:[A-Z][A-Z0-9_]+|[0-9]+_[A-Z]+|[0-9]+m?[smhdwM])\b"
_RUN = re.compile(rf"{_WORD}(?:(?:\(\w+\)|[\"' ,;/|:]|\b(?:or|and)\b){{1,10}}{_WORD})*")
_NO_VALUES = {"API", "FAQ", "ID", "JSON", "STP", "GET", "POST", "UTC", "IP", "ISO", "URL"}
_OPEN_LIST = re.compile(r"e\.g|\beg\b|\betc\b|such as|example|\.\.\.|(?:used|sent) with", re.I)
_OPEN_NAME = re.compile(r"asset|coin|symbol|pair|currency|network|underlying", re.IGNORECASE)
_NUMBERED = re.compile(
    r"(?<![\w.])([0-9]{1,3}) ?[:-] ?(?!(?:default|max|min)\b)[a-z]", re.IGNORECASE
)
_LISTED_NUMBERS = re.compile(r"valid \w+: ?\[([0-9, ]+)\]", re.IGNORECASE)


def with_prose(param: DocParam, kind: str) -> DocParam:
    """What a schema states stays. `kind` is that of the type which the parameter is to get."""
    values = param.values or _values(param, kind)
    low, high = param.min, param.max
    if kind in ("int", "decimal", "number", "list") and not values:
        low, high = low or _only(_MIN, param.doc), high or _only(_MAX, param.doc)
    else:
        low = high = None
    default = param.default or _only(_DEFAULT, param.doc)
    param = replace(param, values=values, min=low, max=high)
    return replace(param, default=_fitting(default, param, kind))


def _values(param: DocParam, kind: str) -> tuple[str, ...]:
    text = re.sub(rf"{_WORD}(?: and {_WORD})? order types", "", param.doc)
    if kind == "int":
        listed = _LISTED_NUMBERS.search(text)
        numbers = re.findall("[0-9]+", listed[1]) if listed else _NUMBERED.findall(text)
        return tuple(dict.fromkeys(numbers)) if listed or numbers[1:] else ()
    if kind not in ("string", "enum", "flag"):
        return ()
    for pair in (("true", "false"), ("TRUE", "FALSE")):
        if all(re.search(rf"\b{word}\b", text) for word in pair):
            return pair
    runs = [_words(run) for clause in re.split(r"(?<=\w); ", text) for run in _RUN.findall(clause)]
    longest = max(runs, key=len, default=())
    if _OPEN_LIST.search(text) or _OPEN_NAME.search(param.wire):
        return ()
    if param.type != "enum":
        return longest if longest[1:] else ()
    # "A for this, B for that" has no run. Beside a long run, other words are not its values.
    every = longest if longest[2:] else _words(text)
    return every if every[1:] or re.search("only support", text, re.IGNORECASE) else ()


def _words(text: str) -> tuple[str, ...]:
    return tuple(word for word in dict.fromkeys(re.findall(_WORD, text)) if word not in _NO_VALUES)


def _only(pattern: re.Pattern[str], text: str) -> str | None:
    """Two figures mean that it depends."""
    found: set[str] = set(pattern.findall(text))
    return found.pop() if len(found) == 1 else None


def _fitting(default: str | None, param: DocParam, kind: str) -> str | None:
    if default is None or param.required:
        return None
    if param.values:
        return next((value for value in param.values if value.lower() == default.lower()), None)
    if kind in ("bool", "flag"):
        return default.lower() if default.lower() in ("true", "false") else None
    if kind in ("string", "enum"):
        return default if re.fullmatch(_WORD, default) or default == param.default else None
    if kind in ("time", "list") or not re.fullmatch(_NUMBER, default):
        return None
    is_within = Decimal(param.min or default) <= Decimal(default) <= Decimal(param.max or default)
    return default if is_within else None
