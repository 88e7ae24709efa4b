"""Balances, positions, fees and settings."""

from __future__ import annotations

from decimal import Decimal

from binancekit_generator.spec.model import Type
from binancekit_sandbox._exchange.accounts import Position
from binancekit_sandbox._exchange.money.risk import MAINTENANCE_RATE, MAX_LEVERAGE, Risk
from binancekit_sandbox._exchange.money.settings import Settings
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._wire.account_facts import (
    CAPS,
    LARGEST_POSITION,
    asset_facts,
    position_facts,
)
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.symbol_facts import names_of

_PERMITTED = dict.fromkeys(("canTrade", "canDeposit", "canWithdraw"), True)
_TOTALLED_IN = "USDT"


def _risk(call: Call) -> Risk:
    return call.exchange.futures.risk(call.holder)


def _settings(call: Call) -> Settings:
    return Settings(call.exchange.books, _risk(call))


# Spot


def get_spot_balances(call: Call) -> list[Facts]:
    wallet, wanted = call.holder.wallet, call.args.get("asset")
    return [
        {"asset": asset, "free": wallet.free(asset), "locked": wallet.locked[asset], "total": total}
        for asset, total in wallet.totals.items()
        if (total or not call.args.get("omitZeroBalances")) and wanted in (None, asset)
    ]


def get_spot_account(call: Call) -> Facts:
    facts = {"accountType": "SPOT", "permissions": ["SPOT"], "balances": get_spot_balances(call)}
    if not call.exchange.money.is_counted:
        return {**_PERMITTED, **facts}
    rates = call.exchange.money.fees.rates["standard"]._asdict()
    return {
        **_PERMITTED,
        **facts,
        **{f"{name}Commission": int(rate * 10_000) for name, rate in rates.items()},
        "commissionRates": rates,
        "updateTime": call.holder.wallet.update_time,
    }


def get_commission_rates(call: Call) -> Facts | None:
    """Also what a test order would pay, if it has a side."""
    fees, side = call.exchange.money.fees, call.args.get("side")
    if not call.exchange.money.is_counted:
        return None
    facts: Facts = {
        "symbol": call.symbol.name,
        "makerCommissionRate": fees.rates["standard"].maker,
        "takerCommissionRate": fees.rates["standard"].taker,
        "discount": {
            **dict.fromkeys(("enabledForAccount", "enabledForSymbol"), bool(fees.discount_asset)),
            "discountAsset": fees.discount_asset,
            "discount": fees.discount,
        },
    }
    for kind, rates in fees.rates.items():
        facts[f"{kind}Commission"] = rates._asdict()
        if side:
            maker, taker = (rates.of(side, is_maker=is_maker) for is_maker in (True, False))
            facts[f"{kind}CommissionForOrder"] = {"maker": maker, "taker": taker}
    return facts


# Futures


def get_balances(call: Call) -> list[Facts]:
    risk, wanted = _risk(call), call.args.get("asset")
    assets = risk.account.wallet.totals
    return [asset_facts(risk, asset) for asset in assets if wanted in (None, asset)]


def get_positions(call: Call) -> list[Facts]:
    risk, wanted = _risk(call), call.args.get("marginAsset")
    symbols = [symbol for symbol in call.symbols if wanted in (None, symbol.margin_asset)]
    tells_settings = _has_field(call, call.endpoint.returns_for(call.args), "leverage")
    return [
        position_facts(risk, position)
        for symbol in symbols
        for position in _listed(risk, symbol.name, tells_settings=tells_settings)
    ]


def _listed(risk: Risk, name: str, *, tells_settings: bool) -> list[Position]:
    """A reply that tells the leverage lists flat positions too. A plain sandbox spares its user
    those whose settings nobody has touched."""
    account = risk.account
    flat = [account.position(name, side) for side in account.sides]
    if not risk.counted:
        is_set = name in account.leverages or name in account.isolated
        return account.held(name) or (flat if is_set and tells_settings else [])
    if tells_settings:
        return flat
    return [p for p in risk.exposed(risk.symbols[name].margin_asset) if p.symbol == name]


def _has_field(call: Call, type_: Type, wire: str) -> bool:
    fields = call.market.product.fields_of(type_)
    return wire in fields or (
        "positions" in fields and _has_field(call, fields["positions"].type, wire)
    )


def get_account_config(call: Call) -> Facts:
    account = call.holder
    return {
        **_PERMITTED,
        "dualSidePosition": account.hedged,
        "multiAssetsMargin": account.multi_assets,
        "feeBurn": account.fee_burn,
    }


def get_account(call: Call) -> Facts:
    main = asset_facts(_risk(call), _TOTALLED_IN)
    return {
        **main,
        **{f"total{name[0].upper()}{name[1:]}": amount for name, amount in main.items()},
        **get_account_config(call),
        "assets": get_balances(call),
        "positions": get_positions(call),
    }


def get_symbol_configs(call: Call) -> list[Facts]:
    account = call.holder
    return [
        {
            **CAPS,
            "symbol": symbol.name,
            "leverage": account.leverage(symbol.name),
            "marginType": "ISOLATED" if account.is_isolated(symbol.name) else "CROSSED",
        }
        for symbol in call.symbols
    ]


def get_leverage_brackets(call: Call) -> list[Facts] | None:
    if not call.exchange.money.is_counted:
        return None
    bracket = {
        "bracket": 1,
        "initialLeverage": MAX_LEVERAGE,
        "maintMarginRatio": MAINTENANCE_RATE,
        **dict.fromkeys(("notionalCap", "qtyCap"), LARGEST_POSITION),
        "qtyFloor": 0,
    }
    return [{**names_of(symbol), "brackets": [bracket]} for symbol in call.symbols]


def set_leverage(call: Call) -> Facts:
    _settings(call).set_leverage(call.symbol, call.args["leverage"])
    return get_symbol_configs(call)[0]


def set_margin_type(call: Call) -> None:
    _settings(call).set_isolated(call.symbol, call.args["marginType"] == "ISOLATED")


def set_fee_burn(call: Call) -> None:
    call.holder.fee_burn = call.args["feeBurn"]


def adjust_position_margin(call: Call) -> None:
    if call.exchange.money.is_counted:
        amount = Decimal(call.args["amount"]) * (1 if int(call.args["type"]) == 1 else -1)
        _settings(call).add_margin(call.symbol, call.args.get("positionSide", "BOTH"), amount)


def get_position_margin_changes(call: Call) -> list[Facts] | None:
    if not call.exchange.money.is_counted:
        return None
    rows = [
        {
            "symbol": change.symbol,
            "positionSide": change.side,
            "type": 1 if change.amount > 0 else 2,
            "deltaType": "USER_ADJUST",
            "amount": abs(change.amount),
            "asset": call.symbol.margin_asset,
            "time": change.time,
        }
        for change in call.holder.margin_changes
        if change.symbol == call.symbol.name and call.spans(change.time)
    ]
    wanted = call.args.get("type")
    return [row for row in rows if wanted is None or row["type"] == int(wanted)][-call.limit :]


SPOT_HANDLERS: dict[str, Handler] = {
    "get_account": get_spot_account,
    "get_balances": get_spot_balances,
    "get_commission_rates": get_commission_rates,
}
FUTURES_HANDLERS: dict[str, Handler] = {
    "get_account": get_account,
    "get_balances": get_balances,
    "get_positions": get_positions,
    "get_commission_rates": get_commission_rates,
    "get_symbol_configs": get_symbol_configs,
    "get_leverage_brackets": get_leverage_brackets,
    **dict.fromkeys(
        ("get_account_config", "get_position_mode", "get_multi_assets_mode", "get_fee_burn"),
        get_account_config,
    ),
    "set_leverage": set_leverage,
    "set_margin_type": set_margin_type,
    "set_position_mode": lambda call: _settings(call).set_hedged(call.args["dualSidePosition"]),
    "set_multi_assets_mode": lambda call: _settings(call).set_multi_assets(
        call.args["multiAssetsMargin"]
    ),
    "set_fee_burn": set_fee_burn,
    "adjust_position_margin": adjust_position_margin,
    "get_position_margin_changes": get_position_margin_changes,
}
