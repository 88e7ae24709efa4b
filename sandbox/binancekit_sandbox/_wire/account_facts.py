"""Futures balances, positions and income under Binance's names, for replies and for user events."""

from __future__ import annotations

from decimal import Decimal

from binancekit_sandbox._exchange.accounts import Income, Position
from binancekit_sandbox._exchange.events import HoldingsChanged, MarginCall
from binancekit_sandbox._exchange.ledger import ZERO
from binancekit_sandbox._exchange.money.risk import Risk, break_even
from binancekit_sandbox._exchange.symbols import tidy
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.symbol_facts import names_of

# There are no tiers, so no position is too large for its leverage.
LARGEST_POSITION = Decimal(10**12)
CAPS = dict.fromkeys(("maxNotionalValue", "maxNotional", "maxQty"), LARGEST_POSITION)


def asset_facts(risk: Risk, asset: str) -> Facts:
    cross, exposed = risk.cross(asset), risk.exposed(asset)
    wallet = risk.account.wallet.total(asset)
    unrealized = sum(map(risk.unrealized, exposed), ZERO)
    for_positions = sum(map(risk.initial_margin, exposed), ZERO)
    for_orders = sum(map(risk.order_margin, exposed), ZERO)
    available = max(risk.available(asset), ZERO)
    return {
        "asset": asset,
        **dict.fromkeys(("walletBalance", "balance"), wallet),
        "unrealizedProfit": unrealized,
        "marginBalance": wallet + unrealized,
        "maintMargin": sum(map(risk.maintenance, exposed), ZERO),
        "initialMargin": for_positions + for_orders,
        "positionInitialMargin": for_positions,
        "openOrderInitialMargin": for_orders,
        "crossWalletBalance": cross.wallet,
        "crossUnPnl": risk.equity(cross) - cross.wallet,
        "availableBalance": available,
        **dict.fromkeys(("maxWithdrawAmount", "withdrawAvailable"), risk.withdrawable(asset)),
        "marginAvailable": True,
        "updateTime": risk.account.wallet.update_time if risk.counted else None,
    }


def position_facts(risk: Risk, position: Position) -> Facts:
    symbol, account = risk.symbols[position.symbol], risk.account
    isolated, unrealized = account.is_isolated(symbol.name), risk.unrealized(position)
    held, ordered = risk.initial_margin(position), risk.order_margin(position)
    bids, asks = risk.order_values(symbol.name, position.side)
    return {
        **names_of(symbol),
        **CAPS,
        "positionSide": position.side,
        "positionAmt": position.amount,
        "heldSide": "SHORT" if position.amount < 0 else "LONG",
        "entryPrice": tidy(position.entry_price),
        "breakEvenPrice": break_even(symbol, position),
        "markPrice": symbol.mark,
        "liquidationPrice": risk.liquidation_price(position),
        **dict.fromkeys(("unRealizedProfit", "unrealizedProfit"), unrealized),
        **dict.fromkeys(("notional", "notionalValue"), risk.notional(position)),
        "isolatedWallet": position.isolated_wallet,
        "isolatedMargin": position.isolated_wallet + unrealized if isolated else ZERO,
        "initialMargin": held + ordered,
        "positionInitialMargin": held,
        "openOrderInitialMargin": ordered,
        "maintMargin": risk.maintenance(position),
        "bidNotional": bids,
        "askNotional": asks,
        "leverage": account.leverage(symbol.name),
        "isolated": isolated,
        "marginType": "isolated" if isolated else "cross",
        "updateTime": position.update_time,
    }


def income_facts(income: Income) -> Facts:
    return {
        "symbol": income.symbol,
        "incomeType": income.type,
        "income": income.amount,
        "asset": income.asset,
        "info": str(income.trade_id or income.type),
        "time": income.time,
        **dict.fromkeys(("id", "tranId"), income.id),
        "tradeId": income.trade_id or "",
    }


def account_event(risk: Risk, event: HoldingsChanged, now: int) -> Facts:
    wallet = risk.account.wallet
    balances = [
        {"a": asset, "wb": wallet.total(asset), "cw": risk.cross(asset).wallet, "bc": event.change}
        for asset in event.assets
    ]
    positions = [_position_event(risk, position) for position in event.positions]
    return {"T": now, "a": {"m": event.reason, "B": balances, "P": positions}}


def margin_call_event(risk: Risk, event: MarginCall) -> Facts:
    isolated = risk.account.is_isolated(event.positions[0].symbol)
    positions = [
        {
            **_position_event(risk, position),
            "mt": "ISOLATED" if isolated else "CROSSED",
            "mp": risk.symbols[position.symbol].mark,
            "mm": risk.maintenance(position),
        }
        for position in event.positions
    ]
    return {"cw": None if isolated else risk.cross(event.asset).wallet, "p": positions}


def _position_event(risk: Risk, position: Position) -> Facts:
    symbol = risk.symbols[position.symbol]
    return {
        "s": symbol.name,
        "ps": position.side,
        "pa": position.amount,
        "ep": tidy(position.entry_price),
        "notional": risk.notional(position),
        "bep": break_even(symbol, position),
        "cr": position.realized_pnl,
        "up": risk.unrealized(position),
        "mt": "isolated" if risk.account.is_isolated(symbol.name) else "cross",
        "iw": position.isolated_wallet,
        "ma": symbol.margin_asset,
    }
