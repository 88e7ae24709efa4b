"""The sandbox accepts signed orders from clients that we did not write."""

import json
import os
import subprocess
from decimal import Decimal
from pathlib import Path

import pytest

from binancekit_sandbox import Sandbox

pytestmark = pytest.mark.interop

SCRIPTS = Path(__file__).parent / "peers"
EVERYWHERE = [
    (product, transport) for product in ("spot", "usdm", "coinm") for transport in ("rest", "ws")
]
LEFT_OUT = {
    ("python_binance", "hmac"): [("coinm", "ws")],
    ("python_binance", "ed25519"): [("coinm", "ws"), ("usdm", "ws")],
}
KEYS = {
    "hmac": {"api_key": Sandbox.api_key, "secret": Sandbox.secret},
    "ed25519": {"api_key": Sandbox.ed25519_api_key, "private_key": Sandbox.ed25519_private_key},
}


def peers_python():
    python = Path(
        os.environ.get("BINANCEKIT_PEERS_PYTHON", SCRIPTS.parents[2] / ".venv-peers/bin/python")
    )
    if not python.exists():
        pytest.fail(
            f"no {python}: install requirements-peers.txt there, or set BINANCEKIT_PEERS_PYTHON"
        )
    return python


def peer(script, sandbox, job):
    """The command, and the line that it reads first."""
    urls = {product: sandbox.urls(product) for product in sandbox.products}
    return [peers_python(), SCRIPTS / f"{script}.py"], json.dumps({"urls": urls, **job}) + "\n"


def run_peer(script, sandbox, keys):
    command, job = peer(script, sandbox, keys)
    return subprocess.run(command, input=job, capture_output=True, text=True, timeout=150)


@pytest.mark.parametrize("key", KEYS)
@pytest.mark.parametrize("script", ["official_sdks", "python_binance", "with_ccxt"])
def test_it_places_queries_and_cancels(script, key):
    with Sandbox() as sandbox:
        result = run_peer(script, sandbox, KEYS[key])
    assert [request for request in sandbox.requests if request.status != 200] == []
    assert result.returncode == 0, result.stderr
    reports = [json.loads(line) for line in result.stdout.splitlines()]
    left_out = LEFT_OUT.get((script, key), [])
    assert [tuple(one[:2]) for one in reports] == [one for one in EVERYWHERE if one not in left_out]
    for product, transport, order_id, *statuses in reports:
        order = next(order for order in sandbox.orders(product) if order.order_id == order_id)
        assert statuses == ["NEW", "CANCELED"]
        assert (order.status, order.price, order.quantity) == ("CANCELED", Decimal("49000.5"), 2)
        sent = [
            r.operation
            for r in sandbox.requests
            if (r.product, r.transport) == (product, transport)
        ]
        assert sent[-3:] == ["place_order", "get_order", "cancel_order"]


def test_a_wrong_secret_is_refused():
    with Sandbox() as sandbox:
        result = run_peer("python_binance", sandbox, {**KEYS["hmac"], "secret": "wrong"})
    assert "-1022" in result.stderr
    assert sandbox.orders("spot") == []


@pytest.mark.parametrize(
    ("script", "product", "symbol", "loss", "wallet"),
    [
        ("stop_out_ccxt", "usdm", "BTCUSDT", "-2000", "997901"),
        ("stop_out_ccxt", "coinm", "BTCUSD_PERP", "-0.00008163", "99.99991433"),
        ("stop_out_python_binance", "usdm", "BTCUSDT", "-2000", "997901"),
    ],
)
def test_it_is_stopped_out_and_reads_the_loss(script, product, symbol, loss, wallet):
    with Sandbox(matching=True) as sandbox:
        sandbox.set_funding_rate(product, symbol, 0)
        command, job = peer(script, sandbox, {**KEYS["hmac"], "product": product})
        pipes = dict.fromkeys(("stdin", "stdout"), subprocess.PIPE)
        with subprocess.Popen(command, **pipes, text=True, bufsize=1) as process:
            process.stdin.write(job)
            assert json.loads(process.stdout.readline()) == [2, 50000]
            sandbox.set_price(product, symbol, 49000)
            report, _ = process.communicate("moved\n", timeout=150)
    assert [request for request in sandbox.requests if request.status != 200] == []
    assert [Decimal(str(one)) for one in json.loads(report)] == [0, Decimal(loss), Decimal(wallet)]
