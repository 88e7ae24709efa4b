"""The life of a request: wait for the budget, send, and end as done, not done or unknown."""

from __future__ import annotations

import logging
import time
from typing import Any

import msgspec

from binancekit_runtime.credentials import account_of
from binancekit_runtime.engine.settling import settle
from binancekit_runtime.errors import BinanceError, InvalidRequestError, TransportError
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.ground.waiting import Io
from binancekit_runtime.limits.budget import Demand, Priority, Refund
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import NotJsonError, decode
from binancekit_runtime.protocol.doubts import (
    Doubt,
    InDoubtError,
    doubt_in_batch,
    raise_if_partly_done,
)
from binancekit_runtime.protocol.replies import (
    Failure,
    NoReplyError,
    NotSentError,
    Reply,
    Report,
    read_failure,
)
from binancekit_runtime.results import to_wire
from binancekit_runtime.transport.channel import Answer, Channel
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.http.libraries import HttpLibrary
from binancekit_runtime.transport.rest import RestChannel

MAX_ATTEMPTS = 4
ORDER_RETRY_SECONDS = 5.0  # a late order is worse than none

_PRIORITIES: dict[str, Priority] = {
    "read": "read",
    "order": "trade",
    "write": "trade",
    "cancel": "urgent",
}

logger = logging.getLogger("binancekit")


class _ServerTime(msgspec.Struct, rename="camel"):
    server_time: int


class Engine:
    def __init__(self, context: Context, io: Io, http: HttpLibrary) -> None:
        self.context = context
        self.io = io
        self.rest = RestChannel(context, http)
        self._http = http

    async def perform(self, channel: Channel, call: Call) -> Any:
        """The call's typed result, or the error that says what became of it."""
        operation, profile = call.operation, self.context.profile
        if operation.effect == "read":
            if channel is self.rest:
                async with self.io.read_slots:
                    answer = await self.deliver(channel, call)
            else:
                answer = await self.deliver(channel, call)
            result = call.decode(answer.reply.body)
            if operation.name == profile.roles.exchange_info:
                self._learn_limits(result)
            return result

        try:
            answer = await self.deliver(channel, call)
            result = call.decode(answer.reply.body)
            doubt = (
                doubt_in_batch(profile, result, answer.sent_at) if type(result) is list else None
            )
        except InDoubtError as error:
            doubt = error.doubt
        except NotJsonError:
            doubt = Doubt("the reply is not JSON", answer.sent_at)
        if doubt:
            try:
                result = await settle(self, channel, call, doubt)
            except BaseException as error:
                self._note_if_interrupted(call, error)
                raise
        if operation.effect == "order" and call.has_own_ids:
            self.context.known_orders.add(result)
        return result

    async def deliver(self, channel: Channel, call: Call, deadline: float | None = None) -> Answer:
        """A successful reply. Only what certainly had no effect is ever sent again.

        With a monotonic `deadline` the call is urgent, and its retries are left to the caller.
        """
        profile, effect = self.context.profile, call.operation.effect
        give_up = time.monotonic() + ORDER_RETRY_SECONDS if effect == "order" else None
        failures, clock_corrected = 0, call.operation.name == profile.roles.clock
        error: BinanceError
        while True:
            outcome, sent_at = await self._attempt(channel, call, deadline, give_up)
            if isinstance(outcome, Reply):
                return Answer(outcome, sent_at)
            if isinstance(outcome, Failure):
                error = await self._judge(call, outcome, sent_at)
                if outcome.meaning == "clock" and not clock_corrected:
                    clock_corrected = await self.measure_clock(sent_at, deadline)
                    if clock_corrected and (give_up is None or time.monotonic() < give_up):
                        continue
                if outcome.meaning not in ("retry", "overload", "unknown"):
                    raise error
            elif isinstance(outcome, NoReplyError) and effect != "read":
                raise InDoubtError(f"no reply ({outcome})", sent_at)
            else:
                what = "was not sent" if isinstance(outcome, NotSentError) else "got no reply"
                error = TransportError(
                    f"{call.operation.name} {what} on {profile.title}: {outcome}"
                )
            failures += 1
            pause = backoff(failures)
            too_late = give_up is not None and time.monotonic() + pause > give_up
            if failures == MAX_ATTEMPTS or too_late or deadline is not None:
                raise error
            logger.info("Trying %s again in %.2f s: %s", call.operation.name, pause, error)
            await self.io.sleep(pause)

    async def measure_clock(self, unless_since: float, deadline: float | None = None) -> bool:
        """Measures the exchange's clock, unless that was done since the given monotonic time."""
        context, clock = self.context, self.context.clock
        deadline = deadline or time.monotonic() + context.timeout
        while clock.measuring and time.monotonic() < deadline:
            await self.io.sleep(0.01)
        if clock.measured_at > unless_since:
            return True
        if context.profile.roles.clock is None:
            return False
        clock.measuring = True
        try:
            answer = await self._ask_time(deadline)
            clock.record(decode(_ServerTime, answer.reply.body).server_time, answer.sent_at)
        except BinanceError as error:
            logger.warning("Could not read the exchange's clock: %s", error)
            return False
        finally:
            clock.measuring = False
        context.gate.budget.set_clock(clock.offset)
        return True

    async def _ask_time(self, deadline: float) -> Answer:
        profile, source = self.context.profile, self.context.clock_source
        if source is None:
            return await self.deliver(
                self.rest, Call(profile.operation(profile.roles.clock), {}), deadline
            )
        if source.environment.rest is None:
            raise InvalidRequestError("This client's Environment has no 'clock' URL.")
        other = Engine(source, self.io, self._http)  # so seldom needed that it is not kept
        try:
            return await other._ask_time(deadline)
        finally:
            await other.rest.close()

    async def _attempt(
        self, channel: Channel, call: Call, deadline: float | None, give_up: float | None
    ) -> tuple[Reply | Failure | NotSentError | NoReplyError, float]:
        context, gate, operation = self.context, self.context.gate, call.operation
        is_order = operation.effect == "order"
        patience, priority = gate.patience(is_order), _PRIORITIES[operation.effect]
        if deadline is not None:
            patience, priority = min(patience, deadline - time.monotonic()), "urgent"
        if not channel.is_open:
            gate.refuse_if_closed()
            try:
                await channel.open(patience)
            except NotSentError as error:
                return error, time.monotonic()

        weight, account = operation.weight_for(call.arguments), account_of(call.credentials)
        demand = Demand(weight, operation.counts, account, priority, is_order)
        is_throttled = is_order and gate.orders.is_cautious
        spared = not is_throttled or call.reduces_exposure(context.profile)
        ticket = await gate.enter(self.io, demand, patience, spared)

        sent_at = time.monotonic()
        timeout = context.timeout
        if deadline is not None:
            timeout = min(timeout, max(deadline - sent_at, 1.0))
        reply: Reply | None = None
        refund: Refund = "nothing"
        try:
            if give_up is not None and sent_at > give_up + patience:
                raise NotSentError("it would have left too late")
            reply = await channel.send(call, timeout)
            if reply.succeeded:
                refund = "weight" if operation.free_on_success else "nothing"
                return reply, sent_at
            return read_failure(context.profile, reply, context.clock.now(), *call.secrets), sent_at
        except NoReplyError as error:
            return error, sent_at
        except NotSentError as error:
            refund = "all"
            return error, sent_at
        except BaseException as error:
            self._note_if_interrupted(call, error)
            raise
        finally:
            gate.leave(self.io, ticket, reply, refund, operation.trust_weight_header)

    async def _judge(self, call: Call, failure: Failure, sent_at: float) -> BinanceError:
        """The error for a refusal. Raises where the request had, or may have had, an effect."""
        operation, gate = call.operation, self.context.gate
        retry_at = None
        if failure.is_limit:
            retry_at = await gate.ban(self.io, failure, account_of(call.credentials))
        if failure.meaning == "overload":
            gate.orders.overloaded()
        if failure.meaning == "unknown" and operation.effect != "read":
            raise InDoubtError(str(failure), sent_at)
        if operation.partial:
            raise_if_partly_done(self.context.profile, call, failure, sent_at)
        return failure.as_error(self.context.profile, retry_at)

    def _learn_limits(self, exchange_info: Any) -> None:
        if isinstance(exchange_info, dict):
            stated = exchange_info.get("rateLimits")
        else:
            stated = to_wire(getattr(exchange_info, "rate_limits", None))
        try:
            self.context.gate.budget.learn(
                msgspec.convert(stated or [], list[Report], strict=False)
            )
        except msgspec.ValidationError as error:
            logger.warning("The rate limits in the exchange info were not understood: %s", error)

    def _note_if_interrupted(self, call: Call, error: BaseException) -> None:
        if call.operation.effect != "read" and not isinstance(error, Exception):
            ids = ", ".join(call.client_ids(self.context.profile)) or "none"
            message = "%s was interrupted in flight and may have taken effect. Client id: %s"
            logger.warning(message, call.operation.name, ids)
