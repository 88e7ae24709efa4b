"""A TCP proxy that mistreats what passes through it. It uses the standard library alone.

    with HostileProxy(sandbox.urls("spot")["rest"], seed=1) as proxy:
        env = Environment(**proxy.in_front_of(sandbox.urls("spot")))

Each direction of each connection meets a mishap at seeded random bytes, `every` apart on average:

    cut      the connection ends at that byte
    stall    nothing moves for up to `stall` seconds, and then all goes on
    drip     the next bytes come one by one
    swallow  nothing more comes, and the connection stays open
    gateway  an HTTP reply is replaced by a gateway's own words, after the request was passed on

With `tls`, a server's context, it ends TLS as a gateway does, and also spoils some handshakes.
"""

import asyncio
import random
import socket
import ssl
import struct
import threading
from collections import Counter
from contextlib import suppress
from urllib.parse import urlsplit

MISHAPS = ("cut", "stall", "drip", "swallow", "gateway")
GATEWAY_WORDS = [
    (502, b"<html><h1>502 Bad Gateway</h1></html>"),
    (503, b"Service Unavailable"),
    (503, b"Service Unavailable: the upstream closed the connection."),
    (503, b'{"code": 503, "msg": "Service Unavailable. No healthy upstream."}'),
    (500, b'{"message": "Internal error; unable to process the reply."}'),
    (504, b"upstream request timeout"),
    (499, b""),
    (200, b"{}"),
    (200, b"null"),
    (200, b'{"error": "blocked"}'),
]
_SPOILT_HANDSHAKES = 0.1


class HostileProxy:
    """`heard` has every request head and WebSocket message that a client wrote, passed on or not.

    `counts` has the mishaps so far. `mishaps` may be changed while it runs; `()` calms it.
    """

    def __init__(self, upstream, *, seed=0, every=20_000, mishaps=MISHAPS, stall=1.0, tls=None):
        self.upstream_port = urlsplit(upstream).port
        self.seed, self.every, self.mishaps, self.stall, self.tls = seed, every, mishaps, stall, tls
        self.heard, self.counts, self.connections = [], Counter(), 0
        self._passages = set()
        self._listener = socket.create_server(("127.0.0.1", 0), backlog=1024)
        self.port = self._listener.getsockname()[1]
        self._loop, self._stop = asyncio.new_event_loop(), asyncio.Event()
        self._thread = threading.Thread(target=self._run, name="hostile proxy", daemon=True)

    def in_front_of(self, urls):
        """The same URLs by name, leading through this proxy."""
        moved = {}
        for name, url in urls.items():
            parts = urlsplit(url)
            assert parts.port == self.upstream_port, f"{url} is not behind this proxy"
            scheme = parts.scheme + "s" * bool(self.tls)
            moved[name] = parts._replace(scheme=scheme, netloc=f"127.0.0.1:{self.port}").geturl()
        return moved

    def spoil_all(self, mishap):
        """Makes every open connection meet "cut" or "swallow" now. New ones are not touched."""

        async def spoil():
            for passage in list(self._passages):
                passage.is_swallowing = True
                if mishap == "cut":
                    passage.cut()

        asyncio.run_coroutine_threadsafe(spoil(), self._loop).result()

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *exception):
        self._loop.call_soon_threadsafe(self._stop.set)
        self._thread.join()

    def _run(self):
        with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            runner.run(self._serve())

    async def _serve(self):
        server = await asyncio.start_server(self._accept, sock=self._listener, backlog=1024)
        await self._stop.wait()
        server.close()

    async def _accept(self, reader, writer):
        self.connections += 1
        writer.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._passages.add(passage := _Passage(self, reader, writer))
        with suppress(OSError, asyncio.CancelledError):
            await passage.run()
        self._passages.discard(passage)
        writer.transport.abort()


class _Passage:
    """One connection. The client is heard to the end, whatever becomes of its bytes."""

    def __init__(self, proxy, reader, writer):
        self.proxy, self.reader, self.writer = proxy, reader, writer
        self.seed = f"{proxy.seed}:{proxy.connections}"
        self.unparsed, self.is_websocket, self.is_cut = b"", False, False
        self.far, self.is_swallowing = None, False
        self.sealed_in, self.sealed_out = ssl.MemoryBIO(), ssl.MemoryBIO()
        self.tls = proxy.tls and proxy.tls.wrap_bio(self.sealed_in, self.sealed_out, True)

    async def run(self):
        dice = random.Random(self.seed)
        if self.tls and self.proxy.mishaps and dice.random() < _SPOILT_HANDSHAKES:
            self.proxy.counts["handshake"] += 1
            await asyncio.sleep(dice.choice([0, dice.uniform(0, self.proxy.stall)]))
            if dice.random() < 0.5:
                return
        far_reader, self.far = await asyncio.open_connection("127.0.0.1", self.proxy.upstream_port)
        backlog = asyncio.Queue()
        up = asyncio.create_task(self.pump("up", backlog.get, self.far.write))
        down = asyncio.create_task(self.pump("down", lambda: far_reader.read(65536), self.tell))
        try:
            with suppress(OSError):
                while data := await self.reader.read(65536):
                    if data := self.unseal(data):
                        self.record(data)
                        backlog.put_nowait(data)
            backlog.put_nowait(b"")
            await up  # what is stalled arrives even after its sender has given up
        finally:
            up.cancel()
            down.cancel()
            self.far.close()

    async def pump(self, direction, read, write):
        proxy, dice = self.proxy, random.Random(f"{self.seed}:{direction}")
        ahead = int(dice.expovariate(1 / proxy.every))
        with suppress(OSError):
            while not self.is_cut and (data := await read()):
                if self.is_swallowing:
                    return None
                while ahead < len(data) and proxy.mishaps and not self.is_cut:
                    mishap = dice.choice(proxy.mishaps)
                    if mishap == "gateway" and not data.startswith(b"HTTP/1.1 "):
                        ahead += len(data)  # it waits for the start of a reply
                        break
                    proxy.counts[mishap] += 1
                    if mishap == "gateway":
                        status, body = dice.choice(GATEWAY_WORDS)
                        head = f"HTTP/1.1 {status} Gateway\r\nContent-Length: {len(body)}\r\n"
                        write(f"{head}Connection: close\r\n\r\n".encode() + body)
                        return self.cut()
                    write(data[:ahead])
                    data, ahead = data[ahead:], int(dice.expovariate(1 / proxy.every))
                    if mishap == "cut":
                        # A reset would lose what a WebSocket client is writing, unheard.
                        return self.cut(reset=not self.is_websocket and dice.random() < 0.5)
                    if mishap == "swallow":
                        return None
                    if mishap == "stall":
                        await asyncio.sleep(dice.uniform(0, proxy.stall))
                    for _ in range(dice.randint(1, 40) if mishap == "drip" else 0):
                        write(data[:1])
                        data = data[1:]
                        await asyncio.sleep(proxy.stall / 50)
                if not self.is_cut:
                    write(data)
                ahead = max(0, ahead - len(data))
        return self.cut()

    def cut(self, reset=False):
        if not self.is_cut:
            self.is_cut = True
            if self.far:
                self.far.close()
            with suppress(OSError):
                if reset:
                    near = self.writer.get_extra_info("socket")
                    near.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
                    self.writer.transport.abort()
                else:
                    self.writer.write_eof()

    def tell(self, data):
        if self.is_cut or self.writer.is_closing():
            return
        if self.tls:
            if data:
                self.tls.write(data)
            data = self.sealed_out.read()
        self.writer.write(data)

    def unseal(self, data):
        if not self.tls:
            return data
        self.sealed_in.write(data)
        plain = b""
        with suppress(ssl.SSLWantReadError):
            while more := self.tls.read(65536):
                plain += more
        self.tell(b"")
        return plain

    def record(self, data):
        self.unparsed += data
        while message := (self.next_frame() if self.is_websocket else self.next_head()):
            self.proxy.heard.append(message)

    def next_head(self):
        head, end, rest = self.unparsed.partition(b"\r\n\r\n")
        if not end:
            return None
        self.unparsed, self.is_websocket = rest, b"upgrade: websocket" in head.lower()
        return head

    def next_frame(self):
        """The first byte of the frame, and its payload unmasked."""
        data = self.unparsed
        if len(data) < 6:
            return None
        size = data[1] & 127
        start = 6 + {126: 2, 127: 8}.get(size, 0)
        size = int.from_bytes(data[2 : start - 4]) if size > 125 else size
        if len(data) < start + size:
            return None
        mask = (data[start - 4 : start] * (size // 4 + 1))[:size]
        payload = int.from_bytes(data[start : start + size]) ^ int.from_bytes(mask)
        self.unparsed = data[start + size :]
        return data[:1] + payload.to_bytes(size)
