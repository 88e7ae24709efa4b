"""Finds the replies that leave it open what became of a request, or of part of one. No I/O."""

from __future__ import annotations

from typing import Any, NamedTuple

from binancekit_runtime.errors import PartialSuccessError
from binancekit_runtime.facts import Profile, holds
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import convert
from binancekit_runtime.protocol.replies import Failure, classify, error_code


class Doubt(NamedTuple):
    """`sent_at` is monotonic. `known` holds a batch's results, with `None` for those in doubt."""

    reason: str
    sent_at: float
    known: list[Any] | None = None


class InDoubtError(Exception):
    def __init__(self, reason: str, sent_at: float) -> None:
        self.doubt = Doubt(reason, sent_at)


def doubt_in_batch(profile: Profile, results: list[Any], sent_at: float) -> Doubt | None:
    """An item's error can be a timeout, which does not mean that the item failed."""
    known = [None if _is_unknown(profile, item) else item for item in results]
    return Doubt("an item's outcome is unknown", sent_at, known) if None in known else None


def raise_if_partly_done(profile: Profile, call: Call, failure: Failure, sent_at: float) -> None:
    """For an operation with two halves, whose error reply says what became of each."""
    conditions = call.operation.partial
    data = failure.data if isinstance(failure.data, dict) else {}
    if not any(check.wire in data for condition in conditions for check in condition):
        if failure.status == 409 or failure.meaning == "order_limit":
            raise InDoubtError(f"{failure}, without saying which part was done", sent_at)
    elif any(_is_unknown(profile, half) for half in data.values()):
        raise InDoubtError(f"{failure}, with the outcome of one part unknown", sent_at)
    elif any(holds(condition, data) for condition in conditions):
        result = convert(call.operation.returns_for(call.arguments), data)
        raise PartialSuccessError(failure.status, failure.code, failure.message, result)


def _is_unknown(profile: Profile, item: object) -> bool:
    code = error_code(item) if isinstance(item, dict) else getattr(item, "code", None)
    return code is not None and classify(profile, 200, code, "") == "unknown"
