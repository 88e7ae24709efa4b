"""Tells `on_request` and the log of an attempt. Neither can change what became of it."""

from __future__ import annotations

import logging
import time

from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.replies import Failure, Reply
from binancekit_runtime.records import RequestRecord
from binancekit_runtime.transport.client_context import Context

logger = logging.getLogger("binancekit")


def report(
    context: Context,
    call: Call,
    began_at: float,
    waited: float,
    outcome: Reply | Failure | Exception | None,
) -> None:
    """`outcome` is `None` where the attempt was interrupted."""
    operation = call.operation
    record = RequestRecord(
        operation=operation.name,
        transport="rest" if " " in operation.wire else "ws",
        attempt=call.attempts,
        waited=waited,
        elapsed=max(0.0, time.monotonic() - began_at - waited),
        status=outcome.status if isinstance(outcome, Reply | Failure) else None,
        code=outcome.code if isinstance(outcome, Failure) else None,
        weight=operation.weight_for(call.arguments),
        client_order_id=next(iter(call.client_ids(context.profile)), None),
    )
    if logger.isEnabledFor(logging.DEBUG):
        logger.debug("%s", _line(context.place(operation.name, call.symbol), record, outcome))
    try:
        if context.on_request:
            context.on_request(record)
    except Exception:
        logger.exception("on_request failed on %s.", record)


def _line(place: str, record: RequestRecord, outcome: object) -> str:
    ending = f"status {record.status}" if record.status else str(outcome or "interrupted")
    return (
        f"[{place}] {record.transport} attempt {record.attempt}: {ending}"
        + f", code {record.code}" * (record.code is not None)
        + f", {record.elapsed * 1000:.1f} ms"
        + f" after a wait of {record.waited:.3f} s" * (record.waited > 0)
        + f", weight {record.weight}"
        + f", client id {record.client_order_id}" * (record.client_order_id is not None)
    )
