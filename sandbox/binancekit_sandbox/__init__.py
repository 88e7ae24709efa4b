"""A local Binance for tests: real HTTP and WebSocket servers on loopback, built from the spec."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["Disconnect", "Fault", "Order", "OrderBook", "Request", "Sandbox"]

if TYPE_CHECKING:
    from binancekit_sandbox._book import OrderBook
    from binancekit_sandbox._faults import Fault
    from binancekit_sandbox._ledger import Order
    from binancekit_sandbox._log import Disconnect, Request
    from binancekit_sandbox._sandbox import Sandbox
else:
    _HOMES = {
        "Disconnect": "_log",
        "Fault": "_faults",
        "Order": "_ledger",
        "OrderBook": "_book",
        "Request": "_log",
        "Sandbox": "_sandbox",
    }

    # pytest imports this package for its plugin on every run, so it must load nothing by itself.
    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__():
        return __all__
