"""The keys of rate limits."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from binancekit_generator.spec.format.basics import Seconds, Text


@dataclass(frozen=True, kw_only=True)
class Bucket:
    """One rate limit, counted in fixed windows. `listed` counts operations that name it.

    With `each_endpoint`, every operation whose `weight_per` is this `per` has the limit to itself.
    """

    counts: Literal["weight", "orders", "requests", "listed"]
    per: Literal["ip", "account"]
    window: Seconds
    limit: int
    header: str | None = None
    reported_as: str | None = None
    each_endpoint: bool = False


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Rate limits. Products that name one `pool` share its bans, and the buckets that both have.

    `account_query` is the operation that lists the account's own limits.
    """

    pool: str
    shortest_ban: Seconds
    buckets: dict[str, Bucket]
    account_query: str | None = None
    unconfirmed: Text | None = None
