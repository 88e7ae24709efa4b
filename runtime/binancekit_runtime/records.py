"""What a client tells `on_request` about each attempt."""

from __future__ import annotations

from typing import Literal

from msgspec import Struct


class RequestRecord(Struct, frozen=True, kw_only=True, gc=False):
    """One attempt at a request, the client's own lookups and clock readings included.

    `attempt` counts from 1. `waited` is the seconds spent waiting for the rate budget, and
    `elapsed` the rest of the attempt. `status` is `None` if no reply came, and `code` is Binance's
    error code, if there is one. For a batch, `client_order_id` is that of its first item.
    """

    operation: str
    transport: Literal["rest", "ws"]
    attempt: int
    waited: float
    elapsed: float
    status: int | None
    code: int | None
    weight: int
    client_order_id: str | None
