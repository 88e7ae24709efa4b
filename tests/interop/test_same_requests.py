"""For the same call, binancekit and Binance's SDK send the same verb, path and parameters."""

import json
from contextlib import suppress
from decimal import Decimal
from urllib.parse import parse_qsl

import pytest

from api.catalog import PRODUCTS, SPEC, call, open_client
from api.replay import replaying
from binancekit import ApiError, Credentials
from interop.test_peers_trade import KEYS, run_peer
from interop.varied_calls import varied_calls
from products.notes import inventory_of, noted, unmatched

pytestmark = [
    pytest.mark.interop,
    pytest.mark.filterwarnings("ignore:.* is deprecated:DeprecationWarning"),
]

OWN_ID = "An order without a client id gets one, so that a lost reply can be settled."
NO_KEY = "The SDK sends the key with public requests too, which do not need it."
DEFAULT = "The SDK's batch item spells out the exchange's default."
QUOTED = "The docs show every value of a batch item as text; the SDK sends numbers bare."
AS_SINGLE = "The docs give an item the rules of a single order, which has this; the SDK's lacks it."
BATCH_DIFFERENCES = {
    ("place_batch_orders", "only we send batchOrders.newClientOrderId"): OWN_ID,
    ("place_batch_orders", "only the SDK sends batchOrders.newOrderRespType"): DEFAULT,
    ("place_batch_orders", "only the SDK sends batchOrders.reduceOnly"): DEFAULT,
    ("modify_batch_orders", "only we quote batchOrders.orderId"): QUOTED,
    ("modify_batch_orders", "only we quote batchOrders.modifyId"): QUOTED,
}
NEWER = "Binance added it in November 2026, after the pinned SDK."
EXPLAINED = {
    "spot": {
        (endpoint.name, f"only we send {param.wire}"): NEWER
        for endpoint in SPEC.product("spot").on("rest")
        for param in endpoint.params
        if param.name.endswith("quote_notional_limit")
    },
    "usdm": {
        **BATCH_DIFFERENCES,
        ("place_batch_orders", "only we quote batchOrders.goodTillDate"): QUOTED,
        ("modify_batch_orders", "only we send batchOrders.reduceOnly"): AS_SINGLE,
        ("modify_order", "only the SDK demands price"): (
            "priceMatch replaces the price and cannot be sent beside it, so the SDK cannot use it."
        ),
    },
    "coinm": {
        **BATCH_DIFFERENCES,
        ("place_batch_orders", "only the SDK sends batchOrders.priceProtect"): DEFAULT,
        ("place_batch_orders", "only the SDK sends batchOrders.selfTradePreventionMode"): DEFAULT,
        ("place_batch_orders", "only the SDK sends batchOrders.workingType"): DEFAULT,
        ("place_batch_orders", "only we send batchOrders.closePosition"): AS_SINGLE,
        ("modify_batch_orders", "only we send batchOrders.priceMatch"): AS_SINGLE,
        ("modify_batch_orders", "only the SDK sends batchOrders.timestamp"): (
            "The SDK's item demands a timestamp of its own; the request has one already."
        ),
    },
}


def explained(product, endpoints):
    """Every difference that there should be, with its reason."""
    own_ids = {(e.name, f"only we send {wire}"): OWN_ID for e in endpoints for wire in e.client_ids}
    public = {(e.name, "only the SDK sends key"): NO_KEY for e in endpoints if e.auth == "none"}
    return EXPLAINED.get(product, {}) | noted(product, "NOT_AS_THE_SDK", {}) | own_ids | public


def sdk_keywords(endpoint, arguments):
    """By wire name. The SDK takes decimals as floats and flags as text."""
    keywords = {}
    for wire, value in arguments.items():
        param = endpoint.param(wire)
        if param.type.items and param.type.items[0].kind == "params":
            single = SPEC.product(endpoint.product).operation(param.type.items[0].name)
            value = [sdk_keywords(single, item) for item in value]
        elif param.type.kind == "decimal":
            value = float(value)
        elif param.type.kind == "flag":
            value = json.dumps(value).upper() if param.capitals else json.dumps(value)
        keywords[wire] = value
    return keywords


def parts_of(request):
    """Everything that the exchange acts on, by name. Stamps and signatures only by presence."""
    path, _, query = request.target.partition("?")
    parts = {"verb": request.verb, "path": path, "key": request.headers.get("x-mbx-apikey")}
    for name, value in parse_qsl(f"{query}&{request.body}", keep_blank_values=True):
        if name in parts:
            parts[f"{name} again"] = value
        elif value.startswith("[{"):
            for index, item in enumerate(json.loads(value)):
                parts |= {f"{name}.{key}#{index}": one for key, one in item.items()}
        else:
            parts[name] = name in ("timestamp", "signature") or value
    return {name: value for name, value in parts.items() if value is not None}


def differences(ours, theirs):
    for name in ours.keys() | theirs.keys():
        label = name.partition("#")[0]
        if name not in theirs:
            yield f"only we send {label}"
        elif name not in ours:
            yield f"only the SDK sends {label}"
        elif not isinstance(theirs[name], str) and is_same_number(ours[name], theirs[name]):
            yield f"only we quote {label}"
        elif ours[name] != theirs[name] and not is_same_number(ours[name], theirs[name]):
            yield f"{label} differs"


def is_same_number(ours, theirs):
    """Having been a float, the SDK's 49000 reads 49000.0."""
    try:
        return Decimal(ours) == Decimal(str(theirs))
    except ArithmeticError:
        return False


def sent_by_the_sdk(recorder, calls, official_names):
    """For each call, the script's report and the request, unless the SDK would not send one."""
    job = [(e.product, official_names[e.wire], sdk_keywords(e, a)) for e, a in calls]
    done = run_peer("official_requests", recorder, KEYS["hmac"] | {"calls": job})
    assert done.returncode == 0, done.stderr
    reports = [json.loads(line) for line in done.stdout.splitlines()]
    sent = [(one, None if one["demands"] else recorder.received.pop(0)) for one in reports]
    assert recorder.received == []
    return sent


def sent_by_us(recorder, client, endpoint, arguments):
    recorder.answer({"code": -1100, "msg": "No."}, 400)  # a refusal, so that nothing is looked up
    with suppress(ApiError):
        call(client, endpoint, arguments)
    [request] = recorder.received
    recorder.received.clear()
    return request


@pytest.mark.parametrize("product", PRODUCTS)
def test_both_send_the_same(product, reference):
    rows = [row for row in inventory_of(reference, product) if row["transport"] == "rest"]
    official_names = {row["wire"]: row["official_name"] for row in rows if row.get("official_name")}
    shared = [e for e in SPEC.product(product).on("rest") if e.wire in official_names]
    calls = [(endpoint, arguments) for endpoint in shared for arguments in varied_calls(endpoint)]
    credentials, found = Credentials(**KEYS["hmac"]), set()
    with replaying() as recorder, open_client(product, recorder, credentials=credentials) as client:
        official = sent_by_the_sdk(recorder, calls, official_names)
        for (endpoint, arguments), (report, theirs) in zip(calls, official, strict=True):
            ours = sent_by_us(recorder, client, endpoint, arguments)
            wires = {param.wire.lower() for param in endpoint.params}
            lacking = [name for name in report["takes"] if name.replace("_", "") not in wires]
            notes = [f"only the SDK takes {name}" for name in lacking]
            notes += [f"only the SDK demands {name}" for name in report["demands"]]
            notes += differences(parts_of(ours), parts_of(theirs)) if theirs else []
            found |= {(endpoint.name, note) for note in notes}
    expected = explained(product, shared).keys()
    assert found == expected, unmatched(found, expected)
    assert len(shared) == len(official_names) > 40
    given = {(endpoint.name, wire) for endpoint, arguments in calls for wire in arguments}
    assert given == {(endpoint.name, one.wire) for endpoint in shared for one in endpoint.params}
