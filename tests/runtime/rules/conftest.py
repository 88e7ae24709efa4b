import pytest

from runtime.history.walking import roomy_sandbox


@pytest.fixture
def sandbox():
    with roomy_sandbox() as running:
        yield running
