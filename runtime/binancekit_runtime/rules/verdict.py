"""What `OrderRules.check` finds."""

from __future__ import annotations

from decimal import Decimal
from typing import Literal

from msgspec import Struct


class Violation(Struct, frozen=True, kw_only=True):
    """One broken filter. `below` and `above` are the nearest values of `argument` that pass all
    of its filters, or `None` where there is none on that side."""

    filter: str
    argument: Literal["price", "quantity", "symbol"]
    reason: str
    below: Decimal | None
    above: Decimal | None

    def __str__(self) -> str:
        if self.argument == "symbol":
            return f"{self.filter}: {self.reason}."
        offers = dict.fromkeys(f"{value:f}" for value in (self.below, self.above) if value)
        advice = f"Use {self.argument} {' or '.join(offers)}" if offers else "No value passes"
        return f"{self.filter}: {self.reason}. {advice}."


class OrderCheck(Struct, frozen=True, kw_only=True):
    """True if the order breaks no filter that could be checked.

    `nearest_price` and `nearest_quantity` pass together; each is `None` if it was not given or
    nothing passes. `unchecked` names the filters that need an argument that was not given, or
    that could not be read.
    """

    violations: tuple[Violation, ...]
    nearest_price: Decimal | None
    nearest_quantity: Decimal | None
    unchecked: tuple[str, ...]

    def __bool__(self) -> bool:
        return not self.violations

    def __str__(self) -> str:
        lines = [str(violation) for violation in self.violations] or ["No filter is broken."]
        if self.unchecked:
            lines.append(f"Not checked: {', '.join(self.unchecked)}.")
        return "\n".join(lines)
