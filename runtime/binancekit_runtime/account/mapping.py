"""How a product's events and rows become changes. Generated code fills this in from the spec."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from msgspec import Struct, structs

from binancekit_runtime.account.changes import (
    AccountBalance,
    AccountFill,
    AccountOrder,
    AccountPosition,
)

ZERO = Decimal(0)


class Transfer(NamedTuple):
    asset: str
    change: Decimal
    time: int


class UnreadableError(Exception):
    """An event or row lacks something without which it means nothing."""


class Reading(Struct, frozen=True):
    """One kind of thing in an event of the type `event`, or in the reply to `query`.

    `rows` leads to it by attributes. `fields` names its attributes, and `outer` those of the whole.
    """

    gives: str
    fields: Mapping[str, str]
    event: str | None = None
    query: str | None = None
    rows: tuple[str, ...] = ()
    outer: Mapping[str, str] = {}
    lookup: str | None = None
    lookup_by: Mapping[str, str] = {}

    def values_in(self, whole: Any) -> Iterator[dict[str, Any]]:
        found = whole
        for step in self.rows:
            found = getattr(found, step, None)
        shared = {key: getattr(whole, name, None) for key, name in self.outer.items()}
        for row in found if isinstance(found, list) else [found] * (found is not None):
            own = {key: getattr(row, name, None) for key, name in self.fields.items()}
            yield shared | own | {"source": whole if self.event else row}


class AccountMapping(Struct, frozen=True):
    """`pending`, `working` and `ended` are the statuses of an order, in the order of its life."""

    readings: tuple[Reading, ...]
    working: tuple[str, ...]
    ended: tuple[str, ...]
    sides: tuple[str, ...]
    pending: tuple[str, ...] = ()
    unknown_symbol: int | None = None

    def queries(self, *kinds: str) -> list[Reading]:
        return [reading for reading in self.readings if reading.query and reading.gives in kinds]

    def stage(self, status: str | None) -> int:
        if status in self.ended:
            return 2 + self.ended.index(status)
        return int(status not in self.pending)

    def read(self, reading: Reading, whole: Any, time: int | None) -> list[Any]:
        """`time` stands in for one that is not stated."""
        changes = []
        for values in reading.values_in(whole):
            values["time"] = values.get("time") or time
            if (change := self._change(reading, values)) is not None:
                changes.append(change)
        return changes

    def _change(self, reading: Reading, values: dict[str, Any]) -> Any:
        match reading.gives:
            case "order" | "algo_order":
                return self._order(reading, values)
            case "fill":
                return self._fill(reading, values)
            case "position":
                return _built(AccountPosition, values, "symbol", "position_side", "quantity")
            case "transfer":
                _require(values, *Transfer._fields)
                return Transfer(*map(values.__getitem__, Transfer._fields))
        if "total" not in values:
            _require(values, "free", "locked")
            values["total"] = values["free"] + values["locked"]
        return _built(AccountBalance, values, "asset", "total")

    def _order(self, reading: Reading, values: dict[str, Any]) -> Any:
        status, list_id = values["status"], values.get("order_list_id")
        if reading.event and status not in (*self.pending, *self.working, *self.ended):
            raise UnreadableError("status")
        if status in self.ended and (placed_as := values.get("placed_as")):
            values["client_order_id"] = placed_as
        values["is_open"] = status not in self.ended
        values["is_algo"] = reading.gives == "algo_order"
        values["filled_quantity"] = values.get("filled_quantity") or ZERO
        values["trigger_price"] = values.get("trigger_price") or None
        values["order_list_id"] = None if list_id is None or list_id < 0 else list_id
        return _built(AccountOrder, values, "symbol", "order_id")

    def _fill(self, reading: Reading, values: dict[str, Any]) -> Any:
        if reading.event and not values["quantity"]:
            return None
        if (is_buyer := values.get("is_buyer")) is not None:
            values["side"] = self.sides[0 if is_buyer else 1]
        # A query can make up for an event, and nothing can for a query.
        details = ("side", "price") if reading.event else ()
        return _built(AccountFill, values, "symbol", "order_id", "trade_id", *details)


def _require(values: dict[str, Any], *keys: str) -> None:
    for key in keys:
        if values.get(key) is None:
            raise UnreadableError(key)


def _built(kind: type[Struct], values: dict[str, Any], *needed: str) -> Struct:
    _require(values, "time", *needed)
    return kind(**{name: values.get(name) for name in kind.__struct_fields__})


def emptied(holding: Any, time: int) -> Any:
    """What is left of something that the exchange no longer lists."""
    gone: dict[str, Any] = {"is_open": False, "status": None}
    if not isinstance(holding, AccountOrder):
        values = structs.asdict(holding).items()
        gone = {name: ZERO for name, value in values if isinstance(value, Decimal)}
    return structs.replace(holding, **gone, time=time, source=None)
