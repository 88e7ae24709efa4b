"""User events by a listen token, presented on another product's WebSocket API."""
# ruff: noqa: E501

import asyncio
import importlib
import logging
import sys
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from binancekit import AuthError, Credentials, Environment, Gap, InvalidRequestError
from binancekit_sandbox import Fault, Sandbox
from compare.tiny import run, write_spec
from runtime.account.exchange import wait_for

HOST = """
protocol:
  environments: {live: {rest: "http://127.0.0.1:9", ws: "ws://127.0.0.1:9/ws-api"}, demo: null}
"""
LOANS = """
protocol:
  environments: {live: {rest: "http://127.0.0.1:9", ws: "ws://127.0.0.1:9/ws-api", streams: null}, demo: null}
  outcomes: [{status: 401, means: auth}]
  streams: null
  user_stream: {by: listen_token, start: open_token, subscribe: present, params: symbol, valid_for: 24h, ended_event: ENDED}
sandbox:
  all: {operations: {create_listen_token: open_token, subscribe_listen_token: present}}
models:
  Token: {fields: {token: secret, expirationTime: time}}
  Ended: {fields: {e: string as event_type, E: time as event_time}}
streams: {ticks: null}
events: {ended: {summary: It ended., name: ENDED, returns: Ended}}
operations:
  get_book: {ws: null}
  place_order: {ws: null}
  open_token:
    summary: A token.
    security: MARKET_DATA
    effect: read
    rest: POST /loans/token
    weight: 1
    params: {symbol: string?, validity: int?}
    returns: Token
  present: {summary: Subscribe., effect: read, ws: events.subscribe, weight: 2, params: {listenToken: secret}, returns: Ack}
"""


@pytest.fixture(scope="module")
def spec(tmp_path_factory):
    return write_spec(tmp_path_factory.mktemp("spec"), host=HOST, loans=LOANS)


@pytest.fixture(scope="module")
def package(spec, tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    result = run("generate", "--spec", spec, "--out", out, "--package", "by_token")
    assert result.code == 0, result.err
    sys.path.insert(0, str(out))
    yield importlib.import_module("by_token")
    sys.path.remove(str(out))


@pytest.fixture
def start(spec, package):
    """A sandbox whose tokens last so many seconds, and a client of it."""
    with ExitStack() as stack:

        def start(seconds=None):
            sandbox = stack.enter_context(Sandbox(spec, listen_key_validity=seconds))
            env = Environment(**sandbox.urls("loans"))
            return sandbox, stack.enter_context(
                package.Loans(Credentials(sandbox.api_key), env=env)
            )

        yield start


def sent(sandbox, operation):
    return [request for request in sandbox.requests if request.operation == operation]


@pytest.fixture
def pauses(monkeypatch):
    """Those that the client means to make before its renewals. Each takes only a moment."""
    meant = []
    hurried = SimpleNamespace(
        sleep=lambda seconds: meant.append(seconds) or asyncio.sleep(0.05),
        create_task=asyncio.create_task,
    )
    monkeypatch.setattr("binancekit_runtime.streams.connections.user_wires.asyncio", hurried)
    return meant


def ending(sandbox):
    """The timer with which the sandbox will end the subscription."""
    [timer] = sandbox._run(lambda: list(sandbox._market("loans").listen_tokens._ends.values()))
    return timer


def test_the_subscription_outlives_its_first_token(start, pauses, caplog):
    caplog.set_level(logging.DEBUG)
    sandbox, client = start(400)
    assert not hasattr(client, "ws")
    with client.user_events(symbol="BTCUSDT") as events:
        wait_for(ending(sandbox).cancelled)
        sandbox.publish_user_event("loans", {"e": "FILLED", "b": "7"})
        assert events.get(timeout=30).bid == 7
    tokens = [request.params["listenToken"] for request in sent(sandbox, "present")]
    assert len(set(tokens)) == len(tokens) > 1
    assert (len(sandbox.handshakes), 80 < pauses[0] <= 101) == (1, True)
    assert {request.params["symbol"] for request in sent(sandbox, "open_token")} == {"BTCUSDT"}
    assert not [
        token for token in tokens if token[:16] in caplog.text or token[-16:] in caplog.text
    ]


def test_a_token_that_could_not_be_renewed_is_a_gap(start, pauses, caplog):
    sandbox, client = start(400)
    with client.user_events() as events:
        sandbox.inject(Fault(status=400, code=-1130, message="Not now."), "present", times=None)
        wait_for(lambda: "Could not renew the listen token" in caplog.text)
        sandbox._run(ending(sandbox)._run)
        assert events.get(timeout=30).event_type == "ENDED"
        sandbox.clear_faults()
        gap = events.get(timeout=30)
        assert (type(gap), gap.reason) == (Gap, "expired")
        while gap.end is None:
            gap = events.get(timeout=30)
        sandbox.publish_user_event("loans", {"e": "FILLED", "b": "7"})
        assert events.get(timeout=30).bid == 7


def test_a_lost_connection_gets_a_new_token(start):
    sandbox, client = start()
    with client.user_events() as events:
        sandbox.drop_connections()
        while (gap := events.get(timeout=30)).end is None:
            pass
    assert (gap.reason, len(sent(sandbox, "open_token"))) == ("disconnected", 2)


def test_bad_input_and_a_bad_key_raise_at_once(start):
    sandbox, client = start()
    with pytest.raises(InvalidRequestError, match="user_events: symbol must be a str"):
        client.user_events(symbol=5)
    with pytest.raises(AuthError), client.user_events(credentials=Credentials("nobody")):
        pass
    assert sandbox.handshakes == []


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("subscribe: present, ", "", "the listen token is of no use"),
        ("listenToken: secret", "listenToken: string", "its one 'secret' parameter"),
        ("token: secret,", "token: string,", "lacks the fields token (secret)"),
        ("params: symbol,", "params: pair,", "unknown parameter 'pair'"),
        ("params: symbol,", "or_else: {soon: open_token},", "'soon' is no error code"),
        ("params: symbol,", "or_else: {-1: open_token},", "the listen key is of no use"),
        ("params: symbol,", "or_else: {-1: open_key},", "unknown operation 'open_key'"),
        ("symbol: string?,", "symbol: {type: string?, capitals: true},", "does not go with"),
    ],
)
def test_a_misfit_is_reported(tmp_path, old, new, complaint):
    result = run("check", "--spec", write_spec(tmp_path, loans=LOANS.replace(old, new)))
    assert (result.code, complaint in result.err) == (2, True), result.err
