"""What each of a symbol's filters allows, and what they allow together."""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from typing import Any, Final, NamedTuple

from binancekit_runtime.facts import Bound, Filters
from binancekit_runtime.results import Unknown
from binancekit_runtime.rules.grid import Grid, to_decimal

# Where no filter has a step, a value that is offered still needs an end to its digits.
_FINEST = Grid(Fraction(1, 10**8))
# Where no filter has a step, the exchange still refuses more decimal places than the symbol has.
PRECISION = "PRECISION"
_ARGUMENTS: Final = ("price", "quantity")
_PLACES = range(31)
_TENTH = Fraction(1, 10)


class Limit(NamedTuple):
    """One bound with a symbol's figures. It holds for a price or quantity times `factor`."""

    bound: Bound
    least: Fraction | None
    most: Fraction | None
    grid: Grid | None
    on_market: bool
    factor: Fraction = Fraction(1)

    def fault(self, value: Fraction) -> str | None:
        """How the value breaks it, in words that follow the value."""
        value *= self.factor
        if self.least and value < self.least:
            return f"is below the minimum of {to_decimal(self.least):f}"
        if self.most and value > self.most:
            return f"is above the maximum of {to_decimal(self.most):f}"
        if self.grid and not self.grid.holds(value):
            step, origin = self.grid
            offset = f"{to_decimal(origin):f} plus " if origin % step else ""
            return f"is not {offset}a multiple of {to_decimal(step):f}"
        return None


def unread_bounds(facts: Filters, info: Any) -> list[Bound]:
    """Those of filters that the symbol has, or may have, and that did not fit the spec."""
    if info.filters is None:
        return list(facts.bounds)
    odd = [one for one in info.filters if isinstance(one, Unknown)]
    types = [one.data.get(one.__struct_config__.tag_field or "") for one in odd]
    if not all(isinstance(one, str) and one for one in types):  # it may be any that is not there
        read = [one.__struct_config__.tag for one in info.filters]
        return [bound for bound in facts.bounds if bound.filter not in read]
    return [bound for bound in facts.bounds if bound.filter in types]


def read_limits(facts: Filters, info: Any) -> list[Limit]:
    by_type = {one.__struct_config__.tag: one for one in info.filters or ()}
    limits = []
    for bound in facts.bounds:
        if (stated := by_type.get(bound.filter)) is None:
            continue
        least, most, step = (_figure(stated, name) for name in (bound.min, bound.max, bound.step))
        origin = least if least and bound.steps_from_min else Fraction(0)
        on_market = not bound.on_market or bool(getattr(stated, bound.on_market))
        if least or most or step:
            limits.append(
                Limit(bound, least, most, Grid(step, origin) if step else None, on_market)
            )
    for of in _ARGUMENTS:
        places: Any = getattr(info, facts.places[of]) if of in facts.places else None
        if places in _PLACES and not any(limit.grid and limit.bound.of == of for limit in limits):
            limits.append(Limit(Bound(PRECISION, of), None, None, Grid(_TENTH**places), True))
    return limits


def _figure(stated: object, name: str | None) -> Fraction | None:
    """Zero turns a part of a filter off, and so does a figure that is blank or infinite."""
    figure: Decimal | None = getattr(stated, name) if name else None
    return Fraction(figure) if figure and figure.is_finite() else None


class Allowed:
    """The values above zero that pass every one of some limits."""

    def __init__(self, limits: Sequence[Limit]) -> None:
        self._limits = limits
        grids = [limit.grid for limit in limits if limit.grid]
        # Of two grids that never meet, the first serves to round, and no value passes.
        self.grid = reduce(lambda a, b: a.shared_with(b) or a, grids) if grids else None

    def around(self, value: Fraction) -> tuple[Fraction | None, Fraction | None]:
        """The nearest at or below the value, and the nearest at or above it."""
        if self._passing(value):
            return value, value
        grid, limits = self.grid or _FINEST, self._limits
        ceiling = min([value, *(limit.most / limit.factor for limit in limits if limit.most)])
        floor = max([value, *(limit.least / limit.factor for limit in limits if limit.least)])
        above = grid.snap(floor, math.ceil) or grid.step
        return self._passing(grid.snap(ceiling, math.floor)), self._passing(above)

    def nearest(self, value: Fraction) -> Fraction | None:
        """Of two that are as near, the lower."""
        return min(filter(None, self.around(value)), key=lambda v: abs(v - value), default=None)

    def _passing(self, value: Fraction) -> Fraction | None:
        passes = value > 0 and not any(limit.fault(value) for limit in self._limits)
        return value if passes else None
