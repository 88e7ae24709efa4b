"""Turns what happens on an exchange into its accounts' user events."""

from __future__ import annotations

from collections.abc import Iterator

from binancekit_sandbox._exchange.events import Event, HoldingsChanged, MarginCall, SettingChanged
from binancekit_sandbox._exchange.ledger import Change, Order, OrderList
from binancekit_sandbox._markets.family import Family
from binancekit_sandbox._markets.user_events import UserEvents
from binancekit_sandbox._wire import account_facts, order_facts
from binancekit_sandbox._wire.facts import Facts

EVENT_ROLES = (
    "order_update",
    "algo_update",
    "order_list_update",
    "account_update",
    "balance_update",
    "account_config_update",
    "margin_call",
)


class Announcer:
    def __init__(self, family: Family, events: UserEvents) -> None:
        self._exchange = family.exchange
        self._roles = family.roles
        self._events = events

    def on_event(self, event: Event) -> None:
        if isinstance(event, Change):
            account, news = event.order.account, self._of_order(event)
        elif isinstance(event, HoldingsChanged) and not self._exchange.is_futures:
            account, news = event.account, self._of_spot_account(event)
        elif isinstance(event, HoldingsChanged | SettingChanged | MarginCall):
            account, news = event.account, self._of_futures_account(event)
        else:
            return
        for role, facts in news if self._events.is_watched(account) else ():
            for endpoint in self._roles.events(role):
                self._events.emit(account, endpoint.wire, self._roles.own_facts(facts))

    def _of_order(self, change: Change) -> Iterator[tuple[str, Facts]]:
        order, symbol = change.order, self._exchange.symbols[change.order.symbol]
        if order.is_algo:
            yield "algo_update", order_facts.algo_event(change, symbol)
        elif self._exchange.is_futures:
            money = self._exchange.futures
            risk = money.risk(money.account(order.account))
            yield "order_update", order_facts.futures_order_event(change, symbol, risk)
        else:
            yield "order_update", order_facts.spot_order_event(change, symbol)
            if order_list := self._list_to_announce(order):
                yield "order_list_update", order_facts.list_event(order_list, symbol)

    def _of_spot_account(self, event: HoldingsChanged) -> Iterator[tuple[str, Facts]]:
        wallet = self._exchange.money.account(event.account).wallet
        if event.change:
            moved = {"a": event.assets[0], "d": event.change, "T": wallet.update_time}
            yield "balance_update", moved
        balances = [{"a": a, "f": wallet.free(a), "l": wallet.locked[a]} for a in event.assets]
        yield "account_update", {"u": wallet.update_time, "B": balances}

    def _of_futures_account(
        self, event: HoldingsChanged | SettingChanged | MarginCall
    ) -> Iterator[tuple[str, Facts]]:
        money, now = self._exchange.futures, self._exchange.clock.now()
        account = money.account(event.account)
        if isinstance(event, HoldingsChanged):
            yield "account_update", account_facts.account_event(money.risk(account), event, now)
        elif isinstance(event, MarginCall):
            yield "margin_call", account_facts.margin_call_event(money.risk(account), event)
        elif symbol := event.symbol:
            leverage = {"s": symbol.name, "l": account.leverage(symbol.name)}
            yield "account_config_update", {"T": now, "ac": leverage}
        else:
            yield "account_config_update", {"T": now, "ai": {"j": account.multi_assets}}

    def _list_to_announce(self, order: Order) -> OrderList | None:
        """Once when the list is placed, and once when it is done."""
        ledger = self._exchange.ledger
        found = ledger.lists.get(order.order_list_id or 0)
        if found is None:
            return None
        is_new = order is found.orders[0] and found.orders[-1].order_id not in ledger.orders
        return found if is_new or not found.is_open else None
