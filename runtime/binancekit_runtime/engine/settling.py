"""Settles an unknown outcome by looking the order up. Not finding it proves nothing."""

from __future__ import annotations

import time
from typing import Any, Protocol, get_args, get_origin

from binancekit_runtime.errors import ApiError, AuthError, BinanceError, OutcomeUnknownError
from binancekit_runtime.facts import Arguments, Members, Settle, holds
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.ground.waiting import Io
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.clock import to_seconds
from binancekit_runtime.protocol.decoding import convert, parse
from binancekit_runtime.protocol.doubts import Doubt
from binancekit_runtime.results import to_wire
from binancekit_runtime.transport.channel import Answer, Channel
from binancekit_runtime.transport.client_context import Context

_MOST_CLOCK_DOUBT = 0.5


class Asker(Protocol):
    """What settling needs in order to ask the exchange."""

    context: Context
    io: Io

    @property
    def rest(self) -> Channel: ...

    async def deliver(self, channel: Channel, call: Call, deadline: float) -> Answer: ...

    async def measure_clock(self, unless_since: float, deadline: float) -> bool: ...


async def settle(asker: Asker, channel: Channel, call: Call, doubt: Doubt) -> Any:
    """The result that the lost reply would have given, else `OutcomeUnknownError`."""
    result_type = call.operation.returns_for(call.arguments)
    is_batch = get_origin(result_type) is list
    ids = call.client_ids(asker.context.profile)
    results = list(doubt.known or [])
    if rule := call.operation.settle:
        queries = _queries(rule, call.arguments)
        if len(results) != len(queries):
            results = [None] * len(queries)
        search = _Search(asker, channel, call, rule, doubt.sent_at)
        missing = {
            n: query
            for n, query in enumerate(queries)
            # New orders under one id cannot be told apart.
            if results[n] is None and not (rule.created and queries.count(query) > 1)
        }
        for index, order in (await search.run(missing)).items():
            renamed = {
                target: order[source] for target, source in rule.fields.items() if source in order
            }
            item_type = get_args(result_type)[0] if is_batch else result_type
            results[index] = convert(item_type, order | renamed)
        if None not in results:
            return results if is_batch else results[0]
    if len(ids) == len(results):
        ids = [id_ for id_, result in zip(ids, results, strict=True) if result is None]
    reason = f"{call.operation.name}: {doubt.reason}"
    raise OutcomeUnknownError(reason, ids, results if is_batch else ())


def _queries(rule: Settle, arguments: Arguments) -> list[Arguments]:
    """The arguments of one query for each item."""
    columns: dict[str, Any] = {}
    for target, source in rule.by.items():
        wire, _, inner = source.partition(".")
        value = arguments.get(wire)
        columns[target] = [item.get(inner) for item in value] if inner and value else value
    size = max((len(column) for column in columns.values() if type(column) is list), default=1)
    rows = [
        {key: next(iter(c[n:]), None) if type(c) is list else c for key, c in columns.items()}
        for n in range(size)
    ]
    return [{key: value for key, value in row.items() if value is not None} for row in rows]


class _Search:
    def __init__(
        self, asker: Asker, channel: Channel, call: Call, rule: Settle, sent_at: float
    ) -> None:
        self._asker = asker
        self._context = asker.context
        self._call = call
        self._rule = rule
        self._sent_at = self._clock_stale_at = sent_at
        self._deadline = time.monotonic() + self._context.lookup_timeout
        self._socket = None if channel is asker.rest else channel

    async def run(self, missing: dict[int, Arguments]) -> dict[int, dict[str, Any]]:
        found: dict[int, dict[str, Any]] = {}
        rounds = 0
        while time.monotonic() < self._deadline and not self._context.closed:
            for index, query in missing.items():
                if index in found or time.monotonic() > self._deadline:
                    continue
                try:
                    if order := await self._find(query):
                        found[index] = order
                except AuthError:
                    return found
            if len(found) == len(missing):
                break
            rounds += 1
            left = self._deadline - time.monotonic()
            await self._asker.io.sleep(max(0.0, min(backoff(rounds, 0.1, 1.0), left)))
        return found

    async def _find(self, query: Arguments) -> dict[str, Any] | None:
        order = await self._look_up(self._rule.query, query)
        if order is None or not await self._proves_effect(order, query):
            return None
        members = self._rule.members
        return await self._with_members(order, members) if members else order

    async def _with_members(self, whole: dict[str, Any], rule: Members) -> dict[str, Any] | None:
        answers = []
        for item in whole.get(rule.among) or ():
            query = {target: item[source] for target, source in rule.by.items() if source in item}
            if time.monotonic() > self._deadline:
                return None
            if (answer := await self._look_up(rule.query, query)) is None:
                return None
            answers.append(answer)
        is_proven = any(holds(rule.expect_one, answer) for answer in answers)
        return whole | {rule.into: answers} if is_proven else None

    async def _look_up(self, name: str, query: Arguments) -> dict[str, Any] | None:
        profile, call = self._context.profile, self._call
        channel: Channel = self._asker.rest
        operation = profile.rest[name]
        deadline = self._deadline
        if self._socket and self._socket.is_open and name in profile.ws:
            channel, operation = self._socket, profile.ws[name]
            deadline = (deadline + time.monotonic()) / 2  # leaves time for REST if it is dead
        arguments = dict(query)
        for param in operation.params:
            if param.kind == "int" and param.wire in arguments:  # batch items hold only text
                arguments[param.wire] = int(arguments[param.wire])
        lookup = Call(operation, arguments, call.credentials, call.own_key)
        try:
            order = parse((await self._asker.deliver(channel, lookup, deadline)).reply.body)
        except AuthError:
            raise
        except BinanceError as error:
            if not (isinstance(error, ApiError) and error.status < 500):
                self._socket = None
            return None
        return order if isinstance(order, dict) else None

    async def _proves_effect(self, order: dict[str, Any], query: Arguments) -> bool:
        rule = self._rule
        if not holds(rule.expect, order):
            return False
        if not (rule.created and rule.identity):
            return True
        if rule.identity not in order:
            return False
        text = str(order)
        if any(fresh_id in text for fresh_id in self._call.fresh_ids):
            return True
        if self._call.fresh_ids and self._call.operation.client_ids:
            return False  # an older list under the same id: its orders have other ids than ours
        created = order.get(rule.created)
        if not isinstance(created, int) or self._was_placed_before(order, query):
            return False
        if not await self._asker.measure_clock(self._clock_stale_at, self._deadline):
            return False
        clock = self._context.clock
        earliest = clock.at_least(self._sent_at)
        if clock.round_trip > _MOST_CLOCK_DOUBT:  # assume the worst, and measure again next time
            earliest, self._clock_stale_at = earliest + clock.round_trip, clock.measured_at
        return to_seconds(created) + 0.001 > earliest  # the stamp is cut to whole milliseconds

    def _was_placed_before(self, order: dict[str, Any], query: Arguments) -> bool:
        """Catches an older order so recent that the clock cannot tell it apart."""
        identity = self._rule.identity or ""
        for known in map(to_wire, self._context.known_orders.recent()):
            if (
                isinstance(known, dict)
                and known.get(identity) == order[identity]
                and all(known[key] == value for key, value in query.items() if key in known)
            ):
                return True
        return False
