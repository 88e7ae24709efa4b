"""Binance's error replies."""

from __future__ import annotations

from typing import Any


class Refusal(Exception):
    """Ends a request with an error reply. `retry_at` is on the exchange's clock."""

    def __init__(
        self,
        code: int,
        message: str,
        status: int = 400,
        *,
        data: Any = None,
        retry_at: int | None = None,
    ) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.status = status
        self.data = data
        self.retry_at = retry_at

    def body(self) -> dict[str, Any]:
        body = {"code": self.code, "msg": self.message}
        return body if self.data is None else {**body, "data": self.data}


def missing(name: str) -> Refusal:
    return Refusal(
        -1102, f"Mandatory parameter '{name}' was not sent, was empty/null, or malformed."
    )


def invalid(name: str) -> Refusal:
    return Refusal(-1130, f"Data sent for parameter '{name}' is not valid.")


def bad_combination() -> Refusal:
    return Refusal(-1128, "Combination of optional parameters invalid.")


def bad_symbol() -> Refusal:
    return Refusal(-1121, "Invalid symbol.")


def unsupported() -> Refusal:
    return Refusal(-1020, "This operation is not supported.")


def rejected_key() -> Refusal:
    return Refusal(-2015, "Invalid API-key, IP, or permissions for action.", 401)


def no_such_order() -> Refusal:
    return Refusal(-2013, "Order does not exist.")


def nothing_to_cancel() -> Refusal:
    return Refusal(-2011, "Unknown order sent.")


def wrong_position_side() -> Refusal:
    return Refusal(-4061, "Order's position side does not match user's setting.")
