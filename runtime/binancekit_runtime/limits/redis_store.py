"""Counts and bans in Redis, shared between processes and hosts.

Redis is a second opinion: it may refuse what this process's own budget allows, never the reverse.
One thread talks to it, so callers choose how long they wait, and need none of the application's.

Format 1. Keys are `binancekit:1:{<environment>:<pool>}:` followed by
`<bucket>:<owner>:<window number>`, which holds a count, or by `ban:<scope>`, whose time to live
is the ban. An owner is a digest, or empty for the default address. Every key expires.
"""

from __future__ import annotations

import logging
import math
import os
import threading
import time
import weakref
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from urllib.parse import urlsplit

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from binancekit_runtime.ground.forks import BriefLock, tell_after_fork
from binancekit_runtime.ground.redaction import describe
from binancekit_runtime.ground.waiting import Alarm, Io
from binancekit_runtime.limits import bans
from binancekit_runtime.limits.budget import Change
from binancekit_runtime.limits.demands import Priority, Ticket, Waiter
from binancekit_runtime.limits.meters import Window
from binancekit_runtime.limits.queue import Queue
from binancekit_runtime.protocol.clock import Clock

_PREFIX = "binancekit:1:"
_TIMEOUT = 0.25
_URGENT_ANSWER = 0.1
_LONGEST_ANSWER = 2.0  # looking up a host has no timeout
_HEARTBEAT = 0.5
_REJOIN_SECONDS = 1.0  # for the other processes to notice that it is back, and write their counts
_CLOCK_TOLERANCE = 0.25
_SPARE_MS = 60_000

# Answers whether it took the charges, each ban's time to live, and each count.
_TAKE = """
local bans, answer = tonumber(ARGV[1]), {1}
for i, key in ipairs(KEYS) do
  local at = (i - bans) * 3 - 1
  if i <= bans then
    answer[i + 1] = redis.call('PTTL', key)
    if answer[i + 1] > 0 then answer[1] = 0 end
  else
    answer[i + 1] = tonumber(redis.call('GET', key) or 0)
    if answer[i + 1] > tonumber(ARGV[at + 1]) then answer[1] = 0 end
  end
end
for i = bans + 1, #KEYS * answer[1] do
  local at = (i - bans) * 3 - 1
  answer[i + 1] = redis.call('INCRBY', KEYS[i], ARGV[at])
  redis.call('PEXPIRE', KEYS[i], ARGV[at + 2])
end
return answer
"""
_ADJUST = """
local counts = {}
for i, key in ipairs(KEYS) do
  counts[i] = tonumber(redis.call('GET', key) or 0) - ARGV[i * 3 - 2]
  counts[i] = math.max(counts[i], tonumber(ARGV[i * 3 - 1]))
  if counts[i] > 0 or ARGV[i * 3 - 2] ~= '0' then
    redis.call('SET', key, string.format('%d', counts[i]), 'PX', ARGV[i * 3])
  end
end
return counts
"""
# Answers 0 where the key was missing.
_EXTEND = """
local left = redis.call('PTTL', KEYS[1])
if left < tonumber(ARGV[1]) then redis.call('SET', KEYS[1], 1, 'PX', ARGV[1]) end
return {math.max(left, 0)}
"""

logger = logging.getLogger("binancekit")


@dataclass(slots=True)
class _Job:
    """`answer` is empty if Redis is away."""

    script: str
    keys: Sequence[str]
    values: Sequence[int]
    alarm: Alarm | None = None
    answer: list[int] | None = None


class RedisStore:
    def __init__(self, url: str, fallback_share: float, queues: dict[str, Queue]) -> None:
        self.share: float | None = None  # while Redis is away, and a moment longer
        self._leads = -math.inf, math.inf  # bounds on its clock's lead over the monotonic one
        self._back_since = math.inf
        self._fallback_share = fallback_share
        self._queues = queues
        self._redis = redis.Redis.from_url(
            url,
            socket_timeout=_TIMEOUT,
            socket_connect_timeout=_TIMEOUT,
            retry=Retry(NoBackoff(), 0),
        )
        pool = self._redis.connection_pool
        pool.connection_class(**pool.connection_kwargs)  # refuses an unknown option, offline
        parts = urlsplit(url)
        if parts.scheme != "unix" and parts.path.strip("/") and "db" not in pool.connection_kwargs:
            raise ValueError("the database is no number")  # redis would take the first, unasked
        self._lock = BriefLock()
        self.after_fork()
        tell_after_fork(self)

    def after_fork(self) -> None:
        self._worker: tuple[SimpleQueue[_Job | None], threading.Thread] | None = None
        self._marker = f"process:{os.urandom(8).hex()}"  # if it goes, so has all else
        self._is_marked = False

    @property
    def _is_away(self) -> bool:
        return self.share is not None and self._back_since == math.inf

    async def confirm(self, queue: Queue, waiter: Waiter, ticket: Ticket) -> None:
        """If Redis refuses the waiter's ticket, the waiter is back in line."""
        keys, lead = ticket.demand.bans, queue.budget.clock.lead
        windows, values = [charge.window for charge in ticket.charges], [len(keys)]
        for charge in ticket.charges:
            values += charge.amount, int(min(charge.room, 2**52)), _ttl(charge.window, lead)
        for window in windows:
            if window.unshared > 0 and not self._is_away:
                self._submit(_adjusting([(window, -window.unshared, 0)], lead))
                window.unshared = 0
        job = _Job(_TAKE, [*keys, *(window.key for window in windows)], values, waiter.alarm)
        is_urgent = ticket.demand.priority is Priority.URGENT
        counts = await self._ask(job, windows, _URGENT_ANSWER if is_urgent else _LONGEST_ANSWER)
        if job.answer is None and not is_urgent:
            self._lose("it does not answer")
        now, answer = time.monotonic(), job.answer or []
        for key, left in zip(keys, answer[1:], strict=False):
            if left > 0:
                bans.extend(key, now + left / 1000)
        if answer and answer[0]:
            queue.lift(windows, counts)
        elif answer:
            queue.refute(waiter, counts, now)
        # Losing Redis outdates the tickets given before, so the share applies to those too.
        elif self.share is not None and ticket.version == queue.budget.version:
            for charge in ticket.charges:
                charge.window.unshared += charge.amount

    def doubts(self, clock: Clock) -> bool:
        """Processes whose clocks differ would count in different windows."""
        least, most = self._leads
        agrees = least - _CLOCK_TOLERANCE < clock.lead < most + _CLOCK_TOLERANCE
        return not agrees and clock.measured_at == -math.inf

    def adjust(self, changes: Sequence[Change], lead: float) -> None:
        for window, back, _ in changes:
            window.refunded += back
            window.unshared -= back * self._is_away
        self._submit(_adjusting(changes, lead))

    def share_ban(self, key: str) -> None:
        self._submit(_banning(key))

    async def refresh(self, io: Io, queue: Queue, windows: list[Window]) -> None:
        """Learns the windows' counts, after all that went before has been written."""
        job = _adjusting([(window, 0, 0) for window in windows], queue.budget.clock.lead)
        job.alarm = io.alarm()
        queue.lift(windows, await self._ask(job, windows, _LONGEST_ANSWER))

    def close(self) -> None:
        worker, self._worker = self._worker, None
        if worker and worker[1].is_alive():
            worker[0].put(None)
            worker[1].join(_LONGEST_ANSWER)
        self._redis.close()

    async def _ask(self, job: _Job, windows: list[Window], seconds: float) -> list[int]:
        """The counts that end the answer, less what has been given back since."""
        assert job.alarm
        give_up, before = time.monotonic() + seconds, [window.refunded for window in windows]
        self._submit(job)
        while job.answer is None and (left := give_up - time.monotonic()) > 0:
            await job.alarm.wait(left)
        rows = zip((job.answer or [])[-len(windows) :], windows, before, strict=False)
        return [count - (window.refunded - refunded) for count, window, refunded in rows]

    def _submit(self, job: _Job) -> None:
        with self._lock:
            if self._worker is None:
                jobs: SimpleQueue[_Job | None] = SimpleQueue()
                arguments = weakref.ref(self), jobs
                thread = threading.Thread(None, _work, "binancekit-redis", arguments, daemon=True)
                self._worker = jobs, thread
                with suppress(RuntimeError):  # Python is ending, so Redis will count as away
                    thread.start()
            if self._is_away:
                job.answer = []
            else:
                self._worker[0].put(job)

    def _serve(self, jobs: list[_Job]) -> None:
        """With no jobs it is a heartbeat, which notices that Redis is back or was emptied."""
        mark = _Job(_EXTEND, [self._marker], [_SPARE_MS])
        try:
            if not (self._is_away and jobs):
                if not self._is_marked:
                    self._read_clock()
                self._run([mark, *jobs])
                self._rejoin(was_emptied=self._is_marked and mark.answer == [0])
                self._is_marked = True
        except Exception as error:  # whatever it is, the thread must live
            self._lose(describe(error))
        for job in jobs:
            job.answer = job.answer or []
            if job.alarm:
                job.alarm.ring()

    def _read_clock(self) -> None:
        with suppress(redis.ResponseError):  # its access rules may forbid this
            asked_at, (seconds, micros) = time.monotonic(), self._redis.time()
            self._leads = (
                seconds + micros / 1e6 - time.monotonic(),
                seconds + micros / 1e6 - asked_at,
            )

    def _run(self, jobs: list[_Job]) -> None:
        pipeline = self._redis.pipeline(transaction=False)
        for job in jobs:
            keys = [_PREFIX + key for key in job.keys]
            pipeline.execute_command("EVAL", job.script, len(keys), *keys, *job.values)  # type: ignore[no-untyped-call]
        for job, answer in zip(jobs, pipeline.execute(), strict=True):
            job.answer = answer

    def _lose(self, reason: str) -> None:
        was_away, self._back_since = self._is_away, math.inf
        if not was_away:
            self._set_share(self._fallback_share)
            message = "Redis is away (%s). Falling back to a local budget of %.0f%% of each limit."
            logger.warning(message, reason, self._fallback_share * 100)

    def _rejoin(self, was_emptied: bool) -> None:
        """Redis is asked again at once, but the share binds too until all have written back."""
        now = time.monotonic()
        if was_emptied or self._is_away:
            self._back_since = now
            self._run(self._set_share(self._fallback_share))
        elif self.share is not None and now > self._back_since + _REJOIN_SECONDS:
            self._run(self._set_share(None))
            logger.warning("Redis is back, and has been told what this process knows.")

    def _set_share(self, share: float | None) -> list[_Job]:
        """Returns the jobs that would tell Redis what this process knows."""
        jobs, now = [], time.monotonic()
        if share is None:  # Redis is asked whenever the share may not be in force
            self.share = None
        for queue in list(self._queues.values()):
            with queue.changing(now) as budget:
                jobs.append(_adjusting(budget.set_share(share, now), budget.clock.lead))
            keys = [key for key, end in list(bans.ends.items()) if end > now]
            jobs += [_banning(key) for key in keys if key.startswith(budget.prefix)]
        self.share = share
        return jobs


def _work(owner: weakref.ref[RedisStore], inbox: SimpleQueue[_Job | None]) -> None:
    batch: list[_Job | None] = []
    while None not in batch:
        batch = []
        with suppress(Empty):
            batch.append(inbox.get(timeout=_HEARTBEAT))
            while True:
                batch.append(inbox.get_nowait())
        if (store := owner()) is None or batch == [None]:
            return
        store._serve([job for job in batch if job])
        del store


def _adjusting(changes: Sequence[Change], lead: float) -> _Job:
    values = [n for window, back, least in changes for n in (back, least, _ttl(window, lead))]
    return _Job(_ADJUST, [change[0].key for change in changes], values)


def _banning(key: str) -> _Job:
    return _Job(_EXTEND, [key], [max(1, math.ceil((bans.ends[key] - time.monotonic()) * 1000))])


def _ttl(window: Window, lead: float) -> int:
    return max(0, math.ceil((window.ends - lead - time.monotonic()) * 1000)) + _SPARE_MS
