"""Who sent a request, and whether it came in time."""

from __future__ import annotations

import re
from collections.abc import Mapping
from decimal import Decimal

from binancekit_sandbox._exchange.clock import MICROSECONDS_FROM
from binancekit_sandbox._exchange.refusals import Refusal, missing, rejected_key
from binancekit_sandbox._handlers.call import Call
from binancekit_sandbox._wire.json_text import Float
from binancekit_sandbox._wire.keys import Key
from binancekit_sandbox._wire.params import read_integer

_WINDOW = re.compile(r"[0-9]{1,20}(?:\.([0-9]{1,20}))?")


def authenticate(call: Call, keys: Mapping[str, Key]) -> None:
    """Sets `call.key`, or refuses."""
    auth = call.endpoint.auth
    if not call.endpoint.needs_key:
        return
    logged_on = call.session.key if call.session else None
    if auth == "session":
        if logged_on is None:
            raise Refusal(-1002, "You are not authorized to execute this request.", 401)
        call.key = logged_on
        return
    signing = call.market.protocol.signing
    is_logon = call.endpoint.name == call.market.protocol.roles.logon
    if logged_on and not is_logon and call.api_key is None and "signature" not in call.sent:
        key = logged_on
    else:
        key = _named_key(call, keys)
        if key.type not in (signing.logon_key_types if is_logon else signing.key_types):
            raise rejected_key()
        if auth == "signed":
            _check_signature(call, key)
    if auth == "signed":
        _check_timing(call)
    call.key = key


def _named_key(call: Call, keys: Mapping[str, Key]) -> Key:
    if not call.api_key or not isinstance(call.api_key, str):
        raise missing("apiKey") if call.session else Refusal(-2014, "API-key format invalid.", 401)
    if call.api_key not in keys:
        raise rejected_key()
    return keys[call.api_key]


def _check_signature(call: Call, key: Key) -> None:
    signature = call.sent.get("signature")
    if not signature or not isinstance(signature, str):
        raise missing("signature")
    if not key.has_signed(call.payload, signature):
        raise Refusal(-1022, "Signature for this request is not valid.")


def _check_timing(call: Call) -> None:
    signing = call.market.protocol.signing
    if "timestamp" not in call.sent:
        raise missing("timestamp")
    stamp = read_integer("timestamp", call.sent["timestamp"], as_text=call.session is None)
    if signing.time_unit_header and stamp > MICROSECONDS_FROM:
        stamp //= 1000
    window = _recv_window(call)
    if call.market.clock.replays:
        return
    age = call.market.clock.now() - stamp
    if -age >= signing.clock_ahead_max:
        ahead = f"{signing.clock_ahead_max}ms ahead of the server's time"
        raise Refusal(-1021, f"Timestamp for this request was {ahead}.")
    if age > window:
        raise Refusal(-1021, "Timestamp for this request is outside of the recvWindow.")


def _recv_window(call: Call) -> Decimal | int:
    signing = call.market.protocol.signing
    sent = call.sent.get("recvWindow")
    if sent is None:
        return signing.recv_window_default
    match = _WINDOW.fullmatch(str(sent))
    # Where it may have a fraction it is a DECIMAL, and those may come as JSON strings.
    quoted = call.session is not None and not isinstance(sent, int | Float)
    if not match or (quoted and not signing.recv_window_decimals):
        raise missing("recvWindow")
    if len(match[1] or "") > signing.recv_window_decimals:
        raise Refusal(-1111, "Parameter 'recvWindow' has too much precision.")
    window = Decimal(match[0])
    if window > signing.recv_window_max:
        most = f"Cannot be greater than {signing.recv_window_max}."
        raise Refusal(-1102, f"'recvWindow' contains unexpected value. {most}")
    return window
