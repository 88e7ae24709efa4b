"""Products that lack a socket or an environment, read another's clock, or handle private text."""
# ruff: noqa: E501

import importlib
import json
import logging
import sys

import pytest

from binancekit import ApiError, Credentials, Environment, InvalidRequestError
from binancekit_sandbox import Fault, Sandbox
from compare.tiny import run, write_spec

KEY = Credentials(Sandbox.api_key, secret=Sandbox.secret)
ADDRESS, EMAIL, MEMO = "bc1qar0srrr7xfkvy5l643lydnw9re59gtzzwf5mdq", "ann+desk@example.org", "4711"

KEEPER = """
protocol:
  environments: {live: {rest: "http://127.0.0.1:9"}, demo: {rest: "http://127.0.0.1:9"}}
  roles: {clock: get_time}
models: {Time: {fields: {serverTime: time}}}
operations:
  get_time: {summary: The time., rest: GET /keeper/time, weight: 1, returns: Time}
"""
REST_ONLY = """
protocol:
  environments: {live: {rest: "http://127.0.0.1:%d", ws: null, streams: %s}, demo: null}
  limits: {pool: own}
  outcomes: [{code: -1021, means: clock}]
  roles: {clock: keeper.get_time}
  ws: null
  %s
models:
  Payee: {fields: {address: secret, email: secret}}
  Key: {fields: {listenKey: secret}}
streams: {ticks: null}
operations:
  get_book: {ws: null}
  place_order: {ws: null}
  open_key: {summary: A key., security: MARKET_DATA, effect: read, rest: "POST /{api}/key", weight: 1, returns: Key}
  get_payee:
    summary: Look a payee up.
    security: USER_DATA
    rest: GET /{api}/payee
    weight: 1
    params: {address: secret?, email: secret?, memo: secret?}
    rules: [{when: {memo: given}, needs: address}]
    returns: Payee
"""
EVENTS = (
    "{by: listen_key, start: open_key, keep_alive: open_key, valid_for: 60m, ended_event: FILLED}"
)
PRODUCTS = {
    "keeper": KEEPER,
    "near": REST_ONLY % (9, "null", "streams: null"),
    "far": REST_ONLY % (1, '"ws://127.0.0.1:1"', f"user_stream: {EVENTS}"),
}


@pytest.fixture(scope="module")
def spec(tmp_path_factory):
    return write_spec(tmp_path_factory.mktemp("spec"), **PRODUCTS)


@pytest.fixture(scope="module")
def package(spec, tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    result = run("generate", "--spec", spec, "--out", out, "--package", "few_hosts")
    assert result.code == 0, result.err
    sys.path.insert(0, str(out))
    yield importlib.import_module("few_hosts")
    sys.path.remove(str(out))


@pytest.fixture
def sandbox(spec):
    with Sandbox(spec) as sandbox:
        yield sandbox


def test_a_client_lacks_the_members_that_its_product_lacks(package, sandbox):
    def members(kind):
        return [name for name in ("rest", "ws", "streams", "user_events") if hasattr(kind, name)]

    assert members(package.Keeper) == ["rest", "ws", "streams"]
    assert members(package.Near) == members(package.AsyncNear) == ["rest"]
    assert members(package.Far) == ["rest", "user_events"]
    assert list(sandbox.urls("near")) == ["rest", "clock"]
    assert list(sandbox.urls("far")) == ["rest", "streams", "clock"]


@pytest.mark.parametrize("name", ["Near", "Far"])
def test_the_clock_is_read_from_the_other_product(package, sandbox, name):
    sandbox.move_clock(100)
    with getattr(package, name)(KEY, env=Environment(**sandbox.urls(name.lower()))) as client:
        client.rest.get_payee()
    asked = [(request.product, request.operation) for request in sandbox.requests]
    own = (name.lower(), "get_payee")
    assert asked == [own, ("keeper", "get_time"), own]


async def test_a_shared_host_needs_no_clock_url(package, sandbox):
    sandbox.move_clock(100)
    async with package.AsyncNear(KEY, env=Environment(rest=sandbox.urls("near")["rest"])) as client:
        await client.rest.get_payee()
    assert [request.product for request in sandbox.requests] == ["near", "keeper", "near"]


def test_a_missing_clock_url_never_falls_back(package, sandbox, caplog):
    sandbox.move_clock(100)
    env = Environment(rest=sandbox.urls("far")["rest"])
    with package.Far(KEY, env=env) as client, pytest.raises(ApiError, match="-1021"):
        client.rest.get_payee()
    assert "has no 'clock' URL" in caplog.text
    assert [request.product for request in sandbox.requests] == ["far"]


def test_an_environment_that_the_product_lacks_is_refused(package):
    with pytest.raises(InvalidRequestError, match="has no environment 'demo': env must be 'live'"):
        package.Near(KEY, env="demo")


@pytest.mark.parametrize(
    "echo",
    [
        json.dumps({"code": -4001, "msg": f"No payee {ADDRESS} for {EMAIL} or bob@example.org."}),
        f"<p>Blocked: /near/payee?address={ADDRESS}&email=ann%2Bdesk%40example.org&memo={MEMO}</p>",
    ],
)
def test_private_text_is_never_shown(package, sandbox, caplog, echo):
    caplog.set_level(logging.DEBUG)
    with package.Near(KEY, env=Environment(**sandbox.urls("near"))) as client:
        payee = client.rest.get_payee(address=ADDRESS, email=EMAIL)
        assert (payee.address, payee.email) == (ADDRESS, EMAIL)
        with pytest.raises(InvalidRequestError, match="needs address") as misuse:
            client.rest.get_payee(memo=MEMO)
        sandbox.inject(Fault(status=400, body=echo), "get_payee")
        with pytest.raises(ApiError, match=r"No payee|Blocked") as refusal:
            client.rest.get_payee(address=ADDRESS, email=EMAIL, memo=MEMO)
    said = f"{payee!r} {misuse.value!r} {refusal.value!r}"
    assert MEMO not in said
    assert not [text for text in (ADDRESS, "example.org") if text in said + caplog.text]


def test_the_commands_take_such_products(spec):
    assert "get_payee" in run("list", "near", "--spec", spec).out
    assert (
        "ws.ping_interval" in run("diff", "keeper", "near", "--spec", spec, "--format", "json").out
    )
    assert "/near/payee" in run("export", "openapi", "near", "--spec", spec).json()["paths"]
    assert list(run("export", "asyncapi", "far", "--spec", spec).json()["servers"]) == [
        "live_streams"
    ]
    refused = run("export", "asyncapi", "near", "--spec", spec)
    assert (refused.code, "no WebSocket API or streams" in refused.err) == (2, True)


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("keeper.get_time", "kepper.get_time", "unknown product 'kepper'"),
        ("keeper.get_time", "keeper.get_tim", "unknown operation 'get_tim'"),
        ("keeper.get_time", "keeper.place_order", "not an open REST operation"),
        ("demo: null", 'demo: null, test: {rest: "http://a"}', "no environment 'test'"),
        ("demo: null", "demo: {streams: null}", "'live' lacks the key 'ws'"),
        ("get_book: {ws: null}", "", "'get_book' needs a 'ws' host"),
        ("streams: {ticks: null}", "", "'ticks' needs a 'streams' host"),
        ("streams: null}, demo", 'streams: "ws://a"}, demo', "lacks the key 'streams'"),
    ],
)
def test_a_misfit_is_reported(old, new, complaint, tmp_path):
    assert old in PRODUCTS["near"]
    write_spec(tmp_path, keeper=KEEPER, near=PRODUCTS["near"].replace(old, new))
    result = run("check", "--spec", tmp_path)
    assert (result.code, complaint in result.err) == (2, True), result.err
