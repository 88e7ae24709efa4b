"""An account's events, and the two ways to get them: subscriptions and listen keys."""

from __future__ import annotations

import asyncio
import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from binancekit_generator.spec.model import Product
from binancekit_sandbox._exchange.exchange import Exchange
from binancekit_sandbox._exchange.refusals import Refusal
from binancekit_sandbox._markets.feed import Feed
from binancekit_sandbox._markets.session import Session
from binancekit_sandbox._wire.completion import completed
from binancekit_sandbox._wire.facts import Facts
from binancekit_sandbox._wire.shapes import Scene, Shapes

_MOST_SUBSCRIPTIONS = 1000
_MOST_SUBSCRIPTION_IDS = 65_535


@dataclass(frozen=True)
class Subscription:
    session: Session
    number: int
    account: str
    by_logon: bool
    wanted: Mapping[str, Sequence[str]]

    def lets_through(self, event: Mapping[str, Any]) -> bool:
        """A key applies where the event has text under it: an order's `a` is a number, no asset."""
        return all(
            event[key] in values
            for key, values in self.wanted.items()
            if isinstance(event.get(key), str)
        )


class UserEvents:
    def __init__(self, product: Product, exchange: Exchange, shapes: Shapes, feed: Feed) -> None:
        self.listen_keys: dict[str, str] = {}
        self.known = {event.wire: event for event in product.on("event")}
        self._product = product
        self._exchange = exchange
        self._shapes = shapes
        self._feed = feed
        self._expiries: dict[str, asyncio.TimerHandle] = {}
        self._subscriptions: list[Subscription] = []

    def is_watched(self, account: str) -> bool:
        return account in self.listen_keys or any(s.account == account for s in self._subscriptions)

    def listeners(self, account: str) -> int:
        key = self.listen_keys.get(account, "")
        return len(self._feed.subscribers(key)) + len(self._subscriptions_to(account))

    def emit(self, account: str, name: str, facts: Facts | None) -> None:
        """Sends the spec's event whose `e` is `name`, if it has one."""
        if name in self.known:
            self.deliver(account, lambda microseconds: self.build(name, facts, microseconds))

    def build(self, name: str, facts: Facts | None, microseconds: bool) -> Any:
        event = self.known.get(name)
        if event is None:
            return {"e": name, "E": self._exchange.clock.now(), **(facts or {})}
        symbols = list(self._exchange.symbols.values())[:1]
        scene = Scene(symbols, {"event_type": name}, self._exchange.clock.now(), microseconds)
        return {"e": name} | self._shapes.build(event.returns_for({}), facts, scene)

    def complete(self, given: Mapping[str, Any], microseconds: bool) -> Any:
        """A test's own event, with the fields that it leaves out."""
        event = self.known.get(name := str(given.get("e")))
        if event is None:
            return dict(given)
        made = self.build(name, None, microseconds)
        return completed(self._product, event.returns_for({}), dict(given), made)

    def deliver(self, account: str, event: Callable[[bool], Any]) -> None:
        """`event` gives the JSON, in microseconds if asked."""
        rules = self._product.protocol.user_stream
        for subscription in self._subscriptions_to(account):
            data = event(subscription.session.microseconds)
            if subscription.lets_through(data) or (rules and data.get("e") == rules.ended_event):
                self._send(subscription, data)
        if key := self.listen_keys.get(account):
            data = event(False)
            for socket in self._feed.subscribers(key):
                socket.send_user_event(key, data)

    def expire(self, account: str, *, notify: bool = True) -> None:
        """Ends the account's stream from the exchange's side."""
        for subscription in self._subscriptions_to(account):
            self.unsubscribe(subscription, notify=notify)
        if key := self.listen_keys.get(account):
            if notify:
                self.deliver(account, lambda _: self._ended({"listenKey": key}, False))
            del self.listen_keys[account]
            self._expiries.pop(account).cancel()

    def renew_listen_key(self, account: str) -> str:
        if account in self._expiries:
            self._expiries[account].cancel()
        rules = self._product.protocol.user_stream
        seconds = (rules and rules.valid_for) or 3600
        self._expiries[account] = asyncio.get_running_loop().call_later(
            seconds, self.expire, account
        )
        return self.listen_keys.setdefault(account, secrets.token_hex(32))

    def subscribe(
        self,
        session: Session,
        account: str,
        *,
        by_logon: bool,
        wanted: Mapping[str, Sequence[str]] | None = None,
    ) -> int:
        active = self.subscriptions_of(session)
        if any(subscription.account == account for subscription in active):
            raise Refusal(-2035, "User Data Stream subscription already active.")
        number = session.subscriptions_made
        if len(active) >= _MOST_SUBSCRIPTIONS or number >= _MOST_SUBSCRIPTION_IDS:
            raise Refusal(-2042, "Maximum subscription ID reached for this connection.")
        session.subscriptions_made += 1
        self._subscriptions.append(Subscription(session, number, account, by_logon, wanted or {}))
        return number

    def unsubscribe(self, subscription: Subscription, *, notify: bool = True) -> None:
        self._subscriptions.remove(subscription)
        if notify:  # after the reply to whatever ended it
            event = self._ended({}, subscription.session.microseconds)
            asyncio.get_running_loop().call_soon(self._send, subscription, event)

    def subscriptions_of(self, session: Session) -> list[Subscription]:
        return [one for one in self._subscriptions if one.session is session]

    def forget(self, session: Session) -> None:
        self._subscriptions = [one for one in self._subscriptions if one.session is not session]

    def _subscriptions_to(self, account: str) -> list[Subscription]:
        return [one for one in self._subscriptions if one.account == account]

    def _ended(self, facts: Facts, microseconds: bool) -> Any:
        rules = self._product.protocol.user_stream
        return self.build(rules.ended_event if rules else "", facts, microseconds)

    def _send(self, subscription: Subscription, event: Any) -> None:
        subscription.session.send({"subscriptionId": subscription.number, "event": event})
