"""Calls by the spec's examples: to the sandbox, through a hostile proxy, or to a raw socket."""

import json
import re
import time
from collections import Counter
from contextlib import asynccontextmanager, suppress
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

from api.catalog import SPEC, open_client
from binancekit import Credentials, OutcomeUnknownError, TransportError
from binancekit_sandbox import Fault
from hostile_proxy import HostileProxy
from scripted import http_reply, http_server

LOST = Fault(status=503, code=-1007, message="Timeout waiting for response from backend server.")
_BY_CLIENT = {product.protocol.client: product for product in SPEC.products.values()}


def by_example(client, name, **changes):
    product = _BY_CLIENT[type(client).__name__.removeprefix("Async")]
    endpoint = product.operation(name)
    return getattr(client.rest, name)(**product.keywords(endpoint, endpoint.example) | changes)


def next_of(events, kind):
    while not isinstance(event := events.get(timeout=30), kind):
        pass
    return event


def place_through_a_hostile_proxy(sandbox, product, calls):
    """The orders that the client told of. Sees that replies were lost, and none went twice."""
    urls, told = sandbox.urls(product), []
    keys = Credentials(sandbox.api_key, sandbox.secret)
    with HostileProxy(urls["rest"], seed=3, every=2500, mishaps=("cut", "gateway")) as proxy:
        front = SimpleNamespace(urls=lambda _: proxy.in_front_of(urls))
        with open_client(product, front, "", keys, strict=False, lookup_timeout=0.5) as client:
            for name, changes in calls:
                with suppress(OutcomeUnknownError, TransportError):
                    result = by_example(client, name, **changes)
                    told += getattr(result, "orders", [result])
    posts = [head.decode() for head in proxy.heard if head.startswith(b"POST")]
    sent = Counter(id_ for head in posts for id_ in re.findall(r"Id=([0-9a-f]{32})\b", head))
    assert set(sent.values()) == {1}
    assert any(re.match(rb"GET /[sp]api", head) for head in proxy.heard), "no reply was lost"
    assert told
    return told


def reply(body, status=200):
    return http_reply(status, json.dumps(body).encode())


@asynccontextmanager
async def scripted(product, answer, lookup_timeout=30, **options):
    """An async client of a server that shares nothing with the sandbox, and what it sent.

    Each request is a `(route, query)`, without what signs it. `answer` gets the same, and hangs up
    by giving `None`.
    """
    sent = []

    def serve(head):
        verb, target, _ = head.split(" ", 2)
        url = urlsplit(target)
        if url.path.endswith("/time"):
            return reply({"serverTime": time.time_ns() // 10**6})
        query = dict(parse_qsl(url.query))
        for wire in ("timestamp", "signature", "recvWindow"):
            query.pop(wire, None)
        sent.append((f"{verb} {url.path}", query))
        return answer(*sent[-1])

    async with http_server(serve) as (host, _):
        urls = dict.fromkeys(("rest", "clock"), f"http://{host}")
        server, keys = SimpleNamespace(urls=lambda _: urls), Credentials("a-test-key", "secret")
        options |= {"strict": False, "lookup_timeout": lookup_timeout}
        async with open_client(product, server, "Async", keys, **options) as client:
            yield client, sent


def in_turn(*answers):
    """For `scripted`: one of these to each request."""
    left = iter(answers)
    return lambda *_: next(left)
