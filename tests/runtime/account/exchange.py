"""A scripted account on the raw venue: it lists and sends only what a test tells it to."""

import json
import time
from contextlib import contextmanager, suppress

from websockets.exceptions import ConnectionClosed

import binancekit
from binancekit import AccountFill, AccountSynced, Credentials, Environment
from runtime.streams.venue import Socket, Venue


class Exchange(Venue):
    """`replies` and `before` go by a path's last part. A hook in `before` runs once."""

    def __init__(self):
        super().__init__()
        self.env = Environment(rest=self.env.rest, streams=self.env.streams, ws=self.env.streams)
        self.trades, self.before, self.paths = [], {}, []
        self.replies = {
            "openOrders": [],
            "openAlgoOrders": [],
            "positionRisk": [],
            "balance": [],
            "income": [],
            "account": {"balances": []},
        }
        self.is_spot = False

    @contextmanager
    def account(self, product, *symbols, **keywords):
        self.is_spot = product == "spot"
        kind = getattr(binancekit, product.capitalize())
        with (
            kind(Credentials("k" * 64, secret="s" * 64), env=self.env, limiter=None) as client,
            client.local_account(*symbols, **keywords) as account,
        ):
            yield account

    def send(self, *events):
        socket = self._newest()
        for event in events:
            socket.send(None, {"subscriptionId": 0, "event": event} if self.is_spot else event)

    def drop(self):
        self._newest().drop()

    def _newest(self):
        """The client can know of a connection before the thread that serves it has begun."""
        wait_for(lambda: self.sockets and not self.sockets[-1].is_dropped)
        return self.sockets[-1]

    def _converse(self, connection):
        self.sockets.append(socket := Socket(connection))
        with suppress(ConnectionClosed):
            for message in map(json.loads, connection):
                reply = {"id": message["id"], "status": 200, "result": {"subscriptionId": 0}}
                socket.send(None, reply)

    def _answer(self, path, query):
        self.paths.append(name := path.rpartition("/")[2])
        self.before.pop(name, lambda: None)()
        if name in ("time", "listenKey"):
            return super()._answer(path, query)
        if name in ("myTrades", "userTrades"):
            if query["symbol"] == "GONEUSDT":
                return 400, {"code": -1121, "msg": "Invalid symbol."}
            rows = [
                row
                for row in self.trades
                if row.get("listed_under", row["symbol"]) == query["symbol"]
                and row["id"] >= int(query.get("fromId", 0))
                and int(query.get("startTime", 0)) <= (row["time"] or self.now())
                and (row["time"] or 0) <= int(query.get("endTime", 10**17))
            ]
            limit, is_placed = int(query["limit"]), {"fromId", "startTime"} & query.keys()
            return 200, rows[:limit] if is_placed else rows[-limit:]
        if name == "exchangeInfo":
            symbol = query["symbol"]
            listed = {"symbol": symbol, "baseAsset": symbol[:3], "quoteAsset": symbol[3:]}
            return 200, {"symbols": [listed]}
        reply = self.replies.get(name, (400, {"code": -2013, "msg": "Order does not exist."}))
        return reply if isinstance(reply, tuple) else (200, reply)


def wait_for(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def until(account, kind=AccountSynced):
    changes = [account.get(30)]
    while not isinstance(changes[-1], kind):
        changes.append(account.get(30))
    return changes


def fills_in(changes):
    return [change.trade_id for change in changes if isinstance(change, AccountFill)]


def trade(number, time, order=1, symbol="BTCUSDT"):
    ids = {"symbol": symbol, "id": number, "orderId": order, "time": time}
    return ids | {"side": "BUY", "isBuyer": True, "price": "100", "qty": "1"}


def order_row(time, status="NEW", filled=0, order=1):
    ids = {"symbol": "BTCUSDT", "orderId": order, "clientOrderId": "mine", "updateTime": time}
    ids |= {"time": time}
    return ids | {"status": status, "price": "100", "origQty": "5", "executedQty": str(filled)}


def order_event(time, status="NEW", filled=0, trade=None, order=1, **others):
    ids = {"s": "BTCUSDT", "i": order, "c": "mine", "T": time, "t": trade or 0, "S": "BUY"}
    amounts = {"p": "100", "q": "5", "z": str(filled), "l": "1" if trade else "0", "L": "100"}
    details = ids | amounts | {"X": status} | others
    return {"e": "ORDER_TRADE_UPDATE", "E": time, "T": time, "o": details}


def wallet_event(time, total, *positions):
    balances = [{"a": "USDT", "wb": str(total)}]
    details = {"B": balances, "P": [{"s": "BTCUSDT", "ps": s, "pa": str(q)} for s, q in positions]}
    return {"e": "ACCOUNT_UPDATE", "E": time, "T": time, "a": details}
