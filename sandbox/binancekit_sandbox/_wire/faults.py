"""Ways for a request to go wrong, and the plan of which requests they hit."""

from __future__ import annotations

import random
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple, TypeAlias

from binancekit_generator.spec.model import Product

When: TypeAlias = Literal["before", "after"]
HANDSHAKE = "connect"


@dataclass(frozen=True)
class Fault:
    """One way for a request to go wrong, for `Sandbox.inject`.

    `Fault(status, code, message)` is any error reply. The class methods give the rest.

    Attributes:
        data: The `data` of the error.
        retry_after: Seconds; sent as `Retry-After` on REST and as `retryAfter` on a socket.
        body: Sent as it is, in place of JSON.
        silence: No reply: the connection is dropped, or left hanging.
        delay: Seconds that the request is held (`when="before"`) or its reply is (`"after"`).
        effect_delay: The request takes effect this many seconds after its faulty reply.
        item: The position in a batch that gets the error; the other items go through.
    """

    status: int | None = None
    code: int = -1000
    message: str = ""
    data: Any = None
    retry_after: float | None = None
    body: str | bytes | None = None
    silence: Literal["drop", "hang"] | None = None
    delay: float = 0
    effect_delay: float = 0
    item: int | None = None

    def __post_init__(self) -> None:
        if self.status is not None and not 200 <= self.status <= 599:
            raise ValueError(f"status must be from 200 to 599, not {self.status}")
        if self.status is None and not (self.silence or (self.delay and not self.effect_delay)):
            raise ValueError("a fault needs a status, a silence or a delay")

    @classmethod
    def raw(cls, status: int, body: str | bytes) -> Fault:
        """A body, or on a socket a frame, that need not be JSON."""
        return cls(status, body=body)

    @classmethod
    def drop(cls) -> Fault:
        """The connection is cut with no reply."""
        return cls(silence="drop")

    @classmethod
    def no_reply(cls) -> Fault:
        """The connection stays open and the reply never comes."""
        return cls(silence="hang")

    @classmethod
    def slow(cls, seconds: float) -> Fault:
        """The usual reply, late."""
        return cls(delay=seconds)

    @classmethod
    def late_effect(cls, seconds: float, reply: Fault | None = None) -> Fault:
        """`reply` (by default -1007) comes at once, and the order only shows up later."""
        return replace(reply or cls.backend_timeout(), effect_delay=seconds)

    @classmethod
    def item_error(cls, item: int, code: int, message: str = "") -> Fault:
        """One item of a batch, counted from 0, is answered with an error."""
        return cls(400, code, message, item=item)

    @classmethod
    def unexpected_response(cls) -> Fault:
        """-1006: the outcome is unknown."""
        source = "An unexpected response was received from the message bus."
        return cls(500, -1006, f"{source} Execution status unknown.")

    @classmethod
    def backend_timeout(cls) -> Fault:
        """-1007: the outcome is unknown."""
        source = "Timeout waiting for response from backend server."
        return cls(504, -1007, f"{source} Send status unknown; execution status unknown.")

    @classmethod
    def request_timeout(cls) -> Fault:
        """408: the outcome is unknown."""
        return cls(408, -1000, "Request timed out.")

    @classmethod
    def unknown_error(cls) -> Fault:
        """The 503 whose outcome is unknown."""
        return cls(503, -1000, "Unknown error, please check your request or try again later.")

    @classmethod
    def service_unavailable(cls) -> Fault:
        """A 503 that on futures is a certain failure."""
        return cls(503, -1000, "Service Unavailable.")

    @classmethod
    def internal_error(cls) -> Fault:
        """The other 503 that on futures is a certain failure, with -1001."""
        return cls(503, -1001, "Internal error; unable to process your request. Please try again.")

    @classmethod
    def overloaded(cls) -> Fault:
        """-1008."""
        return cls(503, -1008, "Request throttled by system-level protection.")

    @classmethod
    def rate_limited(cls, retry_after: float | None = 1) -> Fault:
        """429 with -1003."""
        return cls(429, -1003, "Too much request weight used.", retry_after=retry_after)

    @classmethod
    def banned(cls, retry_after: float | None = 120) -> Fault:
        """418 with -1003."""
        return cls(418, -1003, "Way too much request weight used; IP banned.", None, retry_after)

    @classmethod
    def restricted_region(cls) -> Fault:
        """451 with code 0."""
        return cls(451, 0, "Service unavailable from a restricted location.")

    @classmethod
    def firewall(cls) -> Fault:
        """403 with an HTML body."""
        return cls.raw(403, "<html><body><h1>403 Forbidden</h1></body></html>")

    @classmethod
    def bad_gateway(cls) -> Fault:
        """502 with an HTML body."""
        return cls.raw(502, "<html><body><h1>502 Bad Gateway</h1></body></html>")


def usual_faults() -> list[Fault]:
    """Those that cost a client no waiting."""
    return [
        Fault.unexpected_response(),
        Fault.backend_timeout(),
        Fault.request_timeout(),
        Fault.unknown_error(),
        Fault.service_unavailable(),
        Fault.internal_error(),
        Fault.overloaded(),
        Fault.drop(),
    ]


class Injection(NamedTuple):
    fault: Fault
    when: When


@dataclass(frozen=True)
class Target:
    """Handshakes and stream messages are only hit when they are asked for."""

    operations: frozenset[str] | None
    product: str | None
    transport: str | None

    def matches(self, product: Product | None, transport: str, operation: str, wire: str) -> bool:
        """A path that the spec lacks has no product, and so may be that of any."""
        if product and self.product not in (None, product.name):
            return False
        if self.transport not in (None, transport):
            return False
        if self.operations is not None:
            names = (operation,) if operation == HANDSHAKE else (operation, wire, *wire.split()[1:])
            return not self.operations.isdisjoint(names)
        return operation != HANDSHAKE and (transport != "stream" or self.transport == "stream")


@dataclass
class _Scripted:
    target: Target
    injection: Injection
    left: int | None


@dataclass
class _Random:
    target: Target
    faults: Sequence[Fault]
    rate: float
    dice: random.Random


class FaultPlan:
    def __init__(self) -> None:
        self._scripted: list[_Scripted] = []
        self._random: list[_Random] = []

    def script(self, target: Target, injection: Injection, times: int | None) -> None:
        self._scripted.append(_Scripted(target, injection, times))

    def scatter(self, target: Target, faults: Sequence[Fault], rate: float, seed: int) -> None:
        self._random.append(_Random(target, faults, rate, random.Random(seed)))

    def clear(self) -> None:
        self._scripted.clear()
        self._random.clear()

    def take(
        self, product: Product | None, transport: str, operation: str, wire: str
    ) -> Injection | None:
        for position, entry in enumerate(self._scripted):
            if entry.target.matches(product, transport, operation, wire):
                if entry.left is not None:
                    entry.left -= 1
                    if not entry.left:
                        del self._scripted[position]
                return entry.injection
        for plan in self._random:
            if (
                plan.target.matches(product, transport, operation, wire)
                and plan.dice.random() < plan.rate
            ):
                fault = plan.dice.choice(plan.faults)
                after = (
                    plan.dice.random() < 0.5 and product and _leaves_outcome_open(fault, product)
                )
                return Injection(fault, "after" if after else "before")
        return None


def _leaves_outcome_open(fault: Fault, product: Product) -> bool:
    """Whether the exchange could answer like this and still have carried the request out."""
    if fault.status is None:
        return True
    for outcome in product.protocol.outcomes:
        if (
            fault.status in (outcome.status or [fault.status])
            and fault.code in (outcome.code or [fault.code])
            and fault.message.startswith(outcome.message or "")
        ):
            return outcome.means == "unknown"
    return fault.status >= 500
