"""Whether a request left, and how long it may take, against proxies and raw sockets."""

import asyncio
import base64
import logging
import socket
import threading
import traceback
from contextlib import asynccontextmanager
from urllib.parse import quote

import pytest

from binancekit import (
    ApiError,
    Environment,
    InvalidRequestError,
    Limiter,
    OutcomeUnknownError,
    RateLimitError,
    TransportError,
)
from binancekit_runtime.engine import requests
from binancekit_runtime.transport import network
from binancekit_sandbox import Fault
from hostile_proxy import HostileProxy
from scripted import http_reply, http_server, tcp_server
from trading import eventually, every_flavour, every_route, market_order, seen

socks_routes = pytest.mark.parametrize(
    ("flavour", "transport"), [("sync", "rest"), ("httpx", "rest"), ("httpx", "ws")]
)
PASSWORD = "hunter2/swordfish#9"


def behind(proxy, sandbox):
    return Environment(**proxy.in_front_of(sandbox.urls("spot")))


async def relay(reader, writer, port):
    async def pipe(source, sink):
        while data := await source.read(65536):
            sink.write(data)
        sink.close()

    far_reader, far_writer = await asyncio.open_connection("127.0.0.1", port)
    try:
        await asyncio.gather(pipe(reader, far_writer), pipe(far_reader, writer))
    finally:
        far_writer.transport.abort()


@asynccontextmanager
async def tunnel(port, first=None, tls=None):
    """An HTTP proxy. `first` holds up the first CONNECT, and says whether to serve it then."""
    heads = []

    async def handle(reader, writer):
        heads.append((await reader.readuntil(b"\r\n\r\n")).decode())
        if len(heads) > 1 or first is None or await first(reader):
            writer.write(b"HTTP/1.1 200 OK\r\n\r\n")
            await relay(reader, writer, port)

    async with tcp_server(handle, tls) as address:
        yield address, heads


@every_route
@pytest.mark.parametrize("mishap", ["closes", "stalls"])
async def test_a_failed_connect_is_tried_again(mishap, transport, gateway, sandbox, connect):
    async def first(reader):
        return await reader.read() if mishap == "stalls" else False

    async with tunnel(gateway.port, first) as (address, heads):
        client = connect(env=behind(gateway, sandbox), proxy=f"http://{address}", timeout=1)
        await client[transport].place_order(**market_order())
    assert (len(heads), len(seen(sandbox, "place_order"))) == (2, 1)


@every_route
@pytest.mark.parametrize("secure", [False, True])
@pytest.mark.both_sockets
async def test_a_connection_closed_while_the_loop_was_blocked_is_not_written_to(
    secure, transport, gateway, sandbox, connect
):
    gateway.tls = gateway.tls if secure else None
    api = connect(env=behind(gateway, sandbox))[transport]
    await api.ping()
    gateway.spoil_all("cut")  # this blocks, so the loop has not seen the end yet
    await api.place_order(**market_order())
    assert sum(b"newClientOrderId" in message for message in gateway.heard) == 1
    assert (len(sandbox.orders("spot")), seen(sandbox, "get_order")) == (1, [])


@every_route
async def test_an_order_is_not_sent_late_after_a_slow_handshake(
    transport, gateway, sandbox, connect, monkeypatch
):
    async def hold_up(reader, writer):
        await asyncio.sleep(0.3)
        await relay(reader, writer, gateway.port)

    monkeypatch.setattr(requests, "ORDER_RETRY_SECONDS", 0.1)
    async with tcp_server(hold_up) as address:
        env = Environment(rest=f"https://{address}", ws=f"wss://{address}/ws-api/v3")
        api = connect(env=env, recv_window=60000, limiter=Limiter(max_order_wait=0.1))[transport]
        with pytest.raises(TransportError, match=r"was not sent.*too late"):
            await api.place_order(**market_order())
        await api.ping()
    assert not any(b"newClientOrderId" in message for message in gateway.heard)


@every_flavour
@pytest.mark.parametrize(
    "start", [b"HTTP/1.1 200 OK\r\nX-Drip: ", http_reply(body=b" " * 9999)[:60]]
)
async def test_a_dripping_reply_does_not_stretch_the_deadline(start, connect):
    async def drip(reader, writer):
        await reader.readuntil(b"\r\n\r\n")
        writer.write(start)
        for _ in range(1000):
            writer.write(b"a")
            await writer.drain()
            await asyncio.sleep(0.05)

    async with tcp_server(drip) as address, asyncio.timeout(20):
        rest = connect(
            env=Environment(rest=f"http://{address}"), timeout=0.5, lookup_timeout=0
        ).rest
        with pytest.raises(OutcomeUnknownError, match=r"timed out after 0\.5 s"):
            await rest.place_order(**market_order())


@socks_routes
@pytest.mark.parametrize("scheme", ["socks5", "https", None])
@pytest.mark.parametrize("says", [None, b"", b"nonsense"], ids=["nothing", "bye", "nonsense"])
async def test_a_proxy_or_handshake_that_fails_sends_nothing(
    says, scheme, transport, gateway, connect, monkeypatch
):
    async def misbehave(reader, writer):
        await reader.read(-1 if says is None else 1)
        writer.write(says or b"")

    monkeypatch.setattr(requests, "MAX_ATTEMPTS", 1)
    async with tcp_server(misbehave) as address, asyncio.timeout(20):
        env = Environment(rest=f"https://{address}", ws=f"wss://{address}")
        client = connect(env=env, proxy=scheme and f"{scheme}://{address}", timeout=0.1)
        with pytest.raises(TransportError, match="was not sent"):
            await client[transport].place_order(**market_order())


@every_flavour
async def test_a_resolver_that_hangs_does_not_stretch_the_deadline(connect, monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: released.wait(60) and [])
    monkeypatch.setattr(requests, "MAX_ATTEMPTS", 1)
    rest = connect(env=Environment(rest="http://localhost:1"), timeout=0.1).rest
    try:
        with pytest.raises(TransportError, match=r"was not sent.*timed out"):
            await asyncio.wait_for(rest.place_order(**market_order()), 20)
    finally:
        released.set()


@every_route
async def test_a_lookup_outlives_a_path_that_drops_every_kept_connection(
    transport, sandbox, connect
):
    with HostileProxy(sandbox.urls("spot")["rest"], mishaps=()) as proxy:
        client = connect(env=behind(proxy, sandbox), timeout=60, lookup_timeout=4)
        sandbox.inject(Fault.slow(0.2), "ping", times=4)
        await asyncio.gather(*(client.rest.ping() for _ in range(4)))
        sandbox.inject(Fault.backend_timeout(), "place_order")
        placing = asyncio.ensure_future(
            client[transport].place_order(**market_order(new_client_order_id="mine"))
        )
        await eventually(lambda: seen(sandbox, "get_order"))
        proxy.spoil_all("swallow")
        await connect().rest.place_order(**market_order(new_client_order_id="mine"))  # lands late
        assert (await placing).status == "FILLED"
        await client.close()


@pytest.mark.parametrize("flavour", ["sync", "httpx"])
async def test_a_lookup_returns_to_the_socket_when_rest_fails(sandbox, connect):
    sandbox.inject(Fault.drop(), "place_order", when="after")
    sandbox.inject(Fault.drop(), "get_order", transport="rest", times=None)
    assert (await connect(lookup_timeout=20).ws.place_order(**market_order())).status == "FILLED"
    assert [request.transport for request in seen(sandbox, "get_order")][::-1][:2] == ["ws", "rest"]


@every_route
async def test_closing_lets_an_order_in_flight_finish(transport, sandbox, connect):
    client = connect()
    sandbox.inject(Fault.slow(0.3), "place_order", when="after")
    placing = asyncio.ensure_future(client[transport].place_order(**market_order()))
    await eventually(lambda: sandbox.orders("spot"))
    await client.close()
    assert (await placing).order_id == sandbox.orders("spot")[0].order_id


@every_route
@pytest.mark.parametrize("then", ["closes", "stalls"])
@pytest.mark.both_sockets
async def test_a_ban_counts_though_its_body_is_cut_short(then, transport, connect):
    heads = []

    async def ban(reader, writer):
        heads.append(await reader.readuntil(b"\r\n\r\n"))
        writer.write(http_reply(418, b'{"code": -1003, "msg": "Banned."}', Retry_After=600)[:-9])
        await (reader.read() if then == "stalls" else writer.drain())

    async with tcp_server(ban) as address, asyncio.timeout(20):
        env = Environment(rest=f"http://{address}", ws=f"ws://{address}")
        client = connect(env=env, timeout=60 if transport == "rest" else 1)
        for api in (client[transport], client.rest):
            with pytest.raises(RateLimitError):
                await api.get_account()
    assert len(heads) == 1


@every_flavour
async def test_a_400_whose_body_is_cut_short_proves_no_refusal(connect):
    async def cut(reader, writer):
        await reader.readuntil(b"\r\n\r\n")
        writer.write(http_reply(400, b'{"code": -1007, "msg": "Timeout."}')[:-9])

    async with tcp_server(cut) as address:
        rest = connect(env=Environment(rest=f"http://{address}"), lookup_timeout=0).rest
        with pytest.raises(OutcomeUnknownError):
            await rest.place_order(**market_order())


@every_flavour
@pytest.mark.parametrize("through_a_proxy", [False, True])
async def test_a_reply_that_comes_twice_answers_no_second_request(through_a_proxy, connect):
    def answer(_):
        # One small write on loopback is one read, or else the rest lies unread, which shows too.
        return http_reply(200, b'{"serverTime": %d}' % len(heads)) * 2

    async with http_server(answer) as (address, heads):
        proxy = f"http://{address}" if through_a_proxy else None
        rest = connect(env=Environment(rest=f"http://{address}"), proxy=proxy).rest
        assert [(await rest.get_time()).server_time for _ in range(2)] == [1, 2]


@pytest.mark.both_sockets
@pytest.mark.parametrize("last_words", [b"", b"HTTP/1.1 200 OK\r\n\r\n"])
async def test_a_proxy_that_hangs_up_leaves_no_traceback_in_the_log(
    last_words, connect, monkeypatch, caplog
):
    monkeypatch.setattr(requests, "MAX_ATTEMPTS", 1)

    async def hang_up(reader, writer):
        await reader.readuntil(b"\r\n\r\n")
        writer.write(last_words)
        if last_words:
            await reader.read(65536)

    async with tcp_server(hang_up) as address:
        client = connect(env=Environment(ws=f"wss://{address}"), proxy=f"http://{address}")
        with pytest.raises(TransportError, match="was not sent"):
            await client.ws.ping()
        await client.close()
    assert [record.getMessage() for record in caplog.records if record.exc_info] == []


def with_locals(error):
    """As an error reporter shows it, less the frames of this test."""
    lines = traceback.TracebackException.from_exception(error, capture_locals=True).format()
    return "".join(line for line in lines if __file__ not in line)


@every_route
async def test_a_proxys_password_may_hold_a_slash_and_is_never_shown(
    transport, gateway, sandbox, connect, monkeypatch, caplog
):
    caplog.set_level(logging.DEBUG)
    monkeypatch.setattr(requests, "MAX_ATTEMPTS", 1)
    monkeypatch.setenv("no_proxy", "elsewhere")

    async def refuse(reader, writer):
        await reader.readuntil(b"\r\n\r\n")
        writer.write(http_reply(407, b""))

    shown = ""
    async with tunnel(gateway.port) as (address, heads), tcp_server(refuse) as refusing:
        monkeypatch.setenv("https_proxy", f"http://me:{PASSWORD}@{address}")
        for proxy in (None, f"http://me:{PASSWORD}@{address}"):
            await connect(env=behind(gateway, sandbox), proxy=proxy)[transport].ping()
        for proxy in (f"http://me:{PASSWORD}@{refusing}", f"ftp://me:{PASSWORD}@{refusing}"):
            monkeypatch.setenv("https_proxy", proxy)
            with pytest.raises((TransportError, InvalidRequestError)) as failure:
                await connect(env=behind(gateway, sandbox))[transport].ping()
            shown += with_locals(failure.value)
    login = base64.b64encode(f"me:{PASSWORD}".encode()).decode()
    assert [login in head for head in heads] == [True, True]
    assert "407" in shown
    assert "hunter2" not in shown + caplog.text and "swordfish" not in shown + caplog.text


@every_route
@pytest.mark.both_sockets
async def test_a_proxys_login_goes_as_utf8(transport, gateway, sandbox, connect):
    async with tunnel(gateway.port) as (address, heads):
        proxy = f"http://me:{quote('pä-€')}@{address}"
        await connect(env=behind(gateway, sandbox), proxy=proxy)[transport].ping()
    assert f"Basic {base64.b64encode('me:pä-€'.encode()).decode()}\r\n" in heads[0]
    assert not any(b"proxy-authorization" in message.lower() for message in gateway.heard)


@every_route
@pytest.mark.both_sockets
async def test_a_proxy_behind_tls_is_verified_by_certifis_roots(
    transport, authority, gateway, sandbox, connect, monkeypatch
):
    monkeypatch.delenv("SSL_CERT_FILE")
    monkeypatch.delenv("SSL_CERT_DIR", raising=False)
    monkeypatch.setattr("certifi.where", lambda: authority[1])
    monkeypatch.setattr(network, "_trusting", network._trusting.__wrapped__)
    async with tunnel(gateway.port, tls=authority[0]) as (address, heads):
        await connect(env=behind(gateway, sandbox), proxy=f"https://{address}")[transport].ping()
    assert heads[0].startswith("CONNECT")


@every_flavour
async def test_a_proxy_behind_tls_serves_a_plain_host(authority, connect, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", authority[1])
    async with http_server(lambda head: http_reply(200, b"{}"), authority[0]) as (address, heads):
        env = Environment(rest=f"http://{address}")
        await connect(env=env, proxy=f"https://:secret@{address}").rest.ping()
    assert heads[0].startswith(f"GET http://{address}/")
    assert f"Basic {base64.b64encode(b':secret').decode()}\r\n" in heads[0]


@every_route
@pytest.mark.both_sockets
async def test_a_trusted_certificate_for_another_name_is_refused(
    transport, gateway, sandbox, connect, monkeypatch
):
    monkeypatch.setattr(requests, "MAX_ATTEMPTS", 1)
    urls = gateway.in_front_of(sandbox.urls("spot"))
    env = Environment(**{name: url.replace("127.0.0.1", "localhost") for name, url in urls.items()})
    with pytest.raises(TransportError, match=r"was not sent.*(?i:hostname mismatch)"):
        await connect(env=env)[transport].place_order(**market_order())
    assert not gateway.heard


@socks_routes
@pytest.mark.both_sockets
async def test_a_socks_login_is_never_logged(transport, gateway, sandbox, connect, caplog):
    caplog.set_level(logging.DEBUG)
    logins = []

    async def socks(reader, writer):
        for answer in (b"\x05\x02", b"\x01\x00", b"\x05\x00\x00\x01" + bytes(6)):
            logins.append(await reader.read(512))
            writer.write(answer)
        await relay(reader, writer, gateway.port)

    async with tcp_server(socks) as address:
        client = connect(env=behind(gateway, sandbox), proxy=f"socks5://me:swordfish@{address}")
        await client[transport].place_order(**market_order())
    assert b"swordfish" in logins[1]
    assert "swordfish" not in caplog.text


@pytest.mark.parametrize(
    ("flavour", "transport"), [("httpx", "rest"), ("aiohttp", "rest"), ("httpx", "ws")]
)
@pytest.mark.parametrize("fault", [Fault.no_reply(), Fault.drop(), Fault(400, -2010, "No.")])
async def test_a_traceback_with_locals_shows_no_key_or_signature(
    fault, transport, sandbox, connect
):
    api = connect(lookup_timeout=0)[transport]
    sandbox.inject(fault, "place_order")
    with pytest.raises((TimeoutError, OutcomeUnknownError, ApiError)) as failure:
        async with asyncio.timeout(None) as timer:
            if fault.silence and fault != Fault.drop():
                arrival = asyncio.create_task(eventually(lambda: seen(sandbox, "place_order")))
                arrival.add_done_callback(lambda _: timer.reschedule(0))
            await api.place_order(**market_order())
    text = with_locals(failure.value)
    assert "<Call place_order>" in text
    assert sandbox.api_key[:24] not in text
    assert seen(sandbox, "place_order")[0].params["signature"][:24] not in text


@every_route
async def test_an_untrusted_certificate_names_the_remedy(
    transport, gateway, sandbox, connect, monkeypatch
):
    monkeypatch.delenv("SSL_CERT_FILE")
    monkeypatch.setattr(requests, "MAX_ATTEMPTS", 1)
    with pytest.raises(TransportError, match="SSL_CERT_FILE"):
        await connect(env=behind(gateway, sandbox))[transport].ping()
