"""When a stop, a take-profit or a trailing stop fires."""

from __future__ import annotations

from decimal import Decimal

from binancekit_sandbox._exchange.ledger import Order
from binancekit_sandbox._exchange.symbols import PRICE_PROTECTION, Symbol


class Trigger:
    """A trailing order's stop price only starts it tracking. From then on it fires at a fixed
    share away from the best price since."""

    def __init__(self, order: Order, symbol: Symbol) -> None:
        self._order = order
        self._symbol = symbol
        self._share = _trailing_share(order)
        self._best: Decimal | None = None
        names = ("triggerPrice", "stopPrice")
        if "callbackRate" in order.params:
            names = ("activatePrice", "activationPrice")
        self._stop = next((Decimal(order.params[n]) for n in names if n in order.params), None)
        self._waits_for_rise = order.type.startswith("STOP") == (order.side == "BUY")

    @property
    def price(self) -> Decimal:
        """The price that it watches."""
        on_mark = self._order.params.get("workingType") == "MARK_PRICE"
        return self._symbol.mark if on_mark else self._symbol.price

    @property
    def level(self) -> Decimal:
        """The next price at which something happens to it."""
        if self._best is None:
            return self._stop or self.price
        return self._best * (1 + self._share if self._order.side == "BUY" else 1 - self._share)

    @property
    def is_past_stop(self) -> bool:
        if self._stop is None:
            return False
        return self.price >= self._stop if self._waits_for_rise else self.price <= self._stop

    @property
    def is_due(self) -> bool:
        symbol = self._symbol
        protected = self._order.params.get("priceProtect")
        if protected and abs(symbol.price - symbol.mark) > symbol.mark * PRICE_PROTECTION:
            return False
        if self._best is None:
            return not self._share and self.is_past_stop
        return self.price >= self.level if self._order.side == "BUY" else self.price <= self.level

    def track(self, now: int) -> None:
        if self._best is not None:
            self._best = (min if self._order.side == "BUY" else max)(self._best, self.price)
        elif self._share and (self._stop is None or self.is_past_stop):
            self._best, self._order.trailing_time = self.price, now


def _trailing_share(order: Order) -> Decimal:
    """Spot states it in basis points, and futures in per cent."""
    if "callbackRate" in order.params:
        return Decimal(order.params["callbackRate"]) / 100
    return Decimal(order.params.get("trailingDelta", 0)) / 10_000
