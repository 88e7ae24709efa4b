"""What the sandbox remembers of its traffic."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from binancekit_sandbox._wire.faults import Fault


@dataclass(slots=True)
class Request:
    """Something that a client sent.

    Attributes:
        transport: `rest`, `ws`, or `stream` for a message such as SUBSCRIBE.
        operation: The spec's name, such as `place_order`; None where the spec lacks it.
        wire: `POST /api/v3/order` or `order.place`.
        params: By wire name, as they arrived, with `timestamp` and `signature`.
        time: When it arrived, in milliseconds on the sandbox's clock.
        query, body, frame: The raw text.
        headers: Found in any letter case; on a socket, those of the handshake.
        status, code: Of the reply; None while there is none.
        fault: The injected fault that hit it.
    """

    product: str | None
    transport: str
    operation: str | None
    wire: str
    params: Any
    time: int
    query: str = field(default="", repr=False)
    body: str = field(default="", repr=False)
    frame: str = field(default="", repr=False)
    headers: Mapping[str, str] = field(default_factory=dict, repr=False)
    status: int | None = None
    code: int | None = None
    fault: Fault | None = None


class Disconnect(NamedTuple):
    """A socket that the sandbox closed because of one of the exchange's rules."""

    product: str
    transport: str
    reason: str
