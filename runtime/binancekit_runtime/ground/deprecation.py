"""Python shows a `DeprecationWarning` only where it is laid at the door of the user's own code."""

from __future__ import annotations

import sys
import warnings

_RUNTIME = __name__.partition(".")[0] + "."


def warn_the_caller(message: str) -> None:
    """The caller is the one above the generated method that entered the runtime."""
    frame, level = sys._getframe(), 2
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(_RUNTIME):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, DeprecationWarning, stacklevel=level)
