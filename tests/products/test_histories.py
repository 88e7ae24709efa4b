"""The iterators of the later products, against a raw socket that pages as Binance's docs say."""

import time
from datetime import UTC, datetime
from typing import NamedTuple

import pytest

from api.catalog import SPEC, open_client
from binancekit import DecodeError, IncompleteHistoryError, to_wire
from products.calling import reply, scripted

DAY = 86_400_000


class Docs(NamedTuple):
    """What the docs say of a history, stated here apart from the spec."""

    time: str
    days: int
    size: str | None = "size"
    most: int = 100
    rows: str | None = "rows"
    total: str | None = "total"
    needs: str | None = None
    takes_end: bool = True


MANAGED = Docs("createTime", 180, "limit", 500, "managerSubTransferHistoryVos", "count", "page")
BARE = {"size": "limit", "rows": None, "total": None}
HISTORIES = {
    "wallet.my_managed_transfers": MANAGED,
    "wallet.managed_transfers": MANAGED,
    "wallet.managed_transfers_as_team": MANAGED,
    "wallet.position_moves": Docs(
        "timeStamp", 90, "rows", rows="futureMovePositionOrderVoList", needs="page"
    ),
    "wallet.delegations": Docs("time", 30),
    "wallet.cloud_mining_payments": Docs("createTime", 30, takes_end=False),
    "wallet.dust_conversions": Docs("operateTime", 90, None, rows="userAssetDribblets"),
    "wallet.transfers": Docs("timestamp", 30),
    "wallet.transfers_between_accounts": Docs(
        "createTimeStamp", 7, "limit", 500, "result", "totalCount"
    ),
    "wallet.deposits": Docs("insertTime", 90, most=1000, **BARE),
    "margin.loans": Docs("timestamp", 7),
    "margin.small_debt_conversions": Docs("timestamp", 30, needs="current"),
    "margin.liquidation_repayments": Docs("createTime", 90, most=50),
    "portfolio.margin_force_orders": Docs("updatedTime", 90),
    "portfolio.negative_balance_interest": Docs("interestAccuredTime", 30, rows=None, total=None),
    "portfolio.um_force_orders": Docs("time", 7, **BARE),
    "portfolio.cm_force_orders": Docs("time", 7, **BARE),
    "portfolio.um_order_amendments": Docs("time", 90, most=1000, **BARE),
    "portfolio.cm_order_amendments": Docs("time", 90, **BARE),
}
# Enough for any of their rows to be known by.
IDS = dict.fromkeys(("tranId", "transId", "txId", "repayId", "orderId", "amendmentId"), 1)
IDS |= dict.fromkeys(("id", "clientTranId", "clientOrderId", "symbol", "asset"), "A")
IDS |= {"status": "FILLED", "amendment": {"price": {"before": "1", "after": "2"}}}


def now():
    return time.time_ns() // 10**6


def serving(docs, times, order=reversed, most=None):
    """`most` is a largest page that the docs do not tell of."""

    def answer(_, query):
        first, last = int(query["startTime"]), int(query["endTime"])
        size = int(query.get(docs.size, docs.most))
        is_too_much = last - first > docs.days * DAY - (not docs.takes_end) or size > docs.most
        if is_too_much or (docs.needs and docs.needs not in query):
            return reply({"code": -1102, "msg": f"Refused: {query}"}, 400)
        found = [at for at in order(times) if first <= at < last + docs.takes_end]
        skipped = size * (int(query.get("page") or query.get("current") or 1) - 1)
        rows = [IDS | {docs.time: at} for at in found[skipped:][: most or size]]
        return reply({docs.rows: rows, docs.total: len(found)} if docs.rows else rows)

    return answer


async def walked(history, answer, **keywords):
    name, _, noun = history.partition(".")
    product = SPEC.product(name)
    query = product.operation(f"get_{noun}")
    example = product.keywords(query, query.example)
    given = {key: value for key, value in example.items() if key not in ("page", "limit")}
    async with scripted(name, answer) as (client, _):
        rows = getattr(client.rest, f"iter_{noun}")(**given | {"end_time": None} | keywords)
        return [to_wire(row) async for row in rows]


@pytest.mark.parametrize("history", HISTORIES)
async def test_every_row_comes_once_and_oldest_first(history):
    """Rows lie on both ends of the range, and on each side of where a span may end."""
    docs, start = HISTORIES[history], now() - 80 * DAY
    edges = [start + days * DAY + shift for days in (7, 30) for shift in (-1, 0, 1)]
    times = sorted([start, *edges, *[start + 50 * DAY] * 2, end := start + 79 * DAY])
    if docs.size is None:
        times = sorted(times + [start + n * DAY // 2 + 5 for n in range(docs.most + 1)])
    limit = {"limit": 5} if docs.size else {}
    for order, keywords in ((reversed, {}), (list, limit)):
        answer = serving(docs, [start - 1, *times, end + 1], order)
        rows = await walked(history, answer, start_time=start, end_time=end, **keywords)
        assert [row[docs.time] for row in rows] == times


async def test_a_short_page_is_not_taken_for_whole_against_its_count():
    history, start = "margin.liquidation_repayments", now() - 80 * DAY
    times = [start + n * 9 * DAY for n in range(7)]
    rows = await walked(history, serving(HISTORIES[history], times, most=2), start_time=start)
    assert [row["createTime"] for row in rows] == times
    with pytest.raises(IncompleteHistoryError, match="share the time"):
        await walked(history, serving(HISTORIES[history], [start] * 3, most=2), start_time=start)


async def test_no_page_is_asked_for_above_the_largest_that_is_known():
    history, start = "margin.liquidation_repayments", now() - DAY
    answer = serving(HISTORIES[history], [start] * 3)
    for limit in (2, 500):
        assert len(await walked(history, answer, start_time=start, limit=limit)) == 3


async def test_conversions_are_walked_for_as_long_as_there_is_more_data():
    start = now() - 100 * DAY
    rows = [{"orderId": n, "createTime": start + n * 11 * DAY} for n in range(9)]

    def answer(_, query):
        first, last = int(query["startTime"]), int(query["endTime"])
        assert last - first < 30 * DAY
        found = [row for row in rows if first <= row["createTime"] <= last]
        return reply({"list": found[-2:], "moreData": len(found) > 2})

    conversions = await walked("wallet.convert_orders", answer, start_time=start)
    assert [one["orderId"] for one in conversions] == list(range(9))


@pytest.mark.parametrize(
    "body", [{"total": 3}, {"total": 3, "rows": []}, {"total": 1, "rows": [{"tranId": 1}]}]
)
async def test_rows_that_are_missing_or_unreadable_do_not_pass_for_none(body):
    with pytest.raises(DecodeError, match="rows"):
        await walked("wallet.transfers", lambda *_: reply(body))


@pytest.mark.parametrize("noun", ["transfers", "delegations", "cloud_mining_payments"])
async def test_rows_may_be_left_out_where_there_are_none(noun):
    answer, start = lambda *_: reply({"total": 0}), now() - DAY
    assert await walked(f"wallet.{noun}", answer, start_time=start) == []


@pytest.mark.parametrize(
    ("history", "keyword"),
    [("wallet.transfers", "page"), ("wallet.position_moves", "page"), ("margin.loans", "tran_id")],
)
async def test_what_would_skip_or_repeat_rows_is_refused_and_not_suggested(history, keyword):
    with pytest.raises(TypeError, match=keyword) as refusal:
        await walked(history, None, **{keyword: 2})
    assert str(refusal.value).count(keyword) == 1


@pytest.mark.parametrize("order", [list, reversed])
@pytest.mark.parametrize(
    "noun", ["withdrawals", "travel_rule_withdrawals", "travel_rule_withdrawals_v1"]
)
async def test_withdrawals_are_walked_though_their_times_are_text_in_seconds(noun, order):
    start = 1_767_225_600_000
    times = [start + n * 20 * DAY + 500 for n in range(10)]

    def row(at):
        written = f"{datetime.fromtimestamp(at / 1000, UTC):%Y-%m-%d %H:%M:%S}"
        return {"id": str(at), "trId": 1, "travelRuleStatus": 0, "applyTime": written}

    def answer(_, query):
        first, last, size = (int(query[key]) for key in ("startTime", "endTime", "limit"))
        assert last - first < 90 * DAY
        return reply([row(at) for at in order(times) if first <= at <= last][:size])

    span = {"start_time": start, "end_time": start + 200 * DAY}
    rows = await walked(f"wallet.{noun}", answer, **span, limit=2)
    assert [int(one["id"]) for one in rows] == times


@pytest.mark.parametrize("noun", ["loans", "repayments", "interest_history"])
async def test_portfolio_loans_are_walked_and_old_ones_only_in_the_archive(noun, caplog):
    old, recent = ([now() - n * DAY for n in ages] for ages in ((400, 300), (100, 50, 49, 1)))
    docs = Docs("interestAccuredTime" if noun == "interest_history" else "timestamp", 30)

    def answer(route, query):
        return serving(docs, old if query.get("archived") == "true" else recent)(route, query)

    async with scripted("portfolio", answer) as (client, _):
        walk, get = (getattr(client.rest, f"{verb}_{noun}") for verb in ("iter", "get"))
        assert [row.time async for row in walk(asset="BTC")] == recent
        with pytest.raises(IncompleteHistoryError):
            walk(asset="BTC", start_time=old[0])
        archive = {"asset": "BTC", "start_time": old[0], "archived": True}
        assert [row.time async for row in walk(**archive)] == old
        await get(**archive, end_time=old[0])
    assert "older rows" not in caplog.text


@pytest.mark.parametrize(
    ("noun", "field"),
    [("cloud_mining_payments", "createTime"), ("travel_rule_withdrawals_v1", "applyTime")],
)
def test_the_sandbox_makes_up_rows_inside_the_range_and_none_twice(sandbox, noun, field):
    start, end = datetime(2025, 1, 1, tzinfo=UTC), datetime(2025, 5, 1, tzinfo=UTC)
    with open_client("wallet", sandbox) as client:
        rows = getattr(client.rest, f"iter_{noun}")(start_time=start, end_time=end)
        times = [to_wire(row)[field] for row in rows]
    last = "2025-05-01 00:00:00" if field == "applyTime" else end.timestamp() * 1000
    assert (times, len(times) > 1, times[-1]) == (sorted(set(times)), True, last)
