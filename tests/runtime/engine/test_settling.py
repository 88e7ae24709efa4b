"""What a lookup proves, and what it does not."""

import asyncio

import pytest

from binancekit import ApiError, OutcomeUnknownError, PartialSuccessError
from binancekit_sandbox import Fault
from trading import SYMBOLS, both_transports, eventually, limit_order, seen

LOST = Fault.backend_timeout()
STOP = {"symbol": "BTCUSDT", "side": "SELL", "type": "STOP_MARKET", "algo_type": "CONDITIONAL"}
STOP |= {"quantity": 1, "trigger_price": 49000}
spot_and_futures = pytest.mark.parametrize("product", ["spot", "usdm"])


@pytest.fixture
def unsettled(sandbox, connect):
    """Loses a request before it takes effect, and gives the error."""

    async def lose(product, transport, method, **keywords):
        sandbox.inject(LOST, method)
        with pytest.raises(OutcomeUnknownError) as unknown:
            await connect(product, lookup_timeout=0.15)[transport][method](**keywords)
        return unknown.value

    return lose


async def found_while_another_lands(sandbox, api, other_api, ours, theirs):
    """Our order never arrives. While it is looked for, another lands under its id."""
    sandbox.inject(LOST, "place_order")
    before = len(seen(sandbox, "place_order"))
    placing = asyncio.ensure_future(api.place_order(**ours))
    await eventually(lambda: len(seen(sandbox, "place_order")) > before)
    await other_api.place_order(**theirs)
    return await placing


@pytest.mark.parametrize(
    ("product", "transport", "change"),
    [
        ("spot", "rest", {"side": "SELL", "price": 51000}),
        ("spot", "ws", {"quantity": 2}),
        ("spot", "rest", {"type": "LIMIT_MAKER", "time_in_force": None}),
        ("usdm", "ws", {"side": "SELL"}),
        ("usdm", "rest", {"price": 48000}),
    ],
)
async def test_a_found_order_must_be_the_one_sent(product, transport, change, sandbox, connect):
    theirs = limit_order(product, new_client_order_id="x")
    api, other = connect(product, lookup_timeout=0.5)[transport], connect(product).rest
    with pytest.raises(OutcomeUnknownError):
        await found_while_another_lands(sandbox, api, other, theirs | change, theirs)


@both_transports
@pytest.mark.parametrize("second", ["BUY", "SELL"])
async def test_an_id_that_ended_unknown_is_remembered(second, transport, sandbox, connect):
    api, buy = connect("usdm", lookup_timeout=1)[transport], limit_order(new_client_order_id="x")
    sandbox.inject(LOST, "place_order")
    with pytest.raises(OutcomeUnknownError):
        await api.place_order(**buy)
    if second == "BUY":  # it is the first that lands, and nothing tells the two apart
        with pytest.raises(OutcomeUnknownError):
            await found_while_another_lands(sandbox, api, connect("usdm").rest, buy, buy)
    else:
        sandbox.inject(LOST, "place_order", when="after")
        assert (await api.place_order(**buy | {"side": "SELL", "price": 51000})).side == "SELL"


@spot_and_futures
@both_transports
async def test_a_cancel_of_a_filled_order_says_so_at_once(product, transport, sandbox, connect):
    api = connect(product)[transport]
    order = await api.place_order(**limit_order(product))
    sandbox.fill(product, order.order_id)
    sandbox.inject(LOST, "cancel_order")
    with pytest.raises(ApiError, match=r"not cancelled.*FILLED") as refusal:
        await api.cancel_order(symbol=SYMBOLS[product], order_id=order.order_id)
    assert (refusal.value.code, refusal.value.data["orderId"]) == (-2011, order.order_id)
    assert len(seen(sandbox, "get_order")) == 1


async def test_in_a_batch_cancel_the_filled_order_is_a_refused_item(sandbox, connect):
    rest = connect("usdm").rest
    ids = [(await rest.place_order(**limit_order("usdm"))).order_id for _ in range(2)]
    sandbox.fill("usdm", ids[0])
    sandbox.inject(LOST, "cancel_batch_orders", when="after")
    filled, cancelled = await rest.cancel_batch_orders(symbol="BTCUSDT", order_id_list=ids)
    assert (filled.code, cancelled.status) == (-2011, "CANCELED")


@both_transports
@pytest.mark.parametrize("product", ["usdm", "coinm"])
async def test_a_modify_is_settled_by_the_order(product, transport, sandbox, connect, unsettled):
    api = connect(product)[transport]
    order = await api.place_order(**limit_order(product, new_client_order_id="mine"))
    change = {"symbol": order.symbol, "orig_client_order_id": "mine", "side": "BUY", "quantity": 2}
    error = await unsettled(product, transport, "modify_order", **change, price=48000)
    assert error.client_order_id == "mine"
    sandbox.inject(LOST, "modify_order", when="after")
    modified = await api.modify_order(**change, price="48000.0")
    assert (modified.order_id, modified.price, modified.orig_qty) == (order.order_id, 48000, 2)

    lookups = len(seen(sandbox, "get_order"))
    await unsettled(product, transport, "modify_order", **change, price_match="QUEUE")
    assert len(seen(sandbox, "get_order")) == lookups
    sandbox.fill(product, order.order_id)
    sandbox.inject(LOST, "modify_order")
    with pytest.raises(ApiError, match="FILLED"):
        await api.modify_order(**change, price=47000)


async def test_a_batch_of_modifies_is_settled_item_by_item(sandbox, connect):
    rest = connect("usdm", lookup_timeout=1).rest
    order = await rest.place_order(**limit_order("usdm"))
    change = {"symbol": "BTCUSDT", "side": "BUY", "quantity": 2, "price": 48000}
    changes = [change | {"order_id": order.order_id}, change | {"orig_client_order_id": "absent"}]
    sandbox.inject(LOST, "modify_batch_orders", when="after")
    with pytest.raises(OutcomeUnknownError) as unknown:
        await rest.modify_batch_orders(batch_orders=changes)
    assert (unknown.value.results[0].price, unknown.value.results[1]) == (48000, None)


@both_transports
@pytest.mark.parametrize("new_id", [None, "mine", "other"])
async def test_an_amend_is_settled_by_its_record(new_id, transport, sandbox, connect, unsettled):
    api = connect()[transport]
    order = await api.place_order(**limit_order(quantity=3, new_client_order_id="mine"))
    change = {"symbol": "BTCUSDT", "orig_client_order_id": "mine", "new_client_order_id": new_id}
    await unsettled("spot", transport, "amend_order", **change, new_qty=2)
    sandbox.inject(LOST, "amend_order", when="after")
    result = await api.amend_order(**change, new_qty=2)
    [record] = await api.get_order_amendments(symbol="BTCUSDT", order_id=order.order_id)
    assert (result.execution_id, result.transact_time) == (record.execution_id, record.time)
    amended = result.amended_order
    assert (amended.order_id, amended.qty, amended.prevented_qty) == (order.order_id, 2, 0)
    assert amended.orig_client_order_id == "mine"
    assert amended.client_order_id == record.new_client_order_id


@both_transports
async def test_a_replace_is_settled_by_both_orders(transport, sandbox, connect, unsettled):
    api = connect()[transport]
    old = await api.place_order(**limit_order())
    change = limit_order(price=48000, cancel_replace_mode="ALLOW_FAILURE")
    await unsettled("spot", transport, "replace_order", **change, cancel_order_id=old.order_id)
    sandbox.inject(LOST, "replace_order", when="after")
    result = await api.replace_order(**change, cancel_order_id=old.order_id)
    cancelled, new = result.cancel_response, result.new_order_response
    assert (result.cancel_result, result.new_order_result) == ("SUCCESS", "SUCCESS")
    assert (cancelled.order_id, cancelled.status, new.price) == (old.order_id, "CANCELED", 48000)

    sandbox.fill("spot", new.order_id)
    sandbox.inject(LOST, "replace_order", when="after")
    with pytest.raises(PartialSuccessError) as half:
        await api.replace_order(**change, cancel_order_id=new.order_id)
    result = half.value.result
    assert (result.cancel_result, result.cancel_response.code) == ("FAILURE", -2011)
    assert result.new_order_response.order_id == sandbox.orders("spot")[-1].order_id


@pytest.mark.parametrize(
    ("product", "transport", "kind"),
    [("spot", "rest", ""), ("spot", "ws", ""), ("coinm", "rest", ""), ("usdm", "rest", "algo_")],
)
async def test_a_cancel_all_is_settled_by_the_open_orders(
    product, transport, kind, sandbox, connect, unsettled
):
    api, cancel_all = connect(product)[transport], f"cancel_all_{kind}orders"
    await api[f"place_{kind}order"](**(STOP if kind else limit_order(product)))
    error = await unsettled(product, transport, cancel_all, symbol=SYMBOLS[product])
    assert (error.results, f"Check with get_open_{kind}orders" in str(error)) == ([], True)
    sandbox.inject(LOST, cancel_all, when="after")
    result = await api[cancel_all](symbol=SYMBOLS[product])
    assert result == [] if product == "spot" else result.code == 200
    assert len(seen(sandbox, cancel_all)) == 2


async def test_a_cancel_all_keeps_the_rows_that_its_reply_names(sandbox, connect):
    row = '{"symbol": "BTCUSDT", "orderId": 7, "clientOrderId": "a", "origClientOrderId": "b"}'
    sandbox.inject(Fault.raw(200, f"[{row}, null]"), "cancel_all_orders", times=2)
    rest = connect(strict=False).rest
    assert [order.order_id for order in await rest.cancel_all_orders(symbol="BTCUSDT")] == [7]
    await rest.place_order(**limit_order())
    with pytest.raises(OutcomeUnknownError) as unknown:
        await connect(strict=False, lookup_timeout=0.1).rest.cancel_all_orders(symbol="BTCUSDT")
    assert [order and order.order_id for order in unknown.value.results] == [7, None]


@pytest.mark.parametrize("words", ["{}", "null", '{"error": "blocked"}', "<html></html>"])
async def test_a_gateways_answer_to_a_lookup_proves_nothing(words, sandbox, unsettled):
    sandbox.inject(Fault.raw(200, words), ["get_open_orders", "get_order"], times=None)
    await unsettled("usdm", "rest", "cancel_all_orders", symbol="BTCUSDT")
    await unsettled("usdm", "rest", "place_order", **limit_order("usdm"))
    assert seen(sandbox, "get_open_orders") and seen(sandbox, "get_order")
