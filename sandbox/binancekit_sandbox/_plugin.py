"""The pytest plugin."""

from __future__ import annotations

from collections.abc import Iterator

import pytest

import binancekit_sandbox


@pytest.fixture
def binance_sandbox() -> Iterator[binancekit_sandbox.Sandbox]:
    """A fresh local Binance for one test."""
    try:
        sandbox = binancekit_sandbox.Sandbox()
    except ImportError as error:
        raise pytest.fail.Exception(str(error), pytrace=False) from None
    with sandbox:
        yield sandbox
