"""Keeps one book in step with its updates. Only their ids can make it throw its levels away."""

from __future__ import annotations

from collections.abc import Callable

from binancekit_runtime.engine.requests import MAX_ATTEMPTS
from binancekit_runtime.events import GapReason
from binancekit_runtime.ground.backoff import backoff
from binancekit_runtime.streams.arrivals.frame import Frame
from binancekit_runtime.streams.books.depth import Depth
from binancekit_runtime.streams.books.snapshots import Request, Snapshots
from binancekit_runtime.streams.books.updates import Backlog, Format, Update
from binancekit_runtime.streams.connections.line import LONGEST_PAUSE

_PROOF_SECONDS = 1.0  # after a gap, an update has this long to show that no snapshot is needed
_NO_NUMBER = (TypeError, ValueError, ArithmeticError)  # an empty text or NaN, say


class Keeper:
    """`shown` is the book while it is known to be in step, and else `None`.

    `changed` gets the keeper whenever that changes, and `report` is called for a loss that no
    `Gap` has told of yet. `last_frame` is that of the last update that was applied.
    """

    view: object

    def __init__(
        self,
        symbol: str,
        stream: str,
        format_: Format,
        snapshots: Snapshots,
        changed: dict[Keeper, None],
        report: Callable[[Keeper, GapReason, str], None],
    ) -> None:
        self.symbol = symbol
        self.stream = stream
        self._format = format_
        self.shown: Depth | None = None
        self.last_update_id = 0
        self.event_time: int | None = None
        self.last_frame: Frame | None = None
        self.opened_at: float | None = None
        self.is_retired = False
        self.request: Request | None = None  # the one whose snapshot would be taken
        self._snapshots = snapshots
        self._changed = changed
        self._report = report
        self._depth: Depth | None = None
        self._backlog: Backlog | None = None
        self._requests_in_a_row = 0
        self._is_doubted = False

    def take_update(self, update: Update, frame: Frame) -> None:
        depth = self._depth
        try:
            if depth is None:
                if self.request is None:
                    self.ask_for_snapshot()
            elif update.final > depth.last_update_id:
                if depth.apply(update):
                    self.last_frame, self._requests_in_a_row = frame, 0
                    if self._is_doubted:
                        self._is_doubted, self._backlog = False, None
                        self.withdraw_request()
                    self._show(depth)
                else:
                    missing = f"the update after {depth.last_update_id} is missing"
                    self._discard(None if self._is_doubted else "sequence", missing)
            if request := self.request:
                self._keep_for_snapshot(update, request)
        except _NO_NUMBER:
            self._discard_for_no_number()

    def take_snapshot(self, request: Request) -> None:
        # The book never steps back, unless the exchange insists, as after a testnet's reset.
        insists = self.shown is None and self._requests_in_a_row > MAX_ATTEMPTS
        floor, backlog = 0 if insists else self.last_update_id, self._backlog
        try:
            depth = Depth(self._format, request.snapshot, request.limit)
            is_behind = backlog and backlog.final > depth.last_update_id
            is_whole = depth.apply(backlog.as_update()) if backlog and is_behind else True
        except _NO_NUMBER:
            self._discard_for_no_number()
            return
        request.snapshot = None
        if is_whole and depth.last_update_id >= floor:
            self.request, self._backlog, self._is_doubted = None, None, False
            self._depth = depth
            self._show(depth)
        else:
            self.ask_for_snapshot()

    def interrupt(self) -> None:
        """Its updates have stopped. No snapshot can be trusted until they flow again."""
        self._requests_in_a_row = 0
        self.withdraw_request()
        self.hide()

    def doubt(self, reason: GapReason) -> None:
        """Updates may have been missed. The next one will tell, or else a snapshot."""
        self._is_doubted = True
        if reason != "rollover":  # there nothing is known to be amiss
            self.hide()
        if self._depth:
            self._request_after(_PROOF_SECONDS)
        elif reason != "overflow":  # updates follow that, and show if the awaited snapshot will do
            self.ask_for_snapshot()

    def give_up(self) -> None:
        """The exchange refuses its snapshot. The next update or gap makes it ask again."""
        self.request = self._depth = None
        self.hide()

    def hide(self) -> None:
        if self.shown:
            self.shown, self._changed[self] = None, None

    def ask_for_snapshot(self) -> None:
        """Requests that follow each other with no update between them slow down."""
        earlier, self._requests_in_a_row = self._requests_in_a_row, self._requests_in_a_row + 1
        self._request_after(earlier and backoff(earlier, longest=LONGEST_PAUSE))

    def _request_after(self, pause: float) -> None:
        self.withdraw_request()
        self.request = Request(self.symbol, self.stream, pause)
        self._snapshots.start(self.request)

    def withdraw_request(self) -> None:
        request, self.request = self.request, None
        if request:
            self._snapshots.cancel(request)

    def _keep_for_snapshot(self, update: Update, request: Request) -> None:
        backlog = self._backlog
        if backlog and request.has_turn and not backlog.is_full:
            if update.final <= backlog.final:
                return
            if self._format.follows(update, backlog.final):
                backlog.fold(update)
                return
        self._backlog = Backlog(update)

    def _show(self, depth: Depth) -> None:
        self.shown, self._changed[self] = depth, None
        self.last_update_id, self.event_time = depth.last_update_id, depth.event_time
        if depth.is_thin:
            if depth.is_spent:
                self._discard("depth", "the price moved past all the levels of the snapshot")
            elif self.request is None:
                self.ask_for_snapshot()

    def _discard_for_no_number(self) -> None:
        self._backlog = None
        self._discard("undecodable", "a price, quantity or id is no number")

    def _discard(self, reason: GapReason | None, detail: str) -> None:
        if reason:
            self._report(self, reason, detail)
        self._depth = None
        self.hide()
        self.ask_for_snapshot()
