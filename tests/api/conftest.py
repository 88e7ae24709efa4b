from contextlib import ExitStack

import pytest

from api.catalog import PRODUCTS, SPEC, open_client
from api.replay import replaying
from binancekit_sandbox import Sandbox

ROOMY = {}
for limits in (product.protocol.limits for product in SPEC.products.values()):
    ROOMY.setdefault(limits.pool, {}).update(dict.fromkeys(limits.buckets, 10**7))


@pytest.fixture
def sandbox():
    with Sandbox(SPEC, limits=ROOMY, stream_interval=None) as running:
        yield running


@pytest.fixture(scope="module")
def replay():
    with replaying() as server:
        yield server


@pytest.fixture(scope="module")
def clients(replay):
    """A client of `replay` for each product. A lookup would only get the same answer again."""
    with ExitStack() as stack:
        yield {
            name: stack.enter_context(open_client(name, replay, lookup_timeout=0))
            for name in PRODUCTS
        }
