import time

import pytest

from binancekit import Credentials, Environment, Limiter
from binancekit_sandbox import Sandbox
from trading import build_client


@pytest.fixture
def flavour():
    return "httpx"


@pytest.fixture
def sandbox(request):
    with Sandbox(stream_interval=None, **getattr(request, "param", {})) as running:
        yield running


@pytest.fixture
def within_one_minute(request):
    """Counts start afresh each minute, so a test that needs some seconds must not straddle one."""
    if not 1.1 < time.time() % 60 < 59 - getattr(request, "param", 5):
        time.sleep((61.2 - time.time() % 60) % 60)


@pytest.fixture
def ed25519():
    return Credentials(Sandbox.ed25519_api_key, private_key=Sandbox.ed25519_private_key)


@pytest.fixture
async def connect(sandbox, flavour, sockets):
    """Builds clients of the test's flavour that share one fresh limiter, and closes them."""
    clients, limiter = [], Limiter()
    hmac = Credentials(sandbox.api_key, secret=sandbox.secret)

    def build(product="spot", credentials=hmac, **options):
        defaults = {"env": Environment(**sandbox.urls(product)), "limiter": limiter, "strict": True}
        defaults["sockets"] = sockets
        clients.append(build_client(product, flavour, credentials, **defaults | options))
        return clients[-1]

    yield build
    for client in clients:
        await client.close()
