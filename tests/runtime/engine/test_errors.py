import asyncio
import gzip
import logging
import pickle
import ssl
import subprocess
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor

import pytest
import trustme

from binancekit import (
    ApiError,
    AsyncSpot,
    AuthError,
    BinanceError,
    Credentials,
    DecodeError,
    Environment,
    InvalidRequestError,
    OutcomeUnknownError,
    RateLimitError,
    RegionError,
    Spot,
    TransportError,
)
from binancekit.spot import ErrorCode
from binancekit_sandbox import Fault
from scripted import http_reply, http_server, proxy_server, ws_server
from trading import both_transports, every_flavour, every_route, limit_order, seen


@every_route
async def test_err_1_a_refusal_has_status_code_and_message(transport, sandbox, connect):
    sandbox.inject(Fault(400, -2021, "Order would immediately trigger."))
    with pytest.raises(ApiError) as refusal:
        await connect("usdm")[transport].place_order(**limit_order("usdm"))
    error = refusal.value
    assert (error.status, error.code, error.message) == (
        400,
        -2021,
        "Order would immediately trigger.",
    )
    assert len(sandbox.requests) == 1


@both_transports
async def test_a_wrong_secret_is_an_auth_error_with_a_hint(transport, sandbox, connect):
    with pytest.raises(AuthError) as refusal:
        await connect("spot", Credentials(sandbox.api_key, "wrong"))[transport].get_account()
    assert refusal.value.code == ErrorCode.INVALID_SIGNATURE
    assert len(str(refusal.value).splitlines()) == 2


@every_flavour
async def test_err_2_html_is_classified_by_status(sandbox, connect):
    rest = connect(lookup_timeout=0.1).rest
    sandbox.inject(Fault.raw(403, "<html><h1>Blocked</h1>" + "so " * 5000))
    with pytest.raises(ApiError, match="Blocked") as refusal:
        await rest.place_order(**limit_order())
    assert (refusal.value.status, refusal.value.code) == (403, None)
    assert len(str(refusal.value)) < 300
    sandbox.inject(Fault.bad_gateway(), "place_order")
    with pytest.raises(OutcomeUnknownError, match="502"):
        await rest.place_order(**limit_order())
    assert len(seen(sandbox, "place_order")) == 2


@every_route
async def test_err_3_a_451_is_a_region_error_and_not_retried(transport, sandbox, connect):
    sandbox.inject(Fault.restricted_region(), ["ping", "connect"], times=None)
    with pytest.raises(RegionError) as refusal:
        await connect()[transport].ping()
    assert refusal.value.status == 451
    if transport == "rest":  # test_refused_handshakes.py says when a handshake's body is read
        assert refusal.value.code == 0
    assert len(sandbox.requests + sandbox.handshakes) == 1


@pytest.mark.parametrize(
    "body", ["<html>hello</html>", "", b"\xff\xfe", "[" * 100_000], ids=range(4)
)
async def test_a_read_that_is_not_json_is_a_decode_error(body, sandbox, connect):
    sandbox.inject(Fault.raw(200, body))
    with pytest.raises(DecodeError) as error:
        await connect().rest.get_time()
    assert error.value.body == (body if isinstance(body, str) else "\ufffd\ufffd")


async def test_an_error_under_status_200_is_an_error(sandbox, connect):
    sandbox.inject(Fault.raw(200, '{"code": -2010, "msg": "No."}'))
    with pytest.raises(ApiError, match=r"No\."):
        await connect().rest.ping()


@every_route
async def test_no_redirect_is_followed(transport, sandbox, connect):
    elsewhere = sandbox.urls("spot")[transport]
    async with http_server(lambda _: http_reply(307, b"", Location=elsewhere)) as (address, heads):
        client = connect(env=Environment(rest=f"http://{address}", ws=f"ws://{address}"))
        with pytest.raises(ApiError, match="redirect"):
            await client[transport].place_order(**limit_order())
    assert (len(heads), sandbox.requests, sandbox.handshakes) == (1, [], [])


@every_flavour
async def test_gzip_is_unpacked(connect):
    reply = http_reply(200, gzip.compress(b'{"serverTime": 7}'), Content_Encoding="gzip")
    async with http_server(lambda _: reply) as (address, heads):
        result = await connect(env=Environment(rest=f"http://{address}")).rest.get_time()
    assert result.server_time == 7
    assert "gzip" in heads[0]


@every_route
async def test_tls_is_verified_also_through_a_proxy(transport, connect, tmp_path, monkeypatch):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.delenv("SSL_CERT_FILE", raising=False)

    async def pong(peer):
        await peer.send(id=(await peer.take())["id"], status=200, result={})

    async with (
        http_server(lambda _: http_reply(), context) as (address, _),
        ws_server(pong, context) as ws_url,
        proxy_server() as (proxy, lines),
    ):
        env = Environment(rest=f"https://{address}", ws=ws_url)
        with pytest.raises(TransportError, match="CERTIFICATE_VERIFY_FAILED"):
            await connect(env=env)[transport].place_order(**limit_order())
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
        client = connect(env=env, proxy=proxy)
        await client[transport].ping()
        await client.close()
    assert lines == [f"CONNECT {address if transport == 'rest' else ws_url[6:]}"]


@every_route
@pytest.mark.parametrize("source", ["option", "environment"])
async def test_env_1_one_proxy_serves_every_transport(source, transport, connect, monkeypatch):
    monkeypatch.setenv("no_proxy", "elsewhere")
    async with proxy_server() as (proxy, lines):
        if source == "environment":
            monkeypatch.setenv("http_proxy", proxy)
        client = connect("usdm", proxy=proxy if source == "option" else None)
        order = limit_order("usdm", new_client_order_id="a:b/c")
        assert (await client[transport].place_order(**order)).client_order_id == "a:b/c"
    assert [line.split()[0] for line in lines] == ["POST" if transport == "rest" else "CONNECT"]


async def test_env_2_a_sync_client_works_inside_a_running_loop(sandbox):
    tasks, threads = asyncio.all_tasks(), set(threading.enumerate())
    with Spot(env=Environment(**sandbox.urls("spot"))) as client:
        assert client.ws.get_time().server_time <= client.rest.get_time().server_time
        assert asyncio.all_tasks() == tasks
    assert set(threading.enumerate()) <= threads
    for api in (client.rest, client.ws):
        with pytest.raises(InvalidRequestError, match="closed"):
            api.ping()


@both_transports
def test_env_3_threads_share_a_client(transport, sandbox):
    credentials = Credentials(sandbox.api_key, sandbox.secret)
    symbols = ["BTCUSDT", "ETHUSDT"] * 30
    with Spot(credentials, env=Environment(**sandbox.urls("spot"))) as client:

        def buy(symbol):
            place_order = getattr(client, transport).place_order
            return place_order(symbol=symbol, side="BUY", type="MARKET", quantity=1)

        with ThreadPoolExecutor(8) as pool:
            orders = list(pool.map(buy, symbols))
    assert [order.symbol for order in orders] == symbols
    assert len({order.client_order_id for order in orders}) == len(sandbox.orders("spot")) == 60


@pytest.mark.filterwarnings("ignore::ResourceWarning")
def test_an_async_client_outlives_its_loop(sandbox):
    client = AsyncSpot(env=Environment(**sandbox.urls("spot")))
    for _ in range(2):
        asyncio.run(client.rest.ping())
        asyncio.run(client.ws.ping())
    assert len(sandbox.requests) == 4


@every_flavour
async def test_env_4_no_secret_shows_anywhere(sandbox, connect, ed25519, caplog):
    caplog.set_level(logging.DEBUG)
    caplog.set_level(logging.ERROR, "aiohttp.access")
    credentials = Credentials(sandbox.api_key, sandbox.secret)
    client = connect("usdm", credentials)
    listen_key = await client.rest.create_listen_key()
    shown = [credentials, ed25519, client.target, listen_key, await client.ws.get_account()]
    shown += [await client.ws.logon(credentials=ed25519), await client.ws.create_listen_key()]

    def echo(head):
        target = head.split()[1]
        return http_reply(302, f"<p>{head}</p>".encode(), Location=target)

    async with http_server(echo) as (address, heads):
        with pytest.raises(ApiError) as refusal:
            await connect("usdm", env=Environment(rest=f"http://{address}")).rest.get_account()
    sandbox.inject(Fault.raw(200, f'{{"listenKey": ["{listen_key.listen_key}"]}}'))
    with pytest.raises(DecodeError) as misfit:
        await client.rest.create_listen_key()

    text = caplog.text + repr(shown)
    for error in (refusal.value, misfit.value):
        text += repr(error) + "".join(traceback.format_exception(error))
    secrets = [sandbox.api_key, sandbox.secret, ed25519.api_key, listen_key.listen_key]
    secrets += [r.params["signature"] for r in sandbox.requests if "signature" in r.params]
    secrets.append(heads[0].split()[1].partition("signature=")[2])
    assert [secret for secret in secrets if secret[:24] in text] == []


async def test_errors_are_distinct_and_survive_pickling(sandbox, connect):
    assert not issubclass(OutcomeUnknownError, InvalidRequestError | TransportError | ApiError)
    sandbox.inject(Fault.banned())
    with pytest.raises(BinanceError) as ban:
        await connect().rest.ping()
    copy = pickle.loads(pickle.dumps(ban.value))
    assert (type(copy), str(copy), vars(copy)) == (RateLimitError, str(ban.value), vars(ban.value))


def test_a_rest_client_loads_only_what_it_needs():
    program = "import sys, binancekit; binancekit.Usdm().rest; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    unwanted = ["yaml", "jinja2", "binancekit_generator", "websockets", "cryptography", "asyncio"]
    assert "binancekit.usdm" in modules
    assert set(modules).isdisjoint([*unwanted, "binancekit.spot", "argparse"])


async def test_a_raw_requests_secret_is_not_repeated_from_an_error_page(connect):
    path, key = "/eapi/v1/block/order/create", "3668822b-8baa-4a2f-adb8-d3de6289b361"
    async with http_server(lambda head: http_reply(403, head.encode())) as (address, _):
        rest = connect("options", env=Environment(rest=f"http://{address}")).rest
        with pytest.raises(ApiError, match=path) as refusal:
            await rest.request("PUT", path, {"blockOrderMatchingKey": key}, security="TRADE")
    assert key not in str(refusal.value)
