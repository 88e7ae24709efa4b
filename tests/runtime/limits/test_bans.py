"""Whom a ban holds back, and for how long."""

import asyncio
import time
from itertools import pairwise

import pytest

from binancekit import (
    ApiError,
    Environment,
    InvalidRequestError,
    Limiter,
    RateLimitError,
    Spot,
)
from binancekit_runtime.limits import queue
from binancekit_sandbox import Fault
from scripted import http_reply, http_server, ws_server
from trading import both_transports, limit_order, seen, sync_and_async


@both_transports
async def test_a_ban_holds_for_every_limiter_of_the_process(transport, sandbox, connect):
    sandbox.inject(Fault.banned(120))
    for limiter in (Limiter(), None, Limiter()):
        with pytest.raises(RateLimitError):
            await connect(limiter=limiter)[transport].ping()
    assert len(sandbox.requests) == 1
    assert len(sandbox.handshakes) == (transport == "ws")


@both_transports
async def test_a_banned_address_does_not_stop_another(transport, sandbox, connect):
    one, other = (connect(ip=name)[transport] for name in ("proxy-1", "proxy-2"))
    order = await one.place_order(**limit_order())
    sandbox.inject(Fault.banned(120))
    for api in (one, connect(ip="proxy-1", limiter=None)[transport]):
        with pytest.raises(RateLimitError):
            await api.ping()
    await other.cancel_order(symbol="BTCUSDT", order_id=order.order_id)
    assert [request.status for request in sandbox.requests] == [200, 418, 200]


@both_transports
@pytest.mark.usefixtures("within_one_minute")
async def test_addresses_keep_their_own_weight_and_share_an_accounts_orders(transport, connect):
    one, other = (connect("usdm", ip=name) for name in ("proxy-1", "proxy-2"))
    await one[transport].get_account()
    await one[transport].place_order(**limit_order("usdm"))
    usage = {usage.name: usage.used for usage in await other.get_usage()}
    assert (usage["weight"], usage["orders_1m"]) == (0, 1)


async def test_an_accounts_order_ban_holds_at_every_address(sandbox, connect):
    sandbox.inject(Fault(429, -1015, "Too many new orders.", retry_after=30))
    for name in ("proxy-1", "proxy-2"):
        with pytest.raises(RateLimitError):
            await connect(ip=name).rest.place_order(**limit_order())
    assert len(sandbox.requests) == 1


@pytest.mark.parametrize("name", ["", " ", "a\nb", 1, b"a"])
def test_an_address_needs_a_name(name):
    with pytest.raises(InvalidRequestError, match="ip must be a name"):
        Spot(env=Environment(rest="http://127.0.0.1:9"), ip=name)


@pytest.mark.parametrize(("ban", "step", "sent"), [(300, 3600, 1), (0.2, -3600, 2)])
async def test_a_ban_lasts_whatever_this_machines_clock_does(ban, step, sent, connect, monkeypatch):
    replies = iter([http_reply(418, Retry_After=ban), http_reply()])
    async with http_server(lambda _: next(replies)) as (address, heads):
        rest = connect(env=Environment(rest=f"http://{address}")).rest
        with pytest.raises(RateLimitError):
            await rest.ping()
        monkeypatch.setattr(time, "time", lambda real=time.time: real() + step)
        await asyncio.gather(rest.ping(), return_exceptions=True)
    assert len(heads) == sent


@sync_and_async
async def test_the_firewall_is_met_with_a_growing_hold_that_spares_cancels(sandbox, connect):
    rest = connect(limiter=Limiter(max_ban_wait=0.6)).rest
    order = await rest.place_order(**limit_order())
    sandbox.inject(Fault.firewall(), "ping", times=None)
    for _ in range(20):
        with pytest.raises(ApiError) as refusal:
            await rest.ping()
    assert isinstance(refusal.value, RateLimitError)
    times = [request.time for request in seen(sandbox, "ping")]
    assert 3 <= len(times) <= 6
    assert all(b - a >= 249 * 2**n for n, (a, b) in enumerate(pairwise(times)))
    await rest.cancel_order(symbol="BTCUSDT", order_id=order.order_id)


async def test_a_success_shortens_the_firewalls_next_hold(sandbox, connect):
    rest = connect(limiter=Limiter(max_ban_wait=0.3)).rest
    for _ in range(3):
        sandbox.inject(Fault.firewall())
        with pytest.raises(ApiError, match="403"):
            await rest.ping()
        await rest.ping()


async def test_the_firewall_holds_back_handshakes(connect):
    async with http_server(lambda _: http_reply(403, b"<html>Blocked</html>")) as (address, heads):
        ws = connect(env=Environment(ws=f"ws://{address}"), limiter=None).ws
        for _ in range(20):
            with pytest.raises(ApiError):
                await ws.ping()
    assert len(heads) <= 6


@pytest.mark.usefixtures("within_one_minute")
@pytest.mark.parametrize("status", [200, 499])
async def test_a_crowd_does_not_follow_a_scout_that_a_gateway_answered(
    status, connect, monkeypatch
):
    monkeypatch.setattr(queue, "SCOUT_SECONDS", 3600)
    replies = [
        http_reply(X_MBX_USED_WEIGHT_1M=1),
        http_reply(429, Retry_After=1, X_MBX_USED_WEIGHT_1M=2),
        http_reply(status),
        *[http_reply(429, Retry_After=120)] * 20,
    ]
    async with http_server(lambda _: replies.pop(0)) as (address, heads):
        rest = connect(env=Environment(rest=f"http://{address}")).rest
        await rest.ping()
        with pytest.raises(RateLimitError):
            await rest.ping()
        await asyncio.gather(*(rest.ping() for _ in range(10)), return_exceptions=True)
    assert len(heads) == 4


@pytest.mark.parametrize("names_the_request", [True, False])
async def test_a_ban_counts_though_no_caller_waits_for_it(names_the_request, connect):
    has_come = asyncio.Event()

    async def script(peer):
        abandoned = await peer.take()
        has_come.set()
        last = await peer.take()
        error = {"code": -1003, "msg": "Way too much request weight used."}
        await peer.send(id=abandoned["id"] if names_the_request else None, status=418, error=error)
        await peer.send(id=last["id"], status=400, error={"code": -2010, "msg": "Refused."})

    async with ws_server(script) as url:
        ws = connect(env=Environment(ws=url), timeout=5).ws
        ping = asyncio.create_task(ws.ping())
        await has_come.wait()
        ping.cancel()
        await asyncio.wait([ping])
        with pytest.raises(ApiError, match="Refused"):
            await ws.place_order(**limit_order())
        with pytest.raises(RateLimitError, match="Not sent"):
            await asyncio.wait_for(ws.ping(), 5)
