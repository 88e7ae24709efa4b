"""A plain client with the verbs of a trader, that also hears its account's events."""

from contextlib import ExitStack
from decimal import Decimal

import pytest

from sandbox.plain_client import BTC, Rest, Stream, Ws

on_spot = pytest.mark.parametrize("product", ["spot"])
on_usdm = pytest.mark.parametrize("product", ["usdm"])
on_futures = pytest.mark.parametrize("product", ["usdm", "coinm"])


def numbers(row, *names):
    return tuple(Decimal(row[name]) for name in names)


def listen(sandbox, product, name):
    """To a market stream, on its route."""
    route = "/public" if name.endswith(("@depth", "@trade")) else "/market"
    return Stream(sandbox, product, f"{route if product == 'usdm' else ''}/ws/{name}")


class Trader(Rest):
    def __init__(self, sandbox, product):
        super().__init__(sandbox, product)
        self.symbol = BTC[product]
        self.asset = "BTC" if product == "coinm" else "USDT"
        self._stack = ExitStack()
        if product == "spot":
            self._socket = self._stack.enter_context(Ws(sandbox, product))
            self._socket.ok("subscribe_user_events_signed")
        else:
            key = self.ok("create_listen_key")["listenKey"]
            path = f"{'/private' if product == 'usdm' else ''}/ws/{key}"
            self._socket = self._stack.enter_context(Stream(sandbox, product, path))
            self._socket.drain()

    def __exit__(self, *_):
        self._stack.close()
        super().__exit__()

    def events(self, name=None):
        """Those that have come since the last time."""
        if self.product == "spot":
            self._socket.ok("ping")
            found, self._socket.events = [one["event"] for one in self._socket.events], []
        else:
            found = self._socket.drain()
        return [event for event in found if name in (None, event["e"])]

    def move(self, *prices, **options):
        for price in prices:
            self.sandbox.set_price(self.product, self.symbol, price, **options)

    def do(self, operation, **params):
        return self.ok(operation, symbol=self.symbol, **params)

    def refusal(self, operation, **params):
        return self.code(operation, symbol=self.symbol, **params)

    def order(self, side, quantity, price=None, **more):
        """Its id, or the code of its refusal."""
        params = {"type": "MARKET"}
        if price is not None:
            params = {"type": "LIMIT", "timeInForce": "GTC", "price": str(price)}
        params = {**params, "side": side, "quantity": str(quantity), **more}
        return self._place("place_order", "orderId", params)

    def algo(self, side, type_, trigger, quantity=None, **more):
        params = {"algoType": "CONDITIONAL", "side": side, "type": type_, **more}
        params |= {"triggerPrice": trigger, "quantity": quantity}
        return self._place("place_algo_order", "algoId", params)

    def status(self, order_id):
        return self.do("get_order", orderId=order_id)["status"]

    def algo_status(self, algo_id):
        return self.ok("get_algo_order", algoId=algo_id)["algoStatus"]

    def trades(self):
        return self.do("get_my_trades", limit=1000)

    def positions(self):
        return [row for row in self.ok("get_positions") if Decimal(row["positionAmt"])]

    def balance(self, asset=None):
        spot = self.product == "spot"
        rows = self.ok("get_account")["balances" if spot else "assets"]
        return next(row for row in rows if row["asset"] == (asset or self.asset))

    def income(self):
        rows = self.ok("get_income", limit=1000)
        return [(row["incomeType"], Decimal(row["income"])) for row in rows]

    def _place(self, operation, id_field, params):
        stated = {name: value for name, value in params.items() if value is not None}
        status, body = self.call(operation, **{"symbol": self.symbol, **stated})
        return body[id_field] if status == 200 else body["code"]
