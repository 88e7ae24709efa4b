"""Moving an asset between the wallets of two products."""

from __future__ import annotations

from decimal import Decimal

from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.refusals import Refusal, invalid
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._wire.facts import Facts


def transfer(call: Call) -> Facts:
    asset, amount = call.args["asset"], Decimal(call.args["amount"])
    if not amount:
        raise invalid("amount")
    source, target = _ends(call)
    with source.acting():
        if amount > source.money.spare(source.money.account(call.account), asset):
            raise Refusal(-5013, "Asset transfer failed: insufficient balance")
        source.deposit(call.account, asset, -amount, on_record=True)
    with target.acting():
        target.deposit(call.account, asset, amount, on_record=True)
    facts = {
        **call.args,
        "tranId": call.exchange.ledger.next_id(),
        "status": "CONFIRMED",
        "timestamp": call.exchange.clock.now(),
    }
    call.family.transfers[call.account].append(facts)
    return facts


def get_transfers(call: Call) -> Facts:
    """Newest first, in numbered pages."""
    rows = [
        row
        for row in reversed(call.family.transfers[call.account])
        if call.args.get("type") in (None, row["type"]) and call.spans(row["timestamp"])
    ]
    size = call.args.get("size", 10)
    first = (call.args.get("current", 1) - 1) * size
    return {"total": len(rows), "rows": rows[first : first + size]}


def _ends(call: Call) -> tuple[Exchange, Exchange]:
    """A type is the names of two wallets, joined by `_`."""
    wallets, markets = call.family.roles.entry.wallets, call.market.neighbours
    for name, source in wallets.items():
        target = wallets.get(call.args["type"].removeprefix(f"{name}_"), "")
        if call.args["type"].startswith(f"{name}_") and source in markets and target in markets:
            return markets[source].exchange, markets[target].exchange
    raise Refusal(-1020, f"The sandbox has no wallets for the type {call.args['type']}.")


HANDLERS: dict[str, Handler] = {"transfer": transfer, "get_transfers": get_transfers}
