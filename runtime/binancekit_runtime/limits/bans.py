"""What the exchange has told this process not to send, whichever client or limiter it told."""

from __future__ import annotations

_FIRST_HOLD, _LONGEST_HOLD = 0.25, 32.0

# The monotonic end of each ban, by its key in Redis.
ends: dict[str, float] = {}
# The length of the last hold, for each address that a firewall has refused since its last success.
holds: dict[str, float] = {}


def extend(key: str, until: float) -> None:
    ends[key] = max(until, ends.get(key, until))


def hold_longer(key: str, now: float) -> None:
    """A firewall names no time. Refusals that were under way together count as one."""
    if ends.get(key, now) <= now:
        holds[key] = seconds = min(2 * holds.get(key, 0) or _FIRST_HOLD, _LONGEST_HOLD)
        extend(key, now + seconds)


def forget(host: str) -> None:
    """Another server has taken over that `host:port`, and has banned nobody yet."""
    for held in (ends, holds):
        for key in list(held):
            if key.startswith(f"{{{host}:"):
                held.pop(key, None)
