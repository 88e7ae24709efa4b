"""Forks and exits. Each runs in a process of its own, so that a hang ends with a timeout."""

import os
import subprocess
import sys

import pytest

from binancekit_sandbox import Fault
from trading import limit_order, seen

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork here")

PRELUDE = """
import os, signal, sys, threading
from binancekit import *
rest, ws, key, secret = sys.argv[1:]
def connect(**options):
    return Spot(Credentials(key, secret), env=Environment(rest=rest, ws=ws), **options)
def fork(work):
    if pid := os.fork():
        return pid
    signal.alarm(10)
    try:
        work()
        os._exit(0)
    except BaseException as error:
        print(repr(error), flush=True)
        os._exit(1)
def succeeded(pid):
    return os.waitpid(pid, 0)[1] == 0
"""


def run(sandbox, script):
    urls = sandbox.urls("spot")
    by_name = urls["ws"].replace("127.0.0.1", "localhost")
    arguments = [urls["rest"], by_name, sandbox.api_key, sandbox.secret]
    command = [sys.executable, "-c", PRELUDE + script, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@needs_fork
def test_forked_processes_never_get_each_others_replies(sandbox):
    script = """
client = connect(timeout=2)
client.rest.ping()
def trade():
    for n in range(20):
        mine = f"{os.getpid()}-{n}"
        order = client.rest.place_order(
            symbol="BTCUSDT", side="BUY", type="MARKET", quantity="0.001", new_client_order_id=mine
        )
        assert order.client_order_id == mine, "another process's order"
assert all([succeeded(pid) for pid in [fork(trade) for _ in range(3)]])
trade()
"""
    sandbox.inject(Fault.slow(0.5), "place_order", when="after")
    run(sandbox, script)
    assert (len(sandbox.orders("spot")), seen(sandbox, "get_order")) == (80, [])


@needs_fork
def test_a_socket_from_before_a_fork_is_refused_and_stays_the_parents(sandbox):
    script = """
client = connect()
client.ws.ping()
def use():
    with client:
        client.ws.ping()
assert not succeeded(fork(use))
assert succeeded(fork(lambda: connect().ws.ping()))
client.ws.ping()
"""
    assert "InvalidRequestError('This client opened its sockets before" in run(sandbox, script)
    assert len(sandbox.handshakes) == 2


@needs_fork
def test_a_fork_while_another_thread_is_in_the_budget_does_not_hang(sandbox):
    script = """
held = threading.Thread(target=connect()._core.context.gate._queue._lock.__enter__)
held.start()
held.join()
assert succeeded(fork(lambda: connect().rest.ping()))
"""
    run(sandbox, script)
    assert len(sandbox.requests) == 1


@pytest.mark.parametrize("earlier", [0, 1])
def test_a_thread_that_outlives_the_main_one_can_still_connect(earlier, sandbox):
    script = """
def later():
    threading.main_thread().join()
    connect().ws.ping()
threading.Thread(target=later).start()
"""
    run(sandbox, "connect().ws.ping()" * earlier + script)
    assert len(seen(sandbox, "ping")) == earlier + 1


ORDER = limit_order()
# Sends the process a signal once the exchange has its order, whose reply is held back.
SIGNAL_IN_FLIGHT = """
def strike(number):
    with connect() as watcher:
        while not watcher.rest.get_open_orders(symbol="BTCUSDT"):
            threading.Event().wait(0.02)
    signal.pthread_kill(threading.main_thread().ident, number)
def strike_later(number):
    threading.Thread(target=strike, args=[number]).start()
"""
needs_signals = pytest.mark.skipif(sys.platform == "win32", reason="it signals a thread")


def test_a_cancel_in_a_finally_arrives_as_asyncio_run_ends(sandbox):
    script = f"""
import asyncio
async def quote(api, placed):
    order = await api.place_order(**{ORDER})
    try:
        placed.set()
        await asyncio.sleep(60)
    finally:
        print((await api.cancel_order(symbol="BTCUSDT", order_id=order.order_id)).status)
async def main():
    for http, transport in [("httpx", "ws"), ("httpx", "rest"), ("aiohttp", "rest")]:
        client = AsyncSpot(Credentials(key, secret), env=Environment(rest=rest, ws=ws), http=http)
        placed = asyncio.Event()
        tasks.append(asyncio.create_task(quote(getattr(client, transport), placed)))
        await placed.wait()
tasks = []
asyncio.run(main())
"""
    assert run(sandbox, script).split() == ["CANCELED"] * 3
    assert (len(sandbox.handshakes), seen(sandbox, "get_order")) == (1, [])


@needs_signals
@pytest.mark.parametrize(
    ("transport", "kind"),
    [("rest", "RuntimeError"), ("rest", "TimeoutError"), ("ws", "KeyboardInterrupt")],
)
def test_what_a_signal_raises_comes_through_after_the_id_is_logged(transport, kind, sandbox):
    script = f"""
import logging
logging.basicConfig(stream=sys.stdout)
def handler(*_):
    raise {kind}("mine")
signal.signal(signal.SIGINT, handler)
strike_later(signal.SIGINT)
try:
    connect().{transport}.place_order(**{ORDER})
except {kind} as error:
    print(error, flush=True)
    os._exit(0)
"""
    sandbox.inject(Fault.no_reply(), "place_order", when="after")
    warning, caught = run(sandbox, SIGNAL_IN_FLIGHT + script).splitlines()
    assert (warning.split()[-1], caught) == (sandbox.orders("spot")[0].client_order_id, "mine")


@needs_signals
@pytest.mark.parametrize("transport", ["rest", "ws"])
def test_a_signal_handler_can_call_the_client_that_it_interrupts(transport, sandbox):
    script = f"""
api = connect().{transport}
def handler(*_):
    print(len(api.cancel_all_orders(symbol="BTCUSDT")), flush=True)
    os._exit(0)
signal.signal(signal.SIGTERM, handler)
strike_later(signal.SIGTERM)
api.place_order(**{ORDER}, new_client_order_id="mine")
"""
    sandbox.inject(Fault.no_reply(), "place_order", when="after")
    assert run(sandbox, SIGNAL_IN_FLIGHT + script) == "1\n"


@needs_signals
def test_a_refusal_of_a_signal_handlers_call_does_not_hide_the_order_in_flight(sandbox):
    script = f"""
import logging
logging.basicConfig(stream=sys.stdout)
api = connect().rest
signal.signal(signal.SIGTERM, lambda *_: api.cancel_order(symbol="BTCUSDT", order_id=404))
strike_later(signal.SIGTERM)
try:
    api.place_order(**{ORDER}, new_client_order_id="mine")
except ApiError as error:
    print(error.operation, flush=True)
    os._exit(0)
"""
    sandbox.inject(Fault.no_reply(), "place_order", when="after")
    assert run(sandbox, SIGNAL_IN_FLIGHT + script).split()[-2:] == ["mine", "cancel_order"]


def test_the_tests_themselves_stay_on_loopback():
    """The guard is an audit hook, so raising the event tries it without touching a socket."""
    with pytest.raises(RuntimeError, match="loopback"):
        sys.audit("socket.getaddrinfo", "example.invalid", 443, 0, 0, 0)
    sys.audit("socket.getaddrinfo", "127.0.0.1", 443, 0, 0, 0)
