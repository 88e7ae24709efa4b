"""One request on its way through the exchange, whatever carried it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any, TypeAlias

from binancekit_generator.spec.model import Endpoint
from binancekit_sandbox._exchange.accounts import Account
from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.refusals import Refusal, bad_symbol, unsupported
from binancekit_sandbox._exchange.symbols import Symbol
from binancekit_sandbox._markets.family import Family
from binancekit_sandbox._markets.market import Market
from binancekit_sandbox._markets.session import Session
from binancekit_sandbox._wire.faults import Injection
from binancekit_sandbox._wire.keys import Key
from binancekit_sandbox._wire.shapes import Scene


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
    def family(self) -> Family:
        return self.market.family_of(self.endpoint, self.args.get("symbol", self.args.get("pair")))

    @property
    def role(self) -> str | None:
        return self.family.roles.of(self.endpoint)

    @property
    def exchange(self) -> Exchange:
        return self.family.exchange

    @property
    def holder(self) -> Account:
        return self.exchange.money.account(self.account)

    @property
    def limit(self) -> int:
        param = self.endpoint.param("limit")
        return int(self.args.get("limit") or (param and param.default) or 500)

    def spans(self, time: int) -> bool:
        return bool(self.args.get("startTime", time) <= time <= self.args.get("endTime", time))

    @property
    def socket(self) -> Session:
        if self.session is None:
            raise unsupported()
        return self.session

    @property
    def symbol(self) -> Symbol:
        return self.exchange.symbol(self.args["symbol"])

    @property
    def symbols(self) -> list[Symbol]:
        """The symbols that the request is about: all of them, unless it names some."""
        listed = list(self.exchange.symbols.values())
        if "symbol" in self.args:
            return [self.symbol]
        if "symbols" in self.args:
            return [self.exchange.symbol(name) for name in self.args["symbols"]]
        if "pair" in self.args:
            listed = [symbol for symbol in listed if symbol.pair == self.args["pair"]]
            if not listed:
                raise bad_symbol()
        return listed

    def shape(self, facts: Any) -> Any:
        """The reply as plain JSON. Without facts, it is invented."""
        args, endpoint, exchange = self.args, self.endpoint, self.exchange
        named = args.get("symbol")
        if named == endpoint.example.get("symbol") and named and named not in exchange.symbols:
            symbols = [exchange.stand_in(named)]
        else:
            symbols = self.symbols
        echo = {param.name: args[param.wire] for param in endpoint.params if param.wire in args}
        scene = Scene(symbols, echo, exchange.clock.now(), self.microseconds)
        if facts is None and endpoint.iterator:
            self._date_row(scene)
        type_, nested = endpoint.returns_for(args), endpoint.nested
        if nested and facts and nested.among in facts:  # on the wire, the larger reply comes alone
            fields = self.market.product.models[type_.name].fields
            type_ = next(field.type for field in fields if field.wire == nested.whole)
        return self.market.shapes.build(type_, self.family.roles.own_facts(facts), scene)

    def _date_row(self, scene: Scene) -> None:
        """A made-up row lies in the range asked for, or an iterator would get it once a span."""
        product, paging = self.market.product, self.endpoint.paging
        assert paging and paging.time
        if "endTime" in self.args:
            scene.now = min(scene.now, self.args["endTime"] - paging.end_excluded)
        if paging.time_as_text:
            row = product.models[product.page_of(self.endpoint).items[0].name]
            name = next(field.name for field in row.fields if field.wire == paging.time)
            scene.echo = {**scene.echo, name: written_time(scene.now)}


def written_time(time: int) -> str:
    return f"{datetime.fromtimestamp(time // 1000, UTC):%Y-%m-%d %H:%M:%S}"


Handler: TypeAlias = Callable[[Call], Any]
