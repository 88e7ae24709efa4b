"""A server that answers everything from a can. It prints its ports, then obeys standard input."""

import asyncio
import json
import ssl
import sys
import time
from urllib.parse import urlsplit

import aiofastnet
import picows
import trustme
import uvloop

NOW = 1767225600000
ORDER = {
    "symbol": "BTCUSDT",
    "orderId": 28,
    "orderListId": -1,
    "clientOrderId": "a" * 32,
    "transactTime": NOW,
    "workingTime": NOW,
    "price": "49000.50000000",
    "origQty": "2.00000000",
    **dict.fromkeys(("executedQty", "origQuoteOrderQty", "cummulativeQuoteQty"), "0.00000000"),
    "status": "NEW",
    "timeInForce": "GTC",
    "type": "LIMIT",
    "side": "BUY",
    "fills": [],
    "selfTradePreventionMode": "NONE",
}
SESSION = {"apiKey": "key", "authorizedSince": NOW, "connectedSince": NOW, "serverTime": NOW}
SESSION |= {"returnRateLimits": True, "userDataStream": False}
USAGE = [
    {"rateLimitType": kind, "interval": unit, "intervalNum": number, "limit": limit, "count": 1}
    for kind, unit, number, limit in [
        ("ORDERS", "SECOND", 10, 100),
        ("ORDERS", "DAY", 1, 200000),
        ("REQUEST_WEIGHT", "MINUTE", 1, 6000),
    ]
]
HEADERS = {"X-MBX-USED-WEIGHT-1M": "1", "X-MBX-ORDER-COUNT-10S": "1", "X-MBX-ORDER-COUNT-1D": "1"}
FRAMES = {
    "bookTicker": {"u": 400900217, "s": "BTCUSDT", "b": "49999.99000000", "B": "31.21000000"}
    | {"a": "50000.01000000", "A": "40.66000000"},
    "depth20": {
        "lastUpdateId": 400900217,
        "bids": [[f"{49999.99 - n:.8f}", f"{1 + n / 7:.8f}"] for n in range(20)],
        "asks": [[f"{50000.01 + n:.8f}", f"{1 + n / 9:.8f}"] for n in range(20)],
    },
}


def compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def symbol(base: str) -> dict[str, object]:
    sizes = {"minQty": "0.00001000", "maxQty": "9000.00000000", "stepSize": "0.00001000"}
    sides = ("bidMultiplierUp", "bidMultiplierDown", "askMultiplierUp", "askMultiplierDown")
    deltas = [f"{end}Trailing{way}Delta" for end in ("min", "max") for way in ("Above", "Below")]
    filters = {
        "PRICE_FILTER": {"minPrice": "0.01000000", "maxPrice": "1000000.00", "tickSize": "0.0100"},
        "LOT_SIZE": sizes,
        "ICEBERG_PARTS": {"limit": 10},
        "MARKET_LOT_SIZE": sizes,
        "TRAILING_DELTA": dict.fromkeys(deltas, 2000),
        "PERCENT_PRICE_BY_SIDE": dict.fromkeys(sides, "5") | {"avgPriceMins": 5},
        "NOTIONAL": {"minNotional": "5.00000000", "maxNotional": "9000000.00000000"}
        | {"applyMinToMarket": True, "applyMaxToMarket": False, "avgPriceMins": 5},
        "MAX_NUM_ORDERS": {"maxNumOrders": 200},
        "MAX_NUM_ALGO_ORDERS": {"maxNumAlgoOrders": 5},
    }
    precisions = ("baseAsset", "quote", "quoteAsset", "baseCommission", "quoteCommission")
    allowed = ("iceberg", "oco", "oto", "opo", "quoteOrderQtyMarket", "cancelReplace", "amend")
    allowed += ("pegInstructions", "isSpotTrading", "isMarginTrading")
    return {
        "symbol": f"{base}USDT",
        "status": "TRADING",
        "baseAsset": base,
        "quoteAsset": "USDT",
        **{f"{name}Precision": 8 for name in precisions},
        **{f"{name}Allowed": True for name in allowed},
        "allowTrailingStop": True,
        "orderTypes": ["LIMIT", "LIMIT_MAKER", "MARKET", "STOP_LOSS", "STOP_LOSS_LIMIT"],
        "filters": [{"filterType": kind, **fields} for kind, fields in filters.items()],
        "permissions": [],
        "permissionSets": [["SPOT", "MARGIN", *(f"TRD_GRP_{n:03}" for n in range(20))]],
        "defaultSelfTradePreventionMode": "EXPIRE_MAKER",
        "allowedSelfTradePreventionModes": ["EXPIRE_TAKER", "EXPIRE_MAKER", "EXPIRE_BOTH"],
    }


def kline(number: int) -> list[object]:
    start, amounts = NOW + 60_000 * number, [f"{50000 + number + n / 7:.8f}" for n in range(8)]
    return [start, *amounts[:5], start + 59_999, amounts[5], 308, *amounts[6:], "0"]


BODIES = {
    "order": ORDER,
    "ping": {},
    "time": {"serverTime": NOW},
    "klines": [kline(number) for number in range(1000)],
    "exchangeInfo": {"timezone": "UTC", "serverTime": NOW, "rateLimits": [], "exchangeFilters": []}
    | {"symbols": [symbol(base) for base in ("BTC", *(f"C{n}" for n in range(2999)))]},
}
BODIES["income"] = [
    {"symbol": "BTCUSDT", "incomeType": "COMMISSION", "income": f"-{n / 7:.8f}", "asset": "USDT"}
    | {"info": "COMMISSION", "time": NOW + n, "tranId": 9689322392 + n}
    | {"tradeId": str(2059192 + n) if n % 4 else ""}
    for n in range(1000)
]
HEAD = "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\n"
HEAD += "".join(f"{name}: {value}\r\n" for name, value in HEADERS.items())
REPLIES = {
    name.encode(): f"{HEAD}Content-Length: {len(text)}\r\n\r\n{text}".encode()
    for name, text in zip(BODIES, map(compact, BODIES.values()), strict=True)
}
RESULTS = {"order.place": compact(ORDER), "session.logon": compact(SESSION)}
AFTER_A_RESULT = f',"status":200,"rateLimits":{compact(USAGE)}}}'
SIGNAL = 1  # the update id of the tick that is to be answered with an order
listeners: dict[str, tuple[asyncio.Transport, bool]] = {}
awaited: list[asyncio.Future[float]] = []


class Rest(asyncio.Protocol):
    def connection_made(self, transport):
        self.transport, self.unread = transport, b""

    def data_received(self, data):
        self.unread += data
        head, is_whole, body = self.unread.partition(b"\r\n\r\n")
        length = head.lower().partition(b"content-length:")[2].split(b"\r", 1)[0]
        if is_whole and len(body) >= int(length or 0):
            self.unread = b""
            self.transport.write(REPLIES[head.split(b" ")[1].split(b"?")[0].rpartition(b"/")[2]])


class Socket(picows.WSListener):
    def on_ws_connected(self, transport):
        url = urlsplit(transport.request.path.decode())
        self.is_combined = url.path.endswith("/stream")
        self.subscribe(transport, [url.query.removeprefix("streams=") or url.path.split("/")[-1]])

    def subscribe(self, transport, streams):
        for stream in streams:
            name = stream.lower().removesuffix("@100ms").removesuffix("@1000ms")
            listeners[name] = transport.underlying_transport, stream if self.is_combined else None

    def on_ws_frame(self, transport, frame):
        came_at = time.perf_counter()
        if frame.msg_type != picows.WSMsgType.TEXT:
            return
        asked = json.loads(frame.get_payload_as_bytes())
        reply = f'{{"id":{compact(asked["id"])},"result":'
        if result := RESULTS.get(asked["method"]):
            transport.send(picows.WSMsgType.TEXT, reply + result + AFTER_A_RESULT)
            if awaited:
                awaited.pop().set_result(came_at)
        else:
            self.subscribe(transport, asked["params"])
            transport.send(picows.WSMsgType.TEXT, reply + "null}")


async def listener(symbol: str, stream: str, **changes: object) -> tuple[asyncio.Transport, bytes]:
    async with asyncio.timeout(20):
        while (name := f"{symbol}@{stream}".lower()) not in listeners:
            await asyncio.sleep(0.01)
    transport, wrapper = listeners[name]
    data = FRAMES[stream] | changes
    text = compact({"stream": wrapper, "data": data} if wrapper else data).encode()
    size = bytes([len(text)]) if len(text) < 126 else b"\x7e" + len(text).to_bytes(2)
    return transport, b"\x81" + size + text


async def push(symbol: str, stream: str, count: int, rate: float) -> None:
    transport, frame = await listener(symbol, stream)
    if not rate:
        transport.write(frame * count)
        return
    # The event loop's timers are too coarse for this pace, and nothing else is being served.
    for _ in range(count):
        transport.write(frame)
        time.sleep(0.9 / rate)


async def time_orders(symbol: str, count: int, behind: int) -> list[float]:
    """Seconds from writing a tick, after `behind` others, until its order is read."""
    transport, other = await listener(symbol, "bookTicker")
    frames, seconds = other * behind + (await listener(symbol, "bookTicker", u=SIGNAL))[1], []
    for _ in range(count):
        time.sleep(0.001)  # the client takes the last reply, and falls asleep
        awaited.append(order := asyncio.get_running_loop().create_future())
        began = time.perf_counter()
        transport.write(frames)
        seconds.append(await asyncio.wait_for(order, 20) - began)
    return seconds


async def main(ca_file: str) -> None:
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(ca_file)
    loop = asyncio.get_running_loop()
    doors = {
        "https": await aiofastnet.create_server(loop, Rest, "127.0.0.1", 0, ssl=tls, backlog=512),
        "wss": await picows.ws_create_server(lambda _: Socket(), "127.0.0.1", 0, ssl=tls),
        "ws": await picows.ws_create_server(lambda _: Socket(), "127.0.0.1", 0),
    }
    ports = {scheme: door.sockets[0].getsockname()[1] for scheme, door in doors.items()}
    print(compact({name: f"{name}://127.0.0.1:{port}" for name, port in ports.items()}), flush=True)
    while line := await asyncio.to_thread(sys.stdin.readline):
        command, *arguments = json.loads(line)
        answer = await {"push": push, "time_orders": time_orders}[command](*arguments)
        print(compact(answer), flush=True)


if __name__ == "__main__":
    uvloop.run(main(sys.argv[1]))
