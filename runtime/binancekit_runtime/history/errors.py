"""How a walk says that it cannot give every row."""

from __future__ import annotations

from binancekit_runtime.errors import BinanceError


class IncompleteHistoryError(BinanceError):
    """The exchange cannot give every row of the range. Those before this error are complete.

    `resume_time` is the earliest `start_time` that gets past the missing rows.
    """

    def __init__(self, message: str, resume_time: int) -> None:
        super().__init__(message)
        self.resume_time = resume_time
