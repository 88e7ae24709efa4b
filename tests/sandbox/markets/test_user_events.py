import pytest

from binancekit_sandbox import Sandbox
from sandbox.plain_client import BTC, ED25519, SPEC, Rest, Stream, Ws, limit_order


def events_of(ws):
    ws.ok("ping")
    events, ws.events = ws.events, []
    return [(message["subscriptionId"], message["event"]) for message in events]


def test_a_filter_is_signed_with_sorted_keys_and_must_say_something_once(sandbox):
    with Ws(sandbox, "spot") as ws:
        for wanted, code in [
            ({"x": ["TRADE"], "s": ["BTCUSDT"]}, -1022),
            ({}, -1102),
            ({"z": ["A"]}, -1104),
            ({"s": ["BTCUSDT", "BTCUSDT"]}, -1130),
            ("TRADE", -1130),
        ]:
            assert ws.code("subscribe_user_events_signed", filter=wanted) == code


def test_spot_events_follow_orders_of_the_account(sandbox):
    sandbox.add_key("other", "secret", account="other")
    with Ws(sandbox, "spot") as ws, Rest(sandbox, "spot", "other", "secret") as other:
        assert ws.ok("subscribe_user_events_signed") == {"subscriptionId": 0}
        assert ws.code("subscribe_user_events_signed") == -2035
        other.ok("place_order", **limit_order("spot"))
        order_id = ws.ok("place_order", **limit_order("spot", newClientOrderId="mine"))["orderId"]
        sandbox.fill("spot", order_id, 1)
        ws.ok("cancel_order", symbol="BTCUSDT", orderId=order_id, newClientOrderId="cancel")
        new, trade, balances, cancelled = (event for _, event in events_of(ws))
    assert (new["e"], new["i"], new["x"], new["c"]) == ("executionReport", order_id, "NEW", "mine")
    assert (trade["X"], trade["l"], trade["L"]) == (
        "PARTIALLY_FILLED",
        "1.00000000",
        "49000.00000000",
    )
    assert balances["e"] == "outboundAccountPosition"
    assert (cancelled["x"], cancelled["c"], cancelled["C"]) == ("CANCELED", "cancel", "mine")


def test_a_list_is_reported_when_it_starts_and_ends(sandbox):
    with Ws(sandbox, "spot") as ws:
        ws.ok("subscribe_user_events_signed")
        ws.ok("place_oco", **SPEC.product("spot").operation("place_oco").example)
        ws.ok("cancel_all_orders", symbol="BTCUSDT")
        lists = [event["L"] for _, event in events_of(ws) if event["e"] == "listStatus"]
    assert lists == ["EXECUTING", "ALL_DONE"]


def test_logging_out_ends_only_the_subscription_of_the_logon(sandbox):
    sandbox.add_key("other", "secret", account="other")
    with Ws(sandbox, "spot", Sandbox.ed25519_api_key, ED25519) as ws:
        assert ws.code("subscribe_user_events") == -1002
        ws.ok("logon")
        ws.ok("subscribe_user_events")
        ws.api_key, ws.key = "other", "secret"
        ws.ok("subscribe_user_events_signed")
        assert ws.ok("logout")["userDataStream"] is True
        assert ws.ok("get_subscriptions") == [{"subscriptionId": 1}]
        assert ws.code("unsubscribe_user_events", subscriptionId=0) == -2036
        sandbox.expire_user_stream("spot", "other")
        ended = [(number, event["e"]) for number, event in events_of(ws)]
    assert ended == [(0, "eventStreamTerminated"), (1, "eventStreamTerminated")]


@pytest.mark.parametrize(("product", "route"), [("usdm", "/private"), ("coinm", "")])
def test_a_listen_key_carries_events_until_it_expires(sandbox, kind, product, route):
    with kind(sandbox, product) as client:
        key = client.ok("create_listen_key")["listenKey"]
        assert client.ok("create_listen_key")["listenKey"] == key
        with Stream(sandbox, product, f"{route}/ws/{key}") as stream:
            assert sandbox.user_listeners(product) == 1
            order_id = client.ok("place_order", **limit_order(product))["orderId"]
            sandbox.fill(product, order_id)
            sandbox.publish_user_event(product, "MARGIN_CALL")
            sandbox.expire_user_stream(product)
            assert client.code("keep_alive_listen_key") == -1125
            assert client.ok("create_listen_key")["listenKey"] != key
            client.ok("place_order", **limit_order(product))
            new, filled, account, margin_call, expired = stream.drain()
    assert (new["e"], new["o"]["i"], filled["o"]["X"]) == ("ORDER_TRADE_UPDATE", order_id, "FILLED")
    assert (account["a"]["P"][0]["s"], account["a"]["P"][0]["pa"]) == (BTC[product], "2")
    assert (margin_call["e"], expired["e"], expired["listenKey"]) == (
        "MARGIN_CALL",
        "listenKeyExpired",
        key,
    )


@pytest.mark.parametrize(
    ("path", "events"),
    [
        ("/private/ws?listenKey={}", ["ALGO_UPDATE", "ORDER_TRADE_UPDATE"]),
        ("/private/ws?listenKey={}&events=ALGO_UPDATE/MARGIN_CALL", ["ALGO_UPDATE"]),
        ("/ws/{}", []),
        ("/private/ws/wrong", []),
    ],
)
def test_the_forms_of_the_private_url(sandbox, path, events):
    with (
        Rest(sandbox, "usdm") as rest,
        Stream(sandbox, "usdm", path.format(rest.ok("create_listen_key")["listenKey"])) as stream,
    ):
        rest.ok("place_algo_order", **SPEC.product("usdm").operation("place_algo_order").example)
        rest.ok("place_order", **limit_order("usdm"))
        assert [event["e"] for event in stream.drain()] == events


def test_a_listen_key_runs_out_by_itself():
    with (
        Sandbox(listen_key_validity=0.5) as sandbox,
        Rest(sandbox, "coinm") as rest,
        Stream(sandbox, "coinm", "/ws") as stream,
    ):
        stream.ask("SUBSCRIBE", rest.ok("create_listen_key")["listenKey"])
        assert stream.receive()["e"] == "listenKeyExpired"
