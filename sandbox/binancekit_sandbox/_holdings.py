"""Balances and positions. Fills move them; nothing is ever refused for lack of funds."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from binancekit_sandbox._call import Call, Facts, Handler
from binancekit_sandbox._ledger import ZERO, Fill
from binancekit_sandbox._symbols import Symbol
from binancekit_sandbox._views import position_side

_OPENING_BALANCE = {"USDT": Decimal(1_000_000)}
_OTHER_OPENING_BALANCE = Decimal(100)
_WALLET = ("walletBalance", "balance", "marginBalance", "crossWalletBalance", "availableBalance")
_TOTALS = ("totalWalletBalance", "totalMarginBalance", "totalCrossWalletBalance")


@dataclass
class Position:
    amount: Decimal = ZERO
    entry_price: Decimal = ZERO
    update_time: int = 0

    def trade(self, amount: Decimal, price: Decimal, time: int) -> None:
        total = self.amount + amount
        if total * self.amount <= 0:  # opened, closed or turned round
            self.entry_price = price if total else ZERO
        elif abs(total) > abs(self.amount):
            self.entry_price = round((self.amount * self.entry_price + amount * price) / total, 8)
        self.amount, self.update_time = total, time


@dataclass
class Holdings:
    """Of one account on one product."""

    changes: defaultdict[str, Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    positions: defaultdict[tuple[str, str], Position] = field(
        default_factory=lambda: defaultdict(Position)
    )
    leverage: dict[str, int] = field(default_factory=dict)
    hedged: bool = False

    def balance(self, asset: str) -> Decimal:
        return _OPENING_BALANCE.get(asset, _OTHER_OPENING_BALANCE) + self.changes[asset]

    def trade_spot(self, fill: Fill, symbol: Symbol) -> Facts:
        """Gives the account event that follows."""
        sign = 1 if fill.order.side == "BUY" else -1
        self.changes[symbol.base] += sign * fill.quantity
        self.changes[symbol.quote] -= sign * fill.value
        balances = [{"a": asset, "f": self.balance(asset)} for asset in (symbol.base, symbol.quote)]
        return {"u": fill.time, "B": balances}

    def trade_futures(self, fill: Fill, symbol: Symbol) -> Facts:
        """Gives the account event that follows."""
        side = position_side(fill.order)
        position = self.positions[symbol.name, side]
        amount = fill.quantity if fill.order.side == "BUY" else -fill.quantity
        position.trade(amount, fill.price, fill.time)
        wallet = self.balance(symbol.margin_asset)
        held = {"s": symbol.name, "pa": position.amount, "ep": position.entry_price, "ps": side}
        update = {
            "m": "ORDER",
            "B": [{"a": symbol.margin_asset, "wb": wallet, "cw": wallet}],
            "P": [{**held, "mt": "cross"}],
        }
        return {"T": fill.time, "a": update}


def _holdings(call: Call) -> Holdings:
    return call.market.holdings[call.account]


def get_balances(call: Call) -> list[Facts]:
    symbols = call.market.symbols.values()
    if call.market.is_futures:
        assets = [symbol.margin_asset for symbol in symbols]
    else:
        assets = [asset for symbol in symbols for asset in (symbol.base, symbol.quote)]
    amounts = ("free", *_WALLET, "maxWithdrawAmount", "withdrawAvailable")
    return [
        {"asset": asset, **dict.fromkeys(amounts, _holdings(call).balance(asset))}
        for asset in dict.fromkeys(assets)
    ]


def get_positions(call: Call) -> list[Facts]:
    holdings = _holdings(call)
    symbols = {symbol.name: symbol for symbol in call.symbols}
    return [
        {
            **symbols[name].names(),
            "positionSide": side,
            "positionAmt": position.amount,
            "entryPrice": position.entry_price,
            "breakEvenPrice": position.entry_price,
            "markPrice": symbols[name].price,
            "leverage": holdings.leverage.get(name, 20),
            "marginType": "cross",
            "updateTime": position.update_time,
        }
        for (name, side), position in holdings.positions.items()
        if name in symbols and position.amount
    ]


def get_account(call: Call) -> Facts:
    balances = get_balances(call)
    totals = (*_TOTALS, "availableBalance", "maxWithdrawAmount")
    return {
        **dict.fromkeys(("canTrade", "canDeposit", "canWithdraw"), True),
        **dict.fromkeys(totals, _holdings(call).balance("USDT")),
        "accountType": "SPOT",
        "permissions": ["SPOT"],
        "balances": balances,
        "assets": balances,
        "positions": get_positions(call),
    }


def set_leverage(call: Call) -> None:
    _holdings(call).leverage[call.symbol.name] = call.args["leverage"]


def set_position_mode(call: Call) -> None:
    _holdings(call).hedged = call.args["dualSidePosition"]


HANDLERS: dict[str, Handler] = {
    **dict.fromkeys(("get_account", "get_account_v2"), get_account),
    **dict.fromkeys(("get_balances", "get_balances_v2"), get_balances),
    **dict.fromkeys(("get_positions", "get_positions_v2"), get_positions),
    "set_leverage": set_leverage,
    "set_position_mode": set_position_mode,
    "get_position_mode": lambda call: {"dualSidePosition": _holdings(call).hedged},
}
