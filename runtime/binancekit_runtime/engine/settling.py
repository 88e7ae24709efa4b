"""Settles an unknown outcome by looking it up. Not finding an order proves nothing."""

from __future__ import annotations

import logging
import time
from collections.abc import Mapping
from typing import Any, Protocol, get_args, get_origin

from binancekit_runtime.errors import (
    ApiError,
    AuthError,
    BinanceError,
    DecodeError,
    OutcomeUnknownError,
    PartialSuccessError,
)
from binancekit_runtime.facts import Arguments, Refuted, Settle, holds
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.ground.waiting import Io
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import convert, parse
from binancekit_runtime.protocol.doubts import Doubt
from binancekit_runtime.protocol.lookups import (
    is_as_sent,
    items_of,
    latest_creation,
    pick,
    provable,
    under,
    without_forbidden,
)
from binancekit_runtime.transport.channel import Answer, Channel
from binancekit_runtime.transport.client_context import Context

_MOST_CLOCK_DOUBT = 0.5
# A kept connection may be dead, on either transport. A try after those two has a new one.
_SHORT_TRIES = 2
_ROWS_ARE_MISSING = "%s: nothing is left open, but its result lacks what no reply named, after: %s"

logger = logging.getLogger("binancekit")


class Asker(Protocol):
    """What settling needs in order to ask the exchange."""

    context: Context
    io: Io
    socket: Channel | None

    @property
    def rest(self) -> Channel: ...

    async def deliver(self, channel: Channel, call: Call, deadline: float) -> Answer: ...

    async def measure_clock(self, unless_since: float, deadline: float) -> bool: ...


async def settle(asker: Asker, channel: Channel, call: Call, doubt: Doubt) -> Any:
    """What the lost reply would have given or raised, else `OutcomeUnknownError`."""
    operation, profile = call.operation, asker.context.profile
    rule, results, reason = operation.settle, list(doubt.known or []), doubt.reason
    is_list = bool(results) or get_origin(operation.returns_for(call.arguments)) is list
    if rule:
        items = items_of(rule, call.arguments)
        is_batch = is_list and not rule.expect_none
        settled = results if is_batch and len(results) == len(items) else [None] * len(items)
        try:
            await _Search(asker, channel, call, rule, doubt.sent_at, is_batch).run(items, settled)
        except AuthError as error:
            reason += f"; the lookup was refused: {error.message} (code {error.code})"
        if None not in settled:
            logger.info(
                "The outcome of %s was found by a lookup, after: %s", operation.name, reason
            )
            if is_list and not is_batch:
                logger.warning(_ROWS_ARE_MISSING, operation.name, reason)
                return [row for row in results if row is not None]
            return settled if is_batch else settled[0]
        results = settled if is_batch else results
    stated = call.stated(profile)
    query = stated.check_with or (stated.settle.query if stated.settle else None)
    ids = call.client_ids(profile, results)
    raise OutcomeUnknownError(f"{operation.name}: {reason}", ids, results, query)


class _RefutedError(Exception):
    """What was found shows that the request had no effect, and can have none."""

    def __init__(self, call: Call, rule: Refuted, found: dict[str, Any]) -> None:
        state = ", ".join(f"{check.wire} {found.get(check.wire)}" for check in rule.when)
        what = "was not cancelled" if call.operation.effect != "order" else "was left as it was"
        self.code, self.found = rule.code, found
        self.message = f"The order {what}: the reply was lost, and a lookup found it with {state}."

    def as_item(self) -> dict[str, Any]:
        return {"code": self.code, "msg": self.message}


class _Search:
    def __init__(
        self,
        asker: Asker,
        channel: Channel,
        call: Call,
        rule: Settle,
        sent_at: float,
        is_batch: bool,
    ) -> None:
        self._asker = asker
        self._context = asker.context
        self._call = call
        self._rule = rule
        result_type = call.operation.returns_for(call.arguments)
        self._type = get_args(result_type)[0] if is_batch else result_type
        self._is_batch = is_batch
        self._sent_at = self._clock_stale_at = sent_at
        self._deadline = time.monotonic() + self._context.lookup_timeout
        self._prefers_socket = channel is not asker.rest
        self._failures = 0

    async def run(self, items: list[Arguments], results: list[Any]) -> None:
        """Fills in the results that are `None`, as far as time allows."""
        missing, rounds = provable(self._rule, items), 0
        while missing := [index for index in missing if results[index] is None]:
            if rounds:
                left = self._deadline - time.monotonic()
                await self._asker.io.sleep(max(0.0, min(backoff(rounds, 0.1, 1.0), left)))
            if time.monotonic() >= self._deadline or self._context.closed:
                return
            rounds += 1
            for index in missing:
                try:
                    results[index] = await self._settle(items[index])
                except DecodeError:  # that was no more the exchange's answer than the first
                    continue

    async def _settle(self, item: Arguments) -> Any:
        """One item's result, pieced together from the answer to each query."""
        result: dict[str, Any] = {}
        refusal = None
        for step in (self._rule, *self._rule.also):
            try:
                if (found := await self._find(step, item)) is None:
                    return None
            except _RefutedError as error:
                if step is self._rule and self._is_batch:
                    return convert(self._type, error.as_item())
                if step is self._rule or not (step.into and step.refuted):
                    raise ApiError(400, error.code, error.message, data=error.found) from None
                refusal = error
                result |= {step.into: error.as_item(), **step.refuted.values}
                continue
            item = under("found", found) | item
            result = result | {step.into: dict(found)} if step.into else found | result
            for path, value in {**step.values, **pick(step.fields, found)}.items():
                outer, _, inner = path.rpartition(".")
                (result[outer] if outer else result)[inner] = value
        if self._rule.expect_none and get_origin(self._type) is list:
            return []
        if refusal:
            raise PartialSuccessError(
                409, refusal.code, refusal.message, convert(self._type, result)
            )
        return convert(self._type, result)

    async def _find(self, step: Settle, item: Arguments) -> dict[str, Any] | None:
        """The answer to one query, if it proves the effect."""
        query = pick(step.by, item)
        answer = await self._look_up(step.query, query, step.or_else)
        if step.among:
            answer = answer.get(step.among) if isinstance(answer, dict) else None
        if step.expect_none:
            return {} if answer == [] else None
        rows = answer if isinstance(answer, list) else [answer]
        rows = [row for row in rows if isinstance(row, dict)]
        proofs = [
            row
            for row in rows
            if holds(step.expect, row)
            and is_as_sent(step, item, row)
            and (not step.created or await self._is_new(step, query, row))
        ]
        if len(proofs) == 1:
            return await self._with_members(step, item, proofs[0])
        self._raise_if_refuted(step, rows)
        return None

    async def _with_members(
        self, step: Settle, item: Arguments, whole: dict[str, Any]
    ) -> dict[str, Any] | None:
        if (rule := step.members) is None:
            return whole
        answers = []
        for member in whole.get(rule.among) or ():
            answer = await self._look_up(rule.query, pick(rule.by, item | member))
            if not isinstance(answer, dict):
                return None
            answers.append(answer)
        if any(holds(rule.expect_one, answer) for answer in answers):
            return whole | {rule.into: answers}
        self._raise_if_refuted(step, answers)
        return None

    def _raise_if_refuted(self, step: Settle, rows: list[dict[str, Any]]) -> None:
        if not (step.refuted and rows and all(holds(step.refuted.when, row) for row in rows)):
            return
        known, profile = self._context.known_orders, self._context.profile
        if not (step.same and known.may_be_changed_since(self._sent_at, profile, step, rows[0])):
            raise _RefutedError(self._call, step.refuted, rows[0])

    async def _look_up(
        self, name: str, query: Arguments, or_else: Mapping[int, str] | None = None
    ) -> Any:
        """Plain JSON, or `None`. A transport that fails gives the next turn to the other."""
        profile, socket = self._context.profile, self._asker.socket
        if time.monotonic() > self._deadline:
            return None
        channel: Channel = self._asker.rest
        operation = profile.rest[name]
        if self._prefers_socket and socket and socket.is_open and name in profile.ws:
            channel, operation = socket, profile.ws[name]
        arguments = without_forbidden(operation, query)
        for param in operation.params:
            if param.kind == "int" and param.wire in arguments:  # batch items hold only text
                arguments[param.wire] = int(arguments[param.wire])
        lookup = Call(operation, arguments, self._call.credentials, self._call.own_key)
        try:
            return parse((await self._asker.deliver(channel, lookup, self._share())).reply.body)
        except AuthError:
            raise
        except BinanceError as error:
            if not (isinstance(error, ApiError) and error.status < 500 and error.code):
                self._failures += 1
                self._prefers_socket = channel is not socket
            elif or_else and error.code in or_else:
                return await self._look_up(or_else[error.code], query)
            return None

    def _share(self) -> float:
        """The deadline of one try."""
        seconds = min(self._context.lookup_timeout / 5, 2.0)
        is_short = self._failures < _SHORT_TRIES
        return min(self._deadline, time.monotonic() + seconds) if is_short else self._deadline

    async def _is_new(self, step: Settle, query: Arguments, found: dict[str, Any]) -> bool:
        """Whether this request made what was found, and no other under the same id."""
        context, call = self._context, self._call
        if step.identity and step.identity not in found:
            return False
        if any(fresh_id in str(found) for fresh_id in call.fresh_ids):
            return True
        if call.fresh_ids and call.operation.client_ids:
            return False  # an older list under the same id: its orders have other ids than ours
        made_before = latest_creation(step, found)
        if made_before is None or (
            step.identity
            and context.known_orders.may_be_another(context.profile, call, step, query, found)
        ):
            return False
        if not await self._asker.measure_clock(self._clock_stale_at, self._share()):
            self._failures += 1
            return False
        clock = context.clock
        earliest = clock.at_least(self._sent_at)
        if clock.round_trip > _MOST_CLOCK_DOUBT:  # assume the worst, and measure again next time
            earliest, self._clock_stale_at = earliest + clock.round_trip, clock.measured_at
        return made_before > earliest
