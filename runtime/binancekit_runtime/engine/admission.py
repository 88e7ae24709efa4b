"""What the rate budget has to do with a call: its wait, the booking of its reply, and the clock."""

from __future__ import annotations

import logging
import time
from dataclasses import dataclass
from typing import Any, Protocol

import msgspec

from binancekit_runtime.credentials import account_of
from binancekit_runtime.errors import BinanceError
from binancekit_runtime.ground.waiting import Io
from binancekit_runtime.limits import gate
from binancekit_runtime.limits.budget import Demand, Priority, Refund
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import decode
from binancekit_runtime.protocol.replies import Failure, Reply, Report
from binancekit_runtime.results import to_wire
from binancekit_runtime.transport.channel import Answer, Channel
from binancekit_runtime.transport.client_context import Context

_PRIORITIES: dict[str, Priority] = {
    "read": "read",
    "order": "trade",
    "write": "trade",
    "cancel": "urgent",
}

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


@dataclass(slots=True)
class Ticket:
    """Leave to send once. `waited` is in seconds."""

    weight: int
    waited: float
    call: Call
    inner: gate.Ticket
    holds_slot: bool
    failure: Failure | None = None


class Admission:
    def __init__(self, sender: Sender) -> None:
        self._sender = sender
        self._context = sender.context
        self._gate = sender.context.gate
        self._io = sender.io

    def patience(self, call: Call, deadline: float | None) -> float:
        """Seconds for which the call may wait to be sent."""
        patience = self._gate.patience(call.operation.effect == "order")
        return patience if deadline is None else min(patience, deadline - time.monotonic())

    async def enter(self, channel: Channel, call: Call, deadline: float | None) -> Ticket:
        """Waits for the call's turn. With a monotonic `deadline` it is urgent."""
        operation, started = call.operation, time.monotonic()
        is_order = operation.effect == "order"
        priority = _PRIORITIES[operation.effect] if deadline is None else "urgent"
        weight, account = operation.weight_for(call.arguments), account_of(call.credentials)
        demand = Demand(weight, operation.counts, account, priority, is_order)
        is_throttled = is_order and self._gate.orders.is_cautious
        spared = not is_throttled or call.reduces_exposure(self._context.profile)
        if holds_slot := priority == "read" and channel is self._sender.rest:
            await self._io.take_read_slot()
        try:
            inner = await self._gate.enter(self._io, demand, self.patience(call, deadline), spared)
        except BaseException:
            if holds_slot:
                self._io.free_read_slot()
            raise
        return Ticket(weight, time.monotonic() - started, call, inner, holds_slot)

    def leave(
        self, ticket: Ticket, reply: Reply | None, failure: Failure | None, sent: bool
    ) -> None:
        """Books what became of an attempt. Call it once for each ticket, whatever happened.

        `failure` is what `reply` means unless it succeeded. `sent` is false if no byte left.
        """
        operation = ticket.call.operation
        refund: Refund = "nothing"
        if not sent:
            refund = "all"
        elif reply and not failure and operation.free_on_success:
            refund = "weight"
        if ticket.holds_slot:
            self._io.free_read_slot()
        self._gate.leave(self._io, ticket.inner, reply, refund, operation.trust_weight_header)
        ticket.failure = failure
        if failure and failure.meaning == "overload":
            self._gate.orders.overloaded()

    async def retry_at(self, ticket: Ticket) -> float | None:
        """After `leave` with a failure: the epoch time at which a 429 or 418 ends."""
        assert ticket.failure
        account = account_of(ticket.call.credentials)
        return await self._gate.refused(self._io, ticket.failure, account)

    def learn(self, call: Call, result: Any) -> None:
        """Takes over the limits that the result of a read states, if it does."""
        if call.operation.name != self._context.profile.roles.exchange_info:
            return
        if isinstance(result, dict):
            stated = result.get("rateLimits")
        else:
            stated = to_wire(getattr(result, "rate_limits", None))
        try:
            self._gate.budget.learn(msgspec.convert(stated or [], list[Report], strict=False))
        except msgspec.ValidationError as error:
            logger.warning("The rate limits in the exchange info were not understood: %s", error)

    async def measure_clock(self, unless_since: float, deadline: float | None = None) -> bool:
        """Measures the exchange's clock, unless that was done since the given monotonic time."""
        context, clock = self._context, self._context.clock
        deadline = deadline or time.monotonic() + context.timeout
        while clock.measuring and time.monotonic() < deadline:
            await self._io.sleep(0.01)
        if clock.measured_at > unless_since:
            return True
        if context.profile.roles.clock is None:
            return False
        clock.measuring = True
        try:
            answer = await self._sender.ask_time(deadline)
            clock.record(decode(_ServerTime, answer.reply.body).server_time, answer.sent_at)
        except BinanceError as error:
            logger.warning("Could not read the exchange's clock: %s", error)
            return False
        finally:
            clock.measuring = False
        context.gate.budget.set_clock(clock.offset)
        return True
