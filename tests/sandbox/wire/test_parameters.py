import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from binancekit_sandbox import Sandbox
from sandbox.plain_client import SPEC, Rest, Ws, limit_order


@pytest.mark.parametrize(
    ("changes", "spot", "futures"),
    [
        ({"colour": "red"}, -1104, -1104),
        ({"side": None}, -1102, -1102),
        ({"price": None}, -1102, -1102),
        ({"side": "UP"}, -1117, -1117),
        ({"type": "BEST"}, -1116, -1116),
        ({"symbol": "NOSUCH"}, -1121, -1121),
        ({"price": "4.9e4"}, -1100, -1100),
        ({"newClientOrderId": ""}, -1105, -1105),
        ({"price": "49000.001"}, -1013, -4014),
        ({"quantity": "1.000001"}, -1013, -4023),
        ({"quantity": "0"}, -1013, -4004),
        ({"type": "STOP_MARKET", "stopPrice": "1"}, -1116, -4120),
    ],
)
def test_a_bad_order_is_refused(sandbox, client, product, changes, spot, futures):
    code = client.code("place_order", **limit_order(product, **changes))
    assert code == (spot if product == "spot" else futures)
    assert sandbox.orders(product) == []


def test_a_small_order_passes_only_if_it_reduces(sandbox):
    small = limit_order("usdm", quantity="0.001", price="100")
    with Rest(sandbox, "usdm") as rest:
        assert rest.code("place_order", **small) == -4164
        assert rest.code("place_order", **small, reduceOnly="True") == -1100
        assert rest.ok("place_order", **small, reduceOnly="true")["reduceOnly"] is True


def test_a_socket_checks_json_types(sandbox):
    with Ws(sandbox, "usdm") as ws:
        assert ws.code("place_order", **limit_order("usdm", price=49000.5)) == -1102
        assert ws.code("place_order", **limit_order("usdm", reduceOnly=True)) == -1102
        assert ws.code("get_order", symbol="BTCUSDT", orderId="1") == -1102
        assert ws.code("get_account", timestamp=str(sandbox.now())) == -1102
    with Ws(sandbox, "spot") as ws:
        assert ws.code("get_account", omitZeroBalances="true") == -1102
        assert ws.code("get_price", symbols='["BTCUSDT"]') == -1130


def test_lists_limits_and_rules(sandbox, kind):
    with kind(sandbox, "spot") as client:
        prices = client.ok("get_price", symbols=["ETHUSDT", "币安人生USDT"])
        assert [price["symbol"] for price in prices] == ["ETHUSDT", "币安人生USDT"]
        assert client.code("get_price", symbol="BTCUSDT", symbols=["ETHUSDT"]) == -1128
        assert client.code("get_klines", symbol="BTCUSDT", interval="1m", limit=1001) == -1130
        assert client.code("get_order", symbol="BTCUSDT") == -1102


def test_malformed_requests(sandbox):
    with Rest(sandbox, "spot") as rest, Ws(sandbox, "spot") as ws:
        assert rest.connection.get("/api/v3/depth?symbol=A&symbol=B").json()["code"] == -1101
        assert rest.connection.get("/api/v3/nothing").status_code == 404
        for frame in ("{", "[]", '{"method":"ping"}', '{"id":1.5}', "[" * 100_000):
            ws.connection.send(frame)
            assert ws.receive()["error"]["code"] == -1135
        assert ws.request("nothing", {})["error"]["code"] == -1020
        assert ws.request("v9/ping", {})["error"]["code"] == -1020
        assert ws.request("v3/ping", {})["result"] == {}


def test_an_added_symbol_is_listed_and_traded(sandbox):
    sandbox.add_symbol(
        "spot", "SHIBUSDT", base="SHIB", quote="USDT", price="0.00004", tick="1e-8", step=1
    )
    with Rest(sandbox, "spot") as rest:
        (listed,) = rest.ok("get_exchange_info", symbol="SHIBUSDT")["symbols"]
        order = limit_order("spot", symbol="SHIBUSDT", price="0.00004252", quantity="1000000")
        assert rest.ok("place_order", **order)["price"] == "0.00004252"
    assert listed["filters"][0]["tickSize"] == "0.00000001"


ODD_VALUES = st.sampled_from(
    [
        None,
        "",
        "0",
        "1",
        "9" * 20,
        "0." + "0" * 19 + "1",
        -1,
        0,
        1,
        10**19,
        1.5,
        True,
        "true",
        "é",
        [],
        [1],
        [{}],
        {"a": 1},
    ]
)


def test_no_value_breaks_the_sandbox(product, kind):
    endpoints = SPEC.product(product).on(kind.transport)
    limits = {"spot": {"weight": 10**9}, "futures": {"weight": 10**9}}

    @settings(max_examples=150)
    @given(st.data())
    def check(data):
        endpoint = data.draw(st.sampled_from([one for one in endpoints if one.params]))
        params = dict(endpoint.example)
        for param in data.draw(st.lists(st.sampled_from(endpoint.params), min_size=1, max_size=3)):
            params[param.wire] = data.draw(
                st.sampled_from(param.values) if param.values else ODD_VALUES
            )
        given_params = {name: value for name, value in params.items() if value is not None}
        assert client.call(endpoint.name, **given_params)[0] < 500

    with Sandbox(limits=limits) as sandbox, kind(sandbox, product) as client:
        check()
