"""Which handler answers a call."""

from __future__ import annotations

from typing import Any

from binancekit_sandbox._handlers import (
    account,
    futures_orders,
    market_data,
    paging,
    sessions,
    spot_orders,
    user_streams,
)
from binancekit_sandbox._handlers.call import Call, Handler

_SHARED: dict[str, Handler] = {
    **market_data.HANDLERS,
    **paging.HANDLERS,
    **account.HANDLERS,
    **sessions.HANDLERS,
    **user_streams.HANDLERS,
}
_SPOT = {**_SHARED, **spot_orders.HANDLERS}
_FUTURES = {**_SHARED, **futures_orders.HANDLERS}


def handle(call: Call) -> Any:
    """The reply as plain JSON."""
    handler = (_FUTURES if call.exchange.is_futures else _SPOT).get(call.endpoint.name)
    return call.shape(handler(call) if handler else None)
