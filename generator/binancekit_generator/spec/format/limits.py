"""The keys of rate limits."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from binancekit_generator.spec.format.basics import Seconds, Text


@dataclass(frozen=True, kw_only=True)
class Bucket:
    """One rate limit, counted in fixed windows. `listed` counts operations that name it."""

    counts: Literal["weight", "orders", "requests", "listed"]
    per: Literal["ip", "account"]
    window: Seconds
    limit: int
    header: str | None = None
    reported_as: str | None = None


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Rate limits. Products that name one `pool` draw on one budget."""

    pool: str
    shortest_ban: Seconds
    buckets: dict[str, Bucket]
    unconfirmed: Text | None = None
