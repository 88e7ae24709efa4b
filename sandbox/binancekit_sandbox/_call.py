"""One request on its way through the exchange, whatever carried it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

from binancekit_sandbox._refusals import Refusal, bad_symbol

if TYPE_CHECKING:
    from binancekit_generator.spec.model import Endpoint
    from binancekit_sandbox._faults import Injection
    from binancekit_sandbox._keys import Key
    from binancekit_sandbox._market import Market
    from binancekit_sandbox._symbols import Symbol
    from binancekit_sandbox._ws_api import Session

# Values by wire name. The spec's type for a reply picks the ones that it has a field for.
Facts: TypeAlias = dict[str, Any]


@dataclass(slots=True)
class Call:
    """`sent` is what arrived, and `args` the same once it has been checked and typed."""

    market: Market
    endpoint: Endpoint
    sent: dict[str, Any]
    api_key: Any
    payload: bytes
    microseconds: bool
    session: Session | None = None
    args: dict[str, Any] = field(default_factory=dict)
    key: Key | None = None
    item_fault: Injection | None = None
    over_order_limit: Refusal | None = None

    @property
    def account(self) -> str:
        return self.key.account if self.key else ""

    @property
    def socket(self) -> Session:
        if self.session is None:
            raise Refusal(-1020, "This operation is not supported.")
        return self.session

    @property
    def symbol(self) -> Symbol:
        return self.market.symbol(self.args["symbol"])

    @property
    def symbols(self) -> list[Symbol]:
        """The symbols that the request is about: all of them, unless it names some."""
        listed = list(self.market.symbols.values())
        if "symbol" in self.args:
            return [self.symbol]
        if "symbols" in self.args:
            return [self.market.symbol(name) for name in self.args["symbols"]]
        if "pair" in self.args:
            listed = [symbol for symbol in listed if symbol.pair == self.args["pair"]]
            if not listed:
                raise bad_symbol()
        return listed


Handler: TypeAlias = Callable[[Call], Any]
