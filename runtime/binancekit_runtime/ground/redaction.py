"""Keeps secrets out of text that came from elsewhere: error pages, library errors and logs."""

from __future__ import annotations

import logging
import re
import traceback
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])

HIDDEN = "<hidden>"
# For libraries that log every frame and URL at DEBUG, keys included. It is outside the tree.
SILENT = logging.Logger("binancekit.silent", logging.CRITICAL + 1)

_NAMED = re.compile(
    r"""((?:signature|api-?key|listen(?:Key|Token))(?:=|%3D|\\?["']?: ?\\?["']?))[\w%+/=-]{8,}""",
    re.I,
)
_PASSWORD = re.compile(r"(?<=://)\S+@")
_LOGIN = re.compile(r"\bauth=\(.*", re.S)
# A redirect repeats the request's query, and a logger does not know which parts of it are secret.
_REDIRECT_QUERY = re.compile(r"""(b'location', b['"][^?\s]*\?)\S*(?=['"]\))""", re.I)
_EMAIL = re.compile(r"(?<![\w.+%-])[\w.+%-]{1,64}(?:@|%40)[\w-]+(?:\.[\w-]+)+")
# Keys, listen keys and digests are all longer than any word or client id.
_LONG_TOKEN = re.compile(r"[A-Za-z0-9]{48,}")


def redact(text: str, *secrets: str) -> str:
    for secret in secrets:
        if len(secret) >= 8:  # a shorter one would blot out ordinary words
            text = re.sub(f"(?i){re.escape(secret)}", HIDDEN, text)
    text = _PASSWORD.sub(f"{HIDDEN}@", _NAMED.sub(rf"\1{HIDDEN}", text))
    return _EMAIL.sub(HIDDEN, _LONG_TOKEN.sub(HIDDEN, text))


def describe(error: BaseException) -> str:
    return redact(f"{type(error).__name__}: {error}".removesuffix(": "))[:300]


def forget_locals(error: BaseException) -> None:
    """Error reporters print each frame's variables, and a transport's hold the signed request."""
    traceback.clear_frames(error.__traceback__)
    error.__cause__ = error.__context__ = None


def takes_secrets(function: _Function) -> _Function:
    """If it raises, the traceback's frames hold none of its arguments or variables."""

    @wraps(function)
    def guarded(*arguments: object, **keywords: object) -> object:
        try:
            return function(*arguments, **keywords)
        except Exception as error:
            del arguments, keywords
            forget_locals(error)
            raise

    return cast(_Function, guarded)


def redact_record(record: logging.LogRecord) -> bool:
    """A filter for a library's logger."""
    text = _LOGIN.sub(f"auth={HIDDEN}", record.getMessage())
    record.msg, record.args = redact(_REDIRECT_QUERY.sub(rf"\1{HIDDEN}", text)), ()
    return True
