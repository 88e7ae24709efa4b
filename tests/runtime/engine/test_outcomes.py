import asyncio
import socket

import pytest

from binancekit import (
    ApiError,
    Environment,
    OutcomeUnknownError,
    PartialSuccessError,
    RateLimitError,
    TransportError,
)
from binancekit_sandbox import Fault
from scripted import http_reply, http_server
from trading import (
    SYMBOLS,
    both_transports,
    eventually,
    every_flavour,
    every_product,
    every_route,
    limit_order,
    market_order,
    seen,
)

UNKNOWN = {
    "-1006": Fault.unexpected_response(),
    "-1007": Fault.backend_timeout(),
    "-1007 under 400": Fault(400, -1007, "Timeout."),
    "408": Fault.request_timeout(),
    "503 unknown": Fault.unknown_error(),
    "500": Fault(500, -1000, "Oops."),
    "500 with -1021": Fault(500, -1021, "Timestamp."),
    "dropped": Fault.drop(),
    "silent": Fault.no_reply(),
    "a proxy's 503": Fault.raw(503, "<html>Service Unavailable</html>"),
    "a proxy's plain 503": Fault.raw(503, "Service Unavailable"),
    "a portal's 200": Fault.raw(200, "<html>Welcome</html>"),
}
CERTAIN_ON_FUTURES = [Fault.service_unavailable(), Fault.internal_error(), Fault.overloaded()]
OCO = {"symbol": "BTCUSDT", "side": "SELL", "quantity": 1, "above_type": "LIMIT_MAKER"}
OCO |= {"above_price": 51000, "below_type": "STOP_LOSS", "below_stop_price": 49000}
STOP = {"symbol": "BTCUSDT", "side": "SELL", "type": "STOP_MARKET", "algo_type": "CONDITIONAL"}
STOP |= {"quantity": 1, "trigger_price": 49000}


@both_transports
@pytest.mark.parametrize("fault", UNKNOWN)
async def test_ord_2_an_order_that_took_effect_is_found(fault, transport, sandbox, connect):
    sandbox.inject(UNKNOWN[fault], "place_order", when="after")
    order = await connect("usdm", timeout=0.5)[transport].place_order(**market_order("usdm"))
    [placed] = sandbox.orders("usdm")
    assert (order.order_id, order.status) == (placed.order_id, "FILLED")
    assert len(seen(sandbox, "place_order")) == 1


@every_route
@every_product
async def test_ord_1_an_order_that_is_not_found_stays_unknown(product, transport, sandbox, connect):
    sandbox.inject(Fault.backend_timeout(), "place_order")
    with pytest.raises(OutcomeUnknownError) as unknown:
        await connect(product, lookup_timeout=0.2)[transport].place_order(**limit_order(product))
    [request] = seen(sandbox, "place_order")
    assert unknown.value.client_order_id == request.params["newClientOrderId"]
    assert unknown.value.client_order_id in str(unknown.value)
    assert seen(sandbox, "get_order")


@every_flavour
@pytest.mark.parametrize("verb", ["POST", "PUT", "DELETE"])
async def test_ord_1_no_library_resends_on_a_reused_connection(verb, connect):
    def answer(head):
        return http_reply() if head.startswith("GET") else None

    async with http_server(answer) as (address, heads):
        rest = connect(env=Environment(rest=f"http://{address}")).rest
        await rest.ping()
        with pytest.raises(OutcomeUnknownError):
            await rest.request(verb, "/api/v3/new", security="TRADE")
    assert [head.split()[0] for head in heads] == ["GET", verb]


@every_route
async def test_ord_2_an_order_that_never_left_is_a_transport_error(transport, connect):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{unused.getsockname()[1]}"
        client = connect(env=Environment(rest=f"http://{address}", ws=f"ws://{address}"))
        with pytest.raises(TransportError, match="was not sent"):
            await client[transport].place_order(**limit_order())


@every_product
async def test_an_order_that_shows_up_late_is_found(product, sandbox, connect):
    sandbox.inject(Fault.late_effect(0.3), "place_order")
    order = await connect(product).rest.place_order(**limit_order(product))
    assert [order.order_id] == [placed.order_id for placed in sandbox.orders(product)]
    assert len(seen(sandbox, "get_order")) > 1


async def test_the_lookup_goes_over_rest_while_the_socket_is_down(sandbox, connect):
    ws = connect().ws
    await ws.ping()
    sandbox.inject(Fault.drop(), "connect", times=None)
    sandbox.inject(Fault.drop(), "place_order", when="after")
    assert (await ws.place_order(**market_order())).status == "FILLED"
    assert [request.transport for request in seen(sandbox, "get_order")] == ["rest"]


@every_product
@pytest.mark.parametrize(("by", "shift"), [("this", 0), ("another", 0), ("another", 3)])
async def test_an_older_order_under_the_id_is_not_this_one(by, shift, product, sandbox, connect):
    sandbox.move_clock(shift)
    rest = connect(product, lookup_timeout=0.3).rest
    order = market_order(product, new_client_order_id="mine")
    await (rest if by == "this" else connect(product).rest).place_order(**order)
    await asyncio.sleep(0 if by == "this" else 0.25)
    sandbox.inject(Fault.backend_timeout(), "place_order")
    with pytest.raises(OutcomeUnknownError, match="mine"):
        await rest.place_order(**order)


@pytest.mark.parametrize("shift", [-0.8, 3])
async def test_a_new_order_under_a_reused_id_is_this_one(shift, sandbox, connect):
    sandbox.move_clock(shift)
    rest, order = connect().rest, market_order(new_client_order_id="mine")
    await rest.place_order(**order)
    sandbox.inject(Fault.backend_timeout(), "place_order", when="after")
    assert (await rest.place_order(**order)).order_id == sandbox.orders("spot")[1].order_id


@both_transports
@pytest.mark.parametrize("fault", CERTAIN_ON_FUTURES, ids=["unavailable", "internal", "-1008"])
async def test_futures_retry_what_spot_leaves_unknown(fault, transport, sandbox, connect):
    sandbox.inject(fault, "place_order", product="usdm")
    await connect("usdm")[transport].place_order(**limit_order("usdm"))
    first, second = (request.params for request in sandbox.requests)
    assert first["newClientOrderId"] == second["newClientOrderId"]
    assert int(first["timestamp"]) < int(second["timestamp"])

    sandbox.inject(fault, "place_order", product="spot")
    with pytest.raises(OutcomeUnknownError):
        await connect("spot", lookup_timeout=0)[transport].place_order(**limit_order())
    assert len(seen(sandbox, "place_order")) == 3


@pytest.mark.parametrize(
    ("path", "attempts"), [("leverage", 2), ("positionMargin", 1), ("notInTheSpec", 1)]
)
async def test_overload_does_not_get_a_write_repeated_that_may_move_money(path, attempts, connect):
    replies = [http_reply(503, b'{"code":-1008,"msg":"Busy."}'), http_reply(400, b'{"code":-1102}')]
    async with http_server(lambda _: replies.pop(0)) as (address, _):
        rest = connect("usdm", env=Environment(rest=f"http://{address}")).rest
        with pytest.raises(ApiError) as refusal:
            await rest.request("POST", f"/fapi/v1/{path}", security="TRADE")
    assert (refusal.value.code, len(replies)) == ([-1008, -1102][attempts - 1], 2 - attempts)


@both_transports
async def test_overload_under_a_429_is_raised_as_the_exchange_said_it(transport, sandbox, connect):
    sandbox.inject(Fault(429, -1008, "Busy.", retry_after=60), "place_order")
    with pytest.raises(RateLimitError) as refusal:
        await connect("usdm")[transport].place_order(**limit_order("usdm"))
    assert refusal.value.code == -1008


@pytest.mark.parametrize(
    ("fault", "error"), [(Fault.bad_gateway(), ApiError), (Fault.drop(), TransportError)]
)
async def test_a_read_is_retried_a_bounded_number_of_times(fault, error, sandbox, connect):
    rest = connect().rest
    sandbox.inject(fault)
    await rest.get_account()
    sandbox.inject(fault, times=None)
    with pytest.raises(error):
        await rest.get_account()
    assert len(sandbox.requests) == 2 + 4


async def test_overload_lowers_concurrency_but_spares_reductions(sandbox, connect):
    ws = connect("usdm").ws
    await ws.place_order(**market_order("usdm"))
    sandbox.inject(Fault.overloaded(), "place_order")
    await ws.place_order(**limit_order("usdm"))
    sandbox.inject(Fault.no_reply(), "place_order")
    slow = asyncio.create_task(ws.place_order(**limit_order("usdm")))
    await eventually(lambda: len(seen(sandbox, "place_order")) == 4)
    with pytest.raises(RateLimitError, match="overloaded"):
        await ws.place_order(**limit_order("usdm"))
    closing = await ws.place_order(**market_order("usdm", side="SELL", reduce_only=True))
    assert closing.order_id == sandbox.orders("usdm")[-1].order_id
    slow.cancel()


@every_product
@both_transports
async def test_a_cancel_is_settled_by_the_orders_status(product, transport, sandbox, connect):
    api = connect(product, lookup_timeout=0.3)[transport]
    await api.place_order(**limit_order(product, new_client_order_id="mine"))
    target = {"symbol": SYMBOLS[product], "orig_client_order_id": "mine"}
    sandbox.inject(Fault.backend_timeout(), "cancel_order")
    with pytest.raises(OutcomeUnknownError) as unknown:
        await api.cancel_order(**target)
    assert unknown.value.client_order_id == "mine"
    sandbox.inject(Fault.backend_timeout(), "cancel_order", when="after")
    assert (await api.cancel_order(**target)).status == "CANCELED"
    assert len(seen(sandbox, "cancel_order")) == 2


@both_transports
@pytest.mark.parametrize(
    ("product", "method", "keywords", "id_field"),
    [
        ("spot", "place_oco", OCO, "list_client_order_id"),
        ("spot", "place_oco", OCO | {"list_client_order_id": "mine"}, "list_client_order_id"),
        ("usdm", "place_algo_order", STOP, "client_algo_id"),
    ],
)
async def test_lists_and_algo_orders_are_settled(
    product, method, keywords, id_field, transport, sandbox, connect
):
    place = connect(product, lookup_timeout=0.3)[transport][method]
    sandbox.inject(Fault.backend_timeout(), method, when="after")
    found = await place(**keywords)
    assert getattr(found, id_field) in seen(sandbox, method)[0].params.values()
    sandbox.inject(Fault.backend_timeout(), method)
    with pytest.raises(OutcomeUnknownError) as unknown:
        await place(**keywords)
    assert unknown.value.client_order_id in seen(sandbox, method)[1].params.values()


@both_transports
@pytest.mark.parametrize("key", ["order_list_id", "list_client_order_id"])
async def test_a_lists_cancel_is_settled_by_its_orders(key, transport, sandbox, connect):
    api = connect(lookup_timeout=1)[transport]
    placed = await api.place_oco(**OCO)
    target = {"symbol": "BTCUSDT", key: getattr(placed, key)}
    sandbox.inject(Fault.backend_timeout(), "cancel_order_list")
    with pytest.raises(OutcomeUnknownError):
        await api.cancel_order_list(**target)
    sandbox.inject(Fault.drop(), "cancel_order_list", when="after")
    cancelled = await api.cancel_order_list(**target)
    assert [(leg.order_id, leg.status) for leg in cancelled.order_reports] == [
        (leg.order_id, "CANCELED") for leg in placed.orders
    ]
    assert len(seen(sandbox, "cancel_order_list")) == 2


async def test_a_list_that_filled_is_not_reported_as_cancelled(sandbox, connect):
    rest = connect().rest
    placed = await rest.place_oco(**OCO, list_client_order_id="mine")
    sandbox.fill("spot", placed.orders[0].order_id)
    sandbox.inject(Fault.backend_timeout(), "cancel_order_list")
    with pytest.raises(ApiError, match="not cancelled") as refusal:
        await rest.cancel_order_list(symbol="BTCUSDT", list_client_order_id="mine")
    assert refusal.value.code == -2011
    assert len(seen(sandbox, "get_order")) == 2


async def test_a_batch_is_settled_item_by_item(sandbox, connect):
    rest = connect("usdm", lookup_timeout=0.5).rest
    good, bad = limit_order("usdm"), limit_order("usdm", price="0.001", new_client_order_id="bad")
    sandbox.inject(Fault.drop(), "place_batch_orders", when="after")
    with pytest.raises(OutcomeUnknownError) as unknown:
        await rest.place_batch_orders(batch_orders=[good, bad, good])
    ids = [order.order_id for order in sandbox.orders("usdm")]
    assert unknown.value.client_order_ids == ("bad",)
    assert [result and result.order_id for result in unknown.value.results] == [
        ids[0],
        None,
        ids[1],
    ]

    sandbox.inject(Fault.backend_timeout(), "cancel_batch_orders", when="after")
    cancelled = await rest.cancel_batch_orders(symbol="BTCUSDT", order_id_list=ids)
    assert [(order.order_id, order.status) for order in cancelled] == [(n, "CANCELED") for n in ids]


async def test_a_timeout_inside_a_batch_reply_is_not_a_refusal(sandbox, connect):
    rest, orders = connect("usdm", lookup_timeout=0.3).rest, [limit_order("usdm")] * 2
    sandbox.inject(Fault.item_error(1, -1007), "place_batch_orders", when="after")
    placed = await rest.place_batch_orders(batch_orders=orders)
    assert [order.order_id for order in placed] == [o.order_id for o in sandbox.orders("usdm")]
    sandbox.inject(Fault.item_error(1, -1007), "place_batch_orders")
    with pytest.raises(OutcomeUnknownError) as unknown:
        await rest.place_batch_orders(batch_orders=orders)
    assert [result is None for result in unknown.value.results] == [False, True]
    sandbox.inject(Fault.item_error(0, -2019, "Margin."), "place_batch_orders")
    refused, _ = await rest.place_batch_orders(batch_orders=orders)
    assert (refused.code, refused.message) == (-2019, "Margin.")


async def test_what_cannot_be_looked_up_is_unknown_at_once(sandbox, connect):
    sandbox.inject(Fault.backend_timeout())
    with pytest.raises(OutcomeUnknownError):
        await connect("usdm").rest.set_leverage(symbol="BTCUSDT", leverage=2)
    assert len(sandbox.requests) == 1


@both_transports
async def test_half_a_replace_shows_both_halves(transport, sandbox, connect):
    replace = connect()[transport].replace_order
    with pytest.raises(PartialSuccessError) as half:
        await replace(**limit_order(), cancel_order_id=1, cancel_replace_mode="ALLOW_FAILURE")
    assert not isinstance(half.value, ApiError)
    assert (half.value.status, half.value.result.cancel_response.code) == (409, -2011)
    assert half.value.result.new_order_response.order_id == sandbox.orders("spot")[0].order_id
    with pytest.raises(ApiError) as neither:
        await replace(**limit_order(), cancel_order_id=1, cancel_replace_mode="STOP_ON_FAILURE")
    assert neither.value.data["newOrderResult"] == "NOT_ATTEMPTED"


async def test_a_replace_over_the_order_limit_may_have_cancelled(sandbox, connect):
    sandbox.inject(Fault(429, -1015, "Too many new orders.", retry_after=0))
    order = limit_order(cancel_order_id=1, cancel_replace_mode="STOP_ON_FAILURE")
    with pytest.raises(OutcomeUnknownError):
        await connect(lookup_timeout=0.1).rest.replace_order(**order)


@pytest.mark.parametrize(
    ("flavour", "transport"), [("httpx", "rest"), ("aiohttp", "rest"), ("httpx", "ws")]
)
async def test_a_cancelled_task_logs_its_order_and_leaks_nothing(
    transport, sandbox, connect, caplog
):
    tasks, client = asyncio.all_tasks(), connect()
    sandbox.inject(Fault.no_reply(), "place_order", when="after")
    task = asyncio.create_task(client[transport].place_order(**limit_order()))
    await eventually(lambda: sandbox.orders("spot"))
    task.cancel()
    with pytest.raises(asyncio.CancelledError):
        await task
    assert sandbox.orders("spot")[0].client_order_id in caplog.text
    await client[transport].place_order(**limit_order())
    await client.close()
    assert asyncio.all_tasks() == tasks
    await eventually(lambda: sandbox.tcp_connections() == 0)


@pytest.mark.parametrize("flavour", ["sync", "httpx"])
async def test_closing_under_an_order_that_gets_no_reply_says_unknown(sandbox, connect):
    client = connect(timeout=1)
    sandbox.inject(Fault.no_reply(), "place_order", when="after")
    task = asyncio.ensure_future(client.ws.place_order(**limit_order()))
    await eventually(lambda: sandbox.orders("spot"))
    await client.close()
    with pytest.raises(OutcomeUnknownError, match=sandbox.orders("spot")[0].client_order_id):
        await task


async def test_a_slow_clock_does_not_make_an_older_order_look_new(sandbox, connect):
    order = market_order(new_client_order_id="mine")
    await connect().rest.place_order(**order)
    await asyncio.sleep(0.25)
    sandbox.inject(Fault.backend_timeout(), "place_order")
    sandbox.inject(Fault.slow(0.8), "get_time", when="after")
    with pytest.raises(OutcomeUnknownError):
        await connect(lookup_timeout=1.5).rest.place_order(**order)

    sandbox.inject(Fault.backend_timeout(), "place_order", when="after")
    sandbox.inject(Fault.slow(0.8), "get_time", when="after")
    found = await connect().rest.place_order(**order)
    assert found.order_id == sandbox.orders("spot")[1].order_id


@pytest.mark.parametrize("fault", [Fault.drop(), Fault.item_error(1, -1007)], ids=["all", "item"])
async def test_batch_items_under_one_id_are_not_taken_for_each_other(fault, sandbox, connect):
    twins = [limit_order("usdm", new_client_order_id="twin", quantity=n) for n in (1, 2)]
    sandbox.inject(fault, "place_batch_orders", when="after")
    with pytest.raises(OutcomeUnknownError) as unknown:
        await connect("usdm").rest.place_batch_orders(batch_orders=[*twins, limit_order("usdm")])
    _, other = sandbox.orders("usdm")
    assert (unknown.value.results[1], unknown.value.results[2].order_id) == (None, other.order_id)


async def test_a_silent_clock_does_not_stretch_the_lookup(sandbox, connect):
    sandbox.inject(Fault.backend_timeout(), "place_order")
    sandbox.inject(Fault(400, -1021, "Timestamp."), "get_order")
    sandbox.inject(Fault.no_reply(), "get_time")
    with pytest.raises(OutcomeUnknownError):
        async with asyncio.timeout(10):
            await connect(timeout=60, lookup_timeout=0.3).rest.place_order(**limit_order())


@pytest.mark.parametrize("flavour", ["sync"])
async def test_closing_under_a_lookup_says_unknown(sandbox, connect):
    client = connect("usdm", lookup_timeout=3)
    sandbox.inject(Fault.backend_timeout(), "place_algo_order", when="after")
    sandbox.inject(Fault.no_reply(), "get_algo_order")
    task = asyncio.ensure_future(client.ws.place_algo_order(**STOP))
    await eventually(lambda: seen(sandbox, "get_algo_order"))
    await client.close()
    await asyncio.wait([task])
    assert not task.cancelled() and isinstance(task.exception(), OutcomeUnknownError)
