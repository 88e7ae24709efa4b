import asyncio
import gc

import pytest

from binancekit import (
    AuthError,
    Credentials,
    Environment,
    InvalidRequestError,
    OutcomeUnknownError,
    spot,
)
from binancekit_sandbox import Fault
from scripted import ws_server
from trading import eventually, every_product, limit_order, market_order, seen, sync_and_async

REVOKED = {"id": None, "status": 401, "error": {"code": -2015, "msg": "Invalid API-key."}}
SESSION = {"apiKey": "k", "authorizedSince": 1, "connectedSince": 1, "serverTime": 1}
SESSION |= {"returnRateLimits": True}
ACK = {
    "symbol": "BTCUSDT",
    "orderId": 7,
    "orderListId": -1,
    "clientOrderId": "a",
    "transactTime": 1,
}


async def test_ws_5_replies_are_matched_by_id_in_any_order(connect):
    async def backwards(peer):
        requests = [await peer.take() for _ in range(101)]
        await peer.connection.send("not json")
        await peer.send(id="nobody's", status=200, result={})
        for request in reversed(requests):
            await peer.send(id=request["id"], status=200, result=request["params"], rateLimits=5)

    async with ws_server(backwards) as url:
        ws = connect(env=Environment(ws=url)).ws
        results = await asyncio.gather(*(ws.request("echo", {"n": n}) for n in range(101)))
    assert results == [{"n": n} for n in range(101)]


async def test_ws_5_nothing_is_kept_after_a_reply(sandbox, connect):
    def futures():
        gc.collect()
        return sum(type(thing) is asyncio.Future for thing in gc.get_objects())

    ws = connect().ws
    await ws.ping()
    before = futures()
    for _ in range(101):
        await ws.ping()
    assert futures() < before + 10
    assert len(sandbox.handshakes) == 1


@sync_and_async
@pytest.mark.parametrize("sandbox", [{"ping_interval": 0.1, "pong_deadline": 1}], indirect=True)
async def test_pings_are_answered_while_idle(sandbox, connect):
    ws = connect().ws
    await ws.ping()
    await asyncio.sleep(1.4)
    await ws.ping()
    assert (len(sandbox.handshakes), sandbox.disconnects) == (1, [])


@every_product
async def test_rate_limits_can_be_left_out_of_replies(product, connect):
    assert (await connect(product).ws.get_session()).return_rate_limits
    assert not (
        await connect(product, return_rate_limits=False).ws.get_session()
    ).return_rate_limits


@sync_and_async
@every_product
async def test_a_logon_replaces_signatures_until_logout(product, sandbox, connect, ed25519):
    ws = connect(product, ed25519).ws
    assert (await ws.logon()).api_key == (await ws.get_session()).api_key == ed25519.api_key
    await ws.get_account()
    await ws.get_account(credentials=Credentials(sandbox.api_key, sandbox.secret))
    assert (await ws.logout()).api_key is None
    await ws.get_account()
    by_session, own_key, after = (request.params for request in seen(sandbox, "get_account"))
    assert list(by_session) == ["timestamp"]
    assert (own_key["apiKey"], after["apiKey"]) == (sandbox.api_key, ed25519.api_key)


async def test_logon_takes_ed25519_only(sandbox, connect):
    with pytest.raises(InvalidRequestError, match="Ed25519 key, not HMAC"):
        await connect().ws.logon()
    assert sandbox.handshakes == []


async def test_a_method_that_needs_a_session_says_so(connect, ed25519):
    ws = connect("spot", ed25519).ws
    with pytest.raises(InvalidRequestError, match="logon"):
        await ws.subscribe_user_events()
    await ws.logon()
    assert (await ws.subscribe_user_events()).subscription_id == 0


@sync_and_async
@every_product
async def test_a_revoked_key_fails_the_call_and_ends_the_logon(product, sandbox, connect, ed25519):
    ws = connect(product).ws
    await ws.logon(credentials=ed25519)
    sandbox.revoke_key(ed25519.api_key)
    with pytest.raises(OutcomeUnknownError, match="-2015"):  # the error names no request
        await ws.place_order(**limit_order(product))
    with pytest.raises(AuthError) as refusal:
        await ws.place_order(**limit_order(product))
    assert refusal.value.code == -2015
    # Signed with the same key: the order must not slip to the client's other account.
    assert seen(sandbox, "place_order")[1].params["apiKey"] == ed25519.api_key
    assert sandbox.orders(product) == []


@pytest.mark.parametrize("first_is_answered", [True, False])
async def test_a_revocation_is_not_blamed_on_an_accepted_order(first_is_answered, connect, ed25519):
    async def revoke(peer):
        await peer.send(id=(await peer.take())["id"], status=200, result=SESSION)
        first, _ = await peer.take(), await peer.take()
        await peer.send(**REVOKED)
        if first_is_answered:
            await peer.send(id=first["id"], status=200, result=ACK)

    async with ws_server(revoke) as url:
        ws = connect("spot", ed25519, env=Environment(ws=url), timeout=1, lookup_timeout=0).ws
        await ws.logon()
        orders = (ws.place_order(**limit_order()) for _ in range(2))
        results = await asyncio.gather(*orders, return_exceptions=True)
    first = spot.models.PlacedOrder if first_is_answered else OutcomeUnknownError
    assert list(map(type, results)) == [first, OutcomeUnknownError]


async def test_a_revocation_fails_a_read_at_once(sandbox, connect, ed25519):
    ws = connect().ws
    await ws.logon(credentials=ed25519)
    sandbox.revoke_key(ed25519.api_key)
    with pytest.raises(AuthError):
        await ws.get_account()


@sync_and_async
async def test_a_revocation_is_not_blamed_on_an_order_under_another_key(sandbox, connect, ed25519):
    async def revoke(peer):
        await peer.send(id=(await peer.take())["id"], status=200, result=SESSION)
        order = (await peer.take())["params"]
        await connect().rest.place_order(
            **market_order(new_client_order_id=order["newClientOrderId"])
        )
        await peer.send(**REVOKED)

    async with ws_server(revoke) as url:
        client = connect(
            "spot", ed25519, env=Environment(ws=url, rest=sandbox.urls("spot")["rest"])
        )
        await client.ws.logon()
        other = Credentials(sandbox.api_key, sandbox.secret)
        order = await client.ws.place_order(**market_order(), credentials=other)
    assert (order.order_id, order.status) == (sandbox.orders("spot")[0].order_id, "FILLED")


async def test_an_order_signs_for_itself_while_the_session_changes(sandbox, connect, ed25519):
    ws = connect("spot", ed25519).ws
    await ws.logon()
    await asyncio.gather(ws.logout(), ws.place_order(**limit_order()))
    assert "signature" in seen(sandbox, "place_order")[0].params


@sync_and_async
@pytest.mark.parametrize("mishap", ["drop_connections", "stall_connections"])
async def test_a_lost_connection_is_replaced_and_logs_on_again(mishap, sandbox, connect, ed25519):
    ws = connect("usdm", ed25519, timeout=0.5).ws
    await ws.logon()
    getattr(sandbox, mishap)()
    await eventually(lambda: len(seen(sandbox, "logon")) == 2)
    assert (await ws.get_session()).api_key == ed25519.api_key


async def test_reconnecting_backs_off(sandbox, connect):
    await connect().ws.ping()
    sandbox.inject(Fault.bad_gateway(), "connect", times=3)
    sandbox.drop_connections()
    await eventually(lambda: len(sandbox.handshakes) == 5)
    times = [handshake.time for handshake in sandbox.handshakes]
    assert times[4] - times[3] > 1000


@sync_and_async
async def test_on_shutdown_requests_finish_on_the_old_socket(sandbox, connect, ed25519):
    ws = connect("spot", ed25519).ws
    await ws.logon()
    sandbox.inject(Fault.slow(1.5), "place_order", when="after")
    order = asyncio.ensure_future(ws.place_order(**limit_order()))
    await eventually(lambda: sandbox.orders("spot"))
    sandbox.announce_shutdown()
    await eventually(lambda: len(seen(sandbox, "logon")) == 2)
    assert (await order).status == "NEW"
    await eventually(lambda: sandbox.connections() == 1)
    assert seen(sandbox, "get_order") == []


async def test_the_socket_is_replaced_before_its_lifetime_ends(sandbox, connect):
    ws, pings = connect(max_connection_age=0.2).ws, 0
    while len(sandbox.handshakes) < 4 and pings < 1000:
        await ws.ping()
        await asyncio.sleep(0.005)
        pings += 1
    assert len(sandbox.handshakes) >= 4
    assert len(seen(sandbox, "ping")) == pings


@pytest.mark.parametrize("pause", [0, 0.1])
async def test_a_revocation_may_belong_to_a_request_that_was_given_up(pause, connect, ed25519):
    async def revoke(peer):
        await peer.send(id=(await peer.take())["id"], status=200, result=SESSION)
        order, _ = await peer.take(), await peer.take()
        read.cancel()
        await asyncio.sleep(pause)
        await peer.send(**REVOKED)
        await peer.send(id=order["id"], status=200, result=ACK)

    async with ws_server(revoke) as url:
        ws = connect("spot", ed25519, env=Environment(ws=url)).ws
        await ws.logon()
        order = asyncio.create_task(ws.place_order(**limit_order()))
        read = asyncio.create_task(ws.get_account())
        assert (await order).order_id == 7


async def test_logging_on_again_does_not_undo_a_newer_logout(sandbox, connect, ed25519):
    ws = connect().ws
    await ws.logon(credentials=ed25519)
    sandbox.inject(Fault.slow(0.5), "logon", when="after")
    sandbox.announce_shutdown()
    await eventually(lambda: len(seen(sandbox, "logon")) == 2)
    await ws.logout()
    await eventually(lambda: sandbox.connections() == 1)
    await ws.place_order(**limit_order())
    assert seen(sandbox, "place_order")[0].params.get("apiKey") == sandbox.api_key
