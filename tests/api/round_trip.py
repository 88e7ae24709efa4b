"""Sends a body through a client and `to_wire`, and tells what did not come back."""

import json

from api.catalog import arguments_for, call, hint_for
from binancekit import DecodeError, OutcomeUnknownError, to_wire
from binancekit_runtime.protocol.decoding import decode

BLANKS = (None, "", "null")
SESSION = {
    "apiKey": "key",
    "authorizedSince": 1,
    "connectedSince": 1,
    "returnRateLimits": True,
    "serverTime": 1,
}


def changes(sent, back, path="$"):
    """Each place that is `lost`, `added`, `changed`, or only `requoted`. Blanks are all alike."""
    if isinstance(sent, dict) and isinstance(back, dict):
        found = {f"{path}.{key} added" for key in back.keys() - sent.keys()}
        for key, value in sent.items():
            if key in back:
                found |= changes(value, back[key], f"{path}.{key}")
            elif value not in BLANKS:
                found.add(f"{path}.{key} lost")
        return found
    if isinstance(sent, list) and isinstance(back, list) and len(sent) == len(back):
        return set().union(*(changes(*pair, f"{path}[]") for pair in zip(sent, back, strict=True)))
    if back is None and sent in BLANKS:
        return set()
    if sent == back and isinstance(sent, bool) == isinstance(back, bool):
        return set()
    is_requoted = json.dumps(sent) == back or json.dumps(back) == sent
    return {f"{path} {'requoted' if is_requoted else 'changed'}"}


def faults_of(read, body):
    """What is wrong with what `read` makes of the body."""
    try:
        return changes(body, to_wire(read()))
    except DecodeError as error:
        return {f"{error.path} does not fit"}
    except OutcomeUnknownError:
        return {"$ leaves the outcome unknown"}


def decoded_faults(hint, body):
    return faults_of(lambda: decode(hint, json.dumps(body).encode(), strict=True), body)


def round_trip(client, replay, endpoint, body, arguments=None):
    """Without `arguments`, the faults of the overload that suits the body best."""
    # A socket that only brings user events is no member of the client.
    if endpoint.transport in ("stream", "event") or not hasattr(client, endpoint.transport):
        return decoded_faults(hint_for(endpoint.product, endpoint.returns[0].type), body)
    if endpoint.auth == "session":
        replay.answer(SESSION)
        client.ws.logon()
    replay.answer(body)
    if endpoint.nested and endpoint.nested.among in body:
        return _faults_of_one_leg(client, endpoint, body)
    tries = (
        [arguments_for(endpoint, c) for c in endpoint.returns] if arguments is None else [arguments]
    )
    results = [faults_of(lambda one=one: call(client, endpoint, one), body) for one in tries]
    return min(results, key=lambda faults: (any("." not in f for f in faults), len(faults)))


def _faults_of_one_leg(client, endpoint, body):
    leg = body[endpoint.nested.among][0]
    result = call(client, endpoint, {"symbol": leg["symbol"], "orderId": leg["orderId"]})
    return changes(leg | {endpoint.nested.whole: body}, to_wire(result))
