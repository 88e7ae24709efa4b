"""Rate limits, counted in fixed windows of the exchange's clock."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from binancekit_generator.spec.format.basics import Seconds
from binancekit_generator.spec.format.limits import Bucket
from binancekit_generator.spec.model import Endpoint, Spec
from binancekit_sandbox._exchange.clock import DAY, HOUR, MINUTE, SECOND, Clock
from binancekit_sandbox._exchange.refusals import Refusal

Overrides: TypeAlias = Mapping[str, Mapping[str, int]]

_STRIKES_BEFORE_BAN = 10
_LONGEST_BAN = 3 * DAY
_UNITS = {"DAY": DAY, "HOUR": HOUR, "MINUTE": MINUTE, "SECOND": SECOND}


class Counter:
    """One bucket. Every client is on loopback, so a bucket per IP has a single count."""

    def __init__(self, bucket: Bucket, clock: Clock) -> None:
        self.bucket = bucket
        self._clock = clock
        self._length = int(bucket.window * SECOND)
        self._unit = next(name for name, size in _UNITS.items() if self._length % size == 0)
        # A header ends in its period, so a window of another length has one more.
        period = f"-{self._length // _UNITS[self._unit]}{self._unit[0]}"
        names = (bucket.header, re.sub(r"-\d+[SMHD]$", period, bucket.header or ""))
        self.headers = [name for name in dict.fromkeys(names) if name]
        self._window = 0
        self._used: dict[tuple[str, str], int] = {}

    @property
    def resets_at(self) -> int:
        return (self._window + 1) * self._length

    @property
    def period(self) -> str:
        return f"{self._length // _UNITS[self._unit]} {self._unit}"

    def add(self, amount: int, account: str = "", endpoint: Endpoint | None = None) -> int:
        """Gives the new count."""
        window = self._clock.now() // self._length
        if window != self._window:
            self._window, self._used = window, {}
        name = endpoint.name if endpoint and self.bucket.each_endpoint else ""
        owner = account if self.bucket.per == "account" else "", name
        used = self._used[owner] = max(0, self._used.get(owner, 0) + amount)
        return used

    def used(self, account: str = "", endpoint: Endpoint | None = None) -> int:
        return self.add(0, account, endpoint)

    def describe(self) -> dict[str, Any]:
        return {
            "rateLimitType": self.bucket.reported_as,
            "interval": self._unit,
            "intervalNum": self._length // _UNITS[self._unit],
            "limit": self.bucket.limit,
        }


class Bans:
    """Refusals pile up to a ban, which holds for every product of a pool."""

    def __init__(self, shortest_ban: float, clock: Clock) -> None:
        self._clock = clock
        self._strikes: tuple[int, int] = (0, 0)  # until when they count, and how many
        self._banned_until = 0
        self._next_ban = int(shortest_ban * SECOND)

    def enforce(self) -> None:
        if self._clock.now() < self._banned_until:
            raise self._ban()

    def strike(self, counter: Counter) -> Refusal:
        now = self._clock.now()
        until, strikes = self._strikes
        strikes = strikes + 1 if now < until else 1
        self._strikes = counter.resets_at, strikes
        if strikes > _STRIKES_BEFORE_BAN:
            self._banned_until = now + self._next_ban
            self._next_ban = min(2 * self._next_ban, _LONGEST_BAN)
            self._strikes = 0, 0
            return self._ban()
        limit = f"current limit is {counter.bucket.limit} request weight per {counter.period}"
        message = f"Too much request weight used; {limit}."
        return Refusal(-1003, message, 429, retry_at=counter.resets_at)

    def _ban(self) -> Refusal:
        message = f"Way too much request weight used; IP banned until {self._banned_until}."
        return Refusal(-1003, message, 418, retry_at=self._banned_until)


class Pool:
    """One product's buckets. Others of its pool may hold the same counters."""

    def __init__(self, counters: dict[str, Counter], bans: Bans) -> None:
        self.counters = counters
        self._bans = bans

    def counting(self, what: str) -> list[Counter]:
        return [counter for counter in self.counters.values() if counter.bucket.counts == what]

    def spend(
        self,
        weight: int,
        endpoint: Endpoint | None = None,
        account: str | None = None,
        counts: Iterable[tuple[str, int]] = (),
    ) -> None:
        """Counts a request against its address or, once that is known, its account.

        One that is refused counts too, as on the exchange.
        """
        self._bans.enforce()
        costs = [(counter, weight) for counter in self._weights(endpoint)]
        costs += [(counter, 1) for counter in self.counting("requests")]
        stated = [(self.counters[name], cost) for name, cost in counts]
        costs += [(counter, cost) for counter, cost in stated if counter.bucket.counts == "listed"]
        full = [
            counter
            for counter, cost in costs
            if counter.bucket.per == ("ip" if account is None else "account")
            and counter.add(cost, account or "", endpoint) > counter.bucket.limit
        ]
        if full:
            raise self._bans.strike(max(full, key=lambda counter: counter.resets_at))

    def refund(self, weight: int, endpoint: Endpoint, account: str) -> None:
        for counter in self._weights(endpoint):
            counter.add(-weight, account, endpoint)

    def order_refusal(self, endpoint: Endpoint, account: str) -> Refusal | None:
        for counter, cost in self._order_costs(endpoint):
            if counter.used(account) + cost > counter.bucket.limit:
                limit = f"current limit is {counter.bucket.limit} orders per {counter.period}"
                message = f"Too many new orders; {limit}."
                return Refusal(-1015, message, 429, retry_at=counter.resets_at)
        return None

    def count_orders(self, endpoint: Endpoint, account: str) -> None:
        for counter, cost in self._order_costs(endpoint):
            counter.add(cost, account)

    def usage(self, endpoint: Endpoint | None, account: str) -> list[tuple[Counter, int]]:
        """The counts that a reply reports."""
        orders = self.counting("orders") if account and self._order_costs(endpoint) else []
        counters = orders + self._weights(endpoint)
        return [(counter, counter.used(account, endpoint)) for counter in counters]

    def _weights(self, endpoint: Endpoint | None) -> list[Counter]:
        per = endpoint.weight_per if endpoint else None
        weights = self.counting("weight")
        return [c for c in weights if not c.bucket.each_endpoint or c.bucket.per == per]

    def _order_costs(self, endpoint: Endpoint | None) -> list[tuple[Counter, int]]:
        counts = endpoint.counts.items() if endpoint else ()
        costs = [(self.counters[name], cost) for name, cost in counts]
        return [(counter, cost) for counter, cost in costs if counter.bucket.counts == "orders"]


def build_pools(spec: Spec, clock: Clock, limits: Overrides, windows: Overrides) -> dict[str, Pool]:
    """By product."""
    pools: dict[str, dict[str, Bucket]] = {}
    bans: dict[str, Bans] = {}
    for product in spec.products.values():
        stated = product.protocol.limits
        pools.setdefault(stated.pool, {}).update(stated.buckets)
        bans[stated.pool] = Bans(stated.shortest_ban, clock)
    for pool, name, limit in _checked("limits", limits, pools, least=0):
        pools[pool][name] = replace(pools[pool][name], limit=limit)
    for pool, name, seconds in _checked("windows", windows, pools, least=1):
        pools[pool][name] = replace(pools[pool][name], window=Seconds(seconds))
    counters = {
        (pool, name): Counter(bucket, clock)
        for pool, buckets in pools.items()
        for name, bucket in buckets.items()
    }
    own = {name: product.protocol.limits for name, product in spec.products.items()}
    return {
        product: Pool(
            {name: counters[stated.pool, name] for name in stated.buckets}, bans[stated.pool]
        )
        for product, stated in own.items()
    }


def _checked(
    option: str, overrides: Overrides, pools: Mapping[str, Mapping[str, Bucket]], least: int
) -> Iterable[tuple[str, str, int]]:
    for pool, values in overrides.items():
        if pool not in pools:
            raise ValueError(f"{option}: no pool {pool!r}; choose from {', '.join(pools)}")
        for name, value in values.items():
            if name not in pools[pool]:
                known = ", ".join(pools[pool])
                raise ValueError(f"{option}: {pool} has no bucket {name!r}; choose from {known}")
            if value != int(value) or value < least:
                raise ValueError(f"{option}: {name} must be a whole number, at least {least}")
            yield pool, name, int(value)
