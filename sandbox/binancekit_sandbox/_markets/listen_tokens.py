"""Listen tokens, and the subscriptions that last as long as their newest one."""

from __future__ import annotations

import asyncio
import secrets

from binancekit_sandbox._exchange.clock import SECOND, Clock
from binancekit_sandbox._exchange.refusals import Refusal
from binancekit_sandbox._markets.session import Session
from binancekit_sandbox._markets.user_events import Subscription, UserEvents
from binancekit_sandbox._wire.facts import Facts


class ListenTokens:
    def __init__(self, events: UserEvents, clock: Clock) -> None:
        self._events = events
        self._clock = clock
        self._issued: dict[str, tuple[str, int]] = {}  # the account, and when it expires
        self._ends: dict[tuple[Session, int], asyncio.TimerHandle] = {}

    def issue(self, account: str, milliseconds: int) -> Facts:
        now, token = self._clock.now(), secrets.token_urlsafe(51)
        self._issued = {old: one for old, one in self._issued.items() if one[1] > now}
        self._issued[token] = account, now + milliseconds
        return {"token": token, "expirationTime": now + milliseconds}

    def present(self, session: Session, token: str) -> Facts:
        """Subscribes, or extends the subscription that the session has to the token's account."""
        account, expires_at = self._issued.get(token, ("", 0))
        left = expires_at - self._clock.now()
        if left <= 0:
            raise Refusal(-1209, "Invalid listenToken.")
        if not (subscription := self._active(session, account)):
            self._events.subscribe(session, account, by_logon=False)
            subscription = self._events.subscriptions_of(session)[-1]
        if timer := self._ends.get(key := (session, subscription.number)):
            timer.cancel()
        loop = asyncio.get_running_loop()
        self._ends[key] = loop.call_later(left / SECOND, self._end, subscription)
        return {"subscriptionId": subscription.number, "expirationTime": expires_at}

    def _active(self, session: Session, account: str) -> Subscription | None:
        active = self._events.subscriptions_of(session)
        return next((one for one in active if one.account == account), None)

    def _end(self, subscription: Subscription) -> None:
        del self._ends[subscription.session, subscription.number]
        if subscription in self._events.subscriptions_of(subscription.session):
            self._events.unsubscribe(subscription)
