"""The least client that Binance's docs allow, so that the sandbox is tested without ours."""

import base64
import hmac
import itertools
import json
import ssl
import time
from urllib.parse import urlencode

import httpx
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import padding, rsa
from websockets.sync.client import connect

from binancekit_generator.resources import installed_spec
from binancekit_generator.spec import load_cached
from binancekit_sandbox import Sandbox

SPEC = load_cached(installed_spec())
PRODUCTS = ("spot", "usdm", "coinm")
BTC = {"spot": "BTCUSDT", "usdm": "BTCUSDT", "coinm": "BTCUSD_PERP"}
ED25519 = serialization.load_pem_private_key(Sandbox.ed25519_private_key.encode(), None)
_NO_CERTIFICATES = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)  # loading them would take 20 ms a client


def sign(key, text):
    if isinstance(key, str):
        return hmac.new(key.encode(), text.encode(), "sha256").hexdigest()
    scheme = (padding.PKCS1v15(), hashes.SHA256()) if isinstance(key, rsa.RSAPrivateKey) else ()
    return base64.b64encode(key.sign(text.encode(), *scheme)).decode()


def as_text(value):
    if isinstance(value, list) and value and isinstance(value[0], dict):
        value = [{name: as_text(one) for name, one in item.items()} for item in value]
    return value if isinstance(value, str) else json.dumps(value, separators=(",", ":"))


def limit_order(product, **changes):
    order = {"symbol": BTC[product], "side": "BUY", "type": "LIMIT", "timeInForce": "GTC"}
    order = {**order, "quantity": "2", "price": "49000", **changes}
    return {name: value for name, value in order.items() if value is not None}


def market_order(product, **changes):
    return limit_order(product, **{"type": "MARKET", "timeInForce": None, "price": None, **changes})


def eventually(condition):
    deadline = time.monotonic() + 10
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)


def start_of_window(sandbox):
    """Moves to midnight, so that no window ends during a test."""
    sandbox.move_clock((-sandbox.now() % 86_400_000 + 1) / 1000)


class Client:
    def __init__(self, sandbox, product, api_key=Sandbox.api_key, key=Sandbox.secret):
        self.sandbox, self.product, self.api_key, self.key = sandbox, product, api_key, key

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.connection.close()

    def endpoint(self, operation):
        return SPEC.product(self.product).find(self.transport, operation)

    def ok(self, operation, **params):
        status, body = self.call(operation, **params)
        assert status == 200, body
        return body

    def code(self, operation, **params):
        status, body = self.call(operation, **params)
        assert status >= 400, body
        return body["code"]


class Rest(Client):
    transport = "rest"

    def __init__(self, *args, **options):
        super().__init__(*args, **options)
        self.connection = httpx.Client(
            base_url=self.sandbox.urls(self.product)["rest"],
            headers={"X-MBX-APIKEY": self.api_key},
            verify=_NO_CERTIFICATES,
            timeout=10,
        )

    def send(self, operation, **params):
        endpoint = self.endpoint(operation)
        if endpoint.auth == "signed":
            params.setdefault("timestamp", self.sandbox.now())
        query = urlencode({name: as_text(value) for name, value in params.items()})
        if endpoint.auth == "signed":
            query += "&" + urlencode({"signature": sign(self.key, query)})
        return self.connection.request(endpoint.verb, f"{endpoint.path}?{query}")

    def call(self, operation, **params):
        response = self.send(operation, **params)
        return response.status_code, response.json()


class Socket:
    def __init__(self, url, **options):
        self.connection = connect(
            url, ping_interval=None, close_timeout=0.1, max_queue=None, **options
        )
        self.connection.__enter__()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.connection.close()

    def receive(self, timeout=10):
        return json.loads(self.connection.recv(timeout))


class Ws(Client, Socket):
    transport = "ws"

    def __init__(self, *args, query="", **options):
        Client.__init__(self, *args, **options)
        Socket.__init__(self, self.sandbox.urls(self.product)["ws"] + query)
        self.ids = itertools.count(1)
        self.events = []

    def post(self, method, params):
        self.connection.send(json.dumps({"id": next(self.ids), "method": method, "params": params}))

    def request(self, method, params):
        self.post(method, params)
        while "event" in (message := self.receive()):
            self.events.append(message)
        return message

    def signed(self, params):
        params = {"timestamp": self.sandbox.now(), "apiKey": self.api_key, **params}
        text = "&".join(f"{name}={as_text(value)}" for name, value in sorted(params.items()))
        return {**params, "signature": sign(self.key, text)}

    def send(self, operation, **params):
        endpoint = self.endpoint(operation)
        if endpoint.auth == "signed":
            params = self.signed(params)
        elif endpoint.auth == "key":
            params["apiKey"] = self.api_key
        return self.request(endpoint.wire, params)

    def call(self, operation, **params):
        reply = self.send(operation, **params)
        return reply["status"], reply.get("result", reply.get("error"))


class Stream(Socket):
    def __init__(self, sandbox, product, path):
        super().__init__(sandbox.urls(product)["streams"] + path)

    def ask(self, method, *params):
        self.connection.send(json.dumps({"method": method, "params": params, "id": 7}))
        return self.receive()

    def drain(self):
        """Every frame that was sent before now."""
        frames = [self.ask("LIST_SUBSCRIPTIONS")]
        while "result" not in frames[-1]:
            frames.append(self.receive())
        return frames[:-1]
