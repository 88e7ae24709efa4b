"""One client's way into the budget: where its requests wait, and where their replies are booked."""

from __future__ import annotations

import hashlib
import itertools
import logging
import math
import time
from collections.abc import Awaitable, Callable, Iterable
from datetime import UTC, datetime

from binancekit_runtime.errors import InvalidRequestError, RateLimitError
from binancekit_runtime.facts import Limits, Operation, Socket
from binancekit_runtime.ground.waiting import Io, run_blocking
from binancekit_runtime.limits import bans
from binancekit_runtime.limits.budget import Refund, Usage
from binancekit_runtime.limits.demands import Demand, Hold, Lane, Priority, Ticket, Waiter
from binancekit_runtime.limits.limiter import Limiter
from binancekit_runtime.protocol.replies import Failure, Reply, Report

_REASONS = {
    "ban": "the exchange has told this client to wait",
    "full": "the rate budget is used up",
    "scout": "the exchange has not yet confirmed that there is room",
    "lane": "the exchange is overloaded",
}
_WORTH_SAYING = 1.0  # seconds of waiting

_arrivals = itertools.count()
logger = logging.getLogger("binancekit")


class Gate:
    def __init__(
        self, limiter: Limiter, environment: str, limits: Limits, ip: str | None = None
    ) -> None:
        if ip is not None and not (isinstance(ip, str) and ip.isprintable() and ip.strip()):
            raise InvalidRequestError('ip must be a name for an address, such as "proxy-1".')
        self._queue = limiter._join(environment, limits)
        self._limiter, self._limits, self._redis = limiter, limits, limiter._redis
        self._buckets = limits.buckets if limiter._counting else ()
        # A digest, because Redis stores it, and a proxy's URL makes a handy name.
        self._ip = hashlib.sha256(ip.encode()).hexdigest()[:24] if ip else ""
        self._ban = f"{self._queue.budget.prefix}ban:"
        self._address_ban = f"{self._ban}ip:{self._ip}".rstrip(":")
        self._firewall = f"{self._ban}firewall:{self._ip}"
        self._closed = False
        self._last_date = b""
        self.clock = self._queue.budget.clock
        self.orders = self._queue.orders

    @property
    def closed(self) -> bool:
        return self._closed

    @closed.setter
    def closed(self, closed: bool) -> None:
        self._closed = closed
        self._queue.wake_all()

    def refuse_if_closed(self) -> None:
        if self._closed:
            raise InvalidRequestError("This client is closed.")

    def patience(self, is_order: bool) -> float:
        return self._limiter._max_order_wait if is_order else self._limiter._max_wait

    def demand(
        self,
        operation: Operation,
        weight: int,
        counts: Iterable[tuple[str, int]],
        account: str,
        priority: Priority,
        lane: Lane | None,
    ) -> Demand:
        is_order = operation.effect == "order"
        keys = [self._address_ban]
        keys += [f"{self._ban}orders:{account}"] * is_order
        keys += [self._firewall] * (operation.effect != "cancel")  # that hold is only a guess
        return Demand(
            name=operation.name,
            priority=priority,
            amounts=self._amounts(weight, counts, operation.weight_per),
            ip=self._ip,
            account=account,
            endpoint=operation.wire,
            bans=tuple(keys),
            lane=self.orders if is_order else lane,
            minds_lane=not is_order or self._limiter._counting,
            is_order=is_order,
            free_on_success=operation.free_on_success,
            trusts_weight=operation.trust_weight_header,
        )

    def _amounts(self, weight: int, counts: Iterable[tuple[str, int]], per: str) -> dict[str, int]:
        listed, amounts = dict(counts), {}
        for bucket in self._buckets:
            if bucket.counts == "weight" and (bucket.per == per or not bucket.each_endpoint):
                amounts[bucket.name] = weight
            elif amount := 1 if bucket.counts == "requests" else listed.get(bucket.name):
                amounts[bucket.name] = amount
        return amounts

    def try_enter(self, demand: Demand) -> Ticket | None:
        if self._redis or self._closed:
            return None
        return self._queue.try_enter(demand, time.monotonic())

    async def enter(
        self,
        io: Io,
        demand: Demand,
        patience: float,
        check_clock: Callable[[float, float], Awaitable[bool]] | None = None,
    ) -> Ticket:
        """Waits up to `patience` seconds.

        `check_clock` gets the end of a full window and of the patience, and says if it took time.
        """
        queue, started = self._queue, time.monotonic()
        give_up, is_said = started + patience, False
        waiter, confirmed = Waiter(demand, next(_arrivals), io.alarm()), None
        try:
            while True:
                self.refuse_if_closed()
                hold = queue.look(waiter, now := time.monotonic())
                if hold is None:
                    ticket = waiter.ticket
                    assert ticket
                    if not self._redis or ticket is confirmed:
                        break
                    is_first = confirmed is None and not demand.is_order
                    await self._redis.confirm(queue, waiter, confirmed := ticket)
                    if is_first and check_clock and self._redis.doubts(self.clock):
                        await check_clock(math.inf, give_up)
                    continue
                self._refuse_if_too_long(demand, hold, now, give_up)
                if check_clock and hold.why == "full" and await check_clock(hold.until, give_up):
                    if demand.is_order and time.monotonic() > give_up:
                        raise _held_back(hold)
                    continue
                if not is_said and hold.why in ("ban", "full") and hold.until > now + _WORTH_SAYING:
                    is_said, reason = True, _REASONS[hold.why]
                    logger.info("%s waits %.1f s: %s.", demand.name, hold.until - now, reason)
                wake_at = min(hold.until, give_up) if demand.is_order else hold.until
                await waiter.alarm.wait(wake_at - now)
        except BaseException:
            queue.withdraw(waiter, time.monotonic())
            raise
        ticket.waited = now - started
        if ticket.waited > _WORTH_SAYING and not is_said:
            logger.info("%s waited %.1f s for its turn.", demand.name, ticket.waited)
        return ticket

    def _refuse_if_too_long(self, demand: Demand, hold: Hold, now: float, give_up: float) -> None:
        if hold.why == "too heavy":
            raise InvalidRequestError("This request alone costs more than a rate limit allows.")
        if hold.why == "ban":
            give_up = min(give_up, now + self._limiter._max_ban_wait)
        if hold.why in ("ban", "full"):
            is_too_long = hold.until > give_up
        else:  # a lane or a scout may clear at any moment, and only a new order minds being late
            is_too_long = demand.is_order and now >= give_up
        if is_too_long:
            raise _held_back(hold)

    async def enter_handshake(self, io: Io, socket: Socket, patience: float) -> Ticket:
        demand = Demand(
            name="A new connection",
            priority=Priority.URGENT,
            amounts=self._amounts(socket.handshake_weight, socket.counts, ""),
            ip=self._ip,
            bans=(self._address_ban, self._firewall),
        )
        return await self.enter(io, demand, patience)

    def give_back(self, io: Io, ticket: Ticket) -> None:
        self.leave(io, ticket, None, None, "all")

    def leave(
        self, io: Io, ticket: Ticket, reply: Reply | None, failure: Failure | None, refund: Refund
    ) -> None:
        now = time.monotonic()
        if failure:  # first, or the crowd would follow its scout into a ban
            ticket.ban = self._note_ban(failure, ticket.demand.account, now)
            if failure.meaning == "overload":
                self.orders.halve(now)
        elif bans.holds and reply:
            bans.holds.pop(self._firewall, None)
        changes = self._queue.leave(ticket, reply, refund, now)
        if reply and (date := reply.headers.get(b"date")) and date != self._last_date:
            self._last_date = date
            if b"age" not in reply.headers:
                self.set_clock(self.clock.glance(date, ticket.given_at))
        if self._redis and changes:
            self._redis.adjust(changes, self.clock.lead)
            if io.blocks:  # the process may end as soon as the call does
                run_blocking(self._redis.refresh(io, self._queue, []))

    async def refused(self, io: Io, failure: Failure) -> float | None:
        """Books a refused handshake, and returns as `retry_at` does."""
        return await self.retry_at(io, self._note_ban(failure, "", time.monotonic()))

    def overhear(self, failure: Failure) -> None:
        """Books a ban of the address as it is read, since its caller may have given up."""
        if failure.meaning != "order_limit":
            self._note_ban(failure, "", time.monotonic())

    async def retry_at(self, io: Io, ban: str | None) -> float | None:
        """The epoch time at which a ban ends, once other processes know of it."""
        if ban and self._redis:
            await self._redis.refresh(io, self._queue, [])
        return _epoch(bans.ends[ban]) if ban else None

    def _note_ban(self, failure: Failure, account: str, now: float) -> str | None:
        """Holds back what the failure covers. Returns the key, if it is a 429 or 418."""
        if failure.is_limit:
            on_orders = failure.meaning == "order_limit" and failure.status != 418
            key = f"{self._ban}orders:{account}" if on_orders else self._address_ban
            wait = self._usual_wait(failure, on_orders) if failure.wait is None else failure.wait
            bans.extend(key, now + wait)
        elif failure.status == 403 and failure.code is None:
            bans.hold_longer(key := self._firewall, now)
        else:
            return None
        if self._redis:
            self._redis.share_ban(key)
        return key if failure.is_limit else None

    def _usual_wait(self, failure: Failure, on_orders: bool) -> float:
        counts, now = "orders" if on_orders else "weight", self.clock.now()
        meters = [m for m in self._queue.budget.meters.all if m.bucket.counts == counts]
        ends = [m.seconds - now % m.seconds + m.margin for m in meters if failure.status != 418]
        return min(ends, default=self._limits.shortest_ban)

    def learn(self, reports: Iterable[Report], account: str) -> None:
        with self._queue.changing(time.monotonic()) as budget:
            budget.learn(reports, account)

    def set_clock(self, lead: float) -> None:
        if step := lead - self.clock.lead:
            with self._queue.changing(now := time.monotonic()) as budget:
                budget.set_clock(lead, now)
            self.clock.offset = self.clock.now() - time.time()
            message = "Corrected the clock by %+.3f s, to %+.3f s from this machine's."
            logger.info(message, step, self.clock.offset)

    async def usage(self, io: Io, account: str) -> list[Usage]:
        names = {bucket.name for bucket in self._buckets if account or bucket.per == "ip"}
        with self._queue.changing(time.monotonic()) as budget:
            rows = [
                (name, counter, counter.window(int(self.clock.now() // meter.seconds)))
                for meter in budget.meters.all
                if meter.bucket.name in names
                for name, counter in budget.counters_of(meter, self._ip, account)
            ]
        if self._redis:
            await self._redis.refresh(io, self._queue, [window for _, _, window in rows])
        offset = round(self.clock.now() - time.time(), 2)
        return [
            Usage(
                name=name,
                window=counter.meter.seconds,
                limit=counter.limit,
                used=window.used,
                left=max(0, counter.limit - window.used),
                resets_at=_date(window.ends - counter.meter.margin - offset),
            )
            for name, counter, window in rows
        ]


def _epoch(moment: float) -> float:
    return time.time() + moment - time.monotonic()


def _date(epoch: float) -> datetime:
    return datetime.fromtimestamp(epoch, UTC)


def _held_back(hold: Hold) -> RateLimitError:
    until = hold.until if hold.why in ("ban", "full") else time.monotonic() + 1
    return RateLimitError(
        429, None, f"Not sent: {_REASONS[hold.why]}", retry_at=_date(_epoch(until))
    )
