"""The pytest plugin."""

from __future__ import annotations

from collections.abc import Iterator

import pytest

import binancekit_sandbox


@pytest.fixture
def binance_sandbox() -> Iterator[binancekit_sandbox.Sandbox]:
    """A fresh local Binance for one test."""
    with _new_sandbox(matching=False) as sandbox:
        yield sandbox


@pytest.fixture
def binance_market() -> Iterator[binancekit_sandbox.Sandbox]:
    """A fresh local Binance for one test, in which orders meet a market."""
    with _new_sandbox(matching=True) as sandbox:
        yield sandbox


def _new_sandbox(*, matching: bool) -> binancekit_sandbox.Sandbox:
    try:
        return binancekit_sandbox.Sandbox(matching=matching)
    except ImportError as error:
        raise pytest.fail.Exception(str(error), pytrace=False) from None
