import pytest
from websockets import InvalidStatus

from binancekit_sandbox import Sandbox
from sandbox.plain_client import Rest, Stream, Ws, limit_order, start_of_window

WEIGHT = "X-MBX-USED-WEIGHT-1M"


def test_both_futures_and_both_transports_share_one_count(sandbox):
    start_of_window(sandbox)
    with (
        Rest(sandbox, "usdm") as usdm,
        Ws(sandbox, "coinm") as coinm,
        Rest(sandbox, "spot") as spot,
    ):
        assert usdm.send("get_order_book", symbol="BTCUSDT", limit=1000).headers[WEIGHT] == "25"
        assert [limit["count"] for limit in coinm.send("get_session")["rateLimits"]] == [27]
        assert spot.send("ping").headers[WEIGHT] == "1"
        coinm.ok("place_order", **limit_order("coinm"))
        headers = usdm.send("place_order", **limit_order("usdm")).headers
        assert (headers["X-MBX-ORDER-COUNT-10S"], headers["X-MBX-ORDER-COUNT-1M"]) == ("2", "2")
        sandbox.move_clock(60)
        assert usdm.send("ping").headers[WEIGHT] == "1"


def test_a_spot_order_is_free_unless_it_fails_and_uncounted_once_filled(sandbox):
    start_of_window(sandbox)
    with Rest(sandbox, "spot") as rest:
        placed = rest.send("place_order", **limit_order("spot"))
        assert (placed.headers[WEIGHT], placed.headers["X-MBX-ORDER-COUNT-1D"]) == ("0", "1")
        assert rest.send("place_order", **limit_order("spot", price="0")).headers[WEIGHT] == "1"
        sandbox.fill("spot", placed.json()["orderId"])
        assert [limit["count"] for limit in rest.ok("get_order_rate_limits")] == [0, 0]


def test_429_and_then_a_ban():
    with Sandbox(limits={"spot": {"weight": 4}}) as sandbox:
        start_of_window(sandbox)
        start = sandbox.now() // 60_000 * 60_000
        with Rest(sandbox, "spot") as rest, Ws(sandbox, "spot") as ws:
            responses = [rest.send("ping") for _ in range(3)]
            assert [response.status_code for response in responses] == [200, 200, 429]
            assert 50 <= int(responses[-1].headers["Retry-After"]) <= 60
            assert ws.call("ping")[1]["data"]["retryAfter"] == start + 60_000
            assert [rest.call("ping")[0] for _ in range(9)] == [429] * 8 + [418]
            sandbox.move_clock(60)
            with pytest.raises(InvalidStatus, match="418"):
                Ws(sandbox, "spot")
            sandbox.move_clock(61)
            assert rest.ok("ping") == {}


def test_orders_are_limited_by_account(kind):
    with Sandbox(limits={"futures": {"orders_10s": 1}}) as sandbox:
        start_of_window(sandbox)
        sandbox.add_key("other", "secret", account="other")
        with kind(sandbox, "usdm") as main, kind(sandbox, "usdm", "other", "secret") as other:
            order_id = main.ok("place_order", **limit_order("usdm"))["orderId"]
            status, body = main.call("place_order", **limit_order("usdm"))
            assert (status, body["code"]) == (429, -1015)
            other.ok("place_order", **limit_order("usdm"))
            assert other.code("cancel_order", symbol="BTCUSDT", orderId=order_id) == -2011
            main.ok("cancel_order", symbol="BTCUSDT", orderId=order_id)


def test_a_side_limit_only_stops_its_own_operations():
    with Sandbox(limits={"futures": {"funding": 1}}) as sandbox, Rest(sandbox, "usdm") as rest:
        start_of_window(sandbox)
        assert [rest.call(name)[0] for name in ("get_funding_info",) * 2 + ("ping",)] == [
            200,
            429,
            200,
        ]


def test_overrides_are_reported():
    options = {"limits": {"spot": {"weight": 100}}, "windows": {"spot": {"weight": 2}}}
    expected = {
        "rateLimitType": "REQUEST_WEIGHT",
        "interval": "SECOND",
        "intervalNum": 2,
        "limit": 100,
    }
    with Sandbox(**options) as sandbox, Ws(sandbox, "spot") as ws:
        reply = ws.send("get_exchange_info")
    assert expected in reply["result"]["rateLimits"]
    assert expected.items() < reply["rateLimits"][0].items()


def test_return_rate_limits(sandbox):
    with Ws(sandbox, "spot", query="?returnRateLimits=false") as quiet, Ws(sandbox, "spot") as loud:
        assert "rateLimits" not in quiet.send("ping")
        assert "rateLimits" in quiet.send("get_account", returnRateLimits=True)
        assert "rateLimits" not in loud.send("ping", returnRateLimits=False)


def test_connection_attempts_are_limited(sandbox):
    start_of_window(sandbox)
    for _ in range(300):
        Stream(sandbox, "spot", "/ws").connection.close()
    with pytest.raises(InvalidStatus, match="429"):
        Stream(sandbox, "spot", "/ws")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"limits": {"usdm": {"weight": 1}}}, "no pool 'usdm'; choose from spot, futures"),
        ({"limits": {"spot": {"wait": 1}}}, "no bucket 'wait'"),
        ({"windows": {"spot": {"weight": 0.5}}}, "whole number"),
        ({"lifetime": 0}, "lifetime must be above 0"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        Sandbox(**options)
