"""Against a raw server, whose rows and events leave out most fields."""

import json
from datetime import UTC, datetime
from decimal import Decimal

import pytest

from binancekit import (
    AccountBalance,
    AccountFill,
    AccountOrder,
    AccountPosition,
    ApiError,
    AuthError,
    Gap,
    IncompleteHistoryError,
    QueueOverflowError,
    UnexplainedBalance,
)
from runtime.account.exchange import (
    fills_in,
    order_event,
    order_row,
    trade,
    until,
    wait_for,
    wallet_event,
)


def test_an_event_during_the_snapshot_beats_an_older_row(exchange):
    exchange.replies["openOrders"] = [order_row(exchange.now() - 5), order_row(1, order=2)]
    exchange.before["openOrders"] = lambda: exchange.send(order_event(exchange.now(), "CANCELED"))
    with exchange.account("usdm") as account:
        exchange.send(wallet_event(exchange.now(), 7))
        until(account, AccountBalance)
        assert [order.order_id for order in account.open_orders] == [2]
        assert exchange.paths.index("listenKey") < exchange.paths.index("openOrders")


def test_late_and_repeated_events_change_nothing(exchange):
    with exchange.account("usdm") as account:
        now = exchange.now() + 1
        new, part = order_event(now), order_event(now, "PARTIALLY_FILLED", 1, trade=10)
        ended = order_event(now, "CANCELED", 1)
        exchange.send(new, part, new, part, ended, part, new, ended, wallet_event(now + 2, 7))
        changes = until(account, AccountBalance)
        statuses = [change.status for change in changes if isinstance(change, AccountOrder)]
        assert (statuses, fills_in(changes)) == (["NEW", "PARTIALLY_FILLED", "CANCELED"], [10])
        exchange.send(wallet_event(now + 1, 6), wallet_event(now + 3, 8))
        assert account.get(30).total == 8
        assert account.synced
        assert account.open_orders == []


def test_it_holds_still_between_reads_and_keeps_both_sides_of_a_hedge(exchange):
    with exchange.account("coinm") as account:
        exchange.send(wallet_event(exchange.now() + 1, 7, ("LONG", 2), ("SHORT", -3)))
        long = account.get(30)
        assert account.positions == {("BTCUSDT", "LONG"): long}
        assert account.balances == {}
        until(account, AccountBalance)
        assert account.positions["BTCUSDT", "SHORT"].quantity == -3
        assert long.source.event_type == "ACCOUNT_UPDATE"


def test_missed_fills_come_once_and_before_newer_ones(exchange):
    with exchange.account("usdm", max_queue=20) as account:
        now = exchange.now() + 1
        exchange.send(order_event(now, "PARTIALLY_FILLED", 1, trade=1))
        until(account, AccountOrder)
        exchange.trades = [trade(number, now, order=number) for number in range(1, 1203)]
        exchange.replies["order"] = order_row(now + 1, "CANCELED", 1)
        newest = order_event(now + 2, "FILLED", 1, trade=1202, order=1202)
        exchange.before["userTrades"] = lambda: exchange.send(newest)
        exchange.drop()
        assert isinstance(account.get(30), Gap)
        assert not account.synced
        assert fills_in(until(account)) == list(range(2, 1203))
        assert account.synced
        assert account.open_orders == []


def test_a_skipped_fill_shows_in_its_order_and_is_awaited_from_a_lagging_list(exchange):
    with exchange.account("usdm") as account:
        now = exchange.now() + 1
        exchange.replies["openOrders"] = [order_row(now, "PARTIALLY_FILLED", 2)]

        def list_them_next_time():
            exchange.before["income"] = lambda: exchange.trades.extend(
                [trade(1, now), trade(2, now)]
            )

        exchange.before["userTrades"] = list_them_next_time
        exchange.send(order_event(now, "PARTIALLY_FILLED", 2, trade=2))
        changes = until(account)
        assert (changes[0].reason, fills_in(changes)) == ("sequence", [1, 2])


def test_futures_find_a_symbol_by_its_income_and_both_sides_of_a_trade_with_itself(exchange):
    with exchange.account("usdm") as account:
        now = exchange.now() + 1
        exchange.trades = [trade(5, now, order, "ETHUSDT") for order in (1, 2)]
        exchange.replies["income"] = [
            {"symbol": symbol, "time": now, "tranId": 1} for symbol in ("ETHUSDT", "", "GONEUSDT")
        ]
        exchange.drop()
        assert fills_in(until(account)) == [5, 5]
        exchange.drop()
        assert fills_in(until(account)) == []


def test_a_check_finds_a_mute_stream_and_replaces_it(exchange):
    exchange.replies["openOrders"] = [order_row(exchange.now() - 5000)]
    held = {"symbol": "BTCUSDT", "positionSide": "BOTH", "positionAmt": "1"}
    exchange.replies["positionRisk"] = [held | {"updateTime": exchange.now() - 5000}]
    with exchange.account("usdm", check_every=0.1) as account:
        exchange.trades = [trade(1, exchange.now() + 1, order=2)]
        exchange.replies |= {"openOrders": [], "positionRisk": []}
        changes = until(account)
        assert (changes[0].reason, fills_in(changes)) == ("silent", [1])
        assert (account.open_orders, account.positions) == ([], {})
        assert [one.status for one in changes if isinstance(one, AccountOrder)] == [None]
        wait_for(lambda: len(exchange.sockets) > 1)


@pytest.mark.parametrize("spoilt", [{"L": None}, {"i": None}, {"X": "NOVEL"}, {"l": None}])
def test_an_event_that_says_too_little_is_made_up_for(exchange, spoilt):
    with exchange.account("usdm", "BTCUSDT") as account:
        now = exchange.now() + 1
        exchange.trades = [trade(1, now)]
        exchange.send(order_event(now, "FILLED", 1, trade=1, **spoilt))
        fills = [one for one in until(account) if isinstance(one, AccountFill)]
        assert [(fill.price, fill.quantity) for fill in fills] == [(100, 1)]


def test_spot_says_which_move_its_fills_do_not_explain(exchange):
    def hold(**totals):
        rows = [{"asset": a, "free": str(total), "locked": "0"} for a, total in totals.items()]
        exchange.replies["account"] = {"updateTime": exchange.now(), "balances": rows}

    hold(USDT=1000)
    with exchange.account("spot", "btcusdt") as account:
        now = exchange.now() + 1
        exchange.trades = [trade(1, now), trade(9, now, 2, "ETHUSDT")]
        wait_for(lambda: exchange.now() > now)
        hold(USDT=800, BTC=1, ETH=1)
        exchange.drop()
        changes = until(account)
        moved = {one.asset: one.change for one in changes if isinstance(one, UnexplainedBalance)}
        assert (fills_in(changes), moved) == ([1], {"ETH": 1, "USDT": -100})


@pytest.mark.parametrize("product", ["spot", "usdm"])
def test_a_restart_gets_the_fills_that_were_not_read(exchange, product):
    now = exchange.now() - 5000
    exchange.trades = [trade(1, now - 1), *(trade(number, now) for number in (2, 3, 4))]
    with exchange.account(product, "BTCUSDT", since=now) as account:
        assert account.get(30).trade_id == 2
        point = account.resume_point
    with exchange.account(product, since=point + "\r\n") as account:
        assert fills_in([account.get(30), account.get(30)]) == [3, 4]
        with pytest.raises(TimeoutError):
            account.get(0)
        point = account.resume_point
    exchange.trades.append(trade(5, now))
    with exchange.account(product, since=point) as account:
        assert account.get(30).trade_id == 5


def test_a_start_that_the_exchange_has_forgotten_is_refused(exchange):
    with (
        pytest.raises(IncompleteHistoryError),
        exchange.account("usdm", since=datetime(2020, 1, 1, tzinfo=UTC)),
    ):
        pass


def test_an_unlisted_symbol_is_refused(exchange):
    with pytest.raises(ApiError) as caught, exchange.account("spot", "GONEUSDT"):
        pass
    assert (caught.value.code, caught.value.symbol) == (-1121, "GONEUSDT")


def test_a_failed_catch_up_is_tried_again_but_a_dead_key_ends_it(exchange):
    with exchange.account("usdm") as account:
        exchange.replies["balance"] = 400, {"code": -1102, "msg": "No."}
        exchange.before["balance"] = lambda: exchange.before.update(
            openOrders=lambda: exchange.replies.update(balance=[])
        )
        exchange.drop()
        until(account)
        assert exchange.paths.count("balance") == 3
        exchange.replies["balance"] = 401, {"code": -2015, "msg": "Invalid API-key."}
        exchange.drop()
        with pytest.raises(AuthError):
            until(account)
        assert not account.synced


def test_a_reader_that_falls_behind_is_told(exchange):
    with exchange.account("usdm", max_queue=2) as account:
        now = exchange.now() + 1
        exchange.send(*(wallet_event(now + number, 1 + number) for number in range(5)))
        wait_for(lambda: account._inbox._error)
        with pytest.raises(QueueOverflowError, match="resume_point"):
            until(account)
        assert not account.synced


@pytest.fixture
def recorded(reference):
    lines = (reference / "recorded/payloads.jsonl").read_text(encoding="utf-8").splitlines()
    rows = [row for row in map(json.loads, lines) if not row.get("error")]
    return {
        row["wire"].rpartition("/")[2]: row["body"] for row in rows if "dapi" not in row["wire"]
    }


def test_recorded_spot(exchange, recorded):
    exchange.replies |= {name: recorded[name] for name in ("account", "openOrders")}
    exchange.trades = recorded["myTrades"]
    exchange.skew = 1_700_000_000 - exchange.now() / 1000
    with exchange.account("spot", since=1_668_000_000_000) as account:
        assert [(o.order_id, o.price) for o in account.open_orders] == [(11041584977, 25000)]
        assert account.balances["BTC"].total == Decimal("1.00000053")
        assert account.get(30).trade_id == 2911467407
        names = ("balanceUpdate", "listStatus", "executionReport", "outboundAccountPosition")
        exchange.send(*map(recorded.get, names))
        fill, order, *_ = (account.get(30) for _ in range(5))
        assert (fill.trade_id, fill.side, fill.time) == (4223077807, "BUY", 1735256226354)
        assert (fill.price, fill.quantity) == (Decimal("95752.01"), Decimal("0.0001"))
        assert (order.order_id, order.is_open, order.order_list_id) == (38292874855, False, None)
        assert account.balances["USDT"].free == Decimal("2495.0764883")


def test_recorded_futures(exchange, recorded):
    exchange.replies["positionRisk"] = recorded["positionRisk"]
    exchange.skew = 1_617_000_000 - exchange.now() / 1000
    with exchange.account("usdm") as account:
        names = ("ACCOUNT_CONFIG_UPDATE", "ACCOUNT_UPDATE", "ORDER_TRADE_UPDATE")
        exchange.send(*map(recorded.get, names))
        changes = until(account, AccountOrder)
        assert isinstance(changes[0], AccountPosition)
        assert {key: held.quantity for key, held in account.positions.items()} == {
            ("ETHUSDT", "BOTH"): Decimal("-2.349"),
            ("CHZUSDT", "LONG"): 2684,
        }
        assert account.balances["USDT"].total == Decimal("1790.86605837")
        assert [(o.order_id, o.position_side) for o in account.open_orders] == [(363692655, "LONG")]
