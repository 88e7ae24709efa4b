"""What came back, on either transport, and what it means. No I/O."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

import msgspec

from binancekit_runtime.errors import ApiError, AuthError, RateLimitError, RegionError
from binancekit_runtime.facts import Meaning, Operation, Outcome, Profile
from binancekit_runtime.ground.redaction import redact
from binancekit_runtime.protocol.clock import to_seconds
from binancekit_runtime.protocol.decoding import Body

_EXCERPT_LENGTH = 200
_LONGEST_WAIT = 366 * 86400
_MAY_HOLD_AN_ERROR = re.compile(rb'"code"\s*:\s*"?(-|[345]\d\d\b)').search
_ERRORS_START_WITHIN = 16 * 1024
# HTTP's own ways to turn a request away unread. A gateway may say any other after passing it on.
_TURNED_AWAY = (400, 401, 403, 404, 405, 406, 407, 410, 411, 413, 414, 415, 418, 426, 429, 431, 451)
_BANNED_UNTIL = re.compile(r"until (\d{13,16})\b")


class NotSentError(Exception):
    """The request certainly did not leave."""


class NoReplyError(Exception):
    """The request may have left, and no reply came."""


class Report(msgspec.Struct, gc=False, rename="camel"):
    """One entry of `rateLimits`."""

    rate_limit_type: str = ""
    interval: str = ""
    interval_num: int = 0
    limit: int = 0
    count: int | None = None


class Reply(msgspec.Struct, gc=False):
    """`body` is the result, or the error object. Header names are in lower case."""

    status: int
    body: Body
    headers: Mapping[bytes, bytes] = {}
    reports: Sequence[Report] = ()

    def __repr__(self) -> str:
        return f"<Reply {self.status}>"

    @property
    def succeeded(self) -> bool:
        if not 200 <= self.status < 300:
            return False
        if not _MAY_HOLD_AN_ERROR(memoryview(self.body), 0, _ERRORS_START_WITHIN):
            return True
        code = error_code(_as_json(self.body)) or 0  # in a list, a code is only one item's
        return not is_error_code(code)


class Failure(msgspec.Struct):
    """An error reply. `wait` is in seconds, where the reply names one."""

    meaning: Meaning
    status: int
    code: int | None
    message: str
    data: Any
    wait: float | None
    is_uncounted: bool

    def __str__(self) -> str:
        return str(ApiError(self.status, self.code, self.message))

    @property
    def is_limit(self) -> bool:
        """A 429 or 418 holds requests back, whatever its code says became of this one."""
        return self.meaning in ("limit", "order_limit") or self.status in (418, 429)

    def as_error(
        self, profile: Profile, retry_at: float | None = None, operation: Operation | None = None
    ) -> ApiError:
        hints = {**profile.hints, **(operation.hints if operation else {})}
        hint = hints.get(self.code) if self.code else None
        facts = self.status, self.code, self.message
        if retry_at is not None:
            when = datetime.fromtimestamp(retry_at, UTC)
            return RateLimitError(*facts, retry_at=when, hint=hint, data=self.data)
        kind = {"auth": AuthError, "region": RegionError}.get(self.meaning, ApiError)
        return kind(*facts, hint=hint, data=self.data)


def read_failure(profile: Profile, reply: Reply, server_now: float, *secrets: str) -> Failure:
    error = _as_json(reply.body)
    # Where a reply states no length, only its JSON shows that it was cut. Its code may be any.
    is_cut = error is None and reply.status == 400 and bytes(reply.body).lstrip().startswith(b"{")
    if not (isinstance(error, dict) and isinstance(error.get("msg"), str)):
        error = (error if isinstance(error, dict) else {}) | {"msg": _excerpt(reply, *secrets)}
    code = error_code(error)
    message = redact(error["msg"][:2000], *secrets)
    wait = _wait(reply, error, server_now)
    kind = Outcome("unknown") if is_cut else classify(profile, reply.status, code, message)
    return Failure(kind.means, reply.status, code, message, error.get("data"), wait, kind.uncounted)


def _as_json(body: Body) -> Any:
    """A byte order mark, or words in another encoding, must not hide a code."""
    try:
        return msgspec.json.decode(bytes(body).decode("utf-8", "replace").lstrip("\ufeff"))
    except (msgspec.DecodeError, RecursionError):
        return None


def is_error_code(code: object) -> bool:
    """The exchange's own, or a status in a gateway's body."""
    return isinstance(code, int) and (code < 0 or 300 <= code < 600)


def error_code(error: object) -> int | None:
    code = str(error.get("code")) if isinstance(error, dict) else ""
    return int(code) if re.fullmatch("-?[0-9]{1,9}", code) else None


def classify(profile: Profile, status: int, code: int | None, message: str) -> Outcome:
    server_fault = not 200 <= status < 500
    for outcome in profile.outcomes:
        if (
            (not outcome.status or status in outcome.status)
            and (not outcome.code or code in outcome.code)
            and (not outcome.message or _says(outcome, code, message))
            # Whatever code a 5xx carries, only the docs' own exceptions prove that it failed.
            and (not server_fault or outcome.means in ("retry", "overload", "unknown"))
        ):
            return outcome
    is_the_exchanges = code is not None and not 0 <= code < 600
    is_refusal = is_the_exchanges or status in _TURNED_AWAY or 300 <= status < 400
    return Outcome("refused" if is_refusal and not server_fault else "unknown")


def _says(outcome: Outcome, code: int | None, message: str) -> bool:
    """A gateway's words may start as the exchange's do, so a mere start needs its code too."""
    words = outcome.message or ""
    if words.endswith("."):
        return message == words and (code is None or code < 0)
    return message.startswith(words) and (outcome.means == "unknown" or (code or 0) < 0)


def _excerpt(reply: Reply, *secrets: str) -> str:
    text = bytes(reply.body)[:4096].decode(errors="replace")
    words = " ".join(re.sub(r"<[^<>]*>|[\x00-\x1f\x7f]", " ", text).split())
    excerpt = redact(words, *secrets)[:_EXCERPT_LENGTH]
    if 300 <= reply.status < 400:
        return f"A redirect, which is not followed. {excerpt}".strip()
    if not excerpt:
        return "The reply has no body"
    # The prefixes matter: a proxy can say "Service Unavailable" after passing the order on, so that
    # must not match the exchange's own words, which end in a full stop.
    if "<" in text:
        return f"A web page: {excerpt}"
    return excerpt if excerpt.endswith(".") else f"The reply says: {excerpt}"


def _wait(reply: Reply, error: dict[str, Any], server_now: float) -> float | None:
    """`Retry-After` is a duration; `retryAfter` and a ban's message give the exchange's time."""
    header = reply.headers.get(b"retry-after", b"").strip()
    if re.fullmatch(rb"[0-9]{1,12}(\.[0-9]+)?", header):
        return min(float(header), _LONGEST_WAIT)
    data = error["data"] if isinstance(error.get("data"), dict) else {}
    until = data.get("retryAfter")
    if not isinstance(until, int):
        if not (stated := _BANNED_UNTIL.search(error["msg"])):
            return None
        until = int(stated[1])
    now = to_seconds(data["serverTime"]) if isinstance(data.get("serverTime"), int) else server_now
    return min(max(0.0, to_seconds(until) - now), _LONGEST_WAIT)
