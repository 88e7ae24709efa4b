"""Starting and stopping: the context manager, the command and the pytest fixture."""

import logging
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import psutil
import pytest

from binancekit import BinanceError, Environment, RateLimitError, Spot
from binancekit_sandbox import Fault, Sandbox
from compare.tiny import write_spec
from sandbox.plain_client import Rest, Stream, Ws, eventually, limit_order, market_order

COMMAND = Path(sys.executable).with_name("binancekit-sandbox")
NO_AIOHTTP = "import sys; sys.modules['aiohttp'] = None\n"


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, timeout=60, **options)


def test_it_listens_on_loopback_and_leaves_nothing_behind(caplog):
    caplog.set_level(logging.DEBUG)
    with Sandbox() as sandbox:
        port = sandbox.port
        ours = [c for c in psutil.Process().net_connections() if c.laddr.port == port]
        assert [connection.laddr.ip for connection in ours] == ["127.0.0.1"]
        ws, stream = Ws(sandbox, "spot"), Stream(sandbox, "spot", "/ws/btcusdt@trade")
        sandbox.inject(Fault.slow(60))
        ws.post("ping", {})
        ws.ok("get_account")
        sandbox.stall_connections(transport="stream")
        waiting = sandbox.publish_numbered("spot", "ethusdt@trade", 1)
    with ws, stream:
        assert waiting.cancelled()
    assert "binancekit-sandbox" not in [thread.name for thread in threading.enumerate()]
    assert [c for c in psutil.Process().net_connections() if c.laddr.port == port] == []
    assert [r for r in caplog.records if r.levelno >= logging.WARNING] == []
    assert len(sandbox.requests) == 2
    with pytest.raises(RuntimeError, match="not running"):
        sandbox.urls("spot")


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
def test_a_ban_ends_with_its_sandbox_and_no_other_does(host):
    def ping(sandbox):
        with Spot(env=Environment(rest=f"http://{host}:{sandbox.port}")) as client:
            client.rest.ping()

    def get_banned(sandbox):
        sandbox.inject(Fault.banned(120))
        with pytest.raises(BinanceError):
            ping(sandbox)

    with Sandbox() as other:
        get_banned(other)
        with Sandbox() as first:
            get_banned(first)
            port = first.port
        with Sandbox(port=port) as second:
            ping(second)
        with pytest.raises(RateLimitError):
            ping(other)


def test_a_free_port_is_not_that_of_an_earlier_sandbox(monkeypatch):
    with Sandbox() as first:
        drawn = [first.port]
    used, create = drawn[0], socket.create_server

    def offer_it_again(address, **options):
        return create((address[0], drawn.pop()) if drawn else address, **options)

    monkeypatch.setattr(socket, "create_server", offer_it_again)
    with Sandbox() as second:
        assert (drawn, second.port != used) == ([], True)


def test_many_threads_and_a_bounded_log():
    def trade(_):
        with Rest(sandbox, "usdm") as rest:
            for _ in range(10):
                sandbox.fill("usdm", rest.ok("place_order", **limit_order("usdm"))["orderId"])

    with Sandbox(log_size=5) as sandbox, ThreadPoolExecutor(4) as pool:
        list(pool.map(trade, range(4)))
    assert [order.status for order in sandbox.orders("usdm")] == ["FILLED"] * 40
    assert len(sandbox.requests) == 5


def test_a_callback_on_the_sandbox_thread_may_use_it(sandbox):
    seen = []
    published = sandbox.publish_numbered("spot", "btcusdt@trade", 1)
    published.add_done_callback(lambda _: seen.append(sandbox.connections()))
    with Stream(sandbox, "spot", "/ws/btcusdt@trade"):
        eventually(lambda: seen == [1])


def test_the_log_tells_what_arrived(sandbox, client, product):
    client.ok("place_order", **market_order(product))
    (request,) = sandbox.requests
    assert (request.product, request.transport, request.operation) == (
        product,
        client.transport,
        "place_order",
    )
    assert (request.wire, request.params["side"], request.status) == (
        client.endpoint("place_order").wire,
        "BUY",
        200,
    )
    assert "MARKET" in (request.query or request.frame) and "user-agent" in request.headers
    sandbox.clear_log()
    assert sandbox.requests == sandbox.handshakes == []


def test_the_command_serves_until_it_is_stopped():
    with subprocess.Popen([COMMAND], stdout=subprocess.PIPE, text=True) as process:
        try:
            url = process.stdout.readline().split()[-1]
            assert httpx.get(f"{url}/api/v3/ping").json() == {}
            taken = run(COMMAND, "--port", url.rpartition(":")[2])
        finally:
            process.terminate()
        assert Sandbox.secret in process.stdout.read()
    assert process.returncode == 0
    assert (taken.returncode, len(taken.stderr.splitlines())) == (2, 1)
    assert "in use" in taken.stderr


def test_a_new_sandbox_sees_a_change_to_a_file_in_a_subfolder_of_the_spec(tmp_path):
    spec = write_spec(tmp_path, one="")
    (spec / "one/more").mkdir()
    Sandbox(spec).inject(Fault.drop(), "get_book")
    (spec / "one/more/less.yaml").write_text("format: 1\noperations: {get_book: null}")
    with pytest.raises(ValueError, match="unknown operation 'get_book'"):
        Sandbox(spec).inject(Fault.drop(), "get_book")


def test_the_command_names_a_missing_spec_or_extra(tmp_path):
    no_spec = run(COMMAND, "--spec", tmp_path / "nothing")
    assert (no_spec.returncode, "nothing" in no_spec.stderr) == (2, True)
    no_extra = run(
        sys.executable,
        "-c",
        NO_AIOHTTP + "from binancekit_sandbox._cli import main; sys.exit(main([]))",
    )
    assert no_extra.returncode == 2
    assert no_extra.stderr.splitlines() == [
        "binancekit-sandbox: the sandbox needs aiohttp: install binancekit[sandbox]"
    ]


@pytest.mark.parametrize(
    ("prelude", "outcome"), [("", "2 passed"), (NO_AIOHTTP, "binancekit[sandbox]")]
)
def test_the_fixture_loads_nothing_until_it_is_used(tmp_path, prelude, outcome):
    (tmp_path / "conftest.py").write_text(prelude)
    (tmp_path / "test_bot.py").write_text("""
import sys
def test_without():
    assert not sys.modules.get("aiohttp") and "cryptography" not in sys.modules
def test_with(binance_sandbox, binance_market):
    binance_market.set_fees("spot")
    assert binance_sandbox.urls("spot")["rest"].startswith("http://127.0.0.1:")
""")
    output = run(sys.executable, "-m", "pytest", "-q", cwd=tmp_path).stdout
    assert outcome in output and "failed" not in output


def test_it_shares_no_code_with_the_clients():
    code = "import sys, binancekit_sandbox\nwith binancekit_sandbox.Sandbox(): print(*sys.modules)"
    loaded = {name.partition(".")[0] for name in run(sys.executable, "-c", code).stdout.split()}
    assert {name for name in loaded if name.startswith("binancekit")} == {
        "binancekit_generator",
        "binancekit_sandbox",
    }
