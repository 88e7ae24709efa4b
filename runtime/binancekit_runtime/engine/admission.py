"""What the rate budget has to do with a call: its wait, the booking of its reply, and the clock."""

from __future__ import annotations

import logging
import math
import time
from functools import partial
from typing import Any, Protocol

import msgspec

from binancekit_runtime.credentials import account_of
from binancekit_runtime.errors import BinanceError
from binancekit_runtime.ground.waiting import Alarm, Io
from binancekit_runtime.limits.budget import Refund
from binancekit_runtime.limits.demands import Demand, Lane, Priority, Ticket
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import decode
from binancekit_runtime.protocol.replies import Failure, Reply, Report
from binancekit_runtime.results import to_wire
from binancekit_runtime.transport.channel import Answer, Channel
from binancekit_runtime.transport.client_context import Context

# A loop's further reads queue up before they are stamped. Orders and cancels never queue behind.
_REST_READS_IN_FLIGHT = 128
_MOST_DEMANDS = 4096
_CLOCK_CHECK_SECONDS = 2.0
_CLOCK_TRUSTED_SECONDS = 60.0

logger = logging.getLogger("binancekit")


class Sender(Protocol):
    """What measuring the clock needs of the engine."""

    context: Context
    io: Io

    @property
    def rest(self) -> Channel: ...

    async def deliver(self, channel: Channel, call: Call, deadline: float) -> Answer: ...

    async def ask_time(self, deadline: float) -> Answer: ...


class _ServerTime(msgspec.Struct, rename="camel"):
    server_time: int


class Admission:
    def __init__(self, sender: Sender) -> None:
        self._sender = sender
        self._context = sender.context
        self._gate = sender.context.gate
        self._io = sender.io
        self._reads = None if sender.io.blocks else Lane(_REST_READS_IN_FLIGHT, math.inf)
        self._demands: dict[tuple[object, ...], Demand] = {}
        self._measuring: list[Alarm] | None = None  # those who wait for its end

    def patience(self, call: Call, deadline: float | None) -> float:
        """Seconds for which the call may wait to be sent."""
        patience = self._gate.patience(call.operation.effect == "order")
        return patience if deadline is None else min(patience, deadline - time.monotonic())

    async def enter(self, channel: Channel, call: Call, deadline: float | None) -> Ticket:
        """Waits for the call's turn. With a monotonic `deadline` it is urgent."""
        operation, gate = call.operation, self._gate
        weight, account = operation.weight_for(call.arguments), account_of(call.credentials)
        is_spared = (
            operation.effect == "order"
            and time.monotonic() < gate.orders.narrow_until
            and call.reduces_exposure(self._context.profile)
        )
        counts = operation.counts_for(call.arguments)
        key = operation.name, operation.wire, weight, counts, account, deadline is None, is_spared
        if (demand := self._demands.get(key)) is None:
            priority = self._priority(call) if deadline is None else Priority.URGENT
            is_read = priority is Priority.READ and channel is self._sender.rest
            demand = gate.demand(
                operation, weight, counts, account, priority, self._reads if is_read else None
            )
            demand.minds_lane &= not is_spared
            if len(self._demands) >= _MOST_DEMANDS:
                self._demands.clear()
            self._demands[key] = demand
        if ticket := gate.try_enter(demand):
            return ticket
        # If what is urgent must wait, so would a look at the clock.
        check = None if demand.priority is Priority.URGENT else partial(self._check_clock, channel)
        return await gate.enter(self._io, demand, self.patience(call, deadline), check)

    def _priority(self, call: Call) -> Priority:
        operation, user = call.operation, self._context.profile.user_stream
        keeps_events_coming = user and operation.name in (user.start, user.keep_alive)
        if operation.effect == "cancel" or operation.urgent or keeps_events_coming:
            return Priority.URGENT
        return Priority.READ if operation.effect == "read" else Priority.TRADE

    def leave(
        self, ticket: Ticket, reply: Reply | None, failure: Failure | None, sent: bool
    ) -> None:
        """Books what became of an attempt. Call it once for each ticket, whatever happened.

        `failure` is what `reply` means unless it succeeded. `sent` is false if no byte left.
        """
        refund: Refund = None
        if not sent or (failure and failure.is_uncounted):
            refund = "all"
        elif reply and not failure and ticket.demand.free_on_success:
            refund = "weight"
        self._gate.leave(self._io, ticket, reply, failure, refund)

    async def retry_at(self, ticket: Ticket) -> float | None:
        """After `leave` with a failure: the epoch time at which a 429 or 418 ends."""
        return await self._gate.retry_at(self._io, ticket.ban)

    def learn(self, call: Call, result: Any) -> None:
        """Takes over the limits that the result of a read states, if it does."""
        name, profile = call.operation.name, self._context.profile
        if name == profile.limits.account_query:
            stated, account = result, account_of(call.credentials)
        elif name != profile.roles.exchange_info:
            return
        elif isinstance(result, dict):
            stated, account = result.get("rateLimits"), ""
        else:
            stated, account = getattr(result, "rate_limits", None), ""
        try:
            reports = msgspec.convert(to_wire(stated) or [], list[Report], strict=False)
        except msgspec.ValidationError as error:
            logger.warning("The rate limits that %s states were not understood: %s", name, error)
        else:
            self._gate.learn(reports, account)

    async def measure_clock(self, unless_since: float, deadline: float | None = None) -> bool:
        """Measures the exchange's clock, unless that was done since the given monotonic time."""
        context = self._context
        deadline = deadline or time.monotonic() + context.timeout
        await self._until_measured(deadline)
        if context.clock.measured_at > unless_since:
            return True
        return await self._measure(self._sender.rest, deadline, is_suspect=True)

    async def _check_clock(self, channel: Channel, opens_at: float, give_up: float) -> bool:
        """The first to wait for a window makes sure of when it opens."""
        clock, now = self._context.clock, time.monotonic()
        deadline = min(now + _CLOCK_CHECK_SECONDS, give_up)
        if self._measuring is not None and now < deadline:
            await self._until_measured(deadline)
        elif now >= clock.trusted_until:
            clock.trusted_until = min(opens_at, now + _CLOCK_TRUSTED_SECONDS)
            await self._measure(channel, deadline, is_suspect=False)
        else:
            return False
        return True

    async def _until_measured(self, deadline: float) -> None:
        while (others := self._measuring) is not None and time.monotonic() < deadline:
            others.append(alarm := self._io.alarm())
            if others is self._measuring:
                await alarm.wait(deadline - time.monotonic())

    async def _measure(self, channel: Channel, deadline: float, is_suspect: bool) -> bool:
        """`is_suspect` says that the exchange has refused a stamp."""
        profile, clock = self._context.profile, self._context.clock
        if (name := profile.roles.clock) is None:
            return False
        others: list[Alarm] = []
        self._measuring = others
        try:
            if channel is not self._sender.rest and name in profile.ws:
                answer = await self._sender.deliver(channel, Call(profile.ws[name], {}), deadline)
            else:
                answer = await self._sender.ask_time(deadline)
            stamp = decode(_ServerTime, answer.reply.body).server_time
            self._gate.set_clock(clock.record(stamp, answer.sent_at, is_suspect))
        except BinanceError as error:
            level = logging.WARNING if is_suspect else logging.INFO
            logger.log(level, "Could not read the exchange's clock: %s", error)
            return False
        finally:
            self._measuring = None
            for alarm in others:
                alarm.ring()
        return True
