import asyncio
import json
import logging
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from itertools import islice

import pytest

from api.catalog import CREDENTIALS, SPEC, open_client
from api.replay import replaying
from binancekit import (
    ApiError,
    DecodeError,
    Environment,
    IncompleteHistoryError,
    InvalidRequestError,
    Limiter,
    RateLimitError,
    Spot,
    Usdm,
    to_wire,
)
from binancekit_sandbox import Fault
from runtime.history.walking import DAY, HOUR, MINUTE, walk
from trading import SYMBOLS, every_product, market_order, seen

START = 1_767_225_600_000
CANDLES = {"symbol": "BTCUSDT", "interval": "1m", "start_time": START}


def openings(count):
    return list(range(START, START + count * MINUTE, MINUTE))


@every_product
async def test_every_iterator_gives_its_querys_rows_sync_and_async(sandbox, clients, product):
    spec = SPEC.product(product)
    if product != "spot":
        algo = spec.operation("place_algo_order")
        clients[product].rest.place_algo_order(**spec.keywords(algo, algo.example))
    async with open_client(product, sandbox, "Async") as other:
        for query in (endpoint for endpoint in spec.on("rest") if endpoint.iterator):
            keywords = spec.keywords(query, query.example) | {"limit": 100}
            if query.paging.period:
                start = (sandbox.now() // DAY - 28) * DAY
                keywords |= {query.paging.period: "1d", "start_time": start}
                keywords["end_time"] = start + 25 * DAY
            else:
                length = HOUR // 2 if query.name == "get_agg_trades" else 2 * DAY
                keywords |= {"start_time": (now := sandbox.now()) - length, "end_time": now}
            if query.name in ("get_my_trades", "get_orders") and product == "spot":
                keywords["start_time"] += DAY
            page = getattr(clients[product].rest, query.name)(**keywords)
            assert page or query.name == "get_agg_trades", query.name
            assert list(walk(clients[product], query.name, **keywords | {"limit": 20})) == page
            assert [row async for row in walk(other, query.name, **keywords)] == page


@pytest.mark.parametrize(
    ("product", "operation", "kept", "requests"),
    [
        ("spot", "get_agg_trades", None, 4),
        ("spot", "get_my_trades", None, 2),
        ("spot", "get_orders", None, 2),
        ("usdm", "get_agg_trades", 48 * HOUR, 4),
        ("usdm", "get_my_trades", 90 * DAY, 13),
        ("usdm", "get_income", 90 * DAY, 2),
        ("coinm", "get_income", None, datetime.now(UTC).year - 2015),
    ],
)
def test_no_start_means_all_that_is_kept(sandbox, clients, product, operation, kept, requests):
    found = to_wire(list(walk(clients[product], operation, symbol=SYMBOLS[product])))
    start = sandbox.now() - kept if kept else 0
    assert found == sandbox.history(product, operation, SYMBOLS[product], start=start)
    assert len(seen(sandbox, operation)) <= requests


def test_nothing_is_asked_before_it_is_read(sandbox, clients):
    rows = clients["spot"].rest.iter_klines(**CANDLES, limit=10)
    assert sandbox.requests == []
    assert len(list(islice(rows, 10))) == 10 and len(sandbox.requests) == 1
    assert next(rows).open_time == START + 10 * MINUTE and len(sandbox.requests) == 2


@pytest.mark.parametrize(("product", "size"), [("spot", 1000), ("usdm", 499), ("coinm", 499)])
def test_pages_have_the_cheapest_size_and_none_is_wasted(sandbox, clients, product, size):
    keywords = CANDLES | {"symbol": SYMBOLS[product], "end_time": START + (2 * size - 1) * MINUTE}
    rows = clients[product].rest.iter_klines(**keywords)
    assert [row.open_time for row in rows] == openings(2 * size)
    assert [request.params["limit"] for request in sandbox.requests] == [str(size)] * 2


def test_coinm_crosses_the_years_before_a_listing_in_a_few_requests(sandbox, clients):
    times = [sandbox.now() // DAY * DAY - 333 * DAY + n * MINUTE for n in range(700)]
    sandbox.load_history("coinm", "get_klines", "BTCUSD_PERP", times, interval="1m")
    rows = clients["coinm"].rest.iter_klines(symbol="BTCUSD_PERP", interval="1m")
    assert [row.open_time for row in rows] == times
    assert len(sandbox.requests) < (sandbox.now() - 1_546_300_800_000) / (200 * DAY) + 18


def test_years_without_a_trade_cost_no_request_a_day(sandbox, clients):
    times = [START - 1500 * DAY, START, START + 300 * DAY]
    sandbox.load_history("spot", "get_my_trades", "BTCUSDT", times)
    rows = clients["spot"].rest.iter_my_trades(symbol="BTCUSDT", start_time=START - 1000 * DAY)
    assert ([row.time for row in rows], len(sandbox.requests)) == (times[1:], 1)


@every_product
def test_an_end_in_the_future_adds_no_requests(sandbox, clients, product):
    start, end = sandbox.now() - 3 * MINUTE, datetime.max.replace(tzinfo=UTC)
    for operation, more in (("get_klines", {"interval": "1m"}), ("get_my_trades", {})):
        keywords = {"symbol": SYMBOLS[product], "start_time": start, "end_time": end}
        rows = list(walk(clients[product], operation, **keywords, **more))
        assert len(seen(sandbox, operation)) == 1 and (len(rows) >= 3 or not more)


@every_product
@pytest.mark.parametrize("ahead", [2, 7200])
def test_the_latest_fill_is_there_when_our_clock_is_behind(sandbox, clients, product, ahead):
    sandbox.move_clock(ahead)
    with open_client(product, sandbox) as trader:
        order = trader.rest.place_order(**market_order(product, symbol=SYMBOLS[product]))
    start = datetime.now(UTC) - timedelta(minutes=1)
    *_, last = clients[product].rest.iter_my_trades(symbol=SYMBOLS[product], start_time=start)
    assert last.order_id == order.order_id


def test_microseconds(sandbox):
    times = [START, START + 1, START + 1, START + 1, START + 2, START + 3]
    for operation in ("get_agg_trades", "get_my_trades"):
        sandbox.load_history("spot", operation, "BTCUSDT", times)
    env = Environment(**sandbox.urls("spot"))
    with Spot(CREDENTIALS, env=env, microseconds=True, limiter=None) as client:
        moment = datetime.fromtimestamp(START // 1000, UTC) + timedelta(microseconds=1)
        for operation in ("get_agg_trades", "get_my_trades"):
            for start in (START + 1, START * 1000 + 1, moment):
                keywords = {"start_time": start, "end_time": START + 2, "limit": 2}
                rows = walk(client, operation, symbol="BTCUSDT", **keywords)
                assert [row.time for row in rows] == [time * 1000 for time in times[1:5]]
        assert len(list(client.rest.iter_agg_trades(symbol="BTCUSDT", start_time=5 * 10**10))) == 6
        candles = client.rest.iter_klines(**CANDLES, end_time=START + 4 * MINUTE, limit=2)
        assert [row.open_time // 1000 for row in candles] == openings(5)


@every_product
def test_an_id_resumes_a_walk(sandbox, clients, product):
    now, symbol = sandbox.now(), SYMBOLS[product]
    for operation, field in (("get_agg_trades", "a"), ("get_my_trades", "id")):
        sandbox.load_history(product, operation, symbol, range(now - 9 * HOUR, now, HOUR))
        held = sandbox.history(product, operation, symbol)
        for start, first in ((None, 4), (now - 8 * HOUR, 4), (now - 2 * HOUR, 7)):
            keywords = {"from_id": held[4][field], "start_time": start, "limit": 2}
            found = walk(clients[product], operation, symbol=symbol, **keywords)
            assert to_wire(list(found)) == held[first:]


@pytest.mark.parametrize("product", ["usdm", "coinm"])
@pytest.mark.parametrize(
    ("operation", "keyword", "field"),
    [
        ("get_agg_trades", "from_id", "a"),
        ("get_my_trades", "from_id", "id"),
        ("get_orders", "order_id", "orderId"),
    ],
)
def test_an_id_that_may_have_expired_is_warned_of(
    sandbox, clients, caplog, product, operation, keyword, field
):
    now, symbol = sandbox.now(), SYMBOLS[product]
    time = "T" if field == "a" else "time"
    ages = {10: 100 * DAY, 20: 95 * DAY, 30: 3 * HOUR, 40: 2 * HOUR, 50: HOUR}
    rows = [{field: id_, time: now - age} for id_, age in ages.items()]
    sandbox.load_history(product, operation, symbol, rows)
    for first_id, expected, warnings in (
        (11, [30, 40, 50], 1),
        (30, [30, 40, 50], 0),
        (31, [40, 50], 0),
        (51, [], 0),
    ):
        caplog.clear()
        found = walk(clients[product], operation, symbol=symbol, limit=2, **{keyword: first_id})
        assert [row[field] for row in to_wire(list(found))] == expected
        assert caplog.text.count("rows after it are missing") == warnings

    sandbox.load_history(product, operation, symbol, rows[:2])
    assert list(walk(clients[product], operation, symbol=symbol, **{keyword: 11})) == []
    assert "rows after it are missing" in caplog.text


@every_product
def test_the_fills_of_one_order(sandbox, clients, product):
    now, symbol = sandbox.now(), SYMBOLS[product]
    rows = [{"time": now - n * DAY, "orderId": 7 + n % 2} for n in range(1, 12)]
    sandbox.load_history(product, "get_my_trades", symbol, rows)
    keywords = {"order_id": 7, "start_time": now - 9 * DAY, "limit": 2}
    found = clients[product].rest.iter_my_trades(symbol=symbol, **keywords)
    assert [(now - row.time) // DAY for row in found] == [8, 6, 4, 2]


@pytest.mark.parametrize(
    ("product", "operation"), [("spot", "get_agg_trades"), ("usdm", "get_my_trades")]
)
def test_ids_get_through_a_crowded_millisecond(sandbox, clients, product, operation):
    time = sandbox.now() - DAY
    sandbox.load_history(product, operation, "BTCUSDT", [time - 1, *[time] * 1100, time + 1])
    found = walk(clients[product], operation, symbol="BTCUSDT", start_time=time - 1)
    assert to_wire(list(found)) == sandbox.history(product, operation, "BTCUSDT")


@pytest.mark.parametrize("limit", [1, 3, 5, 8])
def test_a_search_by_id_finds_the_first_of_the_rows_at_the_start(sandbox, clients, limit):
    times = [*range(START - 9, START), *[START] * 6, START + 1, START + 2]
    sandbox.load_history("spot", "get_orders", "BTCUSDT", times)
    rows = clients["spot"].rest.iter_orders(symbol="BTCUSDT", start_time=START, limit=limit)
    assert [row.time for row in rows] == times[9:]


def test_symbols_whose_ids_overlap_are_all_there(sandbox, clients):
    times = [sandbox.now() - DAY + n // 3 for n in range(9)]
    for symbol in ("BTCUSDT", "ETHUSDT"):
        sandbox.load_history("usdm", "get_orders", symbol, times)
    found = [
        (row.time, row.symbol, row.order_id) for row in clients["usdm"].rest.iter_orders(limit=4)
    ]
    assert len(set(found)) == len(found) == 18 and found == sorted(found)


@pytest.mark.parametrize(
    ("product", "operation", "keywords", "most"),
    [("usdm", "get_income", {}, 1000), ("coinm", "get_orders", {"pair": "BTCUSD"}, 100)],
)
def test_a_crowd_without_ids_raises(sandbox, clients, product, operation, keywords, most):
    time = sandbox.now() - DAY
    times = [time - 1, *[time] * (most + 1), time + 1]
    sandbox.load_history(product, operation, SYMBOLS[product], times)
    rows = walk(clients[product], operation, start_time=time - 5, **keywords)
    assert next(rows).time == time - 1
    for _ in range(2):
        with pytest.raises(IncompleteHistoryError, match=f"{most} or more rows share") as raised:
            next(rows)
    resume = pickle.loads(pickle.dumps(raised.value)).resume_time
    rest = walk(clients[product], operation, start_time=resume, **keywords)
    assert [row.time for row in rest] == [time + 1]


def test_a_full_page_in_another_order_is_not_trusted(sandbox, clients):
    start = sandbox.now() - DAY
    sandbox.load_history("usdm", "get_income", "BTCUSDT", range(start, start + 6))
    held = sandbox.history("usdm", "get_income", "BTCUSDT")
    sandbox.inject(Fault.raw(200, json.dumps([held[1], held[5], held[4]])), "get_income")
    assert to_wire(list(clients["usdm"].rest.iter_income(start_time=start, limit=3))) == held


def test_a_cursor_that_is_ignored_raises(sandbox):
    page = sandbox.history("spot", "get_agg_trades", "BTCUSDT")[:2]
    with replaying() as server, open_client("spot", server) as client:
        server.answer(page)
        rows = client.rest.iter_agg_trades(symbol="BTCUSDT", limit=2)
        assert to_wire([next(rows), next(rows)]) == page
        with pytest.raises(IncompleteHistoryError, match="ignored fromId"):
            next(rows)


@pytest.mark.parametrize(
    ("operation", "days"), [("get_agg_trades", 2), ("get_my_trades", 90), ("get_income", 90)]
)
def test_a_range_beyond_what_is_kept_says_so(sandbox, clients, operation, days):
    edge = sandbox.now() - days * DAY
    for keyword in ("start_time", "end_time"):
        with pytest.raises(IncompleteHistoryError, match=f"keeps {days} days") as raised:
            walk(clients["usdm"], operation, symbol="BTCUSDT", **{keyword: edge - 1000})
    earliest = raised.value.resume_time
    assert str(earliest) in str(raised.value) and edge < earliest < edge + 2 * MINUTE
    assert sandbox.requests == []
    assert next(walk(clients["usdm"], operation, symbol="BTCUSDT", start_time=earliest))


def test_rows_that_expire_during_a_walk_are_not_skipped(sandbox, clients):
    start = sandbox.now() - 89 * DAY
    sandbox.load_history("usdm", "get_income", "BTCUSDT", range(start, start + 9))
    rows = clients["usdm"].rest.iter_income(start_time=start, limit=2)
    next(rows)
    sandbox.move_clock(2 * 86400)
    clients["usdm"].rest.get_account()  # from which the client learns the time
    with pytest.raises(IncompleteHistoryError, match="no longer has"):
        next(rows)


@pytest.mark.parametrize(("operation", "days"), [("get_income", 90), ("get_agg_trades", 2)])
def test_rows_that_expire_while_a_request_waits_are_not_skipped(sandbox, clients, operation, days):
    start = sandbox.now() - days * DAY + HOUR
    sandbox.load_history("usdm", operation, "BTCUSDT", [*range(start, start + 9), start + DAY])
    rows = walk(clients["usdm"], operation, symbol="BTCUSDT", start_time=start, limit=2)
    next(rows)
    sandbox.inject(Fault(400, -1100, "No."), operation)
    with pytest.raises(ApiError):
        list(rows)
    sandbox.move_clock(2 * 3600)
    clients["usdm"].rest.get_account()
    with pytest.raises(IncompleteHistoryError, match="no longer has"):
        next(rows)


def test_unfilled_orders_that_are_gone_get_a_warning(sandbox, clients, caplog):
    with caplog.at_level(logging.WARNING, "binancekit"):
        clients["usdm"].rest.iter_orders(start_time=sandbox.now() - 2 * DAY)
        assert caplog.text == ""
        clients["usdm"].rest.iter_orders(start_time=sandbox.now() - 4 * DAY)
    assert "no fill are missing beyond the last 3 days" in caplog.text


@pytest.mark.parametrize(
    ("keywords", "complaint"),
    [
        ({"interval": "7m"}, "interval must be one of"),
        ({"limit": 1001}, "limit must be at most 1000"),
        ({"limit": 0}, "limit must be at least 1"),
        ({"end_time": START - 1}, "start_time is after end_time"),
        ({"start_time": datetime(2026, 1, 1)}, "start_time is a naive datetime"),
        ({"start_time": "2026-01-01T12:00"}, "start_time .*zone"),
        ({"end_time": START // 1000}, "end_time looks like seconds"),
        ({"start_time": START * 10**6}, "start_time is no time"),
        ({"start_time": -1}, "start_time is no time"),
        ({"progress": "yes"}, "progress must be True or False"),
    ],
)
def test_bad_arguments_raise_at_the_call(keywords, complaint):
    nowhere = Environment(rest="http://127.0.0.1:9")
    with pytest.raises(InvalidRequestError, match=f"iter_klines: {complaint}"):
        Spot(env=nowhere).rest.iter_klines(**CANDLES | keywords)


def test_credentials_for_one_walk(sandbox):
    with open_client("usdm", sandbox, credentials=None) as client:
        with pytest.raises(InvalidRequestError, match="iter_income needs credentials"):
            client.rest.iter_income()
        assert next(client.rest.iter_income(credentials=CREDENTIALS, limit=5))


def test_reading_on_after_an_error_loses_nothing(sandbox, clients):
    rows = clients["spot"].rest.iter_klines(**CANDLES, end_time=START + 5 * MINUTE, limit=2)
    found = [next(rows), next(rows)]
    sandbox.inject(Fault(400, -1100, "No."), "get_klines")
    with pytest.raises(ApiError):
        next(rows)
    assert [row.open_time for row in [*found, *rows]] == openings(6)


def test_a_walk_that_broke_never_passes_for_finished(sandbox):
    page = sandbox.history("spot", "get_agg_trades", "BTCUSDT")[:2]
    with replaying() as server, open_client("spot", server) as client:
        server.answer([page[0], page[1] | {"T": ""}])
        rows = client.rest.iter_agg_trades(symbol="BTCUSDT", limit=2)
        for _ in range(2):
            with pytest.raises((TypeError, DecodeError)):
                list(rows)


def test_threads_can_share_a_walk(sandbox, clients):
    rows = clients["spot"].rest.iter_klines(**CANDLES, end_time=START + 19 * MINUTE, limit=3)
    with ThreadPoolExecutor() as pool:
        first, second = pool.map(list, [rows, rows])
    assert sorted(row.open_time for row in first + second) == openings(20)


async def test_tasks_can_share_a_walk_and_cancel_a_read(sandbox):
    async with open_client("spot", sandbox, "Async") as client:
        rows = client.rest.iter_klines(**CANDLES, end_time=START + 19 * MINUTE, limit=3)
        sandbox.inject(Fault.no_reply(), "get_klines")
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(anext(rows), 0.3)

        async def read():
            return [row.open_time async for row in rows]

        first, second = await asyncio.gather(read(), read())
    assert sorted(first + second) == openings(20)


def test_a_walk_draws_on_the_budget(sandbox):
    limiter = Limiter(max_wait=0)
    with Usdm(env=Environment(**sandbox.urls("usdm")), limiter=limiter) as client:
        start = sandbox.now() - 47 * HOUR
        with pytest.raises(RateLimitError):
            list(client.rest.iter_agg_trades(symbol="BTCUSDT", start_time=start, limit=1))
    assert {request.status for request in sandbox.requests} == {200}


def test_progress(clients, capsys):
    keywords = CANDLES | {"end_time": START + 29 * MINUTE, "limit": 10, "progress": True}
    assert len(list(clients["spot"].rest.iter_klines(**keywords))) == 30
    out, err = capsys.readouterr()
    assert (out, "iter_klines: 100%" in err, "30 rows" in err) == ("", True, True)


def test_extras_load_on_first_use_and_are_named_when_missing():
    program = """
import sys
sys.modules.update(tqdm=None, pandas=None, polars=None)
import binancekit
rest = binancekit.Spot(env=binancekit.Environment(rest="http://127.0.0.1:9")).rest
print([name for name in sys.modules if name.endswith((".history", ".rules", "runtime.frames"))])
for use in ('rest.iter_agg_trades(symbol="A", progress=True)', "binancekit.to_frame([])"):
    try:
        eval(use)
    except ImportError as error:
        print(error)
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.splitlines() == [
        "[]",
        "progress=True needs tqdm, from the extra binancekit[frames].",
        "to_frame needs pandas or polars, from the extra binancekit[frames].",
    ], done.stderr
