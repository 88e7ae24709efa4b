"""An account as the sandbox holds it, for a test to compare with what its bot believes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from binancekit_sandbox._exchange.accounts import Income, Position
from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.ledger import Fill, Order
from binancekit_sandbox._exchange.symbols import tidy


@dataclass(frozen=True)
class Trade:
    """One fill of an order. A trade id is unique within its symbol."""

    symbol: str
    order_id: int
    trade_id: int
    side: str
    position_side: str
    price: Decimal
    quantity: Decimal
    commission: Decimal
    commission_asset: str
    realized_pnl: Decimal
    is_maker: bool
    time: int


@dataclass(frozen=True)
class Statement:
    """An account on one product at one moment. Lists are oldest first.

    Attributes:
        balances: By asset: free and locked together, or on futures the wallet balance.
        locked: What spot orders hold of them.
        positions: Those that are not flat, by symbol and position side.
        open_orders: Algo orders and the legs of lists included.
        income: Every change to a futures wallet, but for `set_balance`.
    """

    balances: dict[str, Decimal]
    locked: dict[str, Decimal]
    positions: dict[tuple[str, str], Position]
    open_orders: list[Order]
    trades: list[Trade]
    income: list[Income]


def statement_of(exchanges: Sequence[Exchange], name: str) -> Statement:
    accounts = [exchange.money.account(name) for exchange in exchanges]
    ledgers, wallet = [exchange.ledger for exchange in exchanges], accounts[0].wallet
    return Statement(
        balances=dict(wallet.totals),
        locked={asset: wallet.locked[asset] for asset in wallet.totals},
        positions={
            (held.symbol, held.side): replace(held, entry_price=tidy(held.entry_price))
            for account in accounts
            for held in account.held()
        },
        open_orders=[copy_of(order) for ledger in ledgers for order in ledger.open_of(name)],
        trades=[_trade(f) for ledger in ledgers for f in ledger.fills if f.order.account == name],
        income=sorted(row for account in accounts for row in account.income),
    )


def copy_of(order: Order) -> Order:
    return replace(order, params=dict(order.params), placed=order.placed and copy_of(order.placed))


def _trade(fill: Fill) -> Trade:
    order, charges = fill.order, fill.charges
    return Trade(
        symbol=order.symbol,
        order_id=order.order_id,
        trade_id=fill.trade_id,
        side=order.side,
        position_side=order.position_side,
        price=fill.price,
        quantity=fill.quantity,
        commission=charges.commission,
        commission_asset=charges.asset,
        realized_pnl=charges.realized_pnl,
        is_maker=fill.is_maker,
        time=fill.time,
    )
