"""The arithmetic of futures: profit, margin, and the price at which it runs out."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from binancekit_sandbox._exchange.accounts import Account, Position
from binancekit_sandbox._exchange.ledger import ZERO, Order
from binancekit_sandbox._exchange.symbols import Symbol, tidy

MAINTENANCE_RATE = Decimal("0.004")
MAX_LEVERAGE = 125


def profit(symbol: Symbol, amount: Decimal, entry: Decimal, price: Decimal) -> Decimal:
    if not amount:
        return ZERO
    if symbol.contract_size:
        return tidy(amount * symbol.contract_size * (price - entry) / (entry * price))
    return tidy(amount * (price - entry))


def break_even(symbol: Symbol, position: Position) -> Decimal:
    amount, entry = position.amount, position.entry_price
    if not amount or not position.costs:
        return tidy(entry)
    if not symbol.contract_size:
        return tidy(max(entry + position.costs / amount, ZERO))
    inverse = 1 / entry - position.costs / (amount * symbol.contract_size)
    return tidy(1 / inverse) if inverse > 0 else ZERO


@dataclass(frozen=True)
class Pool:
    """Positions that stand or fall together: an isolated one, or the cross ones of an asset."""

    asset: str
    wallet: Decimal
    positions: tuple[Position, ...]
    is_isolated: bool


@dataclass(frozen=True)
class Risk:
    """One account at the mark prices. Unless money is `counted`, margins and profits are 0."""

    account: Account
    symbols: Mapping[str, Symbol]
    orders: Iterable[Order]
    counted: bool

    def notional(self, position: Position) -> Decimal:
        symbol = self.symbols[position.symbol]
        return symbol.worth(symbol.mark, position.amount) if self.counted else ZERO

    def unrealized(self, position: Position) -> Decimal:
        symbol, amount = self.symbols[position.symbol], position.amount
        return profit(symbol, amount, position.entry_price, symbol.mark) if self.counted else ZERO

    def initial_margin(self, position: Position) -> Decimal:
        return tidy(abs(self.notional(position)) / self.account.leverage(position.symbol))

    def maintenance(self, position: Position) -> Decimal:
        return tidy(abs(self.notional(position)) * MAINTENANCE_RATE)

    def order_values(self, name: str, side: str) -> tuple[Decimal, Decimal]:
        """What the bids and the asks that could open a position are worth."""
        symbol, values = self.symbols[name], {"BUY": ZERO, "SELL": ZERO}
        for order in self.orders if self.counted else ():
            if order.symbol == name and order.position_side == side and order.takes_margin:
                price = symbol.price if order.reaches(symbol.price) else order.price
                values[order.side] += symbol.worth(price, order.left)
        return tidy(values["BUY"]), tidy(values["SELL"])

    def order_margin(self, position: Position) -> Decimal:
        """For the larger position that all the bids, or all the asks, would leave."""
        bids, asks = self.order_values(position.symbol, position.side)
        held = self.notional(position)
        growth = max(abs(held + bids), abs(held - asks)) - abs(held)
        return tidy(growth / self.account.leverage(position.symbol))

    def exposed(self, asset: str) -> list[Position]:
        """The positions that are held, or that an open order is for."""
        places = [(p.symbol, p.side) for p in self.account.held()]
        places += [(o.symbol, o.position_side) for o in self.orders if not o.is_algo]
        return [
            self.account.position(name, side)
            for name, side in dict.fromkeys(places)
            if self.symbols[name].margin_asset == asset
        ]

    def cross(self, asset: str) -> Pool:
        held = [p for p in self.account.held() if self.symbols[p.symbol].margin_asset == asset]
        wallet = self.account.wallet.total(asset) - sum(p.isolated_wallet for p in held)
        shared = tuple(p for p in held if not self.account.is_isolated(p.symbol))
        return Pool(asset, wallet, shared, is_isolated=False)

    def pool_of(self, position: Position) -> Pool:
        asset = self.symbols[position.symbol].margin_asset
        if self.account.is_isolated(position.symbol):
            return Pool(asset, position.isolated_wallet, (position,), is_isolated=True)
        return self.cross(asset)

    def equity(self, pool: Pool) -> Decimal:
        return pool.wallet + sum(map(self.unrealized, pool.positions))

    def required(self, pool: Pool) -> Decimal:
        return sum(map(self.maintenance, pool.positions), ZERO)

    def available(self, asset: str) -> Decimal:
        """Below 0 when losses have eaten into the initial margin."""
        pool = self.cross(asset)
        used = sum(map(self.initial_margin, pool.positions))
        return self.equity(pool) - used - sum(map(self.order_margin, self.exposed(asset)))

    def withdrawable(self, asset: str) -> Decimal:
        return max(min(self.available(asset), self.cross(asset).wallet), ZERO)

    def liquidation_price(self, position: Position) -> Decimal:
        """Where its pool's equity meets the maintenance margin, other prices being equal. 0 for
        nowhere."""
        if not position.amount or not self.counted:
            return ZERO
        pool, symbol = self.pool_of(position), self.symbols[position.symbol]
        own = [p for p in pool.positions if p.symbol == symbol.name]
        others = [p for p in pool.positions if p.symbol != symbol.name]
        cushion = pool.wallet + sum(self.unrealized(p) - self.maintenance(p) for p in others)
        net = sum(p.amount for p in own)
        kept = MAINTENANCE_RATE * sum(abs(p.amount) for p in own)
        if size := symbol.contract_size:
            above, below = size * (net + kept), cushion
            below += sum(p.amount * size / p.entry_price for p in own)
        else:
            above, below = sum(p.amount * p.entry_price for p in own) - cushion, net - kept
        return tidy(max(above / below, ZERO)) if below else ZERO
