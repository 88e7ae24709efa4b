"""The ways in which a subscription ends."""

from __future__ import annotations

from binancekit_runtime.errors import AuthError, BinanceError, InvalidRequestError, RegionError

# Trying again would only meet the same error.
LASTING = (InvalidRequestError, AuthError, RegionError)


class QueueOverflowError(BinanceError):
    """More user events were waiting than `max_queue`. Those before this error are complete."""


class SubscriptionClosedError(BinanceError):
    """`get` was called on a subscription that is closed, or whose client is."""
