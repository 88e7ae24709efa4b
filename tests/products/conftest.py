"""A module that uses these names its product in `PRODUCT`."""

import pytest

from api.catalog import SPEC, open_client
from binancekit_sandbox import Sandbox
from products.calling import LOST, by_example


@pytest.fixture
def sandbox():
    with Sandbox(SPEC, stream_interval=None) as running:
        yield running


@pytest.fixture
def client(request, sandbox):
    with open_client(request.module.PRODUCT.name, sandbox) as opened:
        yield opened


@pytest.fixture
def losing(sandbox, client):
    """Makes a call whose reply is lost, and sees that it went once."""

    def lose(name, **changes):
        sandbox.clear_log()
        sandbox.inject(LOST, name, when="after")
        try:
            return by_example(client, name, **changes)
        finally:
            assert [one.operation for one in sandbox.requests].count(name) == 1

    return lose
