"""What came back, on either transport, and what it means. No I/O."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

import msgspec

from binancekit_runtime.errors import ApiError, AuthError, RateLimitError, RegionError
from binancekit_runtime.facts import Meaning, Operation, Profile
from binancekit_runtime.ground.redaction import redact
from binancekit_runtime.protocol.clock import to_seconds
from binancekit_runtime.protocol.decoding import Body

_EXCERPT_LENGTH = 200
_LONGEST_WAIT = 366 * 86400
_ERROR_UNDER_200 = re.compile(rb'\s*\{\s*"code"\s*:\s*"?-').match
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
        return 200 <= self.status < 300 and not _ERROR_UNDER_200(memoryview(self.body))


class Failure(msgspec.Struct):
    """An error reply. `wait` is in seconds, where the reply names one."""

    meaning: Meaning
    status: int
    code: int | None
    message: str
    data: Any
    wait: float | None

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
    try:
        error = msgspec.json.decode(reply.body)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
        error = None
    if not (isinstance(error, dict) and isinstance(error.get("msg"), str)):
        error = (error if isinstance(error, dict) else {}) | {"msg": _excerpt(reply, *secrets)}
    code = error_code(error)
    message = redact(error["msg"][:2000], *secrets)
    wait = _wait(reply, error, server_now)
    meaning = classify(profile, reply.status, code, message)
    return Failure(meaning, reply.status, code, message, error.get("data"), wait)


def error_code(error: object) -> int | None:
    code = str(error.get("code")) if isinstance(error, dict) else ""
    return int(code) if re.fullmatch("-?[0-9]{1,9}", code) else None


def classify(profile: Profile, status: int, code: int | None, message: str) -> Meaning:
    server_fault = not 200 <= status < 500
    for outcome in profile.outcomes:
        if (
            (not outcome.status or status in outcome.status)
            and (not outcome.code or code in outcome.code)
            and message.startswith(outcome.message or "")
            # Whatever code a 5xx carries, only the docs' own exceptions prove that it failed.
            and (not server_fault or outcome.means in ("retry", "overload", "unknown"))
        ):
            return outcome.means
    return "unknown" if server_fault else "refused"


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
