"""The limiters that users choose between."""

from __future__ import annotations

import logging
import math
from collections.abc import Mapping

from binancekit_runtime.errors import InvalidRequestError
from binancekit_runtime.facts import Limits
from binancekit_runtime.ground.forks import new_lock
from binancekit_runtime.limits.budget import Budget
from binancekit_runtime.limits.overload import OrdersUnderWay
from binancekit_runtime.limits.store import Store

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
        self._store = Store()
        self._pools: dict[str, tuple[Budget, OrdersUnderWay]] = {}
        self._lock = new_lock()

    def _join(self, environment: str, limits: Limits) -> tuple[Budget, OrdersUnderWay]:
        name = f"{environment}:{limits.pool}"
        with self._lock:
            if name not in self._pools:
                pinned = self._pinned.get(limits.pool, {})
                known = [bucket.name for bucket in limits.buckets]
                # Not an error: another product of the pool may have it.
                for unknown in pinned.keys() - known:
                    logger.warning("No limit %r here; there are: %s.", unknown, ", ".join(known))
                budget = Budget(name, self._store, self._headroom, pinned, self._counting)
                self._pools[name] = budget, OrdersUnderWay()
        self._pools[name][0].join(limits)
        return self._pools[name]

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"


class RedisLimiter(Limiter):
    """A `Limiter` whose counts and bans are shared through Redis, between processes and hosts.

    While Redis is away, each process keeps to `fallback_share` of every limit.
    """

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
            self._store = self._redis = RedisStore(url, share)
        except (ValueError, AttributeError, TypeError):
            raise InvalidRequestError(
                "RedisLimiter needs a URL like redis://host:6379/0."
            ) from None

    def close(self) -> None:
        """Closes the connections to Redis. Clients leave that to you, since they share it."""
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
        return {name: dict(pool) for name, pool in limits.items()}
    raise InvalidRequestError('limits must map pools to limits, as in {"spot": {"weight": 3000}}.')


SHARED = Limiter()
