"""What the exchange does and the sandbox does not, on a raw server."""

import pytest

from binancekit import AccountBalance, AccountOrder, AccountPosition, DecodeError
from binancekit_runtime.account import keeper
from runtime.account.exchange import fills_in, order_event, order_row, trade, until, wallet_event

DAY = 86_400_000


def caught_up(exchange, account):
    exchange.paths.clear()
    exchange.drop()
    return until(account)


@pytest.mark.parametrize("product", ["spot", "usdm", "coinm"])
def test_a_catch_up_asks_once_for_a_symbol_however_long_its_past(exchange, product, caplog):
    now = exchange.now()
    exchange.trades = [trade(n, now - 30 * DAY + n) for n in range(1, 1100)]
    exchange.trades.append(trade(2000, now - 5000))
    with exchange.account(product, "BTCUSDT", since=now - 6000) as account:
        assert account.get(30).trade_id == 2000
        exchange.trades.append(trade(2001, now))
        assert fills_in(caught_up(exchange, account)) == [2001]
        assert sum(path.endswith("Trades") for path in exchange.paths) == 1
    assert "has no row" not in caplog.text


@pytest.mark.parametrize("product", ["spot", "usdm"])
@pytest.mark.parametrize("has_traded", [False, True])
def test_a_fill_that_is_listed_minutes_late_still_comes(exchange, product, has_traded):
    now = exchange.now()
    exchange.trades = [trade(1, now - 700_000)] * has_traded
    with exchange.account(product, "BTCUSDT", since=now - 800_000) as account:
        assert fills_in(caught_up(exchange, account)) == [1] * has_traded
        exchange.trades.append(trade(2, now - 600_000))
        assert fills_in(caught_up(exchange, account)) == [2]


def test_a_row_of_another_symbol_does_not_hide_lower_ids(exchange):
    with exchange.account("usdm", "BTCUSDT") as account:
        now = exchange.now() + 1
        exchange.trades = [trade(900, now, symbol="BTCUSD_PERP") | {"listed_under": "BTCUSDT"}]
        assert fills_in(caught_up(exchange, account)) == []
        exchange.send(order_event(now + 1, "FILLED", 1, trade=5))
        assert fills_in(until(account, AccountOrder)) == [5]


def test_a_row_without_a_time_is_named(exchange):
    exchange.trades = [trade(1, None)]
    with (
        pytest.raises(DecodeError, match="time: expected int"),
        exchange.account("spot", "BTCUSDT"),
    ):
        pass


def test_a_position_reopened_in_a_gap_has_its_new_entry_price(exchange):
    held = {"symbol": "BTCUSDT", "positionSide": "BOTH", "positionAmt": "1"}
    exchange.replies["positionRisk"] = [held | {"entryPrice": "100", "updateTime": 10**12}]
    with exchange.account("usdm") as account:
        reopened = held | {"entryPrice": "120", "updateTime": exchange.now()}
        exchange.replies["positionRisk"] = [reopened]
        caught_up(exchange, account)
        assert account.positions["BTCUSDT", "BOTH"].entry_price == 120


def test_a_price_that_is_only_rounded_otherwise_is_no_gap(exchange):
    held = {"symbol": "BTCUSDT", "positionSide": "BOTH", "positionAmt": "1"}
    exchange.replies["positionRisk"] = [held | {"entryPrice": "100.33", "updateTime": 10**12}]
    with exchange.account("usdm", check_every=0.1) as account:
        exchange.replies["positionRisk"] = [held | {"entryPrice": "100.333", "updateTime": 10**12}]
        assert isinstance(account.get(30), AccountPosition)
        assert account.synced


def test_flat_positions_that_an_event_only_lists_are_no_change(exchange):
    with exchange.account("coinm") as account:
        now = exchange.now() + 1
        for step, long in enumerate([2, 0]):
            exchange.send(wallet_event(now + step, 7 + step, ("BOTH", 0), ("LONG", long)))
            *positions, _ = until(account, AccountBalance)
            assert [(one.position_side, one.quantity) for one in positions] == [("LONG", long)]


@pytest.mark.parametrize(("row_is_later_by", "is_open"), [(0, True), (-1, False)])
def test_a_stop_that_expired_into_a_resting_order_is_found(exchange, row_is_later_by, is_open):
    with exchange.account("coinm") as account:
        then = exchange.now() - 30_000
        exchange.send(order_event(then, "EXPIRED"))
        until(account, AccountOrder)
        exchange.replies["openOrders"] = [order_row(then + row_is_later_by)]
        caught_up(exchange, account)
        assert bool(account.open_orders) == is_open


def test_tries_that_keep_failing_slow_to_a_tenth_of_the_budget(exchange, monkeypatch):
    limits = []

    def no_pause(tries, first, longest):
        limits.append(longest)
        if tries == 3:
            exchange.replies["income"] = []
        return 0

    with exchange.account("usdm") as account:
        monkeypatch.setattr(keeper, "backoff", no_pause)
        exchange.replies["income"] = 400, {"code": -1102, "msg": "No."}
        caught_up(exchange, account)
    assert limits[-1] == pytest.approx(121 / 240 * 60)


def test_fills_that_are_never_listed_are_given_up_aloud(exchange, caplog):
    with exchange.account("usdm") as account:
        exchange.send(order_event(exchange.now() + 1, "FILLED", 2, trade=2))
        assert fills_in(until(account)) == [2]
    assert "does not list every fill" in caplog.text


def test_a_liquidation_is_one_fill_whatever_else_tells_of_it(exchange):
    with exchange.account("usdm") as account:
        now = exchange.now() + 1
        lite = {"e": "TRADE_LITE", "E": now, "T": now, "s": "BTCUSDT", "l": "1", "t": 7, "i": 1}
        forced = {"x": "CALCULATED", "o": "LIQUIDATION", "c": "autoclose-1"}
        exchange.send(lite, order_event(now, "NEW", 1, trade=7, **forced))
        assert fills_in(until(account, AccountOrder)) == [7]
        exchange.trades, exchange.replies["order"] = [trade(7, now)], order_row(now, "FILLED", 1)
        assert fills_in(caught_up(exchange, account)) == []
        assert account.open_orders == []


def test_spot_keeps_an_amended_orders_id_through_its_cancel_and_yields_allocations(exchange):
    def report(step, *args, **others):
        event = order_event(now + step, *args, **others)
        return event["o"] | {"e": "executionReport", "E": event["E"]}

    with exchange.account("spot") as account:
        now = exchange.now() + 1
        allocation = report(2, "PARTIALLY_FILLED", 1, trade=-1, q="3", c="amended")
        exchange.send(
            report(0),
            report(1, q="3", c="amended", C="mine"),
            allocation,
            allocation,
            report(3, "CANCELED", 1, q="3", c="the-cancel", C="amended"),
        )
        changes = [account.get(30) for _ in range(5)]
        orders = [(o.client_order_id, o.quantity) for o in changes if isinstance(o, AccountOrder)]
        assert orders == [("mine", 5), *[("amended", 3)] * 3]
        assert fills_in(changes) == [-1]


@pytest.mark.parametrize("product", ["spot", "usdm"])
def test_a_page_that_ends_inside_a_trade_with_itself_loses_neither_side(exchange, product):
    with exchange.account(product, "BTCUSDT") as account:
        now = exchange.now() + 1
        numbers = [*range(1, 1001), 1000, 1001]
        exchange.trades = [trade(n, now, order) for order, n in enumerate(numbers)]
        assert fills_in(caught_up(exchange, account)) == numbers
