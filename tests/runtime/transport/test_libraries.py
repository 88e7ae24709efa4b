"""What each socket library must do with raw frames, the choice of one, and `keep_warm`."""

import asyncio
import base64
import hashlib
import json
import re
import subprocess
import sys
from contextlib import asynccontextmanager

import pytest

import binancekit
from binancekit import (
    AsyncSpot,
    Environment,
    Gap,
    InvalidRequestError,
    Limiter,
    RateLimitError,
    Spot,
    TransportError,
)
from binancekit_runtime.engine import requests
from scripted import http_reply, http_server, tcp_server
from trading import eventually, every_flavour

both_sockets = pytest.mark.both_sockets
TEXT, CONTINUATION, CLOSE, PING, PONG = 1, 0, 8, 9, 10
STREAM = "btcusdt@bookTicker"


def frame(opcode, payload, is_last=True):
    size = bytes([len(payload)]) if len(payload) < 126 else b"\x7e" + len(payload).to_bytes(2)
    return bytes([opcode | 0x80 * is_last]) + size + payload


def tick(number, symbol="BTCUSDT"):
    data = {"u": number, "s": symbol, "b": "1", "B": "1", "a": "2", "A": "1"}
    return json.dumps({"stream": STREAM, "data": data}, ensure_ascii=False).encode()


async def read_frame(reader):
    first, second = await reader.readexactly(2)
    mask = await reader.readexactly(4)
    masked = await reader.readexactly(second & 0x7F)
    return first & 15, bytes(byte ^ mask[n % 4] for n, byte in enumerate(masked))


@asynccontextmanager
async def ticks_from(sockets, tls=None, **keywords):
    """A subscription, its gaps, and each raw connection that has acknowledged it."""
    peers, gaps = [], []

    async def handle(reader, writer):
        key = re.search(rb"(?i)websocket-key: (\S+)", await reader.readuntil(b"\r\n\r\n"))[1]
        proof = hashlib.sha1(key + b"258EAFA5-E914-47DA-95CA-C5AB0DC85B11").digest()
        head = b"HTTP/1.1 101 X\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
        writer.write(head + b"Sec-WebSocket-Accept: %s\r\n\r\n" % base64.b64encode(proof))
        asked = json.loads((await read_frame(reader))[1])
        writer.write(frame(TEXT, b'{"result":null,"id":%d}' % asked["id"]))
        peers.append((writer, heard := []))
        while not heard or heard[-1][0] != CLOSE:
            heard.append(await read_frame(reader))
            if heard[-1][0] == PING:
                writer.write(frame(PONG, heard[-1][1]))

    async with (
        tcp_server(handle, tls) as address,
        AsyncSpot(
            env=Environment(streams=f"{'wss' if tls else 'ws'}://{address}"), sockets=sockets
        ) as client,
        client.streams.book_ticker("BTCUSDT", on_gap=gaps.append, **keywords) as ticks,
    ):
        yield ticks, gaps, peers


@both_sockets
async def test_a_message_is_joined_across_a_ping_and_inside_a_character(sockets):
    async with ticks_from(sockets) as (ticks, gaps, peers):
        (writer, heard), whole = peers[0], tick(1, "币安USDT")
        cut = whole.index("币".encode()) + 1
        writer.write(frame(TEXT, b"", False) + frame(CONTINUATION, whole[:cut], False))
        writer.write(frame(PING, b"hi") + frame(CONTINUATION, whole[cut:]) + frame(TEXT, tick(2)))
        assert [(await ticks.get(10)).symbol for _ in range(2)] == ["币安USDT", "BTCUSDT"]
        await eventually(lambda: (PONG, b"hi") in heard)
    assert not gaps
    await eventually(lambda: heard[-1] == (CLOSE, (1000).to_bytes(2)))


@both_sockets
async def test_bad_utf8_costs_one_message_and_is_reported(sockets):
    async with ticks_from(sockets) as (ticks, gaps, peers):
        peers[0][0].write(frame(TEXT, tick(1, "?").replace(b"?", b"\xff")) + frame(TEXT, tick(2)))
        assert (await ticks.get(10)).update_id == 2
        assert ([gap.reason for gap in gaps], len(peers)) == (["undecodable"], 1)


@both_sockets
@pytest.mark.parametrize(
    "spoilt",
    [
        frame(CONTINUATION, tick(7)),
        frame(TEXT, b"{", False) + frame(TEXT, tick(7)),
        frame(3, b""),
        b"\x81\x7f" + (2**40).to_bytes(8),
        frame(CLOSE, (1001).to_bytes(2)),
    ],
    ids=["stray part", "unfinished", "opcode", "too large", "goodbye"],
)
async def test_a_broken_frame_ends_the_connection_with_a_gap(spoilt, sockets, caplog):
    async with ticks_from(sockets) as (ticks, gaps, peers):
        peers[0][0].write(frame(TEXT, tick(1)))
        assert (await ticks.get(10)).update_id == 1
        peers[0][0].write(spoilt)
        await eventually(lambda: len(peers) == 2)
        peers[1][0].write(frame(TEXT, tick(9)))
        assert (await ticks.get(10)).update_id == 9
        assert [(type(gap), gap.reason) for gap in gaps] == [(Gap, "disconnected")]
    assert not [record for record in caplog.records if record.name != "binancekit"]


@both_sockets
async def test_a_burst_and_then_the_end_loses_nothing_to_a_reader_that_keeps_up(sockets):
    async with ticks_from(sockets, max_queue=2000) as (ticks, gaps, peers):
        peers[0][0].write(b"".join(frame(TEXT, tick(n)) for n in range(20_000)))
        peers[0][0].close()
        assert [(await ticks.get(10)).update_id for _ in range(20_000)] == list(range(20_000))
        assert not gaps


@both_sockets
async def test_the_tail_of_a_burst_over_tls_does_not_wait_for_more(sockets, authority, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", authority[1])
    async with ticks_from(sockets, authority[0]) as (ticks, _, peers):
        for count in range(300, 3000, 170):
            peers[0][0].write(b"".join(frame(TEXT, tick(n)) for n in range(count)))
            # Well before the first ping, whose answer would shake loose what is stuck.
            assert [(await ticks.get(8)).update_id for _ in range(count)] == list(range(count))


@both_sockets
async def test_a_handshake_that_is_given_up_leaves_no_connection(sockets):
    states = []

    async def mute(reader, writer):
        await reader.readuntil(b"\r\n\r\n")
        states.append("asked")
        await reader.read()
        states.append("left")

    async with tcp_server(mute) as address:
        async with AsyncSpot(env=Environment(ws=f"ws://{address}"), sockets=sockets) as client:
            ping = asyncio.create_task(client.ws.ping())
            await eventually(lambda: states)
            ping.cancel()
        await eventually(lambda: states == ["asked", "left"], 5)


@both_sockets
async def test_a_tls_handshake_that_is_cut_is_raised_and_not_logged(sockets, caplog, monkeypatch):
    async def cut(reader, writer):
        await reader.read(65536)
        writer.write_eof()
        await reader.read()

    monkeypatch.setattr(requests, "MAX_ATTEMPTS", 1)
    async with (
        tcp_server(cut) as address,
        AsyncSpot(env=Environment(ws=f"wss://{address}"), sockets=sockets) as client,
    ):
        with pytest.raises(TransportError, match="was not sent"):
            await client.ws.ping()
    assert not caplog.records


USE_BOTH = """
import asyncio, sys
absent, rest, ws, loop, http, sockets = sys.argv[1:]
sys.modules.update(dict.fromkeys(absent.split()))
from binancekit import AsyncSpot, Environment
async def main():
    async with AsyncSpot(env=Environment(rest=rest, ws=ws), http=http, sockets=sockets) as client:
        await client.rest.ping(), await client.ws.ping()
__import__(loop).run(main())
print(*(name for name in ("aiohttp", "httpcore", "picows", "websockets") if sys.modules.get(name)))
"""


@pytest.mark.parametrize(
    ("absent", "choices", "used"),
    [
        ("", "uvloop auto auto", "aiohttp picows"),
        ("aiohttp picows", "asyncio auto auto", "httpcore websockets"),
        ("", "uvloop httpx websockets", "httpcore websockets"),
    ],
)
def test_auto_takes_the_fast_libraries_where_they_are_installed(absent, choices, used, sandbox):
    urls = sandbox.urls("spot")
    command = [sys.executable, "-c", USE_BOTH, absent, urls["rest"], urls["ws"], *choices.split()]
    ran = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (ran.stdout.strip(), ran.stderr) == (used, "")


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"sockets": "curl"}, "picows"),
        ({"keep_warm": 0}, "keep_warm must be a number"),
        ({"keep_warm": 1, "env": Environment(ws="ws://127.0.0.1:9")}, "no REST host"),
    ],
)
def test_a_bad_choice_is_refused(options, complaint):
    with pytest.raises(InvalidRequestError, match=complaint):
        Spot(**{"env": Environment(rest="http://127.0.0.1:9"), "http": "httpx"} | options)


@every_flavour
async def test_keep_warm_pings_on_the_one_connection_until_the_client_closes(connect):
    connections, heads = [], []

    async def handle(reader, writer):
        connections.append(writer)
        while True:
            heads.append(await reader.readuntil(b"\r\n\r\n"))
            writer.write(http_reply())

    async with tcp_server(handle) as address:
        client = connect(env=Environment(rest=f"http://{address}"), keep_warm=0.2)
        await client.rest.ping()
        await eventually(lambda: len(heads) >= 3)
        await client.close()
        await asyncio.sleep(0.1)
        count = len(heads)
        await asyncio.sleep(0.3)
    assert len(heads) == count and len(connections) == 1
    assert not [head for head in heads if b"APIKEY" in head.upper()]


@pytest.mark.parametrize("flavour", ["sync", "aiohttp"])
async def test_keep_warm_stops_at_a_ban(connect):
    async with http_server(lambda _: http_reply(418, Retry_After=120)) as (address, heads):
        client = connect(env=Environment(rest=f"http://{address}"), keep_warm=0.02)
        with pytest.raises(RateLimitError):
            await client.rest.ping()
        await asyncio.sleep(0.1)
        count = len(heads)
        await asyncio.sleep(0.3)
        assert len(heads) == count <= 2


@pytest.mark.parametrize(
    ("product", "operation"), [("usdm", "ping"), ("portfolio", "ping"), ("wallet", "get_time")]
)
def test_keep_warm_has_a_ping_on_each_kind_of_host(product, operation, sandbox):
    kind = getattr(binancekit, product.capitalize())
    with kind(env=Environment(**sandbox.urls(product)), limiter=Limiter(), keep_warm=0.01):
        asyncio.run(eventually(lambda: sandbox.requests))
    assert sandbox.requests[0].operation == operation


def test_keep_warm_starts_with_the_block_and_spends_only_the_budget_of_reads(
    sandbox, within_one_minute
):
    limiter = Limiter(headroom=0.5, limits={"spot": {"weight": 8}})
    with Spot(env=Environment(**sandbox.urls("spot")), limiter=limiter, keep_warm=0.01):
        asyncio.run(eventually(lambda: len(sandbox.requests) >= 4))
        asyncio.run(asyncio.sleep(0.3))
    assert 4 <= len(sandbox.requests) <= 5  # one that waits may read the clock
