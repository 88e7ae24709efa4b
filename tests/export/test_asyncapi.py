import pytest

from api.catalog import SPEC
from compare.tiny import run
from export.documents import PRODUCTS, exported, misfits, recorded


def follow(document, reference):
    for step in reference["$ref"].split("/")[1:]:
        document = document[step]
    return document


def payloads(document, owner):
    return [follow(document, message)["payload"] for message in owner["messages"]]


def operation_ids(product):
    """By transport and wire name."""
    return {
        (row["transport"], row["wire"]): f"{row['transport']}-{row['name']}".removeprefix("ws-")
        for row in run("list", product, "--format", "json").json()
        if row["transport"] != "rest"
    }


@pytest.mark.parametrize("product", [n for n, p in SPEC.products.items() if p.protocol.sockets])
def test_every_method_stream_and_event_is_an_operation(product):
    operations = exported("asyncapi", product)["operations"]
    assert {name: one["action"] for name, one in operations.items() if "combined" not in name} == {
        name: "send" if transport == "ws" else "receive"
        for (transport, _), name in operation_ids(product).items()
    }


@pytest.mark.parametrize("product", PRODUCTS)
def test_real_frames_fit_their_schemas(product, reference):
    document, names = exported("asyncapi", product), operation_ids(product)
    rows = recorded(reference, product, "stream", "event")
    rows = [row for row in rows if (row["transport"], row["wire"]) in names]
    found = set()
    for row in rows:
        operation = document["operations"][names[row["transport"], row["wire"]]]
        frame, [schema] = row["body"], payloads(document, operation)
        if row["transport"] == "event" and product == "spot":
            frame = {"subscriptionId": 0, "event": frame}
        found |= {f"{row['wire']} {misfit}" for misfit in misfits(document, schema, frame)}
    assert len(rows) > 10
    assert found == set()


def test_a_request_is_typed_as_the_exchange_takes_it():
    document = exported("asyncapi", "usdm")
    operation = document["operations"]["place_order"]
    [schema] = payloads(document, operation)
    params = {"symbol": "BTCUSDT", "side": "BUY", "type": "MARKET", "quantity": "1"}
    params |= {"reduceOnly": "true", "timestamp": 1}

    def fits(**changes):
        request = {"id": "a", "method": "order.place", "params": params | changes}
        return not misfits(document, schema, request)

    assert fits() and fits(apiKey="key", signature="signature")
    assert not (fits(quantity=1) or fits(reduceOnly=True) or fits(side="UP") or fits(timestamp="1"))
    assert (operation["x-binance-security"], operation["x-binance-weight"]) == ("TRADE", 0)


def test_an_answer_is_a_result_or_an_error_and_never_both():
    document = exported("asyncapi", "spot")
    schemas = payloads(document, document["operations"]["get_time"]["reply"])
    result = {"id": 1, "status": 200, "result": {"serverTime": 1}}
    error = {"id": None, "status": 401, "error": {"code": -2015, "msg": "Refused."}}
    fits = [[not misfits(document, one, frame) for one in schemas] for frame in (result, error)]
    assert fits == [[True, False], [False, True]]


def test_logon_needs_its_key_and_signature():
    document = exported("asyncapi", "spot")
    [schema] = payloads(document, document["operations"]["logon"])
    assert set(schema["properties"]["params"]["required"]) == {"apiKey", "signature", "timestamp"}


def test_addresses_hold_the_route_and_optional_parts_take_their_separator_along():
    channels = exported("asyncapi", "usdm")["channels"]
    depth = channels["stream-partial_depth"]
    assert depth["address"] == "/public/ws/{symbol}@depth{levels}{updateSpeed}"
    assert {"", "@100ms"} <= set(depth["parameters"]["updateSpeed"]["enum"])
    assert channels["combined-market"]["address"] == "/market/stream"
    assert channels["user-events"]["address"] == "/private/ws/{listenKey}"


def test_spot_user_events_arrive_on_the_websocket_api():
    document = exported("asyncapi", "spot")
    channel = follow(document, document["operations"]["event-order_update"]["channel"])
    server = follow(document, channel["servers"][0])
    assert (server["host"], server["pathname"]) == ("ws-api.binance.com:443", "/ws-api/v3")
