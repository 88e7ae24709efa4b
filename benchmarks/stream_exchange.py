"""An exchange for the streams soak and the books benchmark, in a process of its own.

It shares nothing with the sandbox. It holds spot's published limits, its clock is off, and each
connection stamps events with its own `E`. Every other one carries user events in another order.
"""

from __future__ import annotations

import asyncio
import json
import multiprocessing
import random
import time
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import Any

TRADES, USER = "btcusdt@trade", "user_events"
RATES = {TRADES: 6000, USER: 400}  # events a second
CLOCK_OFF_BY = -7
WEIGHT_A_MINUTE, MESSAGES_A_SECOND, STREAMS_A_SOCKET = 6000, 5, 1024
PAUSE_MS = 1000  # a process that is held up for longer looks like a fault to the other
LEVELS, CHANGES = 300, 5  # on each side: of a book, and of an update
FILL = json.dumps(
    {"s": "BTCUSDT", "i": 1, "c": "a", "S": "BUY", "x": "TRADE", "X": "PARTIALLY_FILLED"}
    | {"o": "LIMIT", "ot": "LIMIT", "f": "GTC", "ps": "BOTH", "wt": "MARK_PRICE"}
    | dict.fromkeys(["p", "ap", "q", "z", "L", "l", "rp", "sp", "b", "a"], "1")
    | dict.fromkeys(["m", "R", "pP"], False)
    | dict.fromkeys(["T", "si", "ss"], 0)
)[1:-1]


def now() -> int:
    return int((time.time() + CLOCK_OFF_BY) * 1000)


def happened_at(began: int, stream: str, number: int) -> int:
    return began + number * 1000 // RATES[stream]


async def note_pauses(pauses: list[tuple[int, int]]) -> None:
    """Collects the times between which this process did not get to run its loop."""
    while True:
        before = now()
        await asyncio.sleep(0.05)
        if now() - before > PAUSE_MS:
            pauses.append((before, now()))


class Socket:
    def __init__(self, number: int, transport: asyncio.Transport, streams: set[str]) -> None:
        self.number, self.transport, self.streams = number, transport, streams
        self.is_mute = False

    def send(self, texts: list[str]) -> None:
        frames = []
        for data in map(str.encode, texts):
            size = bytes([len(data)]) if len(data) < 126 else b"\x7e" + len(data).to_bytes(2)
            frames.append(b"\x81" + size + data)
        if not (self.is_mute or self.transport.is_closing()):
            self.transport.write(b"".join(frames))


class Book:
    def __init__(self, symbol: str) -> None:
        self.symbol, self.last_id, self.dice = symbol, 1, random.Random(symbol)
        self.prices = {
            side: [f"{100 + sign * step / 100:.8f}" for step in range(1, LEVELS + 1)]
            for side, sign in (("b", -1), ("a", 1))
        }
        self.sides = {side: dict.fromkeys(self.prices[side], "1.00000000") for side in "ba"}

    def update(self) -> dict[str, Any]:
        self.last_id += 1
        event = {"e": "depthUpdate", "E": now(), "s": self.symbol}
        for side, levels in self.sides.items():
            prices = self.dice.choices(self.prices[side][:60], k=CHANGES)
            changes = {price: f"{self.dice.randrange(5)}.00000000" for price in prices}
            levels.update(changes)
            event[side] = list(changes.items())
        return event | {"U": self.last_id, "u": self.last_id}

    def snapshot(self, limit: int) -> dict[str, Any]:
        bids, asks = (
            [level for level in self.sides[side].items() if float(level[1])][:limit]
            for side in "ba"
        )
        return {"lastUpdateId": self.last_id, "bids": bids, "asks": asks}


class Exchange:
    """Its plain methods are the orders that the other process can give."""

    def __init__(self) -> None:
        self.sockets: list[Socket] = []
        self.books: dict[str, Book] = {}
        self.tally: Counter[str] = Counter()
        self.weight: Counter[int] = Counter()
        self.began: int | None = None
        self.sent = dict.fromkeys(RATES, 0)
        self.is_frozen = False
        self._pauses: list[tuple[int, int]] = []

    def pauses(self) -> list[tuple[int, int]]:
        return self._pauses

    def begin(self) -> int:
        self.began = now()
        return self.began

    def list_books(self, symbols: list[str]) -> None:
        self.books = {symbol: Book(symbol) for symbol in symbols}

    def freeze(self, limit: int = 0) -> dict[str, Any]:
        self.is_frozen = True
        return {symbol: book.snapshot(limit) for symbol, book in self.books.items()}

    def drop(self, after: float = 0) -> None:
        for socket in self.sockets:
            asyncio.get_running_loop().call_later(after, socket.transport.abort)

    def mute(self) -> None:
        for socket in self.sockets:
            socket.is_mute = True

    def announce_shutdown(self) -> None:
        self.publish("!serverShutdown", {"e": "serverShutdown", "E": now()}, to=TRADES)

    def publish(self, stream: str, event: object, to: str | None = None) -> None:
        for socket in self.sockets:
            if (to or stream) in socket.streams:
                socket.send([json.dumps({"stream": stream, "data": event})])

    def counts(self) -> dict[str, int]:
        return {**self.tally, "most weight in a minute": max(self.weight.values(), default=0)}

    async def run(self, pipe: Connection) -> None:
        from aiohttp import web

        app = web.Application()
        app.router.add_get("/{path:(.*/)?(stream|ws/.*)}", self._converse)
        app.router.add_route("*", "/{path:.*}", self._answer)
        await (runner := web.AppRunner(app, access_log=None)).setup()
        await web.TCPSite(runner, "127.0.0.1", 0).start()

        def obey() -> None:
            order, *arguments = pipe.recv()
            pipe.send(getattr(self, order)(*arguments))

        asyncio.get_running_loop().add_reader(pipe, obey)
        pipe.send(runner.addresses[0][1])
        self._watching = asyncio.create_task(note_pauses(self._pauses))
        started, ticks = time.monotonic(), 0
        while True:
            ticks += 1
            await asyncio.sleep(started + ticks / 100 - time.monotonic())
            if not self.is_frozen:
                self._tick(ticks)

    def _tick(self, ticks: int) -> None:
        for book in list(self.books.values())[ticks % 10 :: 10]:
            self.publish(f"{book.symbol.lower()}@depth@100ms", book.update())
            self.tally["updates"] += 1
        for stream, rate in RATES.items() if self.began else ():
            due = range(self.sent[stream], (now() - self.began) * rate // 1000)
            self.sent[stream] += len(due)
            for socket in self.sockets:
                if stream in socket.streams:
                    reorders = stream == USER and socket.number % 2
                    numbers = sorted(due, key=lambda n: (n + 1) % 2) if reorders else due
                    socket.send(
                        [self._event(stream, n, now() - socket.number % 5) for n in numbers]
                    )

    def _event(self, stream: str, number: int, sent: int) -> str:
        times = f'"E":{sent},"T":{happened_at(self.began, stream, number)}'
        if stream == TRADES:
            trade = f'"s":"BTCUSDT","t":{number},"p":"50000.01","q":"0.5","m":true,"M":true'
            return f'{{"stream":"{stream}","data":{{"e":"trade",{times},{trade}}}}}'
        if number % 2:
            balance = f'{{"a":"USDT","wb":"{number}","cw":"1"}}'
            return f'{{"e":"ACCOUNT_UPDATE",{times},"a":{{"m":"ORDER","B":[{balance}]}}}}'
        return f'{{"e":"ORDER_TRADE_UPDATE",{times},"o":{{{FILL},"t":{number}}}}}'

    async def _converse(self, request: Any) -> Any:
        from aiohttp import web

        await (connection := web.WebSocketResponse(compress=False)).prepare(request)
        kind = "user" if "/ws/" in request.path else "market"
        self.tally[f"{kind} connections"] += 1
        number = self.tally[f"{kind} connections"]
        socket = Socket(number, request.transport, {USER} if kind == "user" else set())
        self.sockets.append(socket)
        arrivals: deque[float] = deque(maxlen=MESSAGES_A_SECOND + 1)
        with suppress(ConnectionError):
            async for message in connection:
                asked = message.json()
                change = set.union if asked["method"] == "SUBSCRIBE" else set.difference
                socket.streams = change(socket.streams, asked["params"])
                arrivals.append(time.monotonic())
                is_hasty = len(arrivals) > MESSAGES_A_SECOND and arrivals[-1] - arrivals[0] < 1
                if is_hasty or len(socket.streams) > STREAMS_A_SOCKET:
                    self.tally["refusals"] += 1
                    break
                await connection.send_json({"result": None, "id": asked["id"]})
        self.sockets.remove(socket)
        return connection

    async def _answer(self, request: Any) -> Any:
        from aiohttp import web

        name, query = request.path.rpartition("/")[2], {**request.query, **await request.post()}
        body, weight = {"serverTime": now(), "listenKey": "the-listen-key"}, 1
        if name == "depth":
            limit = int(query["limit"])
            body = self.books[query["symbol"]].snapshot(limit)
            weight = 5 if limit <= 100 else 25 if limit <= 500 else 50 if limit <= 1000 else 250
        elif name == "order":
            ids = {"orderId": 1, "orderListId": -1, "clientOrderId": query["newClientOrderId"]}
            body = {"symbol": query["symbol"], **ids, "transactTime": now()}
        self.tally[name] += 1
        self.weight[minute := now() // 60_000] += weight
        if is_over := self.weight[minute] > WEIGHT_A_MINUTE:
            self.tally["refusals"] += 1
            body = {"code": -1003, "msg": "Too much request weight used."}
        headers = {"X-MBX-USED-WEIGHT-1M": str(self.weight[minute])}
        return web.json_response(body, status=429 if is_over else 200, headers=headers)


class Remote:
    """`remote("drop")` gives an order to the exchange, and returns its result."""

    def __init__(self, pipe: Connection) -> None:
        self._pipe = pipe
        address = f"127.0.0.1:{pipe.recv()}"
        self.urls = {"rest": f"http://{address}", "streams": f"ws://{address}"}

    def __call__(self, *order: object) -> Any:
        self._pipe.send(order)
        return self._pipe.recv()


def _serve(pipe: Connection) -> None:
    asyncio.run(Exchange().run(pipe))


@contextmanager
def running() -> Iterator[Remote]:
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("spawn").Process(
        target=_serve, args=[theirs], daemon=True
    )
    process.start()
    theirs.close()
    try:
        yield Remote(ours)
    finally:
        process.terminate()
        process.join()


def verdict(promises: dict[str, bool]) -> int:
    for promise, kept in promises.items():
        print("ok    " if kept else "BROKEN", promise)
    return 0 if all(promises.values()) else 1
