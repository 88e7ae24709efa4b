"""Which of a product's operations, streams and events do what, and under which names."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from binancekit_generator.spec.format.sandbox import OrderFamily
from binancekit_generator.spec.model import SECTION_OF, Endpoint, Product
from binancekit_sandbox._exchange.symbols import Kind, Symbol, default_symbols

# A spec of the first release has no `sandbox` section. These tables give it its old behaviour: a
# name is its role, but for those listed, and a name that became a role only later means nothing.
_FIRST_RELEASE_KINDS: dict[str, Kind] = {"usdm": "linear", "coinm": "inverse"}
_FIRST_RELEASE_ROLES = {
    **{f"get_{name}_v2": f"get_{name}" for name in ("account", "balances", "positions")},
    **{
        f"get_{kind}_klines": "get_klines"
        for kind in ("ui", "continuous", "index_price", "mark_price")
    },
    **dict.fromkeys(
        (
            "get_basis",
            "get_long_short_ratio",
            "get_open_interest_history",
            "get_taker_volume",
            "get_top_account_ratio",
            "get_top_position_ratio",
        ),
        "get_statistics",
    ),
    "get_historical_trades": "get_trades",
    "get_leverage_brackets_v1": "get_leverage_brackets",
    "get_rolling_ticker": "get_ticker",
    "get_rpi_order_book": "get_order_book",
    "subscribe_user_events_signed": "subscribe_user_events",
    "test_sor_order": "test_order",
    **{f"{kind}_kline": "kline" for kind in ("continuous", "index_price", "mark_price")},
    **{f"all_{kind}tickers": "ticker" for kind in ("", "mini_", "rolling_")},
    **dict.fromkeys(("mini_ticker", "rolling_ticker"), "ticker"),
    **dict.fromkeys(("all_mark_prices", "pair_mark_prices"), "mark_price"),
    **dict.fromkeys(("avg_price", "reference_price"), "price"),
    "all_book_tickers": "book_ticker",
    "all_liquidations": "liquidation",
    "kline_utc8": "kline",
    "rpi_depth": "depth",
}
_FIRST_RELEASE_EVENTS = {
    "executionReport": "order_update",
    "ORDER_TRADE_UPDATE": "order_update",
    "ALGO_UPDATE": "algo_update",
    "listStatus": "order_list_update",
    "outboundAccountPosition": "account_update",
    "ACCOUNT_UPDATE": "account_update",
}
_LATER_ROLES = {
    *("create_listen_token", "subscribe_listen_token"),
    *("get_open_algo_order", "get_past_algo_order"),
    *("get_main_holdings", "get_own_holdings", "withdraw", "get_withdrawals"),
    *("transfer", "get_transfers", "transfer_between_accounts", "get_transfers_between_accounts"),
}


class Roles:
    """Of one family of orders."""

    def __init__(self, product: Product, entry: OrderFamily) -> None:
        self.entry = entry
        self._product = product
        self._roles = {
            (section, name): role
            for section in set(SECTION_OF.values())
            for role, names in getattr(entry, section).items()
            for name in names
        }

    def symbols(self) -> list[Symbol]:
        stated = [
            Symbol(name, **{key: value for key, value in vars(one).items() if key != "facts"})
            for name, one in self.entry.symbols.items()
        ]
        return stated or default_symbols(self.entry.kind)

    def of(self, endpoint: Endpoint) -> str | None:
        return self._roles.get((SECTION_OF[endpoint.transport], endpoint.name))

    def events(self, role: str) -> list[Endpoint]:
        found = (self._product.find("event", name) for name in self.entry.events.get(role, ()))
        return [event for event in found if event]

    def usual_arguments(self, own: Any) -> Any:
        """With each parameter also under the name that spot and futures have for it."""
        if isinstance(own, list) and self.entry.params:
            return [self.usual_arguments(item) for item in own]
        if not isinstance(own, dict) or not self.entry.params:
            return own
        usual = {wire: self.usual_arguments(value) for wire, value in own.items()}
        for wire, names in self.entry.params.items():
            for name in names if wire in usual else ():
                usual.setdefault(name, usual[wire])
        return usual

    def own_facts(self, usual: Any) -> Any:
        """With each fact also under the name that this product has for it."""
        entry = self.entry
        if not (entry.fields or entry.constants):
            return usual
        if isinstance(usual, list):
            return [self.own_facts(item) for item in usual]
        if not isinstance(usual, Mapping):
            return usual
        facts = {wire: self.own_facts(fact) for wire, fact in usual.items()}
        renamed = {own: facts[name] for own, name in entry.fields.items() if name in facts}
        return {**facts, **renamed, **entry.constants}


def roles_of(product: Product) -> list[Roles]:
    return [
        Roles(product, entry) for entry in product.sandbox.values() or [_as_first_released(product)]
    ]


def _as_first_released(product: Product) -> OrderFamily:
    sections: dict[str, Any] = {section: {} for section in SECTION_OF.values()}
    for endpoint in product.endpoints:
        if endpoint.name in _LATER_ROLES:
            continue
        role = _FIRST_RELEASE_ROLES.get(endpoint.name, endpoint.name)
        if endpoint.transport == "event":
            role = _FIRST_RELEASE_EVENTS.get(endpoint.wire, role)
        players = sections[SECTION_OF[endpoint.transport]]
        players[role] = tuple({*players.get(role, ()), endpoint.name})
    return OrderFamily(kind=_FIRST_RELEASE_KINDS.get(product.name, "spot"), **sections)
