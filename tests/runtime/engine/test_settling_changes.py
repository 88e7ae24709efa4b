"""Lost replies to a modify, amend, replace or cancel-all, on servers that are not the sandbox.

The replies have the fields that Binance's docs give them. Each test sends its write once.
"""

import asyncio
import json
import time
from collections import Counter
from contextlib import AsyncExitStack
from decimal import Decimal
from urllib.parse import parse_qsl, urlsplit

import pytest

from binancekit import (
    ApiError,
    Credentials,
    Environment,
    Limiter,
    OutcomeUnknownError,
    PartialSuccessError,
)
from scripted import http_reply, http_server, ws_server
from trading import build_client, eventually, limit_order

WIRES = {
    "write": [
        *("PUT order", "order.modify", "PUT batchOrders"),
        *("PUT order/amend/keepPriority", "order.amend.keepPriority"),
        *("POST order/cancelReplace", "order.cancelReplace"),
        *("DELETE openOrders", "openOrders.cancelAll", "DELETE allOpenOrders"),
    ],
    "order": ["GET order", "order.status"],
    "amendments": ["GET order/amendments", "order.amendments"],
    "open": ["GET openOrders", "openOrders.status"],
    "time": ["GET time", "time"],
}
KINDS = {wire: kind for kind, wires in WIRES.items() for wire in wires}

LOST = "lost"
ABSENT = 400, {"code": -2013, "msg": "Order does not exist."}
TIMED_OUT = 408, {"code": -1007, "msg": "Send status unknown; execution status unknown."}
NO_MORE = 401, {"code": -2015, "msg": "The script has ended."}
LONG_AGO, JUST_NOW = 10**12, 4 * 10**12  # before and after any request of these tests

# On "ws" the exchange says that it timed out. On "cut" the socket ends, and REST is asked.
every_route = pytest.mark.parametrize(
    ("flavour", "route"), [("aiohttp", "rest"), ("httpx", "ws"), ("sync", "cut")]
)


class Script:
    """Gives the answers for each question in turn, and then the last again.

    A question is `write`, `open`, `amendments`, or the id of an order; "fresh" stands for the id
    that the client made. With `ends`, a question asked once more than the longest list of answers
    ends the lookup by refusing the key, so that no test waits for a timeout.
    """

    def __init__(self, answers, ends):
        self.answers, self.ends, self.asked = {"write": [LOST]} | answers, ends, Counter()

    def answer(self, wire, params):
        if (question := KINDS[wire]) == "time":
            return 200, {"serverTime": int(time.time() * 1000)}
        if question == "order":
            question = int(params.get("orderId", 0)) or params["origClientOrderId"]
            question = "fresh" if question == self.fresh_id else question
        elif question == "write":
            new_id = params.get("newClientOrderId")
            self.fresh_id = None if new_id == "old" else new_id
        answers, turn = self.answers[question], self.asked[question]
        self.asked[question] += 1
        if self.ends and turn >= max(map(len, self.answers.values())):
            return NO_MORE
        answer = answers[min(turn, len(answers) - 1)]
        if answer is LOST:
            return None
        status, body = answer if type(answer) is tuple else (200, answer)
        return status, json.loads(json.dumps(body).replace("fresh", self.fresh_id or ""))

    def on_rest(self, head):
        verb, target = head.split()[:2]
        url = urlsplit(target)
        answer = self.answer(f"{verb} {url.path.split('/', 3)[3]}", dict(parse_qsl(url.query)))
        return answer and http_reply(answer[0], json.dumps(answer[1]).encode())

    async def on_socket(self, peer, cuts):
        async for frame in peer.connection:
            request = json.loads(frame)
            answer = self.answer(request["method"], request.get("params", {}))
            if answer is None and cuts:
                peer.connection.transport.abort()
                return
            status, body = answer or TIMED_OUT
            key = "result" if status == 200 else "error"
            await peer.send(id=request["id"], status=status, **{key: body})


@pytest.fixture
async def exchange(flavour, route, sockets, monkeypatch):
    """Gives an API and its script. Afterwards, each write that was scripted has come just once."""
    monkeypatch.setattr("binancekit_runtime.engine.settling.backoff", lambda *_: 0.01)
    scripts = []
    async with AsyncExitStack() as stack:

        async def start(product, answers, ends=False):
            scripts.append(script := Script(answers, ends))
            address, _ = await stack.enter_async_context(http_server(script.on_rest))
            on_socket = ws_server(lambda peer: script.on_socket(peer, route == "cut"))
            env = Environment(
                rest=f"http://{address}", ws=await stack.enter_async_context(on_socket)
            )
            options = {"limiter": Limiter(), "lookup_timeout": 30, "sockets": sockets}
            client = build_client(
                product, flavour, Credentials("key", "secret"), env=env, **options
            )
            stack.push_async_callback(client.close)
            return client["rest" if route == "rest" else "ws"], script

        yield start
    assert [script.asked["write"] for script in scripts] == [
        len(script.answers["write"]) for script in scripts
    ]


async def stays_unknown(call):
    with pytest.raises(OutcomeUnknownError, match="The script has ended") as unknown:
        await call
    return unknown.value


def contract(status="NEW", price="49000.00", **changes):
    order = {"symbol": "BTCUSDT", "orderId": 7, "clientOrderId": "old", "status": status}
    order |= {"side": "BUY", "positionSide": "BOTH", "type": "LIMIT", "origType": "LIMIT"}
    order |= {"price": price, "origQty": "2.000", "executedQty": "0", "timeInForce": "GTC"}
    order |= {"avgPrice": "0.00", "cumQuote": "0", "stopPrice": "0", "priceMatch": "NONE"}
    order |= {"reduceOnly": False, "closePosition": False, "priceProtect": False}
    order |= {"workingType": "CONTRACT_PRICE", "selfTradePreventionMode": "NONE"}
    return order | {"goodTillDate": 0, "time": LONG_AGO, "updateTime": LONG_AGO} | changes


def spot(status="NEW", **changes):
    order = {"symbol": "BTCUSDT", "orderId": 7, "orderListId": -1, "clientOrderId": "old"}
    order |= {"status": status, "side": "BUY", "type": "LIMIT", "timeInForce": "GTC"}
    order |= {"price": "49000.00000000", "origQty": "1.00000000", "executedQty": "0.00000000"}
    order |= dict.fromkeys(["cummulativeQuoteQty", "origQuoteOrderQty", "stopPrice"], "0.00000000")
    order |= {"icebergQty": "0.00000000", "isWorking": True, "selfTradePreventionMode": "NONE"}
    return order | dict.fromkeys(["time", "updateTime", "workingTime"], LONG_AGO) | changes


MODIFY = {"symbol": "BTCUSDT", "order_id": 7, "side": "BUY", "quantity": 2, "price": 48000}


@every_route
@pytest.mark.parametrize(
    "states",
    [
        [contract(price="48000.00")],
        [ABSENT, contract(), contract(price="48000.00")],
        [contract("FILLED", "48000.00", executedQty="2.000")],
    ],
    ids=["done", "late", "done and filled"],
)
async def test_a_modify_that_took_effect_gives_the_order(states, exchange):
    api, _ = await exchange("usdm", {7: states})
    order = await api.modify_order(**MODIFY)
    assert (order.order_id, order.price, order.status) == (7, 48000, states[-1]["status"])
    assert order.cum_qty == Decimal(states[-1]["executedQty"])


@every_route
@pytest.mark.parametrize(
    "state",
    # A modify cancels a post-only order that it would make a taker, so that refutes nothing.
    [contract(), contract(price="48000.00", origQty="1"), contract("CANCELED", timeInForce="GTX")],
    ids=["unchanged", "another size", "cancelled"],
)
async def test_a_modify_that_does_not_show_stays_unknown(state, exchange):
    api, _ = await exchange("usdm", {7: [state]}, ends=True)
    await stays_unknown(api.modify_order(**MODIFY))


@every_route
async def test_a_modify_of_an_order_that_filled_unchanged_is_refused(exchange):
    api, _ = await exchange("usdm", {"write": [contract(), LOST], 7: [contract("FILLED")]})
    await api.modify_order(**MODIFY | {"price": 49000})
    with pytest.raises(ApiError, match="FILLED") as refusal:
        await api.modify_order(**MODIFY)
    assert (refusal.value.code, refusal.value.data["price"]) == (-2013, "49000.00")


@every_route
async def test_a_modify_that_a_later_one_may_have_overwritten_is_not_refused(exchange):
    writes = [LOST, contract(price="47000.00")]
    api, script = await exchange("usdm", {"write": writes, 7: [contract()]})
    first = asyncio.ensure_future(api.modify_order(**MODIFY))
    await eventually(lambda: script.asked[7])
    await api.modify_order(**MODIFY | {"price": 47000})
    script.answers[7], script.asked[7], script.ends = [contract("FILLED", "47000.00")], 0, True
    await stays_unknown(first)


@every_route
async def test_a_modify_by_price_match_is_unknown_even_if_the_order_looks_like_it(exchange):
    api, script = await exchange("usdm", {7: [contract(priceMatch="QUEUE")]})
    with pytest.raises(OutcomeUnknownError, match="Check with get_order_amendments"):
        await api.modify_order(**MODIFY | {"price": None, "price_match": "QUEUE"})
    assert script.asked[7] == 0


@pytest.mark.parametrize("route", ["rest"])
async def test_each_modify_of_a_batch_has_its_own_outcome(exchange):
    def item(name, **changes):
        return MODIFY | {"order_id": None, "orig_client_order_id": name} | changes

    answers = {"done": [contract(price="48000")], "filled": [contract("FILLED", origQty="9")]}
    answers |= {"twice": [contract("FILLED", "47000")] * 2, 7: [contract()]}
    api, _ = await exchange("usdm", answers, ends=True)
    items = [item("done"), item("filled"), item("twice"), item("twice", price=47000), MODIFY]
    error = await stays_unknown(api.modify_batch_orders(batch_orders=items))
    done, filled, overwritten, last, unchanged = error.results
    assert (done.price, filled.code, last.price) == (48000, -2013, 47000)
    assert (overwritten, unchanged, error.client_order_ids) == (None, None, ("twice",))


AMEND = {"symbol": "BTCUSDT", "orig_client_order_id": "old", "new_qty": "0.4"}


def amendment(new_id, new_qty="0.40000000", **changes):
    record = {"symbol": "BTCUSDT", "orderId": 7, "executionId": 60, "time": JUST_NOW}
    record |= {"origClientOrderId": "old", "newClientOrderId": new_id}
    return record | {"origQty": "1.00000000", "newQty": new_qty} | changes


def amended(status="NEW", **changes):
    return spot(status, clientOrderId="fresh", origQty="0.40000000") | changes


@every_route
@pytest.mark.parametrize(
    ("states", "records"),
    [
        ([amended()], [[amendment("old", "0.7", executionId=59), amendment("fresh")]]),
        ([ABSENT, amended()], [[], [amendment("fresh")]]),
        ([amended("FILLED", executedQty="0.40000000")], [[amendment("fresh")]]),
    ],
    ids=["done", "late", "done and filled"],
)
async def test_an_amend_that_took_effect_gives_its_record(states, records, exchange):
    api, script = await exchange("spot", {"fresh": states, "amendments": records})
    result = await api.amend_order(**AMEND)
    order = result.amended_order
    assert (result.execution_id, result.transact_time) == (60, JUST_NOW)
    assert (order.orig_client_order_id, order.client_order_id) == ("old", script.fresh_id)
    assert (order.qty, order.status) == (Decimal("0.4"), states[-1]["status"])


@every_route
async def test_an_amend_that_keeps_its_id_is_proved_by_its_record_alone(exchange):
    states = [spot(), spot("FILLED", origQty="0.40000000", executedQty="0.40000000")]
    api, _ = await exchange("spot", {"old": states, "amendments": [[], [amendment("old")]]})
    order = (await api.amend_order(**AMEND, new_client_order_id="old")).amended_order
    assert (order.qty, order.status) == (Decimal("0.4"), "FILLED")


@every_route
@pytest.mark.parametrize(
    ("new_id", "answers"),
    [
        (None, {"fresh": [ABSENT]}),
        ("old", {"old": [spot("FILLED")], "amendments": [[]]}),
        ("old", {"old": [spot()], "amendments": [[amendment("old", time=LONG_AGO)]]}),
        ("old", {"old": [spot()], "amendments": [[amendment("old", "0.7")]]}),
    ],
    ids=["not done", "filled", "an older record", "another's record"],
)
async def test_an_amend_without_its_record_stays_unknown(new_id, answers, exchange):
    api, _ = await exchange("spot", answers, ends=True)
    await stays_unknown(api.amend_order(**AMEND, new_client_order_id=new_id))


REPLACE = limit_order(price=48000, cancel_order_id=7, cancel_replace_mode="ALLOW_FAILURE")
REJECTED = {"code": -2010, "msg": "The order would trade at once."}


def new(status="NEW", **changes):
    order = spot(status, orderId=8, clientOrderId="fresh", price="48000.00000000", time=JUST_NOW)
    return order | changes


def half_done(new_order):
    cancelled = spot("CANCELED", origClientOrderId="old", transactTime=JUST_NOW)
    data = {"cancelResult": "SUCCESS", "cancelResponse": cancelled}
    data |= {"newOrderResult": "FAILURE", "newOrderResponse": new_order}
    return 409, {"code": -2021, "msg": "One half failed.", "data": data}


@every_route
@pytest.mark.parametrize(
    "answers",
    [
        {"fresh": [new()], 7: [spot("CANCELED")]},
        {"fresh": [ABSENT, new("FILLED")], 7: [spot(), spot("CANCELED")]},
        {"write": [half_done(TIMED_OUT[1])], "fresh": [new()], 7: [spot("CANCELED")]},
    ],
    ids=["done", "late and filled", "one half timed out"],
)
async def test_a_replace_that_took_effect_gives_both_orders(answers, exchange):
    api, _ = await exchange("spot", answers)
    result = await api.replace_order(**REPLACE)
    old, placed = result.cancel_response, result.new_order_response
    assert (result.cancel_result, result.new_order_result) == ("SUCCESS", "SUCCESS")
    assert (old.order_id, old.orig_client_order_id, old.status) == (7, "old", "CANCELED")
    assert (placed.order_id, placed.status) == (8, answers["fresh"][-1]["status"])


@every_route
@pytest.mark.parametrize(
    ("answers", "results"),
    [
        ({"fresh": [new()], 7: [spot("FILLED")]}, ("FAILURE", "SUCCESS")),
        ({"write": [half_done(REJECTED)]}, ("SUCCESS", "FAILURE")),
    ],
    ids=["the old one filled", "the new one is refused"],
)
async def test_half_a_replace_says_which_half(answers, results, exchange):
    api, _ = await exchange("spot", answers)
    with pytest.raises(PartialSuccessError) as half:
        await api.replace_order(**REPLACE)
    assert (half.value.result.cancel_result, half.value.result.new_order_result) == results


@every_route
@pytest.mark.parametrize(
    "answers",
    [
        {"fresh": [ABSENT], 7: [spot()]},
        {"fresh": [ABSENT], 7: [spot("CANCELED")]},
        {"fresh": [new()], 7: [spot("PARTIALLY_FILLED")]},
        {"fresh": [new()], 7: [ABSENT]},
    ],
    ids=["not done", "only cancelled", "only placed", "nothing to cancel"],
)
async def test_a_replace_with_a_half_that_may_still_come_stays_unknown(answers, exchange):
    api, script = await exchange("spot", answers, ends=True)
    assert (await stays_unknown(api.replace_order(**REPLACE))).client_order_id == script.fresh_id


@every_route
async def test_a_replacement_under_the_old_id_is_not_taken_for_the_old_order(exchange):
    change = REPLACE | {"cancel_orig_client_order_id": "old", "new_client_order_id": "old"}
    answers = {"old": [new("FILLED", clientOrderId="old")]}
    api, _ = await exchange("spot", answers | {7: [spot("CANCELED")]})
    assert (await api.replace_order(**change)).cancel_response.order_id == 7
    api, _ = await exchange("spot", answers)
    with pytest.raises(OutcomeUnknownError):
        await api.replace_order(**change | {"cancel_order_id": None})


@every_route
async def test_a_cancel_all_waits_for_an_empty_list_and_says_what_it_lacks(exchange, caplog):
    api, script = await exchange("spot", {"open": [[spot(), new()], [new()], []]})
    assert await api.cancel_all_orders(symbol="BTCUSDT") == []
    assert script.asked["open"] >= 3
    assert "cancel_all_orders: nothing is left open, but its result lacks" in caplog.text


@every_route
@pytest.mark.parametrize("answer", [[spot()], ABSENT], ids=["open", "refused"])
async def test_a_cancel_all_without_an_empty_list_stays_unknown(answer, exchange):
    api, _ = await exchange("spot", {"open": [answer]}, ends=True)
    await stays_unknown(api.cancel_all_orders(symbol="BTCUSDT"))


@pytest.mark.parametrize("route", ["rest"])
async def test_a_futures_cancel_all_is_acknowledged_once_nothing_is_open(exchange):
    api, script = await exchange("usdm", {"open": [[contract()], []]})
    assert (await api.cancel_all_orders(symbol="BTCUSDT")).code == 200
    assert script.asked["open"] >= 2


@pytest.mark.parametrize("route", ["rest", "ws"])
async def test_a_replace_is_settled_by_recorded_orders(exchange, reference):
    lines = (reference / "recorded/payloads.jsonl").read_text(encoding="utf-8").splitlines()
    rows = [json.loads(line) for line in lines if '"GET /api/v3/order"' in line]
    orders = {row["body"]["orderId"]: row["body"] for row in rows}
    old, placed = orders[1279], orders[1742] | {"clientOrderId": "fresh"}
    api, _ = await exchange("spot", {"fresh": [placed], 1279: [old]})
    change = {"symbol": "LTCBTC", "price": "0.01", "quantity": "0.1", "cancel_order_id": 1279}
    result = await api.replace_order(**REPLACE | change)
    assert result.cancel_response.executed_qty == Decimal("9.9")
    assert result.new_order_response.status == "FILLED"
