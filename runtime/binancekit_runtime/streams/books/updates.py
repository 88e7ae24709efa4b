"""Reads a product's depth updates with their numbers left as text, and folds many into one."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from typing import Any, get_args

import msgspec

from binancekit_runtime.facts import Book
from binancekit_runtime.protocol.decoding import Body, decode
from binancekit_runtime.results import fields_of
from binancekit_runtime.streams.books.side import Level
from binancekit_runtime.transport.socket_link import UNREADABLE

_MOST_FOLDED_LEVELS = 20_000


class Update(msgspec.Struct, gc=False):
    """`start` is its first id, or where updates are linked the final id of the one before."""

    start: int
    final: int
    bids: list[Level]
    asks: list[Level]
    event_time: int | None = None


class Format:
    """How one product writes updates and levels, as its models say."""

    def __init__(self, facts: Book, model: Any) -> None:
        self.is_linked = facts.sequence == "linked"
        self._model = model
        self._start = "previous_update_id" if self.is_linked else "first_update_id"
        fields = {field.name: field for field in fields_of(model)}
        self._level = get_args(fields["bids"].hint)[0]
        names = tuple(field.name for field in fields_of(self._level))
        self._is_pair = names == ("price", "quantity") and self._level.__struct_config__.array_like

        pairs = list[tuple[str, str]]
        hints = {"start": int, "final": int, "bids": pairs, "asks": pairs, "event_time": int | None}
        known_as = {"start": self._start, "final": "final_update_id"}
        wires = {n: fields[name].wire for n in hints if (name := known_as.get(n, n)) in fields}
        quick = msgspec.defstruct("QuickUpdate", hints.items(), rename=wires, gc=False)
        self._read_quickly = msgspec.json.Decoder(quick).decode

    def read(self, data: Body, strict: bool) -> Update:
        """Raises `DecodeError`."""
        if self._is_pair:
            try:
                return self._read_quickly(data)  # type: ignore[return-value]
            except UNREADABLE:
                pass
        event = decode(self._model, data, strict)
        return Update(
            getattr(event, self._start),
            event.final_update_id,
            self.as_text(event.bids),
            self.as_text(event.asks),
            getattr(event, "event_time", None),
        )

    def as_text(self, models: Iterable[Any]) -> list[Level]:
        if self._is_pair:
            return [(str(model.price), str(model.quantity)) for model in models]
        return [(str(model.price), str(model.quantity), model) for model in models]

    def as_model(self, level: Level) -> Any:
        return self._level(Decimal(level[0]), Decimal(level[1])) if self._is_pair else level[2]

    def follows(self, update: Update, last_id: int, *, is_snapshot: bool = False) -> bool:
        """For an update that ends after `last_id`. A snapshot may fall in the middle of one."""
        if not self.is_linked:
            return update.start <= last_id + 1
        return update.start <= last_id if is_snapshot else update.start == last_id


class Backlog:
    """An unbroken run of updates, of which only each price's last quantity is kept.

    That is all that a snapshot from within the run needs, however long the run is.
    """

    def __init__(self, first: Update) -> None:
        self._start = first.start
        self._bids: dict[str, Level] = {}
        self._asks: dict[str, Level] = {}
        self.fold(first)

    @property
    def is_full(self) -> bool:
        return len(self._bids) + len(self._asks) > _MOST_FOLDED_LEVELS

    def fold(self, update: Update) -> None:
        self.final, self._event_time = update.final, update.event_time
        for side, changes in ((self._bids, update.bids), (self._asks, update.asks)):
            for level in changes:
                side.pop(level[0], None)  # the order counts, should one price have two spellings
                side[level[0]] = level

    def as_update(self) -> Update:
        bids, asks = list(self._bids.values()), list(self._asks.values())
        return Update(self._start, self.final, bids, asks, self._event_time)
