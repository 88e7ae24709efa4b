import pytest

from binancekit_sandbox import Sandbox
from sandbox.plain_client import PRODUCTS, Rest, Ws


@pytest.fixture
def sandbox():
    with Sandbox(stream_interval=None, messages_per_second=1000) as running:
        yield running


@pytest.fixture(params=PRODUCTS)
def product(request):
    return request.param


@pytest.fixture(params=[Rest, Ws], ids=["rest", "ws"])
def kind(request):
    return request.param


@pytest.fixture
def client(sandbox, product, kind):
    with kind(sandbox, product) as opened:
        yield opened
