"""Places and cancels a batch with the client that openapi-python-client wrote into `folder`."""

import hashlib
import hmac
import json
import sys
import time

import httpx
from harness import JOB, URLS, report

sys.path.insert(0, JOB["folder"])
from usdm import AuthenticatedClient
from usdm.api.default import cancel_batch_orders, place_batch_orders


def sign(request):
    query = request.url.copy_remove_param("signature").query
    signature = hmac.new(JOB["secret"].encode(), query, hashlib.sha256).hexdigest()
    request.url = httpx.URL(request.url, query=query + b"&signature=" + signature.encode())
    return request


client = AuthenticatedClient(
    URLS["usdm"]["rest"],
    token=JOB["api_key"],
    prefix="",
    auth_header_name="X-MBX-APIKEY",
    httpx_args={"auth": sign},
)


def call(operation, **arguments):
    texts = {
        name: json.dumps(value, separators=(",", ":")) if isinstance(value, list) else value
        for name, value in arguments.items()
    }
    return operation.sync(client=client, timestamp=int(time.time() * 1000), signature="", **texts)


order = {"symbol": "BTCUSDT", "side": "BUY", "type": "LIMIT", "timeInForce": "GTC", "quantity": "2"}
placed = call(place_batch_orders, batch_orders=[order | {"price": p} for p in ("49000", "48000")])
ids = [one.order_id for one in placed]
cancelled = call(cancel_batch_orders, symbol="BTCUSDT", order_id_list=ids)
for before, after in zip(placed, cancelled, strict=True):
    report("usdm", "rest", before.order_id, str(before.status), str(after.status))
