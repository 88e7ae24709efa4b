"""Adds up fills and transfers, to find the balances that moved for some other reason."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import accumulate

from binancekit_runtime.account.changes import AccountBalance, AccountFill, UnexplainedBalance
from binancekit_runtime.account.mapping import ZERO, Transfer
from binancekit_runtime.protocol.clock import to_seconds


class Audit:
    """`pairs` has each symbol's base and quote asset."""

    def __init__(self, buying_side: str) -> None:
        self.pairs: dict[str, tuple[str, str]] = {}
        self.fills: list[AccountFill] = []
        self._buying_side = buying_side
        self._transfers: set[Transfer] = set()
        self._moves: dict[str, list[tuple[float, Decimal]]] = {}
        self._totals: dict[str, Decimal] | None = None
        self._audited_at = 0.0

    def add_transfer(self, transfer: Transfer) -> None:
        if transfer not in self._transfers:
            self._transfers.add(transfer)
            self._move(transfer.time, {transfer.asset: transfer.change})

    def rewind(self) -> None:
        """The clock was set back, so a move's time no longer shows that it has been reported."""
        self._audited_at = 0.0

    def close(self, balances: Iterable[AccountBalance], time: int) -> list[UnexplainedBalance]:
        """Against a survey's balances, which were asked for at `time`."""
        fills, self.fills = self.fills, []
        for fill in fills:
            if fill.symbol in self.pairs:
                self._move(fill.time, self._moves_of(fill))
        listed = {balance.asset: balance for balance in balances}
        stated = max((to_seconds(one.time) for one in listed.values()), default=to_seconds(time))
        totals, before = {asset: one.total for asset, one in listed.items()}, self._totals
        found = []
        for asset in sorted({*totals, *(before or ()), *self._moves}):
            moved = None if before is None else totals.get(asset, ZERO) - before.get(asset, ZERO)
            if rest := self._explain(asset, moved, stated):
                row = listed[asset].source if asset in listed else None
                found.append(UnexplainedBalance(asset=asset, change=rest, time=time, source=row))
        self._totals, self._audited_at = totals, min(stated, to_seconds(time))
        self._transfers = {one for one in self._transfers if to_seconds(one.time) >= stated}
        return found

    def _explain(self, asset: str, moved: Decimal | None, stated: float) -> Decimal:
        """The latest moves may have come after the balance was read, and wait for the next."""
        moves = sorted(self._moves.pop(asset, ()))
        sums = list(accumulate((change for _, change in moves), initial=ZERO))
        fitting = [count for count, total in enumerate(sums) if total == moved]
        count = fitting[-1] if fitting else sum(stamp <= stated for stamp, _ in moves)
        if moves[count:]:
            self._moves[asset] = moves[count:]
        return ZERO if moved is None else moved - sums[count]

    def _moves_of(self, fill: AccountFill) -> dict[str, Decimal]:
        base, quote = self.pairs[fill.symbol]
        sign, quantity = 1 if fill.side == self._buying_side else -1, fill.quantity or ZERO
        value = fill.quote_quantity or quantity * (fill.price or ZERO)
        moves = {base: sign * quantity, quote: -sign * value}
        if fill.commission and (asset := fill.commission_asset):
            moves[asset] = moves.get(asset, ZERO) - fill.commission
        return moves

    def _move(self, time: int, changes: Mapping[str, Decimal]) -> None:
        if (stamp := to_seconds(time)) >= self._audited_at:  # else it has been reported already
            for asset, change in changes.items():
                self._moves.setdefault(asset, []).append((stamp, change))
