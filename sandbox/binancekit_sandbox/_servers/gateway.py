"""The one path that every request takes: limits, keys, parameters, then the operation."""

from __future__ import annotations

import asyncio
import logging
import math
from collections import deque
from collections.abc import Coroutine
from dataclasses import dataclass, field
from typing import Any

from binancekit_sandbox._exchange.clock import SECOND, Clock
from binancekit_sandbox._exchange.refusals import Refusal
from binancekit_sandbox._handlers.call import Call
from binancekit_sandbox._handlers.roles import handle
from binancekit_sandbox._markets.market import Market
from binancekit_sandbox._servers.auth import authenticate
from binancekit_sandbox._servers.log import Disconnect, Request
from binancekit_sandbox._wire.faults import Fault, FaultPlan, Injection
from binancekit_sandbox._wire.keys import ready_keys
from binancekit_sandbox._wire.limits import Counter
from binancekit_sandbox._wire.params import read_arguments

_logger = logging.getLogger("binancekit_sandbox")


@dataclass(slots=True)
class Reply:
    """A result or a refusal; or, with a `fault`, a raw body or silence."""

    result: Any = None
    refusal: Refusal | None = None
    fault: Fault | None = None
    usage: list[tuple[Counter, int]] = field(default_factory=list)

    @property
    def status(self) -> int | None:
        if self.fault:
            return None if self.fault.silence else self.fault.status
        return self.refusal.status if self.refusal else 200

    def note_in(self, record: Request) -> None:
        record.status = self.status
        record.code = self.refusal.code if self.refusal else None


class Gateway:
    def __init__(self, markets: dict[str, Market], clock: Clock, log_size: int) -> None:
        self.markets = markets
        self.clock = clock
        self.keys = ready_keys()
        self.faults = FaultPlan()
        self.requests: deque[Request] = deque(maxlen=log_size)
        self.handshakes: deque[Request] = deque(maxlen=log_size)
        self.disconnects: deque[Disconnect] = deque(maxlen=log_size)
        self._tasks: set[asyncio.Task[Any]] = set()

    def spawn(self, work: Coroutine[Any, Any, Any]) -> asyncio.Task[Any]:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task

    def fault_for(self, market: Market | None, record: Request) -> Injection | None:
        product = market.product if market else None
        injection = self.faults.take(product, record.transport, record.operation or "", record.wire)
        record.fault = injection.fault if injection else None
        return injection

    def answer(self, call: Call) -> Reply:
        try:
            reply = Reply(self._perform(call))
        except Refusal as refusal:
            reply = Reply(refusal=refusal)
        except Exception:
            _logger.exception("the sandbox failed on %s", call.endpoint.wire)
            reply = Reply(refusal=Refusal(-1000, "The sandbox failed; see its log.", 500))
        reply.usage = call.market.pool.usage(call.endpoint, call.account)
        return reply

    async def answer_badly(self, call: Call, injection: Injection) -> Reply:
        fault, when = injection
        replaces_reply = fault.item is None and (fault.status or fault.silence)
        call.item_fault = None if fault.item is None else injection
        reply = None
        if when == "before":
            await asyncio.sleep(fault.delay)
        if fault.effect_delay:
            asyncio.get_running_loop().call_later(fault.effect_delay, self.answer, call)
        elif when == "after" or not replaces_reply:
            reply = self.answer(call)
        if when == "after":
            await asyncio.sleep(fault.delay)
        if reply and not replaces_reply:
            return reply
        return self.faulty(fault, reply.usage if reply else call.market.pool.usage(None, ""))

    async def refuse_badly(self, refusal: Refusal, fault: Fault) -> Reply:
        """For a request that the spec lacks, which has no effect to come before or after."""
        await asyncio.sleep(fault.delay)
        return self.faulty(fault, []) if fault.status or fault.silence else Reply(refusal=refusal)

    def faulty(self, fault: Fault, usage: list[tuple[Counter, int]]) -> Reply:
        if fault.silence or fault.body is not None or fault.status is None:
            return Reply(fault=fault)
        refusal = Refusal(fault.code, fault.message, fault.status, data=fault.data)
        if fault.retry_after is not None:
            refusal.retry_at = self.clock.now() + math.ceil(fault.retry_after * SECOND)
        return Reply(refusal=refusal, usage=usage)

    def _perform(self, call: Call) -> Any:
        market, endpoint = call.market, call.endpoint
        malformed = None
        try:
            as_text = call.session is None
            call.args = read_arguments(market.product, endpoint, call.sent, as_text=as_text)
        except Refusal as refusal:
            malformed = refusal  # it still costs weight, and a bad key is reported first
        weight, counts = endpoint.weight_for(call.args), endpoint.counts_for(call.args).items()
        market.pool.spend(weight, endpoint, None, counts)
        authenticate(call, self.keys)
        market.pool.spend(weight, endpoint, call.account, counts)
        if malformed:
            raise malformed
        call.over_order_limit = market.pool.order_refusal(endpoint, call.account)
        if call.over_order_limit and call.args.get("orderRateLimitExceededMode") != "CANCEL_ONLY":
            raise call.over_order_limit
        result = handle(call)
        market.pool.count_orders(endpoint, call.account)
        if endpoint.free_on_success:
            market.pool.refund(weight, endpoint, call.account)
        return result
