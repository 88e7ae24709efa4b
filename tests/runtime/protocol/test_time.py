import asyncio
import re
import time

import pytest

from binancekit import ApiError, Environment, RateLimitError
from binancekit_sandbox import Fault
from scripted import http_reply, http_server, ws_server
from trading import both_transports, every_product, every_route, limit_order, seen

TOO_LATE = Fault(400, -1021, "Timestamp for this request is outside of the recvWindow.")


@every_route
@pytest.mark.parametrize("shift", [-1.5, 3600])
async def test_time_1_a_moved_clock_is_measured_and_the_order_signed_again(
    shift, transport, sandbox, connect
):
    api = connect("usdm")[transport]
    await api.get_account()
    sandbox.move_clock(shift)
    sandbox.clear_log()
    await api.place_order(**limit_order("usdm"))
    await api.get_account()
    assert [(request.operation, request.code) for request in sandbox.requests] == [
        ("place_order", -1021),
        ("get_time", None),
        ("place_order", None),
        ("get_account", None),
    ]
    assert len(sandbox.orders("usdm")) == 1


@every_product
async def test_time_1_it_is_retried_only_once(product, sandbox, connect):
    sandbox.inject(TOO_LATE, "place_order", times=None)
    with pytest.raises(ApiError, match="clock") as refusal:
        await connect(product).rest.place_order(**limit_order(product))
    assert refusal.value.code == -1021
    assert len(seen(sandbox, "place_order")) == 2


async def test_a_clock_that_itself_answers_1021_ends_the_call(sandbox, connect):
    sandbox.inject(TOO_LATE, times=None)
    with pytest.raises(ApiError, match="-1021"):
        await connect().rest.get_account()
    assert [request.operation for request in sandbox.requests] == ["get_account", "get_time"]


async def test_many_late_requests_share_one_measurement(sandbox, connect):
    sandbox.move_clock(60)
    ws = connect("usdm").ws
    await asyncio.gather(*(ws.get_account() for _ in range(20)))
    assert len(seen(sandbox, "get_time")) == 1


@every_route
async def test_time_2_nothing_goes_out_during_a_ban(transport, sandbox, connect):
    client = connect()
    sandbox.inject(Fault.banned(120))
    with pytest.raises(RateLimitError):
        await client[transport].get_account()
    handshakes = len(sandbox.handshakes)
    sandbox.drop_connections()
    await asyncio.sleep(0.5)
    for api in (client.rest, client.ws):
        with pytest.raises(RateLimitError):
            await api.get_time()
    assert (len(sandbox.requests), len(sandbox.handshakes)) == (1, handshakes)


async def test_time_2_the_clock_is_not_asked_during_a_ban(sandbox, connect):
    rest = connect().rest
    sandbox.move_clock(60)
    sandbox.inject(Fault.slow(0.5), "get_account", when="after")
    sandbox.inject(Fault.banned(120), "ping")
    results = await asyncio.gather(rest.get_account(), rest.ping(), return_exceptions=True)
    assert [result.code for result in results] == [-1021, -1003]
    assert seen(sandbox, "get_time") == []


@both_transports
async def test_spot_can_answer_in_microseconds(transport, sandbox, connect):
    api = connect(microseconds=True)[transport]
    sandbox.move_clock(60)
    placed = await api.place_order(**limit_order())
    assert placed.transact_time // 1000 == sandbox.orders("spot")[0].time


async def test_the_date_header_corrects_a_clock_that_is_far_off(sandbox, connect):
    rest = connect().rest
    sandbox.move_clock(3600)
    await rest.ping()
    await rest.get_account()
    assert [(request.operation, request.code) for request in sandbox.requests] == [
        ("ping", None),
        ("get_account", None),
    ]


@both_transports
async def test_a_step_of_this_machines_clock_spoils_no_stamp(transport, connect, monkeypatch):
    stamps = []

    def answer(head):
        stamps.append(int(re.search(r"timestamp=(\d+)", head)[1]))
        return http_reply(body=b"[]")

    async def script(peer):
        request = await peer.take()
        stamps.append(request["params"]["timestamp"])
        await peer.send(id=request["id"], status=200, result=[])

    async with http_server(answer) as (address, _), ws_server(script) as url:
        api = connect(env=Environment(rest=f"http://{address}", ws=url))[transport]
        before = time.time()
        monkeypatch.setattr(time, "time", lambda real=time.time: real() + 3600)
        await api.get_open_orders()
    assert -1 < stamps[0] / 1000 - before < 600
