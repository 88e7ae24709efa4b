"""The ways in which a subscription ends."""

from __future__ import annotations

from binancekit_runtime.errors import (
    ApiError,
    AuthError,
    BinanceError,
    InvalidRequestError,
    RateLimitError,
    RegionError,
)


class QueueOverflowError(BinanceError):
    """More user events were waiting than `max_queue`. Those before this error are complete."""


class SubscriptionClosedError(BinanceError):
    """`get` was called on a subscription that is closed, or whose client is."""


def is_lasting(error: Exception) -> bool:
    """Whether trying again would only meet the same error."""
    if isinstance(error, InvalidRequestError | AuthError | RegionError):
        return True
    if not isinstance(error, ApiError) or isinstance(error, RateLimitError):
        return False
    return error.status == 400 and error.code is not None
