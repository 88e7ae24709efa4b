"""What a local account yields, in the same types on every product.

`source` is the exchange's own event or row. What the exchange left out is `None`.
"""

from __future__ import annotations

from decimal import Decimal
from typing import Any, TypeAlias

from binancekit_runtime.events import Gap
from binancekit_runtime.results import Model, Timestamp


class AccountOrder(Model, frozen=True, kw_only=True):
    """An order as it now stands. An algo order has its algo ids here, and counts them apart.

    `status` and `source` are `None` for one that has ended and that the exchange no longer knows.
    """

    symbol: str
    order_id: int
    client_order_id: str | None
    is_open: bool
    is_algo: bool
    status: str | None
    side: str | None
    position_side: str | None
    type: str | None
    price: Decimal | None
    trigger_price: Decimal | None
    quantity: Decimal | None
    filled_quantity: Decimal
    order_list_id: int | None
    time: Timestamp
    source: Any


class AccountFill(Model, frozen=True, kw_only=True):
    """One trade of one order."""

    symbol: str
    order_id: int
    trade_id: int
    side: str
    position_side: str | None
    price: Decimal
    quantity: Decimal
    quote_quantity: Decimal | None
    commission: Decimal | None
    commission_asset: str | None
    realized_pnl: Decimal | None
    is_maker: bool | None
    time: Timestamp
    source: Any


class AccountPosition(Model, frozen=True, kw_only=True):
    """`quantity` is negative for a short position, and 0 once it is closed."""

    symbol: str
    position_side: str
    quantity: Decimal
    entry_price: Decimal | None
    time: Timestamp
    source: Any


class AccountBalance(Model, frozen=True, kw_only=True):
    """`total` is `free` and `locked` together, or the wallet balance where those are `None`."""

    asset: str
    total: Decimal
    free: Decimal | None
    locked: Decimal | None
    time: Timestamp
    source: Any


class UnexplainedBalance(Model, frozen=True, kw_only=True):
    """An asset's total moved by `change`, and no known fill or transfer accounts for that."""

    asset: str
    change: Decimal
    time: Timestamp
    source: Any


class AccountSynced(Model, frozen=True, kw_only=True):
    """The account has caught up, and all that it had missed has been yielded."""

    time: Timestamp


Holding: TypeAlias = AccountOrder | AccountPosition | AccountBalance
AccountChange: TypeAlias = Holding | AccountFill | UnexplainedBalance | AccountSynced | Gap
