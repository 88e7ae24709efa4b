"""The life of a request: wait for the budget, send, and end as done, not done or unknown."""

from __future__ import annotations

import logging
import time
from typing import Any

from binancekit_runtime.engine.admission import Admission, Ticket
from binancekit_runtime.engine.settling import settle
from binancekit_runtime.errors import BinanceError, InvalidRequestError, TransportError
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.ground.waiting import Io
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import NotJsonError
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
    read_failure,
)
from binancekit_runtime.transport.channel import Answer, Channel
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.http.libraries import HttpLibrary
from binancekit_runtime.transport.rest import RestChannel

MAX_ATTEMPTS = 4
ORDER_RETRY_SECONDS = 5.0  # a late order is worse than none

logger = logging.getLogger("binancekit")


class Engine:
    def __init__(self, context: Context, io: Io, http: HttpLibrary) -> None:
        self.context = context
        self.io = io
        self.rest = RestChannel(context, http)
        self._http = http
        self.admission = Admission(self)

    async def perform(self, channel: Channel, call: Call) -> Any:
        """The call's typed result, or the error that says what became of it."""
        operation, profile = call.operation, self.context.profile
        if operation.effect == "read":
            answer = await self.deliver(channel, call)
            result = call.decode(answer.reply.body, self.context.strict)
            self.admission.learn(call, result)
            return result

        try:
            answer = await self.deliver(channel, call)
            result = call.decode(answer.reply.body, self.context.strict)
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
            outcome, sent_at, ticket = await self._attempt(channel, call, deadline, give_up)
            if isinstance(outcome, Reply):
                return Answer(outcome, sent_at)
            if isinstance(outcome, Failure):
                assert ticket
                error = await self._judge(call, outcome, sent_at, ticket)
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
        return await self.admission.measure_clock(unless_since, deadline)

    async def ask_time(self, deadline: float) -> Answer:
        profile, source = self.context.profile, self.context.clock_source
        if source is None:
            return await self.deliver(
                self.rest, Call(profile.operation(profile.roles.clock), {}), deadline
            )
        if source.environment.rest is None:
            raise InvalidRequestError("This client's Environment has no 'clock' URL.")
        other = Engine(source, self.io, self._http)  # so seldom needed that it is not kept
        try:
            return await other.ask_time(deadline)
        finally:
            await other.rest.close()

    async def _attempt(
        self, channel: Channel, call: Call, deadline: float | None, give_up: float | None
    ) -> tuple[Reply | Failure | NotSentError | NoReplyError, float, Ticket | None]:
        context, admission = self.context, self.admission
        patience = admission.patience(call, deadline)
        if not channel.is_open:
            context.gate.refuse_if_closed()
            try:
                await channel.open(patience)
            except NotSentError as error:
                return error, time.monotonic(), None

        ticket = await admission.enter(channel, call, deadline)
        sent_at = time.monotonic()
        timeout = context.timeout
        if deadline is not None:
            timeout = min(timeout, max(deadline - sent_at, 1.0))
        reply: Reply | None = None
        failure: Failure | None = None
        sent = True
        try:
            if give_up is not None and sent_at > give_up + patience:
                raise NotSentError("it would have left too late")
            reply = await channel.send(call, timeout)
            if reply.succeeded:
                return reply, sent_at, ticket
            failure = read_failure(context.profile, reply, context.clock.now(), *call.secrets)
            return failure, sent_at, ticket
        except NoReplyError as error:
            return error, sent_at, ticket
        except NotSentError as error:
            sent = False
            return error, sent_at, ticket
        except BaseException as error:
            self._note_if_interrupted(call, error)
            raise
        finally:
            admission.leave(ticket, reply, failure, sent)

    async def _judge(
        self, call: Call, failure: Failure, sent_at: float, ticket: Ticket
    ) -> BinanceError:
        """The error for a refusal. Raises where the request had, or may have had, an effect."""
        operation, retry_at = call.operation, await self.admission.retry_at(ticket)
        if failure.meaning == "unknown" and operation.effect != "read":
            raise InDoubtError(str(failure), sent_at)
        if operation.partial:
            raise_if_partly_done(self.context.profile, call, failure, sent_at)
        return failure.as_error(self.context.profile, retry_at, call.operation)

    def _note_if_interrupted(self, call: Call, error: BaseException) -> None:
        if call.operation.effect != "read" and not isinstance(error, Exception):
            ids = ", ".join(call.client_ids(self.context.profile)) or "none"
            message = "%s was interrupted in flight and may have taken effect. Client id: %s"
            logger.warning(message, call.operation.name, ids)
