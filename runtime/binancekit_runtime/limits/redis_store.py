"""Counts and bans in Redis, shared between processes and hosts.

Format 1. Keys are `binancekit:1:{<environment>:<pool>}:` followed by
`<bucket>:<account>:<window number>`, which holds a count, or by `ban:<scope>`, whose time to
live is the ban. An account is a digest of its API key. Every key expires.
"""

from __future__ import annotations

import logging
import math
import time
from collections.abc import Sequence
from typing import Any

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from binancekit_runtime.ground.redaction import describe
from binancekit_runtime.limits.store import Change, Charge, Refusal, Store

_PREFIX = "binancekit:1:"
_TIMEOUT = 0.25
_RETRY_AFTER = 2.0
_SPARE_MS = 60_000

_TAKE = """
local bans, banned = tonumber(ARGV[1]), {1}
for i = 1, bans do banned[i + 1] = redis.call('PTTL', KEYS[i]) end
if math.max(0, unpack(banned, 2)) > 0 then return banned end
local full = {2}
for i = bans + 1, #KEYS do
  local at = (i - bans) * 3 - 1
  if tonumber(redis.call('GET', KEYS[i]) or 0) + ARGV[at] > tonumber(ARGV[at + 1]) then
    full[#full + 1] = i - bans - 1
  end
end
if #full > 1 then return full end
for i = bans + 1, #KEYS do
  local at = (i - bans) * 3 - 1
  redis.call('INCRBY', KEYS[i], ARGV[at])
  redis.call('PEXPIRE', KEYS[i], ARGV[at + 2])
end
return {0}
"""
_ADJUST = """
for i, key in ipairs(KEYS) do
  local count = tonumber(redis.call('GET', key) or 0) - ARGV[i * 3 - 2]
  count = math.max(count, tonumber(ARGV[i * 3 - 1]))
  redis.call('SET', key, string.format('%d', count), 'PX', ARGV[i * 3])
end
return {0}
"""
_BAN = """
if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[1]) then
  redis.call('SET', KEYS[1], 1, 'PX', ARGV[1])
end
return {0}
"""
_USED = """
local counts = {}
for i, key in ipairs(KEYS) do counts[i] = tonumber(redis.call('GET', key) or 0) end
return counts
"""

logger = logging.getLogger("binancekit")


class RedisStore(Store):
    """Keeps a local copy of what this process takes and learns, to carry on without Redis."""

    blocks = True

    def __init__(self, url: str, fallback_share: float) -> None:
        super().__init__()
        self._fallback_share = fallback_share
        self._redis = redis.Redis.from_url(
            url,
            socket_timeout=_TIMEOUT,
            socket_connect_timeout=_TIMEOUT,
            retry=Retry(NoBackoff(), 0),
        )
        self._scripts = {
            text: self._redis.register_script(text) for text in (_TAKE, _ADJUST, _BAN, _USED)
        }
        self._down_until: float | None = None

    def take(self, charges: Sequence[Charge], bans: Sequence[str]) -> Refusal | None:
        if until := self.banned_until(bans):
            return Refusal(until, True)
        values = [value for c in charges for value in (c.amount, c.ceiling, _ttl(c.expires))]
        answer = self._run(
            _TAKE, [*bans, *(charge.key for charge in charges)], [len(bans), *values]
        )
        if answer is None:
            return super().take([self._cautious(charge) for charge in charges], bans)
        if answer[0] == 1:
            ends = [time.time() + left / 1000 for left in answer[1:]]
            for key, until in zip(bans, ends, strict=True):
                self.ban(key, until)
            return Refusal(max(ends), True)
        if answer[0] == 2:
            return Refusal(max(charges[index].expires for index in answer[1:]), False)
        super().adjust([Change(c.key, -c.amount, 0, False, c.expires) for c in charges])
        return None

    def adjust(self, changes: Sequence[Change]) -> None:
        # Never exact: another process may have taken more since the exchange counted.
        super().adjust([change._replace(exact=False) for change in changes])
        values = [value for c in changes for value in (c.refund, c.reported, _ttl(c.expires))]
        self._run(_ADJUST, [change.key for change in changes], values)

    def share_ban(self, key: str, until: float) -> None:
        self._run(_BAN, [key], [max(1, math.ceil((until - time.time()) * 1000))])

    def used(self, keys: Sequence[str]) -> list[int]:
        return self._run(_USED, keys, []) or super().used(keys)

    def close(self) -> None:
        self._redis.close()

    def _cautious(self, charge: Charge) -> Charge:
        share = max(charge.amount, int(charge.ceiling * self._fallback_share))
        return charge._replace(ceiling=min(charge.ceiling, share))

    def _run(self, script: str, keys: Sequence[str], values: list[int]) -> Any:
        """The script's answer, or `None` while Redis is away."""
        if self._down_until is not None and time.monotonic() < self._down_until:
            return None
        try:
            answer = self._scripts[script]([_PREFIX + key for key in keys], values)
        except (redis.RedisError, OSError) as error:
            if self._down_until is None:
                message = (
                    "Redis is away (%s). Falling back to a local budget of %.0f%% of each limit."
                )
                logger.warning(message, describe(error), self._fallback_share * 100)
            self._down_until = time.monotonic() + _RETRY_AFTER
            return None
        if self._down_until is not None:
            self._down_until = None
            logger.warning("Redis is back. The budget is shared again.")
        return answer


def _ttl(expires: float) -> int:
    return max(0, math.ceil((expires - time.time()) * 1000)) + _SPARE_MS
