"""Which handler answers a call: the one for the role that the spec gives its operation."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from binancekit_sandbox._handlers import (
    account,
    futures_orders,
    market_data,
    paging,
    sessions,
    spot_orders,
    transfers,
    user_streams,
)
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._markets.announcer import EVENT_ROLES
from binancekit_sandbox._markets.stream_frames import STREAM_ROLES

_SHARED: dict[str, Handler] = {
    **market_data.HANDLERS,
    **paging.HANDLERS,
    **sessions.HANDLERS,
    **transfers.HANDLERS,
    **user_streams.HANDLERS,
}
_SPOT = {**_SHARED, **account.SPOT_HANDLERS, **spot_orders.HANDLERS}
_FUTURES = {**_SHARED, **account.FUTURES_HANDLERS, **futures_orders.HANDLERS}


def handle(call: Call) -> Any:
    """The reply as plain JSON."""
    call.args = call.family.roles.usual_arguments(call.args)
    if call.key and call.args.get("isIsolated") and "symbol" in call.args:
        # Its orders, balances and events are its own. Limits stay with the caller's account.
        isolated = replace(call.key, account=f"{call.account}/{call.symbol.name}")
        call = replace(call, key=isolated)
    handler = (_FUTURES if call.exchange.is_futures else _SPOT).get(call.role or "")
    with call.exchange.acting():
        facts = handler(call) if handler else None
    return call.shape(facts)


def known_roles(kind: str) -> dict[str, Collection[str]]:
    operations = _SPOT if kind == "spot" else _FUTURES
    return {"operations": operations, "streams": STREAM_ROLES, "events": EVENT_ROLES}
