import pytest

from binancekit_sandbox import Sandbox
from sandbox.plain_client import PRODUCTS, Rest, Ws, start_of_window
from sandbox.trader import Trader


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


@pytest.fixture
def market():
    limits = {
        "spot": dict.fromkeys(("weight", "orders_10s"), 10**6),
        "futures": dict.fromkeys(("weight", "orders_10s", "orders_1m"), 10**6),
    }
    with Sandbox(
        matching=True, stream_interval=None, limits=limits, messages_per_second=1000
    ) as running:
        start_of_window(running)  # so that no funding falls due by itself
        yield running


@pytest.fixture
def trader(market, product):
    with Trader(market, product) as opened:
        yield opened
