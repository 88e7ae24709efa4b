import pytest

from runtime.account.exchange import Exchange


@pytest.fixture
def exchange():
    running = Exchange()
    yield running
    running.close()
