"""How long to pause before trying again."""

from __future__ import annotations


def backoff(failures: int, first: float = 0.2, longest: float = 30.0) -> float:
    """Doubles with each failure, with jitter so that clients do not return in step."""
    from random import uniform  # most programs never get here, and it is slow to import

    return min(first * 2.0 ** min(failures - 1, 30), longest) * uniform(0.7, 1.0)
