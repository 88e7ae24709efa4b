"""Moving an asset between wallets, between accounts, and out of the exchange."""

from __future__ import annotations

from decimal import Decimal

from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.refusals import Refusal, invalid
from binancekit_sandbox._handlers.call import Call, Handler, written_time
from binancekit_sandbox._wire.facts import Facts

_CANNOT_TRANSFER = (-5013, "Asset transfer failed: insufficient balance")
_CANNOT_WITHDRAW = (-4026, "User has insufficient balance")
_WITHDRAWN = 6


def transfer(call: Call) -> Facts:
    source, target = _ends(call)
    _move(call, (source, call.account), (target, call.account))
    return _record(call, "transfer", status="CONFIRMED", timestamp=call.exchange.clock.now())


def get_transfers(call: Call) -> Facts:
    rows = _recorded(call, "transfer", "timestamp", "type")
    return {"total": len(rows), "rows": _page(rows, call.args.get("current", 1), _size(call))}


def transfer_between_accounts(call: Call) -> Facts:
    """A sub-account is the sandbox's account whose name is its e-mail address."""
    args = call.args
    payer, payee = (args.get(wire, call.account) for wire in ("fromEmail", "toEmail"))
    source, target = (_wallet(call, args[wire]) for wire in ("fromAccountType", "toAccountType"))
    _move(call, (source, payer), (target, payee))
    return _record(
        call,
        "transfer_between_accounts",
        fromEmail=payer,
        toEmail=payee,
        status="SUCCESS",
        createTimeStamp=call.exchange.clock.now() // 1000 * 1000,
    )


def get_transfers_between_accounts(call: Call) -> Facts:
    filters = ("clientTranId", "fromEmail", "toEmail")
    rows = _recorded(call, "transfer_between_accounts", "createTimeStamp", *filters)
    if call.args.keys().isdisjoint(("fromEmail", "toEmail")):
        rows = [row for row in rows if row["fromEmail"] == call.account]
    return {"totalCount": len(rows), "result": _page(rows, call.args.get("page", 1), call.limit)}


def withdraw(call: Call) -> Facts:
    """It is complete at once, and costs no fee."""
    wallet_type, now = call.args.get("walletType", 0), call.exchange.clock.now()
    source = call.exchange if wallet_type else _main_wallet(call)
    _take(call, source, call.account, call.args["coin"], _CANNOT_WITHDRAW)
    written = written_time(now)
    return _record(
        call,
        "withdraw",
        id=f"{call.exchange.ledger.next_id():032x}",
        status=_WITHDRAWN,
        transactionFee=Decimal(0),
        walletType=wallet_type,
        time=now,
        applyTime=written,
        completeTime=written,
    )


def get_withdrawals(call: Call) -> list[Facts]:
    rows = _recorded(call, "withdraw", "time", "coin", "withdrawOrderId", "status")
    if ids := call.args.get("idList"):
        rows = [row for row in rows if row["id"] in ids.split(",")]
    return rows[call.args.get("offset", 0) :][: call.limit]


def get_main_holdings(call: Call) -> list[Facts]:
    return _holdings(call, _main_wallet(call))


def get_own_holdings(call: Call) -> list[Facts]:
    return _holdings(call, call.exchange)


def _holdings(call: Call, exchange: Exchange) -> list[Facts]:
    wallet = exchange.money.account(call.account).wallet
    return [
        {"asset": asset, "free": wallet.free(asset), "locked": wallet.locked[asset]}
        | dict.fromkeys(("freeze", "withdrawing", "ipoable", "btcValuation"), Decimal(0))
        for asset, total in wallet.totals.items()
        if total and call.args.get("asset") in (None, asset)
    ]


def _move(call: Call, source: tuple[Exchange, str], target: tuple[Exchange, str]) -> None:
    asset, (exchange, account) = call.args["asset"], target
    amount = _take(call, *source, asset, _CANNOT_TRANSFER)
    with exchange.acting():
        exchange.deposit(account, asset, amount, on_record=True)


def _take(
    call: Call, source: Exchange, account: str, asset: str, refusal: tuple[int, str]
) -> Decimal:
    if not (amount := Decimal(call.args["amount"])):
        raise invalid("amount")
    with source.acting():
        if amount > source.money.spare(source.money.account(account), asset):
            raise Refusal(*refusal)
        source.deposit(account, asset, -amount, on_record=True)
    return amount


def _record(call: Call, role: str, **facts: object) -> Facts:
    row = {**call.args, "tranId": call.exchange.ledger.next_id(), **facts}
    call.family.movements[role, call.account].append(row)
    return row


def _recorded(call: Call, role: str, time: str, *filters: str) -> list[Facts]:
    """Newest first."""
    return [
        row
        for row in reversed(call.family.movements[role, call.account])
        if call.spans(row[time])
        and all(call.args.get(wire) in (None, row.get(wire)) for wire in filters)
    ]


def _size(call: Call) -> int:
    return int(call.args.get("size", 10))


def _page(rows: list[Facts], number: int, size: int) -> list[Facts]:
    return rows[(number - 1) * size :][:size]


def _ends(call: Call) -> tuple[Exchange, Exchange]:
    """A type is the names of two wallets, joined by `_`."""
    wallets, type_ = call.family.roles.entry.wallets, call.args["type"]
    for name in wallets:
        if type_.startswith(f"{name}_") and (other := type_.removeprefix(f"{name}_")) in wallets:
            return _wallet(call, name), _wallet(call, other)
    raise Refusal(-1020, f"The sandbox has no wallets for the type {type_}.")


def _main_wallet(call: Call) -> Exchange:
    return _wallet(call, next(iter(call.family.roles.entry.wallets), ""))


def _wallet(call: Call, name: str) -> Exchange:
    product = call.family.roles.entry.wallets.get(name, "")
    if product not in call.market.neighbours:
        raise Refusal(-1020, f"The sandbox has no wallet {name}.")
    return call.market.neighbours[product].exchange


HANDLERS: dict[str, Handler] = {
    "transfer": transfer,
    "get_transfers": get_transfers,
    "transfer_between_accounts": transfer_between_accounts,
    "get_transfers_between_accounts": get_transfers_between_accounts,
    "withdraw": withdraw,
    "get_withdrawals": get_withdrawals,
    "get_main_holdings": get_main_holdings,
    "get_own_holdings": get_own_holdings,
}
