from urllib.parse import urlencode

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa

from binancekit_sandbox import Sandbox
from sandbox.plain_client import ED25519, Rest, Ws, limit_order, sign

RSA = rsa.generate_private_key(65537, 2048)


def public_pem(key):
    form = serialization.PublicFormat.SubjectPublicKeyInfo
    return key.public_key().public_bytes(serialization.Encoding.PEM, form)


@pytest.mark.parametrize("api_key", [Sandbox.api_key, Sandbox.ed25519_api_key, "rsa"])
def test_only_the_key_that_belongs_to_an_api_key_signs_for_it(sandbox, kind, api_key):
    sandbox.add_key("rsa", public_key=public_pem(RSA))
    keys = {Sandbox.api_key: Sandbox.secret, Sandbox.ed25519_api_key: ED25519, "rsa": RSA}
    order = limit_order("usdm", symbol="币安人生USDT", newClientOrderId="a:b/c")
    for owner, key in keys.items():
        with kind(sandbox, "usdm", api_key, key) as client:
            _, body = client.call("place_order", **order)
        assert body.get("code") == (None if owner == api_key else -1022)
    assert [order.symbol for order in sandbox.orders("usdm")] == ["币安人生USDT"]


def test_unknown_and_missing_keys(sandbox, kind):
    with kind(sandbox, "spot", "unknown") as client:
        status, body = client.call("get_account")
        assert (status, body["code"]) == (401, -2015)
    with kind(sandbox, "spot", "") as client:
        assert client.code("get_account") == (-2014 if kind is Rest else -1102)


def test_rest_signs_the_query_then_the_body_as_sent(sandbox):
    query = "symbol=BTCUSDT&side=BUY&type=%4cIMIT"
    body = f"timeInForce=GTC&quantity=1&price=49000&timestamp={sandbox.now()}"
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    with Rest(sandbox, "spot") as rest:

        def post(text):
            signed = f"{body}&signature={sign(Sandbox.secret, text).upper()}"
            return rest.connection.post(
                f"/api/v3/order?{query}", content=signed, headers=form
            ).json()

        assert post(query + body)["status"] == "NEW"
        assert post(f"{query}&{body}")["code"] == -1022
        assert post(query.replace("%4c", "L") + body)["code"] == -1022
    assert (sandbox.requests[0].query, sandbox.requests[0].body[: len(body)]) == (query, body)


@pytest.mark.parametrize(("product", "code"), [("spot", None), ("usdm", -1022)])
def test_futures_want_the_signature_last(sandbox, product, code):
    query = f"timestamp={sandbox.now()}"
    with Rest(sandbox, product) as rest:
        url = f"{rest.endpoint('get_account').path}?signature={sign(Sandbox.secret, query)}&{query}"
        assert rest.connection.get(url).json().get("code") == code


def test_a_socket_refuses_a_signature_over_percent_encoded_text(sandbox):
    params = {"apiKey": Sandbox.api_key, "symbol": "币安人生USDT", "timestamp": sandbox.now()}
    text = urlencode(params)
    with Ws(sandbox, "spot") as ws:
        reply = ws.request("openOrders.status", {**params, "signature": sign(Sandbox.secret, text)})
    assert reply["error"]["code"] == -1022


@pytest.mark.parametrize(
    ("offset", "window", "code"),
    [
        (500, None, None),
        (9000, None, -1021),
        (-6000, None, -1021),
        (-6000, 60000, None),
        (0, 60001, -1102),
    ],
)
def test_timing(sandbox, client, offset, window, code):
    params = {"timestamp": sandbox.now() + offset, **({"recvWindow": window} if window else {})}
    assert client.call("get_account", **params)[1].get("code") == code


def test_only_spot_takes_fractions_and_microseconds(sandbox, client, product):
    fraction = client.call("get_account", recvWindow=6000.346)[1].get("code")
    microseconds = client.call("get_account", timestamp=sandbox.now() * 1000)[1].get("code")
    assert (fraction, microseconds) == ((None, None) if product == "spot" else (-1111, -1021))
    assert client.code("get_account", recvWindow=6000.3461) == -1111


def test_spot_answers_in_microseconds_when_asked(sandbox):
    before = sandbox.now() * 1000
    with Rest(sandbox, "spot") as rest, Ws(sandbox, "spot", query="?timeUnit=MICROSECOND") as ws:
        rest.connection.headers["X-MBX-TIME-UNIT"] = "MICROSECOND"
        times = [client.ok("get_time")["serverTime"] for client in (rest, ws)]
        rest.connection.headers["X-MBX-TIME-UNIT"] = "FORTNIGHT"
        assert rest.code("get_time") == -1194
    assert before <= times[0] <= times[1] <= sandbox.now() * 1000


def test_moving_the_clock_ages_requests(sandbox, client):
    stamp = sandbox.now()
    sandbox.move_clock(30)
    assert client.code("get_account", timestamp=stamp) == -1021


def test_a_session(sandbox, product):
    sandbox.add_key("other", "secret", account="other")
    with Ws(sandbox, product) as ws:
        unsigned = {**limit_order(product), "timestamp": sandbox.now()}
        assert ws.code("logon") == -2015
        ws.api_key, ws.key = Sandbox.ed25519_api_key, ED25519
        assert ws.ok("logon")["apiKey"] == Sandbox.ed25519_api_key
        assert ws.request("order.place", unsigned)["status"] == 200
        assert ws.request("order.place", limit_order(product))["error"]["code"] == -1102
        ws.api_key, ws.key = "other", "secret"
        ws.ok("place_order", **limit_order(product))
        assert ws.ok("get_session")["apiKey"] == Sandbox.ed25519_api_key
        assert ws.ok("logout")["authorizedSince"] is None
        assert ws.request("order.place", unsigned)["error"]["code"] == -1102
    assert [order.account for order in sandbox.orders(product)] == ["main", "other"]


def test_a_revoked_key_ends_the_logon_with_a_null_id(sandbox, product):
    with Ws(sandbox, product, Sandbox.ed25519_api_key, ED25519) as ws:
        ws.ok("logon")
        sandbox.revoke_key(Sandbox.ed25519_api_key)
        reply = ws.request("order.place", {**limit_order(product), "timestamp": sandbox.now()})
        assert (reply["id"], reply["status"], reply["error"]["code"]) == (None, 401, -2015)
        assert ws.ok("get_session")["apiKey"] is None
    assert sandbox.orders(product) == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "either secret"),
        ({"secret": "a", "public_key": "b"}, "either secret"),
        ({"public_key": Sandbox.ed25519_private_key}, "not a public key"),
        ({"public_key": public_pem(ec.generate_private_key(ec.SECP256R1()))}, "RSA or Ed25519"),
    ],
)
def test_a_bad_key_is_refused(sandbox, options, message):
    with pytest.raises(ValueError, match=message):
        sandbox.add_key("key", **options)
