"""JSON as the exchange reads and writes it."""

import json
from typing import Any


class Float(str):
    """A JSON number with a fraction or exponent, as written: a signature covers that text."""


def _no_constant(name: str) -> None:
    raise ValueError(f"{name} is not JSON")


_DECODER = json.JSONDecoder(parse_float=Float, parse_constant=_no_constant)
_ENCODER = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False)


def loads(text: str) -> Any:
    try:
        return _DECODER.decode(text)
    except RecursionError:
        raise ValueError("the JSON is nested too deeply") from None


def dumps(value: Any) -> bytes:
    return _ENCODER.encode(value).encode(errors="replace")
