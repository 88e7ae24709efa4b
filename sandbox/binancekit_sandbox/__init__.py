"""A local Binance for tests: real HTTP and WebSocket servers on loopback, built from the spec."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Disconnect",
    "Fault",
    "Income",
    "Order",
    "OrderBook",
    "Position",
    "Request",
    "Sandbox",
    "Statement",
    "Trade",
]

if TYPE_CHECKING:
    from binancekit_sandbox._controls.sandbox import Sandbox
    from binancekit_sandbox._controls.statement import Statement, Trade
    from binancekit_sandbox._exchange.accounts import Income, Position
    from binancekit_sandbox._exchange.book import OrderBook
    from binancekit_sandbox._exchange.ledger import Order
    from binancekit_sandbox._servers.log import Disconnect, Request
    from binancekit_sandbox._wire.faults import Fault
else:
    _HOMES = {
        "Disconnect": "_servers.log",
        "Fault": "_wire.faults",
        "Income": "_exchange.accounts",
        "Order": "_exchange.ledger",
        "OrderBook": "_exchange.book",
        "Position": "_exchange.accounts",
        "Request": "_servers.log",
        "Sandbox": "_controls.sandbox",
        "Statement": "_controls.statement",
        "Trade": "_controls.statement",
    }

    # pytest imports this package for its plugin on every run, so it must load nothing by itself.
    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__():
        return __all__
