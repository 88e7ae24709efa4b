"""Balances and positions. Fills move them; nothing is ever refused for lack of funds."""

from __future__ import annotations

from binancekit_sandbox._exchange.accounts import Holdings
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.symbol_facts import names_of

_WALLET = ("walletBalance", "balance", "marginBalance", "crossWalletBalance", "availableBalance")
_TOTALS = ("totalWalletBalance", "totalMarginBalance", "totalCrossWalletBalance")


def _holdings(call: Call) -> Holdings:
    return call.exchange.holdings[call.account]


def get_balances(call: Call) -> list[Facts]:
    symbols = call.exchange.symbols.values()
    if call.exchange.is_futures:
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
            **names_of(symbols[name]),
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
