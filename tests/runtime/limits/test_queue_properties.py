"""The queue against a ledger of its own, on a clock of its own.

A waiter acts only when it is rung or its time has come, so a lost wake-up shows as a stuck one.
"""

import itertools
import math
from collections import Counter

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from binancekit_runtime.facts import Bucket
from binancekit_runtime.limits import bans
from binancekit_runtime.limits.budget import Budget
from binancekit_runtime.limits.demands import Demand, Lane, Priority, Waiter
from binancekit_runtime.limits.queue import SCOUT_SECONDS, Queue
from binancekit_runtime.protocol.replies import Reply

WINDOW, MARGIN, LIMIT, ORDERS, READS_AT_ONCE = 10, 0.5, 40, 2, 3
CEILINGS = {Priority.READ: 32, Priority.TRADE: 36, Priority.URGENT: 40}
KINDS = [(Priority.READ, w) for w in (1, 7, 30)] + [(Priority.TRADE, 5), (Priority.URGENT, 9)]


class Request:
    def __init__(self, demand, arrival):
        self.demand, self.rank = demand, (demand.priority, arrival)
        self.waiter = Waiter(demand, arrival, self)
        self.is_rung, self.wake_at, self.stopped_at = False, math.inf, None

    def ring(self):
        self.is_rung = True


class Crowd(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        bans.ends.clear()
        budget = Budget("test", 0.2, {}, is_shared=False)
        budget.clock.lead = 0
        weight = Bucket("weight", "weight", "ip", WINDOW, LIMIT, "used")
        budget.meters.add([weight, Bucket("orders", "orders", "account", WINDOW, ORDERS)])
        self.queue, reads = Queue(budget), Lane(READS_AT_ONCE, math.inf)
        self.demands = [
            Demand(
                name="",
                priority=priority,
                amounts={"weight": weight} | ({"orders": 1} if priority is Priority.TRADE else {}),
                endpoint="GET /",
                bans=("ban",),
                lane=reads if priority is Priority.READ else None,
            )
            for priority, weight in KINDS
        ]
        self.opened = set()
        self.now, self.banned_until, self.arrivals = 1.0, 0, itertools.count()
        self.waiting, self.out, self.used, self.answered = [], [], Counter(), {}

    def windows(self):
        return sorted({int((self.now + edge) // WINDOW) for edge in (-MARGIN, MARGIN)})

    def fits(self, request):
        demand = request.demand
        return self.now >= self.banned_until and all(
            self.used[name, n] + amount
            <= (ORDERS if name == "orders" else CEILINGS[demand.priority])
            for name, amount in demand.amounts.items()
            for n in self.windows()
        )

    def may_go(self, request):
        reads = sum(other.demand.priority is Priority.READ for other in self.out)
        return self.fits(request) and (not request.demand.lane or reads < READS_AT_ONCE)

    def charge(self, request, sign):
        for name, amount in request.demand.amounts.items():
            for number in request.windows:
                self.used[name, number] += sign * amount

    def scouts(self):
        recent = (r for r in self.out if self.now < r.left_at + SCOUT_SECONDS)
        return [r for r in recent if r.windows[0] == self.windows()[0]]

    def check_those_who_left(self):
        for request in sorted(self.waiting, key=lambda request: request.rank):
            if not request.waiter.ticket:
                continue
            assert self.may_go(request), "over a limit, or into a ban"
            passed = [r for r in self.waiting if r.rank < request.rank and self.may_go(r)]
            assert not passed, "it passed one who was ahead and could go"
            proof = self.answered.get(self.windows()[0], -math.inf)
            request.is_scout = request.stopped_at is not None and proof < request.stopped_at
            if request.is_scout:
                rivals = [r for r in self.scouts() if r.is_scout and r.left_at == self.now]
                assert not rivals, "two went ahead at once"
            request.windows, request.left_at = self.windows(), self.now
            self.charge(request, 1)
            self.waiting.remove(request)
            self.out.append(request)
            assert request.is_rung, "it has a ticket and sleeps on"

    def carry_over(self):
        """What is under way when a window first meets a request may arrive in it."""
        first = self.windows()[0]
        for name in {name for request in self.waiting for name in request.demand.amounts}:
            if (name, first) not in self.opened and self.is_open(name, first):
                self.opened.add((name, first))
                late = [request for request in self.out if request.windows[-1] < first]
                self.used[name, first] += sum(r.demand.amounts.get(name, 0) for r in late)

    def is_open(self, name, number):
        [meter] = [meter for meter in self.queue.budget.meters.all if meter.name == name]
        return self.queue.budget.counter(meter, "", "").window(number).is_open

    def settle(self):
        for _ in range(1000):
            self.carry_over()
            self.check_those_who_left()
            due = [r for r in self.waiting if r.is_rung or r.wake_at <= self.now]
            if not due:
                return
            request = due[-1]  # the last to come wakes first
            hold = self.queue.look(request.waiter, self.now)
            request.is_rung, request.wake_at = not hold, hold.until if hold else math.inf
            if hold and hold.why in ("ban", "full"):
                request.stopped_at = self.now
        raise AssertionError("the waiters never rest")

    @rule(kind=st.integers(0, len(KINDS) - 1), count=st.integers(1, 4))
    def arrive(self, kind, count):
        for _ in range(count):
            self.waiting.append(request := Request(self.demands[kind], next(self.arrivals)))
            request.waiter.ticket = self.queue.try_enter(request.demand, self.now)
            request.is_rung = True
            self.settle()

    @precondition(lambda self: self.out)
    @rule(
        which=st.integers(0, 9),
        outcome=st.sampled_from(["answered", "answered", "lost", "not sent", "banned"]),
        strangers=st.sampled_from([0, 0, 0, 6, 25]),
    )
    def finish(self, which, outcome, strangers):
        self.pass_time(0.001)
        request, reply = self.out.pop(which % len(self.out)), None
        first = request.windows[0]
        if outcome == "not sent":
            self.charge(request, -1)
        elif outcome != "lost":
            self.used["weight", first] += strangers
            self.answered[first] = max(request.left_at, self.answered.get(first, 0))
            reply = Reply(200, b"", {b"used": b"%d" % self.used["weight", first]})
        if outcome == "banned":
            bans.extend("ban", self.now + 3)
            self.banned_until = self.now + 3
        refund = "all" if outcome == "not sent" else None
        self.queue.leave(request.waiter.ticket, reply, refund, self.now)
        self.settle()

    @precondition(lambda self: self.waiting)
    @rule(which=st.integers(0, 9))
    def give_up(self, which):
        self.queue.withdraw(self.waiting.pop(which % len(self.waiting)).waiter, self.now)
        self.settle()

    @rule(seconds=st.sampled_from([0.3, 1, 2.1, 8.7, 10]))
    def pass_time(self, seconds):
        end = self.now + seconds
        while self.now < end:
            self.now = min([end, *(request.wake_at for request in self.waiting)])
            self.settle()

    @invariant()
    def nobody_waits_without_a_reason(self):
        assert self.scouts() or not any(map(self.may_go, self.waiting))

    def teardown(self):
        for _ in range(len(self.waiting) + 2):
            while self.out:
                self.finish(0, "answered", 0)
            self.pass_time(WINDOW)
        assert not self.waiting


TestCrowd = Crowd.TestCase
TestCrowd.settings = settings(max_examples=60, stateful_step_count=40)
