"""Which replies prove that a write failed, or that it was done. The servers are raw sockets."""

import gzip
import json
import zlib
from contextlib import asynccontextmanager

import pytest

from binancekit import ApiError, DecodeError, Environment, OutcomeUnknownError
from binancekit_sandbox import Fault
from hostile_proxy import GATEWAY_WORDS
from scripted import http_reply, http_server, ws_server
from trading import both_transports, every_flavour, limit_order, market_order, seen

UNKNOWN_ERROR = {
    "code": -1000,
    "msg": "Unknown error, please check your request or try again later.",
}
TIMEOUT = {"msg": "Timeout.", "code": -1007}
PLACED = {"symbol": "BTCUSDT", "orderId": 7, "clientOrderId": "a"}
BATCH = {"batch_orders": [limit_order("usdm"), limit_order("usdm", new_client_order_id="second")]}
RAW_BATCH = ("POST", "/fapi/v1/batchOrders", {"batchOrders": [{"side": "BUY"}, {"side": "SELL"}]})


@pytest.fixture
def answering(connect):
    """A client whose every request gets one answer, and the requests that the server got."""

    @asynccontextmanager
    async def serve(status, body, product="usdm", **options):
        text = body if isinstance(body, bytes) else json.dumps(body).encode()

        async def script(peer):
            async for frame in peer.connection:
                got.append(frame)
                key = "result" if status == 200 else "error"
                await peer.send(id=json.loads(frame)["id"], status=status, **{key: body})

        async with (
            http_server(lambda _: http_reply(status, text)) as (address, got),
            ws_server(script) as url,
        ):
            env = Environment(rest=f"http://{address}", ws=url)
            client = connect(product, env=env, **{"lookup_timeout": 0, "strict": False} | options)
            yield client, got
            await client.close()

    return serve


@every_flavour
async def test_a_gateways_own_words_never_get_an_order_sent_again(answering):
    for status, body in GATEWAY_WORDS:
        async with answering(status, body) as (client, got):
            with pytest.raises(OutcomeUnknownError):
                await client.rest.place_order(**market_order("usdm"))
        assert len(got) == 1, body


@both_transports
@pytest.mark.parametrize(
    ("status", "body"),
    [
        (503, {"code": -1000, "msg": "Service Unavailable. The upstream closed the connection."}),
        (503, {"code": 503, "msg": "Service Unavailable."}),
        (400, UNKNOWN_ERROR),
        (400, {"msg": UNKNOWN_ERROR["msg"]}),
        (400, {"code": -1000, "msg": "An unknown error occurred while processing the request."}),
        (200, {}),
        (200, None),
        (200, {"error": "blocked"}),
        (200, "SUCCESS"),
        (200, {"msg": "Timeout.", "code": -1007}),
    ],
)
async def test_a_reply_that_proves_nothing_is_unknown(status, body, transport, answering):
    raw = ("POST", "/fapi/v1/order") if transport == "rest" else ("order.place",)
    async with answering(status, body) as (client, got):
        with pytest.raises(OutcomeUnknownError):
            await client[transport].place_order(**market_order("usdm"))
        with pytest.raises(OutcomeUnknownError, match="Check with get_order"):
            await client[transport].request(*raw, security="TRADE")
    assert len(got) == 2


@pytest.mark.parametrize(
    "body", [{}, None, TIMEOUT, [TIMEOUT], {"code": 502, "msg": "Bad gateway."}]
)
async def test_no_other_write_believes_such_a_reply(body, answering):
    target = {"symbol": "BTCUSDT"}
    replacement = limit_order(cancel_order_id=1, cancel_replace_mode="STOP_ON_FAILURE")
    writes = {
        "usdm": {
            "cancel_all_orders": target,
            "place_batch_orders": BATCH,
            "set_leverage": target | {"leverage": 2},
            "set_cancel_countdown": target | {"countdown_time": 0},
        },
        "spot": {
            "cancel_all_orders": target,
            "cancel_order": target | {"order_id": 1},
            "replace_order": replacement,
            "amend_order": target | {"order_id": 1, "new_qty": 1},
        },
    }
    for product, calls in writes.items():
        async with answering(200, body, product) as (client, _):
            for name, keywords in calls.items():
                with pytest.raises(OutcomeUnknownError):
                    await client.rest[name](**keywords)


@pytest.mark.parametrize(
    ("body", "error"),
    [
        (b'{"code": -1007, "msg": "Timeout wai', OutcomeUnknownError),
        (b'{"code": -10', OutcomeUnknownError),
        (b'\xef\xbb\xbf{"code": -1007, "msg": "Timeout."}', OutcomeUnknownError),
        (b'{"code": -1007, "msg": "D\xe9lai."}', OutcomeUnknownError),
        (b'\xef\xbb\xbf{"code": -2019, "msg": "D\xe9ficit."}', ApiError),
        (b"<h1>Bad Request</h1>", ApiError),
    ],
)
async def test_a_400_whose_code_cannot_be_read_proves_no_refusal(body, error, answering):
    async with answering(400, body) as (client, _):
        with pytest.raises(error):
            await client.rest.place_order(**market_order("usdm"))


@pytest.mark.parametrize(("name", "pack"), [("x-gzip", gzip.compress), ("deflate", zlib.compress)])
async def test_a_packing_that_was_not_asked_for_hides_no_code(name, pack, connect):
    reply = http_reply(400, pack(json.dumps(TIMEOUT).encode()), Content_Encoding=name)
    async with http_server(lambda _: reply) as (address, _):
        rest = connect(env=Environment(rest=f"http://{address}"), lookup_timeout=0).rest
        with pytest.raises(OutcomeUnknownError, match="-1007"):
            await rest.place_order(**market_order())


async def test_a_refusal_under_200_is_one_in_any_key_order(answering):
    async with answering(200, {"msg": "Margin.", "code": -2019}) as (client, _):
        with pytest.raises(ApiError, match="Margin"):
            await client.rest.cancel_all_orders(symbol="BTCUSDT")


async def test_an_order_with_its_identity_is_done_even_if_strict_refuses_it(answering):
    async with answering(200, PLACED) as (client, _):
        assert (await client.rest.place_order(**market_order("usdm"))).order_id == 7
    async with answering(200, PLACED, strict=True) as (client, _):
        with pytest.raises(DecodeError):
            await client.rest.place_order(**market_order("usdm"))


@pytest.mark.parametrize("item", [UNKNOWN_ERROR, {"code": -1007, "msg": "Timeout."}, {}, None])
async def test_a_batch_keeps_its_known_items_beside_an_unknown_one(item, answering):
    async with answering(200, [PLACED, item]) as (client, _):
        with pytest.raises(OutcomeUnknownError) as typed:
            await client.rest.place_batch_orders(**BATCH)
        with pytest.raises(OutcomeUnknownError) as raw:
            await client.rest.request(*RAW_BATCH, security="TRADE")
    assert (typed.value.results[0].order_id, typed.value.results[1]) == (7, None)
    assert typed.value.client_order_ids == ("second",)
    assert raw.value.results == [PLACED, None]


@pytest.mark.parametrize("body", [[], [PLACED]])
async def test_a_batch_reply_that_lacks_items_is_unknown(body, answering):
    async with answering(200, body) as (client, _):
        with pytest.raises(OutcomeUnknownError) as unknown:
            await client.rest.place_batch_orders(**BATCH)
    assert unknown.value.results == [None, None]


@every_flavour
async def test_the_agreement_may_be_answered_in_bare_text(answering):
    async with answering(200, b"SUCCESS") as (client, _):
        assert (await client.rest.accept_tradfi_agreement()).code == 200
        path = "/fapi/v1/stock/contract"
        assert await client.rest.request("POST", path, security="USER_DATA") == "SUCCESS"


async def test_the_exchanges_sentence_as_bare_text_is_a_certain_failure(sandbox, connect):
    sandbox.inject(Fault.raw(503, "Service Unavailable."), "place_order")
    await connect("usdm").rest.place_order(**market_order("usdm"))
    assert (len(seen(sandbox, "place_order")), len(sandbox.orders("usdm"))) == (2, 1)


async def test_a_write_with_no_lookup_names_the_history_to_check(answering):
    async with answering(502, b"") as (client, _):
        with pytest.raises(OutcomeUnknownError, match="Check with get_position_margin_changes"):
            await client.rest.adjust_position_margin(symbol="BTCUSDT", amount=1, type=1)
