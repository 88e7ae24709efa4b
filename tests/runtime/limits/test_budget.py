import asyncio
import json
import time
from datetime import UTC, datetime

import pytest

from binancekit import (
    ApiError,
    Coinm,
    Credentials,
    Environment,
    InvalidRequestError,
    Limiter,
    RateLimitError,
    Usdm,
)
from binancekit_sandbox import Fault
from scripted import http_reply, http_server, ws_server
from trading import both_transports, eventually, every_route, limit_order, market_order, seen

pytestmark = pytest.mark.usefixtures("within_one_minute")

ACK = b'{"symbol": "B", "orderId": 7, "orderListId": -1, "clientOrderId": "a", "transactTime": 1}'
FAST_WINDOW = {"limits": {"spot": {"weight": 100}}, "windows": {"spot": {"weight": 1}}}


async def used(client, name="weight"):
    return next(usage.used for usage in await client.get_usage() if usage.name == name)


def seconds_until(moment):
    return (moment - datetime.now(UTC)).total_seconds()


async def test_weights_follow_the_spec_and_parameters(connect):
    async with http_server(lambda _: http_reply()) as (address, _):
        client = connect(env=Environment(rest=f"http://{address}"))
        await client.rest.request("GET", "/api/v3/depth", {"limit": 501})
        await client.rest.request("GET", "/api/v3/ticker", {"symbols": ["A", "B"]})
        await client.rest.request("GET", "/api/v3/new", weight=7)
    usage = (await client.get_usage())[0]
    assert (usage.name, usage.limit, usage.used, usage.left) == ("weight", 6000, 65, 5935)
    assert (usage.resets_at.second, usage.window) == (0, 60)


@both_transports
async def test_ban_2_others_use_is_learnt_from_replies(transport, connect):
    await connect(limiter=None).rest.get_order_book(symbol="BTCUSDT", limit=5000)
    client = connect()
    await client[transport].ping()
    assert await used(client) == 251 + 2 * (transport == "ws")


async def test_ban_2_a_late_reply_undoes_nothing(connect):
    async def answer(head):
        if "/ping" in head:
            await asyncio.sleep(0.2)
        count = 5 if "/ping" in head else 900
        return http_reply(body=b'{"serverTime": 1}', X_MBX_USED_WEIGHT_1M=count)

    async with http_server(answer) as (address, _):
        client = connect(env=Environment(rest=f"http://{address}"))
        await asyncio.gather(client.rest.ping(), client.rest.get_time())
    assert await used(client) == 900


async def test_the_order_count_falls_when_the_exchange_says_so(connect):
    counts = iter([40, 3])

    def answer(_):
        return http_reply(body=ACK, X_MBX_ORDER_COUNT_1D=next(counts))

    async with http_server(answer) as (address, _):
        client = connect(env=Environment(rest=f"http://{address}"))
        for expected in (40, 3):
            await client.rest.place_order(**limit_order())
            assert await used(client, "orders_1d") == expected


async def test_an_unreliable_weight_header_is_ignored(connect):
    reply = http_reply(X_MBX_USED_WEIGHT_1M=2000)
    async with http_server(lambda _: reply) as (address, _):
        client = connect("usdm", env=Environment(rest=f"http://{address}"))
        await client.rest.request("GET", "/fapi/v1/ticker/bookTicker", {"symbol": "A"})
    assert await used(client) == 2


async def test_windows_follow_the_exchanges_clock(connect):
    date = time.strftime("%a, %d %b %Y %H:%M:%S GMT", time.gmtime(time.time() + 20))
    async with http_server(lambda _: http_reply(Date=date)) as (address, _):
        client = connect(env=Environment(rest=f"http://{address}"))
        await client.rest.ping()
    assert 38 <= (await client.get_usage())[0].resets_at.second <= 42


@both_transports
async def test_a_spot_order_that_succeeds_is_free(transport, sandbox, connect):
    client = connect(return_rate_limits=False)
    await client[transport].ping()
    before = await used(client)
    await client[transport].place_order(**limit_order())
    assert (await used(client), await used(client, "orders_1d")) == (before, 1)
    with pytest.raises(ApiError, match="symbol"):
        await client[transport].place_order(**limit_order(symbol="NONE"))
    assert await used(client) == before + 1


def test_clients_share_a_budget_by_default_across_threads_and_loops(sandbox):
    usdm, coinm = (Environment(**sandbox.urls(product)) for product in ("usdm", "coinm"))
    with Usdm(env=usdm) as idle, Coinm(env=coinm) as busy:
        before = idle.get_usage()[0].used
        busy.ws.get_session()
        busy.rest.ping()
        assert idle.get_usage()[0].used == before + 5 + 2 + 1


async def test_futures_share_weight_and_accounts_keep_their_own_orders(sandbox, connect):
    sandbox.add_key("second-key", "second-secret", account="second")
    usdm, coinm = connect("usdm"), connect("coinm")
    other = connect("usdm", Credentials("second-key", "second-secret"))
    await usdm.rest.place_batch_orders(batch_orders=[limit_order("usdm")])
    await coinm.ws.place_order(**limit_order("coinm"))
    assert [await used(client) for client in (usdm, coinm, other, connect("spot"))] == [
        10,
        10,
        10,
        0,
    ]
    assert [await used(client, "orders_1m") for client in (usdm, coinm, other)] == [2, 2, 0]


@pytest.mark.parametrize("sandbox", [FAST_WINDOW], indirect=True)
async def test_demand_over_the_limit_waits_and_is_stamped_after(sandbox, connect):
    client = connect(recv_window=900)
    await client.rest.get_exchange_info()
    await asyncio.sleep(1.1)  # that request came before its window was known
    await asyncio.gather(*(client[t].get_account() for t in ("rest", "ws") for _ in range(5)))
    assert {request.status for request in sandbox.requests} == {200}
    assert len(seen(sandbox, "get_account")) == 10
    assert len({request.time // 1000 for request in sandbox.requests}) >= 3


async def test_headroom_lets_orders_and_cancels_past_a_backfill(sandbox, connect):
    client = connect(limiter=Limiter(limits={"spot": {"weight": 100}}, max_wait=0))
    for _ in range(45):
        await client.rest.get_klines(symbol="BTCUSDT", interval="1m", limit=1)
    with pytest.raises(RateLimitError, match="Not sent") as refusal:
        await client.rest.ping()
    assert 0 < seconds_until(refusal.value.retry_at) <= 61
    order = await client.rest.place_order(**limit_order())
    await client.rest.cancel_order(symbol="BTCUSDT", order_id=order.order_id)
    assert len(sandbox.requests) == 47


async def test_a_new_order_is_refused_rather_than_late(sandbox, connect):
    client = connect("usdm", limiter=Limiter(limits={"futures": {"orders_1m": 2}}))
    for _ in range(2):
        await client.ws.place_order(**limit_order("usdm"))
    with pytest.raises(RateLimitError):
        await client.rest.place_order(**limit_order("usdm"))
    assert len(seen(sandbox, "place_order")) == 2


async def test_a_request_heavier_than_the_limit_does_not_wait_for_ever(connect):
    with pytest.raises(InvalidRequestError, match="alone costs more"):
        await connect(limiter=Limiter(limits={"spot": {"weight": 10}})).rest.get_account()


@every_route
async def test_ban_1_a_short_wait_is_sat_out_by_every_client(transport, sandbox, connect):
    sandbox.inject(Fault.rate_limited(1), "get_account")
    with pytest.raises(RateLimitError) as refusal:
        await connect("usdm")[transport].get_account()
    assert (refusal.value.status, refusal.value.code) == (429, -1003)
    await connect("coinm").rest.ping()
    first, second = sandbox.requests
    assert second.time - first.time >= 999


@both_transports
async def test_ban_1_a_long_wait_raises_with_its_end(transport, sandbox, connect):
    sandbox.move_clock(3600)  # `retryAfter` is on the exchange's clock
    client = connect()
    sandbox.inject(Fault.banned(300), "ping")
    for _ in range(2):
        with pytest.raises(RateLimitError) as refusal:
            await client[transport].ping()
        assert 290 < seconds_until(refusal.value.retry_at) <= 301
    assert len(sandbox.requests) == 1


@pytest.mark.parametrize(
    ("status", "until", "seconds"), [(418, True, 900), (418, False, 120), (429, False, None)]
)
async def test_a_ban_without_a_header_still_ends_somewhere(status, until, seconds, connect):
    message = f"IP banned until {int(time.time() + 900) * 1000}." if until else "Too many requests."
    body = json.dumps({"code": -1003, "msg": message}).encode()
    async with http_server(lambda _: http_reply(status, body)) as (address, _):
        with pytest.raises(RateLimitError) as refusal:
            await connect("usdm", env=Environment(rest=f"http://{address}")).rest.ping()
    expected = seconds or 61 - time.time() % 60
    assert seconds_until(refusal.value.retry_at) == pytest.approx(expected, abs=3)


async def test_an_order_limit_holds_back_only_that_accounts_orders(sandbox, connect):
    sandbox.add_key("second-key", "second-secret", account="second")
    rest = connect().rest
    order = await rest.place_order(**limit_order())
    sandbox.inject(Fault(429, -1015, "Too many new orders.", retry_after=30))
    for _ in range(2):
        with pytest.raises(RateLimitError):
            await rest.place_order(**market_order())
    await rest.cancel_order(symbol="BTCUSDT", order_id=order.order_id)
    await rest.place_order(**market_order(), credentials=Credentials("second-key", "second-secret"))
    assert [request.status for request in sandbox.requests] == [200, 429, 200, 200]


@pytest.mark.parametrize("sandbox", [{"limits": {"spot": {"weight": 30}}}], indirect=True)
async def test_without_a_limiter_nothing_waits_but_a_ban_is_kept(sandbox, connect):
    client = connect(limiter=None)
    await client.rest.get_exchange_info()
    for _ in range(2):
        with pytest.raises(RateLimitError):
            await client.rest.get_account()
    assert [request.status for request in sandbox.requests] == [200, 429]
    assert await client.get_usage() == []


@pytest.mark.parametrize("flavour", ["sync", "httpx"])
async def test_closing_frees_those_who_wait(sandbox, connect):
    client = connect(limiter=Limiter(limits={"spot": {"weight": 30}}))
    await client.ws.get_account()
    waiting = [asyncio.ensure_future(client[t].get_account()) for t in ("rest", "ws")]
    await asyncio.sleep(0.1)
    await client.close()
    await eventually(lambda: all(task.done() for task in waiting), seconds=4)
    assert {task.exception().args[0] for task in waiting} == {"This client is closed."}


@pytest.mark.parametrize("code", [-1007, -1008, -1021])
async def test_a_429_holds_requests_back_whatever_its_code(code, sandbox, connect):
    rest = connect("usdm").rest
    sandbox.inject(Fault(429, code, "Busy.", retry_after=60))
    with pytest.raises(RateLimitError):
        await rest.get_account()
    assert len(sandbox.requests) == 1


async def test_a_date_out_of_range_does_not_cost_a_reply(connect):
    reply = http_reply(body=ACK, Date=f"Fri, 01 Jan {10**20} 00:00:00 GMT")
    async with http_server(lambda _: reply) as (address, _):
        rest = connect(env=Environment(rest=f"http://{address}")).rest
        assert (await rest.place_order(**limit_order())).order_id == 7


@both_transports
@pytest.mark.parametrize(
    ("fault", "counted"),
    [(Fault.overloaded(), 0), (Fault.service_unavailable(), 0), (Fault.internal_error(), 1)],
)
async def test_a_failure_that_the_exchange_does_not_count_is_refunded(
    fault, counted, transport, sandbox, connect
):
    client = connect("usdm", return_rate_limits=False)
    await client.ws.get_session()
    before = await used(client)
    sandbox.inject(fault, "get_account")
    await client[transport].get_account()
    assert await used(client) - before == 5 + 5 * counted


@pytest.mark.parametrize("source", ["query", "socket"])
async def test_public_limits_never_lower_an_accounts_own(source, connect):
    def stated(limit):
        return [
            {"rateLimitType": "ORDERS", "interval": "SECOND", "intervalNum": 10, "limit": limit}
        ]

    def answer(head):
        body = {"rateLimits": stated(250)} if "exchangeInfo" in head else stated(2000)
        return http_reply(body=json.dumps(body).encode())

    async def script(peer):
        await peer.send(
            id=(await peer.take())["id"], status=200, result=[], rateLimits=stated(2000)
        )

    async with http_server(answer) as (address, _), ws_server(script) as url:
        env = Environment(rest=f"http://{address}", ws=url)
        client, stranger = connect("usdm", env=env), connect("usdm", Credentials("k", "s"), env=env)
        await (
            client.rest.get_order_rate_limits() if source == "query" else client.ws.get_balances()
        )
        await client.rest.request("GET", "/fapi/v1/exchangeInfo")
    for asker, limit in ((client, 2000), (stranger, 250)):
        assert {u.name: u.limit for u in await asker.get_usage()}["orders_10s"] == limit
