"""Every error says what became of the request: not sent, refused, unknown or done."""

from __future__ import annotations

import copyreg
from collections.abc import Sequence
from datetime import datetime
from typing import Any, Generic, TypeVar

_Result = TypeVar("_Result")


class BinanceError(Exception):
    """The base of all of binancekit's errors. One from a client's call says where it arose."""

    operation: str | None = None
    symbol: str | None = None
    environment: str | None = None
    _place = ""

    def __str__(self) -> str:
        return super().__str__() + f" [{self._place}]" * bool(self._place)

    def __reduce__(self) -> tuple[Any, ...]:
        # The default calls __init__ with `args` alone, which fails between processes.
        return copyreg.__newobj__, (type(self), *self.args), self.__dict__  # type: ignore[attr-defined]


class InvalidRequestError(BinanceError, ValueError):
    """Refused here; nothing was sent."""


class TransportError(BinanceError):
    """No answer, and no effect: the request was never sent, or was a read."""


class ApiError(BinanceError):
    """The exchange refused the request, which had no effect.

    `code` is `None` where the reply had none, as on a firewall's page. `data` is what else the
    error held, as plain JSON.
    """

    def __init__(
        self,
        status: int,
        code: int | None,
        message: str,
        *,
        hint: str | None = None,
        data: object = None,
    ) -> None:
        origin = f"status {status}" if code is None else f"code {code}, status {status}"
        super().__init__(f"{message} ({origin})" + (f"\n{hint}" if hint else ""))
        self.status = status
        self.code = code
        self.message = message
        self.data = data


class AuthError(ApiError):
    """The key or the signature was not accepted."""


class RegionError(ApiError):
    """The exchange does not serve this location."""


class RateLimitError(ApiError):
    """A rate limit or ban, met at the exchange or foreseen here. Try again at `retry_at`."""

    def __init__(
        self,
        status: int,
        code: int | None,
        message: str,
        *,
        retry_at: datetime,
        hint: str | None = None,
        data: object = None,
    ) -> None:
        advice = f"Try again at {retry_at.isoformat(timespec='seconds')}."
        super().__init__(status, code, message, hint=f"{advice} {hint or ''}".strip(), data=data)
        self.retry_at = retry_at


class OutcomeUnknownError(BinanceError):
    """The request may have taken effect. Do not send it again before you know.

    For a batch, `client_order_ids` names every item still unknown, and `results` holds what became
    of each item, with `None` in their places.
    """

    def __init__(
        self,
        reason: str,
        client_order_ids: Sequence[str] = (),
        results: Sequence[object] = (),
        check_with: str | None = None,
    ) -> None:
        advice = f" Check with {check_with}." if check_with else ""
        ids = f" Client id: {', '.join(client_order_ids)}." if client_order_ids else ""
        super().__init__(f"{reason}. It may have taken effect and was not sent again.{advice}{ids}")
        self.client_order_id = client_order_ids[0] if client_order_ids else None
        self.client_order_ids = tuple(client_order_ids)
        self.results = list(results)


class PartialSuccessError(BinanceError, Generic[_Result]):
    """One part of the request took effect and another was refused. `result` shows both."""

    def __init__(self, status: int, code: int | None, message: str, result: _Result) -> None:
        super().__init__(f"{message} (code {code}, status {status})\n{result!r}")
        self.status = status
        self.code = code
        self.message = message
        self.result = result


class DecodeError(BinanceError):
    """The request succeeded, but at `path` the reply does not fit the spec.

    `body` is the whole reply. It stays out of the message, since it may hold a listen key. Where
    the reply is a list, `results` holds its rows, with `None` in the places of those that failed.
    """

    def __init__(self, reason: str, path: str, body: str, results: Sequence[Any] = ()) -> None:
        super().__init__(f"The reply does not fit at {path}: {reason}. See this error's `body`.")
        self.path = path
        self.body = body
        self.results = list(results)
