"""A refused handshake means the same however the network splits its reply."""

import asyncio
import time
from contextlib import suppress

import pytest

from binancekit import ApiError, Environment, RateLimitError, RegionError
from scripted import http_reply, tcp_server

pytestmark = pytest.mark.both_sockets
REGION = b'{"code":0,"msg":"Not from here."}'


def chunked(status, body):
    parts = b"".join(b"%x\r\n%s\r\n" % (len(part), part) for part in (body[:9], body[9:], b""))
    return b"HTTP/1.1 %d X\r\nTransfer-Encoding: chunked\r\n\r\n" % status + parts


def in_two(reply, into_body=0):
    cut = reply.index(b"\r\n\r\n") + 4 + into_body
    return reply[:cut], reply[cut:]


@pytest.fixture(params=["ws", "wss"])
def refuse(request, connect, authority, monkeypatch, caplog):
    """The error that comes of a reply, whose second part waits for the client to read the first."""
    monkeypatch.setenv("SSL_CERT_FILE", authority[1])

    async def run(first, second=b"", hold_back=False):
        heads = []

        async def handle(reader, writer):
            heads.append(await reader.readuntil(b"\r\n\r\n"))
            writer.write(first)
            with suppress(TimeoutError):
                await asyncio.wait_for(reader.read(), None if hold_back else 0.05)
            writer.write(second)
            writer.close()
            await writer.wait_closed()

        async with tcp_server(handle, authority[0] if request.param == "wss" else None) as address:
            with pytest.raises(ApiError) as refusal:
                await connect(env=Environment(ws=f"{request.param}://{address}")).ws.ping()
        assert len(heads) == 1
        assert not [record for record in caplog.records if record.name != "binancekit"]
        return refusal.value

    return run


@pytest.mark.parametrize("reply", [http_reply(451, REGION), chunked(451, REGION)], ids="lc")
async def test_a_body_that_comes_with_the_head_is_read(reply, refuse):
    error = await refuse(reply)
    assert (type(error), error.code, error.message) == (RegionError, 0, "Not from here.")


@pytest.mark.parametrize("reply", [http_reply(451, REGION), chunked(451, REGION)], ids="lc")
async def test_a_body_that_comes_later_is_read_or_said_to_be_missing(reply, refuse, sockets):
    error = await refuse(*in_two(reply), hold_back=sockets == "picows")
    said = {"websockets": "Not from here.", "picows": "The rest of the reply was not read."}
    assert (type(error), error.status, error.message) == (RegionError, 451, said[sockets])


@pytest.mark.parametrize(("headers", "wait"), [({"Retry_After": 900}, 900), ({}, 120)])
async def test_a_ban_is_not_shortened_by_half_of_its_body(headers, wait, refuse):
    body = b'{"code":-1003,"msg":"IP banned until %d."}' % ((time.time() + 900) * 1e6)
    started = time.time()
    error = await refuse(in_two(http_reply(418, body, **headers), len(body) - 4)[0])
    assert isinstance(error, RateLimitError)
    assert started - 1 < error.retry_at.timestamp() - wait < time.time() + 1


@pytest.mark.parametrize(
    "rest",
    [b"Content-Length: %d\r\n\r\n{" % 10**30, b"Transfer-Encoding: chunked\r\n\r\nxyz\r\n"],
    ids=["length", "chunk"],
)
async def test_a_body_that_cannot_be_read_leaves_the_status(rest, refuse):
    assert type(await refuse(b"HTTP/1.1 451 X\r\n" + rest)) is RegionError
