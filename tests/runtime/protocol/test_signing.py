import base64
import json
import re
import subprocess
from urllib.parse import parse_qs, unquote

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec, ed25519

from binancekit import ApiError, AuthError, Credentials, InvalidRequestError
from trading import SYMBOLS, both_transports, every_flavour, every_product, every_route, limit_order

WIDE = "１２３４５６"


def openssl(*arguments):
    return subprocess.run(["openssl", *map(str, arguments)], capture_output=True, check=True).stdout


def pem(key, passphrase=None, encoding=serialization.Encoding.PEM):
    encryption = serialization.NoEncryption()
    if passphrase:
        encryption = serialization.BestAvailableEncryption(passphrase)
    return key.private_bytes(encoding, serialization.PrivateFormat.PKCS8, encryption)


def documented_example(page):
    """The example key, secret and HMAC digests of one of Binance's pages."""
    text = page.read_text(encoding="utf-8")
    key, secret = (
        re.search(rf"`{name}`\s*\|\s*`?(\w{{64}})", text)[1] for name in ("apiKey", "secretKey")
    )
    digests = list(dict.fromkeys(re.findall(r"^\s*([0-9a-f]{64})\s*$", text, re.MULTILINE)))
    return Credentials(key, secret=secret), digests


async def test_rest_digests_of_the_docs_come_out_exactly(reference, sandbox, connect):
    credentials, digests = documented_example(reference / "binance-docs/spot/rest-api.md")
    for symbol in ("LTCBTC", WIDE):
        params = {"symbol": symbol, "side": "BUY", "type": "LIMIT", "timeInForce": "GTC"}
        params |= {"quantity": 1, "price": 0.1, "recvWindow": 5000, "timestamp": 1499827319559}
        with pytest.raises(ApiError):
            await connect("spot", credentials).rest.request(
                "POST", "/api/v3/order", params, "TRADE"
            )
    assert [request.params["signature"] for request in sandbox.requests] == digests


async def test_ws_digests_of_the_docs_come_out_exactly(reference, sandbox, connect):
    page = reference / "binance-docs/protocol/spot-websocket-signing.md"
    credentials, digests = documented_example(page)
    for symbol, side, quantity, price, window in [
        ("BTCUSDT", "SELL", "0.01000000", "52000.00", 100),
        (WIDE, "BUY", "1.00000000", "0.10000000", 5000),
    ]:
        params = {"symbol": symbol, "side": side, "type": "LIMIT", "timeInForce": "GTC"}
        params |= {"quantity": quantity, "price": price, "recvWindow": window}
        params["timestamp"] = 1645423376532
        with pytest.raises(ApiError):
            await connect("spot", credentials).ws.request("order.place", params, "TRADE")
    assert [request.params["signature"] for request in sandbox.requests] == digests


@both_transports
@pytest.mark.parametrize("algorithm", ["RSA", "Ed25519"])
async def test_signatures_verify_with_openssl(algorithm, transport, sandbox, connect, tmp_path):
    private, public, text, signature = (tmp_path / name for name in ("key", "pub", "text", "sig"))
    openssl("genpkey", "-algorithm", algorithm, "-out", private)
    openssl("pkey", "-in", private, "-pubout", "-out", public)
    sandbox.add_key("key-of-the-test", public_key=public.read_bytes())
    credentials = Credentials("key-of-the-test", private_key=private)
    assert credentials.key_type == algorithm
    await connect("usdm", credentials)[transport].place_order(**limit_order("usdm"))

    [request] = sandbox.requests
    if transport == "rest":
        payload, _, quoted = request.query.partition("&signature=")
        encoded = unquote(quoted)
    else:
        params = json.loads(request.frame)["params"]
        encoded = params.pop("signature")
        payload = "&".join(f"{name}={value}" for name, value in sorted(params.items()))
    text.write_text(payload)
    signature.write_bytes(base64.b64decode(encoded))
    digest = ["-digest", "sha256"] * (algorithm == "RSA")
    verify = ["-verify", "-pubin", "-inkey", public, "-rawin", "-in", text, "-sigfile", signature]
    assert b"Verified Successfully" in openssl("pkeyutl", *verify, *digest)


@every_product
@every_route
async def test_env_5_an_order_is_placed_queried_and_cancelled(product, transport, sandbox, connect):
    api, symbol = connect(product)[transport], SYMBOLS[product]
    placed = await api.place_order(**limit_order(product))
    found = await api.get_order(symbol=symbol, orig_client_order_id=placed.client_order_id)
    cancelled = await api.cancel_order(symbol=symbol, order_id=placed.order_id)
    assert (found.order_id, found.status, cancelled.status) == (placed.order_id, "NEW", "CANCELED")
    assert [(order.order_id, order.status) for order in sandbox.orders(product)] == [
        (placed.order_id, "CANCELED")
    ]


@every_flavour
async def test_sig_1_values_are_encoded_once(sandbox, connect):
    odd = 'a@b,c"d&e=f %2F+#?'
    with pytest.raises(ApiError) as refusal:
        await connect().rest.get_order(symbol="BTCUSDT", orig_client_order_id=odd)
    assert not isinstance(refusal.value, AuthError)
    assert parse_qs(sandbox.requests[0].query)["origClientOrderId"] == [odd]


@every_flavour
async def test_sig_2_lists_go_as_compact_json(sandbox, connect):
    rest = connect("usdm").rest
    for name in "ab":
        await rest.place_order(**limit_order("usdm", new_client_order_id=name))
    results = await rest.cancel_batch_orders(symbol="BTCUSDT", orig_client_order_id_list=["a", "b"])
    assert [result.status for result in results] == ["CANCELED", "CANCELED"]
    assert "origClientOrderIdList=%5B%22a%22%2C%22b%22%5D&" in sandbox.requests[-1].query


@every_flavour
async def test_sig_3_rest_signs_the_percent_encoded_symbol(sandbox, connect):
    sandbox.add_symbol("usdm", "币安人生USDT", base="币安人生", quote="USDT", price=50000)
    result = await connect("usdm").rest.set_leverage(symbol="币安人生USDT", leverage=3)
    assert result.symbol == "币安人生USDT"
    assert "symbol=%E5%B8%81%E5%AE%89%E4%BA%BA%E7%94%9FUSDT&" in sandbox.requests[0].query


async def test_sig_4_ws_signs_raw_utf8(sandbox, connect):
    sandbox.add_symbol("usdm", "币安人生USDT", base="币安人生", quote="USDT", price=50000)
    order = limit_order("usdm", symbol="币安人生USDT", new_client_order_id="a:b/c")
    assert (await connect("usdm").ws.place_order(**order)).client_order_id == "a:b/c"
    params = json.loads(sandbox.requests[0].frame)["params"]
    assert (params["symbol"], params["price"]) == ("币安人生USDT", "49000")
    assert type(params["timestamp"]) is int


async def test_sig_5_booleans_take_each_products_form(sandbox, connect):
    await connect().rest.get_account(omit_zero_balances=True)
    await connect().ws.get_account(omit_zero_balances=True)
    await connect("usdm").ws.place_order(**limit_order("usdm", reduce_only=False))
    rest, spot, futures = sandbox.requests
    assert rest.query.startswith("omitZeroBalances=true&")
    assert '"omitZeroBalances":true' in spot.frame
    assert '"reduceOnly":"false"' in futures.frame


@every_flavour
async def test_sig_6_a_batch_item_reaches_the_wire_as_text(sandbox, connect):
    item = limit_order(
        "usdm", price=49000.5, quantity=1, reduce_only=False, new_client_order_id="x"
    )
    [placed] = await connect("usdm").rest.place_batch_orders(batch_orders=[item])
    assert placed.client_order_id == "x"
    assert parse_qs(sandbox.requests[0].query)["batchOrders"] == [
        '[{"symbol":"BTCUSDT","side":"BUY","type":"LIMIT","timeInForce":"GTC","quantity":"1",'
        '"price":"49000.5","reduceOnly":"false","newClientOrderId":"x"}]'
    ]


def test_sig_7_a_key_reads_the_same_in_every_form(tmp_path):
    key = ed25519.Ed25519PrivateKey.generate()
    text = pem(key).decode()
    (tmp_path / "wide.pem").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    (tmp_path / "marked.pem").write_bytes(text.encode("utf-8-sig"))
    forms = [text, text.encode(), text.replace("\n", "\\n"), str(tmp_path / "wide.pem")]
    forms += [tmp_path / "marked.pem", pem(key, encoding=serialization.Encoding.DER)]
    forms += [text.replace("\n", "\\r\\n").encode(), f'"{text}"']
    signers = [Credentials("k", private_key=form) for form in forms]
    signers.append(Credentials("k", private_key=pem(key, b"open"), passphrase="open"))
    assert {signer.sign(b"x") for signer in signers} == {base64.b64encode(key.sign(b"x")).decode()}


KEY = ed25519.Ed25519PrivateKey.generate()
PUBLIC = KEY.public_key().public_bytes(
    serialization.Encoding.PEM, serialization.PublicFormat.SubjectPublicKeyInfo
)


@pytest.mark.parametrize(
    ("keywords", "complaint"),
    [
        ({"private_key": pem(KEY, b"open")}, "needs its passphrase"),
        ({"private_key": pem(KEY, b"open"), "passphrase": "shut"}, "passphrase is wrong"),
        ({"private_key": pem(KEY), "passphrase": "open"}, "not encrypted"),
        ({"secret": pem(KEY).decode()}, "pass it as private_key"),
        ({"private_key": PUBLIC}, "public key"),
        ({"private_key": pem(ec.generate_private_key(ec.SECP256R1()))}, "neither an RSA"),
        ({"private_key": __file__}, "no PEM or DER"),
        ({"private_key": "MySecretPassedByMistake"}, "nor a readable file"),
        ({"private_key": b"x" * 70_000}, "over 65536 bytes"),
        ({"private_key": pem(KEY), "secret": "s"}, "not both"),
        ({"secret": "two\nlines"}, "one word"),
        ({"secret": '"MySecret"'}, "quotation marks"),
    ],
    ids=range(12),
)
def test_sig_7_a_bad_key_is_refused_without_showing_it(keywords, complaint):
    with pytest.raises(InvalidRequestError, match=complaint) as refusal:
        Credentials("k", **keywords)
    assert "MySecret" not in f"{refusal.value} {refusal.value.__context__}"


def test_credentials_come_from_the_environment(monkeypatch):
    for name in ("API_KEY", "API_SECRET", "PRIVATE_KEY", "PRIVATE_KEY_PASSPHRASE"):
        monkeypatch.delenv(f"BINANCE_{name}", raising=False)
    with pytest.raises(InvalidRequestError, match="BINANCE_API_KEY"):
        Credentials.from_env()
    monkeypatch.setenv("BINANCE_API_KEY", "key")
    monkeypatch.setenv("BINANCE_API_SECRET", "secret")
    assert Credentials.from_env().key_type == "HMAC"
    monkeypatch.setenv("BINANCE_PRIVATE_KEY", pem(KEY, b"open").decode())
    monkeypatch.setenv("BINANCE_PRIVATE_KEY_PASSPHRASE", "open")
    with pytest.raises(InvalidRequestError, match="one of"):
        Credentials.from_env()
    monkeypatch.delenv("BINANCE_API_SECRET")
    assert Credentials.from_env().key_type == "Ed25519"


async def test_each_security_type_sends_what_it_needs(sandbox, connect):
    rest = connect("usdm").rest
    await rest.ping()
    await rest.get_historical_trades(symbol="BTCUSDT")
    await rest.create_listen_key()
    await rest.get_account()
    await rest.place_order(**limit_order("usdm"))
    sent = [("X-MBX-APIKEY" in r.headers, "signature" in r.params) for r in sandbox.requests]
    assert sent == [(False, False), (True, False), (True, False), (True, True), (True, True)]


async def test_a_key_alone_serves_what_needs_no_signature(sandbox, connect):
    client = connect("usdm", Credentials(sandbox.api_key))
    assert (await client.ws.create_listen_key()).listen_key
    with pytest.raises(InvalidRequestError, match="secret or private key"):
        await client.rest.get_account()
    with pytest.raises(InvalidRequestError, match="needs credentials"):
        await connect("usdm", None).rest.get_account()
