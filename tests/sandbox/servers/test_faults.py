import httpx
import pytest
from websockets import ConnectionClosed, InvalidStatus

from binancekit_sandbox import Fault, Sandbox
from sandbox.plain_client import Rest, Stream, Ws, eventually, limit_order

ORDER = limit_order("usdm")


@pytest.fixture
def product():
    return "usdm"


@pytest.mark.parametrize(("when", "placed"), [("before", 0), ("after", 1)])
def test_a_fault_comes_before_or_after_the_effect(sandbox, client, when, placed):
    sandbox.inject(Fault(503, -7, "why", data={"a": 1}), "place_order", when=when)
    client.ok("get_account")
    assert client.call("place_order", **ORDER) == (
        503,
        {"code": -7, "msg": "why", "data": {"a": 1}},
    )
    assert len(sandbox.orders("usdm")) == placed
    client.ok("place_order", **ORDER)
    assert [(r.status, r.code) for r in sandbox.requests] == [(200, None), (503, -7), (200, None)]


@pytest.mark.parametrize(("when", "placed"), [("before", 0), ("after", 1)])
def test_a_dropped_connection(sandbox, client, when, placed):
    sandbox.inject(Fault.drop(), when=when)
    with pytest.raises((httpx.TransportError, ConnectionClosed)):
        client.call("place_order", **ORDER)
    assert (len(sandbox.orders("usdm")), sandbox.requests[0].status) == (placed, None)


def test_no_reply_holds_nothing_once_the_client_leaves(sandbox):
    sandbox.inject(Fault.no_reply(), when="after")
    with Rest(sandbox, "usdm") as rest:
        rest.connection.timeout = 0.1
        with pytest.raises(httpx.ReadTimeout):
            rest.call("place_order", **ORDER)
    eventually(lambda: sandbox.tcp_connections() == 0 and len(sandbox.orders("usdm")) == 1)


def test_replies_on_a_socket_overtake_slow_ones(sandbox):
    sandbox.inject(Fault.no_reply())
    sandbox.inject(Fault.slow(0.3), when="after")
    with Ws(sandbox, "spot") as ws:
        for _ in range(3):
            ws.post("ping", {})
        assert [ws.receive()["id"], ws.receive()["id"]] == [3, 2]


def test_an_order_that_shows_up_later(sandbox, client):
    sandbox.inject(Fault.late_effect(0.5))
    assert client.code("place_order", **ORDER) == -1007
    assert sandbox.orders("usdm") == []
    eventually(lambda: len(sandbox.orders("usdm")) == 1)


def test_raw_bodies_and_waits(sandbox):
    with Rest(sandbox, "spot") as rest, Ws(sandbox, "spot") as ws:
        sandbox.inject(Fault.bad_gateway(), times=2)
        response = rest.send("ping")
        ws.post("ping", {})
        assert (response.status_code, response.text[:6]) == (502, "<html>")
        assert ws.connection.recv(10) == response.text
        sandbox.inject(Fault.banned(30), times=2)
        assert rest.send("ping").headers["Retry-After"] == "30"
        data = ws.call("ping")[1]["data"]
        assert 29_000 < data["retryAfter"] - data["serverTime"] <= 30_000


def test_a_fault_keeps_to_its_target_until_cleared(sandbox):
    sandbox.inject(Fault.overloaded(), product="usdm", transport="ws", times=None)
    with Rest(sandbox, "usdm") as rest, Ws(sandbox, "usdm") as ws, Ws(sandbox, "coinm") as other:
        assert [one.call("get_account")[0] for one in (rest, other, ws, ws)] == [200, 200, 503, 503]
        sandbox.clear_faults()
        ws.ok("get_account")


@pytest.mark.parametrize(("when", "placed"), [("before", 2), ("after", 3)])
def test_one_item_of_a_batch(sandbox, when, placed):
    sandbox.inject(Fault.item_error(1, -1007), "place_batch_orders", when=when)
    with Rest(sandbox, "usdm") as rest:
        items = rest.ok("place_batch_orders", batchOrders=[ORDER] * 3)
    assert [item.get("code") for item in items] == [None, -1007, None]
    assert len(sandbox.orders("usdm")) == placed


def test_handshakes_and_subscriptions(sandbox):
    sandbox.inject(Fault.restricted_region(), "connect", transport="stream")
    sandbox.inject(Fault(400, 4, "Too many subscriptions"), "SUBSCRIBE")
    with pytest.raises(InvalidStatus, match="451"):
        Stream(sandbox, "spot", "/ws")
    with Stream(sandbox, "spot", "/ws") as stream:
        assert stream.ask("SUBSCRIBE", "btcusdt@trade")["error"]["code"] == 4
        assert sandbox.subscribers("spot", "btcusdt@trade") == 0
    assert [handshake.status for handshake in sandbox.handshakes] == [451, 101]


def random_run(seed):
    faults = [Fault.backend_timeout(), Fault.service_unavailable()]
    with Sandbox() as sandbox, Ws(sandbox, "usdm") as ws:
        sandbox.inject_random(0.5, faults, seed=seed)
        statuses = [ws.call("place_order", **ORDER, newClientOrderId=str(n))[0] for n in range(100)]
    placed = {int(order.client_order_id) for order in sandbox.orders("usdm")}
    return [(status, number in placed) for number, status in enumerate(statuses)]


def test_random_faults_repeat_and_never_call_a_placed_order_failed():
    run = random_run(1)
    assert run == random_run(1) != random_run(2)
    assert set(run) == {(200, True), (504, True), (504, False), (503, False)}
    assert 35 < run.count((200, True)) < 65


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"operation": "place_ordre"}, "Did you mean 'place_order'"),
        ({"product": "futures"}, "unknown product"),
        ({"transport": "http"}, "transport must be"),
        ({"when": "later"}, "when must be"),
        ({"times": 0}, "at least 1"),
    ],
)
def test_a_fault_that_could_never_hit_is_refused(sandbox, options, message):
    with pytest.raises(ValueError, match=message):
        sandbox.inject(Fault.drop(), **options)


def test_what_is_no_fault_is_refused(sandbox):
    with pytest.raises(TypeError, match="with its brackets"):
        sandbox.inject(Fault.drop)
    with pytest.raises(TypeError, match="with its brackets"):
        sandbox.inject_random(0.5, [Fault.drop(), 503])


@pytest.mark.parametrize("named", ["POST /sapi/v1/novelty", "/sapi/v1/novelty", None])
def test_a_fault_on_a_path_that_the_spec_lacks(sandbox, named):
    sandbox.inject(Fault.backend_timeout(), named, product="spot")
    with Rest(sandbox, "spot") as rest:
        assert not named or rest.connection.post("/sapi/v1/other").status_code == 404
        codes = [rest.connection.post("/sapi/v1/novelty").json()["code"] for _ in range(2)]
    assert codes == [-1007, -5000]


def test_a_fault_on_an_unknown_path_of_a_product_whose_address_has_a_prefix(sandbox):
    sandbox.inject(Fault.backend_timeout(), "POST /dapi/v1/novelty")
    with Rest(sandbox, "coinm") as rest:
        assert rest.connection.post("/dapi/v1/novelty").json()["code"] == -1007


def test_a_fault_on_a_method_that_the_spec_lacks(sandbox):
    sandbox.inject(Fault.overloaded(), "order.novelty")
    with Ws(sandbox, "usdm") as ws:
        codes = [ws.request(name, {})["error"]["code"] for name in ("a.b", *["order.novelty"] * 2)]
    assert codes == [-1020, -1008, -1020]
