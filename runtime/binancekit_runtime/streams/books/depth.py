"""An order book's levels: one snapshot, and the updates that follow it. No I/O."""

from __future__ import annotations

from typing import Any

from binancekit_runtime.streams.books.side import Side
from binancekit_runtime.streams.books.updates import Format, Update

_THIN_SHARE = 0.25  # of the snapshot's levels


class Depth:
    def __init__(self, format_: Format, snapshot: Any, limit: int) -> None:
        self.bids = Side(format_.as_text(snapshot.bids), limit, format_.as_model, is_bids=True)
        self.asks = Side(format_.as_text(snapshot.asks), limit, format_.as_model, is_bids=False)
        self.last_update_id: int = snapshot.last_update_id
        self.event_time: int | None = getattr(snapshot, "event_time", None)
        self._format = format_
        self._thin = max(1, int(limit * _THIN_SHARE))
        self._is_fresh = True

    @property
    def is_thin(self) -> bool:
        """Whether the price has moved so far that the next snapshot is due."""
        return self.bids.knows_fewer_than(self._thin) or self.asks.knows_fewer_than(self._thin)

    @property
    def is_spent(self) -> bool:
        return self.bids.knows_fewer_than(1) or self.asks.knows_fewer_than(1)

    def apply(self, update: Update) -> bool:
        """For an update that it does not have. False if one before that is missing."""
        if not self._format.follows(update, self.last_update_id, is_snapshot=self._is_fresh):
            return False
        self.bids.update(update.bids)
        self.asks.update(update.asks)
        self.last_update_id, self.event_time = update.final, update.event_time
        self._is_fresh = False
        return True
