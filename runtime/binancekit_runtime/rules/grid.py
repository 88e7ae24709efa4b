"""Sets of evenly spaced values, and the nearest value in one."""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, TypeAlias

Rounding: TypeAlias = Callable[[Fraction], int]


class Grid(NamedTuple):
    """`origin` plus any whole number of steps."""

    step: Fraction
    origin: Fraction = Fraction(0)

    def holds(self, value: Fraction) -> bool:
        return (value - self.origin) % self.step == 0

    def snap(self, value: Fraction, rounding: Rounding) -> Fraction:
        return self.origin + rounding((value - self.origin) / self.step) * self.step

    def shared_with(self, other: Grid) -> Grid | None:
        """The values on both, by the Chinese remainder theorem; `None` if there are none."""
        unit = Fraction(1, math.lcm(*(part.denominator for part in (*self, *other))))
        ours, theirs = int(self.step / unit), int(other.step / unit)
        common = math.gcd(ours, theirs)
        apart, rest = divmod(int((other.origin - self.origin) / unit), common)
        if rest:
            return None
        cycle = theirs // common
        steps = apart * pow(ours // common, -1, cycle) % cycle
        return Grid(self.step * cycle, self.origin + steps * self.step)


def to_decimal(value: Fraction, grid: Grid | None = None) -> Decimal:
    """Of a value whose digits end. It gets the places of the grid, and no more than it needs."""
    denominator = math.lcm(*(part.denominator for part in (value, *(grid or ()))))
    places = next(n for n in range(denominator.bit_length()) if 10**n % denominator == 0)
    return Decimal(f"{int(value * 10**places)}e-{places}")
