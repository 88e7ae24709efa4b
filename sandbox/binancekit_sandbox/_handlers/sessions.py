"""Logging on to a WebSocket API connection, and off."""

from __future__ import annotations

from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._markets.market import Market
from binancekit_sandbox._markets.session import Session
from binancekit_sandbox._wire.facts import Facts


def end_logon(market: Market, session: Session) -> None:
    session.key = session.authorized_since = None
    events = market.user_events
    for subscription in events.subscriptions_of(session):
        if subscription.by_logon:
            events.unsubscribe(subscription)


def get_session(call: Call) -> Facts:
    session = call.socket
    return {
        "apiKey": session.key.api_key if session.key else None,
        "authorizedSince": session.authorized_since,
        "connectedSince": session.connected_since,
        "returnRateLimits": session.returns_rate_limits,
        "userDataStream": bool(call.market.user_events.subscriptions_of(session)),
    }


def logon(call: Call) -> Facts:
    call.socket.key, call.socket.authorized_since = call.key, call.market.clock.now()
    return get_session(call)


def logout(call: Call) -> Facts:
    end_logon(call.market, call.socket)
    return get_session(call)


HANDLERS: dict[str, Handler] = {"logon": logon, "get_session": get_session, "logout": logout}
