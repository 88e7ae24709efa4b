"""Starting and ending a user stream: by listen key, listen token or subscription."""

from __future__ import annotations

from binancekit_sandbox._exchange.refusals import Refusal, invalid
from binancekit_sandbox._handlers.call import Call, Handler
from binancekit_sandbox._wire.facts import Facts


def create_listen_key(call: Call) -> Facts:
    return {"listenKey": call.market.user_events.renew_listen_key(call.account)}


def keep_alive_listen_key(call: Call) -> Facts:
    if call.account not in call.market.user_events.listen_keys:
        raise Refusal(-1125, "This listenKey does not exist.")
    return create_listen_key(call)


def delete_listen_key(call: Call) -> Facts:
    call.market.user_events.expire(call.account, notify=False)
    return {}


def create_listen_token(call: Call) -> Facts:
    rules = call.market.protocol.user_stream
    longest = round(((rules and rules.valid_for) or 86_400) * 1000)
    return call.market.listen_tokens.issue(
        call.account, min(call.args.get("validity", longest), longest)
    )


def subscribe_listen_token(call: Call) -> Facts:
    return call.market.listen_tokens.present(call.socket, call.args["listenToken"])


def subscribe_user_events(call: Call) -> Facts:
    by_logon = call.endpoint.auth == "session"
    events, wanted = call.market.user_events, _checked_filter(call)
    number = events.subscribe(call.socket, call.account, by_logon=by_logon, wanted=wanted)
    return {"subscriptionId": number}


def _checked_filter(call: Call) -> dict[str, list[str]]:
    wanted: dict[str, list[str]] = call.args.get("filter", {})
    if any(len(set(values)) < len(values) for values in wanted.values()):
        raise invalid("filter")
    for name in wanted.get("s", ()):
        call.exchange.symbol(name)
    held = call.holder.wallet.totals
    if any(asset not in held for asset in wanted.get("a", ())):
        raise Refusal(-1108, "Invalid asset.")
    return wanted


def unsubscribe_user_events(call: Call) -> Facts:
    events, wanted = call.market.user_events, call.args.get("subscriptionId")
    chosen = [one for one in events.subscriptions_of(call.socket) if wanted in (None, one.number)]
    if not chosen and wanted is not None:
        raise Refusal(-2036, "User Data Stream subscription not active.")
    for subscription in chosen:
        events.unsubscribe(subscription)
    return {}


def get_subscriptions(call: Call) -> list[Facts]:
    active = call.market.user_events.subscriptions_of(call.socket)
    return [{"subscriptionId": subscription.number} for subscription in active]


HANDLERS: dict[str, Handler] = {
    "create_listen_key": create_listen_key,
    "keep_alive_listen_key": keep_alive_listen_key,
    "delete_listen_key": delete_listen_key,
    "create_listen_token": create_listen_token,
    "subscribe_listen_token": subscribe_listen_token,
    "subscribe_user_events": subscribe_user_events,
    "unsubscribe_user_events": unsubscribe_user_events,
    "get_subscriptions": get_subscriptions,
}
