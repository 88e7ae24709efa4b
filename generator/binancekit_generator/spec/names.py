"""How wire names become Python names."""

from __future__ import annotations

import keyword
import re
from functools import cache

_IDENTIFIER = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_WORD_BREAK = re.compile(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[-. ]")
# As a field or keyword, one of these would hide the type of that name from later annotations.
_BUILTIN_TYPES = frozenset({"bool", "dict", "float", "int", "list", "str", "tuple"})


def is_identifier(name: str) -> bool:
    return bool(_IDENTIFIER.fullmatch(name)) and not _is_taken(name)


def _is_taken(name: str) -> bool:
    return keyword.iskeyword(name) or name in _BUILTIN_TYPES


@cache
def snake_case(wire: str) -> str:
    name = _WORD_BREAK.sub("_", wire).lower()
    return f"{name}_" if _is_taken(name) else name


def pascal_case(name: str) -> str:
    return "".join(word.capitalize() for word in name.split("_"))


def params_class(operation: str) -> str:
    return f"{pascal_case(operation)}Params"


def fallback_class(union: str) -> str:
    return f"Unknown{union}"
