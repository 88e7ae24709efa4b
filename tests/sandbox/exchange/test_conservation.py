"""Whatever a trader and the market do, no asset is made or lost, and the events tell it all.

The model sees only what a client sees, and does its own arithmetic in exact fractions.
"""

from collections import Counter, defaultdict
from contextlib import ExitStack, suppress
from fractions import Fraction

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from binancekit_sandbox import Sandbox
from sandbox.plain_client import start_of_window
from sandbox.trader import Trader

OPEN = ("NEW", "PARTIALLY_FILLED", "PENDING_NEW")
FUNDS = {
    "spot": {"USDT": 300_000, "BTC": 5},
    "usdm": {"USDT": 15_000},
    "coinm": {"BTC": "0.0006"},
}
sides = st.sampled_from(["BUY", "SELL"])
sizes = st.integers(1, 3)
offsets = st.sampled_from([-6, -3, -1, 1, 3, 6])  # per cent from the price


class Account(RuleBasedStateMachine):
    product = ""
    seen: Counter

    def __init__(self):
        super().__init__()
        self.stack = ExitStack()
        self.market = self.stack.enter_context(
            Sandbox(matching=True, stream_interval=None, messages_per_second=1000)
        )
        start_of_window(self.market)
        self.trader = self.stack.enter_context(Trader(self.market, self.product))
        for asset, amount in FUNDS[self.product].items():
            self.market.set_balance(self.product, asset, amount)
        self.price = 50000
        self.expected = {asset: Fraction(amount) for asset, amount in FUNDS[self.product].items()}
        self.heard, self.orders, self.trade_ids = {}, {}, []

    def teardown(self):
        self.stack.close()

    def near(self, offset):
        return self.price * (100 + offset) // 100

    def hear_order(self, order, order_id):
        self.orders[order_id] = order["X"]
        self.seen[order["X"]] += 1
        if Fraction(order.get("l", 0)):
            self.trade_ids.append(order["t"])
            self.hear_fill(order, Fraction(order["L"]), Fraction(order["l"]))

    @rule(offset=offsets)
    def move(self, offset):
        self.price = self.near(offset)
        self.trader.move(self.price)

    @rule(low=sizes, high=sizes, falls=st.booleans())
    def replay(self, low, high, falls):
        prices = [self.price, self.near(2 * high), self.near(-2 * low), self.near(1 - 2 * falls)]
        start = (self.market.now() // 3_600_000 + 1) * 3_600_000
        row = [start, *prices, 1, start + 4 * 3_600_000 - 1]
        self.market.replay(self.product, self.trader.symbol, [row])
        self.price = prices[-1]

    @rule(choice=st.integers(0, 9), cancel=st.booleans())
    def fill_a_part_or_cancel(self, choice, cancel):
        if held := self.market.statement(self.product).open_orders:
            order = held[choice % len(held)]
            if not cancel:
                with suppress(ValueError):  # it is pending, or has nothing to reduce
                    self.market.fill(self.product, order.order_id, 1)
            elif order.is_algo:
                self.trader.ok("cancel_algo_order", algoId=order.order_id)
            else:
                self.trader.do("cancel_order", orderId=order.order_id)

    @invariant()
    def events_give_the_state(self):
        for event in self.trader.events():
            self.hear(event)
        statement = self.market.statement(self.product)
        heard_open = {order_id for order_id, status in self.orders.items() if status in OPEN}
        assert heard_open == {order.order_id for order in statement.open_orders}
        assert self.trade_ids == [trade.trade_id for trade in statement.trades]
        self.check(statement)


class SpotAccount(Account):
    @rule(side=sides, size=sizes, offset=st.none() | offsets)
    def order(self, side, size, offset):
        self.trader.order(side, size, offset and self.near(offset))

    @rule(side=sides, size=sizes, offset=offsets, trail=st.sampled_from([None, 200]))
    def stop(self, side, size, offset, trail):
        type_ = "STOP_LOSS" if (offset < 0) == (side == "SELL") else "TAKE_PROFIT"
        self.trader.order(side, size, type=type_, stopPrice=self.near(offset), trailingDelta=trail)

    @rule(size=sizes, operation=st.sampled_from(["place_otoco", "place_opoco"]))
    def bracket(self, size, operation):
        working = {"Type": "LIMIT_MAKER", "Side": "BUY", "Price": self.near(-1), "Quantity": size}
        pending = {"Side": "SELL", "AboveType": "LIMIT_MAKER", "AbovePrice": self.near(2)}
        pending |= {"BelowType": "STOP_LOSS", "BelowStopPrice": self.near(-3)}
        pending |= {"Quantity": size} if operation == "place_otoco" else {}
        params = {f"working{name}": value for name, value in working.items()}
        params |= {f"pending{name}": value for name, value in pending.items()}
        status, body = self.trader.call(operation, symbol="BTCUSDT", **params)
        assert status == 200 or body["code"] == -2010

    def hear(self, event):
        if event["e"] == "executionReport":
            self.hear_order(event, event["i"])
        elif event["e"] == "outboundAccountPosition":
            for row in event["B"]:
                self.heard[row["a"]] = Fraction(row["f"]), Fraction(row["l"])
                assert min(self.heard[row["a"]]) >= 0

    def hear_fill(self, order, price, quantity):
        sign = 1 if order["S"] == "BUY" else -1
        self.expected["BTC"] += sign * quantity
        self.expected["USDT"] -= sign * quantity * price
        received = quantity if sign > 0 else quantity * price
        assert abs(Fraction(order["n"]) - received / 1000) <= 1e-8
        self.expected[order["N"]] -= Fraction(order["n"])

    def check(self, statement):
        rows = {row["asset"]: row for row in self.trader.ok("get_account")["balances"]}
        for asset, total in self.expected.items():
            free, locked = self.heard[asset]
            assert (free, locked) == (
                Fraction(rows[asset]["free"]),
                Fraction(rows[asset]["locked"]),
            )
            assert free + locked == total == statement.balances[asset]
            assert statement.open_orders or not locked


class FuturesAccount(Account):
    def __init__(self):
        super().__init__()
        self.hedged = False
        self.amounts, self.flows = defaultdict(Fraction), Fraction(0)
        self.positions, self.booked = {}, defaultdict(Fraction)

    @initialize(hedged=st.booleans(), isolated=st.booleans())
    def choose(self, hedged, isolated):
        self.hedged = hedged
        if hedged:
            self.trader.ok("set_position_mode", dualSidePosition="true")
        if isolated:
            self.trader.do("set_margin_type", marginType="ISOLATED")

    def aim(self, side, closes):
        if self.hedged:
            return {"positionSide": "LONG" if (side == "BUY") != closes else "SHORT"}
        return {"reduceOnly": "true"} if closes else {}

    @rule(side=sides, size=sizes)
    def enter(self, side, size):
        self.trader.order(side, size, **self.aim(side, False))

    @rule(side=sides, size=sizes, offset=st.none() | offsets, closes=st.booleans())
    def order(self, side, size, offset, closes):
        self.trader.order(side, size, offset and self.near(offset), **self.aim(side, closes))

    @rule(side=sides, size=sizes, offset=offsets, closes=st.booleans())
    def stop(self, side, size, offset, closes):
        type_ = "STOP_MARKET" if (offset < 0) == (side == "SELL") else "TAKE_PROFIT_MARKET"
        self.trader.algo(side, type_, self.near(offset), size, **self.aim(side, closes))

    def worth(self, amount, price):
        """What a position would bring in, in the margin asset, but for a constant."""
        return -amount * 100 / price if self.product == "coinm" else amount * price

    def hear(self, event):
        if event["e"] in ("ORDER_TRADE_UPDATE", "ALGO_UPDATE"):
            self.hear_order(event["o"], event["o"].get("i") or event["o"]["aid"])
        elif event["e"] == "ACCOUNT_UPDATE":
            update = event["a"]
            self.seen[update["m"]] += 1
            self.heard["wallet"] = Fraction(update["B"][0]["wb"])
            if update["m"] in ("FUNDING_FEE", "INSURANCE_CLEAR"):
                self.booked[update["m"]] += Fraction(update["B"][0]["bc"])
            for row in update["P"]:
                self.positions[row["ps"]] = Fraction(row["pa"]), Fraction(row["ep"])

    def hear_fill(self, order, price, quantity):
        amount = quantity if order["S"] == "BUY" else -quantity
        self.amounts[order["ps"]] += amount
        self.flows -= self.worth(amount, price)
        rate = Fraction(2 if order["m"] else 5, 10_000)
        assert abs(Fraction(order["n"]) - abs(self.worth(amount, price)) * rate) <= 1e-8
        self.booked["COMMISSION"] -= Fraction(order["n"])
        self.booked["REALIZED_PNL"] += Fraction(order["rp"])

    def check(self, statement):
        wallet, (opening,) = self.trader.balance(), self.expected.values()
        total = Fraction(wallet["walletBalance"])
        assert total == self.heard["wallet"] == opening + sum(self.booked.values())
        income = defaultdict(Fraction)
        for row in statement.income:
            income[row.type] += Fraction(row.amount)
        assert all(income[kind] == self.booked[kind] for kind in {*income, *self.booked})
        # Profit, realised or not, is what was sold and is held, less what was bought.
        profit = self.flows + self.worth(sum(self.amounts.values()), Fraction(self.price))
        stated = self.booked["REALIZED_PNL"] + Fraction(wallet["unrealizedProfit"])
        assert abs(profit - stated) <= 1e-8 * (2 + len(self.trade_ids))
        held = {side: (p.amount, p.entry_price) for (_, side), p in statement.positions.items()}
        assert held == {side: pair for side, pair in self.positions.items() if pair[0]}
        assert {side: pair[0] for side, pair in held.items()} == {
            side: amount for side, amount in self.amounts.items() if amount
        }
        assert self.amounts["LONG"] >= 0 >= self.amounts["SHORT"]


@pytest.mark.parametrize(
    ("product", "machine", "met"),
    [
        ("spot", SpotAccount, {"PARTIALLY_FILLED", "EXPIRED", "PENDING_NEW"}),
        ("usdm", FuturesAccount, {"FINISHED", "FUNDING_FEE", "INSURANCE_CLEAR"}),
        ("coinm", FuturesAccount, {"FINISHED", "FUNDING_FEE", "INSURANCE_CLEAR"}),
    ],
)
def test_nothing_is_made_or_lost(product, machine, met):
    bound = type(machine.__name__, (machine,), {"product": product, "seen": Counter()})
    run_state_machine_as_test(bound, settings=settings(max_examples=10, stateful_step_count=40))
    assert met <= set(bound.seen)  # or the runs were too tame to prove anything
