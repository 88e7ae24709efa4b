"""The limiters that users choose between."""

from __future__ import annotations

import logging
import math
import re
import time
from collections.abc import Mapping
from typing import TYPE_CHECKING

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import Limits
from binancekit_runtime.ground.pools import KNOWN_POOLS, learn_older_pools
from binancekit_runtime.ground.redaction import takes_secrets
from binancekit_runtime.limits.budget import Budget
from binancekit_runtime.limits.queue import Queue

if TYPE_CHECKING:
    from binancekit_runtime.limits.redis_store import RedisStore

logger = logging.getLogger("binancekit")


class Limiter:
    """A rate budget for the clients that are given it, across threads and event loops.

    Args:
        max_order_wait: Seconds that a new order may wait before `RateLimitError`.
        max_wait: The same for any other request; `None` waits as long as it takes.
        max_ban_wait: A ban that ends later than this many seconds raises instead.
        headroom: The share of the weight that reads leave for orders and cancels.
        limits: Limits to use whatever the exchange states, by pool and name, as in
            `{"spot": {"weight": 3000}}`.
    """

    _counting = True
    _redis: RedisStore | None = None

    def __init__(
        self,
        *,
        max_order_wait: float = 1.0,
        max_wait: float | None = None,
        max_ban_wait: float = 10.0,
        headroom: float = 0.1,
        limits: Mapping[str, Mapping[str, int]] | None = None,
    ) -> None:
        self._max_order_wait = _between(0, math.inf, max_order_wait, "max_order_wait")
        self._max_wait = (
            math.inf if max_wait is None else _between(0, math.inf, max_wait, "max_wait")
        )
        self._max_ban_wait = _between(0, math.inf, max_ban_wait, "max_ban_wait")
        self._headroom = _between(0, 0.9, headroom, "headroom")
        self._pinned = _checked_limits(limits or {})
        self._queues: dict[str, Queue] = {}

    def _join(self, environment: str, limits: Limits) -> Queue:
        name = f"{environment}:{limits.pool}"
        if name not in self._queues:
            pinned = self._pinned.get(limits.pool, {})
            known = [bucket.name for bucket in limits.buckets]
            # Not an error: another product of the pool may have it, or the exchange may add it.
            for unknown in pinned.keys() - known:
                logger.warning("No limit %r here; there are: %s.", unknown, ", ".join(known))
            budget = Budget(name, self._headroom, pinned, is_shared=self._redis is not None)
            self._queues.setdefault(name, Queue(budget))
        with self._queues[name].changing(now := time.monotonic()) as budget:
            budget.meters.add(limits.buckets)
            if self._redis and self._redis.share is not None and budget.share is None:
                budget.set_share(self._redis.share, now)
        return self._queues[name]

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"


class RedisLimiter(Limiter):
    """A `Limiter` whose counts and bans are shared through Redis, between processes and hosts.

    While Redis is away, each process spends at most `fallback_share` of every limit on all that is
    not urgent.
    """

    @takes_secrets
    def __init__(
        self,
        url: str,
        *,
        fallback_share: float = 0.25,
        max_order_wait: float = 1.0,
        max_wait: float | None = None,
        max_ban_wait: float = 10.0,
        headroom: float = 0.1,
        limits: Mapping[str, Mapping[str, int]] | None = None,
    ) -> None:
        super().__init__(
            max_order_wait=max_order_wait,
            max_wait=max_wait,
            max_ban_wait=max_ban_wait,
            headroom=headroom,
            limits=limits,
        )
        try:
            from binancekit_runtime.limits.redis_store import RedisStore
        except ModuleNotFoundError:
            raise ImportError("RedisLimiter needs the extra binancekit[redis].") from None
        share = _between(0, 1, fallback_share, "fallback_share")
        try:
            self._redis = RedisStore(url, share, self._queues)
        except (ValueError, AttributeError, TypeError) as error:
            option = re.search(r"unexpected keyword argument ('\w+')", str(error))
            # In a URL with a stray `?`, what looks like an option may be part of the password.
            if option and "@" not in url.partition("?")[2]:
                raise InvalidRequestError(f"A Redis URL has no option {option[1]}.") from None
            raise InvalidRequestError(
                "RedisLimiter needs a URL like redis://host:6379/0."
            ) from None

    def close(self) -> None:
        """Closes the connections to Redis. Clients leave that to you, since they share it."""
        assert self._redis
        self._redis.close()


class BansOnly(Limiter):
    """What `limiter=None` gives: it never waits, but does not send into a ban either."""

    _counting = False

    def __init__(self) -> None:
        super().__init__(max_order_wait=0, max_wait=0, max_ban_wait=0)


def _between(least: float, most: float, value: object, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not least <= value <= most:
        raise InvalidRequestError(f"{name} must be a number from {least} to {most}.")
    return value


def _checked_limits(limits: Mapping[str, Mapping[str, int]]) -> dict[str, dict[str, int]]:
    if isinstance(limits, Mapping) and all(
        isinstance(pool, Mapping) and all(type(n) is int and n > 0 for n in pool.values())
        for pool in limits.values()
    ):
        if not KNOWN_POOLS.issuperset(limits):
            learn_older_pools()
        for name in limits:
            if KNOWN_POOLS and name not in KNOWN_POOLS:
                pools = ", ".join(sorted(KNOWN_POOLS))
                raise InvalidRequestError(
                    f"limits: no pool {name!r:.60}; there are: {pools}. "
                    "For a pool of your own spec, import its package first."
                )
        return {name: dict(pool) for name, pool in limits.items()}
    raise InvalidRequestError('limits must map pools to limits, as in {"spot": {"weight": 3000}}.')


SHARED = Limiter()
