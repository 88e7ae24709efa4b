"""Finds the replies that leave it open what became of a request, or of part of one. No I/O."""

from __future__ import annotations

from typing import Any, NamedTuple

from binancekit_runtime.errors import DecodeError, PartialSuccessError
from binancekit_runtime.facts import Arguments, Operation, Profile, holds
from binancekit_runtime.protocol.calls import Call
from binancekit_runtime.protocol.decoding import Body, NotJsonError, StrictError, convert, parse
from binancekit_runtime.protocol.lookups import items_of
from binancekit_runtime.protocol.replies import Failure, classify, error_code, is_error_code


class Doubt(NamedTuple):
    """`sent_at` is monotonic. `known` holds a batch's results, with `None` for those in doubt."""

    reason: str
    sent_at: float
    known: list[Any] | None = None


class InDoubtError(Exception):
    def __init__(self, reason: str, sent_at: float, known: list[Any] | None = None) -> None:
        self.doubt = Doubt(reason, sent_at, known)


def result_of_write(profile: Profile, call: Call, body: Body, sent_at: float, strict: bool) -> Any:
    """The result in a successful reply. A reply that does not name what was done is in doubt."""
    stated = call.stated(profile)
    is_raw = stated is not call.operation
    if stated.text_replies:
        text = bytes(body).decode(errors="replace").strip().strip('"')
        if meant := stated.text_replies.get(text):
            return text if is_raw else convert(stated.returns_for(call.arguments), dict(meant))
    reason = "an item's outcome is unknown"
    try:
        result = Call(stated, call.arguments).decode(body) if is_raw else call.decode(body, strict)
    except StrictError:
        result = call.decode(body)
        if not (type(result) is list and any(_is_unknown(profile, item) for item in result)):
            raise
    except DecodeError as error:
        what = (
            "is not JSON" if type(error) is NotJsonError else f"lacks its identity at {error.path}"
        )
        reason, result = f"the reply {what}", error.results or None
        if result is None:
            raise InDoubtError(reason, sent_at) from None
    if type(result) is not list:
        if is_error_code(code := getattr(result, "code", None)):  # it came as a list of one
            raise InDoubtError(f"the reply holds the code {code}", sent_at)
        is_blank = getattr(result, "__struct_fields__", None) == ()
        if is_blank and call.is_once_only(profile) and parse(body):  # any object would decode
            raise InDoubtError("the reply is not the empty one that confirms it", sent_at)
        return parse(body) if is_raw else result
    if len(result) < _size_of_batch(stated, call.arguments):
        raise InDoubtError("the reply lacks items", sent_at)
    plain = parse(body) if is_raw else result
    known = [
        None if item is None or _is_unknown(profile, item) else shown
        for item, shown in zip(result, plain if type(plain) is list else [plain], strict=True)
    ]
    if None in known:
        raise InDoubtError(reason, sent_at, known)
    return plain


def _size_of_batch(operation: Operation, arguments: Arguments) -> int:
    rule = operation.settle
    return len(items_of(rule, arguments)) if rule and not rule.expect_none else 0


def raise_if_partly_done(profile: Profile, call: Call, failure: Failure, sent_at: float) -> None:
    """For an operation with two halves, whose error reply says what became of each."""
    conditions = call.operation.partial
    data = failure.data if isinstance(failure.data, dict) else {}
    if not any(check.wire in data for condition in conditions for check in condition):
        is_cut_short = failure.status == 429 and failure.code is None
        if failure.status == 409 or failure.meaning == "order_limit" or is_cut_short:
            raise InDoubtError(f"{failure}, without saying which part was done", sent_at)
    elif any(_is_unknown(profile, half) for half in data.values()):
        raise InDoubtError(f"{failure}, with the outcome of one part unknown", sent_at)
    elif any(holds(condition, data) for condition in conditions):
        try:
            result = convert(call.operation.returns_for(call.arguments), data)
        except DecodeError:
            raise InDoubtError(f"{failure}, without naming what was done", sent_at) from None
        raise PartialSuccessError(failure.status, failure.code, failure.message, result)


def _is_unknown(profile: Profile, item: object) -> bool:
    if isinstance(item, dict):
        code, message = error_code(item), item.get("msg")
    else:
        code, message = getattr(item, "code", None), getattr(item, "message", None)
    is_error = isinstance(code, int) and not 0 <= code < 300
    return is_error and classify(profile, 200, code, str(message)).means == "unknown"
