"""Python shows a `DeprecationWarning` only where it is laid at the door of the user's own code."""

from __future__ import annotations

import sys
import warnings

_RUNTIME = __name__.partition(".")[0] + "."


def warn_the_caller(message: str) -> None:
    """The caller is the one above the generated method, which the runtime may have wrapped."""
    frame, level, outside = sys._getframe(), 1, 0
    while frame.f_back and outside < 2:
        frame, level = frame.f_back, level + 1
        outside += not frame.f_globals.get("__name__", "").startswith(_RUNTIME)
    warnings.warn(message, DeprecationWarning, stacklevel=level)
