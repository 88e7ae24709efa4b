"""A stand-in for the exchange that shares nothing with the sandbox, and sends only what it is told.

It runs on threads of its own, so it goes on while a test blocks its event loop.
"""

import json
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from websockets.exceptions import ConnectionClosed
from websockets.sync.server import serve

from binancekit import Environment
from trading import eventually


class Socket:
    def __init__(self, connection):
        self.connection = connection
        self.opened_at = time.monotonic()
        self.streams = set()
        self.is_open, self.is_dropped = True, False

    def send(self, stream, *events):
        """With no stream, the events go bare, as for a listen key."""
        with suppress(ConnectionClosed):
            for event in events:
                self.connection.send(
                    json.dumps({"stream": stream, "data": event} if stream else event)
                )

    async def heard(self):
        """Returns once the client has taken all that was sent, or has hung up."""
        with suppress(ConnectionClosed):
            pong = self.connection.ping()
            await eventually(lambda: pong.is_set() or not self.is_open)

    def announce_shutdown(self):
        self.send("!serverShutdown", {"e": "serverShutdown", "E": 1})

    def drop(self):
        self.is_dropped = True
        with suppress(OSError):
            self.connection.socket.shutdown(2)


class Venue:
    """`books` has each symbol's snapshot; `asked` the symbol and limit of each one requested."""

    def __init__(self):
        self.sockets, self.asked, self.books = [], [], {}
        self.refused = set()
        self.hangs_up = False
        self.skew = self.clock_delay = 0
        self.answering = threading.Event()
        self.answering.set()
        self._ws = serve(self._converse, "127.0.0.1", 0, compression=None, ping_interval=None)
        self._http = ThreadingHTTPServer(("127.0.0.1", 0), self._handler())
        self._http.socket.listen(128)  # many books ask at once
        self._threads = [
            threading.Thread(target=self._ws.serve_forever, daemon=True),
            threading.Thread(target=self._http.serve_forever, args=[0.01], daemon=True),
        ]
        for thread in self._threads:
            thread.start()
        self.env = Environment(
            rest=f"http://127.0.0.1:{self._http.server_port}",
            streams=f"ws://127.0.0.1:{self._ws.socket.getsockname()[1]}",
        )

    def close(self):
        self.answering.set()
        for socket in self.sockets:
            socket.drop()
        self._ws.shutdown()
        self._http.shutdown()
        self._http.server_close()

    def now(self):
        return int((time.time() + self.skew) * 1000)

    async def socket(self, number, stream=None):
        """The connection of that number, from 0, once it is there and has the stream."""
        await eventually(lambda: len(self.sockets) > number)
        await eventually(lambda: stream is None or stream in self.sockets[number].streams)
        return self.sockets[number]

    def _converse(self, connection):
        self.sockets.append(socket := Socket(connection))
        if self.hangs_up:
            return
        with suppress(ConnectionClosed):
            for message in map(json.loads, connection):
                if self.refused.intersection(message["params"]):
                    socket.send(None, {"error": {"code": 2, "msg": "No."}, "id": message["id"]})
                    continue
                socket.send(None, {"result": None, "id": message["id"]})
                change = set.union if message["method"] == "SUBSCRIBE" else set.difference
                socket.streams = change(socket.streams, message["params"])
        socket.is_open = False

    def _answer(self, path, query):
        if path.endswith("/time"):
            time.sleep(self.clock_delay)
            return 200, {"serverTime": self.now()}
        if path.endswith("/listenKey"):
            return 200, {"listenKey": "the-listen-key"}
        self.asked.append((query["symbol"], int(query["limit"])))
        self.answering.wait(60)
        if book := self.books.get(query["symbol"]):
            return 200, book
        return 400, {"code": -1121, "msg": "Invalid symbol."}

    def _handler(self):
        answer = self._answer

        class Handler(BaseHTTPRequestHandler):
            def respond(self):
                url = urlsplit(self.path)
                status, body = answer(url.path, dict(parse_qsl(url.query)))
                with suppress(OSError):
                    self.send_response_only(status)
                    self.end_headers()
                    self.wfile.write(json.dumps(body).encode())

            do_GET = do_POST = do_PUT = respond

        return Handler
