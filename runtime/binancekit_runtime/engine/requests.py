"""The life of a request: wait for the budget, send, and end as done, not done or unknown."""

from __future__ import annotations

import logging
import math
import time
from typing import Any

from binancekit_runtime.engine.admission import Admission
from binancekit_runtime.engine.reporting import report
from binancekit_runtime.engine.settling import settle
from binancekit_runtime.errors import BinanceError, InvalidRequestError, TransportError
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.ground.redaction import forget_locals
from binancekit_runtime.ground.waiting import Io
from binancekit_runtime.limits.demands import Ticket
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.doubts import InDoubtError, raise_if_partly_done, result_of_write
from binancekit_runtime.protocol.replies import (
    Failure,
    NoReplyError,
    NotSentError,
    Reply,
    read_failure,
)
from binancekit_runtime.transport.channel import Answer, Attempt, Channel
from binancekit_runtime.transport.client_context import Context
from binancekit_runtime.transport.http.libraries import HttpLibrary
from binancekit_runtime.transport.rest import RestChannel

MAX_ATTEMPTS = 4
ORDER_RETRY_SECONDS = 5.0  # a late order is worse than none
_SHORTEST_TRY = 0.5
_INTERRUPTED = "%s was interrupted in flight and may have taken effect. Client id: %s"

logger = logging.getLogger("binancekit")


class Engine:
    def __init__(self, context: Context, io: Io, http: HttpLibrary) -> None:
        self.context = context
        self.io = io
        self.rest = RestChannel(context, http)
        self.socket: Channel | None = None
        self.writes_in_flight: set[Attempt | None] = set()
        self._http = http
        self.admission = Admission(self)

    async def perform(self, channel: Channel, call: Call) -> Any:
        """The call's typed result, or the error that says what became of it."""
        context, operation = self.context, call.operation
        if operation.effect == "read":
            try:
                answer = await self.deliver(channel, call)
                result = call.decode(answer.reply.body, context.strict)
            except BinanceError as error:
                context.name_place(error, operation.name, call.symbol)
                raise
            self.admission.learn(call, result)
            return result

        creates = operation.effect == "order" or (operation.settle and operation.settle.created)
        if is_remembered := creates and call.has_own_ids:
            context.known_orders.begin(call)
        result = None
        try:
            try:
                reply, sent_at = await self.deliver(channel, call)
                result = result_of_write(context.profile, call, reply.body, sent_at, context.strict)
                return result
            except InDoubtError as error:
                doubt = error.doubt
            result = await settle(self, channel, call, doubt)
            return result
        except BaseException as error:
            # An error of ours that names its operation already is from a signal handler's call.
            is_foreign = not isinstance(error, BinanceError) or error.operation is not None
            if is_foreign and call.may_have_acted:
                ids = ", ".join(call.client_ids(context.profile)) or "none"
                logger.warning(_INTERRUPTED, operation.name, ids)
            context.name_place(error, operation.name, call.symbol)
            raise
        finally:
            if is_remembered:
                context.known_orders.end(call, result)

    async def deliver(self, channel: Channel, call: Call, deadline: float | None = None) -> Answer:
        """A successful reply. Only what certainly had no effect is ever sent again.

        With a monotonic `deadline` the call is urgent, and its retries are left to the caller.
        """
        profile, effect = self.context.profile, call.operation.effect
        give_up = time.monotonic() + ORDER_RETRY_SECONDS if effect == "order" else math.inf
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
                    if clock_corrected and time.monotonic() < give_up:
                        continue
                is_passing = outcome.meaning in ("retry", "overload", "unknown")
                if not is_passing or outcome.is_limit or call.is_once_only(profile):
                    raise error
            elif isinstance(outcome, NoReplyError) and effect != "read":
                raise InDoubtError(f"no reply ({outcome})", sent_at)
            else:
                what = "was not sent" if isinstance(outcome, NotSentError) else "got no reply"
                error = TransportError(
                    f"{call.operation.name} {what} on {profile.title}: {outcome}"
                )
            failures += 1
            # A kept connection that was found closed is no reason to wait.
            pause = 0.0 if failures == 1 and type(outcome) is NotSentError else backoff(failures)
            if failures == MAX_ATTEMPTS or time.monotonic() + pause > give_up or deadline:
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
        self, channel: Channel, call: Call, deadline: float | None, give_up: float
    ) -> tuple[Reply | Failure | NotSentError | NoReplyError, float, Ticket | None]:
        """One try, and when it left. Every try ends in the `finally`, whatever became of it."""
        context, admission = self.context, self.admission
        patience, spent = admission.patience(call, deadline), 0.0
        ticket = attempt = reply = failure = None
        outcome: Reply | Failure | NotSentError | NoReplyError | None = None
        is_watched = context.on_request or logger.isEnabledFor(logging.DEBUG)
        began_at = time.monotonic() if is_watched else 0.0
        call.attempts += 1
        try:
            if not channel.is_open:
                context.gate.refuse_if_closed()
                spent = await channel.open(patience, self._timeout(deadline))
            ticket = await admission.enter(channel, call, deadline)
            attempt = Attempt(self._timeout(deadline), spent, give_up + patience)
            if call.operation.effect != "read":
                self.writes_in_flight.add(attempt)
            outcome = reply = await channel.send(call, attempt)
        except (NotSentError, NoReplyError) as error:
            outcome = type(error)(str(error))  # without the frames, which hold the signed request
        except BaseException as error:
            forget_locals(error)
            raise
        finally:
            self.writes_in_flight.discard(attempt)
            sent_at = attempt.sent_at if attempt else None
            if attempt and (reply := reply or attempt.head) and not reply.succeeded:
                now, secrets = context.clock.now(), call.secrets(context.profile)
                outcome = failure = read_failure(context.profile, reply, now, *secrets)
            is_refused = failure and failure.meaning != "unknown" and not call.operation.partial
            call.may_have_acted = sent_at is not None and not is_refused
            if ticket:
                admission.leave(ticket, reply, failure, sent_at is not None)
            if is_watched and (attempt or outcome):
                report(context, call, began_at, ticket.waited if ticket else 0.0, outcome)
        return outcome, sent_at or time.monotonic(), ticket

    def _timeout(self, deadline: float | None) -> float:
        if deadline is None:
            return self.context.timeout
        return min(self.context.timeout, max(deadline - time.monotonic(), _SHORTEST_TRY))

    async def _judge(
        self, call: Call, failure: Failure, sent_at: float, ticket: Ticket
    ) -> BinanceError:
        """The error for a refusal. Raises where the request had, or may have had, an effect."""
        operation, retry_at = call.operation, await self.admission.retry_at(ticket)
        if failure.meaning == "unknown" and operation.effect != "read":
            raise InDoubtError(str(failure), sent_at)
        if operation.partial:
            raise_if_partly_done(self.context.profile, call, failure, sent_at)
        call.may_have_acted = False
        return failure.as_error(self.context.profile, retry_at, call.operation)
