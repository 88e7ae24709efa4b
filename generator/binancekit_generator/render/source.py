"""Spec values as Python source. Every piece of spec text passes through here, and stays text."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable
from decimal import Decimal

from binancekit_generator.spec.model import Param, Type
from binancekit_generator.spec.names import params_class

_DOC_WIDTH = 88
RESULT_TYPES = {
    "string": "str",
    "int": "int",
    "quoted_int": "QuotedInt",
    "bool": "bool",
    "decimal": "Decimal",
    "number": "Number",
    "time": "Timestamp",
    "flag": "Flag",
    "secret": "Secret",
}
_ARGUMENT_TYPES = RESULT_TYPES | {
    "decimal": "DecimalLike",
    "number": "DecimalLike",
    "time": "TimeLike",
    "flag": "bool",
    "secret": "str",
}


class Code(str):
    """Source that `literal` passes on as it is."""


def literal(value: object) -> str:
    if isinstance(value, Code):
        return value
    if isinstance(value, Decimal):
        return f"Decimal({str(value)!r})"
    if isinstance(value, tuple):
        return f"({', '.join(map(literal, value))}{',' * (len(value) == 1)})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{literal(k)}: {literal(v)}" for k, v in value.items()) + "}"
    if isinstance(value, str | int | float | None):
        return repr(value)
    raise TypeError(f"no literal for {type(value).__name__}")


def call(function: str, /, *arguments: object, **keywords: object) -> Code:
    """A call that leaves out the keywords that are `None` or empty."""
    given = {key: value for key, value in keywords.items() if value not in (None, (), {})}
    parts = [*map(literal, arguments), *(f"{key}={literal(value)}" for key, value in given.items())]
    return Code(f"{function}({', '.join(parts)})")


def docstring(paragraphs: Iterable[str | list[str]], indent: int) -> str:
    """A list is a heading followed by its indented entries."""
    blocks = []
    for paragraph in filter(None, paragraphs):
        if isinstance(paragraph, str):
            blocks.append(_wrap(paragraph, "", ""))
        else:
            entries = [_wrap(entry, " " * 4, " " * 8) for entry in paragraph[1:]]
            blocks.append("\n".join([paragraph[0], *entries]))
    text = "\n\n".join(blocks)
    closing = "\n" if "\n" in text or len(text) > _DOC_WIDTH - 6 else ""
    return textwrap.indent(f'"""{text}{closing}"""', " " * indent).lstrip()


def _wrap(text: str, first: str, rest: str) -> str:
    escaped = "".join(map(_escape, " ".join(text.split())))
    return textwrap.fill(
        escaped,
        _DOC_WIDTH,
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _escape(char: str) -> str:
    if char in '"\\':
        return f"\\{char}"
    return char if char.isprintable() else char.encode("unicode_escape").decode()


def result_type(type_: Type, prefix: str = "models.") -> str:
    inner = [result_type(item, prefix) for item in type_.items]
    if type_.kind in ("list", "map"):
        text = f"list[{inner[0]}]" if type_.kind == "list" else f"dict[str, {inner[0]}]"
    elif type_.kind == "either":
        text = " | ".join(inner)
    elif type_.kind == "enum":
        text = f"Open[{prefix}{type_.name}]"
    else:
        text = prefix + type_.name if type_.name else RESULT_TYPES[type_.kind]
    return f"{text} | None" if type_.nullable else text


def argument_type(param: Param, prefix: str = "models.") -> str:
    """Without the `| None` of an optional parameter."""
    item = param.item
    if item.kind == "params":
        text = prefix + params_class(item.name)
    elif item.kind == "enum":
        text = prefix + item.name
    else:
        text = choices(param, param.values) if param.values else _ARGUMENT_TYPES[item.kind]
    return f"Sequence[{text}]" if param.type.kind == "list" else text


def choices(param: Param, values: Iterable[str]) -> str:
    kind = param.item.kind
    typed = (
        int(v) if kind == "int" else v == "true" if kind in ("bool", "flag") else v for v in values
    )
    return f"Literal[{', '.join(map(literal, typed))}]"
