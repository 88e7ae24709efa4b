"""Where a request waits for its turn, and where its reply is booked."""

from __future__ import annotations

import random
import time
from datetime import UTC, datetime
from typing import NamedTuple

from binancekit_runtime.errors import InvalidRequestError, RateLimitError
from binancekit_runtime.facts import Limits, Socket
from binancekit_runtime.ground.waiting import Io
from binancekit_runtime.limits.budget import Demand, Plan, Refund, Usage
from binancekit_runtime.limits.limiter import Limiter
from binancekit_runtime.limits.store import Refusal
from binancekit_runtime.protocol.clock import Clock
from binancekit_runtime.protocol.replies import Failure, Reply

_LOOK_AGAIN_SECONDS = 1.0  # weight that is given back can open the way early
_OVERLOAD_PAUSE = 0.02


class Ticket(NamedTuple):
    plan: Plan
    order_token: int | None


class Gate:
    """Each client has its own, in front of a budget that it may share."""

    def __init__(self, limiter: Limiter, environment: str, limits: Limits) -> None:
        self.budget, self.orders = limiter._join(environment, limits)
        self._limiter = limiter
        self._store = self.budget.store
        self.clock = Clock()
        self.closed = False

    def refuse_if_closed(self) -> None:
        if self.closed:
            raise InvalidRequestError("This client is closed.")

    def patience(self, is_order: bool) -> float:
        return self._limiter._max_order_wait if is_order else self._limiter._max_wait

    async def enter(self, io: Io, demand: Demand, patience: float, spared: bool = True) -> Ticket:
        """Waits up to `patience` seconds. An order that is not `spared` also minds an overload."""
        give_up = time.time() + patience
        while True:
            self.refuse_if_closed()
            plan = self.budget.plan(demand)
            token = (
                self.orders.enter(spared or not self._limiter._counting)
                if demand.is_order
                else None
            )
            if demand.is_order and token is None:
                if time.time() + _OVERLOAD_PAUSE > give_up:
                    raise _held_back("the exchange is overloaded", time.time() + 1)
                await io.sleep(_OVERLOAD_PAUSE)
                continue
            taken = False
            try:
                if self._store.blocks:
                    refusal = await io.offload(self.budget.take, plan)
                    self.refuse_if_closed()
                else:
                    refusal = self.budget.take(plan)
                if taken := refusal is None:
                    return Ticket(plan, token)
            finally:
                if token is not None and not taken:
                    self.orders.leave(token)
            assert refusal
            await io.sleep(self._pause(refusal, plan, give_up))

    def leave(
        self, io: Io, ticket: Ticket, reply: Reply | None, refund: Refund, trust_weight: bool = True
    ) -> None:
        alone = ticket.order_token is not None and self.orders.leave(ticket.order_token)
        changes = self.budget.changes(ticket.plan, reply, refund, trust_weight, alone)
        if changes and self._store.blocks:
            io.in_background(self._store.adjust, changes)
        elif changes:
            self._store.adjust(changes)

    async def enter_handshake(self, io: Io, socket: Socket, patience: float) -> Ticket:
        demand = Demand(socket.handshake_weight, socket.counts, "", "urgent")
        return await self.enter(io, demand, patience)

    def give_back(self, io: Io, ticket: Ticket) -> None:
        self.leave(io, ticket, None, "all")

    async def refused(self, io: Io, failure: Failure, account: str = "") -> float | None:
        """Holds back what a 429 or 418 covers, and returns when that ends."""
        if not failure.is_limit:
            return None
        key, until = self.budget.ban_for(failure, account)
        self._store.ban(key, until)
        if self._store.blocks:
            await io.offload(self._store.share_ban, key, until)
        return until

    async def usage(self, io: Io, account: str) -> list[Usage]:
        if self._store.blocks:
            return await io.offload(self.budget.usage, account)
        return self.budget.usage(account)

    def _pause(self, refusal: Refusal, plan: Plan, give_up: float) -> float:
        wait = refusal.until - time.time()
        if refusal.is_ban:
            if refusal.until > give_up or wait > self._limiter._max_ban_wait:
                raise _held_back("the exchange has told this client to wait", refusal.until)
        elif any(charge.amount > charge.ceiling for charge in plan.charges):
            raise InvalidRequestError("This request alone costs more than a rate limit allows.")
        elif refusal.until > give_up:
            raise _held_back("the rate budget is used up", refusal.until)
        return max(0.0, min(wait, _LOOK_AGAIN_SECONDS)) + random.uniform(0.001, 0.01)


def _held_back(reason: str, until: float) -> RateLimitError:
    retry_at = datetime.fromtimestamp(until, UTC)
    return RateLimitError(429, None, f"Not sent: {reason}", retry_at=retry_at)
