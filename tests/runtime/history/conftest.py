from contextlib import ExitStack

import pytest

from api.catalog import PRODUCTS, open_client
from binancekit import Credentials
from runtime.history.walking import roomy_sandbox


@pytest.fixture
def sandbox():
    with roomy_sandbox() as running:
        yield running


@pytest.fixture
def clients(sandbox):
    keys = Credentials(sandbox.api_key, secret=sandbox.secret)
    with ExitStack() as stack:
        yield {name: stack.enter_context(open_client(name, sandbox, "", keys)) for name in PRODUCTS}
