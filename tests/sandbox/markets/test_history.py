from collections import Counter

import pytest

from binancekit_sandbox import Sandbox
from sandbox.plain_client import BTC, Rest, limit_order, market_order

MINUTE, HOUR, DAY = 60_000, 3_600_000, 86_400_000
START = 1_767_225_600_000


@pytest.fixture
def rest(sandbox, product):
    with Rest(sandbox, product) as opened:
        yield opened


def test_klines_run_forward_except_on_coinm(sandbox, rest, product):
    span = {"start": START, "end": START + 9 * MINUTE}
    rows = sandbox.history(product, "get_klines", BTC[product], interval="1m", **span)
    assert [row[0] for row in rows] == list(range(START, START + 10 * MINUTE, MINUTE))
    page = rest.ok(
        "get_klines",
        symbol=BTC[product],
        interval="1m",
        startTime=START,
        endTime=span["end"],
        limit=3,
    )
    assert page == (rows[-3:] if product == "coinm" else rows[:3])


@pytest.mark.parametrize("interval", ["1m", "3d", "1w", "1M"])
def test_klines_join_up_and_end_with_the_running_one(sandbox, rest, product, interval):
    before = sandbox.now()
    rows = rest.ok("get_klines", symbol=BTC[product], interval=interval, limit=30)
    assert rows[-1][0] <= sandbox.now() and before <= rows[-1][6]
    assert [(row[6] + 1, row[4]) for row in rows[:-1]] == [(row[0], row[1]) for row in rows[1:]]


@pytest.mark.parametrize(
    ("product", "operation", "longest", "code"),
    [
        ("coinm", "get_klines", 200 * DAY, -4088),
        ("usdm", "get_agg_trades", HOUR - 1, -1127),
        ("spot", "get_my_trades", DAY, -1127),
        ("spot", "get_orders", DAY, -1127),
        ("usdm", "get_my_trades", 7 * DAY, -1127),
        ("coinm", "get_orders", 7 * DAY - 1, -1127),
        ("coinm", "get_income", 365 * DAY, -1127),
    ],
)
def test_spans_are_capped(rest, product, operation, longest, code):
    params = {
        "symbol": BTC[product],
        "startTime": START,
        **({"interval": "1d"} if code == -4088 else {}),
    }
    rest.ok(operation, **params, endTime=START + longest)
    assert rest.code(operation, **params, endTime=START + longest + 1) == code


def test_ids_are_inclusive_cursors_that_exclude_times(sandbox, rest, product):
    rows = sandbox.history(product, "get_agg_trades", BTC[product])
    assert max(Counter(row["T"] for row in rows).values()) >= 20
    named = {"symbol": BTC[product], "fromId": rows[-50]["a"]}
    assert rest.ok("get_agg_trades", **named, limit=20) == rows[-50:-30]
    assert rest.ok("get_agg_trades", symbol=BTC[product], limit=20) == rows[-20:]
    for operation in ("get_agg_trades", "get_my_trades"):
        assert rest.code(operation, **named, startTime=START) == -1128


def test_futures_forget_old_rows(sandbox, rest, product):
    now = sandbox.now()
    sandbox.load_history(
        product, "get_agg_trades", BTC[product], [now - 47 * HOUR, now - 49 * HOUR]
    )
    cancelled = {"status": "CANCELED", "executedQty": "0"}
    orders = [
        now - 91 * DAY,
        now - 8 * DAY,
        {"time": now - 4 * DAY, **cancelled},
        {"time": now - DAY, **cancelled},
    ]
    sandbox.load_history(product, "get_orders", BTC[product], orders)
    trades = rest.ok("get_agg_trades", symbol=BTC[product], fromId=0)
    by_id = [
        (now - row["time"]) // DAY for row in rest.ok("get_orders", symbol=BTC[product], orderId=1)
    ]
    latest = [(now - row["time"]) // DAY for row in rest.ok("get_orders", symbol=BTC[product])]
    expected = (2, [91, 8, 4, 1], [91, 8, 4, 1]) if product == "spot" else (1, [8, 1], [1])
    assert (len(trades), by_id, latest) == expected


@pytest.mark.parametrize("product", ["usdm", "coinm"])
def test_income_has_inclusive_times_and_ids_that_repeat(sandbox, rest, product):
    time = sandbox.now() - DAY
    sandbox.load_history(
        product,
        "get_income",
        BTC[product],
        [time - 1, *[time] * 6, {"time": time, "income": "7"}, time + 1],
    )
    rows = rest.ok("get_income", startTime=time, endTime=time)
    assert (len(rows), rows[-1]["income"]) == (7, "7")
    assert (
        len({row["tranId"] for row in rows})
        < len({(row["tranId"], row["incomeType"]) for row in rows})
        == 7
    )
    assert rest.ok("get_income", startTime=time, limit=2) == rows[:2]
    fees = rest.ok("get_income", startTime=time, endTime=time, incomeType="COMMISSION")
    assert fees == [row for row in rows if row["incomeType"] == "COMMISSION"] != []


@pytest.mark.parametrize("product", ["usdm", "coinm"])
def test_funding_rates(rest, product):
    rows = rest.ok("get_funding_rates", symbol=BTC[product], startTime=START, limit=2)
    assert [row["fundingTime"] for row in rows] == [START, START + 8 * HOUR]


def test_own_history_ends_with_the_ledger(sandbox, rest, product):
    resting = rest.ok("place_order", **limit_order(product))["orderId"]
    filled = rest.ok("place_order", **market_order(product))["orderId"]
    assert [row["orderId"] for row in rest.ok("get_orders", symbol=BTC[product], limit=2)] == [
        resting,
        filled,
    ]
    (trade,) = rest.ok("get_my_trades", symbol=BTC[product], orderId=filled)
    assert sandbox.history(product, "get_my_trades", BTC[product])[-1] == trade
    assert sandbox.history(product, "get_my_trades", BTC[product], account="other") == []


def test_the_seed_decides_the_rows():
    def klines(seed):
        return Sandbox(seed=seed).history("spot", "get_klines", "BTCUSDT", interval="1M", end=START)

    assert klines(1) == klines(1) != klines(2)


def test_bad_questions(sandbox):
    with pytest.raises(ValueError, match="narrow it"):
        sandbox.history("spot", "get_klines", "BTCUSDT", interval="1m")
    with pytest.raises(ValueError, match="interval must be one of"):
        sandbox.history("spot", "get_klines", "BTCUSDT")
    with pytest.raises(ValueError, match="spot has no history 'get_income'"):
        sandbox.history("spot", "get_income", "BTCUSDT")
    with pytest.raises(ValueError, match="a dict with one as 'T'"):
        sandbox.load_history("spot", "get_agg_trades", "BTCUSDT", [{"time": 1}])
