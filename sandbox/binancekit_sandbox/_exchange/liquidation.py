"""Closes positions whose margin has run out."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from binancekit_sandbox._exchange.accounts import Account, Position
from binancekit_sandbox._exchange.events import MarginCall
from binancekit_sandbox._exchange.ledger import ZERO, Order
from binancekit_sandbox._exchange.matching import Due, Matcher
from binancekit_sandbox._exchange.money.base import Books
from binancekit_sandbox._exchange.money.futures import FuturesMoney
from binancekit_sandbox._exchange.money.risk import Pool, Risk
from binancekit_sandbox._exchange.symbols import Symbol

_WARNING_RATIO = Decimal("0.8")


class Liquidator:
    """The margin that backed a liquidated position is lost, and never more."""

    def __init__(self, books: Books, money: FuturesMoney, matcher: Matcher) -> None:
        self._books = books
        self._money = money
        self._matcher = matcher
        self._warned: set[tuple[str, str, str]] = set()

    def levels(self, symbol: Symbol) -> Iterator[Decimal]:
        for risk, position in self._held(symbol):
            yield risk.liquidation_price(position)

    def due(self, symbol: Symbol) -> Iterator[Due]:
        for risk, position in self._held(symbol):
            pool = risk.pool_of(position)
            equity, required = risk.equity(pool), risk.required(pool)
            self._warn(risk.account.name, pool, required >= _WARNING_RATIO * equity)
            if equity <= required:
                liquidate = partial(self._liquidate, risk.account, position)
                yield Due(risk.liquidation_price(position), liquidate)

    def _held(self, symbol: Symbol) -> Iterator[tuple[Risk, Position]]:
        for account in list(self._money.accounts.values()):
            for position in account.held(symbol.name):
                yield self._money.risk(account), position

    def _warn(self, name: str, pool: Pool, is_in_danger: bool) -> None:
        """Once each time that the margin ratio passes the warning level."""
        places = {(name, position.symbol, position.side) for position in pool.positions}
        if not is_in_danger:
            self._warned -= places
        elif not places <= self._warned:
            self._warned |= places
            self._books.report(MarginCall(name, pool.asset, pool.positions))

    def _liquidate(self, account: Account, position: Position) -> None:
        risk, symbols = self._money.risk(account), self._books.symbols
        pool = risk.pool_of(position)
        if not position.amount or risk.equity(pool) > risk.required(pool):
            return  # an order has saved it
        for order in list(risk.orders):
            if pool.is_isolated:
                shares = (order.symbol, order.position_side) == (position.symbol, position.side)
            else:
                shares = symbols[order.symbol].margin_asset == pool.asset
                shares = shares and not account.is_isolated(order.symbol)
            if shares:
                self._matcher.end(order, "EXPIRED")
        kept = risk.cross(pool.asset).wallet if pool.is_isolated else ZERO
        for held in pool.positions:
            self._close(account, held)
        self._money.clear(account, symbols[position.symbol], kept - risk.cross(pool.asset).wallet)
        self._money.announce()

    def _close(self, account: Account, position: Position) -> None:
        ledger, now = self._books.ledger, self._books.clock.now()
        order_id, price = ledger.next_id(), self._books.symbols[position.symbol].mark
        order = Order(
            order_id=order_id,
            client_order_id=f"autoclose-{order_id}",
            account=account.name,
            symbol=position.symbol,
            side="SELL" if position.amount > 0 else "BUY",
            type="LIMIT",
            status="NEW",
            price=price,
            quantity=abs(position.amount),
            time=now,
            update_time=now,
            params={"timeInForce": "IOC", "positionSide": position.side},
            is_liquidation=True,
        )
        ledger.add(order)
        self._matcher.fill(order, price, is_maker=False)
        self._warned.discard((account.name, position.symbol, position.side))
