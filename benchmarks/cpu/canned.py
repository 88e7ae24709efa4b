"""A server that answers everything from a can, and pushes frames when told. Prints its ports."""

import asyncio
import json
import ssl
import struct
import sys
import time

import trustme
from aiohttp import WSMsgType, web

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
BODIES = {name: compact(body).encode() for name, body in BODIES.items()}
RESULTS = {"order.place": compact(ORDER), "session.logon": compact(SESSION)}
listeners: dict[str, tuple[asyncio.Transport, bool]] = {}


async def handle(request: web.BaseRequest) -> web.StreamResponse:
    if request.headers.get("Upgrade", "").lower() == "websocket":
        return await converse(request)
    if request.path == "/push":
        query = request.query
        await push(query["stream"], int(query["count"]), float(query["rate"]))
        return web.Response()
    await request.read()
    body = BODIES[request.path.rpartition("/")[2]]
    return web.Response(body=body, content_type="application/json", headers=HEADERS)


async def converse(request: web.BaseRequest) -> web.StreamResponse:
    socket = web.WebSocketResponse(compress=False)
    await socket.prepare(request)
    if request.path.startswith("/ws/"):
        listeners[request.path.removeprefix("/ws/")] = request.transport, False
    async for message in socket:
        if message.type is not WSMsgType.TEXT:
            continue
        asked = json.loads(message.data)
        reply = f'{{"id":{compact(asked["id"])},"result":'
        if result := RESULTS.get(asked["method"]):
            await socket.send_str(f'{reply}{result},"status":200,"rateLimits":{compact(USAGE)}}}')
        else:
            listeners.update(dict.fromkeys(asked["params"], (request.transport, True)))
            await socket.send_str(f"{reply}null}}")
    return socket


async def push(stream: str, count: int, rate: float) -> None:
    transport, is_combined = listeners[stream]
    data = FRAMES[stream.split("@")[1]]
    text = compact({"stream": stream, "data": data} if is_combined else data).encode()
    size = bytes([len(text)]) if len(text) < 126 else struct.pack("!BH", 126, len(text))
    frame = b"\x81" + size + text
    if not rate:
        transport.write(frame * count)
        return
    # The event loop's timers are too coarse for this pace, and nothing else is being served.
    for _ in range(count):
        transport.write(frame)
        time.sleep(0.9 / rate)


async def main(ca_file: str) -> None:
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(ca_file)
    loop, server = asyncio.get_running_loop(), web.Server(handle, access_log=None)
    doors = [
        await loop.create_server(server, "127.0.0.1", 0, ssl=tls, backlog=512)
        for tls in (None, context)
    ]
    print(*(door.sockets[0].getsockname()[1] for door in doors), flush=True)
    await asyncio.to_thread(sys.stdin.read)  # ends with the benchmark


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1]))
