"""One symbol's rules. They only ever answer: no order passes through here."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Generic, Literal, TypeAlias, TypeVar

from binancekit_runtime.errors import DecodeError, InvalidRequestError
from binancekit_runtime.facts import Filters
from binancekit_runtime.results import to_wire
from binancekit_runtime.rules.grid import Grid, Rounding, to_decimal
from binancekit_runtime.rules.limits import PRECISION, Allowed, Limit, read_limits, unread_bounds
from binancekit_runtime.rules.verdict import OrderCheck, Violation
from binancekit_runtime.values import BadValueError, DecimalLike, encode_decimal

Direction: TypeAlias = Literal["down", "up", "nearest"]
_Info = TypeVar("_Info", covariant=True)
_ROUNDINGS: dict[str, Rounding] = {"down": math.floor, "up": math.ceil, "nearest": round}
_STATUS = "STATUS"


class OrderRules(Generic[_Info]):
    """A symbol's filters as they were when fetched. `info` is its entry in the exchange info."""

    def __init__(self, symbol: str, info: _Info, facts: Filters) -> None:
        self.symbol = symbol
        self.info = info
        self._limits = read_limits(facts, info)
        self._unread = unread_bounds(facts, info)
        self._trades_when = facts.trades_when
        self._ticks = Allowed(self._of("price")).grid
        self._steps = Allowed(self._of("quantity")).grid
        self._market_steps = Allowed(self._of("quantity", "market_quantity")).grid

    def __repr__(self) -> str:
        return f"<OrderRules {self.symbol}>"

    @property
    def tick_size(self) -> Decimal | None:
        """The distance between two prices, if there is a rule for it."""
        return self._stated_step("price", self._ticks)

    @property
    def step_size(self) -> Decimal | None:
        """The distance between two quantities, if there is a rule for it."""
        return self._stated_step("quantity", self._steps)

    def round_price(self, value: DecimalLike, direction: Direction) -> Decimal:
        """To the tick. The result may still be outside the limits: `check` tells."""
        self._refuse_unread("price")
        return _rounded("round_price", value, direction, self._ticks)

    def round_quantity(
        self, value: DecimalLike, direction: Direction, *, market: bool = False
    ) -> Decimal:
        """To the step, and for a `market` order also to its own. The result may be zero."""
        self._refuse_unread("quantity", *["market_quantity"] * bool(market))
        grid = self._market_steps if market else self._steps
        return _rounded("round_quantity", value, direction, grid)

    def check(
        self,
        *,
        side: Literal["BUY", "SELL"] | None = None,
        price: DecimalLike | None = None,
        quantity: DecimalLike | None = None,
        reference_price: DecimalLike | None = None,
        market: bool = False,
        reduce_only: bool = False,
    ) -> OrderCheck:
        """Which filters an order would break, and the nearest values that pass.

        Args:
            side: For the filters that differ between buying and selling.
            reference_price: The mark price of a contract, else the reference or average price.
                It bounds the price, and gives the notional of an order that has none.
            market: The order is a market order.
            reduce_only: The order only reduces a position.
        """
        if side not in ("BUY", "SELL", None):
            raise InvalidRequestError(f"check: side must be BUY or SELL, not {side!r:.40}.")
        if price is None and quantity is None:
            raise InvalidRequestError("check needs a price or a quantity.")
        if market and price is not None:
            raise InvalidRequestError("check: a market order has no price; give reference_price.")
        given = {"price": price, "quantity": quantity, "reference_price": reference_price}
        exact = {name: _exact(f"check: {name}", v) for name, v in given.items() if v is not None}
        if (reference := exact.get("reference_price")) == 0:
            raise InvalidRequestError("check: reference_price must be above 0.")

        findings = _Findings(side, market, reduce_only)
        findings.judge_status(self.symbol, getattr(self.info, "status", None), self._trades_when)
        findings.unchecked += [bound.filter for bound in self._unread]
        nearest_price = nearest_quantity = None
        if price is not None:
            limits = findings.binding(self._of("price", "price_ratio"), reference)
            nearest_price = findings.judge("price", exact["price"], limits, limits)
        if quantity is not None:
            kinds = ["quantity", "notional", *["market_quantity"] * bool(market)]
            as_given = exact.get("price") or reference
            limits = findings.binding(self._of(*kinds), as_given)
            mended = Fraction(nearest_price) if nearest_price else as_given
            at_nearest = findings.binding(self._of(*kinds), mended)
            nearest_quantity = findings.judge("quantity", exact["quantity"], limits, at_nearest)
        return OrderCheck(
            violations=tuple(findings.violations),
            nearest_price=nearest_price,
            nearest_quantity=nearest_quantity,
            unchecked=tuple(dict.fromkeys(findings.unchecked)),
        )

    def _stated_step(self, kind: str, grid: Grid | None) -> Decimal | None:
        is_stated = all(limit.bound.filter != PRECISION for limit in self._of(kind))
        return to_decimal(grid.step) if grid and is_stated else None

    def _refuse_unread(self, *kinds: str) -> None:
        """A value that came back as it was would pass for rounded."""
        for bound in self._unread:
            if bound.step and bound.of in kinds:
                reason = f"the {bound.filter} of {self.symbol} is unreadable, so no step is known"
                raise DecodeError(reason, "$.filters", json.dumps(to_wire(self.info)))

    def _of(self, *kinds: str) -> list[Limit]:
        return [limit for limit in self._limits if limit.bound.of in kinds]


class _Findings:
    def __init__(self, side: str | None, market: bool, reduce_only: bool) -> None:
        self._side, self._market, self._reduce_only = side, market, reduce_only
        self.violations: list[Violation] = []
        self.unchecked: list[str] = []

    def judge_status(self, symbol: str, status: str | None, trades_when: Sequence[str]) -> None:
        if trades_when and status is None:
            self.unchecked.append(_STATUS)
        elif trades_when and status not in trades_when:
            reason = f"{symbol} takes no orders while it is {status}"
            self.violations.append(
                Violation(filter=_STATUS, argument="symbol", reason=reason, below=None, above=None)
            )

    def binding(self, limits: Iterable[Limit], price: Fraction | None) -> list[Limit]:
        """Those that bind this order, with the price by which ratios and notionals are taken."""
        binding = []
        for limit in limits:
            bound, needs_price = limit.bound, limit.bound.of in ("price_ratio", "notional")
            if (
                (self._market and not limit.on_market)
                or (self._reduce_only and bound.spares_reduce_only)
                or (self._side and bound.side not in (self._side, None))
            ):
                continue
            if (bound.side and not self._side) or (needs_price and not price):
                self.unchecked.append(bound.filter)
            elif needs_price and price:
                binding.append(
                    limit._replace(factor=price if bound.of == "notional" else 1 / price)
                )
            else:
                binding.append(limit)
        return binding

    def judge(
        self,
        argument: Literal["price", "quantity"],
        value: Fraction,
        limits: Iterable[Limit],
        limits_of_offers: Sequence[Limit],
    ) -> Decimal | None:
        """Notes what the value breaks, and gives the nearest that passes."""
        allowed = Allowed(limits_of_offers)
        below, above, nearest = (
            None if offer is None else to_decimal(offer, allowed.grid)
            for offer in (*allowed.around(value), allowed.nearest(value))
        )
        for limit in limits:
            if fault := limit.fault(value):
                reason = f"{_subject(argument, value, limit)} {fault}"
                self.violations.append(
                    Violation(
                        filter=limit.bound.filter,
                        argument=argument,
                        reason=reason,
                        below=below,
                        above=above,
                    )
                )
        return nearest


def _subject(argument: str, value: Fraction, limit: Limit) -> str:
    if limit.bound.of == "notional":
        return f"the notional {to_decimal(value * limit.factor):f}"
    if limit.bound.of == "price_ratio":
        return f"price {to_decimal(value):f} over the reference {to_decimal(1 / limit.factor):f}"
    return f"{argument} {to_decimal(value):f}"


def _rounded(method: str, value: object, direction: str, grid: Grid | None) -> Decimal:
    if not (isinstance(direction, str) and direction in _ROUNDINGS):
        raise InvalidRequestError(f'{method}: direction must be "down", "up" or "nearest".')
    exact = _exact(f"{method}: the value", value)
    if grid and exact:
        exact = max(grid.snap(exact, _ROUNDINGS[direction]), Fraction(0))
    return to_decimal(exact, grid)


def _exact(subject: str, value: object) -> Fraction:
    try:
        if (exact := Fraction(encode_decimal(value))) < 0:
            raise BadValueError("is negative")
    except BadValueError as error:
        raise InvalidRequestError(f"{subject} {error}.") from None
    return exact
