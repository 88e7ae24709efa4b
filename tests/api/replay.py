"""A loopback server that answers every request, on REST and the WebSocket API, with one body."""

import json
import threading
import time
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

from websockets.exceptions import ConnectionClosed
from websockets.sync.server import serve

from api.catalog import PRODUCTS

HOST = "127.0.0.1"


class Received(NamedTuple):
    verb: str
    target: str
    headers: dict[str, str]
    body: str


class Replay:
    """`received` holds the REST requests, oldest first."""

    products = PRODUCTS

    def __init__(self):
        self.status, self.body = 200, "{}"
        self.received = []
        self.rest = ThreadingHTTPServer((HOST, 0), _Handler)
        self.rest.replay = self
        self.ws = serve(self._answer_frames, HOST, 0)

    def answer(self, body, status=200):
        """Text goes out as it is, anything else as JSON."""
        self.status, self.body = status, body if isinstance(body, str) else json.dumps(body)

    def urls(self, product):
        socket = f"ws://{HOST}:{self.ws.socket.getsockname()[1]}"
        origin = f"http://{HOST}:{self.rest.server_port}"
        return {"rest": origin, "ws": socket, "streams": socket, "clock": origin}

    def _answer_frames(self, connection):
        with suppress(ConnectionClosed):
            for frame in connection:
                id_ = json.dumps(json.loads(frame)["id"])
                key = "result" if self.status == 200 else "error"
                connection.send(f'{{"id":{id_},"status":{self.status},"{key}":{self.body}}}')


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def answer(self):
        replay = self.server.replay
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        headers = {name.lower(): value for name, value in self.headers.items()}
        replay.received.append(Received(self.command, self.path, headers, sent))
        status, body = replay.status, replay.body.encode()
        if status != 200 and self.path.endswith("/time"):  # a client checks its clock after -1021
            status, body = 200, json.dumps({"serverTime": time.time_ns() // 10**6}).encode()
        self.send_response_only(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    do_GET = do_POST = do_PUT = do_DELETE = answer


@contextmanager
def replaying():
    replay = Replay()
    threads = [
        threading.Thread(target=replay.rest.serve_forever, args=[0.01]),
        threading.Thread(target=replay.ws.serve_forever),
    ]
    for thread in threads:
        thread.start()
    try:
        yield replay
    finally:
        replay.rest.shutdown()
        replay.rest.server_close()
        replay.ws.shutdown()
        for thread in threads:
            thread.join()
