"""Loopback servers for what the sandbox does not do: odd HTTP, a proxy, frames out of order."""

import asyncio
import json
from contextlib import asynccontextmanager, suppress
from urllib.parse import urlsplit

from websockets.asyncio.server import serve


def http_reply(status=200, body=b"{}", **headers):
    lines = [f"HTTP/1.1 {status} X", f"Content-Length: {len(body)}"]
    lines += [f"{name.replace('_', '-')}: {value}" for name, value in headers.items()]
    return "\r\n".join([*lines, "", ""]).encode() + body


@asynccontextmanager
async def tcp_server(handle, ssl=None):
    tasks = set()

    async def serve_one(reader, writer):
        tasks.add(asyncio.current_task())
        with suppress(OSError, asyncio.IncompleteReadError, asyncio.CancelledError):
            await handle(reader, writer)
        writer.transport.abort()

    server = await asyncio.start_server(serve_one, "127.0.0.1", 0, ssl=ssl)
    try:
        yield f"127.0.0.1:{server.sockets[0].getsockname()[1]}"
    finally:
        server.close()
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks)


@asynccontextmanager
async def http_server(answer, ssl=None):
    """Yields its address and the heads it got. `answer(head)` gives bytes, or None to hang up."""
    heads = []

    async def handle(reader, writer):
        while True:
            heads.append((await reader.readuntil(b"\r\n\r\n")).decode())
            reply = answer(heads[-1])
            if (reply := await reply if asyncio.iscoroutine(reply) else reply) is None:
                return
            writer.write(reply)

    async with tcp_server(handle, ssl) as address:
        yield address, heads


@asynccontextmanager
async def proxy_server():
    """Yields its URL and the first line of each connection."""
    first_lines = []

    async def pipe(reader, writer):
        while data := await reader.read(65536):
            writer.write(data)
        writer.close()

    async def handle(reader, writer):
        head = await reader.readuntil(b"\r\n\r\n")
        verb, target, _ = head.decode().split(" ", 2)
        first_lines.append(f"{verb} {target}")
        url = urlsplit(f"//{target}" if verb == "CONNECT" else target)
        far_reader, far_writer = await asyncio.open_connection("127.0.0.1", url.port)
        try:
            if verb == "CONNECT":
                writer.write(b"HTTP/1.1 200 OK\r\n\r\n")
            else:
                far_writer.write(head.replace(f"http://{url.netloc}".encode(), b"", 1))
            await asyncio.gather(pipe(reader, far_writer), pipe(far_reader, writer))
        finally:
            far_writer.transport.abort()

    async with tcp_server(handle) as address:
        yield f"http://{address}", first_lines


class Peer:
    def __init__(self, connection):
        self.connection = connection

    async def take(self):
        return json.loads(await self.connection.recv())

    async def send(self, **frame):
        await self.connection.send(json.dumps(frame))


@asynccontextmanager
async def ws_server(script, ssl=None):
    async def handle(connection):
        await script(Peer(connection))
        await connection.wait_closed()

    async with serve(handle, "127.0.0.1", 0, ssl=ssl) as server:
        yield f"{'wss' if ssl else 'ws'}://127.0.0.1:{server.sockets[0].getsockname()[1]}"
