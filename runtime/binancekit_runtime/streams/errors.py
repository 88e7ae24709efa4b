"""The ways in which a subscription ends."""

from __future__ import annotations

from binancekit_runtime.errors import AuthError, BinanceError, InvalidRequestError, RegionError

# Trying again would only meet the same error.
LASTING = (InvalidRequestError, AuthError, RegionError)


class QueueOverflowError(BinanceError):
    """Too many user events or gaps went unread. None before this error was dropped."""


class SubscriptionClosedError(BinanceError):
    """`get` was called on a subscription that is closed, or whose client is."""
